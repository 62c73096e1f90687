/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The metric "rate", the wording of figures, and which of them lead. */
#include "solvers/core/figures.h"
#include "solvers/methods.h"
#include "tests/support/documents.h"

static TaktDocument *line_in(const char *unit, const char *stations)
{
    TaktDocument *document = takt_test_pipeline(1000, "%s", stations);
    takt_document_set(document, takt_document_get_root(document), "time-unit", unit);
    return document;
}

static void test_wording(void)
{
    static const struct {
        TaktValue value;
        TaktUnit unit;
        TaktUnits units;
        const char *text;
    } cases[] = {
        {{22.002, NAN}, TAKT_UNIT_OUTPUT, {"min", "h"}, "22.0 per hour"},
        {{73.61, 0.04}, TAKT_UNIT_OUTPUT, {"ms", "s"}, "73.61 ± 0.04 per second"},
        {{0.5, 0}, TAKT_UNIT_RATE, {"min", "h"}, "30 per hour"},
        {{2.5e8, 0}, TAKT_UNIT_OUTPUT, {"ns", "s"}, "250 million per second"},
        {{0.25, 0, TRUE}, TAKT_UNIT_OUTPUT, {NULL, NULL}, "0.25 per time unit *"},
        {{10200, 0}, TAKT_UNIT_TIME, {"min"}, "7 d 2 h"},
        {{10214, NAN}, TAKT_UNIT_TIME, {"min"}, "7 d 2 h"},
        {{10214, 24.2}, TAKT_UNIT_TIME, {"min"}, "7 d 2 h 14 min ± 24 min"},
        {{10214, 230}, TAKT_UNIT_TIME, {"min"}, "7 d 2 h ± 4 h"},
        {{86399.9, 0}, TAKT_UNIT_TIME, {"s"}, "1 d"},
        {{-3660, 0}, TAKT_UNIT_TIME, {"s"}, "-1 h 1 min"},
        {{150, 0}, TAKT_UNIT_TIME, {"s"}, "150 s"},
        {{135800, 40}, TAKT_UNIT_TIME, {"ms"}, "135.80 ± 0.04 s"},
        {{7.2e6, 0}, TAKT_UNIT_TIME, {"ms"}, "2 h"},
        {{10200, 0}, TAKT_UNIT_TIME, {"cycles"}, "10200 cycles"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = takt_figure_text(cases[i].value, cases[i].unit, cases[i].units);
        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

static void test_conversion(void)
{
    const TaktUnits from = {"min", "h"}, to = {"s", "d"};
    const TaktValue value = {6, 1};
    takt_assert_near(takt_figure_convert(value, TAKT_UNIT_TIME, from, to).value, 360, 1e-12);
    takt_assert_near(takt_figure_convert(value, TAKT_UNIT_RATE, from, to).value, 0.1, 1e-12);
    takt_assert_near(takt_figure_convert(value, TAKT_UNIT_OUTPUT, from, to).ci95, 24, 1e-12);
}

static void test_rate_unit(void)
{
    g_autoptr(TaktDocument) document = line_in("s", "<station id='a' time='150'/>");
    takt_assert_near(takt_test_value(document, "recurrence", NULL, "rate"), 24, 1e-9);
    /* The points of a sweep all have the unit of the document as written. */
    takt_assert_near(takt_test_value(document, "recurrence", "a.time=0.5", "rate"), 7200, 1e-9);
    takt_assert_near(takt_test_value(document, "recurrence", "rate-unit=d", "rate"), 576, 1e-9);
    takt_document_set(document, takt_document_find(document, TAKT_ELEMENT_STATION, "a"), "time",
                      "0.25");
    takt_assert_near(takt_test_value(document, "recurrence", "a.time=0.5", "rate"), 2, 1e-9);

    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    TaktRun run = takt_run_for(model);
    run.metrics = (const char *const[]){"rate", NULL};
    g_autoptr(TaktResult) result = takt_solve(takt_method_default(model), model, &run, NULL);
    takt_assert_near(takt_result_value(result, "rate"), 4, 1e-9);
}

static void assert_leading(const char *stations, const char *overrides, const char *wanted)
{
    g_autoptr(TaktDocument) document = line_in("s", stations);
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    g_autoptr(TaktResult) result =
        takt_test_solve(document, takt_method_default(model)->name, overrides);
    TaktLeading leading = takt_leading_figures(model, result);
    g_autofree char *names = g_strjoinv(" ", (char **)leading.names);
    g_assert_cmpstr(names, ==, wanted);
}

static void test_leading(void)
{
    const char *queue = "<station id='in' kind='arrivals' time='2'/><station id='a' time='1'/>"
                        "<link from='in' to='a'/>";
    assert_leading("<station id='a' time='2'/>", NULL, "rate latency wip");
    assert_leading("<station id='a' time='2'/>", "items=1", "makespan");
    assert_leading("<station id='a' time='2' workers='4'/>", "items=8",
                   "makespan throughput latency");
    assert_leading("<station id='a' time='2' workers='4'/>", "items=100", "rate latency wip");
    assert_leading("<station id='a' time='9' batch='300'/><station id='b' time='1'/>"
                   "<link from='a' to='b'/>",
                   "items=300", "makespan throughput latency");
    assert_leading(queue, NULL, "latency latency_p95 wip");
    assert_leading(queue, "deadline=3", "latency latency_p95 on_time");
    assert_leading(queue, "a.scrap=0.1", "latency latency_p95 loss");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/figures/wording", test_wording);
    g_test_add_func("/figures/conversion", test_conversion);
    g_test_add_func("/figures/rate-unit", test_rate_unit);
    g_test_add_func("/figures/leading", test_leading);
    return g_test_run();
}

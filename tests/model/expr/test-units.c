/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Times with units: what they come to, what is refused, and what a change of unit keeps. */
#include "model/edit/alternatives.h"
#include "model/edit/apply-settings.h"
#include "model/edit/clipboard.h"
#include "model/edit/edit.h"
#include "model/edit/pin-times.h"
#include "model/expr/parser.h"
#include "model/storage/version.h"
#include "solvers/study/sweep.h"
#include "tests/support/documents.h"

#define PARAMETERS                                                                                 \
    "<parameter name='t' value='30 s'/><parameter name='load' value='20 per h'/>"                  \
    "<parameter name='n' value='3'/>"

static TaktDocument *document_in(const char *unit, const char *body)
{
    TaktDocument *document = takt_test_document(body);
    takt_document_set(document, takt_document_get_root(document), "time-unit", unit);
    return document;
}

static TaktDocument *one_station(const char *unit, const char *parameters, const char *attributes)
{
    g_autofree char *body =
        g_strdup_printf("%s<pipeline><station id='a' %s/></pipeline>", parameters, attributes);
    return document_in(unit, body);
}

static TaktDocument *arrivals(const char *unit, const char *parameters, const char *time)
{
    g_autofree char *attributes = g_strdup_printf("kind='arrivals' time=\"%s\"", time);
    return one_station(unit, parameters, attributes);
}

static double mean_of(TaktDocument *document, const TaktOverrides *overrides, double *sd)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktModel) model = takt_model_new(document, overrides, &error);
    g_assert_no_error(error);
    const TaktDistribution *time = &takt_model_pipeline(model)->stations[0].time;
    if (sd)
        *sd = takt_distribution_sd(time);
    return takt_distribution_nominal_mean(time);
}

static const char *time_text(TaktDocument *document)
{
    return takt_element_get(takt_document_find(document, TAKT_ELEMENT_STATION, "a"), "time");
}

/* In minutes. */
static const struct {
    const char *text;
    double mean;
} times[] = {
    {"45 s", 0.75},
    {"45s", 0.75},
    {"2 Hours", 120},
    {"1 h 30 min", 90},
    {"1h30min", 90},
    {"normal(1d2h0.5min30s, 1min5s)", 1561},
    {"2 * 1 h 30 min", 180},
    {"2 + 30 s", 2.5},
    {"normal(2 min, 10 s)", 2},
    {"normal(n, 0.1)", 3},
    {"uniform(60, 120) s", 1.5},
    {"1 + 2 * exponential(n)", 7},
    {"exponential(30) * 1 s", 0.5},
    {"mix(0.5, 1, 0.5, gamma(t, 0.2))", 0.75},
    {"cycle(2, 30 s)", 2},
    {"min(1 min, 90 s, n)", 1},
    {"n * t", 1.5},
    {"n", 3},
    {"(n + 1) h", 240},
    {"n * (90 s / 1 min)", 4.5},
    {"1 + (t > 0.4) * 2", 3},
    {"sqrt((3 s)^2 + (4 s)^2 + 0)", 5.0 / 60},
    {"1 h / 20", 3},
    {"20 per hour", 3},
    {"20/h", 3},
    {"160 per 8 h", 3},
    {"exponential(20/h)", 3},
    {"exponential(load + 0.5)", 1.2},
    {"exponential(1 / load)", 3},
    {"gamma(2 * load, 10 s)", 1.5},
};

static void test_values(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
        g_test_message("%s", times[i].text);
        g_autoptr(TaktDocument) document = arrivals("min", PARAMETERS, times[i].text);
        takt_assert_near(mean_of(document, NULL, NULL), times[i].mean, 1e-12);

        g_autoptr(TaktExpr) expr = takt_expr_parse(times[i].text, NULL);
        g_autofree char *printed = takt_expr_to_string(expr);
        g_autoptr(TaktDocument) again = arrivals("min", PARAMETERS, printed);
        takt_assert_near(mean_of(again, NULL, NULL), times[i].mean, 1e-12);
    }
}

static void test_change_of_unit(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
        g_autoptr(TaktDocument) document = arrivals("min", PARAMETERS, times[i].text);
        double sd_before, sd_after;
        mean_of(document, NULL, &sd_before);
        takt_change_time_unit(document, "s");
        g_test_message("%s becomes %s", times[i].text, time_text(document));
        takt_assert_near(mean_of(document, NULL, &sd_after), 60 * times[i].mean, 1e-12);
        takt_assert_near(sd_after, 60 * sd_before, 1e-9);
        takt_document_undo(document);
        g_assert_cmpstr(time_text(document), ==, times[i].text);
    }
}

/* Whatever an example holds, its answer stays the same length. */
static void test_examples_keep_their_meaning(void)
{
    static const char *const cases[][3] = {
        {"transcoder.takt", "bound", "cycle_time_bound"},
        {"camera.takt", "simulation", "latency"},
        {"assembly-line.takt", "bound", "cycle_time_bound"},
        {"two-products.takt", "simulation", "latency"},
        {"gpu-batching.takt", "simulation", "latency"},
        {"televisualisation.takt", "bound", "cycle_time_bound"},
        {"omega.takt", "formula", "delay"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = takt_test_example(cases[i][0]);
        const char *own = takt_document_get_traces(document).time_unit;
        double factor =
            takt_time_unit_convert(1, takt_time_unit_find(own), takt_time_unit_find("h"));
        double before = takt_test_value(document, cases[i][1], "replications=2", cases[i][2]);
        takt_change_time_unit(document, "h");
        takt_assert_near(takt_test_value(document, cases[i][1], "replications=2", cases[i][2]) /
                             factor,
                         before, 1e-3);
    }
}

static void test_measured_times_follow(void)
{
    /* The whole numbers from 11 to 50, without a unit. */
    g_autoptr(TaktDocument) document =
        arrivals("min", "", "sample('" TAKT_SOURCE_ROOT "/tests/solvers/metrics/times.csv')");
    takt_change_time_unit(document, "s");
    takt_assert_near(mean_of(document, NULL, NULL), 30.5 * 60, 1e-12);
    takt_change_time_unit(document, "h");
    takt_assert_near(mean_of(document, NULL, NULL), 30.5 / 60, 1e-12);
}

static void test_studies_follow(void)
{
    g_autoptr(TaktDocument) document =
        document_in("min", "<pipeline><station id='a' time='2'/></pipeline>"
                           "<study name='s' x='all.sd=0:1:0.5' curves='a.workers=1,2'/>");
    takt_change_time_unit(document, "s");
    const TaktElement *study = takt_document_list(document, TAKT_ELEMENT_STUDY)->pdata[0];
    g_assert_cmpstr(takt_element_get(study, "x"), ==, "all.sd=0:1 min:0.5 min");
    g_assert_cmpstr(takt_element_get(study, "curves"), ==, "a.workers=1,2");
}

static void test_alternatives_follow(void)
{
    g_autoptr(TaktDocument) document = document_in(
        "min",
        PARAMETERS "<pipeline><station id='a' kind='arrivals' time='exponential(load)'/></pipeline>"
                   "<alternative name='slow'><set name='a.time' value='5'/></alternative>"
                   "<alternative name='bare'><set name='load' value='0.25'/></alternative>");
    TaktElement *slow = takt_document_find(document, TAKT_ELEMENT_ALTERNATIVE, "slow");
    TaktElement *bare = takt_document_find(document, TAKT_ELEMENT_ALTERNATIVE, "bare");
    g_assert_true(takt_alternative_show(document, bare, NULL));
    takt_assert_near(mean_of(document, NULL, NULL), 4, 1e-12);
    takt_change_time_unit(document, "s");
    g_assert_true(takt_alternative_show(document, slow, NULL));
    takt_assert_near(mean_of(document, NULL, NULL), 300, 1e-12);
    g_assert_true(takt_alternative_show(document, NULL, NULL));
    takt_assert_near(mean_of(document, NULL, NULL), 180, 1e-12);
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {NULL, "time='45 s'", "has no time unit"},
        {"cycles", "time='1' send='2 ns'", "time unit, “cycles”"},
        {"s", "time='45 s * 2 s'", "a time multiplied by a time"},
        {"s", "time='45 s / 2 s'", "is a plain number, but a time"},
        {"s", "time='1 s + 2 per s'", "is a rate, but a time"},
        {"s", "time='(2 s) min'", "is a time, but a plain number"},
        {"s", "time='ceil(1.5 s)'", "is a time, but a plain number"},
        {"s", "time='1' workers='2 s'", "is a time, but a plain number"},
        {"s", "time='1' mtbf='2 per d' mttr='1'", "is a rate, but a time"},
        {"s", "time='20/h'", "only arrivals"},
        {"s", "kind='arrivals' time='exponential(0 per h)'", "above 0"},
        {"s", "kind='arrivals' time='uniform(1/h, 2/h)'", "is a rate, but a time"},
        {"s", "kind='arrivals' time='1/30 s'", "could be a time or a rate"},
        {"s", "time='exponential(1/2 h)'", "could be a time or a rate"},
        {"s", "time='5 m'", "or a unit"},
        {"s", "time='1h30'", "“30”"},
        {"s", "time='30min1h'", "“1”"},
        {"s", "time='5 per week'", "a unit of time"},
        {"s", "time='normal(5, s)'", "no parameter “s”"},
        {"s", "time=\"sample('x.csv') ms\"", "'unit ms'"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = one_station(cases[i][0], "", cases[i][1]);
        g_autoptr(GError) error = NULL;
        g_assert_null(takt_model_new(document, NULL, &error));
        takt_assert_contains(error->message, cases[i][2]);
    }
}

static void test_names_like_units(void)
{
    const char *parameters = "<parameter name='s' value='2'/><parameter name='h' value='4'/>"
                             "<parameter name='min' value='5'/><parameter name='per' value='1'/>";
    g_autoptr(TaktDocument) old = arrivals("min", parameters, "min(min, 20/h + s) * per");
    takt_assert_near(mean_of(old, NULL, NULL), 5, 1e-12);
    g_assert_cmpuint(takt_document_format_version(old), ==, 1);

    g_autoptr(TaktDocument) both = arrivals("min", parameters, "s * 30 s + s s");
    g_assert_cmpuint(takt_document_format_version(both), ==, 2);
    takt_edit_set(both, takt_document_find(both, TAKT_ELEMENT_PARAMETER, "s"), "name", "k", NULL);
    g_assert_cmpstr(time_text(both), ==, "k * 30 s + k s");
}

static void test_doubtful_rates(void)
{
    static const struct {
        const char *time, *name, *value;
        const char *says; /* NULL for nothing */
        gboolean is_refused;
    } cases[] = {
        {"exponential(20/h)", NULL, NULL, "write “20 per h”"},
        {"exponential(demand)", NULL, NULL, "write “30 per h”"},
        {"exponential(1/h)"},
        {"exponential(20 per h)"},
        {"3", "a.rate", "20/h", "both a parameter and a unit", TRUE},
        {"3", "a.rate", "20", "counts per min"},
        {"3", "a.rate", "20 per h"},
        {"3", "a.rate", "20/min"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = arrivals(
            "min", "<parameter name='h' value='2'/><parameter name='demand' value='30/h'/>",
            cases[i].time);
        g_autoptr(TaktOverrides) overrides = takt_overrides_new();
        if (cases[i].name)
            takt_overrides_set(overrides, cases[i].name, cases[i].value);
        g_autoptr(GError) error = NULL;
        g_autoptr(TaktModel) model = takt_model_new(document, overrides, &error);
        g_assert_cmpint(model == NULL, ==, cases[i].is_refused);
        if (model)
            g_assert_cmpuint(model->warnings->len, ==, cases[i].says != NULL);
        if (cases[i].says)
            takt_assert_contains(model ? model->warnings->pdata[0] : error->message, cases[i].says);
    }
}

static void test_programs(void)
{
    g_autoptr(TaktDocument) document = document_in(
        "s", "<program>param d = 2 param s = 3\nresource cpu = 1 ps\n"
             "process main = seq (h = 1, 1) use(cpu, min(6 / d, s) / h); delay(1 min)</program>");
    takt_assert_near(takt_test_value(document, "simulation", NULL, "makespan"), 63, 1e-12);
    g_assert_cmpuint(takt_document_format_version(document), ==, 2);
}

static void test_settings(void)
{
    static const struct {
        const char *name, *value;
        double mean;
    } cases[] = {{"a.mean", "30 s", 0.5},
                 {"a.rate", "30/h", 2},
                 {"load", "6 per h", 10},
                 {"load", "0.25", 4},
                 {"a.mean", "1 / 3", 1.0 / 3}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = arrivals("min", PARAMETERS, "exponential(load)");
        g_autoptr(TaktOverrides) overrides = takt_overrides_new();
        takt_overrides_set(overrides, cases[i].name, cases[i].value);
        takt_assert_near(mean_of(document, overrides, NULL), cases[i].mean, 1e-12);
        g_assert_true(takt_document_apply_settings(document, overrides, "", NULL, NULL));
        takt_assert_near(mean_of(document, NULL, NULL), cases[i].mean, 1e-12);
    }
}

static void test_settings_keep_units(void)
{
    static const char *const cases[][5] = {
        {"exponential(48 per h)", "a.rate", "34/h", "exponential(34 per h)", "20 per h"},
        {"20/h", "a.mean", "2", "30 per h", "20 per h"},
        {"normal(45 s, 0.1)", "a.mean", "90 s", "normal(90 s, 0.2)", "20 per h"},
        {"exponential(load)", "a.rate", "34/h", "exponential(load)", "34 per h"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = arrivals("min", PARAMETERS, cases[i][0]);
        g_autoptr(TaktOverrides) overrides = takt_overrides_new();
        takt_overrides_set(overrides, cases[i][1], cases[i][2]);
        g_assert_true(takt_document_apply_settings(document, overrides, "", NULL, NULL));
        g_assert_cmpstr(time_text(document), ==, cases[i][3]);
        const TaktElement *load = takt_document_find(document, TAKT_ELEMENT_PARAMETER, "load");
        g_assert_cmpstr(takt_element_get(load, "value"), ==, cases[i][4]);
    }
}

static void test_variations(void)
{
    g_autoptr(TaktVariation) range = takt_variation_parse("a.time=30 s:2 min:45s", NULL);
    g_autofree char *last = takt_variation_value_text(range, 2);
    g_assert_cmpuint(range->n_values, ==, 3);
    g_assert_cmpstr(last, ==, "120 s");
    takt_assert_near(takt_variation_number(range, 1, "min"), 1.25, 1e-12);

    g_autoptr(TaktVariation) rates = takt_variation_parse("a.rate=30/h,1 per min", NULL);
    takt_assert_near(takt_variation_number(rates, 1, "s"), 1.0 / 60, 1e-12);

    g_autoptr(GError) error = NULL;
    g_assert_null(takt_variation_parse("a.time=30,45,60 s", &error));
    takt_assert_contains(error->message, "“30” has no unit");
}

static void test_paste(void)
{
    g_autoptr(TaktDocument) from = one_station("min", "", "time='normal(2, 0.5)'");
    g_autoptr(TaktDocument) to = document_in("s", "<pipeline/>");
    g_autofree char *piece =
        takt_clipboard_copy(from, takt_document_list(from, TAKT_ELEMENT_STATION));
    g_ptr_array_unref(takt_clipboard_paste(to, piece, NULL, NULL));
    g_assert_cmpstr(time_text(to), ==, "normal(2 min, 0.5 min)");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/units/values", test_values);
    g_test_add_func("/units/change-of-unit", test_change_of_unit);
    g_test_add_func("/units/examples-keep-their-meaning", test_examples_keep_their_meaning);
    g_test_add_func("/units/measured-times-follow", test_measured_times_follow);
    g_test_add_func("/units/studies-follow", test_studies_follow);
    g_test_add_func("/units/alternatives-follow", test_alternatives_follow);
    g_test_add_func("/units/refusals", test_refusals);
    g_test_add_func("/units/names-like-units", test_names_like_units);
    g_test_add_func("/units/doubtful-rates", test_doubtful_rates);
    g_test_add_func("/units/programs", test_programs);
    g_test_add_func("/units/settings", test_settings);
    g_test_add_func("/units/settings-keep-units", test_settings_keep_units);
    g_test_add_func("/units/variations", test_variations);
    g_test_add_func("/units/paste", test_paste);
    return g_test_run();
}

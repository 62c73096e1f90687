/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the discovery makes of logs whose truth is known, one rule at a time. */
#include "tests/support/logs.h"

#include "model/storage/storage.h"
#include "tests/support/importing.h"

#define ROWS "case,activity,start (s),end (s),resource\n"

static void add_row(GString *log, guint item, const char *station, double start, double end,
                    const char *worker)
{
    g_string_append_printf(log, "%u,%s,%s,", item, station, takt_number_text(start).text);
    g_string_append_printf(log, "%s,%s\n", takt_number_text(end).text, worker);
}

static TaktDiscovery *discover(const char *body, TaktTestLogForm form)
{
    g_autoptr(TaktDocument) truth = takt_test_pipeline(2000, "%s", body);
    g_autoptr(GString) log = takt_test_log(truth, NULL, form);
    return takt_test_discover(log->str);
}

static TaktStation station_of(const TaktModel *model, const char *id)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    guint i = 0;
    while (i + 1 < pipeline->n_stations && !g_str_equal(pipeline->stations[i].id, id))
        i++;
    g_assert_cmpstr(pipeline->stations[i].id, ==, id);
    return pipeline->stations[i];
}

static void assert_time(const TaktDiscovery *discovery, const char *id, double mean, double sd,
                        double relative)
{
    g_autoptr(TaktModel) model = takt_test_model(discovery->import->document, NULL);
    TaktStation station = station_of(model, id);
    takt_assert_near(takt_distribution_mean(&station.time), mean, relative);
    g_assert_cmpfloat_with_epsilon(takt_distribution_sd(&station.time), sd, 3 * relative * mean);
}

static char *warnings_of(const TaktReproduction *reproduction)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < reproduction->warnings->len; i++)
        g_string_append(text, reproduction->warnings->pdata[i]);
    return g_string_free(text, FALSE);
}

static void assert_reproduces(const TaktDiscovery *discovery)
{
    g_autofree char *warnings = warnings_of(discovery->reproduction);
    g_assert_cmpstr(warnings, ==, "");
}

/* The stays of “a” are far longer than its work, since it waits for “b”. */
static void test_work_apart_from_blocking(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='a' time='gamma(50, 25)'/><station id='b' time='gamma(60, 30)'/>"
                 "<link from='a' to='b'/>",
                 TAKT_TEST_GATES);
    g_assert_cmpfloat(((TaktMeasured *)discovery->import->measured->pdata[0])->mean, >, 68);
    assert_time(discovery, "a", 50, 25, 0.04);
    assert_noted(discovery->import, "stays include blocking");
    assert_reproduces(discovery);
}

/* Without the lower ends of the intervals, “a” comes out too quick. */
static void test_workers_that_share_room(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='a' time='exponential(150)' workers='3' order='any'/>"
                 "<station id='b' time='gamma(50, 25)'/><link from='a' to='b'/>",
                 TAKT_TEST_GATES);
    assert_time(discovery, "a", 150, 150, 0.06);
}

/* The log of the same run's work has the truth. Without the order of the exits, “a” comes out 5%
 * too quick. */
static void test_order_of_the_blocked(void)
{
    static const char body[] =
        "<station id='a' time='lognormal(170, 140)' workers='3' order='any'/>"
        "<station id='b' time='lognormal(150, 120)' workers='3' order='any'/>"
        "<station id='c' time='gamma(45, 25)'/><link from='a' to='b'/><link from='b' to='c'/>";
    g_autoptr(TaktDiscovery) gates = discover(body, TAKT_TEST_GATES),
                             work = discover(body, TAKT_TEST_ACTIVITIES);
    g_autoptr(TaktModel) model = takt_test_model(gates->import->document, NULL);
    TaktStation station = station_of(model, "a");
    takt_assert_near(takt_distribution_mean(&station.time),
                     ((TaktMeasured *)work->import->measured->pdata[0])->mean, 0.035);
}

static void test_hidden_arrivals(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='_in' kind='arrivals' time='gamma(100, 150)'/>"
                 "<station id='a' time='50'/><link from='_in' to='a'/>",
                 TAKT_TEST_ACTIVITIES);
    assert_time(discovery, "arrivals", 100, 150, 0.07);
}

static void test_buffer_that_never_filled(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='a' time='exponential(100)'/><station id='b' time='exponential(30)'/>"
                 "<link from='a' to='b' buffer='50'/>",
                 TAKT_TEST_CHROME);
    assert_has_xml(discovery->import, "to=\"b\" buffer=\"unbounded\"");
    assert_noted(discovery->import, "cannot tell the size");
}

static void test_batch(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='a' time='gamma(50, 25)'/><station id='oven' time='normal(150, 20)' "
                 "batch='3'/>"
                 "<station id='c' time='gamma(45, 20)'/><link from='a' to='oven' buffer='1'/>"
                 "<link from='oven' to='c' buffer='1'/>",
                 TAKT_TEST_GATES);
    assert_has_xml(discovery->import, "batch=\"3\"");
    assert_has_xml(discovery->import, "to=\"oven\" buffer=\"1\"");
    assert_time(discovery, "oven", 150, 20, 0.02);
    assert_reproduces(discovery);
}

static void test_time_on_the_way(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='a' time='gamma(100, 50)'/><station id='b' time='gamma(50, 20)'/>"
                 "<station id='_belt' time='40' workers='unbounded'/><link from='a' to='_belt'/>"
                 "<link from='_belt' to='b' buffer='unbounded'/>",
                 TAKT_TEST_ACTIVITIES);
    assert_has_xml(discovery->import,
                   "buffer=\"unbounded\" overhead=\"40\" overhead-in=\"buffer\"");
    g_assert_cmpuint(takt_document_list(discovery->import->document, TAKT_ELEMENT_STATION)->len, ==,
                     2);
    assert_reproduces(discovery);
}

/* “saw” needs 4 s to load; “Rack 7” holds up to two items for “drill”; the last store is never
 * left. After every 200 items the line stands for a night. */
static void test_factory(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("part,machine,event,time (s)\n");
    double saw = 0, drill[3] = {0}, drilled = 0;
    for (guint i = 0; i < 600; i++) {
        double start = i > 0 && i % 200 == 0 ? drilled + 50000 : saw + 4;
        saw = fmax(start + g_rand_double_range(rand, 20, 80), drill[(i + 1) % 3]);
        drill[i % 3] = fmax(saw, drilled);
        drilled = drill[i % 3] + g_rand_double_range(rand, 20, 90);
        const char *places[] = {"saw", "Rack 7", "drill", "Goods-Out"};
        const double times[] = {start, saw, drill[i % 3], drilled};
        for (guint k = 0; k < 7; k++)
            g_string_append_printf(log, "%u,%s,%s,%s\n", i, places[k / 2], k % 2 ? "out" : "in",
                                   takt_number_text(times[(k + 1) / 2]).text);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    g_assert_cmpstrv(discovery->stations, ((const char *[]){"saw", "drill", NULL}));
    assert_has_xml(discovery->import, "<link from=\"saw\" to=\"drill\" buffer=\"2\"/>");
    assert_has_xml(discovery->import, "receive=\"4\"");
    assert_noted(discovery->import, "only wait in “Rack 7”");
    assert_noted(discovery->import, "2 long pauses");
    assert_time(discovery, "saw", 50, 17.3, 0.04);
}

static void test_names_of_stores(void)
{
    static const char *const stores[] = {"Buffer 2", "Goods-In", "Zwischenlager", "B-03",
                                         "queue_b"},
                             *const stations[] = {"Check stock", "Buffing", "store", "Bake"};
    g_autoptr(GString) log = g_string_new(ROWS);
    for (guint i = 0; i < G_N_ELEMENTS(stores); i++)
        add_row(log, 1, stores[i], i, i + 1, "");
    for (guint i = 0; i < G_N_ELEMENTS(stations); i++)
        add_row(log, 1, stations[i], 10 + i, 11 + i, "");
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    g_assert_cmpuint(g_strv_length(discovery->stations), ==, G_N_ELEMENTS(stations));
    for (guint i = 0; i < G_N_ELEMENTS(stations); i++)
        g_assert_cmpstr(discovery->stations[i], ==, stations[i]);
}

/* One clerk does everything; a quarter of the cases end early, and the rest have two parallel steps
 * by others. */
static void test_shared_staff_and_optional_fork(void)
{
    g_autoptr(GString) log = g_string_new(ROWS);
    for (guint i = 0; i < 200; i++) {
        double at = 100 * i;
        add_row(log, i, "open", at, at + 10, "clerk 1");
        if (i % 4 == 1)
            continue;
        add_row(log, i, "pay", at + 10, at + 30, "bank");
        add_row(log, i, "write", at + 10, at + 50, "post");
        add_row(log, i, "close", at + 50, at + 55, "clerk 1");
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    assert_has_xml(discovery->import, "<resource id=\"clerk\" servers=\"1\"/>");
    assert_has_xml(discovery->import, "to=\"fork after open\" chance=\"0.75\"");
    assert_has_xml(discovery->import, "inputs=\"copies\"");
    assert_time(discovery, "arrivals", 100, 0, 1e-9);
    assert_reproduces(discovery);
}

/* The last items have not reached the end, and must not look like scrap. */
static void test_log_that_is_cut(void)
{
    g_autoptr(GString) log = g_string_new(ROWS);
    for (guint i = 0; i < 60; i++)
        for (guint k = 0; k < 4; k++)
            if (i + k >= 3 && i + k < 60)
                add_row(log, i, (char[]){(char)('a' + k), 0}, 10 * (i + k), 10 * (i + k + 1), "");
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    g_assert_cmpuint(takt_document_list(discovery->import->document, TAKT_ELEMENT_LINK)->len, ==,
                     3);
    assert_noted(discovery->import, "6 items were under way");
    assert_reproduces(discovery);
}

/* The two stations are slow in turns of 100 items, which no buffer of a few places evens out. */
static void test_model_that_misses(void)
{
    g_autoptr(GString) log = g_string_new(ROWS);
    double first = 0, second = 0;
    for (guint i = 0; i < 1000; i++) {
        double start = first, done = start + (i / 100 % 2 ? 10 : 30 + i % 3);
        first = fmax(done, second);
        second = first + (i / 100 % 2 ? 30 + i % 5 : 10);
        add_row(log, i, "a", start, done, "");
        add_row(log, i, "b", first, second, "");
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    g_autofree char *warnings = warnings_of(discovery->reproduction);
    takt_assert_contains(warnings, "does not reproduce the log. Its cycle time is off by −1");
    takt_assert_contains(warnings, "long times come in runs");
}

static void test_record(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover("<station id='a.1' time='gamma(50, 25)'/><station id='b' time='gamma(60, 30)'/>"
                 "<link from='a.1' to='b'/>",
                 TAKT_TEST_OTLP);
    takt_import_record(discovery->import);
    g_autofree char *xml = takt_document_to_xml(discovery->import->document);
    g_autoptr(TaktDocument) reopened = takt_document_parse(xml, strlen(xml), NULL, NULL);
    g_autoptr(TaktImport) import = takt_import_recall(reopened);
    g_autoptr(TaktReproduction) again = takt_reproduce(import, &(TaktRun){0}, NULL);
    g_assert_cmpuint(again->figures->len, ==, 2 + 2 * 3);
    for (guint i = 0; i < again->figures->len; i++) {
        const TaktReproducedFigure *now = &g_array_index(again->figures, TaktReproducedFigure, i),
                                   *then = &g_array_index(discovery->reproduction->figures,
                                                          TaktReproducedFigure, i);
        g_assert_cmpfloat(now->observed, ==, then->observed);
        g_assert_cmpfloat(now->predicted.value, ==, then->predicted.value);
    }
    g_assert_false(takt_import_was_edited(import));

    takt_document_set(reopened, takt_document_find(reopened, TAKT_ELEMENT_STATION, "b"), "workers",
                      "2");
    g_autoptr(TaktReproduction) edited = takt_reproduce(import, &(TaktRun){0}, NULL);
    g_autofree char *warnings = warnings_of(edited);
    takt_assert_contains(warnings, "edited since the import");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/discovery/work-apart-from-blocking", test_work_apart_from_blocking);
    g_test_add_func("/discovery/workers-that-share-room", test_workers_that_share_room);
    g_test_add_func("/discovery/order-of-the-blocked", test_order_of_the_blocked);
    g_test_add_func("/discovery/hidden-arrivals", test_hidden_arrivals);
    g_test_add_func("/discovery/buffer-that-never-filled", test_buffer_that_never_filled);
    g_test_add_func("/discovery/batch", test_batch);
    g_test_add_func("/discovery/time-on-the-way", test_time_on_the_way);
    g_test_add_func("/discovery/factory", test_factory);
    g_test_add_func("/discovery/names-of-stores", test_names_of_stores);
    g_test_add_func("/discovery/shared-staff", test_shared_staff_and_optional_fork);
    g_test_add_func("/discovery/log-that-is-cut", test_log_that_is_cut);
    g_test_add_func("/discovery/model-that-misses", test_model_that_misses);
    g_test_add_func("/discovery/record", test_record);
    return g_test_run();
}

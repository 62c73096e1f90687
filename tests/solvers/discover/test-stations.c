/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What becomes a station, and what an item: with a list of names, with stores and stray tags, with
 * steps that are repeated, and in a workflow. The logs are made by hand. */
#include "tests/support/logs.h"

#include "model/log/rows.h"
#include "tests/support/importing.h"

#define EVENTS "part,machine,event,time (s)\n"
#define N_ITEMS 400

/* NAN leaves out the entry or the exit. */
static void add_stay(GString *log, const char *family, guint item, const char *station, double in,
                     double out)
{
    if (!isnan(in))
        g_string_append_printf(log, "%s%u,%s,in,%.0f\n", family, item, station, in);
    if (!isnan(out))
        g_string_append_printf(log, "%s%u,%s,out,%.0f\n", family, item, station, out);
}

typedef struct {
    double start[3], end[3];
} Stays;

typedef void (*Addition)(GString *log, guint item, const Stays *stays);

/* “cut”, “weld” and “paint” take 50 s on average and have unbounded buffers. Items come `gap` apart
 * on average, and take 20 s from one station to the next. */
static GString *line_log(double gap, Addition add)
{
    static const char *const names[] = {"cut", "weld", "paint"};
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    GString *log = g_string_new(EVENTS);
    Stays stays = {0};
    double arrival = 0;
    for (guint i = 0; i < N_ITEMS; i++) {
        arrival += round(2 * gap * g_rand_double(rand));
        for (guint k = 0; k < 3; k++) {
            stays.start[k] = fmax(stays.end[k], k ? stays.end[k - 1] + 20 : arrival);
            stays.end[k] = stays.start[k] + g_rand_int_range(rand, 20 - 5 * k, 91 - 5 * k);
            add_stay(log, "P", i, names[k], stays.start[k], stays.end[k]);
        }
        if (add)
            add(log, i, &stays);
    }
    return log;
}

/* `names` are parted by commas. */
static TaktDiscovery *discover_named(const char *text, const char *names)
{
    g_auto(GStrv) list = g_strsplit(names, ",", -1);
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktLog) log = takt_test_read_log(text, &error);
    const TaktDiscoveryOptions options = {(const char *const *)list, .is_exact = TRUE};
    TaktDiscovery *discovery = takt_discover(log, &options, &(TaktRun){0}, &error);
    g_assert_no_error(error);
    return discovery;
}

static void assert_stations(const TaktDiscovery *discovery, const char *expected)
{
    const GPtrArray *all = takt_document_list(discovery->import->document, TAKT_ELEMENT_STATION);
    g_autoptr(GString) ids = g_string_new(NULL);
    for (guint i = 0; i < all->len; i++)
        g_string_append_printf(ids, "%s%s", i ? "," : "", takt_element_id(all->pdata[i]));
    g_assert_cmpstr(ids->str, ==, expected);
}

static const TaktReproducedFigure *figure(const TaktDiscovery *discovery, guint index)
{
    return &g_array_index(discovery->reproduction->figures, TaktReproducedFigure, index);
}

static const char *cause_of(const TaktDiscovery *discovery)
{
    g_assert_cmpuint(discovery->reproduction->warnings->len, >=, 2);
    return discovery->reproduction->warnings->pdata[1];
}

static void test_named_in_order(void)
{
    g_autoptr(GString) log = line_log(0, NULL);
    g_autoptr(TaktDiscovery) unnamed = takt_test_discover(log->str);
    assert_stations(unnamed, "cut,weld,paint");
    g_autoptr(TaktDiscovery) discovery = discover_named(log->str, "CUT,paint");
    assert_stations(discovery, "CUT,paint");
    assert_noted(discovery->import, "Not chosen: “weld”");
    takt_assert_near(figure(discovery, 1)->predicted.value, figure(discovery, 1)->observed, 0.1);
}

static void test_named_against_the_log(void)
{
    g_autoptr(GString) log = line_log(0, NULL);
    g_autoptr(TaktDiscovery) discovery = discover_named(log->str, "paint,cut");
    assert_stations(discovery, "paint,cut");
    assert_has_xml(discovery->import, "<link from=\"paint\" to=\"cut\"/>");
    g_assert_null(discovery->reproduction);
    g_assert_cmpuint(discovery->import->observed->len, ==, 0);
    takt_assert_contains(discovery->failure->message, "pass “cut” before “paint”");

    g_autoptr(TaktDiscovery) twice = discover_named(log->str, "cut,weld,cut");
    assert_stations(twice, "cut,weld,cut_2");
    g_assert_null(twice->reproduction);
}

static void test_named_with_arrivals(void)
{
    g_autoptr(GString) log = line_log(100, NULL);
    g_autoptr(TaktDiscovery) without = discover_named(log->str, "cut,weld,paint");
    assert_stations(without, "cut,weld,paint");
    takt_assert_contains(cause_of(without), "name “arrivals”");
    g_autoptr(TaktDiscovery) with = discover_named(log->str, "arrivals,cut,weld,paint");
    assert_stations(with, "arrivals,cut,weld,paint");
    takt_assert_near(figure(with, 0)->predicted.value, 100, 0.06);
}

static void test_named_with_other_routes(void)
{
    g_autoptr(GString) log = g_string_new(EVENTS);
    for (guint i = 0; i < 100; i++) {
        add_stay(log, "P", i, i % 2 ? "left" : "right", 10 * i, 10 * i + 20);
        add_stay(log, "P", i, "pack", 10 * i + 20, 10 * i + 25);
    }
    g_autoptr(TaktDiscovery) discovery = discover_named(log->str, "left,right,pack");
    assert_stations(discovery, "left,right,pack");
    takt_assert_contains(cause_of(discovery), "took other routes");
}

static void test_lost_events(void)
{
    g_autoptr(GString) whole = line_log(0, NULL), log = g_string_new(EVENTS);
    g_auto(GStrv) rows = g_strsplit(whole->str, "\n", -1);
    for (guint i = 1; *rows[i]; i++)
        if (i % 41 != 0)
            g_string_append_printf(log, "%s\n", rows[i]);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    assert_stations(discovery, "cut,weld,paint");
    g_assert_cmpuint(takt_document_list(discovery->import->document, TAKT_ELEMENT_LINK)->len, ==,
                     2);
}

/* A part comes off each product at “weld”, and some are carried past “cut” afterwards. */
static void add_part(GString *log, guint item, const Stays *stays)
{
    add_stay(log, "P", N_ITEMS + item, "weld", NAN, stays->start[1] + 5);
    if (item % 4 == 0)
        add_stay(log, "P", N_ITEMS + item, "cut", stays->end[1], stays->end[1] + 30);
}

static void add_tool(GString *log, guint item, const Stays *stays)
{
    if (item % 3 == 0)
        add_stay(log, "tool-", item, "weld", stays->start[1], stays->end[1]);
}

static void add_second_reading(GString *log, guint item, const Stays *stays)
{
    if (item % 5 == 0)
        add_stay(log, "P", item, "cut", stays->end[2] + 5, stays->end[2] + 15);
}

static void add_dock(GString *log, guint item, const Stays *stays)
{
    add_stay(log, "P", item, "Dock 4", stays->end[2], 1800 * ceil(stays->end[2] / 1800 + 0.01));
}

static void add_yard(GString *log, guint item, const Stays *stays)
{
    add_stay(log, "P", item, "Yard", stays->start[0] - 1000 - item * 37 % 900, stays->start[0]);
}

static void add_finished(GString *log, guint item, const Stays *stays)
{
    add_stay(log, "P", item, "Finished", stays->end[2], stays->end[2] + item * 37 % 900);
}

/* None of these is a part of the line, so the model is the same as without them. */
static void test_strays_and_stores(void)
{
    static const Addition additions[] = {NULL,     add_part, add_tool,    add_second_reading,
                                         add_dock, add_yard, add_finished};
    double latency = 0;
    for (guint i = 0; i < G_N_ELEMENTS(additions); i++) {
        g_autoptr(GString) log = line_log(0, additions[i]);
        g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
        assert_stations(discovery, "cut,weld,paint");
        latency = i ? latency : figure(discovery, 1)->predicted.value;
        takt_assert_near(figure(discovery, 1)->predicted.value, latency, 1e-9);
    }
}

/* Spares need only “cut”, where they take their turn. */
static void test_product_of_one_station(void)
{
    g_autoptr(GString) log = g_string_new(EVENTS);
    for (guint i = 0; i < 200; i++) {
        add_stay(log, i % 4 ? "P" : "spare-", i, "cut", 50 * i, 50 * i + 50);
        if (i % 4)
            add_stay(log, "P", i, "weld", 50 * i + 50, 50 * i + 80);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    assert_has_xml(discovery->import, "chance=\"0.75\"");
}

/* Every item gets two coats, a quick one and a slow one, and never has to wait. */
static void test_fixed_repeats(void)
{
    g_autoptr(GString) log = g_string_new(EVENTS);
    for (guint i = 0; i < 100; i++) {
        add_stay(log, "P", i, "paint", 100 * i, 100 * i + 10);
        add_stay(log, "P", i, "dry", 100 * i + 10, 100 * i + 30);
        add_stay(log, "P", i, "paint", 100 * i + 30, 100 * i + 70);
        add_stay(log, "P", i, "dry", 100 * i + 70, 100 * i + 90);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    assert_stations(discovery, "arrivals,paint,dry");
    takt_assert_near(
        takt_test_value(discovery->import->document, "simulation", NULL, "latency_p99"), 90, 0.01);
}

static void test_sample(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new(EVENTS);
    double arrival = 0, done = 0;
    for (guint i = 0; i < 4000; i++) {
        arrival += round(-70 * log1p(-g_rand_double(rand)));
        double start = fmax(done, arrival + 5);
        done = start + g_rand_int_range(rand, 20, 80);
        if (g_rand_double(rand) > 0.1)
            continue;
        add_stay(log, "P", i, "scan", arrival, arrival + 5);
        add_stay(log, "P", i, "weld", start, done);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    takt_assert_contains(cause_of(discovery), "only some of the items");
}

static void test_no_times(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktLog) log =
        takt_test_read_log("case,activity,start,end\n1,a,0,0\n1,b,4,4\n2,a,5,5\n2,b,7,7\n", NULL);
    g_assert_null(takt_discover(log, &(TaktDiscoveryOptions){NULL}, &(TaktRun){0}, &error));
    takt_assert_contains(error->message, "ends the moment it starts");
}

/* One task runs at a time, and takes a second to launch. The samples lose the ending of their tags
 * after “map”, and only two of three have peaks called. */
static void test_workflow(void)
{
    static const struct {
        const char *process, *ending;
        guint seconds;
    } steps[] = {{"trim", "_T1", 10}, {"map", "_T1", 30}, {"sort", "", 20}, {"peaks", "", 6}};
    g_autoptr(GString) log = g_string_new("task_id\tname\tstart\trealtime\n");
    guint64 now = 1767600000;
    for (guint i = 0; i < 6 * G_N_ELEMENTS(steps) - 2; i++) {
        g_string_append_printf(log, "%u\t%s (s%u%s)\t%" G_GUINT64_FORMAT "000\t%u000\n", i,
                               steps[i / 6].process, i % 6, steps[i / 6].ending, now,
                               steps[i / 6].seconds);
        now += steps[i / 6].seconds + 1;
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    g_assert_cmpstrv(discovery->stations, ((const char *[]){"trim", "map", "sort", "peaks", NULL}));
    g_assert_cmpstr(figure(discovery, 1)->name, ==, "makespan");
    takt_assert_near(figure(discovery, 1)->observed, 6 * 60 + 4 * 6, 1e-9);
    g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
}

/* An index takes 100 s and a report 40 s. Between them, each of 6 samples is trimmed in 10 s and
 * mapped in 30 s, all at once. */
static void test_tasks_that_run_once(void)
{
    g_autoptr(GString) log = g_string_new("task_id\tname\tstart\trealtime\n"
                                          "1\tindex (genome)\t1767600000000\t100000\n"
                                          "2\treport\t1767600140000\t40000\n");
    for (guint i = 0; i < 6; i++)
        g_string_append_printf(log,
                               "3\ttrim (s%u)\t1767600100000\t10000\n"
                               "4\tmap (s%u)\t1767600110000\t30000\n",
                               i, i);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    takt_assert_near(figure(discovery, 1)->observed, 180, 1e-9);
    takt_assert_near(figure(discovery, 1)->predicted.value, 180, 1e-9);
    TaktDocument *document = discovery->import->document;
    takt_assert_near(takt_test_value(document, "simulation", NULL, "makespan"), 180, 1e-9);
    /* The 6 slots take 300 samples of 40 s in 2,000 s, and the report's batch is no overload. */
    g_autoptr(TaktResult) larger = takt_test_solve(document, "simulation", "samples=300");
    takt_assert_near(takt_result_value(larger, "makespan"), 100 + 2000 + 40, 1e-9);
    g_assert_null(larger->overload);
    /* However many there are, the figures are those of the whole run. */
    g_autoptr(TaktResult) large = takt_test_solve(document, "simulation", "samples=1500");
    takt_assert_near(takt_result_value(large, "resources.executor.utilization"), 10000 / 10140.0,
                     1e-9);
    g_assert_cmpuint(large->warnings->len, ==, 0);
    g_assert_cmpfloat(takt_result_value(large, "warm_up"), ==, 0);
}

/* After `singles`, 6 samples without tags take from 100 s to 140 s. */
static TaktDiscovery *discover_around_samples(const char *singles, const char *const *ticked)
{
    g_autoptr(GString) text = g_string_new("task_id\tname\tstart\trealtime\n");
    g_string_append(text, singles);
    for (guint i = 1; i <= 6; i++)
        g_string_append_printf(text, "9\tmap (%u)\t1767600100000\t40000\n", i);
    g_autoptr(TaktQuery) query = takt_query_new(NULL, NULL, NULL);
    g_autoptr(TaktTable) table = takt_table_parse(text->str, text->len, query, NULL);
    g_autoptr(TaktLog) log = takt_log_read_table(table, NULL, query, ticked, NULL);
    return takt_discover(log, &(TaktDiscoveryOptions){ticked, "s"}, &(TaktRun){0}, NULL);
}

static void test_tasks_side_by_side(void)
{
    const char *singles = "1\tdict (1)\t1767600000000\t5000\n"
                          "2\tunzip (1)\t1767600000100\t19900\n"
                          "3\tindex (1)\t1767600020000\t80000\n"
                          "4\treport (1)\t1767600140000\t30000\n";
    g_autoptr(TaktDiscovery) all = discover_around_samples(singles, NULL);
    g_assert_cmpstrv(all->stations, ((const char *[]){"unzip", "index", "map", "report", NULL}));
    takt_assert_near(figure(all, 1)->predicted.value, 19.9 + 80 + 40 + 30, 1e-9);

    const char *ticked[] = {"index", "map", NULL};
    g_autoptr(TaktDiscovery) some = discover_around_samples(singles, ticked);
    g_assert_cmpstrv(some->stations, ticked);
    takt_assert_near(figure(some, 1)->predicted.value, 80 + 40, 1e-9);
}

static void test_pause_after_single_task(void)
{
    g_autoptr(TaktDiscovery) discovery =
        discover_around_samples("1\tindex\t1767600000000\t30000\n", NULL);
    gboolean is_noted = FALSE;
    for (guint i = 0; i < discovery->import->notes->len; i++)
        is_noted |= g_str_has_prefix(discovery->import->notes->pdata[i], "For 50% of the time");
    g_assert_true(is_noted);
}

/* The samples are trimmed while the index is made, and then wait 90 s for it. */
static void test_task_beside_the_samples(void)
{
    g_autoptr(GString) log = g_string_new("task_id\tname\tstart\trealtime\n"
                                          "1\tindex (genome)\t1767600000000\t100000\n");
    for (guint i = 0; i < 6; i++)
        g_string_append_printf(log,
                               "3\ttrim (s%u)\t1767600000000\t10000\n"
                               "4\tmap (s%u)\t1767600100000\t30000\n",
                               i, i);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    takt_assert_near(figure(discovery, 1)->observed, 130, 1e-9);
    takt_assert_near(takt_test_value(discovery->import->document, "simulation", NULL, "makespan"),
                     130, 1e-9);
    g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
}

/* Each sample waits about equally long for the one slot, which is no time on the way. */
static void test_wait_for_the_executor(void)
{
    g_autoptr(GString) log = g_string_new("task_id\tname\tstart\trealtime\n");
    for (guint i = 0; i < 40; i++)
        g_string_append_printf(log, "%u\t%s (s%u)\t1767600%03u000\t10000\n", i,
                               i < 20 ? "trim" : "map", i % 20, 10 * i);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    takt_assert_near(takt_test_value(discovery->import->document, "simulation",
                                     "executor.servers=4", "makespan"),
                     100, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/stations/named-in-order", test_named_in_order);
    g_test_add_func("/stations/named-against-the-log", test_named_against_the_log);
    g_test_add_func("/stations/named-with-arrivals", test_named_with_arrivals);
    g_test_add_func("/stations/named-with-other-routes", test_named_with_other_routes);
    g_test_add_func("/stations/lost-events", test_lost_events);
    g_test_add_func("/stations/strays-and-stores", test_strays_and_stores);
    g_test_add_func("/stations/product-of-one-station", test_product_of_one_station);
    g_test_add_func("/stations/fixed-repeats", test_fixed_repeats);
    g_test_add_func("/stations/sample", test_sample);
    g_test_add_func("/stations/no-times", test_no_times);
    g_test_add_func("/stations/workflow", test_workflow);
    g_test_add_func("/stations/task-beside-the-samples", test_task_beside_the_samples);
    g_test_add_func("/stations/tasks-that-run-once", test_tasks_that_run_once);
    g_test_add_func("/stations/tasks-side-by-side", test_tasks_side_by_side);
    g_test_add_func("/stations/pause-after-single-task", test_pause_after_single_task);
    g_test_add_func("/stations/wait-for-the-executor", test_wait_for_the_executor);
    return g_test_run();
}

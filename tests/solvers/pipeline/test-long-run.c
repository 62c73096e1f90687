/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long-run figures are right, or say that they have not settled. */
#include "solvers/methods.h"
#include "solvers/pipeline/runs/methods.h"
#include "tests/support/documents.h"
#include "tests/support/folder.h"

static const char *const both_methods[] = {"recurrence", "simulation"};

static TaktDocument *unstated(const char *content)
{
    g_autofree char *body = g_strconcat("<pipeline>", content, "</pipeline>", NULL);
    return takt_test_document(body);
}

static TaktDocument *queue_with(const char *server)
{
    g_autofree char *content =
        g_strdup_printf("<station id='in' kind='arrivals' time='exponential(1)'/>"
                        "<station id='desk' %s/><link from='in' to='desk'/>",
                        server);
    return unstated(content);
}

static TaktResult *solve_with(TaktDocument *document, const char *overrides, TaktRun run)
{
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    g_autoptr(GError) error = NULL;
    run.seed = model->seed;
    run.replications = model->replications;
    TaktResult *result = takt_solve(takt_method_default(model), model, &run, &error);
    g_assert_no_error(error);
    return result;
}

static TaktValue value_at(const TaktResult *result, const char *path)
{
    const TaktEntry *entry = takt_result_find(result, path);
    g_assert_nonnull(entry);
    return entry->value;
}

/* Within two intervals, which are at most `widest` of the truth. */
static void assert_right(const TaktResult *result, const char *path, double truth, double widest)
{
    TaktValue value = value_at(result, path);
    g_assert_false(value.unsettled);
    g_assert_cmpfloat(value.ci95, <=, widest * truth);
    g_assert_cmpfloat_with_epsilon(value.value, truth, 2 * value.ci95 + 1e-9 * truth);
}

static void assert_unsettled(const TaktResult *result, const char *path, const char *cause)
{
    g_assert_true(value_at(result, path).unsettled);
    g_assert_cmpuint(result->warnings->len, ==, 1);
    takt_assert_contains(result->warnings->pdata[0], "not settled");
    takt_assert_contains(result->warnings->pdata[0], cause);
}

static void test_easy(void)
{
    g_autoptr(TaktDocument) document = queue_with("time='exponential(0.5)'");
    for (guint i = 0; i < 4; i++) {
        g_autoptr(TaktResult) result =
            takt_test_solve(document, both_methods[i % 2], i < 2 ? NULL : "items=2000");
        assert_right(result, "latency", 1, 0.04);
        g_assert_cmpuint(result->long_items, ==, 0);
        g_assert_cmpuint(result->warnings->len, ==, 0);
    }
}

static void test_loaded_queue(void)
{
    g_autoptr(TaktDocument) document = queue_with("time='exponential(0.9)'");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
    assert_right(result, "latency", 9, 0.022);
    assert_right(result, "latency_p99", 9 * log(100), 0.08);
    assert_right(result, "wip", 9, 0.025);
    assert_right(result, "links.in->desk.occupancy", 8.1, 0.025);
    assert_right(result, "stations.desk.wait", 8.1, 0.025);
    assert_right(result, "stations.desk.busy", 0.9, 0.003);

    g_autoptr(TaktResult) stated = solve_with(document, "items=10000", (TaktRun){0});
    static const char *const of_the_items[] = {"makespan",   "ac",      "ac_plus",
                                               "throughput", "speedup", "stations.desk.critical"};
    g_assert_cmpuint(stated->long_items, ==, 0);
    for (guint i = 0; i < G_N_ELEMENTS(of_the_items); i++)
        takt_assert_near(takt_result_value(result, of_the_items[i]),
                         takt_result_value(stated, of_the_items[i]), 1e-12);

    g_autoptr(TaktResult) alone = solve_with(
        document, NULL, (TaktRun){.threads = 1, .metrics = (const char *const[]){"latency", NULL}});
    g_assert_cmpfloat(takt_result_value(alone, "latency"), ==,
                      takt_result_value(result, "latency"));
}

static void test_unsettled(void)
{
    g_autoptr(TaktDocument) document = queue_with("time='exponential(0.99)'");
    g_autoptr(TaktResult) limited = solve_with(document, NULL, (TaktRun){.effort = 0.02});
    assert_unsettled(limited, "latency_p99", "load near");
    g_assert_true(value_at(limited, "links.in->desk.occupancy").unsettled);
    g_assert_false(value_at(limited, "cycle_time").unsettled);
    g_assert_false(value_at(limited, "makespan").unsettled);

    g_autoptr(TaktResult) stated = solve_with(document, "items=10000", (TaktRun){0});
    assert_unsettled(stated, "latency", "100000 or more");
    g_autoptr(TaktResult) precise =
        solve_with(document, "items=2000",
                   (TaktRun){.precision = 0.05, .metrics = (const char *const[]){"latency", NULL}});
    assert_unsettled(precise, "latency", "2000 items");
    g_autoptr(TaktResult) timed = solve_with(document, "duration=1000", (TaktRun){0});
    g_assert_cmpuint(timed->warnings->len + timed->long_items, ==, 0);

    g_autoptr(TaktResult) hurried = solve_with(document, NULL, (TaktRun){.hurries = TRUE});
    g_assert_true(hurried->is_rough);
    g_assert_cmpuint(hurried->warnings->len + hurried->long_items, ==, 0);
}

/* Most runs would meet neither, and give a narrow interval around the wrong value. */
static void test_unseen_events(void)
{
    static const char *const servers[] = {"time='0.5' mtbf='1e7' mttr='1e5'",
                                          "time='mix(0.999999, 0.5, 0.000001, 10000)'"};
    for (guint i = 0; i < G_N_ELEMENTS(servers); i++) {
        g_autoptr(TaktDocument) document = queue_with(servers[i]);
        g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){.effort = 0.02});
        assert_unsettled(result, "latency", "“desk” came too seldom");
    }
}

/* The first runs end long before the first break, which stops the desk for a tenth of its time. */
static void test_unseen_shift(void)
{
    g_autoptr(TaktDocument) document = unstated(
        "<calendar id='week'><step length='45000' speed='1'/><step length='5000' speed='0'/>"
        "</calendar><station id='desk' time='1' calendar='week'/>");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){.effort = 4});
    takt_assert_near(takt_result_value(result, "cycle_time"), 1 / 0.9, 0.01);
    g_autoptr(TaktResult) stated = solve_with(document, "items=10000", (TaktRun){0});
    assert_unsettled(stated, "cycle_time", "“desk” came too seldom");
}

/* Every replication starts and stops measuring at the same point of a round. */
static void test_whole_rounds(void)
{
    g_autoptr(TaktDocument) shifts =
        unstated("<calendar id='day'><step length='480' speed='1'/><step length='960' speed='0'/>"
                 "</calendar><station id='a' time='normal(1, 0.1)' calendar='day'/>");
    g_autoptr(TaktDocument) upkeep =
        unstated("<station id='a' time='normal(1, 0.1)' uptime='700' downtime='300'/>");
    static const char *const lengths[] = {NULL, "items=9000"};
    for (guint i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_autoptr(TaktResult) by_day = solve_with(shifts, lengths[i], (TaktRun){0});
        assert_right(by_day, "cycle_time", 3, 0.01);
        g_autoptr(TaktResult) by_work = solve_with(upkeep, lengths[i], (TaktRun){0});
        assert_right(by_work, "cycle_time", 1 / 0.7, 0.01);
    }
}

/* 1,500 items are under way at once, so a run of 2,500 says nothing. */
static void test_long_delay(void)
{
    g_autoptr(TaktDocument) document = queue_with("time='exponential(1500)' workers='unbounded'");
    g_autoptr(TaktResult) result = solve_with(document, "replications=8", (TaktRun){0});
    assert_right(result, "latency", 1500, 0.02);
}

/* A run of 10,000 items ends in the pause, with a long queue that the desk would work off. */
static void test_pause_is_no_overload(void)
{
    static const char *const desks[] = {
        "<calendar id='week'><step length='9000' speed='1'/><step length='2000' speed='0'/>"
        "</calendar><station id='desk' time='0.5' calendar='week'/>",
        "<station id='desk' time='0.5' uptime='9000' downtime='2000' fails='always'/>"};
    for (guint i = 0; i < G_N_ELEMENTS(desks); i++) {
        g_autoptr(TaktDocument) document = takt_test_pipeline(
            10000,
            "%s<station id='in' kind='arrivals' time='exponential(1)'/><link from='in' to='desk'/>",
            desks[i]);
        g_autoptr(TaktResult) result = solve_with(document, "replications=8", (TaktRun){0});
        g_assert_null(result->overload);
        assert_unsettled(result, "latency", "“desk” came too seldom");
    }
}

/* Without places the two pass an item in 1.5 of their means, which only a run can show. */
static void test_overload_with_shifts(void)
{
    g_autoptr(TaktDocument) document =
        unstated("<calendar id='day'><step length='95' speed='1'/><step length='5' speed='0'/>"
                 "</calendar><station id='in' kind='arrivals' time='exponential(1)'/>"
                 "<station id='a' time='exponential(0.8)' calendar='day'/>"
                 "<station id='b' time='exponential(0.8)'/>"
                 "<link from='in' to='a'/><link from='a' to='b'/>");
    g_autoptr(TaktResult) result = solve_with(document, "replications=8", (TaktRun){0});
    g_assert_nonnull(result->overload);
}

/* Four items in five find the desk free; and of the times in turn, the median is the second. */
static void test_repeated_latency(void)
{
    static const struct {
        const char *gap, *time;
        double median;
    } cases[] = {{"exponential(10)", "2", 2},
                 {"exponential(10)", "2.3", 2.3},
                 {"10", "cycle(1, 2, 3)", 2},
                 {"10.1", "cycle(0.3, 1.5, 5)", 1.5}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document =
            takt_test_pipeline(3000,
                               "<station id='in' kind='arrivals' time='%s'/>"
                               "<station id='desk' time='%s'/><link from='in' to='desk'/>",
                               cases[i].gap, cases[i].time);
        g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
        takt_assert_near(takt_result_value(result, "latency_p50"), cases[i].median, 1e-12);
    }
}

/* The buffer is full after 50,000 items. An item then spends 502 beats from its start to its end.
 */
static void test_slow_filling(void)
{
    g_autoptr(TaktDocument) document =
        unstated("<station id='a' time='1'/><station id='b' time='1.01'/>"
                 "<link from='a' to='b' buffer='500'/>");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
    assert_right(result, "latency", 502 * 1.01, 0);
    assert_right(result, "wip", 502, 0);
    assert_right(result, "links.a->b.occupancy", 500, 0);
    assert_right(result, "links.a->b.max_occupancy", 500, 0);
    takt_assert_near(takt_result_value(result, "stations.a.blocked"), 0.01 / 1.01, 1e-6);
    g_autoptr(TaktResult) stated = solve_with(document, "items=10000", (TaktRun){0});
    assert_unsettled(stated, "latency", "fill and empty slowly");
}

/* It is full after 3,000 items, which only a longer run can confirm. */
static void test_stated_and_settled(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(10000, "<station id='a' time='1'/><station id='b' time='1.01'/>"
                                  "<link from='a' to='b' buffer='30'/>");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
    assert_right(result, "latency", 32 * 1.01, 0);
}

/* Filling and draining leave no trace, whatever the workers and the method. */
static void test_steady_beat(void)
{
    g_autoptr(TaktDocument) document =
        unstated("<station id='a' time='2'/><station id='b' time='9' workers='3'/>"
                 "<station id='c' time='4'/><link from='a' to='b' buffer='5'/>"
                 "<link from='b' to='c'/>");
    for (guint i = 0; i < G_N_ELEMENTS(both_methods); i++) {
        g_autoptr(TaktResult) result = takt_test_solve(document, both_methods[i], NULL);
        assert_right(result, "cycle_time", 4, 0);
        assert_right(result, "wip", 10, 0);
        assert_right(result, "stations.a.blocked", 0.5, 0);
        assert_right(result, "stations.b.busy", 0.75, 0);
        assert_right(result, "stations.b.wait", 20, 0);
        assert_right(result, "links.a->b.occupancy", 5, 0);
    }
}

/* An iteration takes five items from “a”, and the buffer is full after 160 iterations. */
static void test_iterations(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1000, "<station id='a' time='1'/><station id='b' time='1.25'/><station id='c' time='0'/>"
              "<station id='d' time='0'/><link from='a' to='b' buffer='200'/>"
              "<link from='b' to='c' consume='5'/><link from='b' to='d'/>");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){.warm_up_share = 0.2});
    assert_right(result, "warm_up", 0.2 * takt_result_value(result, "produced"), 0);
    assert_right(result, "links.a->b.occupancy", 200, 0);
}

/* Without places, two exponential stations pass an item in 1.5 of their means: here 1.005. */
static void test_hidden_overload(void)
{
    g_autoptr(TaktDocument) document =
        unstated("<station id='in' kind='arrivals' time='exponential(1)'/>"
                 "<station id='a' time='exponential(0.67)' scrap='1e-9'/>"
                 "<station id='b' time='exponential(0.67)'/>"
                 "<link from='in' to='a'/><link from='a' to='b'/>");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){.effort = 0.1});
    g_assert_true(result->overload ? !takt_result_find(result, "latency")
                                   : value_at(result, "latency").unsettled);
}

/* An M/M/1 queue with arrivals at a rate of 1.1. */
static void test_unequal_sources(void)
{
    g_autoptr(TaktDocument) document =
        unstated("<station id='often' kind='arrivals' time='exponential(1)'/>"
                 "<station id='seldom' kind='arrivals' time='exponential(10)'/>"
                 "<station id='desk' time='exponential(0.5)' inputs='any'/>"
                 "<link from='often' to='desk'/><link from='seldom' to='desk'/>");
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
    assert_right(result, "cycle_time", 1 / 1.1, 0.01);
    assert_right(result, "latency", 0.5 / 0.45, 0.02);
    assert_right(result, "stations.desk.busy", 0.55, 0.01);
}

/* The server is never idle, and Little's law gives the rest. Its queue grows for 30,000 items. */
static void test_large_population(void)
{
    g_autoptr(TaktDocument) document =
        unstated("<station id='send' time='0.9'/><station id='serve' time='1' scrap='1e-12'/>"
                 "<link from='send' to='serve' buffer='unbounded'/>"
                 "<credit from='serve' to='send' tokens='3000'/>");
    g_autoptr(TaktResult) result = solve_with(document, "replications=2", (TaktRun){.effort = 4});
    g_assert_cmpuint(result->warnings->len, ==, 0);
    takt_assert_near(takt_result_value(result, "latency"), 3000, 1e-3);
}

static void test_percentile_coverage(void)
{
    g_autoptr(TaktDocument) document = queue_with("time='exponential(0.7)'");
    g_autoptr(TaktModel) model = takt_test_model(document, "items=1500");
    TaktRun run = {.replications = 32,
                   .warm_up_share = 0.2,
                   .threads = 1,
                   .metrics = (const char *const[]){"latency", NULL}};
    guint covered = 0;
    for (run.seed = 1; run.seed <= 100; run.seed++) {
        g_autoptr(TaktResult) result = takt_solve(&takt_recurrence_method, model, &run, NULL);
        TaktValue p99 = value_at(result, "latency_p99");
        covered += fabs(p99.value - 0.7 / 0.3 * log(100)) <= p99.ci95;
        g_assert_cmpfloat(p99.ci95, <, p99.value);
    }
    g_assert_cmpuint(covered, >=, 88);
}

/* Replaces FILE in `format` by the path of 200 exponential times of mean 1. */
static char *with_times(TaktTestFolder *folder, GRand *rand, const char *format)
{
    g_autoptr(GString) times = g_string_new("time\n");
    for (guint i = 0; i < 200; i++)
        g_string_append_printf(times, "%.6f\n", -log(1 - g_rand_double(rand)));
    GString *text = g_string_new(format);
    g_string_replace(text, "FILE", takt_test_write(folder, "times.csv", times->str), 0);
    return g_string_free(text, FALSE);
}

static void test_limited_data(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    const TaktRun run = {.threads = 1,
                         .metrics = (const char *const[]){"cycle_time_resampled", NULL}};
    guint plain = 0, wide = 0;
    for (guint i = 0; i < 40; i++) {
        g_autofree char *time =
            with_times(folder, rand, i % 2 ? "sample('FILE')" : "mix(0.5, sample('FILE'), 0.5, 1)");
        g_autoptr(TaktDocument) document =
            takt_test_pipeline(1000, "<station id='a' time=\"%s\"/>", time);
        g_autoptr(TaktResult) result = solve_with(document, NULL, run);
        TaktValue value = value_at(result, "cycle_time_resampled");
        plain += fabs(value.value - 1) <= value_at(result, "cycle_time").ci95;
        wide += fabs(value.value - 1) <= value.ci95;
        g_assert_cmpfloat(value.ci95, <, 0.25);
    }
    g_assert_cmpuint(plain, <=, 20);
    g_assert_cmpuint(wide, >=, 34);
}

static void test_limited_data_of_a_class(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree char *time = with_times(folder, rand, "sample('FILE')");
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(1000,
                           "<class id='x'/><class id='y'/><station id='a' time='1'><for class='y' "
                           "time=\"%s\"/></station>",
                           time);
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
    takt_assert_near(value_at(result, "cycle_time_resampled").ci95, 1.96 * 0.5 / sqrt(200), 0.4);
}

static void test_replay(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree char *time = with_times(folder, rand, "trace('FILE')");
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(200, "<station id='a' time=\"%s\"/>", time);
    g_autoptr(TaktResult) result = solve_with(document, NULL, (TaktRun){0});
    g_assert_cmpuint(result->warnings->len, ==, 1);
    takt_assert_contains(result->warnings->pdata[0], "replays the one run");
    g_assert_null(takt_result_find(result, "latency_resampled"));
}

static void test_jam(void)
{
    g_autoptr(TaktDocument) document = queue_with("time='exponential(0.9)'");
    g_autoptr(TaktModel) fine = takt_test_model(document, NULL);
    g_autoptr(TaktModel) overloaded = takt_test_model(document, "desk.mean=1.2 items=1e9");
    g_assert_null(takt_runs_find_jam(fine, &(TaktRun){.seed = 1}));
    g_autofree char *jam = takt_runs_find_jam(overloaded, &(TaktRun){.seed = 1});
    takt_assert_contains(jam, "overloaded");
}

static TaktResult *glance_at_line(guint stations, guint64 items, double *share, TaktResult **full)
{
    g_autoptr(GString) xml = g_string_new("<station id='s0' time='normal(50, 30)'/>");
    for (guint i = 1; i < stations; i++)
        g_string_append_printf(
            xml, "<station id='s%u' time='normal(50, 30)'/><link from='s%u' to='s%u' buffer='10'/>",
            i, i - 1, i);
    g_autoptr(TaktDocument) document = takt_test_pipeline(items, "%s", xml->str);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    TaktRun run = takt_run_for(model);
    if (full)
        *full = takt_solve(&takt_recurrence_method, model, &run, NULL);
    return takt_runs_glance(&takt_recurrence_method, model, &run, share, NULL);
}

/* A first figure is either within its interval of the full one, or marked. */
static void test_glance(void)
{
    g_autoptr(TaktResult) small_full = NULL;
    g_autoptr(TaktResult) small = glance_at_line(3, 10000, &(double){1}, &small_full);
    g_assert_false(small->is_rough);
    takt_test_assert_same(small, small_full);

    g_autoptr(TaktResult) full = NULL;
    g_autoptr(TaktResult) first = glance_at_line(20, 10000, &(double){1}, &full);
    TaktValue pace = takt_result_find(first, "ac_plus")->value;
    g_assert_true(first->is_rough && !pace.unsettled);
    g_assert_cmpfloat_with_epsilon(pace.value, takt_result_value(full, "ac_plus"), pace.ci95);
    g_assert_true(takt_result_find(first, "latency")->value.unsettled);
    g_assert_true(takt_result_find(first, "stations.s3.busy")->value.unsettled);

    g_autoptr(TaktResult) shortened = glance_at_line(20, 1000000000, &(double){1}, NULL);
    g_assert_true(takt_result_find(shortened, "ac_plus")->value.unsettled);
    g_assert_null(takt_result_find(shortened, "makespan"));
}

/* Nothing of a run that was cut short for want of time passes for a figure of the stated length. */
static void test_hurried_glance(void)
{
    g_autoptr(TaktResult) result = glance_at_line(20, 10000, &(double){0.25}, NULL);
    g_assert_true(result->is_rough);
    g_assert_null(takt_result_find(result, "makespan"));
    g_assert_nonnull(takt_result_find(result, "ac_plus"));
    for (guint i = 0; i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        g_assert_true(entry->value.unsettled || entry->is_trivial);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/long-run/easy", test_easy);
    g_test_add_func("/long-run/loaded-queue", test_loaded_queue);
    g_test_add_func("/long-run/unsettled", test_unsettled);
    g_test_add_func("/long-run/unseen-events", test_unseen_events);
    g_test_add_func("/long-run/unseen-shift", test_unseen_shift);
    g_test_add_func("/long-run/whole-rounds", test_whole_rounds);
    g_test_add_func("/long-run/long-delay", test_long_delay);
    g_test_add_func("/long-run/pause-is-no-overload", test_pause_is_no_overload);
    g_test_add_func("/long-run/overload-with-shifts", test_overload_with_shifts);
    g_test_add_func("/long-run/repeated-latency", test_repeated_latency);
    g_test_add_func("/long-run/slow-filling", test_slow_filling);
    g_test_add_func("/long-run/stated-and-settled", test_stated_and_settled);
    g_test_add_func("/long-run/steady-beat", test_steady_beat);
    g_test_add_func("/long-run/iterations", test_iterations);
    g_test_add_func("/long-run/hidden-overload", test_hidden_overload);
    g_test_add_func("/long-run/unequal-sources", test_unequal_sources);
    g_test_add_func("/long-run/large-population", test_large_population);
    g_test_add_func("/long-run/percentile-coverage", test_percentile_coverage);
    g_test_add_func("/long-run/limited-data", test_limited_data);
    g_test_add_func("/long-run/limited-data-of-a-class", test_limited_data_of_a_class);
    g_test_add_func("/long-run/replay", test_replay);
    g_test_add_func("/long-run/jam", test_jam);
    g_test_add_func("/long-run/glance", test_glance);
    g_test_add_func("/long-run/hurried-glance", test_hurried_glance);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "solvers/pipeline/markov/net.h"
#include "tests/support/documents.h"

/* Stations s0, s1, ... of these means, with `places` between each two. */
static TaktDocument *line(const char *means, guint places)
{
    g_auto(GStrv) each = g_strsplit(means, " ", -1);
    g_autoptr(GString) xml = g_string_new(NULL);
    for (guint i = 0; each[i]; i++) {
        g_string_append_printf(xml, "<station id='s%u' time='exponential(%s)'/>", i, each[i]);
        if (i > 0)
            g_string_append_printf(xml, "<link from='s%u' to='s%u' buffer='%u'/>", i - 1, i,
                                   places);
    }
    return takt_test_pipeline(1000, "%s", xml->str);
}

static double cycle_time(TaktDocument *document)
{
    return takt_test_value(document, "markov", NULL, "cycle_time");
}

/* Two stations are a birth–death chain of places + 3 states. */
static void test_two_stations(void)
{
    g_autoptr(TaktDocument) even = line("1 1", 5);
    g_autoptr(TaktResult) result = takt_test_solve(even, "markov", NULL);
    takt_assert_near(takt_result_value(result, "states"), 8, 0);
    takt_assert_near(takt_result_value(result, "cycle_time"), 8.0 / 7, 1e-12);
    takt_assert_near(takt_result_value(result, "stations.s0.blocked"), 1.0 / 8, 1e-12);
    takt_assert_near(takt_result_value(result, "stations.s1.starved"), 1.0 / 8, 1e-12);
    takt_assert_near(takt_result_value(result, "links.s0->s1.occupancy"), 20.0 / 8, 1e-12);

    /* The chances along these buffers span thousands of powers of ten. */
    g_autoptr(TaktDocument) filling = line("1 3", 20000);
    g_autoptr(TaktDocument) draining = line("3 1", 20000);
    takt_assert_near(cycle_time(filling), 3, 1e-12);
    takt_assert_near(cycle_time(draining), 3, 1e-12);
}

/* A line and its mirror image have the same throughput, and quite different chains. */
static void test_reversal(void)
{
    static const struct {
        const char *forward;
        const char *backward;
        guint places;
    } cases[] = {{"1 1.1 0.9", "0.9 1.1 1", 60},
                 {"1 20 0.01", "0.01 20 1", 60},
                 {"1e-4 1 1e3 2 1e3", "1e3 2 1e3 1 1e-4", 3},
                 {"1 2 3 1 2 1 3", "3 1 2 1 3 2 1", 1}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) forward = line(cases[i].forward, cases[i].places);
        g_autoptr(TaktDocument) backward = line(cases[i].backward, cases[i].places);
        double there = cycle_time(forward), back = cycle_time(backward);
        takt_assert_near(there, back, 1e-9);
    }
}

/* N items round M like stations: a cycle time of (N + M − 1) / N. */
static void test_closed_network(void)
{
    g_autoptr(TaktDocument) ring = takt_test_pipeline(
        10, "<station id='a' time='exponential(1)'/><station id='b' time='exponential(1)'/>"
            "<station id='c' time='gamma(1, 1)'/><link from='a' to='b' buffer='unbounded'/>"
            "<link from='b' to='c' buffer='unbounded'/><credit from='c' to='a' tokens='80'/>");
    takt_assert_near(cycle_time(ring), 82.0 / 80, 1e-10);
}

static void test_instant_station(void)
{
    g_autoptr(TaktDocument) fed =
        takt_test_pipeline(10, "<station id='a' time='0'/><station id='b' time='exponential(2)' "
                               "mtbf='4' mttr='1'/><link from='a' to='b' buffer='1e9'/>");
    takt_assert_near(cycle_time(fed), 2.5, 1e-12);
}

static TaktModel *random_model(GRand *rand)
{
    g_autoptr(TaktDocument) document = takt_test_random_pipeline(
        rand, 20000, TAKT_TEST_WORKERS | TAKT_TEST_CREDITS | TAKT_TEST_UNBOUNDED);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(model));
    for (guint i = 0; i < pipeline->n_stations; i++) {
        TaktStation *station = &pipeline->stations[i];
        int kind = g_rand_int_range(rand, 0, 8);
        station->time.family = kind ? TAKT_FAMILY_EXPONENTIAL : TAKT_FAMILY_CONSTANT;
        station->time.args[0] = kind ? g_rand_double_range(rand, 1, 5) : 0;
        station->mtbf = kind == 1 ? 20 : 0;
        station->mttr = 5;
    }
    return takt_model_with_pipeline(model, pipeline);
}

static void assert_agrees(const TaktResult *exact, const TaktResult *run)
{
    for (guint i = 0; i < exact->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(exact->entries, TaktEntry, i);
        if (g_str_equal(entry->metric->name, "states"))
            continue;
        const TaktEntry *other =
            entry->part
                ? takt_result_find_part(run, entry->metric->group, entry->part, entry->metric->name)
                : takt_result_find(run, entry->metric->name);
        /* The run's filling and draining are worth a few items in 20000. */
        g_assert_cmpfloat_with_epsilon(other->value.value, entry->value.value,
                                       2.5 * other->value.ci95 + 1e-3 * (1 + entry->value.value));
    }
}

static void test_against_recurrence(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    const TaktMethod *markov = takt_method_find(TAKT_KIND_PIPELINE, "markov", NULL);
    for (guint checked = 0; checked < (g_test_thorough() ? 1000 : 40);) {
        g_autoptr(TaktModel) model = random_model(rand);
        g_autoptr(TaktNet) net = takt_net_new(takt_model_pipeline(model));
        if (!takt_method_applies(markov, model, NULL) ||
            takt_net_magnitude(net) > (g_test_thorough() ? 5 : 4))
            continue;
        g_autoptr(GError) error = NULL;
        TaktRun run = takt_run_for(model);
        run.replications = 16;
        g_autoptr(TaktResult) exact = takt_solve(markov, model, &run, &error);
        g_assert_no_error(error);
        g_autoptr(TaktResult) sampled = takt_solve(takt_method_default(model), model, &run, NULL);
        assert_agrees(exact, sampled);
        takt_assert_near(pow(10, takt_net_magnitude(net)), takt_result_value(exact, "states"),
                         0.25);
        checked++;
    }
}

static void assert_refused(TaktDocument *document, const char *overrides, int code,
                           const char *part)
{
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    g_autoptr(GError) error = NULL;
    g_assert_false(
        takt_method_applies(takt_method_find(model->kind, "markov", NULL), model, &error));
    g_assert_error(error, TAKT_ERROR, code);
    takt_assert_contains(error->message, part);
}

static void test_refusals(void)
{
    g_autoptr(TaktDocument) two = line("1 1", 1);
    g_autoptr(TaktDocument) long_line = line("1 1 1 1 1 1 1 1 1 1 1", 997);
    assert_refused(long_line, NULL, TAKT_ERROR_LIMIT, "about 10^30 states");
    assert_refused(two, "all.buffer=2e6", TAKT_ERROR_LIMIT, "about 20");
    assert_refused(two, "s1.workers=1000000", TAKT_ERROR_LIMIT, "about 10^3010");
    assert_refused(two, "all.buffer=unbounded", TAKT_ERROR_UNSUPPORTED, "“s0” can get any number");
    assert_refused(two, "s0.mean=1e-40", TAKT_ERROR_LIMIT, "powers of ten");
    assert_refused(two, "s1.time=3", TAKT_ERROR_UNSUPPORTED, "“s1” takes 3");
    assert_refused(two, "s1.time=1+exponential(1)", TAKT_ERROR_UNSUPPORTED, "“s1” takes");
    assert_refused(two, "s0.send=1", TAKT_ERROR_UNSUPPORTED, "overhead");
    assert_refused(two, "s0->s1.overhead=1", TAKT_ERROR_UNSUPPORTED, "overhead");
    assert_refused(two, "s0.time=0 s1.time=0", TAKT_ERROR_UNSUPPORTED, "some time");
}

static void test_cancel(void)
{
    g_autoptr(TaktDocument) document = line("1 1 1", 100);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    TaktRun run = {
        .on_progress = takt_test_cancel, .progress_data = cancellable, .cancellable = cancellable};
    g_assert_null(takt_solve(takt_method_find(model->kind, "markov", NULL), model, &run, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/markov/two-stations", test_two_stations);
    g_test_add_func("/markov/reversal", test_reversal);
    g_test_add_func("/markov/closed-network", test_closed_network);
    g_test_add_func("/markov/instant-station", test_instant_station);
    g_test_add_func("/markov/against-recurrence", test_against_recurrence);
    g_test_add_func("/markov/refusals", test_refusals);
    g_test_add_func("/markov/cancel", test_cancel);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "tests/support/documents.h"

static void assert_same_spans(const GArray *got, const GArray *wanted)
{
    g_assert_cmpuint(got->len, ==, wanted->len);
    for (guint k = 0; k < got->len; k++) {
        const TaktSpan *a = &g_array_index(got, TaktSpan, k),
                       *b = &g_array_index(wanted, TaktSpan, k);
        g_assert_cmpuint(a->item, ==, b->item);
        takt_assert_near(a->start, b->start, 1e-12);
        takt_assert_near(a->finish, b->finish, 1e-12);
        takt_assert_near(a->leave, b->leave, 1e-12);
    }
}

static void test_same_timeline(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (guint round = 0; round < 300; round++) {
        g_autoptr(TaktDocument) document = takt_test_random_pipeline(
            rand, 70, round % 3 ? TAKT_TEST_EVERYTHING : TAKT_TEST_EVERYTHING & ~TAKT_TEST_RANDOM);
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        g_autoptr(TaktTimeline) simulated = takt_test_timeline(model, "simulation");
        g_autoptr(TaktTimeline) computed = takt_test_timeline(model, "recurrence");
        g_assert_cmpuint(simulated->rows->len, ==, computed->rows->len);
        for (guint i = 0; i < computed->rows->len; i++)
            assert_same_spans(((TaktTimelineRow *)simulated->rows->pdata[i])->spans,
                              ((TaktTimelineRow *)computed->rows->pdata[i])->spans);
    }
}

/* No time is constant here, since ties may send the two critical paths different ways. */
static void test_same_statistics(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (guint round = 0; round < 60; round++) {
        g_autoptr(TaktDocument) document =
            takt_test_random_pipeline(rand, 120,
                                      TAKT_TEST_WORKERS | TAKT_TEST_CREDITS | TAKT_TEST_UNBOUNDED |
                                          (round % 2 ? TAKT_TEST_OVERHEADS : 0));
        g_autoptr(TaktResult) simulated =
            takt_test_solve(document, "simulation", "all.cv=0.2 replications=18");
        g_autoptr(TaktResult) computed =
            takt_test_solve(document, "recurrence", "all.cv=0.2 replications=18");
        g_assert_cmpuint(simulated->entries->len, ==, computed->entries->len);
        for (guint i = 0; i < computed->entries->len; i++) {
            const TaktEntry *a = &g_array_index(simulated->entries, TaktEntry, i),
                            *b = &g_array_index(computed->entries, TaktEntry, i);
            g_assert_cmpstr(a->metric->name, ==, b->metric->name);
            /* With constant overheads, rounding decides whether an item leaves a place just before
             * or just after the next enters, and which of two equal paths is the longer. */
            if (round % 2 == 0 || !(g_str_equal(a->metric->name, "max_occupancy") ||
                                    g_str_equal(a->metric->name, "critical")))
                takt_assert_near(a->value.value, b->value.value, 1e-8);
        }
    }
}

static void test_one_processor(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1000, "<station id='a' time='2' resource='cpu'/><station id='b' time='3' "
              "resource='cpu'/><link from='a' to='b' buffer='1'/><resource id='cpu'/>");
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_assert_cmpstr(takt_method_default(model)->name, ==, "simulation");
    g_autoptr(TaktResult) result = takt_test_solve(document, "simulation", NULL);
    g_assert_cmpfloat(takt_result_value(result, "makespan"), ==, 5000);
    g_assert_cmpfloat(takt_result_value(result, "resources.cpu.utilization"), ==, 1);
    g_assert_cmpfloat(takt_result_value(result, "stations.b.critical"), ==, 0.6);
    takt_assert_near(takt_test_value(document, "simulation", "cpu.discipline=ps", "makespan"), 5000,
                     1e-12);
    g_assert_cmpfloat(takt_test_value(document, "simulation", "cpu.servers=2", "makespan"), ==,
                      3002);
}

/* An M/D/1 queue at half load: 1.5 in order of arrival, and 2 with processor sharing. */
static void test_disciplines(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        20000, "<station id='in' kind='arrivals' time='exponential(2)'/><station id='s' time='1' "
               "workers='1000' resource='cpu'/><link from='in' to='s'/><resource id='cpu'/>");
    takt_assert_near(takt_test_value(document, "simulation", "replications=8", "latency"), 1.5,
                     0.02);
    takt_assert_near(
        takt_test_value(document, "simulation", "replications=8 cpu.discipline=ps", "latency"), 2,
        0.02);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simulation/same-timeline", test_same_timeline);
    g_test_add_func("/simulation/same-statistics", test_same_statistics);
    g_test_add_func("/simulation/one-processor", test_one_processor);
    g_test_add_func("/simulation/disciplines", test_disciplines);
    return g_test_run();
}

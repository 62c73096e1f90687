/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/documents.h"

static void test_never_above(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (guint round = 0; round < 200; round++) {
        g_autoptr(TaktDocument) document = takt_test_random_pipeline(
            rand, round % 4 ? 300 : 1,
            round % 2 ? TAKT_TEST_EVERYTHING : TAKT_TEST_EVERYTHING & ~TAKT_TEST_RANDOM);
        g_autoptr(TaktResult) bound = takt_test_solve(document, "bound", NULL);
        g_autoptr(TaktResult) result = takt_test_solve(document, "recurrence", NULL);
        TaktValue makespan = takt_result_find(result, "makespan")->value;
        double lower = takt_result_value(bound, "lower_bound"),
               skewed = takt_result_value(bound, "skewed_bound");
        g_assert_cmpfloat(lower, ==,
                          fmax(takt_result_value(bound, "phi"), takt_result_value(bound, "omega")));
        g_assert_cmpfloat(lower, <=, skewed);
        g_assert_cmpfloat(skewed, <=, makespan.value * (1 + 1e-12) + 3 * makespan.ci95);
    }
}

/* With constant times the releases become periodic, and 5040 items hold whole periods. */
static void test_cycle_time_is_exact(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    for (guint round = 0; round < 300; round++) {
        g_autoptr(TaktDocument) document =
            takt_test_random_pipeline(rand, 2000, TAKT_TEST_EVERYTHING & ~TAKT_TEST_RANDOM);
        double early = takt_test_value(document, "recurrence", NULL, "makespan");
        double late = takt_test_value(document, "recurrence", "items=7040", "makespan");
        takt_assert_near(takt_test_value(document, "bound", NULL, "cycle_time_bound"),
                         (late - early) / 5040, 1e-9);
    }
}

static void test_short_branch(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        101, "<station id='a' time='1'/><station id='b' time='1'/><station id='c' "
             "time='1'/><station id='d' time='1'/><link from='a' to='b'/><link from='b' "
             "to='c'/><link from='c' to='d'/><link from='a' to='d'/>");
    g_autoptr(TaktResult) bound = takt_test_solve(document, "bound", NULL);
    g_assert_cmpfloat(takt_result_value(bound, "phi"), ==, 4);
    g_assert_cmpfloat(takt_result_value(bound, "omega"), ==, 101);
    g_assert_cmpfloat(takt_result_value(bound, "skewed_bound"), ==, 104);
    g_assert_cmpfloat(takt_result_value(bound, "cycle_time_bound"), ==, 3);
    takt_assert_near(takt_result_value(bound, "theta"), log(101 / 4.0), 1e-15);
    g_assert_cmpfloat(takt_test_value(document, "bound", "a->d.buffer=1", "cycle_time_bound"), ==,
                      1.5);
}

static void test_true_means(void)
{
    g_autoptr(TaktDocument) linear = takt_test_example("linear.takt");
    takt_assert_near(takt_test_value(linear, "bound", "sd=50", "cycle_time_bound"), 54.1657735294,
                     1e-9);
    g_autoptr(TaktDocument) shared = takt_test_pipeline(
        10, "<station id='a' time='2' mtbf='40' mttr='10' resource='r'/><station id='b' time='3' "
            "workers='9' resource='r'/><resource id='r' servers='2'/>");
    g_assert_cmpfloat(takt_test_value(shared, "bound", NULL, "omega"), ==, 27.5);
}

static void test_long_chain(void)
{
    g_autoptr(GString) xml = g_string_new("<station id='s0' time='1'/>");
    for (guint i = 1; i < 10000; i++)
        g_string_append_printf(xml, "<station id='s%u' time='1'/><link from='s%u' to='s%u'/>", i,
                               i - 1, i);
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(10, "%s<credit from='s9999' to='s0' tokens='8'/>", xml->str);
    g_assert_cmpfloat(takt_test_value(document, "bound", NULL, "cycle_time_bound"), ==, 1250);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bound/never-above", test_never_above);
    g_test_add_func("/bound/cycle-time-is-exact", test_cycle_time_is_exact);
    g_test_add_func("/bound/short-branch", test_short_branch);
    g_test_add_func("/bound/true-means", test_true_means);
    g_test_add_func("/bound/long-chain", test_long_chain);
    return g_test_run();
}

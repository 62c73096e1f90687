/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "tests/support/documents.h"

#define THREE_STATIONS                                                                             \
    "<station id='a' time='2'/><station id='b' time='9'/><station id='c' time='1'/>"               \
    "<link from='a' to='b' buffer='4' overhead='50'/><link from='b' to='c'/>"

static void test_by_hand(void)
{
    /* The ticks are 2, 9, 9, 9 and 1; the buffer and its overhead play no part. */
    g_autoptr(TaktDocument) document = takt_test_pipeline(3, THREE_STATIONS);
    takt_assert_near(takt_test_value(document, "lockstep", NULL, "makespan"), 30, 0);
    takt_assert_near(takt_test_value(document, "lockstep", NULL, "speedup"), 36.0 / 30, 1e-12);
    takt_assert_near(takt_test_value(document, "lockstep", "items=1", "makespan"), 12, 0);
    takt_assert_near(takt_test_value(document, "lockstep", "items=305 b.workers=3", "cycle_time"),
                     3, 1e-12);
}

static void test_credit(void)
{
    /* One token: every item passes alone. Two: in three ticks, of 2, 9 and 9, two items pass. */
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(1000, THREE_STATIONS "<credit from='c' to='a' tokens='1'/>");
    takt_assert_near(takt_test_value(document, "lockstep", NULL, "makespan"), 12000, 0);
    takt_assert_near(takt_test_value(document, "lockstep", "c->a.tokens=2", "cycle_time"), 10,
                     2e-3);
    takt_assert_near(takt_test_value(document, "lockstep", "c->a.tokens=3", "cycle_time"), 9, 0);
}

/* The greatest of three exponential times has the mean 1 + 1/2 + 1/3. */
static void test_exponential(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, THREE_STATIONS);
    takt_assert_near(takt_test_value(document, "lockstep",
                                     "a.time=exponential(1) b.time=exponential(1) "
                                     "c.time=exponential(1)",
                                     "cycle_time"),
                     11.0 / 6, 0.005);
}

/* Lock-step is one of the schedules that unbounded buffers allow, on the same draws. */
static void test_never_faster(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint i = 0; i < 100; i++) {
        g_autoptr(TaktDocument) document = takt_test_random_pipeline(
            rand, 100, TAKT_TEST_RANDOM | TAKT_TEST_WORKERS | TAKT_TEST_CREDITS);
        g_assert_cmpfloat(takt_test_value(document, "lockstep", NULL, "makespan") * (1 + 1e-12), >=,
                          takt_test_value(document, "recurrence", "all.buffer=100", "makespan"));
    }
}

static void test_refusal(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(3, THREE_STATIONS);
    g_autoptr(TaktModel) model = takt_test_model(document, "a.kind=arrivals");
    g_autoptr(GError) error = NULL;
    g_assert_false(
        takt_method_applies(takt_method_find(model->kind, "lockstep", NULL), model, &error));
    takt_assert_contains(error->message, "arrivals at “a”");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lockstep/by-hand", test_by_hand);
    g_test_add_func("/lockstep/credit", test_credit);
    g_test_add_func("/lockstep/exponential", test_exponential);
    g_test_add_func("/lockstep/never-faster", test_never_faster);
    g_test_add_func("/lockstep/refusal", test_refusal);
    return g_test_run();
}

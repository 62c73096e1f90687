/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The same file and seed give the same bits, however the work is spread. */
#include "tests/support/documents.h"

#include "solvers/methods.h"
#include "solvers/numerics/vector/lanes.h"
#include "solvers/study/sweep.h"

static TaktResult *solve_on(const TaktModel *model, guint threads)
{
    TaktRun run = takt_run_for(model);
    run.threads = threads;
    return takt_solve(takt_method_default(model), model, &run, NULL);
}

static void test_path(gconstpointer data)
{
    TaktPath path = GPOINTER_TO_INT(data);
    if (!takt_path_is_supported(path)) {
        g_test_skip("this processor lacks the instructions");
        return;
    }
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    for (guint round = 0; round < 40; round++) {
        g_autoptr(TaktDocument) document =
            takt_test_random_pipeline(rand, 300, TAKT_TEST_EVERYTHING);
        g_autoptr(TaktModel) model = takt_test_model(document, "replications=40");
        g_setenv("TAKT_VECTOR", "portable", TRUE);
        g_autoptr(TaktResult) wanted = solve_on(model, 1);
        g_setenv("TAKT_VECTOR", takt_path_name(path), TRUE);
        g_assert_cmpint(takt_path_choose(), ==, path);
        g_autoptr(TaktResult) got = solve_on(model, 2 + round % 3);
        takt_test_assert_same(got, wanted);
    }
    g_unsetenv("TAKT_VECTOR");
}

/* People cite these numbers, so a change to the streams has to be a decision. */
static void test_known_draws(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    g_assert_cmpfloat(takt_test_value(document, "recurrence", NULL, "ac_plus"), ==,
                      64.71156862566653);
    g_assert_cmpfloat(takt_test_value(document, "recurrence", "seed=2", "ac_plus"), !=,
                      takt_test_value(document, "recurrence", NULL, "ac_plus"));
}

static void test_other_stations_keep_their_draws(void)
{
    g_autoptr(TaktDocument) alone = takt_test_pipeline(50, "<station id='b' time='gamma(5, 2)'/>");
    g_autoptr(TaktDocument) joined = takt_test_pipeline(
        50, "<station id='a' time='exponential(1)'/><station id='b' time='gamma(5, 2)'/>");
    g_autoptr(TaktModel) first = takt_test_model(alone, NULL);
    g_autoptr(TaktModel) second = takt_test_model(joined, NULL);
    g_autoptr(TaktTimeline) before = takt_test_timeline(first, "recurrence");
    g_autoptr(TaktTimeline) after = takt_test_timeline(second, "recurrence");
    g_assert_cmpmem(takt_timeline_find(before, "b")->spans->data, 50 * sizeof(TaktSpan),
                    takt_timeline_find(after, "b")->spans->data, 50 * sizeof(TaktSpan));
}

static TaktSweep *new_sweep(TaktDocument *document, const char *overrides, const char *const *texts)
{
    g_autoptr(GPtrArray) variations =
        g_ptr_array_new_with_free_func((GDestroyNotify)takt_variation_free);
    for (; *texts; texts++)
        g_ptr_array_add(variations, takt_variation_parse(*texts, NULL));
    g_autoptr(TaktOverrides) parsed = takt_test_overrides(overrides);
    return takt_sweep_new(document, parsed, variations,
                          takt_method_find(TAKT_KIND_PIPELINE, "recurrence", NULL), NULL);
}

static void test_sweep_equals_solves(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("parallel.takt");
    g_autoptr(TaktSweep) sweep =
        new_sweep(document, "cp2.time=exponential(50) cm3.time=weibull(40,5)",
                  (const char *[]){"all.sd=0:30:10", "places=0,3,unbounded", "items=1,80,200",
                                   "cp1.send=0,5", NULL});
    g_autoptr(GError) error = NULL;
    TaktRun run = {.seed = 1, .replications = 20};
    g_assert_false(takt_sweep_solve(sweep, &run, &error));
    takt_assert_contains(error->message, "places=unbounded");

    g_autoptr(TaktSweep) good =
        new_sweep(document, "cp2.time=exponential(50) cm3.time=weibull(40,5)",
                  (const char *[]){"all.sd=0:30:10", "all.buffer=0,3,unbounded", "items=1,80,200",
                                   "cp1.send=0,5", NULL});
    g_assert_true(takt_sweep_solve(good, &run, NULL));
    g_assert_cmpuint(good->n_points, ==, 72);
    for (guint point = 0; point < good->n_points; point++) {
        g_autoptr(TaktModel) model = takt_sweep_model(good, point, NULL);
        g_autoptr(TaktResult) alone = takt_solve(good->method, model, &run, NULL);
        takt_test_assert_same(good->points[point].result, alone);
    }
}

static void test_sweep_gap(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(6000000, "<station id='in' kind='arrivals' time='2'/><station id='s' "
                                    "time='1'/><link from='in' to='s'/>");
    g_autoptr(TaktSweep) sweep = new_sweep(document, NULL, (const char *[]){"s.time=3,1", NULL});
    TaktRun run = {.seed = 1, .replications = 1, .metrics = (const char *[]){"ac_plus", NULL}};
    g_assert_true(takt_sweep_solve(sweep, &run, NULL));
    takt_assert_contains(sweep->points[0].gap, "overloaded");
    g_assert_cmpfloat(takt_sweep_value(sweep, 1, "ac_plus").value, ==, 2);
}

static void test_cancel(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    g_autoptr(TaktModel) model = takt_test_model(document, "items=1e12");
    for (const char *const *name = (const char *[]){"recurrence", "simulation", NULL}; *name;
         name++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        TaktRun run = {.replications = 64,
                       .metrics = (const char *[]){"ac", NULL},
                       .on_progress = takt_test_cancel,
                       .progress_data = cancellable,
                       .cancellable = cancellable};
        g_assert_null(takt_solve(takt_method_find(model->kind, *name, NULL), model, &run, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (TaktPath path = 0; path < TAKT_N_PATHS; path++) {
        g_autofree char *name = g_strconcat("/repeatability/path-", takt_path_name(path), NULL);
        g_test_add_data_func(name, GINT_TO_POINTER(path), test_path);
    }
    g_test_add_func("/repeatability/known-draws", test_known_draws);
    g_test_add_func("/repeatability/other-stations", test_other_stations_keep_their_draws);
    g_test_add_func("/repeatability/sweep-equals-solves", test_sweep_equals_solves);
    g_test_add_func("/repeatability/sweep-gap", test_sweep_gap);
    g_test_add_func("/repeatability/cancel", test_cancel);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/core/cross-check.h"
#include "solvers/methods.h"
#include "solvers/network/queue.h"
#include "tests/support/documents.h"

#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>

static TaktResult *solve(const char *method, const char *overrides)
{
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_NETWORK);
    return takt_test_solve(document, method, overrides);
}

static double value(const char *method, const char *overrides, const char *path)
{
    g_autoptr(TaktResult) result = solve(method, overrides);
    return takt_result_value(result, path);
}

/* The embedded chain written out as a matrix. */
static TaktFiniteQueue by_matrix(double load, guint places)
{
    guint n = places + 1;
    gsl_matrix *balance = gsl_matrix_calloc(n, n);
    gsl_vector *left = gsl_vector_calloc(n);
    for (guint from = 0; from < n; from++) {
        guint least = from ? from - 1 : 0;
        for (guint to = least; to < places; to++)
            gsl_matrix_set(balance, to, from, gsl_ran_poisson_pdf(to - least, load));
        *gsl_matrix_ptr(balance, from, from) -= 1;
        gsl_matrix_set(balance, places, from, 1);
    }
    gsl_vector_set(left, places, 1);
    gsl_linalg_HH_svx(balance, left);
    double admitted = 1 / (gsl_vector_get(left, 0) + load), occupancy = (1 - admitted) * n;
    for (guint j = 0; j < n; j++)
        occupancy += j * gsl_vector_get(left, j) * admitted;
    gsl_matrix_free(balance);
    gsl_vector_free(left);
    return (TaktFiniteQueue){1 - admitted, admitted, occupancy};
}

static void test_chain(void)
{
    const double loads[] = {0.05, 0.5, 0.97, 1, 1.03, 2, 12, 39, 41};
    const guint places[] = {0, 1, 2, 7, 60, 200};
    for (guint i = 0; i < G_N_ELEMENTS(loads); i++)
        for (guint j = 0; j < G_N_ELEMENTS(places); j++) {
            TaktFiniteQueue got = takt_finite_queue(loads[i], places[j]),
                            wanted = by_matrix(loads[i], places[j]);
            g_assert_cmpfloat_with_epsilon(got.full, wanted.full, 1e-10);
            g_assert_cmpfloat_with_epsilon(got.admitted, wanted.admitted, 1e-10);
            takt_assert_near(got.occupancy, wanted.occupancy, 1e-8);
        }
}

static void test_extremes(void)
{
    takt_assert_near(takt_finite_queue(0.9, 1000).occupancy, 0.9 + 0.81 / 0.2, 1e-12);
    g_assert_cmpfloat(takt_finite_queue(0.9, 1000).full, >, 0);
    g_assert_cmpfloat(takt_finite_queue(0.9, 1000).full, <, 1e-80);
    const double heavy[] = {1.5, 30, 1e3, 1e100};
    for (guint i = 0; i < G_N_ELEMENTS(heavy); i++) {
        TaktFiniteQueue queue = takt_finite_queue(heavy[i], 1000);
        takt_assert_near(queue.admitted * heavy[i], 1, 1e-12);
        takt_assert_near(queue.occupancy, 1000, 2e-3);
    }
    takt_assert_near(value("formula", "rate=1e-200 buffer=1000", "delay"), 6, 1e-12);
    takt_assert_near(value("simulation", "rate=1e-200 replications=2", "delay"), 6, 1e-12);
}

static void test_formula(void)
{
    g_autoptr(TaktResult) result = solve("formula", "rate=0.4 service=2 buffer=2");
    takt_assert_near(takt_result_value(result, "throughput"), 0.540936220912 / 2, 1e-9);
    takt_assert_near(takt_result_value(result, "delay"), 9.14175848235 * 2, 1e-9);
    takt_assert_near(takt_result_value(result, "loss"), 1 - 0.540936220912 / 0.8, 1e-9);
    takt_assert_near(takt_result_value(result, "stages.1.full"), by_matrix(0.8, 2).full, 1e-9);
    g_assert_nonnull(takt_result_find(result, "stages.6.time"));
    g_assert_null(takt_result_find(result, "stages.7.time"));
}

static void test_design_figures(void)
{
    /* ρ / (1 + ρ / (2 − 2ρ)) is greatest at 2 − √2. */
    takt_assert_near(value("formula", "buffer=unbounded service=2 rate=0.1", "best_rate"),
                     (2 - sqrt(2)) / 2, 1e-4);
    g_assert_cmpfloat(value("formula", "buffer=0", "best_rate"), ==, 1);

    double enough = value("formula", "rate=0.9 tolerance=2", "sufficient_buffer");
    double unbounded = value("formula", "rate=0.9 buffer=unbounded", "delay");
    for (int fewer = 0; fewer <= 1; fewer++) {
        g_autofree char *overrides = g_strdup_printf("rate=0.9 buffer=%.0f", enough - fewer);
        gboolean near = value("formula", overrides, "delay") >= 0.98 * unbounded &&
                        value("formula", overrides, "loss") <= 0.02;
        g_assert_cmpint(near, ==, !fewer);
    }
    g_assert_cmpfloat(value("formula", "rate=0.001", "sufficient_buffer"), ==, 0);
    g_assert_true(isnan(value("formula", "rate=1.2", "sufficient_buffer")));
}

/* With one stage nothing blocks and the arrivals are Poisson, so the formula is exact. */
static void test_one_stage(void)
{
    const char *const cases[] = {"size=4 switch=4 rate=0.7 buffer=3",
                                 "size=3 switch=3 rate=0.8 service=2 buffer=20", "size=2 buffer=0",
                                 "size=2 buffer=unbounded"};
    const char *const paths[] = {"delay", "throughput", "loss", "stages.1.occupancy",
                                 "stages.1.full"};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktResult) exact = solve("formula", cases[i]);
        g_autoptr(TaktResult) simulated = solve("simulation", cases[i]);
        g_assert_cmpuint(simulated->warnings->len, ==, 0);
        for (guint j = 0; j < G_N_ELEMENTS(paths); j++) {
            TaktValue got = takt_result_find(simulated, paths[j])->value;
            g_assert_cmpfloat_with_epsilon(got.value, takt_result_value(exact, paths[j]),
                                           2 * got.ci95 + 1e-12);
        }
    }
}

static void test_blocking(void)
{
    g_autoptr(TaktResult) result = solve("simulation", "rate=0.8 buffer=2");
    takt_assert_near(takt_result_value(result, "throughput"), 0.6645, 0.01);
    takt_assert_near(takt_result_value(result, "delay"), 11.143, 0.01);
    takt_assert_near(takt_result_value(result, "stages.1.full"), takt_result_value(result, "loss"),
                     0.03);
    g_assert_cmpfloat(takt_result_value(result, "stages.1.blocked"), >, 0.05);
    g_assert_cmpfloat(takt_result_value(result, "stages.6.blocked"), ==, 0);
}

static void test_threads_and_cancel(void)
{
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_NETWORK);
    g_autoptr(TaktModel) model = takt_test_model(document, "size=27 switch=3 replications=5");
    const TaktMethod *method = takt_method_find(model->kind, "simulation", NULL);
    TaktRun run = takt_run_for(model);
    run.threads = 1;
    g_autoptr(TaktResult) alone = takt_solve(method, model, &run, NULL);
    run.threads = 3;
    g_autoptr(TaktResult) together = takt_solve(method, model, &run, NULL);
    takt_test_assert_same(alone, together);

    g_autoptr(TaktResult) formula = takt_solve(takt_method_default(model), model, &run, NULL);
    g_autoptr(GCancellable) cancellable = run.cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(takt_cross_check_new(formula, model, &run, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_refusals(void)
{
    takt_test_overrides_refused(TAKT_KIND_NETWORK, "size=48", TAKT_ERROR_INVALID, "32 or 64 ports");
    takt_test_overrides_refused(TAKT_KIND_NETWORK, "size=1 switch=4", TAKT_ERROR_INVALID,
                                "; 4 ports");
    takt_test_overrides_refused(TAKT_KIND_NETWORK, "size=2^30 switch=1000", TAKT_ERROR_INVALID,
                                "; 1000000000 ports");
    takt_test_overrides_refused(TAKT_KIND_NETWORK, "switch=1", TAKT_ERROR_INVALID, "at least 2");
    takt_test_overrides_refused(TAKT_KIND_NETWORK, "buffer=unbounded service=4 rate=0.25",
                                TAKT_ERROR_UNSTABLE, "below 0.25");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/network/chain", test_chain);
    g_test_add_func("/network/extremes", test_extremes);
    g_test_add_func("/network/formula", test_formula);
    g_test_add_func("/network/design-figures", test_design_figures);
    g_test_add_func("/network/one-stage", test_one_stage);
    g_test_add_func("/network/blocking", test_blocking);
    g_test_add_func("/network/threads-and-cancel", test_threads_and_cancel);
    g_test_add_func("/network/refusals", test_refusals);
    return g_test_run();
}

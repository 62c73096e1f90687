/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "solvers/study/best.h"
#include "tests/support/documents.h"

/* The total time is the parameter t times the same draws at every point, so all points have one
 * relative interval. */
static TaktStudyResults *solve(const char *variation)
{
    g_autoptr(TaktDocument) document =
        takt_test_document("<parameter name='t' value='1'/><pipeline items='10'>"
                           "<station id='a' time='t * exponential(3)'/></pipeline>");
    g_autoptr(TaktStudy) study = takt_study_new("", variation, NULL, "makespan");
    const TaktMethod *method = takt_method_find(TAKT_KIND_PIPELINE, "recurrence", NULL);
    TaktStudyResults *results = takt_results_for_study(document, NULL, study, method, NULL);
    g_assert_nonnull(results);
    g_assert_true(takt_results_solve(results, &(TaktRun){.seed = 1, .replications = 400}, NULL));
    return results;
}

static double relative_interval(void)
{
    g_autoptr(TaktStudyResults) results = solve("t=1");
    TaktValue value = takt_layer_value(takt_results_layer(results, 0), 0, FALSE);
    return value.ci95 / value.value;
}

/* The relative errors of a quotient add in squares. */
static void test_speedup_interval(void)
{
    g_autoptr(TaktStudyResults) results = solve("t=6,2");
    TaktValue speedup = takt_layer_value(takt_results_layer(results, 0), 1, TRUE);
    takt_assert_near(speedup.value, 3, 1e-9);
    takt_assert_near(speedup.ci95, 3 * G_SQRT2 * relative_interval(), 1e-9);
}

/* Two values of equal intervals cannot be told apart within √2 of those. */
static void test_best_within_chance(void)
{
    double step = relative_interval();
    g_autofree char *variation =
        g_strdup_printf("t=%.9f,1,%.9f,%.9f", 1 + 1.6 * step, 1 + 1.3 * step, 1 + 0.1 * step);
    g_autoptr(TaktStudyResults) results = solve(variation);
    g_autofree char *text =
        takt_layer_describe_best(takt_results_layer(results, 0), TAKT_GOAL_LEAST);
    takt_assert_contains(text, "Least at t=1:");
    takt_assert_contains(text, "2 other settings are within chance");
}

/* In doubles, 0.3 / 0.1 is below 3. */
static void test_range_reaches_its_end(void)
{
    for (guint tenths = 1; tenths <= 30; tenths++) {
        g_autofree char *text = g_strdup_printf("t=0:%u.%u:0.1", tenths / 10, tenths % 10);
        g_autoptr(TaktVariation) variation = takt_variation_parse(text, NULL);
        g_assert_cmpuint(variation->n_values, ==, tenths + 1);
        g_assert_cmpfloat(variation->values[tenths], ==, tenths / 10.0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/results/speedup-interval", test_speedup_interval);
    g_test_add_func("/results/best-within-chance", test_best_within_chance);
    g_test_add_func("/results/range-reaches-its-end", test_range_reaches_its_end);
    return g_test_run();
}

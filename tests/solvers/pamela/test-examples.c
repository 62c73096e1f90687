/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The example programs: their saved studies, and the thesis's figures that they stand for. */
#include "solvers/methods.h"
#include "solvers/study/results.h"
#include "tests/support/programs.h"

static double value_of(const char *example, const char *method, const char *overrides,
                       const char *metric)
{
    g_autoptr(TaktDocument) document = takt_test_example(example);
    return takt_test_value(document, method, overrides, metric);
}

/* The first point of each study stands for the rest, which take seconds. */
static void test_studies(void)
{
    static const char *const examples[] = {"machine-repair.takt", "lu.takt",
                                           "ring.takt",           "transputer.takt",
                                           "vectorisation.takt",  "remapping.takt",
                                           "cache.takt",          "bus.takt",
                                           "crossbar.takt",       "omega-conflicts.takt"};
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(TaktDocument) document = takt_test_example(examples[i]);
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        g_autoptr(GPtrArray) studies = takt_studies_of(document, model);
        g_autoptr(GError) error = NULL;
        TaktRun run = takt_run_for(model);
        g_assert_nonnull(((TaktStudy *)studies->pdata[0])->element);
        g_autoptr(TaktStudyResults) results = takt_results_for_study(
            document, NULL, studies->pdata[0], takt_method_default(model), &error);
        g_assert_no_error(error);
        const TaktLayer *layer = takt_results_layer(results, 0);
        g_assert_true(takt_sweep_solve_range(layer->sweep, 0, 1, &run, NULL));
        g_assert_cmpfloat(takt_layer_value(layer, 0, FALSE).value, >=, 0);
    }
}

/* The server's idle share is Erlang's loss formula, and the slowest client ends a little late. */
static void test_machine_repair(void)
{
    double idle = 1;
    for (int n = 1; n <= 10; n++)
        idle = 10 * idle / (n + 10 * idle);
    double theory = value_of("machine-repair.takt", "bound", "mva=1", "phi");
    takt_assert_near(theory, 2000 * 10 / (1 - idle), 1e-12);
    takt_assert_near(value_of("machine-repair.takt", "simulation", NULL, "makespan"),
                     1.025 * theory, 0.02);
}

static void test_transputer_table(void)
{
    static const struct {
        const char *overrides;
        double seconds;
    } rows[] = {{"near=1 far=0", 0.9}, {"near=0 far=1", 1.5}, {"near=2 far=0", 1.8},
                {"near=0 far=2", 3.0}, {"near=1 far=1", 1.8}, {"near=2 far=1", 2.7},
                {"near=1 far=2", 3.0}, {"near=3 far=3", 5.4}};
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++)
        g_assert_cmpfloat_with_epsilon(
            value_of("transputer.takt", "bound", rows[i].overrides, "lower_bound") / 1e6,
            rows[i].seconds, 0.05);
}

static void test_decisions(void)
{
    g_assert_cmpfloat(value_of("vectorisation.takt", "bound", "N=5 vector=0", "skewed_bound"), ==,
                      20);
    g_assert_cmpfloat(value_of("vectorisation.takt", "bound", "N=5 vector=1", "skewed_bound"), ==,
                      20);
    g_assert_cmpfloat(value_of("omega-conflicts.takt", "bound", "transpose=0", "omega"), ==, 50);
    g_assert_cmpfloat(value_of("omega-conflicts.takt", "bound", "transpose=1", "omega"), ==, 200);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/examples/studies", test_studies);
    g_test_add_func("/examples/machine-repair", test_machine_repair);
    g_test_add_func("/examples/transputer-table", test_transputer_table);
    g_test_add_func("/examples/decisions", test_decisions);
    return g_test_run();
}

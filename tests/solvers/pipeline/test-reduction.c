/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "solvers/pipeline/common/time-algebra.h"
#include "tests/support/documents.h"

#define TASK(id, time) "<station id='" id "' time='" time "'/>"
#define ON_CPU(id, time) "<station id='" id "' time='" time "' resource='cpu'/>"
#define LINK(from, to) "<link from='" from "' to='" to "'/>"
#define CPU "<resource id='cpu'/>"

static double value(const char *body, const char *overrides, const char *path)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "%s", body);
    return takt_test_value(document, "reduction", overrides, path);
}

static void test_maxima(void)
{
    TaktDistribution times[20];
    double harmonic = 0, squares = 0;
    for (guint k = 1; k <= G_N_ELEMENTS(times); k++) {
        times[k - 1] = takt_time_fit(0, 2, 4);
        harmonic += 1.0 / k;
        squares += 1.0 / (k * k);
        TaktDistribution longest = takt_time_max(times, k);
        takt_assert_near(takt_distribution_mean(&longest), 2 * harmonic, k <= 6 ? 1e-4 : 0.01);
        takt_assert_near(takt_distribution_sd(&longest), 2 * sqrt(squares), k <= 6 ? 1e-3 : 0.06);
    }
    takt_assert_near(value(TASK("a", "2") TASK("b", "exponential(1)"), NULL, "makespan"),
                     2 + exp(-2), 1e-4);
    takt_assert_near(value(TASK("a", "uniform(1, 4)") TASK("b", "uniform(1, 4)"), NULL, "makespan"),
                     3, 1e-3);
    takt_assert_near(
        value(TASK("a", "normal(1e9, 1)") TASK("b", "normal(1e9, 1)"), NULL, "makespan") - 1e9,
        1 / sqrt(G_PI), 1e-3);
}

/* Whatever graph it takes, constant times must give the longest path. */
static void test_random_graphs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    const TaktMethod *method = takt_method_find(TAKT_KIND_PIPELINE, "reduction", NULL);
    guint taken = 0, refused = 0;
    for (int trial = 0; trial < 600; trial++) {
        g_autoptr(TaktDocument) document = takt_test_random_pipeline(
            rand, 1, TAKT_TEST_OVERHEADS | TAKT_TEST_WORKERS | TAKT_TEST_CREDITS);
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        if (!takt_method_applies(method, model, NULL)) {
            refused++;
            continue;
        }
        takt_assert_near(takt_test_value(document, "reduction", NULL, "makespan"),
                         takt_test_value(document, "bound", NULL, "phi"), 1e-9);
        taken++;
    }
    g_assert_cmpuint(taken, >, 200);
    g_assert_cmpuint(refused, >, 20);
}

static void test_shapes(void)
{
#define FOUR TASK("a", "1") TASK("b", "2") TASK("c", "4") TASK("d", "8")
    g_assert_cmpfloat(
        value(FOUR LINK("a", "c") LINK("a", "d") LINK("b", "c") LINK("b", "d"), NULL, "makespan"),
        ==, 10);
    g_assert_cmpfloat(value(FOUR LINK("a", "b") LINK("b", "c") LINK("c", "d") LINK("a", "c")
                                LINK("b", "d"),
                            NULL, "makespan"),
                      ==, 15);

    g_autoptr(TaktDocument) document =
        takt_test_pipeline(1, FOUR LINK("a", "c") LINK("a", "d") LINK("b", "d"));
    const char *const cases[][2] = {{NULL, "paths cross"}, {"items=2", "set the items to 1"}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktModel) model = takt_test_model(document, cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_false(
            takt_method_applies(takt_method_find(model->kind, "reduction", NULL), model, &error));
        takt_assert_contains(error->message, cases[i][1]);
    }
}

static void test_sharing(void)
{
    const char *row = CPU ON_CPU("a", "exponential(2)") ON_CPU("b", "3") LINK("a", "b");
    g_assert_cmpfloat(value(row, NULL, "resources.cpu.inflation"), ==, 1);

    /* One server does all the work, in whatever order. */
    const char *abreast = CPU ON_CPU("a", "2") ON_CPU("b", "2") ON_CPU("c", "2") ON_CPU("d", "2");
    takt_assert_near(value(abreast, NULL, "makespan"), 8, 1e-4);
    takt_assert_near(value(abreast, "all.cv=1", "resources.cpu.utilization"), 1, 1e-4);
    takt_assert_near(value(abreast, NULL, "stations.a.response_time"), 8, 1e-4);
    takt_assert_near(value(abreast, NULL, "makespan_unshared"), 2, 1e-12);
    takt_assert_near(value(abreast, "cpu.servers=2", "makespan"), 4, 1e-4);
    takt_assert_near(value(abreast, "cpu.servers=4 all.cv=0.5", "resources.cpu.inflation"), 1,
                     1e-9);

    const char *between =
        CPU TASK("a", "2") ON_CPU("b", "exponential(1)") ON_CPU("c", "exponential(3)")
            TASK("d", "1") LINK("a", "b") LINK("a", "c") LINK("b", "d") LINK("c", "d");
    takt_assert_near(value(between, NULL, "makespan"), 7, 1e-4);
    takt_assert_near(value(CPU ON_CPU("a", "0") ON_CPU("b", "0") TASK("c", "1"), NULL, "makespan"),
                     1, 1e-12);
}

/* Work W meets a Poisson number of repairs R, with mean W / 10. So the variance of a service is
 * (1 + 4 / 10)² Var W + E W / 10 × E R², and E R² is 2 × 4². */
static void test_repairs_add_variance(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(1, "<station id='a' time='gamma(5, 3)' mtbf='10' mttr='4'/>");
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autofree TaktDistribution *service = takt_service_times(takt_model_pipeline(model));
    takt_assert_near(takt_distribution_mean(service), 7, 1e-12);
    takt_assert_near(takt_distribution_sd(service), sqrt(1.96 * 9 + 16), 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reduction/maxima", test_maxima);
    g_test_add_func("/reduction/random-graphs", test_random_graphs);
    g_test_add_func("/reduction/shapes", test_shapes);
    g_test_add_func("/reduction/sharing", test_sharing);
    g_test_add_func("/reduction/repairs-add-variance", test_repairs_add_variance);
    return g_test_run();
}

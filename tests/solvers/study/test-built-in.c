/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The built-in studies of a pipeline plot, whatever has been drawn. */
#include "solvers/methods.h"
#include "solvers/study/results.h"
#include "tests/support/documents.h"

#define PICK(rand, choices) choices[g_rand_int_range(rand, 0, G_N_ELEMENTS(choices))]

static void append_station(GString *body, GRand *rand, guint index, gboolean routed)
{
    static const char *const times[] = {"1",
                                        "exponential(1)",
                                        "normal(1, 0.2)",
                                        "lognormal(1, 2)",
                                        "gamma(1, 3)",
                                        "weibull(1, 1)",
                                        "triangular(0, 1, 2)",
                                        "uniform(0.9, 1.1)",
                                        "0",
                                        "mix(0.9, 0.5, 0.1, exponential(5))"};
    static const char *const scales[] = {"0.001", "0.03", "1", "1"};
    static const char *const rules[] = {"outputs='turns'", "outputs='first-free'",
                                        "outputs='shortest'", "outputs='turns' scrap='0.1'"};
    g_string_append_printf(body, "<station id='s%u' time='%s * %s' ", index, PICK(rand, scales),
                           PICK(rand, times));
    if (index == 0 && g_rand_boolean(rand))
        g_string_append(body, "kind='arrivals' ");
    else if (g_rand_int_range(rand, 0, 4) == 0)
        g_string_append(body, "workers='3' ");
    if (routed)
        g_string_append_printf(body, "inputs='any' %s", PICK(rand, rules));
    g_string_append(body, "/>");
}

static TaktDocument *random_drawing(GRand *rand, gboolean routed)
{
    static const char *const buffers[] = {"0", "3", "unbounded"};
    g_autoptr(GString) body = g_string_new(NULL);
    guint count = (guint)g_rand_int_range(rand, 1, 6);
    for (guint i = 0; i < count; i++)
        append_station(body, rand, i, routed);
    for (guint from = 0; from < count; from++)
        for (guint to = from + 1; to < count; to++)
            if (g_rand_double(rand) < 0.6)
                g_string_append_printf(body, "<link from='s%u' to='s%u' buffer='%s'/>", from, to,
                                       PICK(rand, buffers));
    return takt_test_pipeline(100, "%s", body->str);
}

static TaktStudyResults *solve(TaktDocument *document, const TaktStudy *study)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    TaktStudyResults *results =
        takt_results_for_study(document, NULL, study, takt_method_default(model), &error);
    g_assert_no_error(error);
    takt_results_solve(results, &(TaktRun){.seed = 1, .replications = 2, .threads = 1}, &error);
    g_assert_no_error(error);
    return results;
}

static void test_any_drawing(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint i = 0; i < 60; i++) {
        g_autoptr(TaktDocument) document = random_drawing(rand, i % 2);
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        g_autoptr(GPtrArray) studies = takt_studies_of(document, model);
        g_assert_cmpuint(studies->len, >, 0);
        for (guint k = 0; k < studies->len; k++) {
            g_autoptr(TaktStudyResults) results = solve(document, studies->pdata[k]);
            const TaktSweep *sweep = takt_results_layer(results, 0)->sweep;
            for (guint point = 0; point < sweep->n_points; point++)
                g_assert_cmpstr(sweep->points[point].gap, ==, NULL);
        }
    }
}

static void assert_plots(const char *service, const char *metric)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(100,
                           "<station id='in' kind='arrivals' time='exponential(1)'/>"
                           "<station id='desk' time='%s'/><link from='in' to='desk'/>",
                           service);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(TaktStudy) study = takt_study_find(document, model, "spread", NULL);
    g_autoptr(TaktStudyResults) results = solve(document, study);
    g_assert_cmpstr(takt_results_layer(results, 0)->metric, ==, metric);
}

static void test_arrivals(void)
{
    assert_plots("0.5", "latency");
    assert_plots("2", "ac_plus");
}

static void test_bad_point(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(100, "<station id='a' time='exponential(1)'/>");
    g_autoptr(TaktStudy) study = takt_study_new("", "all.sd=100,0", NULL, NULL);
    g_autoptr(TaktStudyResults) results = solve(document, study);
    const TaktLayer *layer = takt_results_layer(results, 0);
    takt_assert_contains(layer->sweep->points[0].gap, "at most 30 times");
    takt_assert_near(takt_layer_value(layer, 1, FALSE).value, 1, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/built-in/any-drawing", test_any_drawing);
    g_test_add_func("/built-in/arrivals", test_arrivals);
    g_test_add_func("/built-in/bad-point", test_bad_point);
    return g_test_run();
}

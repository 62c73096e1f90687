/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Mixes and sums of times, against closed forms and through each method. */
#include "tests/support/documents.h"

#include "model/base/limits.h"
#include "model/expr/parser.h"
#include "solvers/numerics/cdf.h"

#define HYPEREXPONENTIAL "mix(0.9, exponential(1), 0.1, exponential(11))"

static TaktDistribution time_of(const char *text)
{
    g_autoptr(TaktExpr) expr = takt_expr_parse(text, NULL);
    g_autoptr(GError) error = NULL;
    TaktDistribution time;
    takt_distribution_evaluate(expr, NULL, NULL, &time, &error);
    g_assert_no_error(error);
    return time;
}

static void test_format(void)
{
    static const struct {
        const char *text;
        gboolean needs;
    } cases[] = {
        {"mix * 2", FALSE},
        {"1 + 2 * normal(max(1, 2), 1)", FALSE},
        {"2 * mix(1, 2)", TRUE},
        {"exponential(1) + 1 + uniform(1, 2)", TRUE},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktExpr) expr = takt_expr_parse(cases[i].text, NULL);
        g_assert_cmpint(takt_time_needs_format_2(expr), ==, cases[i].needs);
    }
}

static void test_values(void)
{
    g_auto(TaktDistribution) fixed =
        time_of("mix(0.1, 0.7, 0.2, 0.7, 0.7, 0.7, 0, exponential(1))");
    g_assert_false(takt_distribution_is_random(&fixed));

    g_auto(TaktDistribution) time =
        time_of("1 + 2 * (mix(1/3, 3, 2/3, uniform(4, 8)) + gamma(2, 1))");
    takt_assert_near(takt_distribution_mean(&time), 15, 1e-14);
    takt_assert_near(takt_distribution_sd(&time), 2 * sqrt(8.0 / 9 + 2 + 1), 1e-14);
    takt_assert_near(takt_distribution_least(&time), 7, 1e-14);

    g_autofree char *text = takt_distribution_to_string(&time);
    g_auto(TaktDistribution) again = time_of(text);
    g_auto(TaktDistribution) other =
        time_of("1 + 2 * (mix(1/3, 3, 2/3, uniform(4, 9)) + gamma(2, 1))");
    g_assert_true(takt_distribution_equal(&time, &again));
    g_assert_false(takt_distribution_equal(&time, &other));
}

static void test_cdf(void)
{
    g_auto(TaktDistribution) erlang = time_of("exponential(1) + exponential(1) + exponential(1)");
    g_auto(TaktDistribution) hyper = time_of(HYPEREXPONENTIAL);
    for (int quarters = 0; quarters < 80; quarters++) {
        double x = quarters / 4.0;
        g_assert_cmpfloat_with_epsilon(takt_distribution_cdf(&erlang, x),
                                       1 - exp(-x) * (1 + x + x * x / 2), 1e-4);
        takt_assert_near(takt_distribution_cdf(&hyper, x), 1 - 0.9 * exp(-x) - 0.1 * exp(-x / 11),
                         1e-12);
    }
    g_auto(TaktDistribution) coins = time_of("mix(0.5, 1, 0.5, 2) + mix(0.5, 1, 0.5, 2)");
    double shares[3];
    takt_distribution_bins(&coins, 1.5, 4.5, 3, shares);
    for (guint i = 0; i < 3; i++)
        takt_assert_near(shares[i], i == 1 ? 0.5 : 0.25, 1e-12);
}

/* With arrivals at rate λ, the mean time in the system is E S + λ E S² / 2(1 − λ E S). */
static void test_pollaczek_khinchine(void)
{
    static const struct {
        const char *text;
        double mean;
        double square;
    } cases[] = {
        {HYPEREXPONENTIAL, 2, 26},
        {"exponential(2) + uniform(1, 2)", 3.5, 4 + 1.0 / 12 + 3.5 * 3.5},
        {"exponential(1) + mix(0.5, 0, 0.5, exponential(4))", 3, 22},
        {"mix(0.8, 1, 0.2, 6)", 2, 8},
    };
    static const char *const methods[] = {"recurrence", "simulation"};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document =
            takt_test_pipeline(20000,
                               "<station id='in' kind='arrivals' time='exponential(6)'/>"
                               "<station id='s' time='%s'/><link from='in' to='s'/>",
                               cases[i].text);
        double wanted = cases[i].mean + cases[i].square / (2 * (6 - cases[i].mean));
        for (guint j = 0; j < G_N_ELEMENTS(methods); j++)
            takt_assert_near(takt_test_value(document, methods[j], NULL, "latency"), wanted, 0.02);
    }
}

static void test_methods(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1,
        "<station id='a' time='%s'/><station id='b' time='exponential(2) + uniform(1, 2)'/>"
        "<link from='a' to='b'/>",
        HYPEREXPONENTIAL);
    takt_assert_near(takt_test_value(document, "bound", NULL, "phi"), 5.5, 1e-12);
    takt_assert_near(takt_test_value(document, "reduction", NULL, "makespan"), 5.5, 1e-12);
}

static void test_programs(void)
{
    g_autoptr(TaktDocument) fixed = takt_test_document(
        "<program>param p = 0.9\n"
        "process main = seq (i = 1, 4000) delay(mix(p, exponential(1), 1 - p, 11))</program>");
    takt_assert_near(takt_test_value(fixed, "bound", NULL, "lower_bound"), 8000, 1e-12);
    takt_assert_near(takt_test_value(fixed, "simulation", NULL, "makespan"), 8000, 0.02);

    g_autoptr(TaktDocument) varying = takt_test_document(
        "<program>process main = seq (i = 1, 4) delay(mix(i / 4, 8, 1 - i / 4, 0))</program>");
    takt_assert_near(takt_test_value(varying, "bound", NULL, "lower_bound"), 20, 1e-12);
}

static void test_size_limit(void)
{
    g_autoptr(GString) text = g_string_new("gamma(1, 1)");
    for (guint i = 1; i < TAKT_MAX_DISTRIBUTIONS; i++)
        g_string_append(text, " + gamma(1, 1)");
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(100, "<station id='s' time='%s'/>", text->str);
    takt_assert_near(takt_test_value(document, "recurrence", NULL, "ac"), TAKT_MAX_DISTRIBUTIONS,
                     0.01);

    g_autoptr(TaktExpr) expr = takt_expr_parse(g_string_append(text, " + gamma(1, 1)")->str, NULL);
    g_autoptr(GError) error = NULL;
    g_auto(TaktDistribution) time = {0};
    g_assert_false(takt_distribution_evaluate(expr, NULL, NULL, &time, &error));
    takt_assert_contains(error->message, "at most 100");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/compound/format", test_format);
    g_test_add_func("/compound/values", test_values);
    g_test_add_func("/compound/cdf", test_cdf);
    g_test_add_func("/compound/pollaczek-khinchine", test_pollaczek_khinchine);
    g_test_add_func("/compound/methods", test_methods);
    g_test_add_func("/compound/programs", test_programs);
    g_test_add_func("/compound/size-limit", test_size_limit);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/documents.h"

#include "solvers/numerics/cdf.h"
#include "solvers/numerics/sampling/variates.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define ITEMS 4096
#define DRAWS ((gsize)ITEMS * TAKT_LANES)

static const char *const times[] = {
    "normal(50, 10)",
    "normal(50, 50)",
    "exponential(3)",
    "uniform(2, 7)",
    "triangular(1, 2, 9)",
    "triangular(1, 1, 2)",
    "triangular(0, 4, 4)",
    "lognormal(30, 12)",
    "lognormal(1, 2)",
    "gamma(10, 3)",
    "gamma(1, 1)",
    "gamma(2, 5)",
    "gamma(1000, 1)",
    "weibull(5, 1)",
    "weibull(1, 2)",
    "weibull(100, 0.1)",
    "2 + exponential(4) / 8",
    "exponential(2) + uniform(1, 2)",
    "normal(1000, 1) + normal(1000, 2)",
    "gamma(2, 3) + gamma(2, 2) + weibull(3, 1)",
    "mix(0.9, exponential(1), 0.1, exponential(11))",
    "mix(0, 99, 0.5, gamma(1, 1), 0.5, normal(2, 2), 0, 99)",
    "exponential(1) + mix(0.4, 0, 0.6, exponential(2) + mix(0.5, 0, 0.5, exponential(3)))",
    "1 + 2 * mix(0.3, lognormal(2, 1) + triangular(0, 1, 4), 0.7, 3 + uniform(0, 1) / 2)",
};

static TaktModel *model_of(const char *attributes)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "<station id='s' %s/>", attributes);
    return takt_test_model(document, NULL);
}

/* In blocks of `block`. Free with takt_lanes_free. */
static TaktLanes *draw(const TaktModel *model, guint first_replication, guint block)
{
    TaktSampler sampler;
    TaktLanes *services = takt_lanes_new(TaktLanes, ITEMS);
    takt_sampler_init(&sampler, &takt_model_pipeline(model)->stations[0], 0, 1, first_replication);
    for (guint done = 0; done < ITEMS; done += block)
        takt_sampler_fill(&sampler, MIN(block, ITEMS - done), services + done);
    return services;
}

static void test_distribution(gconstpointer text)
{
    g_autofree char *attribute = g_strdup_printf("time='%s'", (const char *)text);
    g_autoptr(TaktModel) model = model_of(attribute);
    const TaktDistribution *time = &takt_model_pipeline(model)->stations[0].time;
    double *values = (double *)draw(model, 0, ITEMS), sd = takt_distribution_sd(time);
    g_assert_cmpfloat_with_epsilon(gsl_stats_mean(values, 1, DRAWS), takt_distribution_mean(time),
                                   4 * sd / sqrt(DRAWS));
    takt_assert_near(gsl_stats_sd(values, 1, DRAWS), sd,
                     sd > takt_distribution_mean(time) ? 0.1 : 0.02);
    /* Between neighbouring replications, and between successive items. */
    g_assert_cmpfloat(fabs(gsl_stats_correlation(values, 1, values + 1, 1, DRAWS - 1)), <,
                      4 / sqrt(DRAWS));
    g_assert_cmpfloat(
        fabs(gsl_stats_correlation(values, 1, values + TAKT_LANES, 1, DRAWS - TAKT_LANES)), <,
        4 / sqrt(DRAWS));

    /* Kolmogorov and Smirnov's test at the 0.1% level. */
    gsl_sort(values, 1, DRAWS);
    g_assert_cmpfloat(values[0], >=, 0);
    double below[DRAWS / 64];
    for (gsize i = 0; i < DRAWS; i += 64)
        below[i / 64] = values[i];
    takt_distribution_cdfs(time, below, G_N_ELEMENTS(below));
    for (gsize i = 0; i < DRAWS; i += 64)
        if (values[i] > 0)
            g_assert_cmpfloat_with_epsilon(below[i / 64], ((double)i + 0.5) / DRAWS,
                                           1.95 / sqrt(DRAWS));
    takt_assert_near(takt_distribution_cdf(time, takt_distribution_quantile(time, 0.9)), 0.9, 1e-6);
    takt_lanes_free(values);
}

/* Every draw of the outermost thousand, and then ever wider steps through the rest. */
static void test_tails(void)
{
    for (guint32 bits = 0; bits < 0x7fffff00; bits += 1 + bits / 1000) {
        double outside = (bits + 0.5) / 0x1p31, z = gsl_cdf_ugaussian_Qinv(outside / 2);
        Words word = {bits, bits | 0x80000000};
        g_assert_cmpfloat_with_epsilon(normal(word)[0], z, 1.5e-6 * z + 1e-7);
        g_assert_cmpfloat(normal(word)[1], ==, -normal(word)[0]);
        g_assert_cmpfloat_with_epsilon(exponential(word)[0], -log(outside),
                                       5e-7 * -log(outside) + 1e-7);
    }
    takt_assert_near(normal((Words){0})[0], 6.338, 1e-4);
    takt_assert_near(exponential((Words){0})[0], 22.18, 1e-4);
    for (int tenths = -1200; tenths <= 1200; tenths++)
        takt_assert_near(binary_power(floats_of((float)tenths / 10))[0] / exp2((float)tenths / 10),
                         1, 3e-7);
}

/* A service of length d has d / mtbf failures: its variance is 2 d mttr² / mtbf. */
static void test_breakdowns(void)
{
    g_autoptr(TaktModel) model = model_of("time='20' mtbf='10' mttr='3'");
    double *values = (double *)draw(model, 0, ITEMS);
    takt_assert_near(gsl_stats_mean(values, 1, DRAWS), 26, 0.005);
    takt_assert_near(gsl_stats_variance(values, 1, DRAWS), 36, 0.04);
    takt_lanes_free(values);
}

static void test_streams_stand_alone(void)
{
    g_autoptr(TaktModel) model = model_of("time='gamma(2, 5)' mtbf='3' mttr='1'");
    TaktLanes *whole = draw(model, 0, ITEMS), *moved = draw(model, 5, 7);
    for (guint k = 0; k < ITEMS; k++)
        g_assert_cmpmem(&whole[k].lane[5], 11 * sizeof(double), moved[k].lane, 11 * sizeof(double));
    takt_lanes_free(whole);
    takt_lanes_free(moved);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
        g_autofree char *name = g_strcanon(g_strdup(times[i]), G_CSET_a_2_z G_CSET_DIGITS ".", '-');
        g_autofree char *path = g_strconcat("/sampling/", name, NULL);
        g_test_add_data_func(path, times[i], test_distribution);
    }
    g_test_add_func("/sampling/tails", test_tails);
    g_test_add_func("/sampling/breakdowns", test_breakdowns);
    g_test_add_func("/sampling/streams-stand-alone", test_streams_stand_alone);
    return g_test_run();
}

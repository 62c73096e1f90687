/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/fit/fit.h"

#include "tests/support/documents.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#define COUNT 3000

static const TaktRun run = {0};

/* These two use GSL's own forms of the families, as an independent check. */
static double draw(TaktFamily family, double u)
{
    switch (family) {
    case TAKT_FAMILY_NORMAL:
        return 50 + gsl_cdf_gaussian_Pinv(u, 10);
    case TAKT_FAMILY_EXPONENTIAL:
        return gsl_cdf_exponential_Pinv(u, 50);
    case TAKT_FAMILY_UNIFORM:
        return 20 + 60 * u;
    case TAKT_FAMILY_TRIANGULAR:
        return u < 0.25 ? 10 + sqrt(u * 80 * 20) : 90 - sqrt((1 - u) * 80 * 60);
    case TAKT_FAMILY_LOGNORMAL:
        return gsl_cdf_lognormal_Pinv(u, 3, 0.7);
    case TAKT_FAMILY_GAMMA:
        return gsl_cdf_gamma_Pinv(u, 4, 12.5);
    default:
        return gsl_cdf_weibull_Pinv(u, 50, 2.5);
    }
}

static double density(TaktFamily family, const double *args, double x)
{
    double a = args[0], b = args[1], c = args[2], variance = log1p(b * b / (a * a));
    switch (family) {
    case TAKT_FAMILY_NORMAL:
        return gsl_ran_gaussian_pdf(x - a, b);
    case TAKT_FAMILY_EXPONENTIAL:
        return gsl_ran_exponential_pdf(x, a);
    case TAKT_FAMILY_UNIFORM:
        return x < a * (1 - 1e-12) || x > b * (1 + 1e-12) ? 0 : 1 / (b - a);
    case TAKT_FAMILY_TRIANGULAR:
        return fmax(0, 2 / (c - a) * (x < b ? (x - a) / (b - a) : (c - x) / (c - b)));
    case TAKT_FAMILY_LOGNORMAL:
        return gsl_ran_lognormal_pdf(x, log(a) - variance / 2, sqrt(variance));
    case TAKT_FAMILY_GAMMA:
        return gsl_ran_gamma_pdf(x, a * a / (b * b), b * b / a);
    default:
        return gsl_ran_weibull_pdf(x, a / tgamma(1 + 1 / c), c);
    }
}

static double log_likelihood(TaktDistribution distribution, const double *x)
{
    if (distribution.family == TAKT_FAMILY_WEIBULL)
        distribution.args[2] = takt_weibull_shape(distribution.args[1] / distribution.args[0]);
    double sum = 0;
    for (guint i = 0; i < COUNT; i++)
        sum += log(density(distribution.family, distribution.args, x[i]));
    return sum;
}

static void assert_maximal(const TaktCandidate *candidate, const double *x)
{
    takt_assert_near(candidate->log_likelihood, log_likelihood(candidate->distribution, x), 1e-7);
    for (guint i = 0; i < 2 * takt_family_info(candidate->distribution.family)->n_args; i++) {
        TaktDistribution nudged = candidate->distribution;
        nudged.args[i / 2] *= i % 2 ? 1.003 : 0.997;
        if (takt_distribution_check(&nudged, NULL))
            g_assert_cmpfloat(log_likelihood(nudged, x), <=, candidate->log_likelihood + 1e-3);
    }
}

static double *sample_of(TaktFamily family, guint count)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(11);
    double *x = g_new(double, count);
    for (guint i = 0; i < count; i++)
        x[i] = draw(family, g_rand_double(rand));
    return x;
}

static void test_each_family_wins(void)
{
    for (TaktFamily family = TAKT_FAMILY_NORMAL; family <= TAKT_FAMILY_WEIBULL; family++) {
        g_autofree double *x = sample_of(family, COUNT);
        g_autoptr(TaktFit) fit = takt_fit_new(x, COUNT, &run, NULL);
        g_assert_cmpuint(fit->candidates->len, ==, 7);
        g_assert_cmpint(takt_fit_candidate(fit, 0)->distribution.family, ==, family);
        g_assert_cmpfloat(takt_fit_candidate(fit, 0)->ks_p, >, 0.05);
        g_assert_cmpfloat(takt_fit_candidate(fit, 6)->ks_p, <, 1e-6);
        g_assert_cmpuint(fit->warnings->len, ==, 0);
        for (guint i = 0; i < 7; i++)
            assert_maximal(takt_fit_candidate(fit, i), x);
    }
}

static void test_by_hand(void)
{
    g_autoptr(TaktFit) fit = takt_fit_new((double[]){4, 0, 1, 3, 2}, 5, &run, NULL);
    const TaktCandidate *best = takt_fit_candidate(fit, 0);
    g_assert_cmpstr(best->expression, ==, "uniform(0, 4)");
    takt_assert_near(best->aic, 4 + 10 * log(4), 1e-12);
    takt_assert_near(best->ks, 0.2, 1e-12);
    takt_assert_near(fit->autocorrelation, -3.0 / 10, 1e-12);
    takt_assert_contains(fit->warnings->pdata[0], "Some times are 0");
}

static void test_autocorrelation(void)
{
    g_autofree double *x = sample_of(TAKT_FAMILY_NORMAL, COUNT);
    for (guint i = 1; i < COUNT; i++)
        x[i] = 0.6 * x[i - 1] + 0.4 * x[i];
    g_autoptr(TaktFit) fit = takt_fit_new(x, COUNT, &run, NULL);
    takt_assert_near(fit->autocorrelation, 0.6, 0.1);
    takt_assert_contains(fit->warnings->pdata[0], "only the trace is faithful");
}

static void test_extremes(void)
{
    g_autoptr(GError) constant = NULL, few = NULL;
    g_assert_null(takt_fit_new((double[]){2, 2, 2, 2, 2}, 5, &run, &constant));
    takt_assert_contains(constant->message, "use the constant 2");
    g_assert_null(takt_fit_new((double[]){1, 2}, 2, &run, &few));
    takt_assert_contains(few->message, "at least 5");

    static const double cases[][5] = {{1e9, 1e9 + 1, 1e9 + 2, 1e9 + 3, 1e9 + 5},
                                      {1e-300, 1e-30, 1, 1e50, 1e100},
                                      {0, 0, 0, 0, 1},
                                      {1, 1, 1, 1, 2},
                                      {1e-9, 1, 1, 1, 1}};
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_PIPELINE);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktFit) fit = takt_fit_new(cases[i], 5, &run, NULL);
        for (guint rank = 0; rank < fit->candidates->len; rank++) {
            const TaktCandidate *candidate = takt_fit_candidate(fit, rank);
            g_auto(TaktDistribution) time = {0};
            g_assert_true(
                takt_document_evaluate_time(document, NULL, candidate->expression, &time, NULL));
            takt_assert_near(takt_distribution_sd(&time),
                             takt_distribution_sd(&candidate->distribution), 0.01);
        }
    }
}

static gboolean warns_of_mean(double longest)
{
    double times[400];
    for (guint i = 0; i < G_N_ELEMENTS(times); i++)
        times[i] = gsl_cdf_lognormal_Pinv((i * 157 % 400 + 0.5) / 400, 0, 0.5);
    times[0] = longest;
    g_autoptr(TaktFit) fit = takt_fit_new(times, G_N_ELEMENTS(times), &(TaktRun){0}, NULL);
    for (guint i = 0; i < fit->warnings->len; i++)
        if (strstr(fit->warnings->pdata[i], "measured mean"))
            return TRUE;
    return FALSE;
}

/* One time that doubles the mean hardly moves the fit. */
static void test_mean_missed(void)
{
    g_assert_false(warns_of_mean(4));
    g_assert_true(warns_of_mean(450));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fit/each-family-wins", test_each_family_wins);
    g_test_add_func("/fit/by-hand", test_by_hand);
    g_test_add_func("/fit/autocorrelation", test_autocorrelation);
    g_test_add_func("/fit/extremes", test_extremes);
    g_test_add_func("/fit/mean-missed", test_mean_missed);
    return g_test_run();
}

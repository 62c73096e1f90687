/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/fit/fit.h"

#include "model/base/number.h"
#include "solvers/fit/likelihood.h"
#include "solvers/numerics/cdf.h"

#include <float.h>
#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <langinfo.h>
#include <math.h>

#define MIN_VALUES 5
#define MAX_MEAN_ERROR 0.05
#define FEW 30
#define DIGITS 5
#define LAGS 10
#define LEVEL 0.01
#define NOTICEABLE 0.05 /* of a correlation: with millions of times, any is significant */

/* For reading, so with the locale's decimal mark: to a German, 5.475 is over five thousand. */
static TaktNumberText shown(double value, int digits)
{
    TaktNumberText number = takt_number_rounded(value, digits);
    g_strdelimit(number.text, ".", *nl_langinfo(RADIXCHAR) == ',' ? ',' : '.');
    return number;
}

/* Ljung and Box: Q = n (n + 2) Σ r(k)² / (n − k) is χ² with as many degrees of freedom as lags. */
static void test_independence(TaktFit *fit, const double *x)
{
    gsize n = fit->count;
    guint lags = CLAMP(n / 5, 1, LAGS), strongest = 1;
    double r[LAGS + 1] = {0}, q = 0;
    for (gsize i = 0; i < n; i++)
        for (guint k = 1; k <= lags && k <= i; k++)
            r[k] += (x[i] - fit->mean) * (x[i - k] - fit->mean);
    for (guint k = 1; k <= lags; k++) {
        r[k] /= (double)n * fit->sd * fit->sd;
        q += (double)n * (double)(n + 2) * r[k] * r[k] / (double)(n - k);
        strongest = fabs(r[k]) > fabs(r[strongest]) ? k : strongest;
    }
    fit->autocorrelation = r[1];
    fit->autocorrelated = q > gsl_cdf_chisq_Qinv(LEVEL, lags) && fabs(r[strongest]) >= NOTICEABLE;
    if (fit->autocorrelated)
        g_ptr_array_add(
            fit->warnings,
            g_strdup_printf(_("The times are autocorrelated (%s at lag %u). A distribution loses "
                              "their order, so only the trace is faithful."),
                            shown(r[strongest], 2).text, strongest));
}

/* One from each of equal stretches: a fixed step could fall in with a period of the times. */
static void choose_points(TaktFit *fit, const double *values)
{
    guint n = MIN(fit->count, TAKT_FIT_POINTS);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    fit->sorted = g_array_sized_new(FALSE, FALSE, sizeof(double), n);
    for (guint64 i = 0; i < n; i++) {
        gsize from = i * fit->count / n, to = (i + 1) * fit->count / n;
        g_array_append_val(fit->sorted, values[from + g_rand_int(rand) % (to - from)]);
    }
    gsl_sort((double *)fit->sorted->data, 1, n);
    if (n < fit->count)
        g_ptr_array_add(
            fit->warnings,
            g_strdup_printf(_("The families were fitted to %u times drawn from all %zu."), n,
                            fit->count));
}

/* Kolmogorov's series, with Stephens's correction for few values. */
static double kolmogorov_p(double distance, guint n)
{
    double z = distance * (sqrt(n) + 0.12 + 0.11 / sqrt(n)), p = 0;
    if (z < 0.2)
        return 1;
    for (int k = 1; k <= 50; k++)
        p += (k % 2 ? 2 : -2) * exp(-2 * k * k * z * z);
    return CLAMP(p, 0, 1);
}

/* NAN if the distribution function cannot be computed. */
static double ks_distance(const TaktDistribution *distribution, const double *x, guint n)
{
    /* Finding a Weibull's shape from its spread is slow, so it is done once. */
    const double *args = distribution->args;
    double shape =
        distribution->family == TAKT_FAMILY_WEIBULL ? takt_weibull_shape(args[1] / args[0]) : 0;
    double scale = shape > 0 ? args[0] / tgamma(1 + 1 / shape) : 0, distance = 0;
    for (guint i = 0; i < n; i++) {
        double below = shape > 0 ? gsl_cdf_weibull_P(x[i], scale, shape)
                                 : takt_distribution_cdf(distribution, x[i]);
        if (isnan(below))
            return NAN;
        /* A clipped normal jumps at 0. */
        double before = x[i] > 0 ? below : 0;
        distance = fmax(distance, fmax((i + 1.0) / n - below, before - (double)i / n));
    }
    return distance;
}

/* With digits enough to show the spread beside the mean. */
static char *rounded_expression(const TaktFit *fit, const TaktDistribution *distribution)
{
    const TaktFamilyInfo *info = takt_family_info(distribution->family);
    int digits = DIGITS + (int)fmax(0, floor(log10(fit->mean / fit->sd)) - 1);
    TaktDistribution rounded = *distribution;
    for (guint i = 0; i < info->n_args; i++)
        rounded.args[i] = g_ascii_strtod(takt_number_rounded(rounded.args[i], digits).text, NULL);
    return takt_distribution_to_string(&rounded);
}

/* `scaled` are the points over their mean. */
static void add_candidate(TaktFit *fit, TaktFamily family, const double *scaled, const TaktRun *run)
{
    guint n = fit->sorted->len, n_args = takt_family_info(family)->n_args;
    TaktEstimate estimate = takt_estimate(family, scaled, n, run);
    TaktCandidate candidate = {
        .distribution = takt_distribution_constant(0),
        .log_likelihood = estimate.log_likelihood - n * log(fit->mean),
    };
    candidate.distribution.family = family;
    double sum = candidate.log_likelihood;
    for (guint i = 0; i < n_args; i++)
        sum += candidate.distribution.args[i] = estimate.args[i] * fit->mean;
    gboolean valid = isfinite(sum) && takt_distribution_check(&candidate.distribution, NULL);
    if (valid)
        candidate.ks = ks_distance(&candidate.distribution, (const double *)fit->sorted->data, n);
    if (!valid || isnan(candidate.ks)) {
        g_ptr_array_add(
            fit->warnings,
            g_strdup_printf(_("No %s distribution that Takt can draw from suits these times."),
                            takt_family_info(family)->name));
        return;
    }
    candidate.aic = 2 * n_args - 2 * candidate.log_likelihood;
    candidate.ks_p = kolmogorov_p(candidate.ks, n);
    candidate.expression = rounded_expression(fit, &candidate.distribution);
    g_array_append_val(fit->candidates, candidate);
}

static int by_aic(gconstpointer a, gconstpointer b)
{
    double first = ((const TaktCandidate *)a)->aic, second = ((const TaktCandidate *)b)->aic;
    return (first > second) - (first < second);
}

static void clear_candidate(gpointer candidate)
{
    g_free(((TaktCandidate *)candidate)->expression);
}

/* The likelihood follows the bulk of the times, but a pipeline's pace follows their mean. */
static void check_mean(TaktFit *fit)
{
    const TaktCandidate *best = takt_fit_candidate(fit, 0);
    double mean = takt_distribution_mean(&best->distribution);
    if (fabs(mean - fit->mean) > MAX_MEAN_ERROR * fit->mean)
        g_ptr_array_add(fit->warnings,
                        g_strdup_printf(_("The best fit has a mean of %s, but the measured mean is "
                                          "%s, so it would give the wrong pace. Use the measured "
                                          "times themselves."),
                                        shown(mean, 3).text, shown(fit->mean, 3).text));
}

static gboolean fit_families(TaktFit *fit, const TaktRun *run, GError **error)
{
    guint n = fit->sorted->len;
    g_autofree double *scaled = g_new(double, n);
    for (guint i = 0; i < n; i++)
        scaled[i] = g_array_index(fit->sorted, double, i) / fit->mean;
    gboolean zeros = !(g_array_index(fit->sorted, double, 0) / fit->mean > 0);
    if (zeros)
        g_ptr_array_add(
            fit->warnings,
            g_strdup(
                _("Some times are 0, which rules out the lognormal, gamma and Weibull families.")));
    for (TaktFamily family = TAKT_FAMILY_NORMAL;
         family <= (zeros ? TAKT_FAMILY_TRIANGULAR : TAKT_FAMILY_WEIBULL); family++) {
        add_candidate(fit, family, scaled, run);
        if (!takt_run_continues(run, error))
            return FALSE;
    }
    g_array_sort(fit->candidates, by_aic);
    if (fit->candidates->len == 0)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("no family suits these times; use them as they are"));
    if (n < FEW)
        g_ptr_array_add(fit->warnings,
                        g_strdup(_("So few times can hardly tell the families apart.")));
    if (takt_fit_candidate(fit, 0)->ks_p < LEVEL && takt_fit_candidate(fit, 0)->ks > 0.02)
        g_ptr_array_add(
            fit->warnings,
            g_strdup(
                _("Even the best family fits poorly. The measured times themselves are closer.")));
    check_mean(fit);
    return TRUE;
}

TaktFit *takt_fit_new(const double *values, gsize count, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(run != NULL, NULL);

    if (count < MIN_VALUES) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("fitting needs at least %d times"),
                    MIN_VALUES);
        return NULL;
    }
    g_autoptr(TaktFit) fit = g_new0(TaktFit, 1);
    fit->candidates = g_array_new(FALSE, FALSE, sizeof(TaktCandidate));
    g_array_set_clear_func(fit->candidates, clear_candidate);
    fit->warnings = g_ptr_array_new_with_free_func(g_free);
    fit->count = count;
    fit->mean = gsl_stats_mean(values, 1, count);
    fit->sd = gsl_stats_sd_with_fixed_mean(values, 1, count, fit->mean);
    gsl_stats_minmax(&fit->low, &fit->high, values, 1, count);
    choose_points(fit, values);
    double spread = g_array_index(fit->sorted, double, fit->sorted->len - 1) -
                    g_array_index(fit->sorted, double, 0);
    if (!(spread > 1e-9 * fit->mean && fit->sd > 1e-100)) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("the times do not vary, so there is nothing to fit; use the constant %s"),
                    takt_number_rounded(fit->mean, 10).text);
        return NULL;
    }
    test_independence(fit, values);
    return fit_families(fit, run, error) ? g_steal_pointer(&fit) : NULL;
}

void takt_fit_free(TaktFit *fit)
{
    g_return_if_fail(fit != NULL);

    g_array_unref(fit->sorted);
    g_array_unref(fit->candidates);
    g_ptr_array_unref(fit->warnings);
    g_free(fit);
}

char *takt_fit_summary(const TaktFit *fit, const char *unit)
{
    g_return_val_if_fail(fit != NULL, NULL);

    g_autofree char *mean = g_strjoin(" ", shown(fit->mean, DIGITS).text, unit, NULL);
    return g_strdup_printf(ngettext("%zu time: mean %s, standard deviation %s, from %s to %s",
                                    "%zu times: mean %s, standard deviation %s, from %s to %s",
                                    fit->count),
                           fit->count, mean, shown(fit->sd, DIGITS).text,
                           shown(fit->low, DIGITS).text, shown(fit->high, DIGITS).text);
}

GStrv takt_fit_ranking_row(const TaktFit *fit, guint row)
{
    g_return_val_if_fail(fit != NULL, NULL);

    if (row == 0)
        return g_strdupv((char *[]){_("Distribution"), _("AIC above best"), _("K-S distance"),
                                    _("p-value"), NULL});
    const TaktCandidate *candidate = takt_fit_candidate(fit, row - 1);
    TaktNumberText aic =
        shown(round(10 * (candidate->aic - takt_fit_candidate(fit, 0)->aic)) / 10, DBL_DIG);
    TaktNumberText ks = shown(candidate->ks, 2), p = shown(candidate->ks_p, 2);
    g_autofree char *tiny = g_strconcat("< ", shown(0.001, 1).text, NULL);
    return g_strdupv((char *[]){candidate->expression, aic.text, ks.text,
                                candidate->ks_p < 0.001 ? tiny : p.text, NULL});
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/fit/likelihood.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define GOLDEN 0.6180339887498949

static const TaktEstimate no_estimate = {.log_likelihood = NAN};

static TaktEstimate normal(const double *x, guint n)
{
    double mean = gsl_stats_mean(x, 1, n), sd = gsl_stats_sd_with_fixed_mean(x, 1, n, mean);
    return (TaktEstimate){{mean, sd}, -(double)n * (log(sd) + (1 + log(2 * G_PI)) / 2)};
}

static TaktEstimate lognormal(const double *logs, guint n)
{
    TaktEstimate inner = normal(logs, n);
    double mu = inner.args[0], variance = inner.args[1] * inner.args[1],
           mean = exp(mu + variance / 2);
    return (TaktEstimate){{mean, mean * sqrt(expm1(variance))}, inner.log_likelihood - n * mu};
}

/* The shape k solves ln k − ψ(k) = s, with s = ln(mean) − mean(ln x); it lies between 1 / 2s and
 * 1 / s. Past k = 10⁴ the terms cancel, and their series take over. */
static TaktEstimate gamma_family(const double *x, const double *logs, guint n)
{
    double mean = gsl_stats_mean(x, 1, n), s = 0;
    for (guint i = 0; i < n; i++) {
        double excess = x[i] / mean - 1;
        s += (excess - (fabs(excess) < 0.5 ? log1p(excess) : logs[i] - log(mean))) / n;
    }
    if (!(s > 0 && isfinite(s)))
        return no_estimate;
    double low = 0.5 / s, high = 1 / s, k = low + 1.0 / 6;
    for (int step = 0; step < 60 && low < 1e4; step++) {
        k = (low + high) / 2;
        gsl_sf_result psi;
        if (gsl_sf_psi_e(k, &psi) != GSL_SUCCESS)
            return no_estimate;
        if (log(k) - psi.val > s)
            low = k;
        else
            high = k;
    }
    /* k ln k − k − ln Γ(k), by way of Stirling's correction. */
    gsl_sf_result correction;
    if (gsl_sf_gammastar_e(k, &correction) != GSL_SUCCESS)
        return no_estimate;
    double norm = log(k / (2 * G_PI)) / 2 - log(correction.val);
    return (TaktEstimate){{mean, mean / sqrt(k)}, n * (norm - k * s - gsl_stats_mean(logs, 1, n))};
}

/* The shape k solves Σ xᵏ ln x / Σ xᵏ − 1 / k = mean(ln x), whose left side rises with k. Powers
 * are taken of x over the greatest, so that none overflows. */
static TaktEstimate weibull(const double *logs, guint n)
{
    double top = logs[n - 1], mean_log = gsl_stats_mean(logs, 1, n);
    double low = 1 / (top - mean_log), high = 100 * low, k = low, sum = 0;
    for (int step = 0; step < 40; step++) {
        double weighted = 0;
        k = sqrt(low * high);
        sum = 0;
        for (guint i = 0; i < n; i++) {
            double power = exp(k * (logs[i] - top));
            sum += power;
            weighted += power * (logs[i] - mean_log);
        }
        if (weighted / sum < 1 / k)
            low = k;
        else
            high = k;
    }
    double log_scale = top + log(sum / n) / k, first = tgamma(1 + 1 / k),
           mean = exp(log_scale) * first;
    double cv = k > 1e5 ? G_PI / sqrt(6) / k : sqrt(tgamma(1 + 2 / k) / (first * first) - 1);
    return (TaktEstimate){{mean, mean * cv},
                          n * (log(k) + k * (mean_log - log_scale) - mean_log - 1)};
}

/* For given ends the best mode is one of the values (Oliver, "A maximum likelihood oddity"). The
 * ends lie beyond the values by the range times e to the `gaps`, and never below 0. */
static TaktEstimate triangle_within(const double *x, guint n, const double gaps[2])
{
    double range = x[n - 1] - x[0];
    double low = fmax(0, x[0] - range * exp(gaps[0])), high = x[n - 1] + range * exp(gaps[1]);
    double rising = 0, falling = 0, best = -INFINITY, mode = x[0];
    for (guint r = 0; r < n; r++) {
        double up = log(x[r] - low), down = log(high - x[r]);
        /* Σ over i < r of ln((xᵢ − low) / (mode − low)), and the same for i > r, less a constant.
         */
        falling += down;
        double sum = (r && x[0] < x[r] ? rising - r * up : 0) - falling - (n - 1 - r) * down;
        if (sum > best) {
            best = sum;
            mode = x[r];
        }
        rising += up;
    }
    return (TaktEstimate){{low, mode, high}, best + falling + n * log(2 / (high - low))};
}

static TaktEstimate triangular(const double *x, guint n, const TaktRun *run)
{
    double gaps[2] = {-3, -3};
    for (int pass = 0; pass < 6 && takt_run_continues(run, NULL); pass++) {
        double *gap = &gaps[pass % 2], a = -20, b = 1, inner = *gap = b - GOLDEN * (b - a);
        double at_inner = triangle_within(x, n, gaps).log_likelihood;
        /* Golden section: the next point mirrors the better one within the bracket. */
        for (int step = 0; step < 20; step++) {
            double other = *gap = a + b - inner,
                   at_other = triangle_within(x, n, gaps).log_likelihood;
            double worse = at_other > at_inner ? inner : other;
            inner = at_other > at_inner ? other : inner;
            at_inner = fmax(at_inner, at_other);
            if (worse < inner)
                a = worse;
            else
                b = worse;
        }
        *gap = inner;
    }
    return triangle_within(x, n, gaps);
}

TaktEstimate takt_estimate(TaktFamily family, const double *x, guint n, const TaktRun *run)
{
    double mean = gsl_stats_mean(x, 1, n);
    switch (family) {
    case TAKT_FAMILY_NORMAL:
        return normal(x, n);
    case TAKT_FAMILY_EXPONENTIAL:
        return (TaktEstimate){{mean}, -(double)n * (1 + log(mean))};
    case TAKT_FAMILY_UNIFORM:
        return (TaktEstimate){{x[0], x[n - 1]}, -(double)n * log(x[n - 1] - x[0])};
    case TAKT_FAMILY_TRIANGULAR:
        return triangular(x, n, run);
    default:
        break;
    }
    g_autofree double *logs = g_new(double, n);
    for (guint i = 0; i < n; i++)
        logs[i] = log(x[i]);
    if (family == TAKT_FAMILY_GAMMA)
        return gamma_family(x, logs, n);
    if (family == TAKT_FAMILY_WEIBULL)
        return weibull(logs, n);
    g_assert(family == TAKT_FAMILY_LOGNORMAL);
    return lognormal(logs, n);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/cdf.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Past this shape GSL's incomplete gamma function may give up, and Wilson and Hilferty's cube root
 * is right to six places. */
#define LARGE_SHAPE 1e4

static double gamma_cdf(double x, double mean, double sd)
{
    double shape = (mean / sd) * (mean / sd);
    if (shape > LARGE_SHAPE)
        return gsl_cdf_ugaussian_P((cbrt(x / mean) - 1 + 1 / (9 * shape)) * 3 * sqrt(shape));
    double scaled = x / mean * shape;
    return scaled > 10 * shape + 1000 ? 1 : gsl_cdf_gamma_P(scaled, shape, 1);
}

static double triangular_cdf(double x, double low, double mode, double high)
{
    if (x <= low || x >= high)
        return x >= high;
    if (x <= mode)
        return (x - low) / (high - low) * (x - low) / (mode - low);
    return 1 - (high - x) / (high - low) * (high - x) / (high - mode);
}

static double trace_cdf(const TaktTrace *trace, double x)
{
    gsize count = 0;
    for (gsize i = 0; i < trace->length; i++)
        count += trace->values[i] <= x;
    return (double)count / (double)trace->length;
}

/* Of the family's own draw, for x ≥ 0 and a spread above 0. */
static double family_cdf(const TaktDistribution *distribution, double x)
{
    const double *args = distribution->args;
    switch (distribution->family) {
    case TAKT_FAMILY_NORMAL:
        return gsl_cdf_ugaussian_P((x - args[0]) / args[1]);
    case TAKT_FAMILY_EXPONENTIAL:
        return -expm1(-x / args[0]);
    case TAKT_FAMILY_UNIFORM:
        return gsl_cdf_flat_P(x, args[0], args[1]);
    case TAKT_FAMILY_TRIANGULAR:
        return triangular_cdf(x, args[0], args[1], args[2]);
    case TAKT_FAMILY_LOGNORMAL: {
        double variance = log1p(pow(args[1] / args[0], 2));
        return gsl_cdf_ugaussian_P((log(x / args[0]) + variance / 2) / sqrt(variance));
    }
    case TAKT_FAMILY_GAMMA:
        return gamma_cdf(x, args[0], args[1]);
    case TAKT_FAMILY_WEIBULL: {
        double shape = takt_weibull_shape(args[1] / args[0]);
        return -expm1(-pow(x / args[0] * tgamma(1 + 1 / shape), shape));
    }
    default:
        return distribution->trace ? trace_cdf(distribution->trace, x) : x >= args[0];
    }
}

double takt_distribution_cdf(const TaktDistribution *distribution, double time)
{
    double mean = takt_distribution_mean(distribution);
    if (takt_distribution_sd(distribution) <= 1e-15 * mean)
        return time >= mean;
    return time < distribution->shift
               ? 0
               : family_cdf(distribution, (time - distribution->shift) / distribution->scale);
}

double takt_distribution_quantile(const TaktDistribution *distribution, double share)
{
    double mean = takt_distribution_mean(distribution), sd = takt_distribution_sd(distribution);
    share = CLAMP(share, 1e-12, 1 - 1e-12);
    if (sd == 0)
        return mean;
    /* Cantelli's inequality brackets the quantile. */
    double low = fmax(distribution->shift, mean - sd / sqrt(share)),
           high = mean + sd / sqrt(1 - share);
    if (takt_distribution_cdf(distribution, low) >= share)
        return low;
    for (int step = 0; step < 80 && high - low > 1e-10 * high; step++) {
        double middle = (low + high) / 2;
        *(takt_distribution_cdf(distribution, middle) >= share ? &high : &low) = middle;
    }
    return high;
}

static void count_trace(const TaktDistribution *distribution, double low, double high, guint n_bins,
                        double *shares)
{
    const TaktTrace *trace = distribution->trace;
    memset(shares, 0, n_bins * sizeof *shares);
    for (gsize i = 0; i < trace->length; i++) {
        double time = distribution->shift + distribution->scale * trace->values[i];
        if (time >= low && time <= high) {
            guint bin = time > low ? (guint)ceil((time - low) / (high - low) * n_bins) - 1 : 0;
            shares[MIN(bin, n_bins - 1)] += 1.0 / (double)trace->length;
        }
    }
}

void takt_distribution_bins(const TaktDistribution *distribution, double low, double high,
                            guint n_bins, double *shares)
{
    if (distribution->trace) {
        count_trace(distribution, low, high, n_bins, shares);
        return;
    }
    double below = takt_distribution_cdf(distribution, nextafter(low, -INFINITY));
    for (guint bin = 0; bin < n_bins; bin++) {
        double upto = takt_distribution_cdf(distribution, low + (high - low) * (bin + 1) / n_bins);
        shares[bin] = upto - below;
        below = upto;
    }
}

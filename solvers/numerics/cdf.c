/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/cdf.h"

#include "solvers/numerics/family-functions.h"

#include <math.h>

void takt_distribution_cdfs(const TaktDistribution *distribution, double *times, guint count)
{
    g_return_if_fail(distribution && times);

    double mean = takt_distribution_mean(distribution);
    if (takt_distribution_sd(distribution) <= 1e-15 * mean) {
        for (guint i = 0; i < count; i++)
            times[i] = times[i] >= mean;
        return;
    }
    guint first = 0;
    while (first < count && times[first] < distribution->shift)
        times[first++] = 0;
    for (guint i = first; i < count; i++)
        times[i] = (times[i] - distribution->shift) / distribution->scale;
    if (first < count)
        takt_family_functions(distribution->family)
            ->cdf(distribution, times + first, count - first);
}

double takt_distribution_cdf(const TaktDistribution *distribution, double time)
{
    takt_distribution_cdfs(distribution, &time, 1);
    return time;
}

double takt_distribution_quantile(const TaktDistribution *distribution, double share)
{
    g_return_val_if_fail(distribution, 0);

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
        if (takt_distribution_cdf(distribution, middle) >= share)
            high = middle;
        else
            low = middle;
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
    g_return_if_fail(distribution && shares);

    if (distribution->trace) {
        count_trace(distribution, low, high, n_bins, shares);
        return;
    }
    g_autofree double *edges = g_new(double, n_bins + 1);
    edges[0] = nextafter(low, -INFINITY);
    for (guint bin = 1; bin <= n_bins; bin++)
        edges[bin] = low + (high - low) * bin / n_bins;
    takt_distribution_cdfs(distribution, edges, n_bins + 1);
    for (guint bin = 0; bin < n_bins; bin++)
        shares[bin] = edges[bin + 1] - edges[bin];
}

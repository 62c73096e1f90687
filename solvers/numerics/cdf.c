/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/cdf.h"

#include "model/distribution/compound.h"
#include "solvers/numerics/family-functions.h"

#include <math.h>

/* The points of the grid on which a sum is convolved. */
#define GRID 512

/* No family that is given by a formula has a noticeable share this many sd below its mean. */
#define LOW_TAIL 10

static void mix_cdf(const TaktCompound *mix, double *x, guint count)
{
    g_autofree double *times = g_memdup2(x, count * sizeof *x);
    g_autofree double *own = g_new(double, count);
    memset(x, 0, count * sizeof *x);
    for (const TaktTimePart *part = mix->parts; part < mix->parts + mix->n_parts; part++) {
        memcpy(own, times, count * sizeof *x);
        takt_distribution_cdfs(&part->time, own, count);
        for (guint i = 0; i < count; i++)
            x[i] += part->chance * own[i];
    }
}

/* Where a time's draws begin in practice, so that a narrow time far from 0 gets a fine grid. */
static double start_of(const TaktDistribution *time)
{
    const TaktCompound *compound = time->compound;
    if (time->trace)
        return takt_distribution_least(time);
    if (!compound)
        return fmax(takt_distribution_least(time),
                    takt_distribution_mean(time) - LOW_TAIL * takt_distribution_sd(time));
    double start = start_of(&compound->parts[0].time);
    for (guint i = 1; i < compound->n_parts; i++) {
        double own = start_of(&compound->parts[i].time);
        start = time->family == TAKT_FAMILY_SUM ? start + own : fmin(start, own);
    }
    return time->shift + time->scale * start;
}

static void tabulate(const TaktDistribution *time, double first, double step, double below[GRID])
{
    for (guint i = 0; i < GRID; i++)
        below[i] = first + i * step;
    takt_distribution_cdfs(time, below, GRID);
}

/* `below` is a distribution function on the grid. Adds to its time another, which is rounded to the
 * nearest point: F(i) becomes the sum over j of P(other = j) F(i − j). */
static void convolve(double below[GRID], const TaktDistribution *other, double start, double step)
{
    double other_below[GRID], sum[GRID] = {0};
    tabulate(other, start + step / 2, step, other_below);
    for (guint j = 0; j < GRID; j++) {
        double chance = other_below[j] - (j > 0 ? other_below[j - 1] : 0);
        for (guint i = j; chance != 0 && i < GRID; i++)
            sum[i] += chance * below[i - j];
    }
    memcpy(below, sum, sizeof sum);
}

static double interpolate(const double below[GRID], double place)
{
    guint i = (guint)fmin(place, GRID - 2);
    return below[i] + (place - i) * (below[i + 1] - below[i]);
}

static void sum_cdf(const TaktCompound *sum, double *x, guint count)
{
    g_autofree double *starts = g_new0(double, sum->n_parts);
    double start = 0, below[GRID];
    for (guint i = 0; i < sum->n_parts; i++) {
        starts[i] = start_of(&sum->parts[i].time);
        start += starts[i];
    }
    double step = fmax(x[count - 1] - start, 0) / (GRID - 1);
    tabulate(&sum->parts[0].time, starts[0], step, below);
    for (guint i = 1; i < sum->n_parts; i++)
        convolve(below, &sum->parts[i].time, starts[i], step);
    for (guint i = 0; i < count; i++)
        x[i] = x[i] < start ? 0 : interpolate(below, step > 0 ? (x[i] - start) / step : 0);
}

/* Of the draw before its scale and shift. */
static void own_cdf(const TaktDistribution *time, double *x, guint count)
{
    if (time->family == TAKT_FAMILY_MIX)
        mix_cdf(time->compound, x, count);
    else if (time->family == TAKT_FAMILY_SUM)
        sum_cdf(time->compound, x, count);
    else
        takt_family_functions(time->family)->cdf(time, x, count);
}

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
        own_cdf(distribution, times + first, count - first);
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

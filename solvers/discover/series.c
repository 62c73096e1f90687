/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/discover/series.h"

#include "model/base/number.h"

/* A number of visits at once comes from clocks or gates that disagree if it lasts for little of the
 * time with one fewer, and either is rarely reached or ends much sooner than a visit would. */
#define BRIEF_SHARE 0.2

#define OFTEN_SHARE 0.02
#define OFTEN_COUNT 5

GArray *takt_series_sort(GArray *series)
{
    for (guint i = 1; i < series->len; i++) {
        if (takt_series_at(series, i) < takt_series_at(series, i - 1)) {
            g_array_sort(series, takt_compare_doubles);
            break;
        }
    }
    return series;
}

GArray *takt_series_of(const GPtrArray *visits, gsize offset)
{
    GArray *series = takt_series_new(visits->len);
    for (guint i = 0; i < visits->len; i++)
        takt_series_add(series, G_STRUCT_MEMBER(double, visits->pdata[i], offset));
    return takt_series_sort(series);
}

guint takt_series_count(const GArray *series, double time)
{
    guint low = 0, high = series->len;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (takt_series_at(series, middle) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double takt_series_distance(const GArray *series, double time)
{
    guint before = takt_series_count(series, time);
    return fmin(before > 0 ? time - takt_series_at(series, before - 1) : INFINITY,
                before < series->len ? takt_series_at(series, before) - time : INFINITY);
}

double takt_series_quantile(const GArray *series, double share)
{
    return series->len ? takt_series_at(series, (guint)(share * (series->len - 1) + 0.5)) : 0;
}

double takt_series_mean(const GArray *series)
{
    double sum = 0;
    for (guint i = 0; i < series->len; i++)
        sum += takt_series_at(series, i);
    return sum / MAX(series->len, 1);
}

static double covariance(const GArray *series, guint lag)
{
    double mean = takt_series_mean(series), sum = 0;
    for (guint i = lag; i < series->len; i++)
        sum += (takt_series_at(series, i) - mean) * (takt_series_at(series, i - lag) - mean);
    return sum / MAX(series->len, 1);
}

double takt_series_sd(const GArray *series)
{
    return sqrt(covariance(series, 0));
}

double takt_series_correlation(const GArray *series)
{
    double variance = covariance(series, 0), mean = takt_series_mean(series);
    return variance > 1e-12 * mean * mean ? covariance(series, 1) / variance : 0;
}

guint takt_series_peak(const GPtrArray *visits, gboolean *often)
{
    g_autoptr(GArray) starts = TAKT_SERIES_OF(visits, start), ends = TAKT_SERIES_OF(visits, end);
    guint n = visits->len, peak = 1;
    g_autofree double *spent = g_new0(double, n + 2);
    g_autofree guint *reached = g_new0(guint, n + 2);
    double now = 0;
    for (guint begun = 0, ended = 0; ended < n;) {
        gboolean begins = begun == ended || (begun < n && takt_series_at(starts, begun) <
                                                              takt_series_at(ends, ended));
        double next = begins ? takt_series_at(starts, begun) : takt_series_at(ends, ended);
        spent[begun - ended] += next - now;
        now = next;
        begun += begins;
        ended += !begins;
        reached[begun - ended] += begins;
        peak = MAX(peak, begun - ended);
    }
    double stay = takt_series_mean(ends) - takt_series_mean(starts);
    while (peak > 1 && spent[peak] <= BRIEF_SHARE * spent[peak - 1] &&
           (reached[peak] < OFTEN_COUNT || spent[peak] / reached[peak] < BRIEF_SHARE * stay / peak))
        peak--;
    *often = reached[peak] >= MAX(OFTEN_COUNT, OFTEN_SHARE * n);
    return peak;
}

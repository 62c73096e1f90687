/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/time-algebra.h"

#include "solvers/numerics/cdf.h"

#include <gsl/gsl_sort.h>
#include <math.h>

/* The work on one maximum grows with the square of its times; more are taken in turns. */
#define MAX_AT_ONCE 6

/* Where an integral is cut into panels: standard deviations from a time's mean. */
static const double cuts[] = {-6, -2, -0.7, 0, 1.5, 4, 9, 20};
#define N_CUTS (G_N_ELEMENTS(cuts) + 1)

static double variance_of(const TaktDistribution *time)
{
    double sd = takt_distribution_sd(time);
    return sd * sd;
}

TaktDistribution takt_time_fit(double least, double mean, double variance)
{
    double above = mean - least, sd = sqrt(fmax(variance, 0));
    if (above <= 1e-12 * mean || sd <= 1e-12 * mean)
        return takt_distribution_constant(mean);
    TaktFamily family =
        fabs(sd - above) < 1e-12 * above ? TAKT_FAMILY_EXPONENTIAL : TAKT_FAMILY_GAMMA;
    return (TaktDistribution){.family = family, .args = {above, sd}, .scale = 1, .shift = least};
}

/* Failures come at random while it works, and each adds an exponential repair. */
static TaktDistribution with_repairs(const TaktStation *station, const TaktDistribution *work)
{
    double mean = takt_distribution_mean(work), stretch = 1 + station->mttr / station->mtbf;
    return takt_time_fit(takt_distribution_least(work), mean * stretch,
                         variance_of(work) * stretch * stretch +
                             2 * mean / station->mtbf * station->mttr * station->mttr);
}

TaktDistribution *takt_service_times(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NULL);

    g_autofree double *overheads = takt_pipeline_overheads(pipeline);
    TaktDistribution *times = g_new(TaktDistribution, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        TaktDistribution time = station->time;
        if (time.family == TAKT_FAMILY_TRACE && pipeline->items == 1)
            time = takt_distribution_constant(time.shift + time.scale * time.trace->values[0]);
        else if (time.trace || time.compound ||
                 time.family == TAKT_FAMILY_WEIBULL) /* slow to look up */
            time = takt_time_fit(takt_distribution_least(&time), takt_distribution_mean(&time),
                                 variance_of(&time));
        time.shift += overheads[i];
        times[i] = station->mtbf > 0 ? with_repairs(station, &time) : time;
    }
    return times;
}

TaktDistribution takt_time_scaled(TaktDistribution time, double factor)
{
    time.scale *= factor;
    time.shift *= factor;
    return time;
}

TaktDistribution takt_time_sum(const TaktDistribution *a, const TaktDistribution *b)
{
    g_return_val_if_fail(a != NULL, (TaktDistribution){0});
    g_return_val_if_fail(b != NULL, (TaktDistribution){0});

    if (takt_distribution_sd(a) == 0 || takt_distribution_sd(b) == 0) {
        gboolean a_varies = takt_distribution_sd(a) > 0;
        TaktDistribution sum = a_varies ? *a : *b;
        sum.shift += takt_distribution_mean(a_varies ? b : a);
        return sum;
    }
    return takt_time_fit(takt_distribution_least(a) + takt_distribution_least(b),
                         takt_distribution_mean(a) + takt_distribution_mean(b),
                         variance_of(a) + variance_of(b));
}

/* A time that spreads wider than its mean has a tail longer than its standard deviation. */
static void place_cuts(const TaktDistribution *time, double from, double *places)
{
    double mean = takt_distribution_mean(time), sd = takt_distribution_sd(time);
    double tail = sd > 0 ? fmax(sd / (mean - takt_distribution_least(time)), 1) : 1;
    for (guint i = 0; i < G_N_ELEMENTS(cuts); i++)
        places[i] = fmax(from, mean + cuts[i] * sd * (cuts[i] > 2 ? tail : 1));
    places[G_N_ELEMENTS(cuts)] = from;
}

/* The chance that `at` lies above the time `base` and below one of the others. */
static double overtaking(const TaktDistribution *times, guint count, guint base, double at)
{
    double all_below = 1;
    for (guint i = 0; i < count; i++)
        if (i != base)
            all_below *= takt_distribution_cdf(&times[i], at);
    return all_below >= 1 ? 0 : (1 - all_below) * takt_distribution_cdf(&times[base], at);
}

/* With B the time of greatest mean m, E g(max) = E g(B) + ∫ g′(t) P(B ≤ t < max) dt. Taking g(t)
 * as t − m and as its square, nothing large is subtracted. Four-point Gauss-Legendre panels. */
static TaktDistribution max_of_few(const TaktDistribution *times, guint count)
{
    static const double nodes[] = {0.0694318442029737, 0.3300094782075719, 0.6699905217924281,
                                   0.9305681557970263};
    static const double weights[] = {0.1739274225687269, 0.3260725774312731, 0.3260725774312731,
                                     0.1739274225687269};
    guint base = 0;
    double least = 0, places[MAX_AT_ONCE * N_CUTS];
    for (guint i = 0; i < count; i++) {
        least = fmax(least, takt_distribution_least(&times[i]));
        if (takt_distribution_mean(&times[i]) > takt_distribution_mean(&times[base]))
            base = i;
    }
    for (guint i = 0; i < count; i++)
        place_cuts(&times[i], takt_distribution_least(&times[base]), places + i * N_CUTS);
    gsl_sort(places, 1, count * N_CUTS);

    double mean = takt_distribution_mean(&times[base]), gain = 0,
           square = variance_of(&times[base]);
    for (guint i = 1; i < count * N_CUTS; i++) {
        double width = places[i] - places[i - 1];
        for (guint j = 0; width > 0 && j < G_N_ELEMENTS(nodes); j++) {
            double at = places[i - 1] + nodes[j] * width;
            double mass = weights[j] * width * overtaking(times, count, base, at);
            gain += mass;
            square += 2 * (at - mean) * mass;
        }
    }
    if (isnan(gain))
        return takt_distribution_constant(NAN);
    return gain > 0 ? takt_time_fit(least, mean + gain, square - gain * gain) : times[base];
}

TaktDistribution takt_time_max(const TaktDistribution *times, guint count)
{
    g_return_val_if_fail(times != NULL, (TaktDistribution){0});

    TaktDistribution few[MAX_AT_ONCE] = {times[0]};
    for (guint done = 1; done < count; done += MAX_AT_ONCE - 1) {
        guint more = MIN(count - done, MAX_AT_ONCE - 1);
        memcpy(few + 1, times + done, more * sizeof *times);
        few[0] = max_of_few(few, more + 1);
    }
    return few[0];
}

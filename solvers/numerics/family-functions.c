/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/family-functions.h"

#include "solvers/numerics/sampling/seed.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Past this shape GSL's incomplete gamma function may give up, and Wilson and Hilferty's cube root
 * is right to six places. */
#define LARGE_SHAPE 1e4

/* Below this sd / mean, a skewed family's draw is its mean. */
#define MIN_CV 1e-9

static void constant_cdf(const TaktDistribution *time, double *x, guint count)
{
    for (guint i = 0; i < count; i++)
        x[i] = x[i] >= time->args[0];
}

static double constant_draw(const TaktDistribution *time, double u)
{
    return time->args[0];
}

static void normal_cdf(const TaktDistribution *time, double *x, guint count)
{
    for (guint i = 0; i < count; i++)
        x[i] = gsl_cdf_ugaussian_P((x[i] - time->args[0]) / time->args[1]);
}

static double normal_draw(const TaktDistribution *time, double u)
{
    return fmax(time->args[0] + time->args[1] * gsl_cdf_ugaussian_Pinv(u), 0);
}

static void exponential_cdf(const TaktDistribution *time, double *x, guint count)
{
    for (guint i = 0; i < count; i++)
        x[i] = -expm1(-x[i] / time->args[0]);
}

static double exponential_draw(const TaktDistribution *time, double u)
{
    return -time->args[0] * log(u);
}

static void uniform_cdf(const TaktDistribution *time, double *x, guint count)
{
    for (guint i = 0; i < count; i++)
        x[i] = gsl_cdf_flat_P(x[i], time->args[0], time->args[1]);
}

static double uniform_draw(const TaktDistribution *time, double u)
{
    return time->args[0] + u * (time->args[1] - time->args[0]);
}

static void triangular_cdf(const TaktDistribution *time, double *x, guint count)
{
    double low = time->args[0], mode = time->args[1], high = time->args[2];
    for (guint i = 0; i < count; i++) {
        if (x[i] <= low || x[i] >= high)
            x[i] = x[i] >= high;
        else if (x[i] <= mode)
            x[i] = (x[i] - low) / (high - low) * (x[i] - low) / (mode - low);
        else
            x[i] = 1 - (high - x[i]) / (high - low) * (high - x[i]) / (high - mode);
    }
}

static double triangular_draw(const TaktDistribution *time, double u)
{
    double low = time->args[0], mode = time->args[1], high = time->args[2], width = high - low;
    return u * width < mode - low ? low + sqrt(u * width * (mode - low))
                                  : high - sqrt((1 - u) * width * (high - mode));
}

static void lognormal_cdf(const TaktDistribution *time, double *x, guint count)
{
    double mean = time->args[0], variance = log1p(pow(time->args[1] / mean, 2));
    for (guint i = 0; i < count; i++)
        x[i] = gsl_cdf_ugaussian_P((log(x[i] / mean) + variance / 2) / sqrt(variance));
}

static double lognormal_draw(const TaktDistribution *time, double u)
{
    double mean = time->args[0], sd = time->args[1];
    if (sd <= MIN_CV * mean)
        return mean;
    double cv = sd / mean, variance = log1p(cv * cv);
    return mean * exp(sqrt(variance) * gsl_cdf_ugaussian_Pinv(u) - variance / 2);
}

static void gamma_cdf(const TaktDistribution *time, double *x, guint count)
{
    double mean = time->args[0], sd = time->args[1], shape = (mean / sd) * (mean / sd);
    for (guint i = 0; i < count; i++) {
        double scaled = x[i] / mean * shape;
        if (shape > LARGE_SHAPE)
            x[i] = gsl_cdf_ugaussian_P((cbrt(x[i] / mean) - 1 + 1 / (9 * shape)) * 3 * sqrt(shape));
        else
            x[i] = scaled > 10 * shape + 1000 ? 1 : gsl_cdf_gamma_P(scaled, shape, 1);
    }
}

static unsigned long next_bits(void *stream)
{
    return takt_stream_bits(stream) >> 32;
}

static double next_uniform(void *stream)
{
    return takt_stream_uniform(stream);
}

/* GSL's method rejects some tries, so it gets a stream of its own, seeded by `u`. */
static double gamma_draw(const TaktDistribution *time, double u)
{
    static const gsl_rng_type type = {.name = "stream",
                                      .max = G_MAXUINT32,
                                      .size = sizeof(guint64),
                                      .get = next_bits,
                                      .get_double = next_uniform};
    double mean = time->args[0], sd = time->args[1];
    if (sd <= MIN_CV * mean)
        return mean;
    double cv = sd / mean;
    guint64 stream = takt_seed_mix(0, (guint64)(u * 0x1p53));
    return gsl_ran_gamma(&(gsl_rng){&type, &stream}, 1 / (cv * cv), mean * cv * cv);
}

static void weibull_cdf(const TaktDistribution *time, double *x, guint count)
{
    double mean = time->args[0], shape = takt_weibull_shape(time->args[1] / mean);
    double standard_mean = tgamma(1 + 1 / shape);
    for (guint i = 0; i < count; i++)
        x[i] = -expm1(-pow(x[i] / mean * standard_mean, shape));
}

static double weibull_draw(const TaktDistribution *time, double u)
{
    double mean = time->args[0], sd = time->args[1];
    if (sd <= MIN_CV * mean)
        return mean;
    double shape = takt_weibull_shape(sd / mean);
    return mean / tgamma(1 + 1 / shape) * pow(-log(u), 1 / shape);
}

/* The index of the first of the rising `x` that is at least `value`; `count` if none is. */
static guint first_at_least(const double *x, guint count, double value)
{
    guint low = 0, high = count;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (x[middle] >= value)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static void measured_cdf(const TaktDistribution *time, double *x, guint count)
{
    const TaktTrace *trace = time->trace;
    g_autofree gsize *tally = g_new0(gsize, count + 1);
    for (gsize i = 0; i < trace->length; i++)
        tally[first_at_least(x, count, trace->values[i])]++;
    gsize below = 0;
    for (guint i = 0; i < count; i++) {
        below += tally[i];
        x[i] = (double)below / (double)trace->length;
    }
}

static double sample_draw(const TaktDistribution *time, double u)
{
    return time->trace->values[(gsize)(u * (double)time->trace->length)];
}

static const TaktFamilyFunctions functions[] = {
    [TAKT_FAMILY_CONSTANT] = {.cdf = constant_cdf, .draw = constant_draw},
    [TAKT_FAMILY_NORMAL] = {.cdf = normal_cdf, .draw = normal_draw},
    [TAKT_FAMILY_EXPONENTIAL] = {.cdf = exponential_cdf, .draw = exponential_draw},
    [TAKT_FAMILY_UNIFORM] = {.cdf = uniform_cdf, .draw = uniform_draw},
    [TAKT_FAMILY_TRIANGULAR] = {.cdf = triangular_cdf, .draw = triangular_draw},
    [TAKT_FAMILY_LOGNORMAL] = {.cdf = lognormal_cdf, .draw = lognormal_draw},
    [TAKT_FAMILY_GAMMA] = {.cdf = gamma_cdf, .draw = gamma_draw},
    [TAKT_FAMILY_WEIBULL] = {.cdf = weibull_cdf, .draw = weibull_draw},
    [TAKT_FAMILY_TRACE] = {.cdf = measured_cdf},
    [TAKT_FAMILY_SAMPLE] = {.cdf = measured_cdf, .draw = sample_draw},
};
G_STATIC_ASSERT(G_N_ELEMENTS(functions) == TAKT_FAMILY_MIX);

const TaktFamilyFunctions *takt_family_functions(TaktFamily family)
{
    g_assert(family < G_N_ELEMENTS(functions) && functions[family].cdf);
    return &functions[family];
}

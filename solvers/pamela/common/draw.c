/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pamela/common/draw.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Below this sd / mean, a draw is its mean. */
#define MIN_CV 1e-9

static unsigned long next_bits(void *stream)
{
    return takt_stream_bits(stream) >> 32;
}

static double next_uniform(void *stream)
{
    return takt_stream_uniform(stream);
}

static double draw_gamma(guint64 stream, double mean, double cv)
{
    static const gsl_rng_type type = {
        .name = "stream",
        .max = G_MAXUINT32,
        .size = sizeof stream,
        .get = next_bits,
        .get_double = next_uniform,
    };
    return gsl_ran_gamma(&(gsl_rng){&type, &stream}, 1 / (cv * cv), mean * cv * cv);
}

static double triangular_quantile(const double *args, double u)
{
    double low = args[0], mode = args[1], high = args[2], width = high - low;
    return u * width < mode - low ? low + sqrt(u * width * (mode - low))
                                  : high - sqrt((1 - u) * width * (high - mode));
}

/* The families given by their mean and standard deviation. */
static double draw_skewed(TaktFamily family, double mean, double sd, double u)
{
    if (sd <= MIN_CV * mean)
        return mean;
    double cv = sd / mean;
    if (family == TAKT_FAMILY_GAMMA)
        return draw_gamma(takt_seed_mix(0, (guint64)(u * 0x1p53)), mean, cv);
    if (family == TAKT_FAMILY_WEIBULL) {
        double shape = takt_weibull_shape(cv);
        return mean / tgamma(1 + 1 / shape) * pow(-log(u), 1 / shape);
    }
    double variance = log1p(cv * cv);
    return mean * exp(sqrt(variance) * gsl_cdf_ugaussian_Pinv(u) - variance / 2);
}

double takt_stream_draw(guint64 *stream, const TaktDistribution *distribution)
{
    const double *args = distribution->args;
    double u = takt_stream_uniform(stream);
    switch (distribution->family) {
    case TAKT_FAMILY_EXPONENTIAL:
        return -args[0] * log(u);
    case TAKT_FAMILY_NORMAL:
        return fmax(args[0] + args[1] * gsl_cdf_ugaussian_Pinv(u), 0);
    case TAKT_FAMILY_UNIFORM:
        return args[0] + u * (args[1] - args[0]);
    case TAKT_FAMILY_TRIANGULAR:
        return triangular_quantile(args, u);
    case TAKT_FAMILY_SAMPLE:
        return distribution->trace->values[(gsize)(u * (double)distribution->trace->length)];
    default:
        return draw_skewed(distribution->family, args[0], args[1], u);
    }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/distribution/family-rules.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/distribution/compound.h"

#include <glib/gi18n.h>
#include <math.h>

/* Below this sd / mean, single precision cannot tell the skewed families from the normal. */
#define MIN_SKEWED_CV 1e-4

static TaktMoments constant_moments(const TaktDistribution *time)
{
    return (TaktMoments){.mean = time->args[0], .sd = 0};
}

static TaktMoments written_moments(const TaktDistribution *time)
{
    return (TaktMoments){.mean = time->args[0], .sd = time->args[1]};
}

static TaktMoments measured_moments(const TaktDistribution *time)
{
    return (TaktMoments){.mean = time->trace->mean, .sd = time->trace->sd};
}

/* For max(0, Z + z), with Z standard normal: E = zΦ(z) + φ(z), E² = (z² + 1)Φ(z) + zφ(z). */
static TaktMoments clipped_normal_moments(const TaktDistribution *time)
{
    TaktMoments written = written_moments(time);
    if (written.mean >= 9 * written.sd)
        return written;
    double z = written.mean / written.sd;
    double below = erfc(-z / G_SQRT2) / 2, density = exp(-z * z / 2) / sqrt(2 * G_PI);
    double mean = z * below + density, square = (z * z + 1) * below + z * density;
    return (TaktMoments){.mean = written.sd * mean, .sd = written.sd * sqrt(square - mean * mean)};
}

static gboolean check_sd(const TaktDistribution *time, GError **error)
{
    if (time->args[1] < 0)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the standard deviation is %s, but must be 0 or more"),
                         takt_number_text(time->args[1]).text);
    return TRUE;
}

static void standardize_normal(const double *args, TaktStandardForm *form)
{
    form->offset = args[0];
    form->scale = args[1];
}

static TaktMoments exponential_moments(const TaktDistribution *time)
{
    return (TaktMoments){.mean = time->args[0], .sd = time->args[0]};
}

static void standardize_exponential(const double *args, TaktStandardForm *form)
{
    form->scale = args[0];
}

static TaktMoments uniform_moments(const TaktDistribution *time)
{
    double low = time->args[0], high = time->args[1];
    return (TaktMoments){.mean = (low + high) / 2, .sd = (high - low) / sqrt(12)};
}

static gboolean check_uniform(const TaktDistribution *time, GError **error)
{
    return time->args[0] <= time->args[1] ||
           takt_fail(error, TAKT_ERROR_INVALID, _("uniform(low, high) needs low ≤ high"));
}

static void standardize_uniform(const double *args, TaktStandardForm *form)
{
    form->offset = args[0];
    form->scale = args[1] - args[0];
}

static TaktMoments triangular_moments(const TaktDistribution *time)
{
    double a = time->args[0], b = time->args[1], c = time->args[2];
    double squares = (b - a) * (b - a) + (c - a) * (c - a) + (c - b) * (c - b);
    return (TaktMoments){.mean = (a + b + c) / 3, .sd = sqrt(squares) / 6};
}

static gboolean check_triangular(const TaktDistribution *time, GError **error)
{
    return (time->args[0] <= time->args[1] && time->args[1] <= time->args[2]) ||
           takt_fail(error, TAKT_ERROR_INVALID,
                     _("triangular(low, mode, high) needs low ≤ mode ≤ high"));
}

/* The variate lies between 0 and 1, and peaks at shape[0]. */
static void standardize_triangular(const double *args, TaktStandardForm *form)
{
    form->offset = args[0];
    form->scale = args[2] - args[0];
    form->shape[0] = (float)((args[1] - args[0]) / form->scale);
}

static gboolean check_skewed(const TaktDistribution *time, GError **error)
{
    if (time->args[1] > TAKT_MAX_CV * time->args[0])
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the standard deviation of %s(…) may be at most %s times its mean"),
                         takt_family_info(time->family)->name, takt_number_text(TAKT_MAX_CV).text);
    return check_sd(time, error);
}

/* Makes the form a normal's if the spread is too small for the skew to show. */
static gboolean standardize_as_normal(const double *args, TaktStandardForm *form)
{
    if (args[0] > 0 && args[1] / args[0] >= MIN_SKEWED_CV)
        return FALSE;
    form->family = TAKT_FAMILY_NORMAL;
    standardize_normal(args, form);
    return TRUE;
}

/* The variate is 2^(shape[0] z + shape[1]), whose mean is 1. */
static void standardize_lognormal(const double *args, TaktStandardForm *form)
{
    if (standardize_as_normal(args, form))
        return;
    double cv = args[1] / args[0];
    form->shape[0] = (float)(sqrt(log1p(cv * cv)) / G_LN2);
    form->shape[1] = (float)(-log1p(cv * cv) / 2 / G_LN2);
    form->scale = args[0];
}

static void standardize_gamma(const double *args, TaktStandardForm *form)
{
    if (standardize_as_normal(args, form))
        return;
    double cv = args[1] / args[0];
    form->shape[0] = (float)(1 / (cv * cv));
    form->scale = args[0] / form->shape[0];
}

/* With t = 1 / k, 1 + cv² = Γ(1 + 2t) / Γ(1 + t)², which rises with t. */
double takt_weibull_shape(double cv)
{
    /* The gamma functions cancel here, and the first term of the series is exact enough. */
    if (cv < 1e-5)
        return G_PI / sqrt(6) / cv;
    double low = 1e-6, high = 64;
    for (int step = 0; step < 56; step++) {
        double t = sqrt(low * high), first = tgamma(1 + t);
        if (tgamma(1 + 2 * t) / (first * first) < 1 + cv * cv)
            low = t;
        else
            high = t;
    }
    return 1 / low;
}

/* The variate is an exponential one to the power shape[0]. Its mean is rounded to single precision,
 * because the last bit of tgamma() can depend on the processor. */
static void standardize_weibull(const double *args, TaktStandardForm *form)
{
    if (standardize_as_normal(args, form))
        return;
    form->shape[0] = (float)(1 / takt_weibull_shape(args[1] / args[0]));
    form->scale = args[0] / (float)tgamma(1.0 + form->shape[0]);
}

static TaktMoments compound_moments(const TaktDistribution *time)
{
    return (TaktMoments){.mean = time->compound->nominal_mean, .sd = time->compound->sd};
}

static TaktMoments compound_true_moments(const TaktDistribution *time)
{
    return (TaktMoments){.mean = time->compound->mean, .sd = time->compound->sd};
}

static const TaktFamilyRules rules[] = {
    [TAKT_FAMILY_CONSTANT] = {.moments = constant_moments},
    [TAKT_FAMILY_NORMAL] = {.moments = written_moments,
                            .true_moments = clipped_normal_moments,
                            .check = check_sd,
                            .standardize = standardize_normal},
    [TAKT_FAMILY_EXPONENTIAL] = {.moments = exponential_moments,
                                 .standardize = standardize_exponential},
    [TAKT_FAMILY_UNIFORM] = {.moments = uniform_moments,
                             .check = check_uniform,
                             .standardize = standardize_uniform},
    [TAKT_FAMILY_TRIANGULAR] = {.moments = triangular_moments,
                                .check = check_triangular,
                                .standardize = standardize_triangular},
    [TAKT_FAMILY_LOGNORMAL] = {.moments = written_moments,
                               .check = check_skewed,
                               .standardize = standardize_lognormal},
    [TAKT_FAMILY_GAMMA] = {.moments = written_moments,
                           .check = check_skewed,
                           .standardize = standardize_gamma},
    [TAKT_FAMILY_WEIBULL] = {.moments = written_moments,
                             .check = check_skewed,
                             .standardize = standardize_weibull},
    [TAKT_FAMILY_TRACE] = {.moments = measured_moments},
    [TAKT_FAMILY_SAMPLE] = {.moments = measured_moments},
    [TAKT_FAMILY_MIX] = {.moments = compound_moments, .true_moments = compound_true_moments},
    [TAKT_FAMILY_SUM] = {.moments = compound_moments, .true_moments = compound_true_moments},
};
G_STATIC_ASSERT(G_N_ELEMENTS(rules) == TAKT_N_FAMILIES);

const TaktFamilyRules *takt_family_rules(TaktFamily family)
{
    g_assert(family < TAKT_N_FAMILIES && rules[family].moments);
    return &rules[family];
}

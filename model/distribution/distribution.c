/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/distribution/distribution.h"

#include "model/base/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define SHOWN_DIGITS 4

void takt_distribution_clear(TaktDistribution *distribution)
{
    g_clear_pointer(&distribution->trace, takt_trace_unref);
}

TaktDistribution takt_distribution_constant(double value)
{
    return (TaktDistribution){.family = TAKT_FAMILY_CONSTANT, .args = {value}, .scale = 1};
}

TaktDistribution takt_distribution_copy(const TaktDistribution *distribution)
{
    if (distribution->trace)
        takt_trace_ref(distribution->trace);
    return *distribution;
}

gboolean takt_distribution_equal(const TaktDistribution *a, const TaktDistribution *b)
{
    return a->family == b->family && a->args[0] == b->args[0] && a->args[1] == b->args[1] &&
           a->args[2] == b->args[2] && a->scale == b->scale && a->shift == b->shift &&
           a->trace == b->trace;
}

gboolean takt_distribution_is_random(const TaktDistribution *distribution)
{
    return distribution->family != TAKT_FAMILY_TRACE && takt_distribution_sd(distribution) > 0;
}

typedef struct {
    double mean;
    double sd;
} Moments;

/* Of the family's own draw, before clipping, scale and shift. */
static Moments nominal_moments(const TaktDistribution *distribution)
{
    double a = distribution->args[0], b = distribution->args[1], c = distribution->args[2];
    switch (distribution->family) {
    case TAKT_FAMILY_CONSTANT:
        return (Moments){a, 0};
    case TAKT_FAMILY_EXPONENTIAL:
        return (Moments){a, a};
    case TAKT_FAMILY_UNIFORM:
        return (Moments){(a + b) / 2, (b - a) / sqrt(12)};
    case TAKT_FAMILY_TRIANGULAR:
        return (Moments){(a + b + c) / 3,
                         sqrt((b - a) * (b - a) + (c - a) * (c - a) + (c - b) * (c - b)) / 6};
    case TAKT_FAMILY_TRACE:
    case TAKT_FAMILY_SAMPLE:
        return (Moments){distribution->trace->mean, distribution->trace->sd};
    default:
        return (Moments){a, b};
    }
}

/* For max(0, Z + z), with Z standard normal: E = zΦ(z) + φ(z), E² = (z² + 1)Φ(z) + zφ(z). */
static Moments true_moments(const TaktDistribution *distribution)
{
    Moments nominal = nominal_moments(distribution);
    if (distribution->family != TAKT_FAMILY_NORMAL || nominal.mean >= 9 * nominal.sd)
        return nominal;
    double z = nominal.mean / nominal.sd;
    double below = erfc(-z / G_SQRT2) / 2, density = exp(-z * z / 2) / sqrt(2 * G_PI);
    double mean = z * below + density, square = (z * z + 1) * below + z * density;
    return (Moments){nominal.sd * mean, nominal.sd * sqrt(square - mean * mean)};
}

double takt_distribution_mean(const TaktDistribution *distribution)
{
    return distribution->shift + distribution->scale * true_moments(distribution).mean;
}

double takt_distribution_sd(const TaktDistribution *distribution)
{
    return distribution->scale * true_moments(distribution).sd;
}

double takt_distribution_nominal_mean(const TaktDistribution *distribution)
{
    return distribution->shift + distribution->scale * nominal_moments(distribution).mean;
}

static void become(TaktDistribution *distribution, TaktFamily family, double mean, double sd)
{
    takt_distribution_clear(distribution);
    *distribution = takt_distribution_constant(mean);
    if (sd > 0) {
        distribution->family = family;
        distribution->args[1] = sd;
    }
}

void takt_distribution_set_mean(TaktDistribution *distribution, double mean)
{
    double old = takt_distribution_nominal_mean(distribution);
    if (old > 0 && distribution->family != TAKT_FAMILY_CONSTANT) {
        distribution->scale *= mean / old;
        distribution->shift *= mean / old;
    } else {
        become(distribution, TAKT_FAMILY_CONSTANT, mean, 0);
    }
}

/* Widens or narrows a uniform or triangular distribution about its mean, if it stays above 0. */
static gboolean stretch(TaktDistribution *distribution, double mean, double sd)
{
    Moments old = nominal_moments(distribution);
    if (old.sd == 0 || sd == 0 || mean + (distribution->args[0] - old.mean) * sd / old.sd < 0)
        return FALSE;
    for (guint i = 0; i < takt_family_info(distribution->family)->n_args; i++)
        distribution->args[i] = mean + (distribution->args[i] - old.mean) * sd / old.sd;
    distribution->scale = 1;
    distribution->shift = 0;
    return TRUE;
}

void takt_distribution_set_sd(TaktDistribution *distribution, double sd)
{
    double mean = takt_distribution_nominal_mean(distribution);
    if (takt_distribution_mean(distribution) == 0)
        return;
    switch (distribution->family) {
    case TAKT_FAMILY_CONSTANT:
        become(distribution, TAKT_FAMILY_NORMAL, mean, sd);
        break;
    case TAKT_FAMILY_UNIFORM:
    case TAKT_FAMILY_TRIANGULAR:
        if (!stretch(distribution, mean, sd))
            become(distribution, TAKT_FAMILY_GAMMA, mean, sd);
        break;
    case TAKT_FAMILY_EXPONENTIAL:
    case TAKT_FAMILY_TRACE:
    case TAKT_FAMILY_SAMPLE:
        become(distribution, TAKT_FAMILY_GAMMA, mean, sd);
        break;
    default:
        if (distribution->shift < mean && distribution->scale > 0)
            distribution->args[1] = sd / distribution->scale;
        else
            become(distribution, TAKT_FAMILY_NORMAL, mean, sd);
    }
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
        *(tgamma(1 + 2 * t) / (first * first) < 1 + cv * cv ? &low : &high) = t;
    }
    return 1 / low;
}

char *takt_distribution_describe(const TaktDistribution *distribution)
{
    if (distribution->family == TAKT_FAMILY_CONSTANT)
        return g_strdup(
            takt_number_rounded(takt_distribution_mean(distribution), SHOWN_DIGITS).text);

    const TaktFamilyInfo *info = takt_family_info(distribution->family);
    GString *text = g_string_new(NULL);
    if (distribution->shift != 0)
        g_string_append_printf(text, "%s + ",
                               takt_number_rounded(distribution->shift, SHOWN_DIGITS).text);
    if (distribution->trace) {
        g_autofree char *name = g_path_get_basename(distribution->trace->file);
        if (distribution->scale != 1)
            g_string_append_printf(text, "%s × ",
                                   takt_number_rounded(distribution->scale, SHOWN_DIGITS).text);
        g_string_append_printf(text, "%s(%s", info->name, name);
    } else {
        g_string_append(text, info->name);
        for (guint i = 0; i < info->n_args; i++)
            g_string_append_printf(
                text, "%s%s", i ? ", " : "(",
                takt_number_rounded(distribution->scale * distribution->args[i], SHOWN_DIGITS)
                    .text);
    }
    g_string_append_c(text, ')');
    return g_string_free(text, FALSE);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/distribution/compound.h"

#include "model/base/error.h"
#include "model/base/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* What rounding may leave of a chance such as 1 − p − q, and of the chances' sum. */
#define CHANCE_TOLERANCE 1e-9

gboolean takt_mix_check_arity(guint n_args, GError **error)
{
    return (n_args >= 2 && n_args % 2 == 0) ||
           takt_fail(error, TAKT_ERROR_INVALID,
                     _("mix(…) takes pairs of a chance and a time, as in mix(0.9, 2, 0.1, "
                       "exponential(30))"));
}

gboolean takt_mix_check_chances(const double *chances, guint count, GError **error)
{
    g_return_val_if_fail(chances, FALSE);

    double sum = 0;
    for (guint i = 0; i < count; i++) {
        if (!(chances[i] >= -CHANCE_TOLERANCE && chances[i] <= 1 + CHANCE_TOLERANCE))
            return takt_fail(error, TAKT_ERROR_INVALID,
                             _("a chance in mix(…) is %s, but must be from 0 to 1; each chance "
                               "stands before its time"),
                             takt_number_rounded(chances[i], 12).text);
        sum += chances[i];
    }
    return fabs(sum - 1) <= CHANCE_TOLERANCE ||
           takt_fail(error, TAKT_ERROR_INVALID,
                     _("the chances in mix(…) add up to %s, but must add up to 1; a fraction such "
                       "as 1/3 is exact"),
                     takt_number_rounded(sum, 12).text);
}

static guint words_of(const TaktDistribution *time)
{
    if (time->compound)
        return time->compound->n_words;
    if (time->family == TAKT_FAMILY_GAMMA)
        return TAKT_GAMMA_WORDS;
    return time->family != TAKT_FAMILY_CONSTANT;
}

static void measure_sum(TaktCompound *sum)
{
    double variance = 0;
    for (TaktTimePart *part = sum->parts; part < sum->parts + sum->n_parts; part++) {
        sum->mean += takt_distribution_mean(&part->time);
        double sd = takt_distribution_sd(&part->time);
        variance += sd * sd;
        sum->nominal_mean += takt_distribution_nominal_mean(&part->time);
        sum->least += takt_distribution_least(&part->time);
        part->first_word = sum->n_words;
        sum->n_words += words_of(&part->time);
    }
    sum->sd = sqrt(variance);
}

static void accumulate_chances(TaktCompound *mix)
{
    double total = 0;
    for (TaktTimePart *part = mix->parts; part < mix->parts + mix->n_parts; part++) {
        part->chance = fmax(part->chance, 0);
        total += part->chance;
        part->chance_so_far = total;
    }
    for (guint i = 0; i < mix->n_parts; i++)
        mix->parts[i].chance_so_far /= total;
}

/* The mean is summed as the excess over the least time, so that equal constants have no spread. The
 * variance is the mean of the parts' variances plus the variance of their means. */
static void measure_mix(TaktCompound *mix)
{
    TaktTimePart *end = mix->parts + mix->n_parts;
    mix->least = G_MAXDOUBLE;
    for (TaktTimePart *part = mix->parts; part < end; part++) {
        if (part->chance > 0)
            mix->least = fmin(mix->least, takt_distribution_least(&part->time));
        part->first_word = 1;
        mix->n_words = MAX(mix->n_words, 1 + words_of(&part->time));
    }
    mix->mean = mix->nominal_mean = mix->least;
    for (const TaktTimePart *part = mix->parts; part < end; part++) {
        mix->mean += part->chance * (takt_distribution_mean(&part->time) - mix->least);
        mix->nominal_mean +=
            part->chance * (takt_distribution_nominal_mean(&part->time) - mix->least);
    }
    double variance = 0;
    for (const TaktTimePart *part = mix->parts; part < end; part++) {
        double sd = takt_distribution_sd(&part->time);
        double distance = takt_distribution_mean(&part->time) - mix->mean;
        variance += part->chance * (sd * sd + distance * distance);
    }
    mix->sd = sqrt(variance);
}

TaktDistribution takt_distribution_compound(TaktFamily family, const TaktTimePart *parts,
                                            guint n_parts)
{
    g_return_val_if_fail(family == TAKT_FAMILY_MIX || family == TAKT_FAMILY_SUM,
                         takt_distribution_constant(0));
    g_return_val_if_fail(parts && n_parts > 0, takt_distribution_constant(0));

    TaktCompound *compound = g_atomic_rc_box_alloc0(sizeof *compound + n_parts * sizeof *parts);
    compound->n_parts = n_parts;
    for (guint i = 0; i < n_parts; i++)
        compound->parts[i] = (TaktTimePart){
            .time = takt_distribution_copy(&parts[i].time),
            .chance = parts[i].chance,
            .form = takt_distribution_standard_form(&parts[i].time),
        };
    if (family == TAKT_FAMILY_SUM) {
        measure_sum(compound);
    } else {
        accumulate_chances(compound);
        measure_mix(compound);
    }
    return (TaktDistribution){.family = family, .scale = 1, .compound = compound};
}

TaktCompound *takt_compound_ref(TaktCompound *compound)
{
    return g_atomic_rc_box_acquire(compound);
}

static void clear_parts(gpointer data)
{
    TaktCompound *compound = data;
    for (guint i = 0; i < compound->n_parts; i++)
        takt_distribution_clear(&compound->parts[i].time);
}

void takt_compound_unref(TaktCompound *compound)
{
    g_atomic_rc_box_release_full(compound, clear_parts);
}

gboolean takt_compound_equal(const TaktCompound *a, const TaktCompound *b)
{
    if (a == b)
        return TRUE;
    if (!a || !b || a->n_parts != b->n_parts)
        return FALSE;
    for (guint i = 0; i < a->n_parts; i++)
        if (a->parts[i].chance != b->parts[i].chance ||
            !takt_distribution_equal(&a->parts[i].time, &b->parts[i].time))
            return FALSE;
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A distribution as text: rounded for display, or exact for a file. */
#include "model/distribution/distribution.h"

#include "model/base/number.h"
#include "model/distribution/compound.h"

#define SHOWN_DIGITS 4

static TaktNumberText rounded(double value)
{
    return takt_number_rounded(value, SHOWN_DIGITS);
}

static void append_rounded(GString *text, const TaktDistribution *time, double factor);

static void append_rounded_parts(GString *text, const TaktDistribution *time, double factor)
{
    gboolean mix = time->family == TAKT_FAMILY_MIX;
    for (guint i = 0; i < time->compound->n_parts; i++) {
        const TaktTimePart *part = &time->compound->parts[i];
        if (mix)
            g_string_append_printf(text, "%s%s, ", i ? ", " : "mix(", rounded(part->chance).text);
        else if (i > 0)
            g_string_append(text, " + ");
        append_rounded(text, &part->time, factor);
    }
    if (mix)
        g_string_append_c(text, ')');
}

/* `factor` is multiplied into the arguments, which are all times. */
static void append_rounded(GString *text, const TaktDistribution *time, double factor)
{
    if (time->family == TAKT_FAMILY_CONSTANT) {
        g_string_append(text, rounded(factor * takt_distribution_mean(time)).text);
        return;
    }
    const TaktFamilyInfo *info = takt_family_info(time->family);
    double scale = factor * time->scale;
    if (time->shift != 0)
        g_string_append_printf(text, "%s + ", rounded(factor * time->shift).text);
    if (time->compound) {
        append_rounded_parts(text, time, scale);
        return;
    }
    if (time->trace) {
        g_autofree char *name = g_path_get_basename(time->trace->file);
        if (scale != 1)
            g_string_append_printf(text, "%s × ", rounded(scale).text);
        g_string_append_printf(text, "%s(%s)", info->name, name);
        return;
    }
    g_string_append(text, info->name);
    for (guint i = 0; i < info->n_args; i++)
        g_string_append_printf(text, "%s%s", i ? ", " : "(", rounded(scale * time->args[i]).text);
    g_string_append_c(text, ')');
}

char *takt_distribution_describe(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, NULL);

    GString *text = g_string_new(NULL);
    append_rounded(text, distribution, 1);
    return g_string_free(text, FALSE);
}

static void append_exact(GString *text, const TaktDistribution *time);

static void append_exact_parts(GString *text, const TaktDistribution *time)
{
    gboolean mix = time->family == TAKT_FAMILY_MIX;
    for (guint i = 0; i < time->compound->n_parts; i++) {
        const TaktTimePart *part = &time->compound->parts[i];
        if (mix)
            g_string_append_printf(text, "%s%s, ", i ? ", " : "mix(",
                                   takt_number_text(part->chance).text);
        else
            g_string_append(text, i ? " + " : "(");
        append_exact(text, &part->time);
    }
    g_string_append_c(text, ')');
}

static void append_exact(GString *text, const TaktDistribution *time)
{
    if (time->family == TAKT_FAMILY_CONSTANT) {
        g_string_append(text, takt_number_text(takt_distribution_mean(time)).text);
        return;
    }
    const TaktFamilyInfo *info = takt_family_info(time->family);
    if (time->shift != 0)
        g_string_append_printf(text, "%s + ", takt_number_text(time->shift).text);
    if (time->scale != 1)
        g_string_append_printf(text, "%s * ", takt_number_text(time->scale).text);
    if (time->compound) {
        append_exact_parts(text, time);
        return;
    }
    g_string_append(text, info->name);
    for (guint i = 0; i < info->n_args; i++)
        g_string_append_printf(text, "%s%s", i ? ", " : "(", takt_number_text(time->args[i]).text);
    g_string_append_c(text, ')');
}

char *takt_distribution_to_string(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution && !takt_distribution_is_measured(distribution), NULL);

    GString *text = g_string_new(NULL);
    append_exact(text, distribution);
    return g_string_free(text, FALSE);
}

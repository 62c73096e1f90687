/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/distribution/distribution.h"

#include "model/distribution/compound.h"
#include "model/distribution/family-rules.h"

void takt_distribution_clear(TaktDistribution *distribution)
{
    g_return_if_fail(distribution);

    g_clear_pointer(&distribution->trace, takt_trace_unref);
    g_clear_pointer(&distribution->compound, takt_compound_unref);
}

TaktDistribution takt_distribution_constant(double value)
{
    return (TaktDistribution){.family = TAKT_FAMILY_CONSTANT, .args = {value}, .scale = 1};
}

TaktDistribution takt_distribution_copy(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, takt_distribution_constant(0));

    if (distribution->trace)
        takt_trace_ref(distribution->trace);
    if (distribution->compound)
        takt_compound_ref(distribution->compound);
    return *distribution;
}

gboolean takt_distribution_equal(const TaktDistribution *a, const TaktDistribution *b)
{
    g_return_val_if_fail(a && b, FALSE);

    return a->family == b->family && a->args[0] == b->args[0] && a->args[1] == b->args[1] &&
           a->args[2] == b->args[2] && a->scale == b->scale && a->shift == b->shift &&
           a->trace == b->trace && takt_compound_equal(a->compound, b->compound);
}

gboolean takt_distribution_is_random(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, FALSE);

    return distribution->family != TAKT_FAMILY_TRACE && takt_distribution_sd(distribution) > 0;
}

static void collect_traces(const TaktDistribution *time, GPtrArray *traces)
{
    if (time->trace)
        g_ptr_array_add(traces, time->trace);
    for (guint i = 0; time->compound && i < time->compound->n_parts; i++)
        collect_traces(&time->compound->parts[i].time, traces);
}

GPtrArray *takt_distribution_traces(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, NULL);

    GPtrArray *traces = g_ptr_array_new();
    collect_traces(distribution, traces);
    return traces;
}

gboolean takt_distribution_is_measured(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, FALSE);

    g_autoptr(GPtrArray) traces = takt_distribution_traces(distribution);
    return traces->len > 0;
}

static TaktMoments nominal_moments(const TaktDistribution *distribution)
{
    return takt_family_rules(distribution->family)->moments(distribution);
}

static TaktMoments true_moments(const TaktDistribution *distribution)
{
    const TaktFamilyRules *rules = takt_family_rules(distribution->family);
    return rules->true_moments ? rules->true_moments(distribution) : rules->moments(distribution);
}

double takt_distribution_mean(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, 0);

    return distribution->shift + distribution->scale * true_moments(distribution).mean;
}

double takt_distribution_sd(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, 0);

    return distribution->scale * true_moments(distribution).sd;
}

double takt_distribution_nominal_mean(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, 0);

    return distribution->shift + distribution->scale * nominal_moments(distribution).mean;
}

double takt_distribution_least(const TaktDistribution *distribution)
{
    g_return_val_if_fail(distribution, 0);

    if (takt_distribution_sd(distribution) == 0)
        return takt_distribution_mean(distribution);
    if (takt_family_info(distribution->family)->args == TAKT_ARGS_POINTS)
        return distribution->shift + distribution->scale * distribution->args[0];
    if (distribution->compound)
        return distribution->shift + distribution->scale * distribution->compound->least;
    return distribution->shift;
}

TaktStandardForm takt_distribution_standard_form(const TaktDistribution *distribution)
{
    TaktStandardForm form = {.family = TAKT_FAMILY_CONSTANT};
    g_return_val_if_fail(distribution, form);

    form.floor = distribution->shift;
    if (takt_distribution_sd(distribution) == 0) {
        form.offset = takt_distribution_mean(distribution);
        return form;
    }
    form.family = distribution->family;
    form.scale = 1;
    form.trace = distribution->trace;
    form.compound = distribution->compound;
    const TaktFamilyRules *rules = takt_family_rules(distribution->family);
    if (rules->standardize)
        rules->standardize(distribution->args, &form);
    form.offset = distribution->shift + distribution->scale * form.offset;
    form.scale *= distribution->scale;
    return form;
}

/* Replaces the distribution by one of a family that takes a mean and an sd. */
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
    g_return_if_fail(distribution);

    double old = takt_distribution_nominal_mean(distribution);
    if (old > 0 && distribution->family != TAKT_FAMILY_CONSTANT) {
        distribution->scale *= mean / old;
        distribution->shift *= mean / old;
    } else {
        become(distribution, TAKT_FAMILY_CONSTANT, mean, 0);
    }
}

/* Widens or narrows a distribution that is given by points about its mean, if it stays above 0. */
static gboolean stretch(TaktDistribution *distribution, double mean, double sd)
{
    TaktMoments old = nominal_moments(distribution);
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
    g_return_if_fail(distribution);

    double mean = takt_distribution_nominal_mean(distribution);
    if (takt_distribution_mean(distribution) == 0)
        return;
    TaktArgsKind args = takt_family_info(distribution->family)->args;
    if (args == TAKT_ARGS_MEAN_SD && distribution->shift < mean && distribution->scale > 0)
        distribution->args[1] = sd / distribution->scale;
    else if (args == TAKT_ARGS_MEAN_SD || distribution->family == TAKT_FAMILY_CONSTANT)
        become(distribution, TAKT_FAMILY_NORMAL, mean, sd);
    else if (args != TAKT_ARGS_POINTS || !stretch(distribution, mean, sd))
        become(distribution, TAKT_FAMILY_GAMMA, mean, sd);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ranked list of changes, for people. */
#include "solvers/advice/advice.h"

#include "model/base/number.h"
#include "solvers/core/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static char *say_at_station(const TaktStation *station, TaktLever lever)
{
    const char *name = station->label;
    g_autofree char *faster = takt_percent_text(TAKT_ADVICE_FASTER);
    switch (lever) {
    case TAKT_LEVER_SPREAD:
        return g_strdup_printf(_("Make “%s” steadier, with half the spread"), name);
    case TAKT_LEVER_WORKER:
        if (takt_lever_frees_order(station) && takt_station_varies(station))
            return g_strdup_printf(_("Add a worker to “%s” (1 → 2, with overtaking)"), name);
        return g_strdup_printf(_("Add a worker to “%s” (%u → %u)"), name, station->workers,
                               station->workers + 1);
    case TAKT_LEVER_OVERTAKING:
        return g_strdup_printf(_("Let items overtake at “%s”"), name);
    case TAKT_LEVER_REPAIRS:
        return g_strdup_printf(_("Halve the repair time of “%s”"), name);
    case TAKT_LEVER_FAILURES:
        return g_strdup_printf(_("Make “%s” fail half as often"), name);
    default:
        return g_strdup_printf(_("Make “%s” %s faster"), name, faster);
    }
}

char *takt_change_say(const TaktAdvice *advice, const TaktGain *change)
{
    g_return_val_if_fail(advice != NULL && change != NULL, NULL);

    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    const TaktStation *stations = pipeline->stations;
    if (change->index == TAKT_EVERYWHERE)
        return g_strdup(change->lever == TAKT_LEVER_REPAIRS
                            ? _("Halve the repair time of every station")
                            : _("Make every station fail half as often"));
    if (change->lever == TAKT_LEVER_PLACE) {
        const TaktLink *link = &pipeline->links[change->index];
        return g_strdup_printf(_("Add a place between “%s” and “%s” (%u → %u)"),
                               stations[link->from].label, stations[link->to].label, link->buffer,
                               link->buffer + 1);
    }
    if (change->lever == TAKT_LEVER_TOKEN) {
        const TaktCredit *credit = &pipeline->credits[change->index];
        return g_strdup_printf(_("Add a token to the credit from “%s” to “%s” (%u → %u)"),
                               stations[credit->from].label, stations[credit->to].label,
                               credit->tokens, credit->tokens + 1);
    }
    if (change->lever == TAKT_LEVER_SERVER) {
        const TaktResource *resource = &pipeline->resources[change->index];
        return g_strdup_printf(_("Add a server to “%s” (%u → %u)"), resource->id, resource->servers,
                               resource->servers + 1);
    }
    return say_at_station(&stations[change->index], change->lever);
}

/* Adds what `share` of the present `figure` comes to in the document's units, if it has any. Takes
 * `text`. */
static char *add_amount(const TaktAdvice *advice, char *text, double share, double figure,
                        TaktUnit unit)
{
    if (!advice->model->time_unit || !*advice->model->time_unit || !isfinite(share * figure))
        return text;
    g_autofree char *words = text;
    double rounded = g_ascii_strtod(takt_number_rounded(fabs(share * figure), 2).text, NULL);
    g_autofree char *amount =
        takt_figure_text((TaktValue){rounded}, unit, takt_units_of(advice->model));
    return g_strdup_printf("%s (%s%s)", words, share > 0 ? "+" : "−", amount);
}

static gboolean is_job(const TaktAdvice *advice)
{
    return advice->horizon.is_job && advice->measure == TAKT_MEASURE_THROUGHPUT;
}

/* A job's throughput is the reciprocal of its total time. */
static char *say_time_saved(const TaktAdvice *advice, TaktValue gain)
{
    TaktValue saved = {gain.value / (1 + gain.value), gain.ci95 / pow(1 + gain.value, 2)};
    g_autofree char *share = takt_gain_text(saved);
    return add_amount(advice, g_strdup_printf(_("%s less total time"), share), -saved.value,
                      takt_result_value(advice->bottleneck->shares, "makespan"), TAKT_UNIT_TIME);
}

char *takt_change_say_gain(const TaktAdvice *advice, const TaktGain *change)
{
    g_return_val_if_fail(advice != NULL && change != NULL, NULL);

    if (is_job(advice))
        return say_time_saved(advice, change->gain);
    char *text = takt_advice_say_gain(advice, change->gain);
    if (advice->measure == TAKT_MEASURE_LATENCY)
        return add_amount(advice, text, -change->gain.value, advice->latency, TAKT_UNIT_TIME);
    if (advice->measure == TAKT_MEASURE_THROUGHPUT)
        return add_amount(advice, text, change->gain.value,
                          takt_result_value(advice->bottleneck->shares, "rate"), TAKT_UNIT_OUTPUT);
    return text;
}

char *takt_change_say_latency(const TaktAdvice *advice, const TaktGain *change)
{
    g_return_val_if_fail(advice != NULL && change != NULL, NULL);

    /* Translators: these stand in a column headed "Latency". */
    if (change->piles_up)
        return g_strdup(advice->piles_up ? _("items still pile up") : _("items then pile up"));
    if (advice->piles_up)
        return g_strdup(_("items no longer pile up"));
    if (change->latency.unsettled || isnan(change->latency.value))
        return g_strdup(_("takes too long to settle"));
    TaktValue size = {.value = fabs(change->latency.value), .ci95 = change->latency.ci95};
    if (!takt_gain_counts(size))
        return g_strdup(_("no measurable change"));
    g_autofree char *share = takt_gain_text(size);
    char *text =
        g_strdup_printf(change->latency.value > 0 ? _("%s longer") : _("%s shorter"), share);
    return add_amount(advice, text, change->latency.value, advice->latency, TAKT_UNIT_TIME);
}

static char *say_measure(const TaktAdvice *advice)
{
    g_autofree char *share = takt_gain_text(advice->missed);
    switch (advice->measure) {
    case TAKT_MEASURE_LATENCY:
        return g_strdup(_("The arrivals fix the output, so changes are ranked by latency."));
    case TAKT_MEASURE_LOSS:
        return g_strdup_printf(_("The arrivals fix the input, so changes are ranked by the items "
                                 "that are lost, now %s."),
                               share);
    case TAKT_MEASURE_LATENESS:
        return g_strdup_printf(_("The arrivals fix the output, so changes are ranked by the items "
                                 "that miss the deadline, now %s."),
                               share);
    default:
        return g_strdup(is_job(advice) ? _("Changes are ranked by the total time.")
                                       : _("Changes are ranked by throughput."));
    }
}

char *takt_advice_say_changes(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, NULL);

    if (advice->changes->len == 0)
        return g_strdup(_("No single change gains more than can be told from chance."));
    g_autofree char *measure = say_measure(advice);
    return g_strjoin(" ", measure,
                     _("These are the best of each kind. Each was tried by itself, so their gains "
                       "do not add up."),
                     advice->changes_settled ? NULL : _("These figures have not settled."), NULL);
}

gboolean takt_advice_has_latency_column(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, FALSE);

    return advice->measure != TAKT_MEASURE_LATENCY && !is_job(advice);
}

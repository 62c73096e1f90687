/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/levers.h"

#include "model/base/limits.h"

#include <glib/gi18n.h>
#include <math.h>

static void speed_up(TaktPipeline *pipeline, guint index)
{
    const double factor = 1 / (1 + TAKT_ADVICE_FASTER);
    TaktStation *station = &pipeline->stations[index];
    takt_station_scale_times(station, factor);
    station->receive *= factor;
    station->send *= factor;
    for (TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links; link++)
        if (link->to == index && !link->overhead_in_buffer)
            link->overhead *= factor;
}

gboolean takt_lever_takes_worker(const TaktStation *station)
{
    g_return_val_if_fail(station != NULL, FALSE);

    return station->kind != TAKT_STATION_ARRIVALS && station->workers < TAKT_MAX_WORKERS;
}

gboolean takt_lever_frees_order(const TaktStation *station)
{
    g_return_val_if_fail(station != NULL, FALSE);

    return station->workers == 1 && !station->states_order;
}

void takt_lever_pull(TaktPipeline *pipeline, TaktLever lever, guint index)
{
    g_return_if_fail(pipeline != NULL);

    switch (lever) {
    case TAKT_LEVER_SPEED:
        speed_up(pipeline, index);
        break;
    case TAKT_LEVER_WORKER:
        pipeline->stations[index].overtakes |= takt_lever_frees_order(&pipeline->stations[index]);
        pipeline->stations[index].workers++;
        break;
    case TAKT_LEVER_TOKEN:
        pipeline->credits[index].tokens++;
        break;
    case TAKT_LEVER_SERVER:
        pipeline->resources[index].servers++;
        break;
    }
}

static gint by_gain(gconstpointer a, gconstpointer b)
{
    double first = ((const TaktGain *)a)->gain.value, second = ((const TaktGain *)b)->gain.value;
    return (first < second) - (first > second);
}

void takt_gains_sort(GArray *gains)
{
    g_return_if_fail(gains != NULL);

    g_array_sort(gains, by_gain);
}

/* Pairing does little for a change that removes what made the pipeline vary, such as its one
 * unreliable station. Where the recurrence can measure the unchanged pipeline far better than the
 * trial did, a gain is also taken against that, and the narrower of the two is kept. */
static gboolean sharpen(const TaktTrial *trial, const GPtrArray *variants, GArray *gains,
                        double effort, GError **error)
{
    const TaktVariant *base = variants->pdata[0];
    if (!trial->simulates || takt_trial_needs_simulation(base->pipeline))
        return TRUE;
    TaktTrial quick = *trial;
    quick.simulates = FALSE;
    g_autoptr(GPtrArray) alone = takt_variants_new();
    const TaktVariant *precise = takt_variants_add(alone, base->pipeline);
    TaktValue rough = takt_variant_time(base);
    if (!takt_trial_measure(&quick, alone, fmax(rough.ci95 / rough.value / 4, TAKT_ADVICE_MIN_GAIN),
                            effort, error))
        return FALSE;
    for (guint i = 0; i < gains->len; i++) {
        TaktValue *gain = &g_array_index(gains, TaktGain, i).gain;
        TaktValue other = takt_gain_between(
            takt_variant_time(precise), takt_variant_time(variants->pdata[i + 1]), trial->measure);
        if (other.ci95 < gain->ci95 / 1.5)
            *gain = other;
    }
    return TRUE;
}

gboolean takt_levers_try(const TaktTrial *trial, const TaktPipeline *pipeline, GArray *gains,
                         double effort, GError **error)
{
    g_return_val_if_fail(trial != NULL && pipeline != NULL && gains != NULL, FALSE);

    if (gains->len == 0)
        return TRUE;
    g_autoptr(GPtrArray) variants = takt_variants_new();
    const TaktVariant *base = takt_variants_add(variants, pipeline);
    for (guint i = 0; i < gains->len; i++) {
        const TaktGain *gain = &g_array_index(gains, TaktGain, i);
        takt_lever_pull(takt_variants_add(variants, pipeline)->pipeline, gain->lever, gain->index);
    }
    if (!takt_trial_compare(trial, variants, effort, error))
        return FALSE;
    if (base->fault) {
        g_propagate_error(error, g_error_copy(base->fault));
        return FALSE;
    }
    for (guint i = 0; i < gains->len; i++)
        g_array_index(gains, TaktGain, i).gain =
            takt_variant_gain(variants->pdata[i + 1], base, trial->measure);
    if (!sharpen(trial, variants, gains, effort / 2, error))
        return FALSE;
    takt_gains_sort(gains);
    return TRUE;
}

static void set_count(TaktDocument *document, TaktElementType type, guint index,
                      const char *attribute, guint count)
{
    g_autofree char *text = g_strdup_printf("%u", count);
    takt_document_set(document, takt_document_list(document, type)->pdata[index], attribute, text);
}

void takt_lever_apply(const TaktPipeline *pipeline, const TaktGain *gain, TaktDocument *document)
{
    g_return_if_fail(pipeline != NULL && gain != NULL && gain->lever != TAKT_LEVER_SPEED);
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    guint index = gain->index;
    if (gain->lever == TAKT_LEVER_TOKEN) {
        takt_document_begin(document, _("Add a Token"));
        set_count(document, TAKT_ELEMENT_CREDIT, index, "tokens",
                  pipeline->credits[index].tokens + 1);
    } else if (gain->lever == TAKT_LEVER_SERVER) {
        takt_document_begin(document, _("Add a Server"));
        set_count(document, TAKT_ELEMENT_RESOURCE, index, "servers",
                  pipeline->resources[index].servers + 1);
    } else {
        const TaktStation *station = &pipeline->stations[index];
        takt_document_begin(document, _("Add a Worker"));
        set_count(document, TAKT_ELEMENT_STATION, index, "workers", station->workers + 1);
        if (takt_lever_frees_order(station))
            takt_document_set(document,
                              takt_document_list(document, TAKT_ELEMENT_STATION)->pdata[index],
                              "order", "any");
    }
    takt_document_commit(document);
}

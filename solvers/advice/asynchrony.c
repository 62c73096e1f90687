/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/asynchrony.h"

#include "solvers/advice/samples.h"
#include "solvers/pipeline/lockstep/lockstep.h"

#include <math.h>

#define PRECISION 0.003

static char *find_obstacle(const TaktTrial *trial)
{
    g_autoptr(TaktModel) model =
        takt_samples_model(trial, takt_model_pipeline(trial->model), trial->horizon);
    char *feature =
        takt_pipeline_find_unsupported(takt_model_pipeline(model), takt_lockstep_method.features);
    g_autoptr(GError) refusal = NULL;
    return feature || takt_method_applies(&takt_lockstep_method, model, &refusal)
               ? feature
               : g_strdup(refusal->message);
}

static gboolean leaves_in_bursts(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].workers > 1)
            return TRUE;
    return pipeline->n_credits > 0;
}

gboolean takt_asynchrony_measure(TaktAsynchrony *self, const TaktTrial *trial, double effort,
                                 GError **error)
{
    g_return_val_if_fail(self != NULL && trial != NULL, FALSE);

    self->obstacle = find_obstacle(trial);
    if (self->obstacle)
        return TRUE;
    g_autoptr(GPtrArray) variants = takt_variants_new();
    const TaktVariant *own = takt_variants_add(variants, takt_model_pipeline(trial->model));
    if (!takt_trial_measure(trial, variants, PRECISION, effort, error))
        return FALSE;
    guint64 items = trial->horizon.items, measured = items - trial->horizon.warm_up;
    g_autoptr(TaktResult) result =
        takt_samples_solve(trial, &takt_lockstep_method, items, own->samples->len, error);
    if (!result)
        return FALSE;
    self->own = takt_variant_time(own);
    self->clocked = takt_result_find(result, "cycle_time")->value;
    self->clocked_ac_plus = takt_result_find(result, "ac_plus")->value;
    if (takt_pipeline_is_random(own->pipeline) && !leaves_in_bursts(own->pipeline))
        return TRUE;

    /* The time that more items add is free of a pattern that the ends of a run cut through. */
    g_autoptr(TaktResult) longer = takt_samples_solve(trial, &takt_lockstep_method,
                                                      items + measured, own->samples->len, error);
    if (!longer)
        return FALSE;
    self->clocked.value =
        (takt_result_value(longer, "makespan") - takt_result_value(result, "makespan")) /
        (double)measured;
    self->clocked.ci95 *= sqrt((double)items / (double)measured);
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/trial.h"

#include "solvers/methods.h"

#include <glib/gi18n.h>
#include <math.h>

#define SIMULATION_WEIGHT 60
#define MIN_ITEMS 500
#define MIN_ITEMS_A_STATION 10

const TaktMethod *takt_trial_method(const TaktModel *model, GError **error)
{
    if (!takt_model_pipeline(model)) {
        g_set_error_literal(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                            _("advice is for pipelines, and this is another kind of document"));
        return NULL;
    }
    const char *name =
        takt_pipeline_find_sharer(takt_model_pipeline(model)) ? "simulation" : "recurrence";
    return takt_method_find(model->kind, name, error);
}

double takt_trial_weight(const TaktModel *model)
{
    return takt_pipeline_find_sharer(takt_model_pipeline(model)) ? SIMULATION_WEIGHT : 1;
}

guint64 takt_trial_items(const TaktModel *model, double effort, double runs)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    double affordable = effort / (takt_trial_weight(model) * runs * pipeline->n_stations);
    double fewest = fmax(MIN_ITEMS, MIN_ITEMS_A_STATION * pipeline->n_stations);
    return (guint64)fmin((double)pipeline->items, fmax(affordable, fewest));
}

GPtrArray *takt_trial_list_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)takt_model_unref);
}

TaktPipeline *takt_trial_add(GPtrArray *variants, const TaktModel *model, guint64 items)
{
    TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(model));
    pipeline->items = items;
    g_ptr_array_add(variants, takt_model_with_pipeline(model, pipeline));
    return pipeline;
}

TaktValue *takt_trial_measure(const GPtrArray *variants, const char *metric, const TaktRun *run,
                              double from, double to, GError **error)
{
    const TaktMethod *method = takt_trial_method(variants->pdata[0], error);
    TaktRunPart part = {.whole = run, .from = from, .to = to};
    TaktRun own = takt_run_for_part(&part);
    own.metrics = (const char *const[]){metric, NULL};
    g_autoptr(GPtrArray) results = method ? takt_solve_many(method, variants, &own, error) : NULL;
    if (!results)
        return NULL;
    TaktValue *values = g_new0(TaktValue, results->len);
    for (guint i = 0; i < results->len; i++) {
        const TaktEntry *entry = takt_result_find(results->pdata[i], metric);
        values[i] = entry ? entry->value : (TaktValue){NAN, NAN};
    }
    return values;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/samples.h"

#include "solvers/core/parallel.h"
#include "solvers/numerics/sampling/seed.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/critical.h"
#include "solvers/pipeline/runs/methods.h"

#include <glib/gi18n.h>
#include <math.h>

/* Enough to tell an overload, as solving would. */
#define PILE_UP_ITEMS 10000
#define PILE_UP_EFFORT 1e7

typedef struct {
    const TaktTrial *trial;
    TaktVariant *const *variants;
    GPtrArray *models; /* one for each of them */
    guint done;        /* the replications that they had before */
} Round;

static gboolean has_contention(const TaktPipeline *pipeline)
{
    g_autofree double *workers = g_new0(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        workers[i] = pipeline->stations[i].workers;
    g_autofree double *workers_a_server = takt_pipeline_resource_demands(pipeline, workers);
    for (guint i = 0; i < pipeline->n_resources; i++)
        if (workers_a_server[i] > 1 + 1e-9)
            return TRUE;
    return FALSE;
}

/* Sources or branches that each keep their own pace do so only until a time, not a count. */
TaktFeatures takt_samples_features(const TaktPipeline *pipeline)
{
    TaktFeatures features = takt_pipeline_features(pipeline);
    if (features & TAKT_FEATURE_RESOURCE && !has_contention(pipeline))
        features &= ~TAKT_FEATURE_RESOURCE;
    guint sources = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        sources += takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0;
    return sources > 1 || features & TAKT_FEATURES_ROUTING ? features
                                                           : features & ~TAKT_FEATURE_DURATION;
}

TaktModel *takt_samples_model(const TaktTrial *trial, const TaktPipeline *pipeline,
                              TaktHorizon horizon)
{
    TaktPipeline *copy = takt_pipeline_copy(pipeline);
    if (!(takt_samples_features(pipeline) & TAKT_FEATURE_DURATION))
        copy->duration = 0;
    for (guint i = 0; i < copy->n_stations && !trial->simulates; i++)
        copy->stations[i].resource = TAKT_NO_RESOURCE;
    takt_pipeline_set_length(copy, horizon.items);
    copy->warm_up = copy->duration * (double)horizon.warm_up / (double)horizon.items;
    takt_horizon_in_time(takt_model_pipeline(trial->model), horizon, &copy->warm_up,
                         &copy->duration);
    copy->states_items = copy->duration == 0;
    return takt_model_with_pipeline(trial->model, copy);
}

static TaktRun run_for(const TaktTrial *trial, guint replications, const char *const *metrics)
{
    TaktRun run = trial->run;
    run.replications = replications;
    run.metrics = metrics;
    run.warm_up_share = (double)trial->horizon.warm_up / (double)trial->horizon.items;
    run.ignores_overload = TRUE;
    return run;
}

static double cycle_time_of(const TaktTrial *trial, const TaktPipeline *pipeline,
                            const double *numbers)
{
    if (pipeline->duration > 0)
        return 1 / numbers[TAKT_TALLY_THROUGHPUT];
    return numbers[trial->horizon.is_job ? TAKT_TALLY_MAKESPAN : TAKT_TALLY_CYCLE_TIME];
}

static void keep(const TaktPipeline *pipeline, guint replication, const double *numbers,
                 gpointer data)
{
    const Round *round = data;
    const TaktSample sample = {{
        [TAKT_MEASURE_THROUGHPUT] = cycle_time_of(round->trial, pipeline, numbers),
        [TAKT_MEASURE_LATENCY] = numbers[TAKT_TALLY_LATENCY],
        [TAKT_MEASURE_LOSS] = numbers[TAKT_TALLY_LOSS],
        [TAKT_MEASURE_LATENESS] = 1 - numbers[TAKT_TALLY_ON_TIME],
    }};
    for (guint i = 0; i < round->models->len; i++)
        if (takt_model_pipeline(round->models->pdata[i]) == pipeline)
            g_array_index(round->variants[i]->samples, TaktSample, round->done + replication) =
                sample;
}

static gboolean finishes_items(const TaktVariant *variant, GError **error)
{
    for (guint i = 0; i < variant->samples->len; i++)
        if (!isfinite(g_array_index(variant->samples, TaktSample, i).figures[variant->measure]))
            return takt_fail(error, TAKT_ERROR_UNSTABLE,
                             _("hardly any item is ever finished, so there is nothing to improve"));
    return TRUE;
}

/* The latency adds little to a simulation, but would double the work of the recurrence. */
static const char *const *metrics_for(const TaktTrial *trial)
{
    static const char *const all[] = {"latency", "on_time", "loss", "cycle_time", NULL};
    return trial->simulates || trial->measure != TAKT_MEASURE_THROUGHPUT ? all : all + 3;
}

static gboolean simulate(guint index, const TaktRun *run, gpointer data, GError **error)
{
    const Round *round = data;
    TaktVariant *variant = round->variants[index];
    if (variant->fault)
        return TRUE;
    g_autoptr(TaktResult) result =
        takt_solve(&takt_simulation_method, round->models->pdata[index], run, &variant->fault);
    if ((result && finishes_items(variant, &variant->fault)) ||
        g_error_matches(variant->fault, TAKT_ERROR, TAKT_ERROR_DEADLOCK) ||
        g_error_matches(variant->fault, TAKT_ERROR, TAKT_ERROR_UNSTABLE))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&variant->fault));
    return FALSE;
}

gboolean takt_samples_extend(const TaktTrial *trial, TaktVariant *const *variants, guint count,
                             guint replications, GError **error)
{
    g_autoptr(GPtrArray) models = g_ptr_array_new_with_free_func((GDestroyNotify)takt_model_unref);
    Round round = {
        .trial = trial, .variants = variants, .models = models, .done = variants[0]->samples->len};
    for (guint i = 0; i < count; i++) {
        g_ptr_array_add(models, takt_samples_model(trial, variants[i]->pipeline, trial->horizon));
        g_array_set_size(variants[i]->samples, round.done + replications);
        variants[i]->measure = trial->measure;
    }
    TaktRun run = run_for(trial, replications, metrics_for(trial));
    g_autofree char *name = g_strdup_printf("from replication %u", round.done);
    run.seed = round.done > 0 ? takt_seed_key(run.seed, name) : run.seed;
    run.on_tally = keep;
    run.tally_data = &round;
    if (trial->simulates)
        return takt_parallel_for(count, &run, simulate, &round, error);
    g_autoptr(GPtrArray) results = takt_solve_many(&takt_recurrence_method, models, &run, error);
    return results != NULL;
}

/* The recurrence follows the critical path a window at a time, which misleads where the pipeline
 * remembers further back. */
static gboolean follows_critical_path(const TaktTrial *trial, const TaktPipeline *pipeline)
{
    if (trial->simulates)
        return TRUE;
    g_autoptr(TaktStages) stages = takt_stages_new(pipeline);
    guint64 window = takt_critical_window(pipeline, stages);
    return window == pipeline->items || trial->horizon.warm_up <= window / 2;
}

TaktResult *takt_samples_shares(const TaktTrial *trial, const TaktPipeline *pipeline,
                                guint replications, GError **error)
{
    g_autoptr(TaktModel) model = takt_samples_model(trial, pipeline, trial->horizon);
    const char *const metrics[] = {
        "cycle_time",  "rate",
        "makespan",    "busy",
        "utilization", "latency",
        "on_time",     follows_critical_path(trial, takt_model_pipeline(model)) ? "critical" : NULL,
        NULL};
    TaktRun run = run_for(trial, replications, metrics);
    return takt_solve(trial->simulates ? &takt_simulation_method : &takt_recurrence_method, model,
                      &run, error);
}

TaktResult *takt_samples_solve(const TaktTrial *trial, const TaktMethod *method, guint64 items,
                               guint replications, GError **error)
{
    g_autoptr(TaktModel) model =
        takt_samples_model(trial, takt_model_pipeline(trial->model),
                           (TaktHorizon){.items = items, .is_job = trial->horizon.is_job});
    TaktRun run = trial->run;
    run.replications = replications;
    run.metrics = (const char *const[]){"ac_plus", NULL};
    return takt_solve(method, model, &run, error);
}

/* Finite buffers tie the stations to one pace, unless arrivals wait outside. */
static gboolean can_pile_up(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_links; i++)
        if (pipeline->links[i].buffer == TAKT_UNBOUNDED)
            return TRUE;
    return takt_pipeline_has_arrivals(pipeline);
}

gboolean takt_samples_pile_up(const TaktTrial *trial, const TaktPipeline *pipeline,
                              gboolean *piles_up, GError **error)
{
    *piles_up = FALSE;
    if (!can_pile_up(pipeline) || trial->horizon.is_job)
        return TRUE;
    TaktTrial own = *trial;
    own.simulates = takt_trial_needs_simulation(pipeline);
    takt_trial_fit(&own, pipeline, PILE_UP_ITEMS / 3.0, PILE_UP_EFFORT);
    g_autoptr(TaktModel) model =
        takt_samples_model(&own, pipeline, (TaktHorizon){.items = own.horizon.items});
    own.run.replications = takt_trial_batch(&own, pipeline);
    own.run.metrics = (const char *const[]){"ac_plus", NULL};
    g_autoptr(GError) fault = NULL;
    g_autoptr(TaktResult) result = takt_solve(
        own.simulates ? &takt_simulation_method : &takt_recurrence_method, model, &own.run, &fault);
    *piles_up = !result || result->overload;
    return takt_run_continues(&own.run, error);
}

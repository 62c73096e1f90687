/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/simulation.h"

#include "solvers/core/replicate.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/overload.h"
#include "solvers/pipeline/simulation/simulator.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_MACHINES 200000

/* With its sampler, its stock of draws and its jobs. */
#define BYTES_PER_STATION 2200

typedef struct {
    const TaktPlant *plant;
    guint64 warm_up;
    gboolean traces;
    TaktHistogram *latencies; /* of all replications, or NULL */
    GMutex lock;              /* guards them */
} Shared;

static gboolean applies(const TaktModel *model, GError **error)
{
    return takt_plant_size(takt_model_pipeline(model)) <= MAX_MACHINES ||
           takt_fail(error, TAKT_ERROR_LIMIT,
                     _("the simulation follows every place of a buffer that bears its own "
                       "overhead, and can take at most %d stations and such places"),
                     MAX_MACHINES);
}

static gboolean find_warm_up(const TaktPipeline *pipeline, gboolean has_latency, const TaktRun *run,
                             TaktResult *result, guint64 *warm_up, GError **error)
{
    g_autoptr(TaktPilot) pilot = takt_pilot_new(pipeline);
    TaktPipeline shortened = *pipeline;
    shortened.items = pilot->items;
    g_autoptr(TaktPlant) plant = takt_plant_new(&shortened);
    g_autofree double *numbers = g_new0(double, takt_tally_size(pipeline));
    const TaktRun quiet = {.seed = run->seed, .cancellable = run->cancellable};
    guint count = takt_pipeline_is_random(pipeline) ? TAKT_PILOT_REPLICATIONS : 1;
    for (guint i = 0; i < count && pilot->items > 0; i++)
        if (!takt_simulate(plant, &(TaktGaugeSetup){.pilot = pilot, .run = &quiet}, i, FALSE,
                           numbers, error))
            return FALSE;
    *warm_up = takt_pilot_warm_up(pilot, has_latency, result);
    return TRUE;
}

static gboolean replicate(guint first, guint count, double *numbers, const TaktRun *run,
                          gpointer data, GError **error)
{
    Shared *shared = data;
    g_autofree TaktHistogram *latencies =
        shared->latencies ? takt_tally_new_histogram(shared->plant->pipeline) : NULL;
    if (!takt_simulate(shared->plant, &(TaktGaugeSetup){shared->warm_up, latencies, NULL, run},
                       first, shared->traces, numbers, error))
        return FALSE;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&shared->lock);
    if (latencies)
        takt_histogram_merge(shared->latencies, latencies);
    return TRUE;
}

static gboolean solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                      GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autoptr(TaktPlant) plant = takt_plant_new(pipeline);
    Shared shared = {plant, .traces = takt_run_wants(run, "critical")};
    gboolean steady, has_warm_up = takt_tally_wants_warm_up(run);
    if (!takt_overload_check(pipeline, run, result, &steady, error) ||
        (has_warm_up && !find_warm_up(pipeline, steady, run, result, &shared.warm_up, error)))
        return FALSE;
    if (steady && takt_tally_wants_latency(run))
        shared.latencies = result->latency = takt_tally_new_histogram(pipeline);
    if (shared.traces && !takt_simulator_can_trace(plant)) {
        shared.traces = FALSE;
        takt_result_warn(
            result, _("The pipeline is too large for the simulation to follow its critical path."));
    }

    const TaktExperiment experiment = {replicate,
                                       &shared,
                                       takt_tally_size(pipeline),
                                       1,
                                       takt_tally_target(pipeline, run),
                                       takt_pipeline_is_random(pipeline),
                                       (gsize)pipeline->n_stations * BYTES_PER_STATION};
    g_mutex_init(&shared.lock);
    g_autofree TaktMean *means = takt_replicate(&experiment, run, result, error);
    g_mutex_clear(&shared.lock);
    if (means)
        takt_tally_report(pipeline, means, experiment.n_numbers, experiment.random,
                          has_warm_up ? (double)shared.warm_up : NAN, result);
    return means != NULL;
}

const TaktMethod takt_simulation_method = {
    .name = "simulation",
    .kind = TAKT_KIND_PIPELINE,
    .label = N_("Simulation"),
    .help = N_("Follows the pipeline event by event; slower than the recurrence, but it can share "
               "resources"),
    .features = TAKT_FEATURE_RESOURCE,
    .metrics = takt_tally_metrics,
    .headline = "ac_plus",
    .has_timeline = TRUE,
    .applies = applies,
    .solve = solve,
};

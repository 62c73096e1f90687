/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/simulation.h"

#include "model/base/limits.h"
#include "solvers/core/figures.h"
#include "solvers/core/replicate.h"
#include "solvers/pipeline/common/opening.h"
#include "solvers/pipeline/common/tally-names.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/overload.h"
#include "solvers/pipeline/simulation/cautions.h"
#include "solvers/pipeline/simulation/overload.h"
#include "solvers/pipeline/simulation/pilot.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_NODES 200000
#define MAX_OPENING_ITEMS 250000

/* A node with its sampler and its block of draws; an item with a worker that holds it. */
#define BYTES_PER_NODE 2400
#define BYTES_PER_ITEM 170

/* With these, the recurrence cannot tell the pace of a group of stations. */
#define IRREGULAR                                                                                  \
    (~(TAKT_FEATURE_RESOURCE | TAKT_FEATURE_DELAY | TAKT_FEATURE_COPIES | TAKT_FEATURE_DURATION))

typedef struct {
    const TaktSimulationSetup *setup;
    TaktMeasuring measuring;
    TaktHeadStart *head;
    gsize opening_items;      /* 0 if the opening is not measured */
    TaktHistogram *latencies; /* of all replications, or NULL */
    TaktShareSums *shares;
    GMutex lock; /* guards them */
} Shared;

gboolean takt_simulation_applies(const TaktModel *model, GError **error)
{
    g_return_val_if_fail(model != NULL, FALSE);

    const TaktPipeline *pipeline = takt_model_pipeline(model);
    if (pipeline->duration > 0 && (double)pipeline->items >= TAKT_MAX_ITEMS)
        return takt_fail(error, TAKT_ERROR_LIMIT,
                         _("items would come without end in this duration; shorten it, or give the "
                           "stations times above 0"));
    return takt_simulation_count_nodes(pipeline) <= MAX_NODES ||
           takt_fail(error, TAKT_ERROR_LIMIT,
                     _("the simulation follows every place of a buffer that bears its own "
                       "overhead, and can take at most %d stations and such places"),
                     MAX_NODES);
}

/* Whether a shorter run would be just the beginning of this one, with one item out for each made,
 * and would be judged by the figures of the whole alone. */
static gboolean contains_shorter_runs(const Shared *shared)
{
    const TaktFeatures hindrances = TAKT_FEATURES_LOSS | TAKT_FEATURE_BATCH | TAKT_FEATURE_RATES |
                                    TAKT_FEATURE_CLASSES | TAKT_FEATURE_DURATION;
    return !(shared->setup->features & hindrances) && shared->measuring.round.length == 0;
}

static void read_opening(const Shared *shared, const TaktExitLog *exits, double *numbers)
{
    const TaktPipeline *pipeline = shared->setup->pipeline;
    if (numbers[TAKT_TALLY_PRODUCED] != (double)pipeline->items)
        return;
    double *own = numbers + takt_tally_size(pipeline);
    gsize end = shared->opening_items, first = takt_opening_warm_up(end);
    own[TAKT_OPENING_CYCLE_TIME] = 1 / takt_exit_log_rate(exits, first, end);
    own[TAKT_OPENING_LATENCY] = takt_exit_log_latency(exits, first, end);
}

static gboolean run_one(const Shared *shared, TaktMeasuring *measuring, double *numbers,
                        GError **error)
{
    const TaktPipeline *pipeline = shared->setup->pipeline;
    g_autofree TaktExitLog *own = NULL;
    guint index = measuring->replication, size = takt_tally_size(pipeline);
    if (index < shared->head->count) {
        measuring->exits = shared->head->exits[index];
        memcpy(numbers, shared->head->numbers + (gsize)index * size, size * sizeof *numbers);
        takt_exit_log_leave_out(measuring->exits, pipeline, measuring->warm_up,
                                measuring->latencies, numbers);
    } else {
        own = shared->opening_items > 0 ? takt_exit_log_new(shared->opening_items) : NULL;
        measuring->exits = own;
        if (!takt_simulate(shared->setup, measuring, numbers, error))
            return FALSE;
    }
    if (shared->opening_items > 0)
        read_opening(shared, measuring->exits, numbers);
    return TRUE;
}

static gboolean replicate(guint first, guint count, double *numbers, const TaktRun *run,
                          gpointer data, GError **error)
{
    Shared *shared = data;
    g_autofree TaktHistogram *latencies =
        shared->latencies ? takt_tally_new_histogram(shared->setup->pipeline) : NULL;
    TaktMeasuring measuring = shared->measuring;
    measuring.run = run;
    measuring.replication = first;
    measuring.latencies = latencies;
    if (!run_one(shared, &measuring, numbers, error))
        return FALSE;
    if (run->on_tally)
        run->on_tally(shared->setup->pipeline, first, numbers, run->tally_data);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&shared->lock);
    if (latencies) {
        takt_histogram_merge(shared->latencies, latencies);
        takt_share_sums_add(shared->shares, latencies);
    }
    return TRUE;
}

static gboolean check_overload(const TaktSimulationSetup *setup, const TaktRun *run,
                               TaktResult *result, GError **error)
{
    if (run->ignores_overload)
        return TRUE;
    /* For a duration, lines that no link connects each keep their own pace. */
    if (setup->features & (IRREGULAR | TAKT_FEATURE_DURATION))
        return takt_overload_check_demands(setup->pipeline, result, error);
    gboolean steady;
    return takt_overload_check(setup->pipeline, run, result, &steady, error);
}

static gboolean traces(const TaktSimulationSetup *setup, const TaktRun *run, TaktResult *result)
{
    if (!takt_run_wants(run, "critical") || !takt_simulator_has_critical_path(setup))
        return FALSE;
    if (takt_simulator_can_trace(setup))
        return TRUE;
    takt_result_warn(
        result, _("The pipeline is too large for the simulation to follow its critical path."));
    return FALSE;
}

static gboolean has_steady_latency(const TaktPipeline *pipeline, const TaktResult *result)
{
    return !result->overload || pipeline->duration > 0;
}

static TaktMean *run_replications(Shared *shared, const TaktRun *run, TaktResult *result,
                                  GError **error)
{
    const TaktPipeline *pipeline = shared->setup->pipeline;
    const TaktExperiment experiment = {
        .replicate = replicate,
        .data = shared,
        .n_numbers = takt_tally_size(pipeline) + TAKT_OPENING_NUMBERS,
        .names = takt_tally_whole_names,
        .n_names = TAKT_TALLY_WHOLE,
        .batch = 1,
        .target = takt_tally_target(pipeline, run),
        .random = takt_pipeline_is_random(pipeline),
        .bytes = MIN(takt_simulation_count_nodes(pipeline) * BYTES_PER_NODE +
                         MIN(pipeline->items, TAKT_MAX_ITEMS_INSIDE) *
                             (result->overload ? BYTES_PER_ITEM : 0),
                     TAKT_MAX_SOLVER_BYTES),
    };
    g_mutex_init(&shared->lock);
    TaktMean *means = takt_replicate(&experiment, run, result, error);
    g_mutex_clear(&shared->lock);
    return means;
}

static gboolean wants_warm_up(const Shared *shared, const TaktRun *run)
{
    const TaktMeasuring *measuring = &shared->measuring;
    return shared->setup->pipeline->duration == 0 &&
           (takt_tally_wants_warm_up(run) ||
            (measuring->long_run && (measuring->parts || takt_run_wants(run, "loss"))));
}

/* The run may have chosen one. */
static gboolean set_warm_up(Shared *shared, gboolean is_wanted, const TaktRun *run,
                            const TaktResult *result, GError **error)
{
    const TaktSimulationSetup *setup = shared->setup;
    TaktMeasuring *measuring = &shared->measuring;
    measuring->warm_up = takt_warm_up_chosen(setup->pipeline, run);
    if (measuring->warm_up == 0)
        return !is_wanted ||
               takt_pilot_simulate(setup, measuring, !result->overload, run, shared->head, error);
    measuring->long_run |= !result->overload;
    measuring->counts_made = (setup->features & TAKT_FEATURES_ROUTING) != 0;
    return measuring->counts_made || !(setup->features & TAKT_FEATURE_RATES) ||
           takt_pilot_scale_warm_up(setup, measuring, run, error);
}

gboolean takt_simulation_solve_with_opening(const TaktModel *model, const TaktRun *run,
                                            TaktResult *result, guint64 items, TaktResult *opening,
                                            GError **error)
{
    g_return_val_if_fail(model != NULL && run != NULL && result != NULL, FALSE);
    g_return_val_if_fail(items == 0 || opening != NULL, FALSE);

    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autoptr(TaktSimulationSetup) setup = takt_simulation_setup_new(pipeline);
    g_autofree TaktShareSums *shares = g_new0(TaktShareSums, 1);
    g_auto(TaktHeadStart) head = {0};
    Shared shared = {.setup = setup, .head = &head, .shares = shares};
    shared.measuring.round = takt_round_of(pipeline);
    shared.measuring.long_run = setup->features & IRREGULAR &&
                                pipeline->items >= TAKT_MIN_ITEMS_FOR_LONG_RUN &&
                                !takt_is_job(pipeline);
    shared.measuring.parts = takt_tally_wants_stations(run) || takt_tally_wants_links(run) ||
                             takt_run_wants(run, "utilization");
    shared.opening_items = items <= MAX_OPENING_ITEMS && contains_shorter_runs(&shared) ? items : 0;
    gboolean has_warm_up = wants_warm_up(&shared, run);
    if (!check_overload(setup, run, result, error))
        return FALSE;
    shared.measuring.critical = traces(setup, run, result);

    double pilot_share = TAKT_PILOT_REPLICATIONS / fmax(run->replications, TAKT_PILOT_REPLICATIONS);
    const TaktRun pilot_run = takt_run_for_part(&(TaktRunPart){run, 0, pilot_share});
    if (!set_warm_up(&shared, has_warm_up, &pilot_run, result, error))
        return FALSE;
    if (has_steady_latency(pipeline, result) && takt_tally_wants_latency(run))
        shared.latencies = result->latency = takt_tally_new_histogram(pipeline);
    const TaktRun rest = takt_run_for_part(&(TaktRunPart){run, head.count ? pilot_share : 0, 1});
    g_autofree TaktMean *means = run_replications(&shared, &rest, result, error);
    if (!means)
        return FALSE;

    if (!result->overload && setup->features & (IRREGULAR | TAKT_FEATURE_DURATION))
        takt_overload_check_growth(pipeline, means, result);
    if (!has_steady_latency(pipeline, result))
        g_clear_pointer(&result->latency, g_free);
    takt_simulation_caution(setup, means, result);
    takt_tally_report(pipeline, means, takt_tally_size(pipeline), shares,
                      takt_pipeline_is_random(pipeline),
                      has_warm_up ? (double)shared.measuring.warm_up : NAN, result);
    if (shared.opening_items > 0)
        takt_opening_report(means + takt_tally_size(pipeline), takt_pipeline_is_random(pipeline),
                            opening);
    return TRUE;
}

gboolean takt_simulation_solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                               GError **error)
{
    return takt_simulation_solve_with_opening(model, run, result, 0, NULL, error);
}

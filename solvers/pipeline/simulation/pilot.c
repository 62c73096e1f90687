/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/pilot.h"

#include "solvers/core/parallel.h"
#include "solvers/pipeline/common/tally.h"

#include <math.h>

#define TRIAL_ITERATIONS 16

/* With more, memory may limit how many replications run at once. */
#define MAX_NODES_FOR_HEAD_START 1000

typedef struct {
    const TaktSimulationSetup *setup;
    const TaktMeasuring *measuring;
    TaktHeadStart *head;
} Job;

void takt_head_start_clear(TaktHeadStart *head)
{
    g_return_if_fail(head != NULL);

    for (guint i = 0; i < head->count; i++)
        g_free(head->exits[i]);
    g_free(head->numbers);
}

static guint count_replications(const TaktPipeline *pipeline)
{
    return takt_pipeline_is_random(pipeline) ? TAKT_PILOT_REPLICATIONS : 1;
}

static gboolean can_keep_runs(const TaktSimulationSetup *setup, const TaktMeasuring *measuring,
                              const TaktPilot *pilot, const TaktRun *run)
{
    const TaktPipeline *pipeline = setup->pipeline;
    return !measuring->long_run &&
           !(setup->features & (TAKT_FEATURES_UNEVEN | TAKT_FEATURE_CLASSES)) &&
           pilot->items == pipeline->items && run->replications >= count_replications(pipeline) &&
           takt_simulation_count_nodes(pipeline) <= MAX_NODES_FOR_HEAD_START;
}

static gboolean run_in_full(guint index, const TaktRun *run, gpointer data, GError **error)
{
    const Job *job = data;
    const TaktPipeline *pipeline = job->setup->pipeline;
    TaktRun own = *run;
    if (index > 0)
        own.on_span = NULL;
    TaktMeasuring measuring = *job->measuring;
    measuring.run = &own;
    measuring.replication = index;
    measuring.exits = job->head->exits[index] = takt_exit_log_new(pipeline->items);
    return takt_simulate(job->setup, &measuring,
                         job->head->numbers + (gsize)index * takt_tally_size(pipeline), error);
}

static gboolean run_and_keep(Job *job, TaktPilot *pilot, const TaktRun *run, GError **error)
{
    TaktHeadStart *head = job->head;
    head->count = count_replications(job->setup->pipeline);
    gsize n_numbers = (gsize)head->count * takt_tally_size(job->setup->pipeline);
    head->numbers = g_new(double, n_numbers);
    for (gsize i = 0; i < n_numbers; i++)
        head->numbers[i] = NAN;
    if (!takt_parallel_for(head->count, run, run_in_full, job, error))
        return FALSE;
    for (guint i = 0; i < head->count; i++)
        takt_exit_log_feed_pilot(head->exits[i], pilot);
    return TRUE;
}

/* Gives the items that came out, or NAN after a failure. */
static double run_shortened(const TaktSimulationSetup *whole, guint64 items,
                            TaktMeasuring measuring, const TaktRun *run, GError **error)
{
    TaktPipeline shortened = *whole->pipeline;
    shortened.items = items;
    TaktSimulationSetup setup = *whole;
    setup.pipeline = &shortened;
    g_autofree double *numbers = g_new0(double, takt_tally_size(&shortened));
    const TaktRun quiet = {.seed = run->seed, .cancellable = run->cancellable};
    measuring.run = &quiet;
    return takt_simulate(&setup, &measuring, numbers, error)
               ? numbers[TAKT_TALLY_PRODUCED] + numbers[TAKT_TALLY_LOST]
               : NAN;
}

/* Each replication has a pilot of its own, so that their sum does not depend on the threads. */
typedef struct {
    const Job *job;
    TaktPilot *pilots[TAKT_PILOT_REPLICATIONS];
    double n_out[TAKT_PILOT_REPLICATIONS];
} Apart;

static gboolean run_one_apart(guint index, const TaktRun *run, gpointer data, GError **error)
{
    Apart *apart = data;
    const Job *job = apart->job;
    TaktPilot *pilot = apart->pilots[index] = takt_pilot_new(job->setup->pipeline);
    const TaktMeasuring measuring = {
        .long_run = job->measuring->long_run, .replication = index, .pilot = pilot};
    apart->n_out[index] = run_shortened(job->setup, pilot->items, measuring, run, error);
    return !isnan(apart->n_out[index]);
}

static void add_pilot(TaktPilot *sum, const TaktPilot *part)
{
    sum->n_batches = MIN(sum->n_batches, part->n_batches);
    for (gsize i = 0; i < sum->n_batches; i++) {
        sum->releases[i] += part->releases[i];
        sum->latencies[i] += part->latencies[i];
    }
}

static gboolean run_apart(const Job *job, TaktPilot *pilot, const TaktRun *run, GError **error)
{
    Apart apart = {job};
    guint count = count_replications(job->setup->pipeline);
    TaktRun quiet = *run;
    quiet.on_progress = NULL;
    gboolean has_run = takt_parallel_for(count, &quiet, run_one_apart, &apart, error);
    for (guint i = 0; i < count; i++) {
        if (has_run)
            add_pilot(pilot, apart.pilots[i]);
        g_clear_pointer(&apart.pilots[i], takt_pilot_free);
    }
    if (!has_run)
        return FALSE;
    double n_out = apart.n_out[count - 1];
    /* The warm-up counts what comes out, and joins may make that less than what goes in. */
    if (n_out < (double)pilot->items)
        pilot->run_items = (guint64)((double)pilot->run_items * n_out / (double)pilot->items);
    return TRUE;
}

/* A pilot tends to end the warm-up at a breakdown. Whole rounds would then end at one too, and miss
 * it half the time. */
static guint64 between_breakdowns(const TaktPipeline *pipeline, TaktRound round, guint64 warm_up)
{
    if (!round.in_items || round.length < 1 || round.length > (double)pipeline->items / 8)
        return warm_up;
    return (guint64)((ceil((double)warm_up / round.length - 0.5) + 0.5) * round.length);
}

gboolean takt_pilot_simulate(const TaktSimulationSetup *setup, TaktMeasuring *measuring,
                             gboolean has_latency, const TaktRun *run, TaktHeadStart *head,
                             GError **error)
{
    g_return_val_if_fail(setup != NULL && measuring != NULL && run != NULL && head != NULL, FALSE);

    g_autoptr(TaktPilot) pilot = takt_pilot_new(setup->pipeline);
    Job job = {setup, measuring, head};
    if (pilot->items > 0 &&
        !(can_keep_runs(setup, measuring, pilot, run) ? run_and_keep(&job, pilot, run, error)
                                                      : run_apart(&job, pilot, run, error)))
        return FALSE;
    guint64 warm_up = takt_pilot_warm_up(pilot, has_latency);
    measuring->warm_up = measuring->long_run && setup->features & TAKT_FEATURE_BREAKDOWNS
                             ? between_breakdowns(setup->pipeline, measuring->round, warm_up)
                             : warm_up;
    return TRUE;
}

gboolean takt_pilot_scale_warm_up(const TaktSimulationSetup *setup, TaktMeasuring *measuring,
                                  const TaktRun *run, GError **error)
{
    g_return_val_if_fail(setup != NULL && measuring != NULL && run != NULL, FALSE);

    guint64 items = MIN(setup->pipeline->items, TRIAL_ITERATIONS);
    double each = run_shortened(setup, items, (TaktMeasuring){0}, run, error) / (double)items;
    if (isnan(each))
        return FALSE;
    measuring->warm_up = (guint64)fmax(each * (double)measuring->warm_up, 1);
    return TRUE;
}

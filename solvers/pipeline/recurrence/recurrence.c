/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/recurrence.h"

#include "solvers/core/parallel.h"
#include "solvers/core/replicate.h"
#include "solvers/pipeline/common/opening.h"
#include "solvers/pipeline/common/tally-names.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/runner.h"
#include "solvers/pipeline/recurrence/service-blocks.h"

#include <glib/gi18n.h>
#include <math.h>

/* Plans run together to share their draws, as long as they fit the cache together. */
#define MAX_BATCH_PLANS 32
#define MAX_BATCH_BYTES (2 << 20)

/* Between looks at the cancellable and reports of progress. */
#define SERVICES_PER_CHECK 20000

/* Plans with the same items and numbers, all random or none, that advance block by block. */
typedef struct {
    TaktPlan *plans[MAX_BATCH_PLANS];
    const TaktPipeline *pipelines[MAX_BATCH_PLANS];
    guint size;
    gsize bytes;
} PlanBatch;

/* Of one replication. */
static guint count_numbers(const TaktPlan *plan)
{
    return takt_plan_numbers(plan) + (plan->opening ? TAKT_OPENING_NUMBERS : 0);
}

static gboolean run_items(const PlanBatch *plan_batch, TaktServiceBlocks *blocks,
                          const GPtrArray *runners, const TaktRun *run, GError **error)
{
    guint64 items = plan_batch->pipelines[0]->items, next_check = 0;
    for (guint64 done = 0; done < items;) {
        if (done >= next_check) {
            if (!takt_run_continues(run, error))
                return FALSE;
            takt_run_report(run, (double)done / (double)items);
            next_check = done + SERVICES_PER_CHECK /
                                    MAX(plan_batch->size * plan_batch->pipelines[0]->n_stations, 1);
        }
        guint64 stop = done + takt_service_blocks_block(blocks);
        for (guint i = 0; i < runners->len; i++) {
            guint64 own = takt_runner_next_stop(runners->pdata[i]);
            stop = MIN(stop, own);
        }
        takt_service_blocks_next(blocks, stop - done);
        for (guint i = 0; i < runners->len; i++)
            takt_runner_step(runners->pdata[i], stop - done);
        done = stop;
    }
    return TRUE;
}

static gboolean replicate(guint first, guint count, double *numbers, const TaktRun *run,
                          gpointer data, GError **error)
{
    const PlanBatch *plan_batch = data;
    g_autoptr(TaktServiceBlocks) blocks =
        takt_service_blocks_new(plan_batch->pipelines, plan_batch->size, run->seed, first);
    g_autoptr(GPtrArray) runners = g_ptr_array_new_with_free_func((GDestroyNotify)takt_runner_free);
    for (guint i = 0; i < plan_batch->size; i++)
        g_ptr_array_add(runners,
                        takt_runner_new(plan_batch->plans[i], run, blocks, i, first, count));
    if (!run_items(plan_batch, blocks, runners, run, error))
        return FALSE;
    for (guint lane = 0; lane < count; lane++)
        for (guint i = 0; i < plan_batch->size;
             i++, numbers += count_numbers(plan_batch->plans[0])) {
            takt_runner_tally(runners->pdata[i], lane, numbers);
            if (plan_batch->plans[i]->opening)
                takt_runner_tally_opening(runners->pdata[i], lane,
                                          numbers + takt_plan_numbers(plan_batch->plans[i]));
            if (run->on_tally)
                run->on_tally(plan_batch->pipelines[i], first + lane, numbers, run->tally_data);
        }
    return TRUE;
}

static gboolean solve_plans(PlanBatch *plan_batch, const TaktRun *run, GError **error)
{
    const TaktPlan *lead = plan_batch->plans[0];
    guint n_numbers = takt_plan_numbers(lead), target = takt_tally_target(lead->pipeline, run);
    const TaktExperiment experiment = {replicate,
                                       plan_batch,
                                       count_numbers(lead) * plan_batch->size,
                                       TAKT_LANES,
                                       target < n_numbers ? target : 0,
                                       lead->random,
                                       plan_batch->bytes,
                                       takt_tally_whole_names,
                                       TAKT_TALLY_WHOLE};
    g_autofree TaktMean *means = takt_replicate(&experiment, run, lead->result, error);
    for (guint i = 0; i < plan_batch->size && means; i++) {
        const TaktPlan *plan = plan_batch->plans[i];
        plan->result->replications = lead->result->replications;
        const TaktMean *own = means + (gsize)i * count_numbers(lead);
        if (plan->opening)
            takt_opening_report(own + n_numbers, plan->random, plan->opening);
        takt_tally_report(plan->pipeline, own, n_numbers, plan->latency_shares, plan->random,
                          plan->has_warm_up ? (double)plan->warm_up : NAN, plan->result);
        if (plan->saturated)
            takt_result_warn(plan->result, _("An unbounded buffer held too many items to count, so "
                                             "its greatest occupancy is left out."));
    }
    return means != NULL;
}

static gboolean solve_plan_batch(guint index, const TaktRun *run, gpointer plan_batches,
                                 GError **error)
{
    return solve_plans(&g_array_index((GArray *)plan_batches, PlanBatch, index), run, error);
}

static gboolean can_join(const PlanBatch *plan_batch, const TaktPlan *plan, gsize bytes,
                         guint largest)
{
    const TaktPlan *lead = plan_batch->plans[0];
    return plan_batch->size < largest && plan_batch->bytes + bytes <= MAX_BATCH_BYTES &&
           lead->random == plan->random && lead->pipeline->items == plan->pipeline->items &&
           lead->pipeline->n_stations == plan->pipeline->n_stations &&
           takt_plan_numbers(lead) == takt_plan_numbers(plan);
}

/* Batches of plans are kept small enough to give every thread one. With a precision, each plan has
 * to stop by itself. */
static GArray *form_plan_batches(const GPtrArray *plans, const TaktRun *run)
{
    guint batches = MAX(run->replications, 1) / TAKT_LANES + 1;
    guint largest = run->precision > 0
                        ? 1
                        : CLAMP(plans->len * batches / takt_run_threads(run), 1, MAX_BATCH_PLANS);
    GArray *plan_batches = g_array_new(FALSE, TRUE, sizeof(PlanBatch));
    for (guint i = 0; i < plans->len; i++) {
        TaktPlan *plan = plans->pdata[i];
        gsize bytes = takt_plan_bytes(plan);
        guint index = plan_batches->len > 2 ? plan_batches->len - 2 : 0;
        while (index < plan_batches->len &&
               !can_join(&g_array_index(plan_batches, PlanBatch, index), plan, bytes, largest))
            index++;
        g_array_set_size(plan_batches, MAX(plan_batches->len, index + 1));
        PlanBatch *plan_batch = &g_array_index(plan_batches, PlanBatch, index);
        plan_batch->plans[plan_batch->size] = plan;
        plan_batch->pipelines[plan_batch->size++] = plan->pipeline;
        plan_batch->bytes += bytes;
    }
    return plan_batches;
}

typedef struct {
    const TaktModel *const *models;
    TaktResult *const *results;
    GPtrArray *plans;
} Planning;

static gboolean make_plan(guint index, const TaktRun *run, gpointer data, GError **error)
{
    const Planning *planning = data;
    planning->plans->pdata[index] = takt_plan_new(takt_model_pipeline(planning->models[index]), run,
                                                  planning->results[index], error);
    return planning->plans->pdata[index] != NULL;
}

static void free_plan(gpointer plan)
{
    if (plan)
        takt_plan_free(plan);
}

gboolean takt_recurrence_solve(const TaktModel *const *models, guint n_models, const TaktRun *run,
                               TaktResult *const *results, GError **error)
{
    g_autoptr(GPtrArray) plans = g_ptr_array_new_with_free_func(free_plan);
    g_ptr_array_set_size(plans, (gint)n_models);
    TaktRun quiet = *run;
    quiet.on_progress = NULL;
    if (!takt_parallel_for(n_models, &quiet, make_plan, &(Planning){models, results, plans}, error))
        return FALSE;

    /* With batches enough for all threads, each batch of plans can have them all; that also keeps
     * the memory limit, which takt_replicate() applies to one batch's threads. */
    g_autoptr(GArray) plan_batches = form_plan_batches(plans, run);
    gsize heaviest = 0;
    for (guint i = 0; i < plan_batches->len; i++)
        heaviest = MAX(heaviest, g_array_index(plan_batches, PlanBatch, i).bytes);
    guint threads = takt_run_threads(run);
    if (run->replications < threads * TAKT_LANES && takt_check_memory(heaviest * threads, NULL))
        return takt_parallel_for(plan_batches->len, run, solve_plan_batch, plan_batches, error);
    for (guint i = 0; i < plan_batches->len; i++) {
        TaktRunPart part = {run, (double)i / plan_batches->len, (i + 1.0) / plan_batches->len};
        TaktRun own = takt_run_for_part(&part);
        if (!solve_plan_batch(i, &own, plan_batches, error))
            return FALSE;
    }
    return TRUE;
}

gboolean takt_recurrence_solve_with_opening(const TaktModel *model, const TaktRun *run,
                                            TaktResult *result, guint64 items, TaktResult *opening,
                                            GError **error)
{
    g_return_val_if_fail(model != NULL && run != NULL && result != NULL && opening != NULL, FALSE);
    g_return_val_if_fail(items > 0 && items <= takt_model_pipeline(model)->items, FALSE);
    g_return_val_if_fail(run->warm_up_share == 0, FALSE);

    g_autoptr(TaktPlan) plan = takt_plan_new(takt_model_pipeline(model), run, result, error);
    if (!plan)
        return FALSE;
    plan->opening_items = items;
    plan->opening = opening;
    return solve_plans(&(PlanBatch){{plan}, {plan->pipeline}, 1, takt_plan_bytes(plan)}, run,
                       error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/long-run.h"

#include "solvers/core/figures.h"
#include "solvers/core/parallel.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/runs/lengthen.h"
#include "solvers/pipeline/runs/rare-events.h"
#include "solvers/pipeline/runs/resampling.h"
#include "solvers/pipeline/runs/settling.h"

#include <glib/gi18n.h>
#include <math.h>

/* A run of this length is enough to clear most long ones. */
#define QUICK_ITEMS 10000

/* A stated length is let pass with this much drift. */
#define DRIFT 0.02
#define DRIFT_WITH_TRACES 0.1

/* What follows the first pass. */
typedef enum {
    SEQUEL_NONE,
    SEQUEL_JUDGE,
    SEQUEL_LENGTHEN,
} Sequel;

/* 0 if it has no trace. */
static gsize longest_trace(const TaktPipeline *pipeline)
{
    gsize longest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].time.family == TAKT_FAMILY_TRACE)
            longest = MAX(longest, pipeline->stations[i].time.trace->length);
    return longest;
}

static gboolean is_replay(const TaktPipeline *pipeline)
{
    return longest_trace(pipeline) > 0 && !takt_pipeline_is_random(pipeline);
}

/* A trace that lasts for the whole run is not replayed unasked. */
static Sequel sequel_for(const TaktPipeline *pipeline, TaktFigures wanted)
{
    if (!wanted || pipeline->duration > 0 || pipeline->items < TAKT_MIN_ITEMS_TO_JUDGE ||
        is_replay(pipeline) || takt_is_job(pipeline))
        return SEQUEL_NONE;
    if (!pipeline->states_items && longest_trace(pipeline) < pipeline->items)
        return SEQUEL_LENGTHEN;
    return wanted == TAKT_FIGURES_SHARES ? SEQUEL_NONE : SEQUEL_JUDGE;
}

/* Of the run that a stated length is held against. */
static double shorter_length(const TaktPipeline *pipeline)
{
    return ceil((double)pipeline->items / 4);
}

/* Runs of other lengths, from the cheapest on, until one agrees. The longer one has the last word,
 * and as there is a suspicion by then, it has to agree more closely. `opening` is the shorter one,
 * if the first pass has given that. */
static gboolean find_drift(const TaktPassSolver *solver, const TaktModel *model, const TaktRun *run,
                           const TaktResult *result, TaktResult *opening, TaktFigures *figures,
                           GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    double items = (double)pipeline->items, shorter = shorter_length(pipeline);
    double affordable = takt_pass_affordable(solver, pipeline, takt_run_effort(run)) /
                        MAX(run->replications, solver->abreast);
    gboolean fills = !takt_settling_is_filling(result, items);
    const double lengths[] = {fills && !opening && shorter > 2 * QUICK_ITEMS ? QUICK_ITEMS : 0,
                              fills ? shorter : 0,
                              affordable >= 2 * items ? fmin(4 * items, affordable) : 0};
    const char *const metrics[] = {"cycle_time", result->latency ? "latency" : NULL, NULL};
    const TaktRun own = takt_pass_run(run, metrics);
    *figures = TAKT_FIGURES_ALL;
    for (guint i = 0; i < G_N_ELEMENTS(lengths) && *figures; i++) {
        g_autoptr(TaktResult) other =
            opening && lengths[i] == shorter ? takt_result_ref(opening)
            : lengths[i] > 0 ? takt_pass_solve(solver, model, takt_pipeline_copy(pipeline),
                                               lengths[i], &own, NULL)
                             : NULL;
        const TaktTolerance tolerance = {lengths[i] > items ? 1 : 1.5,
                                         longest_trace(pipeline) ? DRIFT_WITH_TRACES : DRIFT};
        if (other)
            *figures = takt_settling_drifting(pipeline, result, other, tolerance);
    }
    return takt_run_continues(run, error);
}

/* The shares are those of the stated items, and so are right as they are. */
static gboolean judge_stated(const TaktPassSolver *solver, const TaktModel *model,
                             const TaktRun *run, TaktResult *result, TaktResult *opening,
                             GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    double items = (double)pipeline->items;
    TaktFigures doubts = takt_rare_events_find(pipeline, result, items)
                             ? TAKT_FIGURES_ALL
                             : takt_settling_erratic(pipeline, result);
    TaktFigures drifting = 0;
    if (!(doubts & TAKT_FIGURES_LATENCY) &&
        !find_drift(solver, model, run, result, opening, &drifting, error))
        return FALSE;
    doubts = (doubts | drifting) & ~TAKT_FIGURES_SHARES;
    if (doubts & takt_figures_wanted(solver->method, run))
        takt_settling_report(pipeline, doubts, items, NULL, result);
    return TRUE;
}

/* Leaves out the parts' figures that were measured only for the judgement. */
static void drop_unwanted(const TaktRun *run, TaktResult *result)
{
    if (takt_tally_wants_stations(run) || takt_tally_wants_links(run) ||
        takt_run_wants(run, "utilization"))
        return;
    g_autoptr(TaktResult) kept = takt_result_new(result->method);
    for (guint i = 0; i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        if (!entry->part || g_str_equal(entry->metric->group, "classes") ||
            takt_run_wants(run, entry->metric->name))
            takt_result_copy_entry(kept, entry);
    }
    takt_result_swap_entries(result, kept);
}

typedef struct {
    const TaktPassSolver *solver;
    const TaktModel *const *models;
    TaktResult *const *results;
    Sequel sequel;
    TaktResult *opening; /* of its only model; or NULL */
} Batch;

static gboolean follow_up(guint index, const TaktRun *run, gpointer data, GError **error)
{
    const Batch *batch = data;
    const TaktModel *model = batch->models[index];
    TaktResult *result = batch->results[index];
    Sequel sequel = result->overload ? SEQUEL_NONE : batch->sequel;
    if ((sequel == SEQUEL_JUDGE &&
         !judge_stated(batch->solver, model, run, result, batch->opening, error)) ||
        (sequel == SEQUEL_LENGTHEN && !takt_lengthen(batch->solver, model, run, result, error)))
        return FALSE;
    if (batch->sequel == SEQUEL_LENGTHEN)
        drop_unwanted(run, result);
    if (is_replay(takt_model_pipeline(model)))
        takt_result_warn(result,
                         _("Nothing here is random, so this replays the one run that was measured, "
                           "and has no interval. To see how other runs might go, use sample(…) in "
                           "place of trace(…)."));
    return takt_resampling_add(batch->solver, model, run, result, error);
}

/* The run's metrics, and those that they rest on or are judged by. NULL for all. */
static GStrv first_metrics(const TaktRun *run, TaktFigures wanted, Sequel sequel)
{
    if (!run->metrics)
        return NULL;
    g_autoptr(GStrvBuilder) metrics = g_strv_builder_new();
    g_strv_builder_addv(metrics, (const char **)run->metrics);
    if (sequel != SEQUEL_NONE || wanted & TAKT_FIGURES_CYCLE_TIME)
        g_strv_builder_add(metrics, "cycle_time");
    if (sequel == SEQUEL_LENGTHEN || takt_run_wants(run, "latency_resampled") ||
        (sequel == SEQUEL_JUDGE && wanted & ~TAKT_FIGURES_PACE))
        g_strv_builder_add(metrics, "latency");
    if (sequel == SEQUEL_LENGTHEN)
        g_strv_builder_add(metrics, "busy");
    return g_strv_builder_end(metrics);
}

static gboolean solve_first_pass(Batch *batch, guint n_models, const TaktRun *run, GError **error)
{
    const TaktPassSolver *solver = batch->solver;
    if (batch->sequel != SEQUEL_JUDGE || !solver->solve_with_opening || n_models > 1)
        return solver->solve(batch->models, n_models, run, batch->results, error);
    g_autoptr(TaktResult) opening = takt_result_new(solver->method);
    guint64 items = (guint64)shorter_length(takt_model_pipeline(batch->models[0]));
    if (!solver->solve_with_opening(batch->models[0], run, batch->results[0], items, opening,
                                    error))
        return FALSE;
    if (opening->entries->len > 0)
        batch->opening = g_steal_pointer(&opening);
    return TRUE;
}

static gboolean solve_batch(Batch *batch, guint n_models, const TaktRun *run, GError **error)
{
    static const double first_share[] = {
        [SEQUEL_NONE] = 1, [SEQUEL_JUDGE] = 0.9, [SEQUEL_LENGTHEN] = 0.3};
    TaktRunPart first = {run, 0, first_share[batch->sequel]}, rest = {run, first.to, 1};
    TaktRun first_run = takt_run_for_part(&first), rest_run = takt_run_for_part(&rest);
    g_auto(GStrv) metrics =
        first_metrics(run, takt_figures_wanted(batch->solver->method, run), batch->sequel);
    first_run.metrics = (const char *const *)metrics;
    if (batch->sequel == SEQUEL_LENGTHEN) {
        first_run.warm_up_share = TAKT_WARM_UP_SHARE;
        if (takt_lengthen_sees_to_precision(batch->solver, run))
            first_run.precision = 0;
    }
    gboolean solved = solve_first_pass(batch, n_models, &first_run, error) &&
                      takt_parallel_for(n_models, &rest_run, follow_up, batch, error);
    g_clear_pointer(&batch->opening, takt_result_unref);
    return solved;
}

gboolean takt_long_run_solve(const TaktPassSolver *solver, const TaktModel *const *models,
                             guint n_models, const TaktRun *run, TaktResult *const *results,
                             GError **error)
{
    g_return_val_if_fail(solver != NULL && models != NULL && run != NULL && results != NULL, FALSE);

    if (run->warm_up_share > 0)
        return solver->solve(models, n_models, run, results, error);
    TaktFigures wanted = takt_figures_wanted(solver->method, run);
    for (guint first = 0, end; first < n_models; first = end) {
        Batch batch = {solver, models + first, results + first,
                       sequel_for(takt_model_pipeline(models[first]), wanted)};
        for (end = first + 1; end < n_models; end++)
            if (sequel_for(takt_model_pipeline(models[end]), wanted) != batch.sequel)
                break;
        TaktRunPart part = {run, (double)first / n_models, (double)end / n_models};
        TaktRun own = takt_run_for_part(&part);
        if (!solve_batch(&batch, end - first, &own, error))
            return FALSE;
    }
    return TRUE;
}

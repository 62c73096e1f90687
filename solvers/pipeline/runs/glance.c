/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fewer replications only widen an interval, but shorter ones move its centre. So a glance keeps
 * the length for as long as it can. */
#include "solvers/pipeline/runs/glance.h"

#include "solvers/pipeline/runs/settling.h"

#include <math.h>

#define FEW_REPLICATIONS 4
#define MANY_REPLICATIONS 16
#define MIN_ITEMS 500
#define MIN_SHARE (1.0 / 16)

/* A full solve adds a pilot and a shorter pass to its own. */
#define PASSES_OF_SOLVE 1.75

/* These bring all but the critical path. */
static const char *const metrics[] = {"cycle_time", "latency",     "loss", "busy",
                                      "occupancy",  "utilization", NULL};

static void mark_unsettled(TaktResult *result, gboolean all)
{
    for (guint i = 0; i < result->entries->len; i++) {
        TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        gboolean is_long_run =
            takt_figures_of(entry->metric) || g_str_equal(entry->metric->name, "rate");
        entry->value.unsettled |=
            (all || is_long_run) && !entry->metric->is_total && !entry->is_trivial;
    }
}

static TaktResult *solve_shortened(const TaktMethod *method, const TaktModel *model, double items,
                                   const TaktRun *run, GError **error)
{
    TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(model));
    takt_pipeline_set_length(pipeline, (guint64)items);
    g_autoptr(TaktModel) shorter = takt_model_with_pipeline(model, pipeline);
    g_autoptr(TaktResult) result = takt_solve(method, shorter, run, error);
    return result ? takt_result_without_totals(result) : NULL;
}

static double power_of_two_below(double number)
{
    return exp2(floor(log2(number)));
}

/* In large steps, so that the runs of one drag mostly have one length, and share draws. */
static double next_share(double share, double seconds, double patience)
{
    return CLAMP(power_of_two_below(share * patience / seconds), MIN_SHARE, 1);
}

TaktResult *takt_glance_solve(const TaktPassSolver *solver, const TaktModel *model,
                              const TaktRun *run, double *share, GError **error)
{
    g_return_val_if_fail(solver != NULL && model != NULL && run != NULL, NULL);
    g_return_val_if_fail(share != NULL && *share > 0, NULL);

    gint64 began = g_get_monotonic_time();
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    double items = (double)pipeline->items;
    double affordable =
        takt_pass_affordable(solver, pipeline, *share * solver->glance / solver->work_limit);
    guint wanted = takt_pipeline_is_random(pipeline) ? MAX(run->replications, 1) : 1;
    gboolean is_slow =
        run->precision > 0 || PASSES_OF_SOLVE * items * MAX(wanted, solver->abreast) > affordable;
    TaktRun own = *run;
    own.hurries = TRUE;
    if (is_slow) {
        double few = MAX(solver->abreast, FEW_REPLICATIONS);
        own.replications = MIN(
            wanted, (guint)CLAMP(power_of_two_below(affordable / items), few, MANY_REPLICATIONS));
        own.precision = 0;
        own.warm_up_share = TAKT_WARM_UP_SHARE;
        own.metrics = metrics;
    }
    double enough = fmax(affordable / MAX(own.replications, solver->abreast), MIN_ITEMS);
    gboolean shortens = is_slow && items > enough;
    TaktResult *result = shortens ? solve_shortened(solver->method, model, enough, &own, error)
                                  : takt_solve(solver->method, model, &own, error);
    if (!result)
        return NULL;
    double seconds = (double)MAX(g_get_monotonic_time() - began, 1) / G_USEC_PER_SEC;
    *share = next_share(*share, seconds, solver->patience);
    result->is_rough |= is_slow;
    /* With a duration there is no long run to settle. */
    if (result->is_rough && (shortens || pipeline->duration == 0))
        mark_unsettled(result, shortens);
    return result;
}

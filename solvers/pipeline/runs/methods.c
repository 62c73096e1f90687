/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/methods.h"

#include "solvers/numerics/vector/lanes.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/recurrence.h"
#include "solvers/pipeline/runs/kept-order.h"
#include "solvers/pipeline/runs/long-run.h"
#include "solvers/pipeline/simulation/simulation.h"

#include <glib/gi18n.h>
#include <math.h>

/* The run that looks for an overload. */
#define TRIAL_ITEMS 10000
#define MIN_TRIAL_ITEMS 10
#define TRIAL_REPLICATIONS 8
#define TRIAL_EFFORT 0.1

static gboolean simulate_each(const TaktModel *const *models, guint n_models, const TaktRun *run,
                              TaktResult *const *results, GError **error)
{
    for (guint i = 0; i < n_models; i++)
        if (!takt_simulation_solve(models[i], run, results[i], error))
            return FALSE;
    return TRUE;
}

static const TaktPassSolver recurrence = {
    .method = &takt_recurrence_method,
    .solve = takt_recurrence_solve,
    .work_limit = 2.5e8,
    .abreast = TAKT_LANES,
};

static const TaktPassSolver simulation = {
    .method = &takt_simulation_method,
    .solve = simulate_each,
    .work_limit = 2e7,
    .abreast = 1,
};

/* Adds the cost of kept order to the overload's message, or else as a warning of its own. A sweep,
 * which names its metrics, is spared the trial. Takes `fault`, which is NULL after a success. */
static gboolean conclude(const TaktModel *model, const TaktRun *run, TaktResult *result,
                         GError *fault, GError **error)
{
    gboolean is_overload = g_error_matches(fault, TAKT_ERROR, TAKT_ERROR_UNSTABLE);
    g_autofree char *cost = (!fault || is_overload) && !run->metrics
                                ? takt_kept_order_cost(takt_model_pipeline(model), run)
                                : NULL;
    guint index;
    if (cost && fault) {
        g_autofree char *message = fault->message;
        fault->message = g_strjoin(" ", message, cost, NULL);
    } else if (cost && g_ptr_array_find(result->warnings, result->overload, &index)) {
        g_autofree char *message = result->warnings->pdata[index];
        result->overload = result->warnings->pdata[index] = g_strjoin(" ", message, cost, NULL);
    } else if (cost) {
        takt_result_warn(result, "%s", cost);
    }
    if (!fault)
        return takt_run_continues(run, error);
    g_propagate_error(error, fault);
    return FALSE;
}

static gboolean solve_by_recurrence(const TaktModel *model, const TaktRun *run, TaktResult *result,
                                    GError **error)
{
    GError *fault = NULL;
    takt_long_run_solve(&recurrence, &model, 1, run, &result, &fault);
    return conclude(model, run, result, fault, error);
}

static gboolean solve_by_simulation(const TaktModel *model, const TaktRun *run, TaktResult *result,
                                    GError **error)
{
    GError *fault = NULL;
    takt_long_run_solve(&simulation, &model, 1, run, &result, &fault);
    return conclude(model, run, result, fault, error);
}

static gboolean solve_many_by_recurrence(const TaktModel *const *models, guint n_models,
                                         const TaktRun *run, TaktResult *const *results,
                                         GError **error)
{
    return takt_long_run_solve(&recurrence, models, n_models, run, results, error);
}

char *takt_runs_find_jam(const TaktModel *model, const TaktRun *run)
{
    g_return_val_if_fail(model != NULL && run != NULL, NULL);

    const TaktPassSolver *solver =
        takt_method_applies(&takt_recurrence_method, model, NULL) ? &recurrence : &simulation;
    if (!takt_method_applies(solver->method, model, NULL))
        return NULL;
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    TaktRun own = takt_pass_run(run, (const char *const[]){"ac_plus", NULL});
    own.replications = MAX(solver->abreast, TRIAL_REPLICATIONS);
    double affordable = takt_pass_affordable(solver, pipeline, TRIAL_EFFORT) / own.replications;
    double items = fmin((double)pipeline->items, CLAMP(affordable, MIN_TRIAL_ITEMS, TRIAL_ITEMS));
    g_autoptr(GError) fault = NULL;
    g_autoptr(TaktResult) result =
        takt_pass_solve(solver, model, takt_pipeline_copy(pipeline), items, &own, &fault);
    if (result)
        return g_strdup(result->overload);
    return g_error_matches(fault, TAKT_ERROR, TAKT_ERROR_UNSTABLE) ||
                   g_error_matches(fault, TAKT_ERROR, TAKT_ERROR_DEADLOCK)
               ? g_strdup(fault->message)
               : NULL;
}

const TaktMethod takt_recurrence_method = {
    .name = "recurrence",
    .kind = TAKT_KIND_PIPELINE,
    .label = N_("Recurrence"),
    .help = N_("Works out when every item starts and leaves each station; as exact as a "
               "simulation, and far quicker"),
    .features = TAKT_RECURRENCE_FEATURES,
    .metrics = takt_tally_metrics,
    .headline = "ac_plus",
    .has_timeline = TRUE,
    .solve = solve_by_recurrence,
    .solve_many = solve_many_by_recurrence,
};

const TaktMethod takt_simulation_method = {
    .name = "simulation",
    .kind = TAKT_KIND_PIPELINE,
    .label = N_("Simulation"),
    .help = N_("Follows the pipeline event by event; slower than the recurrence, but it takes "
               "every pipeline"),
    .features = TAKT_SIMULATION_FEATURES,
    .metrics = takt_tally_metrics,
    .headline = "ac_plus",
    .has_timeline = TRUE,
    .applies = takt_simulation_applies,
    .solve = solve_by_simulation,
};

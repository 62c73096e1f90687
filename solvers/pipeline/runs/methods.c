/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/methods.h"

#include "solvers/core/parallel.h"
#include "solvers/numerics/vector/lanes.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/dataflow/dataflow.h"
#include "solvers/pipeline/recurrence/recurrence.h"
#include "solvers/pipeline/runs/glance.h"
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

static gboolean flow_each(const TaktModel *const *models, guint n_models, const TaktRun *run,
                          TaktResult *const *results, GError **error)
{
    for (guint i = 0; i < n_models; i++)
        if (!takt_dataflow_solve(models[i], run, results[i], error))
            return FALSE;
    return TRUE;
}

static const TaktPassSolver recurrence = {
    .method = &takt_recurrence_method,
    .solve = takt_recurrence_solve,
    .solve_with_opening = takt_recurrence_solve_with_opening,
    .work_limit = 2.5e8,
    .glance = 3.3e6,
    .patience = 0.009,
    .abreast = TAKT_LANES,
};

static const TaktPassSolver dataflow = {
    .method = &takt_recurrence_method,
    .solve = flow_each,
    .work_limit = 1e8,
    .glance = 1.6e6,
    .patience = 0.009,
    .abreast = TAKT_LANES,
};

static const TaktPassSolver simulation = {
    .method = &takt_simulation_method,
    .solve = simulate_each,
    .solve_with_opening = takt_simulation_solve_with_opening,
    .work_limit = 2e7,
    .glance = 8.4e5,
    .patience = 0.03,
    .abreast = 1,
};

static gboolean keeps_step(const TaktModel *model)
{
    return !(takt_pipeline_features(takt_model_pipeline(model)) & TAKT_DATAFLOW_FEATURES);
}

static gboolean recurrence_applies(const TaktModel *model, GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autofree char *obstacle = keeps_step(model) ? NULL : takt_dataflow_find_obstacle(pipeline);
    if (!obstacle)
        return TRUE;
    g_autofree char *feature = takt_pipeline_find_unsupported(pipeline, TAKT_RECURRENCE_FEATURES);
    return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("%s, and %s; the method “recurrence” cannot express that, so use the method "
                       "“simulation”"),
                     feature, obstacle);
}

/* `method` is the recurrence or the simulation, and applies. */
static const TaktPassSolver *solver_for(const TaktMethod *method, const TaktModel *model,
                                        const TaktRun *run)
{
    if (method == &takt_simulation_method)
        return &simulation;
    if (keeps_step(model))
        return &recurrence;
    return takt_dataflow_fits(takt_model_pipeline(model), run) ? &dataflow : &simulation;
}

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

/* The result names the method that found it. */
static gboolean solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                      GError **error)
{
    const TaktPassSolver *solver = solver_for(result->method, model, run);
    GError *fault = NULL;
    result->method = solver->method;
    takt_long_run_solve(solver, &model, 1, run, &result, &fault);
    return conclude(model, run, result, fault, error);
}

typedef struct {
    const TaktModel *const *models;
    TaktResult *const *results;
} Variants;

static gboolean solve_variant(guint index, const TaktRun *run, gpointer data, GError **error)
{
    const Variants *variants = data;
    return solve(variants->models[index], run, variants->results[index], error);
}

static gboolean solve_many_by_recurrence(const TaktModel *const *models, guint n_models,
                                         const TaktRun *run, TaktResult *const *results,
                                         GError **error)
{
    for (guint i = 0; i < n_models; i++)
        if (!keeps_step(models[i]))
            return takt_parallel_for(n_models, run, solve_variant, &(Variants){models, results},
                                     error);
    return takt_long_run_solve(&recurrence, models, n_models, run, results, error);
}

TaktResult *takt_runs_glance(const TaktMethod *method, const TaktModel *model, const TaktRun *run,
                             double *share, GError **error)
{
    g_return_val_if_fail(method == &takt_recurrence_method || method == &takt_simulation_method,
                         NULL);
    g_return_val_if_fail(model != NULL && run != NULL, NULL);

    if (!takt_method_applies(method, model, error))
        return NULL;
    return takt_glance_solve(solver_for(method, model, run), model, run, share, error);
}

char *takt_runs_find_jam(const TaktModel *model, const TaktRun *run)
{
    g_return_val_if_fail(model != NULL && run != NULL, NULL);

    const TaktPassSolver *solver =
        takt_method_applies(&takt_recurrence_method, model, NULL) && keeps_step(model)
            ? &recurrence
            : &simulation;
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
    .features = TAKT_RECURRENCE_FEATURES | TAKT_DATAFLOW_FEATURES,
    .metrics = takt_tally_metrics,
    .headline = "ac_plus",
    .has_timeline = TRUE,
    .stand_in = &takt_simulation_method,
    .applies = recurrence_applies,
    .solve = solve,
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
    .solve = solve,
};

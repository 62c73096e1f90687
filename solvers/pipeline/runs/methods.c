/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/methods.h"

#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/recurrence.h"
#include "solvers/pipeline/runs/kept-order.h"
#include "solvers/pipeline/simulation/simulation.h"

#include <glib/gi18n.h>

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
    takt_recurrence_solve(&model, 1, run, &result, &fault);
    return conclude(model, run, result, fault, error);
}

static gboolean solve_by_simulation(const TaktModel *model, const TaktRun *run, TaktResult *result,
                                    GError **error)
{
    GError *fault = NULL;
    takt_simulation_solve(model, run, result, &fault);
    return conclude(model, run, result, fault, error);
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
    .solve_many = takt_recurrence_solve,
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

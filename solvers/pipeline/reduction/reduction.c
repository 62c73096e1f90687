/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The paper's four steps: each resource's demand D; its time Q with queueing; its tasks stretched
 * by Q / D; and the graph merged into one task.
 *
 * The paper does not say which queueing network gives Q. Here it follows from the conservation of
 * work: a server works whenever a task is present for it, so the stretched tasks must keep the
 * servers occupied for D in all. The stretches are improved in turns until they do. */
#include "solvers/pipeline/reduction/reduction.h"

#include "solvers/core/cross-check.h"
#include "solvers/pipeline/common/metrics.h"
#include "solvers/pipeline/common/time-algebra.h"
#include "solvers/pipeline/reduction/contention.h"
#include "solvers/pipeline/runs/methods.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_ITERATIONS 500
#define SETTLED 1e-5

static const TaktMetric metrics[] = {
    {"makespan", NULL, N_("Total time"), NULL, N_("When the last task is finished, on average."),
     TAKT_UNIT_TIME},
    {"makespan_unshared", NULL, N_("Total time without queueing"), NULL,
     N_("The same if no task had to wait for a shared resource."), TAKT_UNIT_TIME},
    {"response_time", "stations", N_("Response time"), NULL,
     N_("The task’s mean time, with its part of the queueing for its resource."), TAKT_UNIT_TIME},
    {"demand", "resources", N_("Demand"), "D", N_("The summed mean times of its tasks."),
     TAKT_UNIT_TIME},
    {"inflation", "resources", N_("Inflation"), "Q / D",
     N_("How much longer its tasks take because they queue for it."), TAKT_UNIT_FACTOR},
    TAKT_METRIC_UTILIZATION,
    {NULL},
};

typedef struct {
    double demand;
    double inflation;
} Load;

typedef struct {
    const TaktPipeline *pipeline;
    const TaktSeriesParallel *plan;
    const TaktDistribution *services;
    Load *loads;   /* of each resource */
    double *means; /* of each node */
} Reduction;

static gboolean applies(const TaktModel *model, GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    if (pipeline->items != 1)
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("reduction times one pass through a task graph; set the items to 1"));
    g_autoptr(TaktSeriesParallel) plan = takt_merge_tasks(pipeline, error);
    return plan != NULL;
}

static TaktDistribution task_time(const Reduction *reduction, guint task)
{
    guint n_stations = reduction->pipeline->n_stations;
    if (task >= n_stations)
        return takt_distribution_constant(
            g_array_index(reduction->plan->transits, double, task - n_stations));
    guint resource = reduction->pipeline->stations[task].resource;
    return takt_time_scaled(reduction->services[task], resource == TAKT_NO_RESOURCE
                                                           ? 1
                                                           : reduction->loads[resource].inflation);
}

/* Sets the means, and returns that of the whole graph. */
static double merge_all(const Reduction *reduction)
{
    const TaktSeriesParallel *plan = reduction->plan;
    guint n_nodes = plan->n_tasks + plan->merges->len;
    g_autofree TaktDistribution *times = g_new0(TaktDistribution, n_nodes);
    for (guint i = 0; i < n_nodes; i++) {
        if (i < plan->n_tasks) {
            times[i] = task_time(reduction, i);
        } else {
            const TaktMerge *step = &g_array_index(plan->merges, TaktMerge, i - plan->n_tasks);
            const TaktDistribution pair[] = {times[step->first], times[step->second]};
            times[i] = step->parallel ? takt_time_max(pair, 2) : takt_time_sum(&pair[0], &pair[1]);
        }
        reduction->means[i] = takt_distribution_mean(&times[i]);
    }
    return reduction->means[n_nodes - 1];
}

/* Returns whether the inflations had settled. */
static gboolean inflate(const Reduction *reduction)
{
    gboolean settled = TRUE;
    for (guint i = 0; i < reduction->pipeline->n_resources; i++) {
        Load *load = &reduction->loads[i];
        if (load->demand == 0)
            continue;
        double shortfall = load->demand / takt_servers_time(reduction->pipeline, reduction->plan,
                                                            reduction->means, i);
        if (fabs(shortfall - 1) > SETTLED) {
            load->inflation *= shortfall;
            settled = FALSE;
        }
    }
    return settled;
}

static void report_parts(const Reduction *reduction, double makespan, TaktResult *result)
{
    const TaktPipeline *pipeline = reduction->pipeline;
    for (guint i = 0; i < pipeline->n_stations; i++)
        takt_result_add(result, "stations", pipeline->stations[i].id, "response_time",
                        (TaktValue){reduction->means[i]});
    for (guint i = 0; i < pipeline->n_resources; i++) {
        const TaktResource *resource = &pipeline->resources[i];
        const Load *load = &reduction->loads[i];
        takt_result_add(result, "resources", resource->id, "demand", (TaktValue){load->demand});
        takt_result_add(result, "resources", resource->id, "inflation",
                        (TaktValue){load->inflation});
        takt_result_add(result, "resources", resource->id, "utilization",
                        (TaktValue){load->demand / resource->servers / makespan});
    }
}

static gboolean solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                      GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autoptr(TaktSeriesParallel) plan = takt_merge_tasks(pipeline, error);
    g_autofree TaktDistribution *services = takt_service_times(pipeline);
    g_autofree Load *loads = g_new0(Load, pipeline->n_resources);
    g_autofree double *means = g_new0(double, 2 * plan->n_tasks);
    Reduction reduction = {pipeline, plan, services, loads, means};
    for (guint i = 0; i < pipeline->n_resources; i++)
        loads[i].inflation = 1;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].resource != TAKT_NO_RESOURCE)
            loads[pipeline->stations[i].resource].demand += takt_distribution_mean(&services[i]);

    double unshared = merge_all(&reduction), makespan = unshared;
    guint iterations = 0;
    for (; iterations < MAX_ITERATIONS && !inflate(&reduction); iterations++) {
        if (!takt_run_continues(run, error))
            return FALSE;
        makespan = merge_all(&reduction);
    }
    takt_result_add_exact(result, "makespan", makespan);
    takt_result_add_exact(result, "makespan_unshared", unshared);
    report_parts(&reduction, makespan, result);
    if (iterations == MAX_ITERATIONS)
        takt_result_warn(
            result,
            _("The queueing times did not converge in %d iterations; these are the last figures."),
            MAX_ITERATIONS);
    return TRUE;
}

const TaktMethod takt_reduction_method = {
    .name = "reduction",
    .kind = TAKT_KIND_PIPELINE,
    .label = N_("Reduction"),
    .help = N_("One pass through a task graph, merged in series and in parallel (Katti and "
               "Manwaring); an approximation"),
    .features = TAKT_FEATURE_RESOURCE,
    .metrics = metrics,
    .headline = "makespan",
    /* One item is one observation, so it takes thousands of replications to tell 5% apart. */
    .check = &(const TaktCrossCheckPlan){.simulation = &takt_simulation_method,
                                         .metrics = {"makespan"},
                                         .precision = 0.01},
    .applies = applies,
    .solve = solve,
};

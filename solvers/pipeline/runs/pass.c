/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/pass.h"

#include "solvers/pipeline/common/visits.h"

#include <math.h>

/* When every source makes one item, or with rates for one iteration. */
static double count_services(const TaktPipeline *pipeline)
{
    const TaktFeatures hide_visits = TAKT_FEATURE_FIRST_FREE | TAKT_FEATURE_SHORTEST |
                                     TAKT_FEATURE_DROP | TAKT_FEATURE_DROP_OLDEST;
    TaktFeatures features = takt_pipeline_features(pipeline);
    double in_iteration = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        in_iteration +=
            features & TAKT_FEATURE_RATES ? (double)MAX(pipeline->stations[i].repetitions, 1) : 1;
    if (!(features & TAKT_FEATURES_ROUTING) || features & TAKT_FEATURE_RATES)
        return in_iteration;
    g_autofree double *supply = g_new(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        supply[i] = takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0;
    g_autofree double *visits = takt_visit_ratios(pipeline, supply, NULL);
    double sum = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        sum += visits[i];
    return fmax(sum, features & hide_visits ? pipeline->n_stations : 1);
}

double takt_pass_affordable(const TaktPassSolver *solver, const TaktPipeline *pipeline,
                            double effort)
{
    g_return_val_if_fail(solver != NULL && pipeline != NULL, 0);

    return effort * solver->work_limit / count_services(pipeline);
}

TaktResult *takt_pass_solve(const TaktPassSolver *solver, const TaktModel *model,
                            TaktPipeline *pipeline, double items, const TaktRun *run,
                            GError **error)
{
    g_return_val_if_fail(solver != NULL && pipeline != NULL && items >= 1, NULL);

    takt_pipeline_set_length(pipeline, (guint64)items);
    g_autoptr(TaktModel) variant = takt_model_with_pipeline(model, pipeline);
    g_autoptr(TaktResult) result = takt_result_new(solver->method);
    const TaktModel *solved = variant;
    return solver->solve(&solved, 1, run, &result, error) ? g_steal_pointer(&result) : NULL;
}

TaktRun takt_pass_run(const TaktRun *run, const char *const *metrics)
{
    g_return_val_if_fail(run != NULL, (TaktRun){0});

    return (TaktRun){
        .seed = run->seed,
        .replications = run->replications,
        .threads = run->threads,
        .warm_up_share = TAKT_WARM_UP_SHARE,
        .metrics = metrics,
        .cancellable = run->cancellable,
    };
}

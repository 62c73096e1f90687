/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One pass: the replications of a pipeline at one length, by either method. */
#pragma once

#include "solvers/core/method.h"
#include "solvers/pipeline/common/warm-up.h"

typedef struct {
    const TaktMethod *method;
    gboolean (*solve)(const TaktModel *const *models, guint n_models, const TaktRun *run,
                      TaktResult *const *results, GError **error);
    /* As takt_simulation_solve_with_opening(); or NULL. */
    gboolean (*solve_with_opening)(const TaktModel *model, const TaktRun *run, TaktResult *result,
                                   guint64 items, TaktResult *opening, GError **error);
    double work_limit; /* the services that take about a second */
    double glance;     /* the most for a first answer */
    double patience;   /* the seconds that it may take */
    guint abreast;     /* fewer replications than this are no quicker */
} TaktPassSolver;

/* How many items, over all replications, `effort` times the work limit pays for. */
double takt_pass_affordable(const TaktPassSolver *solver, const TaktPipeline *pipeline,
                            double effort);

/* Solves `model` with `pipeline`, which it takes over, made `items` long. */
TaktResult *takt_pass_solve(const TaktPassSolver *solver, const TaktModel *model,
                            TaktPipeline *pipeline, double items, const TaktRun *run,
                            GError **error);

/* A run for a further pass on the draws of `run`, for these metrics and nothing else. */
TaktRun takt_pass_run(const TaktRun *run, const char *const *metrics);

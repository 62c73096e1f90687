/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Judges whether the long-run figures of a pass have settled, and says so where they have not. */
#pragma once

#include "solvers/core/method.h"

/* The long-run figures, in sets that settle together. */
typedef enum {
    TAKT_FIGURES_CYCLE_TIME = 1 << 0,
    TAKT_FIGURES_SHARES = 1 << 1,  /* and the parts' rates */
    TAKT_FIGURES_LATENCY = 1 << 2, /* with the work in progress and the loss */
    TAKT_FIGURES_QUEUES = 1 << 3,  /* of the parts */
} TaktFigures;

#define TAKT_FIGURES_PACE (TAKT_FIGURES_CYCLE_TIME | TAKT_FIGURES_SHARES)
#define TAKT_FIGURES_ALL (TAKT_FIGURES_PACE | TAKT_FIGURES_LATENCY | TAKT_FIGURES_QUEUES)

/* 0 for a metric that is about the n items of a run. `metric` may be NULL. */
TaktFigures takt_figures_of(const TaktMetric *metric);
TaktFigures takt_figures_wanted(const TaktMethod *method, const TaktRun *run);

/* Whether so many items are inside at once that runs of `items` hardly fill the pipeline. */
gboolean takt_settling_is_filling(const TaktResult *result, double items);

/* The figures that differ so much from run to run that each run sees only a few ups and downs. */
TaktFigures takt_settling_erratic(const TaktPipeline *pipeline, const TaktResult *result);

/* When two values count as different. */
typedef struct {
    double intervals; /* by more than so many intervals of their difference */
    double share;     /* and by more than this share */
} TaktTolerance;

/* The figures of `result` that come out differently in `other`, a pass of another length. */
TaktFigures takt_settling_drifting(const TaktPipeline *pipeline, const TaktResult *result,
                                   const TaktResult *other, TaktTolerance tolerance);

/* Marks the `figures`, from runs of `items`, as unsettled and warns of them, if the result has any.
 * `cause` is a sentence, or NULL to name the likely one. */
void takt_settling_report(const TaktPipeline *pipeline, TaktFigures figures, double items,
                          const char *cause, TaktResult *result);

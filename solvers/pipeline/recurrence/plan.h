/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is settled about one pipeline before its replications run. */
#pragma once

#include "solvers/core/result.h"
#include "solvers/core/run.h"
#include "solvers/numerics/quantile.h"
#include "solvers/pipeline/common/stages.h"

typedef struct {
    const TaktPipeline *pipeline;
    TaktStages *stages;
    double *overheads; /* by station */
    TaktResult *result;
    gboolean random;
    /* What to measure besides the releases. */
    gboolean latency;
    gboolean shares;
    gboolean critical;
    gboolean links;
    gboolean spans;
    gboolean has_warm_up;
    guint64 warm_up;
    gboolean long_run;     /* the parts' figures leave the warm-up out too */
    guint64 opening_items; /* 0 if the opening is not measured */
    TaktResult *opening;
    GMutex lock;                   /* guards the result's histogram and the two below */
    TaktShareSums *latency_shares; /* with `latency` */
    gboolean saturated;            /* a link held more items than can be counted */
} TaktPlan;

/* Checks for overload and finds the warm-up, as far as the run's metrics need them. */
TaktPlan *takt_plan_new(const TaktPipeline *pipeline, const TaktRun *run, TaktResult *result,
                        GError **error);
void takt_plan_free(TaktPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktPlan, takt_plan_free)

/* Whether the leave times alone will not do. */
gboolean takt_plan_observes(const TaktPlan *plan);

/* How many numbers of common/tally.h a replication yields, and the memory that sixteen take. */
guint takt_plan_numbers(const TaktPlan *plan);
gsize takt_plan_bytes(const TaktPlan *plan);

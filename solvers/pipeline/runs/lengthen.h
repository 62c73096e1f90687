/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs a pipeline longer and longer, until its long-run figures have settled. */
#pragma once

#include "solvers/pipeline/runs/pass.h"

/* Whether the run's precision is about a long-run figure. Then more replications are of use only
 * once that has settled, and takt_lengthen() adds them. */
gboolean takt_lengthen_sees_to_precision(const TaktPassSolver *solver, const TaktRun *run);

/* `result` is from a pass over the model's own items with TAKT_WARM_UP_SHARE, and has the cycle
 * time, the latency and the stations' queues. Replaces its long-run figures by those of longer
 * passes, as far as needed and as the work limit allows, and marks what is left unsettled. */
gboolean takt_lengthen(const TaktPassSolver *solver, const TaktModel *model, const TaktRun *run,
                       TaktResult *result, GError **error);

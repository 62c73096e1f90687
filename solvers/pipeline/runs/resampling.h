/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The times behind sample(…) are a sample themselves. Solving again with others drawn from them
 * shows how much that matters: the bootstrap. */
#pragma once

#include "solvers/pipeline/runs/pass.h"

/* If the pipeline samples measured times, adds `cycle_time_resampled` and `latency_resampled`, as
 * far as they are wanted: the figures of `result` with intervals that cover this too. */
gboolean takt_resampling_add(const TaktPassSolver *solver, const TaktModel *model,
                             const TaktRun *run, TaktResult *result, GError **error);

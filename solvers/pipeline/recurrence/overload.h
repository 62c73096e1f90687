/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds queues that grow without end, before the run. */
#pragma once

#include "solvers/core/result.h"
#include "solvers/core/run.h"

/* Sets `steady` to whether the latency settles. If it does not, the result gets a warning that
 * names the station; but a long run of an open pipeline is refused, with TAKT_ERROR_UNSTABLE. */
gboolean takt_overload_check(const TaktPipeline *pipeline, const TaktRun *run, TaktResult *result,
                             gboolean *steady, GError **error);

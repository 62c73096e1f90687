/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The chain of a pipeline with arrivals, or whose items overtake, take different ways or are lost.
 * Its states count the items in the queues of a layout. */
#pragma once

#include "solvers/core/run.h"
#include "solvers/pipeline/markov/means.h"

/* Whether the states can say all that matters, and are not plainly too many. */
gboolean takt_queues_check(const TaktPipeline *pipeline, GError **error);

TaktMeans *takt_queues_solve(const TaktPipeline *pipeline, const TaktRun *run, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The chain of a pipeline in which every station serves every item in order, and none can get far
 * ahead. Its states are a net's counters. Each leads back to the empty pipeline's, by finishing
 * just the items up to some number. */
#pragma once

#include "solvers/core/run.h"
#include "solvers/pipeline/markov/means.h"

/* Whether the counters are bound to each other, and the chain is within the limit. */
gboolean takt_counters_check(const TaktPipeline *pipeline, GError **error);

TaktMeans *takt_counters_solve(const TaktPipeline *pipeline, const TaktRun *run, GError **error);

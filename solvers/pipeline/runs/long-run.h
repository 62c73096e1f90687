/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves pipelines so that their long-run figures can be trusted, or say that they cannot.
 *
 * The figures of n items always come from the pipeline's own length. The others depend on it:
 *
 *   no length stated   longer runs until they settle, within a work limit (lengthen.h)
 *   items stated       from those items, and held against runs of other lengths
 *   a duration         that is the question, so there is nothing to settle
 *
 * A run that sets `warm_up_share` gets one pass and no judgement. */
#pragma once

#include "solvers/pipeline/runs/pass.h"

/* The models are variants of one document. */
gboolean takt_long_run_solve(const TaktPassSolver *solver, const TaktModel *const *models,
                             guint n_models, const TaktRun *run, TaktResult *const *results,
                             GError **error);

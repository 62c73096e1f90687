/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Spreads independent pieces of work over the cores. */
#pragma once

#include "solvers/core/run.h"

/* Does piece `index`. Its `run` has the threads that the piece may use, and takes the piece's own
 * progress. */
typedef gboolean (*TaktPieceFunc)(guint index, const TaktRun *run, gpointer data, GError **error);

/* Pieces start in order, and none starts after a failure or a cancel. The error is that of the
 * first failed piece, so it does not depend on the threads.
 *
 * Loops inside pieces share the outermost loop's threads: one that has run out of pieces leaves its
 * core to those that are still at work. */
gboolean takt_parallel_for(guint count, const TaktRun *run, TaktPieceFunc piece, gpointer data,
                           GError **error);

/* The number of threads that `run` allows. */
guint takt_run_threads(const TaktRun *run);

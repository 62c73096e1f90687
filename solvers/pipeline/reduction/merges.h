/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order in which a task graph folds into one task, by merging two in series or in parallel. */
#pragma once

#include "model/evaluated/series-parallel.h"

/* The graph, merged until its last node is the whole. Fails for one that is not series-parallel,
 * even without the links that others imply. */
TaktSeriesParallel *takt_merge_tasks(const TaktPipeline *pipeline, GError **error);

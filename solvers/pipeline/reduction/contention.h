/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much of a resource's time the tasks of a graph take up, given how long they last. */
#pragma once

#include "solvers/pipeline/reduction/merges.h"

/* The integral over time of the resource's servers that tasks are present for: min(tasks, servers).
 * `means` has the mean duration of each node. */
double takt_servers_time(const TaktPipeline *pipeline, const TaktSeriesParallel *plan,
                         const double *means, guint resource);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes a pipeline's task graph as one process: with `;` and `||` as far as it is series-parallel,
 * and with signals for the rest. */
#pragma once

#include "model/evaluated/pipeline.h"

/* `tasks` are the texts of processes, numbered as in series-parallel.h. A signal is written
 * done[item, k]. */
char *takt_task_graph_text(const TaktPipeline *pipeline, const GPtrArray *tasks);

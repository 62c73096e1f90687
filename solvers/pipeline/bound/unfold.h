/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline with fixed rates, batches and cycles as max-plus equations: a stage for each service
 * of a few iterations, with lags that count such stretches in place of items. */
#pragma once

#include "solvers/pipeline/common/stages.h"

/* The fewest iterations in which every station goes through whole cycles of its times; 0 if those
 * have too many services to unfold. */
guint takt_unfold_count_iterations(const TaktPipeline *pipeline);

typedef double TaktServiceTimeFunc(const TaktPipeline *pipeline, guint station, guint64 service,
                                   gconstpointer data);

/* The pipeline must be free of deadlocks. Of the result, only the stages and waits are set. */
TaktStages *takt_unfold(const TaktPipeline *pipeline, guint iterations,
                        TaktServiceTimeFunc *time_of, gconstpointer data);

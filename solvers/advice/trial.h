/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Trying changes on a pipeline: variants of a model, run on shared draws and for a bounded effort.
 */
#pragma once

#include "solvers/core/method.h"

/* The method that runs the model item by item. Fails for a document that is no pipeline. */
const TaktMethod *takt_trial_method(const TaktModel *model, GError **error);

/* What one service costs under the model's method, where the recurrence's is 1. */
double takt_trial_weight(const TaktModel *model);

/* How many of its items `runs` runs of the model can have for an `effort`, in services of the
 * recurrence. Never so few that the pipeline has no time to fill. */
guint64 takt_trial_items(const TaktModel *model, double effort, double runs);

/* An empty array that owns its TaktModels. */
GPtrArray *takt_trial_list_new(void);

/* Adds a variant of `model` with `items` items, and returns its pipeline, to be changed. */
TaktPipeline *takt_trial_add(GPtrArray *variants, const TaktModel *model, guint64 items);

/* Solves the variants for the one metric, with progress from `from` to `to` of the run's. Returns
 * a TaktValue for each, which is NAN where the metric is absent; free with g_free. */
TaktValue *takt_trial_measure(const GPtrArray *variants, const char *metric, const TaktRun *run,
                              double from, double to, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bounds of a pipeline whose services differ from item to item in a fixed pattern. */
#pragma once

#include "model/evaluated/features.h"
#include "solvers/core/result.h"
#include "solvers/core/run.h"

#define TAKT_FEATURES_PATTERNED                                                                    \
    (TAKT_FEATURE_BATCH | TAKT_FEATURE_TIMEOUT | TAKT_FEATURE_RATES | TAKT_FEATURE_CYCLE |         \
     TAKT_FEATURE_BREAKDOWNS | TAKT_FEATURE_CALENDAR)

gboolean takt_period_bounds_apply(const TaktPipeline *pipeline, GError **error);

/* Adds `period` if there is a fixed iteration, and `cycle_time_bound` if it is known how many items
 * one finishes. */
gboolean takt_period_bounds_add(const TaktPipeline *pipeline, const TaktRun *run,
                                TaktResult *result, GError **error);

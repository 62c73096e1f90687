/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves a pipeline by discrete-event simulation. */
#pragma once

#include "solvers/core/method.h"

#define TAKT_SIMULATION_FEATURES                                                                   \
    (TAKT_FEATURE_RESOURCE | TAKT_FEATURE_DELAY | TAKT_FEATURE_OVERTAKING | TAKT_FEATURE_COPIES |  \
     TAKT_FEATURE_DURATION | TAKT_FEATURES_UNEVEN | TAKT_FEATURE_TIMEOUT | TAKT_FEATURE_CYCLE |    \
     TAKT_FEATURE_BREAKDOWNS | TAKT_FEATURE_SETUP | TAKT_FEATURE_CALENDAR | TAKT_FEATURE_CLASSES)

/* Whether the pipeline is within the simulation's limits. */
gboolean takt_simulation_applies(const TaktModel *model, GError **error);

gboolean takt_simulation_solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                               GError **error);

/* The same. Where a shorter run of `items` is just the beginning of this one, it also adds the
 * figures of that to `opening`; see common/opening.h. */
gboolean takt_simulation_solve_with_opening(const TaktModel *model, const TaktRun *run,
                                            TaktResult *result, guint64 items, TaktResult *opening,
                                            GError **error);

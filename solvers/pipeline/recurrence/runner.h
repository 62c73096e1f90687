/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sixteen replications of one plan, from the first item to their numbers. */
#pragma once

#include "solvers/numerics/vector/lanes.h"
#include "solvers/pipeline/recurrence/plan.h"
#include "solvers/pipeline/recurrence/service-blocks.h"

typedef struct TaktRunner TaktRunner;

/* `pipeline` is the plan's number among the blocks'. The lanes from `n_lanes` on are run but not
 * counted. */
TaktRunner *takt_runner_new(TaktPlan *plan, const TaktRun *run, const TaktServiceBlocks *blocks,
                            guint pipeline, guint first_replication, guint n_lanes);
void takt_runner_free(TaktRunner *runner);

/* The item count at which the next block has to end, at the latest. */
guint64 takt_runner_next_stop(const TaktRunner *runner);

/* Takes the next `count` items from the blocks. */
void takt_runner_step(TaktRunner *runner, guint count);

/* After the last item: one lane's numbers. */
void takt_runner_tally(TaktRunner *runner, guint lane, double *numbers);

/* Likewise those of common/opening.h, if the plan has an opening. */
void takt_runner_tally_opening(const TaktRunner *runner, guint lane, double *numbers);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each station's share of the critical path.
 *
 * The engine notes which wait decided each maximum, two bytes a wait for all lanes. Walking those
 * notes back from the last release marks the services on the path, and drawing the same times a
 * second time adds them up; that is cheaper than keeping them.
 *
 * A run longer than the window is walked a window at a time, each from its own last release. The
 * newest quarter, where such a path has not yet joined the true one, is left to the next walk. */
#pragma once

#include "solvers/pipeline/recurrence/engine.h"

typedef struct TaktCritical TaktCritical;

/* In items. */
guint64 takt_critical_window(const TaktPipeline *pipeline, const TaktStages *stages);
gsize takt_critical_bytes(const TaktPipeline *pipeline, const TaktStages *stages);

TaktCritical *takt_critical_new(const TaktPipeline *pipeline, const TaktStages *stages,
                                guint64 seed, guint first_replication);
void takt_critical_free(TaktCritical *critical);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktCritical, takt_critical_free)

/* The item count at which the next block has to end, at the latest. */
guint64 takt_critical_next_stop(const TaktCritical *critical);

/* Where the engine should note its next block's choices. */
guint16 *takt_critical_choices(TaktCritical *critical, const TaktEngine *engine);

/* Call after each block. */
void takt_critical_update(TaktCritical *critical, const TaktEngine *engine);

/* Once the run is over. NAN if it took no time. */
double takt_critical_share(const TaktCritical *critical, guint station, guint lane);

/* Adds to `sum` the lanes of `count` services that are marked; marks are `stride` apart. */
typedef void TaktMarkedKernel(TaktLanes *sum, const TaktLanes *services, const guint16 *marks,
                              gsize stride, guint count);
TAKT_DECLARE_KERNEL(TaktMarkedKernel, takt_add_marked);

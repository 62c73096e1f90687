/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Servers shared equally among all present jobs (processor sharing). No job gets more than one.
 *
 * All jobs gain service at the same rate, so one clock of service gained tells when each is done,
 * and an arrival or departure costs one heap operation. */
#pragma once

#include "solvers/numerics/events/queue.h"

/* Starts as all zero but for `servers`. */
typedef struct {
    double servers;
    double now;
    double gained;       /* by a job that had been present all along */
    double used;         /* server time so far */
    TaktEventQueue jobs; /* by the `gained` at which each is done */
} TaktSharing;

void takt_sharing_clear(TaktSharing *sharing);

/* Admits `job`, whose `time` is the work that it needs. */
void takt_sharing_add(TaktSharing *sharing, double now, TaktEvent job);

/* The server time up to `now`, before which no job is done. */
double takt_sharing_used(const TaktSharing *sharing, double now);

/* When the next job will be done if no other comes; infinity if there is none. */
double takt_sharing_next(const TaktSharing *sharing);

/* Moves on to that moment, and returns the job's subject. */
guint32 takt_sharing_finish(TaktSharing *sharing);

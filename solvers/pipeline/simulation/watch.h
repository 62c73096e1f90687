/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sees that a replication is over, or never will be. Private to this folder. */
#pragma once

#include "solvers/pipeline/simulation/moves.h"

/* What the occasional checks keep between them. */
typedef struct {
    guint64 n_events;
    double time;
    guint64 since;  /* the events when the time last moved */
    guint64 n_ends; /* the items that had been made, and those that were out, at the last check */
    guint64 circling_since; /* the events when that or the time last moved */
    guint64 n_moves;
    guint64 stalled_since; /* the events when an item last moved */
} TaktRunWatch;

/* Calendars and failures by the clock never end, so a run of items has to see that nothing else is
 * left: no node is at work, and each that has items has had its chance since the last move. */
gboolean takt_run_watch_has_come_to_rest(const TaktSimulator *self);

/* Reports progress. Fails if the run is cancelled, or gets nowhere. */
gboolean takt_run_watch_check(const TaktSimulator *self, TaktRunWatch *watch, GError **error);

/* For a run with more items inside than it can follow. */
gboolean takt_run_watch_fail_crowded(const TaktSimulator *self, GError **error);

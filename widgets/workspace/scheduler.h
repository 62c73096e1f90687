/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decides when to solve again after an edit. Each change gets a first run, which may be rough, and
 * then a full one if it was.
 *
 * A slider can send edits faster than they are solved, and cancelling each run for the next would
 * show nothing until it stops. So a first run has a grace period in which it may still finish. */
#pragma once

#include "widgets/workspace/job.h"

typedef struct {
    /* Gathers all that `work` needs. Returning NULL says that there is nothing to do. */
    gpointer (*prepare)(gpointer owner, gboolean may_be_rough);
    TaktJobWork work;
    /* Shows the outcome, and returns whether it was rough and can be refined. */
    gboolean (*show)(gpointer task, const GError *error, gpointer owner);
    GDestroyNotify free_task;
} TaktSolveSteps;

#define TAKT_TYPE_SCHEDULER (takt_scheduler_get_type())
G_DECLARE_FINAL_TYPE(TaktScheduler, takt_scheduler, TAKT, SCHEDULER, GObject)

/* Copies `steps`. It starts out of date and stopped. Stop it before `owner` goes. */
TaktScheduler *takt_scheduler_new(const TaktSolveSteps *steps, gpointer owner, guint grace_ms);

/* The same for the scheduler's whole life. It gives the progress. */
TaktJob *takt_scheduler_get_job(TaktScheduler *self);

/* Notes a change, and starts nothing. */
void takt_scheduler_invalidate(TaktScheduler *self);

/* Starts the next run from the main loop, once the grace period is over or its run has ended. If
 * there is none, it starts after the next frame. */
void takt_scheduler_queue(TaktScheduler *self);

/* Starts the next run at once, in place of any other. */
void takt_scheduler_start(TaktScheduler *self);

/* Cancels what is running or queued. */
void takt_scheduler_stop(TaktScheduler *self);

/* Whether there was a change since the last run began. */
gboolean takt_scheduler_is_outdated(TaktScheduler *self);
gboolean takt_scheduler_is_in_grace(TaktScheduler *self);

/* Whether the final outcome of the last change is shown. */
gboolean takt_scheduler_is_done(TaktScheduler *self);

/* Milliseconds since the last run began. */
gint64 takt_scheduler_get_elapsed(TaktScheduler *self);

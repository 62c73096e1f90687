/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs one piece of work at a time off the main thread. Starting another cancels the one before,
 * whose outcome is then never delivered: that is what keeps stale results off the screen.
 *
 * Properties: busy (gboolean), progress (double, 0 to 1). */
#pragma once

#include "solvers/core/run.h"

#define TAKT_TYPE_JOB (takt_job_get_type())
G_DECLARE_FINAL_TYPE(TaktJob, takt_job, TAKT, JOB, GObject)

/* Runs in a worker thread, and leaves what it finds in `task`. Only the cancellable and progress
 * fields of `control` are set; takt_job_run_for() completes it. */
typedef gboolean (*TaktJobWork)(gpointer task, const TaktRun *control, GError **error);

/* Runs in the main thread. `error` is NULL on success. */
typedef void (*TaktJobDone)(gpointer task, const GError *error, gpointer owner);

TaktJob *takt_job_new(void);

/* `free_task` is called in the main thread, whatever happens. `done` is not called after a cancel,
 * another start or the job's disposal, so `owner` only has to outlive the job. */
void takt_job_start(TaktJob *self, TaktJobWork work, TaktJobDone done, gpointer task,
                    GDestroyNotify free_task, gpointer owner);
void takt_job_cancel(TaktJob *self);
gboolean takt_job_is_busy(TaktJob *self);

/* Keeps the main loop from painting, and from its idle work, until the present work is done or for
 * `milliseconds`. A frame just before the outcome would put off the one that shows it. */
void takt_job_hold_frames(TaktJob *self, guint milliseconds);

/* takt_model_new(), but the error names no file and line, which mean little beside an open
 * document. */
TaktModel *takt_job_evaluate(TaktDocument *document, GError **error);

/* takt_run_for(model), with the cancellable and progress of `control`. */
TaktRun takt_job_run_for(const TaktRun *control, const TaktModel *model);

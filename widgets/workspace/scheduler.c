/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/workspace/scheduler.h"

/* A run waits for the main loop to have painted, but no longer than this. */
#define MAX_COURTESY_MS 50

struct _TaktScheduler {
    GObject parent_instance;
    TaktSolveSteps steps;
    gpointer owner;
    guint grace_ms;
    TaktJob *job;
    gboolean outdated;
    gboolean rough;    /* the outcome that is shown can be refined */
    gboolean refining; /* the last run is the full one after a rough one */
    gboolean stopped;
    gint64 began; /* monotonic time */
    guint timer;  /* the queued run starts by one of these two */
    guint idle;
};

G_DEFINE_FINAL_TYPE(TaktScheduler, takt_scheduler, G_TYPE_OBJECT)

static void unqueue(TaktScheduler *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_handle_id(&self->idle, g_source_remove);
}

static void start_queued(gpointer self)
{
    takt_scheduler_start(self);
}

/* Its threads would take the cores from the frame that is due. */
static void start_after_frame(TaktScheduler *self)
{
    if (self->idle)
        return;
    unqueue(self);
    self->idle = g_idle_add_once(start_queued, self);
    self->timer = g_timeout_add_once(MAX_COURTESY_MS, start_queued, self);
}

static void on_done(gpointer task, const GError *error, gpointer data)
{
    g_autoptr(TaktScheduler) self = g_object_ref(data);
    gboolean rough = self->steps.show(task, error, self->owner);
    if (takt_job_is_busy(self->job))
        return; /* showing has started another run */
    self->rough = rough;
    if (!self->stopped && self->outdated)
        takt_scheduler_start(self);
    else if (!self->stopped && rough)
        start_after_frame(self);
}

void takt_scheduler_start(TaktScheduler *self)
{
    g_return_if_fail(TAKT_IS_SCHEDULER(self));

    unqueue(self);
    self->refining = !self->outdated;
    self->outdated = self->stopped = FALSE;
    gpointer task = self->steps.prepare(self->owner, !self->refining);
    self->began = g_get_monotonic_time();
    if (task) {
        takt_job_start(self->job, self->steps.work, on_done, task, self->steps.free_task, self);
    } else {
        takt_job_cancel(self->job);
        self->rough = FALSE;
    }
}

/* In milliseconds. */
static gint64 grace_left(TaktScheduler *self)
{
    if (!takt_job_is_busy(self->job) || self->refining)
        return 0;
    return MAX(self->grace_ms - takt_scheduler_get_elapsed(self), 0);
}

void takt_scheduler_queue(TaktScheduler *self)
{
    g_return_if_fail(TAKT_IS_SCHEDULER(self));

    self->stopped = FALSE;
    gint64 grace = grace_left(self);
    if (grace > 0) {
        unqueue(self);
        self->timer = g_timeout_add_once(grace, start_queued, self);
        return;
    }
    takt_job_cancel(self->job);
    start_after_frame(self);
}

void takt_scheduler_stop(TaktScheduler *self)
{
    g_return_if_fail(TAKT_IS_SCHEDULER(self));

    self->stopped = TRUE;
    unqueue(self);
    if (takt_job_is_busy(self->job) && !self->refining)
        self->outdated = TRUE;
    takt_job_cancel(self->job);
}

void takt_scheduler_invalidate(TaktScheduler *self)
{
    g_return_if_fail(TAKT_IS_SCHEDULER(self));

    self->outdated = TRUE;
}

TaktJob *takt_scheduler_get_job(TaktScheduler *self)
{
    g_return_val_if_fail(TAKT_IS_SCHEDULER(self), NULL);

    return self->job;
}

gboolean takt_scheduler_is_outdated(TaktScheduler *self)
{
    g_return_val_if_fail(TAKT_IS_SCHEDULER(self), FALSE);

    return self->outdated;
}

gboolean takt_scheduler_is_in_grace(TaktScheduler *self)
{
    g_return_val_if_fail(TAKT_IS_SCHEDULER(self), FALSE);

    return grace_left(self) > 0;
}

gboolean takt_scheduler_is_done(TaktScheduler *self)
{
    g_return_val_if_fail(TAKT_IS_SCHEDULER(self), FALSE);

    return !self->outdated && !self->rough && !takt_job_is_busy(self->job);
}

gint64 takt_scheduler_get_elapsed(TaktScheduler *self)
{
    g_return_val_if_fail(TAKT_IS_SCHEDULER(self), 0);

    return (g_get_monotonic_time() - self->began) / 1000;
}

static void takt_scheduler_finalize(GObject *object)
{
    TaktScheduler *self = TAKT_SCHEDULER(object);
    unqueue(self);
    /* A view may still hold the job, which must not call back here. */
    g_object_run_dispose(G_OBJECT(self->job));
    g_object_unref(self->job);
    G_OBJECT_CLASS(takt_scheduler_parent_class)->finalize(object);
}

static void takt_scheduler_class_init(TaktSchedulerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_scheduler_finalize;
}

static void takt_scheduler_init(TaktScheduler *self)
{
    self->job = takt_job_new();
    self->outdated = self->stopped = TRUE;
}

TaktScheduler *takt_scheduler_new(const TaktSolveSteps *steps, gpointer owner, guint grace_ms)
{
    g_return_val_if_fail(steps != NULL, NULL);

    TaktScheduler *self = g_object_new(TAKT_TYPE_SCHEDULER, NULL);
    self->steps = *steps;
    self->owner = owner;
    self->grace_ms = grace_ms;
    return self;
}

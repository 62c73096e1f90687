/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/workspace/job.h"

#include <math.h>

#define PROGRESS_INTERVAL_MS 100
#define PROGRESS_STEPS 1000

/* One start of a job. The worker thread owns it until `deliver` runs. */
typedef struct {
    TaktJob *job; /* NULL once nobody wants the outcome; main thread only */
    TaktJobWork work;
    TaktJobDone done;
    gpointer task;
    GDestroyNotify free_task;
    gpointer owner;
    GCancellable *cancellable;
    gint progress; /* atomic, in PROGRESS_STEPS */
    GError *error;
} Attempt;

struct _TaktJob {
    GObject parent_instance;
    Attempt *attempt;
    double progress;
    guint timer;
};

G_DEFINE_FINAL_TYPE(TaktJob, takt_job, G_TYPE_OBJECT)

enum {
    PROP_BUSY = 1,
    PROP_PROGRESS,
    N_PROPS
};

static GParamSpec *properties[N_PROPS];

static void abandon(TaktJob *self)
{
    if (self->attempt) {
        self->attempt->job = NULL;
        g_cancellable_cancel(self->attempt->cancellable);
        self->attempt = NULL;
    }
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void set_progress(TaktJob *self, double progress)
{
    if (self->progress != progress) {
        self->progress = progress;
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_PROGRESS]);
    }
}

static gboolean poll_progress(gpointer data)
{
    TaktJob *self = data;
    set_progress(self, (double)g_atomic_int_get(&self->attempt->progress) / PROGRESS_STEPS);
    return G_SOURCE_CONTINUE;
}

static void store_progress(double fraction, gpointer data)
{
    g_atomic_int_set(&((Attempt *)data)->progress, (gint)lround(fraction * PROGRESS_STEPS));
}

static gboolean deliver(gpointer data)
{
    Attempt *attempt = data;
    if (attempt->job) {
        g_autoptr(TaktJob) self = g_object_ref(attempt->job);
        self->attempt = NULL;
        g_clear_handle_id(&self->timer, g_source_remove);
        attempt->done(attempt->task, attempt->error, attempt->owner);
        if (!self->attempt)
            g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
    if (attempt->free_task)
        attempt->free_task(attempt->task);
    g_clear_error(&attempt->error);
    g_object_unref(attempt->cancellable);
    g_free(attempt);
    return G_SOURCE_REMOVE;
}

static gpointer run_attempt(gpointer data)
{
    Attempt *attempt = data;
    TaktRun control = {.cancellable = attempt->cancellable,
                       .on_progress = store_progress,
                       .progress_data = attempt};
    if (takt_run_continues(&control, &attempt->error))
        attempt->work(attempt->task, &control, &attempt->error);
    /* Ahead of redrawing, so that the next frame has the outcome. */
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, attempt, NULL);
    return NULL;
}

void takt_job_start(TaktJob *self, TaktJobWork work, TaktJobDone done, gpointer task,
                    GDestroyNotify free_task, gpointer owner)
{
    gboolean was_busy = takt_job_is_busy(self);
    abandon(self);
    self->attempt = g_new(Attempt, 1);
    *self->attempt = (Attempt){self, work, done, task, free_task, owner, g_cancellable_new()};
    self->timer = g_timeout_add(PROGRESS_INTERVAL_MS, poll_progress, self);
    g_thread_unref(g_thread_new("job", run_attempt, self->attempt));
    set_progress(self, 0);
    if (!was_busy)
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
}

void takt_job_cancel(TaktJob *self)
{
    if (self->attempt) {
        abandon(self);
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
}

gboolean takt_job_is_busy(TaktJob *self)
{
    return self->attempt != NULL;
}

TaktRun takt_job_run_for(const TaktRun *control, const TaktModel *model)
{
    TaktRun run = takt_run_for(model);
    run.cancellable = control->cancellable;
    run.on_progress = control->on_progress;
    run.progress_data = control->progress_data;
    return run;
}

static void takt_job_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    TaktJob *self = TAKT_JOB(object);
    if (id == PROP_BUSY)
        g_value_set_boolean(value, takt_job_is_busy(self));
    else
        g_value_set_double(value, self->progress);
}

static void takt_job_dispose(GObject *object)
{
    abandon(TAKT_JOB(object));
    G_OBJECT_CLASS(takt_job_parent_class)->dispose(object);
}

static void takt_job_class_init(TaktJobClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = takt_job_get_property;
    object_class->dispose = takt_job_dispose;
    properties[PROP_BUSY] =
        g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    properties[PROP_PROGRESS] = g_param_spec_double("progress", NULL, NULL, 0, 1, 0,
                                                    G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_properties(object_class, N_PROPS, properties);
}

static void takt_job_init(TaktJob *self)
{
}

TaktJob *takt_job_new(void)
{
    return g_object_new(TAKT_TYPE_JOB, NULL);
}

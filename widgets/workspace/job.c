/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/workspace/job.h"

#include <math.h>

#define PROGRESS_INTERVAL_MS 100
#define PROGRESS_STEPS 1000
#define HOLD_SLICE_US 2000

/* One start of a job: the data of its GTask. */
typedef struct {
    TaktJob *job; /* NULL once nobody wants the outcome; main thread only */
    TaktJobWork work;
    TaktJobDone done;
    gpointer task;
    GDestroyNotify free_task;
    gpointer owner;
    gint progress;      /* atomic, in PROGRESS_STEPS */
    GAsyncQueue *ended; /* gets an item when `work` has returned */
} Attempt;

struct _TaktJob {
    GObject parent_instance;
    Attempt *attempt;
    GCancellable *cancellable; /* the attempt's */
    double progress;
    guint timer;
    guint hold;
    gint64 hold_until; /* monotonic time */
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
        self->attempt = NULL;
        g_cancellable_cancel(self->cancellable);
    }
    g_clear_object(&self->cancellable);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_handle_id(&self->hold, g_source_remove);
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

static void free_attempt(gpointer data)
{
    g_autofree Attempt *attempt = data;
    g_async_queue_unref(attempt->ended);
}

/* The caller's task is freed here, since a GTask may drop its own data in the worker thread. */
static void on_finished(GObject *source, GAsyncResult *result, gpointer data)
{
    Attempt *attempt = data;
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (attempt->job) {
        g_autoptr(TaktJob) self = g_object_ref(attempt->job);
        self->attempt = NULL;
        abandon(self);
        attempt->done(attempt->task, error, attempt->owner);
        if (!self->attempt)
            g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
    if (attempt->free_task)
        attempt->free_task(attempt->task);
}

static void run_attempt(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Attempt *attempt = data;
    TaktRun control = {
        .cancellable = cancellable, .on_progress = store_progress, .progress_data = attempt};
    GError *error = NULL;
    if (takt_run_continues(&control, &error))
        attempt->work(attempt->task, &control, &error);
    g_async_queue_push(attempt->ended, attempt);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

void takt_job_start(TaktJob *self, TaktJobWork work, TaktJobDone done, gpointer task,
                    GDestroyNotify free_task, gpointer owner)
{
    g_return_if_fail(TAKT_IS_JOB(self));

    gboolean was_busy = takt_job_is_busy(self);
    abandon(self);
    self->attempt = g_new(Attempt, 1);
    *self->attempt = (Attempt){.job = self,
                               .work = work,
                               .done = done,
                               .task = task,
                               .free_task = free_task,
                               .owner = owner,
                               .ended = g_async_queue_new()};
    self->cancellable = g_cancellable_new();
    self->timer = g_timeout_add(PROGRESS_INTERVAL_MS, poll_progress, self);
    /* Its default priority is ahead of redrawing, so the next frame has the outcome. */
    g_autoptr(GTask) threaded = g_task_new(NULL, self->cancellable, on_finished, self->attempt);
    g_task_set_task_data(threaded, self->attempt, free_attempt);
    g_task_run_in_thread(threaded, run_attempt);
    set_progress(self, 0);
    if (!was_busy)
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
}

void takt_job_cancel(TaktJob *self)
{
    g_return_if_fail(TAKT_IS_JOB(self));

    if (self->attempt) {
        abandon(self);
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
}

gboolean takt_job_is_busy(TaktJob *self)
{
    g_return_val_if_fail(TAKT_IS_JOB(self), FALSE);

    return self->attempt != NULL;
}

/* It sleeps in slices, between which events are handled. The outcome comes like one, and ends it.
 */
static gboolean keep_holding(gpointer data)
{
    TaktJob *self = data;
    if (g_get_monotonic_time() >= self->hold_until) {
        self->hold = 0;
        return G_SOURCE_REMOVE;
    }
    GAsyncQueue *ended = self->attempt->ended;
    gpointer sign = g_async_queue_timeout_pop(ended, HOLD_SLICE_US);
    if (sign) {
        g_async_queue_push(ended, sign); /* the outcome is about to come, so it sleeps no more */
        g_thread_yield();
    }
    return G_SOURCE_CONTINUE;
}

void takt_job_hold_frames(TaktJob *self, guint milliseconds)
{
    g_return_if_fail(TAKT_IS_JOB(self));

    self->hold_until = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
    if (self->attempt && !self->hold)
        self->hold = g_idle_add_full(G_PRIORITY_HIGH_IDLE, keep_holding, self, NULL);
}

TaktModel *takt_job_evaluate(TaktDocument *document, GError **error)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    g_autoptr(GPtrArray) problems = NULL;
    TaktModel *model = takt_model_new_checked(document, NULL, &problems);
    if (!model) {
        const TaktProblem *first = problems->pdata[0];
        g_set_error_literal(error, TAKT_ERROR, first->code, first->message);
    }
    return model;
}

TaktRun takt_job_run_for(const TaktRun *control, const TaktModel *model)
{
    g_return_val_if_fail(control != NULL, (TaktRun){0});
    g_return_val_if_fail(model != NULL, (TaktRun){0});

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

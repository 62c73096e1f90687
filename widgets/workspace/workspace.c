/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/workspace/workspace.h"

#include "model/document/part-id.h"
#include "model/pamela/program.h"
#include "solvers/methods.h"
#include "widgets/workspace/scheduler.h"
#include "widgets/workspace/solution.h"

/* A first result that comes within this time is shown, as stale, despite later edits. */
#define GRACE_MS 120

/* The frame after an edit waits this long for the first figures, if the last ones were as quick. */
#define HOLD_MS 40

struct _TaktWorkspace {
    GObject parent_instance;
    TaktDocument *document;
    TaktSelection *selection;
    TaktScheduler *scheduler;
    TaktJob *check_job;
    const TaktMethod *method;
    double glance_share; /* see takt_runs_glance() */
    gboolean answers_quickly;
    TaktState state;
    TaktModel *model;
    TaktResult *result;
    TaktResult *bound;
    TaktCrossCheck *check;
    GPtrArray *problems;
    char *failure;
    GPtrArray *stuck;
    GArray *marks; /* in a program's text, of a fault that showed when it ran; or NULL */
    TaktBottleneck *bottleneck;
    gboolean bottleneck_is_current;
    TaktTracks *replay;
    double replay_time;
};

G_DEFINE_FINAL_TYPE(TaktWorkspace, takt_workspace, G_TYPE_OBJECT)

enum {
    RESULTS_CHANGED,
    CHECK_CHANGED,
    BOTTLENECK_CHANGED,
    EDIT_REQUESTED,
    REVEAL_REQUESTED,
    MESSAGE,
    REPLAY_CHANGED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

static void clear_outcome(TaktWorkspace *self)
{
    g_clear_pointer(&self->model, takt_model_unref);
    g_clear_pointer(&self->result, takt_result_unref);
    g_clear_pointer(&self->bound, takt_result_unref);
    g_clear_pointer(&self->check, takt_cross_check_free);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_clear_pointer(&self->failure, g_free);
    g_clear_pointer(&self->marks, g_array_unref);
    g_ptr_array_set_size(self->stuck, 0);
}

static void set_state(TaktWorkspace *self, TaktState state)
{
    self->state = state;
    g_signal_emit(self, signals[RESULTS_CHANGED], 0);
}

/* Points the problems at our own elements rather than those of the copy that was solved. */
static void adopt_problems(TaktWorkspace *self)
{
    for (guint i = 0; i < self->problems->len; i++) {
        TaktProblem *problem = self->problems->pdata[i];
        g_autoptr(TaktElement) copy = problem->element;
        const GPtrArray *list = takt_document_list(self->document, copy->type);
        /* A gesture may have removed elements that it has not announced yet. */
        problem->element =
            takt_element_ref(problem->index < list->len ? list->pdata[problem->index]
                                                        : takt_document_get_body(self->document));
    }
}

static void find_stuck(TaktWorkspace *self, const char *const *parts)
{
    g_autoptr(GHashTable) ids = g_hash_table_new(g_str_hash, g_str_equal);
    for (; parts && *parts; parts++)
        g_hash_table_add(ids, (gpointer)*parts);
    for (TaktElementType type = TAKT_ELEMENT_STATION; type <= TAKT_ELEMENT_CREDIT; type++) {
        const GPtrArray *elements = takt_document_list(self->document, type);
        for (guint i = 0; i < elements->len; i++) {
            g_autofree char *id = takt_element_part_id(elements->pdata[i]);
            if (g_hash_table_contains(ids, id))
                g_ptr_array_add(self->stuck, takt_element_ref(elements->pdata[i]));
        }
    }
}

static void on_checked(gpointer task, const GError *error, gpointer owner)
{
    TaktWorkspace *self = owner;
    self->check = g_steal_pointer(&((TaktCheckTask *)task)->check);
    g_signal_emit(self, signals[CHECK_CHANGED], 0);
}

static gpointer prepare_solution(gpointer owner, gboolean may_be_rough)
{
    TaktWorkspace *self = owner;
    return takt_solution_new(self->document, self->method, may_be_rough, self->glance_share);
}

static gboolean show_solution(gpointer task, const GError *error, gpointer owner)
{
    TaktWorkspace *self = owner;
    TaktSolution *solution = task;
    gboolean outdated = takt_scheduler_is_outdated(self->scheduler);
    self->glance_share = solution->glance_share;
    if (solution->may_be_rough)
        self->answers_quickly = solution->took_ms < HOLD_MS;
    if (outdated && !solution->result)
        return FALSE;
    clear_outcome(self);
    self->model = g_steal_pointer(&solution->model);
    self->result = g_steal_pointer(&solution->result);
    self->bound = g_steal_pointer(&solution->bound);
    self->problems = solution->problems ? g_steal_pointer(&solution->problems) : g_ptr_array_new();
    self->marks = g_steal_pointer(&solution->marks);
    self->failure = error ? takt_program_error_summary(error->message) : NULL;
    adopt_problems(self);
    if (g_error_matches(error, TAKT_ERROR, TAKT_ERROR_DEADLOCK))
        find_stuck(self, takt_error_get_parts(error));

    if (outdated) {
        set_state(self, TAKT_STATE_SOLVING);
    } else if (error) {
        set_state(self, TAKT_STATE_FAILED);
    } else if (!self->model) {
        set_state(self, TAKT_STATE_PROBLEMS);
    } else if (solution->rough) {
        set_state(self, TAKT_STATE_ROUGH);
    } else {
        if (self->result->method->check)
            takt_job_start(self->check_job, takt_check_task_work, on_checked,
                           takt_check_task_new(self->model, self->result), takt_check_task_free,
                           self);
        set_state(self, TAKT_STATE_SOLVED);
    }
    return solution->rough && !error;
}

void takt_workspace_solve(TaktWorkspace *self)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));

    takt_job_cancel(self->check_job);
    takt_scheduler_invalidate(self->scheduler);
    takt_scheduler_start(self->scheduler);
    set_state(self, TAKT_STATE_SOLVING);
}

void takt_workspace_cancel(TaktWorkspace *self)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));

    if (takt_workspace_is_checking(self)) {
        takt_job_cancel(self->check_job);
        g_signal_emit(self, signals[CHECK_CHANGED], 0);
    }
    if (self->state != TAKT_STATE_SOLVING && self->state != TAKT_STATE_ROUGH)
        return;
    takt_scheduler_stop(self->scheduler);
    clear_outcome(self);
    self->problems = g_ptr_array_new();
    set_state(self, TAKT_STATE_CANCELLED);
}

static void on_document_changed(TaktWorkspace *self, TaktChange change)
{
    if (!(change & TAKT_CHANGE_VALUES))
        return;
    self->bottleneck_is_current = FALSE;
    takt_workspace_set_replay(self, NULL, 0);
    if (takt_scheduler_is_in_grace(self->scheduler) && !(change & TAKT_CHANGE_STRUCTURE)) {
        takt_scheduler_invalidate(self->scheduler);
        takt_scheduler_queue(self->scheduler);
        set_state(self, TAKT_STATE_SOLVING);
    } else {
        gboolean holds = self->answers_quickly && self->state != TAKT_STATE_SOLVING;
        takt_workspace_solve(self);
        if (holds)
            takt_job_hold_frames(takt_workspace_get_job(self), HOLD_MS);
    }
}

TaktWorkspace *takt_workspace_new(TaktDocument *document)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    TaktWorkspace *self = g_object_new(TAKT_TYPE_WORKSPACE, NULL);
    self->document = g_object_ref(document);
    self->selection = takt_selection_new(document);
    self->method = takt_method_stated(document);
    /* Messages then count a program's lines as its editor does. */
    if (takt_document_get_kind(document) == TAKT_KIND_PROGRAM)
        takt_document_get_body(document)->line = 1;
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    takt_workspace_solve(self);
    return self;
}

TaktDocument *takt_workspace_get_document(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->document;
}

TaktSelection *takt_workspace_get_selection(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->selection;
}

TaktJob *takt_workspace_get_job(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return takt_scheduler_get_job(self->scheduler);
}

TaktState takt_workspace_get_state(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), TAKT_STATE_FAILED);

    return self->state;
}

gboolean takt_workspace_is_current(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), FALSE);

    return self->state == TAKT_STATE_ROUGH || self->state == TAKT_STATE_SOLVED;
}

TaktModel *takt_workspace_get_model(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->model;
}

TaktResult *takt_workspace_get_result(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->result;
}

TaktResult *takt_workspace_get_bound(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->bound;
}

const char *takt_workspace_get_failure(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->failure;
}

gboolean takt_workspace_is_checking(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), FALSE);

    return takt_job_is_busy(self->check_job);
}

const TaktCrossCheck *takt_workspace_get_check(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->check;
}

const GPtrArray *takt_workspace_get_problems(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->problems;
}

const GPtrArray *takt_workspace_get_stuck(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->stuck;
}

const GArray *takt_workspace_get_marks(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->marks;
}

const TaktMethod *takt_workspace_get_method(TaktWorkspace *self)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return self->method;
}

void takt_workspace_set_method(TaktWorkspace *self, const TaktMethod *method)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));

    if (self->method != method) {
        self->method = method;
        takt_workspace_solve(self);
    }
}

void takt_workspace_request_edit(TaktWorkspace *self, TaktElement *element)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));
    g_return_if_fail(element != NULL);

    g_signal_emit(self, signals[EDIT_REQUESTED], 0, element);
}

void takt_workspace_request_reveal(TaktWorkspace *self, TaktElement *element)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));
    g_return_if_fail(element != NULL);

    g_signal_emit(self, signals[REVEAL_REQUESTED], 0, element);
}

void takt_workspace_say(TaktWorkspace *self, const char *message)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));
    g_return_if_fail(message != NULL);

    g_signal_emit(self, signals[MESSAGE], 0, message);
}

void takt_workspace_set_replay(TaktWorkspace *self, TaktTracks *tracks, double time)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));

    g_autoptr(TaktTracks) old = self->replay;
    self->replay = tracks ? takt_tracks_ref(tracks) : NULL;
    self->replay_time = time;
    if (old || tracks)
        g_signal_emit(self, signals[REPLAY_CHANGED], 0);
}

TaktTracks *takt_workspace_get_replay(TaktWorkspace *self, double *time)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    if (time)
        *time = self->replay_time;
    return self->replay;
}

void takt_workspace_set_bottleneck(TaktWorkspace *self, TaktBottleneck *bottleneck)
{
    g_return_if_fail(TAKT_IS_WORKSPACE(self));

    g_autoptr(TaktBottleneck) old = self->bottleneck;
    self->bottleneck = bottleneck ? takt_bottleneck_ref(bottleneck) : NULL;
    self->bottleneck_is_current = TRUE;
    if (old || bottleneck)
        g_signal_emit(self, signals[BOTTLENECK_CHANGED], 0);
}

const TaktBottleneck *takt_workspace_get_bottleneck(TaktWorkspace *self, gboolean current)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(self), NULL);

    return !current || self->bottleneck_is_current ? self->bottleneck : NULL;
}

static void takt_workspace_finalize(GObject *object)
{
    TaktWorkspace *self = TAKT_WORKSPACE(object);
    takt_scheduler_stop(self->scheduler);
    g_object_unref(self->scheduler);
    g_object_unref(self->check_job);
    clear_outcome(self);
    g_ptr_array_unref(self->stuck);
    g_clear_pointer(&self->bottleneck, takt_bottleneck_unref);
    g_clear_pointer(&self->replay, takt_tracks_unref);
    g_object_unref(self->selection);
    g_object_unref(self->document);
    G_OBJECT_CLASS(takt_workspace_parent_class)->finalize(object);
}

/* `argument` is G_TYPE_NONE for a signal without one. */
static guint new_signal(const char *name, GType argument)
{
    return g_signal_new(name, TAKT_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}

static void takt_workspace_class_init(TaktWorkspaceClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_workspace_finalize;
    signals[RESULTS_CHANGED] = new_signal("results-changed", G_TYPE_NONE);
    signals[CHECK_CHANGED] = new_signal("check-changed", G_TYPE_NONE);
    signals[BOTTLENECK_CHANGED] = new_signal("bottleneck-changed", G_TYPE_NONE);
    signals[EDIT_REQUESTED] = new_signal("edit-requested", G_TYPE_POINTER);
    signals[REVEAL_REQUESTED] = new_signal("reveal-requested", G_TYPE_POINTER);
    signals[MESSAGE] = new_signal("message", G_TYPE_STRING);
    signals[REPLAY_CHANGED] = new_signal("replay-changed", G_TYPE_NONE);
}

static void takt_workspace_init(TaktWorkspace *self)
{
    static const TaktSolveSteps steps = {.prepare = prepare_solution,
                                         .work = takt_solution_work,
                                         .show = show_solution,
                                         .free_task = takt_solution_free};
    self->scheduler = takt_scheduler_new(&steps, self, GRACE_MS);
    self->check_job = takt_job_new();
    self->glance_share = 1;
    self->stuck = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
    self->problems = g_ptr_array_new();
}

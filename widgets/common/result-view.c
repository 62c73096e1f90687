/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/result-view.h"

#include "widgets/common/auto-solver.h"
#include "widgets/common/parts.h"
#include "widgets/common/sentence.h"

struct _TaktResultView {
    AdwBin parent_instance;
    TaktDocument *document;
    const TaktQuestion *question;
    gpointer owner;
    TaktAutoSolver *auto_solver;
    GBytes *details;
    gpointer answer;
};

G_DEFINE_FINAL_TYPE(TaktResultView, takt_result_view, ADW_TYPE_BIN)

typedef struct {
    const TaktQuestion *question;
    TaktDocument *document;
    GBytes *details;
    gpointer answer;
} Task;

static gpointer prepare(gpointer owner, gboolean rough)
{
    TaktResultView *self = owner;
    Task *task = g_new(Task, 1);
    *task = (Task){self->question, takt_document_copy(self->document), g_bytes_ref(self->details)};
    return task;
}

static gboolean work(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    g_autoptr(TaktModel) model = takt_view_evaluate(task->document, error);
    if (!model)
        return FALSE;
    TaktRun run = takt_job_run_for(control, model);
    task->answer = task->question->ask(model, g_bytes_get_data(task->details, NULL), &run, error);
    return task->answer != NULL;
}

static gboolean show(gpointer data, const GError *error, gpointer owner)
{
    TaktResultView *self = owner;
    Task *task = data;
    g_autofree char *failure = error ? takt_sentence_from(error->message) : NULL;
    /* The old answer goes with the task, after the owner has let go of it. */
    gpointer old = self->answer;
    self->answer = task->answer;
    task->answer = old;
    self->question->show(self->owner, self->answer, failure);
    return FALSE;
}

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    g_clear_pointer(&task->answer, task->question->free_answer);
    g_object_unref(task->document);
    g_bytes_unref(task->details);
}

static void on_changed(TaktResultView *self, TaktChange change)
{
    if (self->auto_solver && change & TAKT_CHANGE_VALUES)
        takt_auto_solver_invalidate(self->auto_solver);
}

void takt_result_view_set_details(TaktResultView *self, gconstpointer details, gsize size)
{
    g_bytes_unref(self->details);
    self->details = g_bytes_new(details, size);
    takt_auto_solver_invalidate(self->auto_solver);
}

gboolean takt_result_view_is_current(TaktResultView *self)
{
    return self->answer && takt_auto_solver_is_done(self->auto_solver);
}

void takt_result_view_guard(TaktResultView *self, gpointer widget)
{
    g_object_bind_property(self->auto_solver, "fresh", widget, "sensitive", G_BINDING_SYNC_CREATE);
}

static void takt_result_view_dispose(GObject *object)
{
    TaktResultView *self = TAKT_RESULT_VIEW(object);
    self->auto_solver = NULL;
    G_OBJECT_CLASS(takt_result_view_parent_class)->dispose(object);
    g_clear_pointer(&self->answer, self->question->free_answer);
    g_clear_pointer(&self->details, g_bytes_unref);
    g_clear_object(&self->document);
}

static void takt_result_view_class_init(TaktResultViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = takt_result_view_dispose;
}

static void takt_result_view_init(TaktResultView *self)
{
    self->details = g_bytes_new(NULL, 0);
}

TaktResultView *takt_result_view_new(TaktWorkspace *workspace, const TaktQuestion *question,
                                     gpointer owner, GtkWidget *shown)
{
    static const TaktAutoSolverSteps steps = {prepare, work, show, free_task};
    TaktResultView *self = g_object_new(TAKT_TYPE_RESULT_VIEW, "valign", GTK_ALIGN_CENTER, NULL);
    self->document = g_object_ref(takt_workspace_get_document(workspace));
    self->question = question;
    self->owner = owner;
    self->auto_solver = TAKT_AUTO_SOLVER(takt_auto_solver_new(&steps, self, shown));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->auto_solver));
    g_signal_connect_object(self->document, "changed", G_CALLBACK(on_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/result-view.h"

#include "widgets/common/auto-solver.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"

struct _TaktResultView {
    AdwBin parent_instance;
    TaktDocument *document;
    const TaktResultFuncs *funcs;
    gpointer owner;
    TaktAutoSolver *auto_solver;
    GBytes *options;
    gpointer result;
};

G_DEFINE_FINAL_TYPE(TaktResultView, takt_result_view, ADW_TYPE_BIN)

typedef struct {
    const TaktResultFuncs *funcs;
    TaktDocument *document;
    GBytes *options;
    gpointer result;
} Task;

static gpointer prepare(gpointer owner, gboolean rough)
{
    TaktResultView *self = owner;
    Task *task = g_new(Task, 1);
    *task = (Task){.funcs = self->funcs,
                   .document = takt_document_copy(self->document),
                   .options = g_bytes_ref(self->options)};
    return task;
}

static gboolean work(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    g_autoptr(TaktModel) model = takt_job_evaluate(task->document, error);
    if (!model)
        return FALSE;
    TaktRun run = takt_job_run_for(control, model);
    task->result = task->funcs->compute(model, g_bytes_get_data(task->options, NULL), &run, error);
    return task->result != NULL;
}

static gboolean show(gpointer data, const GError *error, gpointer owner)
{
    TaktResultView *self = owner;
    Task *task = data;
    g_autofree char *failure = error ? takt_sentence_from(error->message) : NULL;
    /* The old result goes with the task, after the owner has let go of it. */
    gpointer old = self->result;
    self->result = task->result;
    task->result = old;
    self->funcs->show(self->owner, self->result, failure);
    return FALSE;
}

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    g_clear_pointer(&task->result, task->funcs->free_result);
    g_object_unref(task->document);
    g_bytes_unref(task->options);
}

static void on_changed(TaktResultView *self, TaktChange change)
{
    if (self->auto_solver && change & TAKT_CHANGE_VALUES)
        takt_auto_solver_invalidate(self->auto_solver);
}

void takt_result_view_set_options(TaktResultView *self, gconstpointer options, gsize size)
{
    g_return_if_fail(TAKT_IS_RESULT_VIEW(self));

    g_bytes_unref(self->options);
    self->options = g_bytes_new(options, size);
    takt_auto_solver_invalidate(self->auto_solver);
}

gboolean takt_result_view_is_current(TaktResultView *self)
{
    g_return_val_if_fail(TAKT_IS_RESULT_VIEW(self), FALSE);

    return self->result && takt_auto_solver_is_done(self->auto_solver);
}

void takt_result_view_bind_sensitive(TaktResultView *self, gpointer widget)
{
    g_return_if_fail(TAKT_IS_RESULT_VIEW(self));

    g_object_bind_property(self->auto_solver, "fresh", widget, "sensitive", G_BINDING_SYNC_CREATE);
}

static void takt_result_view_dispose(GObject *object)
{
    TaktResultView *self = TAKT_RESULT_VIEW(object);
    self->auto_solver = NULL;
    G_OBJECT_CLASS(takt_result_view_parent_class)->dispose(object);
    g_clear_pointer(&self->result, self->funcs->free_result);
    g_clear_pointer(&self->options, g_bytes_unref);
    g_clear_object(&self->document);
}

static void takt_result_view_class_init(TaktResultViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_result_view_dispose;

    g_type_ensure(TAKT_TYPE_AUTO_SOLVER);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "result-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktResultView, auto_solver);
}

static void takt_result_view_init(TaktResultView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->options = g_bytes_new(NULL, 0);
}

void takt_result_view_setup(TaktResultView *self, TaktWorkspace *workspace,
                            const TaktResultFuncs *funcs, gpointer owner, GtkWidget *shown)
{
    g_return_if_fail(TAKT_IS_RESULT_VIEW(self));
    g_return_if_fail(TAKT_IS_WORKSPACE(workspace));
    g_return_if_fail(funcs != NULL);
    g_return_if_fail(GTK_IS_WIDGET(shown));

    static const TaktSolveSteps steps = {
        .prepare = prepare, .work = work, .show = show, .free_task = free_task};
    self->document = g_object_ref(takt_workspace_get_document(workspace));
    self->funcs = funcs;
    self->owner = owner;
    takt_auto_solver_setup(self->auto_solver, &steps, self, shown);
    g_signal_connect_object(self->document, "changed", G_CALLBACK(on_changed), self,
                            G_CONNECT_SWAPPED);
}

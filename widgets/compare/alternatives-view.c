/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/compare/alternatives-view.h"

#include "model/edit/alternatives.h"
#include "widgets/common/auto-solver.h"
#include "widgets/common/card.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"
#include "widgets/compare/compare-view.h"
#include "widgets/compare/side-grid.h"

#include <glib/gi18n.h>

struct _TaktAlternativesView {
    AdwBin parent_instance;
    TaktWorkspace *workspace;
    TaktDocument *document;
    const TaktMethod *method; /* the workspace's, when last seen */
    TaktSideBySide *solved;   /* or NULL */

    TaktAutoSolver *auto_solver;
    GtkWidget *outcome;
    GtkWidget *scroller;
    AdwBin *table;
    GtkLabel *note;
    GtkLabel *legend;
    GtkExpander *methods;
};

G_DEFINE_FINAL_TYPE(TaktAlternativesView, takt_alternatives_view, ADW_TYPE_BIN)

typedef struct {
    TaktDocument *document;
    const TaktMethod *method;
    TaktSideBySide *solved;
} Task;

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    g_object_unref(task->document);
    g_clear_pointer(&task->solved, takt_side_by_side_free);
}

static gboolean solve(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    g_autoptr(GPtrArray) variants = takt_variants_of(task->document, NULL);
    const TaktDesignVariant *baseline = variants->pdata[0];
    if (baseline->fault)
        return takt_fail(error, TAKT_ERROR_INVALID, _("%s: %s"), baseline->name,
                         baseline->fault->message);
    TaktRun run = takt_job_run_for(control, baseline->model);
    task->solved = takt_side_by_side_solve(variants, task->method, &run, error);
    return task->solved != NULL;
}

/* The failures and the warnings, one a line. */
static char *remarks_on(const TaktSideBySide *table)
{
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);
    for (const TaktDesignColumn *side = table->sides; side < table->sides + table->n_sides; side++)
        if (side->failure)
            g_ptr_array_add(remarks,
                            g_strdup_printf(_("%s: %s"), side->variant->name, side->failure));
    for (guint i = 0; i < table->warnings->len; i++)
        g_ptr_array_add(remarks, g_strdup(table->warnings->pdata[i]));
    return takt_messages_join(remarks, "");
}

/* Shows `solved` if there is one, and else `notice`. */
static void show(TaktAlternativesView *self, const char *notice)
{
    const TaktElement *shown = takt_alternative_shown(self->document);
    g_autofree char *remarks = self->solved ? remarks_on(self->solved) : NULL;
    if (takt_widget_holds_focus(GTK_WIDGET(self->table)))
        gtk_widget_grab_focus(GTK_WIDGET(self->methods));
    if (self->solved)
        takt_side_grid_fill(self->table, self->solved, shown ? takt_element_id(shown) : NULL);
    gtk_widget_set_visible(self->scroller, self->solved != NULL);
    takt_label_set_or_hide(self->note, self->solved ? remarks : notice);
    takt_widget_set_css_class(self->note, "warning", self->solved != NULL);
    takt_label_set_or_hide(self->legend,
                           self->solved ? takt_side_by_side_legend(self->solved) : NULL);
}

static gboolean has_alternatives(const TaktAlternativesView *self)
{
    return takt_document_list(self->document, TAKT_ELEMENT_ALTERNATIVE)->len > 0;
}

static gpointer prepare(gpointer owner, gboolean rough)
{
    TaktAlternativesView *self = owner;
    if (!has_alternatives(self)) {
        g_clear_pointer(&self->solved, takt_side_by_side_free);
        show(self, _("Try changes and keep them as an alternative, or add another document. Each "
                     "then stands here beside the baseline, with what it gains and loses."));
        return NULL;
    }
    if (!self->solved)
        show(self, _("Solving the alternatives…"));
    Task *task = g_new(Task, 1);
    *task = (Task){.document = takt_document_copy(self->document), .method = self->method};
    return task;
}

static gboolean show_task(gpointer data, const GError *error, gpointer owner)
{
    TaktAlternativesView *self = owner;
    g_clear_pointer(&self->solved, takt_side_by_side_free);
    self->solved = g_steal_pointer(&((Task *)data)->solved);
    show(self, error ? error->message : NULL);
    return FALSE;
}

static void on_document_changed(TaktAlternativesView *self, TaktChange change)
{
    if (!self->auto_solver || !(change & (TAKT_CHANGE_VALUES | TAKT_CHANGE_ALTERNATIVES)))
        return;
    takt_auto_solver_invalidate(self->auto_solver);
}

static void on_results_changed(TaktAlternativesView *self)
{
    if (!self->workspace || takt_workspace_get_method(self->workspace) == self->method)
        return;
    self->method = takt_workspace_get_method(self->workspace);
    takt_auto_solver_invalidate(self->auto_solver);
}

/* Another document may have been saved since. */
static void read_files_again(TaktAlternativesView *self)
{
    for (guint i = 0; self->auto_solver && self->solved && i < self->solved->n_sides; i++)
        if (self->solved->sides[i].variant->file)
            takt_auto_solver_invalidate(self->auto_solver);
}

static void on_active_changed(TaktAlternativesView *self, GParamSpec *pspec, GtkWindow *window)
{
    if (gtk_window_is_active(window))
        read_files_again(self);
}

static void on_realize(GtkWidget *self)
{
    g_signal_connect_object(gtk_widget_get_root(self), "notify::is-active",
                            G_CALLBACK(on_active_changed), self, G_CONNECT_SWAPPED);
}

static void takt_alternatives_view_dispose(GObject *object)
{
    TaktAlternativesView *self = TAKT_ALTERNATIVES_VIEW(object);
    self->auto_solver = NULL;
    G_OBJECT_CLASS(takt_alternatives_view_parent_class)->dispose(object);
    g_clear_pointer(&self->solved, takt_side_by_side_free);
    g_clear_object(&self->workspace);
}

static void takt_alternatives_view_class_init(TaktAlternativesViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_alternatives_view_dispose;
    g_type_ensure(TAKT_TYPE_CARD);
    g_type_ensure(TAKT_TYPE_AUTO_SOLVER);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "alternatives-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, auto_solver);
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, outcome);
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, scroller);
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, table);
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, note);
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, legend);
    gtk_widget_class_bind_template_child(widget_class, TaktAlternativesView, methods);
}

static void takt_alternatives_view_init(TaktAlternativesView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
}

GtkWidget *takt_alternatives_view_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    static const TaktSolveSteps steps = {
        .prepare = prepare, .work = solve, .show = show_task, .free_task = free_task};
    TaktAlternativesView *self = g_object_new(TAKT_TYPE_ALTERNATIVES_VIEW, NULL);
    self->workspace = g_object_ref(workspace);
    self->document = takt_workspace_get_document(workspace);
    self->method = takt_workspace_get_method(workspace);
    takt_auto_solver_setup(self->auto_solver, &steps, self, self->outcome);
    /* Folded away, the methods take no time from the alternatives. */
    gtk_expander_set_child(self->methods, takt_compare_view_new(workspace));
    g_signal_connect_object(self->document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(on_results_changed), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

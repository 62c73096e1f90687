/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/auto-solver.h"

#include "widgets/common/parts.h"

#include <glib/gi18n.h>

/* All in milliseconds. */
#define QUICK 120    /* work this short needs no rough run, and a lag this short is not dimmed */
#define NOTICED 400  /* progress is shown from here on */
#define PATIENCE 800 /* a run for an older state may take this long */

struct _TaktAutoSolver {
    AdwBin parent_instance;
    const TaktAutoSolverSteps *steps;
    gpointer owner;
    GtkWidget *dimmed;
    TaktJob *job;
    GtkWidget *working;
    GtkWidget *stopped;
    GtkLabel *label;

    gboolean changed; /* since the last run began */
    gboolean rough;   /* the outcome that is shown can be bettered */
    gboolean running;
    gboolean refining; /* the run is the full one after a rough one */
    gboolean slow;     /* the last full run was not quick */
    gboolean fresh;
    gint64 began;
    guint start_source;
    guint dim_source;
    guint progress_source;
};

G_DEFINE_FINAL_TYPE(TaktAutoSolver, takt_auto_solver, ADW_TYPE_BIN)

static GParamSpec *fresh_property;

static void schedule(TaktAutoSolver *self);

static gint64 elapsed(const TaktAutoSolver *self)
{
    return (g_get_monotonic_time() - self->began) / 1000;
}

static void set_fresh(TaktAutoSolver *self, gboolean fresh)
{
    g_clear_handle_id(&self->dim_source, g_source_remove);
    if (self->fresh == fresh)
        return;
    self->fresh = fresh;
    gtk_widget_set_opacity(self->dimmed, fresh ? 1 : 0.45);
    g_object_notify_by_pspec(G_OBJECT(self), fresh_property);
}

static gboolean dim(gpointer data)
{
    TaktAutoSolver *self = data;
    self->dim_source = 0;
    set_fresh(self, FALSE);
    return G_SOURCE_REMOVE;
}

static gboolean show_progress(gpointer data)
{
    TaktAutoSolver *self = data;
    self->progress_source = 0;
    gtk_widget_set_visible(self->working, TRUE);
    return G_SOURCE_REMOVE;
}

static void halt(TaktAutoSolver *self)
{
    g_clear_handle_id(&self->start_source, g_source_remove);
    g_clear_handle_id(&self->progress_source, g_source_remove);
    gtk_widget_set_visible(self->working, FALSE);
    if (self->running) {
        takt_job_cancel(self->job);
        self->changed |= !self->refining;
        self->running = FALSE;
    }
}

static void finish(TaktAutoSolver *self, gboolean rough)
{
    self->running = FALSE;
    self->rough = rough;
    if (!self->changed) {
        set_fresh(self, TRUE);
    } else if (self->dim_source) {
        g_source_remove(self->dim_source);
        self->dim_source = g_timeout_add(QUICK, dim, self);
    }
    if (self->changed || rough)
        schedule(self);
    else
        halt(self);
}

static void on_done(gpointer task, const GError *error, gpointer data)
{
    TaktAutoSolver *self = data;
    gint64 took = elapsed(self);
    gboolean rough = self->steps->show(task, error, self->owner);
    if (!rough && !error)
        self->slow = took > QUICK;
    finish(self, rough);
}

static gboolean start(gpointer data)
{
    TaktAutoSolver *self = data;
    self->start_source = 0;
    takt_job_cancel(self->job);
    self->slow |= self->running;
    self->refining = !self->changed;
    self->changed = FALSE;
    gpointer task = self->steps->prepare(self->owner, self->slow && !self->refining);
    if (!task) {
        finish(self, FALSE);
        return G_SOURCE_REMOVE;
    }
    self->running = TRUE;
    self->began = g_get_monotonic_time();
    gtk_label_set_text(self->label, self->refining ? _("Refining…") : _("Solving…"));
    if (!self->progress_source && !gtk_widget_get_visible(self->working))
        self->progress_source = g_timeout_add(NOTICED, show_progress, self);
    takt_job_start(self->job, self->steps->work, on_done, task, self->steps->free_task, self);
    return G_SOURCE_REMOVE;
}

static void schedule(TaktAutoSolver *self)
{
    gtk_widget_set_visible(self->stopped, FALSE);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    gint64 wait = self->running && !self->refining ? PATIENCE - elapsed(self) : 0;
    g_clear_handle_id(&self->start_source, g_source_remove);
    self->start_source = g_timeout_add(MAX(wait, 0), start, self);
}

void takt_auto_solver_invalidate(TaktAutoSolver *self)
{
    self->changed = TRUE;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        set_fresh(self, FALSE);
    else if (self->fresh && !self->dim_source)
        self->dim_source = g_timeout_add(QUICK, dim, self);
    schedule(self);
}

gboolean takt_auto_solver_is_done(TaktAutoSolver *self)
{
    return !self->changed && !self->rough && !self->running;
}

static void on_stop(TaktAutoSolver *self)
{
    halt(self);
    gtk_widget_set_visible(self->stopped, TRUE);
}

static void takt_auto_solver_map(GtkWidget *widget)
{
    TaktAutoSolver *self = TAKT_AUTO_SOLVER(widget);
    GTK_WIDGET_CLASS(takt_auto_solver_parent_class)->map(widget);
    if (!takt_auto_solver_is_done(self) && !gtk_widget_get_visible(self->stopped))
        schedule(self);
}

static void takt_auto_solver_unmap(GtkWidget *widget)
{
    TaktAutoSolver *self = TAKT_AUTO_SOLVER(widget);
    halt(self);
    set_fresh(self, !self->changed);
    GTK_WIDGET_CLASS(takt_auto_solver_parent_class)->unmap(widget);
}

static void takt_auto_solver_get_property(GObject *object, guint id, GValue *value,
                                          GParamSpec *property)
{
    g_value_set_boolean(value, TAKT_AUTO_SOLVER(object)->fresh);
}

static void takt_auto_solver_dispose(GObject *object)
{
    TaktAutoSolver *self = TAKT_AUTO_SOLVER(object);
    g_clear_object(&self->job);
    g_clear_object(&self->dimmed);
    G_OBJECT_CLASS(takt_auto_solver_parent_class)->dispose(object);
}

static void takt_auto_solver_class_init(TaktAutoSolverClass *class)
{
    G_OBJECT_CLASS(class)->get_property = takt_auto_solver_get_property;
    G_OBJECT_CLASS(class)->dispose = takt_auto_solver_dispose;
    GTK_WIDGET_CLASS(class)->map = takt_auto_solver_map;
    GTK_WIDGET_CLASS(class)->unmap = takt_auto_solver_unmap;
    fresh_property =
        g_param_spec_boolean("fresh", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(G_OBJECT_CLASS(class), 1, fresh_property);
}

static GtkWidget *add_state(GtkBox *row, GtkWidget *label, GtkWidget *button)
{
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 8, "visible", FALSE, NULL);
    gtk_box_append(box, label);
    gtk_box_append(box, button);
    gtk_box_append(row, GTK_WIDGET(box));
    return GTK_WIDGET(box);
}

static void takt_auto_solver_init(TaktAutoSolver *self)
{
    self->job = takt_job_new();
    self->changed = self->slow = TRUE;
    GtkBox *row = g_object_new(GTK_TYPE_BOX, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(row));

    GtkWidget *stop =
        takt_view_icon_button(GTK_TYPE_BUTTON, "stop", "process-stop-symbolic", _("Stop Solving"));
    GtkWidget *again =
        takt_view_icon_button(GTK_TYPE_BUTTON, "resume", "view-refresh-symbolic", _("Solve Again"));
    g_signal_connect_swapped(stop, "clicked", G_CALLBACK(on_stop), self);
    g_signal_connect_swapped(again, "clicked", G_CALLBACK(schedule), self);
    self->label = GTK_LABEL(gtk_label_new(NULL));
    self->working = add_state(row, GTK_WIDGET(self->label), stop);
    self->stopped = add_state(row, gtk_label_new(_("Stopped")), again);

    GtkWidget *bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
    takt_view_name(bar, "progress", _("Progress"));
    g_object_bind_property(self->job, "progress", bar, "fraction", G_BINDING_DEFAULT);
    gtk_box_insert_child_after(GTK_BOX(self->working), bar, GTK_WIDGET(self->label));
}

GtkWidget *takt_auto_solver_new(const TaktAutoSolverSteps *steps, gpointer owner, GtkWidget *dimmed)
{
    TaktAutoSolver *self = g_object_new(TAKT_TYPE_AUTO_SOLVER, NULL);
    self->steps = steps;
    self->owner = owner;
    self->dimmed = g_object_ref(dimmed);
    return GTK_WIDGET(self);
}

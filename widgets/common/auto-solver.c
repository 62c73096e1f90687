/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/auto-solver.h"

#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

/* All in milliseconds. */
#define QUICK 120 /* work this short needs no rough run, and a lag this short is not dimmed */
#define PROGRESS_DELAY 400 /* progress is shown from here on */
#define GRACE 800          /* a run for an older state may take this long */

struct _TaktAutoSolver {
    AdwBin parent_instance;
    const TaktSolveSteps *steps;
    gpointer owner;
    GtkWidget *dimmed;
    TaktScheduler *scheduler;
    GtkWidget *working;
    GtkWidget *stopped;
    GtkLabel *label;

    GtkWidget *progress;
    gboolean slow; /* the last full run was not quick */
    gboolean fresh;
    guint dim_source;
    guint progress_source;
};

G_DEFINE_FINAL_TYPE(TaktAutoSolver, takt_auto_solver, ADW_TYPE_BIN)

static GParamSpec *fresh_property;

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

static void hide_progress(TaktAutoSolver *self)
{
    g_clear_handle_id(&self->progress_source, g_source_remove);
    gtk_widget_set_visible(self->working, FALSE);
}

static void finish_run(TaktAutoSolver *self, gboolean rough)
{
    if (!takt_scheduler_is_outdated(self->scheduler)) {
        set_fresh(self, TRUE);
        if (!rough)
            hide_progress(self);
    } else if (self->dim_source) {
        g_source_remove(self->dim_source);
        self->dim_source = g_timeout_add(QUICK, dim, self);
    }
}

static gpointer prepare_run(gpointer data, gboolean first)
{
    TaktAutoSolver *self = data;
    self->slow |= takt_job_is_busy(takt_scheduler_get_job(self->scheduler));
    gpointer task = self->steps->prepare(self->owner, self->slow && first);
    if (!task) {
        finish_run(self, FALSE);
        return NULL;
    }
    gtk_label_set_text(self->label, first ? _("Solving…") : _("Refining…"));
    if (!self->progress_source && !gtk_widget_get_visible(self->working))
        self->progress_source = g_timeout_add(PROGRESS_DELAY, show_progress, self);
    return task;
}

static gboolean show_run(gpointer task, const GError *error, gpointer data)
{
    TaktAutoSolver *self = data;
    gint64 took = takt_scheduler_get_elapsed(self->scheduler);
    gboolean rough = self->steps->show(task, error, self->owner);
    if (!rough && !error)
        self->slow = took > QUICK;
    finish_run(self, rough);
    return rough;
}

static void stop(TaktAutoSolver *self)
{
    takt_scheduler_stop(self->scheduler);
    hide_progress(self);
}

static void schedule(TaktAutoSolver *self)
{
    gtk_widget_set_visible(self->stopped, FALSE);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->slow |= takt_job_is_busy(takt_scheduler_get_job(self->scheduler)) &&
                  !takt_scheduler_is_in_grace(self->scheduler);
    takt_scheduler_queue(self->scheduler);
}

void takt_auto_solver_invalidate(TaktAutoSolver *self)
{
    g_return_if_fail(TAKT_IS_AUTO_SOLVER(self));

    takt_scheduler_invalidate(self->scheduler);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        set_fresh(self, FALSE);
    else if (self->fresh && !self->dim_source)
        self->dim_source = g_timeout_add(QUICK, dim, self);
    schedule(self);
}

gboolean takt_auto_solver_is_done(TaktAutoSolver *self)
{
    g_return_val_if_fail(TAKT_IS_AUTO_SOLVER(self), FALSE);

    return takt_scheduler_is_done(self->scheduler);
}

static void on_stop(TaktAutoSolver *self)
{
    stop(self);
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
    stop(self);
    set_fresh(self, !takt_scheduler_is_outdated(self->scheduler));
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
    g_clear_object(&self->scheduler);
    g_clear_object(&self->dimmed);
    G_OBJECT_CLASS(takt_auto_solver_parent_class)->dispose(object);
}

static void takt_auto_solver_class_init(TaktAutoSolverClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->get_property = takt_auto_solver_get_property;
    G_OBJECT_CLASS(class)->dispose = takt_auto_solver_dispose;
    widget_class->map = takt_auto_solver_map;
    widget_class->unmap = takt_auto_solver_unmap;
    fresh_property =
        g_param_spec_boolean("fresh", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(G_OBJECT_CLASS(class), 1, fresh_property);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "auto-solver.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktAutoSolver, working);
    gtk_widget_class_bind_template_child(widget_class, TaktAutoSolver, label);
    gtk_widget_class_bind_template_child(widget_class, TaktAutoSolver, progress);
    gtk_widget_class_bind_template_child(widget_class, TaktAutoSolver, stopped);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
    gtk_widget_class_bind_template_callback(widget_class, schedule);
}

static void takt_auto_solver_init(TaktAutoSolver *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->slow = TRUE;
}

void takt_auto_solver_setup(TaktAutoSolver *self, const TaktSolveSteps *steps, gpointer owner,
                            GtkWidget *dimmed)
{
    g_return_if_fail(TAKT_IS_AUTO_SOLVER(self));
    g_return_if_fail(steps != NULL);
    g_return_if_fail(GTK_IS_WIDGET(dimmed));

    const TaktSolveSteps own = {.prepare = prepare_run,
                                .work = steps->work,
                                .show = show_run,
                                .free_task = steps->free_task};
    self->steps = steps;
    self->owner = owner;
    self->dimmed = g_object_ref(dimmed);
    self->scheduler = takt_scheduler_new(&own, self, GRACE);
    g_object_bind_property(takt_scheduler_get_job(self->scheduler), "progress", self->progress,
                           "fraction", G_BINDING_DEFAULT);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/fit-dialog.h"

#include "widgets/chart/chart.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"
#include "widgets/paint/plot/fit-plot.h"
#include "widgets/workspace/job.h"

#include <glib/gi18n.h>

#define NUMBER_WIDTH 15 /* in characters */

G_DECLARE_FINAL_TYPE(TaktFitDialog, takt_fit_dialog, TAKT, FIT_DIALOG, AdwWindow)

struct _TaktFitDialog {
    AdwWindow parent_instance;
    GtkWidget *parent;
    TaktFitChosen chosen;
    char *unit;
    TaktJob *job;
    TaktFit *fit;
    GtkWidget *summary, *warnings, *charts, *histogram, *quantiles, *headings, *ranking, *accept;
};

G_DEFINE_FINAL_TYPE(TaktFitDialog, takt_fit_dialog, ADW_TYPE_WINDOW)

typedef struct {
    TaktDistribution time;
    TaktFit *fit;
} Task;

static void free_task(gpointer data)
{
    Task *task = data;
    takt_distribution_clear(&task->time);
    g_clear_pointer(&task->fit, takt_fit_free);
    g_free(task);
}

static gboolean work(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    const TaktDistribution *time = &task->time;
    gsize count = time->trace->length;
    g_autofree double *stretched =
        time->scale != 1 || time->shift != 0 ? g_new(double, count) : NULL;
    for (gsize i = 0; stretched && i < count; i++)
        stretched[i] = time->shift + time->scale * time->trace->values[i];
    task->fit = takt_fit_new(stretched ? stretched : time->trace->values, count, control, error);
    return task->fit != NULL;
}

static const TaktCandidate *selected(TaktFitDialog *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(GTK_LIST_BOX(self->ranking));
    return row && self->fit ? takt_fit_candidate(self->fit, gtk_list_box_row_get_index(row)) : NULL;
}

static void show_selected(TaktFitDialog *self)
{
    const TaktCandidate *candidate = selected(self);
    if (!candidate)
        return;
    g_autoptr(TaktPlot) histogram = takt_fit_histogram(self->fit, candidate, self->unit);
    g_autoptr(TaktPlot) quantiles = takt_fit_quantiles(self->fit, candidate, self->unit);
    takt_chart_set_plot(TAKT_CHART(self->histogram), histogram);
    takt_chart_set_plot(TAKT_CHART(self->quantiles), quantiles);
}

static void use_selected(TaktFitDialog *self)
{
    if (!selected(self))
        return;
    self->chosen(self->parent, selected(self)->expression);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void add_cells(GtkWidget *box, const TaktFit *fit, guint row)
{
    const char *help[] = {
        _("Fitted by maximum likelihood"),
        _("Akaike’s criterion: lower is better, and a difference under 2 means little"),
        _("The greatest gap between the measured and the fitted distribution function"),
        _("Below 0.05 the fit is poor. A higher value flatters it, since it was made from these "
          "very times"),
    };
    g_auto(GStrv) cells = takt_fit_ranking_row(fit, row);
    g_object_set(box, "margin-start", 12, "margin-end", 12, "margin-top", 4, "margin-bottom", 4,
                 NULL);
    for (guint i = 0; cells[i]; i++) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", cells[i], "xalign", i ? 1.0 : 0.0,
                                        "hexpand", i == 0, "width-chars", NUMBER_WIDTH,
                                        "tooltip-text", row ? NULL : help[i], NULL);
        gtk_widget_add_css_class(label, row ? "numeric" : "dim-label");
        gtk_box_append(GTK_BOX(box), label);
    }
}

static void on_done(gpointer data, const GError *error, gpointer owner)
{
    TaktFitDialog *self = owner;
    Task *task = data;
    self->fit = g_steal_pointer(&task->fit);
    g_autofree char *summary =
        error ? takt_sentence_from(error->message) : takt_fit_summary(self->fit, self->unit);
    gtk_label_set_text(GTK_LABEL(self->summary), summary);
    if (error)
        return;
    g_autofree char *warnings = takt_messages_join(self->fit->warnings, "• ");
    takt_label_set_or_hide(self->warnings, warnings);
    add_cells(self->headings, self->fit, 0);
    GtkListBox *ranking = GTK_LIST_BOX(self->ranking);
    for (guint row = 1; row <= self->fit->candidates->len; row++) {
        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
        add_cells(box, self->fit, row);
        gtk_list_box_append(ranking, box);
    }
    gtk_widget_set_visible(self->ranking, TRUE);
    gtk_widget_set_visible(self->charts, TRUE);
    gtk_widget_set_sensitive(self->accept, TRUE);
    gtk_list_box_select_row(ranking, gtk_list_box_get_row_at_index(ranking, 0));
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(ranking, 0)));
}

static void takt_fit_dialog_dispose(GObject *object)
{
    TaktFitDialog *self = TAKT_FIT_DIALOG(object);
    if (self->job)
        takt_job_cancel(self->job);
    g_clear_object(&self->job);
    g_clear_object(&self->parent);
    g_clear_pointer(&self->fit, takt_fit_free);
    g_clear_pointer(&self->unit, g_free);
    G_OBJECT_CLASS(takt_fit_dialog_parent_class)->dispose(object);
}

static void takt_fit_dialog_class_init(TaktFitDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_fit_dialog_dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

    g_type_ensure(TAKT_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "fit-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, warnings);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, charts);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, histogram);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, quantiles);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, headings);
    gtk_widget_class_bind_template_child(widget_class, TaktFitDialog, ranking);
    gtk_widget_class_bind_template_callback(widget_class, use_selected);
    gtk_widget_class_bind_template_callback(widget_class, show_selected);
}

static void takt_fit_dialog_init(TaktFitDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->job = takt_job_new();
}

void takt_fit_dialog_open(GtkWidget *parent, const TaktDistribution *time, const char *unit,
                          TaktFitChosen chosen)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));

    TaktFitDialog *self = g_object_new(takt_fit_dialog_get_type(), NULL);
    self->parent = g_object_ref(parent);
    self->chosen = chosen;
    self->unit = g_strdup(unit);
    Task *task = g_memdup2(&(Task){takt_distribution_copy(time)}, sizeof(Task));
    takt_job_start(self->job, work, on_done, task, free_task, self);
    gtk_window_set_transient_for(GTK_WINDOW(self), GTK_WINDOW(gtk_widget_get_root(parent)));
    gtk_window_present(GTK_WINDOW(self));
}

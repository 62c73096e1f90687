/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/bottleneck-bar.h"

#include "solvers/advice/advice.h"
#include "widgets/common/result-view.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

/* Above this, the extra runs after every edit would hold up the results themselves. */
#define MAX_STATIONS 300

struct _TaktBottleneckBar {
    GtkBox parent_instance;
    GtkWidget *label;
    TaktResultView *result_view;
};

G_DEFINE_FINAL_TYPE(TaktBottleneckBar, takt_bottleneck_bar, GTK_TYPE_BOX)

static gpointer compute(TaktModel *model, gconstpointer options, const TaktRun *run, GError **error)
{
    if (takt_model_pipeline(model)->n_stations > MAX_STATIONS)
        return g_strdup(_("The Advice page finds the bottleneck of a pipeline this large."));
    g_autoptr(TaktAdvice) advice = takt_advise(model, FALSE, run, error);
    return advice ? takt_advice_say_bottleneck(advice) : NULL;
}

static void show(gpointer label, gpointer sentence, const char *failure)
{
    gtk_label_set_text(label, sentence ? sentence
                                       : _("The bottleneck is named here once there are results."));
    gtk_widget_set_tooltip_text(label, sentence ? sentence : failure);
}

static void on_improve(GtkWidget *button)
{
    GtkWidget *pages = gtk_widget_get_ancestor(button, ADW_TYPE_VIEW_STACK);
    if (pages)
        adw_view_stack_set_visible_child_name(ADW_VIEW_STACK(pages), "advice");
}

static void takt_bottleneck_bar_class_init(TaktBottleneckBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(TAKT_TYPE_RESULT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "bottleneck-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktBottleneckBar, label);
    gtk_widget_class_bind_template_child(widget_class, TaktBottleneckBar, result_view);
    gtk_widget_class_bind_template_callback(widget_class, on_improve);
}

static void takt_bottleneck_bar_init(TaktBottleneckBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *takt_bottleneck_bar_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    static const TaktResultFuncs funcs = {.compute = compute, .show = show, .free_result = g_free};
    TaktBottleneckBar *self = g_object_new(TAKT_TYPE_BOTTLENECK_BAR, NULL);
    takt_result_view_setup(self->result_view, workspace, &funcs, self->label, self->label);
    return GTK_WIDGET(self);
}

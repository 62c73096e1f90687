/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/bottleneck-bar.h"

#include "solvers/advice/advice.h"
#include "widgets/common/parts.h"
#include "widgets/common/result-view.h"

#include <glib/gi18n.h>

/* Above this, the extra runs after every edit would hold up the results themselves. */
#define MAX_STATIONS 300

static gpointer ask(TaktModel *model, gconstpointer details, const TaktRun *run, GError **error)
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

GtkWidget *takt_bottleneck_bar_new(TaktWorkspace *workspace)
{
    static const TaktQuestion question = {ask, show, g_free};
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "name", "bottleneck", "xalign", 0.0, "hexpand", TRUE, "wrap",
                     TRUE, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, "margin-start", 6, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Improve…"), "tooltip-text",
                                     _("See where buffers and workers would help"), "valign",
                                     GTK_ALIGN_CENTER, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(on_improve), NULL);
    GtkBox *row = takt_view_bar();
    gtk_box_append(row, label);
    gtk_box_append(row, GTK_WIDGET(takt_result_view_new(workspace, &question, label, label)));
    gtk_box_append(row, button);

    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(bar), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(bar), GTK_WIDGET(row));
    return bar;
}

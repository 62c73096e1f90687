/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/latency-panel.h"

#include "widgets/common/card.h"
#include "widgets/paint/advice/advice-plots.h"
#include "widgets/plots/chart.h"
#include "widgets/plots/export-button.h"

#include <glib/gi18n.h>

#define CHART_HEIGHT 260

/* Belongs to the panel's widget. */
typedef struct {
    TaktWorkspace *workspace;
    TaktChart *chart;
    GtkLabel *notice;
    GtkWidget *export;
} Panel;

static void update(GtkWidget *widget)
{
    const Panel *panel = g_object_get_data(G_OBJECT(widget), "panel");
    gboolean current = takt_workspace_is_current(panel->workspace);
    if (!gtk_widget_get_mapped(widget))
        return;
    const TaktResult *result =
        current || takt_workspace_get_state(panel->workspace) == TAKT_STATE_SOLVING
            ? takt_workspace_get_result(panel->workspace)
            : NULL;
    const TaktModel *model = takt_workspace_get_model(panel->workspace);
    g_autoptr(TaktPlot) plot = result && model ? takt_latency_plot(result, model->time_unit) : NULL;
    takt_chart_set_plot(panel->chart, plot);
    gtk_widget_set_visible(GTK_WIDGET(panel->chart), plot != NULL);
    gtk_widget_set_opacity(GTK_WIDGET(panel->chart), current ? 1 : 0.45);
    gtk_widget_set_sensitive(panel->export, plot && current);
    takt_card_set_text(panel->notice, plot ? NULL
                                           : _("A histogram needs a pipeline that settles, solved "
                                               "by the recurrence or the simulation."));
}

static GBytes *export_picture(gpointer owner, TaktPictureFormat format, GError **error)
{
    return takt_card_render_chart(((Panel *)owner)->chart, format, error);
}

static char *export_csv(gpointer owner)
{
    const TaktPlot *plot = takt_chart_get_plot(((Panel *)owner)->chart);
    return plot ? takt_latency_plot_csv(plot) : NULL;
}

static void free_panel(gpointer data)
{
    g_autofree Panel *panel = data;
    g_object_unref(panel->workspace);
}

GtkWidget *takt_latency_panel_new(TaktWorkspace *workspace)
{
    static const TaktExporter exporter = {"latency", export_picture, export_csv};
    GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkBox *tools, *card = takt_card_add(GTK_BOX(widget), _("Latency"), &tools);
    Panel *panel = g_new(Panel, 1);
    *panel = (Panel){g_object_ref(workspace), TAKT_CHART(takt_chart_new()),
                     takt_card_add_text(card, "dim-label"),
                     takt_export_button_new(workspace, &exporter, panel)};
    g_object_set_data_full(G_OBJECT(widget), "panel", panel, free_panel);
    g_object_set(panel->chart, "name", "latency-chart", "height-request", CHART_HEIGHT, NULL);
    gtk_box_append(card, GTK_WIDGET(panel->chart));
    gtk_box_append(tools, panel->export);
    g_signal_connect_after(widget, "map", G_CALLBACK(update), NULL);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(update), widget,
                            G_CONNECT_SWAPPED);
    return widget;
}

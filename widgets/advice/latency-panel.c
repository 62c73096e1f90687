/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/latency-panel.h"

#include "widgets/chart/chart.h"
#include "widgets/common/card.h"
#include "widgets/common/export-button.h"
#include "widgets/common/widget-utils.h"
#include "widgets/paint/advice/advice-plots.h"

#include <glib/gi18n.h>

struct _TaktLatencyPanel {
    AdwBin parent_instance;
    TaktWorkspace *workspace;
    TaktChart *chart;
    GtkLabel *notice;
    TaktExportButton *export_button;
};

G_DEFINE_FINAL_TYPE(TaktLatencyPanel, takt_latency_panel, ADW_TYPE_BIN)

static void update(TaktLatencyPanel *self)
{
    gboolean current = takt_workspace_is_current(self->workspace);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const TaktResult *result =
        current || takt_workspace_get_state(self->workspace) == TAKT_STATE_SOLVING
            ? takt_workspace_get_result(self->workspace)
            : NULL;
    const TaktModel *model = takt_workspace_get_model(self->workspace);
    g_autoptr(TaktPlot) plot = result && model ? takt_latency_plot(result, model->time_unit) : NULL;
    takt_chart_set_plot(self->chart, plot);
    gtk_widget_set_visible(GTK_WIDGET(self->chart), plot != NULL);
    gtk_widget_set_opacity(GTK_WIDGET(self->chart), current ? 1 : 0.45);
    gtk_widget_set_sensitive(GTK_WIDGET(self->export_button), plot && current);
    takt_label_set_or_hide(self->notice,
                           plot ? NULL
                                : _("A histogram needs a pipeline that settles, solved "
                                    "by the recurrence or the simulation."));
}

static GBytes *export_picture(gpointer owner, TaktPictureFormat format, GError **error)
{
    return takt_chart_render(((TaktLatencyPanel *)owner)->chart, format, error);
}

static char *export_csv(gpointer owner)
{
    const TaktPlot *plot = takt_chart_get_plot(((TaktLatencyPanel *)owner)->chart);
    return plot ? takt_latency_plot_csv(plot) : NULL;
}

static void takt_latency_panel_dispose(GObject *object)
{
    TaktLatencyPanel *self = TAKT_LATENCY_PANEL(object);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_latency_panel_parent_class)->dispose(object);
}

static void takt_latency_panel_class_init(TaktLatencyPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_latency_panel_dispose;

    g_type_ensure(TAKT_TYPE_CARD);
    g_type_ensure(TAKT_TYPE_EXPORT_BUTTON);
    g_type_ensure(TAKT_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "latency-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktLatencyPanel, export_button);
    gtk_widget_class_bind_template_child(widget_class, TaktLatencyPanel, notice);
    gtk_widget_class_bind_template_child(widget_class, TaktLatencyPanel, chart);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void takt_latency_panel_init(TaktLatencyPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *takt_latency_panel_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    static const TaktExporter exporter = {
        .suffix = "latency", .picture = export_picture, .csv = export_csv};
    TaktLatencyPanel *self = g_object_new(TAKT_TYPE_LATENCY_PANEL, NULL);
    self->workspace = g_object_ref(workspace);
    takt_export_button_setup(self->export_button, workspace, &exporter, self);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

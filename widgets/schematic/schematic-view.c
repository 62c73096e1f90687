/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/schematic/schematic-view.h"

#include "widgets/common/drawing.h"
#include "widgets/common/error-label.h"
#include "widgets/common/widget-utils.h"
#include "widgets/paint/schematic/schematic.h"
#include "widgets/schematic/attribute-bar.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

/* Below this the words could not be read, and the view scrolls instead. */
#define MIN_SCALE 0.75
#define MAX_SCALE 1.5
#define STALE_OPACITY 0.35

struct _TaktSchematicView {
    GtkWidget parent_instance;
    TaktWorkspace *workspace;
    TaktModel *model;  /* the last one without problems, or NULL */
    GtkWidget *notice; /* in place of a diagram that there never was */
    GtkWidget *popover;
    /* Of the last frame. */
    GArray *spots;
    cairo_matrix_t to_schematic;
};

G_DEFINE_FINAL_TYPE(TaktSchematicView, takt_schematic_view, GTK_TYPE_WIDGET)

static TaktSchematic schematic_of(TaktSchematicView *self)
{
    const TaktResult *result = takt_workspace_get_result(self->workspace);
    const TaktCrossCheck *check = takt_workspace_get_check(self->workspace);
    return (TaktSchematic){.model = self->model,
                           .result = result,
                           .simulated = check ? check->result : NULL,
                           .awaits_simulation = result && result->method->check && !check &&
                                                (takt_workspace_is_checking(self->workspace) ||
                                                 !takt_workspace_is_current(self->workspace))};
}

static void paint(TaktSchematicView *self, cairo_t *cr, const TaktTheme *theme, int width,
                  int height)
{
    TaktSchematic schematic = schematic_of(self);
    double own_width, own_height;
    takt_schematic_measure(&schematic, &own_width, &own_height);
    double scale = CLAMP(fmin(width / own_width, height / own_height), MIN_SCALE, MAX_SCALE);
    cairo_matrix_init(&self->to_schematic, scale, 0, 0, scale,
                      floor((width - scale * own_width) / 2), 0);
    cairo_transform(cr, &self->to_schematic);
    cairo_matrix_invert(&self->to_schematic);
    takt_schematic_paint(&schematic, cr, theme, self->spots);
}

static void takt_schematic_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TaktSchematicView *self = TAKT_SCHEMATIC_VIEW(widget);
    const TaktTheme *theme = takt_drawing_theme();
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
    takt_set_color(cr, theme->background, 1);
    cairo_paint(cr);
    g_array_set_size(self->spots, 0);
    if (self->model)
        paint(self, cr, theme, width, height);
    if (!takt_workspace_is_current(self->workspace)) {
        takt_set_color(cr, theme->background, 1 - STALE_OPACITY);
        cairo_paint(cr);
    }
    cairo_destroy(cr);
    gtk_widget_snapshot_child(widget, self->notice, snapshot);
}

/* A screen reader cannot see the painted figures. */
static void describe(TaktSchematicView *self)
{
    const TaktResult *result = takt_workspace_get_result(self->workspace);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; result && i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        g_autofree char *value =
            takt_value_text(entry->value, entry->metric->unit, self->model->time_unit);
        if (entry->part)
            g_string_append_printf(text, _("Stage %s, %s: %s. "), entry->part,
                                   _(entry->metric->label), value);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text->str, -1);
}

static void update(TaktSchematicView *self)
{
    TaktModel *model = takt_workspace_get_model(self->workspace);
    if (model && model != self->model) {
        g_clear_pointer(&self->model, takt_model_unref);
        self->model = takt_model_ref(model);
        describe(self);
    }
    gtk_widget_set_visible(self->notice,
                           !self->model &&
                               takt_workspace_get_state(self->workspace) == TAKT_STATE_PROBLEMS);
    if (self->model) {
        TaktSchematic schematic = schematic_of(self);
        double width, height;
        takt_schematic_measure(&schematic, &width, &height);
        gtk_widget_set_size_request(GTK_WIDGET(self), (int)(MIN_SCALE * width),
                                    (int)(MIN_SCALE * height));
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const char *takt_schematic_view_attribute_at(TaktSchematicView *self, double x, double y)
{
    g_return_val_if_fail(TAKT_IS_SCHEMATIC_VIEW(self), NULL);

    cairo_matrix_transform_point(&self->to_schematic, &x, &y);
    for (guint i = self->spots->len; i-- > 0;) {
        const TaktSchematicSpot *spot = &g_array_index(self->spots, TaktSchematicSpot, i);
        const cairo_rectangle_t *area = &spot->area;
        if (x >= area->x && x < area->x + area->width && y >= area->y && y < area->y + area->height)
            return spot->attribute;
    }
    return NULL;
}

static const TaktAttribute *attribute_at(TaktSchematicView *self, double x, double y)
{
    const char *name = takt_schematic_view_attribute_at(self, x, y);
    return name ? takt_schema_attribute((TaktElementType)self->model->kind, name) : NULL;
}

static void on_finished(GtkWidget *entry, TaktSchematicView *self)
{
    if (!self->popover || !gtk_widget_is_ancestor(entry, self->popover))
        return;
    if (gtk_widget_get_focus_child(entry))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_popover_popdown(GTK_POPOVER(self->popover));
}

static void edit(TaktSchematicView *self, const TaktAttribute *attribute, double x, double y)
{
    TaktErrorLabel *reason = takt_error_label_new();
    GtkWidget *field =
        takt_attribute_field_new(takt_workspace_get_document(self->workspace), attribute, reason);
    GtkWidget *entry = gtk_widget_get_last_child(field);
    gtk_widget_set_size_request(field, 200, -1);
    gtk_box_append(GTK_BOX(field), GTK_WIDGET(reason));
    g_signal_connect_object(entry, "finished", G_CALLBACK(on_finished), self, 0);
    takt_widget_drop_focus(self->popover);
    gtk_popover_set_child(GTK_POPOVER(self->popover), field);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->popover));
    gtk_widget_grab_focus(entry);
}

static void on_released(TaktSchematicView *self, int n_presses, double x, double y,
                        GtkEventController *click)
{
    const TaktAttribute *attribute = attribute_at(self, x, y);
    GdkEvent *event = gtk_event_controller_get_current_event(click);
    if (event && gdk_event_get_surface(event) == gtk_native_get_surface(GTK_NATIVE(self->popover)))
        return;
    if (n_presses != 2)
        gtk_widget_grab_focus(GTK_WIDGET(self));
    else if (attribute)
        edit(self, attribute, x, y);
    else
        takt_workspace_request_edit(
            self->workspace, takt_document_get_body(takt_workspace_get_document(self->workspace)));
}

static gboolean on_query_tooltip(TaktSchematicView *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    const TaktAttribute *attribute = by_keyboard ? NULL : attribute_at(self, x, y);
    if (!attribute)
        return FALSE;
    g_autofree char *text = g_strdup_printf(_("Double-click to change “%s”"), _(attribute->label));
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void takt_schematic_view_dispose(GObject *object)
{
    TaktSchematicView *self = TAKT_SCHEMATIC_VIEW(object);
    if (self->workspace)
        g_signal_handlers_disconnect_by_data(self->workspace, self);
    gtk_widget_dispose_template(GTK_WIDGET(self), TAKT_TYPE_SCHEMATIC_VIEW);
    g_clear_pointer(&self->model, takt_model_unref);
    g_clear_pointer(&self->spots, g_array_unref);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_schematic_view_parent_class)->dispose(object);
}

static void takt_schematic_view_class_init(TaktSchematicViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_schematic_view_dispose;
    widget_class->snapshot = takt_schematic_view_snapshot;
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "schematic-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktSchematicView, notice);
    gtk_widget_class_bind_template_child(widget_class, TaktSchematicView, popover);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
    gtk_widget_class_bind_template_callback(widget_class, on_released);
}

static void takt_schematic_view_init(TaktSchematicView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->spots = g_array_new(FALSE, FALSE, sizeof(TaktSchematicSpot));
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

GtkWidget *takt_schematic_view_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktSchematicView *self = g_object_new(TAKT_TYPE_SCHEMATIC_VIEW, NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_swapped(workspace, "results-changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(workspace, "check-changed", G_CALLBACK(update), self);
    update(self);
    return GTK_WIDGET(self);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A plain drag gesture rather than drag and drop: the canvas then shows the station at its own
 * zoom, snapped to where it will land, and a quick pointer cannot lose the drop. */
#include "widgets/canvas/palette.h"

#include "widgets/canvas/canvas-private.h"
#include "widgets/common/drawing.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define DRAG_THRESHOLD 8.0 /* pixels */

struct _TaktPalette {
    GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE(TaktPalette, takt_palette, GTK_TYPE_BOX)

typedef struct {
    TaktCanvas *canvas;
    TaktStationKind kind;
    gboolean dragging;
} Item;

static const struct {
    const char *name;
    const char *label;
    const char *tooltip;
} kinds[] = {
    [TAKT_STATION_COMPUTATION] =
        {"add-computation", N_("Computation"),
         N_("A station that works on items. Drag it onto the canvas, or click.")},
    [TAKT_STATION_COMMUNICATION] =
        {"add-communication", N_("Communication"),
         N_("A station that carries items. Drag it onto the canvas, or click.")},
    [TAKT_STATION_ARRIVALS] =
        {"add-arrivals", N_("Arrivals"),
         N_("A source whose items come at their own pace. Drag it onto the canvas, or click.")},
};

static void draw_icon(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer kind)
{
    TaktBrush brush = {.cr = cr, .theme = takt_drawing_theme(), .zoom = 1};
    takt_diagram_paint_shape(&brush, GPOINTER_TO_UINT(kind),
                             (TaktBounds){1, 1, width - 1, height - 1}, 1);
}

static void on_drag(GtkGestureDrag *drag, double right, double down, Item *item)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(drag);
    if (!item->dragging) {
        if (hypot(right, down) < DRAG_THRESHOLD)
            return;
        item->dragging = TRUE;
        gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_CLAIMED);
        takt_canvas_begin_placing(item->canvas, item->kind);
    }
    TaktPoint start, pixel;
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    if (gtk_widget_translate_coordinates(gtk_event_controller_get_widget(controller),
                                         GTK_WIDGET(item->canvas), start.x + right, start.y + down,
                                         &pixel.x, &pixel.y))
        takt_canvas_move_pointer(item->canvas, pixel,
                                 gtk_event_controller_get_current_event_state(controller));
}

static void on_cancel(GtkGesture *drag, GdkEventSequence *sequence, Item *item)
{
    if (item->dragging)
        takt_canvas_end_placing(item->canvas, FALSE);
    item->dragging = FALSE;
}

static void on_drop(GtkGestureDrag *drag, double right, double down, Item *item)
{
    if (item->dragging)
        takt_canvas_end_placing(item->canvas, TRUE);
    item->dragging = FALSE;
}

static GtkWidget *new_content(TaktStationKind kind)
{
    GtkWidget *icon =
        g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 28, "content-height", 17, "valign",
                     GTK_ALIGN_CENTER, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(icon), draw_icon, GUINT_TO_POINTER(kind), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), icon, G_CONNECT_SWAPPED);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(content), icon);
    gtk_box_append(GTK_BOX(content), g_object_new(GTK_TYPE_LABEL, "label", _(kinds[kind].label),
                                                  "ellipsize", PANGO_ELLIPSIZE_END, NULL));
    return content;
}

static GtkWidget *new_button(TaktCanvas *canvas, TaktStationKind kind)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "name", kinds[kind].name, "child",
                                     new_content(kind), "has-frame", FALSE, "focus-on-click", FALSE,
                                     "tooltip-text", _(kinds[kind].tooltip), NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", kind);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "canvas.add");
    gtk_widget_set_cursor_from_name(button, "grab");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kinds[kind].label), -1);

    Item *item = g_memdup2(&(Item){.canvas = canvas, .kind = kind}, sizeof(Item));
    GtkGesture *drag = gtk_gesture_drag_new();
    g_object_set_data_full(G_OBJECT(drag), "item", item, g_free);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drag), GTK_PHASE_CAPTURE);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), item);
    g_signal_connect(drag, "cancel", G_CALLBACK(on_cancel), item);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drop), item);
    gtk_widget_add_controller(button, GTK_EVENT_CONTROLLER(drag));
    return button;
}

static void takt_palette_class_init(TaktPaletteClass *class)
{
}

static void takt_palette_init(TaktPalette *self)
{
}

void takt_palette_set_canvas(TaktPalette *self, TaktCanvas *canvas)
{
    g_return_if_fail(TAKT_IS_PALETTE(self));
    g_return_if_fail(TAKT_IS_CANVAS(canvas));

    for (TaktStationKind kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
        gtk_box_append(GTK_BOX(self), new_button(canvas, kind));
}

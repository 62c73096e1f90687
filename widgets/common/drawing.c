/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/drawing.h"

const TaktTheme *takt_drawing_theme(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    return takt_theme_get(adw_style_manager_get_dark(style),
                          adw_style_manager_get_high_contrast(style));
}

void takt_drawing_paint_focus(GtkWidget *widget, cairo_t *cr)
{
    g_return_if_fail(GTK_IS_WIDGET(widget));
    g_return_if_fail(cr != NULL);

    if (!gtk_widget_has_visible_focus(widget))
        return;
    cairo_rectangle(cr, 1, 1, gtk_widget_get_width(widget) - 2, gtk_widget_get_height(widget) - 2);
    takt_set_color(cr, takt_drawing_theme()->accent, 0.5);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

void takt_drawing_prepare(GtkWidget *widget)
{
    g_return_if_fail(GTK_IS_WIDGET(widget));

    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_size_request(widget, 240, 160);
    g_signal_connect(widget, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

typedef struct {
    void (*zoom)(gpointer widget, double factor, double x, double y);
    double scale; /* so far */
} Pinch;

static void on_pinch_begin(Pinch *pinch)
{
    pinch->scale = 1;
}

static void on_pinch(GtkGesture *gesture, double scale, Pinch *pinch)
{
    double x, y;
    if (scale > 0 && gtk_gesture_get_bounding_box_center(gesture, &x, &y)) {
        pinch->zoom(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(gesture)),
                    scale / pinch->scale, x, y);
        pinch->scale = scale;
    }
}

static gpointer add_controller(gpointer widget, gpointer controller)
{
    gtk_widget_add_controller(widget, controller);
    return controller;
}

void takt_drawing_add_input(gpointer widget, const TaktDrawingInput *input)
{
    g_return_if_fail(input != NULL);

    gpointer motion = add_controller(widget, gtk_event_controller_motion_new());
    g_signal_connect_swapped(motion, "enter", input->motion, widget);
    g_signal_connect_swapped(motion, "motion", input->motion, widget);
    g_signal_connect_swapped(motion, "leave", input->leave, widget);

    gpointer drag = add_controller(widget, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-begin", input->drag_begin, widget);
    g_signal_connect_swapped(drag, "drag-update", input->drag_update, widget);
    g_signal_connect_swapped(drag, "drag-end", input->drag_end, widget);

    gpointer wheel = add_controller(
        widget, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));
    gpointer keys = add_controller(widget, gtk_event_controller_key_new());
    g_signal_connect_swapped(wheel, "scroll", input->scroll, widget);
    g_signal_connect_swapped(keys, "key-pressed", input->key_pressed, widget);

    gpointer fingers = add_controller(widget, gtk_gesture_zoom_new());
    Pinch *pinch = g_new(Pinch, 1);
    *pinch = (Pinch){(void (*)(gpointer, double, double, double))input->pinch, 1};
    g_object_set_data_full(fingers, "pinch", pinch, g_free);
    g_signal_connect_swapped(fingers, "begin", G_CALLBACK(on_pinch_begin), pinch);
    g_signal_connect(fingers, "scale-changed", G_CALLBACK(on_pinch), pinch);
}

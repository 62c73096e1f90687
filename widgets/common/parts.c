/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/parts.h"

TaktModel *takt_view_evaluate(TaktDocument *document, GError **error)
{
    g_autoptr(GPtrArray) problems = NULL;
    TaktModel *model = takt_model_new_checked(document, NULL, &problems);
    if (!model) {
        const TaktProblem *first = problems->pdata[0];
        g_set_error_literal(error, TAKT_ERROR, first->code, first->message);
    }
    return model;
}

const TaktTheme *takt_view_theme(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    return takt_theme_get(adw_style_manager_get_dark(style),
                          adw_style_manager_get_high_contrast(style));
}

void takt_view_paint_focus(GtkWidget *widget, cairo_t *cr)
{
    if (!gtk_widget_has_visible_focus(widget))
        return;
    cairo_rectangle(cr, 1, 1, gtk_widget_get_width(widget) - 2, gtk_widget_get_height(widget) - 2);
    takt_set_color(cr, takt_view_theme()->accent, 0.5);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

void takt_view_prepare_drawing(GtkWidget *widget)
{
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_size_request(widget, 240, 160);
    g_signal_connect(widget, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

void takt_view_name(gpointer widget, const char *name, const char *label)
{
    gtk_widget_set_name(widget, name);
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

GtkWidget *takt_view_icon_button(GType type, const char *name, const char *icon, const char *label)
{
    GtkWidget *button = g_object_new(type, "icon-name", icon, "tooltip-text", label, "has-frame",
                                     FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    takt_view_name(button, name, label);
    return button;
}

GtkBox *takt_view_bar(void)
{
    return g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-start", 8, "margin-end", 8,
                        "height-request", 44, NULL);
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

void takt_view_add_input(gpointer widget, const TaktViewInput *input)
{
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

GtkWidget *takt_view_notice_new(const char *icon)
{
    GtkWidget *notice = g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", icon, NULL);
    gtk_widget_add_css_class(notice, "compact");
    return notice;
}

void takt_view_notice_set(GtkWidget *notice, const char *title, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_status_page_set_title(ADW_STATUS_PAGE(notice), title);
    adw_status_page_set_description(ADW_STATUS_PAGE(notice), markup);
}

GtkWidget *takt_view_page_new(GtkWidget *tools, GtkWidget *content, GtkLabel **hint,
                              GtkWidget *progress)
{
    *hint = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                         PANGO_ELLIPSIZE_END, "margin-start", 6, "css-classes",
                         (const char *[]){"caption", "dim-label", NULL}, NULL);
    GtkBox *status = takt_view_bar();
    gtk_widget_set_size_request(GTK_WIDGET(status), -1, 36);
    gtk_box_append(status, GTK_WIDGET(*hint));
    gtk_box_append(status, progress);

    GtkBox *page =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(page), "view");
    gtk_box_append(page, tools);
    gtk_box_append(page, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(page, content);
    gtk_box_append(page, GTK_WIDGET(status));
    return GTK_WIDGET(page);
}

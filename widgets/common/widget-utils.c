/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/widget-utils.h"

void takt_widget_set_css_class(gpointer widget, const char *name, gboolean present)
{
    g_return_if_fail(name != NULL);

    if (present)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void takt_widget_update_tooltip(gpointer widget, const char *text)
{
    g_return_if_fail(GTK_IS_WIDGET(widget));

    if (g_strcmp0(gtk_widget_get_tooltip_text(widget), text) != 0)
        gtk_widget_set_tooltip_text(widget, text);
}

void takt_widget_set_accessible_label(gpointer widget, const char *label)
{
    g_return_if_fail(label != NULL);

    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

void takt_widget_set_invalid(GtkWidget *control, const char *reason)
{
    g_return_if_fail(GTK_IS_WIDGET(control));

    GtkAccessible *accessible = GTK_ACCESSIBLE(control);
    if (reason) {
        gtk_widget_add_css_class(control, "error");
        gtk_accessible_update_state(accessible, GTK_ACCESSIBLE_STATE_INVALID,
                                    GTK_ACCESSIBLE_INVALID_TRUE, -1);
        gtk_accessible_update_property(accessible, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, reason, -1);
    } else if (gtk_widget_has_css_class(control, "error")) {
        gtk_widget_remove_css_class(control, "error");
        gtk_accessible_reset_state(accessible, GTK_ACCESSIBLE_STATE_INVALID);
        gtk_accessible_reset_property(accessible, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
    }
}

void takt_widget_capture_keys(GtkWidget *widget, const char *keys, GtkShortcutFunc func)
{
    g_return_if_fail(GTK_IS_WIDGET(widget));
    g_return_if_fail(keys != NULL);

    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys),
                         gtk_callback_action_new(func, NULL, NULL)));
    gtk_widget_add_controller(widget, controller);
}

gpointer takt_widget_find_descendant(GtkWidget *widget, GType type)
{
    g_return_val_if_fail(GTK_IS_WIDGET(widget), NULL);

    GtkWidget *found = G_TYPE_CHECK_INSTANCE_TYPE(widget, type) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = takt_widget_find_descendant(child, type);
    return found;
}

int takt_widget_get_screen_height(GtkWidget *widget)
{
    g_return_val_if_fail(GTK_IS_WIDGET(widget), 0);

    GdkRectangle screen = {.height = 768};
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(gtk_widget_get_root(widget)));
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gtk_widget_get_display(widget), surface)
                : NULL;
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    return screen.height;
}

gboolean takt_widget_holds_focus(GtkWidget *container)
{
    g_return_val_if_fail(GTK_IS_WIDGET(container), FALSE);

    GtkRoot *root = gtk_widget_get_root(container);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus && gtk_widget_is_ancestor(focus, container);
}

gboolean takt_widget_drop_focus(GtkWidget *container)
{
    gboolean inside = takt_widget_holds_focus(container);
    if (inside)
        gtk_root_set_focus(gtk_widget_get_root(container), NULL);
    return inside;
}

void takt_widget_focus_scroller(GtkWidget *button)
{
    g_return_if_fail(GTK_IS_WIDGET(button));

    gtk_root_set_focus(gtk_widget_get_root(button),
                       gtk_widget_get_ancestor(button, GTK_TYPE_SCROLLED_WINDOW));
}

void takt_box_remove_all(GtkBox *box)
{
    g_return_if_fail(GTK_IS_BOX(box));

    takt_widget_drop_focus(GTK_WIDGET(box));
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

void takt_list_box_remove_all(GtkListBox *list)
{
    g_return_if_fail(GTK_IS_LIST_BOX(list));

    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

void takt_label_set_or_hide(gpointer label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(label, text && *text);
}

GtkWidget *takt_icon_button_new(const char *icon, const char *label)
{
    g_return_val_if_fail(icon != NULL, NULL);
    g_return_val_if_fail(label != NULL, NULL);

    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", label,
                                     "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    takt_widget_set_accessible_label(button, label);
    return button;
}

void takt_status_page_set_text(AdwStatusPage *page, const char *title, const char *text)
{
    g_return_if_fail(ADW_IS_STATUS_PAGE(page));
    g_return_if_fail(title != NULL);
    g_return_if_fail(text != NULL);

    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_status_page_set_title(page, title);
    adw_status_page_set_description(page, markup);
}

void takt_list_item_bind_string(GtkListItemFactory *factory, GtkListItem *item)
{
    g_return_if_fail(GTK_IS_LIST_ITEM(item));

    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

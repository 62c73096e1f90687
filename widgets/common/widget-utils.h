/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small operations on GTK's own widgets. */
#pragma once

#include <adwaita.h>

/* The resource folder of the templates in data/ui. */
#define TAKT_UI "/app/takt/Takt/ui/"

void takt_widget_set_css_class(gpointer widget, const char *name, gboolean present);

/* For a tooltip that seldom changes: GTK asks the display for the pointer each time one is set.
 * `text` may be NULL. */
void takt_widget_update_tooltip(gpointer widget, const char *text);

/* What a screen reader calls the widget. */
void takt_widget_set_accessible_label(gpointer widget, const char *label);

/* Marks a control as wrong, for the eye and for screen readers; a NULL reason takes that back. */
void takt_widget_set_invalid(GtkWidget *control, const char *reason);

#define TAKT_UNDO_KEYS "<Control>z"
#define TAKT_REDO_KEYS "<Control><Shift>z|<Control>y"

/* Gives `widget` these keys before its children, such as an entry's text, can take them. */
void takt_widget_capture_keys(GtkWidget *widget, const char *keys, GtkShortcutFunc func);

/* The first widget of `type` in or under `widget`, or NULL. */
gpointer takt_widget_find_descendant(GtkWidget *widget, GType type);

/* The height of the monitor that the widget is on, or of a usual one if that is not known. */
int takt_widget_get_screen_height(GtkWidget *widget);

/* Whether the keyboard is inside `container`, or will be when its window is active again. */
gboolean takt_widget_holds_focus(GtkWidget *container);

/* Call it before removing or hiding widgets: GTK 4.8 may leak one that has the keyboard. Returns
 * whether the keyboard was inside `container`. */
gboolean takt_widget_drop_focus(GtkWidget *container);

/* For a button that its own action dims or removes: hands the keyboard to the scrolled window
 * around it, so that keys such as Ctrl+Z are not lost with it. */
void takt_widget_focus_scroller(GtkWidget *button);

void takt_box_remove_all(GtkBox *box);
void takt_list_box_remove_all(GtkListBox *list);

/* A label without text is hidden. `text` may be NULL. */
void takt_label_set_or_hide(gpointer label, const char *text);

/* A flat button; `label` is its tooltip and what a screen reader says. */
GtkWidget *takt_icon_button_new(const char *icon, const char *label);

/* `text` is not markup. */
void takt_status_page_set_text(AdwStatusPage *page, const char *title, const char *text);

/* A list item factory's "bind" handler, for GtkStringObjects shown in GtkLabels. */
void takt_list_item_bind_string(GtkListItemFactory *factory, GtkListItem *item);

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/sheet.h"

#include "widgets/common/input.h"

#include <glib/gi18n.h>

GtkWidget *takt_sheet_fill(AdwWindow *dialog, const char *accept, GtkWidget *content)
{
    AdwHeaderBar *header = g_object_new(ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                        "show-end-title-buttons", FALSE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", accept, "use-underline", TRUE,
                                     "name", "accept", "sensitive", FALSE, NULL);
    gtk_widget_add_css_class(button, "suggested-action");
    adw_header_bar_pack_start(header,
                              g_object_new(GTK_TYPE_BUTTON, "label", _("_Cancel"), "use-underline",
                                           TRUE, "action-name", "window.close", NULL));
    adw_header_bar_pack_end(header, button);
    g_object_set(content, "margin-start", 18, "margin-end", 18, "margin-top", 12, "margin-bottom",
                 18, "vexpand", TRUE, NULL);
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    gtk_box_append(box, GTK_WIDGET(header));
    gtk_box_append(box, content);
    adw_window_set_content(dialog, GTK_WIDGET(box));
    gtk_window_set_default_widget(GTK_WINDOW(dialog), button);

    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(dialog), keys);
    return button;
}

void takt_sheet_present(gpointer dialog, GtkWidget *parent, const char *title)
{
    g_object_set(dialog, "title", title, "modal", TRUE, "destroy-with-parent", TRUE,
                 "transient-for", gtk_widget_get_root(parent), NULL);
    gtk_window_present(dialog);
}

GtkWidget *takt_sheet_text_new(const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "xalign", 0.0, "yalign", 0.0, NULL);
    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

char *takt_sheet_bullets(const GPtrArray *strings)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < strings->len; i++)
        g_string_append_printf(text, "%s• %s", i ? "\n" : "", (const char *)strings->pdata[i]);
    return g_string_free(text, FALSE);
}

void takt_sheet_empty(GtkBox *box)
{
    takt_input_drop_focus(GTK_WIDGET(box));
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/table-parts.h"

#include "widgets/common/sheet.h"

#define MAX_OFFERED 500

typedef struct {
    TaktPartChanged changed;
    gpointer data;
    GPtrArray *ticked; /* the check buttons, in order */
    gboolean edited;
} Picks;

static Picks *picks_of(GtkWidget *list)
{
    return g_object_get_data(G_OBJECT(list), "picks");
}

/* Each row is a check button and the label of its place. */
static void show_places(GtkWidget *list)
{
    for (GtkWidget *row = gtk_widget_get_first_child(list); row;
         row = gtk_widget_get_next_sibling(row)) {
        guint index = 0;
        gboolean ticked =
            g_ptr_array_find(picks_of(list)->ticked, gtk_widget_get_first_child(row), &index);
        g_autofree char *place = ticked ? g_strdup_printf("%u", index + 1) : g_strdup("");
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(row)), place);
    }
}

static void on_toggled(GtkCheckButton *button, GtkWidget *list)
{
    Picks *picks = picks_of(list);
    if (!g_ptr_array_remove(picks->ticked, button))
        g_ptr_array_add(picks->ticked, button);
    picks->edited = TRUE;
    show_places(list);
    picks->changed(picks->data);
}

static void free_picks(gpointer data)
{
    Picks *picks = data;
    g_ptr_array_unref(picks->ticked);
    g_free(picks);
}

GtkWidget *takt_pick_list_new(TaktPartChanged changed, gpointer data)
{
    GtkWidget *list = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "name",
                                   "stations", "margin-start", 6, "margin-end", 12, "margin-top", 6,
                                   "margin-bottom", 6, NULL);
    g_object_set_data_full(G_OBJECT(list), "picks",
                           g_memdup2(&(Picks){changed, data, g_ptr_array_new()}, sizeof(Picks)),
                           free_picks);
    return list;
}

void takt_pick_list_offer(GtkWidget *list, const char *const *keys, const char *const *titles,
                          gboolean ticked)
{
    Picks *picks = picks_of(list);
    picks->edited = FALSE;
    g_ptr_array_set_size(picks->ticked, 0);
    takt_sheet_empty(GTK_BOX(list));
    for (guint i = 0; keys[i] && i < MAX_OFFERED; i++) {
        GtkWidget *title =
            g_object_new(GTK_TYPE_LABEL, "label", titles[i], "xalign", 0.0, "ellipsize",
                         PANGO_ELLIPSIZE_MIDDLE, "margin-start", 4, NULL);
        GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", title, "active", ticked,
                                         "hexpand", TRUE, NULL);
        GtkWidget *place = gtk_label_new(NULL), *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
        gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       titles[i], -1);
        gtk_widget_add_css_class(place, "accent");
        g_object_set_data_full(G_OBJECT(button), "key", g_strdup(keys[i]), g_free);
        g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), list);
        gtk_box_append(GTK_BOX(row), button);
        gtk_box_append(GTK_BOX(row), place);
        gtk_box_append(GTK_BOX(list), row);
        if (ticked)
            g_ptr_array_add(picks->ticked, button);
    }
    show_places(list);
}

GStrv takt_pick_list_get(GtkWidget *list)
{
    const GPtrArray *ticked = picks_of(list)->ticked;
    GStrv keys = g_new0(char *, ticked->len + 1);
    for (guint i = 0; i < ticked->len; i++)
        keys[i] = g_strdup(g_object_get_data(ticked->pdata[i], "key"));
    return keys;
}

gboolean takt_pick_list_is_edited(GtkWidget *list)
{
    return picks_of(list)->edited;
}

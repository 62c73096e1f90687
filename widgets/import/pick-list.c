/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/table-parts.h"

#include "widgets/common/widget-utils.h"

#define MAX_OFFERED 500

struct _TaktPickList {
    GtkBox parent_instance;
    GPtrArray *ticked; /* the check buttons, in order */
    gboolean edited;
};

G_DEFINE_FINAL_TYPE(TaktPickList, takt_pick_list, GTK_TYPE_BOX)

static guint changed_signal;

/* Each row is a check button and the label of its place. */
static void show_places(TaktPickList *self)
{
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row)) {
        guint index = 0;
        gboolean ticked = g_ptr_array_find(self->ticked, gtk_widget_get_first_child(row), &index);
        g_autofree char *place = ticked ? g_strdup_printf("%u", index + 1) : g_strdup("");
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(row)), place);
    }
}

static void on_toggled(GtkCheckButton *button, TaktPickList *self)
{
    if (!g_ptr_array_remove(self->ticked, button))
        g_ptr_array_add(self->ticked, button);
    self->edited = TRUE;
    show_places(self);
    g_signal_emit(self, changed_signal, 0);
}

static void takt_pick_list_finalize(GObject *object)
{
    TaktPickList *self = TAKT_PICK_LIST(object);
    g_ptr_array_unref(self->ticked);
    G_OBJECT_CLASS(takt_pick_list_parent_class)->finalize(object);
}

static void takt_pick_list_class_init(TaktPickListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_pick_list_finalize;
    changed_signal = g_signal_new("changed", TAKT_TYPE_PICK_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void takt_pick_list_init(TaktPickList *self)
{
    self->ticked = g_ptr_array_new();
}

void takt_pick_list_offer(TaktPickList *self, const char *const *keys, const char *const *titles,
                          gboolean ticked)
{
    g_return_if_fail(TAKT_IS_PICK_LIST(self));
    g_return_if_fail(keys != NULL);
    g_return_if_fail(titles != NULL || !keys[0]);

    self->edited = FALSE;
    g_ptr_array_set_size(self->ticked, 0);
    takt_box_remove_all(GTK_BOX(self));
    for (guint i = 0; keys[i] && i < MAX_OFFERED; i++) {
        GtkWidget *title =
            g_object_new(GTK_TYPE_LABEL, "label", titles[i], "xalign", 0.0, "ellipsize",
                         PANGO_ELLIPSIZE_MIDDLE, "tooltip-text", titles[i], NULL);
        GtkWidget *figures = g_object_new(
            GTK_TYPE_LABEL, "xalign", 0.0, "visible", FALSE, "ellipsize", PANGO_ELLIPSIZE_END,
            "css-classes", (const char *[]){"caption", "dim-label", "numeric", NULL}, NULL);
        GtkBox *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "margin-start", 4, NULL);
        gtk_box_append(lines, title);
        gtk_box_append(lines, figures);
        GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", lines, "active", ticked,
                                         "hexpand", TRUE, NULL);
        GtkWidget *place = gtk_label_new(NULL), *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
        gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       titles[i], -1);
        gtk_widget_add_css_class(place, "accent");
        g_object_set_data_full(G_OBJECT(button), "key", g_strdup(keys[i]), g_free);
        g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), self);
        gtk_box_append(GTK_BOX(row), button);
        gtk_box_append(GTK_BOX(row), place);
        gtk_box_append(GTK_BOX(self), row);
        if (ticked)
            g_ptr_array_add(self->ticked, button);
    }
    show_places(self);
}

/* Both buttons have one of the keys. */
static int as_in_keys(gconstpointer a, gconstpointer b, gpointer keys)
{
    const char *first = g_object_get_data(*(GObject *const *)a, "key"),
               *second = g_object_get_data(*(GObject *const *)b, "key");
    const char *const *key = keys;
    while (!g_str_equal(*key, first) && !g_str_equal(*key, second))
        key++;
    return g_str_equal(*key, second) - g_str_equal(*key, first);
}

void takt_pick_list_suggest(TaktPickList *self, const char *const *keys)
{
    g_return_if_fail(TAKT_IS_PICK_LIST(self) && keys != NULL);

    g_ptr_array_set_size(self->ticked, 0);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row)) {
        GtkWidget *button = gtk_widget_get_first_child(row);
        gboolean ticked = g_strv_contains(keys, g_object_get_data(G_OBJECT(button), "key"));
        g_signal_handlers_block_by_func(button, on_toggled, self);
        gtk_check_button_set_active(GTK_CHECK_BUTTON(button), ticked);
        g_signal_handlers_unblock_by_func(button, on_toggled, self);
        if (ticked)
            g_ptr_array_add(self->ticked, button);
    }
    g_ptr_array_sort_with_data(self->ticked, as_in_keys, (gpointer)keys);
    show_places(self);
}

void takt_pick_list_show_figures(TaktPickList *self, GHashTable *figures)
{
    g_return_if_fail(TAKT_IS_PICK_LIST(self) && figures != NULL);

    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row)) {
        GtkCheckButton *button = GTK_CHECK_BUTTON(gtk_widget_get_first_child(row));
        const char *text = g_hash_table_lookup(figures, g_object_get_data(G_OBJECT(button), "key"));
        takt_label_set_or_hide(
            GTK_LABEL(gtk_widget_get_last_child(gtk_check_button_get_child(button))), text);
        gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       text ? text : "", -1);
    }
}

GStrv takt_pick_list_get(TaktPickList *self)
{
    g_return_val_if_fail(TAKT_IS_PICK_LIST(self), NULL);

    const GPtrArray *ticked = self->ticked;
    GStrv keys = g_new0(char *, ticked->len + 1);
    for (guint i = 0; i < ticked->len; i++)
        keys[i] = g_strdup(g_object_get_data(ticked->pdata[i], "key"));
    return keys;
}

gboolean takt_pick_list_is_edited(TaktPickList *self)
{
    g_return_val_if_fail(TAKT_IS_PICK_LIST(self), FALSE);

    return self->edited;
}

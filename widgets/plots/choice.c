/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/plots/choice.h"

#include "widgets/common/widget-utils.h"

#define MANY 12

static void set_up_item(GtkSignalListItemFactory *factory, GtkListItem *item, gpointer shorten)
{
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(label), "body");
    if (shorten)
        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, "hexpand",
                     TRUE, NULL);
    gtk_list_item_set_child(item, GTK_WIDGET(label));
}

static GtkListItemFactory *new_factory(gboolean shorten)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), GINT_TO_POINTER(shorten));
    g_signal_connect(factory, "bind", G_CALLBACK(takt_list_item_bind_string), NULL);
    return factory;
}

/* GTK 4.8 searches only the beginnings of titles, and only once its search field is clicked. This
 * finds a station's name anywhere, as soon as it is typed, if the parts are where they are
 * expected. */
static void improve_search(GtkDropDown *choice)
{
    GtkSearchEntry *entry = takt_widget_find_descendant(GTK_WIDGET(choice), GTK_TYPE_SEARCH_ENTRY);
    GtkListView *list = takt_widget_find_descendant(GTK_WIDGET(choice), GTK_TYPE_LIST_VIEW);
    gpointer selection = list ? gtk_list_view_get_model(list) : NULL;
    gpointer model =
        GTK_IS_SINGLE_SELECTION(selection) ? gtk_single_selection_get_model(selection) : NULL;
    gpointer filter =
        GTK_IS_FILTER_LIST_MODEL(model) ? gtk_filter_list_model_get_filter(model) : NULL;
    if (!entry || !GTK_IS_STRING_FILTER(filter))
        return;
    gtk_string_filter_set_match_mode(filter, GTK_STRING_FILTER_MATCH_MODE_SUBSTRING);
    gtk_search_entry_set_key_capture_widget(
        entry, gtk_drop_down_get_enable_search(choice) ? GTK_WIDGET(list) : NULL);
}

void takt_choice_setup(GtkDropDown *choice)
{
    g_return_if_fail(GTK_IS_DROP_DOWN(choice));

    g_autoptr(GtkExpression) title =
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
    gtk_drop_down_set_expression(choice, title);
    g_autoptr(GtkListItemFactory) button = new_factory(TRUE);
    g_autoptr(GtkListItemFactory) list = new_factory(FALSE);
    gtk_drop_down_set_factory(choice, button);
    gtk_drop_down_set_list_factory(choice, list);
    /* Else the first blank that is typed would go to the list. */
    gpointer entry = takt_widget_find_descendant(GTK_WIDGET(choice), GTK_TYPE_SEARCH_ENTRY);
    if (entry)
        g_signal_connect(entry, "search-started", G_CALLBACK(gtk_widget_grab_focus), NULL);
}

void takt_choice_set(GtkDropDown *choice, const char *const *keys, const char *selected,
                     TaktChoiceTitle title, gconstpointer data)
{
    g_return_if_fail(GTK_IS_DROP_DOWN(choice));
    g_return_if_fail(keys != NULL);
    g_return_if_fail(selected != NULL);

    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)keys);
    if (!g_strv_contains(keys, selected))
        g_strv_builder_add(builder, selected);
    g_auto(GStrv) all = g_strv_builder_end(builder);
    guint position = 0;
    while (!g_str_equal(all[position], selected))
        position++;

    const char *const *old = g_object_get_data(G_OBJECT(choice), "keys");
    if (!old || !g_strv_equal(old, (const char *const *)all)) {
        g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
        for (char **key = all; *key; key++)
            gtk_string_list_take(titles, title(*key, data));
        gtk_drop_down_set_enable_search(choice, g_strv_length(all) > MANY);
        g_object_set_data_full(G_OBJECT(choice), "keys", g_steal_pointer(&all),
                               (GDestroyNotify)g_strfreev);
        gtk_drop_down_set_model(choice, G_LIST_MODEL(titles));
        improve_search(choice);
    }
    gtk_drop_down_set_selected(choice, position);
}

const char *takt_choice_get(GtkDropDown *choice)
{
    g_return_val_if_fail(GTK_IS_DROP_DOWN(choice), NULL);

    char **keys = g_object_get_data(G_OBJECT(choice), "keys");
    guint position = gtk_drop_down_get_selected(choice);
    return keys && position < g_strv_length(keys) ? keys[position] : "";
}

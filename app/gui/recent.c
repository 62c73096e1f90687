/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/recent.h"

#include <gtk/gtk.h>

#define APP_NAME "Takt"

/* The file chooser lists exports and tables under the same application, but in no group. */
#define GROUP "takt-documents"

void takt_recent_add(const char *path)
{
    g_return_if_fail(path != NULL);

    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    if (!uri)
        return;
    /* GTK 4.8 takes the first byte of the group's address for that of its name, and ignores the
     * group if that is 0. An odd address never has that. */
    static const _Alignas(2) char padded_group[] = " " GROUP;
    GtkRecentData data = {
        .mime_type =
            (char *)(g_str_has_suffix(path, ".pam") ? "text/x-pamela" : "application/x-takt+xml"),
        .app_name = (char *)APP_NAME,
        .app_exec = (char *)"takt %f",
        .groups = (char *[]){(char *)&padded_group[1], NULL},
    };
    g_mkdir_with_parents(g_get_user_data_dir(), 0700); /* GTK does not, and then warns */
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int latest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GPtrArray *takt_recent_list(guint limit)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), latest_first);
    for (GList *item = items; item && paths->len < limit; item = item->next)
        if (gtk_recent_info_has_group(item->data, GROUP) && gtk_recent_info_exists(item->data))
            g_ptr_array_add(paths,
                            g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL));
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    return paths;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/measured-file.h"

#include <glib/gi18n.h>

static char *folder_of(TaktDocument *document)
{
    const char *path = takt_document_get_path(document);
    return path ? g_path_get_dirname(path) : NULL;
}

void takt_measured_file_choose(GtkWidget *parent, TaktDocument *document,
                               void (*chosen)(const char *path, gpointer data), gpointer data)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    const TaktFileFilter filters[] = {
        {_("Tables"), "*.csv;*.tsv;*.txt;*.dat"}, {_("All Files"), "*"}, {NULL}};
    g_autofree char *folder = folder_of(document);
    TaktFileRequest request = {
        .title = _("Choose Measured Times"), .filters = filters, .folder = folder};
    takt_file_chooser_open(parent, &request, chosen, data);
}

static char *relative_path(const char *folder, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFile) base = g_file_new_for_path(folder);
    g_autoptr(GString) up = g_string_new(NULL);
    /* Files that have only the root in common do not move together. */
    while (g_file_has_parent(base, NULL)) {
        g_autofree char *down = g_file_get_relative_path(base, file);
        if (down)
            return g_strconcat(up->str, down, NULL);
        g_string_append(up, "../");
        g_autoptr(GFile) parent = g_file_get_parent(base);
        g_set_object(&base, parent);
    }
    return g_strdup(path);
}

char *takt_measured_file_name(TaktDocument *document, const char *path)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(path != NULL, NULL);

    const char *folder = takt_document_get_traces(document).folder;
    return folder ? relative_path(folder, path) : g_strdup(path);
}

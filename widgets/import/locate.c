/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/locate.h"

#include "model/edit/missing-traces.h"
#include "widgets/common/file-chooser.h"

#include <glib/gi18n.h>

/* It is kept on the window, since the button may go while the chooser is up. */
typedef struct {
    TaktWorkspace *workspace; /* weak */
    char *file;
} Search;

static void free_search(gpointer data)
{
    Search *search = data;
    g_clear_weak_pointer(&search->workspace);
    g_free(search->file);
    g_free(search);
}

static void on_chosen(const char *path, gpointer window)
{
    Search *search = g_object_steal_data(window, "trace-search");
    if (search && path && search->workspace && g_utf8_validate(path, -1, NULL))
        takt_relocate_trace(takt_workspace_get_document(search->workspace), search->file, path);
    else if (search && path && search->workspace)
        takt_workspace_say(search->workspace,
                           _("The file’s name is not UTF-8 text; rename the file"));
    g_clear_pointer(&search, free_search);
}

static void on_clicked(GtkWidget *button, TaktWorkspace *workspace)
{
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(button));
    Search *search = g_new0(Search, 1);
    g_set_weak_pointer(&search->workspace, workspace);
    search->file = g_strdup(g_object_get_data(G_OBJECT(button), "file"));
    g_object_set_data_full(G_OBJECT(window), "trace-search", search, free_search);
    g_autofree char *name = g_path_get_basename(search->file);
    g_autofree char *title = g_strdup_printf(_("Locate “%s”"), name);
    TaktFileRequest request = {
        .title = title,
        .folder = takt_document_get_traces(takt_workspace_get_document(workspace)).folder};
    takt_file_chooser_open(window, &request, on_chosen, window);
}

GtkWidget *takt_locate_button_new(TaktWorkspace *workspace, const TaktProblem *problem)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);
    g_return_val_if_fail(problem != NULL, NULL);

    char *file = takt_missing_trace(takt_workspace_get_document(workspace), problem->element,
                                    problem->attribute);
    if (!file)
        return NULL;
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Locate…"), "halign", GTK_ALIGN_START, NULL);
    g_object_set_data_full(G_OBJECT(button), "file", file, g_free);
    g_signal_connect_object(button, "clicked", G_CALLBACK(on_clicked), workspace, 0);
    return button;
}

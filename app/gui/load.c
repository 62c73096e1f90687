/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/load.h"

#include "model/base/error.h"
#include "model/import/record.h"
#include "model/storage/storage.h"
#include "solvers/advice/concurrency.h"

#include <glib/gi18n.h>

void takt_loaded_free(TaktLoaded *loaded)
{
    g_clear_object(&loaded->document);
    g_clear_pointer(&loaded->table, takt_table_free);
    g_free(loaded);
}

/* Such as "*.[cC][sS][vV];*.[tT]...". */
static char *patterns_of(TaktFileKind kind)
{
    g_auto(GStrv) endings = takt_file_endings(kind);
    GString *patterns = g_string_new(NULL);
    for (GStrv ending = endings; *ending; ending++) {
        g_string_append(patterns, patterns->len ? ";*." : "*.");
        for (const char *at = *ending; *at; at++)
            g_string_append_printf(patterns, "[%c%c]", *at, g_ascii_toupper(*at));
    }
    return g_string_free(patterns, FALSE);
}

void takt_load_choose(GtkWidget *parent, const char *folder, TaktFileChosen chosen, gpointer data)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));

    const char *own = "*.takt;*.pam";
    g_autofree char *graphs = patterns_of(TAKT_FILE_GRAPH), *tables = patterns_of(TAKT_FILE_TABLE);
    g_autofree char *all = g_strjoin(";", own, graphs, tables, NULL);
    const TaktFileFilter filters[] = {
        {_("Documents, graphs and tables"), all},
        {_("Takt documents and PAMELA programs"), own},
        {_("Graphs: DOT, STG, WfFormat, SDF3, JMT"), graphs},
        {_("Tables of measured times"), tables},
        {_("All files"), "*"},
        {NULL},
    };
    TaktFileRequest request = {.title = _("Open a File"), .filters = filters, .folder = folder};
    takt_file_chooser_open(parent, &request, chosen, data);
}

/* Runs in a worker thread. A document that cannot be saved back to `file` must have no path. */
static TaktLoaded *load(GFile *file, GError **error)
{
    const char *path = g_file_peek_path(file);
    if (!path) {
        g_set_error_literal(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                            _("Only files on this computer can be opened. Copy it here first."));
        return NULL;
    }
    g_autoptr(TaktLoaded) loaded = g_new0(TaktLoaded, 1);
    TaktFileKind kind = takt_file_kind(path);
    g_autoptr(TaktImport) import =
        kind == TAKT_FILE_GRAPH ? takt_import_load(path, NULL, error) : NULL;
    if (import) {
        takt_concurrency_note(import);
        takt_import_record(import);
        *loaded = (TaktLoaded){.document = g_object_ref(import->document), .is_imported = TRUE};
    } else if (kind == TAKT_FILE_TABLE) {
        loaded->table = takt_table_open(path, NULL, error);
    } else if (kind == TAKT_FILE_DOCUMENT) {
        loaded->document = takt_document_load(path, error);
    }
    return loaded->document || loaded->table ? g_steal_pointer(&loaded) : NULL;
}

static void load_in_thread(GTask *task, gpointer file, gpointer data, GCancellable *cancellable)
{
    GError *error = NULL;
    TaktLoaded *loaded = load(file, &error);
    if (!g_task_set_return_on_cancel(task, FALSE)) {
        g_clear_pointer(&loaded, takt_loaded_free);
        g_clear_error(&error);
    } else if (loaded) {
        g_task_return_pointer(task, loaded, (GDestroyNotify)takt_loaded_free);
    } else {
        g_task_return_error(task, error);
    }
}

void takt_load_async(GFile *file, GCancellable *cancellable, GAsyncReadyCallback done,
                     gpointer data)
{
    g_return_if_fail(file != NULL);

    g_autoptr(GTask) task = g_task_new(file, cancellable, done, data);
    g_task_set_return_on_cancel(task, TRUE);
    g_task_run_in_thread(task, load_in_thread);
}

TaktLoaded *takt_load_finish(GAsyncResult *result, GError **error)
{
    g_return_val_if_fail(result != NULL, NULL);

    return g_task_propagate_pointer(G_TASK(result), error);
}

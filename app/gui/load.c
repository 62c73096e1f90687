/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/load.h"

#include "model/base/error.h"
#include "model/base/file.h"
#include "model/import/piped.h"
#include "model/import/record.h"
#include "model/storage/storage.h"
#include "solvers/advice/concurrency.h"

#include <glib/gi18n.h>

void takt_loaded_free(TaktLoaded *loaded)
{
    g_clear_object(&loaded->document);
    g_clear_pointer(&loaded->table, takt_table_free);
    g_free(loaded->log);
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
    g_autofree char *others = patterns_of(TAKT_FILE_LOG),
                    *logs = g_strjoin(";", tables, others, "*.json", NULL);
    g_autofree char *all = g_strjoin(";", own, graphs, logs, NULL);
    const TaktFileFilter filters[] = {
        {_("Documents, graphs, tables and logs"), all},
        {_("Takt documents and PAMELA programs"), own},
        {_("Graphs: DOT, STG, WfFormat, SDF3, JMT"), graphs},
        {_("Tables of measured times"), tables},
        {_("Logs: tables, Chrome, OpenTelemetry, XES, Nextflow"), logs},
        {_("All files"), "*"},
        {NULL},
    };
    TaktFileRequest request = {.title = _("Open a File"), .filters = filters, .folder = folder};
    takt_file_chooser_open(parent, &request, chosen, data);
}

static TaktLoaded take_import(TaktImport *import)
{
    takt_concurrency_note(import);
    takt_import_record(import);
    return (TaktLoaded){.document = g_object_ref(import->document), .is_imported = TRUE};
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
        *loaded = take_import(import);
    } else if (kind == TAKT_FILE_TABLE) {
        loaded->table = takt_table_open(path, NULL, error);
    } else if (kind == TAKT_FILE_LOG) {
        loaded->log = g_strdup(path);
    } else if (kind == TAKT_FILE_DOCUMENT) {
        loaded->document = takt_document_load(path, error);
    }
    return loaded->document || loaded->table || loaded->log ? g_steal_pointer(&loaded) : NULL;
}

/* A document names its table, so one from a pipe needs a file that lasts. */
static GFile *keep_table(const GString *data, GError **error)
{
    g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "takt", "piped", NULL);
    g_autofree char *sum =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, data->str, (gssize)data->len);
    g_autofree char *path = g_strdup_printf("%s/times-%.12s.csv", folder, sum);
    g_mkdir_with_parents(folder, 0700);
    return takt_file_write(path, data->str, data->len, error) ? g_file_new_for_path(path) : NULL;
}

static TaktLoaded *load_piped(GInputStream *stream, const char *folder, GCancellable *cancellable,
                              GError **error)
{
    g_autoptr(GString) data = takt_piped_read(stream, cancellable, error);
    if (!data)
        return NULL;
    TaktFileKind kind = takt_piped_kind(data->str, data->len);
    if (kind == TAKT_FILE_TABLE || kind == TAKT_FILE_LOG) {
        g_autoptr(GFile) file = keep_table(data, error);
        return file ? load(file, error) : NULL;
    }
    g_autoptr(TaktLoaded) loaded = g_new0(TaktLoaded, 1);
    g_autofree char *name = g_build_filename(folder, "<stdin>", NULL);
    g_autoptr(TaktImport) import =
        kind == TAKT_FILE_GRAPH ? takt_import_parse(data->str, data->len, name, NULL, error) : NULL;
    if (import)
        *loaded = take_import(import);
    else if (kind == TAKT_FILE_DOCUMENT)
        loaded->document = takt_document_parse_piped(data->str, data->len, "<stdin>", error);
    if (!loaded->document)
        return NULL;
    takt_document_set_path(loaded->document, NULL);
    takt_document_set_folder(loaded->document, folder);
    takt_document_set_modified(loaded->document, TRUE); /* there is no other copy */
    return g_steal_pointer(&loaded);
}

static void load_in_thread(GTask *task, gpointer source, gpointer folder, GCancellable *cancellable)
{
    GError *error = NULL;
    TaktLoaded *loaded =
        G_IS_FILE(source) ? load(source, &error) : load_piped(source, folder, cancellable, &error);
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

void takt_load_piped_async(GInputStream *stream, const char *folder, GCancellable *cancellable,
                           GAsyncReadyCallback done, gpointer data)
{
    g_return_if_fail(G_IS_INPUT_STREAM(stream) && folder != NULL);

    g_autoptr(GTask) task = g_task_new(stream, cancellable, done, data);
    g_task_set_task_data(task, g_strdup(folder), g_free);
    g_task_set_return_on_cancel(task, TRUE);
    g_task_run_in_thread(task, load_in_thread);
}

TaktLoaded *takt_load_finish(GAsyncResult *result, GError **error)
{
    g_return_val_if_fail(result != NULL, NULL);

    return g_task_propagate_pointer(G_TASK(result), error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/table-task.h"

#include "model/edit/clipboard.h"
#include "model/import/table-plan.h"

#include <glib/gi18n.h>

static void survey(TaktTableTask *task, TaktTable *table, const char *key, const char *column,
                   GStrv clauses)
{
    if (task->figures && !g_cancellable_is_cancelled(table->cancellable))
        g_hash_table_insert(
            task->figures, g_strdup(key),
            takt_table_survey(table, column, (const char *const *)clauses, task->time_unit));
}

static void survey_columns(TaktTableTask *task, TaktTable *table)
{
    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(table, NULL, &plan);
    g_auto(GStrv) columns = takt_table_offer(table, &plan);
    for (guint i = 0; columns[i] && i < TAKT_MAX_SURVEYED; i++)
        survey(task, table, columns[i], columns[i], task->clauses);
}

static gboolean list_names(TaktTableTask *task, TaktTable *table, GError **error)
{
    if (!*task->named[0] || !*task->named[1])
        return takt_fail(error, TAKT_ERROR_INVALID, _("choose the columns of names and of times"));
    g_autoptr(GString) left_out = g_string_new(NULL);
    g_autoptr(GPtrArray) all = takt_table_names(
        table, task->named[0], task->named[1], (const char *const *)task->clauses, left_out, error);
    task->stations = all ? g_new0(char *, all->len + 1) : NULL;
    for (guint i = 0; all && i < all->len; i++) {
        const TaktNamedRows *rows = all->pdata[i];
        task->stations[i] = g_strdup(rows->name);
        survey(task, table, rows->name, task->named[1], rows->clauses);
    }
    return all != NULL;
}

gboolean takt_table_task_open(gpointer data, const TaktRun *control, GError **error)
{
    TaktTableTask *task = data;
    g_autoptr(TaktQuery) query = takt_query_new(NULL, (const char *const *)task->clauses, error);
    task->table = query ? takt_table_open(task->path, query, error) : NULL;
    return task->table != NULL;
}

gboolean takt_table_task_run(gpointer data, const TaktRun *control, GError **error)
{
    g_return_val_if_fail(control != NULL, FALSE);

    TaktTableTask *task = data;
    if (!task->is_table)
        return takt_log_task_run(task, NULL, NULL, control, error);
    const char *const *clauses = (const char *const *)task->clauses;
    if (!g_utf8_validate(task->path, -1, NULL))
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("a document cannot name a file whose name is not UTF-8; rename it"));
    g_autoptr(TaktQuery) query = takt_query_new(NULL, clauses, error);
    g_autoptr(TaktTable) table = query ? takt_table_open(task->path, query, error) : NULL;
    if (!table)
        return FALSE;
    table->cancellable = control->cancellable;

    if (task->log)
        return takt_log_task_run(task, table, query, control, error);
    if (task->survey)
        task->figures = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (!task->named)
        survey_columns(task, table);
    else if (!list_names(task, table, error))
        return FALSE;
    if (task->names && !*task->names)
        return TRUE;
    const TaktNamedColumns named = {task->named ? task->named[0] : NULL,
                                    task->named ? task->named[1] : NULL};
    const TaktTableImport request = {.file = task->path,
                                     .clauses = clauses,
                                     .time_unit = task->time_unit,
                                     .names = (const char *const *)task->names,
                                     .sample = g_str_equal(task->function, "sample"),
                                     .named = task->named ? &named : NULL};
    task->import = takt_import_table(table, &request, error);
    return task->import != NULL;
}

void takt_table_task_free(gpointer data)
{
    TaktTableTask *task = data;
    g_free(task->path);
    g_strfreev(task->clauses);
    g_free(task->time_unit);
    g_strfreev(task->names);
    g_strfreev(task->log);
    g_strfreev(task->named);
    g_free(task->item);
    g_clear_pointer(&task->keys, g_ptr_array_unref);
    g_strfreev(task->stations);
    g_clear_pointer(&task->table, takt_table_free);
    g_clear_pointer(&task->figures, g_hash_table_unref);
    g_clear_pointer(&task->import, takt_import_free);
    g_clear_pointer(&task->discovery, takt_discovery_free);
    g_free(task);
}

GPtrArray *takt_table_import_merge(const TaktImport *import, TaktDocument *document, GError **error)
{
    g_return_val_if_fail(import != NULL, NULL);
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    TaktDocument *source = import->document;
    takt_layout_pin(source);
    g_autofree char *piece =
        takt_clipboard_copy(source, takt_document_list(source, TAKT_ELEMENT_STATION));
    TaktElement *root = takt_document_get_root(document);
    const char *items = takt_element_peek(takt_document_get_body(source), "items");
    takt_document_begin(document, _("Add Measured Stations"));
    if (!takt_element_peek(root, "time-unit"))
        takt_document_set(document, root, "time-unit",
                          takt_element_peek(takt_document_get_root(source), "time-unit"));
    if (items && takt_document_list(document, TAKT_ELEMENT_STATION)->len == 0)
        takt_document_set(document, takt_document_get_body(document), "items", items);
    GPtrArray *added = takt_clipboard_paste(document, piece, NULL, error);
    if (added)
        takt_document_commit(document);
    else
        takt_document_rollback(document);
    return added;
}

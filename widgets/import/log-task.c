/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog's attempt to make a model of a log. */
#include "widgets/import/table-task.h"

#include "model/log/formats.h"
#include "model/log/rows.h"

#include <glib/gi18n.h>

static gboolean check_columns(const TaktTableTask *task, const TaktLogColumns *log, GError **error)
{
    if (task->layout == TAKT_LOG_EVENTS && !(*log->item && *log->station && *log->event &&
                                             *log->timestamp && *log->entry && *log->exit))
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("choose the log’s four columns, and its events for entry and exit"));
    return task->layout != TAKT_LOG_ACTIVITIES || *log->start ||
           takt_fail(error, TAKT_ERROR_INVALID, _("choose the log’s column of starts"));
}

/* The model's stations in their order, and then the log's others. */
static void list_stations(TaktTableTask *task, const TaktLog *log, const char *const *used)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    if (used)
        g_strv_builder_addv(names, (const char **)used);
    for (guint i = 0; i < log->names->len; i++)
        if (!used || !g_strv_contains(used, log->names->pdata[i]))
            g_strv_builder_add(names, log->names->pdata[i]);
    task->stations = g_strv_builder_end(names);
}

static gboolean discover(TaktTableTask *task, const TaktLog *log, const TaktLoggedTimes *times,
                         const TaktRun *control, GError **error)
{
    const TaktDiscoveryOptions options = {(const char *const *)task->names, task->time_unit, times};
    task->discovery = takt_discover(log, &options, control, error);
    list_stations(task, log,
                  task->discovery ? (const char *const *)task->discovery->stations : NULL);
    task->import = task->discovery ? g_steal_pointer(&task->discovery->import) : NULL;
    return task->import != NULL;
}

gboolean takt_log_task_run(TaktTableTask *task, TaktTable *table, const TaktQuery *query,
                           const TaktRun *control, GError **error)
{
    g_return_val_if_fail(task != NULL && control != NULL, FALSE);

    const char *const *chosen = (const char *const *)task->names;
    if (chosen && !*chosen)
        return TRUE;
    if (!table) {
        task->keys = g_ptr_array_new_with_free_func(g_free);
        const TaktLogOptions options = {NULL, task->item, chosen, control->cancellable, task->keys};
        g_autoptr(TaktLog) log = takt_log_load(task->path, &options, error);
        return log && discover(task, log, NULL, control, error);
    }
    const TaktLogColumns columns = takt_log_columns_from(task->log);
    const TaktLogColumns *given = task->layout == TAKT_LOG_NEXTFLOW ? NULL : &columns;
    if (!check_columns(task, &columns, error))
        return FALSE;
    g_autoptr(TaktLog) log = takt_log_read_table(table, given, query, chosen, error);
    const TaktLoggedTimes times = {task->function, task->path, &columns,
                                   (const char *const *)task->clauses};
    if (log)
        return discover(task, log, task->function ? &times : NULL, control, error);
    /* Nextflow's reader asks for a choice of processes, so they have to be offered. */
    log = given ? NULL : takt_log_read_table(table, NULL, query, (const char *[]){NULL}, NULL);
    if (log)
        list_stations(task, log, NULL);
    return FALSE;
}

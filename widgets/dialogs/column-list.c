/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/column-list.h"

#include "model/table/table.h"
#include "widgets/workspace/job.h"

#include <glib/gi18n.h>

struct TaktColumnList {
    TaktField *field;
    TaktJob *job;
};

typedef struct {
    char *path;
    GStrv clauses;
    TaktTable *table; /* the outcome, or NULL */
} Task;

TaktColumnList *takt_column_list_new(TaktField *field)
{
    g_return_val_if_fail(TAKT_IS_FIELD(field), NULL);

    TaktColumnList *list = g_new(TaktColumnList, 1);
    *list = (TaktColumnList){.field = field, .job = takt_job_new()};
    return list;
}

void takt_column_list_free(TaktColumnList *list)
{
    takt_job_cancel(list->job);
    g_object_unref(list->job);
    g_free(list);
}

/* The chosen column keeps its spelling, be that its name, its number or, if it is the only one,
 * nothing. `table` may be NULL. */
static void offer(TaktField *field, const TaktTable *table, const char *chosen)
{
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    g_autoptr(GStrvBuilder) titles = g_strv_builder_new();
    guint index = 0;
    gboolean found = table && chosen && takt_table_find(table, chosen, &index, NULL);
    if (!found && chosen && !*chosen) {
        g_strv_builder_add(values, "");
        g_strv_builder_add(titles, _("Choose…"));
    }
    for (guint i = 0; table && i < table->n_columns; i++) {
        g_autofree char *reference = takt_table_reference(table, i);
        g_autofree char *title = takt_table_title(table, i);
        g_strv_builder_add(values, found && i == index ? chosen : reference);
        g_strv_builder_add(titles, title);
    }
    g_auto(GStrv) value_list = g_strv_builder_end(values);
    g_auto(GStrv) title_list = g_strv_builder_end(titles);
    takt_field_set_choices(field, (const char *const *)value_list, (const char *const *)title_list);
    takt_field_load(field, chosen);
}

/* Whoever checks the time says what is wrong with the file. */
static gboolean read_headings(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    g_autoptr(TaktQuery) hints = takt_query_new(NULL, (const char *const *)task->clauses, NULL);
    task->table = takt_table_open(task->path, hints, NULL);
    return TRUE;
}

static void on_read(gpointer data, const GError *error, gpointer owner)
{
    const TaktColumnList *list = owner;
    g_autofree char *chosen = g_strdup(takt_field_get(list->field));
    offer(list->field, ((Task *)data)->table, chosen);
}

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    g_free(task->path);
    g_strfreev(task->clauses);
    g_clear_pointer(&task->table, takt_table_free);
}

void takt_column_list_load(TaktColumnList *list, TaktDocument *document, const TaktTimeParts *parts,
                           const char *chosen)
{
    g_return_if_fail(list != NULL);
    g_return_if_fail(TAKT_IS_DOCUMENT(document));
    g_return_if_fail(parts != NULL);

    offer(list->field, NULL, chosen);
    TaktTraceContext traces = takt_document_get_traces(document);
    Task *task = g_new(Task, 1);
    *task = (Task){.path = takt_trace_path(&traces, parts->args[0]),
                   .clauses = takt_time_parts_clauses(parts)};
    takt_job_start(list->job, read_headings, on_read, task, free_task, list);
}

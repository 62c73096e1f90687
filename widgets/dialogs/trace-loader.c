/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/trace-loader.h"

#include "model/evaluated/model.h"
#include "widgets/common/input.h"
#include "widgets/workspace/job.h"

struct TaktTraceLoader {
    TaktDocument *document;
    TaktJob *job;
    GHashTable *asked; /* each time that was given to the job, after its unit */
    void (*on_read)(gpointer owner);
    gpointer owner;
};

typedef struct {
    TaktDocument *document;
    GPtrArray *times;
} Task;

TaktTraceLoader *takt_trace_loader_new(TaktDocument *document, void (*on_read)(gpointer owner),
                                       gpointer owner)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(on_read != NULL, NULL);

    TaktTraceLoader *loader = g_new(TaktTraceLoader, 1);
    *loader =
        (TaktTraceLoader){.document = g_object_ref(document),
                          .job = takt_job_new(),
                          .asked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                          .on_read = on_read,
                          .owner = owner};
    return loader;
}

void takt_trace_loader_free(TaktTraceLoader *loader)
{
    takt_job_cancel(loader->job);
    g_object_unref(loader->job);
    g_hash_table_unref(loader->asked);
    g_object_unref(loader->document);
    g_free(loader);
}

/* The cache keeps a table's faults as it keeps its times. */
static gboolean read_times(gpointer data, const TaktRun *control, GError **error)
{
    const Task *task = data;
    g_autoptr(TaktScope) parameters = takt_document_parameters(task->document);
    for (guint i = 0; i < task->times->len && takt_run_continues(control, NULL); i++) {
        g_auto(TaktDistribution) time = {0};
        takt_document_evaluate_time(task->document, parameters, task->times->pdata[i], &time, NULL);
    }
    return TRUE;
}

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    g_object_unref(task->document);
    g_ptr_array_unref(task->times);
}

static void on_done(gpointer task, const GError *error, gpointer owner)
{
    const TaktTraceLoader *loader = owner;
    loader->on_read(loader->owner);
}

gboolean takt_trace_loader_request(TaktTraceLoader *loader, const GPtrArray *times,
                                   const char *time_unit)
{
    g_return_val_if_fail(loader != NULL, FALSE);
    g_return_val_if_fail(times != NULL, FALSE);

    /* A reading is never abandoned for another: it would still hold the cache. */
    if (takt_job_is_busy(loader->job))
        return FALSE;
    g_autoptr(GPtrArray) unread = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < times->len; i++)
        if (takt_input_names_table(times->pdata[i]) &&
            g_hash_table_add(loader->asked,
                             g_strconcat(time_unit ? time_unit : "", "\n", times->pdata[i], NULL)))
            g_ptr_array_add(unread, g_strdup(times->pdata[i]));
    if (unread->len == 0)
        return TRUE;
    Task *task = g_new(Task, 1);
    *task = (Task){takt_document_copy(loader->document), g_steal_pointer(&unread)};
    takt_document_set(task->document, takt_document_get_root(task->document), "time-unit",
                      time_unit);
    takt_job_start(loader->job, read_times, on_done, task, free_task, loader);
    return FALSE;
}

gboolean takt_trace_loader_is_busy(const TaktTraceLoader *loader)
{
    g_return_val_if_fail(loader != NULL, FALSE);

    return takt_job_is_busy(loader->job);
}

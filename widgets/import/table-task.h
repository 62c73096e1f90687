/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One attempt to import a table, made off the main thread after each choice in the dialog. */
#pragma once

#include "model/import/measured.h"
#include "solvers/discover/discover.h"
#include "widgets/workspace/job.h"

typedef struct {
    char *path;
    GStrv clauses;
    char *time_unit;
    GStrv names; /* NULL for all of a log's stations */
    GStrv log;   /* as in TaktLogColumns, empty where unchosen; NULL for columns of times */
    TaktLogLayout layout;
    gboolean is_table;    /* else a log in another format */
    const char *function; /* "trace" or "sample"; NULL for a log's work alone */
    char *item;           /* the argument that names the items of a log that is no table, or NULL */
    GStrv named;          /* as in TaktNamedColumns, for a station for each name; else NULL */
    gboolean survey;      /* work out the figures of all that is on offer */
    /* Outcomes; there may be stations despite an error. */
    TaktTable *table;
    GStrv stations;
    GPtrArray *keys;     /* what `item` may be, or NULL */
    GHashTable *figures; /* a column or name to a text, after a survey */
    TaktImport *import;
    TaktDiscovery *discovery; /* of a log, without its import */
} TaktTableTask;

gboolean takt_table_task_run(gpointer data, const TaktRun *control, GError **error);
void takt_table_task_free(gpointer data);

/* Opens the table with the clauses, and does nothing else. */
gboolean takt_table_task_open(gpointer data, const TaktRun *control, GError **error);

/* log-task.c. `table` and `query` are NULL for a log that is no table. */
gboolean takt_log_task_run(TaktTableTask *task, TaktTable *table, const TaktQuery *query,
                           const TaktRun *control, GError **error);

/* Adds the imported stations to a pipeline as one undo step, and returns the new elements. */
GPtrArray *takt_table_import_merge(const TaktImport *import, TaktDocument *document,
                                   GError **error);

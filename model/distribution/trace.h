/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measured times: one column of a table file, and a cache of those that were read. */
#pragma once

#include "model/table/tally.h"

/* Immutable and shared. */
typedef struct {
    char *file; /* as the document names it */
    double *values;
    gsize length; /* at least 1 */
    double mean;
    double sd;
    char *warning;          /* about what was skipped or assumed, or NULL */
    TaktTally tally;        /* what the warning counts */
    char *remarks;          /* and what else it says, or NULL */
    double inferred_factor; /* see TaktTimes */
    double undone_factor;   /* the one that takt_trace_unconverted() took out, or 0 */
} TaktTrace;

/* Takes `values` over. */
TaktTrace *takt_trace_new(const char *file, double *values, gsize length);

/* If `scale` does by hand what an inferred unit did, a trace of the file's own numbers; else NULL.
 */
TaktTrace *takt_trace_unconverted(const TaktTrace *trace, double scale);

TaktTrace *takt_trace_ref(TaktTrace *trace);
void takt_trace_unref(TaktTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTrace, takt_trace_unref)

/* Safe to share between threads. A file is read again when its size or date changes. */
typedef struct TaktTraceCache TaktTraceCache;

TaktTraceCache *takt_trace_cache_new(void);
TaktTraceCache *takt_trace_cache_ref(TaktTraceCache *cache);
void takt_trace_cache_unref(TaktTraceCache *cache);

/* The cache holds tables open, with their rows, for the next station that reads one. This frees
 * them, and keeps the traces. */
void takt_trace_cache_close_tables(TaktTraceCache *cache);

/* What a document contributes to the reading of its traces. Any field may be NULL. */
typedef struct {
    TaktTraceCache *cache;
    const char *folder;
    const char *time_unit;
} TaktTraceContext;

/* `column` is a name, a number from 1 as text, or NULL if the file has only one. `clauses` are
 * those of model/table/query.h, and may be NULL. */
TaktTrace *takt_trace_select(const TaktTraceContext *context, const char *file, const char *column,
                             const char *const *clauses, GError **error);

/* Where the file that a document names is to be found. */
char *takt_trace_path(const TaktTraceContext *context, const char *file);

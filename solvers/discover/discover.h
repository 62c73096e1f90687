/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the log of a run to a model that is checked against it. */
#pragma once

#include "model/log/columns.h"
#include "model/log/log.h"
#include "solvers/discover/reproduction.h"

/* For stations that take their times from a table of entries and exits, as they stand there. */
typedef struct {
    const char *function; /* "trace" or "sample" */
    const char *file;     /* as the document is to name it */
    const TaktLogColumns *columns;
    const char *const *clauses; /* may be NULL */
} TaktLoggedTimes;

typedef struct {
    const char *const *stations;  /* the names to keep; NULL or empty for all but the stores */
    const char *time_unit;        /* the document's, or NULL for one that suits the log */
    const TaktLoggedTimes *times; /* or NULL for distributions of the work alone */
    /* The model is to have `stations` in their order, and no others. Then the log's arrivals are
     * one only if the first name is "arrivals". */
    gboolean is_exact;
} TaktDiscoveryOptions;

typedef struct {
    TaktImport *import;
    TaktReproduction *reproduction; /* NULL if the log has too few items, or after `failure` */
    GError *failure;                /* why the model cannot be run or compared, or NULL */
    GStrv stations;                 /* those of the log that the model has, upstream first */
} TaktDiscovery;

/* Of `control`, the cancellable counts. Errors name the log. */
TaktDiscovery *takt_discover(const TaktLog *log, const TaktDiscoveryOptions *options,
                             const TaktRun *control, GError **error);
void takt_discovery_free(TaktDiscovery *discovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktDiscovery, takt_discovery_free)

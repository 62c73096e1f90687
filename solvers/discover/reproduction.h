/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a model reproduces the log that it was made of. It runs for as many items as the log has,
 * several times, and each run is measured as the log was. */
#pragma once

#include "model/import/record.h"
#include "solvers/core/metric.h"
#include "solvers/core/run.h"

/* Figures part if they differ by more: relatively for times, and in points for shares. */
#define TAKT_REPRODUCTION_LIMIT 0.05

typedef struct {
    char *station;    /* or NULL */
    const char *name; /* of the metric */
    double observed;
    TaktValue predicted; /* NAN for a station that the document no longer has */
    double scatter;      /* the sd of single runs */
    gboolean parts;
} TaktReproducedFigure;

typedef struct {
    GArray
        *figures; /* cycle time, latency or a workflow's makespan, and then the stations' shares */
    GPtrArray *warnings; /* sentences; none if the model reproduces the log */
    char *time_unit;     /* or NULL */
} TaktReproduction;

/* `import` has `observed` figures. Of `control`, the cancellable counts. A model that
 * cannot be run is an error. */
TaktReproduction *takt_reproduce(const TaktImport *import, const TaktRun *control, GError **error);
void takt_reproduction_free(TaktReproduction *reproduction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktReproduction, takt_reproduction_free)

/* reproduction-words.c */
void takt_reproduction_warn(TaktReproduction *reproduction, const TaktImport *import, guint items);

enum {
    TAKT_REPRODUCTION_TITLE,
    TAKT_REPRODUCTION_OBSERVED,
    TAKT_REPRODUCTION_PREDICTED,
    TAKT_REPRODUCTION_DIFFERENCE,
    TAKT_REPRODUCTION_COLUMNS
};

typedef struct {
    char *cells[TAKT_REPRODUCTION_COLUMNS];
    gboolean parts;
    gboolean is_heading;
} TaktReproductionRow;

/* For people: a row for each time and each station. */
GArray *takt_reproduction_rows(const TaktReproduction *reproduction);

/* What to say in place of warnings: if there are none, and if the model could not be run. */
const char *takt_reproduction_success_text(void);
char *takt_reproduction_failure_text(const GError *failure);

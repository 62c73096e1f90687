/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one reader of measured times, behind trace(), sample(), fitting and importing. */
#pragma once

#include "model/table/table.h"

#define TAKT_MAX_TIMES 50000000
#define TAKT_MAX_EVENTS 4000000

typedef struct {
    GArray *values;               /* doubles, in the order of the rows or entries; at least one */
    const TaktTimeUnit *unit;     /* of the values, or NULL if nothing says */
    const TaktTimeUnit *row_unit; /* the first in a column of units, or NULL */
    gboolean needs_unit;          /* the cells had units or were dates, rather than bare numbers */
    double inferred_factor; /* by which a unit that was not plainly stated changed them, or 1 */
    GString *warning;       /* sentences about what was skipped or assumed; may be empty */
    TaktTally tally;        /* what the first of those sentences count */
    gsize remarks;          /* where the others start */
    GHashTable *summaries;  /* the set of labels of the rows that were left out as such */
} TaktTimes;

/* Converts to `unit`. If that is NULL, the values keep the first unit that the file states.
 * Finding no times at all is TAKT_ERROR_UNSUPPORTED. */
TaktTimes *takt_times_read(TaktTable *table, const TaktQuery *query, const TaktTimeUnit *unit,
                           GError **error);
void takt_times_free(TaktTimes *times);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTimes, takt_times_free)

double takt_times_mean(const TaktTimes *times);

/* For the two readers below. */
void takt_times_warn(TaktTimes *times, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The decimal mark of a column whose cells all fit both, such as the one in `row`. */
gboolean takt_times_settle_decimal(TaktTimes *times, const TaktTable *table, const TaktRow *row,
                                   guint column, TaktDecimal *decimal, GError **error);

/* Row by row, of the columns from `first` to `last`. */
gboolean takt_times_read_column(TaktTimes *times, TaktTable *table, const TaktQuery *query,
                                guint first, guint last, GError **error);

/* `bare` is the unit of numbers that have none, or NULL. */
gboolean takt_times_read_events(TaktTimes *times, TaktTable *table, const TaktQuery *query,
                                guint column, const TaktTimeUnit *bare, GError **error);

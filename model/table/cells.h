/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the numbers in the first rows of a column are like. */
#pragma once

#include "model/table/table.h"

typedef struct {
    guint count;
    double low, high;
    gboolean whole, units;
    gboolean counting;   /* each is 1 more than the last */
    gboolean recounting; /* or starts again, at 0 or 1 */
    gboolean labelled;   /* words stand among them */
    gboolean sorted;     /* none is less than the last, and most are more */
    gboolean increasing; /* on the whole, as the timestamps of several machines are */
} TaktCells;

/* In seconds if the cell has a unit, which then sets `units` (it may be NULL). NAN for no number.
 */
double takt_cells_value(const TaktTable *table, guint row, guint column, gboolean *units);
double takt_cells_value_of(const TaktTable *table, const char *cell, gboolean *units);

/* Without the rows of totals. */
TaktCells takt_cells_examine(const TaktTable *table, guint column);

/* The range of all columns with that role, and whether they are whole. Its count is of columns. */
TaktCells takt_cells_examine_all(const TaktTable *table, TaktColumnRole role);

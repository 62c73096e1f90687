/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cell cursor for a GtkColumnView of TaktCells, which by itself knows only rows. A range is the
 * selected rows, in the columns that are marked `in_range`. */
#pragma once

#include "widgets/table/cell.h"

void takt_cursor_attach(GtkColumnView *view);

/* The link between a column of the view and what it holds. It takes the reference. */
void takt_cursor_set_column(GtkColumnViewColumn *shown, TaktColumn *column);

/* NULL past the last. */
TaktColumn *takt_cursor_get_column(GtkColumnView *view, guint position);

/* The cell that has the keyboard, itself or in its editor; or NULL. */
TaktCell *takt_cursor_get_cell(GtkColumnView *view);

/* The cell that is seen at this point, or NULL. */
TaktCell *takt_cursor_pick(GtkColumnView *view, double x, double y);

/* Puts the cursor in the first column, if it is in none. */
void takt_cursor_ensure(GtkColumnView *view);

/* Moves the cursor to the cell. The range shrinks to its column, or with `extend` reaches to it. */
void takt_cursor_put(GtkColumnView *view, TaktCell *cell, gboolean extend);

/* Widens the range to all columns. */
void takt_cursor_span_row(GtkColumnView *view);

/* The cell `step` (1 or -1) columns on from the cursor's `cell`, or NULL. With `wrap`, a row's end
 * leads to the next row. */
TaktCell *takt_cursor_neighbour(GtkColumnView *view, TaktCell *cell, int step, gboolean wrap);

/* The cell under the cursor's `cell`, or NULL. */
TaktCell *takt_cursor_below(GtkColumnView *view, TaktCell *cell);

/* Sorts by the cursor's column. */
void takt_cursor_sort(GtkColumnView *view, GtkSortType order);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What can be done with the range of cells in a table that has the keyboard; see cursor.h. */
#pragma once

#include "widgets/table/cell.h"

/* The position of the cell's row in the view. */
guint takt_range_row_of(GtkColumnView *view, TaktCell *cell);

/* The whole table is copied with its titles. */
void takt_range_copy(GtkColumnView *view);
void takt_range_paste(GtkColumnView *view, const char *text);

/* Clears the values, as one undo step; a range with names in it deletes their rows. */
void takt_range_delete(GtkColumnView *view);

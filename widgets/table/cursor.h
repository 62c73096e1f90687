/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cell cursor for a GtkColumnView of TaktCells, which by itself knows only rows. */
#pragma once

#include "widgets/table/cell.h"

/* Handles the pointer and the keys for cells: Left and Right, editing, and sorting. */
void takt_cursor_attach(GtkColumnView *view);

/* The link between a column of the view and what it holds. It takes the reference. */
void takt_cursor_set_column(GtkColumnViewColumn *shown, TaktColumn *column);
TaktColumn *takt_cursor_get_column(GtkColumnView *view, guint position);

/* The cell that has the keyboard, itself or in its editor; or NULL. */
TaktCell *takt_cursor_get_cell(GtkColumnView *view);

/* Puts the cursor in the first column, if it is in none. */
void takt_cursor_ensure(GtkColumnView *view);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One cell of a table. It is only a line of text until it is edited, since a column view makes
 * cells for 200 rows at once.
 *
 * Signals: flagged (const char *reason)   while it is edited; NULL once the text is right again */
#pragma once

#include "widgets/table/column.h"

#define TAKT_TYPE_CELL (takt_cell_get_type())
G_DECLARE_FINAL_TYPE(TaktCell, takt_cell, TAKT, CELL, GtkWidget)

GtkWidget *takt_cell_new(TaktColumn *column);
TaktColumn *takt_cell_get_column(TaktCell *self);

/* NULL leaves the cell unused. */
void takt_cell_set_element(TaktCell *self, TaktElement *element);
TaktElement *takt_cell_get_element(TaktCell *self);
void takt_cell_refresh(TaktCell *self);

/* Opens an entry or a menu in the cell. `typed`, if not NULL, replaces the entry's text. */
void takt_cell_edit(TaktCell *self, const char *typed);
gboolean takt_cell_is_editing(TaktCell *self);

/* Stores what is being typed. FALSE if the cell stays open. */
gboolean takt_cell_confirm(TaktCell *self);

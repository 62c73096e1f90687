/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The row of the import dialog that says which of a log's columns is which. */
#pragma once

#include "model/log/columns.h"
#include "widgets/fields/field.h"

#include <gtk/gtk.h>

typedef struct TaktLogFields TaktLogFields;

/* Fills `row`, which owns the result, with what `guess` has. `table` must outlive it. `changed` is
 * called with `data` after the user's edits. */
TaktLogFields *takt_log_fields_new(GtkWidget *row, const TaktTable *table,
                                   const TaktLogGuess *guess, GCallback changed, gpointer data);

/* Shows the fields that the layout has. */
void takt_log_fields_show(TaktLogFields *fields, TaktLogLayout layout);

/* In the order of TaktLogColumns; empty where hidden or unchosen. */
GStrv takt_log_fields_get(const TaktLogFields *fields);

/* The chosen columns, for the preview. */
GStrv takt_log_fields_get_columns(const TaktLogFields *fields);

/* For a log that is no table: which of the arguments `keys` names the item. "" lets Takt guess. */
TaktField *takt_item_field_new(const GPtrArray *keys);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Between a spreadsheet's cells and the attributes of a document. */
#pragma once

#include "model/document/document.h"
#include "model/table/reading.h"

/* Whether the two differ in case at most. */
gboolean takt_sheet_same_word(const char *a, const char *b);

/* The choice that `cell` names, by its value or its label; or NULL. */
const char *takt_sheet_find_choice(const TaktAttribute *attribute, const char *cell);

/* Stores a cell, as part of the caller's undo step; an empty one unsets. `unit` is that of the
 * column, or NULL. */
gboolean takt_sheet_store(TaktDocument *document, TaktElement *element,
                          const TaktAttribute *attribute, const char *cell, TaktDecimal decimal,
                          const TaktTimeUnit *unit, GError **error);

/* A number as a spreadsheet in the user's language reads it. */
char *takt_sheet_number(double value);

/* A stored value as a cell that takt_sheet_store() reads back. */
char *takt_sheet_cell(const TaktAttribute *attribute, const char *value);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where in a table a block of cells is pasted. */
#pragma once

#include "model/document/document.h"

/* The range is the first `n_rows` of `elements` and the first `n_columns` of `attributes`. Both
 * lists go on to the table's end, for a block that is larger. */
typedef struct {
    TaktDocument *document;
    TaktElementType type;
    GPtrArray *elements;
    GPtrArray *attributes; /* NULL stands for a column that is only read */
    guint n_rows;
    guint n_columns;
} TaktSheetPlace;

/* With empty lists. */
TaktSheetPlace *takt_sheet_place_new(TaktDocument *document, TaktElementType type);
void takt_sheet_place_free(TaktSheetPlace *place);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktSheetPlace, takt_sheet_place_free)

/* Whether the attribute says which element a row is: a name, or an end of a link or credit. */
gboolean takt_sheet_is_name(const TaktAttribute *attribute);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which attribute each column of a pasted block stands for: by its heading, or else by its place.
 */
#pragma once

#include "model/table/reading.h"
#include "widgets/sheet/place.h"

typedef struct {
    const TaktAttribute *attribute; /* NULL if the column is left out */
    const TaktTimeUnit *unit;       /* as the heading states it, or NULL */
} TaktSheetField;

gboolean takt_sheet_has_headings(const TaktSheetPlace *place, const GPtrArray *block);

/* A TaktSheetField for each column. NULL if the block is wider than the table, or if its headings
 * leave a time in doubt. */
GArray *takt_sheet_find_fields(const TaktSheetPlace *place, const GPtrArray *block,
                               gboolean has_headings, GError **error);

/* The decimal mark that the columns of numbers agree on, if any. */
TaktDecimal takt_sheet_find_decimal(const GPtrArray *block, const GArray *fields);

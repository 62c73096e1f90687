/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A block of cells as spreadsheets put it on the clipboard: a line for each row, and tabs between.
 * Unlike in a table file, a blank row counts and nothing is a comment. */
#pragma once

#include <glib.h>

/* A GStrv of trimmed cells for each row. All are as wide as the widest; blank rows at the end are
 * dropped, unless that leaves none. */
GPtrArray *takt_block_parse(const char *text);

/* Appends the cell, quoted if need be, and then a tab or the end of the line. */
void takt_block_append(GString *text, const char *cell, gboolean ends_row);

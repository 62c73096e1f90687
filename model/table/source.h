/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a table's text comes from. Whatever is not delimited text is first turned into it, line for
 * row, in a temporary file. Errors name no place. */
#pragma once

#include "model/table/table.h"

/* Unpacks the table's stream, and converts a workbook or JSON; it then sets the delimiter. A format
 * that is not read is refused by name. */
gboolean takt_source_prepare(TaktTable *table, const TaktQuery *hints, GError **error);

/* Whether a file that starts so is a workbook, or JSON that holds a table. */
gboolean takt_source_is_table(const char *start, gsize length);

/* Appends text as a quoted cell of one line. */
void takt_source_append_text(GString *row, const char *text);

/* Each of these returns the converted text, and leaves the stream open. */

/* xlsx.c: with commas. It fills in the table's sheets. `sheet` may be NULL. */
FILE *takt_xlsx_convert(TaktTable *table, const char *sheet, GError **error);

/* benchmark-json.c: with commas. */
gboolean takt_benchmark_json_starts(const char *start, gsize length);
FILE *takt_benchmark_json_convert(FILE *stream, GError **error);

/* fixed-width.c: with tabs. NULL without an error if the columns are not of that kind. Unless
 * `blanks` are what parts them, only a rule under the header shows that they are. */
FILE *takt_fixed_width_convert(FILE *stream, gboolean blanks, GError **error);

/* foreign.c: fails if a file that starts so is of a known format that holds no table to be read. */
gboolean takt_foreign_check(const char *start, gsize length, GError **error);

/* The same text with tabs between its cells, if it is parted by “|” and some of its characters
 * have that byte too. Otherwise NULL, without an error. */
FILE *takt_double_byte_convert(FILE *stream, GError **error);

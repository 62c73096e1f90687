/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Splits a file into rows of cells, in constant memory. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

#define TAKT_MAX_ROW_BYTES (1 << 20)

/* The delimiter of a table with one column. A space stands for any run of blanks. */
#define TAKT_NO_DELIMITER '\x1f'

typedef struct {
    guint line; /* where the row starts, from 1 */
    guint n_cells;
    const char *const *cells; /* trimmed; UTF-8, or bytes in the file's code page */
    const char *comment;      /* for a comment, its text after the sign, and no cells */
    /* Of a line that starts like a comment, but has a number in a later cell: how many cells. It
     * comes as a comment if a blank follows the sign, and else as a row. */
    guint signed_cells;
    /* The cells as the file has them, if some were filled in or spelled out; else NULL. */
    const char *const *written;
} TaktRow;

/* The row is valid during the call. FALSE ends the scan: a failure if `error` was set. */
typedef gboolean (*TaktRowFunc)(const TaktRow *row, gpointer data, GError **error);

/* Calls `func` for every row that is not blank, from the start of `stream`. After a failure `line`
 * is its place, or 0. */
gboolean takt_scan_rows(FILE *stream, char delimiter, TaktRowFunc func, gpointer data, guint *line,
                        GError **error);

/* "" for a cell past the row's end. */
static inline const char *takt_row_cell(const TaktRow *row, guint index)
{
    return index < row->n_cells ? row->cells[index] : "";
}

static inline const char *takt_row_written_cell(const TaktRow *row, guint index)
{
    return row->written && index < row->n_cells ? row->written[index] : takt_row_cell(row, index);
}

/* One block, for g_free(). */
TaktRow *takt_row_copy(const TaktRow *row);

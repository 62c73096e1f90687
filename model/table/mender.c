/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/mender.h"

#include "model/base/error.h"
#include "model/table/cells.h"
#include "model/table/dates.h"
#include "model/table/groups.h"

#include <glib/gi18n.h>
#include <math.h>

#define ROWS_PER_CANCEL_CHECK 4096

/* The most lines that one row is joined from. */
#define MAX_PIECES 200

/* Less than one row in so many. */
#define RARE 5

/* How far, as a factor, a number may lie beyond the others of its column. */
#define REACH 1.5

typedef struct {
    TaktTable *table;
    gboolean strict;
    TaktRowFunc func;
    gpointer data;
    TaktTally tally;
    guint count;
    gboolean stopped;
    guint failed_line;
    GHashTable *stems;   /* of the first column's names, once needed */
    gboolean rare_signs; /* known with them */
    TaktCells *ranges;   /* of the columns, once needed */
    /* A short row waits for the next, which may be the rest of it. */
    TaktRow *held;
    guint pieces;
    gboolean after_short;
    GArray *dated; /* the columns whose cells are spelled out */
    GPtrArray *cells;
    GPtrArray *spellings; /* a GString for each of those columns */
    GString *group; /* the last name in `group_column`; NULL unless that names groups of rows */
    guint group_column;
} Mender;

static gboolean hand_over(Mender *mender, const TaktRow *row, GError **error)
{
    TaktRow spelled = *row;
    const char *group =
        mender->group ? takt_groups_fill(mender->table, mender->group_column, row, mender->group)
                      : NULL;
    if (mender->dated->len > 0 || group) {
        g_ptr_array_set_size(mender->cells, (int)row->n_cells);
        memcpy(mender->cells->pdata, row->cells, row->n_cells * sizeof(char *));
        spelled.cells = (const char *const *)mender->cells->pdata;
        spelled.written = row->cells;
    }
    if (group)
        mender->cells->pdata[mender->group_column] = (char *)group;
    for (guint i = 0; i < mender->dated->len; i++) {
        guint column = g_array_index(mender->dated, guint, i);
        GString *text = g_string_truncate(mender->spellings->pdata[i], 0);
        if (column < row->n_cells && takt_dates_spell(mender->table, row, column, text))
            mender->cells->pdata[column] = text->str;
    }
    mender->stopped = !mender->func(&spelled, mender->data, error);
    mender->failed_line = mender->stopped ? row->line : 0;
    return !mender->stopped;
}

/* Whether no text stands where the table has numbers or dates. */
static gboolean fits(const TaktTable *table, const TaktRow *row)
{
    for (guint i = 0; i < MIN(row->n_cells, table->n_columns); i++) {
        const TaktHeading *heading = &table->headings[i];
        TaktTimestamp timestamps[2];
        if ((heading->numbers || heading->timestamps) && !heading->date_column &&
            takt_reading_of(row->cells[i]).kind == TAKT_READING_TEXT &&
            !takt_timestamp_parse(row->cells[i], timestamps))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_in_range(Mender *mender, const char *cell, guint column)
{
    const TaktTable *table = mender->table;
    mender->ranges = mender->ranges ? mender->ranges : g_new0(TaktCells, table->n_columns);
    TaktCells *range = &mender->ranges[column];
    if (range->count == 0) {
        *range = (TaktCells){.count = 1, .low = INFINITY, .high = -INFINITY};
        for (guint i = 0; i < table->head->len; i++) {
            if (((const TaktRow *)table->head->pdata[i])->n_cells < table->width)
                continue;
            range->low = fmin(range->low, takt_cells_value(table, i, column, NULL));
            range->high = fmax(range->high, takt_cells_value(table, i, column, NULL));
        }
    }
    double value = takt_cells_value_of(table, cell, NULL);
    return REACH * value >= range->low && value <= REACH * range->high;
}

/* Whether the row's last cell is like those of its column, and of no later one. */
static gboolean ends_in_place(Mender *mender, const TaktRow *row)
{
    guint last = row->n_cells - 1;
    gboolean own = is_in_range(mender, row->cells[last], last);
    for (guint i = last + 1; own && i < mender->table->width; i++)
        own = !is_in_range(mender, row->cells[last], i);
    return own;
}

/* Text that is left off at the end shifts nothing, and neither does a column that has run out. A
 * lone row that lacks a number may lack any of them, unless their sizes tell. */
static gboolean release(Mender *mender, gboolean before_short, GError **error)
{
    g_autofree TaktRow *row = g_steal_pointer(&mender->held);
    if (!row)
        return TRUE;
    const TaktTable *table = mender->table;
    gboolean whole = row->n_cells >= table->width;
    gboolean kept = fits(table, row) &&
                    (whole || before_short || mender->after_short ||
                     !table->headings[table->width - 1].numbers || ends_in_place(mender, row));
    mender->after_short = !whole;
    takt_tally_count(&mender->tally,
                     !kept   ? TAKT_TALLY_SHORT
                     : whole ? TAKT_TALLY_JOINED
                             : TAKT_TALLY_PADDED,
                     row->line);
    return !kept || hand_over(mender, row, error);
}

/* Whether `row` goes on with the held row's last cell, as a message with a line break does. */
static gboolean continues(const Mender *mender, const TaktRow *row)
{
    const TaktTable *table = mender->table;
    if (!mender->held || mender->pieces >= MAX_PIECES)
        return FALSE;
    const TaktHeading *cut = &table->headings[mender->held->n_cells - 1];
    return !cut->numbers && !cut->timestamps &&
           mender->held->n_cells + row->n_cells - 1 <= table->width && !fits(table, row);
}

static void append_piece(Mender *mender, const TaktRow *row)
{
    g_autofree TaktRow *start = mender->held;
    guint last = start->n_cells - 1;
    g_autofree const char **cells = g_new(const char *, last + row->n_cells);
    g_autofree char *cut = g_strconcat(start->cells[last], " ", row->cells[0], NULL);
    memcpy(cells, start->cells, last * sizeof(char *));
    memcpy(cells + last, row->cells, row->n_cells * sizeof(char *));
    cells[last] = cut;
    mender->held = takt_row_copy(&(TaktRow){start->line, last + row->n_cells, cells});
    mender->pieces++;
}

static gboolean on_short_row(Mender *mender, const TaktRow *row, GError **error)
{
    if (continues(mender, row)) {
        append_piece(mender, row);
        return mender->held->n_cells < mender->table->width || release(mender, FALSE, error);
    }
    if (!release(mender, TRUE, error))
        return FALSE;
    mender->held = takt_row_copy(row);
    mender->pieces = 1;
    return TRUE;
}

static char *stem_of(const char *cell)
{
    return g_strndup(cell, strcspn(cell, "0123456789"));
}

static gboolean signs_are_rare(const TaktTable *table)
{
    guint count = 0;
    for (guint i = 0; i < table->head->len; i++)
        count += ((const TaktRow *)table->head->pdata[i])->signed_cells > 0;
    return RARE * count < table->head->len || (count == 1 && table->head->len > 3);
}

/* “#P3” among P1 and P2 is commented out, and so is one “#warm-up” among many rows. “#general”
 * beside “#sales” is a name, and “//lib:core” a path. */
static gboolean is_commented_out(Mender *mender, const TaktRow *row)
{
    const TaktTable *table = mender->table;
    if (row->comment || !fits(table, row))
        return TRUE;
    if (!mender->stems) {
        mender->stems = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (guint i = 0; i < table->head->len; i++)
            g_hash_table_add(mender->stems, stem_of(takt_row_cell(table->head->pdata[i], 0)));
        mender->rare_signs = signs_are_rare(table);
    }
    if (mender->rare_signs && !(*row->cells[0] == '/' && strpbrk(row->cells[0] + 2, ":/")))
        return TRUE;
    g_autofree char *stem = stem_of(row->cells[0] + strspn(row->cells[0], "#/"));
    return *stem && g_hash_table_contains(mender->stems, stem);
}

static gboolean is_comment(Mender *mender, const TaktRow *row)
{
    if (row->signed_cells < mender->table->width || row->signed_cells > mender->table->n_columns)
        return TRUE;
    gboolean comment = is_commented_out(mender, row);
    takt_tally_count(&mender->tally, comment ? TAKT_TALLY_COMMENTED : TAKT_TALLY_SIGNED, row->line);
    return comment;
}

static gboolean repeats_header(const TaktTable *table, const TaktRow *row)
{
    gboolean same = table->header && row->n_cells == table->header->n_cells;
    for (guint i = row->n_cells; same && i-- > 0;)
        same = g_str_equal(row->cells[i], table->header->cells[i]);
    return same;
}

/* A cell too many or, between spaces, too few would shift the others into the wrong columns. */
static gboolean check_width(const TaktTable *table, const TaktRow *row, GError **error)
{
    guint count = row->n_cells;
    while (count > table->n_columns && !*row->cells[count - 1])
        count--;
    if (count == table->n_columns || (count < table->n_columns && table->delimiter != ' '))
        return TRUE;
    return takt_fail(error, TAKT_ERROR_SYNTAX,
                     ngettext("this row has %u cell where the table has %u; put quotes around "
                              "cells that hold the delimiter, and NA in gaps",
                              "this row has %u cells where the table has %u; put quotes around "
                              "cells that hold the delimiter, and NA in gaps",
                              count),
                     count, table->n_columns);
}

static gboolean on_row(const TaktRow *row, gpointer data, GError **error)
{
    Mender *mender = data;
    const TaktTable *table = mender->table;
    if (mender->count++ % ROWS_PER_CANCEL_CHECK == 0 &&
        g_cancellable_set_error_if_cancelled(table->cancellable, error))
        return FALSE;
    if (row->line < table->data_line ||
        ((row->comment || row->signed_cells) && is_comment(mender, row)))
        return TRUE;
    if (repeats_header(table, row)) {
        takt_tally_count(&mender->tally, TAKT_TALLY_HEADERS, row->line);
        return TRUE;
    }
    if (row->n_cells < table->width && table->delimiter != ' ')
        return on_short_row(mender, row, error);
    if (!release(mender, FALSE, error))
        return FALSE;
    mender->after_short = FALSE;
    return (!mender->strict || check_width(table, row, error)) && hand_over(mender, row, error);
}

static void free_spelling(gpointer text)
{
    g_string_free(text, TRUE);
}

gboolean takt_mender_scan(TaktTable *table, gboolean strict, TaktRowFunc func, gpointer data,
                          guint *line, GError **error)
{
    g_return_val_if_fail(table != NULL && func != NULL && line != NULL, FALSE);

    g_autoptr(GArray) dated = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func(free_spelling);
    for (guint i = 0; i < table->n_columns; i++) {
        if (table->headings[i].date_form || table->headings[i].date_column) {
            g_array_append_val(dated, i);
            g_ptr_array_add(spellings, g_string_new(NULL));
        }
    }
    Mender mender = {
        table, strict, func, data, .dated = dated, .cells = cells, .spellings = spellings};
    /* The head keeps its empty cells, by which the groups are known. */
    g_autoptr(GString) group =
        strict && takt_groups_find(table, &mender.group_column) ? g_string_new(NULL) : NULL;
    mender.group = group;
    GError *fault = NULL;
    if (takt_scan_rows(table->stream, table->delimiter, on_row, &mender, line, &fault) &&
        !mender.stopped && release(&mender, FALSE, &fault))
        table->tally = mender.tally;
    g_free(mender.held);
    g_free(mender.ranges);
    g_clear_pointer(&mender.stems, g_hash_table_unref);
    *line = mender.failed_line ? mender.failed_line : *line;
    if (fault)
        g_propagate_error(error, fault);
    return !fault;
}

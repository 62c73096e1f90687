/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells a table's header from the titles above it and the data below. */
#include "model/table/table.h"

#include "model/base/error.h"
#include "model/base/text-encoding.h"
#include "model/table/match.h"
#include "model/table/words.h"

#include <glib/gi18n.h>

/* Rows whose first cells start with so many equal digits are alike. */
#define ID_DIGITS 4

#define MAX_TITLE_BYTES 1000

static const TaktRow *row_at(const TaktTable *table, guint index)
{
    return table->head->pdata[index];
}

static guint count_filled(const TaktRow *row)
{
    guint filled = 0;
    for (guint i = 0; i < row->n_cells; i++)
        filled += *row->cells[i] != '\0';
    return filled;
}

static gboolean is_timestamp(const char *cell)
{
    TaktTimestamp timestamps[2];
    return takt_timestamp_parse(cell, timestamps);
}

/* Judges each column by the later half of the rows, which has no titles in it. */
static void classify_columns(TaktTable *table, guint first)
{
    for (guint column = 0; column < table->n_columns; column++) {
        guint numbers = 0, timestamps = 0, texts = 0;
        for (guint i = table->head->len;
             i-- > first && (i >= table->head->len / 2 || numbers + timestamps + texts < 4);) {
            /* A short row may be the rest of another. */
            const TaktRow *row = row_at(table, i);
            const char *cell = row->n_cells < table->width ? "" : takt_row_cell(row, column);
            TaktReadingKind kind = takt_reading_of(cell).kind;
            numbers += kind == TAKT_READING_NUMBER;
            if (kind == TAKT_READING_TEXT && is_timestamp(cell))
                timestamps++;
            else if (kind == TAKT_READING_TEXT)
                texts++;
        }
        table->headings[column].numbers = numbers > 0 && numbers + 2 >= texts + timestamps;
        table->headings[column].timestamps = timestamps > numbers && timestamps + 2 >= texts;
    }
}

/* Whether the row has a value where the rows below have values, or else nothing but gaps. */
static gboolean is_data(const TaktTable *table, const TaktRow *row)
{
    gboolean text = FALSE;
    for (guint i = 0; i < row->n_cells; i++) {
        TaktReadingKind kind = takt_reading_of(row->cells[i]).kind;
        if ((table->headings[i].numbers && kind == TAKT_READING_NUMBER) ||
            (table->headings[i].timestamps && is_timestamp(row->cells[i])))
            return TRUE;
        text |= kind == TAKT_READING_TEXT;
    }
    return !text;
}

/* Whether the row numbers the columns 0, 1, … or 1, 2, …, over fractions or after “Step”. */
static gboolean counts_columns(const TaktRow *row, const TaktRow *below)
{
    guint first = 0;
    gboolean steps = FALSE;
    for (; first < row->n_cells && takt_reading_of(row->cells[first]).kind != TAKT_READING_NUMBER;
         first++) {
        g_autofree char *words = takt_words_of(row->cells[first]);
        steps |= takt_words_are_all(words, TAKT_WORDS_STEP " work task name cycle description ");
    }
    if (first > 1 && !steps)
        return FALSE;
    guint base = g_str_equal(takt_row_cell(row, first), "1");
    guint end = first;
    for (; end < row->n_cells; end++) {
        g_autofree char *number = g_strdup_printf("%u", base + end - first);
        if (!g_str_equal(row->cells[end], number) ||
            !(steps || strpbrk(takt_row_cell(below, end), ".,")))
            break;
    }
    if (end < row->n_cells && !(steps && g_ascii_isalpha(*row->cells[end])))
        return FALSE;
    return end >= first + 3 || (end == first + 2 && (base == 0 || first));
}

/* A row of units, or the rule under a Markdown table's header. */
static gboolean continues_header(const TaktTable *table, const TaktRow *row)
{
    gboolean units = FALSE, rule = strstr(takt_row_cell(row, row->n_cells / 2), "---") != NULL;
    for (guint i = 0; i < row->n_cells; i++) {
        const char *cell = row->cells[i];
        units |= (takt_time_unit_find(cell) && table->headings[i].numbers) ||
                 (strchr("([", *cell) && takt_time_unit_in_heading(cell));
        rule &= !cell[strspn(cell, "-: ")];
    }
    return rule || (units && !is_data(table, row));
}

/* Whether a row below the header is data with a gap or a slip where its numbers should be. */
static gboolean is_faulty_data(const TaktTable *table, guint index)
{
    const TaktRow *row = row_at(table, index);
    const char *next = index + 1 < table->head->len ? row_at(table, index + 1)->cells[0] : "";
    gsize stem = strcspn(next, "0123456789");
    gboolean gaps = TRUE;
    for (guint i = 0; i < row->n_cells; i++)
        gaps &= !table->headings[i].numbers ||
                takt_reading_of(row->cells[i]).kind == TAKT_READING_MISSING;
    for (guint i = index + 1; *row->cells[0] && i < table->head->len; i++)
        if (g_str_equal(row->cells[0], row_at(table, i)->cells[0]) &&
            is_data(table, row_at(table, i)))
            return TRUE;
    gboolean same_id =
        strspn(next, "0123456789") > ID_DIGITS && strncmp(row->cells[0], next, ID_DIGITS) == 0;
    return (gaps && count_filled(row) == row->n_cells) || same_id ||
           (stem > 0 && next[stem] && strncmp(row->cells[0], next, stem) == 0 &&
            g_ascii_isdigit(row->cells[0][stem]));
}

static gboolean has_name(const TaktRow *row, const char *name)
{
    g_autofree char *key = takt_match_key(name ? name : "");
    for (guint i = 0; *key && i < row->n_cells; i++)
        if (takt_match_cell(row->cells[i], key))
            return TRUE;
    return FALSE;
}

static gboolean has_wanted_column(TaktTable *table, guint row, const char *wanted)
{
    table->header_by_column = TRUE;
    return has_name(row_at(table, row), wanted);
}

/* The fullest row of text above the data, the lowest of equals unless a higher has the
 * column that is `wanted`; or -1. Sparse rows with numbers,
 * such as “Rows: 120”, may stand above it. */
static int choose_header(TaktTable *table, const char *wanted)
{
    guint usual = count_filled(row_at(table, table->head->len / 2)), most = 0;
    int header = -1;
    gboolean values = FALSE;
    for (guint i = 0; i < table->n_columns; i++)
        values |= table->headings[i].numbers || table->headings[i].timestamps;
    for (guint i = 0; i < table->head->len; i++) {
        const TaktRow *row = row_at(table, i);
        guint filled = count_filled(row);
        if (is_data(table, row)) {
            if (most < usual && i + 1 < table->head->len &&
                counts_columns(row, row_at(table, i + 1)))
                return (int)i;
            if (filled >= usual || most >= usual)
                break;
        } else if (header >= 0 && most >= usual &&
                   (!values || continues_header(table, row) || is_faulty_data(table, i) ||
                    has_wanted_column(table, header, wanted))) {
            break;
        } else if (filled >= most || (table->delimiter == ' ' && filled >= usual && most > usual)) {
            most = filled;
            header = (int)i;
        }
    }
    return header;
}

static void name_column(TaktTable *table, guint column, const char *bytes)
{
    TaktHeading *heading = &table->headings[column];
    g_autofree char *old = heading->bytes;
    heading->bytes = old ? g_strconcat(old, " ", bytes, NULL) : g_strdup(bytes);
}

/* Between spaces, “time (ms)” is two cells, and R leaves out the name of its row labels. */
static gboolean name_columns(TaktTable *table, const TaktRow *header, guint width)
{
    guint count = header->n_cells;
    gboolean spaces = table->delimiter == ' ';
    for (guint i = 1; spaces && i < header->n_cells; i++)
        count -= *header->cells[i] && strchr("([", *header->cells[i]);
    if (spaces ? count != width && count + 1 != width : count == 1 && width > 1)
        return FALSE;
    for (guint i = 0, column = spaces ? width - count : 0; i < header->n_cells; i++) {
        column += i > 0 && !(spaces && *header->cells[i] && strchr("([", *header->cells[i]));
        name_column(table, column, header->cells[i]);
    }
    table->n_columns = spaces ? width : count;
    return TRUE;
}

/* Programs such as gnuplot and NumPy write the header as a comment. */
static void name_from_comment(TaktTable *table, const char *comment, guint width)
{
    guint line;
    FILE *stream = comment && *comment ? fmemopen((char *)comment, strlen(comment), "r") : NULL;
    if (!stream)
        return;
    g_autoptr(GPtrArray) rows = takt_table_read_head(stream, table->delimiter, NULL, &line, NULL);
    fclose(stream);
    const TaktRow *row = rows->len ? rows->pdata[0] : NULL;
    if (row && (row->n_cells == width || (table->delimiter == ' ' && row->n_cells > width)) &&
        (width > 1 || !strchr(row->cells[0], ' ')))
        name_columns(table, row, width);
}

static char *gather_title(const TaktTable *table, guint header)
{
    GString *title = g_string_new(table->sheets ? table->sheets[table->sheet] : NULL);
    for (guint i = 0; i < header; i++)
        for (guint k = 0; k < row_at(table, i)->n_cells && title->len < MAX_TITLE_BYTES; k++)
            if (*row_at(table, i)->cells[k])
                g_string_append_printf(title, " %s", row_at(table, i)->cells[k]);
    return g_string_free(title, FALSE);
}

/* Returns the index of the first row of data. */
static guint take_header(TaktTable *table, guint index, guint width)
{
    const TaktRow *header = row_at(table, index);
    if (name_columns(table, header, width)) {
        table->header_line = header->line;
        table->header = takt_row_copy(header);
    }
    table->title = gather_title(table, index);
    const TaktRow *above = index > 0 ? row_at(table, index - 1) : NULL;
    table->odd_header =
        (width == 1 && g_ascii_isdigit(*header->cells[0])) ||
        (above && above->line + 1 == header->line && count_filled(above) >= count_filled(header));
    for (index++; index < table->head->len && continues_header(table, row_at(table, index));
         index++) {
        for (guint i = 0; i < MIN(table->n_columns, row_at(table, index)->n_cells); i++) {
            const char *cell = row_at(table, index)->cells[i];
            const TaktTimeUnit *unit = takt_time_unit_in_heading(cell);
            table->headings[i].unit =
                unit || g_str_equal(cell, "m") ? unit : takt_time_unit_find(cell);
        }
    }
    return index;
}

static TaktDecimal find_decimal(const TaktTable *table)
{
    gboolean seen[TAKT_DECIMAL_UNKNOWN + 1] = {FALSE};
    for (guint i = 0; i < table->head->len; i++) {
        for (guint column = 0; column < table->n_columns; column++) {
            TaktReading reading = takt_reading_of(takt_row_cell(row_at(table, i), column));
            seen[takt_reading_decimal(&reading)] |= table->headings[column].numbers;
        }
    }
    if (seen[TAKT_DECIMAL_POINT] == seen[TAKT_DECIMAL_COMMA])
        return TAKT_DECIMAL_UNKNOWN;
    return seen[TAKT_DECIMAL_POINT] ? TAKT_DECIMAL_POINT : TAKT_DECIMAL_COMMA;
}

/* The commonest number of cells in the later half of the rows; the greatest of equals. */
static guint usual_width(const TaktTable *table, guint widest)
{
    g_autofree guint *counts = g_new0(guint, widest + 1);
    guint usual = 0;
    for (guint i = table->head->len / 2; i < table->head->len; i++)
        counts[row_at(table, i)->n_cells]++;
    for (guint width = 1; width <= widest; width++)
        usual = counts[width] >= counts[usual] ? width : usual;
    return usual;
}

static gboolean find_stated_header(const TaktTable *table, guint line, int *header, GError **error)
{
    *header = -1;
    for (guint i = 0; i < table->head->len; i++)
        if (row_at(table, i)->line == line)
            *header = (int)i;
    return line == 0 || *header >= 0 ||
           takt_fail(error, TAKT_ERROR_INVALID,
                     _("line %u is not one of the table’s first rows, so it cannot be the header"),
                     line);
}

gboolean takt_table_find_header(TaktTable *table, const TaktQuery *hints, const char *comment,
                                GError **error)
{
    GPtrArray *head = table->head;
    guint widest = 0, first = 0;
    for (guint i = 0; i < head->len; i++)
        widest = MAX(widest, row_at(table, i)->n_cells);
    if (widest > TAKT_MAX_COLUMNS)
        return takt_fail(
            error, TAKT_ERROR_LIMIT,
            _("a table may have at most %d columns; put each time on a row of its own"),
            TAKT_MAX_COLUMNS);
    table->headings = g_new0(TaktHeading, widest);
    table->n_columns = widest;
    classify_columns(table, 0);

    int header = head->len ? choose_header(table, hints->column) : -1;
    gboolean stated = hints->header != TAKT_HEADER_UNKNOWN;
    if (stated && !find_stated_header(table, hints->header, &header, error))
        return FALSE;
    guint width = usual_width(table, widest);
    table->n_columns = width;
    if (header >= 0)
        first = take_header(table, header, width);
    else if (!stated)
        name_from_comment(table, comment, width);
    table->odd_header &= !stated;
    table->data_line = first ? row_at(table, first - 1)->line + 1 : 0;
    table->width = MIN(width, table->n_columns);
    g_ptr_array_remove_range(head, 0, first);
    if (!first && head->len > 0)
        table->data_line = row_at(table, 0)->line;

    for (guint i = 0; i < table->n_columns; i++) {
        TaktHeading *heading = &table->headings[i];
        heading->bytes = heading->bytes ? heading->bytes : g_strdup("");
        heading->name = takt_decode_word(heading->bytes);
        heading->words = takt_words_of(heading->name);
        heading->unit = heading->unit ? heading->unit : takt_time_unit_in_heading(heading->name);
    }
    classify_columns(table, 0);
    table->decimal = hints->decimal != TAKT_DECIMAL_UNKNOWN ? hints->decimal : find_decimal(table);
    return head->len > 0 || takt_fail(error, TAKT_ERROR_INVALID, _("the file has no rows of data"));
}

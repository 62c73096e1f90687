/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A workbook's sheet as CSV, with the sheet's own numbers of rows and columns. */
#include "model/table/source.h"

#include "model/base/error.h"
#include "model/base/gzip.h"
#include "model/table/dates.h"
#include "model/table/match.h"
#include "model/table/workbook.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_ROWS 1048576
#define EXCEL_DIGITS 15
#define DAYS_TO_1904 1462

/* From so many days on, a number that is shown as a time is a date and no duration. */
#define LONGEST_DURATION 10000

typedef struct {
    const TaktWorkbook *book;
    FILE *text;
    GArray *widths; /* of each line so far, in cells */
    guint width;    /* of the widest */
    gsize size;
    guint numeric_rows;
    GString *row;
    guint n_cells;
    gboolean numeric;
    /* The cell that is open. */
    guint column; /* from 1 */
    char type;    /* 's' shared, 'b' boolean, 'n' number, 't' text */
    TaktCellStyle style;
    GString *value;
    gboolean phonetic;
} Sheet;

static void append_duration(GString *row, double days)
{
    gint64 micros = llround(fabs(days) * 86400e6), seconds = micros / 1000000;
    g_string_append_printf(row, "%s%d:%02d:%02d.%06d", days < 0 ? "-" : "", (int)(seconds / 3600),
                           (int)(seconds / 60 % 60), (int)(seconds % 60), (int)(micros % 1000000));
    while (row->str[row->len - 1] == '0')
        g_string_truncate(row, row->len - 1);
    g_string_truncate(row, row->len - (row->str[row->len - 1] == '.'));
}

static gboolean append_time(Sheet *sheet, double days)
{
    TaktCellKind kind = sheet->style.kind;
    if (fabs(days) < (kind == TAKT_CELL_DATE ? 1 : LONGEST_DURATION)) {
        append_duration(sheet->row, days);
        return TRUE;
    }
    if (!takt_dates_spell_serial(days + sheet->book->from_1904 * DAYS_TO_1904, sheet->row))
        return FALSE;
    if (g_str_has_suffix(sheet->row->str, " 00:00:00"))
        g_string_truncate(sheet->row, sheet->row->len - strlen(" 00:00:00"));
    return TRUE;
}

static void append_number(Sheet *sheet, const char *text)
{
    char *end;
    double value = g_ascii_strtod(text, &end);
    if (*end || !isfinite(value)) {
        takt_source_append_text(sheet->row, text);
        return;
    }
    gboolean percent = sheet->style.kind == TAKT_CELL_PERCENT;
    gboolean share = percent || g_strcmp0(sheet->style.unit, "%") == 0;
    /* A day or a percentage is no time, and no timestamp of a log. */
    sheet->numeric |= !share && (sheet->style.kind != TAKT_CELL_DATE || value != floor(value));
    if (sheet->style.kind >= TAKT_CELL_DATE && append_time(sheet, value))
        return;
    char rounded[G_ASCII_DTOSTR_BUF_SIZE];
    if (percent || (strchr(text, '.') && strlen(text) > EXCEL_DIGITS))
        text = g_ascii_formatd(rounded, sizeof rounded, "%.15g", percent ? 100 * value : value);
    const char *point = strchr(text, '.');
    g_string_append(sheet->row, text);
    /* “1.234” must not be open to being read as thousands. */
    if (point && point - text <= 3 && *text != '0' && strspn(point + 1, "0123456789") == 3 &&
        !point[4])
        g_string_append_c(sheet->row, '0');
    if (percent)
        g_string_append_c(sheet->row, '%');
    else if (sheet->style.unit)
        g_string_append(g_string_append_c(sheet->row, ' '), sheet->style.unit);
}

static void append_text(Sheet *sheet, const char *text)
{
    g_autoptr(GString) plain = strstr(text, "_x000") ? g_string_new(text) : NULL;
    if (plain) {
        g_string_replace(plain, "_x000D_", " ", 0);
        g_string_replace(plain, "_x000A_", " ", 0);
    }
    sheet->numeric |= takt_reading_of(text).kind == TAKT_READING_NUMBER;
    takt_source_append_text(sheet->row, plain ? plain->str : text);
}

static gboolean end_cell(Sheet *sheet)
{
    const char *value = g_strstrip(sheet->value->str);
    guint64 index = 0;
    if (!*value)
        return TRUE;
    if (sheet->column <= sheet->n_cells || sheet->column > TAKT_MAX_COLUMNS ||
        (sheet->type == 's' &&
         (!g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT, &index, NULL) ||
          index >= sheet->book->strings->len)))
        return FALSE;
    for (; sheet->n_cells < sheet->column; sheet->n_cells++)
        if (sheet->n_cells > 0)
            g_string_append_c(sheet->row, ',');
    if (sheet->type == 'n')
        append_number(sheet, value);
    else if (sheet->type == 'b')
        g_string_append(sheet->row, *value == '0' ? "FALSE" : "TRUE");
    else
        append_text(sheet, sheet->type == 's' ? sheet->book->strings->pdata[index] : value);
    return sheet->row->len < TAKT_MAX_ROW_BYTES;
}

/* A cell or row without a reference follows the one before it. */
static void start_cell(Sheet *sheet, TaktBookPart *part)
{
    guint column = 0;
    for (const char *at = takt_book_part_attribute(part, "r");
         g_ascii_isalpha(*at) && column <= TAKT_MAX_COLUMNS; at++)
        column = 26 * column + g_ascii_toupper(*at) - 'A' + 1;
    sheet->column = column ? column : sheet->column + 1;
    const char *type = takt_book_part_attribute(part, "t");
    sheet->type = !*type ? 'n' : !type[1] && strchr("sbn", *type) ? *type : 't';
    guint64 style = g_ascii_strtoull(takt_book_part_attribute(part, "s"), NULL, 10);
    sheet->style = style < sheet->book->styles->len
                       ? g_array_index(sheet->book->styles, TaktCellStyle, style)
                       : (TaktCellStyle){TAKT_CELL_NUMBER};
    g_string_truncate(sheet->value, 0);
}

static gboolean end_row(Sheet *sheet)
{
    fputs(g_string_append_c(sheet->row, '\n')->str, sheet->text);
    g_array_append_val(sheet->widths, sheet->n_cells);
    sheet->width = MAX(sheet->width, sheet->n_cells);
    sheet->size += sheet->row->len;
    sheet->numeric_rows += sheet->numeric;
    g_string_truncate(sheet->row, 0);
    sheet->n_cells = sheet->column = sheet->numeric = 0;
    return sheet->widths->len <= MAX_ROWS && sheet->size <= TAKT_MAX_UNPACKED_BYTES;
}

static gboolean start_row(Sheet *sheet, TaktBookPart *part)
{
    guint64 number = g_ascii_strtoull(takt_book_part_attribute(part, "r"), NULL, 10);
    gboolean fine = number <= MAX_ROWS;
    while (fine && sheet->widths->len + 1 < number)
        fine = end_row(sheet);
    return fine;
}

static void on_element(TaktBookPart *part, const char *name, const char *text, gpointer data)
{
    Sheet *sheet = data;
    gboolean fine = TRUE;
    if (g_str_equal(name, "c") && text)
        fine = end_cell(sheet);
    else if (g_str_equal(name, "c"))
        start_cell(sheet, part);
    else if (g_str_equal(name, "row"))
        fine = text ? end_row(sheet) : start_row(sheet, part);
    else if (g_str_equal(name, "rPh"))
        sheet->phonetic = !text;
    else if (text && !sheet->phonetic && (g_str_equal(name, "v") || g_str_equal(name, "t")))
        fine = g_string_append(sheet->value, text)->len < TAKT_MAX_ROW_BYTES;
    if (!fine)
        takt_book_part_refuse(part);
}

/* A sheet leaves out its empty cells, and how wide it is shows only at its end. */
static FILE *pad_rows(const Sheet *sheet, GError **error)
{
    g_autofree char *commas = g_strnfill(sheet->width, ',');
    g_autofree char *line = NULL;
    gsize room = 0, size = 0;
    FILE *padded = takt_scratch_open(error);
    for (guint i = 0; padded && i < sheet->widths->len && getline(&line, &room, sheet->text) > 0;
         i++) {
        guint width = g_array_index(sheet->widths, guint, i);
        size += fwrite(line, 1, strlen(line) - 1, padded);
        size += fwrite(commas, 1, width ? sheet->width - width : 0, padded);
        fputc('\n', padded);
        if (size > TAKT_MAX_UNPACKED_BYTES) {
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT, _("the table is too large"));
            g_clear_pointer(&padded, fclose);
        }
    }
    return padded ? takt_scratch_finish(padded, error) : NULL;
}

static FILE *convert_sheet(TaktWorkbook *book, guint index, guint *numeric_rows, GError **error)
{
    g_autoptr(GArray) widths = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GString) row = g_string_new(NULL), value = g_string_new(NULL);
    Sheet sheet = {book, takt_scratch_open(error), widths, .row = row, .value = value};
    const TaktSheet *chosen = book->sheets->pdata[index];
    if (sheet.text && !takt_book_part_read(book, chosen->part, on_element, &sheet, error))
        g_clear_pointer(&sheet.text, fclose);
    sheet.text = sheet.text ? takt_scratch_finish(sheet.text, error) : NULL;
    FILE *padded = sheet.text ? pad_rows(&sheet, error) : NULL;
    g_clear_pointer(&sheet.text, fclose);
    *numeric_rows = sheet.numeric_rows;
    return padded;
}

static gboolean find_sheet(TaktTable *table, const char *name, GError **error)
{
    g_autofree char *key = takt_match_key(name);
    guint64 number;
    for (table->sheet = 0; table->sheets[table->sheet]; table->sheet++)
        if (takt_match_cell(table->sheets[table->sheet], key))
            return TRUE;
    if (g_ascii_string_to_unsigned(name, 10, 1, table->sheet, &number, NULL)) {
        table->sheet = number - 1;
        return TRUE;
    }
    g_autofree char *list = g_strjoinv(", ", table->sheets);
    return takt_fail(error, TAKT_ERROR_INVALID, _("there is no sheet “%s”; choose from: %s"), name,
                     list);
}

/* The first visible sheet with a few rows of numbers, which a cover has not; else the one with the
 * most. */
static FILE *convert_likely_sheet(TaktTable *table, TaktWorkbook *book, GError **error)
{
    guint most = 0, rows;
    for (guint i = 0; i < book->sheets->len; i++) {
        if (((const TaktSheet *)book->sheets->pdata[i])->hidden)
            continue;
        FILE *text = convert_sheet(book, i, &rows, error);
        table->sheet = rows > most ? i : table->sheet;
        most = MAX(most, rows);
        if (!text || rows >= 3)
            return text;
        fclose(text);
    }
    return convert_sheet(book, table->sheet, &rows, error);
}

FILE *takt_xlsx_convert(TaktTable *table, const char *sheet, GError **error)
{
    g_return_val_if_fail(table != NULL, NULL);

    g_autoptr(TaktWorkbook) book = takt_workbook_open(table->stream, error);
    if (!book)
        return NULL;
    guint rows;
    table->sheets = g_new0(char *, book->sheets->len + 1);
    for (guint i = 0; i < book->sheets->len; i++)
        table->sheets[i] = g_strdup(((const TaktSheet *)book->sheets->pdata[i])->name);
    if (!sheet)
        return convert_likely_sheet(table, book, error);
    return find_sheet(table, sheet, error) ? convert_sheet(book, table->sheet, &rows, error) : NULL;
}

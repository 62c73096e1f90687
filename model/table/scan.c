/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bytes become UTF-8, then lines, and libcsv splits those: so each row knows its line, and a quote
 * in a comment means nothing. */
#include "model/table/scan.h"

#include "model/base/error.h"
#include "model/base/text-encoding.h"
#include "model/table/reading.h"

#include <csv.h>
#include <errno.h>
#include <glib/gi18n.h>

#define BLOCK (1 << 15)

typedef struct {
    struct csv_parser parser;
    char delimiter;
    TaktRowFunc func;
    gpointer data;
    GString *pending; /* the line so far */
    gboolean after_cr;
    guint line;
    TaktRow row;
    GString *text;    /* the row's cells, each ended by a NUL */
    GPtrArray *cells; /* offsets into the text, then pointers */
    gboolean row_open;
    gboolean stopped;
    GError *error;
} Scanner;

static gboolean is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static void on_cell(void *data, size_t length, void *user_data)
{
    Scanner *scanner = user_data;
    const char *start = data ? data : "";
    if (!data && scanner->delimiter == ' ')
        return;
    for (; length > 0 && is_blank(*start); length--)
        start++;
    while (length > 0 && is_blank(start[length - 1]))
        length--;
    g_ptr_array_add(scanner->cells, GSIZE_TO_POINTER(scanner->text->len));
    g_string_append_len(scanner->text, start, (gssize)length);
    g_string_append_c(scanner->text, '\0');
}

static void on_row(int terminator, void *user_data)
{
    Scanner *scanner = user_data;
    GPtrArray *cells = scanner->cells;
    for (guint i = 0; i < cells->len; i++)
        cells->pdata[i] = scanner->text->str + GPOINTER_TO_SIZE(cells->pdata[i]);
    scanner->row.n_cells = cells->len;
    scanner->row.cells = (const char *const *)cells->pdata;
    if (scanner->text->len > cells->len)
        scanner->stopped = !scanner->func(&scanner->row, scanner->data, &scanner->error);
    g_ptr_array_set_size(cells, 0);
    g_string_truncate(scanner->text, 0);
    scanner->row_open = FALSE;
}

/* “#12” and a spreadsheet's “#N/A” start rows, not comments. */
static const char *comment_in(const char *line)
{
    if (line[0] == '#')
        return g_ascii_isdigit(line[1]) || takt_reading_starts_with_fault(line) ? NULL : line + 1;
    if ((line[0] == '/' && line[1] == '/') || (line[0] == '%' && line[1] == ' '))
        return line + 2;
    return line[0] == '`' && g_str_has_prefix(line, "```") ? "" : NULL;
}

static guint count_signed_cells(const char *text, char delimiter)
{
    const char delimiters[] = {delimiter, delimiter == ' ' ? '\t' : '\0', '\0'};
    guint count = 0, quotes = 0;
    gboolean number = FALSE;
    for (const char *at = text, *start = text; start; at++) {
        quotes += *at == '"';
        if (*at && (quotes % 2 || !strchr(delimiters, *at)))
            continue;
        g_autofree char *cell = g_strstrip(g_strdelimit(g_strndup(start, at - start), "\"", ' '));
        TaktTimestamp timestamps[2];
        number |= count > 0 && (takt_reading_of(cell).kind == TAKT_READING_NUMBER ||
                                takt_timestamp_parse(cell, timestamps));
        count += *cell || delimiter != ' ';
        start = *at ? at + 1 : NULL;
    }
    return number && quotes % 2 == 0 ? count : 0;
}

static TaktRow start_row(const Scanner *scanner, const char *text)
{
    TaktRow row = {.line = scanner->line, .comment = comment_in(text)};
    if (row.comment)
        row.signed_cells = count_signed_cells(row.comment, scanner->delimiter);
    if (row.signed_cells && *text != '%' && !is_blank(*row.comment) && *row.comment != '#')
        row.comment = NULL;
    return row;
}

static void fail(Scanner *scanner, TaktError code, const char *message)
{
    g_set_error_literal(&scanner->error, TAKT_ERROR, code, message);
    scanner->stopped = TRUE;
}

static void fail_quote(Scanner *scanner)
{
    fail(scanner, TAKT_ERROR_SYNTAX, _("a quote in this row is not closed; close it or remove it"));
}

static void end_line(Scanner *scanner)
{
    GString *line = scanner->pending;
    scanner->line++;
    if (!scanner->row_open) {
        const char *start = line->str;
        while (is_blank(*start))
            start++;
        scanner->row = start_row(scanner, start);
        if (scanner->row.comment)
            scanner->stopped = !scanner->func(&scanner->row, scanner->data, &scanner->error);
        if (!*start || scanner->row.comment) {
            g_string_truncate(line, 0);
            return;
        }
    }
    /* A stray quote within a line is harmless. Across lines it would swallow rows. */
    csv_set_opts(&scanner->parser, CSV_EMPTY_IS_NULL | (scanner->row_open ? CSV_STRICT : 0));
    scanner->row_open = TRUE;
    g_string_append_c(line, '\n');
    if (csv_parse(&scanner->parser, line->str, line->len, on_cell, on_row, scanner) < line->len ||
        (scanner->row_open && scanner->parser.entry_pos + scanner->text->len > TAKT_MAX_ROW_BYTES))
        fail_quote(scanner);
    g_string_truncate(line, 0);
}

static void scan_bytes(Scanner *scanner, const char *text, gsize length)
{
    for (gsize i = 0; i < length && !scanner->stopped; i++) {
        char byte = text[i];
        gboolean ends = byte == '\r' || byte == '\n';
        gboolean blank =
            byte == '\0' || byte == '\x1a' || (byte == '\t' && scanner->delimiter == ' ');
        if (!ends)
            g_string_append_c(scanner->pending, blank ? ' ' : byte);
        else if (byte == '\r' || !scanner->after_cr)
            end_line(scanner);
        scanner->after_cr = byte == '\r';
    }
    if (scanner->pending->len > TAKT_MAX_ROW_BYTES && !scanner->stopped) {
        scanner->row.line = scanner->line + 1;
        fail(scanner, TAKT_ERROR_LIMIT,
             _("this row is longer than a megabyte; put each time on a row of its own"));
    }
}

/* Returns how many bytes are left over, at the start of the block, of a character cut in two. */
static gsize scan_converted(Scanner *scanner, GIConv converter, char *block, gsize length)
{
    char converted[2 * BLOCK], *from = block, *to = converted;
    gsize room = sizeof converted;
    gboolean broken =
        g_iconv(converter, &from, &length, &to, &room) == (gsize)-1 && errno == EILSEQ;
    scan_bytes(scanner, converted, to - converted);
    if (broken && !scanner->stopped)
        fail(scanner, TAKT_ERROR_SYNTAX,
             _("this is not text in a known encoding; save it as UTF-8"));
    memmove(block, from, length);
    return length;
}

static gboolean is_binary(const char *data, gsize length)
{
    gsize controls = 0;
    for (gsize i = 0; i < length; i++)
        controls += data[i] > 0 && data[i] < '\t';
    return controls > 2 + length / 200;
}

static void read_blocks(Scanner *scanner, FILE *stream)
{
    char block[BLOCK];
    rewind(stream);
    gsize mark, length = fread(block, 1, sizeof block, stream), left = 0;
    const char *encoding = takt_decode_detect(block, length, &mark);
    gboolean wide = encoding && !g_str_equal(encoding, "UTF-8");
    GIConv converter = wide ? g_iconv_open("UTF-8", encoding) : NULL;
    if (converter == (GIConv)-1 || (!wide && is_binary(block, length))) {
        fail(scanner, TAKT_ERROR_SYNTAX,
             _("this is neither text nor an .xlsx workbook; export the times as CSV"));
        return;
    }
    for (; length > 0 && !scanner->stopped; mark = 0) {
        memmove(block, block + mark, left + length - mark);
        if (wide)
            left = scan_converted(scanner, converter, block, left + length - mark);
        else
            scan_bytes(scanner, block, length - mark);
        length = fread(block + left, 1, sizeof block - left, stream);
    }
    if (!scanner->stopped && ferror(stream))
        fail(scanner, TAKT_ERROR_SYNTAX, g_strerror(errno));
    if (wide)
        g_iconv_close(converter);
}

gboolean takt_scan_rows(FILE *stream, char delimiter, TaktRowFunc func, gpointer data, guint *line,
                        GError **error)
{
    g_autoptr(GString) pending = g_string_new(NULL), text = g_string_new(NULL);
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    Scanner scanner = {.delimiter = delimiter,
                       .func = func,
                       .data = data,
                       .pending = pending,
                       .text = text,
                       .cells = cells};
    csv_init(&scanner.parser, 0);
    csv_set_delim(&scanner.parser, delimiter);
    csv_set_blk_size(&scanner.parser, BLOCK);
    read_blocks(&scanner, stream);
    if (!scanner.stopped && pending->len > 0)
        end_line(&scanner);
    if (!scanner.stopped && scanner.row_open)
        fail_quote(&scanner);
    csv_free(&scanner.parser);
    *line = scanner.row.line;
    if (scanner.error)
        g_propagate_error(error, scanner.error);
    return !scanner.error;
}

TaktRow *takt_row_copy(const TaktRow *row)
{
    guint n = row->n_cells, n_pointers = row->written ? 2 * n : n;
    gsize size = sizeof(TaktRow) + n_pointers * sizeof(char *);
    for (guint i = 0; i < n; i++) {
        size += strlen(row->cells[i]) + 1;
        if (row->written && row->written[i] != row->cells[i])
            size += strlen(row->written[i]) + 1;
    }
    TaktRow *copy = g_malloc(size);
    const char **cells = (const char **)(copy + 1);
    char *text = (char *)(cells + n_pointers);
    for (guint i = 0; i < n; i++) {
        cells[i] = text;
        text = g_stpcpy(text, row->cells[i]) + 1;
        if (!row->written)
            continue;
        gboolean same = row->written[i] == row->cells[i];
        cells[n + i] = same ? cells[i] : text;
        text = same ? text : g_stpcpy(text, row->written[i]) + 1;
    }
    *copy = (TaktRow){row->line, n, cells, .signed_cells = row->signed_cells,
                      .written = row->written ? cells + n : NULL};
    return copy;
}

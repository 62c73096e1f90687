/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/block.h"

#include <csv.h>

typedef struct {
    GPtrArray *rows; /* of GPtrArrays of cells; the last is being filled */
    guint n_rows;    /* up to the last cell with text */
    guint width;     /* of the widest row */
} Reader;

static void on_cell(void *text, size_t length, void *data)
{
    Reader *reader = data;
    GPtrArray *row = reader->rows->pdata[reader->rows->len - 1];
    char *cell = g_strstrip(g_strndup(length > 0 ? text : "", length));
    g_ptr_array_add(row, cell);
    reader->width = MAX(reader->width, row->len);
    if (*cell)
        reader->n_rows = reader->rows->len;
}

static void start_row(int ending, void *data)
{
    g_ptr_array_add(((Reader *)data)->rows, g_ptr_array_new_with_free_func(g_free));
}

static int is_blank(unsigned char character)
{
    return character == ' ';
}

GPtrArray *takt_block_parse(const char *text)
{
    g_return_val_if_fail(text != NULL, NULL);

    g_autoptr(GString) lines = g_string_new(NULL);
    for (; *text; text++)
        if (text[0] != '\r' || text[1] != '\n')
            g_string_append_c(lines, *text);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    Reader reader = {.rows = rows, .n_rows = 1, .width = 1};
    start_row(0, &reader);
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL);
    csv_set_delim(&parser, '\t');
    csv_set_space_func(&parser, is_blank);
    csv_parse(&parser, lines->str, lines->len, on_cell, start_row, &reader);
    csv_fini(&parser, on_cell, start_row, &reader);
    csv_free(&parser);

    GPtrArray *block = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (guint i = 0; i < reader.n_rows; i++) {
        const GPtrArray *row = rows->pdata[i];
        GStrv cells = g_new0(char *, reader.width + 1);
        for (guint k = 0; k < reader.width; k++)
            cells[k] = g_strdup(k < row->len ? row->pdata[k] : "");
        g_ptr_array_add(block, cells);
    }
    return block;
}

void takt_block_append(GString *text, const char *cell, gboolean ends_row)
{
    g_return_if_fail(text != NULL);
    g_return_if_fail(cell != NULL);

    g_autoptr(GString) written = g_string_new(cell);
    if (strpbrk(cell, "\t\r\n\"")) {
        g_string_replace(written, "\"", "\"\"", 0);
        g_string_prepend_c(written, '"');
        g_string_append_c(written, '"');
    }
    g_string_append_printf(text, "%s%c", written->str, ends_row ? '\n' : '\t');
}

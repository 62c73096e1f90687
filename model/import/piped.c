/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/piped.h"

#include "model/base/error.h"
#include "model/table/table.h"

#include <glib/gi18n.h>

#define BLOCK_BYTES (1 << 16)
#define MAX_PIPED_BYTES (1 << 30)

GString *takt_piped_read(GInputStream *stream, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(G_IS_INPUT_STREAM(stream), NULL);

    g_autoptr(GString) data = g_string_new(NULL);
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    for (gssize count = 1; count > 0 && data->len <= MAX_PIPED_BYTES;) {
        count = g_input_stream_read(stream, block, BLOCK_BYTES, cancellable, error);
        if (count < 0)
            return NULL;
        g_string_append_len(data, block, count);
    }
    if (data->len > 0 && data->len <= MAX_PIPED_BYTES)
        return g_steal_pointer(&data);
    g_autofree char *most = g_format_size_full(MAX_PIPED_BYTES, G_FORMAT_SIZE_IEC_UNITS);
    if (data->len == 0)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("nothing came through the pipe"));
    else
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                    _("the file is larger than the limit of %s"), most);
    return NULL;
}

gboolean takt_text_defines_process(const char *text)
{
    g_return_val_if_fail(text != NULL, FALSE);

    return g_regex_match_simple("^\\s*process\\s+[^\\s=(]+\\s*(\\(.*\\)\\s*)?=", text,
                                G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

TaktFileKind takt_piped_kind(const char *data, gsize length)
{
    g_return_val_if_fail(data != NULL, TAKT_FILE_DOCUMENT);

    TaktFileKind kind = takt_data_kind(data, length, TAKT_FILE_DOCUMENT);
    if (kind != TAKT_FILE_DOCUMENT || takt_text_defines_process(data) || strstr(data, "<takt"))
        return kind;
    g_autoptr(TaktTable) table = takt_table_parse(data, length, NULL, NULL);
    for (guint i = 0; table && i < table->n_columns; i++)
        if (table->headings[i].numbers)
            return TAKT_FILE_TABLE;
    return TAKT_FILE_DOCUMENT;
}

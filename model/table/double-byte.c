/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In Shift-JIS, GBK and Big5 the second byte of a character may be that of “|”. Nothing names a
 * file's code page, and “é|” has such bytes too, so the reading that gives even rows wins. */
#include "model/table/source.h"

#include "model/base/gzip.h"

#define HEAD_BYTES (1 << 18)

typedef enum {
    SINGLE_BYTES,
    SHIFT_JIS,
    CHINESE,
    N_CODINGS
} Coding;

typedef struct {
    Coding coding;
    gboolean after_lead;
    gboolean quoted;
} Reader;

static gboolean is_lead(Coding coding, guchar byte)
{
    return coding != SINGLE_BYTES && byte > 0x80 &&
           (coding == CHINESE || byte < 0xa0 || byte >= 0xe0);
}

/* Takes the next byte. Returns whether it parts two cells. */
static gboolean parts_cells(Reader *reader, guchar byte)
{
    gboolean second = reader->after_lead && byte >= '@';
    reader->after_lead = !second && is_lead(reader->coding, byte);
    reader->quoted = byte != '\n' && reader->quoted != (byte == '"');
    return byte == '|' && !second && !reader->quoted;
}

/* How many lines have the commonest number of bars, of those that have any. */
static guint count_even_lines(const char *text, gsize length, Coding coding)
{
    g_autofree guint *lines = g_new0(guint, TAKT_MAX_COLUMNS + 1);
    Reader reader = {coding};
    guint bars = 0, most = 0;
    for (gsize i = 0; i <= length; i++) {
        bars += i < length && parts_cells(&reader, text[i]) && bars < TAKT_MAX_COLUMNS;
        if (bars > 0 && (i == length || text[i] == '\n' || text[i] == '\r')) {
            lines[bars]++;
            most = MAX(most, lines[bars]);
            bars = 0;
        }
    }
    return most;
}

static Coding find_coding(FILE *stream)
{
    g_autofree char *head = g_malloc(HEAD_BYTES);
    rewind(stream);
    gsize length = fread(head, 1, HEAD_BYTES, stream);
    if (length == HEAD_BYTES)
        while (length > 0 && head[length - 1] != '\n')
            length--;
    if (g_utf8_validate_len(head, length, NULL) || memchr(head, '\0', length))
        return SINGLE_BYTES;
    Coding best = SINGLE_BYTES;
    for (guint coding = SINGLE_BYTES, most = 0; coding < N_CODINGS; coding++) {
        guint even = count_even_lines(head, length, coding);
        best = even > most ? coding : best;
        most = MAX(most, even);
    }
    return best;
}

FILE *takt_double_byte_convert(FILE *stream, GError **error)
{
    g_return_val_if_fail(stream != NULL, NULL);

    Reader reader = {find_coding(stream)};
    FILE *text = reader.coding != SINGLE_BYTES ? takt_scratch_open(error) : NULL;
    if (!text)
        return NULL;
    rewind(stream);
    for (int byte; (byte = getc(stream)) != EOF;)
        putc(parts_cells(&reader, byte) ? '\t' : byte == '\t' ? ' ' : byte, text);
    return takt_scratch_finish(text, error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Columns that are lined up with blanks, as sacct and kubectl print them. Splitting those at every
 * blank goes wrong where a cell is empty or has two words. */
#include "model/table/source.h"

#include "model/base/error.h"
#include "model/base/gzip.h"
#include "model/base/text-encoding.h"

#include <glib/gi18n.h>

#define MAX_WIDTH 4096
#define HEAD_BYTES (1 << 18)
#define MAX_WIDE_BYTES (64 << 20)

/* A character for each place of the line: a blank, or x. Empty for a comment or a plain rule. */
static char *shape_of(const char *line)
{
    GString *shape = g_string_new(NULL);
    gboolean unicode = g_utf8_validate(line, -1, NULL);
    line += g_str_has_prefix(line, "\ufeff") ? 3 : 0;
    gboolean skipped = *line == '#' || !line[strspn(line, "-=")];
    for (; !skipped && *line; line = unicode ? g_utf8_next_char(line) : line + 1)
        g_string_append_c(shape, *line == ' ' ? ' ' : 'x');
    return g_string_free(shape, FALSE);
}

static gboolean is_filled(const char *shape, gsize place)
{
    return place < strlen(shape) && shape[place] == 'x';
}

static guint count_words(const char *shape)
{
    guint count = 0;
    for (gsize i = 0; shape[i]; i++)
        count += shape[i] == 'x' && shape[i + 1] != 'x';
    return count;
}

static gboolean is_rule(const char *line)
{
    return !line[strspn(line, "-= ")] && (strstr(line, "-- ") || strstr(line, "== ")) &&
           strchr(line + strspn(line, " "), ' ');
}

/* A cut is the place of a blank between two columns. */
static void cut_by_rule(const char *rule, GArray *cuts)
{
    for (guint i = strspn(rule, " ") + 1; rule[i]; i++)
        if (rule[i] != ' ' && rule[i - 1] == ' ')
            g_array_append_val(cuts, (guint){i - 1});
}

static gboolean has_number(const char *line)
{
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    for (GStrv word = words; *word; word++)
        if (takt_reading_of(*word).kind == TAKT_READING_NUMBER)
            return TRUE;
    return FALSE;
}

typedef struct {
    char used[MAX_WIDTH + 2]; /* the shapes of all rows, laid over each other */
    GPtrArray *shapes;        /* of the rows, from the last up */
    const char *header;       /* its shape, or NULL */
    const char *last;         /* the last row, as it is */
} Overlay;

static void overlay(char *used, const char *shape)
{
    for (gsize i = 0; shape[i]; i++)
        used[i] = shape[i] == 'x' || used[i] == 'x' ? 'x' : ' ';
}

/* Goes up from the last line, until a header. */
static void lay_over(const GPtrArray *lines, Overlay *all)
{
    for (guint i = lines->len; i-- > 0 && !all->header;) {
        char *shape = shape_of(lines->pdata[i]);
        if (!*shape) {
            g_free(shape);
            continue;
        }
        g_ptr_array_add(all->shapes, shape);
        all->last = all->last ? all->last : lines->pdata[i];
        overlay(all->used, shape);
        if (all->shapes->len > 1 && !has_number(lines->pdata[i]) && count_words(shape) > 1)
            all->header = shape;
    }
}

/* A single blank may lie within a cell, as in “12 ms”, but is then never beside another, nor
 * before a date. */
static gboolean is_gutter(const Overlay *all, guint place)
{
    if (all->last && place < strlen(all->last) &&
        g_regex_match_simple("^ \\d{4}-\\d\\d-\\d\\d", all->last + place, G_REGEX_RAW, 0))
        return TRUE;
    for (guint i = 0; i < all->shapes->len; i++) {
        const char *shape = all->shapes->pdata[i];
        if (shape != all->header && place < strlen(shape) &&
            (!is_filled(shape, place - 1) || !is_filled(shape, place + 1)))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_headed(const Overlay *all, guint place)
{
    for (; all->header && all->used[place] == 'x'; place++)
        if (is_filled(all->header, place))
            return TRUE;
    return !all->header;
}

static void cut_by_gutters(const GPtrArray *lines, GArray *cuts)
{
    g_autoptr(GPtrArray) shapes = g_ptr_array_new_with_free_func(g_free);
    Overlay all = {.shapes = shapes};
    lay_over(lines, &all);
    gboolean uneven = FALSE;
    for (guint i = 1; i < shapes->len; i++)
        uneven |= count_words(shapes->pdata[i]) != count_words(shapes->pdata[0]);
    guint first = strspn(all.used, " ");
    if (!uneven || shapes->len < 3 || !strstr(all.used + first, "  "))
        return;
    for (guint i = first + 1; all.used[i]; i++)
        if (all.used[i] == ' ' && all.used[i + 1] == 'x' && is_gutter(&all, i) &&
            is_headed(&all, i + 1))
            g_array_append_val(cuts, i);
}

/* The first lines; none if they have tabs or control characters, or are too long to be lined up. */
static GPtrArray *read_lines(FILE *stream)
{
    g_autofree char *head = g_malloc(HEAD_BYTES + 1);
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    rewind(stream);
    gsize length = fread(head, 1, HEAD_BYTES, stream);
    head[length] = '\0';
    if (strlen(head) < length || strchr(head, '\t'))
        return lines;
    for (const char *at = head; *at && lines->len < TAKT_TABLE_HEAD_ROWS;) {
        gsize width = strcspn(at, "\n");
        if (width > MAX_WIDTH)
            g_ptr_array_set_size(lines, 0);
        if (width > MAX_WIDTH || (!at[width] && length == HEAD_BYTES))
            break;
        g_ptr_array_add(lines, g_strchomp(g_strndup(at, width)));
        at += width + (at[width] != '\0');
    }
    return lines;
}

/* A word that runs over a cut stays whole, and the cut moves to its end. */
static void split_line(char *line, const GArray *cuts, FILE *text)
{
    gboolean unicode = g_utf8_validate(line, -1, NULL);
    guint done = 0, place = 0;
    for (char *at = line + (g_str_has_prefix(line, "\ufeff") ? 3 : 0); *at; place++) {
        if (done < cuts->len && place >= g_array_index(cuts, guint, done) && *at == ' ') {
            *at = '\t';
            done++;
        }
        at = unicode ? g_utf8_next_char(at) : at + 1;
    }
    fputs(line, text);
    for (; done < cuts->len; done++)
        fputc('\t', text);
}

static gboolean split_lines(FILE *stream, const GArray *cuts, FILE *text, GError **error)
{
    g_autofree char *line = g_malloc(TAKT_MAX_ROW_BYTES);
    rewind(stream);
    while (fgets(line, TAKT_MAX_ROW_BYTES, stream)) {
        if (strlen(line) + 1 == TAKT_MAX_ROW_BYTES || (gsize)ftello(text) > TAKT_MAX_UNPACKED_BYTES)
            return takt_fail(error, TAKT_ERROR_LIMIT, _("the table is too large"));
        g_strchomp(line);
        if (*line == '#')
            fputs(line, text);
        else if (line[strspn(line, "-=")] && !is_rule(line))
            split_line(line, cuts, text);
        fputc('\n', text);
    }
    return TRUE;
}

static FILE *convert(FILE *stream, gboolean blanks, GError **error)
{
    g_autoptr(GPtrArray) lines = read_lines(stream);
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 1; i < lines->len && cuts->len == 0; i++)
        if (is_rule(lines->pdata[i]) && strstr(lines->pdata[i - 1], "  "))
            cut_by_rule(lines->pdata[i], cuts);
    if (cuts->len == 0 && blanks)
        cut_by_gutters(lines, cuts);
    FILE *text = cuts->len > 0 ? takt_scratch_open(error) : NULL;
    if (text && !split_lines(stream, cuts, text, error))
        g_clear_pointer(&text, fclose);
    return text ? takt_scratch_finish(text, error) : NULL;
}

/* UTF-16, which PowerShell writes, or UTF-32, as UTF-8. NULL for other text, or too much of it. */
static char *decode_wide(FILE *stream)
{
    char start[4096];
    rewind(stream);
    gsize mark, length = fread(start, 1, sizeof start, stream);
    const char *encoding = takt_decode_detect(start, length, &mark);
    if (!encoding || g_str_equal(encoding, "UTF-8"))
        return NULL;
    g_autoptr(GString) data = g_string_new(NULL);
    for (; length > 0 && data->len <= MAX_WIDE_BYTES;
         length = fread(start, 1, sizeof start, stream))
        g_string_append_len(data, start, (gssize)length);
    return length > 0 ? NULL : takt_decode_text(data->str, data->len, NULL);
}

FILE *takt_fixed_width_convert(FILE *stream, gboolean blanks, GError **error)
{
    g_return_val_if_fail(stream != NULL, NULL);

    g_autofree char *decoded = decode_wide(stream);
    FILE *narrow = decoded && *decoded ? fmemopen(decoded, strlen(decoded), "r") : NULL;
    FILE *text = convert(narrow ? narrow : stream, blanks, error);
    g_clear_pointer(&narrow, fclose);
    return text;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/table.h"

#include "model/base/error.h"
#include "model/base/file.h"
#include "model/base/text-encoding.h"
#include "model/table/dates.h"
#include "model/table/match.h"
#include "model/table/mender.h"
#include "model/table/roles.h"
#include "model/table/source.h"

#include <glib/gi18n.h>

#define SHOWN_CHARACTERS 40
#define SHOWN_COLUMNS 12
#define ROWS_PER_CANCEL_CHECK 4096

/* Rows in memory take up to five times their size in the file. */
#define MAX_KEPT_FILE_BYTES (384 << 20)

typedef struct {
    GPtrArray *rows;
    guint last_line;
} Head;

static gboolean keep_head_row(const TaktRow *row, gpointer data, GError **error)
{
    Head *head = data;
    g_ptr_array_add(head->rows, takt_row_copy(row));
    return row->line < head->last_line;
}

/* The layout was judged by the rows of the file; from here on the head has rows of data. */
static void mend_head(TaktTable *table)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    const TaktRow *last = table->head->pdata[table->head->len - 1];
    guint line;
    takt_mender_scan(table, FALSE, keep_head_row, &(Head){rows, last->line}, &line, NULL);
    if (rows->len > 0) {
        g_ptr_array_unref(table->head);
        table->head = g_steal_pointer(&rows);
    }
}

static void judge_columns(TaktTable *table)
{
    mend_head(table);
    takt_dates_find(table);
    mend_head(table);
    takt_roles_find(table);
}

static gboolean find_columns(TaktTable *table, const TaktQuery *hints, GError **error)
{
    if (!takt_table_find_delimiter(table, hints, error))
        return FALSE;
    gboolean blanks = table->delimiter == ' ' || table->delimiter == TAKT_NO_DELIMITER;
    FILE *text = takt_fixed_width_convert(table->stream, blanks, error);
    if (!text && !*error && table->delimiter == '|')
        text = takt_double_byte_convert(table->stream, error);
    if (text) {
        fclose(table->stream);
        table->stream = text;
        table->delimiter = '\t';
        table->may_be_joined = FALSE;
    }
    return !*error;
}

static TaktTable *detect_layout(FILE *stream, const char *path, const TaktQuery *hints,
                                GError **error)
{
    const TaktQuery none = {.decimal = TAKT_DECIMAL_UNKNOWN, .header = TAKT_HEADER_UNKNOWN};
    g_autoptr(TaktTable) table = g_memdup2(&(TaktTable){g_strdup(path), stream}, sizeof(TaktTable));
    g_autofree char *comment = NULL;
    GError *fault = NULL;
    guint line = 0;
    hints = hints ? hints : &none;
    if (takt_source_prepare(table, hints, &fault) &&
        (table->delimiter || find_columns(table, hints, &fault)))
        table->head =
            takt_table_read_head(table->stream, table->delimiter, &comment, &line, &fault);
    if (!fault) {
        line = 0;
        if (takt_table_find_header(table, hints, comment, &fault)) {
            judge_columns(table);
            return g_steal_pointer(&table);
        }
    }
    takt_error_add_place(&fault, path, line);
    g_propagate_error(error, fault);
    return NULL;
}

TaktTable *takt_table_open(const char *path, const TaktQuery *hints, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);

    FILE *stream = takt_file_open(path, error);
    return stream ? detect_layout(stream, path, hints, error) : NULL;
}

TaktTable *takt_table_parse(const char *data, gsize length, const TaktQuery *hints, GError **error)
{
    return takt_table_parse_named(data, length, NULL, hints, error);
}

TaktTable *takt_table_parse_named(const char *data, gsize length, const char *name,
                                  const TaktQuery *hints, GError **error)
{
    FILE *stream = fmemopen((char *)(length ? data : "\n"), MAX(length, 1), "r");
    if (!stream)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT, _("there is not enough memory"));
    return stream ? detect_layout(stream, name, hints, error) : NULL;
}

void takt_table_free(TaktTable *table)
{
    g_return_if_fail(table != NULL);

    for (guint i = 0; i < table->n_columns; i++) {
        g_free(table->headings[i].name);
        g_free(table->headings[i].bytes);
        g_free(table->headings[i].words);
    }
    g_free(table->title);
    g_free(table->header);
    g_free(table->headings);
    g_clear_pointer(&table->head, g_ptr_array_unref);
    g_clear_pointer(&table->store, takt_row_store_free);
    g_clear_pointer(&table->stream, fclose);
    g_strfreev(table->sheets);
    g_free(table->path);
    g_free(table);
}

/* Without its punctuation: “Time (ms)” and “time_ms” are then the same. */
static char *loosen(const char *name)
{
    char *key = takt_match_key(name), *kept = key;
    for (const char *at = key; *at; at++)
        if (!strchr(" _-.()[]", *at))
            *kept++ = *at;
    *kept = '\0';
    return key;
}

typedef enum {
    EXACTLY,
    IN_ANY_CASE,
    LOOSELY,
    WITHOUT_UNIT,
    N_NAME_MATCHES
} NameMatch;

static gboolean is_named(const TaktHeading *heading, const char *name, NameMatch match)
{
    if (match == EXACTLY) {
        /* Documents may have a name with U+FFFD for the bytes that could not be read. */
        g_autofree char *patched = g_utf8_make_valid(heading->bytes, -1);
        return g_str_equal(heading->name, name) || g_str_equal(patched, name);
    }
    g_autofree char *key = match == IN_ANY_CASE ? takt_match_key(name) : loosen(name);
    if (match == IN_ANY_CASE)
        return takt_match_cell(heading->bytes, key);
    gboolean cut = match == WITHOUT_UNIT && heading->unit;
    g_autofree char *stem = g_strndup(heading->name, strcspn(heading->name, cut ? "([" : ""));
    g_autofree char *own = loosen(stem);
    return *key && g_str_equal(own, key);
}

static gboolean fail_listing(const TaktTable *table, const char *name, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(table->n_columns, SHOWN_COLUMNS); i++) {
        g_autofree char *reference = takt_table_reference(table, i);
        g_string_append_printf(list, "%s%s", i ? ", " : "", reference);
    }
    g_string_append(list, table->n_columns > SHOWN_COLUMNS ? ", …" : "");
    g_autofree const char **names = g_new0(const char *, table->n_columns + 1);
    for (guint i = 0; i < table->n_columns; i++)
        names[i] = table->headings[i].name;
    const char *closest = name && !g_ascii_isdigit(*name) ? takt_closest_word(name, names) : NULL;
    if (closest)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("there is no column “%s”; did you mean “%s”?"), name, closest);
    if (name)
        return takt_fail(error, TAKT_ERROR_INVALID, _("there is no column “%s”; choose from: %s"),
                         name, list->str);
    if (table->may_be_joined)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the commas may part two columns or be decimal commas; name a column, "
                           "or state 'decimal comma'"));
    return takt_fail(error, TAKT_ERROR_INVALID, _("the file has several columns; name one of: %s"),
                     list->str);
}

/* A delimiter at the end of each row makes no column. */
static gboolean find_only(const TaktTable *table, guint *column, GError **error)
{
    guint used = 0;
    *column = 0;
    for (guint i = 0; i < table->n_columns; i++) {
        gboolean filled = *table->headings[i].name != '\0';
        for (guint row = 0; row < table->head->len && !filled; row++)
            filled = *takt_row_cell(table->head->pdata[row], i) != '\0';
        used += filled;
        *column = filled ? i : *column;
    }
    if (used == 1)
        return TRUE;
    used = 0;
    for (guint i = 0; i < table->n_columns; i++) {
        gboolean likely = takt_role_is_likely(table->headings[i].role);
        used += likely;
        *column = likely ? i : *column;
    }
    return (used == 1 && !table->may_be_joined) || fail_listing(table, NULL, error);
}

static gboolean find(const TaktTable *table, const char *name, guint *column, GError **error)
{
    guint64 number;
    if (!name || !*name)
        return find_only(table, column, error);
    if (g_ascii_string_to_unsigned(name, 10, 1, table->n_columns, &number, NULL)) {
        *column = number - 1;
        return TRUE;
    }
    for (NameMatch match = EXACTLY; match < N_NAME_MATCHES; match++) {
        guint found = 0;
        for (guint i = 0; i < table->n_columns; i++) {
            if (!is_named(&table->headings[i], name, match))
                continue;
            if (found++)
                return takt_fail(error, TAKT_ERROR_INVALID,
                                 _("columns %u and %u are both called “%s”; give the number"),
                                 *column + 1, i + 1, name);
            *column = i;
        }
        if (found)
            return TRUE;
    }
    return fail_listing(table, name, error);
}

gboolean takt_table_find(const TaktTable *table, const char *name, guint *column, GError **error)
{
    g_return_val_if_fail(table != NULL, FALSE);
    g_return_val_if_fail(column != NULL, FALSE);

    if (find(table, name, column, error))
        return TRUE;
    takt_error_add_place(error, table->path, table->header_line);
    return FALSE;
}

gboolean takt_table_find_range(const TaktTable *table, const char *name, guint *first, guint *last,
                               GError **error)
{
    g_return_val_if_fail(table != NULL && first != NULL && last != NULL, FALSE);

    const char *dots = name && !find(table, name, first, NULL) ? g_strrstr(name, "..") : NULL;
    g_autofree char *start = dots ? g_strndup(name, dots - name) : g_strdup(name);
    if (!takt_table_find(table, start, first, error) ||
        !takt_table_find(table, dots ? dots + 2 : start, last, error))
        return FALSE;
    if (*first <= *last)
        return TRUE;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("the columns “%s” run backwards; name the first one first"), name);
    takt_error_add_place(error, table->path, table->header_line);
    return FALSE;
}

char *takt_table_reference(const TaktTable *table, guint column)
{
    g_return_val_if_fail(table != NULL, NULL);

    const char *name = table->headings[column].name;
    gboolean safe =
        name[strspn(name, "0123456789")] && !strpbrk(name, "=<>!") && !strstr(name, "\uFFFD");
    for (const char *at = name; *at; at++)
        safe &= (guchar)*at >= ' ';
    for (guint i = 0; i < table->n_columns && safe; i++)
        safe = i == column || !g_str_equal(table->headings[i].name, name);
    return safe ? g_strdup(name) : g_strdup_printf("%u", column + 1);
}

char *takt_table_title(const TaktTable *table, guint column)
{
    g_return_val_if_fail(table != NULL, NULL);

    const char *name = table->headings[column].name;
    return *name ? g_strdelimit(g_strdup(name), "\r\n\t", ' ')
                 : g_strdup_printf(_("Column %u"), column + 1);
}

gboolean takt_table_scan_file(TaktTable *table, TaktRowFunc func, gpointer data, GError **error)
{
    g_return_val_if_fail(table != NULL && func != NULL, FALSE);

    guint line;
    if (takt_mender_scan(table, TRUE, func, data, &line, error))
        return TRUE;
    takt_error_add_place(error, table->path, line);
    return FALSE;
}

TaktRowStore *takt_table_keep_rows(TaktTable *table)
{
    g_return_val_if_fail(table != NULL, NULL);

    if (table->store || !table->was_scanned || fseeko(table->stream, 0, SEEK_END) != 0 ||
        ftello(table->stream) > MAX_KEPT_FILE_BYTES)
        return table->store;
    g_autoptr(TaktRowStore) store = takt_row_store_new();
    takt_table_scan_file(table, takt_row_store_add, store, &store->error);
    if (!g_error_matches(store->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        table->store = g_steal_pointer(&store);
    return table->store;
}

gboolean takt_table_scan_kept(TaktTable *table, const GArray *numbers, TaktRowFunc func,
                              gpointer data, GError **error)
{
    g_return_val_if_fail(table != NULL && table->store != NULL && func != NULL, FALSE);

    const TaktRowStore *store = table->store;
    for (guint i = 0; i < (numbers ? numbers->len : store->rows->len); i++) {
        const TaktRow *row = store->rows->pdata[numbers ? g_array_index(numbers, guint, i) : i];
        GError *fault = NULL;
        if (i % ROWS_PER_CANCEL_CHECK == 0 &&
            g_cancellable_set_error_if_cancelled(table->cancellable, error))
            return FALSE;
        if (func(row, data, &fault))
            continue;
        if (!fault)
            return TRUE;
        takt_error_add_place(&fault, table->path, row->line);
        g_propagate_error(error, fault);
        return FALSE;
    }
    if (store->error)
        g_propagate_error(error, g_error_copy(store->error));
    return !store->error;
}

gboolean takt_table_scan(TaktTable *table, TaktRowFunc func, gpointer data, GError **error)
{
    g_return_val_if_fail(table != NULL, FALSE);
    g_return_val_if_fail(func != NULL, FALSE);

    if (takt_table_keep_rows(table))
        return takt_table_scan_kept(table, NULL, func, data, error);
    table->was_scanned = TRUE;
    return takt_table_scan_file(table, func, data, error);
}

gboolean takt_table_blame(const TaktTable *table, const TaktRow *row, guint column,
                          const char *message, GError **error)
{
    g_autofree char *cell = takt_decode_word(takt_row_cell(row, column));
    g_autofree char *shown =
        g_utf8_substring(cell, 0, MIN(g_utf8_strlen(cell, -1), SHOWN_CHARACTERS));
    const char *name = table->headings[column].name;
    g_strdelimit(shown, "\n\t\x1b", ' ');
    if (*name)
        return takt_fail(error, TAKT_ERROR_INVALID, _("column %u (%s), “%s”: %s"), column + 1, name,
                         shown, message);
    return takt_fail(error, TAKT_ERROR_INVALID, _("column %u, “%s”: %s"), column + 1, shown,
                     message);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tables and graphs from text in one line, for these tests. */
#pragma once

#include "model/base/number.h"
#include "model/import/import.h"
#include "model/storage/storage.h"
#include "model/table/times.h"
#include "tests/support/documents.h"

/* A table's second reader gets its rows from memory. */
static inline void assert_same_from_memory(TaktTable *table, const TaktQuery *query,
                                           const char *unit, const TaktTimes *first,
                                           const GError *first_error)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktTimes) times = takt_times_read(table, query, takt_time_unit_find(unit), &error);
    g_assert_cmpstr(error ? error->message : NULL, ==, first_error ? first_error->message : NULL);
    if (!times)
        return;
    g_assert_nonnull(table->store);
    g_assert_cmpmem(times->values->data, times->values->len * sizeof(double), first->values->data,
                    first->values->len * sizeof(double));
    g_assert_cmpstr(times->warning->str, ==, first->warning->str);
}

/* The values, as "1.5 2", then " | " and any warning; or "error: " and the message. `clauses` are
 * parted by semicolons. */
static inline char *read_bytes(const char *data, gsize length, const char *column,
                               const char *clauses, const char *unit)
{
    g_auto(GStrv) list = g_strsplit(clauses ? clauses : "", ";", -1);
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktQuery) query = takt_query_new(column, (const char *const *)list, &error);
    g_autoptr(TaktTable) table = query ? takt_table_parse(data, length, query, &error) : NULL;
    g_autoptr(TaktTimes) times =
        table ? takt_times_read(table, query, takt_time_unit_find(unit), &error) : NULL;
    if (table)
        assert_same_from_memory(table, query, unit, times, error);
    if (!times)
        return g_strconcat("error: ", error->message, NULL);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < times->values->len; i++)
        g_string_append_printf(
            text, "%s%s", i ? " " : "",
            takt_number_rounded(g_array_index(times->values, double, i), 12).text);
    if (times->warning->len)
        g_string_append_printf(text, " | %s", times->warning->str);
    return g_string_free(text, FALSE);
}

typedef struct {
    const char *text;
    const char *column;
    const char *outcome; /* all of it; but of an error or warning, its start */
    const char *clauses;
    const char *unit;
} TableCase;

static inline void check_tables(const TableCase *cases, guint count)
{
    for (const TableCase *each = cases; each < cases + count; each++) {
        g_autofree char *outcome =
            read_bytes(each->text, strlen(each->text), each->column, each->clauses, each->unit);
        gboolean partial = strpbrk(each->outcome, "|:") != NULL;
        if (partial ? g_str_has_prefix(outcome, each->outcome)
                    : g_str_equal(outcome, each->outcome))
            continue;
        g_test_message("case %td gave “%s”, not “%s”", each - cases, outcome, each->outcome);
        g_test_fail();
    }
}

static inline TaktImport *import_text(const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;
    TaktImport *import = takt_import_parse(text, strlen(text), name, NULL, &error);
    g_assert_no_error(error);
    return import;
}

static inline void assert_refused(const char *name, const char *text, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(takt_import_parse(text, strlen(text), name, NULL, &error));
    takt_assert_contains(error->message, part);
}

static inline void assert_has_xml(const TaktImport *import, const char *part)
{
    g_autofree char *xml = takt_document_to_xml(import->document);
    takt_assert_contains(xml, part);
}

static inline void assert_noted(const TaktImport *import, const char *part)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    for (guint i = 0; i < import->notes->len; i++)
        g_string_append(notes, import->notes->pdata[i]);
    takt_assert_contains(notes->str, part);
}

/* Whatever is left of the file imports to something that can be saved and opened, or is refused. */
static inline void cut_at_every_byte(const char *name, const char *text)
{
    for (gsize length = 0; length <= strlen(text); length++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *piece = g_memdup2(text, length);
        g_autoptr(TaktImport) import = takt_import_parse(piece, length, name, NULL, &error);
        g_assert_true(!import != !error);
        g_autofree char *xml = import ? takt_document_to_xml(import->document) : NULL;
        g_autoptr(TaktDocument) again =
            xml ? takt_document_parse(xml, strlen(xml), NULL, NULL) : NULL;
        g_assert_true(!again == !import);
    }
}

/* `text` with `old` replaced by `new`. */
static inline char *edited(const char *text, const char *old, const char *new)
{
    GString *copy = g_string_new(text);
    g_assert_cmpuint(g_string_replace(copy, old, new, 1), ==, 1);
    return g_string_free(copy, FALSE);
}

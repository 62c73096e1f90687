/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The names in a table's column, each with the filters that pick its rows. */
#include "model/import/table-plan.h"

#include "model/base/error.h"
#include "model/base/text-encoding.h"
#include "model/table/dialect.h"
#include "model/table/label.h"
#include "model/table/match.h"
#include "model/table/pattern.h"

#include <glib/gi18n.h>

#define MAX_NAMES 200

/* Before summaries and parts are taken out. */
#define MAX_RAW_NAMES 5000

typedef struct {
    char *name;
    char *cell; /* the first, as the file has it */
    guint rows;
    gboolean bare, tagged;
} Name;

typedef struct {
    TaktRowFilter *filter;
    guint column;
    gboolean tags;
    GHashTable *by_key, *by_cell;
    GPtrArray *names;
    guint nameless;
    guint count;
} Census;

static void say(GString *text, char *sentence)
{
    g_string_append_printf(text, "%s%s", text->len ? " " : "", sentence);
    g_free(sentence);
}

static gboolean count_row(const TaktRow *row, gpointer data, GError **error)
{
    Census *census = data;
    census->count += takt_row_filter_passes(census->filter, row);
    return TRUE;
}

static gboolean scan_where(TaktTable *table, const char *const *clauses, TaktRowFunc func,
                           Census *census, GError **error)
{
    g_autoptr(TaktQuery) query = takt_query_new(NULL, clauses, error);
    g_autoptr(TaktRowFilter) filter = query ? takt_row_filter_for(table, query, error) : NULL;
    census->filter = filter;
    census->count = 0;
    /* Every station will read the rows again. */
    table->was_scanned = TRUE;
    return filter && takt_row_filter_scan(filter, table, func, census, error);
}

static GStrv with_clause(const char *clause, const char *const *clauses)
{
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    if (clause)
        g_strv_builder_add(all, clause);
    if (clauses)
        g_strv_builder_addv(all, (const char **)clauses);
    return g_strv_builder_end(all);
}

/* A filter of the user's on the same column takes the place of the tool's. */
static gboolean is_wanted(const TaktTable *table, const char *filter, const char *const *clauses)
{
    g_autofree char *name = g_strndup(filter, strcspn(filter, "!="));
    g_autoptr(TaktQuery) query = takt_query_new(NULL, clauses, NULL);
    guint column, own;
    if (!query || !takt_dialect_column(table, name, &column))
        return FALSE;
    for (guint i = 0; i < query->filters->len; i++)
        if (takt_table_find(table, ((TaktFilter *)query->filters->pdata[i])->column, &own, NULL) &&
            own == column)
            return FALSE;
    return TRUE;
}

GStrv takt_table_usual_clauses(TaktTable *table, const char *const *clauses, GString *left_out,
                               GError **error)
{
    g_return_val_if_fail(table != NULL && left_out != NULL, NULL);

    g_auto(GStrv) all = with_clause(NULL, clauses);
    for (guint i = 0; table->dialect && i < G_N_ELEMENTS(table->dialect->filters); i++) {
        const char *filter = table->dialect->filters[i];
        if (!filter || !is_wanted(table, filter, clauses))
            continue;
        g_autofree char *clause = g_strconcat("where ", filter, NULL);
        g_auto(GStrv) more = with_clause(clause, (const char *const *)all);
        Census before = {0}, after = {0};
        if (!scan_where(table, (const char *const *)all, count_row, &before, error) ||
            !scan_where(table, (const char *const *)more, count_row, &after, error))
            return NULL;
        guint lost = before.count - after.count;
        if (after.count == 0 && lost > 0 && !g_str_has_suffix(filter, "=?*"))
            say(left_out, g_strdup_printf(_("No row passes '%s', so these may not be the times of "
                                            "whole runs."),
                                          clause));
        if (after.count == 0 || lost == 0)
            continue;
        say(left_out, g_strdup_printf(ngettext("%u row was left out by '%s'.",
                                               "%u rows were left out by '%s'.", lost),
                                      lost, clause));
        g_strfreev(all);
        all = g_steal_pointer(&more);
    }
    return g_steal_pointer(&all);
}

static void free_name(gpointer data)
{
    g_autofree Name *name = data;
    g_free(name->name);
    g_free(name->cell);
}

static Name *find_name(Census *census, const char *cell)
{
    Name *name = g_hash_table_lookup(census->by_cell, cell);
    if (name)
        return name;
    guint number = takt_match_number(census->by_key, cell);
    if (number == census->names->len)
        g_ptr_array_add(census->names,
                        g_memdup2(&(Name){takt_decode_word(cell), g_strdup(cell)}, sizeof(Name)));
    g_hash_table_insert(census->by_cell, g_strdup(cell), census->names->pdata[number]);
    return census->names->pdata[number];
}

static gboolean on_row(const TaktRow *row, gpointer data, GError **error)
{
    Census *census = data;
    const char *cell = takt_row_cell(row, census->column);
    if (!takt_row_filter_passes(census->filter, row))
        return TRUE;
    if (!*cell) {
        census->nameless++;
        return TRUE;
    }
    const char *tag = census->tags && g_str_has_suffix(cell, ")") ? strstr(cell, " (") : NULL;
    g_autofree char *stem = tag ? g_strndup(cell, tag - cell) : NULL;
    Name *name = find_name(census, tag ? stem : cell);
    name->rows++;
    name->tagged |= tag != NULL;
    name->bare |= tag == NULL;
    return census->names->len <= MAX_RAW_NAMES;
}

/* The labels of the rows that sum up others. Only the times can tell for a name such as “sum”. */
static GHashTable *find_summaries(TaktTable *table, const Census *census, const char *time_column,
                                  const char *const *clauses)
{
    gboolean possible = FALSE;
    for (guint i = 0; i < census->names->len; i++)
        possible |= takt_label_kind(((Name *)census->names->pdata[i])->cell) != TAKT_LABEL_NAME;
    g_autoptr(TaktQuery) query = possible ? takt_query_new(time_column, clauses, NULL) : NULL;
    g_autoptr(TaktTimes) times = query ? takt_times_read(table, query, NULL, NULL) : NULL;
    return times ? g_hash_table_ref(times->summaries) : NULL;
}

static gboolean is_summary(const Census *census, const Name *name, GHashTable *summaries)
{
    if (census->names->len > 1 && takt_label_kind(name->cell) == TAKT_LABEL_SURE)
        return TRUE;
    if (summaries || census->names->len == 1)
        return summaries && g_hash_table_contains(summaries, name->cell);
    /* Google Benchmark may report nothing but summaries, and the means then stand for the runs. */
    return g_regex_match_simple("_(?:median|cv|RMS)$", name->name, 0, 0);
}

static gboolean is_part(const Census *census, const Name *name)
{
    const char *dash = strrchr(name->cell, '-');
    if (!dash || !dash[1] || dash[1 + strspn(dash + 1, "0123456789")])
        return FALSE;
    g_autofree char *whole = g_strndup(name->cell, dash - name->cell);
    return g_hash_table_contains(census->by_cell, whole);
}

static void free_named_rows(gpointer data)
{
    g_autofree TaktNamedRows *rows = data;
    g_free(rows->name);
    g_strfreev(rows->clauses);
}

static TaktNamedRows *rows_of(const Name *name, const char *column, const char *const *clauses)
{
    g_autofree char *exact = takt_pattern_escape(name->name);
    g_autofree char *pattern =
        g_strconcat(name->bare ? exact : "", name->bare && name->tagged ? "|" : "",
                    name->tagged ? exact : NULL, " (*)", NULL);
    g_autofree char *clause = takt_pattern_clause("where", column, TAKT_FILTER_IS, pattern);
    TaktNamedRows *rows = g_new(TaktNamedRows, 1);
    *rows = (TaktNamedRows){g_strdup(name->name), with_clause(clause, clauses)};
    return rows;
}

static GPtrArray *list_names(TaktTable *table, const Census *census, const char *time_column,
                             const char *const *clauses, GString *left_out)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(free_named_rows);
    g_autoptr(GHashTable) summaries = find_summaries(table, census, time_column, clauses);
    g_autofree char *reference = takt_table_reference(table, census->column);
    guint totals = 0, parts = 0;
    const char *cut = NULL;
    for (guint i = 0; i < census->names->len; i++) {
        const Name *name = census->names->pdata[i];
        cut = !cut && g_str_has_suffix(name->name, "+") ? name->name : cut;
        if (is_summary(census, name, summaries))
            totals += name->rows;
        else if (table->dialect && table->dialect->parts && is_part(census, name))
            parts += name->rows;
        else
            g_ptr_array_add(list, rows_of(name, reference, clauses));
    }
    if (cut && table->dialect && table->dialect->cuts_names)
        say(left_out, g_strdup_printf(_("Names such as “%s” were cut short, so different jobs may "
                                        "share one; sacct -P prints them whole."),
                                      cut));
    if (totals)
        say(left_out, g_strdup_printf(ngettext("%u row that sums up others was left out.",
                                               "%u rows that sum up others were left out.", totals),
                                      totals));
    if (parts)
        say(left_out, g_strdup_printf(
                          ngettext("%u row that is part of another sample was left out.",
                                   "%u rows that are parts of other samples were left out.", parts),
                          parts));
    if (census->nameless)
        say(left_out,
            g_strdup_printf(ngettext("%u row without a name was left out.",
                                     "%u rows without a name were left out.", census->nameless),
                            census->nameless));
    return list;
}

GPtrArray *takt_table_names(TaktTable *table, const char *name_column, const char *time_column,
                            const char *const *clauses, GString *left_out, GError **error)
{
    g_return_val_if_fail(table != NULL && name_column != NULL && left_out != NULL, NULL);

    g_autoptr(GHashTable) by_key = takt_match_numbering_new(), by_cell = takt_match_numbering_new();
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(free_name);
    Census census = {.tags = table->dialect && table->dialect->tags,
                     .by_key = by_key,
                     .by_cell = by_cell,
                     .names = names};
    if (!takt_table_find(table, name_column, &census.column, error))
        return NULL;
    g_auto(GStrv) usual = takt_table_usual_clauses(table, clauses, left_out, error);
    if (!usual || !scan_where(table, (const char *const *)usual, on_row, &census, error))
        return NULL;
    g_autoptr(GPtrArray) list =
        list_names(table, &census, time_column, (const char *const *)usual, left_out);
    if (list->len > 0 && list->len <= MAX_NAMES && names->len <= MAX_RAW_NAMES)
        return g_steal_pointer(&list);
    if (list->len > 0)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                    _("“%s” has more than %d names; choose another column, or filter the rows, as "
                      "in “%s=%.3s*”"),
                    name_column, MAX_NAMES, name_column,
                    g_str_is_ascii(((Name *)names->pdata[0])->name)
                        ? ((Name *)names->pdata[0])->name
                        : "a");
    else
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("no row that passes the filters has a name in “%s”"), name_column);
    takt_error_add_place(error, table->path, 0);
    return NULL;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stations from a table of durations: one for each column, or for each name in a column. */
#include "model/import/table-line.h"

#include "model/import/table-plan.h"
#include "model/table/dialect.h"
#include "model/table/match.h"
#include "model/table/stages.h"

#define MAX_TABLE_STATIONS 200

static void note_unused_columns(TaktTableLine *line, const char *const *used)
{
    const TaktTable *table = line->table;
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    g_autofree gboolean *taken = g_new0(gboolean, table->n_columns);
    for (guint first, last; *used; used++)
        if (takt_table_find_range(table, *used, &first, &last, NULL))
            while (first <= last)
                taken[first++] = TRUE;
    for (guint i = 0; i < table->n_columns; i++)
        if (table->headings[i].numbers && !taken[i])
            g_ptr_array_add(titles, takt_table_title(table, i));
    g_autofree char *list = takt_table_line_list(titles);
    if (titles->len > 0)
        g_string_append_printf(g_string_append(line->left_out, line->left_out->len ? " " : ""),
                               ngettext("%u other column of numbers was left out: %s.",
                                        "%u other columns of numbers were left out: %s.",
                                        titles->len),
                               titles->len, list);
}

static void note_ambiguous_columns(TaktTableLine *line)
{
    const TaktTable *table = line->table;
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < table->n_columns; i++)
        if (table->headings[i].role == TAKT_ROLE_NUMBER &&
            takt_heading_is_ambiguous(&table->headings[i]))
            g_ptr_array_add(titles, takt_table_title(table, i));
    g_autofree char *list = takt_table_line_list(titles);
    if (titles->len > 0)
        takt_builder_note(line->builder,
                          _("Taken for times by their numbers alone: %s. If that is wrong, choose "
                            "the columns."),
                          list);
}

/* A program that writes a workbook leaves its formulas without results. */
static void note_empty_columns(TaktTableLine *line)
{
    const TaktTable *table = line->table;
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; table->sheets && i < table->n_columns; i++) {
        gboolean empty = *table->headings[i].name != '\0';
        for (guint row = 0; empty && row < table->head->len; row++)
            empty = !*takt_row_cell(table->head->pdata[row], i);
        if (empty)
            g_ptr_array_add(titles, takt_table_title(table, i));
    }
    g_autofree char *list = takt_table_line_list(titles);
    if (titles->len > 0)
        g_string_append_printf(g_string_append(line->left_out, line->left_out->len ? " " : ""),
                               _("Left out as empty: %s. A formula counts only once a spreadsheet "
                                 "has saved its result."),
                               list);
}

/* A heading is the station's name, which people's scripts and saved studies rely on. The units are
 * dropped only where they are converted and one is abbreviated, as in “cut (min.)”: such a table
 * gave no right model in any release that kept them. */
static gboolean drops_units(const TaktTableLine *line, const char *const *names)
{
    const TaktTimeUnit *unit = line->unit;
    gboolean converted = FALSE, abbreviated = FALSE;
    for (guint column; *names; names++) {
        if (!takt_table_find(line->table, *names, &column, NULL))
            continue;
        const TaktHeading *heading = &line->table->headings[column];
        unit = unit ? unit : heading->unit;
        converted |= heading->unit && heading->unit != unit;
        abbreviated |=
            heading->unit && (strstr(heading->name, ".)") || strstr(heading->name, ".]"));
    }
    return converted && abbreviated;
}

static gboolean add_columns(TaktTableLine *line, const char *const *names,
                            const char *const *clauses, gboolean optional, GError **error)
{
    const TaktTable *table = line->table;
    if (g_strv_length((GStrv)names) > MAX_TABLE_STATIONS)
        return takt_fail(error, TAKT_ERROR_LIMIT,
                         _("at most %d columns can become stations; choose some"),
                         MAX_TABLE_STATIONS);
    gboolean strip = drops_units(line, names);
    for (guint column, last; *names; names++) {
        if (!takt_table_find_range(table, *names, &column, &last, error))
            return FALSE;
        /* A station's name goes into the file, so it is not translated. */
        g_autofree char *title = *table->headings[column].name
                                     ? takt_table_title(table, column)
                                     : g_strdup_printf("Column %u", column + 1);
        g_autofree char *name = strip ? takt_time_unit_strip(title) : g_strdup(title);
        g_autofree char *reference = takt_table_reference(table, column);
        if (!takt_table_line_add(line, last > column ? *names : name,
                                 last > column ? *names : reference, clauses, optional, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean add_likely_columns(TaktTableLine *line, const TaktTablePlan *plan, GError **error)
{
    const char *const *own = (const char *const *)line->clauses, *const *columns =
                                                                     (const char *const *)
                                                                         plan->columns;
    if (!plan->sure)
        return takt_table_ask(line->table, plan, own, error);
    takt_builder_note(line->builder,
                      _("Every column of times became a station, in the file’s order."));
    if (plan->may_be_by_name)
        takt_builder_note(line->builder,
                          _("Each row was taken for an item. If “%s” names stations, choose it as "
                            "the station column."),
                          plan->name_column);
    note_ambiguous_columns(line);
    note_unused_columns(line, columns);
    note_empty_columns(line);
    g_auto(GStrv) clauses = takt_table_usual_clauses(line->table, own, line->left_out, error);
    return clauses && add_columns(line, columns, (const char *const *)clauses, TRUE, error);
}

static gboolean add_name(TaktTableLine *line, const TaktNamedRows *rows, const char *column,
                         gboolean optional, GError **error)
{
    return takt_table_line_add(line, rows->name, column, (const char *const *)rows->clauses,
                               optional, error);
}

static gboolean add_chosen_name(TaktTableLine *line, const GPtrArray *all, const char *name,
                                const char *column, GError **error)
{
    g_autofree char *key = takt_match_key(name);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < all->len; i++) {
        const TaktNamedRows *rows = all->pdata[i];
        if (takt_match_cell(rows->name, key))
            return add_name(line, rows, column, FALSE, error);
        g_string_append_printf(list, "%s%s", i ? ", " : "", rows->name);
    }
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("the table has no station “%s”; choose from: %s"), name, list->str);
    takt_error_add_place(error, line->table->path, 0);
    return FALSE;
}

static gboolean add_names(TaktTableLine *line, const char *name_column, const char *time_column,
                          GError **error)
{
    const char *const *chosen = line->request->names;
    guint first, last;
    if (!takt_table_find_range(line->table, time_column, &first, &last, error))
        return FALSE;
    takt_builder_note(line->builder,
                      _("Each name in “%s” became a station, with its times in “%s”."), name_column,
                      time_column);
    if (!line->request->named->time && !line->table->dialect)
        note_unused_columns(line, (const char *[]){name_column, time_column, NULL});
    g_autoptr(GPtrArray) all =
        takt_table_names(line->table, name_column, time_column, (const char *const *)line->clauses,
                         line->left_out, error);
    gboolean added = all != NULL;
    for (guint i = 0; added && !(chosen && *chosen) && i < all->len; i++)
        added = add_name(line, all->pdata[i], time_column, TRUE, error);
    for (guint i = 0; added && chosen && chosen[i]; i++)
        added = add_chosen_name(line, all, chosen[i], time_column, error);
    if (added && all->len > 1 && !(chosen && *chosen))
        takt_builder_note(line->builder,
                          _("The table tells no order, so the stations stand in that "
                            "of their first rows."));
    const char *advice = line->table->dialect ? takt_dialect_advice(line->table) : NULL;
    if (added && advice && line->builder->import->measured->len == all->len)
        takt_builder_note(line->builder, "%s", advice);
    if (added && line->longest > 1.2 * line->shortest)
        takt_builder_note(line->builder,
                          _("The stations have from %u to %u times, but every item passes each of "
                            "them once."),
                          line->shortest, line->longest);
    return added;
}

gboolean takt_table_line_add_durations(TaktTableLine *line, GError **error)
{
    const TaktTableImport *request = line->request;
    const char *const *clauses = (const char *const *)line->clauses;
    if (!request->named && request->names && *request->names)
        return add_columns(line, request->names, clauses, FALSE, error);
    g_autoptr(TaktQuery) query = takt_query_new(NULL, clauses, NULL);
    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(line->table, query, &plan);
    if (!request->named)
        return add_likely_columns(line, &plan, error);
    const char *name = request->named->name ? request->named->name : plan.name_column;
    const char *time = request->named->time;
    if (!time && ((plan.by_name && plan.sure) || g_strv_length(plan.columns) == 1))
        time = plan.time_column;
    if (!time) {
        if (request->named->name)
            g_clear_pointer(&plan.name_column, g_free);
        return takt_table_ask(line->table, &plan, clauses, error);
    }
    if (name)
        return add_names(line, name, time, error);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("choose the column that names the stations, with --station-column"));
    takt_error_add_place(error, line->table->path, 0);
    return FALSE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The figures by which a user tells a table's columns apart. */
#include "model/import/table-plan.h"

#include "model/base/error.h"
#include "model/base/number.h"
#include "model/table/dialect.h"

#include <glib/gi18n.h>

#define SHOWN_DIGITS 4

char *takt_table_survey(TaktTable *table, const char *column, const char *const *clauses,
                        const char *time_unit)
{
    g_return_val_if_fail(table != NULL, NULL);

    g_autoptr(TaktQuery) query = takt_query_new(column, clauses, NULL);
    g_autoptr(TaktTimes) times =
        query ? takt_times_read(table, query, takt_time_unit_find(time_unit), NULL) : NULL;
    if (!times)
        return NULL;
    g_autofree char *mean =
        g_strjoin("\u00a0", takt_number_rounded(takt_times_mean(times), SHOWN_DIGITS).text,
                  times->unit ? times->unit->symbol : NULL, NULL);
    return g_strdup_printf(ngettext("%u time, mean %s", "%u times, mean %s", times->values->len),
                           times->values->len, mean);
}

char *takt_table_say_mixture(TaktTable *table, const TaktQuery *query, const char *const *clauses)
{
    g_return_val_if_fail(table != NULL && query != NULL, NULL);

    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(table, query, &plan);
    if (!plan.by_name || query->item)
        return NULL;
    g_autoptr(GString) left_out = g_string_new(NULL);
    g_auto(GStrv) usual = takt_table_usual_clauses(table, clauses, left_out, NULL);
    if (usual && g_strv_length(usual) > (clauses ? g_strv_length((GStrv)clauses) : 0))
        return g_strdup_printf(
            _("Not all rows are whole runs of their own; --%s keeps those that are."), usual[0]);
    g_autoptr(GPtrArray) names =
        takt_table_names(table, plan.name_column, query->column, clauses, left_out, NULL);
    return names && names->len > 1
               ? g_strdup_printf(_("These are the times of %u names together; choose one with "
                                   "--where %s=NAME."),
                                 names->len, plan.name_column)
               : NULL;
}

GStrv takt_table_offer(const TaktTable *table, const TaktTablePlan *plan)
{
    g_return_val_if_fail(table != NULL && plan != NULL, NULL);

    g_autoptr(GStrvBuilder) columns = g_strv_builder_new();
    g_strv_builder_addv(columns, (const char **)plan->columns);
    for (guint i = 0; i < table->n_columns; i++) {
        g_autofree char *reference = takt_table_reference(table, i);
        if (table->headings[i].numbers &&
            !g_strv_contains((const char *const *)plan->columns, reference))
            g_strv_builder_add(columns, reference);
    }
    return g_strv_builder_end(columns);
}

static gboolean has_timestamps(const TaktTable *table)
{
    for (guint i = 0; i < table->n_columns; i++)
        if (table->headings[i].timestamps)
            return TRUE;
    return FALSE;
}

gboolean takt_table_ask(TaktTable *table, const TaktTablePlan *plan, const char *const *clauses,
                        GError **error)
{
    g_return_val_if_fail(table != NULL && plan != NULL, FALSE);

    g_auto(GStrv) columns =
        *plan->columns ? g_strdupv(plan->columns) : takt_table_offer(table, plan);
    g_autoptr(GString) text = g_string_new(
        !*columns        ? _("no column holds numbers or durations")
        : *plan->columns ? _("which columns hold the stations’ times? Choose with --column, from:")
                         : _("the numbers look like ids, timestamps, codes or sizes. If some are "
                             "times, choose with --column, from:"));
    for (guint i = 0; columns[i] && i <= TAKT_MAX_SURVEYED; i++) {
        g_autofree char *figures =
            i < TAKT_MAX_SURVEYED ? takt_table_survey(table, columns[i], clauses, NULL) : NULL;
        g_string_append_printf(text, figures ? "\n  %s: %s" : "\n  %s%s",
                               i < TAKT_MAX_SURVEYED ? columns[i] : "…", figures ? figures : "");
    }
    const char *advice = takt_dialect_advice(table);
    if (!advice && !*columns && has_timestamps(table))
        advice = _("If this is a log, name its columns with --item-column and --station-column.");
    if (advice)
        g_string_append_printf(text, "\n%s", advice);
    else if (*columns && plan->name_column)
        g_string_append_printf(g_string_append_c(text, '\n'),
                               _("For a station for each name, give --station-column “%s”, and as "
                                 "--column one of these or FIRST..LAST."),
                               plan->name_column);
    if (table->sheets && table->sheets[1]) {
        g_autofree char *all = g_strjoinv(", ", table->sheets);
        g_string_append_printf(g_string_append_c(text, '\n'), _("The sheet “%s” was read, of: %s."),
                               table->sheets[table->sheet], all);
    }
    g_set_error_literal(error, TAKT_ERROR, TAKT_ERROR_INVALID, text->str);
    takt_error_add_place(error, table->path, 0);
    return FALSE;
}

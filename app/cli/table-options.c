/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/table-options.h"

#include "app/cli/input.h"

#include <glib/gi18n.h>

gboolean takt_table_options_parse(TaktTableOptions *options, TaktCli *cli, const GOptionEntry *own,
                                  GError **error)
{
    g_return_val_if_fail(options != NULL && cli != NULL && own != NULL, FALSE);
    const GOptionEntry entries[] = {
        {"where", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->where,
         N_("Keep only these rows; !=, <, > and patterns with * work too"), N_("COLUMN=VALUE")},
        {"unit", 0, 0, G_OPTION_ARG_STRING, &options->unit,
         N_("The unit of the table’s bare numbers, such as ms"), N_("UNIT")},
        {"time-unit", 0, 0, G_OPTION_ARG_STRING, &options->time_unit,
         N_("The unit to convert the times to"), N_("UNIT")},
        {"decimal", 0, 0, G_OPTION_ARG_STRING, &options->decimal,
         N_("The decimal mark, if the table leaves it open"), "point|comma"},
        {"header", 0, 0, G_OPTION_ARG_STRING, &options->header,
         N_("The line of the header, or 0 for none"), N_("LINE")},
        {"sheet", 0, 0, G_OPTION_ARG_STRING, &options->sheet,
         N_("A workbook’s sheet, by its name or number"), N_("SHEET")},
        {NULL},
    };
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(GOptionEntry));
    for (; own->long_name; own++)
        g_array_append_vals(all, own, 1);
    g_array_append_vals(all, entries, G_N_ELEMENTS(entries));
    cli->takes_data = TRUE;
    return takt_cli_parse(cli, (const GOptionEntry *)all->data, error);
}

static void add_clause(GStrvBuilder *clauses, const char *keyword, const char *rest)
{
    g_autofree char *clause = g_strconcat(keyword, " ", rest, NULL);
    if (rest)
        g_strv_builder_add(clauses, clause);
}

TaktTable *takt_table_options_open(TaktTableOptions *options, TaktCli *cli, const char *column,
                                   const char *const *more, GError **error)
{
    g_return_val_if_fail(options != NULL && cli != NULL, NULL);
    g_autoptr(GStrvBuilder) clauses = g_strv_builder_new();
    for (GStrv filter = options->where; filter && *filter; filter++)
        add_clause(clauses, "where", *filter);
    add_clause(clauses, "unit", options->unit);
    add_clause(clauses, "decimal", options->decimal);
    add_clause(clauses, "header", options->header);
    add_clause(clauses, "sheet", options->sheet);
    if (more)
        g_strv_builder_addv(clauses, (const char **)more);
    options->clauses = g_strv_builder_end(clauses);

    g_autoptr(GError) fault = NULL;
    g_autoptr(TaktQuery) hints =
        takt_query_new(column, (const char *const *)options->clauses, &fault);
    if (!hints) {
        g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, fault->message);
        return NULL;
    }
    TaktTable *table = takt_cli_read_table(cli, hints, error);
    if (table)
        table->cancellable = cli->cancellable;
    return table;
}

void takt_table_options_clear(TaktTableOptions *options)
{
    g_return_if_fail(options != NULL);
    g_strfreev(options->where);
    g_free(options->unit);
    g_free(options->time_unit);
    g_free(options->decimal);
    g_free(options->header);
    g_free(options->sheet);
    g_strfreev(options->clauses);
}

char *takt_table_options_reword(const char *message)
{
    g_return_val_if_fail(message != NULL, NULL);
    g_autoptr(GRegex) clause = g_regex_new("'((?:decimal|unit|sheet) \\w+)'", G_REGEX_RAW, 0, NULL);
    return g_regex_replace(clause, message, -1, 0, "--\\1", 0, NULL);
}

gboolean takt_table_options_explain(GError **error)
{
    if (error && *error) {
        g_autofree char *message = (*error)->message;
        (*error)->message = takt_table_options_reword(message);
    }
    return FALSE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/import-log.h"

#include "app/cli/input.h"
#include "model/import/table-plan.h"
#include "model/log/rows.h"

#include <glib/gi18n.h>

const char *takt_cli_column_hint(void)
{
    return _("--column is for columns of times; choose an event log’s stations with --station");
}

void takt_cli_blame_column(GError **error)
{
    g_return_if_fail(error != NULL && *error != NULL);

    g_autoptr(GError) cause = g_steal_pointer(error);
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "%s\n%s", takt_cli_column_hint(),
                cause->message);
}

void takt_cli_suggest_log(const TaktTable *table, const TaktLogColumns *guessed, GError **error)
{
    g_return_if_fail(table != NULL && guessed != NULL && error != NULL && *error != NULL);

    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(table, NULL, &plan);
    guint column;
    if (plan.sure || !guessed->item || !guessed->timestamp ||
        !takt_table_find(table, guessed->timestamp, &column, NULL) ||
        !table->headings[column].timestamps)
        return;
    g_autofree char *message = (*error)->message;
    (*error)->message = g_strjoin(
        "\n", message,
        _("If this is the log of a run, and has both the starts and the ends of its steps, name "
          "its columns with --item-column, --station-column and --event-column."),
        NULL);
}

TaktDiscovery *takt_cli_discover_table(const TaktCli *cli, TaktTable *table, TaktLoggedTimes times,
                                       TaktDiscoveryOptions options, GError **error)
{
    g_return_val_if_fail(cli != NULL && table != NULL, NULL);

    g_auto(TaktLogGuess) guess = {{NULL}};
    takt_log_guess(table, times.columns, &guess);
    if (times.function && guess.layout != TAKT_LOG_EVENTS) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("--times is for columns of times, and for entries and exits"));
        return NULL;
    }
    g_autoptr(TaktQuery) query = takt_query_new(NULL, times.clauses, error);
    g_autoptr(TaktLog) log =
        query ? takt_log_read_table(table, times.columns, query, options.stations, error) : NULL;
    if (!log && guess.layout == TAKT_LOG_NEXTFLOW && error &&
        g_error_matches(*error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED)) {
        g_autofree char *question = (*error)->message;
        (*error)->message = g_strjoin("\n", question,
                                      _("Choose with --station, or with a pattern as in --where "
                                        "'name=*_R1)'. --format table gives each process’s times."),
                                      NULL);
    }
    times.columns = &guess.columns;
    options.times = times.function ? &times : NULL;
    return log ? takt_discover(log, &options, &(TaktRun){.cancellable = cli->cancellable}, error)
               : NULL;
}

TaktDiscovery *takt_cli_discover_file(TaktCli *cli, TaktLogOptions reading,
                                      TaktDiscoveryOptions options, GError **error)
{
    g_return_val_if_fail(cli != NULL, NULL);

    reading.chosen = options.stations;
    reading.cancellable = cli->cancellable;
    g_autoptr(TaktLog) log =
        cli->pipe ? takt_log_parse(g_bytes_get_data(cli->piped, NULL), g_bytes_get_size(cli->piped),
                                   cli->file, &reading, error)
                  : takt_log_load(cli->file, &reading, error);
    return log ? takt_discover(log, &options, &(TaktRun){.cancellable = cli->cancellable}, error)
               : NULL;
}

GPtrArray *takt_reproduction_warnings(const TaktReproduction *reproduction, const GError *failure)
{
    GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; reproduction && i < reproduction->warnings->len; i++)
        g_ptr_array_add(warnings, g_strdup(reproduction->warnings->pdata[i]));
    if (failure)
        g_ptr_array_add(warnings, takt_reproduction_failure_text(failure));
    return warnings;
}

static JsonObject *place_of(JsonObject *object, const char *side, const char *station)
{
    JsonObject *whole = takt_json_child(object, side);
    return station ? takt_json_child(takt_json_child(whole, "stations"), station) : whole;
}

void takt_reproduction_to_json(const TaktReproduction *reproduction, JsonObject *object)
{
    g_return_if_fail(object != NULL);

    for (guint i = 0; reproduction && i < reproduction->figures->len; i++) {
        const TaktReproducedFigure *figure =
            &g_array_index(reproduction->figures, TaktReproducedFigure, i);
        takt_json_set_number(place_of(object, "observed", figure->station), figure->name,
                             figure->observed);
        takt_json_set_number(place_of(object, "predicted", figure->station), figure->name,
                             figure->predicted.value);
    }
}

static void append_rows(GString *text, const GArray *rows)
{
    glong widths[TAKT_REPRODUCTION_COLUMNS] = {0};
    const TaktReproductionRow *all = (const TaktReproductionRow *)rows->data;
    for (guint i = 0; i < rows->len; i++)
        for (guint k = 0; k < TAKT_REPRODUCTION_COLUMNS; k++)
            widths[k] = MAX(widths[k], g_utf8_strlen(all[i].cells[k], -1));
    for (guint i = 0; i < rows->len; i++) {
        for (guint k = 0; k < TAKT_REPRODUCTION_COLUMNS; k++) {
            int spare = (int)(widths[k] - g_utf8_strlen(all[i].cells[k], -1));
            g_string_append_printf(text, "  %*s%s%*s", k ? spare : 0, "", all[i].cells[k],
                                   k ? 0 : spare, "");
        }
        g_string_append(text, all[i].parts ? " !" : "");
        while (text->str[text->len - 1] == ' ')
            g_string_truncate(text, text->len - 1);
        g_string_append_c(text, '\n');
    }
}

void takt_reproduction_to_text(const TaktReproduction *reproduction, const GError *failure,
                               GString *text)
{
    g_return_if_fail(text != NULL);

    if (reproduction) {
        g_autoptr(GArray) rows = takt_reproduction_rows(reproduction);
        append_rows(g_string_append_c(text, '\n'), rows);
    }
    g_autoptr(GPtrArray) warnings = takt_reproduction_warnings(reproduction, failure);
    if (reproduction && warnings->len == 0)
        g_ptr_array_add(warnings, g_strdup(takt_reproduction_success_text()));
    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(text, "%s%s\n", i ? "" : "\n", (const char *)warnings->pdata[i]);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/commands.h"

#include "app/cli/json.h"
#include "app/cli/table.h"
#include "app/cli/terminal.h"
#include "solvers/advice/advice.h"

#include <glib/gi18n.h>

/* Takes over `text`. */
static JsonObject *add_finding(JsonObject *object, const char *name, char *text)
{
    JsonObject *finding = takt_json_child(object, name);
    json_object_set_string_member(finding, "text", text);
    g_free(text);
    return finding;
}

static void print_json(const TaktAdvice *advice)
{
    g_autoptr(JsonObject) object = json_object_new();
    json_object_set_string_member(object, "method", advice->method->name);
    json_object_set_int_member(object, "items", (gint64)advice->items);
    json_object_set_string_member(object, "measure", advice->arrivals ? "latency" : "throughput");

    JsonObject *finding = add_finding(object, "bottleneck", takt_advice_say_bottleneck(advice));
    json_object_set_string_member(finding, "station",
                                  takt_advice_station(advice, &advice->bottleneck)->id);
    takt_json_set_number(finding, "critical", advice->critical);
    takt_json_set_number(finding, "busy", advice->busy);
    takt_json_set_number(finding, "gain", advice->bottleneck.gain);

    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    if (pipeline->n_credits > 0) {
        const TaktCredit *credit = &pipeline->credits[advice->token.index];
        finding = takt_json_child(object, "token");
        json_object_set_string_member(finding, "from", pipeline->stations[credit->from].id);
        json_object_set_string_member(finding, "to", pipeline->stations[credit->to].id);
        takt_json_set_number(finding, "gain", advice->token.gain);
    }

    finding = add_finding(object, "worker", takt_advice_say_worker(advice));
    for (guint i = 0; i < advice->workers->len; i++) {
        const TaktGain *gain = &g_array_index(advice->workers, TaktGain, i);
        takt_json_set_number(takt_json_child(finding, "gains"),
                             takt_advice_station(advice, gain)->id, gain->gain);
    }

    finding = add_finding(object, "lockstep", takt_advice_say_lockstep(advice));
    takt_json_set_value(finding, "ac_plus", advice->lockstep);
    takt_json_set_number(finding, "gain", advice->lockstep.value / advice->own.value - 1);
    takt_json_set_strings(object, "warnings", advice->warnings);
    takt_json_print(object);
}

static void print_text(const TaktAdvice *advice)
{
    g_autofree char *bottleneck = takt_advice_say_bottleneck(advice);
    g_autofree char *worker = takt_advice_say_worker(advice);
    g_autofree char *lockstep = takt_advice_say_lockstep(advice);
    g_autoptr(TaktTextTable) table = takt_text_table_new();
    for (guint i = 0; i < advice->workers->len; i++) {
        const TaktGain *gain = &g_array_index(advice->workers, TaktGain, i);
        const TaktStation *station = takt_advice_station(advice, gain);
        if (gain->gain < TAKT_ADVICE_MIN_GAIN)
            break;
        takt_text_table_start_row(table);
        takt_text_table_take(table, g_strconcat("  ", station->id, NULL));
        takt_text_table_take(table,
                             g_strdup_printf("%u → %u", station->workers, station->workers + 1));
        takt_text_table_take(table, takt_advice_say_gain(advice, gain));
    }
    takt_terminal_clear();
    g_print("%s\n\n%s\n", bottleneck, worker);
    takt_text_table_print(table);
    g_print("\n%s\n", lockstep);
    takt_terminal_warn(advice->warnings);
}

gboolean takt_cli_advise(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    if (!takt_cli_parse(cli, NULL, error) || !takt_cli_evaluate(cli, error))
        return FALSE;
    TaktRun run = takt_cli_run(cli);
    g_autoptr(TaktAdvice) advice = takt_advise(cli->model, TRUE, &run, error);
    if (!advice)
        return takt_cli_blame_file(cli, error);
    if (cli->json)
        print_json(advice);
    else
        print_text(advice);
    return TRUE;
}

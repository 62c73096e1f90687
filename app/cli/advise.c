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

static void set_gain(JsonObject *finding, TaktValue gain)
{
    takt_json_set_number(finding, "gain", gain.value);
    takt_json_set_number(finding, "gain_ci95", gain.ci95);
}

static void add_bottleneck(JsonObject *object, const TaktAdvice *advice)
{
    const TaktBottleneck *bottleneck = advice->bottleneck;
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    guint station = bottleneck->faster.index, first = g_array_index(bottleneck->leaders, guint, 0);
    gboolean is_resource = bottleneck->basis == TAKT_BASIS_RESOURCE;
    JsonObject *finding = add_finding(object, "bottleneck", takt_advice_say_bottleneck(advice));
    json_object_set_string_member(finding, "station", pipeline->stations[station].id);
    takt_json_set_number(finding, "critical", takt_bottleneck_critical(bottleneck, station));
    takt_json_set_number(finding, "busy", takt_bottleneck_busy(bottleneck, station));
    set_gain(finding, bottleneck->faster.gain);
    if (is_resource) {
        json_object_set_string_member(finding, "resource", pipeline->resources[first].id);
        takt_json_set_number(finding, "utilization",
                             takt_bottleneck_utilization(bottleneck, first));
    }
    g_autoptr(GPtrArray) tied = g_ptr_array_new();
    for (guint i = 0; i < bottleneck->leaders->len && bottleneck->leaders->len > 1; i++) {
        guint index = g_array_index(bottleneck->leaders, guint, i);
        g_ptr_array_add(tied,
                        is_resource ? pipeline->resources[index].id : pipeline->stations[index].id);
    }
    takt_json_set_strings(finding, "tied", tied);
}

static void add_levers(JsonObject *object, const TaktAdvice *advice)
{
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    if (pipeline->n_credits > 0) {
        const TaktCredit *credit = &pipeline->credits[advice->token.index];
        JsonObject *token = takt_json_child(object, "token");
        json_object_set_string_member(token, "from", pipeline->stations[credit->from].id);
        json_object_set_string_member(token, "to", pipeline->stations[credit->to].id);
        set_gain(token, advice->token.gain);
    }
    if (pipeline->n_resources > 0) {
        JsonObject *server = takt_json_child(object, "server");
        json_object_set_string_member(server, "resource",
                                      pipeline->resources[advice->server.index].id);
        set_gain(server, advice->server.gain);
    }
    JsonObject *worker = add_finding(object, "worker", takt_advice_say_worker(advice));
    JsonObject *gains = takt_json_child(worker, "gains");
    JsonObject *intervals = takt_json_child(worker, "gains_ci95");
    for (guint i = 0; i < advice->workers->len; i++) {
        const TaktGain *gain = &g_array_index(advice->workers, TaktGain, i);
        takt_json_set_number(gains, takt_advice_station(advice, gain)->id, gain->gain.value);
        takt_json_set_number(intervals, takt_advice_station(advice, gain)->id, gain->gain.ci95);
    }
}

static void print_json(const TaktAdvice *advice)
{
    g_autoptr(JsonObject) object = json_object_new();
    json_object_set_string_member(object, "method", advice->method->name);
    json_object_set_int_member(object, "items", (gint64)advice->horizon.items);
    json_object_set_int_member(object, "warm_up", (gint64)advice->horizon.warm_up);
    json_object_set_boolean_member(object, "settled",
                                   !advice->horizon.is_short && advice->workers_settled);
    json_object_set_string_member(
        object, "measure", advice->measure == TAKT_MEASURE_LATENCY ? "latency" : "throughput");
    add_bottleneck(object, advice);
    add_levers(object, advice);

    JsonObject *finding = add_finding(object, "lockstep", takt_advice_say_lockstep(advice));
    takt_json_set_value(finding, "ac_plus", advice->asynchrony.clocked_ac_plus);
    takt_json_set_value(finding, "cycle_time", advice->asynchrony.clocked);
    set_gain(finding, takt_advice_lockstep_gain(advice));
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
        if (!takt_gain_counts(gain->gain))
            continue;
        takt_text_table_start_row(table);
        takt_text_table_take(table, g_strconcat("  ", station->id, NULL));
        takt_text_table_take(table,
                             g_strdup_printf("%u → %u", station->workers, station->workers + 1));
        takt_text_table_take(table, takt_advice_say_gain(advice, gain->gain));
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

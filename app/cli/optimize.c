/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/commands.h"

#include "app/cli/cluster/ranks.h"
#include "app/cli/json.h"
#include "app/cli/optimize-settings.h"
#include "app/cli/report.h"
#include "app/cli/table.h"
#include "app/cli/terminal.h"
#include "model/base/number.h"
#include "model/base/typed-number.h"
#include "model/expr/units.h"
#include "model/storage/storage.h"
#include "widgets/paint/advice/advice-plots.h"

#include <glib/gi18n.h>

typedef TaktOptimizeOptions Options;

static void clear_options(Options *options)
{
    g_strfreev(options->varied);
    g_strfreev(options->prices);
    g_strfreev(options->requirements);
    g_free(options->minimize);
    g_free(options->maximize);
    g_free(options->method);
    g_free(options->budget);
    g_free(options->target);
    g_free(options->output);
    takt_curve_files_clear(&options->files);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static gboolean read_goal(TaktCli *cli, const Options *options, TaktBufferGoal *goal,
                          GError **error)
{
    if (options->prices || options->requirements || options->minimize || options->maximize ||
        options->method)
        return takt_fail_usage(error, _("name what may change, with --vary NAME=VALUES"));
    if (!options->budget == !options->target)
        return takt_fail_usage(
            error, _("give either --budget PLACES or --target CYCLE_TIME, or --vary NAME=VALUES"));
    g_autoptr(GError) fault = NULL;
    g_autoptr(GError) doubt = NULL;
    if (options->budget && !takt_typed_check_mark(options->budget, '.', FALSE, NULL, &doubt))
        g_printerr(_("warning: %s\n"), doubt->message);
    if (options->budget && !takt_typed_check_mark(options->budget, ',', TRUE, NULL, &fault))
        return takt_fail_usage(error, "--budget: %s", fault->message);
    if (options->budget &&
        !(takt_number_parse(options->budget, &goal->budget) && goal->budget >= 0))
        return takt_fail_usage(error, _("--budget needs a number, 0 or more"));
    if (!options->target)
        return TRUE;
    gboolean is_readable = strchr(options->target, ',') ||
                           takt_text_has_units(options->target, FALSE, NULL) ||
                           (takt_number_parse(options->target, &goal->target) && goal->target > 0);
    if (is_readable && !takt_cli_parse_time(cli, options->target, "--target", &goal->target, error))
        return FALSE;
    return (is_readable && goal->target > 0) ||
           takt_fail_usage(error, _("--target needs a cycle time above 0"));
}

static gboolean claim_outputs(TaktCli *cli, const Options *options, GError **error)
{
    if (options->output && !g_str_has_suffix(options->output, ".takt") &&
        !(options->varied && g_str_has_suffix(options->output, ".pam")))
        return takt_fail_usage(error, _("-o needs a file name that ends in .takt"));
    return takt_curve_files_claim(&options->files, cli, error) &&
           takt_cli_claim_document(cli, "-o", options->output, error);
}

static gboolean parse_options(TaktCli *cli, gpointer data, GError **error)
{
    Options *options = data;
    const GOptionEntry entries[] = {
        {"vary", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->varied,
         N_("Search these values of a setting; may be repeated"), N_("NAME=VALUES")},
        {"price", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->prices,
         N_("What one unit of a setting costs (default: 1)"), N_("NAME=P")},
        {"require", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->requirements,
         N_("Keep a metric, or the cost, within a limit; may be repeated"), N_("'METRIC<=LIMIT'")},
        {"minimize", 0, 0, G_OPTION_ARG_STRING, &options->minimize,
         N_("Make this metric least (default: the cost)"), N_("METRIC")},
        {"maximize", 0, 0, G_OPTION_ARG_STRING, &options->maximize, N_("Make this metric greatest"),
         N_("METRIC")},
        {"method", 0, 0, G_OPTION_ARG_STRING, &options->method, N_("How to solve it"), "M"},
        {"budget", 0, 0, G_OPTION_ARG_STRING, &options->budget,
         N_("Place this many, on the links that are not locked"), N_("PLACES")},
        {"target", 0, 0, G_OPTION_ARG_STRING, &options->target,
         N_("Find the fewest places that reach this"), N_("CYCLE_TIME")},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
         N_("Save the document with the chosen design"), "OUT.takt"},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &options->files.csv,
         N_("Write the curve of the goal against the cost"), "OUT|-"},
        {"plot", 0, 0, G_OPTION_ARG_FILENAME, &options->files.plot, N_("Draw that curve"),
         "OUT.svg|png|pdf"},
        {NULL},
    };
    return takt_cli_parse(cli, entries, error);
}

static void set_plan(JsonObject *object, const TaktBuffers *buffers, const TaktBufferPlan *plan)
{
    json_object_set_int_member(object, "places", (gint64)plan->total);
    takt_json_set_number(object, "cost", plan->cost);
    takt_json_set_value(object, "cycle_time", plan->cycle_time);
    takt_json_set_value(object, "latency", plan->latency);
    takt_json_set_value(object, "latency_change", plan->latency_change);
    takt_json_set_value(object, "loss", plan->loss);
    for (guint i = 0; i < buffers->choices.count; i++) {
        g_autofree char *id =
            takt_pipeline_link_id(takt_model_pipeline(buffers->model), buffers->choices.links[i]);
        json_object_set_int_member(takt_json_child(object, "buffers"), id, plan->places[i]);
    }
}

static void print_json(const TaktBuffers *buffers, const TaktResult *result)
{
    g_autoptr(JsonObject) object = takt_json_from_result(result);
    set_plan(object, buffers, buffers->curve->pdata[buffers->chosen]);
    json_object_set_string_member(object, "measure", takt_measure_name(buffers->measure));
    takt_json_set_value(object, "gain", buffers->gain);
    set_plan(takt_json_child(object, "before"), buffers, buffers->present);
    JsonArray *curve = json_array_new();
    for (guint i = 0; i < buffers->curve->len; i++) {
        JsonObject *point = json_object_new();
        set_plan(point, buffers, buffers->curve->pdata[i]);
        json_array_add_object_element(curve, point);
    }
    json_object_set_array_member(object, "curve", curve);
    takt_json_print(object);
}

static void print_plan(const TaktBuffers *buffers)
{
    const TaktBufferPlan *plan = buffers->curve->pdata[buffers->chosen];
    g_autofree char *sentence = takt_buffers_say(buffers, plan);
    g_autoptr(TaktTextTable) table = takt_text_table_new();
    takt_text_table_start_row(table);
    takt_text_table_add(table, _("link"));
    takt_text_table_add(table, _("now"));
    takt_text_table_add(table, _("plan"));
    for (guint i = 0; i < buffers->choices.count; i++) {
        takt_text_table_start_row(table);
        takt_text_table_take(table, takt_pipeline_link_id(takt_model_pipeline(buffers->model),
                                                          buffers->choices.links[i]));
        takt_text_table_take(table, g_strdup_printf("%u", buffers->present->places[i]));
        takt_text_table_take(table, g_strdup_printf("%u", plan->places[i]));
    }
    g_print("\n");
    takt_text_table_print(table);
    g_print("\n%s\n", sentence);
}

static gboolean save_files(TaktCli *cli, const Options *options, const TaktBuffers *buffers,
                           GError **error)
{
    g_autofree char *csv = takt_buffers_csv(buffers);
    g_autoptr(TaktPlot) plot = takt_buffers_plot(buffers, buffers->chosen);
    takt_buffers_apply(buffers, buffers->curve->pdata[buffers->chosen], cli->document);
    return (!options->output || takt_document_save(cli->document, options->output, error)) &&
           takt_curve_files_write(&options->files, csv, plot, error);
}

static gboolean place_buffers(TaktCli *cli, const Options *options, GError **error)
{
    TaktBufferGoal goal = {0};
    if (!read_goal(cli, options, &goal, error) || !claim_outputs(cli, options, error) ||
        !takt_cli_evaluate(cli, error))
        return FALSE;
    TaktRun run = takt_cli_run(cli);
    TaktRunPart first = {&run, 0, 0.8}, second = {&run, 0.8, 1};
    TaktRun search = takt_run_for_part(&first), report = takt_run_for_part(&second);
    g_autoptr(TaktBuffers) buffers = takt_buffers_optimise(cli->model, &goal, &search, error);
    g_autoptr(TaktResult) result =
        buffers ? takt_buffers_solve_chosen(buffers, &report, error) : NULL;
    if (!result)
        return takt_cli_blame_file(cli, error);
    if (options->output && takt_overrides_names(cli->overrides)[0])
        takt_result_warn(result, _("The saved file has the new buffers, but not the values that "
                                   "were set on the command line."));

    if (cli->json) {
        print_json(buffers, result);
    } else if (takt_curve_files_use_stdout(&options->files)) {
        takt_terminal_warn(result->warnings);
    } else {
        takt_report_print(cli->model, result);
        print_plan(buffers);
    }
    return save_files(cli, options, buffers, error);
}

static gboolean asks_for_search(GStrv arguments)
{
    for (; *arguments; arguments++)
        if (g_str_equal(*arguments, "--vary") || g_str_has_prefix(*arguments, "--vary="))
            return TRUE;
    return FALSE;
}

static gboolean run_command(TaktCli *cli, gpointer data, TaktRanks *ranks, GError **error)
{
    const Options *options = data;
    if (!options->varied)
        return place_buffers(cli, options, error);
    return claim_outputs(cli, options, error) &&
           takt_cli_optimize_settings(cli, options, ranks, error);
}

gboolean takt_cli_optimize(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    g_auto(Options) options = {0};
    if (asks_for_search(cli->arguments))
        return takt_ranks_run(cli, &(TaktSharedCommand){parse_options, run_command}, &options,
                              error);
    return parse_options(cli, &options, error) && run_command(cli, &options, NULL, error);
}

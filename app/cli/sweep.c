/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/commands.h"

#include "app/cli/metric-names.h"
#include "app/cli/sweep-options.h"
#include "app/cli/sweep-output.h"
#include "app/cli/terminal.h"
#include "solvers/methods.h"
#include "solvers/study/best.h"
#include "solvers/study/catalogue.h"
#include "widgets/paint/plot/sweep-plot.h"

#include <glib/gi18n.h>
#include <math.h>

/* Ends in NULL. */
static const TaktMethod **find_methods(const TaktCli *cli, const TaktSweepOptions *options,
                                       GError **error)
{
    g_autofree char *names = options->methods ? g_strjoinv(" ", options->methods) : g_strdup("");
    g_auto(GStrv) words = g_strsplit_set(names, " ,", -1);
    /* This tells a slip in the command from a mismatch with the file. */
    for (char **word = words; *word; word++)
        if (**word && !takt_cli_method(cli, *word, error))
            return NULL;
    return takt_methods_parse(cli->model->kind, names, takt_method_default(cli->model), error);
}

static gboolean check_found(const TaktSweep *sweep, const char *path, GError **error)
{
    if (takt_sweep_has_values(sweep, path))
        return TRUE;
    return takt_fail(error, TAKT_ERROR_INVALID, _("no point of the sweep has a value for “%s”"),
                     path);
}

/* `results` may be NULL if there is no plot to draw. */
static gboolean write_files(const TaktSweepOptions *options, const char *csv,
                            const TaktStudyResults *results, GError **error)
{
    g_autoptr(TaktPlot) plot =
        options->files.plot ? takt_results_plot(results, &options->look, NULL) : NULL;
    return takt_curve_files_write(&options->files, csv, plot, error);
}

static void print_sweep(const TaktCli *cli, const TaktSweepOptions *options, const TaktSweep *sweep,
                        const char *const *metrics)
{
    g_autoptr(GPtrArray) warnings = takt_sweep_warnings(sweep);
    if (cli->json) {
        takt_sweep_print_json(sweep, metrics, options->look.goal);
        return;
    }
    takt_terminal_warn(warnings);
    if (!options->files.csv)
        takt_sweep_print_table(sweep, metrics);
    g_autofree char *best = takt_layer_describe_best(
        &(TaktLayer){(TaktSweep *)sweep, (char *)metrics[0]}, options->look.goal);
    if (best && takt_curve_files_use_stdout(&options->files))
        g_printerr("%s\n", best);
    else if (best)
        g_print("%s\n", best);
}

/* One method, and as many metrics as were named. */
static gboolean run_plain(TaktCli *cli, const TaktSweepOptions *options, const TaktMethod *method,
                          const char *const *metrics, GError **error)
{
    if (!takt_cli_check_metrics(cli, method, metrics, options->variations, error))
        return FALSE;
    TaktRun run = takt_cli_run(cli);
    run.metrics = metrics;
    g_autoptr(TaktSweep) sweep =
        takt_sweep_new(cli->document, cli->overrides, options->variations, method, error);
    if (sweep)
        sweep->is_study = options->study != NULL;
    TaktDispatch dispatch = options->dispatch;
    /* Older results stay until the new ones are complete. */
    if (dispatch.journal && !g_file_test(options->files.csv, G_FILE_TEST_EXISTS))
        dispatch.csv = options->files.csv;
    if (!sweep || !takt_dispatch_solve(&dispatch, sweep, &run, error))
        return takt_cli_blame_file(cli, error);
    for (guint i = 0; metrics[i] && (i == 0 || !options->adds_latency); i++)
        if (!check_found(sweep, metrics[i], error))
            return takt_cli_blame_file(cli, error);

    print_sweep(cli, options, sweep, metrics);
    g_autofree char *csv = takt_sweep_csv(sweep, metrics);
    const char *plotted =
        options->adds_latency && takt_sweep_has_values(sweep, "latency") ? "latency" : metrics[0];
    g_autoptr(TaktStudyResults) results =
        options->files.plot ? takt_results_of_sweep(sweep, plotted, &run, error) : NULL;
    return (results || !options->files.plot) && write_files(options, csv, results, error);
}

static gboolean dispatch_layers(const TaktSweepOptions *options, const TaktStudyResults *results,
                                const TaktRun *run, GError **error)
{
    for (guint i = 0; i < results->layers->len; i++) {
        const TaktLayer *layer = takt_results_layer(results, i);
        TaktRunPart part = {run, (double)i / results->layers->len,
                            (i + 1.0) / results->layers->len};
        TaktRun own = takt_run_for_part(&part);
        own.metrics = (const char *const[]){layer->metric, NULL};
        layer->sweep->is_study = options->study != NULL;
        if (!takt_dispatch_solve(&options->dispatch, layer->sweep, &own, error))
            return FALSE;
    }
    return TRUE;
}

/* One metric, as the Plots view has it: by several methods, or as a speedup. */
static gboolean run_results(TaktCli *cli, const TaktSweepOptions *options,
                            const TaktMethod *const *methods, const char *metric, GError **error)
{
    if (cli->json && options->overlays)
        return takt_fail_usage(error, _("--json takes one design; use --csv with --overlay"));
    if (cli->json && methods[1])
        return takt_fail_usage(error, _("--json takes one method; use --csv for several"));
    for (guint i = 0; methods[i]; i++) {
        const char *own = takt_metric_counterpart(methods[i], metric);
        if (!takt_cli_check_metric(cli, methods[i], own ? own : metric, options->variations, error))
            return FALSE;
    }
    TaktRun run = takt_cli_run(cli);
    g_autoptr(TaktStudyResults) results = takt_results_new(
        cli->document, cli->overrides, options->variations, methods, metric, error);
    if (!results || !dispatch_layers(options, results, &run, error))
        return takt_cli_blame_file(cli, error);
    if (options->overlays)
        takt_results_overlay(results);
    if (!takt_results_solve(results, &run, error))
        return takt_cli_blame_file(cli, error);

    takt_terminal_warn(results->omissions);
    for (guint i = 0; i < results->layers->len; i++) {
        const TaktLayer *layer = takt_results_layer(results, i);
        if (results->layers->len > 1 && !options->files.csv) {
            gboolean is_method = methods[1] && layer->scale == 0;
            takt_terminal_clear();
            g_print("%s%s\n", i ? "\n" : "",
                    is_method ? _(layer->sweep->method->label) : layer->variant);
        }
        print_sweep(cli, options, layer->sweep, (const char *const[]){layer->metric, NULL});
    }
    g_autofree char *csv = takt_results_csv(results, options->look.speedup);
    return write_files(options, csv, results, error);
}

static gboolean run_sweep(TaktCli *cli, TaktSweepOptions *options, GError **error)
{
    gboolean metrics_named = options->metrics != NULL;
    if (options->study && !takt_sweep_options_apply_study(cli, options, error))
        return takt_cli_blame_file(cli, error);
    g_autofree const TaktMethod **methods = find_methods(cli, options, error);
    if (!methods)
        return FALSE;
    const char *headline[] = {methods[0]->headline, NULL};
    const char *const *metrics =
        options->metrics ? (const char *const *)options->metrics : headline;
    gboolean is_plain = !methods[1] && !options->look.speedup && !options->overlays;
    options->adds_latency &= is_plain && takt_method_metric(methods[0], "latency") != NULL;
    if (options->adds_latency)
        return run_plain(cli, options, methods[0],
                         (const char *const[]){methods[0]->headline, "latency", NULL}, error);
    if (is_plain && (metrics_named || !options->study))
        return run_plain(cli, options, methods[0], metrics, error);
    if (metrics[1])
        return takt_fail_usage(
            error, _("name only one --metric with several methods, --overlay or a speedup"));
    return run_results(cli, options, methods, metrics[0], error);
}

static gboolean parse_options(TaktCli *cli, gpointer options, GError **error)
{
    return takt_sweep_options_parse(cli, options, error);
}

static gboolean run_command(TaktCli *cli, gpointer data, TaktRanks *ranks, GError **error)
{
    TaktSweepOptions *options = data;
    options->dispatch.ranks = ranks;
    if (!takt_sweep_options_claim(cli, options, error))
        return FALSE;
    if (takt_sweep_options_csv_is_file(options)) {
        options->dispatch.journal = takt_journal_open(options->files.csv, options->resume, error);
        if (!options->dispatch.journal)
            return FALSE;
    }
    gboolean complete = takt_cli_evaluate(cli, error) && run_sweep(cli, options, error);
    /* A wrong model leaves nothing worth resuming; an output that cannot be written does. */
    if (options->dispatch.journal && complete)
        takt_journal_remove(options->dispatch.journal);
    else if (options->dispatch.journal && (*error)->domain == G_IO_ERROR)
        takt_journal_flush(options->dispatch.journal, NULL);
    return complete;
}

gboolean takt_cli_sweep(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    g_auto(TaktSweepOptions) options = {0};
    return takt_ranks_run(cli, &(TaktSharedCommand){parse_options, run_command}, &options, error);
}

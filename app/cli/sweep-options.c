/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/sweep-options.h"

#include "model/base/file.h"
#include "solvers/study/results.h"

#include <glib/gi18n.h>

void takt_sweep_options_clear(TaktSweepOptions *options)
{
    g_return_if_fail(options != NULL);
    g_free(options->study);
    g_strfreev(options->varied);
    g_strfreev(options->metrics);
    g_strfreev(options->methods);
    g_free(options->minimized);
    g_free(options->maximized);
    g_free(options->style);
    takt_curve_files_clear(&options->files);
    g_clear_pointer(&options->dispatch.journal, takt_journal_free);
    g_clear_pointer(&options->variations, g_ptr_array_unref);
}

gboolean takt_sweep_options_csv_is_file(const TaktSweepOptions *options)
{
    g_return_val_if_fail(options != NULL, FALSE);
    const char *path = options->files.csv;
    if (!path || g_str_equal(path, "-"))
        return FALSE;
    g_autofree char *target = takt_file_follow_links(path);
    return takt_file_descriptor(target) < 0 &&
           (g_file_test(path, G_FILE_TEST_IS_REGULAR) || !g_file_test(path, G_FILE_TEST_EXISTS));
}

/* The metric with a goal comes first. */
static gboolean take_goal(TaktSweepOptions *options, GError **error)
{
    const char *metric = options->minimized ? options->minimized : options->maximized;
    if (options->minimized && options->maximized)
        return takt_fail_usage(error, _("choose either --minimize or --maximize"));
    if (!metric)
        return TRUE;
    options->look.goal = options->minimized ? TAKT_GOAL_LEAST : TAKT_GOAL_GREATEST;
    g_autoptr(GStrvBuilder) metrics = g_strv_builder_new();
    g_strv_builder_add(metrics, metric);
    for (char **other = options->metrics; other && *other; other++)
        if (!g_str_equal(*other, metric))
            g_strv_builder_add(metrics, *other);
    g_strfreev(options->metrics);
    options->metrics = g_strv_builder_end(metrics);
    return TRUE;
}

static gboolean check_options(TaktSweepOptions *options, GError **error)
{
    if (!options->varied && !options->study)
        return takt_fail_usage(
            error,
            _("say what to vary, as in --vary all.buffer=0:10, or name a study with --study"));
    if (options->resume && !takt_sweep_options_csv_is_file(options))
        return takt_fail_usage(error, _("--resume needs --csv with the name of a file"));

    g_autoptr(GError) fault = NULL;
    if (options->style && !takt_study_style_parse(options->style, &options->look.style, &fault))
        return takt_fail_usage(error, "--style: %s", fault->message);
    options->variations = g_ptr_array_new_with_free_func((GDestroyNotify)takt_variation_free);
    for (guint i = 0; options->varied && options->varied[i]; i++) {
        TaktVariation *variation = takt_variation_parse(options->varied[i], &fault);
        if (!variation)
            return takt_fail_usage(error, "--vary: %s", fault->message);
        g_ptr_array_add(options->variations, variation);
    }
    return TRUE;
}

gboolean takt_sweep_options_parse(TaktCli *cli, TaktSweepOptions *options, GError **error)
{
    g_return_val_if_fail(cli != NULL && options != NULL, FALSE);
    const GOptionEntry entries[] = {
        {"vary", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->varied,
         N_("What to vary: first the x axis, then the curves"), N_("NAME=FROM:TO:STEP|A,B,C")},
        {"study", 0, 0, G_OPTION_ARG_STRING, &options->study,
         N_("Start from a saved or built-in study"), N_("NAME")},
        {"method", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->methods,
         N_("How to solve it; repeat it to compare methods"), "M"},
        {"metric", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->metrics,
         N_("What to report; may be repeated, and the first is plotted"), N_("NAME")},
        {"minimize", 0, 0, G_OPTION_ARG_STRING, &options->minimized,
         N_("Name the setting at which this metric is least"), N_("METRIC")},
        {"maximize", 0, 0, G_OPTION_ARG_STRING, &options->maximized,
         N_("Name the setting at which this metric is greatest"), N_("METRIC")},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &options->files.csv, N_("Write the numbers as CSV"),
         "OUT|-"},
        {"resume", 0, 0, G_OPTION_ARG_NONE, &options->resume,
         N_("Go on with an interrupted sweep to the same CSV file")},
        {"plot", 0, 0, G_OPTION_ARG_FILENAME, &options->files.plot, N_("Draw the plot"),
         "OUT.svg|png|pdf"},
        {"overlay", 0, 0, G_OPTION_ARG_NONE, &options->overlays,
         N_("Sweep the document’s alternatives too")},
        {"style", 0, 0, G_OPTION_ARG_STRING, &options->style, N_("How to draw it"),
         "lines|points|bars|heat-map"},
        {"log-x", 0, 0, G_OPTION_ARG_NONE, &options->look.log_x, N_("Make the x axis logarithmic")},
        {"log-y", 0, 0, G_OPTION_ARG_NONE, &options->look.log_y, N_("Make the y axis logarithmic")},
        {"speedup", 0, 0, G_OPTION_ARG_NONE, &options->look.speedup,
         N_("Plot each point against the first of its curve, and add that to the CSV")},
        {NULL},
    };
    return takt_cli_parse(cli, entries, error) && take_goal(options, error) &&
           check_options(options, error);
}

gboolean takt_sweep_options_claim(TaktCli *cli, const TaktSweepOptions *options, GError **error)
{
    g_return_val_if_fail(cli != NULL && options != NULL, FALSE);
    g_autofree char *journal =
        takt_sweep_options_csv_is_file(options) ? takt_journal_path(options->files.csv) : NULL;
    return takt_curve_files_claim(&options->files, cli, error) &&
           takt_cli_claim_output(cli, _("the journal of --csv"), journal, error);
}

gboolean takt_sweep_options_apply_study(const TaktCli *cli, TaktSweepOptions *options,
                                        GError **error)
{
    g_return_val_if_fail(cli != NULL && options != NULL, FALSE);
    g_autoptr(TaktStudy) study = takt_study_find(cli->document, cli->model, options->study, error);
    if (!study)
        return FALSE;
    options->adds_latency = !options->metrics && takt_study_prefers_latency(study, cli->document);
    if (!options->metrics && study->metric)
        options->metrics =
            g_strdupv((char *[]){options->adds_latency ? (char *)"ac_plus" : study->metric, NULL});
    if (!options->methods && study->methods)
        options->methods = g_strdupv((char *[]){study->methods, NULL});
    options->overlays |= study->overlays && !cli->json;
    TaktStudyAppearance *look = &options->look;
    if (!options->style)
        look->style = study->look.style;
    if (!look->goal)
        look->goal = study->look.goal;
    look->log_x |= study->look.log_x;
    look->log_y |= study->look.log_y;
    look->speedup |= study->look.speedup;
    if (!options->varied) {
        g_ptr_array_unref(options->variations);
        options->variations = takt_study_variations(study, error);
    }
    return options->variations != NULL;
}

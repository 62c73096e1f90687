/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/cli.h"

#include "app/cli/terminal.h"
#include "model/base/number.h"
#include "model/document/attribute-check.h"
#include "model/storage/storage.h"
#include "solvers/methods.h"

#include <glib/gi18n.h>

#define MAX_THREADS 4096

void takt_cli_clear(TaktCli *cli)
{
    g_clear_pointer(&cli->context, g_option_context_free);
    g_clear_pointer(&cli->arguments, g_strfreev);
    g_clear_pointer(&cli->overrides, takt_overrides_free);
    g_clear_pointer(&cli->model, takt_model_unref);
    g_clear_object(&cli->document);
    g_clear_object(&cli->cancellable);
}

static gboolean on_set(const char *option, const char *text, gpointer data, GError **error)
{
    TaktCli *cli = data;
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || !equals[1])
        return takt_fail_usage(error, _("--set needs NAME=VALUE, not “%s”"), text);
    g_autofree char *name = g_strstrip(g_strndup(text, equals - text));
    takt_overrides_set(cli->overrides, name, equals + 1);
    return TRUE;
}

/* These options stand in for the attributes of the same names. */
static gboolean on_attribute(const char *option, const char *text, gpointer data, GError **error)
{
    TaktCli *cli = data;
    const char *name = option + strlen("--");
    TaktElementType type = g_str_equal(name, "items") ? TAKT_ELEMENT_PIPELINE : TAKT_ELEMENT_ROOT;
    g_autofree char *value = g_strdup(text);
    if (g_str_equal(name, "precision")) {
        if (!g_str_has_suffix(value, "%"))
            return takt_fail_usage(error, _("--precision needs a percentage, such as 0.1%%"));
        value[strlen(value) - 1] = '\0';
    }
    double number;
    g_autoptr(GError) fault = NULL;
    if (!takt_value_evaluate(takt_schema_attribute(type, name), value, NULL, &number, &fault))
        return takt_fail_usage(error, "%s: %s", option, fault->message);
    g_autofree char *setting = g_strconcat(takt_schema_element(type)->tag, ".", name, NULL);
    takt_overrides_set(cli->overrides, setting, value);
    return TRUE;
}

static gboolean on_threads(const char *option, const char *text, gpointer data, GError **error)
{
    TaktCli *cli = data;
    guint64 threads;
    if (!g_ascii_string_to_unsigned(text, 10, 1, MAX_THREADS, &threads, NULL))
        return takt_fail_usage(error, _("--threads needs a whole number from 1 to %d"),
                               MAX_THREADS);
    cli->threads = threads;
    return TRUE;
}

gboolean takt_cli_parse(TaktCli *cli, const GOptionEntry *entries, GError **error)
{
    const GOptionEntry common[] = {
        {"set", 0, 0, G_OPTION_ARG_CALLBACK, on_set,
         N_("Set a parameter, STATION.attribute, all.sd, all.cv or all.buffer"), N_("NAME=VALUE")},
        {"items", 0, 0, G_OPTION_ARG_CALLBACK, on_attribute, N_("Items in one run"), "N"},
        {"replications", 0, 0, G_OPTION_ARG_CALLBACK, on_attribute,
         N_("Independent runs (default: 32)"), "R"},
        {"precision", 0, 0, G_OPTION_ARG_CALLBACK, on_attribute,
         /* xgettext:no-c-format */
         N_("Add runs until the 95% interval is this tight"), "P%"},
        {"seed", 0, 0, G_OPTION_ARG_CALLBACK, on_attribute,
         N_("Seed of the random draws (default: 1)"), "S"},
        {"threads", 0, 0, G_OPTION_ARG_CALLBACK, on_threads,
         N_("Threads to use (default: all cores)"), "T"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &cli->json, N_("Print JSON")},
        {NULL},
    };
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, cli, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    if (entries)
        g_option_group_add_entries(group, entries);
    g_option_group_add_entries(group, common);
    g_option_context_set_main_group(cli->context, group);

    cli->overrides = takt_overrides_new();
    if (!g_option_context_parse_strv(cli->context, &cli->arguments, error))
        return FALSE;
    GStrv files = cli->arguments + 1 + (g_strcmp0(cli->arguments[1], "--") == 0);
    if (!files[0])
        return takt_fail_usage(error, _("name the file to read"));
    if (files[1])
        return takt_fail_usage(error, _("only one file can be read, and “%s” is a second"),
                               files[1]);
    cli->file = files[0];
    return TRUE;
}

gboolean takt_cli_parse_time(const char *text, const char *option, double *time, GError **error)
{
    return !text || (takt_number_parse(text, time) && *time >= 0) ||
           takt_fail_usage(error, _("%s needs a time of at least 0, not “%s”"), option, text);
}

gboolean takt_cli_load(TaktCli *cli, GError **error)
{
    if (!cli->document)
        cli->document = takt_document_load(cli->file, error);
    return cli->document != NULL;
}

gboolean takt_cli_evaluate(TaktCli *cli, GError **error)
{
    if (takt_cli_load(cli, error))
        cli->model = takt_model_new(cli->document, cli->overrides, error);
    return cli->model != NULL;
}

gboolean takt_cli_blame_file(const TaktCli *cli, GError **error)
{
    g_autofree char *name = g_filename_display_name(cli->file);
    g_autofree char *place = g_strconcat(name, ":", NULL);
    if (error && *error && (*error)->domain == TAKT_ERROR &&
        !g_str_has_prefix((*error)->message, place))
        takt_error_add_place(error, cli->file, 0);
    return FALSE;
}

const TaktMethod *takt_cli_method(const TaktCli *cli, const char *name, GError **error)
{
    if (!name)
        return takt_method_default(cli->model);
    g_autoptr(GError) fault = NULL;
    const TaktMethod *method = takt_method_find(cli->model->kind, name, &fault);
    if (method)
        return method;
    /* Another kind's method is a mismatch with the file; no kind's is a slip in the command. */
    for (TaktKind kind = TAKT_KIND_PIPELINE; kind <= TAKT_KIND_PROGRAM; kind++) {
        if (takt_method_find(kind, name, NULL)) {
            g_propagate_error(error, g_steal_pointer(&fault));
            takt_cli_blame_file(cli, error);
            return NULL;
        }
    }
    g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, fault->message);
    return NULL;
}

gboolean takt_cli_check_metric(const TaktMethod *method, const char *path, GError **error)
{
    if (takt_method_metric(method, path))
        return TRUE;
    g_autoptr(GString) names = g_string_new(NULL);
    for (const TaktMetric *metric = method->metrics; metric->name; metric++) {
        g_string_append(names, names->len ? ", " : "");
        if (metric->group)
            g_string_append_printf(names, "%s.ID.", metric->group);
        g_string_append(names, metric->name);
    }
    return takt_fail_usage(error, _("the method “%s” has no metric “%s”; choose from: %s"),
                           method->name, path, names->str);
}

TaktRun takt_cli_run(TaktCli *cli)
{
    TaktRun run = takt_run_for(cli->model);
    run.threads = cli->threads;
    run.cancellable = cli->cancellable;
    run.on_progress = takt_terminal_progress_func();
    return run;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/cli.h"

#include "app/cli/input.h"
#include "app/cli/outputs.h"
#include "app/cli/terminal.h"
#include "model/base/number.h"
#include "model/document/attribute-check.h"
#include "model/edit/alternatives.h"
#include "model/evaluated/rate-unit.h"
#include "model/expr/units.h"
#include "solvers/methods.h"
#include "solvers/study/variants.h"

#include <glib/gi18n.h>

#define MAX_THREADS 4096

void takt_cli_clear(TaktCli *cli)
{
    g_return_if_fail(cli != NULL);
    g_clear_pointer(&cli->context, g_option_context_free);
    g_clear_pointer(&cli->arguments, g_strfreev);
    g_clear_pointer(&cli->alternative, g_free);
    g_clear_pointer(&cli->overrides, takt_overrides_free);
    g_clear_pointer(&cli->model, takt_model_unref);
    g_clear_pointer(&cli->piped, g_bytes_unref);
    g_clear_pointer(&cli->outputs, g_array_unref);
    g_clear_object(&cli->document);
    g_clear_object(&cli->cancellable);
}

static gboolean check_typed(const char *option, const char *name, const char *value, GError **error)
{
    g_autofree char *warning = NULL;
    g_autoptr(GError) fault = NULL;
    if (!takt_overrides_check_typed(name, value, &warning, &fault))
        return takt_fail_usage(error, "%s: %s", option, fault->message);
    if (warning)
        g_printerr(_("warning: %s\n"), warning);
    return TRUE;
}

static gboolean on_set(const char *option, const char *text, gpointer data, GError **error)
{
    TaktCli *cli = data;
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || !equals[1])
        return takt_fail_usage(error, _("--set needs NAME=VALUE, not “%s”"), text);
    g_autofree char *name = g_strstrip(g_strndup(text, equals - text));
    takt_overrides_set(cli->overrides, name, equals + 1);
    return check_typed(option, name, equals + 1, error);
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
    const TaktAttribute *attribute = takt_schema_attribute(type, name);
    if (!check_typed(option, name, value, error))
        return FALSE;
    if (!takt_value_evaluate(attribute, value, NULL, &number, &fault))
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

static void add_long_names(GStrvBuilder *names, const GOptionEntry *entries)
{
    for (; entries->long_name; entries++) {
        g_autofree char *name = g_strconcat("--", entries->long_name, NULL);
        g_strv_builder_add(names, name);
    }
}

/* A beginning, such as --rep, counts as close too. */
static void suggest_option(GStrv arguments, const char *const *names, GError **error)
{
    for (; *arguments; arguments++) {
        g_autofree char *word = g_strndup(*arguments, strcspn(*arguments, "="));
        if (*word != '-' || strlen(word) < 3 || g_strv_contains(names, word) ||
            !strstr((*error)->message, word))
            continue;
        const char *meant = word;
        for (const char *const *name = names; *name && meant == word; name++)
            meant = g_str_has_prefix(*name, word) ? *name : word;
        takt_error_suggest(error, meant, names);
        return;
    }
}

static gboolean parse_options(TaktCli *cli, const GOptionEntry *entries, GError **error)
{
    g_auto(GStrv) typed = g_strdupv(cli->arguments);
    g_autoptr(GError) fault = NULL;
    if (g_option_context_parse_strv(cli->context, &cli->arguments, &fault))
        return TRUE;
    if (g_error_matches(fault, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION)) {
        g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
        add_long_names(builder, entries);
        g_strv_builder_add(builder, "--help");
        g_auto(GStrv) names = g_strv_builder_end(builder);
        suggest_option(typed, (const char *const *)names, &fault);
    }
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
}

gboolean takt_cli_parse(TaktCli *cli, const GOptionEntry *entries, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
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
    const GOptionEntry for_documents[] = {
        {"alternative", 0, 0, G_OPTION_ARG_STRING, &cli->alternative,
         N_("Adopt one of the document’s alternatives first"), N_("NAME")},
        {NULL},
    };
    const GOptionEntry *const lists[] = {entries, cli->takes_data ? NULL : for_documents, common};
    g_autoptr(GArray) all = g_array_new(TRUE, FALSE, sizeof(GOptionEntry));
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
        for (const GOptionEntry *entry = lists[i]; entry && entry->long_name; entry++)
            g_array_append_vals(all, entry, 1);
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, cli, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, (const GOptionEntry *)all->data);
    g_option_context_set_main_group(cli->context, group);

    cli->overrides = takt_overrides_new();
    if (!parse_options(cli, (const GOptionEntry *)all->data, error))
        return FALSE;
    GStrv files = cli->arguments + 1 + (g_strcmp0(cli->arguments[1], "--") == 0);
    if (!files[0])
        return takt_fail_usage(error, _("name the file to read"));
    cli->others = files + 1;
    if (files[1] && !cli->takes_others)
        return takt_fail_usage(error, _("only one file can be read, and “%s” is a second"),
                               files[1]);
    takt_cli_set_input(cli, files[0]);
    return TRUE;
}

/* Loads the document, for its time unit. */
static gboolean convert_time(TaktCli *cli, const char *text, const char *option, double *time,
                             GError **error)
{
    if (!takt_cli_load(cli, error))
        return FALSE;
    const TaktAttribute attribute = {option, TAKT_VALUE_AMOUNT, .dimension = TAKT_DIMENSION_TIME};
    g_autoptr(TaktScope) scope = takt_document_parameters(cli->document);
    g_autoptr(GError) fault = NULL;
    return takt_value_evaluate(&attribute, text, scope, time, &fault) ||
           takt_fail_usage(error, "%s: %s", option, fault->message);
}

gboolean takt_cli_parse_time(TaktCli *cli, const char *text, const char *option, double *time,
                             GError **error)
{
    g_return_val_if_fail(option != NULL && time != NULL, FALSE);
    if (!text)
        return TRUE;
    if (strchr(text, ','))
        return takt_fail_usage(
            error, "%s: %s", option,
            _("write thousands without a mark and decimals with a point, as in 10000 or 1.5"));
    if (takt_text_has_units(text, FALSE, NULL))
        return convert_time(cli, text, option, time, error);
    if (!takt_number_parse(text, time) || *time < 0)
        return takt_fail_usage(error, _("%s needs a time of at least 0, not “%s”"), option, text);
    return check_typed(option, option, text, error);
}

static gboolean adopt_alternative(TaktCli *cli, GError **error)
{
    TaktElement *alternative =
        takt_document_find(cli->document, TAKT_ELEMENT_ALTERNATIVE, cli->alternative);
    if (alternative) {
        /* Its rate is to be compared with the baseline's. */
        const char *rate_unit = takt_document_rate_unit(cli->document, NULL);
        if (!takt_alternative_adopt(cli->document, alternative, error))
            return FALSE;
        takt_document_remember_rate_unit(cli->document, rate_unit);
        return TRUE;
    }
    const GPtrArray *all = takt_document_list(cli->document, TAKT_ELEMENT_ALTERNATIVE);
    g_autofree const char **names = g_new0(const char *, all->len + 1);
    for (guint i = 0; i < all->len; i++)
        names[i] = takt_element_id(all->pdata[i]);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("there is no alternative “%s”"),
                cli->alternative);
    takt_error_suggest(error, cli->alternative, names);
    return FALSE;
}

gboolean takt_cli_load(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    if (cli->document)
        return TRUE;
    cli->document = takt_cli_read_document(cli, error);
    if (cli->document && cli->alternative && !adopt_alternative(cli, error))
        return takt_cli_blame_file(cli, error);
    return cli->document && takt_cli_protect_traces(cli, cli->document, error);
}

gboolean takt_cli_evaluate(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    if (takt_cli_load(cli, error))
        cli->model = takt_model_new(cli->document, cli->overrides, error);
    return cli->model != NULL;
}

static gboolean check_variant(const TaktCli *cli, const TaktDesignVariant *variant, GError **error)
{
    if (!variant->fault)
        return TRUE;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("alternative “%s”: %s"), variant->name,
                variant->fault->message);
    takt_error_add_place(error, cli->file, variant->line);
    return FALSE;
}

/* Other than --items, --seed and their like, which hold for all. */
static gboolean has_settings(const TaktCli *cli)
{
    for (const char *const *name = takt_overrides_names(cli->overrides); *name; name++)
        if (!g_str_has_prefix(*name, "takt.") && !g_str_equal(*name, "pipeline.items"))
            return TRUE;
    return FALSE;
}

GPtrArray *takt_cli_variants(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL && cli->model != NULL, NULL);
    if (*cli->others && has_settings(cli))
        g_printerr("%s\n",
                   _("--set applies to the first file and its alternatives, not to the others."));
    for (GStrv other = cli->others; *other; other++)
        takt_alternative_add_document(cli->document, *other);
    g_autoptr(GPtrArray) variants = takt_variants_of(cli->document, cli->overrides);
    for (guint i = 0; i < variants->len; i++)
        if (!check_variant(cli, variants->pdata[i], error))
            return NULL;
    return g_steal_pointer(&variants);
}

gboolean takt_cli_blame_file(const TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    g_autofree char *name = g_filename_display_name(cli->file);
    g_autofree char *place = g_strconcat(name, ":", NULL);
    if (error && *error && (*error)->domain == TAKT_ERROR &&
        !g_str_has_prefix((*error)->message, place))
        takt_error_add_place(error, cli->file, 0);
    return FALSE;
}

const TaktMethod *takt_cli_method(const TaktCli *cli, const char *name, GError **error)
{
    g_return_val_if_fail(cli != NULL, NULL);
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

TaktRun takt_cli_run(TaktCli *cli)
{
    g_return_val_if_fail(cli != NULL, (TaktRun){0});
    TaktRun run = takt_run_for(cli->model);
    run.threads = cli->threads;
    run.cancellable = cli->cancellable;
    run.on_progress = takt_terminal_progress_func();
    return run;
}

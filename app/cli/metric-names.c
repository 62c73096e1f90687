/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/metric-names.h"

#include "model/evaluated/network.h"
#include "model/pamela/program.h"
#include "solvers/study/sweep.h"

#include <glib/gi18n.h>

/* A sweep may vary a network's size, and this many stages are past the largest. */
#define MAX_STAGES 20

static gboolean fail_metric(const TaktMethod *method, const char *path, GError **error)
{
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

/* A group is called after the tag of its elements: "stations" after <station>. */
static void add_element_ids(GStrvBuilder *parts, TaktDocument *document, const char *group)
{
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const GPtrArray *elements = takt_document_list(document, type);
        for (guint i = 0;
             g_str_has_prefix(group, takt_schema_element(type)->tag) && i < elements->len; i++) {
            const TaktElement *element = elements->pdata[i];
            g_autofree char *id = type == TAKT_ELEMENT_LINK
                                      ? g_strconcat(takt_element_get(element, "from"), "->",
                                                    takt_element_get(element, "to"), NULL)
                                      : g_strdup(takt_element_id(element));
            if (id)
                g_strv_builder_add(parts, id);
        }
    }
}

static GStrv list_parts(const TaktCli *cli, const char *group)
{
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    const TaktProgram *program = takt_model_program(cli->model);
    for (guint i = 0; program && i < program->resources->len; i++)
        g_strv_builder_add(parts, takt_program_resource(program, i)->name);
    add_element_ids(parts, cli->document, group);
    return g_strv_builder_end(parts);
}

static gboolean may_resize_network(const TaktCli *cli, const GPtrArray *variations)
{
    for (guint i = 0; variations && i < variations->len; i++) {
        const TaktVariation *variation = variations->pdata[i];
        if (g_str_has_suffix(variation->name, "size") ||
            g_str_has_suffix(variation->name, "switch") ||
            takt_document_find(cli->document, TAKT_ELEMENT_PARAMETER, variation->name))
            return TRUE;
    }
    return FALSE;
}

static gboolean check_stage(const TaktCli *cli, const char *path, const char *stage,
                            const GPtrArray *variations, GError **error)
{
    guint n_stages = takt_model_network(cli->model)->n_stages;
    guint last = may_resize_network(cli, variations) ? MAX_STAGES : n_stages;
    if (*stage != '0' && g_ascii_string_to_unsigned(stage, 10, 1, last, NULL, NULL))
        return TRUE;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("the metric “%s” names stage “%s”, but the stages are numbered from 1 to %u"),
                path, stage, n_stages);
    return takt_cli_blame_file(cli, error);
}

static gboolean check_part(const TaktCli *cli, const TaktMetric *metric, const char *path,
                           const GPtrArray *variations, GError **error)
{
    const char *start = path + strlen(metric->group) + 1;
    g_autofree char *part = g_strndup(start, strrchr(path, '.') - start);
    if (takt_model_network(cli->model))
        return check_stage(cli, path, part, variations, error);
    /* Which of cpu[0], cpu[1], … there are shows only in a run. */
    if (cli->model->kind == TAKT_KIND_PROGRAM)
        part[strcspn(part, "[")] = '\0';
    g_auto(GStrv) parts = list_parts(cli, metric->group);
    if (g_strv_contains((const char *const *)parts, part))
        return TRUE;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("the metric “%s” names “%s”, which the document does not have"), path, part);
    takt_error_suggest(error, part, (const char *const *)parts);
    return takt_cli_blame_file(cli, error);
}

gboolean takt_cli_check_metric(const TaktCli *cli, const TaktMethod *method, const char *path,
                               const GPtrArray *variations, GError **error)
{
    g_return_val_if_fail(cli != NULL && cli->model != NULL && method != NULL && path != NULL,
                         FALSE);
    const TaktMetric *metric = takt_method_metric(method, path);
    if (!metric)
        return fail_metric(method, path, error);
    return !metric->group || check_part(cli, metric, path, variations, error);
}

gboolean takt_cli_check_metrics(const TaktCli *cli, const TaktMethod *method,
                                const char *const *paths, const GPtrArray *variations,
                                GError **error)
{
    g_return_val_if_fail(cli != NULL && method != NULL, FALSE);
    for (; paths && *paths; paths++)
        if (!takt_cli_check_metric(cli, method, *paths, variations, error))
            return FALSE;
    return TRUE;
}

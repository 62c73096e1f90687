/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/symbolic.h"

#include "app/cli/json.h"
#include "model/pamela/from-pipeline.h"
#include "model/storage/storage.h"
#include "solvers/pamela/bound/bound.h"
#include "solvers/pamela/symbolic/formula.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void print_json(const TaktFormula *formula, gboolean latex)
{
    static const char *const names[] = {[TAKT_FORMULA_LOWER_BOUND] = "lower_bound",
                                        [TAKT_FORMULA_PHI] = "phi",
                                        [TAKT_FORMULA_OMEGA] = "omega"};
    g_autoptr(JsonObject) object = json_object_new();
    json_object_set_string_member(object, "method", "bound");
    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        json_object_set_string_member(takt_json_child(object, "formulas"), names[i],
                                      takt_formula_text(formula, i, latex));
    json_object_set_string_member(object, "condition", takt_formula_condition(formula, latex));
    g_auto(GStrv) whole = g_strsplit(takt_formula_whole_parameters(formula), ", ", -1);
    JsonArray *array = json_array_new();
    for (char **name = whole; *name; name++)
        json_array_add_string_element(array, *name);
    json_object_set_array_member(object, "whole", array);
    takt_json_print(object);
}

static TaktModel *contention_model(const TaktCli *cli, GError **error)
{
    if (cli->model->kind == TAKT_KIND_PROGRAM)
        return takt_model_ref(cli->model);
    g_autofree char *text = takt_pipeline_to_program(cli->document, cli->model, error);
    g_autoptr(TaktDocument) document = text ? takt_document_new_program(text) : NULL;
    return document ? takt_model_new(document, NULL, error) : NULL;
}

gboolean takt_cli_print_formula(TaktCli *cli, gboolean latex, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    g_autoptr(TaktModel) model = contention_model(cli, error);
    if (!model || !takt_program_bound_check(model, error))
        return takt_cli_blame_file(cli, error);
    g_autoptr(TaktFormula) formula =
        takt_formula_new(takt_model_program(model), cli->cancellable, error);
    if (!formula)
        return takt_cli_blame_file(cli, error);
    if (cli->json) {
        print_json(formula, latex);
        return TRUE;
    }
    /* The formula stands alone on the standard output, for other programs to take. */
    g_autofree char *validity = takt_formula_describe_validity(formula);
    puts(takt_formula_text(formula, TAKT_FORMULA_LOWER_BOUND, latex));
    fflush(stdout);
    if (validity)
        g_printerr("%s\n", validity);
    return TRUE;
}

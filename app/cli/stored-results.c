/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/stored-results.h"

#include "solvers/methods.h"

#include <glib/gi18n.h>

TaktStoredComparison takt_stored_compare(const TaktImport *import, guint threads)
{
    TaktStoredComparison comparison = {import};
    g_return_val_if_fail(import != NULL, comparison);

    gboolean has_equal = FALSE;
    for (guint i = 0; i < import->stored->len; i++)
        has_equal |= ((const TaktStoredResult *)import->stored->pdata[i])->path != NULL;
    g_autoptr(TaktModel) model =
        has_equal ? takt_model_new(import->document, NULL, &comparison.error) : NULL;
    if (model) {
        TaktRun run = takt_run_for(model);
        run.threads = threads;
        comparison.result = takt_solve(takt_method_default(model), model, &run, &comparison.error);
    }
    return comparison;
}

void takt_stored_comparison_clear(TaktStoredComparison *comparison)
{
    g_return_if_fail(comparison != NULL);

    g_clear_pointer(&comparison->result, takt_result_unref);
    g_clear_error(&comparison->error);
}

static const TaktEntry *equal_of(const TaktStoredComparison *comparison,
                                 const TaktStoredResult *stored)
{
    return comparison->result && stored->path ? takt_result_find(comparison->result, stored->path)
                                              : NULL;
}

/* The array does not own its strings. */
static GPtrArray *warnings_of(const TaktStoredComparison *comparison)
{
    GPtrArray *warnings = g_ptr_array_new();
    if (comparison->error)
        g_ptr_array_add(warnings, comparison->error->message);
    if (comparison->result)
        g_ptr_array_extend(warnings, comparison->result->warnings, NULL, NULL);
    return warnings;
}

void takt_stored_to_json(const TaktStoredComparison *comparison, JsonObject *object)
{
    g_return_if_fail(comparison != NULL && object != NULL);

    const GPtrArray *all = comparison->import->stored;
    if (all->len == 0)
        return;
    JsonArray *rows = json_array_new();
    for (guint i = 0; i < all->len; i++) {
        const TaktStoredResult *stored = all->pdata[i];
        const TaktEntry *entry = equal_of(comparison, stored);
        JsonObject *row = json_object_new();
        json_object_set_string_member(row, "name", stored->name);
        takt_json_set_number(row, "stored", stored->value);
        if (entry) {
            json_object_set_string_member(row, "metric", stored->path);
            takt_json_set_value(row, "takt", entry->value);
        }
        json_array_add_object_element(rows, row);
    }
    json_object_set_array_member(object, "stored_results", rows);
    g_autoptr(GPtrArray) warnings = warnings_of(comparison);
    takt_json_set_strings(object, "warnings", warnings);
}

void takt_stored_to_text(const TaktStoredComparison *comparison, GString *text)
{
    g_return_if_fail(comparison != NULL && text != NULL);

    const GPtrArray *all = comparison->import->stored;
    if (all->len > 0)
        g_string_append_printf(text, "%s\n", _("Results stored in the file, and Takt’s:"));
    for (guint i = 0; i < all->len; i++) {
        const TaktStoredResult *stored = all->pdata[i];
        const TaktEntry *entry = equal_of(comparison, stored);
        g_autofree char *own = entry ? takt_value_text(entry->value, TAKT_UNIT_NONE, NULL) : NULL;
        g_string_append_printf(text, "  %s: %.4g; Takt: %s\n", stored->name, stored->value,
                               own ? own : _("no such figure"));
    }
    g_autoptr(GPtrArray) warnings = warnings_of(comparison);
    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(text, "  %s\n", (const char *)warnings->pdata[i]);
}

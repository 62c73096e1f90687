/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/compare.h"

#include "solvers/core/cross-check.h"
#include "solvers/methods.h"

#include <glib/gi18n.h>
#include <math.h>

static void clear_outcome(gpointer data)
{
    TaktMethodOutcome *outcome = data;
    g_clear_pointer(&outcome->result, takt_result_unref);
    g_free(outcome->refusal);
}

static GArray *new_outcomes(void)
{
    GArray *outcomes = g_array_new(FALSE, FALSE, sizeof(TaktMethodOutcome));
    g_array_set_clear_func(outcomes, clear_outcome);
    return outcomes;
}

static const TaktResult *result_at(const TaktComparison *self, guint index)
{
    return g_array_index(self->solved, TaktMethodOutcome, index).result;
}

/* Each is listed under the first result that has it. */
static void list_shared_metrics(TaktComparison *self)
{
    for (guint owner = 0; owner < self->solved->len; owner++) {
        const GArray *entries = result_at(self, owner)->entries;
        for (guint i = 0; i < entries->len; i++) {
            const TaktEntry *entry = &g_array_index(entries, TaktEntry, i);
            guint before = 0, after = 0;
            for (guint other = 0; other < self->solved->len && !entry->part; other++) {
                gboolean has =
                    takt_result_find(result_at(self, other), entry->metric->name) != NULL;
                before += has && other < owner;
                after += has && other > owner;
            }
            if (after > 0 && before == 0)
                g_ptr_array_add(self->metrics, (gpointer)entry->metric);
        }
    }
}

/* An approximation is measured against its simulation, as it is beside its results. */
static void put_reference_first(GArray *solved)
{
    TaktMethodOutcome *outcomes = (TaktMethodOutcome *)(gpointer)solved->data;
    const TaktCrossCheckPlan *check = solved->len ? outcomes[0].method->check : NULL;
    for (guint i = 1; check && i < solved->len; i++) {
        if (outcomes[i].method == check->simulation) {
            TaktMethodOutcome reference = outcomes[i];
            outcomes[i] = outcomes[0];
            outcomes[0] = reference;
            return;
        }
    }
}

TaktComparison *takt_compare(TaktModel *model, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(model != NULL, NULL);
    g_return_val_if_fail(run != NULL, NULL);

    g_autofree const TaktMethod **methods = takt_methods_for(model->kind);
    g_autoptr(TaktComparison) self = g_new(TaktComparison, 1);
    *self = (TaktComparison){
        .model = takt_model_ref(model),
        .solved = new_outcomes(),
        .refused = new_outcomes(),
        .metrics = g_ptr_array_new(),
    };
    double count = 0;
    for (guint i = 0; methods[i]; i++)
        count++;
    for (guint i = 0; methods[i]; i++) {
        g_autoptr(GError) refusal = NULL;
        TaktRunPart part = {.whole = run, .from = i / count, .to = (i + 1) / count};
        TaktRun own = takt_run_for_part(&part);
        TaktMethodOutcome outcome = {methods[i], takt_solve(methods[i], model, &own, &refusal)};
        outcome.refusal = refusal ? g_strdup(refusal->message) : NULL;
        g_array_append_val(outcome.result ? self->solved : self->refused, outcome);
        if (!takt_run_continues(run, error))
            return NULL;
    }
    put_reference_first(self->solved);
    list_shared_metrics(self);
    return g_steal_pointer(&self);
}

void takt_comparison_free(TaktComparison *comparison)
{
    g_return_if_fail(comparison != NULL);

    takt_model_unref(comparison->model);
    g_array_unref(comparison->solved);
    g_array_unref(comparison->refused);
    g_ptr_array_unref(comparison->metrics);
    g_free(comparison);
}

const TaktEntry *takt_comparison_answer(const TaktResult *result)
{
    g_return_val_if_fail(result != NULL, NULL);

    const TaktEntry *entry = takt_result_find(result, result->method->headline);
    if (!entry) /* a single item has no time between items */
        entry = takt_result_find(result, "makespan");
    if (entry || result->entries->len == 0)
        return entry;
    return &g_array_index(result->entries, TaktEntry, 0);
}

const TaktEntry *takt_comparison_basis(const TaktComparison *comparison, const TaktResult *result,
                                       const TaktEntry *entry)
{
    g_return_val_if_fail(comparison != NULL, NULL);

    const TaktResult *first = result_at(comparison, 0);
    if (result == first || !entry)
        return NULL;
    const TaktEntry *namesake = takt_result_find(first, entry->metric->name);
    const TaktEntry *answer = takt_comparison_answer(first);
    if (namesake || !answer || entry != takt_comparison_answer(result))
        return namesake;
    return answer->metric->unit == entry->metric->unit &&
                   answer->metric->is_total == entry->metric->is_total
               ? answer
               : NULL;
}

double takt_comparison_difference(const TaktComparison *comparison, const TaktResult *result,
                                  const TaktEntry *entry)
{
    g_return_val_if_fail(comparison != NULL, NAN);
    g_return_val_if_fail(result != NULL, NAN);

    const TaktEntry *basis = takt_comparison_basis(comparison, result, entry);
    if (!basis)
        return NAN;
    if (basis->value.value == 0)
        return entry->value.value == 0 ? 0 : NAN;
    return (entry->value.value - basis->value.value) / fabs(basis->value.value);
}

char *takt_seconds_text(double seconds)
{
    if (seconds >= 0.9995)
        return g_strdup_printf(_("%.1f s"), seconds);
    return g_strdup_printf(_("%.*f ms"),
                           seconds < 1e-3   ? 2
                           : seconds < 1e-2 ? 1
                                            : 0,
                           1e3 * seconds);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/concurrency.h"

#include "model/base/limits.h"
#include "model/base/number.h"
#include "solvers/pipeline/bound/bound.h"

#include <glib/gi18n.h>
#include <math.h>

/* NaN if the bounds cannot tell. */
static double period_with(TaktDocument *document, double firings)
{
    g_autoptr(TaktOverrides) overrides = takt_overrides_new();
    takt_overrides_set(overrides, TAKT_FIRINGS_PARAMETER, takt_number_text(firings).text);
    g_autoptr(TaktModel) model = takt_model_new(document, overrides, NULL);
    g_autoptr(TaktResult) result =
        model ? takt_solve(&takt_bound_method, model, &(TaktRun){0}, NULL) : NULL;
    return result ? takt_result_value(result, "period") : NAN;
}

void takt_concurrency_note(TaktImport *import)
{
    g_return_if_fail(import != NULL);

    if (!g_str_equal(import->format, "sdf3") ||
        !takt_document_find(import->document, TAKT_ELEMENT_PARAMETER, TAKT_FIRINGS_PARAMETER))
        return;
    double single = period_with(import->document, 1);
    double many = period_with(import->document, TAKT_MAX_WORKERS);
    if (many < single * (1 - 1e-9))
        g_ptr_array_add(import->notes,
                        g_strdup_printf(_("The two rules differ here: the period is %s with one "
                                          "firing at a time, and %s with up to a million."),
                                        takt_number_rounded(single, 10).text,
                                        takt_number_rounded(many, 10).text));
}

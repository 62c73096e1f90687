/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/flow.h"

#include "solvers/methods.h"

double takt_test_simulate(const char *body, const char *overrides, const char *path)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1000, "%s", body);
    return takt_test_value(document, "simulation", overrides, path);
}

char *takt_test_said_about(const char *body, const char *overrides)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(2000, "%s", body);
    g_autoptr(TaktOverrides) set = takt_test_overrides(overrides);
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktModel) model = takt_model_new(document, set, &error);
    TaktRun run = model ? takt_run_for(model) : (TaktRun){0};
    run.replications = 8;
    g_autoptr(TaktResult) result =
        model ? takt_solve(takt_method_default(model), model, &run, &error) : NULL;
    GString *said = g_string_new(error ? error->message : "");
    for (guint i = 0; result && i < result->warnings->len; i++)
        g_string_append(said, result->warnings->pdata[i]);
    return g_string_free(said, FALSE);
}

void takt_test_assert_says(const char *body, const char *overrides, const char *part)
{
    g_autofree char *said = takt_test_said_about(body, overrides);
    if (*part)
        takt_assert_contains(said, part);
    else
        g_assert_cmpstr(said, ==, "");
}

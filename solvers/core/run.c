/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/core/run.h"

TaktRun takt_run_for(const TaktModel *model)
{
    g_return_val_if_fail(model != NULL, (TaktRun){0});

    return (TaktRun){
        .seed = model->seed, .replications = model->replications, .precision = model->precision};
}

gboolean takt_run_wants(const TaktRun *run, const char *name)
{
    g_return_val_if_fail(run != NULL, FALSE);
    g_return_val_if_fail(name != NULL, FALSE);

    if (!run->metrics)
        return TRUE;
    for (const char *const *path = run->metrics; *path; path++) {
        const char *dot = strrchr(*path, '.');
        if (g_str_equal(dot ? dot + 1 : *path, name))
            return TRUE;
    }
    return FALSE;
}

double takt_run_effort(const TaktRun *run)
{
    g_return_val_if_fail(run != NULL, 1);

    return run->effort > 0 ? run->effort : 1;
}

void takt_run_report(const TaktRun *run, double fraction)
{
    if (run->on_progress)
        run->on_progress(CLAMP(fraction, 0, 1), run->progress_data);
}

gboolean takt_run_continues(const TaktRun *run, GError **error)
{
    return !g_cancellable_set_error_if_cancelled(run->cancellable, error);
}

static void report_part(double fraction, gpointer data)
{
    const TaktRunPart *part = data;
    takt_run_report(part->whole, part->from + fraction * (part->to - part->from));
}

TaktRun takt_run_for_part(TaktRunPart *part)
{
    g_return_val_if_fail(part != NULL, (TaktRun){0});

    TaktRun run = *part->whole;
    run.on_progress = report_part;
    run.progress_data = part;
    return run;
}

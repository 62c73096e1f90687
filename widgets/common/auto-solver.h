/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps a view up to date with work that takes time, and shows that work's progress with a button
 * to stop it. It works only while it is mapped.
 *
 * Slow work is first done roughly. A short run is left to finish when another change comes, so that
 * results keep coming during a drag; the view is dimmed while they lag.
 *
 * Properties: fresh (gboolean, read only): the view is not dimmed */
#pragma once

#include "widgets/workspace/scheduler.h"

#include <adwaita.h>

#define TAKT_TYPE_AUTO_SOLVER (takt_auto_solver_get_type())
G_DECLARE_FINAL_TYPE(TaktAutoSolver, takt_auto_solver, TAKT, AUTO_SOLVER, AdwBin)

/* Call it once, before the widget is mapped. `dimmed` is the widget that shows the outcome; put
 * both inside `owner`. A run is allowed to be rough only after a slow one. */
void takt_auto_solver_setup(TaktAutoSolver *self, const TaktSolveSteps *steps, gpointer owner,
                            GtkWidget *dimmed);

/* What is shown is out of date. */
void takt_auto_solver_invalidate(TaktAutoSolver *self);

/* Whether the final outcome of the last change is shown. */
gboolean takt_auto_solver_is_done(TaktAutoSolver *self);

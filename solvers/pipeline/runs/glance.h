/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A first answer, for while the full one is under way. */
#pragma once

#include "solvers/pipeline/runs/pass.h"

/* As takt_runs_glance(). */
TaktResult *takt_glance_solve(const TaktPassSolver *solver, const TaktModel *model,
                              const TaktRun *run, double *share, GError **error);

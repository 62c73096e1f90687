/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long the runs are that score one placement in a search. */
#pragma once

#include "solvers/advice/trial.h"

typedef struct {
    TaktHorizon horizon;
    guint replications;
    double price; /* their effort */
} TaktSearchRuns;

/* They take up to `effort`, and `most_draws` for a station unless the warm-up needs more. For the
 * sake of the warm-up they may take twice the effort. */
TaktSearchRuns takt_search_runs(const TaktTrial *trial, const TaktPipeline *pipeline, double effort,
                                double most_draws);

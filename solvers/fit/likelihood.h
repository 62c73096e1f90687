/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Maximum likelihood, family by family. */
#pragma once

#include "solvers/core/run.h"

typedef struct {
    double args[3]; /* as Takt's families take them */
    double log_likelihood;
} TaktEstimate;

/* `x` is sorted, has two different values at least, and has a mean near 1. The lognormal, gamma and
 * Weibull families need values above 0. */
TaktEstimate takt_estimate(TaktFamily family, const double *x, guint n, const TaktRun *run);

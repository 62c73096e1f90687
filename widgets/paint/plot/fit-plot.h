/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measured times beside a distribution that was fitted to them. `unit` may be NULL. */
#pragma once

#include "solvers/fit/fit.h"
#include "widgets/paint/plot/plot.h"

/* A histogram under the candidate's density. */
TaktPlot *takt_fit_histogram(const TaktFit *fit, const TaktCandidate *candidate, const char *unit);

/* Measured quantiles over the candidate's: on the diagonal where it fits. */
TaktPlot *takt_fit_quantiles(const TaktFit *fit, const TaktCandidate *candidate, const char *unit);

/* Both side by side, as PNG, SVG or PDF by the ending of `path`. */
gboolean takt_fit_save_plots(const TaktFit *fit, const TaktCandidate *candidate, const char *unit,
                             const char *path, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plot of a sweep: its first variation across, and a curve for each setting of the others. */
#pragma once

#include "solvers/study/results.h"
#include "widgets/paint/plot/plot.h"

/* `pinned` is an earlier result to show faintly behind, or NULL. It is left out of a heat map, and
 * unless takt_results_are_comparable(). A heat map shows the first method only. */
TaktPlot *takt_results_plot(const TaktStudyResults *results, const TaktStudyAppearance *look,
                            const TaktStudyResults *pinned);

/* Whether the two have the same axes. */
gboolean takt_results_are_comparable(const TaktStudyResults *a, const TaktStudyResults *b);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The long-run time between items when every service takes its mean. */
#pragma once

#include "solvers/pipeline/common/stages.h"

/* For each stage, the greatest ratio of time to lag over the cycles of waits in its component; 0 if
 * there is none. `means` is by station, and `components` is from takt_stages_components(). Free
 * with g_free. */
double *takt_cycle_ratios(const TaktStages *stages, const double *means, const guint *components);

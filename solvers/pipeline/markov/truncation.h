/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stationary distribution of a layout's states. Endless queues are followed until the
 * probability beyond is below 10⁻¹⁰. */
#pragma once

#include "solvers/pipeline/markov/state.h"

typedef struct {
    const TaktLayout *layout;
    TaktSpace *space; /* a jump may lead out of it, where it is cut off */
    guint n_states;
    double *chances; /* for a vanishing state, only its product with a rate has a meaning */
} TaktLongRun;

TaktLongRun *takt_long_run_new(const TaktLayout *layout, const TaktRun *run, GError **error);
void takt_long_run_free(TaktLongRun *long_run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktLongRun, takt_long_run_free)

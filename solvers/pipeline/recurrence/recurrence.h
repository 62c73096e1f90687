/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves pipelines by the max-plus recurrence of Gong, Dittia and Parulkar, "A Recurrence Model for
 * Asynchronous Pipeline Analysis". */
#pragma once

#include "solvers/core/method.h"

#define TAKT_RECURRENCE_FEATURES (TAKT_FEATURE_DELAY)

/* The models are variants of one document, and share their draws. */
gboolean takt_recurrence_solve(const TaktModel *const *models, guint n_models, const TaktRun *run,
                               TaktResult *const *results, GError **error);

/* The same for one model. It also adds the figures of its first `items` to `opening`; see
 * common/opening.h. The run leaves the warm-up to a pilot. */
gboolean takt_recurrence_solve_with_opening(const TaktModel *model, const TaktRun *run,
                                            TaktResult *result, guint64 items, TaktResult *opening,
                                            GError **error);

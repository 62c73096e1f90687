/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The two methods that run a pipeline item by item, with what they do alike before and after. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_recurrence_method;
extern const TaktMethod takt_simulation_method;

/* A first answer by one of these two, within some milliseconds. If it `is_rough`, takt_solve()
 * would give more, and the figures whose intervals may not hold are marked as unsettled.
 *
 * It does `*share` of the usual work, which starts at 1. It then adjusts that by the clock, so that
 * the next glance at a like model is in time, however costly its services or slow the machine. */
TaktResult *takt_runs_glance(const TaktMethod *method, const TaktModel *model, const TaktRun *run,
                             double *share, GError **error);

/* What a short run has to say of an overload or a deadlock; NULL if it meets neither, or if the
 * model is no pipeline. */
char *takt_runs_find_jam(const TaktModel *model, const TaktRun *run);

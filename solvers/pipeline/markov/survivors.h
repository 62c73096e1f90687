/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Little's law gives the mean time of the items that reach a goal, if each item counts with its
 * chance of getting there. */
#pragma once

#include "solvers/pipeline/markov/truncation.h"

/* These two give, for each queue and end, the chance that an item in it reaches the goal; NAN where
 * that depends on the state. Free with g_free. */
double *takt_prospects_of_finishing(const TaktLayout *layout);
double *takt_prospects_of_starting(const TaktLayout *layout);

/* For each queue, the mean number of items in it that will reach the goal, without arrivals that
 * are still to come; NAN where finding that takes too long. Free with g_free. */
double *takt_count_survivors(const TaktLongRun *long_run, const double *prospects,
                             const TaktRun *run, GError **error);

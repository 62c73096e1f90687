/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The opening of a run: its first items, read as a shorter run of their own with
 * TAKT_WARM_UP_SHARE of them left out. It shows whether the figures have settled, at no cost. */
#pragma once

#include "solvers/core/result.h"
#include "solvers/numerics/statistics.h"

/* A replication's numbers, which follow those of the tally. */
enum {
    TAKT_OPENING_CYCLE_TIME,
    TAKT_OPENING_LATENCY,
    TAKT_OPENING_NUMBERS
};

/* How many of its `items` are left out. */
guint64 takt_opening_warm_up(guint64 items);

/* Adds the cycle time and the latency to `opening`, as far as `means` has them. */
void takt_opening_report(const TaktMean *means, gboolean random, TaktResult *opening);

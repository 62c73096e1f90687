/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The moments at which a row's spans begin or end something, for sums over any stretch of time. */
#pragma once

#include "widgets/paint/timeline/shift-clock.h"

typedef struct {
    double *times; /* owns both */
    double *sums;  /* sums[k] is the sum of the clock's readings at the first k */
} TaktSortedTimes;

/* Returns the room for `count` times; fill it, and then call takt_sorted_times_index(). */
double *takt_sorted_times_allocate(TaktSortedTimes *moments, guint count);

/* Returns whether they were in order already. */
gboolean takt_sorted_times_index(TaktSortedTimes *moments, guint count,
                                 const TaktShiftClock *clock);

/* How many of the sorted `times` lie before `time`, given that the first `known` do. The search
 * gallops, so a walk along the times costs little for each step. */
guint takt_count_before(const double *times, guint count, guint known, double time);

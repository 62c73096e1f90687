/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The M/D/1/L queue: Poisson arrivals, one server of constant time, and L waiting places. */
#pragma once

#include <glib.h>

typedef struct {
    double full;      /* the chance that an arrival finds no room */
    double admitted;  /* 1 − full, without its rounding */
    double occupancy; /* the mean number waiting and in service */
} TaktFiniteQueue;

/* `load` is the arrival rate times the service time. It may be 1 or more, unless `places` is
 * TAKT_UNBOUNDED. Takes time in proportion to `places`. */
TaktFiniteQueue takt_finite_queue(double load, guint places);

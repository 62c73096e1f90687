/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A service time as a row of exponential stages, and the queue in front of such a server. */
#pragma once

#include <glib.h>

/* A constant time gets this many, and so a squared coefficient of variation of 1/32. */
#define TAKT_COXIAN_MAX_STAGES 32

/* A service ends after the first stage, or else passes through all the others. */
typedef struct {
    guint n_stages;
    double first_rate;
    double later_rate;
    double goes_on; /* the chance of the others */
} TaktCoxian;

/* Marie's fit to a mean above 0 and a squared coefficient of variation: two stages from 1/2 on.
 * No two stages vary less than that, so below it they are as many as it takes. */
TaktCoxian takt_coxian_fit(double mean, double cv2);

/* The λ(n)/Cox/1 queue of up to `population` jobs. While it holds n, `gaps[population − n]` is the
 * mean time between arrivals, above 0. Sets `times[n]` to the mean time between departures then,
 * for n from 1. */
void takt_coxian_queue(const TaktCoxian *server, guint population, const double *gaps,
                       double *times);

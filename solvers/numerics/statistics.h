/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Estimates from independent replications, and the warm-up within one. */
#pragma once

#include <glib.h>

typedef struct {
    double value;
    double ci95; /* half the width of the 95% interval; 0 if exact, NAN if there is no telling */
    gboolean unsettled; /* a long-run figure whose runs were too short for the interval to hold */
} TaktValue;

/* A running mean and variance (Welford's). Starts as all zero. */
typedef struct {
    double count;
    double mean;
    double squares; /* of the deviations from the mean */
} TaktMean;

/* A NAN, which stands for "not measured", makes the mean NAN. */
void takt_mean_add(TaktMean *mean, double value);

/* The standard errors in half of a 95% interval, with so many degrees of freedom. */
double takt_student_975(double freedom);

/* With Student's 95% interval, which is 0 unless `random`. */
TaktValue takt_mean_value(const TaktMean *mean, gboolean random);

/* Observations that are averaged into one for the search below. */
#define TAKT_MSER_BATCH 5

/* MSER (White, "An Effective Truncation Heuristic for Bias Reduction in Simulation Output"): how
 * many of the first batch means to drop, at most half, so that the rest have the least standard
 * error. */
gsize takt_mser(const double *batches, gsize count);

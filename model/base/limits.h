/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What Takt refuses to go past. docs/file-format.md lists these for users. */
#pragma once

#define TAKT_MAX_DOCUMENT_BYTES (64 << 20)
#define TAKT_MAX_STATIONS 100000
#define TAKT_MAX_ELEMENTS 500000
#define TAKT_MAX_ITEMS 1e12
#define TAKT_MAX_PLACES 1e9
#define TAKT_MAX_NETWORK_PLACES 100000
#define TAKT_MAX_PERIOD 1000000
#define TAKT_MAX_WORKERS 1e6
#define TAKT_MAX_BATCH 1e6
#define TAKT_MAX_PHASES 100000
#define TAKT_MAX_CLASSES 1000
#define TAKT_MAX_REPLICATIONS 1e6
#define TAKT_MAX_NESTING 256
#define TAKT_MAX_DISTRIBUTIONS 100 /* in one time; a mix counts as one more */
#define TAKT_MAX_COORDINATE 1e7
#define TAKT_MAX_SWEEP_POINTS 100000

/* Keeps the sums of times, and their squares, finite. */
#define TAKT_MAX_TIME 1e100

/* Of a time's sd to its mean. Past this, nearly all of the mean lies in draws too rare for any run
 * to see. */
#define TAKT_MAX_CV 30.0

/* Working memory of one solver, over all its threads. */
#define TAKT_MAX_SOLVER_BYTES ((gsize)640 << 20)

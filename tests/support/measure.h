/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Clocks, memory and verdicts for the benchmarks. */
#pragma once

#include <glib.h>

/* Seconds from an arbitrary start: the processor time of all threads, that of the calling thread,
 * and the time on the clock. */
double takt_test_cpu_seconds(void);
double takt_test_thread_seconds(void);
double takt_test_wall_seconds(void);

/* The most memory that this process has held at once, in units of 2^20 bytes. */
double takt_test_peak_megabytes(void);

/* Prints a line of the formatted text and ": met" or ": MISSED". Returns `met`. */
gboolean takt_test_verdict(gboolean met, const char *format, ...) G_GNUC_PRINTF(2, 3);

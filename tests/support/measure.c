/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/measure.h"

#include <sys/resource.h>
#include <time.h>

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double takt_test_cpu_seconds(void)
{
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

double takt_test_thread_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

double takt_test_wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double takt_test_peak_megabytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

gboolean takt_test_verdict(gboolean met, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    g_print("%s: %s\n", text, met ? "met" : "MISSED");
    return met;
}

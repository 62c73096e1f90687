/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/timeline/sorted-times.h"

#include "model/base/number.h"

#include <stdlib.h>

guint takt_count_before(const double *times, guint count, guint known, double time)
{
    guint low = known, high = known;
    for (guint step = 1; high < count && times[high] < time; step *= 2) {
        low = high + 1;
        high = MIN(count, high + step);
    }
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (times[middle] < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double *takt_sorted_times_allocate(TaktSortedTimes *moments, guint count)
{
    moments->times = g_new(double, 2 * (gsize)count + 1);
    moments->sums = moments->times + count;
    return moments->times;
}

gboolean takt_sorted_times_index(TaktSortedTimes *moments, guint count, const TaktShiftClock *clock)
{
    double *times = moments->times, *sums = moments->sums;
    gboolean sorted = TRUE;
    for (guint i = 1; i < count; i++)
        sorted &= times[i - 1] <= times[i];
    if (!sorted)
        qsort(times, count, sizeof(double), takt_compare_doubles);
    sums[0] = 0;
    for (guint i = 0; i < count; i++)
        sums[i + 1] = sums[i] + takt_shift_clock_read(clock, times[i]);
    return sorted;
}

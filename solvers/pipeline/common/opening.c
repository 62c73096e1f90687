/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/opening.h"

#include "solvers/pipeline/common/warm-up.h"

#include <math.h>

guint64 takt_opening_warm_up(guint64 items)
{
    return (guint64)round(TAKT_WARM_UP_SHARE * (double)items);
}

void takt_opening_report(const TaktMean *means, gboolean random, TaktResult *opening)
{
    g_return_if_fail(means != NULL && opening != NULL);

    static const char *const names[TAKT_OPENING_NUMBERS] = {"cycle_time", "latency"};
    for (guint i = 0; i < TAKT_OPENING_NUMBERS && !isnan(means[i].mean); i++)
        takt_result_add(opening, NULL, NULL, names[i], takt_mean_value(&means[i], random));
}

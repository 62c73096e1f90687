/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/shared-logic/schedule.h"

#include "model/base/limits.h"

void takt_logic_report_schedule(const TaktSharedLogic *logic, TaktResult *result)
{
    double slots = (double)logic->streams * logic->period;
    takt_result_add_exact(result, "throughput",
                          slots / (takt_shared_logic_round(logic) * logic->clock));
    takt_result_add_exact(result, "utilization", takt_shared_logic_utilization(logic));
}

static gboolean longer_is_better(TaktSharedLogic logic, guint period, TaktLatencyFunc latency,
                                 gconstpointer data)
{
    logic.period = period;
    double present = latency(&logic, data);
    logic.period++;
    return latency(&logic, data) < present;
}

guint takt_logic_best_period(const TaktSharedLogic *logic, TaktLatencyFunc latency,
                             gconstpointer data)
{
    if (logic->switch_cycles == 0)
        return 1;
    guint low = (guint)MIN(takt_shared_logic_least_period(logic), logic->period), high = low;
    while (high < TAKT_MAX_PERIOD && longer_is_better(*logic, high, latency, data)) {
        low = high + 1;
        high = MIN(2 * high, TAKT_MAX_PERIOD);
    }
    while (low < high) {
        guint middle = (low + high) / 2;
        if (longer_is_better(*logic, middle, latency, data))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/tally-names.h"

#include "solvers/pipeline/common/metrics.h"

const TaktMetric takt_tally_metrics[] = {
    {"ac_plus", NULL, N_("Cycle time once filled"), "AC⁺",
     N_("The mean time from one finished item to the next, counted from the first."),
     TAKT_UNIT_TIME},
    {"ac", NULL, N_("Cycle time with filling"), "AC",
     N_("The total time over the number of items."), TAKT_UNIT_TIME, TRUE},
    {"cycle_time", NULL, N_("Long-run cycle time"), NULL,
     N_("The mean time from one finished item to the next, after the warm-up."), TAKT_UNIT_TIME},
    TAKT_METRIC_THROUGHPUT,
    {"speedup", NULL, N_("Speedup"), NULL,
     N_("How many times faster than doing all computation on one processor, or than the reference "
        "time."),
     TAKT_UNIT_FACTOR, TRUE},
    {"makespan", NULL, N_("Total time"), NULL, N_("When the last item is finished."),
     TAKT_UNIT_TIME, TRUE},
    {"latency", NULL, N_("Mean latency"), NULL,
     N_("The time from an item’s first start, or its arrival, to its release, after the warm-up."),
     TAKT_UNIT_TIME},
    {"latency_p50", NULL, N_("Median latency"), NULL,
     N_("Half of the items are through in this time."), TAKT_UNIT_TIME},
    {"latency_p90", NULL, N_("Latency, 90th percentile"), NULL, N_("One item in 10 takes longer."),
     TAKT_UNIT_TIME},
    {"latency_p95", NULL, N_("Latency, 95th percentile"), NULL, N_("One item in 20 takes longer."),
     TAKT_UNIT_TIME},
    {"latency_p99", NULL, N_("Latency, 99th percentile"), NULL, N_("One item in 100 takes longer."),
     TAKT_UNIT_TIME},
    {"on_time", NULL, N_("On time"), NULL,
     N_("The share of the finished items whose latency is within the deadline."), TAKT_UNIT_SHARE},
    TAKT_METRIC_WIP,
    TAKT_METRIC_LOSS,
    {"produced", NULL, N_("Items finished"), NULL, N_("How many items are finished in one run."),
     TAKT_UNIT_ITEMS, TRUE},
    {"lost", NULL, N_("Items lost"), NULL, N_("How many items are dropped or scrapped in one run."),
     TAKT_UNIT_ITEMS, TRUE},
    {"warm_up", NULL, N_("Warm-up items"), NULL,
     N_("The first items, left out of the long-run cycle time and the latency because the pipeline "
        "had not settled (found by MSER-5)."),
     TAKT_UNIT_ITEMS, TRUE},
    TAKT_METRIC_BUSY,
    TAKT_METRIC_BLOCKED,
    TAKT_METRIC_STARVED,
    {"critical", "stations", N_("Critical"), NULL,
     N_("Its share of the critical path: how much of a small speed-up here reaches the whole."),
     TAKT_UNIT_SHARE},
    TAKT_METRIC_WORKING,
    TAKT_METRIC_DOWN,
    TAKT_METRIC_STATION_THROUGHPUT,
    TAKT_METRIC_SCRAPPED,
    TAKT_METRIC_WAIT,
    TAKT_METRIC_RESPONSE_TIME,
    TAKT_METRIC_QUEUE_LENGTH,
    TAKT_METRIC_OCCUPANCY,
    {"max_occupancy", "links", N_("Greatest occupancy"), NULL,
     N_("The most items in the buffer’s places at once, in a typical run."), TAKT_UNIT_ITEMS},
    TAKT_METRIC_LINK_THROUGHPUT,
    TAKT_METRIC_LINK_LOSS,
    TAKT_METRIC_UTILIZATION,
    {NULL},
};

const char *const takt_tally_whole_names[TAKT_TALLY_WHOLE] = {
    [TAKT_TALLY_MAKESPAN] = "makespan",
    [TAKT_TALLY_AC_PLUS] = "ac_plus",
    [TAKT_TALLY_CYCLE_TIME] = "cycle_time",
    [TAKT_TALLY_SPEEDUP] = "speedup",
    [TAKT_TALLY_THROUGHPUT] = "throughput",
    [TAKT_TALLY_LATENCY] = "latency",
    [TAKT_TALLY_P50] = "latency_p50",
    [TAKT_TALLY_P90] = "latency_p90",
    [TAKT_TALLY_P95] = "latency_p95",
    [TAKT_TALLY_P99] = "latency_p99",
    [TAKT_TALLY_ON_TIME] = "on_time",
    [TAKT_TALLY_WIP] = "wip",
    [TAKT_TALLY_PRODUCED] = "produced",
    [TAKT_TALLY_LOST] = "lost",
    [TAKT_TALLY_LOSS] = "loss",
};

const char *const takt_tally_station_names[TAKT_TALLY_STATION] = {
    [TAKT_TALLY_BUSY] = "busy",
    [TAKT_TALLY_BLOCKED] = "blocked",
    [TAKT_TALLY_STARVED] = "starved",
    [TAKT_TALLY_CRITICAL] = "critical",
    [TAKT_TALLY_WORKING] = "working",
    [TAKT_TALLY_DOWN] = "down",
    [TAKT_TALLY_STATION_THROUGHPUT] = "throughput",
    [TAKT_TALLY_SCRAPPED] = "lost",
    [TAKT_TALLY_WAIT] = "wait",
    [TAKT_TALLY_RESPONSE_TIME] = "response_time",
    [TAKT_TALLY_QUEUE_LENGTH] = "queue_length",
};

const char *const takt_tally_link_names[TAKT_TALLY_LINK] = {
    [TAKT_TALLY_OCCUPANCY] = "occupancy",
    [TAKT_TALLY_MAX_OCCUPANCY] = "max_occupancy",
    [TAKT_TALLY_LINK_THROUGHPUT] = "throughput",
    [TAKT_TALLY_LINK_LOSS] = "loss",
};

const double takt_tally_percentiles[TAKT_N_PERCENTILES] = {0.5, 0.9, 0.95, 0.99};

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/tally.h"

#include "solvers/pipeline/common/metrics.h"

#include <glib/gi18n.h>
#include <math.h>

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
    {"latency_p95", NULL, N_("Latency, 95th percentile"), NULL, N_("One item in 20 takes longer."),
     TAKT_UNIT_TIME},
    {"latency_p99", NULL, N_("Latency, 99th percentile"), NULL, N_("One item in 100 takes longer."),
     TAKT_UNIT_TIME},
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
    TAKT_METRIC_OCCUPANCY,
    {"max_occupancy", "links", N_("Greatest occupancy"), NULL,
     N_("The most items in the buffer’s places at once, in a typical run."), TAKT_UNIT_ITEMS},
    TAKT_METRIC_UTILIZATION,
    {NULL},
};

static const char *const whole_names[TAKT_TALLY_WHOLE] = {
    "makespan", "ac_plus",     "cycle_time",  "speedup",
    "latency",  "latency_p50", "latency_p95", "latency_p99"};
static const char *const station_names[TAKT_TALLY_STATION] = {"busy", "blocked", "starved",
                                                              "critical"};
static const char *const link_names[TAKT_TALLY_LINK] = {"occupancy", "max_occupancy"};
static const double percentiles[] = {0.5, 0.95, 0.99};

guint takt_tally_station(guint station)
{
    return TAKT_TALLY_WHOLE + station * TAKT_TALLY_STATION;
}

guint takt_tally_link(const TaktPipeline *pipeline, guint link)
{
    return takt_tally_station(pipeline->n_stations) + link * TAKT_TALLY_LINK;
}

guint takt_tally_resource(const TaktPipeline *pipeline, guint resource)
{
    return takt_tally_link(pipeline, pipeline->n_links) + resource;
}

guint takt_tally_size(const TaktPipeline *pipeline)
{
    return takt_tally_resource(pipeline, pipeline->n_resources);
}

gboolean takt_tally_wants_latency(const TaktRun *run)
{
    for (guint i = TAKT_TALLY_LATENCY; i <= TAKT_TALLY_P99; i++)
        if (takt_run_wants(run, whole_names[i]))
            return TRUE;
    return FALSE;
}

gboolean takt_tally_wants_warm_up(const TaktRun *run)
{
    return takt_tally_wants_latency(run) || takt_run_wants(run, "cycle_time") ||
           takt_run_wants(run, "warm_up");
}

static gboolean is_path(const char *path, const char *group, const char *part, const char *name)
{
    g_autofree char *joined = g_strjoin(".", group, part, name, NULL);
    return g_str_equal(path, joined);
}

guint takt_tally_target(const TaktPipeline *pipeline, const TaktRun *run)
{
    const char *path =
        run->precision > 0 && run->metrics && run->metrics[0] ? run->metrics[0] : "ac_plus";
    if (pipeline->items == 1 && g_str_equal(path, "ac_plus"))
        return TAKT_TALLY_MAKESPAN;
    for (guint i = 0; i < TAKT_TALLY_WHOLE; i++)
        if (g_str_equal(path, whole_names[i]))
            return i;
    for (guint i = 0; i < pipeline->n_stations * TAKT_TALLY_STATION; i++)
        if (is_path(path, "stations", pipeline->stations[i / TAKT_TALLY_STATION].id,
                    station_names[i % TAKT_TALLY_STATION]))
            return takt_tally_station(0) + i;
    for (guint i = 0; i < pipeline->n_links * TAKT_TALLY_LINK; i++) {
        g_autofree char *id = takt_pipeline_link_id(pipeline, i / TAKT_TALLY_LINK);
        if (is_path(path, "links", id, link_names[i % TAKT_TALLY_LINK]))
            return takt_tally_link(pipeline, 0) + i;
    }
    /* AC and throughput are as precise as this. */
    return TAKT_TALLY_MAKESPAN;
}

void takt_tally_releases(const TaktPipeline *pipeline, const TaktReleases *releases, double work,
                         double *numbers)
{
    double items = (double)pipeline->items;
    numbers[TAKT_TALLY_MAKESPAN] = releases->last;
    numbers[TAKT_TALLY_SPEEDUP] =
        (pipeline->reference_time > 0 ? pipeline->reference_time : work) / releases->last;
    if (pipeline->items == 1)
        return;
    numbers[TAKT_TALLY_AC_PLUS] = (releases->last - releases->first) / (items - 1);
    /* Filling the pipeline is never part of the long run. */
    numbers[TAKT_TALLY_CYCLE_TIME] =
        releases->warm_up ? (releases->last - releases->warm) / (items - (double)releases->warm_up)
                          : numbers[TAKT_TALLY_AC_PLUS];
}

void takt_tally_percentiles(const TaktHistogram *latencies, double *numbers)
{
    for (guint i = 0; i < G_N_ELEMENTS(percentiles); i++)
        numbers[TAKT_TALLY_P50 + i] = takt_histogram_quantile(latencies, percentiles[i]);
}

/* Sums of many times leave crumbs of rounding where the true share is 0 or 1. */
static double tidy_share(double share)
{
    return share < 1e-11 ? 0 : share > 1 ? 1 : share;
}

void takt_tally_shares(const TaktPipeline *pipeline, guint station, double busy, double blocked,
                       double *numbers)
{
    double available = numbers[TAKT_TALLY_MAKESPAN] * pipeline->stations[station].workers;
    double *shares = numbers + takt_tally_station(station);
    shares[TAKT_TALLY_BUSY] = tidy_share(busy / available);
    shares[TAKT_TALLY_BLOCKED] = tidy_share(blocked / available);
    shares[TAKT_TALLY_STARVED] = tidy_share(1 - (busy + blocked) / available);
}

TaktHistogram *takt_tally_new_histogram(const TaktPipeline *pipeline)
{
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    double sum = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].kind != TAKT_STATION_ARRIVALS)
            sum += means[i];
    for (guint i = 0; i < pipeline->n_links; i++)
        sum += takt_link_transit(&pipeline->links[i]);
    /* Queues lengthen a latency by far more than luck shortens it. */
    return takt_histogram_new(16 * sum);
}

static void report_whole(const TaktPipeline *pipeline, const TaktValue *values, double warm_up,
                         TaktResult *result)
{
    TaktValue makespan = values[TAKT_TALLY_MAKESPAN];
    double items = (double)pipeline->items, throughput = items / makespan.value;
    takt_result_add(result, NULL, NULL, "ac_plus", values[TAKT_TALLY_AC_PLUS]);
    takt_result_add(result, NULL, NULL, "ac",
                    (TaktValue){makespan.value / items, makespan.ci95 / items});
    if (!isnan(warm_up))
        takt_result_add(result, NULL, NULL, "cycle_time", values[TAKT_TALLY_CYCLE_TIME]);
    takt_result_add(result, NULL, NULL, "throughput",
                    (TaktValue){throughput, throughput * makespan.ci95 / makespan.value});
    takt_result_add(result, NULL, NULL, "speedup", values[TAKT_TALLY_SPEEDUP]);
    takt_result_add(result, NULL, NULL, "makespan", makespan);
    takt_result_add(result, NULL, NULL, "latency", values[TAKT_TALLY_LATENCY]);
    /* Pooling the replications removes the bias of a short run's own percentile. */
    for (guint i = 0; i < G_N_ELEMENTS(percentiles) && result->latency; i++) {
        TaktValue value = {takt_histogram_quantile(result->latency, percentiles[i]),
                           values[TAKT_TALLY_P50 + i].ci95 +
                               takt_histogram_quantile_error(result->latency, percentiles[i])};
        /* A run too short to reach beyond the percentile says nothing of how far it may be off. */
        if (values[TAKT_TALLY_P50 + i].ci95 > 0 && (items - warm_up) * (1 - percentiles[i]) < 1)
            value.ci95 = NAN;
        takt_result_add(result, NULL, NULL, whole_names[TAKT_TALLY_P50 + i], value);
    }
    if (pipeline->items > 1)
        takt_result_add_exact(result, "warm_up", warm_up);
}

void takt_tally_report(const TaktPipeline *pipeline, const TaktMean *means, guint n_means,
                       gboolean random, double warm_up, TaktResult *result)
{
    g_autofree TaktValue *values = g_new0(TaktValue, n_means);
    for (guint i = 0; i < n_means; i++)
        values[i] = takt_mean_value(&means[i], random);
    report_whole(pipeline, values, warm_up, result);
    if (n_means == TAKT_TALLY_WHOLE)
        return;

    for (guint i = 0; i < pipeline->n_stations; i++)
        for (guint j = 0; j < TAKT_TALLY_STATION; j++)
            takt_result_add(result, "stations", pipeline->stations[i].id, station_names[j],
                            values[takt_tally_station(i) + j]);
    for (guint i = 0; i < pipeline->n_links; i++) {
        g_autofree char *id = takt_pipeline_link_id(pipeline, i);
        for (guint j = 0; j < TAKT_TALLY_LINK; j++)
            takt_result_add(result, "links", id, link_names[j],
                            values[takt_tally_link(pipeline, i) + j]);
    }
    for (guint i = 0; i < pipeline->n_resources; i++)
        takt_result_add(result, "resources", pipeline->resources[i].id, "utilization",
                        values[takt_tally_resource(pipeline, i)]);
}

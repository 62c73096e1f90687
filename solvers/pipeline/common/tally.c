/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/tally.h"

#include "solvers/pipeline/common/tally-names.h"

#include <math.h>

/* A class's percentile is a mean over the replications, which is too low if each has few items. */
#define MIN_BEYOND_PERCENTILE 20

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

guint takt_tally_class(const TaktPipeline *pipeline, guint item_class)
{
    return takt_tally_resource(pipeline, pipeline->n_resources) + item_class * TAKT_TALLY_CLASS;
}

guint takt_tally_size(const TaktPipeline *pipeline)
{
    return takt_tally_class(pipeline, pipeline->n_classes);
}

gboolean takt_tally_wants_latency(const TaktRun *run)
{
    for (guint i = TAKT_TALLY_LATENCY; i <= TAKT_TALLY_WIP; i++)
        if (takt_run_wants(run, takt_tally_whole_names[i]))
            return TRUE;
    return FALSE;
}

gboolean takt_tally_wants_warm_up(const TaktRun *run)
{
    return takt_tally_wants_latency(run) || takt_run_wants(run, "cycle_time") ||
           takt_run_wants(run, "warm_up") || takt_run_wants(run, "period");
}

/* A bare name that the whole system has too means that one. */
static gboolean wants_group(const TaktRun *run, const char *prefix, const char *const *names,
                            guint n_names)
{
    for (const char *const *path = run->metrics; path && *path; path++) {
        if (g_str_has_prefix(*path, prefix) && !g_str_has_suffix(*path, ".critical"))
            return TRUE;
        for (guint i = 0; i < n_names; i++)
            if (g_str_equal(*path, names[i]) && !g_str_equal(*path, "critical"))
                return TRUE;
    }
    return run->metrics == NULL;
}

gboolean takt_tally_wants_stations(const TaktRun *run)
{
    return wants_group(run, "stations.", takt_tally_station_names, TAKT_TALLY_STATION_THROUGHPUT);
}

gboolean takt_tally_wants_links(const TaktRun *run)
{
    return wants_group(run, "links.", takt_tally_link_names, TAKT_TALLY_LINK_THROUGHPUT);
}

static gboolean is_path(const char *path, const char *group, const char *part, const char *name)
{
    g_autofree char *joined = name ? g_strjoin(".", group, part, name, NULL) : NULL;
    return g_strcmp0(path, joined) == 0;
}

guint takt_tally_target(const TaktPipeline *pipeline, const TaktRun *run)
{
    const char *path =
        run->precision > 0 && run->metrics && run->metrics[0] ? run->metrics[0] : "ac_plus";
    /* AC and the throughput are as precise as this. */
    guint pace = pipeline->duration > 0 ? TAKT_TALLY_THROUGHPUT : TAKT_TALLY_MAKESPAN;
    if (pipeline->items == 1 && g_str_equal(path, "ac_plus"))
        return pace;
    for (guint i = 0; i < TAKT_TALLY_WHOLE; i++)
        if (g_strcmp0(path, takt_tally_whole_names[i]) == 0)
            return i == TAKT_TALLY_THROUGHPUT ||
                           (pipeline->duration > 0 && i < TAKT_TALLY_THROUGHPUT)
                       ? pace
                       : i;
    for (guint i = 0; i < pipeline->n_stations * TAKT_TALLY_STATION; i++)
        if (is_path(path, "stations", pipeline->stations[i / TAKT_TALLY_STATION].id,
                    takt_tally_station_names[i % TAKT_TALLY_STATION]))
            return takt_tally_station(0) + i;
    for (guint i = 0; i < pipeline->n_links * TAKT_TALLY_LINK; i++) {
        g_autofree char *id = takt_pipeline_link_id(pipeline, i / TAKT_TALLY_LINK);
        if (is_path(path, "links", id, takt_tally_link_names[i % TAKT_TALLY_LINK]))
            return takt_tally_link(pipeline, 0) + i;
    }
    return pace;
}

void takt_tally_releases(const TaktPipeline *pipeline, const TaktReleases *releases, double work,
                         double *numbers)
{
    double items = (double)releases->count;
    numbers[TAKT_TALLY_MAKESPAN] = releases->last;
    numbers[TAKT_TALLY_PRODUCED] = items;
    numbers[TAKT_TALLY_THROUGHPUT] = items / releases->last;
    numbers[TAKT_TALLY_SPEEDUP] =
        (pipeline->reference_time > 0 ? pipeline->reference_time : work) / releases->last;
    if (releases->count < 2)
        return;
    numbers[TAKT_TALLY_AC_PLUS] = (releases->last - releases->first) / (items - 1);
    /* Filling the pipeline is never part of the long run. */
    numbers[TAKT_TALLY_CYCLE_TIME] =
        releases->warm_up ? (releases->last - releases->warm) / (items - (double)releases->warm_up)
                          : numbers[TAKT_TALLY_AC_PLUS];
}

void takt_tally_latencies(const TaktPipeline *pipeline, const TaktHistogram *latencies, double sum,
                          double on_time, double *numbers)
{
    double count = (double)takt_histogram_total(latencies);
    numbers[TAKT_TALLY_LATENCY] = sum / count;
    for (guint i = 0; i < TAKT_N_PERCENTILES; i++)
        numbers[TAKT_TALLY_P50 + i] = takt_histogram_quantile(latencies, takt_tally_percentiles[i]);
    if (pipeline->deadline > 0)
        numbers[TAKT_TALLY_ON_TIME] = on_time / count;
}

void takt_tally_class_latencies(const TaktPipeline *pipeline, guint item_class,
                                const TaktHistogram *latencies, double sum, double on_time,
                                double *numbers)
{
    double whole[TAKT_TALLY_WHOLE] = {[TAKT_TALLY_ON_TIME] = NAN};
    takt_tally_latencies(pipeline, latencies, sum, on_time, whole);
    for (guint i = 0; i < TAKT_N_PERCENTILES; i++)
        if ((double)takt_histogram_total(latencies) * (1 - takt_tally_percentiles[i]) <
            MIN_BEYOND_PERCENTILE)
            whole[TAKT_TALLY_P50 + i] = NAN;
    memcpy(numbers + takt_tally_class(pipeline, item_class) + TAKT_TALLY_CLASS_LATENCY,
           whole + TAKT_TALLY_LATENCY,
           (TAKT_TALLY_CLASS - TAKT_TALLY_CLASS_LATENCY) * sizeof(double));
}

/* Sums of many times leave crumbs of rounding where the true share is 0 or 1. */
static double tidy_share(double share)
{
    return share < 1e-11 ? 0 : share > 1 ? 1 : share;
}

void takt_tally_station_sums(const TaktPipeline *pipeline, guint station,
                             const TaktStationSums *sums, double length, double *numbers)
{
    double *own = numbers + takt_tally_station(station);
    own[TAKT_TALLY_STATION_THROUGHPUT] = sums->departures / length;
    own[TAKT_TALLY_SCRAPPED] = sums->scrapped / length;
    own[TAKT_TALLY_WAIT] = sums->wait / sums->departures;
    own[TAKT_TALLY_RESPONSE_TIME] = sums->response / sums->departures;
    own[TAKT_TALLY_QUEUE_LENGTH] = sums->present / length;
    if (pipeline->stations[station].workers == TAKT_UNBOUNDED)
        return;
    double available = length * pipeline->stations[station].workers;
    own[TAKT_TALLY_BUSY] = tidy_share(sums->busy / available);
    own[TAKT_TALLY_BLOCKED] = tidy_share(sums->blocked / available);
    own[TAKT_TALLY_STARVED] =
        tidy_share(1 - (sums->busy + sums->blocked + sums->off_shift) / available);
    own[TAKT_TALLY_WORKING] = tidy_share((sums->busy - sums->down - sums->setup) / available);
    own[TAKT_TALLY_SETUP] = tidy_share(sums->setup / available);
    own[TAKT_TALLY_OFF_SHIFT] = tidy_share(sums->off_shift / available);
    own[TAKT_TALLY_DOWN] = tidy_share(sums->down / available);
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

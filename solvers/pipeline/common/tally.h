/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers that one replication of a pipeline yields, and their way into a result. Shared by
 * the methods that run a pipeline item by item. */
#pragma once

#include "solvers/core/result.h"
#include "solvers/core/run.h"
#include "solvers/numerics/quantile.h"

extern const TaktMetric takt_tally_metrics[];

/* A replication's numbers: those of the whole, then each station's, link's, resource's and class's.
 * What is not measured stays NAN. */
enum {
    TAKT_TALLY_MAKESPAN,
    TAKT_TALLY_AC_PLUS,
    TAKT_TALLY_CYCLE_TIME,
    TAKT_TALLY_SPEEDUP,
    TAKT_TALLY_THROUGHPUT,
    TAKT_TALLY_LATENCY,
    TAKT_TALLY_P50,
    TAKT_TALLY_P90,
    TAKT_TALLY_P95,
    TAKT_TALLY_P99,
    TAKT_TALLY_ON_TIME,
    TAKT_TALLY_WIP,
    TAKT_TALLY_PRODUCED,
    TAKT_TALLY_LOST,
    TAKT_TALLY_LOSS,
    TAKT_TALLY_PERIOD,
    /* These are no metrics. */
    TAKT_TALLY_RATE,     /* items finished in a time unit, after the warm-up */
    TAKT_TALLY_SUPPLIED, /* when the first source ran out of items */
    TAKT_TALLY_WHOLE,
};

enum {
    TAKT_TALLY_BUSY,
    TAKT_TALLY_BLOCKED,
    TAKT_TALLY_STARVED,
    TAKT_TALLY_CRITICAL,
    TAKT_TALLY_WORKING,
    TAKT_TALLY_DOWN,
    TAKT_TALLY_SETUP,
    TAKT_TALLY_OFF_SHIFT,
    TAKT_TALLY_STATION_THROUGHPUT,
    TAKT_TALLY_SCRAPPED,
    TAKT_TALLY_WAIT,
    TAKT_TALLY_RESPONSE_TIME,
    TAKT_TALLY_QUEUE_LENGTH,
    /* These are no metrics. */
    TAKT_TALLY_BACKLOG,  /* the items that wait for it half-way through the run */
    TAKT_TALLY_GROWTH,   /* how many more wait at the end */
    TAKT_TALLY_STRANDED, /* those that still wait when nothing moves any more */
    TAKT_TALLY_STATION
};

enum {
    TAKT_TALLY_OCCUPANCY,
    TAKT_TALLY_MAX_OCCUPANCY,
    TAKT_TALLY_LINK_THROUGHPUT,
    TAKT_TALLY_LINK_LOSS,
    TAKT_TALLY_LINK
};

/* The numbers after the first are in the order of the whole's, from its latency on. */
enum {
    TAKT_TALLY_CLASS_THROUGHPUT,
    TAKT_TALLY_CLASS_LATENCY,
    TAKT_TALLY_CLASS = TAKT_TALLY_CLASS_LATENCY + TAKT_TALLY_ON_TIME - TAKT_TALLY_LATENCY + 1
};

/* Where the numbers of a station or link begin, where a resource's utilisation is, and how many
 * there are in all. */
guint takt_tally_station(guint station);
guint takt_tally_link(const TaktPipeline *pipeline, guint link);
guint takt_tally_resource(const TaktPipeline *pipeline, guint resource);
guint takt_tally_class(const TaktPipeline *pipeline, guint item_class);
guint takt_tally_size(const TaktPipeline *pipeline);

/* Whether the run asks for a metric of latency; for one that leaves the warm-up out. */
gboolean takt_tally_wants_latency(const TaktRun *run);
gboolean takt_tally_wants_warm_up(const TaktRun *run);

/* Whether it asks for a station's metric other than its critical share; for a link's. */
gboolean takt_tally_wants_stations(const TaktRun *run);
gboolean takt_tally_wants_links(const TaktRun *run);

/* The number that the run's precision is about: its first metric, else AC⁺. */
guint takt_tally_target(const TaktPipeline *pipeline, const TaktRun *run);

/* The latest release of the first item, of the last item of the warm-up, and of the last of all. */
typedef struct {
    guint64 count; /* of the items finished */
    double first;
    double warm;
    double last;
    guint64 warm_up; /* items; below their number */
} TaktReleases;

/* Fills in the numbers up to the throughput, and the items produced. `work` is the sum of the
 * computation stations' times. */
void takt_tally_releases(const TaktPipeline *pipeline, const TaktReleases *releases, double work,
                         double *numbers);

/* The greatest latency that is on time. It forgives the rounding of a difference of large times. */
static inline double takt_tally_deadline(const TaktPipeline *pipeline)
{
    return pipeline->deadline * (1 + 1e-9);
}

/* Fills in the numbers from the latency to the share on time, from one replication's latencies,
 * their sum, and how many of them are on time. */
void takt_tally_latencies(const TaktPipeline *pipeline, const TaktHistogram *latencies, double sum,
                          double on_time, double *numbers);

/* The same for one class. A percentile that few of its items lie beyond is left out. */
void takt_tally_class_latencies(const TaktPipeline *pipeline, guint item_class,
                                const TaktHistogram *latencies, double sum, double on_time,
                                double *numbers);

typedef struct {
    /* Workers × time. */
    double busy;
    double blocked;
    double down; /* this and the next are parts of `busy` */
    double setup;
    double off_shift;
    double present; /* items × time, waiting for the station or in it */
    /* Over the items that left it. */
    double departures;
    double scrapped;
    double wait;
    double response;
} TaktStationSums;

/* Fills in a station's metrics but for its critical share, from its sums over a time of `length`.
 */
void takt_tally_station_sums(const TaktPipeline *pipeline, guint station,
                             const TaktStationSums *sums, double length, double *numbers);

/* An empty histogram that suits the pipeline's latencies. */
TaktHistogram *takt_tally_new_histogram(const TaktPipeline *pipeline);

/* Adds the metrics whose means are numbers; `n_means` is TAKT_TALLY_WHOLE or takt_tally_size().
 * Percentiles are read from the result's histogram, so set that first, and `shares` goes with it.
 * `warm_up` is NAN if it was not looked for. */
void takt_tally_report(const TaktPipeline *pipeline, const TaktMean *means, guint n_means,
                       const TaktShareSums *shares, gboolean random, double warm_up,
                       TaktResult *result);

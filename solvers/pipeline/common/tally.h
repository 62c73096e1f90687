/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers that one replication of a pipeline yields, and their way into a result. Shared by
 * the methods that run a pipeline item by item. */
#pragma once

#include "solvers/core/result.h"
#include "solvers/core/run.h"
#include "solvers/numerics/statistics.h"

extern const TaktMetric takt_tally_metrics[];

/* A replication's numbers: those of the whole, then each station's, link's and resource's. */
enum {
    TAKT_TALLY_MAKESPAN,
    TAKT_TALLY_AC_PLUS,
    TAKT_TALLY_CYCLE_TIME,
    TAKT_TALLY_SPEEDUP,
    TAKT_TALLY_LATENCY,
    TAKT_TALLY_P50,
    TAKT_TALLY_P95,
    TAKT_TALLY_P99,
    TAKT_TALLY_WHOLE,
};

enum {
    TAKT_TALLY_BUSY,
    TAKT_TALLY_BLOCKED,
    TAKT_TALLY_STARVED,
    TAKT_TALLY_CRITICAL,
    TAKT_TALLY_STATION
};

enum {
    TAKT_TALLY_OCCUPANCY,
    TAKT_TALLY_MAX_OCCUPANCY,
    TAKT_TALLY_LINK
};

/* Where the numbers of a station or link begin, where a resource's utilisation is, and how many
 * there are in all. */
guint takt_tally_station(guint station);
guint takt_tally_link(const TaktPipeline *pipeline, guint link);
guint takt_tally_resource(const TaktPipeline *pipeline, guint resource);
guint takt_tally_size(const TaktPipeline *pipeline);

/* Whether the run asks for a metric of latency; for one that leaves the warm-up out. */
gboolean takt_tally_wants_latency(const TaktRun *run);
gboolean takt_tally_wants_warm_up(const TaktRun *run);

/* The number that the run's precision is about: its first metric, else AC⁺. */
guint takt_tally_target(const TaktPipeline *pipeline, const TaktRun *run);

/* The latest release of the first item, of the last item of the warm-up, and of the last of all. */
typedef struct {
    double first;
    double warm;
    double last;
    guint64 warm_up; /* items; below their number */
} TaktReleases;

/* Fills in the numbers up to the speedup. `work` is the sum of the computation stations' times. */
void takt_tally_releases(const TaktPipeline *pipeline, const TaktReleases *releases, double work,
                         double *numbers);

/* Fills in the percentiles, from one replication's latencies. */
void takt_tally_percentiles(const TaktHistogram *latencies, double *numbers);

/* Fills in a station's shares, from its workers' summed times and the makespan in `numbers`. */
void takt_tally_shares(const TaktPipeline *pipeline, guint station, double busy, double blocked,
                       double *numbers);

/* An empty histogram that suits the pipeline's latencies. */
TaktHistogram *takt_tally_new_histogram(const TaktPipeline *pipeline);

/* Adds the metrics whose means are numbers; `n_means` is TAKT_TALLY_WHOLE or takt_tally_size().
 * Percentiles are read from the result's histogram, so set that first. `warm_up` is NAN if it was
 * not looked for. */
void takt_tally_report(const TaktPipeline *pipeline, const TaktMean *means, guint n_means,
                       gboolean random, double warm_up, TaktResult *result);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds how many items a pipeline needs to settle, by MSER-5 on a pilot run. */
#pragma once

#include "solvers/core/run.h"

#include "model/evaluated/pipeline.h"

/* A pilot follows this many replications, or one where nothing is random. */
#define TAKT_PILOT_REPLICATIONS 16

/* The share of a run that is left out where no pilot looks for the warm-up. */
#define TAKT_WARM_UP_SHARE 0.2

typedef struct {
    guint64 items;     /* that the pilot should run */
    guint64 run_items; /* of the run that it is for */
    gsize n_batches;
    double *releases;  /* summed over the replications, at the end of each batch */
    double *latencies; /* summed over the replications and each batch */
} TaktPilot;

/* The items that the run's `warm_up_share` leaves out. If that is 0, a pilot has to find them. */
guint64 takt_warm_up_chosen(const TaktPipeline *pipeline, const TaktRun *run);

TaktPilot *takt_pilot_new(const TaktPipeline *pipeline);
void takt_pilot_free(TaktPilot *pilot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktPilot, takt_pilot_free)

/* Records item `item` (from 0) of one replication, or the sums of several. */
void takt_pilot_record(TaktPilot *pilot, guint64 item, double release, double latency);

/* One replication has no more than `items` to record, so the pilot is cut to that. */
void takt_pilot_end(TaktPilot *pilot, guint64 items);

/* The longer of the warm-ups of the time between releases and, if it `has_latency`, of the
 * latency. If the pilot never settled, it is at least TAKT_WARM_UP_SHARE of the run. */
guint64 takt_pilot_warm_up(const TaktPilot *pilot, gboolean has_latency);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long a run must be to show the long run. Buffers start empty and take the longer to settle
 * the larger they are, so the warm-up follows from the pipeline and not from its `items`. */
#pragma once

#include "model/evaluated/pipeline.h"

typedef struct {
    guint64 warm_up;   /* items that are left out */
    guint64 items;     /* in all */
    gboolean is_short; /* the pipeline needs a longer warm-up */
    gboolean is_job;   /* they are the document's own, and their total time counts */
} TaktHorizon;

/* An estimate of the items after which the pipeline has forgotten that it started empty. */
double takt_horizon_settling(const TaktPipeline *pipeline);

/* The same for its latency, which grows for as long as a buffer fills, even at a settled pace. */
double takt_horizon_latency_settling(const TaktPipeline *pipeline);

/* The places that it takes to absorb the greatest swings of the stations, roughly. */
double takt_horizon_swing(const TaktPipeline *pipeline);

/* A run of `usual` items, or as many more up to `most` as a warm-up of `settling` calls for. */
TaktHorizon takt_horizon_fit(const TaktPipeline *pipeline, double settling, double usual,
                             double most);

/* The services that one of a horizon's items takes. With fixed rates that is an iteration. */
double takt_horizon_services(const TaktPipeline *pipeline);

/* Whether the pipeline has to be run for a time, and if so for how long. A calendar is measured
 * over whole cycles, and where routed items are packed there is no telling how many come out. */
gboolean takt_horizon_in_time(const TaktPipeline *pipeline, TaktHorizon horizon, double *warm_up,
                              double *duration);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Means over a chain's stationary distribution, and the metrics that follow from them. What the
 * chain cannot tell is NAN, and its metrics are left out. */
#pragma once

#include "model/evaluated/pipeline.h"
#include "solvers/core/result.h"

typedef struct {
    /* Workers. */
    double busy; /* with those that are down */
    double down;
    double blocked;
    /* Items. Those that wait outside an arrivals station wait for it, and it holds none. */
    double held;
    double waiting;
    double waiting_to_start; /* without those that will be dropped first */
    /* Items in a time unit. */
    double departures;
    double scrapped;
} TaktStationMeans;

typedef struct {
    double occupancy;
    double offered; /* this and the next in a time unit */
    double dropped;
} TaktLinkMeans;

typedef struct {
    guint n_states;
    double inside;    /* items */
    double finishing; /* those of them that will not be lost */
    double finished;  /* this and the next in a time unit */
    double lost;
    TaktStationMeans *stations;
    TaktLinkMeans *links;
} TaktMeans;

TaktMeans *takt_means_new(const TaktPipeline *pipeline);
void takt_means_free(TaktMeans *means);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktMeans, takt_means_free)

void takt_means_report(const TaktMeans *means, const TaktPipeline *pipeline, TaktResult *result);

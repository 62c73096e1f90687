/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Series-parallel reduction of a pipeline's task graph. The tasks are the stations, and after them
 * the links that take time, in order. Merges join two parts of the graph into one; a
 * series-parallel graph ends as a single part. */
#pragma once

#include "model/evaluated/pipeline.h"

/* `first` and `second` are nodes. Those are numbered: the tasks, then the merges. */
typedef struct {
    guint first;
    guint second;
    gboolean parallel;
} TaktMerge;

#define TAKT_MERGED G_MAXUINT

/* A part has the number of its first task. */
typedef struct {
    guint node;     /* that stands for all of it, or TAKT_MERGED once it is within another part */
    GArray *before; /* of guint: the neighbouring parts */
    GArray *after;
} TaktGraphPart;

typedef struct {
    guint n_tasks;
    GArray *transits; /* of double: the times of the links that are tasks */
    GArray *merges;   /* of TaktMerge, each after the nodes that it merges */
    TaktGraphPart *parts;
} TaktSeriesParallel;

/* Nothing is merged yet. `omitted` may be NULL; it marks links without a time to leave out. */
TaktSeriesParallel *takt_series_parallel_new(const TaktPipeline *pipeline, const gboolean *omitted);
void takt_series_parallel_free(TaktSeriesParallel *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktSeriesParallel, takt_series_parallel_free)

/* One pass each, which returns whether it merged anything. Two parts are in series if they are each
 * other's only neighbour on that side, and parallel if they have the same neighbours. */
gboolean takt_series_parallel_merge_series(TaktSeriesParallel *self);
gboolean takt_series_parallel_merge_parallel(TaktSeriesParallel *self);

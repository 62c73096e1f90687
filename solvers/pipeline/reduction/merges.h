/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order in which a task graph folds into one task, by merging two in series or in parallel. */
#pragma once

#include "model/evaluated/pipeline.h"

typedef struct {
    guint first; /* nodes */
    guint second;
    gboolean parallel;
} TaktMerge;

/* Nodes are numbered: the stations, then the links that take time, then the merges. The last one
 * is the whole graph. */
typedef struct {
    guint n_tasks;    /* stations and such links; there is one merge fewer */
    GArray *transits; /* of double: the times of those links */
    GArray *merges;   /* of TaktMerge, each after the nodes that it merges */
} TaktMerges;

/* Fails for a graph that is not series-parallel, even without the links that others imply. */
TaktMerges *takt_merges_new(const TaktPipeline *pipeline, GError **error);
void takt_merges_free(TaktMerges *merges);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktMerges, takt_merges_free)

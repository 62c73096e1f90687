/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stations and links of a document by index, for walking. A snapshot: it ignores later edits.
 */
#pragma once

#include "model/document/document.h"

typedef enum {
    TAKT_DOWNSTREAM,
    TAKT_UPSTREAM,
} TaktDirection;

typedef struct {
    guint n_stations; /* numbered as in takt_document_list() */
    guint n_links;
    guint *from; /* station of each link */
    guint *to;
    /* The links that lead from station i in direction d are
     * links[d][first[d][i]] up to, not including, links[d][first[d][i + 1]]. */
    guint *first[2];
    guint *links[2];
    guint *order;      /* stations, each after its predecessors but those by a back link */
    gboolean *is_back; /* for each link: it closes a loop */
    guint n_back_links;
    GHashTable *indices;
} TaktGraph;

TaktGraph *takt_graph_new(TaktDocument *document);
TaktGraph *takt_graph_ref(TaktGraph *graph);
void takt_graph_unref(TaktGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktGraph, takt_graph_unref)

/* How many links lead from a station in one direction, and the one at `position` among them. They
 * are in the document's order. */
static inline guint takt_graph_degree(const TaktGraph *graph, guint station,
                                      TaktDirection direction)
{
    return graph->first[direction][station + 1] - graph->first[direction][station];
}

static inline guint takt_graph_link(const TaktGraph *graph, guint station, TaktDirection direction,
                                    guint position)
{
    return graph->links[direction][graph->first[direction][station] + position];
}

/* The index of a station element. */
guint takt_graph_index(const TaktGraph *graph, const TaktElement *station);

#define TAKT_UNREACHED G_MAXUINT

/* For each station, the one before it on a shortest walk from `start` (for `start`, itself), or
 * TAKT_UNREACHED. Free with g_free. */
guint *takt_graph_reach(const TaktGraph *graph, guint start, TaktDirection direction);

/* A link on a cycle among the `stuck` stations, each of which has a stuck neighbour in `direction`.
 * At least one is stuck. */
guint takt_graph_link_on_cycle(const TaktGraph *graph, const gboolean *stuck,
                               TaktDirection direction);

/* "a → b → a": the cycle that a link from `from` to `to` closes, or NULL if it closes none. */
char *takt_graph_describe_cycle(const TaktGraph *graph, TaktDocument *document, guint from,
                                guint to);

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
    guint *order;    /* stations, each after its predecessors */
    guint n_ordered; /* below n_stations if the links make a cycle */
    GHashTable *indices;
} TaktGraph;

TaktGraph *takt_graph_new(TaktDocument *document);
void takt_graph_free(TaktGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktGraph, takt_graph_free)

/* The index of a station element. */
guint takt_graph_index(const TaktGraph *graph, const TaktElement *station);

#define TAKT_UNREACHED G_MAXUINT

/* For each station, the one before it on a shortest walk from `start` (for `start`, itself), or
 * TAKT_UNREACHED. Free with g_free. */
guint *takt_graph_reach(const TaktGraph *graph, guint start, TaktDirection direction);

/* A link that lies on a cycle. Only for a graph that has one. */
guint takt_graph_cyclic_link(const TaktGraph *graph);

/* "a → b → a": the cycle that a link from `from` to `to` closes, or NULL if it closes none. */
char *takt_graph_describe_cycle(const TaktGraph *graph, TaktDocument *document, guint from,
                                guint to);

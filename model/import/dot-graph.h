/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A directed graph in Graphviz's DOT language, with its defaults applied. */
#pragma once

#include <glib.h>

/* A list, of different names, whose tail is shared with the defaults. */
typedef struct TaktDotAttribute TaktDotAttribute;
struct TaktDotAttribute {
    const char *name;
    const char *value;
    const TaktDotAttribute *next;
};

typedef struct TaktDotSubgraph TaktDotSubgraph;
struct TaktDotSubgraph {
    const TaktDotSubgraph *parent; /* NULL at the top */
    const TaktDotAttribute *attributes;
};

typedef struct {
    const char *name;
    guint line;
    const TaktDotAttribute *attributes;
    const TaktDotSubgraph *subgraph; /* of its first mention in one, or NULL */
} TaktDotNode;

typedef struct {
    const TaktDotNode *from, *to;
    guint line;
    const TaktDotAttribute *attributes;
} TaktDotEdge;

typedef struct {
    const TaktDotAttribute *attributes;
    GPtrArray *nodes;  /* of TaktDotNode, in the order of first mention */
    GArray *edges;     /* of TaktDotEdge */
    GPtrArray *blocks; /* holds the attributes */
    GPtrArray *subgraphs;
    GStringChunk *strings;
} TaktDotGraph;

/* After a failure `line` is its place. */
TaktDotGraph *takt_dot_parse(const char *text, guint *line, GError **error);
void takt_dot_graph_free(TaktDotGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktDotGraph, takt_dot_graph_free)

/* In any letter case, unless the name has an id after a dot. NULL if it is absent or empty. */
const char *takt_dot_get(const TaktDotAttribute *attributes, const char *name);

/* In GStreamer's graphs the nodes are pads, and the elements are clusters. If this is one, it gets
 * a node for each element instead. */
gboolean takt_dot_merge_pads(TaktDotGraph *graph);

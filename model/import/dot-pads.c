/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GStreamer draws an element as a labelled cluster, with a node for each pad. A bin is a cluster
 * with further elements in it, and its pads only pass the data on. */
#include "model/import/dot-graph.h"

typedef struct {
    TaktDotGraph *graph;
    GHashTable *bins;     /* of TaktDotSubgraph */
    GHashTable *onward;   /* from a bin's pad to the next pad */
    GHashTable *elements; /* from a TaktDotSubgraph to its new node */
    GHashTable *names;
} Merger;

static const TaktDotSubgraph *labelled(const TaktDotSubgraph *subgraph)
{
    while (subgraph && !takt_dot_get(subgraph->attributes, "label"))
        subgraph = subgraph->parent;
    return subgraph;
}

static gboolean starts_with(const TaktDotAttribute *attributes, const char *name, const char *start)
{
    const char *value = takt_dot_get(attributes, name);
    return value && g_str_has_prefix(value, start);
}

static gboolean is_drawn(const TaktDotEdge *edge)
{
    return !starts_with(edge->attributes, "style", "invis");
}

/* By its title, or because every edge leads from a cluster's "src" to another's "sink". */
static gboolean is_gstreamer(const TaktDotGraph *graph)
{
    gboolean is_titled = starts_with(graph->attributes, "label", "<Gst"), has_edges = FALSE;
    for (guint i = 0; i < graph->edges->len; i++) {
        const TaktDotEdge *edge = &g_array_index(graph->edges, TaktDotEdge, i);
        gboolean joins_pads = starts_with(edge->from->attributes, "label", "src") &&
                              starts_with(edge->to->attributes, "label", "sink");
        if (!labelled(edge->from->subgraph) || !labelled(edge->to->subgraph) ||
            (is_drawn(edge) && !is_titled && !joins_pads))
            return FALSE;
        has_edges |= is_drawn(edge);
    }
    return has_edges;
}

static gboolean is_in_bin(const Merger *merger, const TaktDotNode *pad)
{
    return g_hash_table_contains(merger->bins, labelled(pad->subgraph));
}

/* An element's label has its type, and in the next line its name. */
static TaktDotNode *new_element(const Merger *merger, const TaktDotSubgraph *cluster, guint line)
{
    g_auto(GStrv) lines = g_strsplit(takt_dot_get(cluster->attributes, "label"), "\n", 3);
    g_autoptr(GString) name = g_string_new(lines[1] && *lines[1] ? lines[1] : lines[0]);
    while (g_hash_table_contains(merger->names, name->str))
        g_string_append_printf(name, "_%u", g_hash_table_size(merger->names));
    TaktDotNode *node = g_new0(TaktDotNode, 1);
    node->name = g_string_chunk_insert(merger->graph->strings, name->str);
    node->line = line;
    g_hash_table_add(merger->names, (char *)node->name);
    return node;
}

static GPtrArray *make_elements(const Merger *merger)
{
    GPtrArray *nodes = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < merger->graph->nodes->len; i++) {
        const TaktDotNode *pad = merger->graph->nodes->pdata[i];
        const TaktDotSubgraph *cluster = labelled(pad->subgraph);
        if (!cluster || is_in_bin(merger, pad) || g_hash_table_contains(merger->elements, cluster))
            continue;
        g_ptr_array_add(nodes, new_element(merger, cluster, pad->line));
        g_hash_table_insert(merger->elements, (gpointer)cluster, nodes->pdata[nodes->len - 1]);
    }
    return nodes;
}

static const TaktDotNode *element_of(const Merger *merger, const TaktDotNode *pad)
{
    return pad ? g_hash_table_lookup(merger->elements, labelled(pad->subgraph)) : NULL;
}

/* A pad is linked to one other, so each of a bin's is passed once. */
static GArray *connect_elements(const Merger *merger)
{
    const GArray *old = merger->graph->edges;
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(TaktDotEdge));
    for (guint i = 0; i < old->len; i++) {
        const TaktDotEdge *edge = &g_array_index(old, TaktDotEdge, i);
        const TaktDotNode *from = element_of(merger, edge->from), *pad = edge->to;
        if (!from || !is_drawn(edge))
            continue;
        while (pad && is_in_bin(merger, pad))
            g_hash_table_steal_extended(merger->onward, pad, NULL, (gpointer *)&pad);
        TaktDotEdge link = {.from = from, .to = element_of(merger, pad), .line = edge->line};
        if (link.to)
            g_array_append_val(edges, link);
    }
    return edges;
}

gboolean takt_dot_merge_pads(TaktDotGraph *graph)
{
    g_return_val_if_fail(graph != NULL, FALSE);

    if (!is_gstreamer(graph))
        return FALSE;
    g_autoptr(GHashTable) bins = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) onward = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) elements = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    const Merger merger = {graph, bins, onward, elements, names};
    for (guint i = 0; i < graph->subgraphs->len; i++) {
        const TaktDotSubgraph *subgraph = graph->subgraphs->pdata[i];
        if (labelled(subgraph) == subgraph && labelled(subgraph->parent))
            g_hash_table_add(bins, (gpointer)labelled(subgraph->parent));
    }
    for (guint i = 0; i < graph->edges->len; i++) {
        const TaktDotEdge *edge = &g_array_index(graph->edges, TaktDotEdge, i);
        if (is_drawn(edge))
            g_hash_table_insert(onward, (gpointer)edge->from, (gpointer)edge->to);
    }
    GPtrArray *nodes = make_elements(&merger);
    GArray *edges = connect_elements(&merger);
    g_ptr_array_unref(graph->nodes);
    g_array_unref(graph->edges);
    graph->nodes = nodes;
    graph->edges = edges;
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/graph.h"

/* A longer cycle is told by its two ends. */
#define CYCLE_NAMES_SHOWN 8

guint takt_graph_index(const TaktGraph *graph, const TaktElement *station)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(graph->indices, station));
}

/* A counting sort of the links by the station that they lead from. */
static void group_links(TaktGraph *graph, TaktDirection direction)
{
    const guint *origin = direction == TAKT_DOWNSTREAM ? graph->from : graph->to;
    guint *first = graph->first[direction] = g_new0(guint, graph->n_stations + 2);
    graph->links[direction] = g_new(guint, graph->n_links);
    for (guint link = 0; link < graph->n_links; link++)
        first[origin[link] + 2]++;
    for (guint i = 0; i < graph->n_stations; i++)
        first[i + 2] += first[i + 1];
    for (guint link = 0; link < graph->n_links; link++)
        graph->links[direction][first[origin[link] + 1]++] = link;
}

/* Kahn's algorithm. */
static void sort_stations(TaktGraph *graph)
{
    const guint *first_in = graph->first[TAKT_UPSTREAM], *first_out = graph->first[TAKT_DOWNSTREAM];
    g_autofree guint *waiting = g_new(guint, graph->n_stations);
    graph->order = g_new(guint, graph->n_stations);
    for (guint i = 0; i < graph->n_stations; i++) {
        waiting[i] = first_in[i + 1] - first_in[i];
        if (waiting[i] == 0)
            graph->order[graph->n_ordered++] = i;
    }
    for (guint done = 0; done < graph->n_ordered; done++) {
        guint i = graph->order[done];
        for (guint slot = first_out[i]; slot < first_out[i + 1]; slot++) {
            guint next = graph->to[graph->links[TAKT_DOWNSTREAM][slot]];
            if (--waiting[next] == 0)
                graph->order[graph->n_ordered++] = next;
        }
    }
}

static guint index_at(const TaktGraph *graph, TaktDocument *document, const TaktElement *link,
                      const char *end)
{
    return takt_graph_index(
        graph, takt_document_find(document, TAKT_ELEMENT_STATION, takt_element_get(link, end)));
}

TaktGraph *takt_graph_new(TaktDocument *document)
{
    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    const GPtrArray *links = takt_document_list(document, TAKT_ELEMENT_LINK);
    TaktGraph *graph = g_new0(TaktGraph, 1);
    graph->n_stations = stations->len;
    graph->n_links = links->len;
    graph->indices = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < stations->len; i++)
        g_hash_table_insert(graph->indices, stations->pdata[i], GUINT_TO_POINTER(i));

    graph->from = g_new(guint, links->len);
    graph->to = g_new(guint, links->len);
    for (guint i = 0; i < links->len; i++) {
        graph->from[i] = index_at(graph, document, links->pdata[i], "from");
        graph->to[i] = index_at(graph, document, links->pdata[i], "to");
    }
    group_links(graph, TAKT_DOWNSTREAM);
    group_links(graph, TAKT_UPSTREAM);
    sort_stations(graph);
    return graph;
}

void takt_graph_free(TaktGraph *graph)
{
    for (guint direction = 0; direction < 2; direction++) {
        g_free(graph->first[direction]);
        g_free(graph->links[direction]);
    }
    g_free(graph->from);
    g_free(graph->to);
    g_free(graph->order);
    g_hash_table_unref(graph->indices);
    g_free(graph);
}

guint *takt_graph_reach(const TaktGraph *graph, guint start, TaktDirection direction)
{
    const guint *first = graph->first[direction];
    const guint *far_end = direction == TAKT_DOWNSTREAM ? graph->to : graph->from;
    guint *before = g_new(guint, graph->n_stations);
    g_autofree guint *queue = g_new(guint, graph->n_stations);
    memset(before, 0xff, graph->n_stations * sizeof *before);
    before[start] = queue[0] = start;
    for (guint head = 0, tail = 1; head < tail; head++) {
        for (guint slot = first[queue[head]]; slot < first[queue[head] + 1]; slot++) {
            guint next = far_end[graph->links[direction][slot]];
            if (before[next] == TAKT_UNREACHED) {
                before[next] = queue[head];
                queue[tail++] = next;
            }
        }
    }
    return before;
}

/* Every station left out of the order has a predecessor left out too, so a walk upstream among
 * them ends in a cycle. Of that cycle's links the last in the file is the likeliest mistake. */
guint takt_graph_cyclic_link(const TaktGraph *graph)
{
    g_autofree gboolean *ordered = g_new0(gboolean, graph->n_stations);
    g_autofree guint *way_back = g_new0(guint, graph->n_stations);
    guint station = 0;
    for (guint i = 0; i < graph->n_ordered; i++)
        ordered[graph->order[i]] = TRUE;
    for (guint link = 0; link < graph->n_links; link++) {
        if (!ordered[graph->from[link]]) {
            station = graph->to[link];
            way_back[station] = link;
        }
    }
    guint last = 0;
    for (guint step = 0; step < 2 * graph->n_stations; step++) {
        if (step >= graph->n_stations)
            last = MAX(last, way_back[station]);
        station = graph->from[way_back[station]];
    }
    return last;
}

char *takt_graph_describe_cycle(const TaktGraph *graph, TaktDocument *document, guint from,
                                guint to)
{
    g_autofree guint *next = takt_graph_reach(graph, from, TAKT_UPSTREAM);
    if (next[to] == TAKT_UNREACHED)
        return NULL;
    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    GString *text = g_string_new(NULL);
    for (guint i = to, count = 0; i != from; i = next[i], count++)
        if (count <= CYCLE_NAMES_SHOWN)
            g_string_append_printf(text, "%s → ",
                                   count < CYCLE_NAMES_SHOWN ? takt_element_id(stations->pdata[i])
                                                             : "…");
    g_string_append_printf(text, "%s → %s", takt_element_id(stations->pdata[from]),
                           takt_element_id(stations->pdata[to]));
    return g_string_free(text, FALSE);
}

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

typedef struct {
    guint station;
    guint position; /* of the next link to follow */
} Visit;

/* A depth-first search from `root`: a link to a station on the present path is a back link. */
static void find_back_links_from(TaktGraph *graph, guint root, Visit *path, gboolean *seen,
                                 gboolean *on_path)
{
    guint depth = 1;
    path[0] = (Visit){.station = root};
    seen[root] = on_path[root] = TRUE;
    while (depth > 0) {
        Visit *visit = &path[depth - 1];
        if (visit->position == takt_graph_degree(graph, visit->station, TAKT_DOWNSTREAM)) {
            on_path[visit->station] = FALSE;
            depth--;
            continue;
        }
        guint link = takt_graph_link(graph, visit->station, TAKT_DOWNSTREAM, visit->position++);
        guint next = graph->to[link];
        graph->is_back[link] = on_path[next];
        graph->n_back_links += on_path[next];
        if (!seen[next]) {
            seen[next] = on_path[next] = TRUE;
            path[depth++] = (Visit){.station = next};
        }
    }
}

/* The search starts at the `first` stations, if there are any, and then at the sources, so that a
 * loop is cut where items come round again. */
static void search_back_links(TaktGraph *graph, const gboolean *first)
{
    g_autofree Visit *path = g_new(Visit, graph->n_stations);
    g_autofree gboolean *seen = g_new0(gboolean, graph->n_stations);
    g_autofree gboolean *on_path = g_new0(gboolean, graph->n_stations);
    graph->n_back_links = 0;
    for (guint i = 0; first && i < graph->n_stations; i++)
        if (!seen[i] && first[i])
            find_back_links_from(graph, i, path, seen, on_path);
    for (guint pass = 0; pass < 2; pass++)
        for (guint i = 0; i < graph->n_stations; i++)
            if (!seen[i] && (pass == 1 || takt_graph_degree(graph, i, TAKT_UPSTREAM) == 0))
                find_back_links_from(graph, i, path, seen, on_path);
}

/* A search that enters a loop sideways, through a join, would cut it there and not at its merge. */
static void find_back_links(TaktGraph *graph, const GPtrArray *stations)
{
    graph->is_back = g_new0(gboolean, graph->n_links);
    search_back_links(graph, NULL);
    if (graph->n_back_links == 0)
        return;
    g_autofree gboolean *merges = g_new(gboolean, graph->n_stations);
    for (guint i = 0; i < graph->n_stations; i++)
        merges[i] = takt_element_is(stations->pdata[i], "inputs", "any");
    for (guint link = 0; link < graph->n_links; link++) {
        if (graph->is_back[link] && !merges[graph->to[link]]) {
            search_back_links(graph, merges);
            return;
        }
    }
}

/* Kahn's algorithm. */
static void sort_stations(TaktGraph *graph)
{
    g_autofree guint *waiting = g_new0(guint, graph->n_stations);
    guint n_ordered = 0;
    graph->order = g_new(guint, graph->n_stations);
    for (guint link = 0; link < graph->n_links; link++)
        waiting[graph->to[link]] += !graph->is_back[link];
    for (guint i = 0; i < graph->n_stations; i++)
        if (waiting[i] == 0)
            graph->order[n_ordered++] = i;
    for (guint done = 0; done < n_ordered; done++) {
        guint i = graph->order[done];
        for (guint k = 0; k < takt_graph_degree(graph, i, TAKT_DOWNSTREAM); k++) {
            guint link = takt_graph_link(graph, i, TAKT_DOWNSTREAM, k);
            if (!graph->is_back[link] && --waiting[graph->to[link]] == 0)
                graph->order[n_ordered++] = graph->to[link];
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
    TaktGraph *graph = g_atomic_rc_box_new0(TaktGraph);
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
    find_back_links(graph, stations);
    sort_stations(graph);
    return graph;
}

TaktGraph *takt_graph_ref(TaktGraph *graph)
{
    return g_atomic_rc_box_acquire(graph);
}

static void clear_graph(gpointer data)
{
    TaktGraph *graph = data;
    for (guint direction = 0; direction < 2; direction++) {
        g_free(graph->first[direction]);
        g_free(graph->links[direction]);
    }
    g_free(graph->from);
    g_free(graph->to);
    g_free(graph->order);
    g_hash_table_unref(graph->indices);
    g_free(graph->is_back);
}

void takt_graph_unref(TaktGraph *graph)
{
    g_atomic_rc_box_release_full(graph, clear_graph);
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

/* A walk among the stuck stations ends in a cycle. Of that cycle's links the last in the file is
 * the likeliest mistake. */
guint takt_graph_link_on_cycle(const TaktGraph *graph, const gboolean *stuck,
                               TaktDirection direction)
{
    const guint *near_end = direction == TAKT_DOWNSTREAM ? graph->from : graph->to;
    const guint *far_end = direction == TAKT_DOWNSTREAM ? graph->to : graph->from;
    g_autofree guint *way_on = g_new0(guint, graph->n_stations);
    guint station = 0;
    for (guint link = 0; link < graph->n_links; link++) {
        if (stuck[near_end[link]] && stuck[far_end[link]]) {
            station = near_end[link];
            way_on[station] = link;
        }
    }
    guint last = 0;
    for (guint step = 0; step < 2 * graph->n_stations; step++) {
        if (step >= graph->n_stations)
            last = MAX(last, way_on[station]);
        station = far_end[way_on[station]];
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

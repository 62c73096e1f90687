/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tasks become arcs between junctions, where a junction is the ends that links tie together. That
 * keeps the meaning if every task into a junction precedes every task out of it. Two arcs between
 * the same junctions are then parallel, and the only two at a junction are in series. */
#include "solvers/pipeline/reduction/merges.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_STATIONS 2000
#define MAX_LINKS 20000

typedef struct {
    guint from;
    guint to;
    guint node; /* or GONE */
} Arc;

#define GONE G_MAXUINT

typedef struct {
    guint parent; /* in its set; itself for the set's name */
    guint n_in;
    guint n_out;
    guint n_ties;
    guint leaving; /* one of the arcs out of it */
} Junction;

/* Task t starts at junction 2t and ends at 2t + 1. */
typedef struct {
    const TaktPipeline *pipeline;
    TaktMerges *plan;
    Junction *junctions;
    Arc *arcs; /* one for each task */
} Graph;

/* For each station, a bit for each that follows it by two links or more. Free with g_free. */
static guint64 *find_distant(const TaktPipeline *pipeline, guint words)
{
    guint count = pipeline->n_stations;
    g_autofree guint64 *next = g_new0(guint64, count * words);
    guint64 *distant = g_new0(guint64, count * words);
    for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links; link++)
        next[link->from * words + link->to / 64] |= (guint64)1 << link->to % 64;
    for (guint i = count; i-- > 0;) {
        guint from = pipeline->order[i];
        for (guint to = 0; to < count; to++)
            for (guint w = 0; w < words && next[from * words + to / 64] >> to % 64 & 1; w++)
                distant[from * words + w] |= next[to * words + w] | distant[to * words + w];
    }
    return distant;
}

static guint find(const Graph *graph, guint junction)
{
    Junction *all = graph->junctions;
    while (all[junction].parent != junction)
        junction = all[junction].parent = all[all[junction].parent].parent;
    return junction;
}

static void unite(const Graph *graph, guint a, guint b, guint n_ties)
{
    a = find(graph, a);
    b = find(graph, b);
    graph->junctions[a].parent = b;
    graph->junctions[b].n_ties += n_ties + (a == b ? 0 : graph->junctions[a].n_ties);
}

static void tie_links(const Graph *graph)
{
    const TaktPipeline *pipeline = graph->pipeline;
    guint words = pipeline->n_stations / 64 + 1, task = pipeline->n_stations;
    g_autofree guint64 *distant = find_distant(pipeline, words);
    for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links;
         link++) {
        if (takt_link_transit(link) > 0) {
            unite(graph, 2 * link->from + 1, 2 * task, 1);
            unite(graph, 2 * task++ + 1, 2 * link->to, 1);
        } else if (!(distant[link->from * words + link->to / 64] >> link->to % 64 & 1)) {
            unite(graph, 2 * link->from + 1, 2 * link->to, 1);
        }
    }
}

/* The ends that no link ties are the start of the whole graph, and its finish. */
static void make_arcs(const Graph *graph)
{
    guint loose[2] = {GONE, GONE};
    for (guint end = 0; end < 2 * graph->plan->n_tasks; end++) {
        if (graph->junctions[find(graph, end)].n_ties > 0)
            continue;
        if (loose[end % 2] != GONE)
            unite(graph, end, loose[end % 2], 0);
        loose[end % 2] = end;
    }
    for (guint i = 0; i < graph->plan->n_tasks; i++) {
        Arc *arc = &graph->arcs[i];
        *arc = (Arc){.from = find(graph, 2 * i), .to = find(graph, 2 * i + 1), .node = i};
        graph->junctions[arc->from].n_out++;
        graph->junctions[arc->to].n_in++;
    }
}

static gboolean refuse(const Graph *graph, guint station, GError **error)
{
    return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("reduction needs tasks in series and in parallel, but paths cross next to "
                       "“%s”; use the simulation"),
                     graph->pipeline->stations[station].id);
}

static gboolean check_junctions(const Graph *graph, GError **error)
{
    for (guint end = 0; end < 2 * graph->pipeline->n_stations; end++) {
        const Junction *junction = &graph->junctions[find(graph, end)];
        if (junction->n_ties != junction->n_in * junction->n_out)
            return refuse(graph, end / 2, error);
    }
    return TRUE;
}

static void merge(const Graph *graph, Arc *kept, Arc *other, gboolean parallel)
{
    TaktMerge step = {.first = kept->node, .second = other->node, .parallel = parallel};
    kept->node = graph->plan->n_tasks + graph->plan->merges->len;
    kept->to = other->to;
    other->node = GONE;
    g_array_append_val(graph->plan->merges, step);
}

static void merge_parallels(const Graph *graph)
{
    g_autoptr(GHashTable) by_ends = g_hash_table_new(NULL, NULL);
    for (Arc *arc = graph->arcs; arc < graph->arcs + graph->plan->n_tasks; arc++) {
        if (arc->node == GONE)
            continue;
        gpointer ends = GUINT_TO_POINTER(arc->from * 2 * graph->plan->n_tasks + arc->to);
        Arc *twin = g_hash_table_lookup(by_ends, ends);
        if (twin) {
            graph->junctions[arc->from].n_out--;
            graph->junctions[arc->to].n_in--;
            merge(graph, twin, arc, TRUE);
        } else {
            g_hash_table_insert(by_ends, ends, arc);
            graph->junctions[arc->from].leaving = arc - graph->arcs;
        }
    }
}

static void merge_series(const Graph *graph)
{
    const Junction *junctions = graph->junctions;
    for (Arc *arc = graph->arcs; arc < graph->arcs + graph->plan->n_tasks; arc++)
        while (arc->node != GONE && junctions[arc->to].n_in == 1 && junctions[arc->to].n_out == 1)
            merge(graph, arc, &graph->arcs[junctions[arc->to].leaving], FALSE);
}

static gboolean fold(const Graph *graph, GError **error)
{
    const GArray *merges = graph->plan->merges;
    for (guint known = GONE; merges->len != known;) {
        known = merges->len;
        merge_parallels(graph);
        merge_series(graph);
    }
    if (merges->len + 1 == graph->plan->n_tasks)
        return TRUE;
    /* An arc that is left between two junctions of the inside, if there is one. */
    guint blamed = 0;
    for (guint i = 0; i < graph->pipeline->n_stations; i++) {
        const Arc *arc = &graph->arcs[i];
        if (arc->node != GONE && graph->junctions[arc->from].n_out > 1 &&
            graph->junctions[arc->to].n_in > 1)
            blamed = i;
    }
    return refuse(graph, blamed, error);
}

TaktMerges *takt_merges_new(const TaktPipeline *pipeline, GError **error)
{
    if (pipeline->n_stations > MAX_STATIONS || pipeline->n_links > MAX_LINKS) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                    _("reduction takes at most %d stations and %d links"), MAX_STATIONS, MAX_LINKS);
        return NULL;
    }
    g_autoptr(TaktMerges) plan = g_new(TaktMerges, 1);
    plan->transits = g_array_new(FALSE, FALSE, sizeof(double));
    plan->merges = g_array_new(FALSE, FALSE, sizeof(TaktMerge));
    for (guint i = 0; i < pipeline->n_links; i++) {
        double transit = takt_link_transit(&pipeline->links[i]);
        if (transit > 0)
            g_array_append_val(plan->transits, transit);
    }
    plan->n_tasks = pipeline->n_stations + plan->transits->len;

    g_autofree Junction *junctions = g_new0(Junction, 2 * plan->n_tasks);
    g_autofree Arc *arcs = g_new0(Arc, plan->n_tasks);
    Graph graph = {pipeline, plan, junctions, arcs};
    for (guint i = 0; i < 2 * plan->n_tasks; i++)
        junctions[i].parent = i;
    tie_links(&graph);
    make_arcs(&graph);
    return check_junctions(&graph, error) && fold(&graph, error) ? g_steal_pointer(&plan) : NULL;
}

void takt_merges_free(TaktMerges *merges)
{
    g_array_unref(merges->transits);
    g_array_unref(merges->merges);
    g_free(merges);
}

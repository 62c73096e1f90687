/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/reduction/merges.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_STATIONS 2000
#define MAX_LINKS 20000

/* For each station, a bit for each that follows it by two links or more. Free with g_free. */
static guint64 *find_distant(const TaktGraph *graph, guint words)
{
    g_autofree guint64 *reached = g_new0(guint64, graph->n_stations * words);
    guint64 *distant = g_new0(guint64, graph->n_stations * words);
    for (guint done = graph->n_stations; done-- > 0;) {
        guint from = graph->order[done];
        for (guint i = 0; i < takt_graph_degree(graph, from, TAKT_DOWNSTREAM); i++) {
            guint to = graph->to[takt_graph_link(graph, from, TAKT_DOWNSTREAM, i)];
            reached[from * words + to / 64] |= (guint64)1 << to % 64;
            for (guint w = 0; w < words; w++) {
                reached[from * words + w] |= reached[to * words + w];
                distant[from * words + w] |= reached[to * words + w];
            }
        }
    }
    return distant;
}

/* For each link, whether a longer path implies it. Free with g_free. */
static gboolean *find_implied(const TaktPipeline *pipeline)
{
    guint words = pipeline->n_stations / 64 + 1;
    g_autofree guint64 *distant = find_distant(pipeline->graph, words);
    gboolean *implied = g_new0(gboolean, pipeline->n_links);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        implied[i] = (distant[link->from * words + link->to / 64] >> link->to % 64 & 1) != 0;
    }
    return implied;
}

static gboolean follows_fork(const TaktSeriesParallel *graph, const TaktGraphPart *part)
{
    for (guint i = 0; i < part->before->len; i++)
        if (graph->parts[g_array_index(part->before, guint, i)].after->len > 1)
            return TRUE;
    return FALSE;
}

static gboolean precedes_join(const TaktSeriesParallel *graph, const TaktGraphPart *part)
{
    for (guint i = 0; i < part->after->len; i++)
        if (graph->parts[g_array_index(part->after, guint, i)].before->len > 1)
            return TRUE;
    return FALSE;
}

/* A station next to which paths cross: a join straight after a fork, or else one between the two.
 */
static guint find_crossing(const TaktSeriesParallel *graph, guint n_stations)
{
    guint between = 0;
    for (guint i = 0; i < n_stations; i++) {
        const TaktGraphPart *part = &graph->parts[i];
        if (part->node == TAKT_MERGED || !follows_fork(graph, part))
            continue;
        if (part->before->len > 1)
            return i;
        if (precedes_join(graph, part))
            between = i;
    }
    return between;
}

TaktSeriesParallel *takt_merge_tasks(const TaktPipeline *pipeline, GError **error)
{
    if (pipeline->n_stations > MAX_STATIONS || pipeline->n_links > MAX_LINKS) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                    _("reduction takes at most %d stations and %d links"), MAX_STATIONS, MAX_LINKS);
        return NULL;
    }
    g_autofree gboolean *implied = find_implied(pipeline);
    g_autoptr(TaktSeriesParallel) graph = takt_series_parallel_new(pipeline, implied);
    for (gboolean merged = TRUE; merged;) {
        merged = takt_series_parallel_merge_parallel(graph);
        merged |= takt_series_parallel_merge_series(graph);
    }
    if (graph->merges->len + 1 == graph->n_tasks)
        return g_steal_pointer(&graph);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                _("reduction needs tasks in series and in parallel, but paths cross next to "
                  "“%s”; use the simulation"),
                pipeline->stations[find_crossing(graph, pipeline->n_stations)].id);
    return NULL;
}

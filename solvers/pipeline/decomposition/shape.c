/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/decomposition/shape.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_STATIONS 100
#define MAX_POPULATION 500

#define NO_STATION G_MAXUINT

typedef struct {
    guint count;
    guint one; /* of them, or NO_STATION */
} Neighbours;

typedef struct {
    const TaktPipeline *pipeline;
    Neighbours before[MAX_STATIONS];
    Neighbours after[MAX_STATIONS];
} Graph;

static gboolean check_parts(const TaktPipeline *pipeline, GError **error)
{
    const TaktStation *stations = pipeline->stations;
    if (pipeline->n_credits == 0)
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("decomposition needs a closed network; add a credit from each last "
                           "station to the first"));
    if (pipeline->n_stations > MAX_STATIONS)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("decomposition takes at most %d stations"),
                         MAX_STATIONS);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (link->buffer != TAKT_UNBOUNDED || takt_link_transit(link) > 0)
            return takt_fail(
                error, TAKT_ERROR_UNSUPPORTED,
                _("decomposition needs unbounded buffers; make that of “%s” → “%s” unbounded"),
                stations[link->from].id, stations[link->to].id);
    }
    return TRUE;
}

static void find_neighbours(Graph *graph)
{
    for (guint i = 0; i < graph->pipeline->n_stations; i++)
        graph->before[i] = graph->after[i] = (Neighbours){0, NO_STATION};
    for (guint i = 0; i < graph->pipeline->n_links; i++) {
        const TaktLink *link = &graph->pipeline->links[i];
        graph->after[link->from] = (Neighbours){graph->after[link->from].count + 1, link->to};
        graph->before[link->to] = (Neighbours){graph->before[link->to].count + 1, link->from};
    }
}

static guint tokens_between(const TaktPipeline *pipeline, guint from, guint to)
{
    guint tokens = G_MAXUINT;
    for (guint i = 0; i < pipeline->n_credits; i++)
        if (pipeline->credits[i].from == from && pipeline->credits[i].to == to)
            tokens = MIN(tokens, pipeline->credits[i].tokens);
    return tokens;
}

/* A job goes round again once all its parts are through, so every end must credit every start. */
static gboolean check_credits(const Graph *graph, GError **error)
{
    const TaktPipeline *pipeline = graph->pipeline;
    const TaktStation *stations = pipeline->stations;
    guint population = pipeline->credits[0].tokens;
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        if (graph->after[credit->from].count > 0 || graph->before[credit->to].count > 0)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("decomposition takes credits only from a last station to a first; "
                               "remove “%s” → “%s”"),
                             stations[credit->from].id, stations[credit->to].id);
    }
    for (guint from = 0; from < pipeline->n_stations; from++)
        for (guint to = 0; graph->after[from].count == 0 && to < pipeline->n_stations; to++)
            if (graph->before[to].count == 0 && tokens_between(pipeline, from, to) != population)
                return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                                 _("decomposition needs one population; give “%s” → “%s” a credit "
                                   "whose tokens are %u too"),
                                 stations[from].id, stations[to].id, population);
    if (population > MAX_POPULATION)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("decomposition takes at most %d tokens"),
                         MAX_POPULATION);
    return TRUE;
}

/* Marks the row of stations that leads in from the one end, if there is only one end. Returns the
 * innermost of them, or NO_STATION. */
static guint mark_common(const Graph *graph, const Neighbours *outward, const Neighbours *inward,
                         guint *branches)
{
    guint station = NO_STATION, n_ends = 0;
    for (guint i = 0; i < graph->pipeline->n_stations; i++)
        if (outward[i].count == 0) {
            station = i;
            n_ends++;
        }
    if (n_ends != 1)
        return NO_STATION;
    for (branches[station] = TAKT_COMMON; inward[station].count == 1;
         branches[station] = TAKT_COMMON)
        station = inward[station].one;
    return station;
}

static gboolean find_branches(const Graph *graph, TaktForkJoin *shape, GError **error)
{
    const TaktPipeline *pipeline = graph->pipeline;
    guint fork = mark_common(graph, graph->before, graph->after, shape->branches);
    mark_common(graph, graph->after, graph->before, shape->branches);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        guint station = pipeline->order[i];
        const Neighbours *before = &graph->before[station], *after = &graph->after[station];
        if (shape->branches[station] == TAKT_COMMON)
            continue;
        if (before->count > 1 || after->count > 1)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("decomposition takes one fork into plain rows of stations, but "
                               "paths also part or meet at “%s”; use the recurrence"),
                             pipeline->stations[station].id);
        shape->branches[station] =
            before->one == fork ? shape->n_branches++ : shape->branches[before->one];
    }
    shape->n_branches = MAX(shape->n_branches, 1);
    return TRUE;
}

TaktForkJoin *takt_fork_join_new(const TaktPipeline *pipeline, GError **error)
{
    if (!check_parts(pipeline, error))
        return NULL;
    Graph graph = {pipeline};
    find_neighbours(&graph);
    g_autoptr(TaktForkJoin) shape = g_new(TaktForkJoin, 1);
    *shape = (TaktForkJoin){
        .population = pipeline->credits[0].tokens,
        .n_branches = 0,
        .branches = g_new0(guint, pipeline->n_stations),
    };
    return check_credits(&graph, error) && find_branches(&graph, shape, error)
               ? g_steal_pointer(&shape)
               : NULL;
}

void takt_fork_join_free(TaktForkJoin *shape)
{
    g_free(shape->branches);
    g_free(shape);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/decomposition/shape.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_STATIONS 100
#define MAX_POPULATION 500

#define NO_STATION G_MAXUINT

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
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (stations[i].kind == TAKT_STATION_ARRIVALS)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("decomposition needs a closed network, and the arrivals at “%s” go "
                               "on whatever the credit says; make it an ordinary station"),
                             stations[i].id);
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

static guint degree(const TaktPipeline *pipeline, guint station, TaktDirection direction)
{
    return takt_graph_degree(pipeline->graph, station, direction);
}

/* The station's only neighbour in that direction; NO_STATION if it has none, or several. */
static guint only_neighbour(const TaktPipeline *pipeline, guint station, TaktDirection direction)
{
    if (degree(pipeline, station, direction) != 1)
        return NO_STATION;
    const TaktLink *link =
        &pipeline->links[takt_graph_link(pipeline->graph, station, direction, 0)];
    return direction == TAKT_DOWNSTREAM ? link->to : link->from;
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
static gboolean check_credits(const TaktPipeline *pipeline, GError **error)
{
    const TaktStation *stations = pipeline->stations;
    guint population = pipeline->credits[0].tokens;
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        if (degree(pipeline, credit->from, TAKT_DOWNSTREAM) > 0 ||
            degree(pipeline, credit->to, TAKT_UPSTREAM) > 0)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("decomposition takes credits only from a last station to a first; "
                               "remove “%s” → “%s”"),
                             stations[credit->from].id, stations[credit->to].id);
    }
    for (guint from = 0; from < pipeline->n_stations; from++)
        for (guint to = 0;
             degree(pipeline, from, TAKT_DOWNSTREAM) == 0 && to < pipeline->n_stations; to++)
            if (degree(pipeline, to, TAKT_UPSTREAM) == 0 &&
                tokens_between(pipeline, from, to) != population)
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
static guint mark_common(const TaktPipeline *pipeline, TaktDirection outward, guint *branches)
{
    TaktDirection inward = outward == TAKT_UPSTREAM ? TAKT_DOWNSTREAM : TAKT_UPSTREAM;
    guint station = NO_STATION, n_ends = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (degree(pipeline, i, outward) == 0) {
            station = i;
            n_ends++;
        }
    if (n_ends != 1)
        return NO_STATION;
    branches[station] = TAKT_COMMON;
    while (degree(pipeline, station, inward) == 1) {
        station = only_neighbour(pipeline, station, inward);
        branches[station] = TAKT_COMMON;
    }
    return station;
}

static gboolean find_branches(const TaktPipeline *pipeline, TaktForkJoin *shape, GError **error)
{
    guint fork = mark_common(pipeline, TAKT_UPSTREAM, shape->branches);
    mark_common(pipeline, TAKT_DOWNSTREAM, shape->branches);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        guint station = pipeline->order[i];
        if (shape->branches[station] == TAKT_COMMON)
            continue;
        if (degree(pipeline, station, TAKT_UPSTREAM) > 1 ||
            degree(pipeline, station, TAKT_DOWNSTREAM) > 1)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("decomposition takes one fork into plain rows of stations, but "
                               "paths also part or meet at “%s”; use the recurrence"),
                             pipeline->stations[station].id);
        guint before = only_neighbour(pipeline, station, TAKT_UPSTREAM);
        shape->branches[station] = before == fork ? shape->n_branches++ : shape->branches[before];
    }
    shape->n_branches = MAX(shape->n_branches, 1);
    return TRUE;
}

TaktForkJoin *takt_fork_join_new(const TaktPipeline *pipeline, GError **error)
{
    if (!check_parts(pipeline, error))
        return NULL;
    g_autoptr(TaktForkJoin) shape = g_new(TaktForkJoin, 1);
    *shape = (TaktForkJoin){
        .population = pipeline->credits[0].tokens,
        .branches = g_new0(guint, pipeline->n_stations),
    };
    return check_credits(pipeline, error) && find_branches(pipeline, shape, error)
               ? g_steal_pointer(&shape)
               : NULL;
}

void takt_fork_join_free(TaktForkJoin *shape)
{
    g_free(shape->branches);
    g_free(shape);
}

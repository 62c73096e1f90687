/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/jams.h"

#include "model/base/limits.h"

#include <math.h>

/* The items that a link and the station after it hold before they block; infinite if they never do.
 */
static double room_of(const TaktPipeline *pipeline, const TaktLink *link)
{
    guint workers = pipeline->stations[link->to].workers;
    if (link->buffer == TAKT_UNBOUNDED || workers == TAKT_UNBOUNDED || takt_link_drops(link) ||
        link->chance == 0)
        return INFINITY;
    return (double)link->buffer + workers;
}

/* The room of the tightest loop through `back`, as a shortest path. */
static double loop_room(const TaktPipeline *pipeline, const TaktLink *back)
{
    g_autofree double *rooms = g_new0(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        rooms[i] = i == back->to ? room_of(pipeline, back) : INFINITY;
    for (gboolean changed = TRUE; changed;) {
        changed = FALSE;
        for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links;
             link++) {
            double room = rooms[link->from] + room_of(pipeline, link);
            changed |= room < rooms[link->to];
            rooms[link->to] = fmin(rooms[link->to], room);
        }
    }
    return rooms[back->from];
}

/* The fewest tokens of a credit around the whole loop; infinite if there is none. */
static double loop_population(const TaktPipeline *pipeline, const TaktLink *back)
{
    g_autofree guint *before = takt_graph_reach(pipeline->graph, back->to, TAKT_UPSTREAM);
    g_autofree guint *after = takt_graph_reach(pipeline->graph, back->to, TAKT_DOWNSTREAM);
    double population = INFINITY;
    for (const TaktCredit *credit = pipeline->credits;
         credit < pipeline->credits + pipeline->n_credits; credit++)
        if (before[credit->to] != TAKT_UNREACHED && after[credit->from] != TAKT_UNREACHED &&
            before[credit->from] == TAKT_UNREACHED)
            population = fmin(population, credit->tokens);
    return population;
}

/* The room that the loop through `link` needs for a risk of no more than `risk`. */
static double room_for(const TaktPipeline *present, guint link, TaktJam risk)
{
    double safe = loop_population(present, &present->links[link]) + 1;
    return risk == TAKT_JAM_NEVER ? safe : fmin(safe, loop_room(present, &present->links[link]));
}

TaktJam takt_jam_risk(const TaktPipeline *pipeline, const TaktPipeline *present, guint *link)
{
    g_return_val_if_fail(pipeline != NULL && present != NULL, TAKT_JAM_NEVER);

    TaktJam worst = TAKT_JAM_NEVER;
    for (guint i = 0; i < pipeline->n_links; i++) {
        if (!pipeline->graph->is_back[i])
            continue;
        double room = loop_room(pipeline, &pipeline->links[i]);
        for (; worst < TAKT_JAM_SOONER && room < room_for(present, i, worst); worst++)
            if (link)
                *link = i;
    }
    return worst;
}

void takt_jam_relieve(TaktPipeline *pipeline, const TaktPipeline *present, TaktJam risk)
{
    g_return_if_fail(pipeline != NULL && present != NULL);

    for (guint i = 0; i < pipeline->n_links; i++) {
        TaktLink *link = &pipeline->links[i];
        if (!pipeline->graph->is_back[i] || link->locked)
            continue;
        double lacking = room_for(present, i, risk) - loop_room(pipeline, link);
        if (lacking > 0 && link->buffer + lacking <= TAKT_MAX_PLACES)
            link->buffer += (guint)lacking;
    }
}

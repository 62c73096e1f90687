/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flow equations, solved by sweeps in the graph's order. One sweep does for a graph without
 * loops. With loops the values rise to their limits, so stopping early leaves lower bounds. */
#include "solvers/pipeline/common/visits.h"

#include <math.h>

#define TOLERANCE 1e-15

/* Links looked at, over all sweeps. */
#define MAX_WORK 3e7

double takt_link_share(const TaktPipeline *pipeline, const TaktLink *link)
{
    g_return_val_if_fail(pipeline != NULL && link != NULL, 0);

    const TaktStation *from = &pipeline->stations[link->from];
    if (takt_link_drops(link) || from->outputs == TAKT_OUTPUTS_FIRST_FREE ||
        from->outputs == TAKT_OUTPUTS_SHORTEST)
        return 0;
    double share = INFINITY;
    for (guint i = 0; i < (from->for_class ? pipeline->n_classes : 1); i++)
        share =
            fmin(share, (1 - takt_station_rule(from, i).scrap) * takt_link_rule(link, i).chance);
    return from->outputs == TAKT_OUTPUTS_TURNS
               ? share / takt_graph_degree(pipeline->graph, link->from, TAKT_DOWNSTREAM)
               : share;
}

static double flow_into(const TaktPipeline *pipeline, guint station, const double *flows,
                        const gboolean *within)
{
    gboolean merges = pipeline->stations[station].inputs == TAKT_INPUTS_ANY;
    double sum = 0, least = INFINITY;
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, station, TAKT_UPSTREAM); k++) {
        const TaktLink *link =
            &pipeline->links[takt_graph_link(pipeline->graph, station, TAKT_UPSTREAM, k)];
        if (within && !within[link->from])
            continue;
        double flow = flows[link->from] * takt_link_share(pipeline, link) *
                      takt_rate_mean(&link->produce) / takt_rate_mean(&link->consume);
        sum += flow;
        least = fmin(least, flow);
    }
    return merges || isinf(least) ? sum : least;
}

static double time_after(const TaktPipeline *pipeline, guint station, const double *times,
                         const gboolean *within)
{
    gboolean forks = pipeline->stations[station].outputs == TAKT_OUTPUTS_ALL;
    double time = 0;
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, station, TAKT_DOWNSTREAM); k++) {
        const TaktLink *link =
            &pipeline->links[takt_graph_link(pipeline->graph, station, TAKT_DOWNSTREAM, k)];
        if (within && !within[link->to])
            continue;
        double own = takt_link_share(pipeline, link) * (takt_link_transit(link) + times[link->to]);
        time = forks ? fmax(time, own) : time + own;
    }
    return time;
}

typedef double (*NeighbourFunc)(const TaktPipeline *pipeline, guint station, const double *values,
                                const gboolean *within);

/* Each station's value is its own plus what its neighbours give it. */
static double *sweep(const TaktPipeline *pipeline, const double *own, const gboolean *within,
                     NeighbourFunc from_neighbours, TaktDirection direction)
{
    guint n_stations = pipeline->n_stations;
    double *values = g_new0(double, n_stations);
    guint n_sweeps = pipeline->graph->n_back_links ? (guint)(MAX_WORK / pipeline->n_links) : 1;
    for (gboolean changed = TRUE; changed && n_sweeps > 0; n_sweeps--) {
        changed = FALSE;
        for (guint step = 0; step < n_stations; step++) {
            guint i = pipeline->order[direction == TAKT_DOWNSTREAM ? step : n_stations - 1 - step];
            double value =
                within && !within[i] ? 0 : own[i] + from_neighbours(pipeline, i, values, within);
            changed |= value - values[i] > TOLERANCE * value;
            values[i] = value;
        }
    }
    return values;
}

double *takt_visit_ratios(const TaktPipeline *pipeline, const double *supply,
                          const gboolean *within)
{
    g_return_val_if_fail(pipeline != NULL && supply != NULL, NULL);

    return sweep(pipeline, supply, within, flow_into, TAKT_DOWNSTREAM);
}

double *takt_remaining_times(const TaktPipeline *pipeline, const double *means,
                             const gboolean *within)
{
    g_return_val_if_fail(pipeline != NULL && means != NULL, NULL);

    return sweep(pipeline, means, within, time_after, TAKT_UPSTREAM);
}

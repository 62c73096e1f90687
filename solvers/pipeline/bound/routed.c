/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The asymptotic bounds of operational analysis: no station or resource is busy
 * more than all the time, and by Little's law a credit passes no more items than its tokens over
 * the time for which each is held. */
#include "solvers/pipeline/bound/routed.h"

#include "model/base/error.h"
#include "solvers/pipeline/common/visits.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is_source(const TaktPipeline *pipeline, guint station)
{
    return takt_graph_degree(pipeline->graph, station, TAKT_UPSTREAM) == 0;
}

gboolean takt_routed_bounds_apply(const TaktPipeline *pipeline, GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    const TaktStation *unpaced = NULL;
    guint n_sources = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        n_sources += is_source(pipeline, i);
        if (is_source(pipeline, i) &&
            (station->kind != TAKT_STATION_ARRIVALS || takt_distribution_mean(&station->time) == 0))
            unpaced = station;
    }
    return n_sources == 1 || !unpaced ||
           takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("the bounds need each source’s share of the items, and that of “%s” depends "
                       "on the queues; use the method “simulation”"),
                     unpaced->id);
}

/* The greatest work for one server, at these flows. */
static double greatest_load(const TaktPipeline *pipeline, const double *means, const double *flows)
{
    g_autofree double *work = g_new(double, pipeline->n_stations);
    double greatest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        work[i] = flows[i] * means[i];
        if (pipeline->stations[i].workers != TAKT_UNBOUNDED)
            greatest = fmax(greatest, work[i] / pipeline->stations[i].workers);
    }
    g_autofree double *shared = takt_pipeline_resource_demands(pipeline, work);
    for (guint i = 0; i < pipeline->n_resources; i++)
        greatest = fmax(greatest, shared[i]);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (link->buffer > 0 && link->buffer != TAKT_UNBOUNDED)
            greatest = fmax(greatest, flows[link->from] * takt_link_share(pipeline, link) *
                                          takt_link_transit(link) / link->buffer);
    }
    return greatest;
}

/* The same for one token. An item holds it for as long as it can still reach the credit's far end,
 * however often it comes round meanwhile. */
static double credit_load(const TaktPipeline *pipeline, const TaktCredit *credit,
                          const double *means, const double *flows)
{
    g_autofree guint *back = takt_graph_reach(pipeline->graph, credit->from, TAKT_UPSTREAM);
    g_autofree guint *forth = takt_graph_reach(pipeline->graph, credit->to, TAKT_DOWNSTREAM);
    g_autofree gboolean *between = g_new(gboolean, pipeline->n_stations);
    g_autofree double *one = g_new0(double, pipeline->n_stations);
    if (back[credit->to] == TAKT_UNREACHED)
        return 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        between[i] = back[i] != TAKT_UNREACHED && forth[i] != TAKT_UNREACHED;
    one[credit->to] = 1;
    g_autofree double *rounds = takt_visit_ratios(pipeline, one, between);
    g_autofree double *held = takt_remaining_times(pipeline, means, between);
    double gap =
        pipeline->stations[credit->to].kind == TAKT_STATION_ARRIVALS ? means[credit->to] : 0;
    return flows[credit->to] / rounds[credit->to] * (held[credit->to] - gap) / credit->tokens;
}

/* No more items are finished than come in, however many copies go out. */
static double finished_flow(const TaktPipeline *pipeline, const double *supply, const double *flows)
{
    double in = 0, out = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        in += supply[i];
        out += flows[i] * (1 - pipeline->stations[i].scrap) * pipeline->stations[i].exit_chance;
    }
    return fmin(in, out);
}

TaktPipelineBounds takt_routed_bounds(const TaktPipeline *pipeline, const double *means)
{
    g_return_val_if_fail(pipeline != NULL && means != NULL, (TaktPipelineBounds){0});

    /* In a run of items each source makes the same number. In the long run each has its rate. */
    g_autofree double *each = g_new0(double, pipeline->n_stations);
    g_autofree double *rates = g_new0(double, pipeline->n_stations);
    g_autofree double *remaining = takt_remaining_times(pipeline, means, NULL);
    TaktPipelineBounds bounds = {.skewed = NAN};
    for (guint i = 0; i < pipeline->n_stations; i++) {
        if (!is_source(pipeline, i))
            continue;
        each[i] = (double)pipeline->items;
        rates[i] = means[i] > 0 ? pipeline->stations[i].workers / means[i] : 1;
        bounds.phi = fmax(bounds.phi, remaining[i]);
    }
    g_autofree double *visits = takt_visit_ratios(pipeline, each, NULL);
    g_autofree double *flows = takt_visit_ratios(pipeline, rates, NULL);
    double load = greatest_load(pipeline, means, flows);
    for (guint i = 0; i < pipeline->n_credits; i++)
        load = fmax(load, credit_load(pipeline, &pipeline->credits[i], means, flows));
    bounds.omega = greatest_load(pipeline, means, visits);
    bounds.cycle_time = load / finished_flow(pipeline, rates, flows);
    return bounds;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/overload.h"

#include "model/evaluated/features.h"
#include "solvers/pipeline/common/pile-up.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/common/visits.h"

#include <glib/gi18n.h>
#include <math.h>

/* An overloaded queue doubles from the middle of a run to its end. One at a load of just 1 grows
 * with the square root of the time, by 41%. */
#define MIN_RELATIVE_GROWTH 0.7
#define MIN_GROWTH 10

/* The most heavily loaded station, pool of stations or resource so far. */
typedef struct {
    double load;
    char *cause;
    const char *station;
} Worst;

static double capacity_of(const TaktPipeline *pipeline, const double *means, guint station)
{
    guint workers = pipeline->stations[station].workers;
    return workers == TAKT_UNBOUNDED
               ? INFINITY
               : (double)workers * pipeline->stations[station].batch / means[station];
}

/* Takes `cause`. */
static void note(Worst *worst, double load, const char *station, char *cause)
{
    g_free(worst->cause);
    *worst = (Worst){.load = load, .cause = cause, .station = station};
}

/* What the stations after `first-free` or `shortest` can do together; infinite if a link drops. */
static double pooled_capacity(const TaktPipeline *pipeline, const double *means, guint station)
{
    double capacity = 0;
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, station, TAKT_DOWNSTREAM); k++) {
        const TaktLink *link =
            &pipeline->links[takt_graph_link(pipeline->graph, station, TAKT_DOWNSTREAM, k)];
        capacity += takt_link_drops(link)
                        ? INFINITY
                        : capacity_of(pipeline, means, link->to) * takt_rate_mean(&link->consume) /
                              takt_rate_mean(&link->produce);
    }
    return capacity;
}

/* `is_sent` if it is the stations after it that have the capacity. */
static void check_flow(const TaktPipeline *pipeline, const char *id, gboolean is_sent, double flow,
                       double capacity, Worst *worst)
{
    if (!(flow / capacity > worst->load))
        return;
    g_autofree char *offered = takt_pace_text(pipeline, 1 / flow);
    g_autofree char *taken = takt_pace_text(pipeline, 1 / capacity);
    note(worst, flow / capacity, id,
         g_strdup_printf(is_sent ? _("The pipeline is overloaded: “%s” sends an item every %s, but "
                                     "the stations after it can take one only every %s.")
                                 : _("The pipeline is overloaded: “%s” gets an item every %s, but "
                                     "can take one only every %s."),
                         id, offered, taken));
}

static void check_station(const TaktPipeline *pipeline, const double *means, guint index,
                          double flow, Worst *worst)
{
    const TaktStation *station = &pipeline->stations[index];
    if (station->kind != TAKT_STATION_ARRIVALS)
        check_flow(pipeline, station->id, FALSE, flow, capacity_of(pipeline, means, index), worst);
    if (station->outputs == TAKT_OUTPUTS_FIRST_FREE || station->outputs == TAKT_OUTPUTS_SHORTEST)
        check_flow(pipeline, station->id, TRUE, flow * (1 - station->scrap),
                   pooled_capacity(pipeline, means, index), worst);
}

/* Its mean service includes pauses, in which it may hold no resource. */
static gboolean has_known_demand(const TaktPipeline *pipeline, guint station)
{
    const TaktStation *own = &pipeline->stations[station];
    return own->kind != TAKT_STATION_ARRIVALS && own->calendar == TAKT_NO_CALENDAR &&
           !own->fails_always;
}

static void check_resources(const TaktPipeline *pipeline, const double *means, const double *flows,
                            Worst *worst)
{
    g_autofree double *work = g_new(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        work[i] =
            has_known_demand(pipeline, i) ? flows[i] * means[i] / pipeline->stations[i].batch : 0;
    g_autofree double *loads = takt_pipeline_resource_demands(pipeline, work);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        guint resource = pipeline->stations[i].resource;
        if (resource != TAKT_NO_RESOURCE && loads[resource] > worst->load)
            note(worst, loads[resource], pipeline->stations[i].id,
                 g_strdup_printf(_("The pipeline is overloaded: the shared resource “%s” gets %.4g "
                                   "times the work that it can do."),
                                 pipeline->resources[resource].id, loads[resource]));
    }
}

/* Whether every station sees the classes in their shares, as its mean service assumes. */
static gboolean mixes_evenly(const TaktPipeline *pipeline)
{
    gboolean sorts =
        pipeline->n_classes > 0 && takt_pipeline_features(pipeline) & TAKT_FEATURES_LOSS;
    gboolean has_class_times = FALSE;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        sorts |= station->item_class != TAKT_NO_CLASS || (station->for_class && station->batch > 1);
        for (guint c = 0; station->for_class && c < pipeline->n_classes; c++)
            has_class_times |= station->for_class[c].table.n_phases > 0;
    }
    for (guint i = 0; i < pipeline->n_links; i++)
        sorts |= pipeline->links[i].for_class || pipeline->links[i].becomes != TAKT_NO_CLASS;
    return !sorts || !has_class_times;
}

gboolean takt_overload_check_demands(const TaktPipeline *pipeline, TaktResult *result,
                                     GError **error)
{
    g_return_val_if_fail(pipeline != NULL && result != NULL, FALSE);

    if (!mixes_evenly(pipeline))
        return TRUE;
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    g_autofree double *supply = g_new0(double, pipeline->n_stations);
    /* Arrivals without a gap bring all their items at once, and have no rate. */
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].kind == TAKT_STATION_ARRIVALS && means[i] > 0)
            supply[i] = capacity_of(pipeline, means, i);
    g_autofree double *flows = takt_visit_ratios(pipeline, supply, NULL);

    /* A load of just 1 will do if nothing varies. */
    Worst worst = {.load = takt_pipeline_is_random(pipeline) ? 1 - 1e-9 : 1 + 1e-9};
    for (guint i = 0; i < pipeline->n_stations; i++)
        check_station(pipeline, means, i, flows[i], &worst);
    check_resources(pipeline, means, flows, &worst);
    g_autofree char *cause = worst.cause;
    return !cause || pipeline->items == 1 ||
           takt_pile_up_report(pipeline, cause, worst.station, result, error);
}

/* Whether whatever waits for the station holds a token, as in a closed network. */
static gboolean is_within_credit(const TaktPipeline *pipeline, guint station)
{
    g_autofree guint *before = takt_graph_reach(pipeline->graph, station, TAKT_UPSTREAM);
    g_autofree guint *after = takt_graph_reach(pipeline->graph, station, TAKT_DOWNSTREAM);
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        if (credit->to != station && before[credit->to] != TAKT_UNREACHED &&
            after[credit->from] != TAKT_UNREACHED)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_endless_queue(const TaktPipeline *pipeline, guint station)
{
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, station, TAKT_UPSTREAM); k++)
        if (pipeline->links[takt_graph_link(pipeline->graph, station, TAKT_UPSTREAM, k)].buffer ==
            TAKT_UNBOUNDED)
            return !is_within_credit(pipeline, station);
    return pipeline->stations[station].kind == TAKT_STATION_ARRIVALS;
}

/* The longest time for which a timetable may hold items back: a calendar's round, or a repair. All
 * runs meet those at the same moments, so their intervals do not show it. */
static double longest_hold_up(const TaktPipeline *pipeline)
{
    double longest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (station->calendar != TAKT_NO_CALENDAR &&
            pipeline->calendars[station->calendar].n_steps > 1)
            longest = fmax(longest, pipeline->calendars[station->calendar].length);
        if (station->uptime)
            longest = fmax(longest, 2 * takt_distribution_mean(station->downtime));
    }
    return longest;
}

/* For each station, the items that may gather before it in that time, and then be worked off again.
 * `length` is the run's. Free with g_free. */
static double *list_swings(const TaktPipeline *pipeline, double length)
{
    double hold_up = longest_hold_up(pipeline), total = 0;
    if (hold_up == 0)
        return g_new0(double, pipeline->n_stations);
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    g_autofree double *supply = g_new0(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) > 0)
            continue;
        double rate = capacity_of(pipeline, means, i);
        if (station->kind != TAKT_STATION_ARRIVALS && pipeline->duration == 0)
            rate = fmin(rate, (double)pipeline->items * MAX(station->repetitions, 1) / length);
        total += supply[i] = isfinite(rate) ? rate * hold_up : 0;
    }
    double *swings = takt_visit_ratios(pipeline, supply, NULL);
    /* Where the queues decide an item's way, there is no ratio. */
    for (guint i = 0; i < pipeline->n_stations; i++)
        swings[i] = swings[i] > 0 ? swings[i] : total;
    return swings;
}

void takt_overload_check_growth(const TaktPipeline *pipeline, const TaktMean *means,
                                TaktResult *result)
{
    g_return_if_fail(pipeline != NULL && means != NULL && result != NULL);

    const TaktStation *worst = NULL;
    double greatest = MIN_GROWTH;
    g_autofree double *swings = list_swings(pipeline, means[TAKT_TALLY_MAKESPAN].mean);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktMean *own = means + takt_tally_station(i);
        TaktValue growth =
            takt_mean_value(&own[TAKT_TALLY_GROWTH], own[TAKT_TALLY_GROWTH].count > 1);
        double gathering = pipeline->stations[i].batch - 1.0;
        if (growth.value >= greatest && growth.value > swings[i] + gathering + 2 * growth.ci95 &&
            growth.value > MIN_RELATIVE_GROWTH * own[TAKT_TALLY_BACKLOG].mean &&
            has_endless_queue(pipeline, i)) {
            worst = &pipeline->stations[i];
            greatest = growth.value;
        }
    }
    if (!worst)
        return;
    g_autofree char *cause = g_strdup_printf(
        worst->kind == TAKT_STATION_ARRIVALS
            ? _("The pipeline is overloaded: it cannot take in all that arrives at “%s”, and about "
                "%.0f more items wait outside at the end of the run than half-way.")
            : _("The pipeline is overloaded: “%s” cannot keep up, and about %.0f more items wait "
                "for it at the end of the run than half-way."),
        worst->id, greatest);
    takt_pile_up_warn(pipeline, cause, result);
}

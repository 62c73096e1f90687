/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The items in a buffer of b places make a random walk, with a variance σ² and a drift μ for each
 * item. It settles within (b + σ²)² / σ² items, or within some σ² / μ² if the drift keeps it near
 * one end, which it takes b / μ items to reach. */
#include "solvers/advice/horizon.h"

#include "model/evaluated/features.h"
#include "solvers/pipeline/common/visits.h"

#include <math.h>

#define MIN_WARM_UP 100
#define RUN_OVER_WARM_UP 3

/* A walk with less drift than this costs no more than that share of the throughput. */
#define MIN_DRIFT 0.003

/* Breakdowns that take a smaller share of the time need not be waited for. */
#define MIN_DOWN_SHARE 0.001

/* Constant times fall into a pattern, whose length nearly always divides this. */
#define PERIODS 840

/* The time that a station, or the worst of several, adds for each item. */
typedef struct {
    double mean;
    double variance;
} Pace;

static Pace worse_of(Pace a, Pace b)
{
    return (Pace){.mean = fmax(a.mean, b.mean), .variance = fmax(a.variance, b.variance)};
}

/* The mean time to a failure and to its repair, in either form; 0 if it never fails. */
static double uptime_of(const TaktStation *station)
{
    return station->uptime ? takt_distribution_mean(station->uptime) : station->mtbf;
}

static double downtime_of(const TaktStation *station)
{
    if (uptime_of(station) == 0)
        return 0;
    return station->downtime ? takt_distribution_mean(station->downtime) : station->mttr;
}

/* Classes are taken to spread the times as an exponential distribution would. */
static Pace pace_of(const TaktStation *station, double mean, double visits)
{
    if (station->workers == TAKT_UNBOUNDED)
        return (Pace){0};
    double stretch = uptime_of(station) > 0 ? 1 + downtime_of(station) / uptime_of(station) : 1;
    double sd = fmax(takt_distribution_sd(&station->time) * stretch,
                     station->for_class || station->setup ? mean : 0);
    double repairs = 2 * mean * (1 - 1 / stretch) * downtime_of(station);
    double share = visits / station->workers;
    return (Pace){.mean = share * mean,
                  .variance =
                      (share * (sd * sd + repairs) + share * fabs(1 - visits) * mean * mean) /
                      station->workers};
}

/* Whether `items` counts iterations. */
static gboolean counts_iterations(TaktFeatures features)
{
    return features & TAKT_FEATURE_RATES && !(features & TAKT_FEATURES_ROUTING);
}

/* Each station's, and in `worst` that of the whole. Free with g_free. */
static Pace *list_paces(const TaktPipeline *pipeline, const double *means, Pace *worst)
{
    g_autofree double *supply = g_new0(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        supply[i] = takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0;
    TaktFeatures features = takt_pipeline_features(pipeline);
    g_autofree double *visits =
        features & TAKT_FEATURES_ROUTING ? takt_visit_ratios(pipeline, supply, NULL) : NULL;
    Pace *paces = g_new0(Pace, pipeline->n_stations);
    *worst = (Pace){0};
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        double services = (visits && visits[i] > 0 ? visits[i] : 1) / station->batch;
        paces[i] = pace_of(station, means[i],
                           counts_iterations(features) ? (double)station->repetitions : services);
        *worst = worse_of(*worst, paces[i]);
    }
    return paces;
}

/* For each station, the worst of its own and all those in one direction. Free with g_free. */
static Pace *worst_towards(const TaktPipeline *pipeline, const Pace *paces, TaktDirection direction)
{
    const TaktGraph *graph = pipeline->graph;
    guint count = pipeline->n_stations;
    Pace *worst = g_memdup2(paces, count * sizeof(Pace));
    for (guint done = 0; done < count; done++) {
        guint i = pipeline->order[direction == TAKT_UPSTREAM ? done : count - 1 - done];
        for (guint k = 0; k < takt_graph_degree(graph, i, direction); k++) {
            guint link = takt_graph_link(graph, i, direction, k);
            guint other = direction == TAKT_UPSTREAM ? graph->from[link] : graph->to[link];
            worst[i] = worse_of(worst[i], worst[other]);
        }
    }
    return worst;
}

/* The most items that each link can hold, by its places and the credits around it. */
static double *list_rooms(const TaktPipeline *pipeline)
{
    double *rooms = g_new0(double, pipeline->n_links);
    for (guint i = 0; i < pipeline->n_links; i++)
        rooms[i] = pipeline->links[i].buffer == TAKT_UNBOUNDED ? (double)INFINITY
                                                               : (double)pipeline->links[i].buffer;
    for (guint c = 0; c < pipeline->n_credits; c++) {
        const TaktCredit *credit = &pipeline->credits[c];
        g_autofree guint *after = takt_graph_reach(pipeline->graph, credit->to, TAKT_DOWNSTREAM);
        g_autofree guint *before = takt_graph_reach(pipeline->graph, credit->from, TAKT_UPSTREAM);
        for (guint i = 0; i < pipeline->n_links; i++)
            if (after[pipeline->links[i].from] != TAKT_UNREACHED &&
                before[pipeline->links[i].to] != TAKT_UNREACHED)
                rooms[i] = fmin(rooms[i], credit->tokens);
    }
    return rooms;
}

/* A buffer that is still filling changes the pace only where it `diverts` items or servers. */
static double settle_link(double room, Pace up, Pace down, double cycle, gboolean diverts)
{
    double variance = (up.variance + down.variance) / (cycle * cycle);
    double drift = fmax(1 - fmin(up.mean, down.mean) / cycle, MIN_DRIFT);
    double crossing = variance > 0 ? pow(room + variance, 2) / variance : INFINITY;
    double filling = diverts && isfinite(room) && up.mean < down.mean ? room / drift : 0;
    return fmin(crossing, fmax(2 * variance / (drift * drift), filling));
}

/* Buffers in a row settle one after another. An unbounded link that closes a loop takes its turns
 * with the new items, so no long queue forms there unless one does before it. */
static double settle_links(const TaktPipeline *pipeline, const Pace *paces, double cycle,
                           gboolean waits_to_fill)
{
    g_autofree Pace *up = worst_towards(pipeline, paces, TAKT_UPSTREAM);
    g_autofree Pace *down = worst_towards(pipeline, paces, TAKT_DOWNSTREAM);
    g_autofree double *rooms = list_rooms(pipeline);
    gboolean diverts = waits_to_fill || (takt_pipeline_features(pipeline) &
                                         (TAKT_FEATURE_RESOURCE | TAKT_FEATURES_ROUTING)) != 0;
    double sum = 0, longest = 0;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (pipeline->graph->is_back[i] && link->buffer == TAKT_UNBOUNDED)
            continue;
        double items = settle_link(rooms[i], up[link->from], down[link->to], cycle, diverts);
        sum += items;
        longest = fmax(longest, items);
    }
    return sum + longest / 2;
}

static double longest_calendar(const TaktPipeline *pipeline)
{
    double longest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].calendar != TAKT_NO_CALENDAR)
            longest = fmax(longest, pipeline->calendars[pipeline->stations[i].calendar].length);
    return longest;
}

double takt_horizon_services(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NAN);

    gboolean iterates = counts_iterations(takt_pipeline_features(pipeline));
    double services = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        services += iterates ? (double)pipeline->stations[i].repetitions : 1;
    return services;
}

gboolean takt_horizon_in_time(const TaktPipeline *pipeline, TaktHorizon horizon, double *warm_up,
                              double *duration)
{
    g_return_val_if_fail(pipeline != NULL && warm_up != NULL && duration != NULL, FALSE);

    TaktFeatures features = takt_pipeline_features(pipeline);
    double cycle = longest_calendar(pipeline);
    if (horizon.is_job ||
        !(cycle > 0 || (features & TAKT_FEATURE_RATES && !counts_iterations(features))))
        return FALSE;
    Pace worst;
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    g_free(list_paces(pipeline, means, &worst));
    double before = (double)horizon.warm_up * worst.mean,
           measured = (double)horizon.items * worst.mean - before;
    if (!(measured > 0))
        return FALSE;
    gboolean has_cycles = cycle > 0 && cycle <= measured;
    *warm_up = has_cycles ? ceil(before / cycle) * cycle : before;
    *duration = *warm_up + (has_cycles ? ceil(measured / cycle) * cycle : measured);
    return TRUE;
}

static double settle(const TaktPipeline *pipeline, gboolean waits_to_fill)
{
    Pace worst;
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    g_autofree Pace *paces = list_paces(pipeline, means, &worst);
    if (!(worst.mean > 0))
        return MIN_WARM_UP;
    double inside = 0, between_failures = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        inside += means[i] / worst.mean;
        double uptime = uptime_of(station), downtime = downtime_of(station);
        if (paces[i].mean > 0 && downtime > worst.mean && downtime > MIN_DOWN_SHARE * uptime)
            between_failures =
                fmax(between_failures, (uptime + downtime) / (paces[i].mean * station->workers));
    }
    between_failures = fmax(between_failures, longest_calendar(pipeline) / worst.mean);
    return MIN_WARM_UP + 4 * inside +
           fmax(settle_links(pipeline, paces, worst.mean, waits_to_fill), 2 * between_failures);
}

double takt_horizon_settling(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NAN);

    return settle(pipeline, FALSE);
}

double takt_horizon_latency_settling(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NAN);

    return settle(pipeline, TRUE);
}

double takt_horizon_swing(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NAN);

    Pace worst;
    g_autofree double *means = takt_pipeline_mean_services(pipeline);
    g_autofree Pace *paces = list_paces(pipeline, means, &worst);
    double time = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        time = fmax(time, means[i] + downtime_of(station));
    }
    return worst.mean > 0 ? (time + worst.variance / worst.mean) / worst.mean : 1;
}

/* What the measured items should be a multiple of: a trace counts whole, and so does a pattern. */
static double period_of(const TaktPipeline *pipeline)
{
    double longest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].time.family == TAKT_FAMILY_TRACE)
            longest = fmax(longest, (double)pipeline->stations[i].time.trace->length);
    return longest > 0 ? longest : takt_pipeline_is_random(pipeline) ? 1 : PERIODS;
}

TaktHorizon takt_horizon_fit(const TaktPipeline *pipeline, double settling, double usual,
                             double most)
{
    g_return_val_if_fail(pipeline != NULL && most >= 2, (TaktHorizon){0});

    double items = floor(fmin(fmax(RUN_OVER_WARM_UP * settling, usual), most));
    double warm_up = fmin(ceil(settling), floor(items / 2)), period = period_of(pipeline);
    double whole = warm_up + ceil((items - warm_up) / period) * period;
    if (whole > 2 * most + PERIODS)
        whole = items;
    return (TaktHorizon){
        .warm_up = (guint64)warm_up, .items = (guint64)whole, .is_short = warm_up < settling};
}

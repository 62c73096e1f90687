/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/markov.h"

#include "solvers/pipeline/common/metrics.h"
#include "solvers/pipeline/markov/explore.h"

#include <glib/gi18n.h>
#include <math.h>

static const TaktMetric metrics[] = {
    {"cycle_time", NULL, N_("Long-run cycle time"), NULL,
     N_("The exact mean time from one finished item to the next, in an endless run."),
     TAKT_UNIT_TIME},
    {"throughput", NULL, N_("Throughput"), NULL,
     N_("Items finished in one time unit, in an endless run."), TAKT_UNIT_RATE},
    {"latency", NULL, N_("Mean latency"), NULL,
     N_("The time from an item’s first start, or its arrival, to its release, by Little’s law."),
     TAKT_UNIT_TIME},
    {"states", NULL, N_("States"), NULL, N_("The size of the Markov chain."), TAKT_UNIT_NONE},
    TAKT_METRIC_BUSY,
    TAKT_METRIC_BLOCKED,
    TAKT_METRIC_STARVED,
    TAKT_METRIC_OCCUPANCY,
    {NULL},
};

/* Means over the stationary distribution, in items. */
typedef struct {
    double held;
    double finished;
    double broken;
} StationMeans;

typedef struct {
    const TaktPipeline *pipeline;
    const TaktNet *net;
    StationMeans *stations;
    double *waiting; /* by link */
    double inside;
} Means;

static char *describe_size(double magnitude)
{
    if (magnitude >= 9)
        return g_strdup_printf("10^%.0f", magnitude);
    double unit = pow(10, floor(magnitude) - 2);
    return g_strdup_printf("%.0f", ceil(pow(10, magnitude) / unit) * unit);
}

static TaktNet *make_net(const TaktModel *model, GError **error)
{
    g_autoptr(TaktNet) net = takt_net_new(takt_model_pipeline(model), error);
    double magnitude = net ? takt_net_magnitude(net) : 0;
    if (magnitude <= log10(TAKT_MARKOV_MAX_STATES))
        return g_steal_pointer(&net);
    g_autofree char *size = describe_size(magnitude);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                _("the Markov chain would have about %s states, and the limit is %d; use fewer "
                  "places or workers, or the method “recurrence”"),
                size, TAKT_MARKOV_MAX_STATES);
    return NULL;
}

static gboolean applies(const TaktModel *model, GError **error)
{
    g_autoptr(TaktNet) net = make_net(model, error);
    return net != NULL;
}

static void add_state(Means *means, const TaktNetState *state, double chance)
{
    const TaktPipeline *pipeline = means->pipeline;
    gint64 entered = G_MININT64, released = G_MAXINT64;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        StationMeans *own = &means->stations[i];
        gint64 held = takt_net_held(means->net, state->left, i);
        gint64 finished =
            means->net->nodes[i].rate > 0 ? __builtin_popcountll(state->finished[i]) : held;
        own->held += chance * (double)held;
        own->finished += chance * (double)finished;
        own->broken += chance * __builtin_popcountll(state->broken[i]);
        gint64 taken =
            state->left[i] + (pipeline->stations[i].kind == TAKT_STATION_ARRIVALS ? 0 : held);
        if (takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0)
            entered = MAX(entered, taken);
        released = MIN(released, state->left[i]);
    }
    means->inside += chance * (double)(entered - released);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        gint64 waiting =
            state->left[link->from] - state->left[link->to] - pipeline->stations[link->to].workers;
        means->waiting[i] += chance * (double)MAX(waiting, 0);
    }
}

/* All stations have the same throughput, but the busiest one's has the least rounding error. */
static double find_throughput(const Means *means)
{
    double most = 0, throughput = 0;
    for (guint i = 0; i < means->net->n_nodes; i++) {
        const StationMeans *own = &means->stations[i];
        double working = own->held - own->finished - own->broken;
        if (working > most) {
            most = working;
            throughput = working * means->net->nodes[i].rate;
        }
    }
    return throughput;
}

static void add_share(TaktResult *result, const TaktStation *station, const char *name,
                      double items)
{
    double share = items / station->workers;
    takt_result_add(result, "stations", station->id, name,
                    (TaktValue){share < 1e-11 ? 0 : fmin(share, 1)});
}

static void report(const Means *means, guint n_states, TaktResult *result)
{
    const TaktPipeline *pipeline = means->pipeline;
    double throughput = find_throughput(means);
    takt_result_add_exact(result, "cycle_time", 1 / throughput);
    takt_result_add_exact(result, "throughput", throughput);
    takt_result_add_exact(result, "latency", means->inside / throughput);
    takt_result_add_exact(result, "states", n_states);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        const StationMeans *own = &means->stations[i];
        add_share(result, station, "busy", own->held - own->finished);
        add_share(result, station, "blocked", own->finished);
        add_share(result, station, "starved", station->workers - own->held);
    }
    for (guint i = 0; i < pipeline->n_links; i++) {
        g_autofree char *id = takt_pipeline_link_id(pipeline, i);
        takt_result_add(result, "links", id, "occupancy", (TaktValue){means->waiting[i]});
    }
}

static gboolean solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                      GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autoptr(TaktNet) net = takt_net_new(pipeline, error);
    g_autoptr(TaktSpace) space = net ? takt_space_explore(net, run, error) : NULL;
    if (!space)
        return FALSE;
    TaktChain *chain = takt_space_chain(space);
    g_autofree double *chances = takt_chain_solve(chain, run, error);
    if (!chances)
        return FALSE;

    g_autofree StationMeans *stations = g_new0(StationMeans, pipeline->n_stations);
    g_autofree double *waiting = g_new0(double, pipeline->n_links + 1);
    Means means = {pipeline, net, stations, waiting};
    for (guint i = 0; i < chain->n_states; i++) {
        TaktNetState state;
        takt_space_state(space, i, &state);
        add_state(&means, &state, chances[i]);
    }
    report(&means, chain->n_states, result);
    return TRUE;
}

const TaktMethod takt_markov_method = {
    .name = "markov",
    .kind = TAKT_KIND_PIPELINE,
    .label = N_("Markov chain"),
    .help = N_("The exact long run, where every time is exponential and the buffers are modest"),
    .features = TAKT_FEATURE_DURATION,
    .metrics = metrics,
    .headline = "cycle_time",
    .applies = applies,
    .solve = solve,
};

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each stage is one queue whose arrivals are taken as Poisson, at the rate that the stage before
 * admits: λ(i + 1) = λ(i) (1 − x(i)). */
#include "solvers/network/formula.h"

#include "model/base/limits.h"
#include "model/evaluated/network.h"
#include "solvers/core/cross-check.h"
#include "solvers/network/metrics.h"
#include "solvers/network/queue.h"
#include "solvers/network/simulation.h"

#include <math.h>

static const TaktMetric metrics[] = {
    TAKT_NETWORK_METRICS,
    {"best_rate", NULL, N_("Rate of greatest power"), NULL,
     N_("The arrival rate, of at most one packet in each service time, at which the power is "
        "greatest."),
     TAKT_UNIT_RATE},
    {"sufficient_buffer", NULL, N_("Sufficient buffer"), NULL,
     N_("The fewest places that bring both throughput and delay within the network’s tolerance of "
        "those with unbounded buffers."),
     TAKT_UNIT_ITEMS},
    {NULL},
};

/* Times are in service times. */
typedef struct {
    double carried;
    double delay;
    double loss;
} Transit;

static void report_stage(const TaktNetwork *network, guint stage, TaktFiniteQueue queue,
                         double carried, TaktResult *result)
{
    g_autofree char *part = g_strdup_printf("%u", stage + 1);
    takt_result_add(result, "stages", part, "occupancy", (TaktValue){queue.occupancy});
    takt_result_add(result, "stages", part, "time",
                    (TaktValue){queue.occupancy / carried * network->service});
    takt_result_add(result, "stages", part, "full", (TaktValue){queue.full});
    takt_result_add(result, "stages", part, "throughput", (TaktValue){carried / network->service});
}

/* Adds each stage's figures to `result`, unless that is NULL. */
static Transit pass(const TaktNetwork *network, double load, guint places, TaktResult *result)
{
    Transit transit = {load};
    for (guint stage = 0; stage < network->n_stages; stage++) {
        TaktFiniteQueue queue = takt_finite_queue(transit.carried, places);
        transit.loss += (1 - transit.loss) * queue.full;
        transit.carried *= queue.admitted;
        transit.delay += queue.occupancy / transit.carried;
        if (result)
            report_stage(network, stage, queue, transit.carried, result);
    }
    return transit;
}

static double power_at(const TaktNetwork *network, double load)
{
    Transit transit = pass(network, load, network->buffer, NULL);
    return transit.carried / transit.delay;
}

/* By golden sections: `best` lies between the ends, nearer to `to`. With the shortest buffers the
 * power is still rising at a load of 1. */
static double best_load(const TaktNetwork *network, const TaktRun *run)
{
    const double golden = (sqrt(5) - 1) / 2;
    double from = 0, to = 1, best = golden, greatest = power_at(network, best);
    while (fabs(to - from) > 1e-6 && takt_run_continues(run, NULL)) {
        double tried = to + golden * (from - to), power = power_at(network, tried);
        if (power > greatest) {
            to = best;
            best = tried;
            greatest = power;
        } else {
            from = to;
            to = tried;
        }
    }
    return round(best * 1e5) / 1e5;
}

static gboolean suffices(const TaktNetwork *network, double load, guint places)
{
    Transit finite = pass(network, load, places, NULL);
    double unbounded = pass(network, load, TAKT_UNBOUNDED, NULL).delay;
    return finite.loss <= network->tolerance &&
           finite.delay >= (1 - network->tolerance) * unbounded;
}

/* Both throughput and delay rise with the buffer. NAN if none that Takt allows will do. */
static double sufficient_buffer(const TaktNetwork *network, double load, const TaktRun *run)
{
    guint least = 0, enough = 1;
    for (; !suffices(network, load, enough); enough = MIN(2 * enough, TAKT_MAX_NETWORK_PLACES)) {
        if (enough == TAKT_MAX_NETWORK_PLACES)
            return NAN;
        least = enough + 1;
    }
    while (least < enough && takt_run_continues(run, NULL)) {
        guint middle = (least + enough) / 2;
        if (suffices(network, load, middle))
            enough = middle;
        else
            least = middle + 1;
    }
    return enough;
}

static gboolean solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                      GError **error)
{
    const TaktNetwork *network = takt_model_network(model);
    double load = network->rate * network->service;
    Transit transit = pass(network, load, network->buffer, result);
    double throughput = transit.carried / network->service,
           delay = transit.delay * network->service;
    takt_result_add_exact(result, "delay", delay);
    takt_result_add_exact(result, "throughput", throughput);
    takt_result_add_exact(result, "power", throughput / delay);
    takt_result_add_exact(result, "loss", transit.loss);
    if (takt_run_wants(run, "best_rate"))
        takt_result_add_exact(result, "best_rate", best_load(network, run) / network->service);
    if (takt_run_wants(run, "sufficient_buffer") && load < 1)
        takt_result_add_exact(result, "sufficient_buffer", sufficient_buffer(network, load, run));
    return takt_run_continues(run, error);
}

const TaktMethod takt_network_formula_method = {
    .name = "formula",
    .kind = TAKT_KIND_NETWORK,
    .label = N_("Formula"),
    .help = N_("Each stage as a queue with random arrivals (Mohapatra and Das); an approximation"),
    .metrics = metrics,
    .headline = "delay",
    .check = &(const TaktCrossCheckPlan){.simulation = &takt_network_simulation_method,
                                         .metrics = {"delay", "throughput"}},
    .solve = solve,
};

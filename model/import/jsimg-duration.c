/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long an imported model runs. Takt does not check that a duration is enough to settle, so it
 * is chosen from the demands that one job of each source makes on a seeded walk. */
#include "model/import/jsimg-network.h"

#include "model/base/number.h"

#include <math.h>

/* A run is as long as this many items take, or longer for a rare class, within the most. */
#define USUAL_ITEMS 20000
#define FEWEST_OF_A_SOURCE 1000
#define MOST_FOR_A_RARE_CLASS 100000

/* It also outlasts this many stays of a job, and relaxation times of a queue, within the most. */
#define FEWEST_STAYS 50
#define FEWEST_RELAXATIONS 20
#define MOST_ITEMS 2000000

/* With more jobs inside, filling and draining show in the throughput of a run of items. */
#define MOST_JOBS_INSIDE 20

#define WARM_UP_SHARE 0.1
#define WALK_STEPS 10000

/* Roughly, with each source taken alone. */
typedef struct {
    guint n_sources;
    double rate, lowest_rate;
    double longest_stay;
    double *loads, *visits; /* by node, from open classes: of one server, and in a time unit */
} Traffic;

static JmtState step(JmtState state, GRand *random)
{
    double drawn = g_rand_double(random);
    JmtState next = {NULL, state.node->visits[state.job_class].becomes};
    EACH_WAY (way, state.node) {
        if (way->chances[state.job_class] > 0 && drawn >= 0)
            next.node = way->to;
        drawn -= way->chances[state.job_class];
    }
    return next;
}

/* A closed class goes round at the rate of its asymptotic bounds. */
static void add_source(const JmtNetwork *network, JmtNode *source, Traffic *traffic)
{
    guint n = network->nodes->len;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree double *demands = g_new0(double, n), *visits = g_new0(double, n);
    double rounds = 0, total = 0, greatest = 0;
    JmtState state = {NULL};
    for (guint i = 0; i < WALK_STEPS; i++) {
        if (!state.node) {
            state = (JmtState){source, source->origin};
            rounds++;
        }
        const JmtNode *node = state.node;
        double time = node == source ? 0 : node->visits[state.job_class].mean_time;
        total += time;
        visits[node->index]++;
        if (time > 0 && node->kind != JMT_DELAY)
            greatest = fmax(greatest, demands[node->index] += time / node->servers);
        state = step(state, random);
    }
    gboolean closed = source->kind == JMT_START;
    double rate = closed ? rounds / MAX(greatest, total / source->customers)
                         : 1 / source->visits[source->origin].mean_time;
    traffic->n_sources++;
    traffic->rate += rate;
    traffic->lowest_rate = fmin(traffic->lowest_rate, rate);
    traffic->longest_stay =
        fmax(traffic->longest_stay, closed ? source->customers / rate : total / rounds);
    for (guint i = 0; !closed && i < n; i++) {
        traffic->loads[i] += rate * demands[i] / rounds;
        traffic->visits[i] += rate * visits[i] / rounds;
    }
}

/* By the relaxation time of M/M/1. An overloaded queue has none, and gets its own warning. */
static double time_to_settle(const JmtNetwork *network, const Traffic *traffic)
{
    double time = FEWEST_STAYS * traffic->longest_stay;
    for (guint i = 0; i < network->nodes->len; i++) {
        double load = traffic->loads[i];
        if (load > 0 && load < 1)
            time =
                fmax(time, FEWEST_RELAXATIONS * load / traffic->visits[i] / pow(1 - sqrt(load), 2));
    }
    return time;
}

static void set_duration(const JmtNetwork *network, const Traffic *traffic)
{
    double rate = traffic->rate, settled = time_to_settle(network, traffic);
    double usual = CLAMP(FEWEST_OF_A_SOURCE / traffic->lowest_rate, USUAL_ITEMS / rate,
                         MOST_FOR_A_RARE_CLASS / rate);
    double duration = takt_round_step(CLAMP(settled, usual, MOST_ITEMS / rate));
    TaktBuilder *builder = network->builder;
    takt_element_put(builder->pipeline, "duration", takt_number_rounded(duration, 6).text);
    takt_element_put(builder->pipeline, "warm-up",
                     takt_number_rounded(WARM_UP_SHARE * duration, 6).text);
    takt_builder_note(builder,
                      _("A run lasts %s seconds, of which the first tenth is not measured."),
                      takt_number_rounded(duration, 6).text);
    if (settled > MOST_ITEMS / rate)
        takt_builder_note(builder,
                          _("That may be too short for the model to settle. For its long run, set "
                            "the duration to %s, and the warm-up to a tenth of it."),
                          takt_number_rounded(takt_round_step(settled), 6).text);
}

/* Sources that each made a number of items would run out one after the other. */
gboolean takt_jmt_choose_duration(const JmtNetwork *network, GError **error)
{
    g_autofree double *loads = g_new0(double, network->nodes->len);
    g_autofree double *visits = g_new0(double, network->nodes->len);
    Traffic traffic = {.lowest_rate = INFINITY, .loads = loads, .visits = visits};
    EACH_NODE (node, network)
        if (node->kind == JMT_SOURCE || node->kind == JMT_START)
            add_source(network, node, &traffic);
    gboolean known = isfinite(traffic.rate) && traffic.rate > 0;
    if (traffic.n_sources < 2 && !(known && traffic.rate * traffic.longest_stay > MOST_JOBS_INSIDE))
        return TRUE;
    network->builder->line = 0;
    if (!known)
        return REFUSE(_("the model has several sources or closed classes, and Takt cannot tell how "
                        "long to run it, since a time is replayed from a file or all are 0"));
    set_duration(network, &traffic);
    return TRUE;
}

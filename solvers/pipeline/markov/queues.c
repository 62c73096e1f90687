/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/queues.h"

#include "model/evaluated/features.h"
#include "solvers/pipeline/common/visits.h"
#include "solvers/pipeline/markov/jumps.h"
#include "solvers/pipeline/markov/survivors.h"

#include <glib/gi18n.h>
#include <math.h>

/* Even a lightly loaded endless queue is followed this far, beside many others. */
#define MIN_ENDLESS_PLACES 2

#define STATES_PER_CHECK 256

typedef struct {
    TaktMeans *means;
    double chance; /* of the present state */
} Sums;

/* log₁₀ of the states that the links and workers make if each fills by itself, as they do without
 * credits and forks. It leaves out every order, so it errs low. */
static double estimate_magnitude(const TaktLayout *layout)
{
    const TaktPipeline *pipeline = layout->pipeline;
    double magnitude = 0;
    if (layout->has_copies || pipeline->n_credits > 0)
        return 0;
    for (const TaktChainNode *node = layout->nodes; node < layout->nodes + pipeline->n_stations;
         node++) {
        double lengths =
            node->n_inputs > 0 && node->workers < TAKT_ENDLESS ? (double)node->workers : 0;
        for (guint k = 0; k < node->n_inputs; k++) {
            const TaktLink *link = &pipeline->links[node->inputs[k]];
            lengths += link->buffer == TAKT_UNBOUNDED ? MIN_ENDLESS_PLACES : link->buffer;
        }
        if (node->rates.service > 0 && node->workers < TAKT_ENDLESS)
            magnitude += log10(lengths + 1);
    }
    return magnitude;
}

gboolean takt_queues_check(const TaktPipeline *pipeline, GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    g_autoptr(TaktLayout) layout = takt_layout_new(pipeline, error);
    return layout && takt_markov_check_magnitude(estimate_magnitude(layout), error);
}

/* Finds a plain overload before any state is listed. */
static gboolean check_load(const TaktLayout *layout, GError **error)
{
    const TaktPipeline *pipeline = layout->pipeline;
    g_autofree double *services = takt_pipeline_mean_services(pipeline);
    g_autofree double *supply = g_new0(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktChainNode *node = &layout->nodes[i];
        if (node->is_arrivals && services[i] > 0)
            supply[i] = (node->overtakes ? (double)node->workers : 1) / services[i];
    }
    g_autofree double *flows = takt_visit_ratios(pipeline, supply, NULL);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        double load = flows[i] * services[i] / (double)layout->nodes[i].workers;
        if (layout->nodes[i].is_arrivals || load < 1 - 1e-12)
            continue;
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                    _("the pipeline has no long run, since “%s” is loaded to %.0f%% and items pile "
                      "up; let fewer come, or let a link drop them"),
                    pipeline->stations[i].id, 100 * load);
        takt_error_add_part(error, pipeline->stations[i].id);
        return FALSE;
    }
    return TRUE;
}

static void add_flows(TaktChainState *state, const GArray *moves, double rate, gpointer data)
{
    const Sums *sums = data;
    const TaktLayout *layout = state->layout;
    TaktMeans *means = sums->means;
    double flow = sums->chance * rate;
    for (guint i = 0; i < moves->len; i++) {
        const TaktMove *move = &g_array_index(moves, TaktMove, i);
        const TaktChainQueue *from = &layout->queues[move->from.queue];
        if (from->is_own && !layout->queues[move->to].is_own)
            means->stations[from->station].departures += flow;
        if (move->to == takt_end(layout, TAKT_END_FINISHED)) {
            means->finished += flow;
        } else if (move->to == takt_end(layout, TAKT_END_SCRAPPED)) {
            means->stations[from->station].scrapped += flow;
            means->lost += flow;
        } else if (move->to == takt_end(layout, TAKT_END_DROPPED)) {
            means->links[move->link].dropped += flow;
            means->lost += flow;
        } else if (move->link != TAKT_NONE) {
            means->links[move->link].offered += flow;
        }
    }
}

/* Returns the items that are at the station, or wait outside it. */
static guint add_station(const Sums *sums, const TaktChainState *state, guint station)
{
    TaktStationMeans *own = &sums->means->stations[station];
    guint held = takt_state_count_held(state, station);
    guint early = (guint)__builtin_popcountll(state->nodes[station].finished);
    guint repairs = takt_state_count(state, station, TAKT_AT_REPAIR);
    guint busy = takt_state_count(state, station, TAKT_AT_WORK) + repairs - early;
    own->busy += sums->chance * busy;
    own->down += sums->chance * (repairs + __builtin_popcountll(state->nodes[station].broken));
    if (state->layout->nodes[station].is_arrivals) {
        own->blocked += sums->chance * early;
        own->waiting += sums->chance * (held - busy);
        return held - busy;
    }
    own->blocked += sums->chance * (held - busy);
    own->held += sums->chance * held;
    own->waiting += sums->chance * takt_state_count_waiting(state, station);
    return held;
}

/* With forks and joins, the items inside are those that some station has begun and not every
 * station has passed on. */
static void add_stations(const Sums *sums, const TaktChainState *state)
{
    const TaktLayout *layout = state->layout;
    gint64 items = 0, begun = G_MININT64, released = G_MAXINT64;
    for (guint i = 0; i < layout->pipeline->n_stations; i++) {
        guint here = add_station(sums, state, i);
        gint64 passed =
            layout->has_copies ? takt_state_sum(state, takt_factors(layout, layout->passed, i)) : 0;
        items += here + takt_state_count_waiting(state, i);
        begun = MAX(begun, passed + here);
        released = MIN(released, passed);
    }
    sums->means->inside += sums->chance * (double)(layout->has_copies ? begun - released : items);
}

/* An item that a free worker has collected takes no place. */
static void add_links(const Sums *sums, const TaktChainState *state)
{
    const TaktPipeline *pipeline = state->layout->pipeline;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        gint64 count = state->counts[state->layout->queue_of[i]];
        if (pipeline->stations[link->to].inputs == TAKT_INPUTS_ANY)
            count = MIN(count, takt_places(link));
        else
            count = MAX(count - takt_state_count_free_workers(state, link->to), 0);
        sums->means->links[i].occupancy += sums->chance * (double)count;
    }
}

static gboolean add_states(TaktMeans *means, const TaktLongRun *long_run, const TaktRun *run,
                           GError **error)
{
    Sums sums = {.means = means};
    g_autoptr(TaktChainState) state = takt_state_new(long_run->layout);
    g_autoptr(TaktJumper) jumper = takt_jumper_new(long_run->layout, FALSE, add_flows, &sums);
    means->n_states = long_run->n_states;
    for (guint i = 0; i < long_run->n_states; i++) {
        sums.chance = long_run->chances[i];
        takt_state_unpack(state, takt_space_key(long_run->space, i));
        if (!state->is_vanishing) {
            add_stations(&sums, state);
            add_links(&sums, state);
        }
        if ((i % STATES_PER_CHECK == 0 && !takt_run_continues(run, error)) ||
            !takt_jumper_list(jumper, state, error))
            return FALSE;
    }
    return TRUE;
}

/* Takes out of the items that wait those that will be dropped first. */
static gboolean count_starting(TaktMeans *means, const TaktLongRun *long_run, const TaktRun *run,
                               GError **error)
{
    const TaktLayout *layout = long_run->layout;
    g_autofree double *prospects = takt_prospects_of_starting(layout);
    g_autofree double *starting = takt_count_survivors(long_run, prospects, run, error);
    for (guint i = 0; starting && i < layout->pipeline->n_stations; i++) {
        const TaktChainNode *node = &layout->nodes[i];
        TaktStationMeans *own = &means->stations[i];
        own->waiting_to_start = node->n_inputs > 0 ? 0 : own->waiting;
        for (guint k = 0; k < node->n_inputs; k++)
            own->waiting_to_start += starting[takt_link_queue(layout, node->inputs[k])];
    }
    return starting != NULL;
}

static gboolean count_finishing(TaktMeans *means, const TaktLongRun *long_run, const TaktRun *run,
                                GError **error)
{
    g_autofree double *prospects = takt_prospects_of_finishing(long_run->layout);
    g_autofree double *finishing = takt_count_survivors(long_run, prospects, run, error);
    means->finishing = 0;
    for (guint i = 0; finishing && i < long_run->layout->n_queues; i++)
        means->finishing += finishing[i];
    return finishing != NULL;
}

static gboolean has_overtaking(const TaktLayout *layout)
{
    for (guint i = 0; i < layout->pipeline->n_stations; i++)
        if (layout->nodes[i].is_arrivals && layout->nodes[i].workers > 1)
            return TRUE;
    return (takt_pipeline_features(layout->pipeline) & TAKT_FEATURE_OVERTAKING) != 0;
}

/* Settles the means as they are when no item is lost. */
static void complete(TaktMeans *means, const TaktLayout *layout)
{
    const TaktPipeline *pipeline = layout->pipeline;
    if (layout->has_copies) {
        means->finished = means->stations[0].departures;
        means->inside = has_overtaking(layout) ? NAN : means->inside;
    }
    means->finishing = means->inside;
    for (guint i = 0; i < pipeline->n_stations; i++)
        means->stations[i].waiting_to_start = means->stations[i].waiting;
    for (guint i = 0; i < pipeline->n_links; i++) {
        guint owner = layout->queue_of[i] - takt_link_queue(layout, 0);
        if (owner != i && means->links[i].occupancy != 0)
            means->links[i].occupancy = means->links[owner].occupancy = NAN;
    }
}

/* An item that a merge never gets round to is inside, and yet has no latency. */
static gboolean has_stranded_items(const TaktMeans *means, const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (means->stations[i].held > 0 && means->stations[i].departures == 0)
            return TRUE;
    return FALSE;
}

TaktMeans *takt_queues_solve(const TaktPipeline *pipeline, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(pipeline != NULL && run != NULL, NULL);

    g_autoptr(TaktLayout) layout = takt_layout_new(pipeline, error);
    if (!layout || !check_load(layout, error))
        return NULL;
    g_autoptr(TaktLongRun) long_run = takt_long_run_new(layout, run, error);
    g_autoptr(TaktMeans) means = takt_means_new(pipeline);
    if (!long_run || !add_states(means, long_run, run, error))
        return NULL;
    complete(means, layout);
    TaktFeatures features = takt_pipeline_features(pipeline);
    if ((features & TAKT_FEATURE_DROP_OLDEST && !count_starting(means, long_run, run, error)) ||
        (features & TAKT_FEATURES_LOSS && means->finished > 0 &&
         !count_finishing(means, long_run, run, error)))
        return NULL;
    if (has_stranded_items(means, pipeline))
        means->finishing = NAN;
    return g_steal_pointer(&means);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/counters.h"

#include "solvers/pipeline/markov/conditions.h"
#include "solvers/pipeline/markov/net.h"
#include "solvers/pipeline/markov/space.h"

#include <string.h>

/* Each array is by station. Bit k of a mask is about the k-th oldest item there. */
typedef struct {
    gint64 left[TAKT_MARKOV_MAX_STATIONS];      /* L; only differences count */
    guint64 finished[TAKT_MARKOV_MAX_STATIONS]; /* 0 where a station takes no time */
    guint64 broken[TAKT_MARKOV_MAX_STATIONS];
} State;

/* Where a number lies in a state's key. */
typedef struct {
    guint word;
    guint shift;
    guint64 mask;
} Field;

typedef struct {
    Field left; /* L less the least that it can be when L(0) is 0 */
    Field finished;
    Field broken;
} Layout;

typedef struct {
    const TaktNet *net;
    Layout layouts[TAKT_MARKOV_MAX_STATIONS];
    guint n_words;
    guint64 words[3 * TAKT_MARKOV_MAX_STATIONS + 1]; /* of the latest key */
    double fastest;
} Counters;

static Field take_bits(guint *position, guint count)
{
    if (count == 0)
        return (Field){0};
    if (*position % 64 + count > 64)
        *position += 64 - *position % 64;
    Field field = {
        .word = *position / 64,
        .shift = *position % 64,
        .mask = G_MAXUINT64 >> (64 - count),
    };
    *position += count;
    return field;
}

static void lay_out(Counters *self)
{
    const TaktNet *net = self->net;
    guint position = 0;
    for (guint i = 0; i < net->n_nodes; i++) {
        const TaktNetNode *node = &net->nodes[i];
        Layout *layout = &self->layouts[i];
        layout->left = take_bits(
            &position, g_bit_storage(takt_net_lead(net, i, 0) + takt_net_lead(net, 0, i)));
        layout->finished = take_bits(&position, node->rate > 0 ? node->capacity : 0);
        layout->broken = take_bits(&position, node->failure > 0 ? node->capacity : 0);
        self->fastest = MAX(self->fastest, node->rate);
    }
    self->n_words = position / 64 + 1;
}

static void put(guint64 *key, Field field, guint64 value)
{
    key[field.word] |= value << field.shift;
}

static guint64 get(const guint64 *key, Field field)
{
    return key[field.word] >> field.shift & field.mask;
}

static void unpack(const Counters *self, TaktKey key, State *state)
{
    for (guint i = 0; i < self->net->n_nodes; i++) {
        const Layout *layout = &self->layouts[i];
        state->left[i] = (gint64)get(key.words, layout->left) - takt_net_lead(self->net, 0, i);
        state->finished[i] = get(key.words, layout->finished);
        state->broken[i] = get(key.words, layout->broken);
    }
}

static TaktKey pack(Counters *self, const State *state)
{
    guint64 *key = memset(self->words, 0, self->n_words * sizeof(guint64));
    for (guint i = 0; i < self->net->n_nodes; i++) {
        const Layout *layout = &self->layouts[i];
        put(key, layout->left, state->left[i] - state->left[0] + takt_net_lead(self->net, 0, i));
        put(key, layout->finished, state->finished[i]);
        put(key, layout->broken, state->broken[i]);
    }
    return (TaktKey){key, self->n_words};
}

static gboolean can_pass_on(const TaktNet *net, const State *state, guint station)
{
    gboolean ready = net->nodes[station].rate > 0 ? (state->finished[station] & 1) != 0
                                                  : takt_net_held(net, state->left, station) > 0;
    return ready && takt_net_has_room(net, state->left, station);
}

/* Makes every move that takes no time. */
static void make_instant_moves(const TaktNet *net, State *state)
{
    for (gboolean moved = TRUE; moved;) {
        moved = FALSE;
        for (guint i = net->n_nodes; i-- > 0;) {
            if (!can_pass_on(net, state, i))
                continue;
            state->left[i]++;
            state->finished[i] >>= 1;
            state->broken[i] >>= 1;
            moved = TRUE;
        }
    }
}

/* These bits of one station's masks turn over. */
typedef struct {
    guint station;
    guint64 finished;
    guint64 broken;
    double rate;
} Event;

static void add_jump(Counters *self, TaktSpace *space, guint from, Event event)
{
    State state;
    unpack(self, takt_space_key(space, from), &state);
    state.finished[event.station] ^= event.finished;
    state.broken[event.station] ^= event.broken;
    make_instant_moves(self->net, &state);
    guint to = takt_space_number(space, pack(self, &state));
    takt_space_add_jump(space, (TaktJump){from, to, event.rate / self->fastest});
}

static gboolean add_jumps(TaktSpace *space, guint from, gpointer data, GError **error)
{
    Counters *self = data;
    State state;
    unpack(self, takt_space_key(space, from), &state);
    for (guint i = 0; i < self->net->n_nodes; i++) {
        const TaktNetNode *node = &self->net->nodes[i];
        gint64 held = node->rate > 0 ? takt_net_held(self->net, state.left, i) : 0;
        for (guint64 item = 1; held > 0; held--, item <<= 1) {
            if (state.broken[i] & item) {
                add_jump(self, space, from, (Event){i, .broken = item, .rate = node->repair});
            } else if (!(state.finished[i] & item)) {
                add_jump(self, space, from, (Event){i, .finished = item, .rate = node->rate});
                if (node->failure > 0)
                    add_jump(self, space, from, (Event){i, .broken = item, .rate = node->failure});
            }
        }
    }
    return TRUE;
}

/* The items in the links before a station; at a join, those that will become one count once. */
static gint64 count_waiting(const TaktGraph *graph, const State *state, guint station, gint64 held)
{
    gint64 most = 0;
    for (guint k = 0; k < takt_graph_degree(graph, station, TAKT_UPSTREAM); k++) {
        guint from = graph->from[takt_graph_link(graph, station, TAKT_UPSTREAM, k)];
        most = MAX(most, state->left[from] - state->left[station] - held);
    }
    return most;
}

static void add_state(TaktMeans *means, const TaktPipeline *pipeline, const TaktNet *net,
                      const State *state, double chance)
{
    gint64 entered = G_MININT64, released = G_MAXINT64;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        TaktStationMeans *own = &means->stations[i];
        gint64 held = takt_net_held(net, state->left, i);
        gint64 finished = net->nodes[i].rate > 0 ? __builtin_popcountll(state->finished[i]) : held;
        own->held += chance * (double)held;
        own->busy += chance * (double)(held - finished);
        own->blocked += chance * (double)finished;
        own->down += chance * __builtin_popcountll(state->broken[i]);
        own->waiting += chance * (double)count_waiting(pipeline->graph, state, i, held);
        entered = MAX(entered, state->left[i] + held);
        released = MIN(released, state->left[i]);
    }
    means->inside += chance * (double)(entered - released);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        gint64 waiting =
            state->left[link->from] - state->left[link->to] - pipeline->stations[link->to].workers;
        means->links[i].occupancy += chance * (double)MAX(waiting, 0);
    }
}

/* All stations have the same throughput, but the busiest one's has the least rounding error. */
static void add_flows(TaktMeans *means, const TaktPipeline *pipeline, const TaktNet *net)
{
    double most = 0;
    for (guint i = 0; i < net->n_nodes; i++) {
        double working = means->stations[i].busy - means->stations[i].down;
        if (working > most) {
            most = working;
            means->finished = working * net->nodes[i].rate;
        }
    }
    means->finishing = means->inside;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        means->stations[i].departures = means->finished;
        means->stations[i].waiting_to_start = means->stations[i].waiting;
    }
    for (guint i = 0; i < pipeline->n_links; i++)
        means->links[i].offered = means->finished;
}

gboolean takt_counters_check(const TaktPipeline *pipeline, GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    g_autoptr(TaktNet) net = takt_net_new(pipeline);
    return takt_net_check_closed(net, pipeline, error) &&
           takt_markov_check_magnitude(takt_net_magnitude(net), error);
}

TaktMeans *takt_counters_solve(const TaktPipeline *pipeline, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(pipeline != NULL && run != NULL, NULL);

    g_autoptr(TaktNet) net = takt_net_new(pipeline);
    Counters self = {.net = net};
    State state = {0};
    lay_out(&self);
    takt_net_run_ahead(net, state.left);
    g_autoptr(TaktSpace) space =
        takt_space_explore(pack(&self, &state), add_jumps, &self, run, error);
    g_autofree double *chances =
        space ? takt_chain_solve(takt_space_chain(space), run, error) : NULL;
    if (!chances)
        return NULL;

    TaktMeans *means = takt_means_new(pipeline);
    means->n_states = takt_space_chain(space)->n_states;
    for (guint i = 0; i < means->n_states; i++) {
        unpack(&self, takt_space_key(space, i), &state);
        add_state(means, pipeline, net, &state, chances[i]);
    }
    add_flows(means, pipeline, net);
    return means;
}

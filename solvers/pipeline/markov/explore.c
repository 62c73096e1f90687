/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/explore.h"

#include "solvers/numerics/sampling/seed.h"

#include <glib/gi18n.h>

/* Some room over the limit, so that a chain which the estimate let in is seldom turned away. */
#define MAX_STATES (TAKT_MARKOV_MAX_STATES + TAKT_MARKOV_MAX_STATES / 4)
#define MAX_JUMPS 10000000
#define MAX_KEY_WORDS 12000000
#define STATES_PER_CHECK 1024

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

struct TaktSpace {
    const TaktNet *net;
    Layout *layouts;
    guint n_words;
    double fastest;
    guint n_states;
    GArray *keys; /* of guint64, `n_words` for each state */
    guint *table; /* open addressing: a state's number + 1, or 0 */
    guint table_size;
    GArray *jumps;
    TaktChain *chain;
};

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

static void lay_out(TaktSpace *self)
{
    const TaktNet *net = self->net;
    guint position = 0;
    self->layouts = g_new0(Layout, net->n_nodes);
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

static guint64 *key_of(const TaktSpace *self, guint index)
{
    return &g_array_index(self->keys, guint64, (gsize)index * self->n_words);
}

static void put(guint64 *key, Field field, guint64 value)
{
    key[field.word] |= value << field.shift;
}

static guint64 get(const guint64 *key, Field field)
{
    return key[field.word] >> field.shift & field.mask;
}

void takt_space_state(const TaktSpace *space, guint index, TaktNetState *state)
{
    const guint64 *key = key_of(space, index);
    for (guint i = 0; i < space->net->n_nodes; i++) {
        const Layout *layout = &space->layouts[i];
        state->left[i] = (gint64)get(key, layout->left) - takt_net_lead(space->net, 0, i);
        state->finished[i] = get(key, layout->finished);
        state->broken[i] = get(key, layout->broken);
    }
}

/* The cell that holds `key`, or the empty one where it belongs. */
static guint *find_cell(const TaktSpace *self, const guint64 *key)
{
    guint64 hash = 0;
    for (guint i = 0; i < self->n_words; i++)
        hash = takt_seed_mix(hash, key[i]);
    for (;; hash++) {
        guint *cell = &self->table[hash & (self->table_size - 1)];
        if (!*cell || memcmp(key_of(self, *cell - 1), key, self->n_words * sizeof *key) == 0)
            return cell;
    }
}

static void grow_table(TaktSpace *self)
{
    g_free(self->table);
    self->table_size = MAX(4 * self->table_size, 256);
    self->table = g_new0(guint, self->table_size);
    for (guint i = 0; i < self->n_states; i++)
        *find_cell(self, key_of(self, i)) = i + 1;
}

/* The state's number, which is the next if the state is new. */
static guint number_state(TaktSpace *self, const TaktNetState *state)
{
    if (2 * self->n_states >= self->table_size)
        grow_table(self);
    g_array_set_size(self->keys, (self->n_states + 1) * self->n_words);
    guint64 *key = memset(key_of(self, self->n_states), 0, self->n_words * sizeof(guint64));
    for (guint i = 0; i < self->net->n_nodes; i++) {
        const Layout *layout = &self->layouts[i];
        put(key, layout->left, state->left[i] - state->left[0] + takt_net_lead(self->net, 0, i));
        put(key, layout->finished, state->finished[i]);
        put(key, layout->broken, state->broken[i]);
    }
    guint *cell = find_cell(self, key);
    if (!*cell)
        *cell = ++self->n_states;
    return *cell - 1;
}

static gboolean can_pass_on(const TaktNet *net, const TaktNetState *state, guint station)
{
    gboolean ready = net->nodes[station].rate > 0 ? (state->finished[station] & 1) != 0
                                                  : takt_net_held(net, state->left, station) > 0;
    return ready && takt_net_has_room(net, state->left, station);
}

/* Makes every move that takes no time. */
static void make_instant_moves(const TaktNet *net, TaktNetState *state)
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

/* The jump from `from` in which these bits of one station's masks turn over. */
static void add_jump(TaktSpace *self, guint from, guint station, guint64 finished, guint64 broken,
                     double rate)
{
    TaktNetState state;
    takt_space_state(self, from, &state);
    state.finished[station] ^= finished;
    state.broken[station] ^= broken;
    make_instant_moves(self->net, &state);
    TaktJump jump = {.from = from, .to = number_state(self, &state), .rate = rate / self->fastest};
    g_array_append_val(self->jumps, jump);
}

static void add_jumps(TaktSpace *self, guint from)
{
    TaktNetState state;
    takt_space_state(self, from, &state);
    for (guint i = 0; i < self->net->n_nodes; i++) {
        const TaktNetNode *node = &self->net->nodes[i];
        gint64 held = node->rate > 0 ? takt_net_held(self->net, state.left, i) : 0;
        for (guint64 item = 1; held > 0; held--, item <<= 1) {
            if (state.broken[i] & item) {
                add_jump(self, from, i, 0, item, node->repair);
            } else if (!(state.finished[i] & item)) {
                add_jump(self, from, i, item, 0, node->rate);
                if (node->failure > 0)
                    add_jump(self, from, i, 0, item, node->failure);
            }
        }
    }
}

static gboolean explore(TaktSpace *self, const TaktRun *run, GError **error)
{
    TaktNetState empty = {0};
    takt_net_run_ahead(self->net, empty.left);
    number_state(self, &empty);
    for (guint i = 0; i < self->n_states; i++) {
        if (i % STATES_PER_CHECK == 0 && !takt_run_continues(run, error))
            return FALSE;
        add_jumps(self, i);
        if (self->n_states > MAX_STATES || self->jumps->len > MAX_JUMPS ||
            self->keys->len > MAX_KEY_WORDS)
            return takt_fail(error, TAKT_ERROR_LIMIT,
                             _("the Markov chain has over %u states, and with their transitions "
                               "that is more than fits in memory; use the method “recurrence”"),
                             self->n_states - 1);
    }
    return TRUE;
}

TaktSpace *takt_space_explore(const TaktNet *net, const TaktRun *run, GError **error)
{
    g_autoptr(TaktSpace) self = g_new0(TaktSpace, 1);
    g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(TaktJump));
    self->net = net;
    self->keys = g_array_new(FALSE, FALSE, sizeof(guint64));
    self->jumps = jumps;
    lay_out(self);
    if (!explore(self, run, error))
        return NULL;
    self->jumps = NULL;
    g_clear_pointer(&self->table, g_free);
    self->chain = takt_chain_new(self->n_states, (gpointer)jumps->data, jumps->len, NULL);
    return g_steal_pointer(&self);
}

void takt_space_free(TaktSpace *space)
{
    g_clear_pointer(&space->chain, takt_chain_free);
    g_array_unref(space->keys);
    g_free(space->layouts);
    g_free(space->table);
    g_free(space);
}

TaktChain *takt_space_chain(const TaktSpace *space)
{
    return space->chain;
}

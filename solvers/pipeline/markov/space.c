/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/space.h"

#include "solvers/numerics/sampling/seed.h"

#include <glib/gi18n.h>

/* Some room over the limit, so that a chain which the estimate let in is seldom turned away. */
#define MAX_STATES (TAKT_MARKOV_MAX_STATES + TAKT_MARKOV_MAX_STATES / 4)
#define MAX_JUMPS 10000000
#define MAX_KEY_WORDS 12000000
#define STATES_PER_CHECK 256

struct TaktSpace {
    guint n_states;
    GArray *words;  /* of guint64: all keys, one after the other */
    GArray *starts; /* of guint: where each key begins, and where the last ends */
    guint *table;   /* open addressing: a state's number + 1, or 0 */
    guint table_size;
    GArray *jumps;
    TaktChain *chain;
};

TaktKey takt_space_key(const TaktSpace *space, guint state)
{
    const guint *start = &g_array_index(space->starts, guint, state);
    return (TaktKey){&g_array_index(space->words, guint64, start[0]), start[1] - start[0]};
}

static gboolean is_same_key(TaktKey a, TaktKey b)
{
    return a.n_words == b.n_words && memcmp(a.words, b.words, a.n_words * sizeof *a.words) == 0;
}

/* The cell that holds `key`, or the empty one where it belongs. */
static guint *find_cell(const TaktSpace *self, TaktKey key)
{
    guint64 hash = 0;
    for (guint i = 0; i < key.n_words; i++)
        hash = takt_seed_mix(hash, key.words[i]);
    for (;; hash++) {
        guint *cell = &self->table[hash & (self->table_size - 1)];
        if (!*cell || is_same_key(takt_space_key(self, *cell - 1), key))
            return cell;
    }
}

static void grow_table(TaktSpace *self)
{
    g_free(self->table);
    self->table_size = MAX(4 * self->table_size, 256);
    self->table = g_new0(guint, self->table_size);
    for (guint i = 0; i < self->n_states; i++)
        *find_cell(self, takt_space_key(self, i)) = i + 1;
}

guint takt_space_number(TaktSpace *space, TaktKey key)
{
    if (2 * space->n_states >= space->table_size)
        grow_table(space);
    guint *cell = find_cell(space, key);
    if (!*cell) {
        *cell = ++space->n_states;
        g_array_append_vals(space->words, key.words, key.n_words);
        g_array_append_val(space->starts, space->words->len);
    }
    return *cell - 1;
}

guint takt_space_find(const TaktSpace *space, TaktKey key)
{
    guint cell = *find_cell(space, key);
    return cell ? cell - 1 : TAKT_NO_STATE;
}

void takt_space_add_jump(TaktSpace *space, TaktJump jump)
{
    g_array_append_val(space->jumps, jump);
}

static gboolean check_size(const TaktSpace *self, GError **error)
{
    return (self->n_states <= MAX_STATES && self->jumps->len <= MAX_JUMPS &&
            self->words->len <= MAX_KEY_WORDS) ||
           takt_fail(error, TAKT_ERROR_LIMIT,
                     _("the Markov chain has over %u states, and with their transitions that is "
                       "more than fits in memory; use the method “simulation”"),
                     self->n_states - 1);
}

TaktSpace *takt_space_explore(TaktKey first, TaktExpandFunc expand, gpointer data,
                              const TaktRun *run, GError **error)
{
    g_return_val_if_fail(expand != NULL && run != NULL, NULL);

    g_autoptr(TaktSpace) self = g_new0(TaktSpace, 1);
    g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(TaktJump));
    self->words = g_array_new(FALSE, FALSE, sizeof(guint64));
    self->starts = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), 1);
    self->jumps = jumps;
    takt_space_number(self, first);
    for (guint i = 0; i < self->n_states; i++)
        if ((i % STATES_PER_CHECK == 0 && !takt_run_continues(run, error)) ||
            !expand(self, i, data, error) || !check_size(self, error))
            return NULL;
    self->jumps = NULL;
    self->chain = takt_chain_new(self->n_states, (gpointer)jumps->data, jumps->len, NULL);
    return g_steal_pointer(&self);
}

void takt_space_free(TaktSpace *space)
{
    g_clear_pointer(&space->chain, takt_chain_free);
    g_array_unref(space->words);
    g_array_unref(space->starts);
    g_free(space->table);
    g_free(space);
}

TaktChain *takt_space_chain(const TaktSpace *space)
{
    return space->chain;
}

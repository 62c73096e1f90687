/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists the states that can be reached from a first one, and the jumps between them. A state is
 * known here only by its key. */
#pragma once

#include "solvers/pipeline/markov/chain.h"

#define TAKT_MARKOV_MAX_STATES 1000000
#define TAKT_NO_STATE G_MAXUINT

typedef struct TaktSpace TaktSpace;

typedef struct {
    const guint64 *words;
    guint n_words;
} TaktKey;

/* Adds the jumps out of one state. */
typedef gboolean (*TaktExpandFunc)(TaktSpace *space, guint state, gpointer data, GError **error);

/* `first` is state 0. */
TaktSpace *takt_space_explore(TaktKey first, TaktExpandFunc expand, gpointer data,
                              const TaktRun *run, GError **error);
void takt_space_free(TaktSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktSpace, takt_space_free)

/* The state's number, which is the next if the state is new. */
guint takt_space_number(TaktSpace *space, TaktKey key);
void takt_space_add_jump(TaktSpace *space, TaktJump jump);

/* The state's number, or TAKT_NO_STATE. */
guint takt_space_find(const TaktSpace *space, TaktKey key);

/* It holds until another state is numbered. */
TaktKey takt_space_key(const TaktSpace *space, guint state);

/* The space owns it. */
TaktChain *takt_space_chain(const TaktSpace *space);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A continuous-time Markov chain as a sparse matrix, and its stationary distribution. */
#pragma once

#include "solvers/core/run.h"

typedef struct {
    guint from;
    guint to;
    double rate;
} TaktJump;

/* The jumps into state i are those from first[i] up to, not including, first[i + 1]. */
typedef struct {
    guint n_states;
    guint *first;
    guint *sources;
    double *rates;
    double *exits; /* the sum of each state's rates out */
} TaktChain;

#define TAKT_NO_JUMP G_MAXUINT

/* Adds up jumps between the same two states, and drops those from a state to itself. If `slots` is
 * given, it gets the index at which each jump went, or TAKT_NO_JUMP. */
TaktChain *takt_chain_new(guint n_states, const TaktJump *jumps, guint n_jumps, guint *slots);
void takt_chain_free(TaktChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktChain, takt_chain_free)

/* Brings `exits` up to date with `rates`. */
void takt_chain_sum_exits(TaktChain *chain);

/* The greatest distance in number between two states that a jump joins. Jumps to state 0 do not
 * count. */
guint takt_chain_bandwidth(const TaktChain *chain);

/* A state to which every other leads, which is 0 if that is one. G_MAXUINT if there is none. */
guint takt_chain_find_recurrent(const TaktChain *chain);

/* Writes the stationary distribution, up to a factor, in n_states × bandwidth² steps. */
void takt_chain_eliminate(const TaktChain *chain, guint bandwidth, double *chances);

/* The stationary distribution of a chain in which every state leads to every other. Free with
 * g_free. */
double *takt_chain_solve(TaktChain *chain, const TaktRun *run, GError **error);

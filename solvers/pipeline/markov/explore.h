/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists the states that a net can reach, and the jumps between them. Every state leads back to the
 * empty pipeline's, by finishing just the items up to some number. */
#pragma once

#include "solvers/pipeline/markov/chain.h"
#include "solvers/pipeline/markov/net.h"

/* Each array is by station. Bit k of a mask is about the k-th oldest item there. */
typedef struct {
    gint64 left[TAKT_MARKOV_MAX_STATIONS];      /* L; only differences count */
    guint64 finished[TAKT_MARKOV_MAX_STATIONS]; /* 0 where a station takes no time */
    guint64 broken[TAKT_MARKOV_MAX_STATIONS];
} TaktNetState;

typedef struct TaktSpace TaktSpace;

/* The net must outlive the space, and no station that takes time may hold 64 items. */
TaktSpace *takt_space_explore(const TaktNet *net, const TaktRun *run, GError **error);
void takt_space_free(TaktSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktSpace, takt_space_free)

/* The space owns it. Its rates are in units of the fastest station's. */
TaktChain *takt_space_chain(const TaktSpace *space);

void takt_space_state(const TaktSpace *space, guint index, TaktNetState *state);

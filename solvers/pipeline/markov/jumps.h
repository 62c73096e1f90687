/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The jumps out of a state: a service ends, or a worker fails or is repaired, and then all happens
 * that takes no time. A vanishing state has only its draws, at a rate that has no meaning. */
#pragma once

#include "solvers/pipeline/markov/state.h"

typedef struct TaktJumper TaktJumper;

/* `moves` are the TaktMoves that lead to `state`. `rate` is in the model's time unit. */
typedef void (*TaktJumpFunc)(TaktChainState *state, const GArray *moves, double rate,
                             gpointer data);

/* Unless it `tells_items_apart`, like workers make one jump between them. */
TaktJumper *takt_jumper_new(const TaktLayout *layout, gboolean tells_items_apart, TaktJumpFunc func,
                            gpointer data);
void takt_jumper_free(TaktJumper *jumper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktJumper, takt_jumper_free)

gboolean takt_jumper_list(TaktJumper *jumper, const TaktChainState *from, GError **error);

/* A state that the empty pipeline reaches in no time. */
TaktChainState *takt_jumper_first_state(const TaktLayout *layout, GError **error);

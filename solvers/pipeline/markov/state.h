/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the items of a layout are. They have no names: an item is a position in a queue. */
#pragma once

#include "solvers/pipeline/markov/layout.h"
#include "solvers/pipeline/markov/space.h"

typedef struct {
    guint queue;
    guint position; /* from 0, for the oldest */
} TaktPosition;

/* An item whose age matters beside those of other queues. */
typedef struct {
    TaktPosition at;
    gboolean is_new; /* it entered its link at this instant */
} TaktChainMark;

/* Bit k of a mask is about position k at work, in a station that keeps order. */
typedef struct {
    guint64 finished;
    guint64 broken;
    guint turn; /* among its outputs */
} TaktNodeState;

typedef struct {
    const TaktLayout *layout;
    guint *counts; /* by queue */
    TaktNodeState *nodes;
    /* Of TaktChainMark, the oldest first: the finished items of stations that compete, and then for
     * each merge those that wait for it. */
    GArray *marks;
    /* A long row of draws is broken into vanishing states, in which time stands still. Their
     * outcomes then meet again, where else they would multiply. */
    gboolean is_vanishing;
    guint releasing; /* the station that has just let an item go, or TAKT_NONE */
    GByteArray *key;
} TaktChainState;

/* An item goes to the back of another queue. */
typedef struct {
    TaktPosition from;
    guint to;
    guint link; /* that it is offered to or dropped from, or TAKT_NONE */
} TaktMove;

/* No item is anywhere. */
TaktChainState *takt_state_new(const TaktLayout *layout);
void takt_state_free(TaktChainState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktChainState, takt_state_free)

void takt_state_assign(TaktChainState *state, const TaktChainState *other);

/* The key holds until the state is packed again. */
TaktKey takt_state_pack(TaktChainState *state);
void takt_state_unpack(TaktChainState *state, TaktKey key);

void takt_state_move(TaktChainState *state, TaktMove move);

/* Makes an item the youngest of those with which it is compared. */
void takt_state_mark(TaktChainState *state, TaktPosition at);

/* Updates `at` for a move that ends at position `back`, and returns whether it is of that item. */
static inline gboolean takt_position_follow(TaktPosition *at, TaktMove move, guint back)
{
    if (at->queue != move.from.queue || at->position < move.from.position)
        return FALSE;
    if (at->position > move.from.position) {
        at->position--;
        return FALSE;
    }
    *at = (TaktPosition){move.to, back};
    return TRUE;
}

static inline guint takt_state_count(const TaktChainState *state, guint station, TaktOwnQueue which)
{
    return state->counts[takt_own_queue(station, which)];
}

/* The finished items of a station that wait for room. */
guint takt_state_count_lined_up(const TaktChainState *state, guint station);

/* The items in a station's own queues. */
guint takt_state_count_held(const TaktChainState *state, guint station);

/* The items in the links before it; at a join, those that will become one count once. */
guint takt_state_count_waiting(const TaktChainState *state, guint station);
gint64 takt_state_count_free_workers(const TaktChainState *state, guint station);

/* Whether the link has a free place, or a free worker behind it is still collecting. */
gboolean takt_state_has_room(const TaktChainState *state, guint link);

gint64 takt_state_sum(const TaktChainState *state, const gint8 *factors);

/* A credit of which the station needs a token for an item from `queue`, and finds none; or
 * TAKT_NONE. `queue` is TAKT_NONE at a source. */
guint takt_state_find_lacking_credit(const TaktChainState *state, guint station, guint queue);

/* The links that the first item in a line may take; it needs one of them, or at a fork all. */
const guint *takt_state_ways_out(const TaktChainState *state, guint line, guint *n_links);

/* deadlock.c: fails if some stations wait for each other for good. */
gboolean takt_state_check_deadlock(const TaktChainState *state, GError **error);

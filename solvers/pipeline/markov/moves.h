/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The moves that take no time: who may start, and who may leave. These are the rules that the
 * simulation follows too, stated anew so that each checks the other. */
#pragma once

#include "solvers/pipeline/markov/state.h"

/* A state while it changes. */
typedef struct {
    TaktChainState *state;
    GArray *moves; /* of TaktMove: how it got there */
} TaktInstant;

/* A way in which the first item of a queue can go on. */
typedef struct {
    guint to;   /* a queue of the same station, or an end; TAKT_NONE for links */
    guint link; /* TAKT_NONE for all of the station's */
    double chance;
} TaktChoice;

void takt_instant_move(TaktInstant *instant, TaktPosition from, guint to);

/* Starts one item, if the station can. */
gboolean takt_instant_start(TaktInstant *instant, guint station);

/* The item at this position at work is done. */
void takt_instant_finish(TaktInstant *instant, guint station, guint position);

/* These two append to `choices` the ways of the first item, and append none if it has to wait. */
void takt_instant_list_fates(const TaktInstant *instant, guint station, GArray *choices);

/* To drop an item, or to choose a link by its queue, is a decision. It needs `may_decide`. */
void takt_instant_list_ways(const TaktInstant *instant, guint line, gboolean may_decide,
                            GArray *choices);

void takt_instant_follow(TaktInstant *instant, guint queue, TaktChoice choice);

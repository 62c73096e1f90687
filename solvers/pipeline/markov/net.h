/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline as rules on counters. If station i has passed on L(i) items, the recurrence says that
 * it has started
 *
 *   S(i) = min(L(i) + workers, L(p) for each predecessor, L(q) + tokens for each credit q → i)
 *
 * and that its oldest item, once finished, leaves if L(i) < L(j) + workers(j) + places for each
 * successor j with a finite buffer. Every rule thus has the form "below L(station) + slack". */
#pragma once

#include "model/evaluated/pipeline.h"

typedef struct {
    guint station;
    gint64 slack;
} TaktRule;

typedef struct {
    double rate;    /* of one worker; 0 for a station that takes no time */
    double failure; /* the rate while working; 0 if it never fails */
    double repair;
    gint64 workers;
    gint64 capacity;  /* the most items that the rules ever let it hold */
    GArray *to_start; /* of TaktRule */
    GArray *to_leave;
} TaktNetNode;

typedef struct {
    guint n_nodes;
    TaktNetNode *nodes; /* by station */
    gint64 *leads;
} TaktNet;

TaktNet *takt_net_new(const TaktPipeline *pipeline);
void takt_net_free(TaktNet *net);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktNet, takt_net_free)

/* Whether no station can get any number of items ahead of another. */
gboolean takt_net_check_closed(const TaktNet *net, const TaktPipeline *pipeline, GError **error);

/* The most that L(a) − L(b) can be. */
static inline gint64 takt_net_lead(const TaktNet *net, guint a, guint b)
{
    return net->leads[a * net->n_nodes + b];
}

/* S(i) − L(i), given every L. */
gint64 takt_net_held(const TaktNet *net, const gint64 *left, guint station);
gboolean takt_net_has_room(const TaktNet *net, const gint64 *left, guint station);

/* Given L of the stations that take time, sets that of the others: as far on as it can be. */
void takt_net_run_ahead(const TaktNet *net, gint64 *left);

/* An estimate of log₁₀ of the number of states, made without listing them. */
double takt_net_magnitude(const TaktNet *net);

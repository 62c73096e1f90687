/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline as queues: every place where an item can be is one, and a state counts the items in
 * each. Private to this folder, and called for every jump, so the functions here and in state.h do
 * not check their arguments. */
#pragma once

#include "solvers/pipeline/markov/conditions.h"

#define TAKT_NONE G_MAXUINT

/* For unbounded workers and places: more than there can be items, yet safe to add to. */
#define TAKT_ENDLESS ((gint64)1 << 42)

/* A station's own queues. Those that are bound for one link by chance are with the links. */
typedef enum {
    TAKT_AT_WORK,   /* where order is kept, all from the oldest unfinished item on */
    TAKT_AT_REPAIR, /* where it is not */
    TAKT_AT_READY,  /* finished, but it is not yet drawn whether they are scrap, or where they go */
    TAKT_AT_EXIT,   /* they wait for room in the links that the station's rule names */
    TAKT_N_OWN_QUEUES,
} TaktOwnQueue;

/* Where items come from and go to. These are numbered after the queues. */
typedef enum {
    TAKT_END_NEW,
    TAKT_END_JOINED,
    TAKT_END_FINISHED,
    TAKT_END_SCRAPPED,
    TAKT_END_DROPPED,
    TAKT_N_ENDS,
} TaktEnd;

typedef struct {
    guint station;       /* that holds its items, or that they wait for */
    gboolean is_own;     /* to that station; else it is a link's, or an end */
    gboolean is_endless; /* nothing in the model limits it */
} TaktChainQueue;

typedef struct {
    const TaktStation *station;
    TaktRates rates;
    gint64 workers;
    const guint *inputs; /* links */
    const guint *outputs;
    guint n_inputs;
    guint n_outputs;
    guint *lines; /* the queues in which its items wait for room */
    guint n_lines;
    gboolean is_arrivals;
    gboolean overtakes;
    gboolean keeps_order;  /* among several items at work */
    gboolean takes_tokens; /* of some credit */
    gboolean orders_input; /* it matters which item has waited longest for it */
    gboolean competes;     /* it matters since when its items have been blocked */
} TaktChainNode;

typedef struct {
    const TaktPipeline *pipeline;
    gboolean routes; /* items take different ways, or are lost */
    gboolean has_copies;
    double shortest; /* of the mean services above 0 */
    double longest;  /* of those and the repairs */
    TaktChainNode *nodes;
    guint n_queues;
    TaktChainQueue *queues; /* and the ends */
    /* By link. Unbounded links into a merge share a queue, where that changes nothing. */
    guint *queue_of;
    /* Sums over a state's counts are given by a factor for each queue. */
    gint8 *tokens_out; /* by credit: those that are taken */
    gint8 *passed;     /* by station, unless it routes: its departures less station 0's */
} TaktLayout;

/* The pipeline has passed takt_markov_check(), and must outlive the layout. */
TaktLayout *takt_layout_new(const TaktPipeline *pipeline, GError **error);
void takt_layout_free(TaktLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktLayout, takt_layout_free)

static inline guint takt_own_queue(guint station, TaktOwnQueue which)
{
    return station * TAKT_N_OWN_QUEUES + which;
}

/* Of the items that chance has sent to a link, and that their station still holds. */
static inline guint takt_bound_queue(const TaktLayout *layout, guint link)
{
    return takt_own_queue(layout->pipeline->n_stations, 0) + link;
}

/* Of the items in a link. It stays empty if the link shares another's: see `queue_of`. */
static inline guint takt_link_queue(const TaktLayout *layout, guint link)
{
    return takt_bound_queue(layout, layout->pipeline->n_links) + link;
}

static inline guint takt_end(const TaktLayout *layout, TaktEnd end)
{
    return layout->n_queues + end;
}

static inline gint64 takt_places(const TaktLink *link)
{
    return link->buffer == TAKT_UNBOUNDED ? TAKT_ENDLESS : link->buffer;
}

static inline gint8 *takt_factors(const TaktLayout *layout, gint8 *table, guint row)
{
    return table + (gsize)row * layout->n_queues;
}

/* credits.c: fills in `tokens_out` and `passed`. */
gboolean takt_layout_count_tokens(TaktLayout *layout, GError **error);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The state of one replication. Private to this folder, and called for every event, so the
 * functions here do not check their arguments.
 *
 * Items move between nodes over arcs. A station is a node and a link an arc, but a link that bears
 * its own overhead has a node for each place, with arcs between them. */
#pragma once

#include "solvers/numerics/events/pool.h"
#include "solvers/numerics/events/ring.h"
#include "solvers/numerics/events/sharing.h"
#include "solvers/numerics/sampling/single-sampler.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/simulation/simulator.h"

/* For unbounded workers and places: more than there can be items, yet safe to add to. */
#define TAKT_PLENTY ((gint64)1 << 42)

#define TAKT_SERVICE_BLOCK 32

typedef struct TaktSimNode TaktSimNode;
typedef struct TaktSimArc TaktSimArc;
typedef struct TaktPart TaktPart;
typedef struct TaktWorker TaktWorker;

/* It counts once, when the last of its parts is gone. */
typedef struct {
    TaktPart *gathered; /* its parts that wait for their fellows at a join of copies */
    guint64 number;     /* from 1 */
    double born;        /* infinite until then */
    double left;        /* when a part last left the pipeline */
    guint n_parts;
    guint n_gathered;
    gboolean counted; /* it is lost, or lives on in an item that it was joined into */
    gboolean lost;
    guint64 tokens[]; /* a bit for each that it holds */
} TaktItem;

/* One copy of an item, in a queue or with a worker. */
struct TaktPart {
    TaktPart *next;
    TaktItem *item;
    TaktSimArc *arc; /* by which it came */
    double entered;  /* that arc's link */
};

typedef enum {
    TAKT_FATE_PASS, /* to links */
    TAKT_FATE_EXIT,
    TAKT_FATE_SCRAP,
} TaktFate;

/* Workers are made when they are first needed. Each arrival that waits outside has one too. */
struct TaktWorker {
    TaktWorker *next; /* in the one list that it is in */
    TaktSimNode *node;
    TaktPart *part;
    TaktSimArc *target; /* chosen by chance, or NULL */
    double *path;       /* the critical path to its start */
    double work;
    double repairs; /* the part of the work that is repair */
    double start;
    double finish;
    guint id;
    TaktFate fate;
    gboolean finished;
};

/* First in, first out. `tail` has no meaning without a `head`. */
typedef struct {
    TaktPart *head;
    TaktPart *tail;
} TaktPartList;

typedef struct {
    TaktWorker *head;
    TaktWorker *tail;
} TaktWorkerList;

#define takt_list_push(list, member)                                                               \
    G_STMT_START                                                                                   \
    {                                                                                              \
        (member)->next = NULL;                                                                     \
        if ((list)->head)                                                                          \
            (list)->tail->next = (member);                                                         \
        else                                                                                       \
            (list)->head = (member);                                                               \
        (list)->tail = (member);                                                                   \
    }                                                                                              \
    G_STMT_END

/* One of the model's links, whatever arcs it is made of. */
typedef struct {
    gint64 count;      /* items in it */
    gint64 in_transit; /* of those, the ones in places that are nodes */
    TaktSimArc *last;
    double offered;
    double dropped;
    double occupancy; /* since `since` */
    double since;
    double area;     /* occupancy × time */
    double greatest; /* of the occupancies that lasted any time */
} TaktSimLink;

struct TaktSimArc {
    TaktSimNode *from;
    TaktSimNode *to;
    TaktSimLink *link;
    TaktPartList queue;
    gint64 length; /* with the parts that are gathered, and those that a free worker holds */
    gint64 places;
    TaktWorkerList blocked; /* overtaking workers whose items take this arc by chance */
    TaktWhenFull when_full;
    double chance;
};

typedef struct {
    gint64 tokens;
    TaktSimNode *from;
    TaktSimNode *to;
    TaktCreditRule rule;
} TaktSimCredit;

typedef struct {
    gint64 idle;      /* servers */
    TaktRing waiting; /* of TaktWorker pointers */
    gboolean shares;
    TaktSharing sharing;
    double used_before; /* of the shared servers' time, what is not measured */
} TaktSimResource;

/* The items that some of a group's sources have begun, and others not yet. */
typedef struct {
    guint n_sources;
    guint64 n_passed;
    TaktRing items; /* of TaktSharedItem */
} TaktSourceGroup;

typedef struct {
    TaktItem *item;
    guint n_to_come;
} TaktSharedItem;

typedef struct {
    TaktSingleSampler sampler;
    double services[TAKT_SERVICE_BLOCK];
    double times[TAKT_SERVICE_BLOCK];
    double repairs[TAKT_SERVICE_BLOCK];
} TaktServiceTimes;

struct TaktSimNode {
    gint64 free;      /* workers */
    gint64 n_held;    /* items with its workers */
    gint64 n_working; /* of those; the others are finished, or wait for a resource */
    gint64 n_finished;
    gint64 overflow; /* at a merge: parts beyond their arcs' places, which free workers hold */
    guint64 n_started;
    TaktWorkerList idle;
    TaktWorkerList running; /* in order of start, unless it overtakes */
    TaktWorkerList leaving;
    guint n_inputs;
    guint n_outputs;
    TaktSimArc **inputs;
    TaktSimArc **outputs;
    TaktInputs input_rule;
    TaktOutputs output_rule;
    gboolean overtakes;
    gboolean is_arrivals;
    gboolean is_pending;
    gboolean is_deferred;
    const TaktStation *station; /* NULL for a place */
    TaktServiceTimes *times;
    double place_time;
    TaktSimResource *resource; /* or NULL */
    TaktStationSums gauge;
    double gauged;         /* the time up to which that is summed */
    GPtrArray *takes;      /* the TaktSimCredits whose tokens it needs, or NULL */
    GPtrArray *returns;    /* those whose tokens may come back when an item leaves it, or NULL */
    GPtrArray *neighbours; /* all nodes that a departure could set going; NULL without resources */
    TaktSourceGroup *group;
    guint turn;
    guint index;
    guint rank; /* of its station, in the graph's order */
    guint64 routing_stream;
    guint64 scrap_stream;
};

typedef enum {
    TAKT_PHASE_WARM_UP,
    TAKT_PHASE_MEASURING,
    TAKT_PHASE_OVER,
} TaktPhase;

/* What is measured of the whole pipeline. */
typedef struct {
    TaktPhase phase;
    double opened;     /* when the warm-up ended */
    double parts_from; /* when the stations' and links' gauges were last cleared */
    guint64 n_out;     /* finished or lost, in the whole run */
    guint64 n_finished;
    double first; /* finishing times */
    double last;
    double work;         /* the computation stations' times */
    guint n_backlogs;    /* how many of the two looks at the queues have been taken */
    gboolean is_closing; /* measuring ends with the next item out */
    /* Since the warm-up. */
    double measured;
    double latencies;
    double on_time;
    /* Since `parts_from`. */
    double produced;
    double lost;
    double lifetimes;
} TaktTotals;

typedef struct TaktSpanWriter TaktSpanWriter;

typedef struct {
    const TaktSimulationSetup *setup;
    const TaktPipeline *pipeline;
    TaktMeasuring measuring;
    double *numbers;
    double now;
    TaktEventQueue events;
    guint32 n_scheduled; /* ranks events, so that simultaneous ones keep their order */
    guint n_nodes;
    TaktSimNode *nodes; /* the stations in their order, then the places */
    TaktSimArc *arcs;
    TaktSimArc **ends; /* the nodes' inputs and outputs */
    TaktSimLink *links;
    TaktSimCredit *credits;
    TaktSimResource *resources;
    TaktSourceGroup *groups;
    TaktServiceTimes *times;
    GPtrArray *workers; /* by id */
    TaktPool worker_pool;
    TaktPool items;
    TaktPool parts;
    guint64 n_numbered;
    guint64 source_limit;        /* items from each source */
    TaktRing pending;            /* of node pointers: those to update before the next event */
    GPtrArray *deferred;         /* nodes with a decision that waits for the rest of this instant */
    const TaktSimNode *orphaned; /* a join whose missing copy can no longer come, or NULL */
    TaktPool paths;              /* each has the time spent at each station */
    double *path;                /* to the present event; NULL when not tracing */
    double *last_path;           /* to the latest finished item */
    TaktTotals totals;
    TaktSpanWriter *spans; /* or NULL */
} TaktSimulator;

static inline void takt_node_mark_pending(TaktSimulator *self, TaktSimNode *node)
{
    if (node->is_pending)
        return;
    node->is_pending = TRUE;
    *(TaktSimNode **)takt_ring_push(&self->pending) = node;
}

/* A free place, or a free worker behind the arc that is still collecting. */
static inline gboolean takt_arc_has_room(const TaktSimArc *arc)
{
    const TaktSimNode *to = arc->to;
    if (to->input_rule == TAKT_INPUTS_ANY)
        return arc->length < arc->places || to->overflow < to->free;
    return arc->length < arc->places + to->free;
}

static inline void takt_arc_change_length(TaktSimArc *arc, gint64 by)
{
    if (arc->to->input_rule == TAKT_INPUTS_ANY)
        arc->to->overflow += MAX(arc->length + by, arc->places) - MAX(arc->length, arc->places);
    arc->length += by;
}

/* The items in the links before a node; at a join, those that will become one count once. */
static inline gint64 takt_node_queued(const TaktSimNode *node)
{
    if (node->is_arrivals)
        return node->n_finished;
    gint64 queued = 0;
    for (guint i = 0; i < node->n_inputs; i++) {
        gint64 count = node->inputs[i]->link->count;
        queued = node->input_rule == TAKT_INPUTS_ANY ? queued + count : MAX(queued, count);
    }
    return queued;
}

/* network.c */
void takt_network_build(TaktSimulator *self);
void takt_network_clear(TaktSimulator *self);

/* items.c. A function that takes a part frees it. */
TaktPart *takt_item_begin(TaktSimulator *self, TaktSimNode *source);
void takt_item_exit(TaktSimulator *self, TaktPart *part);
void takt_item_lose(TaktSimulator *self, TaktPart *part);

/* Makes one part of a list of them. Parts of different items make a new item. */
TaktPart *takt_item_join(TaktSimulator *self, TaktPart *parts);

/* Keeps a part that has entered an arc before a join of copies until its fellows have too. */
void takt_item_gather(TaktSimulator *self, TaktPart *part);

/* tokens.c. A NULL `item` is one that holds no tokens. */
gboolean takt_tokens_are_available(const TaktSimNode *node, const TaktItem *item);
void takt_tokens_take(TaktSimNode *node, TaktItem *item);

/* The item leaves `node` by these arcs, if any. */
void takt_tokens_pass(TaktSimulator *self, TaktSimNode *node, TaktItem *item,
                      TaktSimArc *const *arcs, guint n_arcs);
void takt_tokens_give_back_all(TaktSimulator *self, TaktItem *item);

/* intake.c: starts as many items as the node can. */
void takt_node_take_in(TaktSimulator *self, TaktSimNode *node);

/* work.c */
void takt_work_request(TaktSimulator *self, TaktWorker *worker);
void takt_work_handle(TaktSimulator *self, TaktEvent event);

/* handover.c: puts a finished worker in line to leave; lets go of as many items as the node can. */
void takt_handover_prepare(TaktSimulator *self, TaktWorker *worker);
void takt_node_hand_over(TaktSimulator *self, TaktSimNode *node);

/* Whether nothing else is left to happen at this instant. */
static inline gboolean takt_simulator_is_quiet(const TaktSimulator *self)
{
    return self->pending.length == 0 &&
           (self->events.length == 0 ||
            self->events.heap[0].time > self->now + self->setup->instant);
}

/* deadlock.c: fails if some nodes wait for each other for good. */
gboolean takt_deadlock_check(const TaktSimulator *self, GError **error);

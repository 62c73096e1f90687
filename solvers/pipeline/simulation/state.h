/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The state of one replication. Private to this folder.
 *
 * Items move between nodes over arcs. A station is a node and a link an arc, but a link that bears
 * its own overhead has a node for each place, with arcs between them. */
#pragma once

#include "solvers/numerics/events/pool.h"
#include "solvers/numerics/events/ring.h"
#include "solvers/numerics/events/sharing.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/simulation/service-times.h"
#include "solvers/pipeline/simulation/simulator.h"

/* For unbounded workers and places: more than there can be items, yet safe to add to. */
#define TAKT_PLENTY ((gint64)1 << 42)

typedef struct TaktSimNode TaktSimNode;
typedef struct TaktSimArc TaktSimArc;
typedef struct TaktPart TaktPart;
typedef struct TaktWorker TaktWorker;

/* It counts once, when the last of its parts is gone. */
typedef struct {
    TaktPart *gathered; /* its parts that wait for their fellows at a join of copies */
    guint64 number;     /* from 1 */
    double born;        /* infinite until then */
    double left;        /* when a part last left the pipeline; negative until one has */
    guint item_class;   /* of that part */
    guint source;       /* the first node of those that make it */
    guint n_parts;
    guint n_gathered;
    guint weight;     /* how many of its source's items it stands for */
    gboolean counted; /* it is lost, or lives on in an item that it was joined into */
    gboolean lost;
    guint64 tokens[]; /* a bit for each that it holds */
} TaktItem;

/* One copy of an item, in a queue or with a worker. */
struct TaktPart {
    TaktPart *next;
    TaktItem *item;
    TaktSimArc *arc;  /* by which it came */
    double entered;   /* that arc's link */
    double born;      /* that of the oldest part that was joined into it */
    guint item_class; /* 0 if there are none */
};

typedef enum {
    TAKT_FATE_PASS, /* to links */
    TAKT_FATE_EXIT,
    TAKT_FATE_SCRAP,
} TaktFate;

typedef enum {
    TAKT_WORKER_IDLE,
    TAKT_WORKER_WAITING, /* for a resource */
    TAKT_WORKER_SETTING_UP,
    TAKT_WORKER_WORKING,
    TAKT_WORKER_FINISHED,
    TAKT_N_WORKER_STATES,
} TaktWorkerState;

/* What a worker has to know where its work can be interrupted. */
typedef struct {
    double remaining; /* of its set-up or work at a speed of 1, as of `resumed` */
    double resumed;
    double due;                         /* its next event, if it is running */
    double uptime;                      /* as of `resumed`, where that passes only during work */
    double failed;                      /* when it last did */
    double spent[TAKT_N_WORKER_STATES]; /* running, in this service */
    guint32 rank;                       /* of that event; any other is stale */
    guint last_class;                   /* TAKT_NO_CLASS before its first item */
    gboolean is_running;
    gboolean fails_first; /* that event is a failure */
    gboolean is_down;
    gboolean asks_again; /* its turn at the resource came while it was down */
    gboolean has_repairer;
} TaktProgress;

/* Workers are made when they are first needed. Each arrival that waits outside has one too. */
struct TaktWorker {
    TaktWorker *next; /* in the one list that it is in */
    TaktSimNode *node;
    TaktPart *parts;        /* those of its batch that have not left */
    TaktSimArc *target;     /* the one arc that the first of them takes, once that is chosen */
    double *path;           /* the critical path to its start */
    TaktProgress *progress; /* NULL unless its node has interruptions */
    double work;
    double repairs; /* the time down in this service */
    double start;
    double finish;
    guint64 service; /* its number at the node, from 0 */
    guint round;     /* of handing the first part over */
    guint id;
    TaktFate fate;
    TaktWorkerState state;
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
    TaktSimNode *to;
    double offered;
    double dropped;
    gint64 occupancy; /* since `since` */
    double since;
    double area;     /* occupancy × time */
    gint64 greatest; /* of the occupancies that lasted any time */
} TaktSimLink;

struct TaktSimArc {
    TaktSimNode *from;
    TaktSimNode *to;
    TaktSimLink *link;
    TaktPartList *queues; /* by level of priority */
    gint64 ready;         /* the parts in them, with those that a free worker has collected */
    gint64 length;        /* the same, and the parts that are gathered */
    gint64 places;
    TaktWorkerList blocked; /* overtaking workers whose items take this arc by chance */
    TaktWhenFull when_full;
    const TaktLink *model;
    TaktRate produce;
    TaktRate consume;
};

typedef struct {
    gint64 tokens;
    guint64 n_takes; /* the phases of its rates */
    guint64 n_returns;
    TaktSimNode *from;
    TaktSimNode *to;
    const TaktCredit *model;
    TaktCreditRule rule;
} TaktSimCredit;

typedef struct {
    TaktWorker *worker;
    gboolean is_repair;
} TaktRequest;

typedef struct {
    gint64 servers;
    gint64 in_use;
    TaktRing requests; /* of TaktRequest */
    double used;       /* server time, up to `since` */
    double since;
    gboolean shares;
    TaktSharing sharing;
    double used_before; /* the server time that is not measured */
} TaktSimResource;

/* Of a station with general breakdowns, set-ups or a calendar. */
typedef struct {
    GPtrArray *workers;
    TaktSimResource *repairer;    /* or NULL */
    const TaktCalendar *calendar; /* or NULL */
    guint64 n_steps;              /* of the calendar, that have begun */
    double step_end;              /* within its cycle */
    double speed;
    gint64 n_down[TAKT_N_WORKER_STATES];
    gint64 n_setting_up; /* and not down */
    guint64 looked_at;   /* the simulator's `n_moves` when nothing kept the node from moving */
    TaktDraws uptimes;
    TaktDraws downtimes;
    TaktDraws setups;
} TaktInterruptions;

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

/* When a node's share of an iteration was done, within the time that is measured. */
typedef struct {
    guint64 n_services; /* finished in the whole run */
    double count;
    double first;
    double last;
} TaktIterations;

typedef struct {
    TaktSimNode *head;
    TaktSimNode *tail;
} TaktNodeList;

/* How a node's sums over time are kept. */
typedef enum {
    TAKT_GAUGING_PLAIN,
    TAKT_GAUGING_SPECIAL, /* of arrivals, a join, or work that can be interrupted */
    TAKT_GAUGING_NONE,
} TaktGauging;

struct TaktSimNode {
    TaktSimNode *next; /* among those pending */
    gint64 free;       /* workers that are idle and not down */
    gint64 n_busy;     /* workers with a service that is not finished */
    gint64 n_working;  /* of those, the ones that have begun it */
    gint64 n_finished; /* workers with items to hand over */
    gint64 n_held;     /* items with its workers */
    gint64 n_outside;  /* of those, the ones that have arrived and wait */
    gint64 n_waiting;  /* items in all the links before it */
    gint64 overflow;   /* at a merge: parts beyond their arcs' places, which free workers hold */
    guint64 n_started; /* services */
    guint64 n_made;    /* items, at a source */
    guint64 limit;     /* of a source's items, or another node's services */
    guint batch;
    TaktWorkerList idle;
    TaktWorkerList running; /* in order of start, if it keeps that */
    TaktWorkerList leaving;
    guint n_inputs;
    guint n_outputs;
    TaktSimArc **inputs;
    TaktSimArc **outputs;
    TaktInputs input_rule;
    TaktOutputs output_rule;
    gboolean overtakes;
    gboolean keeps_order; /* it has several workers, and does not overtake */
    gboolean joins;       /* it takes from each of several links */
    gboolean is_arrivals;
    gboolean computes;
    gboolean starts_plainly; /* these six are for shortcuts.c */
    gboolean leaves_plainly;
    gboolean has_ways;      /* not all its items go to its one link */
    gboolean has_extras;    /* it is arrivals, keeps order or returns tokens, or spans are wanted */
    TaktSimArc *only_input; /* NULL at a source or a merge */
    TaktSimArc *first_output; /* or NULL */
    gboolean is_pending;
    gboolean is_deferred;
    gboolean is_flushing;       /* no more items will come, so a batch starts with what there is */
    gboolean has_flushed;       /* it has been given the time to, since its last start */
    const TaktStation *station; /* NULL for a place */
    TaktServiceTimes *times;
    TaktInterruptions *interruptions; /* or NULL */
    TaktSimArc **owed; /* room for the arcs of one round; NULL if each gets one item */
    double timer;      /* when its batch times out, or infinity */
    TaktIterations iterations;
    double place_time;
    TaktSimResource *resource; /* or NULL */
    TaktGauging gauging;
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
    double next_chance; /* drawn ahead from that, so that the way is known sooner */
    guint64 scrap_stream;
    guint64 class_stream;
};

typedef enum {
    TAKT_PHASE_WARM_UP,
    TAKT_PHASE_MEASURING,
    TAKT_PHASE_OVER,
} TaktPhase;

/* What is measured of the whole pipeline. */
typedef struct {
    TaktPhase phase;
    double opened;       /* when the warm-up ended */
    double closed;       /* when measuring ended, once it has */
    double parts_from;   /* when the stations' and links' gauges were last cleared */
    guint64 n_out;       /* finished or lost, in the whole run */
    guint64 n_gone;      /* the sources' items that those stand for, and those that were used up */
    guint64 done_before; /* how far the run had come when the warm-up ended */
    guint64 n_finished;
    double first; /* finishing times */
    double last;
    double work;            /* the computation stations' times */
    guint n_backlogs;       /* how many of the two looks at the queues have been taken */
    gboolean is_closing;    /* measuring ends with the next item out */
    gboolean is_last_round; /* it ends with this round */
    double n_rounds;        /* since it began */
    /* Since the warm-up. */
    double measured;
    double latencies;
    double on_time;
    /* Since `parts_from`. */
    double produced;
    double lost;
    double lifetimes;
    double weighted; /* the same, with each item's weight */
} TaktTotals;

typedef struct {
    double count;
    double latencies;
    double on_time;
    TaktHistogram *histogram; /* or NULL */
} TaktClassTotals;

/* An event's subject is its kind in the top bits, and a number. */
typedef enum {
    TAKT_EVENT_FINISH,   /* a worker's */
    TAKT_EVENT_PROGRESS, /* a worker's that can be interrupted */
    TAKT_EVENT_FAILURE,  /* a worker's, by the clock */
    TAKT_EVENT_REPAIRED, /* a worker's */
    TAKT_EVENT_SHARING,  /* a resource's */
    TAKT_EVENT_TIMEOUT,  /* a node's */
    TAKT_EVENT_STEP,     /* of a node's calendar */
} TaktEventKind;

#define TAKT_EVENT_KIND_SHIFT 29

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
    guint64 n_moves; /* starts, finishes, departures and timeouts */
    TaktPartList *queues;
    TaktClassTotals *classes;
    TaktNodeList pending;        /* those to update before the next event */
    GPtrArray *deferred;         /* nodes with a decision that waits for the rest of this instant */
    const TaktSimNode *orphaned; /* a join whose missing copy can no longer come, or NULL */
    TaktPool paths;              /* each has the time spent at each station */
    double *path;                /* to the present event; NULL when not tracing */
    gboolean path_is_lent;       /* to a worker that it set going */
    double *last_path;           /* to the latest finished item */
    TaktTotals totals;
    TaktSpanWriter *spans; /* or NULL */
} TaktSimulator;

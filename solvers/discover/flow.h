/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A log's spans, and what each step of the discovery learns about them. discover.c has the order of
 * the steps. Times are in the document's unit. */
#pragma once

#include "model/import/builder.h"
#include "model/log/log.h"

#include <math.h>

/* Fewer items than this show no buffers, arrivals or delays. */
#define TAKT_FEW_ITEMS 5

/* Through a loop. Later ones count as the last. */
#define TAKT_MAX_PASSES 12

/* Of the station that stands for them. It goes into the file, so it is not translated. */
#define TAKT_ARRIVALS_NAME "arrivals"

/* An item's stay at a station. */
typedef struct {
    double start, end; /* as logged */
    double taken;      /* its worker turned to it: `start`, less any changeover */
    double finish;     /* of the work; an estimate if it `is_held` */
    double
        working; /* if it `is_held`: until when it must have been at work, or it would have left */
    double cleared; /* from when it could leave, if there was room */
    double leave;   /* its worker was rid of it */
    double ready;   /* its last predecessor ended; -INFINITY if it has none */
    double free;    /* a worker was free for it; -INFINITY if one always was */
    guint item, station, worker;
    guint first_in, n_in; /* its hops */
    guint first_out;      /* or TAKT_LOG_NONE */
    guint pass;           /* how often its item had gone back; TAKT_LOG_NONE if that is unknown */
    gboolean is_held;     /* the work was done by `end`, but the log does not tell when */
} TaktLogVisit;

/* An item's step from one visit to the next. */
typedef struct {
    TaktLogVisit *from, *to;
    guint next_out; /* of `from`, or TAKT_LOG_NONE */
} TaktHop;

/* The stations that items came from, or went on to, all at once. With none it is the way in or out.
 */
typedef struct {
    guint count;
    guint preferred; /* how often it was taken while another was free too */
    guint by_pass[TAKT_MAX_PASSES];
    guint n_stations;
    guint stations[]; /* ascending */
} TaktWay;

typedef struct {
    guint from, to;
    GPtrArray *hops;
    double places;   /* or INFINITY */
    guint most;      /* items that waited at once */
    gboolean filled; /* it held the station before it up */
    double transit;  /* the mean time on the way, or 0 */
    gboolean transit_varies;
    gboolean is_back;
} TaktFlowLink;

typedef enum {
    TAKT_SPLIT_CHANCE,
    TAKT_SPLIT_TURNS,
    TAKT_SPLIT_FIRST_FREE,
} TaktSplit;

typedef struct {
    const char *name;
    guint n_read; /* these two are as the log has them */
    double mean_read;
    GPtrArray *visits; /* by start */
    double mean_stay;
    GPtrArray *ways_in, *ways_out; /* of TaktWay, the most frequent first */
    GPtrArray *links;              /* outgoing */
    double rank;                   /* the mean position in an item's route */
    TaktSplit split;
    gboolean routes_by_pass;
    guint capacity;     /* items at once */
    gboolean unbounded; /* no item had to wait for one of its own workers */
    guint batch;        /* 1 if it takes items singly */
    gboolean batch_varies;
    guint pool; /* or TAKT_LOG_NONE */
    gboolean overtakes;
    gboolean leaves_by_finish; /* of its blocked items, the one that finished first leaves first */
    double changeover;
    char *time;
    char *pass_times[TAKT_MAX_PASSES]; /* NULL where it is the same */
    double mean_work;
    guint n_held;
} TaktFlowStation;

/* Workers that several stations share. */
typedef struct {
    char *name;
    guint servers;
} TaktFlowPool;

typedef struct {
    TaktLogVisit *visits; /* by start */
    guint n_visits;
    double arrival;             /* at a store before the first station, or NAN */
    gboolean is_late, is_early; /* the log began after it did, or ended before it did */
    gboolean is_torn; /* one of its visits lacks its entry or its exit, so its route is unknown */
} TaktFlowItem;

typedef enum {
    TAKT_FEED_SATURATED,
    TAKT_FEED_CLOSED, /* saturated, but for a limit on the items inside */
    TAKT_FEED_ARRIVALS,
} TaktFeed;

/* What may be wrong with a log whose model misses it. */
typedef enum {
    TAKT_LOG_SOUND,
    TAKT_LOG_BLURRED, /* its clocks disagree */
    TAKT_LOG_LOSSY,   /* it missed some visits */
    TAKT_N_LOG_FLAWS
} TaktLogFlaw;

typedef struct {
    const TaktLog *log;
    double scale;   /* from the log's unit */
    gboolean plain; /* assume no forks, and no loop that can fill up */
    GArray *visits; /* by item and start */
    GArray *items;  /* by start */
    GArray *hops;
    guint n_stations;
    TaktFlowStation *stations;
    guint *order;         /* the stations, upstream first */
    GArray *sequence;     /* the same, as the document is to have them */
    gboolean is_line;     /* the model links them in that sequence, whatever the routes */
    GPtrArray *entrances; /* of TaktWay */
    GArray *pools;
    guint n_passes; /* 0 unless some way depends on the pass */
    double duration;
    double tolerance; /* moments that are this close coincide */
    TaktLogFlaw assumed;
    gboolean suspected[TAKT_N_LOG_FLAWS];
    double resolution; /* of the timestamps */
    TaktFeed feed;
    char *gap; /* between arrivals */
    double mean_gap;
    gboolean lacks_arrivals;   /* the log has some, but the model is not to */
    guint population;          /* of a closed flow */
    gboolean has_single_tasks; /* the model is to have the log's `opening` and `closing` */
    GPtrArray *notes;
    GPtrArray *doubts; /* sentences on what the model lacks, the weightiest first */
} TaktFlow;

static inline TaktLogVisit *takt_flow_visit(const TaktFlowStation *station, guint index)
{
    return station->visits->pdata[index];
}

static inline TaktHop *takt_flow_hop(const TaktFlow *flow, guint index)
{
    return index == TAKT_LOG_NONE ? NULL : &g_array_index(flow->hops, TaktHop, index);
}

static inline TaktFlowItem *takt_flow_item(const TaktFlow *flow, guint index)
{
    return &g_array_index(flow->items, TaktFlowItem, index);
}

static inline gboolean takt_flow_coincide(const TaktFlow *flow, double a, double b)
{
    return fabs(a - b) <= flow->tolerance;
}

/* flow.c. `kept` says of each of the log's stations whether it is one; some must have spans. */
TaktFlow *takt_flow_new(const TaktLog *log, const gboolean *kept, double scale, gboolean plain);
void takt_flow_free(TaktFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktFlow, takt_flow_free)
void takt_flow_note(TaktFlow *flow, const char *format, ...) G_GNUC_PRINTF(2, 3);
void takt_flow_doubt(TaktFlow *flow, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Notes `format`, whose one %s is the list of `names`, unless there are none. */
void takt_flow_note_names(TaktFlow *flow, const char *format, const GPtrArray *names);

/* NULL if items do not go that way. */
TaktFlowLink *takt_flow_link(const TaktFlow *flow, guint from, guint to);

/* strays.c: ids that are no items of the line, and readings of items that were only carried past.
 * `numbers` has each of the log's stations' number in the flow, or TAKT_LOG_NONE. */
void takt_flow_drop_strays(TaktFlow *flow, const guint *numbers);
void takt_flow_drop_passers(TaktFlow *flow);

/* pauses.c: takes nights and other long standstills out of the visits' times. */
void takt_flow_skip_pauses(TaktFlow *flow);

/* hops.c: which visit follows which. */
void takt_flow_find_hops(TaktFlow *flow);

/* ways.c: the stations' ways, links and order. */
void takt_flow_find_ways(TaktFlow *flow);
gboolean takt_way_has(const TaktWay *way, guint station);

/* workers.c: capacities, batches, pools and overtaking; the tolerance; and the visits' `free`. */
void takt_flow_find_workers(TaktFlow *flow);
void takt_flow_find_free(const TaktFlow *flow, TaktFlowStation *station);

/* order.c */
void takt_flow_find_order(const TaktFlow *flow, TaktFlowStation *station);

/* batches.c. A batch's visits stand together; this is the index after those from `first`. */
guint takt_flow_batch_end(const TaktFlow *flow, const TaktFlowStation *station, guint first);
void takt_flow_find_batch(const TaktFlow *flow, TaktFlowStation *station);
void takt_flow_free_batches(const TaktFlow *flow, TaktFlowStation *station);

/* pools.c */
void takt_flow_find_pools(TaktFlow *flow);

/* Of the visits of a pool's stations, by start. */
GPtrArray *takt_flow_pool_visits(const TaktFlow *flow, guint pool);

/* stores.c: by the names of the log's stations, and by what happens in one. */
gboolean takt_is_named_like_store(const GPtrArray *names, guint station);
gboolean takt_flow_acts_like_store(const TaktFlow *flow, const TaktFlowStation *station);

/* These need what they find of the stations downstream. splits.c: how a link is chosen. buffers.c:
 * the places of its links, and who was blocked. lags.c: the time from one item to the next. */
void takt_flow_find_split(const TaktFlow *flow, TaktFlowStation *station);
void takt_flow_find_buffers(const TaktFlow *flow, TaktFlowStation *station);
void takt_flow_find_changeover(const TaktFlow *flow, TaktFlowStation *station);

/* lags.c: the time on the way between stations. */
void takt_flow_find_transits(TaktFlow *flow);

/* work.c: the station's time, and its visits' `finish`. */
void takt_flow_find_work(const TaktFlow *flow, TaktFlowStation *station);

/* passes.c: loops whose chances change from one pass to the next. */
void takt_flow_find_passes(TaktFlow *flow);

/* How many items left the station in that pass. */
guint takt_flow_count_pass(const TaktFlowStation *station, guint pass);

/* feed.c: arrivals, or a first station that never starves. */
void takt_flow_find_feed(TaktFlow *flow);

/* remarks.c: notes on what the log shows and cannot show. */
void takt_flow_remark(TaktFlow *flow);
gboolean takt_flow_hides_work(const TaktFlowStation *station);

/* doubts.c */
void takt_flow_find_doubts(TaktFlow *flow);

/* listed.c: makes `names`, which outlive the flow, the whole of its sequence. Returns why the log
 * then is no run of the model, or NULL. */
char *takt_flow_keep_to_list(TaktFlow *flow, const char *const *names, gboolean has_arrivals);

/* workflow.c: a line of a workflow's processes, for when their order in time shows no graph. */
void takt_flow_line_up_workflow(TaktFlow *flow);

/* Of the sequence as it is. A workflow's stations keep their total work. */
void takt_flow_make_line(TaktFlow *flow);

/* write-links.c: whether the routes need a station without time. */
gboolean takt_flow_needs_helpers(const TaktFlow *flow);

/* write.c. `times`, unless NULL, has an expression for each station, in place of its own. */
TaktImport *takt_flow_write(const TaktFlow *flow, const char *time_unit, char *const *times,
                            GError **error);

/* A task of the whole run, as a station that takes all items at once. */
typedef struct {
    const char *id;
    double time;
    gboolean closes;
    gboolean is_rest; /* it stands for the log's `time_left_out` */
} TaktSingleTask;

/* observe.c: the figures of the run, for the import's `observed`. `singles` has TaktSingleTasks. */
void takt_flow_observe(const TaktFlow *flow, const char *const *ids, const GArray *singles,
                       TaktImport *import);

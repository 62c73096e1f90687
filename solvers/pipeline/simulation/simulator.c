/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An event is the end of a piece of work. After each, nodes let go of finished items and take in
 * new ones until none can. */
#include "solvers/pipeline/simulation/gauges.h"
#include "solvers/pipeline/simulation/spans.h"
#include "solvers/pipeline/simulation/watch.h"

#include <math.h>

#define EVENTS_PER_CHECK 4096
#define MAX_TRACED_STATIONS 256
#define MAX_TRACED_NUMBERS 4e6

static inline void update_node(TaktSimulator *self, TaktSimNode *node)
{
    if (node->n_finished > 0 && takt_shortcuts_unblock(self, node))
        return;
    if (node->n_finished > 0)
        takt_node_hand_over(self, node);
    if (node->starts_plainly)
        takt_shortcuts_take_in(self, node);
    else if (node->free > 0)
        takt_node_take_in(self, node);
    TaktInterruptions *own = node->interruptions;
    if (own && own->speed > 0 && (node->free > 0 || own->n_down[TAKT_WORKER_IDLE] == 0))
        own->looked_at = self->n_moves + 1;
}

static void handle(TaktSimulator *self, TaktEvent event)
{
    TaktEventKind kind = event.subject >> TAKT_EVENT_KIND_SHIFT;
    guint number = event.subject & ((1u << TAKT_EVENT_KIND_SHIFT) - 1);
    if (G_LIKELY(kind == TAKT_EVENT_FINISH)) {
        self->now = event.time;
        takt_work_finish(self, self->workers->pdata[number]);
    } else if (kind == TAKT_EVENT_SHARING) {
        takt_work_handle_sharing(self, &self->resources[number], event.time);
    } else if (kind != TAKT_EVENT_TIMEOUT) {
        takt_interruptions_handle(self, kind, number, event);
    } else if (self->nodes[number].timer == event.time) {
        self->now = event.time;
        self->nodes[number].timer = INFINITY;
        self->n_moves++;
        takt_node_mark_pending(self, &self->nodes[number]);
    }
}

static gboolean is_over(const TaktSimulator *self, double limit)
{
    if (self->events.length == 0 || self->events.heap[0].time > limit)
        return TRUE;
    TaktEventKind kind = self->events.heap[0].subject >> TAKT_EVENT_KIND_SHIFT;
    return (kind == TAKT_EVENT_FAILURE || kind == TAKT_EVENT_REPAIRED || kind == TAKT_EVENT_STEP) &&
           isinf(limit) && takt_run_watch_has_come_to_rest(self);
}

/* Downstream first, since its decision may make room. */
static TaktSimNode *take_deferred(TaktSimulator *self)
{
    TaktSimNode **nodes = (TaktSimNode **)self->deferred->pdata;
    guint last = 0;
    for (guint i = 1; i < self->deferred->len; i++)
        if (nodes[i]->rank > nodes[last]->rank)
            last = i;
    nodes[last]->is_deferred = FALSE;
    return g_ptr_array_remove_index_fast(self->deferred, last);
}

static void settle(TaktSimulator *self)
{
    for (;;) {
        while (self->pending.head) {
            TaktSimNode *node = self->pending.head;
            self->pending.head = node->next;
            node->is_pending = FALSE;
            update_node(self, node);
        }
        if (self->deferred->len == 0 || !takt_simulator_is_quiet(self))
            return;
        update_node(self, take_deferred(self));
    }
}

/* Handles the events up to and at `end`. */
static gboolean run_until(TaktSimulator *self, double end, TaktRunWatch *watch, GError **error)
{
    double limit = end + self->setup->instant;
    for (;;) {
        settle(self);
        if (G_UNLIKELY(self->orphaned))
            return takt_deadlock_check(self, error);
        if (G_UNLIKELY(takt_simulator_is_crowded(self)))
            return takt_deadlock_check(self, error) && takt_run_watch_fail_crowded(self, error);
        if (is_over(self, limit))
            break;
        guint until_check = EVENTS_PER_CHECK - 1 - watch->n_events % EVENTS_PER_CHECK;
        guint n_usual = self->deferred->len == 0 ? takt_shortcuts_run(self, limit, until_check) : 0;
        watch->n_events += n_usual;
        if (n_usual > 0)
            continue;
        if (++watch->n_events % EVENTS_PER_CHECK == 0 && !takt_run_watch_check(self, watch, error))
            return FALSE;
        handle(self, takt_event_queue_pop(&self->events));
    }
    if (isfinite(end))
        self->now = MAX(self->now, end);
    return TRUE;
}

static gboolean run_for_duration(TaktSimulator *self, TaktRunWatch *watch, GError **error)
{
    double warm_up = self->pipeline->warm_up, duration = self->pipeline->duration;
    const double stops[] = {MIN(warm_up, duration / 2), MAX(warm_up, duration / 2), duration};
    guint opening = warm_up <= duration / 2 ? 0 : 1;
    for (guint i = 0; i < G_N_ELEMENTS(stops); i++) {
        if (stops[i] > 0 && !run_until(self, stops[i], watch, error))
            return FALSE;
        if (i == opening)
            takt_gauges_open(self);
        else
            takt_gauges_note_backlog(self);
    }
    return TRUE;
}

/* When no more items come, the first station with part of a batch starts on that. */
static gboolean flush_batch(TaktSimulator *self)
{
    guint64 n_moves = self->n_moves;
    for (guint i = 0; i < self->pipeline->n_stations && self->n_moves == n_moves; i++) {
        TaktSimNode *node = &self->nodes[self->pipeline->order[i]];
        node->is_flushing = node->batch > 1 && node->n_inputs > 0 && takt_node_queued(node) > 0;
        if (node->is_flushing)
            update_node(self, node);
        /* It may be down or off shift just now. */
        if (node->is_flushing && node->interruptions && !node->has_flushed) {
            node->has_flushed = TRUE;
            node->interruptions->looked_at = 0;
            return TRUE;
        }
        node->is_flushing = FALSE;
    }
    return self->n_moves > n_moves;
}

static gboolean run_for_items(TaktSimulator *self, TaktRunWatch *watch, GError **error)
{
    if (self->measuring.warm_up == 0)
        takt_gauges_open(self);
    do {
        if (!run_until(self, INFINITY, watch, error))
            return FALSE;
    } while (self->setup->features & TAKT_FEATURE_BATCH && takt_deadlock_check(self, NULL) &&
             flush_batch(self));
    return TRUE;
}

static gboolean run(TaktSimulator *self, GError **error)
{
    TaktRunWatch watch = {0};
    for (guint i = 0; i < self->n_nodes; i++)
        takt_node_mark_pending(self, &self->nodes[i]);
    if (self->pipeline->duration > 0)
        return run_for_duration(self, &watch, error);
    return run_for_items(self, &watch, error);
}

static void clear_simulator(TaktSimulator *self)
{
    if (self->spans)
        takt_spans_finish(self);
    takt_network_clear(self);
    for (guint i = 0; i < self->pipeline->n_classes; i++)
        g_free(self->classes[i].histogram);
    g_free(self->classes);
    takt_event_queue_clear(&self->events);
    takt_pool_clear(&self->worker_pool);
    takt_pool_clear(&self->items);
    takt_pool_clear(&self->parts);
    takt_pool_clear(&self->paths);
    g_ptr_array_unref(self->workers);
    g_ptr_array_unref(self->deferred);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktSimulator, clear_simulator)

/* A small speed-up must leave every item on its way, and in its order at each merge. */
gboolean takt_simulator_has_critical_path(const TaktSimulationSetup *setup)
{
    g_return_val_if_fail(setup != NULL, FALSE);

    const TaktFeatures allowed =
        TAKT_FEATURE_RESOURCE | TAKT_FEATURE_DELAY | TAKT_FEATURE_OVERTAKING | TAKT_FEATURE_COPIES |
        TAKT_FEATURE_CHANCE | TAKT_FEATURE_TURNS | TAKT_FEATURE_SCRAP | TAKT_FEATURE_DURATION |
        TAKT_FEATURE_BATCH | TAKT_FEATURE_RATES | TAKT_FEATURE_CYCLE;
    return !(setup->features & ~allowed);
}

gboolean takt_simulator_can_trace(const TaktSimulationSetup *setup)
{
    g_return_val_if_fail(setup != NULL, FALSE);

    const TaktPipeline *pipeline = setup->pipeline;
    double at_work = (double)(takt_simulation_count_nodes(pipeline) - pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        at_work += (double)MIN(MIN(pipeline->stations[i].workers, pipeline->items),
                               TAKT_MAX_ITEMS_INSIDE / 16);
    return pipeline->n_stations <= MAX_TRACED_STATIONS &&
           at_work * pipeline->n_stations <= MAX_TRACED_NUMBERS;
}

gboolean takt_simulate(const TaktSimulationSetup *setup, const TaktMeasuring *measuring,
                       double *numbers, GError **error)
{
    g_return_val_if_fail(setup != NULL && measuring != NULL && numbers != NULL, FALSE);

    const TaktPipeline *pipeline = setup->pipeline;
    g_auto(TaktSimulator) self = {
        .setup = setup,
        .pipeline = pipeline,
        .measuring = *measuring,
        .numbers = numbers,
        .classes = g_new0(TaktClassTotals, pipeline->n_classes),
        .workers = g_ptr_array_new(),
        .deferred = g_ptr_array_new(),
        .worker_pool.record = sizeof(TaktWorker),
        .items.record = sizeof(TaktItem) + setup->n_token_words * sizeof(guint64),
        .parts.record = sizeof(TaktPart),
        .paths.record = (pipeline->n_stations + 1) * sizeof(double),
        .spans = measuring->run->on_span ? takt_span_writer_new(setup) : NULL,
    };
    takt_network_build(&self);
    for (guint i = 0; i < pipeline->n_stations; i++)
        takt_shortcuts_choose(&self, &self.nodes[i]);
    for (guint i = 0; measuring->latencies && i < pipeline->n_classes; i++)
        self.classes[i].histogram = takt_tally_new_histogram(pipeline);
    if (measuring->critical) {
        self.path = memset(takt_pool_take(&self.paths), 0, self.paths.record);
        self.last_path = memset(takt_pool_take(&self.paths), 0, self.paths.record);
    }
    if (!takt_run_continues(measuring->run, error) || !run(&self, error) ||
        !takt_deadlock_check(&self, error))
        return FALSE;
    takt_gauges_finish(&self);
    return TRUE;
}

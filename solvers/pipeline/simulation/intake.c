/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A free worker takes its next item, or batch of items. */
#include "solvers/pipeline/simulation/gauges.h"

#include <math.h>

static gboolean may_start(const TaktSimNode *node, const TaktItem *item, guint item_class)
{
    return !node->takes || node->is_arrivals || takt_tokens_are_available(node, item, item_class);
}

/* The first in order of priority. One that lacks a token lets those of other classes pass. */
static TaktPart *find_next(const TaktSimulator *self, const TaktSimArc *arc)
{
    gboolean passes = self->pipeline->n_classes > 1 && arc->to->input_rule != TAKT_INPUTS_COPIES;
    for (guint level = 0; arc->ready > 0 && level < self->setup->n_levels; level++) {
        guint refused = TAKT_NO_CLASS;
        for (TaktPart *part = arc->queues[level].head; part; part = part->next) {
            if (part->item_class != refused && may_start(arc->to, part->item, part->item_class))
                return part;
            if (!passes || !takt_tokens_are_available(arc->to, NULL, TAKT_NO_CLASS))
                return NULL;
            refused = part->item_class;
        }
    }
    return NULL;
}

static TaktPart *first_in(const TaktSimArc *arc)
{
    const TaktPartList *queue = arc->queues;
    while (!queue->head)
        queue++;
    return queue->head;
}

static TaktPart *take_from(const TaktSimulator *self, TaktSimArc *arc, TaktPart *part)
{
    takt_arc_remove(self, arc, part);
    part->next = NULL;
    takt_arc_change_length(arc, -1);
    if (arc->to->station)
        takt_link_change_count(arc->link, -1);
    return part;
}

static double share_now(const TaktSimulator *self, const TaktSimNode *node, guint item_class)
{
    return may_start(node, NULL, item_class)
               ? takt_source_share(self->pipeline, node->station, item_class)
               : 0;
}

/* By share, among the classes that have their tokens; TAKT_NO_CLASS if none has. */
static guint draw_class(const TaktSimulator *self, TaktSimNode *node)
{
    guint n_classes = self->pipeline->n_classes, chosen = TAKT_NO_CLASS;
    if (n_classes == 0)
        return may_start(node, NULL, 0) ? 0 : TAKT_NO_CLASS;
    double sum = 0;
    for (guint i = 0; i < n_classes; i++)
        sum += share_now(self, node, i);
    double drawn = sum > 0 ? sum * takt_stream_uniform(&node->class_stream) : 0;
    for (guint i = 0; i < n_classes && drawn > 0; i++) {
        double share = share_now(self, node, i);
        if (share > 0)
            chosen = i;
        drawn -= share;
    }
    return chosen;
}

static TaktPart *make_item(TaktSimulator *self, TaktSimNode *node)
{
    guint item_class = draw_class(self, node);
    if (item_class == TAKT_NO_CLASS)
        return NULL;
    takt_gauges_touch(self, node);
    return takt_item_begin(self, node, item_class);
}

static gboolean goes_before(const TaktSimulator *self, const TaktPart *part, const TaktPart *other)
{
    const guint *level_of = self->setup->level_of;
    if (level_of[part->item_class] != level_of[other->item_class])
        return level_of[part->item_class] < level_of[other->item_class];
    return takt_part_is_older(part, other);
}

static TaktPart *take_any(TaktSimulator *self, TaktSimNode *node)
{
    TaktPart *best = NULL;
    for (guint i = 0; i < node->n_inputs; i++) {
        TaktPart *part = find_next(self, node->inputs[i]);
        if (part && (!best || goes_before(self, part, best)))
            best = part;
    }
    if (!best)
        return NULL;
    TaktSimArc *arc = best->arc;
    takt_gauges_touch(self, node);
    take_from(self, arc, best);
    takt_gauges_note_occupancy(self, arc->link);
    if (arc->from->n_finished > 0)
        takt_node_mark_pending(self, arc->from);
    return best;
}

/* A phase that takes nothing from any link makes an item of its own. */
static TaktPart *take_all(TaktSimulator *self, TaktSimNode *node)
{
    TaktSimArc *leading = NULL;
    for (guint i = node->n_inputs; i-- > 0;) {
        gint64 need = takt_arc_need(node->inputs[i]);
        if (node->inputs[i]->ready < need)
            return NULL;
        if (need > 0)
            leading = node->inputs[i];
    }
    if (!leading)
        return make_item(self, node);
    TaktPart *first = find_next(self, leading), *last = first;
    if (!first)
        return NULL;
    takt_gauges_touch(self, node);
    take_from(self, leading, first);
    for (guint i = 0; i < node->n_inputs; i++) {
        TaktSimArc *arc = node->inputs[i];
        for (gint64 k = takt_arc_need(arc) - (arc == leading); k > 0; k--)
            last = last->next = take_from(self, arc, first_in(arc));
    }
    return first == last ? first : takt_item_join(self, first);
}

static TaktPart *take_item(TaktSimulator *self, TaktSimNode *node)
{
    TaktPart *part;
    if (node->n_inputs == 0)
        part = make_item(self, node);
    else if (node->input_rule == TAKT_INPUTS_ANY)
        part = take_any(self, node);
    else
        part = take_all(self, node);
    if (part && node->takes && !node->is_arrivals)
        takt_tokens_take(node, part);
    return part;
}

static gboolean has_timed_out(TaktSimulator *self, TaktSimNode *node)
{
    double oldest = INFINITY;
    for (guint i = 0; i < node->n_inputs; i++) {
        const TaktPart *part = takt_arc_oldest(self, node->inputs[i]);
        oldest = part ? MIN(oldest, part->entered) : oldest;
    }
    double due = oldest + node->station->timeout;
    if (due <= self->now + self->setup->instant)
        return takt_node_may_decide(self, node);
    if (due != node->timer)
        takt_schedule(self, node->timer = due, TAKT_EVENT_TIMEOUT, node->index);
    return FALSE;
}

/* How many items a service would take now; 0 if it has to wait for more. A source's last batch is
 * what is left. */
static guint size_of_batch(TaktSimulator *self, TaktSimNode *node)
{
    gint64 full =
        node->n_inputs == 0 ? (gint64)MIN(node->batch, node->limit - node->n_made) : node->batch;
    gint64 ready = node->input_rule == TAKT_INPUTS_ANY ? 0 : full;
    for (guint i = 0; i < node->n_inputs; i++) {
        const TaktSimArc *arc = node->inputs[i];
        ready = node->input_rule == TAKT_INPUTS_ANY ? ready + arc->ready
                                                    : MIN(ready, arc->ready / takt_arc_need(arc));
    }
    guint size = (guint)MIN(ready, full);
    if (node->takes && !node->is_arrivals)
        size = takt_tokens_suffice_for(node, size);
    if (size == full || size == 0 || node->is_flushing)
        return size;
    return isfinite(node->station->timeout) && has_timed_out(self, node) ? size : 0;
}

TaktWorker *takt_node_add_worker(TaktSimulator *self, TaktSimNode *node)
{
    TaktWorker *worker = takt_pool_take(&self->worker_pool);
    *worker = (TaktWorker){.next = node->idle.head, .node = node, .id = self->workers->len};
    node->idle.head = worker;
    g_ptr_array_add(self->workers, worker);
    if (node->interruptions)
        takt_interruptions_add_worker(self, worker);
    return worker;
}

/* The best is one that needs no set-up: one of the same class, and else one that has had no item.
 */
static TaktWorker **find_fit_worker(TaktSimulator *self, TaktSimNode *node, guint item_class)
{
    TaktWorker **best = NULL;
    for (TaktWorker **place = &node->idle.head; *place; place = &(*place)->next) {
        const TaktProgress *progress = (*place)->progress;
        if (progress->is_down)
            continue;
        if (!node->station->setup || progress->last_class == item_class)
            return place;
        if (!best || progress->last_class == TAKT_NO_CLASS)
            best = place;
    }
    if (node->interruptions->workers->len == node->station->workers && !node->is_arrivals)
        return best;
    takt_node_add_worker(self, node);
    return &node->idle.head;
}

static TaktWorker *take_worker(TaktSimulator *self, TaktSimNode *node, guint item_class)
{
    TaktWorker **place = &node->idle.head;
    if (node->interruptions)
        place = find_fit_worker(self, node, item_class);
    else if (!*place)
        takt_node_add_worker(self, node);
    TaktWorker *worker = *place;
    *place = worker->next;
    return worker;
}

/* A batch goes by the class of its first item. */
static void draw_service(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker, guint size)
{
    const TaktStation *station = node->station;
    TaktService service = station->for_class || station->table.n_phases > 0
                              ? takt_service_times_look_up(node->times, worker->parts->item_class,
                                                           worker->service, size)
                              : takt_draws_next(&node->times->own);
    worker->work = service.length;
    worker->repairs = service.repairs;
    if (node->computes)
        self->totals.work += service.time;
}

static void start(TaktSimulator *self, TaktSimNode *node, TaktPart *parts, guint size)
{
    TaktWorker *worker = take_worker(self, node, parts->item_class);
    worker->parts = parts;
    worker->state = TAKT_WORKER_WAITING;
    worker->service = node->n_started++;
    if (node->station)
        draw_service(self, node, worker, size);
    else
        worker->work = node->place_time;
    node->free--;
    node->n_busy++;
    node->n_held += size;
    node->timer = INFINITY;
    self->n_moves++;
    if (node->keeps_order)
        takt_list_push(&node->running, worker);
    takt_work_request(self, worker);
    if (node->group)
        takt_gauges_note_source(self, node);
}

static gboolean start_next(TaktSimulator *self, TaktSimNode *node)
{
    if ((node->group ? node->n_made : node->n_started) == node->limit)
        return FALSE;
    guint size = node->batch > 1 ? size_of_batch(self, node) : 1;
    TaktPart *parts = size > 0 ? take_item(self, node) : NULL, *last = parts;
    if (!parts)
        return FALSE;
    for (guint i = 1; i < size; i++)
        last = last->next = take_item(self, node);
    start(self, node, parts, size);
    /* A batch that is not full leaves its seats to no one. */
    for (guint i = 0; size < node->batch && i < node->n_inputs; i++)
        takt_gauges_note_occupancy(self, node->inputs[i]->link);
    node->is_flushing = node->has_flushed = FALSE;
    return TRUE;
}

void takt_node_take_in(TaktSimulator *self, TaktSimNode *node)
{
    gboolean starts = !node->interruptions || node->interruptions->speed > 0;
    while (starts && node->free > 0 && self->parts.n_taken <= TAKT_MAX_ITEMS_INSIDE)
        starts = start_next(self, node);
}

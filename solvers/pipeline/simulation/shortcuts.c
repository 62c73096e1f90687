/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The usual service in straight code: one item comes from a link, and goes on to one that has room.
 * These make the moves of intake.c, work.c and handover.c in the same order, and leave all else to
 * them. */
#include "solvers/pipeline/simulation/spans.h"
#include "solvers/pipeline/simulation/worker.h"

static gboolean is_direct(const TaktSimArc *arc)
{
    return arc->from->station && arc->to->station && arc->from != arc->to &&
           arc->to->input_rule != TAKT_INPUTS_COPIES;
}

void takt_shortcuts_choose(const TaktSimulator *self, TaktSimNode *node)
{
    const TaktFeatures hindrances =
        TAKT_FEATURE_RESOURCE | TAKT_FEATURE_RATES | TAKT_FEATURE_BATCH | TAKT_FEATURE_CLASSES;
    if (!self->setup->takes_shortcuts || self->setup->features & hindrances || node->interruptions)
        return;
    node->starts_plainly = (!node->takes || node->is_arrivals) &&
                           node->station->table.n_phases == 0 &&
                           (node->n_inputs <= 1 || node->input_rule == TAKT_INPUTS_ANY);
    node->leaves_plainly = !(node->takes && node->is_arrivals) &&
                           (node->output_rule != TAKT_OUTPUTS_ALL || node->n_outputs <= 1);
    node->has_ways = node->output_rule != TAKT_OUTPUTS_ALL || node->station->scrap > 0;
    node->has_extras = node->is_arrivals || node->keeps_order || node->returns || self->spans;
    if (node->n_inputs == 1 && node->input_rule != TAKT_INPUTS_ANY)
        node->only_input = node->inputs[0];
    if (node->n_outputs > 0)
        node->first_output = node->outputs[0];
    for (guint i = 0; i < node->n_inputs; i++)
        node->starts_plainly &= is_direct(node->inputs[i]);
    for (guint i = 0; i < node->n_outputs; i++)
        node->leaves_plainly &= is_direct(node->outputs[i]);
}

/* The link's last arc holds this many parts, and no free worker is behind it. */
TAKT_EVERY_EVENT void note_waiting(const TaktSimulator *self, const TaktSimArc *arc, gint64 count)
{
    if (self->measuring.parts)
        takt_gauges_set_waiting(self, arc->link, count);
}

/* The arc whose part has waited longest, or NULL. */
TAKT_EVERY_EVENT TaktSimArc *find_oldest(const TaktSimNode *node)
{
    TaktSimArc *best = NULL;
    for (guint i = 0; i < node->n_inputs; i++) {
        TaktSimArc *arc = node->inputs[i];
        const TaktPart *part = arc->queues->head;
        if (part && (!best || takt_part_is_older(part, best->queues->head)))
            best = arc;
    }
    return best;
}

TAKT_EVERY_EVENT TaktPart *pop(TaktSimNode *node, TaktSimArc *arc)
{
    TaktPart *part = arc->queues->head;
    arc->queues->head = part->next;
    part->next = NULL;
    arc->ready--;
    arc->length--;
    arc->link->count--;
    node->n_waiting--;
    return part;
}

TAKT_EVERY_EVENT TaktPart *pop_at_merge(TaktSimulator *self, TaktSimNode *node, TaktSimArc *arc)
{
    node->overflow -= arc->length > arc->places;
    TaktPart *part = pop(node, arc);
    note_waiting(self, arc, MIN(arc->length, arc->places));
    if (arc->from->n_finished > 0)
        takt_node_mark_pending(self, arc->from);
    return part;
}

/* The worker counts as working already. */
TAKT_EVERY_EVENT void serve(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker,
                            TaktPart *part)
{
    TaktService service = takt_draws_next(&node->times->own);
    takt_schedule(self, self->now + service.length, TAKT_EVENT_FINISH, worker->id);
    worker->parts = part;
    worker->service = node->n_started++;
    worker->repairs = service.repairs;
    worker->start = self->now;
    if (node->computes)
        self->totals.work += service.time;
    self->n_moves++;
    if (G_UNLIKELY(node->keeps_order))
        takt_list_push(&node->running, worker);
    takt_worker_take_path(self, worker);
}

TAKT_EVERY_EVENT TaktWorker *engage(TaktSimulator *self, TaktSimNode *node)
{
    TaktWorker *worker = node->idle.head ? node->idle.head : takt_node_add_worker(self, node);
    node->idle.head = worker->next;
    worker->state = TAKT_WORKER_WORKING;
    node->free--;
    node->n_busy++;
    node->n_working++;
    node->n_held++;
    return worker;
}

TAKT_EVERY_EVENT void rest(TaktSimNode *node, TaktWorker *worker)
{
    worker->parts = NULL;
    worker->state = TAKT_WORKER_IDLE;
    worker->next = node->idle.head;
    node->idle.head = worker;
    node->free++;
    node->n_busy--;
    node->n_working--;
    node->n_held--;
}

static inline gboolean can_make(const TaktSimulator *self, const TaktSimNode *source)
{
    return source->n_made != source->limit && self->parts.n_taken <= TAKT_MAX_ITEMS_INSIDE;
}

static void make_item(TaktSimulator *self, TaktSimNode *source, TaktWorker *worker)
{
    serve(self, source, worker, takt_item_begin(self, source, 0));
    if (!source->is_arrivals)
        takt_worker_note_births(self, worker);
    takt_gauges_note_source(self, source);
}

void takt_shortcuts_take_in(TaktSimulator *self, TaktSimNode *node)
{
    while (node->n_inputs == 0 && node->free > 0 && can_make(self, node)) {
        takt_gauges_touch(self, node);
        make_item(self, node, engage(self, node));
    }
    for (TaktSimArc *arc; node->free > 0 && (arc = find_oldest(node));) {
        takt_gauges_touch(self, node);
        TaktPart *part = node->only_input ? pop(node, arc) : pop_at_merge(self, node, arc);
        serve(self, node, engage(self, node), part);
    }
}

TAKT_EVERY_EVENT gboolean is_awaited(const TaktSimNode *node)
{
    gint64 n_finished = 0;
    for (guint i = 0; i < node->n_inputs; i++)
        n_finished += node->inputs[i]->from->n_finished;
    return n_finished > 0;
}

/* The worker's item has left. It goes on with the next one, if that is there. */
TAKT_EVERY_EVENT void move_on(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker)
{
    TaktSimArc *arc = node->only_input;
    if (G_UNLIKELY(!node->starts_plainly)) {
        rest(node, worker);
        takt_node_offer_seat(self, node);
        takt_node_take_in(self, node);
    } else if (arc) {
        if (arc->from->n_finished > 0)
            takt_node_wake_upstream(self, node);
        if (arc->ready == 0) {
            rest(node, worker);
            return;
        }
        TaktPart *part = pop(node, arc);
        note_waiting(self, arc, arc->length);
        serve(self, node, worker, part);
    } else if (node->n_inputs == 0) {
        if (can_make(self, node))
            make_item(self, node, worker);
        else
            rest(node, worker);
    } else {
        if (is_awaited(node))
            takt_node_wake_upstream(self, node);
        arc = node->n_waiting > 0 ? find_oldest(node) : NULL;
        if (arc)
            serve(self, node, worker, pop_at_merge(self, node, arc));
        else
            rest(node, worker);
    }
}

/* Gives whether a worker behind the arc will take the part as soon as `from` has moved on; it then
 * counts as waiting, but is in no queue. */
TAKT_EVERY_EVENT gboolean enter(TaktSimulator *self, TaktSimArc *arc, TaktPart *part)
{
    TaktSimNode *to = arc->to;
    part->arc = arc;
    part->entered = self->now;
    arc->link->offered++;
    takt_gauges_touch(self, to);
    to->n_waiting++;
    if (to->free > 0 && to->starts_plainly && to->n_finished == 0 && !self->pending.head)
        return TRUE;
    takt_list_push(arc->queues, part);
    arc->ready++;
    arc->link->count++;
    if (G_LIKELY(to->free == 0 && arc->length < arc->places)) {
        note_waiting(self, arc, ++arc->length);
        return FALSE;
    }
    takt_arc_change_length(arc, 1);
    takt_gauges_note_occupancy(self, arc->link);
    if (to->free > 0)
        takt_node_mark_pending(self, to);
    return FALSE;
}

static void see_to_extras(TaktSimulator *self, TaktWorker *worker, TaktSimArc *arc)
{
    TaktSimNode *node = worker->node;
    worker->finish = self->now;
    if (node->keeps_order)
        node->running.head = worker->next;
    if (node->is_arrivals)
        takt_worker_note_births(self, worker);
    if (self->spans)
        takt_spans_write(self, worker);
    if (node->returns)
        takt_tokens_pass(self, node, worker->parts, &arc, arc != NULL);
}

/* `arc` is NULL for an item that is finished or scrapped. */
TAKT_EVERY_EVENT void leave(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker,
                            TaktSimArc *arc)
{
    TaktPart *part = worker->parts;
    if (G_UNLIKELY(node->has_extras))
        see_to_extras(self, worker, arc);
    takt_gauges_note_departure(self, worker);
    self->n_moves++;
    gboolean is_taken = FALSE;
    if (arc) {
        is_taken = enter(self, arc, part);
    } else if (worker->fate == TAKT_FATE_EXIT) {
        takt_item_exit(self, part);
    } else {
        node->gauge.scrapped++;
        takt_item_lose(self, part);
    }
    move_on(self, node, worker);
    if (is_taken) {
        arc->to->n_waiting--;
        serve(self, arc->to, engage(self, arc->to), part);
    }
}

/* Draws its item's fate. Gives the arc that it takes, or NULL if it goes to none or cannot be told
 * yet. */
static TaktSimArc *find_way(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker)
{
    takt_handover_draw_fate(node, worker);
    if (worker->fate != TAKT_FATE_PASS)
        return NULL;
    return node->output_rule == TAKT_OUTPUTS_ALL ? node->first_output
                                                 : takt_handover_choose(self, worker);
}

/* The arc that its item needs room in, if only that keeps it from leaving; else NULL. */
static TaktSimArc *awaited_by(const TaktWorker *worker)
{
    const TaktSimNode *node = worker->node;
    TaktSimArc *arc = node->output_rule == TAKT_OUTPUTS_ALL      ? node->first_output
                      : node->output_rule == TAKT_OUTPUTS_CHANCE ? worker->target
                                                                 : NULL;
    return worker->fate == TAKT_FATE_PASS && arc && arc->when_full == TAKT_FULL_BLOCK ? arc : NULL;
}

/* The item waits, or handover.c has more to decide about it. */
static void line_up(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker)
{
    takt_worker_finish(self, worker);
    if (node->keeps_order)
        node->running.head = worker->next;
    node->free += node->is_arrivals;
    takt_handover_line_up(worker);
    if (node->is_arrivals || !awaited_by(worker))
        takt_node_mark_pending(self, node);
}

gboolean takt_shortcuts_unblock(TaktSimulator *self, TaktSimNode *node)
{
    TaktWorker *worker = node->leaving.head;
    if (!node->leaves_plainly || node->has_extras || node->station->workers > 1)
        return FALSE;
    TaktSimArc *arc = awaited_by(worker);
    if (!arc || arc->to->input_rule == TAKT_INPUTS_ANY || !takt_arc_has_room(arc))
        return FALSE;
    takt_gauges_touch(self, node);
    /* Back to the moment of its finish, from which leave() goes on. */
    node->leaving.head = NULL;
    worker->state = TAKT_WORKER_WORKING;
    node->n_finished--;
    node->n_working++;
    node->n_busy++;
    leave(self, node, worker, arc);
    return TRUE;
}

TAKT_EVERY_EVENT void finish(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker)
{
    takt_gauges_touch(self, node);
    takt_worker_extend_path(self, worker, node->index);
    node->gauge.down += worker->repairs;
    TaktSimArc *arc = node->first_output;
    worker->fate = arc ? TAKT_FATE_PASS : TAKT_FATE_EXIT;
    worker->target = NULL;
    if (node->has_ways)
        arc = find_way(self, node, worker);
    if (arc ? !takt_arc_has_room(arc) : worker->fate == TAKT_FATE_PASS) {
        line_up(self, node, worker);
        return;
    }
    if (node->output_rule == TAKT_OUTPUTS_TURNS && arc)
        takt_node_pass_turn(node);
    self->n_moves++;
    leave(self, node, worker, arc);
}

guint takt_shortcuts_run(TaktSimulator *self, double limit, guint most)
{
    guint count = 0;
    while (count < most && self->events.length > 0) {
        const TaktEvent *event = self->events.heap;
        if (event->time > limit || event->subject >> TAKT_EVENT_KIND_SHIFT != TAKT_EVENT_FINISH)
            break;
        TaktWorker *worker = self->workers->pdata[event->subject];
        TaktSimNode *node = worker->node;
        if (!node->leaves_plainly || node->n_finished > 0 ||
            (G_UNLIKELY(node->keeps_order) && node->running.head != worker))
            break;
        self->now = takt_event_queue_pop(&self->events).time;
        finish(self, node, worker);
        count++;
        if (self->pending.head || self->orphaned || takt_simulator_is_crowded(self))
            break;
    }
    return count;
}

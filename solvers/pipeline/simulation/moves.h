/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files of one replication do to its state. Private to this folder, and called for every
 * event, so these functions do not check their arguments. */
#pragma once

#include "solvers/pipeline/simulation/state.h"

/* For the small steps of each event, whose branches are easier to predict at each place of use. */
#define TAKT_EVERY_EVENT static inline __attribute__((always_inline))

static inline void takt_node_mark_pending(TaktSimulator *self, TaktSimNode *node)
{
    if (node->is_pending)
        return;
    node->is_pending = TRUE;
    takt_list_push(&self->pending, node);
}

TAKT_EVERY_EVENT void takt_schedule(TaktSimulator *self, double time, TaktEventKind kind,
                                    guint number)
{
    takt_event_queue_push(&self->events,
                          (TaktEvent){.time = time,
                                      .rank = self->n_scheduled++,
                                      .subject = (guint32)kind << TAKT_EVENT_KIND_SHIFT | number});
}

/* How many parts the free workers behind the arc collect for their next services. */
static inline gint64 takt_arc_seats(const TaktSimArc *arc)
{
    const TaktSimNode *to = arc->to;
    if (G_LIKELY(to->batch == 1 && arc->consume.n_phases == 0) || to->free > TAKT_PLENTY / 2)
        return to->free;
    return to->batch * (gint64)(takt_rate_before(&arc->consume, to->n_started + to->free) -
                                takt_rate_before(&arc->consume, to->n_started));
}

static inline gboolean takt_node_is_off_shift(const TaktSimNode *node)
{
    return node->interruptions && node->interruptions->speed == 0;
}

/* Whether an item that finds no room in the arc is dropped or looks for another. */
static inline gboolean takt_arc_turns_away(const TaktSimArc *arc)
{
    return arc->when_full != TAKT_FULL_BLOCK || arc->from->output_rule == TAKT_OUTPUTS_FIRST_FREE ||
           arc->from->output_rule == TAKT_OUTPUTS_SHORTEST;
}

/* A free place, or a free worker behind the arc that is still collecting. Off shift, that takes
 * only an item with nowhere else to go. */
static inline gboolean takt_arc_has_room(const TaktSimArc *arc)
{
    if (arc->length < arc->places)
        return TRUE;
    if (G_UNLIKELY(takt_node_is_off_shift(arc->to)) && takt_arc_turns_away(arc))
        return FALSE;
    if (arc->to->input_rule == TAKT_INPUTS_ANY)
        return arc->to->overflow < takt_arc_seats(arc);
    return arc->length < arc->places + takt_arc_seats(arc);
}

/* The parts that the next service needs from it, for each item of its batch. */
static inline gint64 takt_arc_need(const TaktSimArc *arc)
{
    return (gint64)takt_rate_at(&arc->consume, arc->to->n_started);
}

/* Sets of copies stay in the order in which they became complete. */
static inline TaktPartList *takt_arc_queue_of(const TaktSimulator *self, const TaktSimArc *arc,
                                              const TaktPart *part)
{
    return &arc->queues[arc->to->input_rule == TAKT_INPUTS_COPIES
                            ? 0
                            : self->setup->level_of[part->item_class]];
}

static inline void takt_arc_push(const TaktSimulator *self, TaktSimArc *arc, TaktPart *part)
{
    TaktPartList *queue = takt_arc_queue_of(self, arc, part);
    takt_list_push(queue, part);
    arc->ready++;
}

static inline void takt_arc_remove(const TaktSimulator *self, TaktSimArc *arc, TaktPart *part)
{
    TaktPartList *queue = takt_arc_queue_of(self, arc, part);
    arc->ready--;
    if (queue->head == part) {
        queue->head = part->next;
        return;
    }
    TaktPart *before = queue->head;
    while (before->next != part)
        before = before->next;
    before->next = part->next;
    if (queue->tail == part)
        queue->tail = before;
}

/* The part that has waited longest, whatever its priority; NULL if there is none. */
static inline TaktPart *takt_arc_oldest(const TaktSimulator *self, const TaktSimArc *arc)
{
    TaktPart *oldest = NULL;
    for (guint level = 0; level < self->setup->n_levels; level++) {
        TaktPart *head = arc->queues[level].head;
        if (head && (!oldest || head->entered < oldest->entered))
            oldest = head;
    }
    return oldest;
}

/* Of equals, one that a free worker holds already goes first. */
static inline gboolean takt_part_is_older(const TaktPart *part, const TaktPart *other)
{
    if (part->entered != other->entered)
        return part->entered < other->entered;
    return part->arc->length > part->arc->places && other->arc->length <= other->arc->places;
}

static inline void takt_arc_change_length(TaktSimArc *arc, gint64 by)
{
    if (arc->to->input_rule == TAKT_INPUTS_ANY)
        arc->to->overflow += MAX(arc->length + by, arc->places) - MAX(arc->length, arc->places);
    arc->length += by;
}

static inline void takt_link_change_count(TaktSimLink *link, gint64 by)
{
    link->count += by;
    link->to->n_waiting += by;
}

/* The items in the links before a node; at a join, those that will become one count once. */
static inline gint64 takt_node_queued(const TaktSimNode *node)
{
    if (G_LIKELY(!node->joins))
        return node->n_waiting + node->n_outside;
    gint64 queued = 0;
    for (guint i = 0; i < node->n_inputs; i++)
        queued = MAX(queued, node->inputs[i]->link->count);
    return queued;
}

/* network.c */
void takt_network_build(TaktSimulator *self);
void takt_network_clear(TaktSimulator *self);

/* items.c. A function that takes a part frees it. */
TaktPart *takt_item_begin(TaktSimulator *self, TaktSimNode *node, guint item_class);
void takt_item_exit(TaktSimulator *self, TaktPart *part);
void takt_item_lose(TaktSimulator *self, TaktPart *part);

/* The part has been used up, and nothing comes of it. */
void takt_item_absorb(TaktSimulator *self, TaktPart *part);

/* Makes one part of a list of them. */
TaktPart *takt_item_join(TaktSimulator *self, TaktPart *parts);

/* Keeps a part that has entered an arc before a join of copies until its fellows have too. */
void takt_item_gather(TaktSimulator *self, TaktPart *part);

/* tokens.c. A NULL `item` is one that holds no tokens. */
gboolean takt_tokens_are_available(const TaktSimNode *node, const TaktItem *item, guint item_class);
void takt_tokens_take(TaktSimNode *node, const TaktPart *part);

/* For how many of `count` new items there are tokens. */
guint takt_tokens_suffice_for(const TaktSimNode *node, guint count);

/* The part leaves `node` by these arcs, if any. */
void takt_tokens_pass(TaktSimulator *self, TaktSimNode *node, const TaktPart *part,
                      TaktSimArc *const *arcs, guint n_arcs);
void takt_tokens_give_back_all(TaktSimulator *self, TaktItem *item);

/* intake.c: starts as many services as the node can; adds an idle worker. */
void takt_node_take_in(TaktSimulator *self, TaktSimNode *node);
TaktWorker *takt_node_add_worker(TaktSimulator *self, TaktSimNode *node);

/* work.c */
void takt_work_request(TaktSimulator *self, TaktWorker *worker);
void takt_work_finish(TaktSimulator *self, TaktWorker *worker);
void takt_work_handle_sharing(TaktSimulator *self, TaktSimResource *resource, double time);
void takt_resource_request(TaktSimulator *self, TaktSimResource *resource, TaktRequest request);
void takt_resource_release(TaktSimulator *self, TaktSimResource *resource);

/* interruptions.c */
void takt_interruptions_init(TaktSimulator *self, TaktSimNode *node, guint64 key);
void takt_interruptions_clear(TaktSimNode *node);
void takt_interruptions_add_worker(TaktSimulator *self, TaktWorker *worker);
void takt_interruptions_begin(TaktSimulator *self, TaktWorker *worker);
void takt_interruptions_repair(TaktSimulator *self, TaktWorker *worker);
void takt_interruptions_handle(TaktSimulator *self, TaktEventKind kind, guint number,
                               TaktEvent event);

/* handover.c: puts a finished worker in line to leave; lets go of as many items as the node can;
 * marks the nodes whose items may find room now that it has a free worker; the same, after noting
 * what that takes from the links' occupancy. */
void takt_handover_prepare(TaktSimulator *self, TaktWorker *worker);
void takt_node_hand_over(TaktSimulator *self, TaktSimNode *node);
void takt_node_wake_upstream(TaktSimulator *self, const TaktSimNode *node);
void takt_node_offer_seat(TaktSimulator *self, const TaktSimNode *node);

/* The two halves of takt_handover_prepare(). */
void takt_handover_draw_fate(TaktSimNode *node, TaktWorker *worker);
void takt_handover_line_up(TaktWorker *worker);

/* The one arc that the worker's first part takes, by a rule other than `all`; NULL if that cannot
 * be chosen yet. */
TaktSimArc *takt_handover_choose(TaktSimulator *self, const TaktWorker *worker);

static inline void takt_node_pass_turn(TaktSimNode *node)
{
    node->turn = node->turn + 1 < node->n_outputs ? node->turn + 1 : 0;
}

/* shortcuts.c: finds out which a station can take; starts as many services as such a node can;
 * moves a blocked worker on, or does nothing and returns FALSE; handles up to `most` events until
 * `limit`, while each is the end of a usual service and sets nothing unusual going, and returns how
 * many. */
void takt_shortcuts_choose(const TaktSimulator *self, TaktSimNode *node);
void takt_shortcuts_take_in(TaktSimulator *self, TaktSimNode *node);
gboolean takt_shortcuts_unblock(TaktSimulator *self, TaktSimNode *node);
guint takt_shortcuts_run(TaktSimulator *self, double limit, guint most);

static inline gboolean takt_simulator_is_crowded(const TaktSimulator *self)
{
    return self->parts.n_taken > TAKT_MAX_ITEMS_INSIDE ||
           self->items.n_taken > TAKT_MAX_ITEMS_INSIDE;
}

/* Whether nothing else is left to happen at this instant. */
static inline gboolean takt_simulator_is_quiet(const TaktSimulator *self)
{
    return !self->pending.head && (self->events.length == 0 ||
                                   self->events.heap[0].time > self->now + self->setup->instant);
}

static inline void takt_node_defer(TaktSimulator *self, TaktSimNode *node)
{
    if (!node->is_deferred)
        g_ptr_array_add(self->deferred, node);
    node->is_deferred = TRUE;
}

/* Whether a decision that depends on the state of other nodes can be made now. If not, the node is
 * updated again once it can. */
static inline gboolean takt_node_may_decide(TaktSimulator *self, TaktSimNode *node)
{
    if (takt_simulator_is_quiet(self))
        return TRUE;
    takt_node_defer(self, node);
    return FALSE;
}

/* deadlock.c: fails if some nodes wait for each other for good. */
gboolean takt_deadlock_check(const TaktSimulator *self, GError **error);

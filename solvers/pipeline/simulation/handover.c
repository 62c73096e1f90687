/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A finished item leaves its worker: where it goes, and whether there is room.
 *
 * Dropping an item and choosing a link depend on the state of other stations. Those decisions wait
 * until all else of the same instant has happened, so that the order of simultaneous events, and
 * the rounding of their times, cannot change them. */
#include "solvers/pipeline/simulation/spans.h"
#include "solvers/pipeline/simulation/worker.h"

#include <math.h>

void takt_handover_draw_fate(TaktSimNode *node, TaktWorker *worker)
{
    worker->target = NULL;
    worker->fate = node->n_outputs ? TAKT_FATE_PASS : TAKT_FATE_EXIT;
    if (!node->station)
        return;
    guint item_class = worker->parts->item_class;
    TaktStationRule rule = takt_station_rule(node->station, item_class);
    if (node->output_rule == TAKT_OUTPUTS_CHANCE) {
        double drawn = node->next_chance;
        node->next_chance = takt_stream_uniform(&node->routing_stream);
        for (guint i = 0; i < node->n_outputs && drawn > 0; i++) {
            double chance = takt_link_rule(node->outputs[i]->model, item_class).chance;
            if (chance > 0)
                worker->target = node->outputs[i];
            drawn -= chance;
        }
        if (rule.exit_chance > 0 && drawn > 0)
            worker->fate = TAKT_FATE_EXIT;
    }
    if (rule.scrap > 0 && takt_stream_uniform(&node->scrap_stream) < rule.scrap)
        worker->fate = TAKT_FATE_SCRAP;
}

/* Where items overtake, one waits only behind those that go the same way. */
void takt_handover_line_up(TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    if (node->overtakes && worker->fate != TAKT_FATE_PASS && node->leaving.head) {
        worker->next = node->leaving.head;
        node->leaving.head = worker;
    } else if (node->overtakes && worker->fate == TAKT_FATE_PASS && worker->target) {
        takt_list_push(&worker->target->blocked, worker);
    } else {
        takt_list_push(&node->leaving, worker);
    }
}

void takt_handover_prepare(TaktSimulator *self, TaktWorker *worker)
{
    takt_handover_draw_fate(worker->node, worker);
    takt_handover_line_up(worker);
}

static TaktSimArc *find_shortest(TaktSimNode *node)
{
    TaktSimArc *best = NULL;
    gint64 fewest = G_MAXINT64;
    guint n_ties = 0;
    for (guint i = 0; i < node->n_outputs; i++) {
        TaktSimArc *arc = node->outputs[i];
        gint64 items = arc->link->count + arc->link->last->to->n_held;
        if (items > fewest || !takt_arc_has_room(arc))
            continue;
        n_ties = items == fewest ? n_ties + 1 : 1;
        fewest = items;
        if (n_ties == 1 || takt_stream_uniform(&node->routing_stream) * n_ties < 1)
            best = arc;
    }
    return best;
}

/* If no link has room, the first that drops takes the item. */
static TaktSimArc *choose_by_state(TaktSimulator *self, TaktSimNode *node)
{
    TaktSimArc *first_free = NULL, *dropping = NULL;
    for (guint i = node->n_outputs; i-- > 0;) {
        if (takt_arc_has_room(node->outputs[i]))
            first_free = node->outputs[i];
        if (node->outputs[i]->when_full != TAKT_FULL_BLOCK)
            dropping = node->outputs[i];
    }
    if (!(first_free || dropping) || !takt_node_may_decide(self, node))
        return NULL;
    if (!first_free)
        return dropping;
    return node->output_rule == TAKT_OUTPUTS_SHORTEST ? find_shortest(node) : first_free;
}

TaktSimArc *takt_handover_choose(TaktSimulator *self, const TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    if (node->output_rule == TAKT_OUTPUTS_CHANCE)
        return worker->target;
    return node->output_rule == TAKT_OUTPUTS_TURNS ? node->outputs[node->turn]
                                                   : choose_by_state(self, node);
}

static double blocked_since(const TaktSimArc *arc)
{
    const TaktWorker *first = arc->blocked.head ? arc->blocked.head : arc->from->leaving.head;
    return first ? first->finish : INFINITY;
}

/* A merge's free worker is for the item that has been blocked longest. If that one has not had its
 * turn at this instant, it gets it first. */
static gboolean yields(TaktSimulator *self, const TaktSimArc *arc)
{
    if (arc->to->input_rule != TAKT_INPUTS_ANY || arc->length < arc->places)
        return FALSE;
    for (guint i = 0; i < arc->to->n_inputs; i++) {
        TaktSimNode *rival = arc->to->inputs[i]->from;
        if (!(rival->is_pending || rival->is_deferred) ||
            blocked_since(arc->to->inputs[i]) >= blocked_since(arc))
            continue;
        if (rival->is_deferred)
            g_ptr_array_remove_fast(self->deferred, rival);
        rival->is_deferred = FALSE;
        takt_node_mark_pending(self, rival);
        takt_node_defer(self, arc->from);
        return TRUE;
    }
    return FALSE;
}

static gboolean can_offer(TaktSimulator *self, TaktSimNode *node, TaktSimArc *const *arcs,
                          guint n_arcs)
{
    gboolean drops = FALSE;
    for (guint i = 0; i < n_arcs; i++) {
        gboolean has_room = takt_arc_has_room(arcs[i]);
        if (has_room ? yields(self, arcs[i]) : arcs[i]->when_full == TAKT_FULL_BLOCK)
            return FALSE;
        drops |= !has_room;
    }
    return !drops || takt_node_may_decide(self, node);
}

static void drop(TaktSimulator *self, TaktSimArc *arc, TaktPart *part)
{
    arc->link->dropped++;
    if (self->spans)
        takt_spans_write_drop(self, part);
    takt_item_lose(self, part);
}

static void offer(TaktSimulator *self, TaktSimArc *arc, TaktPart *part)
{
    TaktSimLink *link = arc->link;
    gboolean enters_link = arc->from->station != NULL;
    part->arc = arc;
    if (enters_link) {
        part->entered = self->now;
        link->offered++;
        guint becomes = takt_link_rule(arc->model, part->item_class).becomes;
        if (becomes != TAKT_NO_CLASS)
            part->item_class = becomes;
    }
    if (arc->when_full != TAKT_FULL_BLOCK && !takt_arc_has_room(arc)) {
        TaktPart *victim = part;
        if (arc->when_full == TAKT_FULL_DROP_OLDEST && arc->ready > 0 &&
            arc->to->input_rule != TAKT_INPUTS_COPIES) {
            victim = takt_arc_oldest(self, arc);
            takt_arc_remove(self, arc, victim);
            takt_arc_push(self, arc, part);
        }
        drop(self, arc, victim);
        return;
    }
    takt_gauges_touch(self, link->last->to);
    takt_arc_change_length(arc, 1);
    takt_link_change_count(link, enters_link);
    link->in_transit += (arc != link->last) - !enters_link;
    if (arc->to->input_rule == TAKT_INPUTS_COPIES)
        takt_item_gather(self, part);
    else
        takt_arc_push(self, arc, part);
    takt_gauges_note_occupancy(self, link);
    if (arc->to->free > 0)
        takt_node_mark_pending(self, arc->to);
}

/* Nodes are updated in the order in which they are marked, so the one blocked longest goes first.
 */
void takt_node_wake_upstream(TaktSimulator *self, const TaktSimNode *node)
{
    for (;;) {
        const TaktSimArc *longest = NULL;
        for (guint i = 0; i < node->n_inputs; i++) {
            const TaktSimArc *arc = node->inputs[i];
            if (arc->from->n_finished == 0 || arc->from->is_pending || arc->places == TAKT_PLENTY)
                continue;
            if (node->input_rule != TAKT_INPUTS_ANY)
                takt_node_mark_pending(self, arc->from);
            else if (!longest || blocked_since(arc) < blocked_since(longest))
                longest = arc;
        }
        if (!longest)
            return;
        takt_node_mark_pending(self, longest->from);
    }
}

void takt_node_offer_seat(TaktSimulator *self, const TaktSimNode *node)
{
    gboolean is_awaited = FALSE;
    for (guint i = 0; i < node->n_inputs; i++) {
        /* What a merge's workers hold does not count in any one link. */
        if (node->input_rule != TAKT_INPUTS_ANY)
            takt_gauges_note_occupancy(self, node->inputs[i]->link);
        is_awaited |= node->inputs[i]->from->n_finished > 0;
    }
    if (is_awaited)
        takt_node_wake_upstream(self, node);
}

/* One round of handing the worker's first part over. */
typedef struct {
    TaktSimArc *const *ways; /* the arcs that it takes */
    guint n_ways;
    TaktSimArc *const *arcs; /* those of them that are still owed an item */
    guint n_arcs;
    gboolean is_last;
} Round;

static TaktPart *copy_part(TaktSimulator *self, const TaktPart *part)
{
    part->item->n_parts++;
    return memcpy(takt_pool_take(&self->parts), part, sizeof *part);
}

static void note_leaving(TaktSimulator *self, TaktWorker *worker, const Round *round)
{
    TaktSimNode *node = worker->node;
    takt_gauges_touch(self, node);
    takt_gauges_note_departure(self, worker);
    node->gauge.scrapped += worker->fate == TAKT_FATE_SCRAP;
    if (self->spans && node->station)
        takt_spans_write(self, worker);
    if (node->returns)
        takt_tokens_pass(self, node, worker->parts, round->ways, round->n_ways);
    worker->parts = worker->parts->next;
    node->n_held--;
    node->n_outside -= node->is_arrivals;
}

static void hand_over(TaktSimulator *self, TaktWorker *worker, const Round *round)
{
    TaktSimNode *node = worker->node;
    TaktPart *part = worker->parts;
    /* Simultaneous requests for a resource are made in the order of the links. */
    if (node->neighbours && node->input_rule == TAKT_INPUTS_ANY)
        takt_node_wake_upstream(self, node);
    for (guint i = 0; node->neighbours && i < node->neighbours->len; i++)
        takt_node_mark_pending(self, node->neighbours->pdata[i]);
    if (node->is_arrivals && node->takes && worker->round == 0)
        takt_tokens_take(node, part);
    if (round->is_last)
        note_leaving(self, worker, round);
    worker->round = round->is_last ? 0 : worker->round + 1;
    self->n_moves++;

    for (guint i = 0; i < round->n_arcs; i++)
        offer(self, round->arcs[i],
              round->is_last && i + 1 == round->n_arcs ? part : copy_part(self, part));
    if (worker->fate == TAKT_FATE_EXIT)
        takt_item_exit(self, part);
    else if (worker->fate == TAKT_FATE_SCRAP)
        takt_item_lose(self, part);
    else if (round->n_arcs == 0)
        takt_item_absorb(self, part);
}

/* FALSE if the way cannot be chosen yet. It stays the same through all rounds. */
static gboolean plan_round(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker, Round *round)
{
    *round = (Round){.ways = node->outputs,
                     .n_ways = worker->fate == TAKT_FATE_PASS ? node->n_outputs : 0,
                     .is_last = TRUE};
    if (round->n_ways > 0 && node->output_rule != TAKT_OUTPUTS_ALL) {
        if (worker->round == 0)
            worker->target = takt_handover_choose(self, worker);
        if (!worker->target)
            return FALSE;
        round->ways = &worker->target;
        round->n_ways = 1;
    }
    round->arcs = node->owed ? node->owed : round->ways;
    round->n_arcs = node->owed ? 0 : round->n_ways;
    for (guint i = 0; node->owed && i < round->n_ways; i++) {
        guint64 count = takt_rate_at(&round->ways[i]->produce, worker->service);
        if (count > worker->round)
            node->owed[round->n_arcs++] = round->ways[i];
        round->is_last &= count <= worker->round + 1;
    }
    return TRUE;
}

/* A worker that is down hands nothing over. Where items overtake, the next that is not goes first.
 */
static TaktWorker *first_that_is_up(const TaktSimNode *node, TaktWorkerList *line)
{
    TaktWorker *before = NULL, *worker = line->head;
    for (; worker && worker->progress->is_down; worker = worker->next)
        before = worker;
    if (!worker || !before)
        return worker;
    if (!node->overtakes)
        return NULL;
    before->next = worker->next;
    if (line->tail == worker)
        line->tail = before;
    worker->next = line->head;
    return line->head = worker;
}

/* Takes the first worker of a line through one round, if it can go. */
static gboolean release_first(TaktSimulator *self, TaktSimNode *node, TaktWorkerList *line)
{
    TaktWorker *worker = node->interruptions ? first_that_is_up(node, line) : line->head;
    Round round;
    if (!worker ||
        (node->is_arrivals && node->takes && worker->round == 0 &&
         !takt_tokens_are_available(node, worker->parts->item, worker->parts->item_class)))
        return FALSE;
    if (!plan_round(self, node, worker, &round) || !can_offer(self, node, round.arcs, round.n_arcs))
        return FALSE;
    if (round.n_ways > 0 && worker->round == 0 && node->output_rule == TAKT_OUTPUTS_TURNS)
        takt_node_pass_turn(node);
    hand_over(self, worker, &round);
    if (!round.is_last)
        return TRUE;

    if (!worker->parts) {
        line->head = worker->next;
        takt_worker_free(worker);
        takt_node_offer_seat(self, node);
    } else if (node->overtakes && node->output_rule == TAKT_OUTPUTS_CHANCE) {
        line->head = worker->next;
        takt_handover_prepare(self, worker);
        takt_node_mark_pending(self, node);
    } else {
        takt_handover_draw_fate(node, worker);
    }
    return TRUE;
}

static void release_line(TaktSimulator *self, TaktSimNode *node, TaktWorkerList *line)
{
    gboolean moves = TRUE;
    while (line->head && moves && self->parts.n_taken <= TAKT_MAX_ITEMS_INSIDE)
        moves = release_first(self, node, line);
}

void takt_node_hand_over(TaktSimulator *self, TaktSimNode *node)
{
    release_line(self, node, &node->leaving);
    if (node->overtakes && node->output_rule == TAKT_OUTPUTS_CHANCE)
        for (guint i = 0; i < node->n_outputs; i++)
            release_line(self, node, &node->outputs[i]->blocked);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/moves.h"

static void make_move(TaktInstant *self, TaktMove move)
{
    takt_state_move(self->state, move);
    g_array_append_val(self->moves, move);
}

void takt_instant_move(TaktInstant *instant, TaktPosition from, guint to)
{
    make_move(instant, (TaktMove){from, to, TAKT_NONE});
}

static gboolean has_tokens(const TaktChainState *state, guint station, guint queue)
{
    return takt_state_find_lacking_credit(state, station, queue) == TAKT_NONE;
}

static gboolean is_overfull(const TaktChainState *state, guint queue)
{
    const TaktLayout *layout = state->layout;
    guint link = queue - takt_link_queue(layout, 0);
    return state->counts[queue] > takt_places(&layout->pipeline->links[link]);
}

/* The queue of the item that has waited longest for a merge, or TAKT_NONE. Of those that have only
 * just come, one that a free worker has collected goes first. */
static guint find_longest_waiting(const TaktChainState *state, guint station)
{
    guint best = TAKT_NONE;
    for (guint i = 0; i < state->marks->len; i++) {
        const TaktChainMark *mark = &g_array_index(state->marks, TaktChainMark, i);
        const TaktChainQueue *queue = &state->layout->queues[mark->at.queue];
        if (queue->is_own || queue->station != station || mark->at.position > 0 ||
            !has_tokens(state, station, mark->at.queue))
            continue;
        if (!mark->is_new || is_overfull(state, mark->at.queue))
            return mark->at.queue;
        best = MIN(best, mark->at.queue);
    }
    return best;
}

/* Where the station's next item comes from; at a join, its first part. TAKT_NONE if it must wait.
 */
static guint find_next_item(const TaktChainState *state, guint station)
{
    const TaktLayout *layout = state->layout;
    const TaktChainNode *node = &layout->nodes[station];
    if (node->n_inputs == 0)
        return node->is_arrivals || has_tokens(state, station, TAKT_NONE)
                   ? takt_end(layout, TAKT_END_NEW)
                   : TAKT_NONE;
    if (node->orders_input)
        return find_longest_waiting(state, station);
    for (guint k = 0; k < node->n_inputs; k++)
        if (state->counts[layout->queue_of[node->inputs[k]]] == 0)
            return TAKT_NONE;
    guint queue = layout->queue_of[node->inputs[0]];
    return has_tokens(state, station, queue) ? queue : TAKT_NONE;
}

gboolean takt_instant_start(TaktInstant *instant, guint station)
{
    const TaktLayout *layout = instant->state->layout;
    const TaktChainNode *node = &layout->nodes[station];
    if (takt_state_count_free_workers(instant->state, station) == 0)
        return FALSE;
    guint queue = find_next_item(instant->state, station);
    if (queue == TAKT_NONE)
        return FALSE;
    takt_instant_move(instant, (TaktPosition){queue, 0}, takt_own_queue(station, TAKT_AT_WORK));
    for (guint k = 1; k < node->n_inputs && node->station->inputs != TAKT_INPUTS_ANY; k++)
        takt_instant_move(instant, (TaktPosition){layout->queue_of[node->inputs[k]], 0},
                          takt_end(layout, TAKT_END_JOINED));
    return TRUE;
}

void takt_instant_finish(TaktInstant *instant, guint station, guint position)
{
    const TaktChainNode *node = &instant->state->layout->nodes[station];
    TaktNodeState *own = &instant->state->nodes[station];
    TaktPosition at = {takt_own_queue(station, TAKT_AT_WORK), position};
    guint ready = takt_own_queue(station, TAKT_AT_READY);
    if (node->competes)
        takt_state_mark(instant->state, at);
    if (!node->keeps_order) {
        takt_instant_move(instant, at, ready);
        return;
    }
    for (own->finished |= (guint64)1 << position; own->finished & 1; own->finished >>= 1) {
        own->broken >>= 1;
        takt_instant_move(instant, (TaktPosition){at.queue, 0}, ready);
    }
}

static void add_choice(GArray *choices, guint to, guint link, double chance)
{
    TaktChoice choice = {to, link, chance};
    if (chance > 0)
        g_array_append_val(choices, choice);
}

static gboolean waits_for_token(const TaktChainState *state, guint station)
{
    return state->layout->nodes[station].is_arrivals && !has_tokens(state, station, TAKT_NONE);
}

/* Draws do not depend on each other, so where items stay in line each can wait until its item is
 * first. That saves states. */
void takt_instant_list_fates(const TaktInstant *instant, guint station, GArray *choices)
{
    const TaktChainState *state = instant->state;
    const TaktLayout *layout = state->layout;
    const TaktChainNode *node = &layout->nodes[station];
    if (takt_state_count(state, station, TAKT_AT_READY) == 0 || waits_for_token(state, station) ||
        (!node->overtakes && takt_state_count_lined_up(state, station) > 0))
        return;
    double good = 1 - node->station->scrap;
    add_choice(choices, takt_end(layout, TAKT_END_FINISHED), TAKT_NONE,
               good * node->station->exit_chance);
    for (guint k = 0; k < node->n_lines && node->n_outputs > 0; k++)
        add_choice(choices, node->lines[k], TAKT_NONE,
                   good * layout->pipeline->links[node->outputs[k]].chance);
    add_choice(choices, takt_end(layout, TAKT_END_SCRAPPED), TAKT_NONE, node->station->scrap);
}

static gboolean can_enter(const TaktChainState *state, guint line, guint merge)
{
    guint n_links;
    const guint *links = takt_state_ways_out(state, line, &n_links);
    for (guint k = 0; k < n_links; k++)
        if (state->layout->pipeline->links[links[k]].to == merge &&
            takt_state_has_room(state, links[k]))
            return !waits_for_token(state, state->layout->queues[line].station);
    return FALSE;
}

/* Whether the item needs a merge's free worker, and one that was blocked before it could go too. */
static gboolean must_yield(const TaktChainState *state, guint line, guint index)
{
    const TaktLayout *layout = state->layout;
    const TaktLink *link = &layout->pipeline->links[index];
    if (!layout->nodes[link->to].orders_input ||
        state->counts[layout->queue_of[index]] < takt_places(link))
        return FALSE;
    for (guint i = 0; i < state->marks->len; i++) {
        TaktPosition at = g_array_index(state->marks, TaktChainMark, i).at;
        const TaktChainQueue *queue = &layout->queues[at.queue];
        if (!queue->is_own || (at.queue == line && at.position == 0))
            break;
        gboolean is_line = at.queue >= takt_bound_queue(layout, 0) ||
                           at.queue == takt_own_queue(queue->station, TAKT_AT_EXIT);
        if (is_line && at.position == 0 && can_enter(state, at.queue, link->to))
            return TRUE;
    }
    return FALSE;
}

/* If no link has room, the first that drops takes the item. */
static void choose_by_queues(const TaktChainState *state, const TaktChainNode *node,
                             GArray *choices)
{
    const TaktLayout *layout = state->layout;
    guint fewest = G_MAXUINT, dropping = TAKT_NONE;
    for (guint k = 0; k < node->n_outputs; k++) {
        guint index = node->outputs[k], items = k;
        const TaktLink *link = &layout->pipeline->links[index];
        if (node->station->outputs == TAKT_OUTPUTS_SHORTEST)
            items = state->counts[layout->queue_of[index]] + takt_state_count_held(state, link->to);
        if (takt_link_drops(link))
            dropping = MIN(dropping, index);
        if (items > fewest || !takt_state_has_room(state, index))
            continue;
        if (items < fewest)
            g_array_set_size(choices, 0);
        fewest = items;
        add_choice(choices, TAKT_NONE, index, 1);
    }
    if (choices->len == 0 && dropping != TAKT_NONE)
        add_choice(choices, TAKT_NONE, dropping, 1);
    for (guint i = 0; i < choices->len; i++)
        g_array_index(choices, TaktChoice, i).chance /= choices->len;
}

static void choose_all(const TaktChainState *state, guint line, gboolean may_drop, GArray *choices)
{
    guint n_links;
    const guint *links = takt_state_ways_out(state, line, &n_links);
    for (guint k = 0; k < n_links; k++)
        if (!takt_state_has_room(state, links[k]) &&
            !(may_drop && takt_link_drops(&state->layout->pipeline->links[links[k]])))
            return;
    add_choice(choices, TAKT_NONE, n_links == 1 ? links[0] : TAKT_NONE, 1);
}

void takt_instant_list_ways(const TaktInstant *instant, guint line, gboolean may_decide,
                            GArray *choices)
{
    const TaktChainState *state = instant->state;
    guint station = state->layout->queues[line].station;
    const TaktChainNode *node = &state->layout->nodes[station];
    TaktOutputs rule = node->station->outputs;
    if (waits_for_token(state, station))
        return;
    if (rule != TAKT_OUTPUTS_FIRST_FREE && rule != TAKT_OUTPUTS_SHORTEST)
        choose_all(state, line, may_decide, choices);
    else if (may_decide)
        choose_by_queues(state, node, choices);
    for (guint i = 0; i < choices->len; i++) {
        guint link = g_array_index(choices, TaktChoice, i).link;
        if (link != TAKT_NONE && must_yield(state, line, link))
            g_array_set_size(choices, 0);
    }
}

static void offer(TaktInstant *self, guint from, guint index)
{
    const TaktLayout *layout = self->state->layout;
    const TaktLink *link = &layout->pipeline->links[index];
    gboolean is_full = !takt_state_has_room(self->state, index);
    TaktPosition back = {layout->queue_of[index], self->state->counts[layout->queue_of[index]]};
    make_move(self, (TaktMove){{from, 0}, back.queue, index});
    if (layout->nodes[link->to].orders_input)
        takt_state_mark(self->state, back);
    if (is_full) {
        TaktPosition victim = {back.queue, link->when_full == TAKT_FULL_DROP ? back.position : 0};
        make_move(self, (TaktMove){victim, takt_end(layout, TAKT_END_DROPPED), index});
    }
}

void takt_instant_follow(TaktInstant *instant, guint queue, TaktChoice choice)
{
    const TaktLayout *layout = instant->state->layout;
    guint station = layout->queues[queue].station;
    const TaktChainNode *node = &layout->nodes[station];
    if (choice.to != TAKT_NONE) {
        takt_instant_move(instant, (TaktPosition){queue, 0}, choice.to);
    } else if (choice.link != TAKT_NONE) {
        guint *turn = &instant->state->nodes[station].turn;
        offer(instant, queue, choice.link);
        if (node->station->outputs == TAKT_OUTPUTS_TURNS)
            *turn = (*turn + 1) % node->n_outputs;
    } else {
        for (guint k = 0; k < node->n_outputs; k++)
            offer(instant, k == 0 ? queue : takt_end(layout, TAKT_END_NEW), node->outputs[k]);
    }
}

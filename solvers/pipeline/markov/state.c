/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/state.h"

#include <string.h>

#define MAX_NUMBER_BYTES 10

TaktChainState *takt_state_new(const TaktLayout *layout)
{
    TaktChainState *state = g_new(TaktChainState, 1);
    *state = (TaktChainState){
        .layout = layout,
        .counts = g_new0(guint, layout->n_queues),
        .nodes = g_new0(TaktNodeState, layout->pipeline->n_stations),
        .marks = g_array_new(FALSE, FALSE, sizeof(TaktChainMark)),
        .releasing = TAKT_NONE,
        .key = g_byte_array_new(),
    };
    return state;
}

void takt_state_free(TaktChainState *state)
{
    g_free(state->counts);
    g_free(state->nodes);
    g_array_unref(state->marks);
    g_byte_array_unref(state->key);
    g_free(state);
}

void takt_state_assign(TaktChainState *state, const TaktChainState *other)
{
    memcpy(state->counts, other->counts, state->layout->n_queues * sizeof *state->counts);
    memcpy(state->nodes, other->nodes, state->layout->pipeline->n_stations * sizeof *state->nodes);
    g_array_append_vals(g_array_set_size(state->marks, 0), other->marks->data, other->marks->len);
    state->is_vanishing = other->is_vanishing;
    state->releasing = other->releasing;
}

/* Seven bits to a byte, and the eighth says that more follow. */
static void write_number(guint8 **next, guint64 number)
{
    for (; number >= 0x80; number >>= 7)
        *(*next)++ = (guint8)(number | 0x80);
    *(*next)++ = (guint8)number;
}

static guint64 read_number(const guint8 **next)
{
    guint64 number = 0;
    for (guint shift = 0;; shift += 7) {
        guint8 byte = *(*next)++;
        number |= (guint64)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
}

static gboolean is_out_of_order(const TaktLayout *layout, TaktPosition before, TaktPosition after)
{
    const TaktChainQueue *first = &layout->queues[before.queue],
                         *second = &layout->queues[after.queue];
    return first->is_own && second->is_own && first->station == second->station &&
           (before.queue == after.queue ? before.position > after.position
                                        : before.queue < after.queue);
}

/* A station's items do not compete with each other, so neighbours among them get one order. */
static void sort_marks(TaktChainState *state)
{
    TaktChainMark *marks = (gpointer)state->marks->data;
    for (guint i = 1; i < state->marks->len; i++) {
        TaktChainMark mark = marks[i];
        guint k = i;
        for (; k > 0 && is_out_of_order(state->layout, marks[k - 1].at, mark.at); k--)
            marks[k] = marks[k - 1];
        marks[k] = mark;
    }
}

TaktKey takt_state_pack(TaktChainState *state)
{
    const TaktLayout *layout = state->layout;
    guint n_numbers = layout->n_queues + 3 * layout->pipeline->n_stations + 3 * state->marks->len;
    guint8 *first = g_byte_array_set_size(state->key, (n_numbers + 4) * MAX_NUMBER_BYTES)->data;
    guint8 *next = first;
    sort_marks(state);
    for (guint i = 0; i < layout->n_queues; i++)
        write_number(&next, state->counts[i]);
    for (guint i = 0; i < layout->pipeline->n_stations; i++) {
        if (layout->nodes[i].keeps_order) {
            write_number(&next, state->nodes[i].finished);
            write_number(&next, state->nodes[i].broken);
        }
        write_number(&next, state->nodes[i].turn);
    }
    write_number(&next, state->is_vanishing);
    if (state->is_vanishing)
        write_number(&next, state->releasing);
    write_number(&next, state->marks->len);
    for (guint i = 0; i < state->marks->len; i++) {
        const TaktChainMark *mark = &g_array_index(state->marks, TaktChainMark, i);
        write_number(&next, mark->at.queue);
        write_number(&next, mark->at.position);
        if (state->is_vanishing)
            write_number(&next, mark->is_new);
    }
    memset(next, 0, sizeof(guint64));
    return (TaktKey){(gpointer)first, (guint)(next - first + 7) / 8};
}

void takt_state_unpack(TaktChainState *state, TaktKey key)
{
    const TaktLayout *layout = state->layout;
    const guint8 *next = (const guint8 *)key.words;
    for (guint i = 0; i < layout->n_queues; i++)
        state->counts[i] = (guint)read_number(&next);
    for (guint i = 0; i < layout->pipeline->n_stations; i++) {
        if (layout->nodes[i].keeps_order) {
            state->nodes[i].finished = read_number(&next);
            state->nodes[i].broken = read_number(&next);
        }
        state->nodes[i].turn = (guint)read_number(&next);
    }
    state->is_vanishing = read_number(&next) != 0;
    state->releasing = state->is_vanishing ? (guint)read_number(&next) : TAKT_NONE;
    g_array_set_size(state->marks, (guint)read_number(&next));
    for (guint i = 0; i < state->marks->len; i++) {
        TaktChainMark *mark = &g_array_index(state->marks, TaktChainMark, i);
        mark->at.queue = (guint)read_number(&next);
        mark->at.position = (guint)read_number(&next);
        mark->is_new = state->is_vanishing && read_number(&next);
    }
}

/* An item keeps its mark only while it stays with its station. */
void takt_state_move(TaktChainState *state, TaktMove move)
{
    const TaktLayout *layout = state->layout;
    gboolean stays = layout->queues[move.from.queue].is_own && layout->queues[move.to].is_own;
    guint back = move.to < layout->n_queues ? state->counts[move.to]++ : 0;
    if (move.from.queue < layout->n_queues)
        state->counts[move.from.queue]--;
    for (guint i = state->marks->len; i-- > 0;)
        if (takt_position_follow(&g_array_index(state->marks, TaktChainMark, i).at, move, back) &&
            !stays)
            g_array_remove_index(state->marks, i);
}

static guint group_of(const TaktLayout *layout, guint queue)
{
    return layout->queues[queue].is_own ? 0 : 1 + layout->queues[queue].station;
}

/* Items that enter a merge's links at the same instant rank by the order of the links. */
void takt_state_mark(TaktChainState *state, TaktPosition at)
{
    guint group = group_of(state->layout, at.queue), index = state->marks->len;
    for (; index > 0; index--) {
        const TaktChainMark *before = &g_array_index(state->marks, TaktChainMark, index - 1);
        guint other = group_of(state->layout, before->at.queue);
        if (other < group || (other == group && !(before->is_new && before->at.queue > at.queue)))
            break;
    }
    TaktChainMark mark = {.at = at, .is_new = group > 0};
    g_array_insert_val(state->marks, index, mark);
}

guint takt_state_count_lined_up(const TaktChainState *state, guint station)
{
    const TaktChainNode *node = &state->layout->nodes[station];
    guint count = 0;
    for (guint k = 0; k < node->n_lines; k++)
        count += state->counts[node->lines[k]];
    return count;
}

guint takt_state_count_held(const TaktChainState *state, guint station)
{
    return takt_state_count(state, station, TAKT_AT_WORK) +
           takt_state_count(state, station, TAKT_AT_REPAIR) +
           takt_state_count(state, station, TAKT_AT_READY) +
           takt_state_count_lined_up(state, station);
}

guint takt_state_count_waiting(const TaktChainState *state, guint station)
{
    const TaktLayout *layout = state->layout;
    const TaktChainNode *node = &layout->nodes[station];
    guint waiting = 0;
    for (guint k = 0; k < node->n_inputs; k++) {
        guint count = state->counts[takt_link_queue(layout, node->inputs[k])];
        waiting = node->station->inputs == TAKT_INPUTS_ANY ? waiting + count : MAX(waiting, count);
    }
    return waiting;
}

/* Arrivals that wait outside hold no worker up. */
gint64 takt_state_count_free_workers(const TaktChainState *state, guint station)
{
    const TaktChainNode *node = &state->layout->nodes[station];
    if (!node->is_arrivals)
        return node->workers - takt_state_count_held(state, station);
    return node->workers - takt_state_count(state, station, TAKT_AT_WORK) -
           takt_state_count(state, station, TAKT_AT_REPAIR);
}

static gint64 count_beyond_places(const TaktChainState *state, guint link)
{
    const TaktLayout *layout = state->layout;
    return state->counts[layout->queue_of[link]] - takt_places(&layout->pipeline->links[link]);
}

/* A free worker collects one item from each link of a join, but only one in all at a merge. */
gboolean takt_state_has_room(const TaktChainState *state, guint link)
{
    guint station = state->layout->pipeline->links[link].to;
    const TaktChainNode *node = &state->layout->nodes[station];
    gint64 collected = count_beyond_places(state, link);
    if (collected < 0)
        return TRUE;
    for (guint k = 0; k < node->n_inputs && node->station->inputs == TAKT_INPUTS_ANY; k++)
        if (node->inputs[k] != link)
            collected += MAX(count_beyond_places(state, node->inputs[k]), 0);
    return collected < takt_state_count_free_workers(state, station);
}

gint64 takt_state_sum(const TaktChainState *state, const gint8 *factors)
{
    gint64 sum = 0;
    for (guint i = 0; i < state->layout->n_queues; i++)
        sum += factors[i] * (gint64)state->counts[i];
    return sum;
}

/* An item that comes round a loop still has its token. */
guint takt_state_find_lacking_credit(const TaktChainState *state, guint station, guint queue)
{
    const TaktLayout *layout = state->layout;
    for (guint i = 0; layout->nodes[station].takes_tokens && i < layout->pipeline->n_credits; i++) {
        const TaktCredit *credit = &layout->pipeline->credits[i];
        const gint8 *factors = takt_factors(layout, layout->tokens_out, i);
        if (credit->to == station && !(layout->routes && queue != TAKT_NONE && factors[queue]) &&
            takt_state_sum(state, factors) >= credit->tokens)
            return i;
    }
    return TAKT_NONE;
}

const guint *takt_state_ways_out(const TaktChainState *state, guint line, guint *n_links)
{
    guint station = state->layout->queues[line].station, first = 0;
    const TaktChainNode *node = &state->layout->nodes[station];
    TaktOutputs rule = node->station->outputs;
    *n_links = rule == TAKT_OUTPUTS_CHANCE || rule == TAKT_OUTPUTS_TURNS ? 1 : node->n_outputs;
    while (node->lines[first] != line)
        first++;
    return node->outputs + first + state->nodes[station].turn;
}

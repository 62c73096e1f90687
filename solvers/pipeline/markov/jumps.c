/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/jumps.h"

#include "solvers/pipeline/markov/moves.h"

#include <glib/gi18n.h>

/* In one jump, over all its outcomes. */
#define MAX_STEPS 1000000
#define MAX_DRAWS_IN_A_ROW 3

/* The bits of a mask. */
#define MAX_KEPT_IN_ORDER 64

struct TaktJumper {
    const TaktLayout *layout;
    gboolean tells_items_apart;
    TaktJumpFunc func;
    gpointer data;
    TaktChainState *state;
    GArray *moves;
    GArray *choices;
    double rate; /* of the present event */
    guint n_steps;
};

/* One way that an instant can take. */
typedef struct {
    TaktInstant instant;
    double chance;
    guint n_draws;
} Branch;

/* This and the next give a queue whose first item can go on, or TAKT_NONE. Its ways are then
 * in `choices`. */
static guint find_leaver_at(TaktJumper *self, const Branch *branch, guint station,
                            gboolean may_decide)
{
    const TaktChainNode *node = &self->layout->nodes[station];
    takt_instant_list_fates(&branch->instant, station, self->choices);
    if (self->choices->len > 0)
        return takt_own_queue(station, TAKT_AT_READY);
    for (guint k = 0; k < node->n_lines; k++) {
        if (branch->instant.state->counts[node->lines[k]] > 0)
            takt_instant_list_ways(&branch->instant, node->lines[k], may_decide, self->choices);
        if (self->choices->len > 0)
            return node->lines[k];
    }
    return TAKT_NONE;
}

/* Downstream first, since that may make room. */
static guint find_leaver(TaktJumper *self, const Branch *branch, gboolean may_decide)
{
    const TaktPipeline *pipeline = self->layout->pipeline;
    guint queue = TAKT_NONE;
    for (guint i = pipeline->n_stations; i-- > 0 && queue == TAKT_NONE;)
        queue = find_leaver_at(self, branch, pipeline->order[i], may_decide);
    return queue;
}

static gboolean start_or_finish(const TaktLayout *layout, Branch *branch)
{
    for (guint i = 0; i < layout->pipeline->n_stations; i++)
        if (takt_instant_start(&branch->instant, i))
            return TRUE;
    for (guint i = 0; i < layout->pipeline->n_stations; i++) {
        if (layout->nodes[i].rates.service == 0 &&
            takt_state_count(branch->instant.state, i, TAKT_AT_WORK) > 0) {
            takt_instant_finish(&branch->instant, i, 0);
            return TRUE;
        }
    }
    return FALSE;
}

/* A station lets go of all that it can, and takes the items that wait in its links before blocked
 * ones move up. Decisions wait until nothing else is left. */
static guint advance(TaktJumper *self, Branch *branch)
{
    TaktChainState *state = branch->instant.state;
    g_array_set_size(self->choices, 0);
    while (++self->n_steps < MAX_STEPS) {
        guint station = state->releasing;
        guint queue = station == TAKT_NONE ? find_leaver(self, branch, FALSE)
                                           : find_leaver_at(self, branch, station, FALSE);
        if (queue != TAKT_NONE)
            return queue;
        if (station != TAKT_NONE && !takt_instant_start(&branch->instant, station))
            state->releasing = TAKT_NONE;
        else if (station == TAKT_NONE && !start_or_finish(self->layout, branch))
            return find_leaver(self, branch, TRUE);
    }
    return TAKT_NONE;
}

static gboolean fail_standstill(const TaktJumper *self, GError **error)
{
    const TaktLayout *layout = self->layout;
    g_autofree guint *starts = g_new0(guint, layout->pipeline->n_stations);
    guint most = 0;
    for (guint i = 0; i < self->moves->len; i++) {
        guint to = g_array_index(self->moves, TaktMove, i).to, station = layout->queues[to].station;
        if (to == takt_own_queue(station, TAKT_AT_WORK) && ++starts[station] > starts[most])
            most = station;
    }
    return takt_fail(error, TAKT_ERROR_LIMIT,
                     _("“%s” starts more items at one instant than a Markov chain can follow; give "
                       "it a time above 0, or fewer workers"),
                     layout->nodes[most].station->id);
}

static void follow(const TaktLayout *layout, Branch *branch, guint queue, TaktChoice choice)
{
    takt_instant_follow(&branch->instant, queue, choice);
    branch->instant.state->releasing = layout->queues[queue].station;
    branch->chance *= choice.chance;
}

static gboolean settle(TaktJumper *self, Branch branch, GError **error);

/* It recurses by way of settle(), at most MAX_DRAWS_IN_A_ROW deep. */
static gboolean follow_each(TaktJumper *self, const Branch *branch, guint queue, GError **error)
{
    g_autoptr(GArray) choices = g_array_copy(self->choices);
    g_autoptr(TaktChainState) state = takt_state_new(self->layout);
    guint n_moves = self->moves->len;
    for (guint i = 0; i < choices->len; i++) {
        Branch next = {
            {state, self->moves}, .chance = branch->chance, .n_draws = branch->n_draws + 1};
        takt_state_assign(state, branch->instant.state);
        g_array_set_size(self->moves, n_moves);
        follow(self->layout, &next, queue, g_array_index(choices, TaktChoice, i));
        if (!settle(self, next, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean settle(TaktJumper *self, Branch branch, GError **error)
{
    guint queue = advance(self, &branch);
    for (; queue != TAKT_NONE && self->choices->len == 1; queue = advance(self, &branch))
        follow(self->layout, &branch, queue, g_array_index(self->choices, TaktChoice, 0));
    if (self->n_steps >= MAX_STEPS)
        return fail_standstill(self, error);
    if (queue != TAKT_NONE && branch.n_draws < MAX_DRAWS_IN_A_ROW)
        return follow_each(self, &branch, queue, error);
    branch.instant.state->is_vanishing = queue != TAKT_NONE;
    self->func(branch.instant.state, self->moves, self->rate * branch.chance, self->data);
    return TRUE;
}

typedef enum {
    EVENT_FINISH,
    EVENT_FAIL,
    EVENT_REPAIR,
} Event;

static Branch begin(TaktJumper *self, const TaktChainState *from, double rate)
{
    takt_state_assign(self->state, from);
    self->rate = rate;
    self->n_steps = 0;
    return (Branch){{self->state, g_array_set_size(self->moves, 0)}, .chance = 1};
}

static gboolean jump(TaktJumper *self, const TaktChainState *from, TaktPosition at, Event event,
                     double rate, GError **error)
{
    if (rate == 0)
        return TRUE;
    Branch branch = begin(self, from, rate);
    guint station = self->state->releasing = self->layout->queues[at.queue].station;
    if (event == EVENT_FINISH)
        takt_instant_finish(&branch.instant, station, at.position);
    else if (self->layout->nodes[station].keeps_order)
        self->state->nodes[station].broken ^= (guint64)1 << at.position;
    else
        takt_instant_move(
            &branch.instant, at,
            takt_own_queue(station, event == EVENT_FAIL ? TAKT_AT_REPAIR : TAKT_AT_WORK));
    return settle(self, branch, error);
}

/* `weight` is the number of like items for which this one stands. */
static gboolean list_for_item(TaktJumper *self, const TaktChainState *from, TaktPosition at,
                              guint weight, GError **error)
{
    guint station = self->layout->queues[at.queue].station;
    const TaktChainNode *node = &self->layout->nodes[station];
    guint64 bit = node->keeps_order ? (guint64)1 << at.position : 0;
    if (from->nodes[station].finished & bit)
        return TRUE;
    if (from->nodes[station].broken & bit || at.queue == takt_own_queue(station, TAKT_AT_REPAIR))
        return jump(self, from, at, EVENT_REPAIR, weight * node->rates.repair, error);
    return jump(self, from, at, EVENT_FINISH, weight * node->rates.service, error) &&
           jump(self, from, at, EVENT_FAIL, weight * node->rates.failure, error);
}

static gboolean list_for_queue(TaktJumper *self, const TaktChainState *from, guint queue,
                               GError **error)
{
    const TaktChainNode *node = &self->layout->nodes[self->layout->queues[queue].station];
    guint count = from->counts[queue];
    if (node->keeps_order && count > MAX_KEPT_IN_ORDER)
        return takt_fail(
            error, TAKT_ERROR_LIMIT,
            _("“%s” keeps more items in order than a Markov chain can follow; let them "
              "overtake, or use the method “simulation”"),
            node->station->id);
    guint weight = node->keeps_order || self->tells_items_apart ? 1 : count;
    for (guint position = 0; position < count; position += weight)
        if (!list_for_item(self, from, (TaktPosition){queue, position}, weight, error))
            return FALSE;
    return TRUE;
}

gboolean takt_jumper_list(TaktJumper *jumper, const TaktChainState *from, GError **error)
{
    if (from->is_vanishing)
        return settle(jumper, begin(jumper, from, 1 / jumper->layout->shortest), error);
    for (guint i = 0; i < jumper->layout->pipeline->n_stations; i++)
        if (!list_for_queue(jumper, from, takt_own_queue(i, TAKT_AT_WORK), error) ||
            !list_for_queue(jumper, from, takt_own_queue(i, TAKT_AT_REPAIR), error))
            return FALSE;
    return TRUE;
}

TaktJumper *takt_jumper_new(const TaktLayout *layout, gboolean tells_items_apart, TaktJumpFunc func,
                            gpointer data)
{
    TaktJumper *self = g_new(TaktJumper, 1);
    *self = (TaktJumper){
        .layout = layout,
        .tells_items_apart = tells_items_apart,
        .func = func,
        .data = data,
        .state = takt_state_new(layout),
        .moves = g_array_new(FALSE, FALSE, sizeof(TaktMove)),
        .choices = g_array_new(FALSE, FALSE, sizeof(TaktChoice)),
    };
    return self;
}

void takt_jumper_free(TaktJumper *jumper)
{
    takt_state_free(jumper->state);
    g_array_unref(jumper->moves);
    g_array_unref(jumper->choices);
    g_free(jumper);
}

static void keep_state(TaktChainState *state, const GArray *moves, double rate, gpointer kept)
{
    takt_state_assign(kept, state);
}

TaktChainState *takt_jumper_first_state(const TaktLayout *layout, GError **error)
{
    g_autoptr(TaktChainState) first = takt_state_new(layout);
    g_autoptr(TaktJumper) self = takt_jumper_new(layout, FALSE, keep_state, first);
    return settle(self, begin(self, first, 1), error) ? g_steal_pointer(&first) : NULL;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where an item's prospect depends on the state, each such item of each state is an unknown:
 *
 *   prospect = Σ (rate of a jump) × (prospect where the jump puts the item) / Σ rates
 *
 * Gauss–Seidel sweeps raise these from 0. The same sweeps lower the chance that the item's fate is
 * still open from 1, which bounds what is missing. */
#include "solvers/pipeline/markov/survivors.h"

#include "solvers/pipeline/markov/jumps.h"

#include <math.h>

#define TOLERANCE 1e-11
#define MAX_UNKNOWNS 2000000
#define MAX_TERMS 10000000

/* Terms, over all sweeps. */
#define MAX_WORK 1e9

#define STATES_PER_CHECK 256

typedef struct {
    guint queue;
    double weight; /* the chance of its state */
    double rate;   /* of the jumps that change its prospect */
    double gain;   /* Σ rate × prospect, over those that lead to a known one */
    double prospect;
    double open;
} Unknown;

typedef struct {
    const TaktLongRun *long_run;
    const double *prospects;
    GArray *unknowns; /* state by state, queue by queue */
    guint *first;     /* each state's first unknown, and the end of the last */
    GArray *terms;    /* of TaktJump: to an unknown from one on which it depends */
    TaktChainState *state;
    guint from;
    guint *counts; /* by queue, part of the way through a jump */
    GArray *backs; /* of guint: where each move of that jump puts its item */
} System;

/* An arrivals station works on items that are not yet there. */
static gboolean has_come(const TaktChainState *state, TaktPosition at)
{
    guint station = state->layout->queues[at.queue].station;
    const TaktChainNode *node = &state->layout->nodes[station];
    if (!node->is_arrivals || at.queue > takt_own_queue(station, TAKT_AT_REPAIR))
        return TRUE;
    return node->keeps_order && state->nodes[station].finished >> at.position & 1;
}

static gboolean is_unknown(const System *self, const TaktChainState *state, TaktPosition at)
{
    return isnan(self->prospects[at.queue]) && has_come(state, at);
}

static guint count_come(const TaktChainState *state, guint queue)
{
    guint station = state->layout->queues[queue].station;
    if (!state->layout->nodes[station].is_arrivals ||
        queue > takt_own_queue(station, TAKT_AT_REPAIR))
        return state->counts[queue];
    return queue == takt_own_queue(station, TAKT_AT_WORK)
               ? (guint)__builtin_popcountll(state->nodes[station].finished)
               : 0;
}

/* Adds up the items whose prospects are known, and lists the others as far as there is room. */
static void list_unknowns(System *self, double *survivors)
{
    const TaktLongRun *long_run = self->long_run;
    for (guint i = 0; i < long_run->n_states; self->first[++i] = self->unknowns->len) {
        takt_state_unpack(self->state, takt_space_key(long_run->space, i));
        double weight = self->state->is_vanishing ? 0 : long_run->chances[i];
        for (guint queue = 0; queue < long_run->layout->n_queues; queue++) {
            guint count = count_come(self->state, queue);
            Unknown unknown = {.queue = queue, .weight = weight, .open = 1};
            if (!isnan(self->prospects[queue]))
                survivors[queue] += weight * count * self->prospects[queue];
            else
                for (; count > 0 && self->unknowns->len <= MAX_UNKNOWNS; count--)
                    g_array_append_val(self->unknowns, unknown);
        }
    }
}

static guint find_unknown(const System *self, const TaktChainState *state, guint index,
                          TaktPosition at)
{
    guint number = self->first[index];
    for (guint queue = 0; queue < at.queue; queue++)
        number += isnan(self->prospects[queue]) ? count_come(state, queue) : 0;
    if (count_come(state, at.queue) == state->counts[at.queue])
        return number + at.position;
    for (TaktPosition before = {at.queue, 0}; before.position < at.position; before.position++)
        number += has_come(state, before);
    return number;
}

static void find_backs(System *self, const GArray *moves)
{
    guint n_queues = self->long_run->layout->n_queues;
    memcpy(self->counts, self->state->counts, n_queues * sizeof(guint));
    g_array_set_size(self->backs, moves->len);
    for (guint i = 0; i < moves->len; i++) {
        const TaktMove *move = &g_array_index(moves, TaktMove, i);
        g_array_index(self->backs, guint, i) = self->counts[move->to]++;
        self->counts[move->from.queue]--;
    }
}

static gboolean is_dropped_at_once(const TaktLayout *layout, const GArray *moves, guint index)
{
    return index + 1 < moves->len &&
           g_array_index(moves, TaktMove, index + 1).to == takt_end(layout, TAKT_END_DROPPED);
}

/* Follows an item until its prospect is known. A full link takes the newcomer before it drops. */
static TaktPosition follow_item(const System *self, const GArray *moves, TaktPosition at)
{
    for (guint i = 0; i < moves->len; i++) {
        takt_position_follow(&at, g_array_index(moves, TaktMove, i),
                             g_array_index(self->backs, guint, i));
        if (!isnan(self->prospects[at.queue]) &&
            !is_dropped_at_once(self->long_run->layout, moves, i))
            break;
    }
    return at;
}

static void add_terms(TaktChainState *state, const GArray *moves, double rate, gpointer data)
{
    System *self = data;
    guint to = takt_space_find(self->long_run->space, takt_state_pack(state));
    guint number = self->first[self->from];
    find_backs(self, moves);
    for (TaktPosition at = {0}; number < self->first[self->from + 1]; at.queue++) {
        for (at.position = 0; at.position < self->state->counts[at.queue]; at.position++) {
            if (!is_unknown(self, self->state, at))
                continue;
            Unknown *unknown = &g_array_index(self->unknowns, Unknown, number);
            TaktPosition end = follow_item(self, moves, at);
            TaktJump term = {.from = TAKT_NONE, .to = number++, .rate = rate};
            if (!isnan(self->prospects[end.queue]))
                unknown->gain += rate * self->prospects[end.queue];
            else if (to != TAKT_NO_STATE)
                term.from = find_unknown(self, state, to, end);
            unknown->rate += term.from == term.to ? 0 : rate;
            if (term.from != TAKT_NONE)
                g_array_append_val(self->terms, term);
        }
    }
}

static gboolean fits(const System *self)
{
    return self->unknowns->len <= MAX_UNKNOWNS && self->terms->len <= MAX_TERMS;
}

static gboolean list_terms(System *self, const TaktRun *run, GError **error)
{
    g_autoptr(TaktJumper) jumper = takt_jumper_new(self->long_run->layout, TRUE, add_terms, self);
    for (self->from = 0; self->from < self->long_run->n_states && fits(self); self->from++) {
        if (self->from % STATES_PER_CHECK == 0 && !takt_run_continues(run, error))
            return FALSE;
        if (self->first[self->from] == self->first[self->from + 1])
            continue;
        takt_state_unpack(self->state, takt_space_key(self->long_run->space, self->from));
        if (!takt_jumper_list(jumper, self->state, error))
            return FALSE;
    }
    return TRUE;
}

/* Returns whether the fates that are still open are negligible. */
static gboolean sweep(const TaktChain *terms, Unknown *unknowns)
{
    double all = 0, open = 0;
    for (guint i = 0; i < terms->n_states; i++) {
        Unknown *own = &unknowns[i];
        double gain = own->gain, doubt = 0;
        for (guint k = terms->first[i]; k < terms->first[i + 1]; k++) {
            gain += terms->rates[k] * unknowns[terms->sources[k]].prospect;
            doubt += terms->rates[k] * unknowns[terms->sources[k]].open;
        }
        own->prospect = gain / own->rate;
        own->open = doubt / own->rate;
        all += own->weight * own->prospect;
        open += own->weight * own->open;
    }
    return open <= TOLERANCE * all;
}

static gboolean solve(const System *self, const TaktRun *run)
{
    g_autoptr(TaktChain) terms =
        takt_chain_new(self->unknowns->len, (gpointer)self->terms->data, self->terms->len, NULL);
    guint n_sweeps = (guint)(MAX_WORK / (self->terms->len + self->unknowns->len + 100));
    for (guint i = 0; i < n_sweeps && takt_run_continues(run, NULL); i++)
        if (sweep(terms, (gpointer)self->unknowns->data))
            return TRUE;
    return FALSE;
}

double *takt_count_survivors(const TaktLongRun *long_run, const double *prospects,
                             const TaktRun *run, GError **error)
{
    guint n_queues = long_run->layout->n_queues;
    System self = {.long_run = long_run, .prospects = prospects};
    g_autoptr(GArray) unknowns = self.unknowns = g_array_new(FALSE, FALSE, sizeof(Unknown));
    g_autoptr(GArray) terms = self.terms = g_array_new(FALSE, FALSE, sizeof(TaktJump));
    g_autoptr(GArray) backs = self.backs = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(TaktChainState) state = self.state = takt_state_new(long_run->layout);
    g_autofree guint *first = self.first = g_new0(guint, long_run->n_states + 1);
    g_autofree guint *counts = self.counts = g_new0(guint, n_queues + TAKT_N_ENDS);
    g_autofree double *survivors = g_new0(double, n_queues);
    list_unknowns(&self, survivors);
    if (!list_terms(&self, run, error))
        return NULL;
    gboolean is_solved = unknowns->len == 0 || (fits(&self) && solve(&self, run));
    for (guint i = 0; i < unknowns->len; i++) {
        const Unknown *unknown = &g_array_index(unknowns, Unknown, i);
        survivors[unknown->queue] += unknown->weight * unknown->prospect;
    }
    for (guint i = 0; i < n_queues && !is_solved; i++)
        survivors[i] = isnan(prospects[i]) ? NAN : survivors[i];
    return takt_run_continues(run, error) ? g_steal_pointer(&survivors) : NULL;
}

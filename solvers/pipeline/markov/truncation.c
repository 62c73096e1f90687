/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each endless queue has a reach, and a state is kept while Σ length / reach ≤ 1. With tails that
 * fall geometrically, the states on that edge are about equally rare. A jump over the edge leads to
 * the first state instead, so the chain is the true one but for the excursions that it cuts short.
 * Coming back from n items takes some n of the longest mean time, which puts the probability that
 * is neglected at about
 *
 *   Σ (rate of jumps over the edge) × n × (longest mean time)
 *
 * The reaches grow until that is negligible. */
#include "solvers/pipeline/markov/truncation.h"

#include "solvers/pipeline/markov/jumps.h"

#include <glib/gi18n.h>
#include <math.h>

/* On that probability. A small chain is followed further, which costs next to nothing. */
#define TOLERANCE 1e-10
#define MIN_TOLERANCE 1e-13
#define TOLERANCE_PER_STATE 1e-15

/* The chance of a queue's reach at which that is about met. */
#define TAIL 1e-14

#define FIRST_REACH 8
#define MAX_REACH 100000
#define MAX_GROWTH 4
#define MIN_GROWTH 1.1

/* A queue that only grows is in the upper half of its reach for half of the time. */
#define GROWING_SHARE 0.45
#define GROWING_REACH 1000

typedef struct {
    guint from;
    double harm; /* its term of the sum, but for the chance of `from` */
} Cut;

typedef struct {
    const TaktLayout *layout;
    double *reaches; /* by queue */
    guint neediest;  /* the queue whose reach is the greatest */
    TaktJumper *jumper;
    TaktChainState *state;
    /* While exploring. */
    TaktSpace *space;
    guint from;
    GArray *cuts;
} Truncation;

static void add_jump(TaktChainState *state, const GArray *moves, double rate, gpointer data)
{
    Truncation *self = data;
    double extent = 0, items = 0;
    for (guint i = 0; i < self->layout->n_queues; i++) {
        if (self->layout->queues[i].is_endless && state->counts[i] > 0) {
            extent += state->counts[i] / self->reaches[i];
            items += state->counts[i];
        }
    }
    TaktJump jump = {.from = self->from, .to = 0, .rate = rate * self->layout->shortest};
    Cut cut = {self->from, rate * items * self->layout->longest};
    if (extent <= 1)
        jump.to = takt_space_number(self->space, takt_state_pack(state));
    else
        g_array_append_val(self->cuts, cut);
    takt_space_add_jump(self->space, jump);
}

static gboolean expand(TaktSpace *space, guint from, gpointer data, GError **error)
{
    Truncation *self = data;
    self->space = space;
    self->from = from;
    takt_state_unpack(self->state, takt_space_key(space, from));
    return takt_state_check_deadlock(self->state, error) &&
           takt_jumper_list(self->jumper, self->state, error);
}

static TaktSpace *explore_from(Truncation *self, TaktKey first, const TaktRun *run, GError **error)
{
    g_array_set_size(self->cuts, 0);
    return takt_space_explore(first, expand, self, run, error);
}

/* Leaves out the states that the pipeline passes only as it fills. */
static TaktSpace *explore(Truncation *self, TaktKey first, const TaktRun *run, GError **error)
{
    g_autoptr(TaktSpace) space = explore_from(self, first, run, error);
    if (!space)
        return NULL;
    guint recurrent = takt_chain_find_recurrent(takt_space_chain(space));
    if (recurrent == G_MAXUINT) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("the pipeline has no single long run, since its first items decide how it "
                      "goes on; use the method “simulation”"));
        return NULL;
    }
    return recurrent == 0 ? g_steal_pointer(&space)
                          : explore_from(self, takt_space_key(space, recurrent), run, error);
}

/* No time passes in vanishing states, so the others' chances alone come to 1. */
static gboolean normalise(Truncation *self, TaktLongRun *long_run, GError **error)
{
    double sum = 0;
    for (guint i = 0; i < long_run->n_states; i++) {
        takt_state_unpack(self->state, takt_space_key(long_run->space, i));
        sum += self->state->is_vanishing ? 0 : long_run->chances[i];
    }
    if (sum == 0)
        return takt_fail(error, TAKT_ERROR_UNSTABLE,
                         _("time stands still, since items come in no time and nothing holds them "
                           "back; give the source a time above 0"));
    for (guint i = 0; i < long_run->n_states; i++)
        long_run->chances[i] /= sum;
    return TRUE;
}

static TaktLongRun *solve_within_reach(Truncation *self, TaktKey first, const TaktRun *run,
                                       GError **error)
{
    g_autoptr(TaktSpace) space = explore(self, first, run, error);
    double *chances = space ? takt_chain_solve(takt_space_chain(space), run, error) : NULL;
    if (!chances)
        return NULL;
    g_autoptr(TaktLongRun) long_run = g_new(TaktLongRun, 1);
    *long_run = (TaktLongRun){self->layout, space, takt_space_chain(space)->n_states, chances};
    space = NULL;
    return normalise(self, long_run, error) ? g_steal_pointer(&long_run) : NULL;
}

static double find_tolerance(const TaktLongRun *long_run)
{
    return CLAMP(TOLERANCE_PER_STATE * long_run->n_states, MIN_TOLERANCE, TOLERANCE);
}

static double estimate_neglected(const Truncation *self, const TaktLongRun *long_run)
{
    double sum = 0;
    for (guint i = 0; i < self->cuts->len; i++) {
        const Cut *cut = &g_array_index(self->cuts, Cut, i);
        sum += long_run->chances[cut->from] * cut->harm;
    }
    return sum;
}

/* The chances that a queue has at least a quarter and a half of its reach. */
typedef struct {
    double quarter;
    double half;
} Tail;

static Tail *measure_tails(Truncation *self, const TaktLongRun *long_run)
{
    Tail *tails = g_new0(Tail, self->layout->n_queues);
    for (guint i = 0; i < long_run->n_states; i++) {
        takt_state_unpack(self->state, takt_space_key(long_run->space, i));
        for (guint queue = 0; queue < self->layout->n_queues; queue++) {
            double share = self->state->counts[queue] / self->reaches[queue];
            tails[queue].quarter += share >= 0.25 ? long_run->chances[i] : 0;
            tails[queue].half += share >= 0.5 ? long_run->chances[i] : 0;
        }
    }
    return tails;
}

/* By how much a reach must grow, if the tail goes on falling as it does. */
static double find_growth(Tail tail)
{
    if (tail.half <= TAIL)
        return 1;
    double quarters = log(tail.half / TAIL) / fmax(log(tail.quarter / tail.half), 1e-3);
    return CLAMP(0.5 + quarters / 4, 1, MAX_GROWTH);
}

static gboolean fail_too_long(const Truncation *self, TaktError code, GError **error)
{
    const char *id = self->layout->nodes[self->layout->queues[self->neediest].station].station->id;
    g_set_error(error, TAKT_ERROR, (int)code,
                _("the queue at “%s” has no limit, and gets longer than a Markov chain can follow; "
                  "lower the load, let a link with few places drop items, or use the method "
                  "“simulation”"),
                id);
    takt_error_add_part(error, id);
    return FALSE;
}

static gboolean extend_reaches(Truncation *self, const TaktLongRun *long_run, GError **error)
{
    const TaktChainQueue *queues = self->layout->queues;
    g_autofree Tail *tails = measure_tails(self, long_run);
    double excess = estimate_neglected(self, long_run) / find_tolerance(long_run);
    /* Queues that grow together meet the edge before any of them is near its reach. */
    double least = CLAMP(1 - log(3 * excess) / log(TAIL), MIN_GROWTH, MAX_GROWTH), most = 1;
    for (guint i = 0; i < self->layout->n_queues; i++)
        most = queues[i].is_endless ? fmax(most, find_growth(tails[i])) : most;
    for (guint i = 0; i < self->layout->n_queues; i++) {
        if (!queues[i].is_endless)
            continue;
        gboolean is_at_work = i == takt_own_queue(queues[i].station, TAKT_AT_WORK);
        gboolean grows =
            !is_at_work && self->reaches[i] > GROWING_REACH && tails[i].half > GROWING_SHARE;
        self->reaches[i] *= fmax(find_growth(tails[i]), most < least ? least : 1);
        if (grows || self->reaches[i] > self->reaches[self->neediest])
            self->neediest = i;
        if (grows || self->reaches[i] > MAX_REACH)
            return fail_too_long(self, TAKT_ERROR_UNSTABLE, error);
    }
    return TRUE;
}

static TaktLongRun *solve(Truncation *self, TaktKey first, const TaktRun *run, GError **error)
{
    for (gboolean is_first_try = TRUE;; is_first_try = FALSE) {
        g_autoptr(GError) failure = NULL;
        g_autoptr(TaktLongRun) long_run = solve_within_reach(self, first, run, &failure);
        if (!long_run) {
            if (!is_first_try && g_error_matches(failure, TAKT_ERROR, TAKT_ERROR_LIMIT))
                fail_too_long(self, TAKT_ERROR_LIMIT, error);
            else
                g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
        if (estimate_neglected(self, long_run) <= find_tolerance(long_run))
            return g_steal_pointer(&long_run);
        if (!extend_reaches(self, long_run, error))
            return NULL;
    }
}

TaktLongRun *takt_long_run_new(const TaktLayout *layout, const TaktRun *run, GError **error)
{
    g_autoptr(TaktChainState) first = takt_jumper_first_state(layout, error);
    if (!first)
        return NULL;
    Truncation self = {.layout = layout};
    g_autofree double *reaches = self.reaches = g_new(double, layout->n_queues);
    g_autoptr(TaktJumper) jumper = self.jumper = takt_jumper_new(layout, FALSE, add_jump, &self);
    g_autoptr(TaktChainState) state = self.state = takt_state_new(layout);
    g_autoptr(GArray) cuts = self.cuts = g_array_new(FALSE, FALSE, sizeof(Cut));
    for (guint i = 0; i < layout->n_queues; i++)
        reaches[i] = FIRST_REACH + 2.0 * first->counts[i] * layout->queues[i].is_endless;
    return solve(&self, takt_state_pack(first), run, error);
}

void takt_long_run_free(TaktLongRun *long_run)
{
    takt_space_free(long_run->space);
    g_free(long_run->chances);
    g_free(long_run);
}

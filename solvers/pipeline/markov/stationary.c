/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gauss–Seidel sweeps settle neighbouring states quickly, but need the square of a buffer's length
 * to carry probability along it. So states are merged into ever smaller chains, whose solutions
 * rescale the merged states (Horton and Leutenegger, "A Multi-Level Solution Algorithm for
 * Steady-State Markov Chains"), and the last few iterates are combined by Anderson's method. */
#include "solvers/pipeline/markov/chain.h"

#include <glib/gi18n.h>
#include <math.h>

/* On the sum of the changes that one cycle makes to the chances. */
#define TOLERANCE 1e-12
#define MAX_CYCLES 3000

/* Keeps every weight positive. */
#define MIN_CHANCE 1e-120

#define WIDEST_BAND 20
#define MAX_BAND_ENTRIES 16e6

/* A state is paired only with one that brings it this share of its greatest inflow. */
#define STRONG 0.5
#define FIRST_SWEEPS 8
#define MEMORY 6
#define ALONE G_MAXUINT

typedef struct Level Level;
struct Level {
    TaktChain *chain;
    double *chances;
    guint bandwidth;
    Level *coarser; /* NULL where elimination will do; else the rest are set too */
    guint *groups;  /* each state's state in the coarser chain */
    guint *slots;   /* each jump's jump there */
};

static void normalise(double *chances, guint count)
{
    double sum = 0;
    for (guint i = 0; i < count; i++)
        sum += chances[i];
    for (guint i = 0; i < count; i++)
        chances[i] = MAX(chances[i] / sum, MIN_CHANCE);
}

/* The old chance keeps a small part, or a sweep could go round a cycle of states for ever. */
static void sweep(const TaktChain *chain, double *chances)
{
    for (guint state = 0; state < chain->n_states; state++) {
        double inflow = 0;
        for (guint i = chain->first[state]; i < chain->first[state + 1]; i++)
            inflow += chances[chain->sources[i]] * chain->rates[i];
        double chance = 0.9 * inflow / chain->exits[state] + 0.1 * chances[state];
        chances[state] = MAX(chance, MIN_CHANCE);
    }
}

/* The state that brings `state` the most, among the unpaired if `groups` is given. */
static guint strongest_source(const Level *level, guint state, const guint *groups, double *flow)
{
    const TaktChain *chain = level->chain;
    guint best = ALONE;
    *flow = -1;
    for (guint i = chain->first[state]; i < chain->first[state + 1]; i++) {
        guint source = chain->sources[i];
        double own = level->chances[source] * chain->rates[i];
        if (own > *flow && (!groups || groups[source] == ALONE)) {
            *flow = own;
            best = source;
        }
    }
    return best;
}

/* A state that finds no partner joins the pair of its strongest source. */
static guint *pair_states(const Level *level, guint *n_groups)
{
    guint n = level->chain->n_states, *groups = g_new(guint, n);
    double greatest, flow;
    memset(groups, 0xff, n * sizeof(guint));
    *n_groups = 0;
    for (guint state = 0; state < n; state++) {
        if (groups[state] != ALONE)
            continue;
        strongest_source(level, state, NULL, &greatest);
        guint partner = strongest_source(level, state, groups, &flow);
        if (partner != ALONE && flow >= STRONG * greatest)
            groups[state] = groups[partner] = (*n_groups)++;
    }
    for (guint state = 0; state < n; state++)
        if (groups[state] == ALONE)
            groups[state] = groups[strongest_source(level, state, NULL, &flow)];
    return groups;
}

/* The coarser chain's rates are the flows between the groups, over the groups' chances. Leaves
 * each state with its chance within its group. */
static void restrict_to_coarser(const Level *level)
{
    const TaktChain *fine = level->chain;
    TaktChain *coarse = level->coarser->chain;
    double *sums = level->coarser->chances;
    memset(sums, 0, coarse->n_states * sizeof(double));
    memset(coarse->rates, 0, coarse->first[coarse->n_states] * sizeof(double));
    for (guint i = 0; i < fine->n_states; i++)
        sums[level->groups[i]] += level->chances[i];
    for (guint i = 0; i < fine->n_states; i++)
        level->chances[i] /= sums[level->groups[i]];
    for (guint i = 0; i < fine->first[fine->n_states]; i++)
        if (level->slots[i] != TAKT_NO_JUMP)
            coarse->rates[level->slots[i]] += level->chances[fine->sources[i]] * fine->rates[i];
    takt_chain_sum_exits(coarse);
}

static void take_from_coarser(const Level *level)
{
    for (guint i = 0; i < level->chain->n_states; i++)
        level->chances[i] *= level->coarser->chances[level->groups[i]];
}

/* Takes over `groups`. */
static void add_coarser(Level *level, guint *groups, guint n_groups)
{
    const TaktChain *chain = level->chain;
    guint n_jumps = chain->first[chain->n_states];
    g_autofree TaktJump *jumps = g_new(TaktJump, n_jumps);
    for (guint state = 0; state < chain->n_states; state++)
        for (guint i = chain->first[state]; i < chain->first[state + 1]; i++)
            jumps[i] = (TaktJump){groups[chain->sources[i]], groups[state]};
    level->groups = groups;
    level->slots = g_new(guint, n_jumps);
    level->coarser = g_new0(Level, 1);
    level->coarser->chain = takt_chain_new(n_groups, jumps, n_jumps, level->slots);
    level->coarser->chances = g_new(double, n_groups);
    restrict_to_coarser(level);
    take_from_coarser(level);
}

static void drop_coarser(Level *level)
{
    g_clear_pointer(&level->groups, g_free);
    g_clear_pointer(&level->slots, g_free);
    for (Level *next = g_steal_pointer(&level->coarser); next;) {
        g_autofree Level *dropped = next;
        next = dropped->coarser;
        takt_chain_free(dropped->chain);
        g_free(dropped->chances);
        g_free(dropped->groups);
        g_free(dropped->slots);
    }
}

static gboolean is_narrow(Level *level)
{
    level->bandwidth = takt_chain_bandwidth(level->chain);
    return level->bandwidth <= WIDEST_BAND &&
           level->chain->n_states * (2.0 * level->bandwidth + 1) <= MAX_BAND_ENTRIES;
}

/* Pairs of pairs, so that a level has at most a quarter of the states of the one before. */
static void build_levels(Level *level)
{
    drop_coarser(level);
    for (; !is_narrow(level); level = level->coarser) {
        guint n_pairs, n_groups, *pairs = pair_states(level, &n_pairs);
        add_coarser(level, pairs, n_pairs);
        if (n_pairs <= WIDEST_BAND)
            continue;
        g_autofree guint *of_pair = pair_states(level->coarser, &n_groups);
        guint *groups = g_steal_pointer(&level->groups);
        for (guint i = 0; i < level->chain->n_states; i++)
            groups[i] = of_pair[groups[i]];
        drop_coarser(level);
        add_coarser(level, groups, n_groups);
    }
}

/* A W-cycle. It recurses to the logarithm of the number of states. */
static void cycle(const Level *level)
{
    if (!level->coarser) {
        takt_chain_eliminate(level->chain, level->bandwidth, level->chances);
        normalise(level->chances, level->chain->n_states);
        return;
    }
    sweep(level->chain, level->chances);
    restrict_to_coarser(level);
    cycle(level->coarser);
    if (level->coarser->coarser)
        cycle(level->coarser);
    take_from_coarser(level);
    sweep(level->chain, level->chances);
}

/* The last cycles' outcomes, and the changes that they made. */
typedef struct {
    guint n_states;
    guint count; /* since the last restart; the newest is at (count − 1) % MEMORY */
    double *outcomes;
    double *changes;
    double products[MEMORY][MEMORY]; /* of the changes */
} History;

/* The weights, of sum 1, that give the least combined change: G⁻¹1, scaled. */
static gboolean find_weights(const History *history, guint count, double *weights)
{
    double rows[MEMORY][MEMORY + 1] = {0}, sum = 0;
    for (guint i = 0; i < count; i++) {
        memcpy(rows[i], history->products[i], sizeof history->products[i]);
        rows[i][i] *= 1 + 1e-10;
        rows[i][MEMORY] = 1;
    }
    for (guint pivot = 0; pivot < count; pivot++) {
        for (guint i = 0; i < count; i++) {
            double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
            for (guint j = 0; j <= MEMORY; j++)
                rows[i][j] -= factor * rows[pivot][j];
        }
    }
    for (guint i = 0; i < count; i++)
        sum += weights[i] = rows[i][MEMORY] / rows[i][i];
    for (guint i = 0; i < count; i++)
        weights[i] /= sum;
    return isfinite(sum) && sum > 0;
}

static void extrapolate(History *history, double *chances)
{
    gsize n = history->n_states;
    guint newest = (history->count - 1) % MEMORY, count = MIN(history->count, MEMORY);
    for (guint j = 0; j < count; j++) {
        double product = 0;
        for (gsize i = 0; i < n; i++)
            product += history->changes[newest * n + i] * history->changes[j * n + i];
        history->products[newest][j] = history->products[j][newest] = product;
    }
    double weights[MEMORY];
    if (!find_weights(history, count, weights))
        return;
    for (gsize i = 0; i < n; i++) {
        double chance = 0;
        for (guint j = 0; j < count; j++)
            chance += weights[j] * history->outcomes[j * n + i];
        chances[i] = CLAMP(chance, chances[i] / 2, chances[i] * 2);
    }
    normalise(chances, n);
}

/* Returns the size of the change. */
static double step(const Level *top, History *history)
{
    gsize n = history->n_states, newest = history->count++ % MEMORY;
    double *change = history->changes + newest * n, size = 0;
    memcpy(change, top->chances, n * sizeof(double));
    cycle(top);
    normalise(top->chances, n);
    memcpy(history->outcomes + newest * n, top->chances, n * sizeof(double));
    for (gsize i = 0; i < n; i++) {
        change[i] = top->chances[i] - change[i];
        size += fabs(change[i]);
    }
    if (size > TOLERANCE)
        extrapolate(history, top->chances);
    return size;
}

static gboolean iterate(Level *top, const TaktRun *run, GError **error)
{
    guint n = top->chain->n_states;
    g_autofree double *store = g_new(double, (gsize)2 * MEMORY * n);
    History history = {
        .n_states = n,
        .count = 0,
        .outcomes = store,
        .changes = store + (gsize)MEMORY * n,
    };
    for (guint i = 0; i < FIRST_SWEEPS; i++)
        sweep(top->chain, top->chances);
    double least = 1;
    for (guint i = 0, rebuild_at = 0; i < MAX_CYCLES && isfinite(least); i++) {
        if (!takt_run_continues(run, error))
            return FALSE;
        /* The pairs are chosen again, since the flows get more accurate as the chances converge. */
        if (i == rebuild_at) {
            build_levels(top);
            history.count = 0;
            rebuild_at = 4 * i + 10;
        }
        double change = step(top, &history);
        if (change <= TOLERANCE)
            return TRUE;
        least = least < change ? least : change;
        takt_run_report(run, log(least) / log(TOLERANCE));
    }
    return takt_fail(error, TAKT_ERROR_LIMIT,
                     _("the Markov chain of %u states does not settle, perhaps because its rates "
                       "lie too far apart; use the method “simulation”"),
                     n);
}

double *takt_chain_solve(TaktChain *chain, const TaktRun *run, GError **error)
{
    g_autofree double *chances = g_new(double, chain->n_states);
    Level top = {chain, chances};
    for (guint i = 0; i < chain->n_states; i++)
        chances[i] = 1.0 / chain->n_states;
    gboolean solved = TRUE;
    if (is_narrow(&top))
        cycle(&top);
    else
        solved = iterate(&top, run, error);
    drop_coarser(&top);
    return solved ? g_steal_pointer(&chances) : NULL;
}

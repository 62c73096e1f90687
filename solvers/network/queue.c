/* SPDX-License-Identifier: GPL-3.0-or-later */
/* π(j) is the chance that a departure leaves j behind, and A the arrivals during one service.
 * The chain crosses each level as often up as down:
 *
 *     π(j) P(A = 0) = π(0) P(A ≥ j) + Σ π(i) P(A ≥ j − i + 1)     for i = 1 … j − 1
 *
 * No term is subtracted, and only the ratios π(j − 1) / π(j) are kept, so nothing cancels or
 * overflows at any load or length. */
#include "solvers/network/queue.h"

#include "model/evaluated/pipeline.h"

#include <float.h>
#include <math.h>

/* From this load on, e^−load is lost in rounding: every departure leaves a full buffer. */
#define SATURATED 40

/* More arrivals than this in one service count for nothing below saturation. */
#define REACH(load) (48 + 4 * (guint)(load))
#define MAX_REACH REACH(SATURATED)

/* Past this level the ratios no longer change. */
#define SETTLED 128

typedef struct {
    guint reach;
    double at_least[MAX_REACH + 2]; /* P(A ≥ k) */
    double excess[MAX_REACH + 2];   /* E max(A − k, 0) */
    double ratio[SETTLED + 1];      /* π(j − 1) / π(j) */
} Chain;

static void count_arrivals(Chain *chain, double load)
{
    double exactly[MAX_REACH + 1] = {exp(-load)};
    chain->reach = REACH(load);
    for (guint k = 1; k <= chain->reach; k++)
        exactly[k] = exactly[k - 1] * load / k;
    for (guint k = chain->reach + 1; k-- > 0;) {
        chain->at_least[k] = chain->at_least[k + 1] + exactly[k];
        chain->excess[k] = chain->excess[k + 1] + chain->at_least[k + 1];
    }
}

/* Σ π(i) weights[top − i] / π(top) for i = 0 … top, by Horner's rule. A service after an empty
 * queue starts as one after a queue of 1 does, so level 0 has the weight of level 1. */
static double weigh_levels(const Chain *chain, guint top, const double *weights)
{
    guint depth = MIN(top, chain->reach - 2);
    double sum = depth == top ? weights[(int)depth - 1] : weights[depth];
    while (depth-- > 0)
        sum = weights[depth] + sum * chain->ratio[MIN(top - depth, SETTLED)];
    return sum;
}

TaktFiniteQueue takt_finite_queue(double load, guint places)
{
    if (places == TAKT_UNBOUNDED)
        return (TaktFiniteQueue){
            .full = 0,
            .admitted = 1,
            .occupancy = load + load * load / (2 * (1 - load)),
        };
    if (places == 0)
        return (TaktFiniteQueue){
            .full = load / (1 + load),
            .admitted = 1 / (1 + load),
            .occupancy = load / (1 + load),
        };
    if (load >= SATURATED)
        return (TaktFiniteQueue){
            .full = 1 - 1 / load,
            .admitted = 1 / load,
            .occupancy = places + 1 - 1 / load,
        };

    Chain chain = {0};
    count_arrivals(&chain, load);
    /* Of the chain cut off at level j: the chance of that level, and the mean. */
    double none = exp(-load), top = 1, mean = 0;
    for (guint j = 1; j <= places && top > 0; j++) {
        if (j <= SETTLED)
            chain.ratio[j] = none / fmax(weigh_levels(&chain, j - 1, chain.at_least + 2), DBL_MIN);
        double ratio = chain.ratio[MIN(j, SETTLED)], scale = 1 / (ratio + top);
        mean = (mean * ratio + j * top) * scale;
        top = top * scale > 1e-280 ? top * scale : 0;
    }
    double lost = top > 0 ? top * weigh_levels(&chain, places, chain.excess + 1) : 0;
    double admitted = 1 / (1 + lost), full = lost * admitted;
    return (TaktFiniteQueue){
        .full = full,
        .admitted = admitted,
        .occupancy = admitted * mean + full * (places + 1),
    };
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gaussian elimination without a subtraction, and so without loss of digits (Grassmann, Taksar and
 * Heyman, "Regenerative Analysis and Steady State Distributions for Markov Chains"), on a band.
 * Jumps to state 0 may come from anywhere, and stand apart from the band. */
#include "solvers/pipeline/markov/chain.h"

#include <math.h>

/* Along a long buffer the chances can grow by far more than a double holds. */
#define RESCALE_ABOVE 1e60
#define MIN_EXIT 1e-200

/* The rates out of `state`, indexed by the state that they lead to. */
static double *row_of(double *band, guint width, guint state)
{
    return band + (gsize)state * 2 * width + width;
}

/* Takes the last state out: whatever jumped to it jumps to where it would have gone next. */
static void remove_state(double *band, double *to_first, guint width, guint last)
{
    guint low = last > width ? last - width : 0;
    const double *onward = row_of(band, width, last);
    double exit = to_first[last];
    for (guint j = low; j < last; j++)
        exit += onward[j];
    for (guint i = low; i < last; i++) {
        double *row = row_of(band, width, i);
        double share = row[last] /= MAX(exit, MIN_EXIT);
        to_first[i] += share * to_first[last];
        for (guint j = low; j < last && share > 0; j++)
            row[j] += share * onward[j];
    }
}

void takt_chain_eliminate(const TaktChain *chain, guint bandwidth, double *chances)
{
    guint n = chain->n_states;
    g_autofree double *band = g_new0(double, (gsize)n *(2 * bandwidth + 1));
    g_autofree double *to_first = g_new0(double, n);
    for (guint i = 0; i < chain->first[1]; i++)
        to_first[chain->sources[i]] = chain->rates[i];
    for (guint state = 1; state < n; state++)
        for (guint i = chain->first[state]; i < chain->first[state + 1]; i++)
            row_of(band, bandwidth, chain->sources[i])[state] = chain->rates[i];
    for (guint state = n - 1; state > 0; state--)
        remove_state(band, to_first, bandwidth, state);

    chances[0] = 1;
    for (guint state = 1, first_alive = 0; state < n; state++) {
        double chance = 0;
        for (guint i = state > bandwidth ? state - bandwidth : 0; i < state; i++)
            chance += chances[i] * row_of(band, bandwidth, i)[state];
        chances[state] = chance;
        for (guint i = first_alive; i <= state && chance > RESCALE_ABOVE; i++) {
            chances[i] /= chance;
            first_alive += i == first_alive && chances[i] == 0;
        }
    }
}

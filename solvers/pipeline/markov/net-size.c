/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Knuth's estimate of the size of a search tree ("Estimating the Efficiency of Backtrack
 * Programs"): choose each station's counter at random from the range that the earlier ones leave
 * it, and multiply the ranges. The leads are closed, so no range is ever empty. */
#include "solvers/pipeline/markov/net.h"

#include "solvers/numerics/sampling/seed.h"

#include <math.h>

/* A walk takes the square of the stations in steps. */
#define STEPS 2000000
#define MIN_WALKS 64
#define MAX_WALKS 4096

/* An item is in work, finished or, where the station fails, waiting for a repair. The oldest can
 * only be finished if it cannot leave. */
static double log_phases(const TaktNetNode *node, gint64 held, gboolean has_room)
{
    if (held == 0 || node->rate == 0)
        return 0;
    double phases = node->failure > 0 ? 3 : 2;
    return (double)(held - 1) * log10(phases) + log10(phases - has_room);
}

static double walk(const TaktNet *net, gint64 *left, guint64 key)
{
    double magnitude = 0;
    for (guint i = 1; i < net->n_nodes; i++) {
        gint64 low = G_MININT64, high = G_MAXINT64;
        for (guint j = 0; j < i; j++) {
            if (net->nodes[j].rate == 0)
                continue;
            low = MAX(low, left[j] - takt_net_lead(net, j, i));
            high = MIN(high, left[j] + takt_net_lead(net, i, j));
        }
        /* The first station that takes time keeps its 0. */
        if (net->nodes[i].rate == 0 || high == G_MAXINT64)
            continue;
        left[i] = low + (gint64)(takt_seed_mix(key, i) % (guint64)(high - low + 1));
        magnitude += log10((double)(high - low + 1));
    }
    takt_net_run_ahead(net, left);
    for (guint i = 0; i < net->n_nodes; i++)
        magnitude += log_phases(&net->nodes[i], takt_net_held(net, left, i),
                                takt_net_has_room(net, left, i));
    return magnitude;
}

double takt_net_magnitude(const TaktNet *net)
{
    guint n = net->n_nodes, n_walks = CLAMP(STEPS / (n * n), MIN_WALKS, MAX_WALKS);
    g_autofree gint64 *left = g_new0(gint64, n);
    double greatest = 0, sum = 0; /* the sum is in units of 10^greatest */
    for (guint i = 0; i < n_walks; i++) {
        double magnitude = walk(net, left, takt_seed_mix(0, i)), top = fmax(greatest, magnitude);
        sum = sum * pow(10, greatest - top) + pow(10, magnitude - top);
        greatest = top;
    }
    /* The walks may miss the few counters at which a station of many workers is full. */
    double magnitude = greatest + log10(sum / n_walks);
    for (guint i = 0; i < n; i++)
        magnitude = fmax(magnitude, log_phases(&net->nodes[i], net->nodes[i].capacity, TRUE));
    return fmax(magnitude, 0);
}

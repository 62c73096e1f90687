/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/reduction/contention.h"

#include <math.h>

/* Of one node: times[n] is how long n of its tasks are present at the resource, and the last also
 * holds any greater number. NULL stands for a node without such tasks. */
typedef struct {
    guint most;
    double times[];
} Presence;

static Presence *presence_new(guint most)
{
    Presence *presence = g_malloc0(sizeof *presence + (most + 1) * sizeof(double));
    presence->most = most;
    return presence;
}

static void add_share(Presence *sum, const Presence *part, double share)
{
    for (guint n = 1; part && n <= part->most; n++)
        sum->times[n] += share * part->times[n];
}

/* Both nodes are under way for E min = E a + E b − E max. Meanwhile each is taken to be at any
 * point of its course, regardless of the other. */
static void add_parallel(Presence *sum, const Presence *a, const Presence *b, double mean_a,
                         double mean_b, double mean)
{
    double together = CLAMP(mean_a + mean_b - mean, 0, fmin(mean_a, mean_b));
    add_share(sum, a, 1 - together / mean_a);
    add_share(sum, b, 1 - together / mean_b);
    for (guint i = 0; i <= a->most; i++)
        for (guint j = 0; j <= b->most; j++)
            sum->times[MIN(i + j, sum->most)] +=
                together * (a->times[i] / mean_a) * (b->times[j] / mean_b);
}

static Presence *merge(const TaktMerge *step, Presence **nodes, const double *means, double mean,
                       guint servers)
{
    g_autofree Presence *a = g_steal_pointer(&nodes[step->first]);
    g_autofree Presence *b = g_steal_pointer(&nodes[step->second]);
    Presence *sum;
    if (!a || !b) {
        sum = a ? g_steal_pointer(&a) : g_steal_pointer(&b);
    } else if (step->parallel) {
        sum = presence_new(MIN(a->most + b->most, servers));
        add_parallel(sum, a, b, means[step->first], means[step->second], mean);
    } else {
        sum = presence_new(MAX(a->most, b->most));
        add_share(sum, a, 1);
        add_share(sum, b, 1);
    }
    if (!sum)
        return NULL;
    sum->times[0] = mean;
    for (guint n = 1; n <= sum->most; n++)
        sum->times[0] -= sum->times[n];
    return sum;
}

double takt_servers_time(const TaktPipeline *pipeline, const TaktSeriesParallel *plan,
                         const double *means, guint resource)
{
    guint n_nodes = plan->n_tasks + plan->merges->len;
    g_autofree Presence **nodes = g_new0(Presence *, n_nodes);
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].resource == resource && means[i] > 0) {
            nodes[i] = presence_new(1);
            nodes[i]->times[1] = means[i];
        }
    for (guint i = plan->n_tasks; i < n_nodes; i++)
        nodes[i] = merge(&g_array_index(plan->merges, TaktMerge, i - plan->n_tasks), nodes, means,
                         means[i], pipeline->resources[resource].servers);

    g_autofree Presence *whole = nodes[n_nodes - 1];
    double total = 0;
    for (guint n = 1; whole && n <= whole->most; n++)
        total += n * whole->times[n];
    return total;
}

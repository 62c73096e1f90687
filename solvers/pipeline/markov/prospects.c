/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scrap and chance decide an item's fate whatever the state. Dropping does not, nor does a rule
 * that chooses between ways on which it fares differently. */
#include "solvers/pipeline/markov/survivors.h"

#include <math.h>

#define MAX_SWEEPS 100000

static double risk_by_link(const TaktPipeline *pipeline, const double *risks, guint index)
{
    const TaktLink *link = &pipeline->links[index];
    return takt_link_drops(link) ? NAN : risks[link->to];
}

/* The chance of being lost, for an item that has left the station's hands unscrapped. */
static double risk_after(const TaktLayout *layout, const double *risks, guint station)
{
    const TaktChainNode *node = &layout->nodes[station];
    double risk = 0;
    for (guint k = 0; k < node->n_outputs; k++) {
        double own = risk_by_link(layout->pipeline, risks, node->outputs[k]);
        double chance = layout->pipeline->links[node->outputs[k]].chance;
        if (node->station->outputs == TAKT_OUTPUTS_CHANCE)
            risk += chance > 0 ? chance * own : 0;
        else
            risk = k == 0 || own == risk ? own : NAN;
    }
    return risk;
}

/* By station. With loops the risks rise to their limits. */
static double *find_risks(const TaktLayout *layout)
{
    const TaktPipeline *pipeline = layout->pipeline;
    double *risks = g_new0(double, pipeline->n_stations);
    for (guint sweep = 0, n_changed = 1; n_changed > 0; sweep++) {
        n_changed = 0;
        for (guint step = pipeline->n_stations; step-- > 0;) {
            guint i = pipeline->order[step];
            double scrap = pipeline->stations[i].scrap;
            double risk = scrap + (1 - scrap) * risk_after(layout, risks, i);
            if (isnan(risks[i]) || risk == risks[i])
                continue;
            risks[i] = sweep < MAX_SWEEPS ? risk : NAN;
            n_changed++;
        }
    }
    return risks;
}

double *takt_prospects_of_finishing(const TaktLayout *layout)
{
    const TaktPipeline *pipeline = layout->pipeline;
    g_autofree double *risks = find_risks(layout);
    double *prospects = g_new0(double, layout->n_queues + TAKT_N_ENDS);
    for (guint i = 0; i < layout->n_queues; i++)
        prospects[i] = 1 - risks[layout->queues[i].station];
    for (guint i = 0; i < pipeline->n_stations; i++)
        prospects[takt_own_queue(i, TAKT_AT_EXIT)] = 1 - risk_after(layout, risks, i);
    for (guint i = 0; i < pipeline->n_links; i++) {
        prospects[takt_bound_queue(layout, i)] = 1 - risk_by_link(pipeline, risks, i);
        if (pipeline->links[i].when_full == TAKT_FULL_DROP_OLDEST)
            prospects[takt_link_queue(layout, i)] = 1 - risk_by_link(pipeline, risks, i);
    }
    prospects[takt_end(layout, TAKT_END_FINISHED)] = 1;
    return prospects;
}

double *takt_prospects_of_starting(const TaktLayout *layout)
{
    double *prospects = g_new0(double, layout->n_queues + TAKT_N_ENDS);
    for (guint i = 0; i < layout->n_queues; i++)
        prospects[i] = 1;
    for (guint i = 0; i < layout->pipeline->n_links; i++) {
        const TaktLink *link = &layout->pipeline->links[i];
        if (takt_link_drops(link) && link->when_full == TAKT_FULL_DROP_OLDEST)
            prospects[takt_link_queue(layout, i)] = NAN;
    }
    return prospects;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/cautions.h"

#include "solvers/pipeline/common/tally.h"

#include <glib/gi18n.h>
#include <math.h>

static guint count_sources(const TaktPipeline *pipeline)
{
    guint count = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        count += takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0;
    return count;
}

static void warn_of_ending(const TaktSimulationSetup *setup, const TaktMean *means,
                           TaktResult *result)
{
    const TaktPipeline *pipeline = setup->pipeline;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        double stranded = means[takt_tally_station(i) + TAKT_TALLY_STRANDED].mean;
        if (stranded > 0) {
            takt_result_warn(result,
                             _("Some items never leave: when the run ends, about %.0f still wait "
                               "at “%s” for others that do not come."),
                             ceil(stranded), pipeline->stations[i].id);
            return;
        }
    }
    if (setup->features & TAKT_FEATURES_ROUTING && pipeline->items >= TAKT_MIN_ITEMS_FOR_LONG_RUN &&
        !result->overload && count_sources(pipeline) > 1 &&
        means[TAKT_TALLY_SUPPLIED].mean < 0.9 * means[TAKT_TALLY_MAKESPAN].mean)
        takt_result_warn(
            result,
            _("Each source makes the same number of items, and one runs out long before the "
              "others. "
              "The total time, AC, AC⁺ and the throughput include the time after that. Give the "
              "pipeline a duration to keep all sources going."));
}

/* The first station that packs items, if none cuts them into pieces that it might only gather. */
static const TaktStation *find_packer(const TaktPipeline *pipeline)
{
    const TaktStation *packer = NULL;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (takt_rate_mean(&link->produce) > 1)
            return NULL;
        if (!packer && takt_rate_mean(&link->consume) > 1)
            packer = &pipeline->stations[link->to];
    }
    return packer;
}

static void warn_of_packs(const TaktPipeline *pipeline, const TaktMean *means, TaktResult *result)
{
    const TaktStation *packer = find_packer(pipeline);
    if (packer && means[TAKT_TALLY_LOST].mean > 0)
        takt_result_warn(result,
                         _("“%s” packs several items into one, so the loss sets each item lost "
                           "before it against a whole pack. Read the share of items lost at their "
                           "station or link."),
                         packer->id);
}

static gboolean has_priorities(const TaktPipeline *pipeline)
{
    for (guint i = 1; i < pipeline->n_classes; i++)
        if (pipeline->classes[i].priority != pipeline->classes[0].priority)
            return TRUE;
    return FALSE;
}

static void warn_of_mixed_copies(const TaktPipeline *pipeline, TaktResult *result)
{
    if (!has_priorities(pipeline))
        return;
    gboolean forked = FALSE;
    for (guint k = 0; k < pipeline->n_stations; k++) {
        guint i = pipeline->order[k];
        const TaktStation *station = &pipeline->stations[i];
        if (forked && station->inputs == TAKT_INPUTS_ALL &&
            takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) > 1) {
            takt_result_warn(result,
                             _("Priorities change the order in each branch, so “%s” may join "
                               "copies of different items. Set its inputs to “copies” to keep "
                               "each item together."),
                             station->id);
            return;
        }
        forked |= station->outputs == TAKT_OUTPUTS_ALL &&
                  takt_graph_degree(pipeline->graph, i, TAKT_DOWNSTREAM) > 1;
    }
}

void takt_simulation_caution(const TaktSimulationSetup *setup, const TaktMean *means,
                             TaktResult *result)
{
    warn_of_ending(setup, means, result);
    warn_of_packs(setup->pipeline, means, result);
    warn_of_mixed_copies(setup->pipeline, result);
}

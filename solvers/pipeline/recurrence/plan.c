/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/plan.h"

#include "solvers/core/replicate.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/common/warm-up.h"
#include "solvers/pipeline/recurrence/critical.h"
#include "solvers/pipeline/recurrence/overload.h"
#include "solvers/pipeline/recurrence/service-blocks.h"

#include <glib/gi18n.h>

static double sum_lanes(const TaktLanes *lanes)
{
    double even = 0, odd = 0;
    for (guint lane = 0; lane < TAKT_LANES; lane += 2) {
        even += lanes->lane[lane];
        odd += lanes->lane[lane + 1];
    }
    return even + odd;
}

static gboolean find_warm_up(TaktPlan *plan, gboolean has_latency, const TaktRun *run,
                             GError **error)
{
    g_autoptr(TaktPilot) pilot = takt_pilot_new(plan->pipeline);
    g_autoptr(TaktServiceBlocks) blocks = takt_service_blocks_new(&plan->pipeline, 1, run->seed, 0);
    g_autoptr(TaktEngine) engine = takt_engine_new(plan->pipeline, plan->stages,
                                                   takt_service_blocks_services(blocks, 0), FALSE);
    TaktObservation observation = {0};
    while (engine->done < pilot->items) {
        guint64 first = engine->done;
        guint count = MIN(takt_service_blocks_block(blocks), pilot->items - first);
        if (!takt_run_continues(run, error))
            return FALSE;
        takt_service_blocks_next(blocks, count);
        engine->observe(engine, count, &observation);
        for (guint k = 0; k < count; k++)
            takt_pilot_record(pilot, first + k, sum_lanes(&observation.releases[k]),
                              sum_lanes(&observation.latencies[k]));
    }
    plan->warm_up = takt_pilot_warm_up(pilot, has_latency);
    return TRUE;
}

TaktPlan *takt_plan_new(const TaktPipeline *pipeline, const TaktRun *run, TaktResult *result,
                        GError **error)
{
    g_autoptr(TaktPlan) plan = g_new(TaktPlan, 1);
    *plan = (TaktPlan){
        .pipeline = pipeline,
        .stages = takt_stages_new(pipeline),
        .overheads = takt_pipeline_overheads(pipeline),
        .result = result,
        .random = takt_pipeline_is_random(pipeline),
        .latency = takt_tally_wants_latency(run),
        .shares = takt_tally_wants_stations(run),
        .critical = takt_run_wants(run, "critical"),
        .links = takt_tally_wants_links(run),
        .has_warm_up = takt_tally_wants_warm_up(run),
        .warm_up = takt_warm_up_chosen(pipeline, run),
        .spans = run->on_span != NULL,
    };
    g_mutex_init(&plan->lock);

    gboolean steady;
    if (!takt_check_memory(takt_plan_bytes(plan), error) ||
        !takt_overload_check(pipeline, run, result, &steady, error) ||
        (plan->has_warm_up && plan->warm_up == 0 && !find_warm_up(plan, steady, run, error)))
        return NULL;
    plan->latency &= steady;
    plan->long_run = steady && takt_warm_up_chosen(pipeline, run) > 0;
    if (plan->latency) {
        result->latency = takt_tally_new_histogram(pipeline);
        plan->latency_shares = g_new0(TaktShareSums, 1);
    }

    /* A path needs some items for each station that it crosses. */
    guint64 window = takt_critical_window(pipeline, plan->stages);
    if (plan->critical && window < pipeline->items && window < 8 * (guint64)pipeline->n_stations)
        takt_result_warn(result, _("The critical shares of so large a pipeline are rough, and "
                                   "favour the stations near its end."));
    return g_steal_pointer(&plan);
}

void takt_plan_free(TaktPlan *plan)
{
    takt_stages_free(plan->stages);
    g_free(plan->overheads);
    g_free(plan->latency_shares);
    g_mutex_clear(&plan->lock);
    g_free(plan);
}

gboolean takt_plan_observes(const TaktPlan *plan)
{
    return plan->latency || plan->shares || plan->critical || plan->links || plan->spans;
}

guint takt_plan_numbers(const TaktPlan *plan)
{
    return plan->shares || plan->critical || plan->links ? takt_tally_size(plan->pipeline)
                                                         : TAKT_TALLY_WHOLE;
}

gsize takt_plan_bytes(const TaktPlan *plan)
{
    return takt_service_blocks_bytes(plan->pipeline) +
           takt_engine_bytes(plan->pipeline, plan->stages, plan->links) +
           (plan->critical ? takt_critical_bytes(plan->pipeline, plan->stages) : 0);
}

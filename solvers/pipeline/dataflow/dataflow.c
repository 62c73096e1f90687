/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/dataflow/dataflow.h"

#include "solvers/core/figures.h"
#include "solvers/core/replicate.h"
#include "solvers/numerics/vector/lanes.h"
#include "solvers/pipeline/common/tally-names.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/dataflow/replications.h"
#include "solvers/pipeline/simulation/cautions.h"
#include "solvers/pipeline/simulation/overload.h"
#include "solvers/pipeline/simulation/simulation.h"
#include "solvers/pipeline/simulation/simulator.h"

#include <glib/gi18n.h>
#include <math.h>

/* The trial has up to this many items, or fewer if those would make more services. */
#define TRIAL_ITEMS 1000
#define TRIAL_SERVICES 8000
#define MIN_TRIAL_ITEMS 10

/* Of one iteration, or one batch. Each part takes some 500 bytes. */
#define MAX_PARTS_AT_ONCE 20000

/* A link remembers as many seats as it has places. */
#define MAX_PLACES 100000

/* The critical path's window, in items and in services. */
#define PATH_ITEMS 4096
#define SHORTEST_PATH_WINDOW (1 << 16)
#define LONGEST_PATH_WINDOW (1 << 18)

/* The services of one of the pipeline's items, at most. */
static double count_services(const TaktSimulationSetup *setup)
{
    double count = 0;
    for (guint i = 0; i < setup->pipeline->n_stations; i++)
        count += setup->features & TAKT_FEATURE_RATES
                     ? (double)MAX(setup->pipeline->stations[i].repetitions, 1)
                     : 1;
    return count;
}

static gboolean is_too_large(const TaktSimulationSetup *setup)
{
    const TaktPipeline *pipeline = setup->pipeline;
    double parts = count_services(setup), places = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        parts += pipeline->stations[i].batch - 1;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        const TaktStation *from = &pipeline->stations[link->from],
                          *to = &pipeline->stations[link->to];
        parts += fmax((double)from->repetitions * from->batch * takt_rate_mean(&link->produce),
                      to->batch * takt_rate_mean(&link->consume));
        places += link->buffer == TAKT_UNBOUNDED ? 0 : link->buffer;
    }
    return parts > MAX_PARTS_AT_ONCE || places > MAX_PLACES;
}

static gboolean is_long_run(const TaktPipeline *pipeline, const TaktRun *run)
{
    return takt_warm_up_chosen(pipeline, run) > 0 ||
           (pipeline->items >= TAKT_MIN_ITEMS_FOR_LONG_RUN && !takt_is_job(pipeline));
}

/* Whether some service puts nothing into a link, or takes nothing from one. */
static gboolean has_empty_phase(const TaktPipeline *pipeline, TaktDirection direction)
{
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        const TaktRate *rate = direction == TAKT_DOWNSTREAM ? &link->produce : &link->consume;
        for (guint phase = 0; phase < rate->n_phases; phase++)
            if (takt_rate_at(rate, phase) == 0)
                return TRUE;
    }
    return FALSE;
}

/* Where different items end at different stations, the lanes differ on which are the first out.
 * That counts only for the warm-up of a short run. */
static gboolean needs_order_of_ends(const TaktSimulationSetup *setup, const TaktRun *run)
{
    const TaktPipeline *pipeline = setup->pipeline;
    if (is_long_run(pipeline, run) || !takt_tally_wants_warm_up(run))
        return FALSE;
    return has_empty_phase(pipeline, TAKT_DOWNSTREAM) ||
           (takt_dataflow_count_ends(pipeline, TAKT_DOWNSTREAM) > 1 &&
            (setup->features & (TAKT_FEATURE_TURNS | TAKT_FEATURE_RATES) ||
             takt_dataflow_count_ends(pipeline, TAKT_UPSTREAM) > 1));
}

static gboolean refuse(GError **error)
{
    return takt_fail(error, TAKT_ERROR_UNSUPPORTED, "this is for the simulation");
}

static gboolean find_warm_up(TaktDataflowPlan *plan, const TaktRun *run, GError **error)
{
    g_autoptr(TaktPilot) pilot = takt_pilot_new(plan->setup->pipeline);
    TaktPipeline shortened = *plan->setup->pipeline;
    shortened.items = pilot->items;
    TaktSimulationSetup setup = *plan->setup;
    setup.pipeline = &shortened;
    const TaktRun quiet = {.seed = run->seed, .cancellable = run->cancellable};
    const TaktDataflowPlan own = {.setup = &setup, .long_run = plan->long_run, .pilot = pilot};
    if (pilot->items > 0 && !takt_dataflow_replicate(&own, &quiet, 0, 0, NULL, error))
        return FALSE;
    plan->warm_up = takt_pilot_warm_up(pilot, TRUE);
    return TRUE;
}

static guint64 choose_path_window(const TaktSimulationSetup *setup, TaktResult *notes)
{
    double each = count_services(setup);
    guint64 window = SHORTEST_PATH_WINDOW;
    while (window < LONGEST_PATH_WINDOW && (double)window < PATH_ITEMS * each)
        window *= 2;
    /* A path needs some items for each station that it crosses. */
    if ((double)window / each <
        (double)MIN(setup->pipeline->items, 8 * setup->pipeline->n_stations))
        takt_result_warn(notes, _("The critical shares of so large a pipeline are rough, and "
                                  "favour the stations near its end."));
    return window;
}

static gboolean replicate(guint first, guint count, double *numbers, const TaktRun *run,
                          gpointer data, GError **error)
{
    const TaktDataflowPlan *plan = data;
    const TaktPipeline *pipeline = plan->setup->pipeline;
    TaktRun own = *run;
    own.on_span = NULL;
    if (!takt_dataflow_replicate(plan, &own, first, count, numbers, error))
        return FALSE;
    for (guint lane = 0; run->on_tally && lane < count; lane++)
        run->on_tally(pipeline, first + lane, numbers + (gsize)lane * takt_tally_size(pipeline),
                      run->tally_data);
    return TRUE;
}

/* Where items pile up, the figures are those of a stretch of time and not of some items, which the
 * simulation has to give. */
static TaktMean *run_replications(TaktDataflowPlan *plan, const TaktRun *run, TaktResult *notes,
                                  GError **error)
{
    const TaktPipeline *pipeline = plan->setup->pipeline;
    const TaktExperiment experiment = {
        .replicate = replicate,
        .data = plan,
        .n_numbers = takt_tally_size(pipeline),
        .batch = TAKT_LANES,
        .target = takt_tally_target(pipeline, run),
        .random = takt_pipeline_is_random(pipeline),
        .bytes = TAKT_DATAFLOW_MAX_BYTES / 2,
        .names = takt_tally_whole_names,
        .n_names = TAKT_TALLY_WHOLE,
    };
    GMutex lock;
    g_mutex_init(plan->lock = &lock);
    g_autofree TaktMean *means = takt_replicate(&experiment, run, notes, error);
    g_mutex_clear(g_steal_pointer(&plan->lock));
    if (!means)
        return NULL;
    takt_overload_check_growth(pipeline, means, notes);
    return !notes->overload || refuse(error) ? g_steal_pointer(&means) : NULL;
}

static gboolean is_worth_trying(const TaktSimulationSetup *setup, const TaktRun *run,
                                TaktResult *notes)
{
    return !is_too_large(setup) && !needs_order_of_ends(setup, run) &&
           (run->ignores_overload ||
            (takt_overload_check_demands(setup->pipeline, notes, NULL) && !notes->overload));
}

gboolean takt_dataflow_fits(const TaktPipeline *pipeline, const TaktRun *run)
{
    g_return_val_if_fail(pipeline != NULL && run != NULL, FALSE);

    g_autoptr(TaktResult) notes = takt_result_new(&(TaktMethod){0});
    TaktPipeline shortened = *pipeline;
    g_autoptr(TaktSimulationSetup) setup = takt_simulation_setup_new(&shortened);
    if (!is_worth_trying(setup, run, notes))
        return FALSE;
    guint64 enough =
        (guint64)CLAMP(TRIAL_SERVICES / count_services(setup), MIN_TRIAL_ITEMS, TRIAL_ITEMS);
    guint64 round = takt_dataflow_round(pipeline);
    /* It ends as the whole run does. */
    if (pipeline->items > enough + round)
        shortened.items =
            enough + round - 1 - (enough + round - 1 - pipeline->items % round) % round;
    TaktDataflowPlan plan = {.setup = setup, .is_trial = TRUE};
    const TaktRun quiet = {.seed = run->seed,
                           .replications = TAKT_LANES,
                           .threads = 1,
                           .cancellable = run->cancellable};
    g_autofree TaktMean *means = run_replications(&plan, &quiet, notes, NULL);
    return means != NULL;
}

/* Items are numbered in the order in which they are made, which with several makers is one of time.
 */
static gboolean numbers_by_time(const TaktSimulationSetup *setup)
{
    return has_empty_phase(setup->pipeline, TAKT_UPSTREAM) ||
           (setup->features & TAKT_FEATURES_UNEVEN &&
            takt_dataflow_count_ends(setup->pipeline, TAKT_UPSTREAM) > 1);
}

/* In a run of their own, once it is certain that the simulation will not send them too. */
static gboolean send_spans(const TaktSimulationSetup *setup, const TaktRun *run, GError **error)
{
    TaktRun own = *run;
    own.on_progress = NULL;
    if (!numbers_by_time(setup))
        return takt_dataflow_replicate(&(TaktDataflowPlan){.setup = setup, .is_trial = TRUE}, &own,
                                       0, 0, NULL, error);
    g_autofree double *numbers = g_new0(double, takt_tally_size(setup->pipeline));
    return takt_simulate(setup, &(TaktMeasuring){.run = &own}, numbers, error);
}

static TaktDataflowPlan make_plan(const TaktSimulationSetup *setup, const TaktRun *run,
                                  TaktResult *notes)
{
    const TaktPipeline *pipeline = setup->pipeline;
    return (TaktDataflowPlan){
        .setup = setup,
        .warm_up_made = takt_warm_up_chosen(pipeline, run),
        .long_run = is_long_run(pipeline, run),
        .parts = takt_tally_wants_stations(run) || takt_tally_wants_links(run),
        .times_iterations =
            pipeline->has_period && setup->features & (TAKT_FEATURE_RATES | TAKT_FEATURE_BATCH),
        .path_window = takt_run_wants(run, "critical") ? choose_path_window(setup, notes) : 0,
    };
}

/* As the simulation counts it: with fixed rates, in items out. */
static double count_warm_up(const TaktDataflowPlan *plan, const TaktMean *means)
{
    double each = means[TAKT_TALLY_PRODUCED].mean / (double)plan->setup->pipeline->items;
    if (plan->warm_up_made == 0 || !(plan->setup->features & TAKT_FEATURE_RATES) ||
        plan->setup->features & TAKT_FEATURES_ROUTING)
        return (double)MAX(plan->warm_up, plan->warm_up_made);
    return floor(fmax(each * (double)plan->warm_up_made, 1));
}

/* Leaves `result` as it is unless the run fits. */
static gboolean solve_in_lanes(const TaktSimulationSetup *setup, const TaktRun *run,
                               TaktResult *result, GError **error)
{
    const TaktPipeline *pipeline = setup->pipeline;
    g_autoptr(TaktResult) notes = takt_result_new(result->method);
    TaktDataflowPlan plan = make_plan(setup, run, notes);
    gboolean has_warm_up = takt_tally_wants_warm_up(run) || (plan.long_run && plan.parts);
    if (!is_worth_trying(setup, run, notes))
        return refuse(error);
    if (has_warm_up && plan.warm_up_made == 0 && !find_warm_up(&plan, run, error))
        return FALSE;
    g_autofree TaktShareSums *shares = plan.shares = g_new0(TaktShareSums, 1);
    if (takt_tally_wants_latency(run))
        plan.latencies = notes->latency = takt_tally_new_histogram(pipeline);
    g_autofree TaktMean *means = run_replications(&plan, run, notes, error);
    if (!means || (run->on_span && !send_spans(setup, run, error)))
        return FALSE;

    result->latency = g_steal_pointer(&notes->latency);
    result->replications = notes->replications;
    result->each = g_steal_pointer(&notes->each);
    for (guint i = 0; i < notes->warnings->len; i++)
        takt_result_warn(result, "%s", (const char *)notes->warnings->pdata[i]);
    takt_simulation_caution(setup, means, result);
    takt_tally_report(pipeline, means, takt_tally_size(pipeline), shares,
                      takt_pipeline_is_random(pipeline),
                      has_warm_up ? count_warm_up(&plan, means) : NAN, result);
    return TRUE;
}

gboolean takt_dataflow_solve(const TaktModel *model, const TaktRun *run, TaktResult *result,
                             GError **error)
{
    g_return_val_if_fail(model != NULL && run != NULL && result != NULL, FALSE);

    g_autoptr(TaktSimulationSetup) setup = takt_simulation_setup_new(takt_model_pipeline(model));
    g_autoptr(GError) fault = NULL;
    if (solve_in_lanes(setup, run, result, &fault))
        return TRUE;
    if (g_error_matches(fault, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED))
        return takt_simulation_solve(model, run, result, error);
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
}

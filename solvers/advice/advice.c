/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/advice.h"

#include "solvers/advice/ranking.h"
#include "solvers/advice/samples.h"
#include "solvers/core/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* For one batch of one variant; for all the variants of one lever. Then the same by simulation. */
#define RUN_EFFORT 2e8
#define LEVER_EFFORT 6e8
#define SIMULATED_RUN_EFFORT 1e8
#define SIMULATED_LEVER_EFFORT 2e8

/* Between these shares of late items, changes are ranked by them. Outside, too few items cross the
 * deadline to go by. */
#define FEW_LATE 0.01
#define MOST_LATE 0.9

#define MAX_TRIED 24
#define MAX_REPLICATIONS 64

/* Enough to tell an overload, as solving would. */
#define PROBE_ITEMS 10000

typedef struct {
    TaktAdvice *advice;
    const TaktPipeline *pipeline;
    const TaktRun *run;
    TaktTrial trial;
    GArray *tried; /* of TaktGain: what has been measured so far */
} Analysis;

/* A short run gives the model's warnings, and tells whether items pile up. */
static gboolean probe(Analysis *analysis, GError **error)
{
    TaktAdvice *advice = analysis->advice;
    const TaktPipeline *pipeline = analysis->pipeline;
    double affordable = RUN_EFFORT / 10 / takt_trial_item_effort(&analysis->trial, pipeline);
    guint64 items =
        analysis->trial.horizon.is_job
            ? pipeline->items
            : (guint64)CLAMP(affordable,
                             ceil(500 * pipeline->n_stations / takt_horizon_services(pipeline)) + 1,
                             PROBE_ITEMS);
    g_autoptr(TaktResult) result =
        takt_samples_solve(&analysis->trial, advice->method, items,
                           takt_trial_batch(&analysis->trial, pipeline), error);
    if (!result)
        return FALSE;
    for (guint i = 0; i < advice->model->warnings->len; i++)
        g_ptr_array_add(advice->warnings, g_strdup(advice->model->warnings->pdata[i]));
    if (result->overload)
        g_ptr_array_add(advice->warnings, g_strdup(result->overload));
    advice->piles_up = result->overload != NULL;
    return TRUE;
}

static gboolean drops_items(const TaktPipeline *pipeline, const TaktResult *shares)
{
    for (guint i = 0; i < pipeline->n_links; i++) {
        g_autofree char *id = takt_pipeline_link_id(pipeline, i);
        const TaktEntry *loss = takt_result_find_part(shares, "links", id, "loss");
        if (loss && loss->value.value >= TAKT_ADVICE_MIN_GAIN)
            return TRUE;
    }
    return FALSE;
}

static double run_effort(const Analysis *analysis)
{
    return analysis->trial.simulates ? SIMULATED_RUN_EFFORT : RUN_EFFORT;
}

static gboolean choose_horizon(Analysis *analysis, GError **error)
{
    return analysis->trial.horizon.is_job ||
           takt_trial_settle(&analysis->trial, analysis->pipeline,
                             takt_horizon_settling(analysis->pipeline), run_effort(analysis),
                             error);
}

/* Chooses the measure and the horizon, and runs the pipeline as it is. */
static gboolean survey(Analysis *analysis, GError **error)
{
    TaktAdvice *advice = analysis->advice;
    const TaktPipeline *pipeline = analysis->pipeline;
    TaktTrial *trial = &analysis->trial;
    const TaktStation *arrivals = advice->piles_up ? NULL : takt_trial_arrivals(pipeline);
    trial->measure = arrivals ? TAKT_MEASURE_LATENCY : TAKT_MEASURE_THROUGHPUT;
    if (!choose_horizon(analysis, error))
        return FALSE;
    guint batch = takt_trial_batch(trial, pipeline);
    double batches =
        fmin(ceil(CLAMP(analysis->run->replications, 1, MAX_REPLICATIONS) / (double)batch),
             floor(run_effort(analysis) / takt_trial_batch_effort(trial, pipeline)));
    g_autoptr(TaktResult) shares =
        takt_samples_shares(trial, pipeline, batch * (guint)fmax(batches, 1), error);
    if (!shares)
        return FALSE;
    double late = 1 - takt_result_value(shares, "on_time");
    if (drops_items(pipeline, shares)) {
        advice->missed = takt_result_find(shares, "loss")->value;
        advice->dropped = advice->missed.value;
        trial->measure = arrivals ? TAKT_MEASURE_LOSS : TAKT_MEASURE_THROUGHPUT;
        arrivals = NULL;
    } else if (arrivals && late >= FEW_LATE && late <= MOST_LATE) {
        advice->missed = (TaktValue){late, takt_result_find(shares, "on_time")->value.ci95};
        trial->measure = TAKT_MEASURE_LATENESS;
    }
    advice->bottleneck = takt_bottleneck_new(advice->model, shares);
    advice->bottleneck->arrivals = arrivals;
    advice->measure = trial->measure;
    advice->horizon = trial->horizon;
    return TRUE;
}

static double lever_effort(const Analysis *analysis)
{
    return analysis->trial.simulates ? SIMULATED_LEVER_EFFORT : LEVER_EFFORT;
}

/* Tries the lever on each of `count` credits or resources, and keeps the best. */
static gboolean try_each(const Analysis *analysis, TaktLever lever, guint count, TaktGain *best,
                         GError **error)
{
    g_autoptr(GArray) gains = g_array_new(FALSE, FALSE, sizeof(TaktGain));
    for (guint i = 0; i < MIN(count, MAX_TRIED); i++)
        g_array_append_vals(gains, &(TaktGain){.lever = lever, .index = i}, 1);
    if (!takt_gains_try(&analysis->trial, analysis->pipeline, gains, lever_effort(analysis) / 3,
                        error))
        return FALSE;
    g_array_append_vals(analysis->tried, gains->data, gains->len);
    *best = count > 0 ? g_array_index(gains, TaktGain, 0) : (TaktGain){.lever = lever};
    return TRUE;
}

/* A document may ask about a run that ends before the long run begins. */
static void warn_of_length(const Analysis *analysis)
{
    const TaktAdvice *advice = analysis->advice;
    const TaktPipeline *pipeline = analysis->pipeline;
    if (advice->horizon.is_short)
        g_ptr_array_add(
            advice->warnings,
            g_strdup_printf(_("The pipeline had not settled after %lu items, the most that advice "
                              "runs, so its bottleneck and gains may be off. Check a change by "
                              "solving with more items."),
                            (gulong)advice->horizon.items));
    if ((pipeline->states_items || pipeline->duration > 0) &&
        pipeline->items < advice->horizon.warm_up)
        g_ptr_array_add(advice->warnings,
                        g_strdup(_("This advice is for the long run. The document’s own run is too "
                                   "short to get there, and may gain more or less.")));
}

static gboolean analyse(Analysis *analysis, gboolean in_full, GError **error)
{
    TaktAdvice *advice = analysis->advice;
    const TaktPipeline *pipeline = analysis->pipeline;
    double part = in_full ? 0.4 : 1;
    if (takt_is_job(pipeline))
        analysis->trial.horizon = (TaktHorizon){.items = pipeline->items, .is_job = TRUE};
    if (!probe(analysis, error) || !survey(analysis, error))
        return FALSE;
    warn_of_length(analysis);
    takt_run_report(analysis->run, 0.4 * part);
    if (!try_each(analysis, TAKT_LEVER_TOKEN, pipeline->n_credits, &advice->token, error) ||
        !try_each(analysis, TAKT_LEVER_SERVER, pipeline->n_resources, &advice->server, error) ||
        !takt_bottleneck_find(advice->bottleneck, &analysis->trial,
                              pipeline->n_resources ? &advice->server : NULL,
                              lever_effort(analysis), error))
        return FALSE;
    takt_run_report(analysis->run, part);
    if (!in_full)
        return TRUE;
    g_array_append_vals(analysis->tried, advice->bottleneck->tried->data,
                        advice->bottleneck->tried->len);
    if (!takt_advice_rank(advice, &analysis->trial, analysis->tried, error))
        return FALSE;
    takt_run_report(analysis->run, 0.9);
    if (advice->horizon.items > 1)
        return takt_asynchrony_measure(&advice->asynchrony, &analysis->trial, RUN_EFFORT / 2,
                                       error);
    advice->asynchrony.obstacle = g_strdup(_("there is only one item"));
    return TRUE;
}

TaktAdvice *takt_advise(TaktModel *model, gboolean in_full, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(model != NULL, NULL);
    g_return_val_if_fail(run != NULL, NULL);

    const TaktMethod *method = takt_trial_method(model, error);
    if (!method)
        return NULL;
    g_autoptr(TaktAdvice) advice = g_new(TaktAdvice, 1);
    *advice = (TaktAdvice){
        .model = takt_model_ref(model),
        .method = method,
        .workers = g_array_new(FALSE, FALSE, sizeof(TaktGain)),
        .changes = g_array_new(FALSE, FALSE, sizeof(TaktGain)),
        .latency = NAN,
        .changes_settled = TRUE,
        .asynchrony = {.own = {NAN, NAN}, .clocked = {NAN, NAN}, .clocked_ac_plus = {NAN, NAN}},
        .warnings = g_ptr_array_new_with_free_func(g_free),
    };
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autoptr(GArray) tried = g_array_new(FALSE, FALSE, sizeof(TaktGain));
    Analysis analysis = {.advice = advice,
                         .tried = tried,
                         .pipeline = pipeline,
                         .run = run,
                         .trial = takt_trial_for(model, run)};
    return analyse(&analysis, in_full, error) ? g_steal_pointer(&advice) : NULL;
}

void takt_advice_free(TaktAdvice *advice)
{
    g_return_if_fail(advice != NULL);

    takt_model_unref(advice->model);
    g_clear_pointer(&advice->bottleneck, takt_bottleneck_unref);
    g_array_unref(advice->changes);
    g_array_unref(advice->workers);
    g_ptr_array_unref(advice->warnings);
    g_free(advice->asynchrony.obstacle);
    g_free(advice);
}

const TaktStation *takt_advice_station(const TaktAdvice *advice, const TaktGain *gain)
{
    g_return_val_if_fail(advice != NULL, NULL);
    g_return_val_if_fail(gain != NULL, NULL);

    return &takt_model_pipeline(advice->model)->stations[gain->index];
}

gboolean takt_advice_favours(const TaktAdvice *advice, const TaktGain *gain)
{
    g_return_val_if_fail(advice != NULL, FALSE);
    g_return_val_if_fail(gain != NULL, FALSE);

    const TaktBottleneck *bottleneck = advice->bottleneck;
    return takt_gain_counts(gain->gain) &&
           (gain->gain.value >= bottleneck->faster.gain.value ||
            (gain->lever == TAKT_LEVER_SERVER && bottleneck->basis == TAKT_BASIS_RESOURCE));
}

/* The two share their draws but are not paired, so the interval errs on the wide side. */
TaktValue takt_advice_lockstep_gain(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, ((TaktValue){NAN, NAN}));

    return takt_gain_between(advice->asynchrony.clocked, advice->asynchrony.own,
                             TAKT_MEASURE_THROUGHPUT);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The runs that ranked the changes may not do. The recurrence leaves the latency out where it ranks
 * by throughput, and a latency takes longer to settle than a pace, or never does. */
#include "solvers/advice/latencies.h"

#include "solvers/advice/samples.h"
#include "solvers/core/figures.h"

#include <math.h>

/* For the first batches of all the changes that one method runs, and for more of them. */
#define RUNS_EFFORT 2e8
#define MORE_EFFORT 5e7

/* The estimate of a warm-up errs on the long side, and runs go on for twice as long again. */
#define LEEWAY 1.5

static double warm_up_needed(const TaktPipeline *pipeline, const TaktGain *change)
{
    g_autoptr(TaktPipeline) changed = takt_gain_pipeline(change, pipeline);
    return fmax(takt_horizon_latency_settling(pipeline), takt_horizon_latency_settling(changed));
}

static gboolean has_settled(const TaktPipeline *pipeline, const TaktGain *change)
{
    return takt_is_job(pipeline) ||
           warm_up_needed(pipeline, change) <= LEEWAY * (double)change->warm_up;
}

/* Runs the TaktGains in `changes` beside the pipeline as it is. */
static gboolean measure(TaktAdvice *advice, const TaktTrial *trial, const GPtrArray *changes,
                        GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    g_autoptr(GPtrArray) variants = takt_variants_new();
    const TaktVariant *base = takt_variants_add(variants, pipeline);
    for (guint i = 0; i < changes->len; i++) {
        const TaktGain *change = changes->pdata[i];
        takt_lever_pull(takt_variants_add(variants, pipeline)->pipeline, change->lever,
                        change->index);
    }
    if (!takt_trial_compare(trial, variants, MORE_EFFORT, error))
        return FALSE;
    for (guint i = 0; i < changes->len; i++) {
        TaktGain *change = changes->pdata[i];
        change->latency = takt_variant_latency_change(variants->pdata[i + 1], base);
        change->warm_up = trial->horizon.warm_up;
    }
    if (isnan(advice->latency) &&
        takt_horizon_latency_settling(pipeline) <= LEEWAY * (double)trial->horizon.warm_up)
        advice->latency = takt_variant_time(base).value;
    return TRUE;
}

/* Measures those that lack a settled latency, among the changes that do or do not need the
 * simulation, as `simulates` says. One that would not settle in longer runs either is left. */
static gboolean complete_by(TaktAdvice *advice, TaktTrial trial, gboolean simulates, GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    g_autoptr(GPtrArray) lacking = g_ptr_array_new();
    double longest = 0;
    for (guint i = 0; i < advice->changes->len; i++) {
        TaktGain *change = &g_array_index(advice->changes, TaktGain, i);
        if (change->piles_up || (!isnan(change->latency.value) && has_settled(pipeline, change)) ||
            (trial.simulates || takt_gain_needs_simulation(change, pipeline)) != simulates)
            continue;
        g_ptr_array_add(lacking, change);
        longest = fmax(longest, fmax(warm_up_needed(pipeline, change), (double)change->warm_up));
    }
    if (lacking->len == 0)
        return TRUE;
    trial.simulates = simulates;
    trial.measure = TAKT_MEASURE_LATENCY;
    if (!trial.horizon.is_job)
        takt_trial_fit(&trial, pipeline, longest, RUNS_EFFORT / (lacking->len + 1));
    for (guint i = lacking->len; i-- > 0;) {
        TaktGain longer = *(const TaktGain *)lacking->pdata[i];
        longer.warm_up = trial.horizon.warm_up;
        if (!isnan(longer.latency.value) && !has_settled(pipeline, &longer))
            g_ptr_array_remove_index(lacking, i);
    }
    return lacking->len == 0 || measure(advice, &trial, lacking, error);
}

/* Where items pile up, a latency would only tell how long the run was. */
static gboolean find_pile_ups(TaktAdvice *advice, const TaktTrial *trial, GError **error)
{
    for (guint i = 0; i < advice->changes->len; i++) {
        TaktGain *change = &g_array_index(advice->changes, TaktGain, i);
        g_autoptr(TaktPipeline) changed =
            takt_gain_pipeline(change, takt_model_pipeline(advice->model));
        if (!takt_samples_pile_up(trial, changed, &change->piles_up, error))
            return FALSE;
        if (change->piles_up || advice->piles_up)
            change->latency = (TaktValue){NAN, NAN};
    }
    return TRUE;
}

gboolean takt_advice_find_latencies(TaktAdvice *advice, const TaktTrial *trial, GError **error)
{
    g_return_val_if_fail(advice != NULL && trial != NULL, FALSE);

    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    if (advice->bottleneck->arrivals || trial->horizon.is_job ||
        takt_horizon_latency_settling(pipeline) <= LEEWAY * (double)trial->horizon.warm_up)
        advice->latency = takt_result_value(advice->bottleneck->shares, "latency");
    /* Then the runs were made for the latency, and every change shortens the queues. */
    if (advice->bottleneck->arrivals)
        return TRUE;
    if (!find_pile_ups(advice, trial, error))
        return FALSE;
    if (advice->piles_up)
        return TRUE;
    if (!complete_by(advice, *trial, FALSE, error) || !complete_by(advice, *trial, TRUE, error))
        return FALSE;
    for (guint i = 0; i < advice->changes->len; i++) {
        TaktGain *change = &g_array_index(advice->changes, TaktGain, i);
        change->latency.unsettled = !change->piles_up && !has_settled(pipeline, change);
    }
    return TRUE;
}

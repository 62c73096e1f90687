/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/search-runs.h"

#include <math.h>

/* Placements share most of their bias, so a comparison needs less warm-up than a cycle time. */
#define WARM_UP_SHARE 0.4

#define MIN_ITEMS 500
#define USUAL_ITEMS 10000
#define SIMULATED_REPLICATIONS 2

TaktSearchRuns takt_search_runs(const TaktTrial *trial, const TaktPipeline *pipeline, double effort,
                                double most_draws)
{
    /* The warm-up goes in steps, so that similar budgets can share their scores. */
    double settling = exp2(ceil(2 * log2(WARM_UP_SHARE * takt_horizon_settling(pipeline))) / 2);
    guint whole = takt_trial_batch(trial, pipeline);
    guint batch = trial->simulates ? MIN(whole, SIMULATED_REPLICATIONS) : whole;
    double item_effort = takt_trial_item_effort(trial, pipeline) * batch / whole;
    double affordable = fmax(effort / item_effort, MIN_ITEMS);
    double usual = fmin(affordable, most_draws / batch);
    TaktHorizon horizon =
        takt_horizon_fit(pipeline, settling, fmin(usual, USUAL_ITEMS), 2 * affordable);

    /* Rare events that call for a long warm-up call for many replications too. */
    double items = fmin(affordable, usual * fmax(1, (double)horizon.items / USUAL_ITEMS));
    guint batches = whole == 1 ? 1 : (guint)fmax(1, items / (double)horizon.items);
    return (TaktSearchRuns){.horizon = horizon,
                            .replications = batch * batches,
                            .price = item_effort * (double)horizon.items * batches};
}

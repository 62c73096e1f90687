/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The shares of one run put each lever's stations or links in order. The likeliest of every lever
 * are tried first, as far as the effort goes, and the best of those run on until they are known. */
#include "solvers/advice/ranking.h"

#include "solvers/advice/crossings.h"
#include "solvers/advice/jams.h"
#include "solvers/advice/latencies.h"

#include <math.h>

/* For all the changes that one method runs, of which the first batches may take a share. */
#define RECURRENCE_EFFORT 8e8
#define SIMULATION_EFFORT 4e8
#define FIRST_BATCHES 0.8

/* For one batch of a change that takes the pipeline beyond the recurrence. */
#define SIMULATED_RUN_EFFORT 1e8
#define CROSSINGS_EFFORT 2e7

#define MAX_TRIED_EACH 24
#define MIN_TRIED 4
#define MAX_LISTED_EACH 3

/* Among dozens of changes that gain nothing, chance lifts one or two above their 95% intervals. */
#define BEYOND_DOUBT 1.5

typedef struct {
    TaktAdvice *advice;
    const TaktPipeline *pipeline;
    const TaktTrial *trial;
    GArray *tried;
    double *strains; /* by link: what one more place promises */
} Ranking;

static GArray *new_gains(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TaktGain));
}

static double share_down(const TaktStation *station)
{
    double up = station->uptime ? takt_distribution_mean(station->uptime) : station->mtbf;
    double down = station->downtime ? takt_distribution_mean(station->downtime) : station->mttr;
    return down / (up + down);
}

/* How much of a station's `share` of the bottleneck the lever may reach. */
static double promise_of(const TaktStation *station, TaktLever lever, double share)
{
    if (lever == TAKT_LEVER_REPAIRS || lever == TAKT_LEVER_FAILURES)
        return share * share_down(station);
    if (lever == TAKT_LEVER_SPREAD)
        return share * takt_distribution_sd(&station->time) /
               takt_distribution_mean(&station->time);
    return share;
}

/* The lever's changes, the likeliest first. Until it is measured, a gain holds its promise. */
static GArray *list_lever(const Ranking *self, const GArray *suspects, TaktLever lever)
{
    const TaktPipeline *pipeline = self->pipeline;
    GArray *changes = new_gains();
    for (guint i = 0; i < (lever == TAKT_LEVER_PLACE ? pipeline->n_links : suspects->len); i++) {
        TaktGain change = lever == TAKT_LEVER_PLACE ? (TaktGain){.index = i}
                                                    : g_array_index(suspects, TaktGain, i);
        if (!takt_lever_applies(pipeline, lever, change.index))
            continue;
        change.lever = lever;
        change.gain.value =
            lever == TAKT_LEVER_PLACE
                ? self->strains[i]
                : promise_of(&pipeline->stations[change.index], lever, change.gain.value);
        g_array_append_val(changes, change);
    }
    takt_gains_sort(changes);
    if ((lever == TAKT_LEVER_REPAIRS || lever == TAKT_LEVER_FAILURES) && changes->len > 1)
        g_array_prepend_vals(changes, &(TaktGain){.lever = lever, .index = TAKT_EVERYWHERE}, 1);
    return changes;
}

static gboolean is_among(const TaktGain *change, const GArray *gains)
{
    for (guint i = 0; i < gains->len; i++) {
        const TaktGain *other = &g_array_index(gains, TaktGain, i);
        if (other->lever == change->lever && other->index == change->index)
            return TRUE;
    }
    return FALSE;
}

/* The likeliest change of every lever, then the next of each, and so on. The bottleneck has had
 * tokens and servers tried. `n_firsts` gets the length of the first round. */
static GArray *list_untried(const Ranking *self, gboolean simulates, guint *n_firsts)
{
    g_autoptr(GArray) suspects = takt_bottleneck_list_suspects(self->advice->bottleneck);
    g_autoptr(GPtrArray) levers = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (TaktLever lever = 0; lever <= TAKT_LEVER_PLACE; lever++)
        g_ptr_array_add(levers, list_lever(self, suspects, lever));
    GArray *untried = new_gains();
    for (guint round = 0; round < MAX_TRIED_EACH; round++) {
        for (guint i = 0; i < levers->len; i++) {
            const GArray *own = levers->pdata[i];
            const TaktGain *change = round < own->len ? &g_array_index(own, TaktGain, round) : NULL;
            if (change && !is_among(change, self->tried) &&
                (self->trial->simulates || takt_gain_needs_simulation(change, self->pipeline)) ==
                    simulates)
                g_array_append_vals(untried, change, 1);
        }
        if (round == 0)
            *n_firsts = untried->len;
    }
    return untried;
}

/* Tries the changes that do or do not need the simulation, as `simulates` says. */
static gboolean try_by(const Ranking *self, gboolean simulates, GError **error)
{
    const TaktPipeline *pipeline = self->pipeline;
    TaktTrial trial = *self->trial;
    trial.simulates = simulates;
    if (simulates != self->trial->simulates && !trial.horizon.is_job)
        takt_trial_fit(&trial, pipeline, (double)trial.horizon.warm_up, SIMULATED_RUN_EFFORT);
    guint n_firsts = 0;
    g_autoptr(GArray) changes = list_untried(self, simulates, &n_firsts);
    double effort = simulates ? SIMULATION_EFFORT : RECURRENCE_EFFORT;
    double affordable = FIRST_BATCHES * effort / takt_trial_batch_effort(&trial, pipeline) - 1;
    g_array_set_size(changes,
                     (guint)fmin(changes->len, fmax(affordable, MAX(n_firsts, MIN_TRIED))));
    if (!takt_gains_race(&trial, pipeline, changes, MAX_LISTED_EACH, effort, error))
        return FALSE;
    self->advice->changes_settled &= changes->len == 0 || !trial.horizon.is_short;
    g_array_append_vals(self->tried, changes->data, changes->len);
    return TRUE;
}

/* One more token can let a loop fill up, too rarely for any run to show. */
static gboolean is_advice(const Ranking *self, const TaktGain *change)
{
    if (!takt_gain_counts(change->gain) || change->gain.value <= BEYOND_DOUBT * change->gain.ci95)
        return FALSE;
    g_autoptr(TaktPipeline) changed = takt_gain_pipeline(change, self->pipeline);
    return takt_jam_risk(changed, self->pipeline, NULL) <=
           takt_jam_risk(self->pipeline, self->pipeline, NULL);
}

static void pick(const Ranking *self)
{
    guint listed[TAKT_N_LEVERS] = {0};
    takt_gains_sort(self->tried);
    for (guint i = 0; i < self->tried->len; i++) {
        const TaktGain *change = &g_array_index(self->tried, TaktGain, i);
        if (change->lever == TAKT_LEVER_WORKER)
            g_array_append_vals(self->advice->workers, change, 1);
        if (listed[change->lever] < MAX_LISTED_EACH && is_advice(self, change)) {
            g_array_append_vals(self->advice->changes, change, 1);
            listed[change->lever] += change->index != TAKT_EVERYWHERE;
        }
    }
}

/* The critical path is the better guide where there is one. */
static gboolean find_strains(const Ranking *self, GError **error)
{
    if (self->trial->measure == TAKT_MEASURE_THROUGHPUT && takt_crossings_apply(self->pipeline) &&
        self->pipeline->n_links > MAX_LISTED_EACH)
        return takt_crossings_count(self->trial, self->pipeline, 0, CROSSINGS_EFFORT, self->strains,
                                    error);
    for (guint i = 0; i < self->pipeline->n_links; i++)
        self->strains[i] = takt_bottleneck_strain(self->advice->bottleneck, i);
    return TRUE;
}

gboolean takt_advice_rank(TaktAdvice *advice, const TaktTrial *trial, GArray *tried, GError **error)
{
    g_return_val_if_fail(advice != NULL && trial != NULL && tried != NULL, FALSE);

    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    g_autofree double *strains = g_new0(double, pipeline->n_links);
    const Ranking self = {advice, pipeline, trial, tried, strains};
    if (!find_strains(&self, error) || !try_by(&self, FALSE, error) || !try_by(&self, TRUE, error))
        return FALSE;
    pick(&self);
    return takt_advice_find_latencies(advice, trial, error);
}

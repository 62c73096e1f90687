/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/runner.h"

#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/critical.h"

struct TaktRunner {
    TaktPlan *plan;
    const TaktRun *run;
    guint n_lanes;
    TaktEngine *engine;
    TaktCritical *critical; /* this and the next two may be NULL */
    TaktObservation *observation;
    TaktHistogram *histograms; /* of each lane's latencies */
    TaktLanes first;           /* releases, as in TaktReleases */
    TaktLanes warm;
    TaktLanes last;
    TaktLanes latency_sum;
    TaktLanes least_latency;
    TaktLanes greatest_latency;
};

static void prepare_latencies(TaktRunner *self)
{
    self->histograms = g_new0(TaktHistogram, self->n_lanes);
    for (guint lane = 0; lane < self->n_lanes; lane++) {
        self->histograms[lane].first = self->plan->result->latency->first;
        self->least_latency.lane[lane] = G_MAXDOUBLE;
    }
}

TaktRunner *takt_runner_new(TaktPlan *plan, const TaktRun *run, const TaktLanes *const *services,
                            guint first_replication, guint n_lanes)
{
    TaktRunner *self = takt_lanes_new(TaktRunner, 1);
    self->plan = plan;
    self->run = run;
    self->n_lanes = n_lanes;
    self->engine = takt_engine_new(plan->pipeline, plan->stages, services, plan->links);
    if (takt_plan_observes(plan))
        self->observation = takt_lanes_new(TaktObservation, 1);
    if (self->observation && run->on_span)
        self->observation->spans = g_new(TaktSpan, (gsize)plan->stages->n_stages * TAKT_MAX_BLOCK);
    if (plan->critical)
        self->critical =
            takt_critical_new(plan->pipeline, plan->stages, run->seed, first_replication);
    if (plan->latency)
        prepare_latencies(self);
    return self;
}

void takt_runner_free(TaktRunner *runner)
{
    takt_engine_free(runner->engine);
    g_clear_pointer(&runner->critical, takt_critical_free);
    if (runner->observation)
        g_free(runner->observation->spans);
    g_aligned_free(runner->observation);
    g_free(runner->histograms);
    g_aligned_free(runner);
}

guint64 takt_runner_next_stop(const TaktRunner *runner)
{
    guint64 done = runner->engine->done, warm_up = runner->plan->warm_up;
    guint64 stop = done == 0 ? 1 : done < warm_up ? warm_up : runner->plan->pipeline->items;
    return runner->critical ? MIN(stop, takt_critical_next_stop(runner->critical)) : stop;
}

static void count_latencies(TaktRunner *self, guint count)
{
    const TaktLanes *latencies = self->observation->latencies;
    for (guint k = 0; k < count; k++) {
        for (guint lane = 0; lane < TAKT_LANES; lane++) {
            double latency = latencies[k].lane[lane];
            self->latency_sum.lane[lane] += latency;
            self->least_latency.lane[lane] = MIN(self->least_latency.lane[lane], latency);
            self->greatest_latency.lane[lane] = MAX(self->greatest_latency.lane[lane], latency);
        }
        for (guint lane = 0; lane < self->n_lanes; lane++)
            takt_histogram_count(&self->histograms[lane], latencies[k].lane[lane]);
    }
}

static gboolean send_spans(const TaktRunner *self, guint count)
{
    const TaktPipeline *pipeline = self->plan->pipeline;
    const TaktStages *stages = self->plan->stages;
    for (gsize k = 0; k < count; k++)
        for (guint i = 0; i < pipeline->n_stations; i++)
            if (!self->run->on_span(
                    pipeline->stations[i].id,
                    &self->observation->spans[k * stages->n_stages + stages->of_station[i]],
                    self->run->span_data))
                return FALSE;
    return TRUE;
}

static void observe(TaktRunner *self, guint count)
{
    TaktObservation *observation = self->observation;
    gboolean warm = self->engine->done >= self->plan->warm_up;
    if (self->critical)
        observation->choices = takt_critical_choices(self->critical, self->engine);
    self->engine->observe(self->engine, count, observation);
    if (self->critical)
        takt_critical_update(self->critical, self->engine);
    if (self->histograms && warm)
        count_latencies(self, count);
    if (observation->spans && !send_spans(self, count))
        g_clear_pointer(&observation->spans, g_free);
}

void takt_runner_step(TaktRunner *runner, guint count)
{
    TaktEngine *engine = runner->engine;
    if (runner->observation)
        observe(runner, count);
    else
        engine->advance(engine, count);

    if (engine->done == 1)
        runner->first = takt_engine_release(engine);
    if (engine->done == runner->plan->warm_up)
        runner->warm = takt_engine_release(engine);
    if (engine->done == runner->plan->pipeline->items)
        runner->last = takt_engine_release(engine);
}

static void tally_latencies(TaktRunner *self, guint lane, double *numbers)
{
    TaktPlan *plan = self->plan;
    TaktHistogram *histogram = &self->histograms[lane];
    histogram->least = self->least_latency.lane[lane];
    histogram->greatest = self->greatest_latency.lane[lane];
    numbers[TAKT_TALLY_LATENCY] =
        self->latency_sum.lane[lane] / (double)(plan->pipeline->items - plan->warm_up);
    takt_tally_percentiles(histogram, numbers);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plan->lock);
    takt_histogram_merge(plan->result->latency, histogram);
}

static void tally_link(TaktRunner *self, guint link, guint lane, double *numbers)
{
    TaktPlan *plan = self->plan;
    const TaktQueue *queue = &self->engine->queues[link];
    double *own = numbers + takt_tally_link(plan->pipeline, link);
    own[TAKT_TALLY_OCCUPANCY] = queue->waited.lane[lane] / self->last.lane[lane];
    if (queue->greatest[lane] < queue->limit ||
        plan->pipeline->links[link].buffer != TAKT_UNBOUNDED) {
        own[TAKT_TALLY_MAX_OCCUPANCY] = queue->greatest[lane];
    } else {
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plan->lock);
        plan->saturated = TRUE;
    }
}

void takt_runner_tally(TaktRunner *runner, guint lane, double work, double *numbers)
{
    const TaktPlan *plan = runner->plan;
    const TaktPipeline *pipeline = plan->pipeline;
    TaktReleases releases = {runner->first.lane[lane], runner->warm.lane[lane],
                             runner->last.lane[lane], plan->warm_up};
    takt_tally_releases(pipeline, &releases, work, numbers);
    if (plan->latency)
        tally_latencies(runner, lane, numbers);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStageSums *sums = &runner->engine->sums[plan->stages->of_station[i]];
        if (plan->shares)
            takt_tally_shares(pipeline, i, sums->busy.lane[lane], sums->blocked.lane[lane],
                              numbers);
        if (plan->critical)
            numbers[takt_tally_station(i) + TAKT_TALLY_CRITICAL] =
                takt_critical_share(runner->critical, i, lane);
    }
    for (guint i = 0; i < pipeline->n_links && plan->links; i++)
        tally_link(runner, i, lane, numbers);
}

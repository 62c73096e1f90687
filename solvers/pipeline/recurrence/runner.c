/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/runner.h"

#include "solvers/pipeline/common/opening.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/recurrence/critical.h"
#include "solvers/pipeline/recurrence/latencies.h"

/* A station at the end of the warm-up. It passes the measured items in a stretch of time of its
 * own, which is not quite that of their releases. */
typedef struct {
    TaktLanes clock; /* when its workers had let go of the items before, on average */
    TaktLanes drawn; /* the sum of its times until then */
} Outset;

/* The run after some number of items. */
typedef struct {
    TaktLanes release;
    TaktLanes latency_sum;
} Mark;

struct TaktRunner {
    TaktPlan *plan;
    const TaktRun *run;
    guint n_lanes;
    const TaktServiceBlocks *blocks;
    guint pipeline; /* the plan's number among the blocks' */
    TaktEngine *engine;
    Outset *outsets;        /* by station; NULL unless the long run of stations is measured */
    TaktLanes *closings;    /* likewise: their clocks at the end */
    TaktCritical *critical; /* this and the next two may be NULL */
    TaktObservation *observation;
    TaktLatencies *latencies;
    TaktLanes first; /* releases, as in TaktReleases */
    TaktLanes warm;
    TaktLanes last;
    TaktLanes warm_up_latency_sum;
    Mark opening[2]; /* where the measured part of that begins and ends */
};

TaktRunner *takt_runner_new(TaktPlan *plan, const TaktRun *run, const TaktServiceBlocks *blocks,
                            guint pipeline, guint first_replication, guint n_lanes)
{
    TaktRunner *self = takt_lanes_new(TaktRunner, 1);
    self->plan = plan;
    self->run = run;
    self->n_lanes = n_lanes;
    self->blocks = blocks;
    self->pipeline = pipeline;
    self->engine = takt_engine_new(plan->pipeline, plan->stages,
                                   takt_service_blocks_services(blocks, pipeline), plan->links);
    if (plan->long_run && plan->shares) {
        self->outsets = takt_lanes_new(Outset, plan->pipeline->n_stations);
        self->closings = takt_lanes_new(TaktLanes, plan->pipeline->n_stations);
    }
    if (takt_plan_observes(plan))
        self->observation = takt_lanes_new(TaktObservation, 1);
    if (self->observation)
        self->observation->sums = plan->shares || plan->links;
    if (self->observation && run->on_span)
        self->observation->spans = g_new(TaktSpan, (gsize)plan->stages->n_stages * TAKT_MAX_BLOCK);
    if (plan->critical)
        self->critical =
            takt_critical_new(plan->pipeline, plan->stages, run->seed, first_replication);
    if (plan->latency)
        self->latencies = takt_latencies_new(plan->pipeline, plan->result->latency);
    return self;
}

void takt_runner_free(TaktRunner *runner)
{
    takt_engine_free(runner->engine);
    g_clear_pointer(&runner->critical, takt_critical_free);
    if (runner->observation)
        g_free(runner->observation->spans);
    takt_lanes_free(runner->observation);
    takt_lanes_free(runner->outsets);
    takt_lanes_free(runner->closings);
    takt_lanes_free(runner->latencies);
    takt_lanes_free(runner);
}

static guint64 opening_stop(const TaktPlan *plan, guint which)
{
    return which == 0 ? takt_opening_warm_up(plan->opening_items) : plan->opening_items;
}

guint64 takt_runner_next_stop(const TaktRunner *runner)
{
    guint64 done = runner->engine->done, warm_up = runner->plan->warm_up;
    guint64 stop = done == 0 ? 1 : done < warm_up ? warm_up : runner->plan->pipeline->items;
    for (guint i = 0; i < G_N_ELEMENTS(runner->opening); i++)
        if (done < opening_stop(runner->plan, i))
            stop = MIN(stop, opening_stop(runner->plan, i));
    return runner->critical ? MIN(stop, takt_critical_next_stop(runner->critical)) : stop;
}

static void sum_warm_up_latencies(TaktRunner *self, guint count)
{
    for (guint k = 0; k < count; k++)
        for (guint lane = 0; lane < TAKT_LANES; lane++)
            self->warm_up_latency_sum.lane[lane] += self->observation->latencies[k].lane[lane];
}

static gboolean send_spans(const TaktRunner *self, guint count)
{
    const TaktPipeline *pipeline = self->plan->pipeline;
    const TaktStages *stages = self->plan->stages;
    for (gsize k = 0; k < count; k++) {
        const TaktSpan *spans = &self->observation->spans[k * stages->n_stages];
        for (guint i = 0; i < pipeline->n_stations; i++) {
            TaktSpan span = spans[stages->of_station[i]];
            span.leave = spans[stages->last_of_station[i]].leave;
            if (!self->run->on_span(pipeline->stations[i].id, &span, self->run->span_data))
                return FALSE;
        }
    }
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
    if (self->latencies && warm)
        self->latencies->add(self->latencies, observation->latencies, count);
    else if (self->latencies)
        sum_warm_up_latencies(self, count);
    if (observation->spans && !send_spans(self, count))
        g_clear_pointer(&observation->spans, g_free);
}

static TaktLanes clock_of(const TaktRunner *self, guint station)
{
    const TaktPipeline *pipeline = self->plan->pipeline;
    guint workers = pipeline->stations[station].workers;
    return takt_engine_mean_leave(self->engine, self->plan->stages->of_station[station],
                                  workers <= self->plan->warm_up ? workers : 1);
}

static void end_warm_up(TaktRunner *self)
{
    self->warm = takt_engine_release(self->engine);
    if (!self->plan->long_run)
        return;
    takt_engine_clear_sums(self->engine);
    self->warm_up_latency_sum = (TaktLanes){0};
    for (guint i = 0; self->outsets && i < self->plan->pipeline->n_stations; i++) {
        self->outsets[i].clock = clock_of(self, i);
        for (guint lane = 0; lane < TAKT_LANES; lane++)
            self->outsets[i].drawn.lane[lane] =
                takt_service_blocks_total(self->blocks, self->pipeline, i, lane);
    }
}

static Mark mark(const TaktRunner *self)
{
    Mark now = {takt_engine_release(self->engine), self->warm_up_latency_sum};
    for (guint lane = 0; self->latencies && lane < TAKT_LANES; lane++)
        now.latency_sum.lane[lane] += self->latencies->sum.lane[lane];
    return now;
}

static void end_run(TaktRunner *self)
{
    self->last = takt_engine_release(self->engine);
    for (guint i = 0; self->closings && i < self->plan->pipeline->n_stations; i++)
        self->closings[i] = clock_of(self, i);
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
        end_warm_up(runner);
    for (guint i = 0; i < G_N_ELEMENTS(runner->opening); i++)
        if (engine->done == opening_stop(runner->plan, i))
            runner->opening[i] = mark(runner);
    if (engine->done == runner->plan->pipeline->items)
        end_run(runner);
}

/* The items that the parts' sums are about, and the time in which they were released. */
static double measured_items(const TaktRunner *self)
{
    return (double)(self->plan->pipeline->items - (self->plan->long_run ? self->plan->warm_up : 0));
}

static double measured_time(const TaktRunner *self, guint lane)
{
    return self->last.lane[lane] - (self->plan->long_run ? self->warm.lane[lane] : 0);
}

static void tally_latencies(TaktRunner *self, guint lane, double *numbers)
{
    TaktPlan *plan = self->plan;
    numbers[TAKT_TALLY_WIP] =
        (self->warm_up_latency_sum.lane[lane] + self->latencies->sum.lane[lane]) /
        measured_time(self, lane);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plan->lock);
    takt_latencies_tally(self->latencies, lane, numbers, plan->result->latency,
                         plan->latency_shares);
}

static void tally_link(TaktRunner *self, guint link, guint lane, double *numbers)
{
    TaktPlan *plan = self->plan;
    const TaktQueue *queue = &self->engine->queues[link];
    double *own = numbers + takt_tally_link(plan->pipeline, link);
    own[TAKT_TALLY_OCCUPANCY] = MIN(queue->waited.lane[lane] / measured_time(self, lane),
                                    plan->pipeline->links[link].buffer);
    own[TAKT_TALLY_LINK_THROUGHPUT] = measured_items(self) / measured_time(self, lane);
    own[TAKT_TALLY_LINK_LOSS] = 0;
    if (queue->greatest[lane] < queue->limit || queue->limit == 0 ||
        plan->pipeline->links[link].buffer != TAKT_UNBOUNDED) {
        own[TAKT_TALLY_MAX_OCCUPANCY] = queue->greatest[lane];
    } else {
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plan->lock);
        plan->saturated = TRUE;
    }
}

static void tally_station(const TaktRunner *self, guint station, guint lane, double *numbers)
{
    const TaktPlan *plan = self->plan;
    const TaktStation *model = &plan->pipeline->stations[station];
    const TaktStageSums *own = &self->engine->sums[plan->stages->of_station[station]];
    const TaktStageSums *last = &self->engine->sums[plan->stages->last_of_station[station]];
    TaktStationSums sums = {
        .busy = own->busy.lane[lane],
        .blocked = own->blocked.lane[lane],
        .departures = measured_items(self),
        .wait = last->waited.lane[lane],
    };
    double drawn = takt_service_blocks_total(self->blocks, self->pipeline, station, lane);
    double length = measured_time(self, lane);
    if (self->outsets) {
        double own_length =
            self->closings[station].lane[lane] - self->outsets[station].clock.lane[lane];
        drawn -= self->outsets[station].drawn.lane[lane];
        length = own_length > 0 ? own_length : length;
    }
    if (model->mtbf > 0)
        sums.down = MAX(sums.busy - drawn - plan->overheads[station] * sums.departures, 0);
    if (model->kind == TAKT_STATION_ARRIVALS)
        sums.response = sums.wait += sums.blocked + (last == own ? 0 : last->blocked.lane[lane]);
    else
        sums.response = sums.wait + sums.busy + sums.blocked;
    sums.present = sums.response;
    takt_tally_station_sums(plan->pipeline, station, &sums, length, numbers);
}

void takt_runner_tally(TaktRunner *runner, guint lane, double *numbers)
{
    const TaktPlan *plan = runner->plan;
    const TaktReleases releases = {
        .count = plan->pipeline->items,
        .first = runner->first.lane[lane],
        .warm = runner->warm.lane[lane],
        .last = runner->last.lane[lane],
        .warm_up = plan->warm_up,
    };
    takt_tally_releases(plan->pipeline, &releases,
                        takt_service_blocks_work(runner->blocks, runner->pipeline, lane), numbers);
    numbers[TAKT_TALLY_LOST] = numbers[TAKT_TALLY_LOSS] = 0;
    if (plan->latency)
        tally_latencies(runner, lane, numbers);
    for (guint i = 0; i < plan->pipeline->n_stations; i++) {
        if (plan->shares)
            tally_station(runner, i, lane, numbers);
        if (plan->critical)
            numbers[takt_tally_station(i) + TAKT_TALLY_CRITICAL] =
                takt_critical_share(runner->critical, i, lane);
    }
    for (guint i = 0; i < plan->pipeline->n_links && plan->links; i++)
        tally_link(runner, i, lane, numbers);
}

void takt_runner_tally_opening(const TaktRunner *runner, guint lane, double *numbers)
{
    const Mark *from = &runner->opening[0], *to = &runner->opening[1];
    double count = (double)(opening_stop(runner->plan, 1) - opening_stop(runner->plan, 0));
    numbers[TAKT_OPENING_CYCLE_TIME] = (to->release.lane[lane] - from->release.lane[lane]) / count;
    if (runner->latencies)
        numbers[TAKT_OPENING_LATENCY] =
            (to->latency_sum.lane[lane] - from->latency_sum.lane[lane]) / count;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The only event is the end of a piece of work. After each, machines let go of finished items and
 * take in new ones until none can.
 *
 * Whatever starts then was waiting for that event, which makes the critical path easy to follow:
 * each job carries the path that led to it, as the time spent at each station. */
#include "solvers/pipeline/simulation/simulator.h"

#include "solvers/numerics/events/ring.h"
#include "solvers/numerics/events/sharing.h"
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/simulation/supply.h"

#include <glib/gi18n.h>
#include <math.h>

#define EVENTS_PER_CHECK 4096
#define MAX_TRACED_STATIONS 256
#define MAX_TRACED_NUMBERS 4e6
#define MAX_JOBS (1 << 21)

/* An event's subject is a job, or this plus a resource with processor sharing. */
#define SHARED_RESOURCE (1u << 31)

/* An item in a machine. */
typedef struct {
    guint machine;
    gboolean finished;
    double work;
    TaktSpan span;
} Job;

typedef struct {
    guint idle;       /* servers */
    TaktRing waiting; /* jobs */
    double used;      /* server time */
    TaktSharing sharing;
} Resource;

typedef struct {
    const TaktPlant *plant;
    const TaktPipeline *pipeline;
    TaktSupply *supply;
    TaktGauges *gauges;
    TaktEventQueue events;
    guint32 n_scheduled; /* ranks events, so that simultaneous ones keep their order */
    double now;
    TaktRing *held; /* each machine's jobs */
    guint64 *departures;
    Resource *resources;
    GArray *jobs;
    TaktRing spare_jobs;
    TaktRing stirred; /* machines to look at */
    gboolean *is_stirred;
    guint path_length; /* 0 when not tracing */
    double *path;      /* to the present event */
    GArray *paths;     /* to each job's start */
} Simulator;

static Job *job_at(const Simulator *self, guint id)
{
    return &g_array_index(self->jobs, Job, id);
}

static double *path_of(const Simulator *self, guint id)
{
    return &g_array_index(self->paths, double, (gsize)id * self->path_length);
}

static void push(TaktRing *line, guint value)
{
    *(guint *)takt_ring_push(line) = value;
}

static guint pop(TaktRing *line)
{
    return *(guint *)takt_ring_pop(line);
}

static void schedule(Simulator *self, double time, guint subject)
{
    takt_event_queue_push(&self->events, (TaktEvent){time, self->n_scheduled++, subject});
}

static void mark_pending(Simulator *self, guint machine)
{
    if (!self->is_stirred[machine])
        push(&self->stirred, machine);
    self->is_stirred[machine] = TRUE;
}

static guint resource_of(const Simulator *self, guint machine)
{
    return machine < self->pipeline->n_stations ? self->pipeline->stations[machine].resource
                                                : TAKT_NO_RESOURCE;
}

static void begin_work(Simulator *self, guint id)
{
    Job *job = job_at(self, id);
    guint resource = resource_of(self, job->machine);
    job->span.start = self->now;
    if (self->path_length)
        memcpy(path_of(self, id), self->path, self->path_length * sizeof(double));
    if (resource == TAKT_NO_RESOURCE || !self->pipeline->resources[resource].processor_sharing) {
        schedule(self, self->now + job->work, id);
        return;
    }
    TaktSharing *sharing = &self->resources[resource].sharing;
    takt_sharing_add(sharing, self->now, (TaktEvent){job->work, self->n_scheduled, id});
    schedule(self, takt_sharing_next(sharing), SHARED_RESOURCE + resource);
}

static void serve_queue(Simulator *self, Resource *resource)
{
    for (; resource->idle > 0 && resource->waiting.length > 0; resource->idle--)
        begin_work(self, pop(&resource->waiting));
}

static void take_in(Simulator *self, guint machine, guint64 item)
{
    guint id = self->spare_jobs.length ? pop(&self->spare_jobs) : self->jobs->len;
    if (id == self->jobs->len) {
        g_array_set_size(self->jobs, id + 1);
        g_array_set_size(self->paths, self->jobs->len * self->path_length);
    }
    double work = machine < self->pipeline->n_stations ? takt_supply_next(self->supply, machine)
                                                       : self->plant->machines[machine].time;
    *job_at(self, id) = (Job){machine, FALSE, work, {item}};
    push(&self->held[machine], id);

    guint resource = resource_of(self, machine);
    if (resource == TAKT_NO_RESOURCE || self->pipeline->resources[resource].processor_sharing) {
        begin_work(self, id);
    } else {
        push(&self->resources[resource].waiting, id);
        serve_queue(self, &self->resources[resource]);
    }
}

static gboolean within(const Simulator *self, const GArray *limits, guint64 count)
{
    for (guint i = 0; i < limits->len; i++) {
        const TaktLimit *limit = &g_array_index(limits, TaktLimit, i);
        if (count >= self->departures[limit->other] + limit->lead)
            return FALSE;
    }
    return TRUE;
}

static void update_node(Simulator *self, guint index)
{
    const TaktPlantStage *machine = &self->plant->machines[index];
    TaktRing *held = &self->held[index];
    guint64 *departures = &self->departures[index];
    while (held->length > 0 && job_at(self, *(guint *)takt_ring_at(held, 0))->finished &&
           within(self, machine->release_limits, *departures)) {
        guint id = pop(held);
        TaktSpan *span = &job_at(self, id)->span;
        span->leave = self->now;
        (*departures)++;
        takt_gauges_depart(self->gauges, index, span, self->departures);
        push(&self->spare_jobs, id);
        for (guint i = 0; i < machine->followers->len; i++)
            mark_pending(self, g_array_index(machine->followers, guint, i));
    }
    while (held->length < machine->workers && *departures + held->length < self->pipeline->items &&
           self->jobs->len <= MAX_JOBS &&
           within(self, machine->start_limits, *departures + held->length))
        take_in(self, index, *departures + held->length + 1);
}

static void end_work(Simulator *self, guint id)
{
    Job *job = job_at(self, id);
    guint machine = job->machine, resource = resource_of(self, machine);
    job->finished = TRUE;
    job->span.finish = self->now;
    if (self->path_length) {
        memcpy(self->path, path_of(self, id), self->path_length * sizeof(double));
        if (machine < self->path_length)
            self->path[machine] += self->now - job->span.start;
    }
    mark_pending(self, machine);
    if (resource == TAKT_NO_RESOURCE)
        return;
    Resource *used = &self->resources[resource];
    used->used += job->work;
    if (!self->pipeline->resources[resource].processor_sharing) {
        used->idle++;
        serve_queue(self, used);
    }
}

/* Each arrival at a shared processor moves its next departure, which leaves stale events behind. */
static void handle(Simulator *self, TaktEvent event)
{
    if (event.subject < SHARED_RESOURCE) {
        self->now = event.time;
        end_work(self, event.subject);
        return;
    }
    TaktSharing *sharing = &self->resources[event.subject - SHARED_RESOURCE].sharing;
    if (event.time != takt_sharing_next(sharing))
        return;
    self->now = event.time;
    end_work(self, takt_sharing_finish(sharing));
    if (sharing->jobs.length > 0)
        schedule(self, takt_sharing_next(sharing), event.subject);
}

static gboolean run_events(Simulator *self, const TaktRun *run, GError **error)
{
    for (guint i = 0; i < self->plant->n_machines; i++)
        mark_pending(self, i);
    guint last_station = self->pipeline->order[self->pipeline->n_stations - 1];
    for (guint64 count = 1;; count++) {
        while (self->stirred.length > 0) {
            guint machine = pop(&self->stirred);
            self->is_stirred[machine] = FALSE;
            update_node(self, machine);
        }
        if (self->jobs->len > MAX_JOBS)
            return takt_fail(error, TAKT_ERROR_LIMIT,
                             _("the simulation can follow at most %d items in work at once"),
                             MAX_JOBS);
        if (self->events.length == 0)
            return TRUE;
        if (count % EVENTS_PER_CHECK == 0) {
            if (!takt_run_continues(run, error))
                return FALSE;
            takt_run_report(run,
                            (double)self->departures[last_station] / (double)self->pipeline->items);
        }
        handle(self, takt_event_queue_pop(&self->events));
    }
}

static Simulator start_simulator(const TaktPlant *plant, const TaktGaugeSetup *setup,
                                 guint replication, gboolean traces)
{
    const TaktPipeline *pipeline = plant->pipeline;
    Simulator self = {
        .plant = plant,
        .pipeline = pipeline,
        .supply = takt_supply_new(plant, setup->run->seed, replication),
        .gauges = takt_gauges_new(plant, setup),
        .held = g_new0(TaktRing, plant->n_machines),
        .departures = g_new0(guint64, plant->n_machines),
        .resources = g_new0(Resource, pipeline->n_resources),
        .jobs = g_array_new(FALSE, FALSE, sizeof(Job)),
        .spare_jobs.record = sizeof(guint),
        .stirred.record = sizeof(guint),
        .is_stirred = g_new0(gboolean, plant->n_machines),
        .path_length = traces ? pipeline->n_stations : 0,
        .path = g_new0(double, pipeline->n_stations),
        .paths = g_array_new(FALSE, FALSE, sizeof(double)),
    };
    for (guint i = 0; i < plant->n_machines; i++)
        self.held[i].record = sizeof(guint);
    for (guint i = 0; i < pipeline->n_resources; i++) {
        guint servers = pipeline->resources[i].servers;
        self.resources[i] = (Resource){servers, {sizeof(guint)}, .sharing.servers = servers};
    }
    return self;
}

static void clear_simulator(Simulator *self)
{
    for (guint i = 0; i < self->plant->n_machines; i++)
        takt_ring_clear(&self->held[i]);
    for (guint i = 0; i < self->pipeline->n_resources; i++) {
        takt_ring_clear(&self->resources[i].waiting);
        takt_sharing_clear(&self->resources[i].sharing);
    }
    takt_supply_free(self->supply);
    takt_gauges_free(self->gauges);
    takt_event_queue_clear(&self->events);
    takt_ring_clear(&self->spare_jobs);
    takt_ring_clear(&self->stirred);
    g_array_unref(self->jobs);
    g_array_unref(self->paths);
    g_free(self->held);
    g_free(self->departures);
    g_free(self->resources);
    g_free(self->is_stirred);
    g_free(self->path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Simulator, clear_simulator)

gboolean takt_simulator_can_trace(const TaktPlant *plant)
{
    double jobs = 0;
    for (guint i = 0; i < plant->n_machines; i++)
        jobs += (double)MIN(plant->machines[i].workers, plant->pipeline->items);
    guint n_stations = plant->pipeline->n_stations;
    return n_stations <= MAX_TRACED_STATIONS && jobs * n_stations <= MAX_TRACED_NUMBERS;
}

gboolean takt_simulate(const TaktPlant *plant, const TaktGaugeSetup *setup, guint replication,
                       gboolean traces, double *numbers, GError **error)
{
    const TaktPipeline *pipeline = plant->pipeline;
    g_auto(Simulator) self = start_simulator(plant, setup, replication, traces);
    if (!takt_run_continues(setup->run, error) || !run_events(&self, setup->run, error))
        return FALSE;
    takt_gauges_read(self.gauges, takt_supply_work(self.supply), numbers);
    for (guint i = 0; i < self.path_length; i++)
        numbers[takt_tally_station(i) + TAKT_TALLY_CRITICAL] = self.path[i] / self.now;
    for (guint i = 0; i < pipeline->n_resources; i++)
        numbers[takt_tally_resource(pipeline, i)] =
            self.resources[i].used / (self.now * pipeline->resources[i].servers);
    return TRUE;
}

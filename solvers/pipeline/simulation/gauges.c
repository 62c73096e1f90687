/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/gauges.h"

#include "solvers/numerics/events/ring.h"
#include "solvers/pipeline/common/tally.h"

#include <math.h>

/* Spans go out item by item, unless stations run so far apart that more than this would wait. */
#define MAX_HELD_SPANS (1 << 20)

typedef struct {
    double busy;
    double blocked;
    TaktRing spans; /* not yet sent */
} StationGauge;

typedef struct {
    double level;
    double since;
    double area;
    double greatest; /* of the levels that lasted any time */
} LinkGauge;

/* An item that has entered and not been released. */
typedef struct {
    double entry;
    guint sinks_passed;
} Passage;

struct TaktGauges {
    const TaktPlant *plant;
    TaktGaugeSetup setup;
    StationGauge *stations;
    LinkGauge *links;
    TaktReleases releases;
    TaktRing passages;
    guint64 released;
    double latency_sum;
    gboolean sends_spans;
    gsize held_spans;
    guint holders;  /* stations with a span that is not yet sent */
    guint finished; /* stations that have passed on the last item */
};

TaktGauges *takt_gauges_new(const TaktPlant *plant, const TaktGaugeSetup *setup)
{
    TaktGauges *gauges = g_new(TaktGauges, 1);
    *gauges = (TaktGauges){
        .plant = plant,
        .setup = *setup,
        .stations = g_new0(StationGauge, plant->pipeline->n_stations),
        .links = g_new0(LinkGauge, plant->pipeline->n_links),
        .releases.warm_up = setup->warm_up,
        .passages.record = sizeof(Passage),
        .sends_spans = setup->run->on_span != NULL,
    };
    for (guint i = 0; i < plant->pipeline->n_stations; i++)
        gauges->stations[i].spans.record = sizeof(TaktSpan);
    return gauges;
}

void takt_gauges_free(TaktGauges *gauges)
{
    for (guint i = 0; i < gauges->plant->pipeline->n_stations; i++)
        takt_ring_clear(&gauges->stations[i].spans);
    takt_ring_clear(&gauges->passages);
    g_free(gauges->stations);
    g_free(gauges->links);
    g_free(gauges);
}

/* An item stops taking a place once it is through the places and a worker's seat is free for it. */
static void measure_link(TaktGauges *self, guint index, double now, const guint64 *departures)
{
    const TaktLink *link = &self->plant->pipeline->links[index];
    LinkGauge *gauge = &self->links[index];
    if (now > gauge->since) {
        gauge->area += gauge->level * (now - gauge->since);
        gauge->greatest = MAX(gauge->greatest, gauge->level);
        gauge->since = now;
    }
    guint64 seated = departures[link->to] + self->plant->machines[link->to].workers;
    gauge->level = (double)(departures[link->from] -
                            MIN(departures[self->plant->last_machine[index]], seated));
}

static void send_spans(TaktGauges *self, guint station, const TaktSpan *span)
{
    const TaktPipeline *pipeline = self->plant->pipeline;
    const TaktRun *run = self->setup.run;
    self->holders += self->stations[station].spans.length == 0;
    self->held_spans++;
    *(TaktSpan *)takt_ring_push(&self->stations[station].spans) = *span;
    self->finished += span->item == pipeline->items;

    while (self->sends_spans && self->held_spans > 0 &&
           (self->holders == pipeline->n_stations || self->held_spans > MAX_HELD_SPANS ||
            self->finished == pipeline->n_stations)) {
        for (guint i = 0; i < pipeline->n_stations && self->sends_spans; i++) {
            TaktRing *spans = &self->stations[i].spans;
            if (spans->length == 0)
                continue;
            self->sends_spans =
                run->on_span(pipeline->stations[i].id, takt_ring_pop(spans), run->span_data);
            self->holders -= spans->length == 0;
            self->held_spans--;
        }
    }
}

static void follow_item(TaktGauges *self, guint station, const TaktSpan *span)
{
    const TaktPlantStage *machine = &self->plant->machines[station];
    gsize position = span->item - 1 - self->released;
    if (position == self->passages.length)
        *(Passage *)takt_ring_push(&self->passages) = (Passage){INFINITY, 0};
    Passage *passage = takt_ring_at(&self->passages, position);
    if (machine->is_source)
        passage->entry = fmin(passage->entry,
                              self->plant->pipeline->stations[station].kind == TAKT_STATION_ARRIVALS
                                  ? span->finish
                                  : span->start);
    if (!machine->is_sink || ++passage->sinks_passed < self->plant->n_sinks)
        return;

    double latency = span->leave - passage->entry;
    if (self->setup.pilot)
        takt_pilot_record(self->setup.pilot, self->released, span->leave, latency);
    if (self->setup.latencies && span->item > self->setup.warm_up) {
        takt_histogram_add(self->setup.latencies, latency);
        self->latency_sum += latency;
    }
    takt_ring_pop(&self->passages);
    self->released++;
}

void takt_gauges_depart(TaktGauges *gauges, guint machine, const TaktSpan *span,
                        const guint64 *departures)
{
    const TaktPlantStage *info = &gauges->plant->machines[machine];
    for (guint i = 0; i < info->links->len; i++)
        measure_link(gauges, g_array_index(info->links, guint, i), span->leave, departures);
    if (machine >= gauges->plant->pipeline->n_stations)
        return;

    gauges->stations[machine].busy += span->finish - span->start;
    gauges->stations[machine].blocked += span->leave - span->finish;
    /* Time only moves on, so the last sink to write here is the latest. */
    if (info->is_sink) {
        gauges->releases.last = span->leave;
        if (span->item == 1)
            gauges->releases.first = span->leave;
        if (span->item == gauges->releases.warm_up)
            gauges->releases.warm = span->leave;
    }
    if ((info->is_source || info->is_sink) && (gauges->setup.latencies || gauges->setup.pilot))
        follow_item(gauges, machine, span);
    if (gauges->sends_spans)
        send_spans(gauges, machine, span);
}

void takt_gauges_read(const TaktGauges *gauges, double work, double *numbers)
{
    const TaktPipeline *pipeline = gauges->plant->pipeline;
    takt_tally_releases(pipeline, &gauges->releases, work, numbers);
    if (gauges->setup.latencies) {
        numbers[TAKT_TALLY_LATENCY] =
            gauges->latency_sum / (double)(pipeline->items - gauges->setup.warm_up);
        takt_tally_percentiles(gauges->setup.latencies, numbers);
    }
    for (guint i = 0; i < pipeline->n_stations; i++)
        takt_tally_shares(pipeline, i, gauges->stations[i].busy, gauges->stations[i].blocked,
                          numbers);
    for (guint i = 0; i < pipeline->n_links; i++) {
        double *own = numbers + takt_tally_link(pipeline, i);
        own[TAKT_TALLY_OCCUPANCY] = gauges->links[i].area / gauges->releases.last;
        own[TAKT_TALLY_MAX_OCCUPANCY] = gauges->links[i].greatest;
    }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/gauges.h"

#include <math.h>

/* What a source still has to make when the long run is about to end. */
#define CLOSING_ITEMS 8

/* The same in rounds of a timetable, so that one is sure to end before the source runs out. */
#define CLOSING_ROUNDS 1.5

/* Off shift, all its workers' time counts as that. A worker that is down counts as busy, whatever
 * it holds. */
static void add_interrupted(TaktSimNode *node, double passed, gint64 blocked)
{
    const TaktInterruptions *own = node->interruptions;
    TaktStationSums *gauge = &node->gauge;
    if (own->speed == 0) {
        gauge->off_shift += passed * node->station->workers;
        return;
    }
    gint64 at_work = own->n_down[TAKT_WORKER_SETTING_UP] + own->n_down[TAKT_WORKER_WORKING];
    gint64 others = own->n_down[TAKT_WORKER_IDLE] + own->n_down[TAKT_WORKER_WAITING] +
                    own->n_down[TAKT_WORKER_FINISHED];
    gauge->busy += passed * (double)(node->n_working + others);
    gauge->down += passed * (double)(at_work + others);
    gauge->setup += passed * (double)own->n_setting_up;
    gauge->blocked += passed * (double)(blocked - own->n_down[TAKT_WORKER_FINISHED]);
}

void takt_gauges_touch_special(const TaktSimulator *self, TaktSimNode *node)
{
    TaktStationSums *gauge = &node->gauge;
    double passed = self->now - node->gauged;
    node->gauged = self->now;
    /* Arrivals hold only the items that wait outside, and those hold no worker up. */
    gint64 blocked = node->n_finished, held = node->n_held;
    if (node->is_arrivals) {
        blocked = node->station->workers - node->free - node->n_busy;
        held = 0;
    }
    gauge->present += passed * (double)(takt_node_queued(node) + held);
    if (node->interruptions) {
        add_interrupted(node, passed, blocked);
        return;
    }
    gauge->busy += passed * (double)node->n_working;
    gauge->blocked += passed * (double)blocked;
}

void takt_gauges_note_service(const TaktSimulator *self, TaktSimNode *node)
{
    TaktIterations *own = &node->iterations;
    if (++own->n_services % node->station->repetitions != 0 ||
        self->totals.phase != TAKT_PHASE_MEASURING)
        return;
    if (own->count++ == 0)
        own->first = self->now;
    own->last = self->now;
}

static double lifetime(const TaktTotals *totals, const TaktItem *item, double end)
{
    if (totals->phase == TAKT_PHASE_OVER)
        end = MIN(end, totals->closed);
    return MAX(end - MAX(item->born, totals->parts_from), 0);
}

static void count_finished(TaktSimulator *self, const TaktItem *item)
{
    TaktTotals *totals = &self->totals;
    if (totals->n_finished++ == 0)
        totals->first = item->left;
    totals->last = MAX(totals->last, item->left);
    if (self->path)
        memcpy(self->last_path, self->path, self->paths.record);
    double latency = item->left - item->born;
    if (self->measuring.exits)
        takt_exit_log_add(self->measuring.exits, self->now, latency);
    if (totals->phase != TAKT_PHASE_MEASURING)
        return;
    totals->measured++;
    totals->latencies += latency;
    totals->on_time += latency <= takt_tally_deadline(self->pipeline);
    if (self->measuring.latencies)
        takt_histogram_add(self->measuring.latencies, latency);
    if (!self->classes)
        return;
    TaktClassTotals *own = &self->classes[item->item_class];
    own->count++;
    own->latencies += latency;
    own->on_time += latency <= takt_tally_deadline(self->pipeline);
    if (own->histogram)
        takt_histogram_add(own->histogram, latency);
}

/* Whether the item that has just left is the first since a round ended. */
static gboolean completes_round(TaktSimulator *self)
{
    TaktTotals *totals = &self->totals;
    const TaktRound *round = &self->measuring.round;
    if (round->length == 0 || totals->phase != TAKT_PHASE_MEASURING)
        return FALSE;
    double passed = round->in_items ? (double)(totals->n_out - self->measuring.warm_up) + 0.5
                                    : self->now - totals->opened + self->setup->instant;
    double before = totals->n_rounds;
    totals->n_rounds = floor(passed / round->length);
    return totals->n_rounds > before;
}

void takt_gauges_count_item(TaktSimulator *self, const TaktItem *item)
{
    TaktTotals *totals = &self->totals;
    if (!item->lost)
        count_finished(self, item);
    totals->produced += !item->lost;
    totals->lost += item->lost;
    double stay = lifetime(totals, item, item->left);
    totals->lifetimes += stay;
    totals->weighted += stay * MAX(item->weight, 1);
    if (self->measuring.pilot && totals->phase != TAKT_PHASE_OVER)
        takt_pilot_record(self->measuring.pilot, totals->n_out, item->left,
                          item->left - item->born);
    totals->n_out++;
    totals->n_gone += item->weight;
    if (totals->phase == TAKT_PHASE_WARM_UP && self->pipeline->duration == 0 &&
        (self->measuring.counts_made ? totals->n_gone : totals->n_out) >= self->measuring.warm_up) {
        self->measuring.warm_up = totals->n_out;
        takt_gauges_open(self);
    }
    if ((completes_round(self) && totals->is_last_round) || totals->is_closing)
        takt_gauges_close(self);
}

void takt_gauges_note_backlog(TaktSimulator *self)
{
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        double *own = self->numbers + takt_tally_station(i);
        double queued = (double)takt_node_queued(&self->nodes[i]);
        if (self->totals.n_backlogs == 0)
            own[TAKT_TALLY_BACKLOG] = queued;
        else
            own[TAKT_TALLY_GROWTH] = queued - own[TAKT_TALLY_BACKLOG];
    }
    self->totals.n_backlogs++;
}

/* How far the run has come, to set against its `items`. With routing those are the sources' items,
 * and fewer may come out. */
static guint64 count_done(const TaktSimulator *self)
{
    return self->setup->features & TAKT_FEATURES_ROUTING ? self->totals.n_gone : self->totals.n_out;
}

/* Once a source has run out, the pipeline drains, which is no part of the long run. But if most
 * items are still inside by then, there is no long run to speak of. */
static gboolean ends_before_drain(const TaktSimulator *self)
{
    guint64 done = count_done(self), items = self->pipeline->items;
    return self->measuring.long_run && self->totals.phase != TAKT_PHASE_WARM_UP &&
           self->totals.n_out > self->measuring.warm_up && done >= items / 2 &&
           done > self->totals.done_before + items / 8;
}

/* Whether the source has just enough left for a few more items to come out. */
static gboolean nears_end(const TaktSimulator *self, const TaktSimNode *source)
{
    guint64 left = source->limit - source->n_made, done = count_done(self),
            out = self->totals.n_out;
    if (left < (guint64)(CLOSING_ITEMS + 1) * source->batch)
        return TRUE;
    return done > out && (double)(left - CLOSING_ITEMS) * (double)out < 2 * (double)(done - out);
}

static gboolean nears_last_round(const TaktSimulator *self, const TaktSimNode *source)
{
    const TaktRound *round = &self->measuring.round;
    double passed = round->in_items ? (double)self->totals.n_out : self->now;
    return (double)(source->limit - source->n_made) * passed <
           CLOSING_ROUNDS * round->length * (double)source->n_made;
}

void takt_gauges_note_source(TaktSimulator *self, const TaktSimNode *source)
{
    TaktTotals *totals = &self->totals;
    guint64 left = source->limit - source->n_made;
    if (totals->n_backlogs == 0 && left <= source->limit / 2)
        takt_gauges_note_backlog(self);
    if (totals->n_backlogs == 1 && nears_last_round(self, source))
        totals->is_last_round = ends_before_drain(self);
    /* Measuring began as an item left. Ending likewise gives a steady beat its exact figures. */
    if (totals->n_backlogs == 1 && !totals->is_closing && nears_end(self, source))
        totals->is_closing = ends_before_drain(self);
    if (totals->n_backlogs != 1 || left > 0)
        return;
    takt_gauges_note_backlog(self);
    self->numbers[TAKT_TALLY_SUPPLIED] = self->now;
    if (ends_before_drain(self))
        takt_gauges_close(self);
}

static void touch_all(TaktSimulator *self)
{
    for (guint i = 0; i < self->pipeline->n_stations; i++)
        takt_gauges_touch(self, &self->nodes[i]);
    for (guint i = 0; i < self->pipeline->n_links; i++)
        takt_gauges_note_occupancy(self, &self->links[i]);
}

static double time_in_use(const TaktSimulator *self, TaktSimResource *resource)
{
    takt_gauges_touch_resource(self, resource);
    return resource->used + takt_sharing_used(&resource->sharing, self->now);
}

void takt_gauges_open(TaktSimulator *self)
{
    TaktTotals *totals = &self->totals;
    totals->phase = TAKT_PHASE_MEASURING;
    totals->opened = self->now;
    totals->done_before = count_done(self);
    if (!self->measuring.long_run && self->pipeline->duration == 0)
        return;
    totals->parts_from = self->now;
    totals->produced = totals->lost = totals->lifetimes = totals->weighted = 0;
    touch_all(self);
    for (guint i = 0; i < self->pipeline->n_stations; i++)
        self->nodes[i].gauge = (TaktStationSums){0};
    for (guint i = 0; i < self->pipeline->n_links; i++) {
        TaktSimLink *link = &self->links[i];
        link->offered = link->dropped = link->area = 0;
        link->greatest = 0;
    }
    for (guint i = 0; i < self->pipeline->n_resources; i++)
        self->resources[i].used_before = time_in_use(self, &self->resources[i]);
}

static void read_stations(const TaktSimulator *self, double length)
{
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        TaktStationSums sums = self->nodes[i].gauge;
        sums.down = MIN(sums.down, sums.busy);
        takt_tally_station_sums(self->pipeline, i, &sums, length, self->numbers);
    }
}

static void read_links(const TaktSimulator *self, double length)
{
    for (guint i = 0; i < self->pipeline->n_links; i++) {
        const TaktSimLink *link = &self->links[i];
        double *own = self->numbers + takt_tally_link(self->pipeline, i);
        own[TAKT_TALLY_OCCUPANCY] = link->area / length;
        own[TAKT_TALLY_MAX_OCCUPANCY] = (double)link->greatest;
        own[TAKT_TALLY_LINK_THROUGHPUT] = MAX(link->offered - link->dropped, 0) / length;
        own[TAKT_TALLY_LINK_LOSS] = link->dropped / MAX(link->offered, 1);
    }
}

static void read_resources(const TaktSimulator *self, double length)
{
    for (guint i = 0; i < self->pipeline->n_resources; i++) {
        TaktSimResource *resource = &self->resources[i];
        double used = time_in_use(self, resource) - resource->used_before;
        self->numbers[takt_tally_resource(self->pipeline, i)] =
            MIN(used / (length * (double)resource->servers), 1);
    }
}

static void read_classes(const TaktSimulator *self, double length)
{
    for (guint i = 0; i < self->pipeline->n_classes; i++) {
        const TaktClassTotals *own = &self->classes[i];
        self->numbers[takt_tally_class(self->pipeline, i) + TAKT_TALLY_CLASS_THROUGHPUT] =
            own->count / length;
        if (own->histogram)
            takt_tally_class_latencies(self->pipeline, i, own->histogram, own->latencies,
                                       own->on_time, self->numbers);
    }
}

/* The slowest station sets the period. One that was done before measuring began is not that. */
static double read_period(const TaktSimulator *self)
{
    double period = 0;
    gboolean is_measured = FALSE;
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        const TaktIterations *own = &self->nodes[i].iterations;
        if (own->count > 1)
            period = MAX(period, (own->last - own->first) / (own->count - 1));
        else if (takt_graph_degree(self->pipeline->graph, i, TAKT_DOWNSTREAM) == 0 &&
                 (own->count > 0 || own->n_services < self->nodes[i].limit))
            return NAN;
        is_measured |= own->count > 1;
    }
    return is_measured ? period : NAN;
}

/* The items that are still inside when the run ends. */
typedef struct {
    const TaktSimulator *simulator;
    double share; /* of an item that one of weight 1 counts for */
    double lifetimes;
} Remainder;

static void add_lifetime_so_far(gpointer record, gpointer data)
{
    const TaktItem *item = record;
    Remainder *rest = data;
    if (item->n_parts > 0 && !item->counted)
        rest->lifetimes += MIN(MAX(item->weight, 1) * rest->share, 1) *
                           lifetime(&rest->simulator->totals, item, rest->simulator->now);
}

/* Joined items count as one, so only the end of the run shows which of those inside count. Where a
 * duration cuts it short, they are taken to be joined like those before them. */
static double read_wip(const TaktSimulator *self)
{
    const TaktTotals *totals = &self->totals;
    gboolean is_cut = self->pipeline->duration > 0 && totals->weighted > 0;
    Remainder rest = {self, is_cut ? totals->lifetimes / totals->weighted : 1};
    takt_pool_foreach(&self->items, add_lifetime_so_far, &rest);
    return (totals->lifetimes + rest.lifetimes) / (totals->closed - totals->parts_from);
}

void takt_gauges_close(TaktSimulator *self)
{
    TaktTotals *totals = &self->totals;
    if (totals->phase == TAKT_PHASE_OVER)
        return;
    totals->phase = TAKT_PHASE_OVER;
    totals->closed = self->now;
    if (self->measuring.pilot)
        takt_pilot_end(self->measuring.pilot, totals->n_out);

    double *numbers = self->numbers, length = self->now - totals->parts_from;
    numbers[TAKT_TALLY_LOSS] = totals->lost / MAX(totals->lost + totals->produced, 1);
    numbers[TAKT_TALLY_RATE] = totals->measured / (self->now - totals->opened);
    if (self->measuring.latencies)
        takt_tally_latencies(self->pipeline, self->measuring.latencies, totals->latencies,
                             totals->on_time, numbers);
    if (self->pipeline->has_period)
        numbers[TAKT_TALLY_PERIOD] = read_period(self);
    read_classes(self, self->now - totals->opened);
    if (!self->measuring.parts)
        return;
    touch_all(self);
    read_stations(self, length);
    read_links(self, length);
    read_resources(self, length);
}

static void read_critical_path(const TaktSimulator *self)
{
    double length = 0;
    for (guint i = 0; i <= self->pipeline->n_stations; i++)
        length += self->last_path[i];
    for (guint i = 0; i < self->pipeline->n_stations; i++)
        self->numbers[takt_tally_station(i) + TAKT_TALLY_CRITICAL] = self->last_path[i] / length;
}

/* What is left over of a last pack is not worth a word. */
static double count_stranded(const TaktSimNode *node)
{
    gboolean is_leftover =
        node->n_inputs == 1 && node->inputs[0]->length < takt_arc_need(node->inputs[0]);
    return is_leftover ? 0 : (double)takt_node_queued(node);
}

void takt_gauges_finish(TaktSimulator *self)
{
    const TaktTotals *totals = &self->totals;
    double *numbers = self->numbers;
    takt_gauges_close(self);
    numbers[TAKT_TALLY_WIP] = read_wip(self);
    if (self->path)
        read_critical_path(self);
    if (self->pipeline->duration > 0) {
        numbers[TAKT_TALLY_PRODUCED] = totals->produced;
        numbers[TAKT_TALLY_LOST] = totals->lost;
        numbers[TAKT_TALLY_THROUGHPUT] = numbers[TAKT_TALLY_RATE];
        return;
    }
    const TaktReleases releases = {
        .count = totals->n_finished,
        .first = totals->first,
        .last = totals->n_finished ? totals->last : self->now,
    };
    takt_tally_releases(self->pipeline, &releases, totals->work, numbers);
    numbers[TAKT_TALLY_LOST] = (double)(totals->n_out - totals->n_finished);
    numbers[TAKT_TALLY_CYCLE_TIME] = self->measuring.warm_up || self->measuring.long_run
                                         ? 1 / numbers[TAKT_TALLY_RATE]
                                         : numbers[TAKT_TALLY_AC_PLUS];
    for (guint i = 0; i < self->pipeline->n_stations; i++)
        numbers[takt_tally_station(i) + TAKT_TALLY_STRANDED] = count_stranded(&self->nodes[i]);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measures a replication as it runs. Private to this folder. */
#pragma once

#include "solvers/pipeline/simulation/state.h"

/* Brings the node's sums up to now. Call it before its workers or the links before it change. */
static inline void takt_gauges_touch(const TaktSimulator *self, TaktSimNode *node)
{
    TaktStationSums *gauge = &node->gauge;
    double passed = self->now - node->gauged;
    if (passed == 0 || !self->measuring.parts)
        return;
    node->gauged = self->now;
    gauge->busy += passed * (double)node->n_working;
    if (node->is_arrivals) {
        /* Items that wait outside hold no worker up. */
        gauge->blocked += passed * (double)(node->station->workers - node->free - node->n_held +
                                            node->n_finished);
        gauge->present += passed * (double)node->n_finished;
    } else {
        gauge->blocked += passed * (double)node->n_finished;
        gauge->present += passed * (double)(node->n_held + takt_node_queued(node));
    }
}

/* Call it after the link, or the free workers behind it, have changed. An item that a free worker
 * has collected takes no place. */
static inline void takt_gauges_note_occupancy(const TaktSimulator *self, TaktSimLink *link)
{
    if (!self->measuring.parts)
        return;
    const TaktSimArc *arc = link->last;
    if (self->now > link->since) {
        link->area += link->occupancy * (self->now - link->since);
        link->greatest = MAX(link->greatest, link->occupancy);
        link->since = self->now;
    }
    gint64 waiting = arc->to->input_rule == TAKT_INPUTS_ANY ? MIN(arc->length, arc->places)
                                                            : MAX(arc->length - arc->to->free, 0);
    link->occupancy = (double)(link->in_transit + waiting);
}

static inline void takt_gauges_note_departure(const TaktSimulator *self, const TaktWorker *worker)
{
    if (!self->measuring.parts)
        return;
    TaktSimNode *node = worker->node;
    double entered = node->is_arrivals ? worker->finish : worker->part->entered;
    takt_gauges_touch(self, node);
    node->gauge.departures++;
    node->gauge.scrapped += worker->fate == TAKT_FATE_SCRAP;
    node->gauge.wait += (node->is_arrivals ? self->now : worker->start) - entered;
    node->gauge.response += self->now - entered;
}

/* The item is finished or lost. */
void takt_gauges_count_item(TaktSimulator *self, const TaktItem *item);

/* The source has started another item. */
void takt_gauges_note_source(TaktSimulator *self, const TaktSimNode *source);

/* Notes the queue at each station: first half-way through the run, then at its end. */
void takt_gauges_note_backlog(TaktSimulator *self);

/* The warm-up ends now. */
void takt_gauges_open(TaktSimulator *self);

/* Measuring ends now, unless it has already. Fills in the numbers that come of it. */
void takt_gauges_close(TaktSimulator *self);

/* Fills in the numbers that are about the whole run, once that is over. */
void takt_gauges_finish(TaktSimulator *self);

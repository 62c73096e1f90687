/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measures a replication as it runs. Private to this folder. */
#pragma once

#include "solvers/pipeline/simulation/moves.h"

/* For takt_gauges_touch(). */
void takt_gauges_touch_special(const TaktSimulator *self, TaktSimNode *node);

/* Brings the node's sums up to now. Call it before its workers or the links before it change. */
TAKT_EVERY_EVENT void takt_gauges_touch(const TaktSimulator *self, TaktSimNode *node)
{
    if (G_UNLIKELY(node->gauging != TAKT_GAUGING_PLAIN)) {
        if (node->gauging == TAKT_GAUGING_SPECIAL)
            takt_gauges_touch_special(self, node);
        return;
    }
    double passed = self->now - node->gauged;
    node->gauged = self->now;
    node->gauge.present += passed * (double)(node->n_waiting + node->n_held);
    node->gauge.busy += passed * (double)node->n_working;
    node->gauge.blocked += passed * (double)node->n_finished;
}

/* Likewise before its servers in use change. */
static inline void takt_gauges_touch_resource(const TaktSimulator *self, TaktSimResource *resource)
{
    resource->used += (self->now - resource->since) * (double)resource->in_use;
    resource->since = self->now;
}

/* An occupancy that lasted no time does not count for the greatest. */
TAKT_EVERY_EVENT void takt_gauges_set_waiting(const TaktSimulator *self, TaktSimLink *link,
                                              gint64 waiting)
{
    double passed = self->now - link->since;
    link->area += (double)link->occupancy * passed;
    if (G_UNLIKELY(link->occupancy > link->greatest) && passed > 0)
        link->greatest = link->occupancy;
    link->since = self->now;
    link->occupancy = link->in_transit + waiting;
}

/* Call it after the link, or the free workers behind it, have changed. An item that a free worker
 * has collected takes no place. */
TAKT_EVERY_EVENT void takt_gauges_note_occupancy(const TaktSimulator *self, TaktSimLink *link)
{
    if (!self->measuring.parts)
        return;
    const TaktSimArc *arc = link->last;
    takt_gauges_set_waiting(self, link,
                            arc->to->input_rule == TAKT_INPUTS_ANY
                                ? MIN(arc->length, arc->places)
                                : MAX(arc->length - takt_arc_seats(arc), 0));
}

/* The node's sums are up to now. */
TAKT_EVERY_EVENT void takt_gauges_note_departure(const TaktSimulator *self,
                                                 const TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    double entered = node->is_arrivals ? worker->finish : worker->parts->entered;
    node->gauge.departures++;
    node->gauge.wait += (node->is_arrivals ? self->now : worker->start) - entered;
    node->gauge.response += self->now - entered;
}

/* The item is finished or lost. */
void takt_gauges_count_item(TaktSimulator *self, const TaktItem *item);

/* A station has finished a service. */
void takt_gauges_note_service(const TaktSimulator *self, TaktSimNode *node);

/* The source has started another service. */
void takt_gauges_note_source(TaktSimulator *self, const TaktSimNode *source);

/* Notes the queue at each station: first half-way through the run, then at its end. */
void takt_gauges_note_backlog(TaktSimulator *self);

/* The warm-up ends now. */
void takt_gauges_open(TaktSimulator *self);

/* Measuring ends now, unless it has already. Fills in the numbers that come of it. */
void takt_gauges_close(TaktSimulator *self);

/* Fills in the numbers that are about the whole run, once that is over. */
void takt_gauges_finish(TaktSimulator *self);

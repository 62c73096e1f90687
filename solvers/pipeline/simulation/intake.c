/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A free worker takes its next item. */
#include "solvers/pipeline/simulation/gauges.h"

static gboolean may_start(const TaktSimNode *node, const TaktItem *item)
{
    return !node->takes || node->is_arrivals || takt_tokens_are_available(node, item);
}

static TaktPart *take_from(TaktSimArc *arc)
{
    TaktPart *part = arc->queue.head;
    arc->queue.head = part->next;
    part->next = NULL;
    takt_arc_change_length(arc, -1);
    if (arc->to->station)
        arc->link->count--;
    return part;
}

static TaktPart *make_item(TaktSimulator *self, TaktSimNode *source)
{
    if (source->n_started == self->source_limit || !may_start(source, NULL))
        return NULL;
    takt_gauges_touch(self, source);
    return takt_item_begin(self, source);
}

/* The item that has waited longest; of equals, one that a free worker holds already. */
static TaktPart *take_any(TaktSimulator *self, TaktSimNode *node)
{
    TaktSimArc *best = NULL;
    for (guint i = 0; i < node->n_inputs; i++) {
        TaktSimArc *arc = node->inputs[i];
        const TaktPart *head = arc->queue.head;
        if (!head || !may_start(node, head->item))
            continue;
        if (!best || head->entered < best->queue.head->entered ||
            (head->entered == best->queue.head->entered && arc->length > arc->places &&
             best->length <= best->places))
            best = arc;
    }
    if (!best)
        return NULL;
    takt_gauges_touch(self, node);
    TaktPart *part = take_from(best);
    takt_gauges_note_occupancy(self, best->link);
    if (best->from->n_finished > 0)
        takt_node_mark_pending(self, best->from);
    return part;
}

static TaktPart *take_all(TaktSimulator *self, TaktSimNode *node)
{
    for (guint i = 0; i < node->n_inputs; i++)
        if (!node->inputs[i]->queue.head)
            return NULL;
    if (!may_start(node, node->inputs[0]->queue.head->item))
        return NULL;
    takt_gauges_touch(self, node);
    TaktPart *first = take_from(node->inputs[0]), *last = first;
    for (guint i = 1; i < node->n_inputs; i++)
        last = last->next = take_from(node->inputs[i]);
    return first == last ? first : takt_item_join(self, first);
}

static TaktWorker *find_worker(TaktSimulator *self, TaktSimNode *node)
{
    TaktWorker *worker = node->idle.head;
    if (worker) {
        node->idle.head = worker->next;
        return worker;
    }
    worker = takt_pool_take(&self->worker_pool);
    *worker = (TaktWorker){.node = node, .id = self->workers->len};
    g_ptr_array_add(self->workers, worker);
    return worker;
}

static void draw_service(TaktSimulator *self, TaktSimNode *node, TaktWorker *worker)
{
    TaktServiceTimes *times = node->times;
    guint slot = node->n_started % TAKT_SERVICE_BLOCK;
    if (slot == 0)
        takt_single_sampler_fill(&times->sampler, TAKT_SERVICE_BLOCK, times->services, times->times,
                                 times->repairs);
    worker->work = times->services[slot];
    worker->repairs = times->repairs[slot];
    if (node->station->kind == TAKT_STATION_COMPUTATION)
        self->totals.work += times->times[slot];
}

static void start(TaktSimulator *self, TaktSimNode *node, TaktPart *part)
{
    TaktWorker *worker = find_worker(self, node);
    worker->part = part;
    worker->finished = FALSE;
    if (node->station)
        draw_service(self, node, worker);
    else
        worker->work = node->place_time;
    if (node->takes && !node->is_arrivals)
        takt_tokens_take(node, part->item);
    node->free--;
    node->n_held++;
    node->n_started++;
    if (!node->overtakes)
        takt_list_push(&node->running, worker);
    takt_work_request(self, worker);
    if (node->group)
        takt_gauges_note_source(self, node);
}

void takt_node_take_in(TaktSimulator *self, TaktSimNode *node)
{
    while (node->free > 0 && self->parts.n_taken <= TAKT_MAX_ITEMS_INSIDE) {
        TaktPart *part;
        if (node->n_inputs == 0)
            part = make_item(self, node);
        else if (node->input_rule == TAKT_INPUTS_ANY)
            part = take_any(self, node);
        else
            part = take_all(self, node);
        if (!part)
            return;
        start(self, node, part);
    }
}

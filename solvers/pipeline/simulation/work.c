/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a worker's start to its finish, and the resources that it holds meanwhile.
 *
 * Whatever starts was waiting for the present event, which makes the critical path easy to follow:
 * each worker carries the path that led to its start. */
#include "solvers/pipeline/simulation/gauges.h"

/* An event's subject is a worker, or this plus a resource with processor sharing. */
#define SHARED_RESOURCE (1u << 31)

static void schedule(TaktSimulator *self, double time, guint subject)
{
    takt_event_queue_push(
        &self->events, (TaktEvent){.time = time, .rank = self->n_scheduled++, .subject = subject});
}

static void schedule_sharing(TaktSimulator *self, TaktSimResource *resource)
{
    schedule(self, takt_sharing_next(&resource->sharing),
             SHARED_RESOURCE + (guint)(resource - self->resources));
}

static void begin(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    worker->start = self->now;
    node->n_working++;
    if (node->group && !node->is_arrivals)
        worker->part->item->born = MIN(worker->part->item->born, self->now);
    if (self->path)
        worker->path = memcpy(takt_pool_take(&self->paths), self->path, self->paths.record);
    if (node->resource && node->resource->shares) {
        takt_sharing_add(
            &node->resource->sharing, self->now,
            (TaktEvent){.time = worker->work, .rank = self->n_scheduled, .subject = worker->id});
        schedule_sharing(self, node->resource);
    } else {
        schedule(self, self->now + worker->work, worker->id);
    }
}

static void serve_queue(TaktSimulator *self, TaktSimResource *resource)
{
    for (; resource->idle > 0 && resource->waiting.length > 0; resource->idle--) {
        TaktWorker *worker = *(TaktWorker **)takt_ring_pop(&resource->waiting);
        takt_gauges_touch(self, worker->node);
        begin(self, worker);
    }
}

void takt_work_request(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimResource *resource = worker->node->resource;
    if (!resource || resource->shares) {
        begin(self, worker);
        return;
    }
    *(TaktWorker **)takt_ring_push(&resource->waiting) = worker;
    serve_queue(self, resource);
}

static void extend_path(TaktSimulator *self, TaktWorker *worker)
{
    takt_pool_give(&self->paths, self->path);
    self->path = worker->path;
    /* The last entry is for all places. */
    self->path[MIN(worker->node->index, self->pipeline->n_stations)] += self->now - worker->start;
}

/* Where order is kept, a finished worker waits for all that started before it. */
static void line_up(TaktSimulator *self, TaktSimNode *node, TaktWorker *finished)
{
    if (node->overtakes)
        takt_handover_prepare(self, finished);
    while (node->running.head && node->running.head->finished) {
        TaktWorker *worker = node->running.head;
        node->running.head = worker->next;
        takt_handover_prepare(self, worker);
    }
}

static void finish(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    takt_gauges_touch(self, node);
    worker->finished = TRUE;
    worker->finish = self->now;
    node->n_working--;
    node->n_finished++;
    node->gauge.down += worker->repairs;
    if (node->is_arrivals)
        worker->part->item->born = MIN(worker->part->item->born, self->now);
    if (self->path)
        extend_path(self, worker);
    line_up(self, node, worker);
    takt_node_mark_pending(self, node);
    if (node->resource && !node->resource->shares) {
        node->resource->idle++;
        serve_queue(self, node->resource);
    }
}

/* Each arrival at a shared processor moves its next departure, which leaves stale events behind. */
void takt_work_handle(TaktSimulator *self, TaktEvent event)
{
    if (event.subject < SHARED_RESOURCE) {
        self->now = event.time;
        finish(self, self->workers->pdata[event.subject]);
        return;
    }
    TaktSimResource *resource = &self->resources[event.subject - SHARED_RESOURCE];
    if (event.time != takt_sharing_next(&resource->sharing))
        return;
    self->now = event.time;
    finish(self, self->workers->pdata[takt_sharing_finish(&resource->sharing)]);
    if (resource->sharing.jobs.length > 0)
        schedule_sharing(self, resource);
}

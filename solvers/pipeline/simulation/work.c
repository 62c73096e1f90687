/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a worker's start to its finish, and the resources that it holds meanwhile. */
#include "solvers/pipeline/simulation/worker.h"

static void schedule_sharing(TaktSimulator *self, TaktSimResource *resource)
{
    takt_schedule(self, takt_sharing_next(&resource->sharing), TAKT_EVENT_SHARING,
                  resource - self->resources);
}

static void begin(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    takt_worker_begin(self, worker);
    if (node->interruptions) {
        takt_interruptions_begin(self, worker);
    } else if (node->resource && node->resource->shares) {
        takt_sharing_add(
            &node->resource->sharing, self->now,
            (TaktEvent){.time = worker->work, .rank = self->n_scheduled, .subject = worker->id});
        schedule_sharing(self, node->resource);
    } else {
        takt_schedule(self, self->now + worker->work, TAKT_EVENT_FINISH, worker->id);
    }
}

/* A worker that is down gives up its turn, or it could keep the server that its repair needs. */
static void serve_requests(TaktSimulator *self, TaktSimResource *resource)
{
    while (resource->in_use < resource->servers && resource->requests.length > 0) {
        TaktRequest request = *(TaktRequest *)takt_ring_pop(&resource->requests);
        TaktProgress *progress = request.worker->progress;
        if (!request.is_repair && progress && progress->is_down) {
            progress->asks_again = TRUE;
            continue;
        }
        takt_gauges_touch_resource(self, resource);
        resource->in_use++;
        takt_gauges_touch(self, request.worker->node);
        if (request.is_repair)
            takt_interruptions_repair(self, request.worker);
        else
            begin(self, request.worker);
    }
}

void takt_resource_request(TaktSimulator *self, TaktSimResource *resource, TaktRequest request)
{
    *(TaktRequest *)takt_ring_push(&resource->requests) = request;
    serve_requests(self, resource);
}

void takt_resource_release(TaktSimulator *self, TaktSimResource *resource)
{
    takt_gauges_touch_resource(self, resource);
    resource->in_use--;
    serve_requests(self, resource);
}

void takt_work_request(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimResource *resource = worker->node->resource;
    if (!resource || resource->shares)
        begin(self, worker);
    else
        takt_resource_request(self, resource, (TaktRequest){.worker = worker});
}

/* Where order is kept, a finished worker waits for all that started before it. */
static void line_up(TaktSimulator *self, TaktSimNode *node, TaktWorker *finished)
{
    if (!node->keeps_order) {
        node->free += node->is_arrivals;
        takt_handover_prepare(self, finished);
    }
    while (node->running.head && node->running.head->state == TAKT_WORKER_FINISHED) {
        TaktWorker *worker = node->running.head;
        node->running.head = worker->next;
        node->free += node->is_arrivals;
        takt_handover_prepare(self, worker);
    }
}

void takt_work_finish(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    takt_gauges_touch(self, node);
    takt_worker_finish(self, worker);
    /* The last entry is for all places. */
    takt_worker_extend_path(self, worker, MIN(node->index, self->pipeline->n_stations));
    if (!node->interruptions)
        node->gauge.down += worker->repairs;
    if (self->setup->features & (TAKT_FEATURE_RATES | TAKT_FEATURE_BATCH) && node->station)
        takt_gauges_note_service(self, node);
    line_up(self, node, worker);
    takt_node_mark_pending(self, node);
    if (node->resource && !node->resource->shares)
        takt_resource_release(self, node->resource);
}

/* Each arrival at a shared processor moves its next departure, which leaves stale events behind. */
void takt_work_handle_sharing(TaktSimulator *self, TaktSimResource *resource, double time)
{
    if (time != takt_sharing_next(&resource->sharing))
        return;
    self->now = time;
    takt_work_finish(self, self->workers->pdata[takt_sharing_finish(&resource->sharing)]);
    if (resource->sharing.jobs.length > 0)
        schedule_sharing(self, resource);
}

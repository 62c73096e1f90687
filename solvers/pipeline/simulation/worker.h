/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The three changes that a worker goes through in every service. Private to this folder.
 *
 * Whatever starts was waiting for the present event, which makes the critical path easy to follow:
 * each worker carries the path that led to its start. The first that an event sets going takes that
 * event's own, which stays as it is until the worker finishes; only a second needs a copy. */
#pragma once

#include "solvers/pipeline/simulation/gauges.h"

TAKT_EVERY_EVENT void takt_worker_note_births(const TaktSimulator *self, const TaktWorker *worker)
{
    for (TaktPart *part = worker->parts; part; part = part->next) {
        part->born = self->now;
        part->item->born = MIN(part->item->born, self->now);
    }
}

/* The worker starts on the critical path to the present event. */
TAKT_EVERY_EVENT void takt_worker_take_path(TaktSimulator *self, TaktWorker *worker)
{
    if (!self->path)
        return;
    worker->path = self->path_is_lent
                       ? memcpy(takt_pool_take(&self->paths), self->path, self->paths.record)
                       : self->path;
    self->path_is_lent = TRUE;
}

/* The end of its work is the present event. */
TAKT_EVERY_EVENT void takt_worker_extend_path(TaktSimulator *self, const TaktWorker *worker,
                                              guint entry)
{
    if (!self->path)
        return;
    if (!self->path_is_lent)
        takt_pool_give(&self->paths, self->path);
    self->path_is_lent = FALSE;
    self->path = worker->path;
    self->path[entry] += self->now - worker->start;
}

TAKT_EVERY_EVENT void takt_worker_begin(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    worker->start = self->now;
    worker->state = TAKT_WORKER_WORKING;
    node->n_working++;
    if (!worker->parts->arc && !node->is_arrivals)
        takt_worker_note_births(self, worker);
    takt_worker_take_path(self, worker);
}

/* The node's sums are up to now. */
TAKT_EVERY_EVENT void takt_worker_finish(TaktSimulator *self, TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    worker->state = TAKT_WORKER_FINISHED;
    worker->finish = self->now;
    node->n_working--;
    node->n_busy--;
    node->n_finished++;
    self->n_moves++;
    if (!node->is_arrivals)
        return;
    takt_worker_note_births(self, worker);
    for (const TaktPart *part = worker->parts; part; part = part->next)
        node->n_outside++;
}

/* Its last item has left. */
TAKT_EVERY_EVENT void takt_worker_free(TaktWorker *worker)
{
    TaktSimNode *node = worker->node;
    worker->state = TAKT_WORKER_IDLE;
    node->n_finished--;
    node->free += !node->is_arrivals;
    worker->next = node->idle.head;
    node->idle.head = worker;
}

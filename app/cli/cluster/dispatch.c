/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rank has one batch of points at a time, and gets the next when it is done, so uneven points
 * and uneven machines even out. Rank 0's own batches run in a thread, which leaves this one free to
 * answer the others. */
#include "app/cli/cluster/dispatch.h"

#include "app/cli/cluster/serialize.h"
#include "app/cli/sweep-output.h"
#include "model/base/file.h"
#include "solvers/core/parallel.h"

#include <glib/gi18n.h>

/* A batch should be long enough to share draws, and short enough to lose little to a crash. */
#define BATCH_US 1000000
#define MAX_BATCH_POINTS 256
#define CHECKPOINT_US 500000
#define POLL_US 500

typedef struct {
    guint first;
    guint count; /* 0 while the rank is idle */
    gint64 since;
} Batch;

typedef struct {
    const TaktDispatch *dispatch;
    TaktSweep *sweep;
    TaktRun run;    /* without progress */
    TaktSweep *own; /* the thread's copy */
    GThread *thread;
    GAsyncQueue *finished; /* the thread's points */
    Batch *batches;        /* by rank */
    guint n_ranks;
    guint n_busy;
    guint next; /* the first point not handed out */
    guint n_solved;
    guint n_written; /* to the journal */
    guint batch_size;
    gint64 next_checkpoint;
    gboolean failed;
} Dispatcher;

static gpointer solve_own_batch(gpointer data)
{
    const Dispatcher *self = data;
    const Batch *batch = &self->batches[0];
    takt_sweep_solve_range(self->own, batch->first, batch->count, &self->run, NULL);
    g_async_queue_push(self->finished,
                       takt_serialize_points(self->own, batch->first, batch->count, &self->run));
    return NULL;
}

static void assign_batch(Dispatcher *self, guint rank)
{
    const TaktSweep *sweep = self->sweep;
    while (self->next < sweep->n_points && takt_sweep_has_point(sweep, self->next))
        self->next++;
    /* Towards the end, smaller batches let all ranks finish together. */
    guint share = self->n_ranks > 1 ? (sweep->n_points - self->next) / (2 * self->n_ranks) + 1
                                    : MAX_BATCH_POINTS;
    Batch batch = {self->next, 0, g_get_monotonic_time()};
    for (; batch.count < MIN(self->batch_size, share) && self->next < sweep->n_points &&
           !takt_sweep_has_point(sweep, self->next);
         self->next++)
        batch.count++;
    if (batch.count == 0)
        return;
    self->batches[rank] = batch;
    self->n_busy++;
    if (rank == 0)
        self->thread = g_thread_new("sweep", solve_own_batch, self);
    else
        takt_ranks_assign(self->dispatch->ranks, rank, batch.first, batch.count);
}

static void collect(Dispatcher *self)
{
    guint rank = 0;
    g_autoptr(GVariant) points =
        self->n_ranks > 1 ? takt_ranks_collect(self->dispatch->ranks, &rank) : NULL;
    if (!points) {
        rank = 0;
        points =
            g_async_queue_timeout_pop(self->finished, self->n_ranks > 1 ? POLL_US : CHECKPOINT_US);
        if (!points)
            return;
        g_thread_join(self->thread);
    }
    Batch *batch = &self->batches[rank];
    takt_deserialize_points(points, self->sweep);
    if (self->dispatch->journal)
        takt_journal_add(self->dispatch->journal, points);
    if (g_variant_n_children(points) > 0)
        g_debug("rank %u solved points from %u on", rank, batch->first);
    self->failed |= g_variant_n_children(points) < batch->count;
    self->n_solved += g_variant_n_children(points);
    double us_per_point = (double)(g_get_monotonic_time() - batch->since + 1) / batch->count;
    self->batch_size =
        (guint)CLAMP(BATCH_US / us_per_point, 1, MIN(8.0 * batch->count, MAX_BATCH_POINTS));
    batch->count = 0;
    self->n_busy--;
}

static gboolean write_checkpoint(Dispatcher *self, GError **error)
{
    self->next_checkpoint = g_get_monotonic_time() + CHECKPOINT_US;
    if (!self->dispatch->journal || self->n_solved == self->n_written)
        return TRUE;
    self->n_written = self->n_solved;
    if (!takt_journal_flush(self->dispatch->journal, error))
        return FALSE;
    if (!self->dispatch->csv)
        return TRUE;
    g_autofree char *csv = takt_sweep_csv(self->sweep, self->run.metrics);
    return takt_file_write(self->dispatch->csv, csv, strlen(csv), error);
}

/* Every batch is waited for, even after a failure, so that no message is left on its way. */
static gboolean run_batches(Dispatcher *self, const TaktRun *run, GError **error)
{
    gboolean written = TRUE;
    for (;;) {
        gboolean continues = written && !self->failed && takt_run_continues(run, NULL);
        for (guint rank = 0; rank < self->n_ranks && continues; rank++)
            if (self->batches[rank].count == 0)
                assign_batch(self, rank);
        if (self->n_busy == 0)
            return written;
        collect(self);
        takt_run_report(run, (double)self->n_solved / self->sweep->n_points);
        if (written &&
            (g_get_monotonic_time() >= self->next_checkpoint || !takt_run_continues(run, NULL)))
            written = write_checkpoint(self, error);
    }
}

gboolean takt_dispatch_solve(const TaktDispatch *dispatch, TaktSweep *sweep, const TaktRun *run,
                             GError **error)
{
    g_return_val_if_fail(dispatch != NULL && sweep != NULL && run != NULL, FALSE);
    if (!dispatch->ranks && !dispatch->journal)
        return takt_sweep_solve(sweep, run, error);
    g_autoptr(GVariant) task = takt_serialize_task(sweep, run);
    if (dispatch->journal && !takt_journal_begin(dispatch->journal, sweep, task, error))
        return FALSE;
    if (dispatch->ranks)
        takt_ranks_broadcast(dispatch->ranks, task);

    guint n_ranks = takt_ranks_count(dispatch->ranks);
    g_autoptr(TaktSweep) own =
        takt_sweep_new(sweep->document, sweep->overrides, sweep->variations, sweep->method, NULL);
    g_autoptr(GAsyncQueue) finished = g_async_queue_new();
    g_autofree Batch *batches = g_new0(Batch, n_ranks);
    Dispatcher dispatcher = {.dispatch = dispatch,
                             .sweep = sweep,
                             .run = *run,
                             .own = own,
                             .finished = finished,
                             .batches = batches,
                             .n_ranks = n_ranks,
                             .batch_size = takt_run_threads(run),
                             .next_checkpoint = g_get_monotonic_time() + CHECKPOINT_US};
    dispatcher.run.on_progress = NULL;
    for (guint point = 0; point < sweep->n_points; point++)
        dispatcher.n_solved += takt_sweep_has_point(sweep, point);
    dispatcher.n_written = dispatcher.n_solved;
    if (dispatcher.n_solved > 0)
        g_printerr(ngettext("Resuming with %u of %u point solved.\n",
                            "Resuming with %u of %u points solved.\n", sweep->n_points),
                   dispatcher.n_solved, sweep->n_points);

    /* What is still missing has failed somewhere; trying it here gives the error. */
    return run_batches(&dispatcher, run, error) && takt_run_continues(run, error) &&
           takt_sweep_solve(sweep, &dispatcher.run, error);
}

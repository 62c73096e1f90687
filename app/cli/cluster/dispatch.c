/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rank has one order of points at a time, and gets the next when it is done, so uneven points
 * and uneven machines even out. Rank 0's own orders run in a thread, which leaves this one free to
 * answer the others. */
#include "app/cli/cluster/dispatch.h"

#include "app/cli/cluster/serialize.h"
#include "model/base/file.h"
#include "solvers/core/parallel.h"

#include <glib/gi18n.h>

/* An order should be long enough to share draws, and short enough to lose little to a crash. */
#define ORDER_US 1000000
#define LARGEST_ORDER 256
#define CHECKPOINT_US 500000
#define POLL_US 500

typedef struct {
    guint first;
    guint count; /* 0 while the rank is idle */
    gint64 since;
} Order;

typedef struct {
    const TaktDispatch *dispatch;
    TaktSweep *sweep;
    TaktRun run;    /* without progress */
    TaktSweep *own; /* the thread's copy */
    GThread *thread;
    GAsyncQueue *finished; /* the thread's points */
    Order *orders;         /* by rank */
    guint n_ranks;
    guint n_busy;
    guint next; /* the first point not handed out */
    guint n_solved;
    guint n_written; /* to the journal */
    guint order_size;
    gint64 next_checkpoint;
    gboolean failed;
} Dispatcher;

void takt_dispatch_clear(TaktDispatch *dispatch)
{
    g_clear_pointer(&dispatch->ranks, takt_ranks_free);
    g_clear_pointer(&dispatch->journal, takt_journal_free);
}

static gpointer fill_own_order(gpointer data)
{
    const Dispatcher *self = data;
    const Order *order = &self->orders[0];
    takt_sweep_solve_range(self->own, order->first, order->count, &self->run, NULL);
    g_async_queue_push(self->finished,
                       takt_serialize_points(self->own, order->first, order->count, &self->run));
    return NULL;
}

static void hand_out(Dispatcher *self, guint rank)
{
    const TaktSweep *sweep = self->sweep;
    while (self->next < sweep->n_points && takt_sweep_has_point(sweep, self->next))
        self->next++;
    /* Towards the end, smaller orders let all ranks finish together. */
    guint share = self->n_ranks > 1 ? (sweep->n_points - self->next) / (2 * self->n_ranks) + 1
                                    : LARGEST_ORDER;
    Order order = {self->next, 0, g_get_monotonic_time()};
    for (; order.count < MIN(self->order_size, share) && self->next < sweep->n_points &&
           !takt_sweep_has_point(sweep, self->next);
         self->next++)
        order.count++;
    if (order.count == 0)
        return;
    self->orders[rank] = order;
    self->n_busy++;
    if (rank == 0)
        self->thread = g_thread_new("sweep", fill_own_order, self);
    else
        takt_ranks_order(self->dispatch->ranks, rank, order.first, order.count);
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
    Order *order = &self->orders[rank];
    takt_deserialize_points(points, self->sweep);
    if (self->dispatch->journal)
        takt_journal_add(self->dispatch->journal, points);
    if (g_variant_n_children(points) > 0)
        g_debug("rank %u solved points from %u on", rank, order->first);
    self->failed |= g_variant_n_children(points) < order->count;
    self->n_solved += g_variant_n_children(points);
    double pace = (double)(g_get_monotonic_time() - order->since + 1) / order->count;
    self->order_size = (guint)CLAMP(ORDER_US / pace, 1, MIN(8.0 * order->count, LARGEST_ORDER));
    order->count = 0;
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
    g_autoptr(GString) csv = g_string_new(NULL);
    takt_sweep_append_header(self->sweep, self->run.metrics, csv);
    for (guint point = 0; point < self->sweep->n_points && takt_sweep_has_point(self->sweep, point);
         point++)
        takt_sweep_append_row(self->sweep, point, self->run.metrics, csv);
    return takt_file_write(self->dispatch->csv, csv->str, csv->len, error);
}

/* Every order is waited for, even after a failure, so that no message is left on its way. */
static gboolean supervise(Dispatcher *self, const TaktRun *run, GError **error)
{
    gboolean written = TRUE;
    for (;;) {
        gboolean goes_on = written && !self->failed && takt_run_continues(run, NULL);
        for (guint rank = 0; rank < self->n_ranks && goes_on; rank++)
            if (self->orders[rank].count == 0)
                hand_out(self, rank);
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
    if (!dispatch->ranks && !dispatch->journal)
        return takt_sweep_solve(sweep, run, error);
    g_autoptr(GVariant) task = takt_serialize_task(sweep, run);
    if (dispatch->journal && !takt_journal_begin(dispatch->journal, sweep, task, error))
        return FALSE;
    if (dispatch->ranks)
        takt_ranks_brief(dispatch->ranks, task);

    guint n_ranks = takt_ranks_count(dispatch->ranks);
    g_autoptr(TaktSweep) own =
        takt_sweep_new(sweep->document, sweep->overrides, sweep->variations, sweep->method, NULL);
    g_autoptr(GAsyncQueue) finished = g_async_queue_new();
    g_autofree Order *orders = g_new0(Order, n_ranks);
    Dispatcher dispatcher = {dispatch,
                             sweep,
                             *run,
                             own,
                             .finished = finished,
                             .orders = orders,
                             .n_ranks = n_ranks,
                             .order_size = takt_run_threads(run),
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
    return supervise(&dispatcher, run, error) && takt_run_continues(run, error) &&
           takt_sweep_solve(sweep, &dispatcher.run, error);
}

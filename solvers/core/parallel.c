/* SPDX-License-Identifier: GPL-3.0-or-later */

#define _GNU_SOURCE

#include "solvers/core/parallel.h"

#include <sched.h>

typedef struct {
    const TaktRun *run;
    TaktPieceFunc piece;
    gpointer data;
    guint count;
    guint threads_each;
    GMutex lock; /* guards the rest */
    guint next;
    double done; /* in pieces */
    GError *error;
    guint failed;
} Loop;

typedef struct {
    Loop *loop;
    double reported;
} Piece;

guint takt_run_threads(const TaktRun *run)
{
    g_return_val_if_fail(run != NULL, 0);

    if (run->threads)
        return run->threads;
#ifdef CPU_COUNT
    /* GLib counts the machine's cores, and a batch system may have granted only some. */
    cpu_set_t granted;
    if (sched_getaffinity(0, sizeof granted, &granted) == 0)
        return CPU_COUNT(&granted);
#endif
    return g_get_num_processors();
}

static void report_piece(double fraction, gpointer data)
{
    Piece *piece = data;
    Loop *loop = piece->loop;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&loop->lock);
    loop->done += fraction - piece->reported;
    piece->reported = fraction;
    takt_run_report(loop->run, loop->done / loop->count);
}

static gboolean take_next(Loop *loop, guint *index)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&loop->lock);
    if (loop->error || loop->next == loop->count)
        return FALSE;
    *index = loop->next++;
    return TRUE;
}

static void record_failure(Loop *loop, guint index, GError *error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&loop->lock);
    if (loop->error && loop->failed < index) {
        g_error_free(error);
        return;
    }
    g_clear_error(&loop->error);
    loop->error = error;
    loop->failed = index;
}

static gpointer work(gpointer data)
{
    Loop *loop = data;
    for (guint index; take_next(loop, &index);) {
        Piece piece = {loop, 0};
        TaktRun run = *loop->run;
        run.threads = loop->threads_each;
        run.on_progress = loop->run->on_progress ? report_piece : NULL;
        run.progress_data = &piece;
        GError *error = NULL;
        if (takt_run_continues(&run, &error) && loop->piece(index, &run, loop->data, &error))
            takt_run_report(&run, 1);
        else
            record_failure(loop, index, error);
    }
    return NULL;
}

gboolean takt_parallel_for(guint count, const TaktRun *run, TaktPieceFunc piece, gpointer data,
                           GError **error)
{
    g_return_val_if_fail(run != NULL, FALSE);
    g_return_val_if_fail(piece != NULL, FALSE);

    guint allowed = takt_run_threads(run), n_threads = CLAMP(count, 1, allowed);
    Loop loop = {
        .run = run,
        .piece = piece,
        .data = data,
        .count = count,
        .threads_each = allowed / n_threads,
    };
    g_mutex_init(&loop.lock);
    /* If the system has no more threads to give, those we have do all the work. */
    g_autofree GThread **threads = g_new0(GThread *, n_threads);
    for (guint i = 1; i < n_threads; i++)
        threads[i] = g_thread_try_new("solver", work, &loop, NULL);
    work(&loop);
    for (guint i = 1; i < n_threads; i++)
        if (threads[i])
            g_thread_join(threads[i]);
    g_mutex_clear(&loop.lock);
    if (!loop.error)
        return TRUE;
    g_propagate_error(error, loop.error);
    return FALSE;
}

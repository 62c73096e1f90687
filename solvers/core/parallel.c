/* SPDX-License-Identifier: GPL-3.0-or-later */

#define _GNU_SOURCE

#include "solvers/core/parallel.h"

#include <sched.h>

typedef struct {
    const TaktRun *run;
    TaktPieceFunc piece;
    gpointer data;
    guint count;
    guint allowed;  /* threads */
    gint *spare;    /* atomic: the cores that neither this loop nor any around or beside it uses */
    gint n_working; /* atomic */
    GMutex lock;    /* guards the rest */
    GPtrArray *helpers; /* the GThreads besides the caller's */
    guint next;
    double done; /* in pieces */
    GError *error;
    guint failed;
} Loop;

typedef struct {
    Loop *loop;
    double reported;
} Piece;

/* The `spare` of the loop that a thread works for, which the loops inside a piece draw on too. */
static GPrivate spare_of_thread;

static gpointer help(gpointer data);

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

static gboolean take_core(gint *spare)
{
    for (gint count; (count = g_atomic_int_get(spare)) > 0;)
        if (g_atomic_int_compare_and_exchange(spare, count, count - 1))
            return TRUE;
    return FALSE;
}

/* If the system has no more threads to give, those we have do all the work. */
static void call_helpers(Loop *loop)
{
    guint wanted = MIN(loop->allowed - 1, loop->count - loop->next);
    while (loop->helpers->len < wanted && take_core(loop->spare)) {
        g_atomic_int_inc(&loop->n_working);
        GThread *helper = g_thread_try_new("solver", help, loop, NULL);
        if (!helper) {
            g_atomic_int_add(&loop->n_working, -1);
            g_atomic_int_inc(loop->spare);
            return;
        }
        g_ptr_array_add(loop->helpers, helper);
    }
}

static gboolean take_next(Loop *loop, guint *index)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&loop->lock);
    if (loop->error || loop->next == loop->count)
        return FALSE;
    *index = loop->next++;
    call_helpers(loop);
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

static void work(Loop *loop)
{
    for (guint index; take_next(loop, &index);) {
        Piece piece = {loop, 0};
        TaktRun run = *loop->run;
        run.threads = loop->allowed;
        run.on_progress = loop->run->on_progress ? report_piece : NULL;
        run.progress_data = &piece;
        GError *error = NULL;
        if (takt_run_continues(&run, &error) && loop->piece(index, &run, loop->data, &error))
            takt_run_report(&run, 1);
        else
            record_failure(loop, index, error);
    }
    /* The last to finish leaves its core to the loop's caller. */
    if (!g_atomic_int_dec_and_test(&loop->n_working))
        g_atomic_int_inc(loop->spare);
}

static gpointer help(gpointer data)
{
    Loop *loop = data;
    g_private_set(&spare_of_thread, loop->spare);
    work(loop);
    return NULL;
}

gboolean takt_parallel_for(guint count, const TaktRun *run, TaktPieceFunc piece, gpointer data,
                           GError **error)
{
    g_return_val_if_fail(run != NULL, FALSE);
    g_return_val_if_fail(piece != NULL, FALSE);

    guint allowed = takt_run_threads(run);
    gint own_spare = (gint)allowed - 1, *outer_spare = g_private_get(&spare_of_thread);
    g_autoptr(GPtrArray) helpers = g_ptr_array_new();
    Loop loop = {
        .run = run,
        .piece = piece,
        .data = data,
        .count = count,
        .allowed = allowed,
        .spare = outer_spare ? outer_spare : &own_spare,
        .n_working = 1,
        .helpers = helpers,
    };
    g_mutex_init(&loop.lock);
    g_private_set(&spare_of_thread, loop.spare);
    work(&loop);
    for (guint i = 0; i < helpers->len; i++)
        g_thread_join(helpers->pdata[i]);
    g_private_set(&spare_of_thread, outer_spare);
    g_mutex_clear(&loop.lock);
    if (!loop.error)
        return TRUE;
    g_propagate_error(error, loop.error);
    return FALSE;
}

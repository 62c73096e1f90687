/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How nested loops share the threads. */
#include "solvers/core/parallel.h"

#define THREADS 3
#define MANY 20000

typedef struct {
    guint n_inner; /* the pieces of an inner loop */
    guint limit;   /* on the inner loops' threads; or 0 */
    gint at_work;
    gint done;
    gint most_at_work;
    GMutex lock;
} Count;

/* It lingers until all threads have been seen at work together. */
static gboolean count_piece(guint index, const TaktRun *run, gpointer data, GError **error)
{
    Count *count = data;
    g_mutex_lock(&count->lock);
    count->at_work++;
    count->most_at_work = MAX(count->most_at_work, count->at_work);
    gboolean lingers = count->most_at_work < THREADS || index < 50;
    g_mutex_unlock(&count->lock);
    if (lingers)
        g_usleep(200);
    g_mutex_lock(&count->lock);
    count->at_work--;
    count->done++;
    g_mutex_unlock(&count->lock);
    return TRUE;
}

static gboolean loop_if_first(guint index, const TaktRun *run, gpointer data, GError **error)
{
    const Count *count = data;
    TaktRun own = *run;
    own.threads = count->limit ? count->limit : run->threads;
    return index > 0 || takt_parallel_for(count->n_inner, &own, count_piece, data, error);
}

static gboolean loop_always(guint index, const TaktRun *run, gpointer data, GError **error)
{
    return loop_if_first(0, run, data, error);
}

static int most_at_work(TaktPieceFunc outer, guint n_inner, guint limit, int expected_pieces)
{
    Count count = {.n_inner = n_inner, .limit = limit};
    g_assert_true(takt_parallel_for(7, &(TaktRun){.threads = THREADS}, outer, &count, NULL));
    g_assert_cmpint(count.done, ==, expected_pieces);
    return count.most_at_work;
}

static void test_long_piece_gets_the_idle_threads(void)
{
    g_assert_cmpint(most_at_work(loop_if_first, MANY, 0, MANY), ==, THREADS);
}

static void test_no_more_than_allowed(void)
{
    g_assert_cmpint(most_at_work(loop_always, 50, 0, 7 * 50), <=, THREADS);
    g_assert_cmpint(most_at_work(loop_if_first, 50, 1, 50), ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parallel/idle-threads", test_long_piece_gets_the_idle_threads);
    g_test_add_func("/parallel/no-more-than-allowed", test_no_more_than_allowed);
    return g_test_run();
}

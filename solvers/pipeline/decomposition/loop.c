/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Any part of a product-form network acts on the rest like one queue, which is known by its time
 * between departures at each number of jobs. The arrays here are all such times, indexed by that
 * number. Working with them, and not with normalising constants, avoids overflow. */
#include "solvers/pipeline/decomposition/loop.h"

#include <math.h>

TaktLoop *takt_loop_new(const TaktLoopQueue *queues, guint n_queues, guint population)
{
    TaktLoop *loop = g_new(TaktLoop, 1);
    *loop = (TaktLoop){
        .population = population,
        .n_queues = n_queues,
        .queues = g_memdup2(queues, n_queues * sizeof *queues),
        .times = g_new0(double, n_queues *(population + 1)),
    };
    for (guint i = 0; i < n_queues; i++)
        for (guint n = 1; n <= population; n++)
            loop->times[i * (population + 1) + n] = queues[i].mean / MIN(n, queues[i].workers);
    return loop;
}

void takt_loop_free(TaktLoop *loop)
{
    g_free(loop->queues);
    g_free(loop->times);
    g_free(loop);
}

/* Sets `both` to the two parts as one. Returns the mean number in `a` at the full population.
 * chances[j] is that of j jobs in `a`, with n in all. */
static double join(const double *a, const double *b, guint population, double *both)
{
    g_autofree double *chances = g_new0(double, population + 1);
    double mean = 0;
    chances[0] = 1;
    for (guint n = 1; n <= population; n++) {
        double sum = 0;
        for (guint j = n; j > 0; j--)
            sum += chances[j] = chances[j - 1] * a[j];
        both[n] = sum += chances[0] *= b[n];
        double scale = sum > 0 ? 1 / sum : 0;
        for (guint j = 0; j <= n; j++)
            chances[j] = chances[j] > 1e-290 * sum ? chances[j] * scale : 0;
    }
    for (guint j = 1; j <= population; j++)
        mean += j * chances[j];
    return mean;
}

/* The queue's arrivals are the departures of the `rest` of the network. */
static void improve(const TaktLoopQueue *queue, guint population, double *rest, double *times)
{
    if (queue->workers > 1 || fabs(queue->cv2 - 1) < 1e-9 || rest[1] == 0)
        return;
    for (guint n = 1; n <= population; n++)
        rest[n] = fmax(rest[n], 1e-6 * queue->mean);
    TaktCoxian server = takt_coxian_fit(queue->mean, queue->cv2);
    takt_coxian_queue(&server, population, rest, times);
}

void takt_loop_step(TaktLoop *loop)
{
    guint population = loop->population, row = population + 1;
    /* Row i of `after` is the delay and the queues from i on; `before` is those ahead of i. */
    g_autofree double *after = g_new0(double, (loop->n_queues + 4) * row);
    double *delay = after + loop->n_queues * row, *before = delay + row, *rest = before + row,
           *scratch = rest + row;
    for (guint n = 1; n <= population; n++)
        delay[n] = loop->delay / n;
    for (guint i = loop->n_queues; i-- > 0;)
        join(loop->times + i * row, after + (i + 1) * row, population, after + i * row);
    loop->cycle_time = after[population];

    for (guint i = 0; i < loop->n_queues; i++) {
        double *times = loop->times + i * row;
        join(before, after + (i + 1) * row, population, rest);
        loop->queues[i].length = join(times, rest, population, scratch);
        improve(&loop->queues[i], population, rest, times);
        join(times, before, population, scratch);
        memcpy(before, scratch, row * sizeof *before);
    }
}

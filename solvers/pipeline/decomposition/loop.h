/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Jobs that circle through some queues and one delay, by Marie, "An Approximate Analytical Method
 * for General Queueing Networks": each queue is replaced by an exponential one whose rate depends
 * on its length, and those rates are improved in turns. */
#pragma once

#include "solvers/pipeline/decomposition/coxian.h"

typedef struct {
    guint station;
    double mean; /* of a service; above 0 */
    double cv2;
    guint workers; /* with more than one, the service is taken as exponential */
    double length; /* after a step: the mean number of jobs, waiting or in service */
} TaktLoopQueue;

typedef struct {
    guint population;
    guint n_queues;
    TaktLoopQueue *queues;
    double delay;      /* in which no job waits for another; may change between steps */
    double cycle_time; /* after a step */
    double *times;     /* for each queue, the time between departures at each length from 0 */
} TaktLoop;

/* Copies the queues, of which there may be none. */
TaktLoop *takt_loop_new(const TaktLoopQueue *queues, guint n_queues, guint population);
void takt_loop_free(TaktLoop *loop);

/* Solves the network with the present rates, and then improves those. With exponential services
 * the first step is exact. */
void takt_loop_step(TaktLoop *loop);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The task graph of a program that waits and signals. Only forks, joins, waits and conditions are
 * nodes; all that lies between two of them is one edge. */
#pragma once

#include "solvers/pamela/common/instances.h"

/* A length of time by each of the three measures. */
typedef struct {
    double phi;
    double bound;  /* equation 3.15 */
    double barred; /* the same, with virtual barriers */
} TaktLengths;

static inline TaktLengths takt_lengths_add(TaktLengths a, TaktLengths b, double times)
{
    return (TaktLengths){a.phi + times * b.phi, a.bound + times * b.bound,
                         a.barred + times * b.barred};
}

/* Some time after a node. The program starts at node 0. */
typedef struct {
    guint node;
    TaktLengths after;
} TaktPlace;

typedef struct TaktTaskGraph TaktTaskGraph;

TaktTaskGraph *takt_task_graph_new(TaktEvaluator *evaluator);
void takt_task_graph_free(TaktTaskGraph *self);

/* A node that is reached once all the places linked to it are. */
guint takt_task_graph_add_join(TaktTaskGraph *self);
void takt_task_graph_link(TaktTaskGraph *self, TaktPlace from, guint node, guint offset);

/* A condition is reached with its first signal. A wait moves `at` on. */
void takt_task_graph_signal(TaktTaskGraph *self, TaktPlace at, const TaktReference *condition,
                            double *frame);
void takt_task_graph_wait(TaktTaskGraph *self, TaktPlace *at, const TaktReference *condition,
                          double *frame);

/* When `end` is reached. A wait that never ends is a fault in the evaluator. */
TaktLengths takt_task_graph_solve(TaktTaskGraph *self, TaktPlace end);

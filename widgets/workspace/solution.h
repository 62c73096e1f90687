/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One attempt to solve a document: what a workspace hands to its job, and gets back. */
#pragma once

#include "solvers/core/cross-check.h"

typedef struct {
    TaktDocument *document;   /* a copy of its own */
    const TaktMethod *method; /* or NULL for the default */
    gboolean may_be_rough;
    double glance_share; /* takt_runs_glance() adjusts it */
    /* The outcome. */
    GPtrArray *problems;
    GArray *marks; /* see takt_workspace_get_marks() */
    TaktModel *model;
    TaktResult *result;
    TaktResult *bound;
    gboolean rough; /* a full run would give more */
    gint64 took_ms; /* by the clock, without the wait for the main loop */
} TaktSolution;

TaktSolution *takt_solution_new(TaktDocument *document, const TaktMethod *method,
                                gboolean may_be_rough, double glance_share);
void takt_solution_free(gpointer solution);

/* A TaktJobWork. */
gboolean takt_solution_work(gpointer solution, const TaktRun *control, GError **error);

/* The job that follows for an approximate result. */
typedef struct {
    TaktModel *model;
    TaktResult *approximate;
    TaktCrossCheck *check; /* the outcome */
} TaktCheckTask;

TaktCheckTask *takt_check_task_new(TaktModel *model, TaktResult *approximate);
void takt_check_task_free(gpointer checking);

/* A TaktJobWork. */
gboolean takt_check_task_work(gpointer checking, const TaktRun *control, GError **error);

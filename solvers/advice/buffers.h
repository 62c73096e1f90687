/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The buffer optimiser: the best placement of a budget, or the cheapest that reaches a cycle time.
 * The search is biased towards the draws that it ran on, so every cycle time given here is
 * measured on other draws. */
#pragma once

#include "solvers/advice/search.h"

#define TAKT_BUFFERS_MAX_LINKS 250

/* The 95% interval that the chosen plan is measured to, unless the run names another. */
#define TAKT_BUFFERS_PRECISION 0.001

typedef struct {
    double target; /* a cycle time; 0 to spend the budget */
    double budget; /* for the links that may change */
    double reach;  /* the curve goes on to this budget, if it is greater */
} TaktBufferGoal;

typedef struct {
    double cost;
    guint64 total;        /* of the places */
    TaktValue cycle_time; /* in the long run; infinite if it deadlocks */
    double loss;
    guint places[]; /* for each of the choices */
} TaktBufferPlan;

typedef struct {
    TaktModel *model;
    TaktChoices choices;
    TaktBufferPlan *present;
    GPtrArray *curve; /* of TaktBufferPlan, the cheapest first */
    guint chosen;     /* the one that meets the goal */
    TaktValue gain;   /* its throughput over the present one's, from paired runs */
    guint64 fresh_seed;
    GPtrArray *warnings;
} TaktBuffers;

TaktBuffers *takt_buffers_optimise(TaktModel *model, const TaktBufferGoal *goal, const TaktRun *run,
                                   GError **error);
void takt_buffers_free(TaktBuffers *buffers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktBuffers, takt_buffers_free)

/* Every metric of the model with the chosen plan, on the fresh draws, but with the plan's own cycle
 * time and the optimiser's warnings. */
TaktResult *takt_buffers_solve_chosen(const TaktBuffers *buffers, const TaktRun *run,
                                      GError **error);

/* What the pipeline's own places cost; where it has none, enough for two on each link. */
double takt_buffers_usual_budget(const TaktPipeline *pipeline);

/* Whether some place costs other than 1. */
gboolean takt_buffers_have_costs(const TaktBuffers *buffers);
gboolean takt_buffers_is_present(const TaktBuffers *buffers, const TaktBufferPlan *plan);

/* Sets the buffers as one undo step. `document` is the one that was optimised. */
void takt_buffers_apply(const TaktBuffers *buffers, const TaktBufferPlan *plan,
                        TaktDocument *document);

/* A sentence or two on the plan, against the present buffers. */
char *takt_buffers_say(const TaktBuffers *buffers, const TaktBufferPlan *plan);

/* places,cost,cycle_time,cycle_time_ci95 and a column for each link; a row for each plan. */
char *takt_buffers_csv(const TaktBuffers *buffers);

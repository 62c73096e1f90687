/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline as max-plus equations. For item k, each stage has
 *
 *   start = max(0, its start waits)      leave = max(start + its time, its leave waits)
 *
 * where a wait is the leave time of item k − lag at some stage.
 *
 * A station is one stage. A buffer of b places that bears its overhead is, by definition, a row of
 * b stages of time overhead / b. Only the first and last of those can hold anything up, so the ones
 * between become one pure delay, and the cost does not depend on b.
 *
 * Nothing stops the clock of an arrivals station. Where a link or a credit can hold its items back,
 * it is followed by a gate: a stage of no time, before which they wait. */
#pragma once

#include "model/evaluated/pipeline.h"

#define TAKT_NO_STATION G_MAXUINT

typedef struct {
    guint stage;
    guint lag; /* 0 only for a stage earlier in the order */
} TaktWait;

typedef struct {
    guint station; /* or TAKT_NO_STATION for part of a buffer, or a gate */
    double time;   /* of part of a buffer */
    guint first_wait;
    guint n_start_waits;
    guint n_leave_waits; /* these follow the start waits */
} TaktStage;

typedef struct {
    guint n_stages;
    guint n_waits;
    TaktStage *stages;
    TaktWait *waits;
    guint *of_station;      /* each station's stage */
    guint *last_of_station; /* the stage from which its items leave: that one, or its gate */
    TaktWait *exits; /* for each link, the moment from which item k no longer takes a place */
} TaktStages;

TaktStages *takt_stages_new(const TaktPipeline *pipeline);
void takt_stages_free(TaktStages *stages);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktStages, takt_stages_free)

/* `means` is by station. */
double takt_stage_mean(const TaktStage *stage, const double *means);

/* Numbers the sets of stages that all wait for each other, directly or not, so that a set waits
 * only for sets of lower numbers. Returns each stage's number; free with g_free. */
guint *takt_stages_components(const TaktStages *stages, guint *n_components);

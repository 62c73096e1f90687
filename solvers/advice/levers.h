/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The single changes that advice tries on a pipeline, and makes to its document. */
#pragma once

#include "solvers/advice/trial.h"

/* The speed-up that is tried on a station. */
#define TAKT_ADVICE_FASTER 0.1

typedef enum {
    TAKT_LEVER_SPEED,  /* of a station */
    TAKT_LEVER_WORKER, /* one more at a station */
    TAKT_LEVER_TOKEN,  /* one more on a credit */
    TAKT_LEVER_SERVER, /* one more of a resource */
} TaktLever;

typedef struct {
    TaktLever lever;
    guint index; /* of the station, credit or resource */
    TaktValue gain;
} TaktGain;

void takt_lever_pull(TaktPipeline *pipeline, TaktLever lever, guint index);

/* Whether the station can have one more worker. */
gboolean takt_lever_takes_worker(const TaktStation *station);

/* Whether one more worker also lets its items overtake: it has one, and states no order. */
gboolean takt_lever_frees_order(const TaktStation *station);

/* Measures each of the TaktGains against `pipeline`, and sorts them, the best first. */
gboolean takt_levers_try(const TaktTrial *trial, const TaktPipeline *pipeline, GArray *gains,
                         double effort, GError **error);

/* Sorts TaktGains, the best first. */
void takt_gains_sort(GArray *gains);

/* Adds the worker, token or server to `document`, of which `pipeline` was made. One undo step. */
void takt_lever_apply(const TaktPipeline *pipeline, const TaktGain *gain, TaktDocument *document);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The links whose buffers may change. A placement has a number of places for each. */
#pragma once

#include "model/evaluated/pipeline.h"

/* Sums of costs are rounded. */
#define TAKT_COST_LEEWAY (1 + 1e-9)

typedef struct {
    guint count;
    guint *links;
    double *costs;
    double unit; /* the least cost of a place */
    guint most;  /* places on one link; more cannot be told to help */
} TaktChoices;

/* Those that are finite and not locked. */
TaktChoices takt_choices_of(const TaktPipeline *pipeline);
void takt_choices_clear(TaktChoices *choices);
double takt_choices_cost(const TaktChoices *choices, const guint *places);
void takt_choices_place(const TaktChoices *choices, const guint *places, TaktPipeline *pipeline);

/* The other way round. */
void takt_choices_read(const TaktChoices *choices, const TaktPipeline *pipeline, guint *places);

/* Adds as many places to every link, and then one to each, while `budget` lasts. */
void takt_choices_spread(const TaktChoices *choices, guint *places, double budget);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The links whose buffers may change. A placement has a number of places for each. */
#pragma once

#include "model/evaluated/pipeline.h"

typedef struct {
    guint count;
    guint *links;
    double *costs;
    double unit; /* the least cost of a place */
} TaktChoices;

/* Those that are finite and not locked. */
TaktChoices takt_choices_of(const TaktPipeline *pipeline);
void takt_choices_clear(TaktChoices *choices);
double takt_choices_cost(const TaktChoices *choices, const guint *places);
void takt_choices_place(const TaktChoices *choices, const guint *places, TaktPipeline *pipeline);

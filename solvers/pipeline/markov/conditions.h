/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a pipeline must be like to have a Markov chain at all. Each error says why it has none. */
#pragma once

#include "model/evaluated/pipeline.h"

#define TAKT_MARKOV_MAX_STATIONS 256

/* Of one worker. */
typedef struct {
    double service; /* 0 for a station that takes no time */
    double failure; /* while working; 0 if it never fails */
    double repair;
} TaktRates;

TaktRates takt_markov_rates(const TaktStation *station);

/* Whether it has a fork or a join. */
gboolean takt_markov_has_copies(const TaktPipeline *pipeline);

gboolean takt_markov_check(const TaktPipeline *pipeline, GError **error);

/* Whether every station is linked to the first, by any way. */
gboolean takt_markov_check_connected(const TaktPipeline *pipeline, GError **error);

/* `magnitude` is log₁₀ of the number of states. */
gboolean takt_markov_check_magnitude(double magnitude, GError **error);

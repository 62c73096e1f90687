/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Warnings for figures that are right by the model's rules, but easily read as something else. */
#pragma once

#include "solvers/core/replicate.h"
#include "solvers/pipeline/simulation/setup.h"

/* In a shorter run, filling and draining are part of what the user asks about. */
#define TAKT_MIN_ITEMS_FOR_LONG_RUN 1000

/* `means` are those of the tally. */
void takt_simulation_caution(const TaktSimulationSetup *setup, const TaktMean *means,
                             TaktResult *result);

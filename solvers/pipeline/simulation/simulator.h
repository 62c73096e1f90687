/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One replication of a plant, event by event. */
#pragma once

#include "solvers/pipeline/simulation/gauges.h"

/* Whether the critical path can be followed in reasonable time and memory. */
gboolean takt_simulator_can_trace(const TaktPlant *plant);

/* Fills in `numbers`, as common/tally.h lays them out; the critical shares only if it `traces`.
 */
gboolean takt_simulate(const TaktPlant *plant, const TaktGaugeSetup *setup, guint replication,
                       gboolean traces, double *numbers, GError **error);

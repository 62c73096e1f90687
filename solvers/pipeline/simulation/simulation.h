/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method "simulation" for pipelines: discrete events, sharing only its draws and its statistics
 * with the recurrence, so that each checks the other. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_simulation_method;

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shared logic, simulated element by element. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_logic_simulation_method;

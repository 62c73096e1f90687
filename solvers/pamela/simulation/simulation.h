/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method `simulation` for PAMELA programs. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_program_simulation_method;

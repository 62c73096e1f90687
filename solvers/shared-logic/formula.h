/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shared logic by equations 1 to 5 of Hall and Chamberlain, "Performance Modeling of Virtualized
 * Custom Logic Computations". */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_logic_formula_method;

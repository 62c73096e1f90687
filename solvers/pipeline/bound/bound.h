/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method "bound" for pipelines: van Gemund, "Performance Modeling of Parallel Systems", Chapter 3,
 * with every time replaced by its true mean. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_bound_method;

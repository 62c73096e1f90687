/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The completion time of a task graph by Sections III-F and III-G of Katti and Manwaring,
 * "Performance Based Design of High-Level Language-Directed Computer Architectures". */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_reduction_method;

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A closed fork-join network by Sections III-B and III-C of Katti and Manwaring, "Performance Based
 * Design of High-Level Language-Directed Computer Architectures". */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_decomposition_method;

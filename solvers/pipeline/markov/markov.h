/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method `markov`: the exact long run of a pipeline of exponential stations. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_markov_method;

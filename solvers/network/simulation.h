/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A switching network, simulated packet by packet. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_network_simulation_method;

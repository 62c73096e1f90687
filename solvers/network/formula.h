/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A switching network as a chain of M/D/1/L queues, after Mohapatra and Das, "A Queuing Model for
 * Finite-Buffered Multistage Interconnection Networks". */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_network_formula_method;

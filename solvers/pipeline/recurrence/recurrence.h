/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method "recurrence": Gong, Dittia and Parulkar, "A Recurrence Model for Asynchronous Pipeline
 * Analysis", extended to several workers and credits. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_recurrence_method;

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method `lockstep`: the same stations, all moved on by one clock. */
#pragma once

#include "solvers/core/method.h"

extern const TaktMethod takt_lockstep_method;

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Several workers keep their items in order unless the document says otherwise, which is seldom
 * meant for clerks or machines. This finds out whether it matters. */
#pragma once

#include "solvers/core/run.h"

/* Sentences that say what it costs and how to change it; NULL if no station leaves its order
 * unstated, or if a short trial with overtaking gains no more than 2%. */
char *takt_kept_order_cost(const TaktPipeline *pipeline, const TaktRun *run);

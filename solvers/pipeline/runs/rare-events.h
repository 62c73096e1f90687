/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds what a run was too short to meet. Its figures cannot show that: they are calm and wrong. */
#pragma once

#include "model/evaluated/pipeline.h"
#include "solvers/core/result.h"

/* The first station whose breakdowns, shifts or rare long times matter, yet came too seldom in the
 * runs of `items` that gave `result`; or NULL. */
const TaktStation *takt_rare_events_find(const TaktPipeline *pipeline, const TaktResult *result,
                                         double items);

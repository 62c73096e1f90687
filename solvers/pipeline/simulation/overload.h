/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the queues that grow without end, where items take different ways or overtake. */
#pragma once

#include "model/evaluated/pipeline.h"
#include "solvers/core/result.h"

/* Before the run: whether the arrivals bring more work than a station or resource can do. Reports
 * that as takt_pile_up_report() does. */
gboolean takt_overload_check_demands(const TaktPipeline *pipeline, TaktResult *result,
                                     GError **error);

/* After it, from the means of its numbers: warns of a queue that kept growing. That also sees what
 * blocking and credits cost. */
void takt_overload_check_growth(const TaktPipeline *pipeline, const TaktMean *means,
                                TaktResult *result);

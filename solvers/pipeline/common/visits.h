/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How often items come to each station, where that follows from the chances alone. */
#pragma once

#include "model/evaluated/pipeline.h"

/* The share of the items that leave its station which the link gets. It is 0 where that depends on
 * the state of the queues: at a link that drops, and after `first-free` and `shortest`. Where it
 * depends on the class, it is the least. */
double takt_link_share(const TaktPipeline *pipeline, const TaktLink *link);

/* The flow through each station, if each has `supply` beside what its links bring. A join passes
 * the least of its links' flows. With shares of 0 as above, these are lower bounds. `within`,
 * unless NULL, marks the stations outside which there is no flow. Free with g_free. */
double *takt_visit_ratios(const TaktPipeline *pipeline, const double *supply,
                          const gboolean *within);

/* For each station, the mean time from a start there until the item is out, if it never waits and
 * every service takes its `means`. `within` is as above. Free with g_free. */
double *takt_remaining_times(const TaktPipeline *pipeline, const double *means,
                             const gboolean *within);

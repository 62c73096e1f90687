/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sums and maxima of independent times. Each outcome is the gamma distribution that has its least
 * value, mean and variance. No TaktDistribution here holds a reference, so none needs clearing. */
#pragma once

#include "model/evaluated/pipeline.h"

/* The gamma distribution from `least` on; a constant if there is no spread. */
TaktDistribution takt_time_fit(double least, double mean, double variance);

/* For each station, a whole service with overheads and repairs. Free with g_free. */
TaktDistribution *takt_service_times(const TaktPipeline *pipeline);

TaktDistribution takt_time_scaled(TaktDistribution time, double factor);
TaktDistribution takt_time_sum(const TaktDistribution *a, const TaktDistribution *b);

/* `count` is at least 1. The constant NAN if a distribution function cannot be computed. */
TaktDistribution takt_time_max(const TaktDistribution *times, guint count);

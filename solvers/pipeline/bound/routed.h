/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bounds from visit ratios, for a pipeline whose items take different ways. */
#pragma once

#include "model/evaluated/pipeline.h"

/* What a pipeline does not have is NAN. */
typedef struct {
    double cycle_time;
    double phi;
    double omega;
    double skewed;
} TaktPipelineBounds;

/* Whether each source's share of the items is fixed. */
gboolean takt_routed_bounds_apply(const TaktPipeline *pipeline, GError **error);

/* `means` is from takt_pipeline_mean_services(). */
TaktPipelineBounds takt_routed_bounds(const TaktPipeline *pipeline, const double *means);

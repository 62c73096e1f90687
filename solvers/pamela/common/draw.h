/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Single draws for a program, whose distributions may change from one draw to the next. */
#pragma once

#include "model/distribution/distribution.h"
#include "solvers/numerics/sampling/seed.h"

/* A stream is one number: SplitMix's counter. */
static inline guint64 takt_stream_bits(guint64 *stream)
{
    *stream += 0x9e3779b97f4a7c15u;
    return takt_seed_mix(*stream, 0);
}

/* Strictly between 0 and 1. */
static inline double takt_stream_uniform(guint64 *stream)
{
    return ((double)(takt_stream_bits(stream) >> 12) + 0.5) * 0x1p-52;
}

/* From a checked distribution other than a trace. It takes one number of the stream, so that the
 * points of a sweep stay in step. */
double takt_stream_draw(guint64 *stream, const TaktDistribution *distribution);

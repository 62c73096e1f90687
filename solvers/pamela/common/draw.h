/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Single draws for a program, whose distributions may change from one draw to the next. */
#pragma once

#include "solvers/numerics/family-functions.h"
#include "solvers/numerics/sampling/seed.h"

/* From a checked distribution other than a trace. It takes one number of the stream, so that the
 * points of a sweep stay in step. */
static inline double takt_stream_draw(guint64 *stream, const TaktDistribution *distribution)
{
    return takt_family_functions(distribution->family)
        ->draw(distribution, takt_stream_uniform(stream));
}

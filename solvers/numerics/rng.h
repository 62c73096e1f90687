/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GSL's Tausworthe generator, for the simulations that need only one stream. */
#pragma once

#include <glib.h>
#include <gsl/gsl_rng.h>

/* Like g_new(), it aborts if there is no memory. Free with gsl_rng_free. */
static inline gsl_rng *takt_rng_new(guint32 seed)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
    if (!rng)
        g_error("no memory for a random number generator");
    gsl_rng_set(rng, seed);
    return rng;
}

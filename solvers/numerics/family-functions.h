/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each family's distribution function and single draw, in double precision, in one table. */
#pragma once

#include "model/distribution/distribution.h"

/* Both are about the family's own draw, before the time's scale and shift. */
typedef struct {
    /* Replaces each of the rising values `x`, none negative, by the chance of a draw of at most
     * that. The spread is above 0. */
    void (*cdf)(const TaktDistribution *time, double *x, guint count);

    /* The draw that belongs to `u`, which is uniform and strictly between 0 and 1. NULL for a
     * trace, whose times depend on a position instead. */
    double (*draw)(const TaktDistribution *time, double u);
} TaktFamilyFunctions;

/* Not for a mix or a sum. */
const TaktFamilyFunctions *takt_family_functions(TaktFamily family);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What differs from one family to the next, in one table. For the files of this folder. */
#pragma once

#include "model/distribution/standard-form.h"

typedef struct {
    double mean;
    double sd;
} TaktMoments;

/* All of these are about the family's own draw, before the time's scale and shift. */
typedef struct {
    TaktMoments (*moments)(const TaktDistribution *time);      /* as written, before clipping */
    TaktMoments (*true_moments)(const TaktDistribution *time); /* NULL if they are the same */

    /* NULL if any arguments will do whose first is not negative. */
    gboolean (*check)(const TaktDistribution *time, GError **error);

    /* Sets the offset, scale and shape, for a spread above 0. NULL if the variate is the draw. */
    void (*standardize)(const double *args, TaktStandardForm *form);
} TaktFamilyRules;

const TaktFamilyRules *takt_family_rules(TaktFamily family);

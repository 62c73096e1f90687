/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From standard variates or random words to times, sixteen at once. For kernels only. The lanes may
 * be replications, or successive items of one. */
#pragma once

#include "model/base/limits.h"
#include "model/distribution/compound.h"
#include "solvers/numerics/sampling/variates.h"

/* The most random words that one draw of a compound time takes. */
#define MAX_WORDS (TAKT_MAX_DISTRIBUTIONS * TAKT_GAMMA_WORDS)

/* For any form but a trace's or a compound's. A constant does not read `variates`. */
INLINE void times_from(const TaktStandardForm *form, const TaktVariates *variates, TaktLanes *times)
{
    if (form->family == TAKT_FAMILY_CONSTANT) {
        EACH_PART (part) {
            PARTS(times)[part] = doubles_of(form->offset);
        }
    } else if (form->family == TAKT_FAMILY_SAMPLE) {
        for (guint lane = 0; lane < TAKT_LANES; lane++) {
            gsize index = (guint64)variates->bits[lane] * form->trace->length >> 32;
            times->lane[lane] = form->offset + form->scale * form->trace->values[index];
        }
    } else {
        EACH_PART (part) {
            Doubles variate = widen(&variates->lane[part * DOUBLE_WIDTH]);
            PARTS(times)
            [part] = greater(form->offset + form->scale * variate, doubles_of(form->floor));
        }
    }
}

/* The times of a mix or a sum. Each depends on nothing but its lane of the compound's `n_words`
 * words, so it does not matter in which order they are made. */
void TAKT_KERNEL(takt_compound_times)(const TaktStandardForm *form, const TaktVariates *words,
                                      TaktLanes *times);

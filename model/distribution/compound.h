/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of a time that is a mix or a sum of other times. Immutable and shared. */
#pragma once

#include "model/distribution/standard-form.h"

/* The random words that a gamma time takes as a part, which is the most of any family. */
#define TAKT_GAMMA_WORDS 4

typedef struct {
    TaktDistribution time;
    double chance; /* in a mix */

    /* For the samplers. */
    TaktStandardForm form;
    double chance_so_far; /* of this part and those before it; exactly 1 in the end */
    guint first_word;     /* among the compound's */
} TaktTimePart;

struct TaktCompound {
    double mean;
    double sd;
    double nominal_mean;
    double least;

    /* The random words that one draw takes. The number does not depend on any argument or on luck,
     * so the points of a sweep stay in step. A mix takes one to choose, and its parts share the
     * rest. */
    guint n_words;

    guint n_parts;
    TaktTimePart parts[];
};

/* A mix or a sum, with a scale of 1. Of each part, it reads `chance` and copies `time`. */
TaktDistribution takt_distribution_compound(TaktFamily family, const TaktTimePart *parts,
                                            guint n_parts);

TaktCompound *takt_compound_ref(TaktCompound *compound);
void takt_compound_unref(TaktCompound *compound);

/* Either may be NULL. */
gboolean takt_compound_equal(const TaktCompound *a, const TaktCompound *b);

/* The rules of mix(…), which PAMELA programs share. */
gboolean takt_mix_check_arity(guint n_args, GError **error);
gboolean takt_mix_check_chances(const double *chances, guint count, GError **error);

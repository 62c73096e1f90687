/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the thesis knows of a program that is one parallel section of a special form. */
#pragma once

#include "model/pamela/program.h"

/* Each is NAN where it does not apply. */
typedef struct {
    double skewed_bound;   /* equation 3.16 */
    double upper_bound;    /* Theorem 6.1 */
    double upper_estimate; /* Conjecture 6.2 */
} TaktSectionBounds;

TaktSectionBounds takt_section_bounds(const TaktProgram *program, double lower_bound,
                                      GCancellable *cancellable);

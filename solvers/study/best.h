/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The best setting of a sweep (Section 5.5 of van Gemund's thesis). */
#pragma once

#include "solvers/study/results.h"

/* The point at which the layer's metric is least or greatest; of equals, the first. FALSE if there
 * is no goal, or no point has a value. */
gboolean takt_layer_best(const TaktLayer *layer, TaktStudyGoal goal, guint *point);

/* "Least at P=4: 12.5 ms", and whether chance could have picked it. NULL likewise. */
char *takt_layer_describe_best(const TaktLayer *layer, TaktStudyGoal goal);

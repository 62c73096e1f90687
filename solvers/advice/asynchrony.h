/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline's long-run cycle time beside that of its stations in lock-step. */
#pragma once

#include "solvers/advice/trial.h"

typedef struct {
    TaktValue own;
    TaktValue clocked;
    TaktValue clocked_ac_plus; /* over the horizon's items */
    char *obstacle;            /* why there is no lock-step, or NULL */
} TaktAsynchrony;

/* Sets either the obstacle or the figures, for the trial's own model. */
gboolean takt_asynchrony_measure(TaktAsynchrony *self, const TaktTrial *trial, double effort,
                                 GError **error);

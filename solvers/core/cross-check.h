/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sets an approximation beside a simulation of the same system. It is a step of its own, after
 * takt_solve(), so that the approximation and its sweeps never wait for it. */
#pragma once

#include "solvers/core/method.h"

/* A difference of more than this share of the simulated value gets a warning. */
#define TAKT_CROSS_CHECK_TOLERANCE 0.05

struct TaktCrossCheckPlan {
    const TaktMethod *simulation;
    const char *metrics[3]; /* of the whole system, which both give; ends in NULL */
    double precision;       /* for a run that asks for none; 0 if its replications will do */
};

typedef struct {
    const char *metric;
    TaktValue simulated;
    double error; /* of the approximation, as a share of the simulated value */
    gboolean parts;
} TaktDeviation;

typedef struct {
    TaktResult *result;  /* the simulation's; NULL if that refused, and a warning then says why */
    GArray *deviations;  /* of TaktDeviation, in the order of the plan's metrics */
    GPtrArray *warnings; /* of strings; none repeats one of the approximation's own */
} TaktCrossCheck;

/* Simulates `model`, which gave `approximate` by a method that has a `check`. Only a cancel makes
 * this fail. */
TaktCrossCheck *takt_cross_check_new(const TaktResult *approximate, const TaktModel *model,
                                     const TaktRun *run, GError **error);
void takt_cross_check_free(TaktCrossCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktCrossCheck, takt_cross_check_free)

/* NULL if the metric was not compared. */
const TaktDeviation *takt_cross_check_find(const TaktCrossCheck *check, const char *metric);

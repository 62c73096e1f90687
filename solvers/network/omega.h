/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The packets in an Omega network, event by event. Times are in service times.
 *
 * A packet that finds the first stage full is dropped. One that finds a later stage full stays in
 * its server, and those that wait for the same output enter it in the order they were blocked. */
#pragma once

#include "model/evaluated/network.h"
#include "solvers/core/run.h"

#define TAKT_OMEGA_MAX_PORTS 16384
#define TAKT_OMEGA_MAX_STAGES 14

typedef struct {
    double passed;  /* packets that left the stage */
    double time;    /* that those spent in it */
    double blocked; /* the part of that time after their service */
    double samples; /* at one of its outputs, at random moments */
    double full;    /* the samples that found no room */
} TaktStageCounts;

typedef struct {
    double elapsed;
    double offered;
    double dropped;
    double population; /* packets in the network, summed over the arrivals */
    TaktStageCounts stages[TAKT_OMEGA_MAX_STAGES];
} TaktOmegaCounts;

typedef struct TaktOmega TaktOmega;

/* An empty network, whose packets may take up to `most_bytes`. */
TaktOmega *takt_omega_new(const TaktNetwork *network, guint64 seed, gsize most_bytes);
void takt_omega_free(TaktOmega *omega);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktOmega, takt_omega_free)

/* Runs on until `arrivals` more packets were offered, and counts what happened meanwhile. */
gboolean takt_omega_run(TaktOmega *omega, guint64 arrivals, TaktOmegaCounts *counts,
                        const TaktRun *run, GError **error);

/* The memory that its packets have needed so far. */
gsize takt_omega_bytes(const TaktOmega *omega);

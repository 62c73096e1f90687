/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves a long sweep piece by piece: over the ranks of mpirun, and so that it can be resumed. */
#pragma once

#include "app/cli/cluster/journal.h"
#include "app/cli/cluster/ranks.h"

typedef struct {
    TaktRanks *ranks;     /* or NULL */
    TaktJournal *journal; /* or NULL */
    const char *csv;      /* where the rows so far go while there is a journal, or NULL */
} TaktDispatch;

/* Gives what takt_sweep_solve() would. `run` names its metrics. */
gboolean takt_dispatch_solve(const TaktDispatch *dispatch, TaktSweep *sweep, const TaktRun *run,
                             GError **error);

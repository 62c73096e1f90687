/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The other processes of an mpirun. Rank 0 runs the command as if alone, and hands out points to
 * the rest, which do nothing but solve them. */
#pragma once

#include "app/cli/cli.h"
#include "solvers/study/sweep.h"

typedef struct TaktRanks TaktRanks;

typedef struct {
    gboolean (*parse)(TaktCli *cli, gpointer options, GError **error);
    /* `ranks` is NULL without mpirun. */
    gboolean (*run)(TaktCli *cli, gpointer options, TaktRanks *ranks, GError **error);
} TaktSharedCommand;

/* Every rank parses the options, but only rank 0 runs the command and reports errors, those of
 * usage too; the others serve it until it is done. Fails on rank 0 if another was given different
 * work, and on all copies that a launcher other than mpirun started. */
gboolean takt_ranks_run(TaktCli *cli, const TaktSharedCommand *command, gpointer options,
                        GError **error);

/* Rank 0 included; 1 for NULL. */
guint takt_ranks_count(const TaktRanks *ranks);

/* Gives all ranks the sweep that batches will be about; `task` is from serialize.h. */
void takt_ranks_broadcast(TaktRanks *ranks, GVariant *task);
void takt_ranks_assign(TaktRanks *ranks, guint rank, guint first, guint count);

/* Gives a rank designs of that sweep's document to read; `probes` are from serialize-probes.h. */
void takt_ranks_send(TaktRanks *ranks, guint rank, GVariant *probes);

/* The points or readings of a finished batch, or NULL if none has come. Points that failed are
 * missing. */
GVariant *takt_ranks_collect(TaktRanks *ranks, guint *rank);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The other processes of an mpirun. Rank 0 runs the command as if alone, and hands out points to
 * the rest, which do nothing but solve them. */
#pragma once

#include "solvers/study/sweep.h"

typedef struct TaktRanks TaktRanks;

/* NULL outside mpirun, and on a rank other than 0, where it sets `served` and returns only once
 * rank 0 is done. */
TaktRanks *takt_ranks_join(guint threads, gboolean *served);

/* Lets the other ranks go. */
void takt_ranks_free(TaktRanks *ranks);

/* Rank 0 included; 1 for NULL. */
guint takt_ranks_count(const TaktRanks *ranks);

/* Gives all ranks the sweep that orders will be about; `task` is from serialize.h. */
void takt_ranks_brief(TaktRanks *ranks, GVariant *task);
void takt_ranks_order(TaktRanks *ranks, guint rank, guint first, guint count);

/* The points of a finished order, or NULL if none has come. Points that failed are missing. */
GVariant *takt_ranks_collect(TaktRanks *ranks, guint *rank);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads a pipeline as a closed network with at most one fork. */
#pragma once

#include "model/evaluated/pipeline.h"

#define TAKT_COMMON G_MAXUINT

typedef struct {
    guint population;
    guint n_branches; /* 1 where nothing forks */
    guint *
        branches; /* for each station, its branch; TAKT_COMMON before the fork and after the join */
} TaktForkJoin;

/* The error says what the pipeline would need to be one. */
TaktForkJoin *takt_fork_join_new(const TaktPipeline *pipeline, GError **error);
void takt_fork_join_free(TaktForkJoin *shape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktForkJoin, takt_fork_join_free)

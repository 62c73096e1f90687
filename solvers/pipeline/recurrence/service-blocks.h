/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The service times of some pipelines for sixteen replications, a block at a time. Stations that
 * would draw the same numbers, as in the points of a sweep, draw them once. */
#pragma once

#include "model/evaluated/pipeline.h"
#include "solvers/numerics/vector/lanes.h"

typedef struct TaktServiceBlocks TaktServiceBlocks;

/* The pipelines have the same number of stations, and must outlive the feed. */
TaktServiceBlocks *takt_service_blocks_new(const TaktPipeline *const *pipelines, guint n_pipelines,
                                           guint64 seed, guint first_replication);
void takt_service_blocks_free(TaktServiceBlocks *blocks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktServiceBlocks, takt_service_blocks_free)

/* The most memory that a feed for one pipeline takes. */
gsize takt_service_blocks_bytes(const TaktPipeline *pipeline);

/* The most items in a block: as many as keep the blocks in the processor's cache. */
guint takt_service_blocks_block(const TaktServiceBlocks *blocks);

/* Each station's block. The pointers stay the same. */
const TaktLanes *const *takt_service_blocks_services(const TaktServiceBlocks *blocks,
                                                     guint pipeline);

/* Fills the blocks with the next `count` items. */
void takt_service_blocks_next(TaktServiceBlocks *blocks, guint count);

/* The sum of the computation stations' times so far. */
double takt_service_blocks_work(const TaktServiceBlocks *blocks, guint pipeline, guint lane);

/* The same of one station. */
double takt_service_blocks_total(const TaktServiceBlocks *blocks, guint pipeline, guint station,
                                 guint lane);

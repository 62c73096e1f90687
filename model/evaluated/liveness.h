/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a pipeline with fixed rates and batches gets through an iteration. If it does, it is back
 * where it began, and so never stops, whatever its times. */
#pragma once

#include "model/evaluated/pipeline.h"

/* The items that a link has got once `items` have left the station before it, and the next has been
 * through `rounds` of its hand-over. */
static inline guint64 takt_link_count_put(const TaktLink *link, guint batch, guint64 items,
                                          guint64 rounds)
{
    guint64 each = takt_rate_at(&link->produce, items / batch);
    return batch * takt_rate_before(&link->produce, items / batch) + items % batch * each +
           MIN(rounds, each);
}

static inline gboolean takt_link_can_fill(const TaktPipeline *pipeline, const TaktLink *link)
{
    return link->buffer != TAKT_UNBOUNDED && pipeline->stations[link->to].workers != TAKT_UNBOUNDED;
}

/* The first link or credit that is too small. */
typedef struct {
    TaktElementType type;
    guint index;
} TaktShortage;

/* Fails with TAKT_ERROR_DEADLOCK, and names places and tokens that would be enough. It passes a
 * pipeline without a fixed iteration, and one that takes more than `effort` looks at a link or
 * credit. `first` may be NULL. */
gboolean takt_liveness_check(const TaktPipeline *pipeline, gint64 effort, TaktShortage *first,
                             GError **error);

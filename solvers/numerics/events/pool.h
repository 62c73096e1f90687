/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Records of one size that are taken and given back often, without an allocation for each. */
#pragma once

#include <glib.h>

/* Starts as all zero but for `record`: their size, a multiple of 8. A record is all zero when it is
 * first taken. The pool keeps its list of spares in their first pointer, and leaves the rest alone.
 */
typedef struct {
    gsize record;
    gpointer spare;
    GPtrArray *chunks;
    gsize n_taken;
} TaktPool;

void takt_pool_clear(TaktPool *pool);
void takt_pool_grow(TaktPool *pool);

/* Visits every record, taken or not. */
void takt_pool_foreach(const TaktPool *pool, GFunc visit, gpointer data);

static inline gpointer takt_pool_take(TaktPool *pool)
{
    if (G_UNLIKELY(!pool->spare))
        takt_pool_grow(pool);
    gpointer record = pool->spare;
    memcpy(&pool->spare, record, sizeof(gpointer));
    pool->n_taken++;
    return record;
}

static inline void takt_pool_give(TaktPool *pool, gpointer record)
{
    memcpy(record, &pool->spare, sizeof(gpointer));
    pool->spare = record;
    pool->n_taken--;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/events/pool.h"

#define CHUNK_RECORDS 64

void takt_pool_clear(TaktPool *pool)
{
    g_return_if_fail(pool != NULL);

    g_clear_pointer(&pool->chunks, g_ptr_array_unref);
    *pool = (TaktPool){.record = pool->record};
}

void takt_pool_grow(TaktPool *pool)
{
    g_return_if_fail(pool != NULL && pool->record >= sizeof(gpointer));

    char *chunk = g_malloc0_n(CHUNK_RECORDS, pool->record);
    if (!pool->chunks)
        pool->chunks = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(pool->chunks, chunk);
    pool->n_taken += CHUNK_RECORDS;
    for (guint i = CHUNK_RECORDS; i-- > 0;)
        takt_pool_give(pool, chunk + i * pool->record);
}

void takt_pool_foreach(const TaktPool *pool, GFunc visit, gpointer data)
{
    g_return_if_fail(pool != NULL && visit != NULL);

    for (guint chunk = 0; pool->chunks && chunk < pool->chunks->len; chunk++)
        for (guint i = 0; i < CHUNK_RECORDS; i++)
            visit((char *)pool->chunks->pdata[chunk] + i * pool->record, data);
}

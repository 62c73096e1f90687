/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/events/ring.h"

void takt_ring_clear(TaktRing *ring)
{
    g_free(ring->records);
    *ring = (TaktRing){.record = ring->record};
}

void takt_ring_grow(TaktRing *ring)
{
    gsize capacity = MAX(2 * ring->capacity, 2);
    char *records = g_malloc_n(capacity, ring->record);
    for (gsize i = 0; i < ring->length; i++)
        memcpy(records + i * ring->record, takt_ring_at(ring, i), ring->record);
    g_free(ring->records);
    *ring = (TaktRing){
        .record = ring->record,
        .records = records,
        .capacity = capacity,
        .head = 0,
        .length = ring->length,
    };
}

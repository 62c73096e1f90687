/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A first-in, first-out ring buffer of equal records that grows as needed, with access by position.
 */
#pragma once

#include <glib.h>

/* Starts as all zero but for `record`, the size of one. */
typedef struct {
    gsize record;
    char *records;
    gsize capacity; /* 0 or a power of two */
    gsize head;
    gsize length;
} TaktRing;

void takt_ring_clear(TaktRing *ring);
void takt_ring_grow(TaktRing *ring);

/* Position 0 is the oldest. The pointer holds until the next push. */
static inline gpointer takt_ring_at(const TaktRing *ring, gsize position)
{
    return ring->records + ((ring->head + position) & (ring->capacity - 1)) * ring->record;
}

/* Room for a new record at the back. */
static inline gpointer takt_ring_push(TaktRing *ring)
{
    if (ring->length == ring->capacity)
        takt_ring_grow(ring);
    return takt_ring_at(ring, ring->length++);
}

/* Takes the oldest record off. */
static inline gpointer takt_ring_pop(TaktRing *ring)
{
    gpointer oldest = takt_ring_at(ring, 0);
    ring->head++;
    ring->length--;
    return oldest;
}

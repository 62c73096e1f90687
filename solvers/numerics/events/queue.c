/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/events/queue.h"

void takt_event_queue_clear(TaktEventQueue *queue)
{
    g_free(queue->heap);
    *queue = (TaktEventQueue){0};
}

/* Without branches: which of two children is earlier cannot be predicted. */
static inline gboolean precedes(const TaktEvent *a, const TaktEvent *b)
{
    return (a->time < b->time) | ((a->time == b->time) & (a->rank < b->rank));
}

static inline void sift_up(TaktEvent *heap, gsize hole, TaktEvent event)
{
    for (; hole > 0 && precedes(&event, &heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = event;
}

void takt_event_queue_push(TaktEventQueue *queue, TaktEvent event)
{
    if (queue->length == queue->capacity) {
        queue->capacity = MAX(2 * queue->capacity, 16);
        queue->heap = g_renew(TaktEvent, queue->heap, queue->capacity);
    }
    sift_up(queue->heap, queue->length++, event);
}

/* Bottom-up deletion: the gap moves down to a leaf, and the last event, which nearly always belongs
 * there, is sifted up from it.
 */
TaktEvent takt_event_queue_pop(TaktEventQueue *queue)
{
    TaktEvent *heap = queue->heap, earliest = heap[0];
    gsize length = --queue->length, hole = 0;
    for (gsize child = 1; child < length; child = 2 * hole + 1) {
        child += precedes(&heap[child + 1], &heap[child]) & (child + 1 < length);
        heap[hole] = heap[child];
        hole = child;
    }
    sift_up(heap, hole, heap[length]);
    return earliest;
}

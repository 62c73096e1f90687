/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/events/queue.h"

#include <string.h>

#define FIRST_CAPACITY 128

void takt_event_queue_clear(TaktEventQueue *queue)
{
    g_free(queue->memory);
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

static void move_to_start(TaktEventQueue *queue)
{
    if (queue->length > 0)
        memmove(queue->memory, queue->heap, queue->length * sizeof(TaktEvent));
    if (2 * queue->length >= queue->capacity) {
        queue->capacity = MAX(2 * queue->capacity, FIRST_CAPACITY);
        queue->memory = g_renew(TaktEvent, queue->memory, queue->capacity);
    }
    queue->heap = queue->memory;
}

static gsize count_unused(const TaktEventQueue *queue)
{
    return queue->memory ? queue->capacity - (gsize)(queue->heap - queue->memory) - queue->length
                         : 0;
}

gboolean takt_event_queue_make_room(TaktEventQueue *queue)
{
    if (count_unused(queue) == 0)
        move_to_start(queue);
    if (!queue->is_mixed)
        queue->room = MIN(count_unused(queue), TAKT_MAX_EVENTS_IN_ORDER - queue->length);
    return queue->room > 0;
}

void takt_event_queue_push_mixed(TaktEventQueue *queue, TaktEvent event)
{
    queue->is_mixed = TRUE;
    sift_up(queue->heap, queue->length++, event);
}

/* Bottom-up deletion: the gap moves down to a leaf, and the last event, which nearly always belongs
 * there, is sifted up from it.
 */
TaktEvent takt_event_queue_pop_mixed(TaktEventQueue *queue)
{
    TaktEvent *heap = queue->heap, earliest = heap[0];
    gsize length = --queue->length, hole = 0;
    for (gsize child = 1; child < length; child = 2 * hole + 1) {
        child += precedes(&heap[child + 1], &heap[child]) & (child + 1 < length);
        heap[hole] = heap[child];
        hole = child;
    }
    sift_up(heap, hole, heap[length]);
    queue->is_mixed = length > 1;
    return earliest;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The future events of a simulation, earliest first. Shared by all simulators.
 *
 * A few events are simply kept in order, which is a binary heap too, and more in any such heap. */
#pragma once

#include <glib.h>

typedef struct {
    double time;
    guint32 rank;    /* orders events of the same time, lowest first */
    guint32 subject; /* the simulator's own: what the event is about */
} TaktEvent;

/* Starts as all zero. */
typedef struct {
    TaktEvent *heap; /* while they are in order, it moves on through the memory */
    gsize length;
    TaktEvent *memory;
    gsize capacity;
    gsize room;        /* for so many more in order, at least */
    gboolean is_mixed; /* they are not in order */
} TaktEventQueue;

#define TAKT_MAX_EVENTS_IN_ORDER 40

void takt_event_queue_clear(TaktEventQueue *queue);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktEventQueue, takt_event_queue_clear)

/* For the two functions below. The first makes room for an event, and gives whether they can be
 * kept in order with it. */
gboolean takt_event_queue_make_room(TaktEventQueue *queue);
void takt_event_queue_push_mixed(TaktEventQueue *queue, TaktEvent event);
TaktEvent takt_event_queue_pop_mixed(TaktEventQueue *queue);

static inline void takt_event_queue_push(TaktEventQueue *queue, TaktEvent event)
{
    if (G_UNLIKELY(queue->room == 0) && !takt_event_queue_make_room(queue)) {
        takt_event_queue_push_mixed(queue, event);
        return;
    }
    queue->room--;
    TaktEvent *first = queue->heap, *hole = first + queue->length++;
    for (; hole > first && hole[-1].time > event.time; hole--)
        hole[0] = hole[-1];
    for (; hole > first && G_UNLIKELY(hole[-1].rank > event.rank && hole[-1].time == event.time);
         hole--)
        hole[0] = hole[-1];
    *hole = event;
}

/* The queue must not be empty. Its earliest event is heap[0]. */
static inline TaktEvent takt_event_queue_pop(TaktEventQueue *queue)
{
    if (queue->is_mixed)
        return takt_event_queue_pop_mixed(queue);
    queue->length--;
    return *queue->heap++;
}

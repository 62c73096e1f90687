/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The future events of a simulation, earliest first: a binary heap. Shared by all simulators. */
#pragma once

#include <glib.h>

typedef struct {
    double time;
    guint32 rank;    /* orders events of the same time, lowest first */
    guint32 subject; /* the simulator's own: what the event is about */
} TaktEvent;

/* Starts as all zero. */
typedef struct {
    TaktEvent *heap;
    gsize length;
    gsize capacity;
} TaktEventQueue;

void takt_event_queue_clear(TaktEventQueue *queue);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktEventQueue, takt_event_queue_clear)

void takt_event_queue_push(TaktEventQueue *queue, TaktEvent event);

/* The queue must not be empty. Its earliest event is heap[0]. */
TaktEvent takt_event_queue_pop(TaktEventQueue *queue);

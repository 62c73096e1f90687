/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the stations and buffers hold at one moment of a timeline. */
#pragma once

#include "solvers/core/timeline.h"
#include "widgets/paint/diagram/scene.h"

typedef struct {
    guint working; /* items, or equally workers */
    guint blocked;
    guint64 item; /* the oldest one in the station; 0 if there is none */
} TaktActivity;

TaktActivity takt_replay_activity(const TaktTimeline *timeline, double time, const TaktNode *node);

/* The items in a link's places, or the tokens of a credit that are in use. */
double takt_replay_content(const TaktTimeline *timeline, double time, const TaktEdge *edge);

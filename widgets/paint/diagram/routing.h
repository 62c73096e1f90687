/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds ways for links and credits that keep clear of the stations. */
#pragma once

#include "widgets/paint/diagram/scene.h"

/* Links leave on the right and arrive on the left; credits leave and arrive below. */
typedef enum {
    TAKT_PORT_IN,
    TAKT_PORT_OUT,
    TAKT_PORT_CREDIT_IN,
    TAKT_PORT_CREDIT_OUT,
} TaktPort;

TaktPoint takt_node_port(const TaktNode *node, TaktPort port);

/* Routes every edge. Call it after moving nodes. */
void takt_scene_route(TaktScene *scene);

/* A way between two points that heeds no obstacle, for an edge that is being drawn. */
void takt_route_freely(TaktRoute *route, TaktPoint start, TaktPoint tip, gboolean credit);

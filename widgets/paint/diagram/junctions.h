/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How items part and meet in a scene. It is read from the document, so that it shows at once and
 * despite wrong values elsewhere. */
#pragma once

#include "widgets/paint/diagram/scene.h"

/* Fills in the junctions, chances and losses of the nodes and edges. */
void takt_scene_read_junctions(TaktScene *scene);

/* The middle of a split's or merge's diamond, which stands just outside the station. */
TaktPoint takt_node_diamond(const TaktNode *node, gboolean outlet);

/* What the sign for leaving the pipeline covers, with its note. */
TaktBounds takt_node_exit_bounds(const TaktNode *node);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The critical path of a task graph, which is a pipeline that one item passes. */
#pragma once

#include "widgets/paint/diagram/scene.h"

/* Sets TAKT_MARK_CRITICAL along the path whose stations have the greatest critical shares between
 * them. For constant times that is the critical path itself. Other pipelines get no marks: their
 * critical path runs through many items, or through the queue at a resource. */
void takt_scene_mark_critical_path(TaktScene *scene, const TaktResult *result);

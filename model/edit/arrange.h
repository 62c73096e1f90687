/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A compact layout, for graphs that a column for each stage would draw as a sliver. */
#pragma once

#include "model/edit/layout.h"

/* Replaces `points`, the stations' corners, if they are too small to read when fitted to a screen
 * and the compact layout is clearly larger there. Returns whether it did. With `folds`, a long thin
 * graph goes on in further rows, so that some links run backwards. */
gboolean takt_arrange_if_better(const TaktGraph *graph, TaktPoint *points, gboolean folds);

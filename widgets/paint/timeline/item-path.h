/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The way of one item through a timeline: each of its visits, and the hand-overs between them. */
#pragma once

#include "widgets/paint/theme.h"
#include "widgets/paint/timeline/timeline-frame.h"

/* The rows from `first` up to, not including, `last` are in sight. */
void takt_timeline_paint_item(const TaktTimelineFrame *frame, cairo_t *cr, const TaktTheme *theme,
                              guint64 item, guint first, guint last);

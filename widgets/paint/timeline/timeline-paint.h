/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws the space-time diagram: a row for each station, with its working, blocked and starved
 * time. Where spans are too many to tell apart, each column shows the three as shares. */
#pragma once

#include "widgets/paint/picture.h"
#include "widgets/paint/theme.h"
#include "widgets/paint/timeline/timeline-frame.h"

/* Paints the background too. `item` is the one to follow from row to row, or 0. */
void takt_timeline_paint(const TaktTimelineFrame *frame, cairo_t *cr, const TaktTheme *theme,
                         guint64 item);

/* A line at the moment that is being replayed. */
void takt_timeline_paint_playhead(const TaktTimelineFrame *frame, cairo_t *cr,
                                  const TaktTheme *theme, double time);

typedef struct {
    const TaktTracks *tracks;
    double start;
    double end;
    guint64 item; /* to follow, or 0 */
} TaktTimelineFigure;

/* All rows, in the size and colours for a paper. The figure must outlive the picture. */
TaktPicture takt_timeline_picture(TaktTimelineFigure *figure);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The drawing of a timeline. Dragging, the wheel or the arrow keys pan; Ctrl+wheel, a pinch or
 * + and − zoom, and 0 shows everything. The item under the pointer is followed from row to row; a
 * click keeps it, and N and P step to the next and previous one. */
#pragma once

#include "widgets/paint/timeline/timeline-paint.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_TIMELINE_AREA (takt_timeline_area_get_type())
G_DECLARE_FINAL_TYPE(TaktTimelineArea, takt_timeline_area, TAKT, TIMELINE_AREA, GtkWidget)

/* Takes a reference. Once the user has chosen a stretch of time, it stays in sight. */
void takt_timeline_area_set_tracks(TaktTimelineArea *self, TaktTracks *tracks);

/* For scrollbars: the time in sight, and the rows in pixels. */
GtkAdjustment *takt_timeline_area_get_time(TaktTimelineArea *self);
GtkAdjustment *takt_timeline_area_get_rows(TaktTimelineArea *self);

void takt_timeline_area_zoom_in(TaktTimelineArea *self);
void takt_timeline_area_zoom_out(TaktTimelineArea *self);
void takt_timeline_area_show_all(TaktTimelineArea *self);
void takt_timeline_area_show_start(TaktTimelineArea *self);

/* Marks the replayed moment; NAN for none. The view pages along when that moves out of it. */
void takt_timeline_area_set_playhead(TaktTimelineArea *self, double time);

/* What is in sight, with the followed item; only once there are tracks. */
TaktTimelineFigure takt_timeline_area_get_figure(TaktTimelineArea *self);
TaktTimelineFrame takt_timeline_area_get_frame(TaktTimelineArea *self);

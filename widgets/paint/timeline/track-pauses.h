/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a row's spans were set up, down or off shift. */
#pragma once

#include "widgets/paint/timeline/tracks.h"

double takt_span_paused(const TaktSpan *span, TaktPause pause);

/* A span knows only how long it was set up or down. The first is put at its start and the second at
 * its finish, each stretched over any time off shift. */
void takt_track_place_pause(const TaktTrack *track, const TaktSpan *span, TaktPause pause,
                            double *from, double *to);

/* For a track that is being made. Returns takt_track_has_pause(). */
gboolean takt_track_index_pause(TaktTrack *track, TaktPause pause);

gboolean takt_track_has_pause(const TaktTrack *track, TaktPause pause);

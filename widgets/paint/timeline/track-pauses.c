/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/timeline/track-pauses.h"

double takt_span_paused(const TaktSpan *span, TaktPause pause)
{
    return pause == TAKT_PAUSE_SETUP  ? span->setup
           : pause == TAKT_PAUSE_DOWN ? span->down
                                      : span->off_shift;
}

/* A repair goes on off shift, but that time counts as off shift, as in the results. */
static double down_on_shift(const TaktTrack *track, const TaktSpan *span)
{
    double on_shift = takt_shift_clock_read(track->clock, span->finish) -
                      takt_shift_clock_read(track->clock, span->start);
    double off_shift = span->finish - span->start - on_shift;
    return CLAMP(span->down + span->off_shift - off_shift, 0, span->down);
}

void takt_track_place_pause(const TaktTrack *track, const TaktSpan *span, TaktPause pause,
                            double *from, double *to)
{
    gboolean leads = pause == TAKT_PAUSE_SETUP;
    double edge = leads ? span->start : span->finish,
           length = leads ? span->setup : down_on_shift(track, span);
    double reading = takt_shift_clock_read(track->clock, edge) + (leads ? length : -length);
    double inner = length > 0 ? takt_shift_clock_time_of(track->clock, reading) : edge;
    *from = leads ? edge : CLAMP(inner, span->start, edge);
    *to = leads ? CLAMP(inner, edge, span->finish) : edge;
}

gboolean takt_track_has_pause(const TaktTrack *track, TaktPause pause)
{
    return pause == TAKT_PAUSE_OFF_SHIFT ? track->clock != NULL
                                         : track->pauses[pause][0].times != NULL;
}

gboolean takt_track_index_pause(TaktTrack *track, TaktPause pause)
{
    guint first = 0;
    while (first < track->n_spans && takt_span_paused(&track->spans[first], pause) == 0)
        first++;
    if (first == track->n_spans || pause == TAKT_PAUSE_OFF_SHIFT)
        return takt_track_has_pause(track, pause);
    double *starts = takt_sorted_times_allocate(&track->pauses[pause][0], track->n_spans);
    double *ends = takt_sorted_times_allocate(&track->pauses[pause][1], track->n_spans);
    for (guint i = 0; i < track->n_spans; i++)
        takt_track_place_pause(track, &track->spans[i], pause, &starts[i], &ends[i]);
    takt_sorted_times_index(&track->pauses[pause][0], track->n_spans, track->clock);
    takt_sorted_times_index(&track->pauses[pause][1], track->n_spans, track->clock);
    return TRUE;
}

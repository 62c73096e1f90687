/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pans over a timeline of a million spans at every zoom, and times the frames. */
#include "tests/support/measure.h"
#include "widgets/paint/timeline/timeline-paint.h"

#include <math.h>

#define WIDTH 1366
#define HEIGHT 768
#define ROWS 20
#define FRAMES 20
#define TARGET_MS 16.0

/* A line of stations with direct hand-overs and random times. */
static TaktTimeline *make_timeline(guint items)
{
    TaktTimeline *timeline = takt_timeline_new((gsize)items * ROWS);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double left[ROWS + 1] = {0};
    for (guint item = 1; item <= items; item++) {
        for (guint row = 0; row < ROWS; row++) {
            TaktSpan span = {item, row ? left[row - 1] : left[0]};
            span.finish = span.start + g_rand_double_range(random, 10, 90);
            span.leave = left[row] = fmax(span.finish, left[row + 1]);
            char name[16];
            g_snprintf(name, sizeof name, "station%u", row + 1);
            takt_timeline_record(name, &span, timeline);
        }
    }
    return timeline;
}

/* The mean time of a frame, at best of three pans, with a `share` of the run in sight. */
static double time_frames(const TaktTracks *tracks, cairo_t *cr, double share)
{
    double length = tracks->timeline->end * share;
    double best = INFINITY;
    for (int round = 0; round < 3; round++) {
        double began = takt_test_thread_seconds();
        for (int i = 0; i < FRAMES; i++) {
            double start = (tracks->timeline->end - length) * i / FRAMES;
            TaktTimelineFrame frame =
                takt_timeline_frame(tracks, WIDTH, HEIGHT, start, start + length);
            const TaktTrack *top = tracks->tracks;
            takt_timeline_paint(&frame, cr, takt_theme_get(FALSE, FALSE),
                                top->spans[takt_track_first(top, start)].item);
        }
        best = fmin(best, 1e3 * (takt_test_thread_seconds() - began) / FRAMES);
    }
    return best;
}

int main(void)
{
    static const guint in_sight[] = {12, 30, 60, 150, 300, 400, 1000, 5000, 50000};
    guint items = TAKT_TRACKS_CAPACITY / ROWS;
    g_autoptr(TaktTimeline) timeline = make_timeline(items);
    double began = takt_test_thread_seconds();
    g_autoptr(TaktTracks) tracks = takt_tracks_new(timeline, NULL);
    g_print("%zu spans in %d rows, indexed in %.0f ms; frames of %d x %d\n", timeline->n_spans,
            ROWS, 1e3 * (takt_test_thread_seconds() - began), WIDTH, HEIGHT);

    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    double worst = 0;
    for (guint i = 0; i < G_N_ELEMENTS(in_sight); i++) {
        double frame = time_frames(tracks, cr, (double)in_sight[i] / items);
        g_print("%8u spans in sight: %5.1f ms a frame\n", in_sight[i] * ROWS, frame);
        worst = fmax(worst, frame);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return !takt_test_verdict(worst < TARGET_MS, "slowest zoom: %.1f ms; target under %.0f ms",
                              worst, TARGET_MS);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/spot.h"

#include <math.h>

#define REACH 36.0

/* A point this close wins over the bar behind it. */
#define BAR_DISTANCE 6.0

/* The share of a slot that its bars fill. */
#define BAR_FILL 0.78

TaktPlacer takt_placer_for(const TaktFrame *frame, guint series)
{
    const GPtrArray *all = frame->plot->series;
    TaktPlacer placer = {.frame = frame,
                         .series = all->pdata[series],
                         .row = series,
                         .bar_start = -0.5,
                         .bar_width = 1};
    if (frame->plot->heat_map || placer.series->style != TAKT_SERIES_BARS)
        return placer;
    guint before = 0, count = 0;
    for (guint i = 0; i < all->len; i++) {
        const TaktSeries *other = all->pdata[i];
        if (other->style == TAKT_SERIES_BARS && takt_series_is_shown(other)) {
            before += i < series;
            count++;
        }
    }
    placer.bar_width = BAR_FILL / MAX(count, 1);
    placer.bar_start = before * placer.bar_width - BAR_FILL / 2;
    return placer;
}

/* The box between two values of x and two positions of y. */
static void set_box(TaktSpot *spot, const TaktScale *x, double low, double high, double y0,
                    double y1)
{
    double left = takt_scale_place(x, low);
    double right = takt_scale_place(x, high);
    spot->box = (cairo_rectangle_t){left, fmin(y0, y1), right - left, fabs(y1 - y0)};
    spot->x = (left + right) / 2;
}

gboolean takt_placer_locate(const TaktPlacer *placer, guint index, TaktSpot *spot)
{
    const TaktFrame *frame = placer->frame;
    const TaktSeries *series = placer->series;
    const TaktPlotPoint *point = takt_series_point(series, index);
    if (!takt_axis_holds(&frame->plot->x, point->x))
        return FALSE;
    *spot = (TaktSpot){.x = takt_scale_place(&frame->x, point->x)};
    double left = point->x + placer->bar_start;
    if (frame->plot->heat_map) {
        set_box(spot, &frame->x, left, left + 1, takt_scale_place(&frame->y, placer->row - 0.5),
                takt_scale_place(&frame->y, placer->row + 0.5));
        spot->y = spot->box.y + spot->box.height / 2;
        return TRUE;
    }

    gboolean gap = isnan(point->y);
    if (!gap && !takt_axis_holds(&frame->plot->y, point->y))
        return FALSE;
    spot->y = gap ? frame->y.from : takt_scale_place(&frame->y, point->y);
    double base = gap ? spot->y : fmin(takt_scale_place(&frame->y, 0), frame->y.from + 2);
    if (series->style == TAKT_SERIES_BARS) {
        set_box(spot, &frame->x, left, left + placer->bar_width, spot->y, base);
    } else if (series->style == TAKT_SERIES_BINS) {
        if (index + 1 == series->points->len)
            return FALSE;
        set_box(spot, &frame->x, point->x, takt_series_point(series, index + 1)->x, spot->y, base);
    }
    return TRUE;
}

static gboolean within(const cairo_rectangle_t *box, double x, double y, double slack)
{
    return x >= box->x - slack && x <= box->x + box->width + slack && y >= box->y - slack &&
           y <= box->y + box->height + slack;
}

gboolean takt_frame_contains(const TaktFrame *frame, double x, double y)
{
    return within(&frame->area, x, y, 1);
}

static double distance_to(const TaktFrame *frame, const TaktSpot *spot, double x, double y)
{
    gboolean inside = spot->box.width > 0 && within(&spot->box, x, y, 0);
    if (frame->plot->heat_map)
        return inside ? 0 : INFINITY;
    if (inside)
        return BAR_DISTANCE;
    if (!takt_frame_contains(frame, spot->x, spot->y))
        return INFINITY;
    return hypot(spot->x - x, spot->y - y) + (spot->box.width > 0 ? BAR_DISTANCE : 0);
}

gboolean takt_frame_pick(const TaktFrame *frame, double x, double y, TaktPlotHit *hit)
{
    /* The marks of gaps reach over the axis. */
    if (!within(&frame->area, x, y, 6))
        return FALSE;
    double nearest = REACH;
    for (guint i = 0; i < frame->plot->series->len; i++) {
        TaktPlacer placer = takt_placer_for(frame, i);
        if (!takt_series_is_shown(placer.series))
            continue;
        for (guint k = 0; k < placer.series->points->len; k++) {
            TaktSpot spot;
            double distance =
                takt_placer_locate(&placer, k, &spot) ? distance_to(frame, &spot, x, y) : INFINITY;
            if (distance < nearest) {
                nearest = distance;
                *hit = (TaktPlotHit){i, k};
            }
        }
    }
    return nearest < REACH;
}

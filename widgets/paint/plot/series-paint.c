/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/series-paint.h"

#include "widgets/paint/plot/marks.h"

#include <math.h>

/* Vertices closer than this add nothing to a line, and markers closer than that would hide it. */
#define VERTEX_DISTANCE 0.4
#define MARKER_DISTANCE 9.0

#define CAP_WIDTH 3.0
#define STAR_OFFSET 7.0

typedef struct {
    TaktPlacer placer;
    cairo_t *cr;
    const TaktTheme *theme;
} Painter;

static gboolean locate_value(const Painter *painter, guint index, TaktSpot *spot)
{
    return !isnan(takt_series_point(painter->placer.series, index)->y) &&
           takt_placer_locate(&painter->placer, index, spot);
}

/* The position of the interval's upper (side 1) or lower (side −1) end. */
static double interval_end(const Painter *painter, guint index, int side)
{
    const TaktPlotPoint *point = takt_series_point(painter->placer.series, index);
    return takt_scale_place(&painter->placer.frame->y,
                            point->y + (point->ci95 > 0 ? side * point->ci95 : 0));
}

/* Extends the path through `count` points from `first` on, forwards (step 1) or back (−1), along
 * their values (side 0) or one end of their intervals. */
static void trace_run(const Painter *painter, guint first, guint count, int step, int side)
{
    double last_x = INFINITY, last_y = INFINITY;
    for (guint i = 0; i < count; i++) {
        guint index = step > 0 ? first + i : first + count - 1 - i;
        double x = takt_scale_place(&painter->placer.frame->x,
                                    takt_series_point(painter->placer.series, index)->x);
        double y = interval_end(painter, index, side);
        if (i + 1 < count && fabs(x - last_x) < VERTEX_DISTANCE &&
            fabs(y - last_y) < VERTEX_DISTANCE)
            continue;
        cairo_line_to(painter->cr, x, y);
        last_x = x;
        last_y = y;
    }
}

static void paint_error_bar(const Painter *painter, guint index, double x, TaktColor color)
{
    cairo_t *cr = painter->cr;
    double top = interval_end(painter, index, 1);
    double bottom = interval_end(painter, index, -1);
    if (bottom - top < 1)
        return;
    cairo_move_to(cr, x, top);
    cairo_line_to(cr, x, bottom);
    for (int end = 0; end < 2; end++) {
        cairo_move_to(cr, x - CAP_WIDTH, end ? top : bottom);
        cairo_rel_line_to(cr, 2 * CAP_WIDTH, 0);
    }
    takt_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void paint_band(const Painter *painter, guint first, guint count)
{
    TaktColor color = takt_series_color(painter->placer.series, painter->theme);
    TaktSpot spot;
    if (count == 1 && locate_value(painter, first, &spot)) {
        paint_error_bar(painter, first, spot.x, color);
        return;
    }
    gboolean any = FALSE;
    for (guint i = first; i < first + count; i++)
        any |= takt_series_point(painter->placer.series, i)->ci95 > 0;
    if (!any)
        return;
    trace_run(painter, first, count, 1, 1);
    trace_run(painter, first, count, -1, -1);
    takt_set_color(painter->cr, color, 0.22);
    cairo_fill(painter->cr);
}

static void paint_line(const Painter *painter, guint first, guint count)
{
    TaktSpot spot;
    if (count == 1 && locate_value(painter, first, &spot)) {
        /* A lone value of a curve would not show at all. */
        double reach = painter->placer.series->style == TAKT_SERIES_CURVE ? 13 : 0;
        cairo_move_to(painter->cr, spot.x - reach, spot.y);
        cairo_line_to(painter->cr, spot.x + reach, spot.y);
    } else {
        trace_run(painter, first, count, 1, 0);
    }
    takt_mark_stroke(painter->cr, painter->placer.series, painter->theme);
}

/* Calls `paint` for each stretch of points between gaps. */
static void for_each_run(const Painter *painter, void (*paint)(const Painter *, guint, guint))
{
    const TaktSeries *series = painter->placer.series;
    if (series->style != TAKT_SERIES_LINE && series->style != TAKT_SERIES_CURVE)
        return;
    guint first = 0;
    for (guint i = 0; i <= series->points->len; i++) {
        TaktSpot spot;
        if (i < series->points->len && locate_value(painter, i, &spot))
            continue;
        if (i > first)
            paint(painter, first, i - first);
        first = i + 1;
    }
}

static void paint_areas(const Painter *painter)
{
    const TaktSeries *series = painter->placer.series;
    for_each_run(painter, paint_band);
    if (series->style != TAKT_SERIES_BARS && series->style != TAKT_SERIES_BINS)
        return;
    for (guint i = 0; i < series->points->len; i++) {
        TaktSpot spot;
        if (!locate_value(painter, i, &spot))
            continue;
        double inset = series->style == TAKT_SERIES_BARS ? fmin(1, spot.box.width / 4) : 0;
        cairo_rectangle(painter->cr, spot.box.x + inset, spot.box.y, spot.box.width - 2 * inset,
                        spot.box.height);
        takt_mark_fill(painter->cr, series, painter->theme);
        paint_error_bar(painter, i, spot.x, painter->theme->text);
    }
}

static void paint_curves(const Painter *painter)
{
    if (painter->placer.series->style == TAKT_SERIES_CURVE)
        for_each_run(painter, paint_line);
}

static void paint_lines(const Painter *painter)
{
    if (painter->placer.series->style == TAKT_SERIES_LINE)
        for_each_run(painter, paint_line);
}

static void paint_markers(const Painter *painter)
{
    const TaktSeries *series = painter->placer.series;
    TaktColor color = takt_series_color(series, painter->theme);
    gboolean loose = series->style == TAKT_SERIES_POINTS || series->style == TAKT_SERIES_DOTS;
    TaktSpot last = {.x = INFINITY, .y = INFINITY};
    for (guint i = 0; i < series->points->len; i++) {
        TaktSpot spot;
        if (!takt_placer_locate(&painter->placer, i, &spot) ||
            !takt_frame_contains(painter->placer.frame, spot.x, spot.y))
            continue;
        gboolean gap = isnan(takt_series_point(series, i)->y);
        if (hypot(spot.x - last.x, spot.y - last.y) <
            (loose || gap ? VERTEX_DISTANCE : MARKER_DISTANCE))
            continue;
        last = spot;
        if (gap) {
            takt_mark_gap(painter->cr, color, spot.x, spot.y);
        } else if (loose || series->style == TAKT_SERIES_LINE) {
            if (loose)
                paint_error_bar(painter, i, spot.x, color);
            takt_mark_point(painter->cr, series, painter->theme, spot.x, spot.y);
        }
    }
}

/* Above and to the right of a marker or a bar, or in a cell's corner. */
static void paint_stars(const Painter *painter)
{
    const TaktSeries *series = painter->placer.series;
    for (guint i = 0; i < series->points->len; i++) {
        TaktSpot spot;
        if (!takt_series_point(series, i)->starred || !locate_value(painter, i, &spot) ||
            !takt_frame_contains(painter->placer.frame, spot.x, spot.y))
            continue;
        if (painter->placer.frame->plot->heat_map)
            takt_mark_star(painter->cr, painter->theme, spot.box.x + spot.box.width - STAR_OFFSET,
                           spot.box.y + STAR_OFFSET);
        else
            takt_mark_star(painter->cr, painter->theme, spot.x + STAR_OFFSET, spot.y - STAR_OFFSET);
    }
}

static void paint_cell(const Painter *painter, PangoLayout *layout, const TaktSpot *spot,
                       double value)
{
    cairo_t *cr = painter->cr;
    const TaktScale *heat = &painter->placer.frame->heat;
    double share = (takt_scale_place(heat, value) - heat->from) / (heat->to - heat->from);
    /* Whole coordinates leave no seams between cells. */
    double left = round(spot->box.x), top = round(spot->box.y);
    cairo_rectangle(cr, left, top, round(spot->box.x + spot->box.width) - left,
                    round(spot->box.y + spot->box.height) - top);
    takt_set_color(cr, takt_heat_color(share), 1);
    cairo_fill(cr);
    if (spot->box.height < 18 || spot->box.width < 24)
        return;
    g_autofree char *text =
        g_strdup_printf(fabs(value) >= 100 && fabs(value) < 1e7 ? "%.0f" : "%#.3g", value);
    double width;
    takt_text_measure(layout, text, &width, NULL);
    double ink = share > 0.55 ? 0 : 1;
    cairo_set_source_rgb(cr, ink, ink, ink);
    if (width + 4 < spot->box.width)
        takt_text_draw(cr, layout, text, spot->x, spot->y, 0.5, 0.5);
}

static void paint_cells(const Painter *painter)
{
    g_autoptr(PangoLayout) layout = takt_text_layout_new(painter->cr, TAKT_LABEL_SMALL, FALSE);
    for (guint i = 0; i < painter->placer.series->points->len; i++) {
        double value = takt_series_point(painter->placer.series, i)->y;
        TaktSpot spot;
        if (!takt_placer_locate(&painter->placer, i, &spot))
            continue;
        if (takt_axis_holds(&painter->placer.frame->plot->y, value))
            paint_cell(painter, layout, &spot, value);
        else
            takt_mark_gap(painter->cr, painter->theme->line, spot.x, spot.y);
    }
}

/* Faded series go first, so that they lie behind. */
static void paint_layer(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme,
                        void (*paint)(const Painter *))
{
    for (int faded = 1; faded >= 0; faded--) {
        for (guint i = 0; i < frame->plot->series->len; i++) {
            Painter painter = {.placer = takt_placer_for(frame, i), .cr = cr, .theme = theme};
            if (takt_series_is_shown(painter.placer.series) &&
                !painter.placer.series->faded == !faded)
                paint(&painter);
        }
    }
}

static void clip_to_area(const TaktFrame *frame, cairo_t *cr)
{
    cairo_rectangle(cr, frame->area.x, frame->area.y, frame->area.width, frame->area.height);
    cairo_clip(cr);
}

void takt_series_paint_all(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme)
{
    g_return_if_fail(frame != NULL);
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);

    const TaktPlot *plot = frame->plot;
    cairo_save(cr);
    clip_to_area(frame, cr);
    if (plot->heat_map) {
        paint_layer(frame, cr, theme, paint_cells);
    } else {
        paint_layer(frame, cr, theme, paint_areas);
        paint_layer(frame, cr, theme, paint_curves);
        paint_layer(frame, cr, theme, paint_lines);
    }
    cairo_restore(cr);
    /* Unclipped, so that a marker on an axis is whole. */
    if (!plot->heat_map)
        paint_layer(frame, cr, theme, paint_markers);
    paint_layer(frame, cr, theme, paint_stars);

    guint marked;
    if (plot->marked && g_ptr_array_find(plot->series, plot->marked, &marked) &&
        takt_series_is_shown(plot->marked) && plot->marked_point < plot->marked->points->len)
        takt_series_paint_ring(frame, cr, theme, (TaktPlotHit){marked, plot->marked_point});
}

void takt_series_paint_ring(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme,
                            TaktPlotHit hit)
{
    g_return_if_fail(frame != NULL);
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);

    TaktPlacer placer = takt_placer_for(frame, hit.series);
    TaktSpot spot;
    if (!takt_placer_locate(&placer, hit.point, &spot))
        return;
    cairo_save(cr);
    if (spot.box.height > 0) {
        clip_to_area(frame, cr);
        cairo_rectangle(cr, spot.box.x, spot.box.y, spot.box.width, spot.box.height);
    } else if (takt_frame_contains(frame, spot.x, spot.y)) {
        cairo_arc(cr, spot.x, spot.y, 8, 0, 2 * G_PI);
    }
    takt_set_color(cr, theme->text, 1);
    cairo_set_line_width(cr, 1.6);
    cairo_stroke(cr);
    cairo_restore(cr);
}

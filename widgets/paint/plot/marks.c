/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/marks.h"

#include <math.h>

#define RADIUS 3.6

/* Regular polygons and a circle, sized to look equally heavy. Seven of them and eight colours give
 * 56 pairs before one repeats. */
static const struct {
    guint corners; /* 0 for a circle */
    double turn;   /* of the first corner, in turns from the top */
    double radius;
    double waist; /* every second corner's share of the radius */
} shapes[] = {
    {0, 0, 1, 1},     {4, 0.125, 1.25, 1}, {3, 0, 1.4, 1},    {4, 0, 1.3, 1},
    {3, 0.5, 1.4, 1}, {10, 0, 1.55, 0.48}, {3, 0.25, 1.4, 1},
};

TaktColor takt_series_color(const TaktSeries *series, const TaktTheme *theme)
{
    TaktColor color = series->look == TAKT_LOOK_NEUTRAL
                          ? theme->line
                          : theme->series[series->look % TAKT_N_SERIES_COLORS];
    return series->faded ? takt_color_mix(color, theme->background, 0.5) : color;
}

void takt_mark_stroke(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme)
{
    static const struct {
        int count;
        double lengths[4];
    } dashes[] = {
        [TAKT_STROKE_DASHED] = {2, {6, 4}},
        [TAKT_STROKE_DOTTED] = {2, {1.6, 2.6}},
        [TAKT_STROKE_DASH_DOT] = {4, {8, 3, 1.6, 3}},
    };
    cairo_save(cr);
    takt_set_color(cr, takt_series_color(series, theme), 1);
    cairo_set_dash(cr, dashes[series->stroke].lengths, dashes[series->stroke].count, 0);
    cairo_set_line_width(cr, (series->stroke == TAKT_STROKE_DASHED ? 1.2 : 1.6) +
                                 (theme->high_contrast ? 0.6 : 0));
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void fill_and_outline(cairo_t *cr, TaktColor inside, TaktColor outline, double width)
{
    takt_set_color(cr, inside, 1);
    cairo_fill_preserve(cr);
    takt_set_color(cr, outline, 1);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

void takt_mark_fill(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme)
{
    TaktColor color = takt_series_color(series, theme);
    double paleness = series->hollow ? 0.8 : series->style == TAKT_SERIES_BINS ? 0.6 : 0;
    fill_and_outline(cr, takt_color_mix(color, theme->background, paleness), color, 1);
}

static void trace_shape(cairo_t *cr, guint shape, double x, double y, double radius)
{
    radius *= shapes[shape].radius;
    cairo_new_sub_path(cr);
    if (shapes[shape].corners == 0)
        cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    for (guint i = 0; i < shapes[shape].corners; i++) {
        double angle = 2 * G_PI * (shapes[shape].turn + (double)i / shapes[shape].corners);
        double reach = radius * (i % 2 ? shapes[shape].waist : 1);
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

void takt_mark_point(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme, double x,
                     double y)
{
    TaktColor color = takt_series_color(series, theme);
    gboolean small = series->style == TAKT_SERIES_DOTS;
    /* An open marker rings a filled one at the same place, so that agreement shows. */
    double radius = (small ? RADIUS / 2 : RADIUS) * (series->hollow ? 1.45 : 1);
    trace_shape(cr, series->look % G_N_ELEMENTS(shapes), x, y, radius);
    if (!series->hollow) {
        fill_and_outline(cr, color, small ? color : theme->background, 0.6);
        return;
    }
    takt_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1.1);
    cairo_stroke(cr);
}

void takt_mark_star(cairo_t *cr, const TaktTheme *theme, double x, double y)
{
    for (int ray = 0; ray < 3; ray++) {
        double across = RADIUS * sin(ray * G_PI / 3), down = RADIUS * cos(ray * G_PI / 3);
        cairo_move_to(cr, x - across, y - down);
        cairo_line_to(cr, x + across, y + down);
    }
    takt_set_color(cr, theme->background, 1);
    cairo_set_line_width(cr, 3);
    cairo_stroke_preserve(cr);
    takt_set_color(cr, theme->text, 1);
    cairo_set_line_width(cr, 1.1);
    cairo_stroke(cr);
}

void takt_mark_gap(cairo_t *cr, TaktColor color, double x, double y)
{
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(cr, x - RADIUS, y - side * RADIUS);
        cairo_line_to(cr, x + RADIUS, y + side * RADIUS);
    }
    takt_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1.6);
    cairo_stroke(cr);
}

TaktColor takt_heat_color(double share)
{
    /* Samples of van der Walt and Smith's "viridis", which survives grey print and any colour
     * vision. */
    static const TaktColor stops[] = {
        {0.267, 0.005, 0.329}, {0.279, 0.175, 0.483}, {0.230, 0.322, 0.546},
        {0.173, 0.449, 0.558}, {0.128, 0.567, 0.551}, {0.158, 0.684, 0.502},
        {0.369, 0.789, 0.383}, {0.678, 0.864, 0.190}, {0.993, 0.906, 0.144},
    };
    guint last = G_N_ELEMENTS(stops) - 1;
    double position = fmin(fmax(share, 0), 1) * last;
    guint below = MIN((guint)position, last - 1);
    return takt_color_mix(stops[below], stops[below + 1], position - below);
}

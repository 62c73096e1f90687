/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/plot-paint.h"

#include "widgets/paint/plot/marks.h"
#include "widgets/paint/plot/series-paint.h"

#include <math.h>

/* At a text width of 12 cm, the lettering of a picture of this size is 8 to 9 points high. */
#define FIGURE_WIDTH 500.0
#define FIGURE_HEIGHT 330.0

#define LABEL_GAP (TAKT_PLOT_TICK_LENGTH + 3)

/* The middle of the pixel, for a sharp line. */
static double sharp(double position)
{
    return round(position) + 0.5;
}

static void stroke_line(cairo_t *cr, TaktColor color, double x, double y, double dx, double dy)
{
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, dx, dy);
    takt_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void paint_x_ticks(const TaktFrame *frame, cairo_t *cr, PangoLayout *layout,
                          const TaktTheme *theme)
{
    double bottom = frame->y.from;
    for (guint i = 0; i < frame->x_ticks->len; i++) {
        const TaktTick *tick = &g_array_index(frame->x_ticks, TaktTick, i);
        const char *label = takt_frame_x_label(frame, tick);
        double x = sharp(takt_scale_place(&frame->x, tick->value));
        if (*tick->text)
            stroke_line(cr, theme->grid, x, bottom, 0, -frame->area.height);
        stroke_line(cr, theme->line, x, bottom, 0, TAKT_PLOT_TICK_LENGTH * (*label ? 1.25 : 0.75));
        takt_set_color(cr, theme->text, 1);
        if (frame->slanted) {
            takt_label_shorten(layout,
                               fmin(TAKT_PLOT_LABEL_WIDTH, (x - TAKT_PLOT_MARGIN) * G_SQRT2));
            takt_label_draw_turned(cr, layout, label, x, bottom + LABEL_GAP + 2, G_PI / 4, 1, 0.4);
        } else {
            double width;
            takt_text_measure(layout, label, &width, NULL);
            takt_text_draw(cr, layout, label, fmin(x, frame->width - 2 - width / 2),
                           bottom + LABEL_GAP, 0.5, 0);
        }
    }
    takt_label_shorten(layout, TAKT_PLOT_LABEL_WIDTH);
}

static void paint_y_ticks(const TaktFrame *frame, cairo_t *cr, PangoLayout *layout,
                          const TaktTheme *theme)
{
    double left = frame->area.x;
    for (guint i = 0; i < frame->y_ticks->len; i++) {
        const TaktTick *tick = &g_array_index(frame->y_ticks, TaktTick, i);
        const char *label = takt_frame_y_label(frame, tick);
        double y = sharp(takt_scale_place(&frame->y, tick->value));
        if (*tick->text)
            stroke_line(cr, theme->grid, left, y, frame->area.width, 0);
        stroke_line(cr, theme->line, left, y, -TAKT_PLOT_TICK_LENGTH * (*label ? 1.25 : 0.75), 0);
        takt_set_color(cr, theme->text, 1);
        takt_text_draw(cr, layout, label, left - LABEL_GAP - 1, y, 1, 0.5);
    }
}

static void paint_heat_key(const TaktFrame *frame, cairo_t *cr, PangoLayout *layout,
                           const TaktTheme *theme)
{
    double left = frame->x.to + 12;
    double right = left + TAKT_PLOT_KEY_WIDTH;
    cairo_pattern_t *colors = cairo_pattern_create_linear(0, frame->heat.from, 0, frame->heat.to);
    for (int i = 0; i <= 8; i++) {
        TaktColor color = takt_heat_color(i / 8.0);
        cairo_pattern_add_color_stop_rgb(colors, i / 8.0, color.red, color.green, color.blue);
    }
    cairo_set_source(cr, colors);
    cairo_pattern_destroy(colors);
    cairo_rectangle(cr, left, frame->area.y, TAKT_PLOT_KEY_WIDTH, frame->area.height);
    cairo_fill(cr);
    for (guint i = 0; i < frame->heat_ticks->len; i++) {
        const TaktTick *tick = &g_array_index(frame->heat_ticks, TaktTick, i);
        double y = sharp(takt_scale_place(&frame->heat, tick->value));
        stroke_line(cr, theme->line, right, y, TAKT_PLOT_TICK_LENGTH, 0);
        takt_set_color(cr, theme->text, 1);
        takt_text_draw(cr, layout, tick->text, right + LABEL_GAP, y, 0, 0.5);
    }
}

/* Centres a title on `middle` of a side `room` long, in smaller letters if it would not fit. */
static void paint_title(cairo_t *cr, const char *title, double across, double middle, double room,
                        gboolean upright)
{
    g_autoptr(PangoLayout) usual = takt_text_layout_new(cr, TAKT_LABEL_LARGE, FALSE);
    double length;
    takt_text_measure(usual, title, &length, NULL);
    double shrink = CLAMP((room - 2) / fmax(length, 1), 0.8, 1);
    g_autoptr(PangoLayout) layout = takt_text_layout_new(cr, TAKT_LABEL_LARGE * shrink, FALSE);
    takt_label_shorten(layout, room);
    double half = fmin(length * shrink, room) / 2;
    middle = fmin(fmax(middle, half + 2), room + 2 - half);
    takt_label_draw_turned(cr, layout, title, upright ? across : middle, upright ? middle : across,
                           upright ? G_PI / 2 : 0, 0.5, 0);
}

static void paint_titles(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme)
{
    const TaktPlot *plot = frame->plot;
    g_autofree char *x = takt_axis_caption(&plot->x);
    g_autofree char *y = takt_axis_caption(&plot->y);
    const char *rows = plot->legend_title ? plot->legend_title : "";
    double middle = frame->area.y + frame->area.height / 2;
    double room = frame->footnote_top - 4;
    takt_set_color(cr, theme->text, 1);
    paint_title(cr, x, frame->x_title_top, frame->area.x + frame->area.width / 2, frame->width - 4,
                FALSE);
    paint_title(cr, plot->heat_map ? rows : y, TAKT_PLOT_MARGIN, middle, room, TRUE);
    if (plot->heat_map)
        paint_title(cr, y, frame->width - TAKT_PLOT_MARGIN - 17, middle, room, TRUE);
}

void takt_frame_paint(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme)
{
    g_return_if_fail(frame != NULL);
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);

    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, frame->width, frame->height);
    takt_set_color(cr, theme->background, 1);
    cairo_fill(cr);

    g_autoptr(PangoLayout) layout = takt_text_layout_new(cr, TAKT_LABEL_SMALL, FALSE);
    takt_label_shorten(layout, TAKT_PLOT_LABEL_WIDTH);
    paint_x_ticks(frame, cr, layout, theme);
    paint_y_ticks(frame, cr, layout, theme);
    stroke_line(cr, theme->line, frame->area.x - 0.5, frame->area.y, 0, frame->area.height + 1);
    stroke_line(cr, theme->line, frame->area.x, frame->y.from + 0.5, frame->area.width, 0);
    takt_series_paint_all(frame, cr, theme);
    if (frame->legend)
        takt_legend_paint(frame->legend, cr, theme);
    else
        paint_heat_key(frame, cr, layout, theme);
    paint_titles(frame, cr, theme);
    if (frame->plot->footnote) {
        takt_label_wrap(layout, frame->width - 2 * TAKT_PLOT_MARGIN);
        takt_set_color(cr, theme->dim_text, 1);
        takt_text_draw(cr, layout, frame->plot->footnote, TAKT_PLOT_MARGIN, frame->footnote_top, 0,
                       0);
    }
    cairo_restore(cr);
}

static void paint_figure(cairo_t *cr, double width, double height, gpointer data)
{
    const TaktFigure *figure = data;
    g_autoptr(TaktFrame) frame = takt_frame_new(figure->plot, width, height, figure->zoom);
    takt_frame_paint(frame, cr, takt_theme_get(FALSE, FALSE));
}

TaktPicture takt_figure_picture(TaktFigure *figure)
{
    g_return_val_if_fail(figure != NULL, (TaktPicture){0});

    /* A reader cannot hover, so a long legend makes the picture taller, within reason. */
    TaktLegend *legend = takt_legend_new(figure->plot, FIGURE_WIDTH * 0.3, 2 * FIGURE_HEIGHT);
    double height = figure->plot->heat_map ? 0 : ceil(legend->box.height) + 90;
    takt_legend_free(legend);
    return (TaktPicture){.width = FIGURE_WIDTH,
                         .height = fmax(height, FIGURE_HEIGHT),
                         .paint = paint_figure,
                         .data = figure};
}

gboolean takt_plot_save(const TaktPlot *plot, const char *path, GError **error)
{
    g_return_val_if_fail(plot != NULL, FALSE);
    g_return_val_if_fail(path != NULL, FALSE);

    TaktFigure figure = {plot};
    TaktPicture picture = takt_figure_picture(&figure);
    return takt_picture_save(&picture, path, error);
}

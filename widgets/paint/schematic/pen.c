/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/schematic/pen.h"

#include "solvers/core/method.h"

#include <glib/gi18n.h>
#include <math.h>

#define ARROW_HEAD 6.0

TaktPen takt_pen_begin(const TaktSchematic *schematic, cairo_t *cr, const TaktTheme *theme,
                       GArray *spots)
{
    TaktPen pen = {.schematic = schematic, .cr = cr, .theme = theme, .spots = spots};
    cairo_save(cr);
    cairo_set_line_width(cr, 1);
    for (int style = 0; style < TAKT_N_PEN_STYLES; style++)
        pen.layouts[style] =
            takt_text_layout_new(cr, style == TAKT_PEN_SMALL ? 11 : 13, style == TAKT_PEN_BOLD);
    return pen;
}

void takt_pen_end(TaktPen *pen)
{
    for (int style = 0; style < TAKT_N_PEN_STYLES; style++)
        g_object_unref(pen->layouts[style]);
    cairo_restore(pen->cr);
}

cairo_rectangle_t takt_pen_write(const TaktPen *pen, TaktPenStyle style, double x, double y,
                                 double align, const char *format, ...)
{
    if (pen->mute)
        return (cairo_rectangle_t){x, y, 0, 0};
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    gboolean dim = style == TAKT_PEN_DIM || style == TAKT_PEN_SMALL;
    takt_set_color(pen->cr, dim ? pen->theme->dim_text : pen->theme->text, 1);
    takt_text_draw(pen->cr, pen->layouts[style], text, x, y, align, 0.5);
    double width, height;
    takt_text_measure(pen->layouts[style], text, &width, &height);
    return (cairo_rectangle_t){x - align * width, y - height / 2, width, height};
}

void takt_pen_write_centered(const TaktPen *pen, cairo_rectangle_t area, TaktColor fill,
                             const char *text)
{
    double width;
    takt_text_measure(pen->layouts[TAKT_PEN_SMALL], text, &width, NULL);
    if (pen->mute || width + 3 > area.width)
        return;
    double ink = 0.3 * fill.red + 0.6 * fill.green + 0.1 * fill.blue < 0.5;
    cairo_set_source_rgb(pen->cr, ink, ink, ink);
    takt_text_draw(pen->cr, pen->layouts[TAKT_PEN_SMALL], text, area.x + area.width / 2,
                   area.y + area.height / 2, 0.5, 0.5);
}

void takt_pen_box(const TaktPen *pen, cairo_rectangle_t area, TaktColor fill)
{
    cairo_rectangle(pen->cr, area.x, area.y, area.width, area.height);
    takt_set_color(pen->cr, fill, 1);
    cairo_fill_preserve(pen->cr);
    takt_set_color(pen->cr, pen->theme->line, 1);
    cairo_stroke(pen->cr);
}

void takt_pen_line(const TaktPen *pen, double x1, double y1, double x2, double y2)
{
    cairo_move_to(pen->cr, x1, y1);
    cairo_line_to(pen->cr, x2, y2);
    takt_set_color(pen->cr, pen->theme->line, 1);
    cairo_stroke(pen->cr);
}

void takt_pen_arrow(const TaktPen *pen, double x1, double y1, double x2, double y2)
{
    double length = hypot(x2 - x1, y2 - y1);
    double dx = ARROW_HEAD * (x2 - x1) / length, dy = ARROW_HEAD * (y2 - y1) / length;
    takt_pen_line(pen, x1, y1, x2 - dx, y2 - dy);
    cairo_move_to(pen->cr, x2, y2);
    cairo_line_to(pen->cr, x2 - dx - dy / 2, y2 - dy + dx / 2);
    cairo_line_to(pen->cr, x2 - dx + dy / 2, y2 - dy - dx / 2);
    cairo_fill(pen->cr);
}

void takt_pen_queue(const TaktPen *pen, cairo_rectangle_t area, guint places, double filled,
                    TaktColor fill)
{
    double cell = area.width / places, taken = fmin(filled, places) * cell;
    cairo_rectangle(pen->cr, area.x + area.width - taken, area.y, taken, area.height);
    takt_set_color(pen->cr, fill, 1);
    cairo_fill(pen->cr);
    for (guint i = 1; i < places; i++)
        takt_pen_line(pen, area.x + i * cell, area.y, area.x + i * cell, area.y + area.height);
    cairo_rectangle(pen->cr, area.x, area.y, area.width, area.height);
    takt_set_color(pen->cr, pen->theme->line, 1);
    cairo_stroke(pen->cr);
}

cairo_rectangle_t takt_pen_spot(const TaktPen *pen, const char *attribute, cairo_rectangle_t area)
{
    TaktSchematicSpot spot = {area, attribute};
    if (pen->spots)
        g_array_append_val(pen->spots, spot);
    return area;
}

char *takt_pen_quantity(const TaktPen *pen, double value, TaktUnit unit)
{
    return takt_value_text((TaktValue){value, NAN}, unit, pen->schematic->model->time_unit);
}

guint takt_schematic_n_results(const TaktSchematic *schematic)
{
    return !schematic->result ? 0 : schematic->simulated || schematic->awaits_simulation ? 2 : 1;
}

const TaktResult *takt_schematic_result(const TaktSchematic *schematic, guint index)
{
    return index ? schematic->simulated : schematic->result;
}

const char *takt_schematic_result_title(const TaktSchematic *schematic, guint index)
{
    const TaktResult *result = takt_schematic_result(schematic, index);
    return result ? _(result->method->label) : _("Simulation");
}

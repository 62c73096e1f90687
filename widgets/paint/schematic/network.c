/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/schematic/network.h"

#include "model/evaluated/network.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN TAKT_SCHEMATIC_MARGIN
#define LEFT 150.0 /* the room for the figures' names */
#define MIN_FABRIC_WIDTH 780.0
#define MIN_STAGE_WIDTH 66.0
#define FABRIC_TOP 108.0
#define FABRIC_HEIGHT 280.0
#define FIGURES_TOP (FABRIC_TOP + FABRIC_HEIGHT + 8)

#define MAX_LINES 64
#define MAX_PLACES 8

/* The wiring that is drawn: the network's own, or a smaller one of the same pattern. */
typedef struct {
    guint lines;
    guint radix;
    guint n_stages;
    cairo_rectangle_t area;
} Fabric;

static Fabric fabric_in(const TaktNetwork *network, guint max_lines, cairo_rectangle_t area)
{
    Fabric fabric = {.lines = network->size,
                     .radix = network->radix,
                     .n_stages = network->n_stages,
                     .area = area};
    if (network->size > max_lines) {
        fabric.lines = fabric.radix = MIN(network->radix, max_lines / 2);
        while (fabric.lines * fabric.radix <= max_lines / 2)
            fabric.lines *= fabric.radix;
    }
    return fabric;
}

static double fabric_width(const TaktNetwork *network)
{
    return fmax(MIN_FABRIC_WIDTH, network->n_stages * MIN_STAGE_WIDTH);
}

static double line_y(const Fabric *fabric, guint line)
{
    return fabric->area.y + (line + 0.5) * fabric->area.height / fabric->lines;
}

/* The column that a stage's switches stand in. */
static cairo_rectangle_t column_of(const Fabric *fabric, guint stage)
{
    double pitch = fabric->area.width / fabric->n_stages, width = fmin(0.3 * pitch, 48);
    return (cairo_rectangle_t){fabric->area.x + (stage + 0.5) * pitch - width / 2, fabric->area.y,
                               width, fabric->area.height};
}

/* Ahead of each stage a perfect shuffle turns the line's number left by one digit. */
static void paint_wires(const TaktPen *pen, const Fabric *fabric)
{
    guint n_switches = fabric->lines / fabric->radix;
    double from = fabric->area.x;
    for (guint stage = 0; stage <= fabric->n_stages; stage++) {
        cairo_rectangle_t column = column_of(fabric, stage);
        gboolean last = stage == fabric->n_stages;
        double to = last ? fabric->area.x + fabric->area.width : column.x,
               stub = fmin(0.1 * (to - from), 8);
        for (guint line = 0; line < fabric->lines; line++) {
            guint shuffled = last ? line : line % n_switches * fabric->radix + line / n_switches;
            cairo_move_to(pen->cr, from, line_y(fabric, line));
            cairo_line_to(pen->cr, from + stub, line_y(fabric, line));
            cairo_line_to(pen->cr, to - stub, line_y(fabric, shuffled));
            cairo_line_to(pen->cr, to, line_y(fabric, shuffled));
            takt_set_color(pen->cr, pen->theme->line,
                           pen->theme->high_contrast ? 1
                           : fabric->lines > 16      ? 0.35
                                                     : 0.7);
            cairo_stroke(pen->cr);
        }
        from = column.x + column.width;
    }
}

static void paint_switches(const TaktPen *pen, const Fabric *fabric, guint stage, TaktColor fill)
{
    cairo_rectangle_t column = takt_pen_spot(pen, "switch", column_of(fabric, stage));
    double reach = 0.3 * fabric->area.height / fabric->lines;
    for (guint first = 0; first < fabric->lines; first += fabric->radix) {
        double top = line_y(fabric, first) - reach,
               bottom = line_y(fabric, first + fabric->radix - 1) + reach;
        takt_pen_box(pen, (cairo_rectangle_t){column.x, top, column.width, bottom - top}, fill);
    }
}

/* The occupancy of the strongest colour: a full output, unless all stay far from that. */
static double top_of_scale(const TaktNetwork *network, const TaktResult *result)
{
    double most = 1;
    for (guint stage = 0; stage < network->n_stages; stage++)
        most = fmax(most, takt_stage_value(result, stage, "occupancy"));
    return fmin(network->buffer + 1.0, pow(10, floor(log10(most)) + 1));
}

static TaktColor shade(const TaktTheme *theme, double share)
{
    return takt_color_mix(theme->background, theme->series[1],
                          isnan(share) ? 0 : 0.08 + 0.92 * fmin(share, 1));
}

static void paint_scale(const TaktPen *pen, double top)
{
    cairo_rectangle_t bar = {MARGIN, FABRIC_TOP + FABRIC_HEIGHT - 126, 14, 120};
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, bar.y + bar.height, 0, bar.y);
    for (int end = 0; end <= 1; end++) {
        TaktColor color = shade(pen->theme, end);
        cairo_pattern_add_color_stop_rgb(gradient, end, color.red, color.green, color.blue);
    }
    cairo_rectangle(pen->cr, bar.x, bar.y, bar.width, bar.height);
    cairo_set_source(pen->cr, gradient);
    cairo_fill_preserve(pen->cr);
    cairo_pattern_destroy(gradient);
    takt_set_color(pen->cr, pen->theme->line, 1);
    cairo_stroke(pen->cr);
    takt_pen_write(pen, TAKT_PEN_SMALL, bar.x, bar.y - 14, 0, "%s", _("Packets at an output"));
    takt_pen_write(pen, TAKT_PEN_SMALL, bar.x + 20, bar.y + 4, 0, "%g", top);
    takt_pen_write(pen, TAKT_PEN_SMALL, bar.x + 20, bar.y + bar.height - 4, 0, "0");
}

static void paint_places(const TaktPen *pen, guint buffer, double middle, double y)
{
    guint drawn = MIN(buffer, MAX_PLACES);
    cairo_rectangle_t cells = {middle - 7 * drawn, y - 11, 14 * drawn, 22};
    takt_pen_arrow(pen, middle - 200, y, drawn ? cells.x : middle + 149, y);
    if (drawn) {
        takt_pen_queue(pen, takt_pen_spot(pen, "buffer", cells), drawn, 0, pen->theme->background);
        takt_pen_arrow(pen, cells.x + cells.width, y, middle + 149, y);
    }
    if (drawn < buffer) {
        cairo_rectangle_t rest = {cells.x + 28, cells.y, 56, cells.height};
        takt_pen_box(pen, rest, pen->theme->background);
        takt_pen_write_centered(pen, rest, pen->theme->background, "⋯");
    }
    takt_pen_spot(
        pen, "buffer",
        buffer == TAKT_UNBOUNDED
            ? takt_pen_write(pen, TAKT_PEN_PLAIN, middle, y + 26, 0.5, "%s", _("unbounded buffer"))
            : takt_pen_write(pen, TAKT_PEN_PLAIN, middle, y + 26, 0.5,
                             ngettext("%u waiting place", "%u waiting places", buffer), buffer));
}

static void paint_output(const TaktPen *pen, const TaktNetwork *network)
{
    double middle = LEFT + fabric_width(network) / 2, y = MARGIN + 16;
    g_autofree char *rate = takt_pen_quantity(pen, network->rate, TAKT_UNIT_RATE);
    g_autofree char *service = takt_pen_quantity(pen, network->service, TAKT_UNIT_TIME);
    takt_pen_write(pen, TAKT_PEN_BOLD, MARGIN, y, 0, "%s", _("Each switch output"));
    takt_pen_spot(pen, "rate",
                  takt_pen_write(pen, TAKT_PEN_PLAIN, middle - 180, y + 26, 0.5,
                                 _("%s offered at each port"), rate));
    paint_places(pen, network->buffer, middle, y);
    cairo_arc(pen->cr, middle + 162, y, 13, 0, 2 * G_PI);
    takt_set_color(pen->cr, pen->theme->line, 1);
    cairo_stroke(pen->cr);
    takt_pen_arrow(pen, middle + 175, y, middle + 230, y);
    takt_pen_spot(pen, "service", (cairo_rectangle_t){middle + 149, y - 13, 26, 26});
    takt_pen_spot(pen, "service",
                  takt_pen_write(pen, TAKT_PEN_PLAIN, middle + 162, y + 26, 0.5,
                                 _("service time %s"), service));
}

static void paint_facts(const TaktPen *pen, const TaktNetwork *network, const Fabric *fabric)
{
    double y = FABRIC_TOP - 14;
    takt_pen_write(pen, TAKT_PEN_BOLD, MARGIN, y, 0, "%s", _("Omega network"));
    takt_pen_spot(pen, "size",
                  takt_pen_write(pen, TAKT_PEN_PLAIN, MARGIN, y + 22, 0,
                                 ngettext("%u port", "%u ports", network->size), network->size));
    takt_pen_spot(pen, "switch",
                  takt_pen_write(pen, TAKT_PEN_PLAIN, MARGIN, y + 42, 0, _("%u × %u switches"),
                                 network->radix, network->radix));
    if (fabric->lines < network->size)
        takt_pen_write(pen, TAKT_PEN_SMALL, MARGIN, y + 62, 0,
                       ngettext("drawn with %u line", "drawn with %u lines", fabric->lines),
                       fabric->lines);
}

static void measure(const TaktSchematic *schematic, double *width, double *height)
{
    *width = LEFT + fabric_width(takt_model_network(schematic->model)) + MARGIN;
    *height = FIGURES_TOP + takt_network_figures_height(schematic) + MARGIN / 2;
}

static void paint(const TaktPen *pen)
{
    const TaktNetwork *network = takt_model_network(pen->schematic->model);
    const TaktResult *result = pen->schematic->result;
    Fabric fabric =
        fabric_in(network, MAX_LINES,
                  (cairo_rectangle_t){LEFT, FABRIC_TOP, fabric_width(network), FABRIC_HEIGHT});
    double top = top_of_scale(network, result);
    paint_output(pen, network);
    paint_facts(pen, network, &fabric);
    takt_pen_spot(pen, "size", fabric.area);
    paint_wires(pen, &fabric);
    for (guint stage = 0; stage < network->n_stages; stage++) {
        cairo_rectangle_t column = column_of(&fabric, stage);
        paint_switches(pen, &fabric, stage,
                       shade(pen->theme, takt_stage_value(result, stage, "occupancy") / top));
        takt_pen_write(pen, TAKT_PEN_DIM, column.x + column.width / 2, FABRIC_TOP - 14, 0.5,
                       _("Stage %u"), stage + 1);
    }
    if (result)
        paint_scale(pen, top);
    takt_network_figures_paint(pen, (cairo_rectangle_t){LEFT, FIGURES_TOP, fabric.area.width});
}

static void sketch(const TaktPen *pen, cairo_rectangle_t area)
{
    Fabric fabric = fabric_in(takt_model_network(pen->schematic->model), 16, area);
    paint_wires(pen, &fabric);
    for (guint stage = 0; stage < fabric.n_stages; stage++)
        paint_switches(pen, &fabric, stage,
                       takt_color_mix(pen->theme->background, pen->theme->accent, 0.6));
}

const TaktSchematicPainter takt_network_painter = {
    .measure = measure, .paint = paint, .sketch = sketch};

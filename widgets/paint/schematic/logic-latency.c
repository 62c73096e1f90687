/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of the latency as one stacked bar for each result, on a common scale. */
#include "widgets/paint/schematic/logic.h"

#include "solvers/core/method.h"

#include <glib/gi18n.h>
#include <math.h>

#define HEADING 26.0
#define BAR_PITCH 32.0
#define BAR_HEIGHT 24.0
#define LEGEND 32.0
#define NAME_WIDTH 96.0
#define TOTAL_WIDTH 150.0

/* The one that the formula lacks comes last, so that the others line up. */
static const char *const parts[] = {"logic_time", "swap_wait", "queue_wait", "slot_wait"};

static TaktColor part_color(const TaktTheme *theme, guint part)
{
    const TaktColor colors[] = {theme->working, theme->starved, theme->blocked, theme->series[1]};
    return colors[part];
}

double takt_logic_latency_height(const TaktSchematic *schematic)
{
    g_return_val_if_fail(schematic != NULL, 0);

    guint count = takt_schematic_n_results(schematic);
    return count ? HEADING + count * BAR_PITCH + LEGEND : 0;
}

static void paint_bar(const TaktPen *pen, const TaktResult *result, double x, double y,
                      double scale)
{
    const TaktEntry *total = result ? takt_result_find(result, "latency") : NULL;
    for (guint i = 0; total && i < G_N_ELEMENTS(parts); i++) {
        double value = takt_result_value(result, parts[i]);
        if (!(value > 0))
            continue;
        cairo_rectangle_t part = {x, y - BAR_HEIGHT / 2, value * scale, BAR_HEIGHT};
        g_autofree char *text = takt_pen_quantity(pen, value, TAKT_UNIT_NONE);
        takt_pen_box(pen, part, part_color(pen->theme, i));
        takt_pen_write_centered(pen, part, part_color(pen->theme, i), text);
        x += part.width;
    }
    g_autofree char *text =
        total ? takt_value_text(total->value, TAKT_UNIT_TIME, pen->schematic->model->time_unit)
              : NULL;
    takt_pen_write(pen, TAKT_PEN_PLAIN, x + 8, y, 0, "%s", text ? text : "…");
}

static void paint_legend(const TaktPen *pen, const TaktMethod *method, double x, double y)
{
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        const TaktMetric *metric = takt_method_metric(method, parts[i]);
        if (!metric)
            continue;
        g_autofree char *title = takt_metric_title(metric);
        takt_pen_box(pen, (cairo_rectangle_t){x, y - 5, 10, 10}, part_color(pen->theme, i));
        x += takt_pen_write(pen, TAKT_PEN_SMALL, x + 15, y, 0, "%s", title).width + 32;
    }
}

void takt_logic_latency_paint(const TaktPen *pen, cairo_rectangle_t area)
{
    g_return_if_fail(pen != NULL);

    const TaktSchematic *schematic = pen->schematic;
    guint count = takt_schematic_n_results(schematic);
    if (count == 0)
        return;
    const TaktResult *fullest = schematic->simulated ? schematic->simulated : schematic->result;
    double longest = fmax(takt_result_value(schematic->result, "latency"),
                          takt_result_value(fullest, "latency"));
    takt_pen_write(pen, TAKT_PEN_BOLD, area.x, area.y + 8, 0, "%s", _("Latency"));
    for (guint i = 0; i < count; i++) {
        double y = area.y + HEADING + BAR_HEIGHT / 2 + i * BAR_PITCH;
        takt_pen_write(pen, TAKT_PEN_DIM, area.x, y, 0, "%s",
                       takt_schematic_result_title(schematic, i));
        paint_bar(pen, takt_schematic_result(schematic, i), area.x + NAME_WIDTH, y,
                  (area.width - NAME_WIDTH - TOTAL_WIDTH) / longest);
    }
    paint_legend(pen, fullest->method, area.x + NAME_WIDTH,
                 area.y + HEADING + count * BAR_PITCH + 8);
}

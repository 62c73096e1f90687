/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/schematic/network.h"

#include "model/evaluated/network.h"
#include "solvers/methods.h"

#include <glib/gi18n.h>
#include <math.h>

#define ROW 18.0
#define HEADING 28.0

double takt_stage_value(const TaktResult *result, guint stage, const char *name)
{
    g_return_val_if_fail(name != NULL, 0);

    g_autofree char *path = g_strdup_printf("stages.%u.%s", stage + 1, name);
    return result ? takt_result_value(result, path) : NAN;
}

static const TaktMetric *metrics_of(const TaktSchematic *schematic, guint index)
{
    const TaktResult *result = takt_schematic_result(schematic, index);
    return (result ? result->method : takt_method_find(TAKT_KIND_NETWORK, "simulation", NULL))
        ->metrics;
}

double takt_network_figures_height(const TaktSchematic *schematic)
{
    g_return_val_if_fail(schematic != NULL, 0);

    double height = 0;
    for (guint i = 0; i < takt_schematic_n_results(schematic); i++) {
        height += HEADING;
        for (const TaktMetric *metric = metrics_of(schematic, i); metric->name; metric++)
            height += metric->group ? ROW : 0;
    }
    return height;
}

static void paint_row(const TaktPen *pen, const TaktResult *result, const TaktMetric *metric,
                      cairo_rectangle_t area)
{
    const TaktModel *model = pen->schematic->model;
    guint n_stages = takt_model_network(model)->n_stages;
    gboolean share = metric->unit == TAKT_UNIT_SHARE;
    g_autofree char *unit = takt_unit_text(metric->unit, model->time_unit);
    takt_pen_write(pen, TAKT_PEN_DIM, TAKT_SCHEMATIC_MARGIN, area.y, 0, *unit ? "%s (%s)" : "%s%s",
                   _(metric->label), unit);
    for (guint stage = 0; stage < n_stages; stage++) {
        double x = area.x + (stage + 0.5) * area.width / n_stages,
               value = takt_stage_value(result, stage, metric->name);
        if (isnan(value))
            takt_pen_write(pen, TAKT_PEN_DIM, x, area.y, 0.5, "…");
        else if (share)
            takt_pen_write(pen, TAKT_PEN_PLAIN, x, area.y, 0.5, "%.1f", 100 * value);
        else
            takt_pen_write(pen, TAKT_PEN_PLAIN, x, area.y, 0.5,
                           value >= 99.95 && value < 1e7 ? "%.0f" : "%#.3g", value);
    }
}

void takt_network_figures_paint(const TaktPen *pen, cairo_rectangle_t area)
{
    g_return_if_fail(pen != NULL);

    area.y -= ROW / 2;
    for (guint i = 0; i < takt_schematic_n_results(pen->schematic); i++) {
        area.y += HEADING;
        cairo_rectangle_t title =
            takt_pen_write(pen, TAKT_PEN_BOLD, TAKT_SCHEMATIC_MARGIN, area.y, 0, "%s",
                           takt_schematic_result_title(pen->schematic, i));
        cairo_move_to(pen->cr, title.x + title.width + 8, area.y);
        cairo_line_to(pen->cr, area.x + area.width, area.y);
        takt_set_color(pen->cr, pen->theme->grid, 1);
        cairo_stroke(pen->cr);
        for (const TaktMetric *metric = metrics_of(pen->schematic, i); metric->name; metric++)
            if (metric->group) {
                area.y += ROW;
                paint_row(pen, takt_schematic_result(pen->schematic, i), metric, area);
            }
    }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where links meet a station, in the signs of an activity diagram: a bar for a fork or a join, a
 * diamond for a split or a merge, and a ringed dot where items leave the pipeline. */
#include "widgets/paint/diagram/paint.h"

#include "widgets/paint/diagram/junctions.h"

#include <glib/gi18n.h>

#define BAR_WIDTH 5.0
#define BAR_HEIGHT 30.0
#define EXIT_RADIUS 5.0

static void paint_junction(const TaktBrush *brush, const TaktNode *node, gboolean outlet)
{
    cairo_t *cr = brush->cr;
    TaktJunction junction = outlet ? node->outlet : node->inlet;
    TaktPoint middle = takt_node_diamond(node, outlet);
    if (junction == TAKT_JUNCTION_ALL) {
        cairo_rectangle(cr, node->at.x + (outlet ? TAKT_STATION_WIDTH : 0) - BAR_WIDTH / 2,
                        middle.y - BAR_HEIGHT / 2, BAR_WIDTH, BAR_HEIGHT);
        takt_set_color(cr, brush->theme->text, 1);
        cairo_fill(cr);
    } else if (junction == TAKT_JUNCTION_ONE) {
        for (int i = 0; i < 4; i++)
            cairo_line_to(cr, middle.x + TAKT_DIAMOND_RADIUS * cos(i * G_PI_2),
                          middle.y + TAKT_DIAMOND_RADIUS * sin(i * G_PI_2));
        cairo_close_path(cr);
        takt_diagram_fill_outlined(brush, brush->theme->background, brush->theme->text, 1.5);
    }
}

static void paint_exit(const TaktBrush *brush, const TaktNode *node)
{
    cairo_t *cr = brush->cr;
    TaktBounds box = takt_node_exit_bounds(node);
    TaktPoint diamond = takt_node_diamond(node, TRUE);
    TaktPoint end = {takt_bounds_middle(box).x, box.top + EXIT_RADIUS};
    takt_set_color(cr, brush->theme->line, 1);
    cairo_set_line_width(cr, 1.5);
    cairo_move_to(cr, diamond.x, diamond.y);
    cairo_curve_to(cr, diamond.x, end.y, diamond.x, end.y, end.x, end.y);
    cairo_stroke(cr);
    cairo_arc(cr, end.x, end.y, EXIT_RADIUS, 0, 2 * G_PI);
    takt_diagram_fill_outlined(brush, brush->theme->background, brush->theme->text, 1);
    cairo_arc(cr, end.x, end.y, EXIT_RADIUS - 2, 0, 2 * G_PI);
    cairo_fill(cr);
    if (brush->detail != TAKT_DETAIL_FULL)
        return;
    g_autofree char *share = takt_percent_text(node->exit_chance);
    /* Translators: the share of items that are finished here; there is room for about ten letters.
     */
    g_autofree char *text = g_strdup_printf(_("%s leave"), share);
    takt_diagram_paint_note(brush, text, brush->theme->text, (TaktPoint){end.x, box.bottom - 5});
}

void takt_diagram_paint_junctions(const TaktBrush *brush, const TaktNode *node)
{
    if (node->exit_chance > 0)
        paint_exit(brush, node);
    paint_junction(brush, node, FALSE);
    paint_junction(brush, node, TRUE);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/schematic/schematic.h"

#include "widgets/paint/schematic/logic.h"
#include "widgets/paint/schematic/network.h"

gboolean takt_schematic_suits(TaktKind kind)
{
    return kind == TAKT_KIND_NETWORK || kind == TAKT_KIND_SHARED_LOGIC;
}

static const TaktSchematicPainter *painter_of(const TaktModel *model)
{
    return model->kind == TAKT_KIND_NETWORK ? &takt_network_painter : &takt_logic_painter;
}

void takt_schematic_measure(const TaktSchematic *schematic, double *width, double *height)
{
    g_return_if_fail(schematic != NULL);
    g_return_if_fail(width != NULL);
    g_return_if_fail(height != NULL);

    painter_of(schematic->model)->measure(schematic, width, height);
}

void takt_schematic_paint(const TaktSchematic *schematic, cairo_t *cr, const TaktTheme *theme,
                          GArray *spots)
{
    g_return_if_fail(schematic != NULL);
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);

    g_auto(TaktPen) pen = takt_pen_begin(schematic, cr, theme, spots);
    painter_of(schematic->model)->paint(&pen);
}

void takt_schematic_sketch(const TaktModel *model, cairo_t *cr, const TaktTheme *theme,
                           cairo_rectangle_t area)
{
    g_return_if_fail(model != NULL);
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);

    const TaktSchematic bare = {.model = model};
    g_auto(TaktPen) pen = takt_pen_begin(&bare, cr, theme, NULL);
    pen.mute = TRUE;
    painter_of(model)->sketch(&pen, area);
}

static void paint_on_paper(cairo_t *cr, double width, double height, gpointer schematic)
{
    const TaktTheme *theme = takt_theme_get(FALSE, FALSE);
    takt_set_color(cr, theme->background, 1);
    cairo_paint(cr);
    takt_schematic_paint(schematic, cr, theme, NULL);
}

TaktPicture takt_schematic_picture(const TaktSchematic *schematic)
{
    g_return_val_if_fail(schematic != NULL, (TaktPicture){0});

    TaktPicture picture = {.paint = paint_on_paper, .data = (gpointer)schematic};
    takt_schematic_measure(schematic, &picture.width, &picture.height);
    return picture;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/label.h"

#include <math.h>
#include <string.h>

#define PADDING 8.0
#define OFFSET 14.0

PangoLayout *takt_label_layout_new(double size)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    PangoLayout *layout = takt_text_layout_new(cr, size, FALSE);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return layout;
}

static void limit(PangoLayout *layout, double width, PangoEllipsizeMode mode)
{
    pango_layout_set_width(layout, width < 0 ? -1 : pango_units_from_double(width));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(layout, mode);
}

void takt_label_wrap(PangoLayout *layout, double width)
{
    g_return_if_fail(layout != NULL);

    limit(layout, width, PANGO_ELLIPSIZE_NONE);
}

void takt_label_shorten(PangoLayout *layout, double width)
{
    g_return_if_fail(layout != NULL);

    limit(layout, width, PANGO_ELLIPSIZE_MIDDLE);
}

void takt_label_draw_turned(cairo_t *cr, PangoLayout *layout, const char *text, double x, double y,
                            double angle, double x_align, double y_align)
{
    g_return_if_fail(cr != NULL);
    g_return_if_fail(layout != NULL);

    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_rotate(cr, -angle);
    takt_text_draw(cr, layout, text, 0, 0, x_align, y_align);
    cairo_restore(cr);
}

/* Where a box of `size` starts: after `at` if it fits there, else before. */
static double place_box(double at, double size, double room)
{
    return round(fmax(2, at + OFFSET + size < room ? at + OFFSET : at - OFFSET - size)) + 0.5;
}

void takt_label_draw_readout(cairo_t *cr, const TaktTheme *theme, const char *text, double x,
                             double y, double width, double height)
{
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);
    g_return_if_fail(text != NULL);

    g_autoptr(PangoLayout) layout = takt_text_layout_new(cr, TAKT_LABEL_LARGE, FALSE);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);
    bold->end_index = strcspn(text, "\n");
    pango_attr_list_insert(attributes, bold);
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_single_paragraph_mode(layout, FALSE);
    takt_label_wrap(layout, 340);

    double box_width, box_height;
    takt_text_measure(layout, text, &box_width, &box_height);
    box_width = ceil(box_width) + 2 * PADDING;
    box_height = ceil(box_height) + 2 * PADDING;
    double left = place_box(x, box_width, width);
    double top = place_box(y, box_height, height);
    cairo_rectangle(cr, left, top, box_width, box_height);
    takt_set_color(cr, theme->background, 0.96);
    cairo_fill_preserve(cr);
    takt_set_color(cr, theme->line, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    takt_set_color(cr, theme->text, 1);
    takt_text_draw(cr, layout, text, left + PADDING, top + PADDING, 0, 0);
}

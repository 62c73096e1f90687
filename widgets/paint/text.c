/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/text.h"

PangoLayout *takt_text_layout_new(cairo_t *cr, double size, gboolean bold)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoContext *context = pango_layout_get_context(layout);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);

    PangoFontDescription *font = pango_font_description_from_string("Cantarell, Sans");
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    return layout;
}

void takt_text_measure(PangoLayout *layout, const char *text, double *width, double *height)
{
    PangoRectangle extent;
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_extents(layout, NULL, &extent);
    if (width)
        *width = pango_units_to_double(extent.width);
    if (height)
        *height = pango_units_to_double(extent.height);
}

void takt_text_draw(cairo_t *cr, PangoLayout *layout, const char *text, double x, double y,
                    double x_align, double y_align)
{
    double width, height;
    takt_text_measure(layout, text, &width, &height);
    cairo_move_to(cr, x - width * x_align, y - height * y_align);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Single lines of text on a cairo surface. */
#pragma once

#include <pango/pangocairo.h>

/* A layout in the interface font, `size` units high, that measures the same at every zoom and on
 * every kind of surface. Reuse it for many texts. */
PangoLayout *takt_text_layout_new(cairo_t *cr, double size, gboolean bold);

/* Sets the layout's text and measures it. Either output may be NULL. */
void takt_text_measure(PangoLayout *layout, const char *text, double *width, double *height);

/* Draws in the current colour. An alignment of 0 puts the left or top edge at x or y, 0.5 the
 * middle, and 1 the far edge. */
void takt_text_draw(cairo_t *cr, PangoLayout *layout, const char *text, double x, double y,
                    double x_align, double y_align);

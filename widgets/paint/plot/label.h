/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text of plots and timelines. */
#pragma once

#include "widgets/paint/text.h"
#include "widgets/paint/theme.h"

#define TAKT_LABEL_SMALL 12.0 /* ticks and legends */
#define TAKT_LABEL_LARGE 13.0 /* the titles of axes */

/* A layout for measuring before there is anything to draw on. */
PangoLayout *takt_label_layout_new(double size);

/* Makes the layout break, or shorten, text wider than `width`. A negative width ends that. */
void takt_label_wrap(PangoLayout *layout, double width);
void takt_label_shorten(PangoLayout *layout, double width);

/* takt_text_draw(), turned anticlockwise about (x, y) by `angle` radians. */
void takt_label_draw_turned(cairo_t *cr, PangoLayout *layout, const char *text, double x, double y,
                            double angle, double x_align, double y_align);

/* A box with some lines of text, the first bold, beside (x, y) and within `width` × `height`. */
void takt_label_draw_readout(cairo_t *cr, const TaktTheme *theme, const char *text, double x,
                             double y, double width, double height);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws a plot, on the screen or as a picture. */
#pragma once

#include "widgets/paint/picture.h"
#include "widgets/paint/plot/frame.h"

/* Paints the background too. */
void takt_frame_paint(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme);

typedef struct {
    const TaktPlot *plot;
    const TaktZoom *zoom; /* or NULL */
} TaktFigure;

/* The figure in the size and colours for a paper. It must outlive the picture. */
TaktPicture takt_figure_picture(TaktFigure *figure);

/* As PNG, SVG or PDF, by the ending of `path`. */
gboolean takt_plot_save(const TaktPlot *plot, const char *path, GError **error);

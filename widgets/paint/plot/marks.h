/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a series looks: its colour, dashes, marker and bars. Shared by the plot and its legend. */
#pragma once

#include "widgets/paint/plot/plot.h"
#include "widgets/paint/theme.h"

TaktColor takt_series_color(const TaktSeries *series, const TaktTheme *theme);

/* Strokes the current path as the series' line. */
void takt_mark_stroke(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme);

/* Fills the current path as one of its bars. */
void takt_mark_fill(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme);

void takt_mark_point(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme, double x,
                     double y);

/* The cross that stands for a missing result. */
void takt_mark_gap(cairo_t *cr, TaktColor color, double x, double y);

/* An asterisk that shows on any ground. */
void takt_mark_star(cairo_t *cr, const TaktTheme *theme, double x, double y);

/* A heat map's colour for a share from 0 to 1; lighter is more. */
TaktColor takt_heat_color(double share);

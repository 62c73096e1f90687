/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws what lies between a plot's axes. */
#pragma once

#include "widgets/paint/plot/spot.h"

void takt_series_paint_all(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme);

/* A ring around a point, or an outline around a bar or cell. */
void takt_series_paint_ring(const TaktFrame *frame, cairo_t *cr, const TaktTheme *theme,
                            TaktPlotHit hit);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What chart.c and chart-input.c share. */
#pragma once

#include "widgets/chart/chart.h"
#include "widgets/paint/plot/spot.h"

struct _TaktChart {
    GtkWidget parent_instance;
    TaktPlot *plot;
    TaktFrame *frame; /* NULL until it is needed */
    gboolean zoomed;
    TaktZoom zoom;
    gboolean has_hit; /* the point that is read out */
    TaktPlotHit hit;
    gboolean hovered;
    double pointer_x;
    double pointer_y;
    enum {
        TAKT_CHART_IDLE,
        TAKT_CHART_PRESSED,
        TAKT_CHART_BOXING,
        TAKT_CHART_PANNING
    } drag;
    cairo_rectangle_t box; /* from the press to the pointer; its sides may be negative */
};

void takt_chart_add_input(TaktChart *self);

/* Makes the part of the present layout in `box` fill the axes. */
void takt_chart_zoom_to(TaktChart *self, cairo_rectangle_t box);

void takt_chart_toggle(TaktChart *self, const TaktSeries *listed);
void takt_chart_read_out(TaktChart *self, const TaktPlotHit *hit);
void takt_chart_read_out_at_pointer(TaktChart *self);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the points of a plot lie in its frame, and which of them is under the pointer. */
#pragma once

#include "widgets/paint/plot/frame.h"

/* What the points of one series share. */
typedef struct {
    const TaktFrame *frame;
    const TaktSeries *series;
    guint row;        /* the series' number */
    double bar_start; /* from a point's x, in slots */
    double bar_width;
} TaktPlacer;

typedef struct {
    double x;
    double y;
    cairo_rectangle_t box; /* a bar, bin or cell; empty for the other styles */
} TaktSpot;

typedef struct {
    guint series;
    guint point;
} TaktPlotHit;

TaktPlacer takt_placer_for(const TaktFrame *frame, guint series);

/* FALSE for a point that has no place, such as 0 on a logarithmic axis. A gap has one. */
gboolean takt_placer_locate(const TaktPlacer *placer, guint index, TaktSpot *spot);

/* The bar or cell at (x, y), or the nearest point close to it. */
gboolean takt_frame_pick(const TaktFrame *frame, double x, double y, TaktPlotHit *hit);
gboolean takt_frame_contains(const TaktFrame *frame, double x, double y);

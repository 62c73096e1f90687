/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A plot laid out at one size: where its axes, ticks, legend and points lie. */
#pragma once

#include "widgets/paint/plot/legend.h"
#include "widgets/paint/plot/scale.h"

#define TAKT_PLOT_TICK_LENGTH 4.0
#define TAKT_PLOT_MARGIN 10.0
#define TAKT_PLOT_LABEL_WIDTH 130.0 /* longer names of categories and rows are shortened */
#define TAKT_PLOT_KEY_WIDTH 14.0    /* of a heat map's colour key */

/* The values to show. In a heat map, y counts rows. */
typedef struct {
    double x_low;
    double x_high;
    double y_low;
    double y_high;
} TaktZoom;

typedef struct {
    const TaktPlot *plot;
    double width;
    double height;
    cairo_rectangle_t area; /* between the axes */
    TaktScale x;
    TaktScale y;
    GArray *x_ticks; /* of TaktTick; without text for categories and rows */
    GArray *y_ticks;
    gboolean slanted; /* the names of the categories would not fit side by side */
    double x_title_top;
    double footnote_top;
    TaktLegend *legend; /* NULL in a heat map */
    TaktScale heat;     /* a heat map's values along its colour key */
    GArray *heat_ticks;
} TaktFrame;

/* `plot` must outlive the frame. A NULL `zoom` shows all series that are not hidden. */
TaktFrame *takt_frame_new(const TaktPlot *plot, double width, double height, const TaktZoom *zoom);
void takt_frame_free(TaktFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktFrame, takt_frame_free)

/* The text at a tick. */
const char *takt_frame_x_label(const TaktFrame *frame, const TaktTick *tick);
const char *takt_frame_y_label(const TaktFrame *frame, const TaktTick *tick);

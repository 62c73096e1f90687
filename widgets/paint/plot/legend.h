/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The column beside a plot that names its series. */
#pragma once

#include "widgets/paint/plot/label.h"
#include "widgets/paint/plot/plot.h"

typedef struct {
    const TaktSeries *series; /* the first with this label; NULL for a remark */
    char *text;
    gboolean gap; /* explains the mark of a missing result */
    double top;   /* within the box */
    double height;
} TaktLegendEntry;

typedef struct {
    cairo_rectangle_t box; /* at the origin until its owner moves it */
    const char *title;
    GArray *entries; /* of TaktLegendEntry */
} TaktLegend;

/* The entries that do not fit are counted in a last one. */
TaktLegend *takt_legend_new(const TaktPlot *plot, double max_width, double max_height);
void takt_legend_free(TaktLegend *legend);

void takt_legend_paint(const TaktLegend *legend, cairo_t *cr, const TaktTheme *theme);

/* The series whose entry lies at (x, y), or NULL. */
const TaktSeries *takt_legend_pick(const TaktLegend *legend, double x, double y);

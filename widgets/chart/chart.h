/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shows one plot. Hovering, or the arrow keys, read a point out. Dragging a box, Ctrl+wheel, a
 * pinch or + and − zoom; the middle button or Shift pans; a double click or 0 resets. A click on
 * the legend, or 1 to 9, hides and shows a series.
 *
 * Properties: zoomed (gboolean, read only)
 * Signals: point-activated (guint series, guint point)   by a click or Enter */
#pragma once

#include "widgets/paint/plot/plot-paint.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_CHART (takt_chart_get_type())
G_DECLARE_FINAL_TYPE(TaktChart, takt_chart, TAKT, CHART, GtkWidget)

GtkWidget *takt_chart_new(void);

/* Takes a reference, and sets the series' `hidden` flags from then on. The zoom and the hidden
 * series carry over to a plot with the same axes. `plot` may be NULL. Setting the same plot again
 * shows changes made to it. */
void takt_chart_set_plot(TaktChart *self, TaktPlot *plot);
TaktPlot *takt_chart_get_plot(TaktChart *self);

void takt_chart_reset_zoom(TaktChart *self);

/* What is in sight, for an export. Valid until the chart changes. */
TaktFigure takt_chart_get_figure(TaktChart *self);

/* The same as a picture; NULL without an error if there is no plot. */
GBytes *takt_chart_render(TaktChart *self, TaktPictureFormat format, GError **error);

/* The layout at the present size, or NULL without a plot. Valid until the chart changes. */
const TaktFrame *takt_chart_get_frame(TaktChart *self);

/* The text of the readout, or NULL if there is none. */
char *takt_chart_get_readout(TaktChart *self);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plots that go with the advice. */
#pragma once

#include "solvers/advice/buffers.h"
#include "widgets/paint/plot/plot.h"

/* Series 0 is the curve, with a ring round its point `marked`; series 1 is the present plan. */
TaktPlot *takt_buffers_plot(const TaktBuffers *buffers, guint marked);

/* The latency histogram, with its percentiles marked. NULL if the result has none. */
TaktPlot *takt_latency_plot(const TaktResult *result, const char *time_unit);

/* That plot's bins, as from,to,share. */
char *takt_latency_plot_csv(const TaktPlot *plot);

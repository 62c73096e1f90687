/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A switching network: one output in detail, the stages with their wiring, and their figures. */
#pragma once

#include "widgets/paint/schematic/pen.h"

extern const TaktSchematicPainter takt_network_painter;

/* The figure `name` of a stage, counted from 0; NAN without a result. */
double takt_stage_value(const TaktResult *result, guint stage, const char *name);

/* A table for each result, with its columns under the stages, which fill `area` across. */
double takt_network_figures_height(const TaktSchematic *schematic);
void takt_network_figures_paint(const TaktPen *pen, cairo_rectangle_t area);

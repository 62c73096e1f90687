/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shared logic: the hardware, one round of its schedule, and the parts of the latency. */
#pragma once

#include "widgets/paint/schematic/pen.h"

extern const TaktSchematicPainter takt_logic_painter;

/* The colour of the streams that are in the pipeline together, by the group's number from 0. */
TaktColor takt_logic_group_color(const TaktTheme *theme, guint group);

#define TAKT_LOGIC_SCHEDULE_HEIGHT 92.0
void takt_logic_schedule_paint(const TaktPen *pen, cairo_rectangle_t area);

double takt_logic_latency_height(const TaktSchematic *schematic);
void takt_logic_latency_paint(const TaktPen *pen, cairo_rectangle_t area);

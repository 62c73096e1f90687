/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Maps a range of values to positions, and finds round ticks for it. */
#pragma once

#include <glib.h>

typedef struct {
    double low; /* below `high`; above 0 if `log` */
    double high;
    gboolean log;
    double from; /* the position of `low` */
    double to;
} TaktScale;

typedef struct {
    double value;
    char text[48]; /* in the user's locale; empty for a minor tick */
} TaktTick;

/* Far outside the range the position is clamped to what cairo can draw. On a logarithmic scale,
 * values up to 0 lie far below it. */
double takt_scale_place(const TaktScale *scale, double value);
double takt_scale_value(const TaktScale *scale, double position);
gboolean takt_scale_contains(const TaktScale *scale, double value);

/* Sets the range to hold `least` to `greatest`, with `margin` of their distance on either side.
 * Any two numbers give a proper range, also equal ones and none (least > greatest). */
void takt_scale_fit(TaktScale *scale, double least, double greatest, double margin);

/* Widens a linear range to the next ticks, where those are near. */
void takt_scale_round_out(TaktScale *scale, double spacing, gboolean whole);

/* TaktTicks at 1, 2 or 5 times a power of ten, labelled about `spacing` or more apart. */
GArray *takt_scale_ticks(const TaktScale *scale, double spacing, gboolean whole);

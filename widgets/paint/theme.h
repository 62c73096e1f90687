/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The colours that painters use. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct {
    double red;
    double green;
    double blue;
} TaktColor;

#define TAKT_N_SERIES_COLORS 8

typedef struct {
    gboolean dark;
    gboolean high_contrast;
    TaktColor background;
    TaktColor text;
    TaktColor dim_text;
    TaktColor line; /* axes, links, outlines */
    TaktColor grid;
    TaktColor accent;
    TaktColor error;
    TaktColor working;
    TaktColor blocked;
    TaktColor starved;
    TaktColor series[TAKT_N_SERIES_COLORS]; /* told apart with any colour vision */
} TaktTheme;

/* The light theme of normal contrast is also the one for paper. */
const TaktTheme *takt_theme_get(gboolean dark, gboolean high_contrast);

/* `a` at share 0, `b` at share 1. */
TaktColor takt_color_mix(TaktColor a, TaktColor b, double share);
void takt_set_color(cairo_t *cr, TaktColor color, double alpha);

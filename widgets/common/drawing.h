/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For widgets that paint themselves: the colours, the focus ring, and pointer and key input. */
#pragma once

#include "widgets/paint/theme.h"

#include <adwaita.h>

/* The painters' colours for the desktop's present style. */
const TaktTheme *takt_drawing_theme(void);

/* Lets a widget that paints itself take the keyboard, and redraws it when the focus or the style
 * changes. */
void takt_drawing_prepare(GtkWidget *widget);

/* Outlines such a widget if the keyboard brought the focus to it. */
void takt_drawing_paint_focus(GtkWidget *widget, cairo_t *cr);

/* Handlers of the controllers' signals of these names, each with the widget as first argument. */
typedef struct {
    GCallback motion; /* also on entering */
    GCallback leave;
    GCallback drag_begin; /* with any button */
    GCallback drag_update;
    GCallback drag_end;
    GCallback scroll;
    GCallback key_pressed;
    GCallback pinch; /* (widget, double factor, double x, double y), for each step of a pinch */
} TaktDrawingInput;

void takt_drawing_add_input(gpointer widget, const TaktDrawingInput *input);

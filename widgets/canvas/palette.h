/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kinds of station, as buttons to click or to drag onto a canvas. */
#pragma once

#include "widgets/canvas/canvas.h"

/* The canvas must last as long as the palette, and an ancestor must offer its actions. */
GtkWidget *takt_palette_new(TaktCanvas *canvas);

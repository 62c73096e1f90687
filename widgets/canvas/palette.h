/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kinds of station, as buttons to click or to drag onto a canvas. */
#pragma once

#include "widgets/canvas/canvas.h"

#define TAKT_TYPE_PALETTE (takt_palette_get_type())
G_DECLARE_FINAL_TYPE(TaktPalette, takt_palette, TAKT, PALETTE, GtkBox)

/* Call it once. The canvas must last as long as the palette, and an ancestor must offer its
 * actions. */
void takt_palette_set_canvas(TaktPalette *self, TaktCanvas *canvas);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dragging the view: the point that was grabbed stays under the pointer. */
#include "widgets/canvas/canvas-private.h"

static void bring_to(TaktCanvas *canvas, const TaktPoint *grabbed, TaktPoint pixel)
{
    TaktPoint now = takt_canvas_to_widget(canvas, *grabbed);
    takt_canvas_scroll_by(canvas, now.x - pixel.x, now.y - pixel.y);
}

static void update_pan(TaktCanvas *canvas, gpointer grabbed)
{
    bring_to(canvas, grabbed, canvas->pointer);
}

static void cancel_pan(TaktCanvas *canvas, gpointer grabbed)
{
    bring_to(canvas, grabbed, canvas->press.pixel);
}

void takt_canvas_begin_pan(TaktCanvas *self)
{
    static const TaktTool tool = {
        .update = update_pan, .cancel = cancel_pan, .free = g_free, .cursor = "grabbing"};
    takt_canvas_begin_tool(self, &tool, g_memdup2(&self->press.point, sizeof(TaktPoint)));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The grid, and the guides that line a dragged station up with the others in sight. */
#include "widgets/canvas/canvas-private.h"

#define GUIDE_REACH 7.0 /* pixels */

TaktPoint takt_snap_to_grid(TaktPoint point)
{
    /* Adding 0 turns -0 into 0. */
    return (TaktPoint){TAKT_GRID * round(point.x / TAKT_GRID) + 0,
                       TAKT_GRID * round(point.y / TAKT_GRID) + 0};
}

TaktSnap takt_canvas_snap(TaktCanvas *self, TaktPoint at, gboolean moving)
{
    if (self->modifiers & GDK_CONTROL_MASK)
        return (TaktSnap){{round(at.x) + 0, round(at.y) + 0}};

    const TaktScene *scene = takt_canvas_scene(self);
    TaktBounds visible = takt_canvas_visible(self);
    TaktSnap snap = {takt_snap_to_grid(at)};
    double reach = fmax(GUIDE_REACH / self->zoom, TAKT_GRID / 2);
    TaktPoint nearest = {reach, reach};
    for (const TaktNode *node = scene->nodes; node < scene->nodes + scene->n_nodes; node++) {
        if (!takt_bounds_meet(takt_station_bounds(node->at), visible) ||
            (moving && takt_selection_contains(self->selection, node->element)))
            continue;
        if (fabs(node->at.x - at.x) <= nearest.x) {
            nearest.x = fabs(node->at.x - at.x);
            snap.at.x = node->at.x;
            snap.aligned[GTK_ORIENTATION_VERTICAL] = TRUE;
        }
        if (fabs(node->at.y - at.y) <= nearest.y) {
            nearest.y = fabs(node->at.y - at.y);
            snap.at.y = node->at.y;
            snap.aligned[GTK_ORIENTATION_HORIZONTAL] = TRUE;
        }
    }
    return snap;
}

/* Along the top and the left of the station, where they cross no text. */
void takt_canvas_paint_guides(TaktCanvas *self, const TaktBrush *brush, TaktSnap snap)
{
    TaktBounds visible = takt_canvas_visible(self);
    double pixel = 1 / brush->zoom;
    if (snap.aligned[GTK_ORIENTATION_HORIZONTAL])
        cairo_rectangle(brush->cr, visible.left, snap.at.y, visible.right - visible.left, pixel);
    if (snap.aligned[GTK_ORIENTATION_VERTICAL])
        cairo_rectangle(brush->cr, snap.at.x, visible.top, pixel, visible.bottom - visible.top);
    takt_set_color(brush->cr, brush->theme->accent, brush->theme->high_contrast ? 1 : 0.6);
    cairo_fill(brush->cr);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The chart's pointer and key handling. */
#include "widgets/chart/chart-private.h"

#include "widgets/common/drawing.h"

#include <math.h>

/* A shorter drag is a click. */
#define DRAG_DISTANCE 6.0

#define ZOOM_STEP 1.25

static void zoom_about(TaktChart *self, double factor, double x, double y)
{
    cairo_rectangle_t area = takt_chart_get_frame(self)->area;
    takt_chart_zoom_to(self,
                       (cairo_rectangle_t){x - (x - area.x) / factor, y - (y - area.y) / factor,
                                           area.width / factor, area.height / factor});
}

static void on_motion(TaktChart *self, double x, double y)
{
    if (self->hovered && x == self->pointer_x && y == self->pointer_y)
        return;
    self->hovered = TRUE;
    self->pointer_x = x;
    self->pointer_y = y;
    takt_chart_read_out_at_pointer(self);
    gboolean on_legend = self->plot && takt_legend_pick(takt_chart_get_frame(self)->legend, x, y);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), on_legend ? "pointer" : NULL);
}

static void on_leave(TaktChart *self)
{
    self->hovered = FALSE;
    takt_chart_read_out(self, NULL);
}

static void activate(TaktChart *self, TaktPlotHit hit)
{
    g_signal_emit_by_name(self, "point-activated", hit.series, hit.point);
}

static void on_press(TaktChart *self, int count, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!self->plot)
        return;
    const TaktSeries *listed = takt_legend_pick(takt_chart_get_frame(self)->legend, x, y);
    if (listed)
        takt_chart_toggle(self, listed);
    else if (count == 2)
        takt_chart_reset_zoom(self);
}

static void on_drag_begin(TaktChart *self, double x, double y, GtkGestureSingle *gesture)
{
    guint button = gtk_gesture_single_get_current_button(gesture);
    GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    self->box = (cairo_rectangle_t){x, y};
    if (!self->plot || !takt_frame_contains(takt_chart_get_frame(self), x, y) ||
        button == GDK_BUTTON_SECONDARY)
        self->drag = TAKT_CHART_IDLE;
    else if (button == GDK_BUTTON_MIDDLE || (held & GDK_SHIFT_MASK))
        self->drag = TAKT_CHART_PANNING;
    else
        self->drag = TAKT_CHART_PRESSED;
}

static void on_drag_update(TaktChart *self, double dx, double dy)
{
    if (self->drag == TAKT_CHART_IDLE)
        return;
    cairo_rectangle_t area = takt_chart_get_frame(self)->area;
    if (self->drag == TAKT_CHART_PANNING) {
        area.x -= dx - self->box.width;
        area.y -= dy - self->box.height;
        takt_chart_zoom_to(self, area);
    } else {
        if (hypot(dx, dy) > DRAG_DISTANCE)
            self->drag = TAKT_CHART_BOXING;
        dx = CLAMP(self->box.x + dx, area.x, area.x + area.width) - self->box.x;
        dy = CLAMP(self->box.y + dy, area.y, area.y + area.height) - self->box.y;
    }
    self->box.width = dx;
    self->box.height = dy;
    takt_chart_read_out_at_pointer(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* A box that is only a line zooms along that line alone. */
static void zoom_to_box(TaktChart *self)
{
    const cairo_rectangle_t *box = &self->box;
    cairo_rectangle_t part = takt_chart_get_frame(self)->area;
    if (fabs(box->width) > DRAG_DISTANCE) {
        part.x = fmin(box->x, box->x + box->width);
        part.width = fabs(box->width);
    }
    if (fabs(box->height) > DRAG_DISTANCE) {
        part.y = fmin(box->y, box->y + box->height);
        part.height = fabs(box->height);
    }
    takt_chart_zoom_to(self, part);
}

static void on_drag_end(TaktChart *self)
{
    TaktPlotHit hit;
    gboolean clicked = self->drag == TAKT_CHART_PRESSED &&
                       takt_frame_pick(takt_chart_get_frame(self), self->box.x, self->box.y, &hit);
    if (self->drag == TAKT_CHART_BOXING)
        zoom_to_box(self);
    self->drag = TAKT_CHART_IDLE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (clicked)
        activate(self, hit);
}

static gboolean on_scroll(TaktChart *self, double dx, double dy, GtkEventController *controller)
{
    if (!self->plot ||
        !(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
        return FALSE;
    if (gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) ==
        GDK_SCROLL_UNIT_SURFACE)
        dy /= 30;
    zoom_about(self, pow(ZOOM_STEP, -dy), self->pointer_x, self->pointer_y);
    takt_chart_read_out_at_pointer(self);
    return TRUE;
}

static void on_pinch(TaktChart *self, double factor, double x, double y)
{
    self->drag = TAKT_CHART_IDLE;
    if (self->plot)
        zoom_about(self, factor, x, y);
}

/* Moves the readout along its series, or to the next series that is in sight. */
static void step_readout(TaktChart *self, int points, int series)
{
    guint count = self->plot->series->len;
    TaktPlotHit hit = self->has_hit ? self->hit : (TaktPlotHit){0, 0};
    if (!self->has_hit)
        points = series = 0;
    for (guint tries = 0; tries < count; tries++) {
        hit.series = (hit.series + count + series) % count;
        const TaktSeries *next = self->plot->series->pdata[hit.series];
        if (takt_series_is_shown(next) && next->points->len > 0) {
            hit.point = CLAMP((int)hit.point + points, 0, (int)next->points->len - 1);
            takt_chart_read_out(self, &hit);
            return;
        }
        series = series ? series : 1;
    }
}

/* About the point that is read out, or else the middle. */
static void zoom_by_key(TaktChart *self, double factor)
{
    const TaktFrame *frame = takt_chart_get_frame(self);
    TaktSpot spot = {.x = (frame->x.from + frame->x.to) / 2,
                     .y = (frame->y.from + frame->y.to) / 2};
    if (self->has_hit) {
        TaktPlacer placer = takt_placer_for(frame, self->hit.series);
        takt_placer_locate(&placer, self->hit.point, &spot);
    }
    zoom_about(self, factor, spot.x, spot.y);
}

static void toggle_by_key(TaktChart *self, guint index)
{
    const TaktLegend *legend = takt_chart_get_frame(self)->legend;
    if (legend && index < legend->entries->len &&
        g_array_index(legend->entries, TaktLegendEntry, index).series)
        takt_chart_toggle(self, g_array_index(legend->entries, TaktLegendEntry, index).series);
}

static gboolean on_key(TaktChart *self, guint key, guint code, GdkModifierType held)
{
    if (!self->plot || (held & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
        return FALSE;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
        step_readout(self, key == GDK_KEY_Left ? -1 : 1, 0);
    } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        step_readout(self, 0, (key == GDK_KEY_Up) == self->plot->heat_map ? 1 : -1);
    } else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) {
        zoom_by_key(self, ZOOM_STEP);
    } else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract) {
        zoom_by_key(self, 1 / ZOOM_STEP);
    } else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0) {
        takt_chart_reset_zoom(self);
    } else if (key >= GDK_KEY_1 && key <= GDK_KEY_9) {
        toggle_by_key(self, key - GDK_KEY_1);
    } else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && self->has_hit) {
        activate(self, self->hit);
    } else if (key == GDK_KEY_Escape && (self->has_hit || self->drag != TAKT_CHART_IDLE)) {
        self->drag = TAKT_CHART_IDLE;
        takt_chart_read_out(self, NULL);
        gtk_widget_queue_draw(GTK_WIDGET(self));
    } else {
        return FALSE;
    }
    return TRUE;
}

void takt_chart_add_input(TaktChart *self)
{
    static const TaktDrawingInput input = {.motion = G_CALLBACK(on_motion),
                                           .leave = G_CALLBACK(on_leave),
                                           .drag_begin = G_CALLBACK(on_drag_begin),
                                           .drag_update = G_CALLBACK(on_drag_update),
                                           .drag_end = G_CALLBACK(on_drag_end),
                                           .scroll = G_CALLBACK(on_scroll),
                                           .key_pressed = G_CALLBACK(on_key),
                                           .pinch = G_CALLBACK(on_pinch)};
    takt_drawing_add_input(self, &input);
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
}

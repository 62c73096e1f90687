/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/chart/chart-private.h"
#include "widgets/common/drawing.h"
#include "widgets/paint/plot/series-paint.h"

#include <glib/gi18n.h>
#include <math.h>

/* Beyond this, lines that leave the axes would pass the limits of cairo's coordinates. */
#define MAX_ZOOM 1000.0

G_DEFINE_FINAL_TYPE(TaktChart, takt_chart, GTK_TYPE_WIDGET)

static GParamSpec *zoomed_property;

static void lay_out_again(TaktChart *self)
{
    g_clear_pointer(&self->frame, takt_frame_free);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const TaktFrame *takt_chart_get_frame(TaktChart *self)
{
    g_return_val_if_fail(TAKT_IS_CHART(self), NULL);

    if (!self->frame && self->plot)
        self->frame = takt_frame_new(self->plot, gtk_widget_get_width(GTK_WIDGET(self)),
                                     gtk_widget_get_height(GTK_WIDGET(self)),
                                     self->zoomed ? &self->zoom : NULL);
    return self->frame;
}

char *takt_chart_get_readout(TaktChart *self)
{
    g_return_val_if_fail(TAKT_IS_CHART(self), NULL);

    return self->has_hit
               ? takt_plot_describe_point(self->plot, self->plot->series->pdata[self->hit.series],
                                          self->hit.point)
               : NULL;
}

void takt_chart_read_out(TaktChart *self, const TaktPlotHit *hit)
{
    if (hit ? self->has_hit && hit->series == self->hit.series && hit->point == self->hit.point
            : !self->has_hit)
        return;
    self->has_hit = hit != NULL;
    if (hit)
        self->hit = *hit;
    g_autofree char *text = takt_chart_get_readout(self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text ? text : "", -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void takt_chart_read_out_at_pointer(TaktChart *self)
{
    TaktPlotHit hit;
    gboolean found =
        self->plot && self->hovered && self->drag <= TAKT_CHART_PRESSED &&
        takt_frame_pick(takt_chart_get_frame(self), self->pointer_x, self->pointer_y, &hit);
    takt_chart_read_out(self, found ? &hit : NULL);
}

static void set_zoomed(TaktChart *self, gboolean zoomed)
{
    gboolean changed = self->zoomed != zoomed;
    self->zoomed = zoomed;
    lay_out_again(self);
    if (changed)
        g_object_notify_by_pspec(G_OBJECT(self), zoomed_property);
}

void takt_chart_reset_zoom(TaktChart *self)
{
    g_return_if_fail(TAKT_IS_CHART(self));

    set_zoomed(self, FALSE);
}

/* The share of the unzoomed axis that `low` to `high` covers. */
static double coverage(const TaktScale *whole, double low, double high)
{
    return (takt_scale_place(whole, high) - takt_scale_place(whole, low)) /
           (whole->to - whole->from);
}

void takt_chart_zoom_to(TaktChart *self, cairo_rectangle_t box)
{
    const TaktFrame *frame = takt_chart_get_frame(self);
    TaktZoom zoom = {.x_low = takt_scale_value(&frame->x, box.x),
                     .x_high = takt_scale_value(&frame->x, box.x + box.width),
                     .y_low = takt_scale_value(&frame->y, box.y + box.height),
                     .y_high = takt_scale_value(&frame->y, box.y)};
    g_autoptr(TaktFrame) whole = takt_frame_new(self->plot, frame->width, frame->height, NULL);
    double across = coverage(&whole->x, zoom.x_low, zoom.x_high);
    double up = coverage(&whole->y, zoom.y_low, zoom.y_high);
    if (!(fmin(across, up) > 1 / MAX_ZOOM))
        return;
    self->zoom = zoom;
    set_zoomed(self, fmin(across, up) < 1.001);
}

void takt_chart_toggle(TaktChart *self, const TaktSeries *listed)
{
    gboolean hide = !listed->hidden;
    for (guint i = 0; i < self->plot->series->len; i++) {
        TaktSeries *series = self->plot->series->pdata[i];
        if (g_strcmp0(series->label, listed->label) == 0)
            series->hidden = hide;
    }
    takt_chart_read_out(self, NULL);
    lay_out_again(self);
}

static gboolean same_axis(const TaktAxis *a, const TaktAxis *b)
{
    return g_strcmp0(a->title, b->title) == 0 && a->log == b->log &&
           a->categories->len == b->categories->len;
}

static void carry_hidden(const TaktPlot *from, const TaktPlot *to)
{
    if (to->heat_map || g_strcmp0(from->legend_title, to->legend_title) != 0)
        return;
    g_autoptr(GHashTable) hidden = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < from->series->len; i++) {
        const TaktSeries *series = from->series->pdata[i];
        if (series->hidden && series->label)
            g_hash_table_add(hidden, series->label);
    }
    for (guint i = 0; i < to->series->len; i++) {
        TaktSeries *series = to->series->pdata[i];
        series->hidden = series->label && g_hash_table_contains(hidden, series->label);
    }
}

void takt_chart_set_plot(TaktChart *self, TaktPlot *plot)
{
    g_return_if_fail(TAKT_IS_CHART(self));

    takt_chart_read_out(self, NULL);
    g_autoptr(TaktPlot) old = self->plot;
    self->plot = plot ? takt_plot_ref(plot) : NULL;
    if (old && plot)
        carry_hidden(old, plot);
    set_zoomed(self, self->zoomed && old && plot && same_axis(&old->x, &plot->x) &&
                         same_axis(&old->y, &plot->y) && old->heat_map == plot->heat_map);
    self->drag = TAKT_CHART_IDLE;
    takt_chart_read_out_at_pointer(self);
    if (plot && plot->x.title && plot->y.title) {
        g_autofree char *label =
            g_strdup_printf(_("Plot of “%s” against “%s”"), plot->y.title, plot->x.title);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                       -1);
    }
}

TaktPlot *takt_chart_get_plot(TaktChart *self)
{
    g_return_val_if_fail(TAKT_IS_CHART(self), NULL);

    return self->plot;
}

TaktFigure takt_chart_get_figure(TaktChart *self)
{
    g_return_val_if_fail(TAKT_IS_CHART(self), (TaktFigure){0});

    return (TaktFigure){self->plot, self->zoomed ? &self->zoom : NULL};
}

GBytes *takt_chart_render(TaktChart *self, TaktPictureFormat format, GError **error)
{
    g_return_val_if_fail(TAKT_IS_CHART(self), NULL);

    if (!takt_chart_get_plot(self))
        return NULL;
    TaktFigure figure = takt_chart_get_figure(self);
    TaktPicture picture = takt_figure_picture(&figure);
    return takt_picture_render(&picture, format, error);
}

static void paint_readout(TaktChart *self, cairo_t *cr, const TaktTheme *theme)
{
    const TaktFrame *frame = self->frame;
    TaktPlacer placer = takt_placer_for(frame, self->hit.series);
    TaktSpot spot;
    if (!takt_placer_locate(&placer, self->hit.point, &spot))
        return;
    g_autofree char *text = takt_chart_get_readout(self);
    takt_series_paint_ring(frame, cr, theme, self->hit);
    takt_label_draw_readout(cr, theme, text, CLAMP(spot.x, frame->x.from, frame->x.to),
                            CLAMP(spot.y, frame->y.to, frame->y.from), frame->width, frame->height);
}

static void takt_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TaktChart *self = TAKT_CHART(widget);
    const TaktFrame *frame = takt_chart_get_frame(self);
    if (!frame)
        return;
    const TaktTheme *theme = takt_drawing_theme();
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)frame->width, (float)frame->height));
    takt_frame_paint(frame, cr, theme);
    cairo_set_line_width(cr, 1);
    if (self->drag == TAKT_CHART_BOXING) {
        cairo_rectangle(cr, self->box.x, self->box.y, self->box.width, self->box.height);
        takt_set_color(cr, theme->accent, 0.15);
        cairo_fill_preserve(cr);
        takt_set_color(cr, theme->accent, 1);
        cairo_stroke(cr);
    }
    takt_drawing_paint_focus(widget, cr);
    if (self->has_hit)
        paint_readout(self, cr, theme);
    cairo_destroy(cr);
}

static void takt_chart_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    TaktChart *self = TAKT_CHART(widget);
    if (self->frame && (self->frame->width != width || self->frame->height != height))
        g_clear_pointer(&self->frame, takt_frame_free);
}

static void takt_chart_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_boolean(value, TAKT_CHART(object)->zoomed);
}

static void takt_chart_finalize(GObject *object)
{
    TaktChart *self = TAKT_CHART(object);
    g_clear_pointer(&self->frame, takt_frame_free);
    g_clear_pointer(&self->plot, takt_plot_unref);
    G_OBJECT_CLASS(takt_chart_parent_class)->finalize(object);
}

static void takt_chart_class_init(TaktChartClass *class)
{
    G_OBJECT_CLASS(class)->get_property = takt_chart_get_property;
    G_OBJECT_CLASS(class)->finalize = takt_chart_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = takt_chart_snapshot;
    GTK_WIDGET_CLASS(class)->size_allocate = takt_chart_size_allocate;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    zoomed_property = g_param_spec_boolean("zoomed", NULL, NULL, FALSE,
                                           G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(G_OBJECT_CLASS(class), 1, zoomed_property);
    g_signal_new("point-activated", TAKT_TYPE_CHART, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void takt_chart_init(TaktChart *self)
{
    takt_drawing_prepare(GTK_WIDGET(self));
    takt_chart_add_input(self);
}

GtkWidget *takt_chart_new(void)
{
    return g_object_new(TAKT_TYPE_CHART, NULL);
}

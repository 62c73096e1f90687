/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/density-preview.h"

#include "model/base/number.h"
#include "solvers/numerics/cdf.h"
#include "widgets/common/drawing.h"
#include "widgets/common/widget-utils.h"
#include "widgets/paint/text.h"
#include "widgets/paint/theme.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#define SMOOTH_BINS 240
#define MEASURED_BINS 48
#define TAIL 0.001 /* the share left out at each end */
#define AXIS_HEIGHT 18
#define SIDE 16
#define MAX_TICKS 8

struct _TaktDensityPreview {
    GtkBox parent_instance;
    GtkWidget *area;
    GtkWidget *summary;
    guint n_bins; /* 0 while there is nothing to show */
    double shares[SMOOTH_BINS];
    double peak; /* the share that fills the height */
    double low;
    double high;
    double mean;
};

G_DEFINE_FINAL_TYPE(TaktDensityPreview, takt_density_preview, GTK_TYPE_BOX)

static double x_of(const TaktDensityPreview *self, double time, double width)
{
    return round((time - self->low) / (self->high - self->low) * width) + 0.5;
}

static void draw_axis(TaktDensityPreview *self, cairo_t *cr, const TaktTheme *theme, double width,
                      double base)
{
    takt_set_color(cr, theme->dim_text, 1);
    cairo_rectangle(cr, 0, base, width, 1);
    cairo_fill(cr);
    if (self->n_bins == 0)
        return;
    g_autoptr(PangoLayout) layout = takt_text_layout_new(cr, 11, FALSE);
    double step = takt_round_step((self->high - self->low) / MAX_TICKS),
           first = ceil(self->low / step);
    for (int i = 0; i <= MAX_TICKS && (first + i) * step <= self->high; i++) {
        double time = (first + i) * step, x = x_of(self, time, width);
        g_autofree char *text = g_strdup_printf("%.8g", time);
        cairo_rectangle(cr, x - 0.5, base, 1, 4);
        cairo_fill(cr);
        takt_text_draw(cr, layout, text, x, base + 4, 0.5, 0);
    }
}

static void draw_shape(TaktDensityPreview *self, cairo_t *cr, const TaktTheme *theme, double width,
                       double base)
{
    double bin = width / self->n_bins;
    cairo_move_to(cr, 0, base);
    for (guint i = 0; i < self->n_bins; i++) {
        double y = base - (base - 2) * MIN(1, self->shares[i] / self->peak);
        if (self->n_bins == SMOOTH_BINS) {
            cairo_line_to(cr, (i + 0.5) * bin, y);
        } else {
            cairo_line_to(cr, i * bin, y);
            cairo_line_to(cr, (i + 1) * bin, y);
        }
    }
    cairo_line_to(cr, width, base);
    takt_set_color(cr, theme->accent, 0.25);
    cairo_fill_preserve(cr);
    takt_set_color(cr, theme->accent, 1);
    cairo_set_line_width(cr, 1.5);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);

    takt_set_color(cr, theme->text, 0.7);
    cairo_set_line_width(cr, 1);
    cairo_set_dash(cr, (double[]){3, 3}, 2, 0);
    cairo_move_to(cr, x_of(self, self->mean, width), 0);
    cairo_rel_line_to(cr, 0, base);
    cairo_stroke(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TaktDensityPreview *self = data;
    const TaktTheme *theme = takt_drawing_theme();
    cairo_translate(cr, SIDE, 0);
    draw_axis(self, cr, theme, width - 2 * SIDE, height - AXIS_HEIGHT);
    if (self->n_bins > 0)
        draw_shape(self, cr, theme, width - 2 * SIDE, height - AXIS_HEIGHT);
}

/* The axis starts at 0 unless the shape would then be too narrow to see. */
static void measure(TaktDensityPreview *self, const TaktDistribution *time)
{
    double least = takt_distribution_quantile(time, TAIL);
    double most = MAX(takt_distribution_quantile(time, 1 - TAIL), self->mean);
    double span = most - least;
    gboolean constant = !(span > most * 1e-9);
    self->low = constant || span > most / 5 ? 0 : least - span / 4;
    self->high = constant ? (most > 0 ? 2 * most : 1) : most + span / 8;
    self->n_bins = time->trace ? MEASURED_BINS : SMOOTH_BINS - constant;
    takt_distribution_bins(time, self->low, self->high, self->n_bins, self->shares);

    /* A spike of clipped draws in the first bin must not flatten the rest. */
    double rest = 0;
    for (guint i = 1; i < self->n_bins; i++)
        rest = MAX(rest, self->shares[i]);
    self->peak = rest > 0 ? CLAMP(self->shares[0], rest, 1.5 * rest) : 1;
}

static char *summarize(const TaktDistribution *time, const char *unit, const char *whose)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *suffix = unit ? g_strconcat(" ", unit, NULL) : g_strdup("");
    double mean = takt_distribution_mean(time);
    if (whose)
        g_string_printf(text, "%s: ", whose);
    g_string_append_printf(text, _("Mean %.4g%s, standard deviation %.4g%s"), mean, suffix,
                           takt_distribution_sd(time), suffix);
    if (time->trace) {
        gulong length = time->trace->length;
        g_string_append(text, " · ");
        g_string_append_printf(text, ngettext("%lu value", "%lu values", length), length);
    } else if (time->family == TAKT_FAMILY_NORMAL &&
               mean > 1.001 * takt_distribution_nominal_mean(time)) {
        g_string_append_printf(text, " · %s", _("Negative draws become 0"));
    }
    return g_string_free(g_steal_pointer(&text), FALSE);
}

void takt_density_preview_show(TaktDensityPreview *self, const TaktDistribution *time,
                               const char *unit, const char *whose)
{
    g_return_if_fail(TAKT_IS_DENSITY_PREVIEW(self));

    self->n_bins = 0;
    if (time) {
        self->mean = takt_distribution_mean(time);
        measure(self, time);
    }
    g_autofree char *summary = time ? summarize(time, unit, whose) : NULL;
    gtk_label_set_text(GTK_LABEL(self->summary), summary ? summary : "");
    gtk_widget_queue_draw(self->area);
}

void takt_density_preview_wait(TaktDensityPreview *self)
{
    g_return_if_fail(TAKT_IS_DENSITY_PREVIEW(self));

    takt_density_preview_show(self, NULL, NULL, NULL);
    gtk_label_set_text(GTK_LABEL(self->summary), _("Reading the table…"));
}

static void takt_density_preview_class_init(TaktDensityPreviewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "density-preview.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktDensityPreview, area);
    gtk_widget_class_bind_template_child(widget_class, TaktDensityPreview, summary);
}

static void takt_density_preview_init(TaktDensityPreview *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
}

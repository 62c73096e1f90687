/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/fit-plot.h"

#include "model/base/number.h"
#include "solvers/numerics/cdf.h"
#include "widgets/paint/plot/plot-paint.h"

#include <glib/gi18n.h>
#include <math.h>

#define CURVE_POINTS 160
#define MAX_QUANTILES 200

static double measured_quantile(const TaktFit *fit, double share)
{
    return g_array_index(fit->sorted, double,
                         MIN((guint)(share * fit->sorted->len), fit->sorted->len - 1));
}

/* Returns the greatest density. */
static double add_bins(TaktPlot *plot, const TaktFit *fit, double low, double high)
{
    const double *x = (const double *)fit->sorted->data;
    guint n = fit->sorted->len, n_bins = (guint)CLAMP(ceil(2 * cbrt(n)), 5, 60), next = 0;
    double width = (high - low) / n_bins, peak = 0;
    TaktSeries *bins = takt_plot_add_series(plot, NULL, TAKT_SERIES_BINS);
    for (guint bin = 0; bin < n_bins; bin++) {
        guint first = next;
        while (next < n && (bin + 1 < n_bins ? x[next] < low + (bin + 1) * width : x[next] <= high))
            next++;
        peak = fmax(peak,
                    takt_series_add(bins, low + bin * width, (next - first) / (n * width), 0)->y);
    }
    takt_series_add(bins, high, 0, 0);
    plot->footnote =
        next == n ? g_strdup(_("Bars: measured. Curve: fitted."))
                  : g_strdup_printf(_("Bars: measured, with %s%% further right. Curve: fitted."),
                                    takt_number_rounded(100.0 * (n - next) / n, 2).text);
    return peak;
}

TaktPlot *takt_fit_histogram(const TaktFit *fit, const TaktCandidate *candidate, const char *unit)
{
    g_return_val_if_fail(fit != NULL, NULL);
    g_return_val_if_fail(candidate != NULL, NULL);

    /* A few far outliers would squeeze all the rest into one bin. */
    double low = measured_quantile(fit, 0), high = measured_quantile(fit, 1);
    for (guint left_out = 1; left_out <= 5; left_out += 4) {
        double most = measured_quantile(fit, 1 - left_out / 100.0);
        high = most > low && high - low > 3 * (most - low) ? most : high;
    }
    TaktPlot *plot = takt_plot_new();
    takt_axis_set_title(&plot->x, _("Time"), unit);
    takt_axis_set_title(&plot->y, _("Density"), NULL);
    plot->y.from_zero = TRUE;
    double peak = add_bins(plot, fit, low, high), width = (high - low) / CURVE_POINTS,
           shares[CURVE_POINTS + 1];

    /* The bin before the first takes what lies below it. A density may rise without end at 0. */
    takt_distribution_bins(&candidate->distribution, low - width, high, CURVE_POINTS + 1, shares);
    TaktSeries *curve = takt_plot_add_series(plot, NULL, TAKT_SERIES_CURVE);
    for (guint i = 0; i < CURVE_POINTS; i++)
        if (shares[i + 1] / width <= 2 * peak)
            takt_series_add(curve, low + (i + 0.5) * width, shares[i + 1] / width, 0);
    return plot;
}

TaktPlot *takt_fit_quantiles(const TaktFit *fit, const TaktCandidate *candidate, const char *unit)
{
    g_return_val_if_fail(fit != NULL, NULL);
    g_return_val_if_fail(candidate != NULL, NULL);

    TaktPlot *plot = takt_plot_new();
    takt_axis_set_title(&plot->x, _("Fitted quantile"), unit);
    takt_axis_set_title(&plot->y, _("Measured quantile"), unit);
    TaktSeries *diagonal = takt_plot_add_series(plot, NULL, TAKT_SERIES_CURVE);
    TaktSeries *dots = takt_plot_add_series(plot, NULL, TAKT_SERIES_DOTS);
    plot->footnote = g_strdup(candidate->expression);
    diagonal->look = TAKT_LOOK_NEUTRAL;
    diagonal->stroke = TAKT_STROKE_DASHED;
    dots->look = 0;
    guint count = MIN(fit->sorted->len, MAX_QUANTILES);
    for (guint i = 0; i < count; i++) {
        double share = (i + 0.5) / count,
               fitted = takt_distribution_quantile(&candidate->distribution, share);
        takt_series_add(dots, fitted, measured_quantile(fit, share), 0);
        if (i == 0 || i + 1 == count)
            takt_series_add(diagonal, fitted, fitted, 0);
    }
    return plot;
}

static void paint_pair(cairo_t *cr, double width, double height, gpointer data)
{
    const TaktPicture *halves = data;
    for (guint i = 0; i < 2; i++) {
        cairo_save(cr);
        cairo_translate(cr, i * width / 2, 0);
        cairo_rectangle(cr, 0, 0, width / 2, height);
        cairo_clip(cr);
        halves[i].paint(cr, width / 2, height, halves[i].data);
        cairo_restore(cr);
    }
}

gboolean takt_fit_save_plots(const TaktFit *fit, const TaktCandidate *candidate, const char *unit,
                             const char *path, GError **error)
{
    g_return_val_if_fail(fit != NULL, FALSE);
    g_return_val_if_fail(candidate != NULL, FALSE);
    g_return_val_if_fail(path != NULL, FALSE);

    g_autoptr(TaktPlot) histogram = takt_fit_histogram(fit, candidate, unit);
    g_autoptr(TaktPlot) quantiles = takt_fit_quantiles(fit, candidate, unit);
    TaktFigure figures[] = {{histogram}, {quantiles}};
    TaktPicture halves[] = {takt_figure_picture(&figures[0]), takt_figure_picture(&figures[1])};
    return takt_picture_save(&(TaktPicture){.width = 1.6 * halves[0].width,
                                            .height = halves[0].height,
                                            .paint = paint_pair,
                                            .data = halves},
                             path, error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/thumbnail.h"

#include "model/edit/layout.h"
#include "widgets/common/drawing.h"
#include "widgets/paint/schematic/schematic.h"

#include <adwaita.h>
#include <math.h>

#define HEIGHT 96
#define MARGIN 16.0
#define MAX_SCALE 0.3
#define LINE_PIXELS 1.5

typedef struct {
    cairo_t *cr;
    const TaktTheme *theme;
    TaktDocument *document;
    GPtrArray *stations;
    TaktPoint *corners;
} Sketch;

/* Centres the stations in the area, and returns the scale. */
static double fit(const Sketch *sketch, int width, int height)
{
    TaktPoint low = sketch->corners[0], high = low;
    for (guint i = 0; i < sketch->stations->len; i++) {
        TaktPoint at = sketch->corners[i];
        low = (TaktPoint){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (TaktPoint){fmax(high.x, at.x + TAKT_STATION_WIDTH),
                           fmax(high.y, at.y + TAKT_STATION_HEIGHT)};
    }
    double scale = fmin(MAX_SCALE, fmin((width - 2 * MARGIN) / (high.x - low.x),
                                        (height - 2 * MARGIN) / (high.y - low.y)));
    cairo_translate(sketch->cr, width / 2.0, height / 2.0);
    cairo_scale(sketch->cr, scale, scale);
    cairo_translate(sketch->cr, -(low.x + high.x) / 2, -(low.y + high.y) / 2);
    return scale;
}

/* The middle of the station at one `end` of a link or credit. */
static TaktPoint middle_of(const Sketch *sketch, const TaktElement *edge, const char *end)
{
    guint i = 0;
    g_ptr_array_find(
        sketch->stations,
        takt_document_find(sketch->document, TAKT_ELEMENT_STATION, takt_element_get(edge, end)),
        &i);
    return (TaktPoint){sketch->corners[i].x + TAKT_STATION_WIDTH / 2,
                       sketch->corners[i].y + TAKT_STATION_HEIGHT / 2};
}

/* Links run from side to side; credits sag below. */
static void paint_edges(const Sketch *sketch, TaktElementType type)
{
    const GPtrArray *edges = takt_document_list(sketch->document, type);
    double side = type == TAKT_ELEMENT_LINK ? TAKT_STATION_WIDTH / 2 : 0;
    double sag = type == TAKT_ELEMENT_LINK ? 0 : 2 * TAKT_STATION_HEIGHT;
    for (guint i = 0; i < edges->len; i++) {
        TaktPoint from = middle_of(sketch, edges->pdata[i], "from");
        TaktPoint to = middle_of(sketch, edges->pdata[i], "to");
        cairo_move_to(sketch->cr, from.x + side, from.y);
        cairo_curve_to(sketch->cr, from.x + 1.6 * side, from.y + sag, to.x - 1.6 * side, to.y + sag,
                       to.x - side, to.y);
    }
    takt_set_color(sketch->cr, sketch->theme->line, 1);
    cairo_stroke(sketch->cr);
}

static void paint_station(const Sketch *sketch, const TaktElement *station, TaktPoint at)
{
    gboolean computes = takt_element_is(station, "kind", "computation");
    double radius = TAKT_STATION_HEIGHT / (computes ? 6 : 2);
    for (int corner = 0; corner < 4; corner++)
        cairo_arc(sketch->cr,
                  at.x + (corner == 0 || corner == 3 ? TAKT_STATION_WIDTH - radius : radius),
                  at.y + (corner < 2 ? TAKT_STATION_HEIGHT - radius : radius), radius,
                  corner * G_PI_2, (corner + 1) * G_PI_2);
    cairo_close_path(sketch->cr);
    takt_set_color(
        sketch->cr,
        takt_color_mix(sketch->theme->background, sketch->theme->accent, computes ? 0.6 : 0.15), 1);
    cairo_fill_preserve(sketch->cr);
    takt_set_color(sketch->cr, sketch->theme->accent, 1);
    cairo_stroke(sketch->cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer document)
{
    const TaktTheme *theme = takt_drawing_theme();
    if (takt_schematic_suits(takt_document_get_kind(document))) {
        g_autoptr(TaktModel) model = takt_model_new(document, NULL, NULL);
        if (model)
            takt_schematic_sketch(
                model, cr, theme,
                (cairo_rectangle_t){MARGIN, MARGIN / 2, width - 2 * MARGIN, height - MARGIN});
        return;
    }
    g_autofree TaktPoint *corners = takt_layout_positions(document);
    Sketch sketch = {.cr = cr,
                     .theme = theme,
                     .document = document,
                     .stations = (GPtrArray *)takt_document_list(document, TAKT_ELEMENT_STATION),
                     .corners = corners};
    double line = LINE_PIXELS / fit(&sketch, width, height);
    cairo_set_line_width(cr, line);
    cairo_set_dash(cr, (double[]){2 * line}, 1, 0);
    paint_edges(&sketch, TAKT_ELEMENT_CREDIT);
    cairo_set_dash(cr, NULL, 0, 0);
    paint_edges(&sketch, TAKT_ELEMENT_LINK);
    for (guint i = 0; i < sketch.stations->len; i++)
        paint_station(&sketch, sketch.stations->pdata[i], corners[i]);
}

GtkWidget *takt_thumbnail_new(TaktDocument *document)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    if (takt_document_list(document, TAKT_ELEMENT_STATION)->len == 0 &&
        !takt_schematic_suits(takt_document_get_kind(document)))
        return NULL;
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", HEIGHT,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_widget_add_css_class(area, "takt-thumbnail");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, g_object_ref(document),
                                   g_object_unref);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    return area;
}

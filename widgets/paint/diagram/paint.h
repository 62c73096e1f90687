/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Paints a scene, for the canvas and for pictures alike. */
#pragma once

#include "widgets/paint/diagram/replay.h"
#include "widgets/paint/diagram/text-cache.h"
#include "widgets/paint/theme.h"

typedef enum {
    TAKT_DETAIL_FULL,
    TAKT_DETAIL_NAMES,  /* no small print */
    TAKT_DETAIL_BLOCKS, /* no text and no shapes */
} TaktDetail;

/* The least zoom for each detail. A large drawing gives its details up sooner, as hundreds of
 * stations are then in sight. */
double takt_diagram_least_zoom(const TaktScene *scene, TaktDetail detail);
TaktDetail takt_diagram_detail(const TaktScene *scene, double zoom);

#define TAKT_LEGEND_HEIGHT 14.0

typedef struct {
    cairo_t *cr; /* in diagram units */
    const TaktTheme *theme;
    TaktTextCache *text_cache;
    double zoom;        /* pixels to a unit */
    gboolean stale;     /* the results are from before the last edit */
    TaktReplay *replay; /* shown in place of the results; or NULL */
    double time;        /* of the replay */
    TaktDetail detail;
} TaktBrush;

/* Paints what reaches into `visible`. */
void takt_diagram_paint(const TaktBrush *brush, TaktScene *scene, TaktBounds visible);

/* The key to the colours of the stations' bars, from its top left corner. */
void takt_diagram_paint_legend(const TaktBrush *brush, const TaktScene *scene, double x, double y);
double takt_diagram_legend_width(TaktTextCache *text_cache, const TaktScene *scene);

void takt_diagram_paint_node(const TaktBrush *brush, TaktScene *scene, TaktNode *node);

/* Parts of a station: its forks, joins, splits and merges, and the tags on its edges. */
void takt_diagram_paint_junctions(const TaktBrush *brush, const TaktNode *node);
void takt_diagram_paint_tags(const TaktBrush *brush, TaktScene *scene, TaktNode *node);
TaktColor takt_diagram_bottleneck_color(const TaktBrush *brush);

/* A line of small print, around `middle`. */
void takt_diagram_paint_note(const TaktBrush *brush, const char *text, TaktColor color,
                             TaktPoint middle);

/* A station's outline and fill alone, in a box of any size. */
void takt_diagram_paint_shape(const TaktBrush *brush, TaktStationKind kind, TaktBounds box,
                              double alpha);

/* The colour that stands for a station when it is too small for more. */
TaktColor takt_diagram_node_color(const TaktBrush *brush, const TaktScene *scene,
                                  const TaktNode *node);

TaktColor takt_diagram_edge_color(const TaktTheme *theme, const TaktEdge *edge);
void takt_diagram_paint_edge(const TaktBrush *brush, const TaktEdge *edge);
void takt_diagram_paint_edge_label(const TaktBrush *brush, const TaktScene *scene,
                                   const TaktEdge *edge);

/* A route with its arrowhead, in the current colour. */
void takt_diagram_paint_arrow(cairo_t *cr, const TaktRoute *route, double width, gboolean dashed);

/* The sign of a problem, around `middle`. */
void takt_diagram_paint_badge(const TaktBrush *brush, TaktPoint middle);

/* These two add to the path. */
void takt_diagram_trace_route(cairo_t *cr, const TaktRoute *route);
void takt_diagram_trace_box(cairo_t *cr, TaktBounds box, double radius);

/* Fills the path, and strokes it in `outline`. */
void takt_diagram_fill_outlined(const TaktBrush *brush, TaktColor fill, TaktColor outline,
                                double width);

/* `color` as a result should have it: paler while the results are stale. */
TaktColor takt_diagram_result_color(const TaktBrush *brush, TaktColor color);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rectangles and curves, in diagram units. */
#pragma once

#include "model/edit/layout.h"

#include <math.h>

typedef struct {
    double left;
    double top;
    double right;
    double bottom;
} TaktBounds;

TaktBounds takt_bounds_between(TaktPoint a, TaktPoint b);
TaktBounds takt_bounds_union(TaktBounds a, TaktBounds b);

static inline TaktBounds takt_bounds_grow(TaktBounds bounds, double margin)
{
    return (TaktBounds){bounds.left - margin, bounds.top - margin, bounds.right + margin,
                        bounds.bottom + margin};
}

static inline gboolean takt_bounds_meet(TaktBounds a, TaktBounds b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

static inline gboolean takt_bounds_contain(TaktBounds bounds, TaktPoint point)
{
    return point.x >= bounds.left && point.x <= bounds.right && point.y >= bounds.top &&
           point.y <= bounds.bottom;
}

static inline TaktPoint takt_bounds_middle(TaktBounds bounds)
{
    return (TaktPoint){(bounds.left + bounds.right) / 2, (bounds.top + bounds.bottom) / 2};
}

/* The box of a station whose top left corner is `at`. */
static inline TaktBounds takt_station_bounds(TaktPoint at)
{
    return (TaktBounds){at.x, at.y, at.x + TAKT_STATION_WIDTH, at.y + TAKT_STATION_HEIGHT};
}

static inline double takt_point_distance(TaktPoint a, TaktPoint b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

#define TAKT_ROUTE_MAX_CURVES 9
#define TAKT_ARROW_LENGTH 8.0

/* The way of a link or credit: cubic Bézier curves end to end, then a straight arrowhead. */
typedef struct {
    guint n_curves;
    TaktPoint points[3 * TAKT_ROUTE_MAX_CURVES + 1];
    TaktPoint tip;
    TaktPoint label; /* the middle of its label */
    TaktBounds bounds;
} TaktRoute;

void takt_route_start(TaktRoute *route, TaktPoint start);
void takt_route_line_to(TaktRoute *route, TaktPoint end);

/* An S that leaves and arrives heading right. */
void takt_route_sweep_to(TaktRoute *route, TaktPoint end);

/* A line towards `corner`, and a rounded turn there towards `next`. */
void takt_route_turn(TaktRoute *route, TaktPoint corner, TaktPoint next);
void takt_route_finish(TaktRoute *route, TaktPoint tip, TaktPoint label);

/* The point at `share` (0 to 1) of one of the curves. */
TaktPoint takt_route_point(const TaktRoute *route, guint curve, double share);
double takt_route_distance(const TaktRoute *route, TaktPoint point);
gboolean takt_route_crosses(const TaktRoute *route, TaktBounds bounds);

/* The shortest shift to the right (or left, if negative) that takes `bounds` off the route; 0 if
 * there is none within about `most`. */
double takt_route_sidestep(const TaktRoute *route, TaktBounds bounds, guint most);

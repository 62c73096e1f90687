/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/diagram/geometry.h"

#define CORNER_RADIUS 12.0

/* Straight pieces that stand in for one curve. */
#define PIECES 16

TaktBounds takt_bounds_between(TaktPoint a, TaktPoint b)
{
    return (TaktBounds){MIN(a.x, b.x), MIN(a.y, b.y), MAX(a.x, b.x), MAX(a.y, b.y)};
}

TaktBounds takt_bounds_union(TaktBounds a, TaktBounds b)
{
    return (TaktBounds){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                        MAX(a.bottom, b.bottom)};
}

static TaktPoint between(TaktPoint a, TaktPoint b, double share)
{
    return (TaktPoint){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

static TaktPoint last_point(const TaktRoute *route)
{
    return route->points[3 * route->n_curves];
}

static void curve_to(TaktRoute *route, TaktPoint first, TaktPoint second, TaktPoint end)
{
    g_assert(route->n_curves < TAKT_ROUTE_MAX_CURVES);
    TaktPoint *points = &route->points[3 * route->n_curves++];
    points[1] = first;
    points[2] = second;
    points[3] = end;
    route->bounds =
        takt_bounds_union(route->bounds, takt_bounds_union(takt_bounds_between(first, second),
                                                           takt_bounds_between(end, end)));
}

void takt_route_start(TaktRoute *route, TaktPoint start)
{
    route->n_curves = 0;
    route->points[0] = start;
    route->bounds = takt_bounds_between(start, start);
}

void takt_route_line_to(TaktRoute *route, TaktPoint end)
{
    curve_to(route, last_point(route), end, end);
}

void takt_route_sweep_to(TaktRoute *route, TaktPoint end)
{
    TaktPoint start = last_point(route);
    double reach = MAX(fabs(end.x - start.x) * 0.55, MIN(fabs(end.y - start.y) / 2, 28));
    curve_to(route, (TaktPoint){start.x + reach, start.y}, (TaktPoint){end.x - reach, end.y}, end);
}

void takt_route_turn(TaktRoute *route, TaktPoint corner, TaktPoint next)
{
    TaktPoint start = last_point(route);
    double before = takt_point_distance(start, corner), after = takt_point_distance(corner, next);
    double radius = MIN(CORNER_RADIUS, MIN(before, after / 2));
    if (radius <= 0) {
        takt_route_line_to(route, corner);
        return;
    }
    TaktPoint enter = between(corner, start, radius / before);
    TaktPoint leave = between(corner, next, radius / after);
    takt_route_line_to(route, enter);
    curve_to(route, between(enter, corner, 0.55), between(leave, corner, 0.55), leave);
}

void takt_route_finish(TaktRoute *route, TaktPoint tip, TaktPoint label)
{
    route->tip = tip;
    route->label = label;
    route->bounds = takt_bounds_union(route->bounds, takt_bounds_between(tip, label));
}

TaktPoint takt_route_point(const TaktRoute *route, guint curve, double share)
{
    const TaktPoint *p = &route->points[3 * curve];
    TaktPoint middle = between(p[1], p[2], share);
    return between(between(between(p[0], p[1], share), middle, share),
                   between(middle, between(p[2], p[3], share), share), share);
}

static double piece_distance(TaktPoint a, TaktPoint b, TaktPoint point)
{
    double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
    double share = square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
    return takt_point_distance(between(a, b, CLAMP(share, 0, 1)), point);
}

double takt_route_distance(const TaktRoute *route, TaktPoint point)
{
    double least = piece_distance(last_point(route), route->tip, point);
    TaktPoint before = route->points[0];
    for (guint i = 0; i < route->n_curves * PIECES; i++) {
        TaktPoint next = takt_route_point(route, i / PIECES, (i % PIECES + 1.0) / PIECES);
        least = fmin(least, piece_distance(before, next, point));
        before = next;
    }
    return least;
}

gboolean takt_route_crosses(const TaktRoute *route, TaktBounds bounds)
{
    if (!takt_bounds_meet(route->bounds, bounds))
        return FALSE;
    TaktPoint before = route->points[0];
    for (guint i = 0; i < route->n_curves * PIECES; i++) {
        TaktPoint next = takt_route_point(route, i / PIECES, (i % PIECES + 1.0) / PIECES);
        if (takt_bounds_meet(takt_bounds_between(before, next), bounds))
            return TRUE;
        before = next;
    }
    return FALSE;
}

double takt_route_sidestep(const TaktRoute *route, TaktBounds bounds, guint most)
{
    for (guint step = 0; step <= most; step++) {
        double shift = step % 2 ? step + 1.0 : -(double)step;
        TaktBounds moved = {bounds.left + shift, bounds.top, bounds.right + shift, bounds.bottom};
        if (!takt_route_crosses(route, moved))
            return shift;
    }
    return 0;
}

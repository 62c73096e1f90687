/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A link is one S-curve where that is free. Otherwise it runs along a lane: the nearest horizontal
 * line that is clear of stations, and of earlier lanes, over the stretch it needs. */
#include "widgets/paint/diagram/routing.h"

#include "model/base/number.h"
#include "widgets/paint/diagram/junctions.h"

#include <stdlib.h>

#define CLEARANCE 20.0        /* between a lane and a station */
#define CREDIT_CLEARANCE 32.0 /* leaves room for the arrowhead and the station's tags */
#define LOOP_CLEARANCE 36.0   /* leaves room for a chance under the label */
#define MAX_DODGES 4
#define LANE_GAP 20.0
#define RAMP 52.0 /* the width of the S onto and off a lane */
#define STUB 20.0 /* how far a backward link goes before it turns */

/* Lanes are kept apart by comparing each with all others; past this many that is too slow, and the
 * drawing too dense for it to help. */
#define MAX_SEPARATE_LANES 200

/* Stations that all routes together may look at. A drawing that needs more is far too large to see
 * whole, and its longest links then pass behind stations rather than hold up the window. */
#define MAX_LOOKS 1000000

typedef struct {
    TaktPoint *corners; /* of the stations, from left to right */
    guint n_corners;
    GArray *lanes;   /* of TaktBounds without height */
    GArray *blocked; /* of Band; scratch */
    guint looks;
} Router;

typedef struct {
    double top;
    double bottom;
} Band;

TaktPoint takt_node_port(const TaktNode *node, TaktPort port)
{
    const double inset = 20;
    TaktBounds box = takt_station_bounds(node->at);
    if (port == TAKT_PORT_IN || port == TAKT_PORT_OUT)
        return (TaktPoint){port == TAKT_PORT_IN ? box.left : box.right, takt_bounds_middle(box).y};
    return (TaktPoint){port == TAKT_PORT_CREDIT_OUT ? box.left + inset : box.right - inset,
                       box.bottom};
}

/* The first station whose right side lies beyond `x`. */
static guint first_beyond(const Router *router, double x)
{
    guint low = 0, high = router->n_corners;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (router->corners[middle].x + TAKT_STATION_WIDTH > x)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Whether station `index` begins before `x`, and may still be looked at. */
static gboolean look_at(Router *router, guint index, double x)
{
    if (index == router->n_corners || router->corners[index].x >= x || router->looks == MAX_LOOKS)
        return FALSE;
    router->looks++;
    return TRUE;
}

/* The first station between `left` and `right` that the route comes within `margin` of, or NULL. */
static const TaktPoint *find_obstacle(Router *router, const TaktRoute *route, double left,
                                      double right, double margin)
{
    for (guint i = first_beyond(router, left); look_at(router, i, right); i++)
        if (takt_route_crosses(route,
                               takt_bounds_grow(takt_station_bounds(router->corners[i]), margin)))
            return &router->corners[i];
    return NULL;
}

/* Fills `blocked` with the heights that are taken between `left` and `right`, from the top. */
static void find_blocked(Router *router, double left, double right, double clearance)
{
    g_array_set_size(router->blocked, 0);
    for (guint i = first_beyond(router, left); look_at(router, i, right); i++) {
        Band band = {router->corners[i].y - clearance,
                     router->corners[i].y + TAKT_STATION_HEIGHT + clearance};
        g_array_append_val(router->blocked, band);
    }
    for (guint i = 0; i < router->lanes->len && router->looks < MAX_LOOKS; i++) {
        TaktBounds lane = g_array_index(router->lanes, TaktBounds, i);
        Band band = {lane.top - LANE_GAP, lane.top + LANE_GAP};
        if (lane.left < right && left < lane.right)
            g_array_append_val(router->blocked, band);
    }
    g_array_sort(router->blocked, takt_compare_doubles);
}

/* The free heights nearest to `y`, above and below; both are `y` if that is free. */
static Band free_around(const Router *router, double y)
{
    Band run = {-INFINITY, -INFINITY};
    for (guint i = 0; i < router->blocked->len; i++) {
        Band band = g_array_index(router->blocked, Band, i);
        if (band.top < run.bottom)
            run.bottom = MAX(run.bottom, band.bottom);
        else if (band.top < y)
            run = band;
        else
            break;
    }
    return run.bottom > y ? run : (Band){y, y};
}

static double take_lane(Router *router, double left, double right, double y)
{
    TaktBounds lane = {left, y, right, y};
    if (router->lanes->len < MAX_SEPARATE_LANES)
        g_array_append_val(router->lanes, lane);
    return y;
}

static double nearest_free(const Router *router, double y)
{
    Band around = free_around(router, y);
    return y - around.top <= around.bottom - y ? around.top : around.bottom;
}

static TaktPoint before_tip(TaktPoint tip)
{
    return (TaktPoint){tip.x - TAKT_ARROW_LENGTH, tip.y};
}

static void route_directly(TaktRoute *route, TaktPoint start, TaktPoint tip)
{
    takt_route_start(route, start);
    takt_route_sweep_to(route, before_tip(tip));
    takt_route_finish(route, tip, takt_route_point(route, 0, 0.5));
}

static void route_past(Router *router, TaktRoute *route, TaktPoint start, TaktPoint tip)
{
    double left = start.x + RAMP, right = before_tip(tip).x - RAMP;
    find_blocked(router, left, right, CLEARANCE);
    double near_start = nearest_free(router, start.y), near_tip = nearest_free(router, tip.y);
    double y =
        take_lane(router, left, right,
                  fabs(near_start - start.y) <= fabs(near_tip - tip.y) ? near_start : near_tip);
    takt_route_start(route, start);
    takt_route_sweep_to(route, (TaktPoint){left, y});
    takt_route_line_to(route, (TaktPoint){right, y});
    takt_route_sweep_to(route, before_tip(tip));
    takt_route_finish(route, tip, (TaktPoint){(left + right) / 2, y});
}

/* One end of a backward link. */
typedef struct {
    TaktPoint port; /* or the middle of a diamond */
    double column;  /* where the link runs up or down; at the port, it meets the diamond's corner */
} End;

static End end_at(TaktPoint port, gboolean is_start, gboolean is_diamond)
{
    return (End){port, port.x + (is_diamond ? 0 : is_start ? STUB : -STUB - TAKT_ARROW_LENGTH)};
}

static void route_back(TaktRoute *route, End from, End to, double y)
{
    TaktPoint start = from.port, tip = to.port, end = before_tip(tip), corners[5];
    guint count = 0;
    if (from.column == start.x)
        start.y += copysign(TAKT_DIAMOND_RADIUS, y - start.y);
    else
        corners[count++] = (TaktPoint){from.column, start.y};
    corners[count++] = (TaktPoint){from.column, y};
    corners[count++] = (TaktPoint){to.column, y};
    if (to.column == tip.x) {
        tip.y += copysign(TAKT_DIAMOND_RADIUS, y - tip.y);
        end = (TaktPoint){tip.x, tip.y + copysign(TAKT_ARROW_LENGTH, y - to.port.y)};
    } else {
        corners[count++] = (TaktPoint){to.column, tip.y};
    }
    corners[count] = end;
    takt_route_start(route, start);
    for (guint i = 0; i < count; i++)
        takt_route_turn(route, corners[i], corners[i + 1]);
    takt_route_line_to(route, end);
    takt_route_finish(route, tip, (TaktPoint){(from.column + to.column) / 2, y});
}

static void route_below(TaktRoute *route, TaktPoint start, TaktPoint tip, double y)
{
    TaktPoint end = {tip.x, tip.y + TAKT_ARROW_LENGTH};
    takt_route_start(route, start);
    takt_route_turn(route, (TaktPoint){start.x, y}, (TaktPoint){end.x, y});
    takt_route_turn(route, (TaktPoint){end.x, y}, end);
    takt_route_line_to(route, end);
    takt_route_finish(route, tip, (TaktPoint){(start.x + end.x) / 2, y});
}

static gboolean goes_forward(TaktPoint start, TaktPoint tip)
{
    return tip.x - start.x >= (fabs(tip.y - start.y) < TAKT_STATION_HEIGHT ? 0 : STUB);
}

static void route_credit(Router *router, TaktEdge *edge)
{
    TaktPoint start = takt_node_port(edge->from, TAKT_PORT_CREDIT_OUT);
    TaktPoint tip = takt_node_port(edge->to, TAKT_PORT_CREDIT_IN);
    TaktBounds span = takt_bounds_between(start, tip);
    find_blocked(router, span.left, span.right, CREDIT_CLEARANCE);
    double y = free_around(router, span.bottom + CREDIT_CLEARANCE).bottom;
    route_below(&edge->route, start, tip, take_lane(router, span.left, span.right, y));
}

/* Where a forward link meets the station: at the far corner of its diamond, if it has one. */
static TaktPoint link_port(const TaktNode *node, gboolean outlet)
{
    TaktPoint port = takt_node_port(node, outlet ? TAKT_PORT_OUT : TAKT_PORT_IN);
    if ((outlet ? node->outlet : node->inlet) == TAKT_JUNCTION_ONE)
        port.x += (outlet ? 2 : -2) * TAKT_DIAMOND_RADIUS;
    return port;
}

static End back_end(const TaktNode *node, gboolean outlet)
{
    gboolean is_diamond = (outlet ? node->outlet : node->inlet) == TAKT_JUNCTION_ONE;
    return end_at(is_diamond ? takt_node_diamond(node, outlet) : link_port(node, outlet), outlet,
                  is_diamond);
}

/* Along the nearest free lane above or below. A station in the way of either column moves that
 * column out past it. Returns whether the route is clear. */
static gboolean try_back(Router *router, TaktEdge *edge, double clearance, gboolean above)
{
    End from = back_end(edge->from, TRUE), to = back_end(edge->to, FALSE);
    for (guint dodges = 0; dodges <= MAX_DODGES; dodges++) {
        find_blocked(router, to.column, from.column, clearance);
        Band around = free_around(router, (from.port.y + to.port.y) / 2);
        route_back(&edge->route, from, to, above ? around.top : around.bottom);
        const TaktPoint *obstacle = find_obstacle(router, &edge->route, to.column, from.column, -1);
        if (!obstacle)
            return TRUE;
        if (obstacle->x + TAKT_STATION_WIDTH > from.port.x)
            from = (End){link_port(edge->from, TRUE), obstacle->x + TAKT_STATION_WIDTH + STUB};
        else
            to = (End){link_port(edge->to, FALSE), obstacle->x - STUB};
    }
    return FALSE;
}

static void route_backwards(Router *router, TaktEdge *edge)
{
    double clearance = isnan(edge->chance) ? CLEARANCE : LOOP_CLEARANCE;
    End from = back_end(edge->from, TRUE), to = back_end(edge->to, FALSE);
    double middle = (from.port.y + to.port.y) / 2;
    find_blocked(router, to.column, from.column, clearance);
    double nearest = nearest_free(router, middle);
    if (!try_back(router, edge, clearance, nearest <= middle) &&
        !try_back(router, edge, clearance, nearest > middle))
        route_back(&edge->route, from, to, nearest);
    take_lane(router, edge->route.bounds.left, edge->route.bounds.right, edge->route.label.y);
}

static void route_link(Router *router, TaktEdge *edge)
{
    if (!goes_forward(takt_node_port(edge->from, TAKT_PORT_OUT),
                      takt_node_port(edge->to, TAKT_PORT_IN))) {
        route_backwards(router, edge);
        return;
    }
    TaktPoint start = link_port(edge->from, TRUE), tip = link_port(edge->to, FALSE);
    route_directly(&edge->route, start, tip);
    if (tip.x - start.x > 2 * RAMP + TAKT_ARROW_LENGTH &&
        find_obstacle(router, &edge->route, start.x + 1, tip.x - 1, 4))
        route_past(router, &edge->route, start, tip);
}

/* Links before credits, and short before long, so that the long ones pass outside. */
static int compare_edges(const void *a, const void *b)
{
    const TaktEdge *first = *(TaktEdge *const *)a, *second = *(TaktEdge *const *)b;
    int by_type = takt_edge_is_credit(first) - takt_edge_is_credit(second);
    double spans[] = {fabs(first->to->at.x - first->from->at.x),
                      fabs(second->to->at.x - second->from->at.x)};
    int by_span = takt_compare_doubles(&spans[0], &spans[1]);
    return by_type ? by_type : by_span ? by_span : (first > second) - (first < second);
}

void takt_scene_route(TaktScene *scene)
{
    g_return_if_fail(scene != NULL);

    if (scene->n_edges == 0)
        return;
    g_autofree TaktPoint *corners = g_new(TaktPoint, scene->n_nodes);
    for (guint i = 0; i < scene->n_nodes; i++)
        corners[i] = scene->nodes[i].at;
    qsort(corners, scene->n_nodes, sizeof *corners, takt_compare_doubles);

    g_autofree TaktEdge **order = g_new(TaktEdge *, scene->n_edges);
    for (guint i = 0; i < scene->n_edges; i++)
        order[i] = &scene->edges[i];
    qsort(order, scene->n_edges, sizeof *order, compare_edges);

    g_autoptr(GArray) lanes = g_array_new(FALSE, FALSE, sizeof(TaktBounds));
    g_autoptr(GArray) blocked = g_array_new(FALSE, FALSE, sizeof(Band));
    Router router = {
        .corners = corners, .n_corners = scene->n_nodes, .lanes = lanes, .blocked = blocked};
    for (guint i = 0; i < scene->n_edges; i++) {
        TaktEdge *edge = order[i];
        (takt_edge_is_credit(edge) ? route_credit : route_link)(&router, edge);
        /* Away from the fork or join, where the other links are. */
        const TaktNode *hub = edge->to->n_inputs > edge->from->n_outputs ? edge->to : edge->from;
        edge->notes_above = edge->route.label.y < takt_node_port(hub, TAKT_PORT_IN).y - 1;
    }
}

void takt_route_freely(TaktRoute *route, TaktPoint start, TaktPoint tip, gboolean credit)
{
    g_return_if_fail(route != NULL);

    double rise = fabs(tip.y - start.y), top = MIN(start.y, tip.y);
    if (credit)
        route_below(route, start, tip, top + rise + CREDIT_CLEARANCE);
    else if (goes_forward(start, tip))
        route_directly(route, start, tip);
    else
        route_back(route, end_at(start, TRUE, FALSE), end_at(tip, FALSE, FALSE),
                   rise >= TAKT_ROW_STEP ? top + rise / 2
                                         : top - TAKT_STATION_HEIGHT / 2 - CLEARANCE);
}

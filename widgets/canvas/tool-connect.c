/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawing a link or credit, or moving one of its ends, by pointer or by keys. */
#include "widgets/canvas/canvas-private.h"

#include "model/edit/edit.h"
#include "model/edit/rewire.h"
#include "model/edit/rework.h"

#include <glib/gi18n.h>

#define TARGET_REACH 14.0

typedef struct {
    TaktHandle handle;
    gboolean by_keys;
    gboolean *valid;   /* for each station */
    TaktNode *target;  /* under the loose end, valid or not; or NULL */
    gboolean has_left; /* whether the pointer has been off the station that stays */
    gboolean creates;  /* whether letting go adds a station */
    TaktSnap snap;     /* of that station */
} Connecting;

static gboolean is_valid(TaktCanvas *canvas, const Connecting *self, const TaktNode *node)
{
    return self->valid[node - takt_canvas_scene(canvas)->nodes];
}

static TaktElement *end_of(const Connecting *self, gboolean start)
{
    return (start == self->handle.incoming ? self->target : self->handle.station)->element;
}

static gboolean makes_loop(TaktCanvas *canvas, const Connecting *self)
{
    return self->target && self->handle.type == TAKT_ELEMENT_LINK &&
           takt_rework_is_backwards(canvas->document, end_of(self, TRUE), end_of(self, FALSE));
}

static void update_hint(TaktCanvas *canvas, const Connecting *self)
{
    g_autoptr(GError) error = NULL;
    const char *hint = _("Release on one of the lit stations.");
    if (self->target && !is_valid(canvas, self, self->target) &&
        !takt_edit_can_connect(canvas->document, self->handle.type, end_of(self, TRUE),
                               end_of(self, FALSE), &error))
        hint = error->message;
    else if (makes_loop(canvas, self))
        hint = self->by_keys ? _("Press Enter for a rework loop: some items will go round again.")
                             : _("Release for a rework loop: some items will go round again.");
    else if (self->by_keys)
        hint = _("Choose a station with the arrow keys, then press Enter. Escape cancels.");
    else if (self->creates)
        hint = _("Release here to add a station, or on a lit station to link to it.");
    else if (self->handle.type == TAKT_ELEMENT_CREDIT && !self->handle.incoming)
        hint = _("Release on an earlier station to limit the items between the two.");
    takt_canvas_set_hint(canvas, hint);
}

static void update_connecting(TaktCanvas *canvas, gpointer state)
{
    Connecting *self = state;
    TaktPoint pointer = takt_canvas_pointer(canvas);
    TaktNode *under = takt_scene_node_at(takt_canvas_scene(canvas), pointer, TARGET_REACH);
    /* Only a drag that leaves its station and comes back means a loop onto it. */
    self->has_left |=
        under != self->handle.station && !self->by_keys && self->handle.type == TAKT_ELEMENT_LINK;
    TaktNode *target = under == self->handle.station && !self->has_left ? NULL : under;
    if (self->by_keys && !target)
        return;
    gboolean creates = !under && self->handle.type == TAKT_ELEMENT_LINK && !self->handle.moving &&
                       takt_bounds_contain(takt_canvas_visible(canvas), pointer);
    if (creates)
        self->snap = takt_canvas_snap(
            canvas,
            (TaktPoint){pointer.x - (self->handle.incoming ? TAKT_STATION_WIDTH : 0),
                        pointer.y - TAKT_STATION_HEIGHT / 2},
            FALSE);
    if (target == self->target && creates == self->creates)
        return;
    self->target = target;
    self->creates = creates;
    update_hint(canvas, self);
}

static TaktPoint middle_of(const TaktNode *node)
{
    return takt_bounds_middle(takt_station_bounds(node->at));
}

/* The valid station that lies best in `direction`, or NULL. */
static TaktNode *find_towards(TaktCanvas *canvas, const Connecting *self, const TaktNode *from,
                              TaktPoint direction)
{
    const TaktScene *scene = takt_canvas_scene(canvas);
    TaktNode *best = NULL;
    double least = INFINITY;
    for (guint i = 0; i < scene->n_nodes; i++) {
        double bearing =
            takt_canvas_direction_cost(middle_of(from), middle_of(&scene->nodes[i]), direction);
        if (self->valid[i] && bearing < least) {
            least = bearing;
            best = &scene->nodes[i];
        }
    }
    return best;
}

/* The next valid station in the document's order, or NULL if there is none at all. */
static TaktNode *find_next(TaktCanvas *canvas, const Connecting *self, const TaktNode *from,
                           gboolean back)
{
    const TaktScene *scene = takt_canvas_scene(canvas);
    guint n = scene->n_nodes, start = from - scene->nodes;
    for (guint step = 1; step <= n; step++) {
        guint i = (back ? start + n - step : start + step) % n;
        if (self->valid[i])
            return &scene->nodes[i];
    }
    return NULL;
}

static void aim_at(TaktCanvas *canvas, Connecting *self, TaktNode *target)
{
    if (!target)
        return;
    self->target = target;
    takt_canvas_reveal(canvas, target->element);
    update_hint(canvas, self);
}

static void on_key(TaktCanvas *canvas, gpointer state, guint keyval)
{
    Connecting *self = state;
    TaktPoint direction;
    if (!self->by_keys)
        return;
    if (takt_arrow_direction(keyval, &direction))
        aim_at(canvas, self, find_towards(canvas, self, self->target, direction));
    else if (keyval == GDK_KEY_Tab || keyval == GDK_KEY_Page_Down)
        aim_at(canvas, self, find_next(canvas, self, self->target, FALSE));
    else if (keyval == GDK_KEY_ISO_Left_Tab || keyval == GDK_KEY_Page_Up)
        aim_at(canvas, self, find_next(canvas, self, self->target, TRUE));
    else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter)
        takt_canvas_end_tool(canvas, TRUE);
}

static TaktPoint port_of(const TaktNode *node, TaktElementType type, gboolean out)
{
    if (type == TAKT_ELEMENT_CREDIT)
        return takt_node_port(node, out ? TAKT_PORT_CREDIT_OUT : TAKT_PORT_CREDIT_IN);
    return takt_node_port(node, out ? TAKT_PORT_OUT : TAKT_PORT_IN);
}

static void paint_connecting(TaktCanvas *canvas, gpointer state, const TaktBrush *brush)
{
    const Connecting *self = state;
    const TaktHandle *handle = &self->handle;
    const TaktScene *scene = takt_canvas_scene(canvas);
    TaktBounds visible = takt_canvas_visible(canvas);
    for (guint i = 0; i < scene->n_nodes; i++)
        if (self->valid[i] && takt_bounds_meet(takt_station_bounds(scene->nodes[i].at), visible))
            takt_canvas_paint_port(brush, handle->type,
                                   port_of(&scene->nodes[i], handle->type, handle->incoming), TRUE);

    TaktPoint fixed = port_of(handle->station, handle->type, !handle->incoming),
              loose = takt_canvas_pointer(canvas);
    gboolean refused = self->target && !is_valid(canvas, self, self->target);
    TaktColor color = refused ? brush->theme->error : brush->theme->accent;
    if (self->target) {
        loose = port_of(self->target, handle->type, handle->incoming);
        takt_diagram_trace_box(brush->cr,
                               takt_bounds_grow(takt_station_bounds(self->target->at), 6), 12);
        takt_set_color(brush->cr, color, 0.18);
        cairo_fill(brush->cr);
    } else if (self->creates) {
        loose = port_of(&(TaktNode){.at = self->snap.at}, handle->type, handle->incoming);
        takt_diagram_paint_shape(brush, TAKT_STATION_COMPUTATION,
                                 takt_station_bounds(self->snap.at), 0.4);
    }
    TaktRoute route;
    takt_route_freely(&route, handle->incoming ? loose : fixed, handle->incoming ? fixed : loose,
                      handle->type == TAKT_ELEMENT_CREDIT);
    takt_set_color(brush->cr, color, 1);
    takt_diagram_paint_arrow(brush->cr, &route, 2.25, handle->type == TAKT_ELEMENT_CREDIT);
}

static void explain_loop(TaktCanvas *canvas, guint n_stations_before)
{
    const GPtrArray *stations = takt_document_list(canvas->document, TAKT_ELEMENT_STATION);
    takt_workspace_say(
        canvas->workspace,
        stations->len > n_stations_before
            ? _("Some items now go round again. A station that takes no time keeps the others on "
                "their way.")
            : _("Some items now go round again. Double-click a link to set its chance."));
}

static void finish_connecting(TaktCanvas *canvas, gpointer state)
{
    const Connecting *self = state;
    if (self->creates)
        takt_canvas_add_linked(canvas, self->snap.at, self->handle.station->element,
                               self->handle.incoming);
    if (!self->target)
        return;

    g_autoptr(GError) error = NULL;
    TaktElement *from = end_of(self, TRUE), *to = end_of(self, FALSE),
                *target = self->target->element;
    gboolean is_loop = makes_loop(canvas, self) && !self->handle.moving;
    guint n_stations = takt_canvas_scene(canvas)->n_nodes;
    if (self->handle.moving) {
        takt_rewire_reconnect(canvas->document, self->handle.moving, from, to, &error);
    } else if (takt_edit_can_connect(canvas->document, self->handle.type, from, to, &error)) {
        gboolean is_link = self->handle.type == TAKT_ELEMENT_LINK;
        takt_document_begin(canvas->document, is_loop   ? _("Add Rework Loop")
                                              : is_link ? _("Add Link")
                                                        : _("Add Credit"));
        takt_layout_pin(canvas->document);
        TaktElement *edge =
            takt_edit_connect(canvas->document, self->handle.type, from, to, &error);
        takt_document_commit(canvas->document);
        /* A selected link would cover the ports from which the next one is drawn. */
        takt_selection_set_one(canvas->selection, is_link && !is_loop ? target : edge);
        if (is_loop)
            explain_loop(canvas, n_stations);
    }
    if (error)
        takt_canvas_show_error(canvas, error);
}

static void free_connecting(gpointer state)
{
    g_free(((Connecting *)state)->valid);
    g_free(state);
}

static void fade_the_rest(TaktScene *scene, Connecting *self)
{
    TaktEdge *moving = takt_scene_edge(scene, self->handle.moving);
    if (moving) {
        moving->marks |= TAKT_MARK_FADED;
        self->valid[(self->handle.incoming ? moving->from : moving->to) - scene->nodes] = TRUE;
    }
    for (guint i = 0; i < scene->n_nodes; i++)
        if (!self->valid[i] && &scene->nodes[i] != self->handle.station)
            scene->nodes[i].marks |= TAKT_MARK_FADED;
}

void takt_canvas_begin_connect(TaktCanvas *self, TaktHandle handle, gboolean by_keys)
{
    static const TaktTool tool = {.update = update_connecting,
                                  .key = on_key,
                                  .paint = paint_connecting,
                                  .finish = finish_connecting,
                                  .free = free_connecting,
                                  .cursor = "crosshair",
                                  .scrolls = TRUE};
    Connecting *state = g_new(Connecting, 1);
    *state =
        (Connecting){.handle = handle,
                     .by_keys = by_keys,
                     .valid = takt_rewire_candidates(self->document, handle.type,
                                                     handle.station->element, handle.incoming)};
    fade_the_rest(takt_canvas_scene(self), state);
    takt_canvas_begin_tool(self, &tool, state);
    update_hint(self, state);
    if (!by_keys)
        return;

    gboolean leftwards = (handle.type == TAKT_ELEMENT_CREDIT) != handle.incoming;
    TaktNode *first = find_towards(self, state, handle.station, (TaktPoint){leftwards ? -1 : 1, 0});
    aim_at(self, state, first ? first : find_next(self, state, handle.station, FALSE));
    if (state->target)
        return;
    takt_canvas_end_tool(self, FALSE);
    takt_workspace_say(
        self->workspace,
        handle.type == TAKT_ELEMENT_CREDIT
            ? _("No station can take a credit from this one")
            : _("No station can take a link from this one; press N to add the next"));
}

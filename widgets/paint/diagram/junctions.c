/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/diagram/junctions.h"

/* Chances that come this near to 1 in sum leave nothing. */
#define ROUNDING 1e-9

static gboolean sends_by_chance(const TaktNode *node)
{
    return node->n_outputs > 0 && takt_element_is(node->element, "outputs", "chance");
}

static void read_node(TaktScene *scene, TaktNode *node)
{
    const TaktElement *station = node->element;
    if (node->n_inputs > 1)
        node->inlet =
            takt_element_is(station, "inputs", "any") ? TAKT_JUNCTION_ONE : TAKT_JUNCTION_ALL;
    if (node->n_outputs > 1 || sends_by_chance(node))
        node->outlet =
            takt_element_is(station, "outputs", "all") ? TAKT_JUNCTION_ALL : TAKT_JUNCTION_ONE;
    node->exit_chance = sends_by_chance(node);
    const char *scrap = takt_element_peek(station, "scrap");
    node->scrap = scrap ? takt_scene_evaluate(scene, scrap) : 0;
    scene->routes |=
        node->inlet == TAKT_JUNCTION_ONE || node->outlet == TAKT_JUNCTION_ONE || node->scrap > 0;
}

static gboolean is_left_to_share(const TaktEdge *edge)
{
    return !takt_edge_is_credit(edge) && sends_by_chance(edge->from) &&
           !takt_element_peek(edge->element, "chance");
}

static void read_link(TaktScene *scene, TaktEdge *edge)
{
    edge->drops = !takt_element_is(edge->element, "when-full", "block") && !isinf(edge->size);
    scene->routes |= edge->drops;
    if (sends_by_chance(edge->from) && !is_left_to_share(edge)) {
        edge->chance = takt_scene_evaluate(scene, takt_element_peek(edge->element, "chance"));
        edge->from->exit_chance -= edge->chance;
    }
}

void takt_scene_read_junctions(TaktScene *scene)
{
    g_return_if_fail(scene != NULL);

    g_autofree guint *n_sharing = g_new0(guint, scene->n_nodes);
    for (guint i = 0; i < scene->n_nodes; i++)
        read_node(scene, &scene->nodes[i]);
    for (TaktEdge *edge = scene->edges; edge < scene->edges + scene->n_edges; edge++) {
        edge->chance = NAN;
        if (!takt_edge_is_credit(edge))
            read_link(scene, edge);
        n_sharing[edge->from - scene->nodes] += is_left_to_share(edge);
    }
    for (TaktEdge *edge = scene->edges; edge < scene->edges + scene->n_edges; edge++)
        if (is_left_to_share(edge) && !isnan(edge->from->exit_chance))
            edge->chance = (edge->from->exit_chance > ROUNDING ? edge->from->exit_chance : 0) /
                           n_sharing[edge->from - scene->nodes];
    for (guint i = 0; i < scene->n_nodes; i++)
        if (n_sharing[i] > 0 || !(scene->nodes[i].exit_chance > ROUNDING))
            scene->nodes[i].exit_chance = 0;
}

TaktPoint takt_node_diamond(const TaktNode *node, gboolean outlet)
{
    return (TaktPoint){
        node->at.x + (outlet ? TAKT_STATION_WIDTH + TAKT_DIAMOND_RADIUS : -TAKT_DIAMOND_RADIUS),
        node->at.y + TAKT_STATION_HEIGHT / 2};
}

TaktBounds takt_node_exit_bounds(const TaktNode *node)
{
    TaktPoint diamond = takt_node_diamond(node, TRUE);
    return (TaktBounds){diamond.x - 5, diamond.y + 34, diamond.x + 53, diamond.y + 56};
}

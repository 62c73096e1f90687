/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Carries the advice's bottleneck over to the stations of a scene. */
#include "widgets/paint/diagram/scene.h"

static TaktRank rank_of(const TaktBottleneck *bottleneck, guint index)
{
    if (!takt_bottleneck_has(bottleneck, index))
        return TAKT_RANK_NONE;
    if (bottleneck->leaders->len > 1)
        return TAKT_RANK_TIED;
    return bottleneck->arrivals ? TAKT_RANK_MOST_DELAY : TAKT_RANK_BOTTLENECK;
}

static void mark_node(TaktNode *node, const TaktBottleneck *bottleneck, guint index)
{
    const TaktPipeline *pipeline = takt_model_pipeline(bottleneck->model);
    const TaktStation *station = &pipeline->stations[index];
    gboolean is_resource = bottleneck->basis == TAKT_BASIS_RESOURCE;
    if (station->resource != TAKT_NO_RESOURCE &&
        g_strcmp0(takt_element_peek(node->element, "resource"),
                  pipeline->resources[station->resource].id) == 0) {
        node->utilization = takt_bottleneck_utilization(bottleneck, station->resource);
        node->resource_rank = is_resource ? rank_of(bottleneck, station->resource) : TAKT_RANK_NONE;
    }
    if (station == bottleneck->arrivals)
        node->rank = TAKT_RANK_PACE;
    if (is_resource || station == bottleneck->arrivals || pipeline->n_stations == 1)
        return;
    node->rank = rank_of(bottleneck, index);
    if (bottleneck->basis == TAKT_BASIS_CRITICAL)
        node->critical = takt_bottleneck_critical(bottleneck, index);
}

void takt_scene_mark_bottleneck(TaktScene *scene, const TaktBottleneck *bottleneck)
{
    g_return_if_fail(scene != NULL);

    for (TaktNode *node = scene->nodes; node < scene->nodes + scene->n_nodes; node++) {
        node->critical = node->utilization = NAN;
        node->rank = node->resource_rank = TAKT_RANK_NONE;
    }
    const TaktPipeline *pipeline = bottleneck ? takt_model_pipeline(bottleneck->model) : NULL;
    for (guint i = 0; pipeline && i < pipeline->n_stations; i++) {
        TaktNode *node =
            takt_scene_node(scene, takt_document_find(scene->document, TAKT_ELEMENT_STATION,
                                                      pipeline->stations[i].id));
        if (node)
            mark_node(node, bottleneck, i);
    }
}

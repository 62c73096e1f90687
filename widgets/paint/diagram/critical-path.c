/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/diagram/critical-path.h"

/* The best path that ends at a station. */
typedef struct {
    double share;
    TaktEdge *last; /* NULL if it starts there */
    guint unseen;   /* incoming links that are still to be tried */
    GSList *links;  /* outgoing */
} Path;

static gboolean is_task_graph(const TaktScene *scene)
{
    const TaktPipeline *pipeline = scene->model ? takt_model_pipeline(scene->model) : NULL;
    return pipeline && pipeline->items == 1 && pipeline->n_resources == 0 && !scene->routes &&
           scene->n_edges > 0;
}

static double critical_share(const TaktResult *result, const TaktNode *node)
{
    const TaktEntry *entry =
        takt_result_find_part(result, "stations", takt_element_id(node->element), "critical");
    return entry && entry->value.value > 0 ? entry->value.value : 0;
}

/* Visits each station after all that lead to it, and returns the end of the best path, or NULL
 * if the method gives no shares. */
static TaktNode *find_paths(TaktScene *scene, const TaktResult *result, Path *paths)
{
    g_autoptr(GPtrArray) ready = g_ptr_array_new();
    for (guint i = 0; i < scene->n_nodes; i++)
        if (paths[i].unseen == 0)
            g_ptr_array_add(ready, &scene->nodes[i]);
    TaktNode *end = NULL;
    for (guint i = 0; i < ready->len; i++) {
        TaktNode *node = ready->pdata[i];
        Path *path = &paths[node - scene->nodes];
        path->share += critical_share(result, node);
        if (!path->links && path->share > (end ? paths[end - scene->nodes].share : 0))
            end = node;
        for (GSList *link = path->links; link; link = link->next) {
            TaktEdge *edge = link->data;
            Path *next = &paths[edge->to - scene->nodes];
            if (!next->last || path->share > next->share) {
                next->share = path->share;
                next->last = edge;
            }
            if (--next->unseen == 0)
                g_ptr_array_add(ready, edge->to);
        }
    }
    return end;
}

void takt_scene_mark_critical_path(TaktScene *scene, const TaktResult *result)
{
    g_return_if_fail(scene != NULL);

    takt_scene_mark(scene, TAKT_MARK_CRITICAL, NULL);
    if (!result || !is_task_graph(scene))
        return;
    g_autofree Path *paths = g_new0(Path, scene->n_nodes);
    for (TaktEdge *edge = scene->edges; edge < scene->edges + scene->n_edges; edge++) {
        if (takt_edge_is_credit(edge))
            continue;
        Path *from = &paths[edge->from - scene->nodes];
        from->links = g_slist_prepend(from->links, edge);
        paths[edge->to - scene->nodes].unseen++;
    }
    for (TaktNode *node = find_paths(scene, result, paths); node;) {
        TaktEdge *edge = paths[node - scene->nodes].last;
        node->marks |= TAKT_MARK_CRITICAL;
        if (edge)
            edge->marks |= TAKT_MARK_CRITICAL;
        node = edge ? edge->from : NULL;
    }
    for (guint i = 0; i < scene->n_nodes; i++)
        g_slist_free(paths[i].links);
}

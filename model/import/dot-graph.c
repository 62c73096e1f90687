/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/dot-graph.h"

void takt_dot_graph_free(TaktDotGraph *graph)
{
    g_ptr_array_unref(graph->nodes);
    g_array_unref(graph->edges);
    g_ptr_array_unref(graph->blocks);
    g_ptr_array_unref(graph->subgraphs);
    g_string_chunk_free(graph->strings);
    g_free(graph);
}

const char *takt_dot_get(const TaktDotAttribute *attributes, const char *name)
{
    gboolean any_case = !strchr(name, '.');
    for (; attributes; attributes = attributes->next)
        if (g_str_equal(attributes->name, name) ||
            (any_case && g_ascii_strcasecmp(attributes->name, name) == 0))
            return *attributes->value ? attributes->value : NULL;
    return NULL;
}

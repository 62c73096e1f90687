/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/pamela/task-text.h"

#include "model/evaluated/series-parallel.h"

/* Each pass nests the text a level or two deeper, and the parser allows only so many. */
#define MAX_PASSES 100

typedef struct {
    GString *text;
    gboolean parallel; /* its outermost operator is || */
} Node;

static void bracket(Node *node)
{
    if (node->parallel)
        g_string_append(g_string_prepend(node->text, "{ "), " }");
    node->parallel = FALSE;
}

/* Takes over both texts. */
static Node join(Node first, Node second, gboolean parallel)
{
    if (!parallel) {
        bracket(&first);
        bracket(&second);
    }
    g_string_append(g_string_append(first.text, parallel ? " || " : "; "), second.text->str);
    g_string_free(second.text, TRUE);
    return (Node){.text = first.text, .parallel = parallel};
}

/* Frees the node's text. */
static void append_part(GString *text, const TaktGraphPart *part, guint number, Node node)
{
    if (part->before->len + part->after->len > 0)
        bracket(&node);
    g_string_append(text, text->len ? " ||\n  " : "  ");
    for (guint i = 0; i < part->before->len; i++)
        g_string_append_printf(text, "wait(done[item, %u]); ",
                               g_array_index(part->before, guint, i) + 1);
    g_string_append(text, node.text->str);
    if (part->after->len > 0)
        g_string_append_printf(text, "; signal(done[item, %u])", number + 1);
    g_string_free(node.text, TRUE);
}

char *takt_task_graph_text(const TaktPipeline *pipeline, const GPtrArray *tasks)
{
    g_autoptr(TaktSeriesParallel) graph = takt_series_parallel_new(pipeline, NULL);
    g_return_val_if_fail(tasks->len == graph->n_tasks, NULL);

    guint passes = 0;
    do
        takt_series_parallel_merge_series(graph);
    while (++passes < MAX_PASSES && takt_series_parallel_merge_parallel(graph));

    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    for (guint i = 0; i < graph->n_tasks; i++)
        g_array_append_vals(nodes, &(Node){.text = g_string_new(tasks->pdata[i])}, 1);
    for (guint i = 0; i < graph->merges->len; i++) {
        const TaktMerge *merge = &g_array_index(graph->merges, TaktMerge, i);
        Node joined = join(g_array_index(nodes, Node, merge->first),
                           g_array_index(nodes, Node, merge->second), merge->parallel);
        g_array_append_val(nodes, joined);
    }
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < graph->n_tasks; i++)
        if (graph->parts[i].node != TAKT_MERGED)
            append_part(text, &graph->parts[i], i,
                        g_array_index(nodes, Node, graph->parts[i].node));
    return g_string_free(text, FALSE);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/pamela/series-parallel.h"

/* Each pass nests the text a level or two deeper, and the parser allows only so many. */
#define MAX_PASSES 100

typedef struct {
    GString *text; /* NULL once it is part of another */
    gboolean parallel;
    GArray *before; /* the numbers of its neighbours */
    GArray *after;
} Node;

static void swap_neighbour(GArray *neighbours, guint old, const guint *replacement)
{
    for (guint i = 0; i < neighbours->len; i++) {
        if (g_array_index(neighbours, guint, i) != old)
            continue;
        if (replacement)
            g_array_index(neighbours, guint, i) = *replacement;
        else
            g_array_remove_index_fast(neighbours, i);
        return;
    }
}

static void bracket(Node *node)
{
    if (node->parallel)
        g_string_append(g_string_prepend(node->text, "{ "), " }");
    node->parallel = FALSE;
}

static void absorb(Node *node, Node *other, const char *between)
{
    g_string_append(g_string_append(node->text, between), other->text->str);
    g_string_free(g_steal_pointer(&other->text), TRUE);
}

static gboolean join_series(Node *nodes, guint number)
{
    Node *node = &nodes[number];
    if (!node->text || node->after->len != 1)
        return FALSE;
    guint second = g_array_index(node->after, guint, 0);
    Node *next = &nodes[second];
    if (next->before->len != 1)
        return FALSE;
    bracket(node);
    bracket(next);
    absorb(node, next, "; ");
    g_array_append_vals(g_array_set_size(node->after, 0), next->after->data, next->after->len);
    for (guint i = 0; i < node->after->len; i++)
        swap_neighbour(nodes[g_array_index(node->after, guint, i)].before, second, &number);
    return TRUE;
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

static char *neighbourhood(Node *node)
{
    GString *key = g_string_new(NULL);
    GArray *const sides[] = {node->before, node->after};
    for (guint side = 0; side < 2; side++) {
        g_array_sort(sides[side], compare_numbers);
        for (guint i = 0; i < sides[side]->len; i++)
            g_string_append_printf(key, "%c%u", "<>"[side], g_array_index(sides[side], guint, i));
    }
    return g_string_free(key, FALSE);
}

/* Joins the nodes that have the same neighbours. */
static gboolean join_twins(Node *nodes, guint count)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    gboolean joined = FALSE;
    for (guint number = 0; number < count; number++) {
        Node *node = &nodes[number];
        g_autofree char *key = node->text ? neighbourhood(node) : NULL;
        Node *twin = key ? g_hash_table_lookup(firsts, key) : NULL;
        if (key && !twin)
            g_hash_table_insert(firsts, g_steal_pointer(&key), node);
        if (!twin)
            continue;
        absorb(twin, node, " || ");
        joined = twin->parallel = TRUE;
        for (guint i = 0; i < node->before->len; i++)
            swap_neighbour(nodes[g_array_index(node->before, guint, i)].after, number, NULL);
        for (guint i = 0; i < node->after->len; i++)
            swap_neighbour(nodes[g_array_index(node->after, guint, i)].before, number, NULL);
    }
    return joined;
}

static void append_synchronised(GString *text, Node *node, guint number)
{
    if (node->before->len + node->after->len > 0)
        bracket(node);
    g_string_append(text, text->len ? " ||\n  " : "  ");
    for (guint i = 0; i < node->before->len; i++)
        g_string_append_printf(text, "wait(done[item, %u]); ",
                               g_array_index(node->before, guint, i) + 1);
    g_string_append(text, node->text->str);
    if (node->after->len > 0)
        g_string_append_printf(text, "; signal(done[item, %u])", number + 1);
}

char *takt_series_parallel_text(const GPtrArray *tasks, const GArray *precedences)
{
    g_autofree Node *nodes = g_new0(Node, tasks->len);
    for (guint i = 0; i < tasks->len; i++)
        nodes[i] = (Node){
            .text = g_string_new(tasks->pdata[i]),
            .parallel = FALSE,
            .before = g_array_new(FALSE, FALSE, sizeof(guint)),
            .after = g_array_new(FALSE, FALSE, sizeof(guint)),
        };
    for (guint i = 0; i < precedences->len; i++) {
        TaktPrecedence edge = g_array_index(precedences, TaktPrecedence, i);
        g_array_append_val(nodes[edge.from].after, edge.to);
        g_array_append_val(nodes[edge.to].before, edge.from);
    }
    guint passes = 0;
    do {
        for (guint i = 0; i < tasks->len; i++)
            while (join_series(nodes, i))
                continue;
    } while (++passes < MAX_PASSES && join_twins(nodes, tasks->len));

    GString *text = g_string_new(NULL);
    for (guint i = 0; i < tasks->len; i++) {
        if (nodes[i].text) {
            append_synchronised(text, &nodes[i], i);
            g_string_free(nodes[i].text, TRUE);
        }
        g_array_unref(nodes[i].before);
        g_array_unref(nodes[i].after);
    }
    return g_string_free(text, FALSE);
}

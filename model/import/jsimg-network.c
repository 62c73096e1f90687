/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/jsimg-network.h"

#include <math.h>

/* Bounds the memory, which grows with the classes times the nodes and connections. */
#define MAX_SIZE 1000000

static void free_node(gpointer data)
{
    JmtNode *node = data;
    g_free(node->name);
    g_ptr_array_unref(node->ways);
    g_free(node->visits);
    g_free(node);
}

JmtNetwork *takt_jmt_network_new(TaktBuilder *builder, const xmlNode *model)
{
    JmtNetwork *network = g_new0(JmtNetwork, 1);
    network->builder = builder;
    network->model = model;
    network->nodes = g_ptr_array_new_with_free_func(free_node);
    network->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    return network;
}

void takt_jmt_network_free(JmtNetwork *network)
{
    g_hash_table_unref(network->by_name);
    g_ptr_array_unref(network->nodes);
    g_free(network->classes);
    g_free(network);
}

JmtNode *takt_jmt_node_at(const JmtNetwork *network, guint index)
{
    return index < network->nodes->len ? network->nodes->pdata[index] : NULL;
}

JmtNode *takt_jmt_node_called(const JmtNetwork *network, const char *name)
{
    return name ? g_hash_table_lookup(network->by_name, name) : NULL;
}

JmtNode *takt_jmt_add_node(JmtNetwork *network, const char *name, const xmlNode *xml)
{
    JmtNode *node = g_new(JmtNode, 1);
    *node = (JmtNode){
        .name = g_strdup(name),
        .index = network->nodes->len,
        .xml = xml,
        .ways = g_ptr_array_new_null_terminated(1, g_free, TRUE),
        .visits = g_new0(JmtVisit, network->n_classes),
        .servers = 1,
        .room = INFINITY,
    };
    node->ways->pdata[0] = NULL;
    for (guint i = 0; i < network->n_classes; i++)
        node->visits[i].becomes = i;
    network->size += network->n_classes;
    g_ptr_array_add(network->nodes, node);
    g_hash_table_insert(network->by_name, node->name, node);
    return node;
}

JmtNode *takt_jmt_add_helper(JmtNetwork *network, const JmtNode *parent, const char *about)
{
    g_autoptr(GString) name = g_string_new(NULL);
    g_string_printf(name, "%s (%s)", parent->name, about);
    while (takt_jmt_node_called(network, name->str))
        g_string_append_c(name, '_');
    JmtNode *helper = takt_jmt_add_node(network, name->str, parent->xml);
    helper->is_added = TRUE;
    return helper;
}

JmtWay *takt_jmt_add_way(JmtNetwork *network, JmtNode *from, JmtNode *to, double chance)
{
    JmtWay *way = g_malloc(sizeof *way + network->n_classes * sizeof(double));
    *way = (JmtWay){.to = to, .produce = 1, .consume = 1};
    for (guint i = 0; i < network->n_classes; i++)
        way->chances[i] = chance;
    network->size += network->n_classes;
    g_ptr_array_add(from->ways, way);
    return way;
}

gboolean takt_jmt_check_size(const JmtNetwork *network, GError **error)
{
    return network->size <= MAX_SIZE ||
           takt_fail(error, TAKT_ERROR_LIMIT, _("the file has too many elements to be imported"));
}

/* Each entry follows a <refClass>; without those they stand in the order of the classes. */
const xmlNode *takt_jmt_entry(const JmtNetwork *network, const xmlNode *array, guint job_class)
{
    EACH_CHILD (reference, array, "refClass")
        if (g_str_equal(takt_xml_text(reference), network->classes[job_class].name))
            return takt_xml_seek(reference, "subParameter");
    guint position = 0;
    EACH_CHILD (entry, takt_xml_child(array, "refClass") ? NULL : array, "subParameter")
        if (position++ == job_class)
            return entry;
    return NULL;
}

const xmlNode *takt_jmt_setting(const JmtNetwork *network, const xmlNode *section, const char *name,
                                guint job_class)
{
    return takt_jmt_entry(network, takt_jsimg_parameter(section, name), job_class);
}

void takt_jmt_spread(const JmtNetwork *network, GArray *states)
{
    g_autofree guint8 *seen = g_new0(guint8, (gsize)network->nodes->len * network->n_classes + 1);
    for (guint i = 0; i < states->len; i++) {
        const JmtState *state = &g_array_index(states, JmtState, i);
        seen[state->node->index * network->n_classes + state->job_class] = TRUE;
    }
    for (guint i = 0; i < states->len; i++) {
        JmtState state = g_array_index(states, JmtState, i);
        EACH_WAY (way, state.node) {
            JmtState next = {way->to, state.node->visits[state.job_class].becomes};
            guint8 *mark = &seen[next.node->index * network->n_classes + next.job_class];
            if (way->chances[state.job_class] > 0 && !*mark) {
                *mark = TRUE;
                g_array_append_val(states, next);
            }
        }
    }
}

static void mark(JmtNetwork *network, JmtNode *node, guint job_class)
{
    node->visits[job_class].happens = TRUE;
    node->n_classes++;
    network->n_used_classes += !network->classes[job_class].is_used;
    network->classes[job_class].is_used = TRUE;
    network->switches |= node->visits[job_class].becomes != job_class;
    EACH_WAY (way, node) {
        if (way->is_used || way->chances[job_class] == 0)
            continue;
        way->is_used = TRUE;
        way->to->before = node;
        way->to->n_in++;
        node->n_out++;
    }
}

void takt_jmt_follow(JmtNetwork *network)
{
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(JmtState));
    EACH_NODE (node, network) {
        node->n_classes = node->n_in = node->n_out = 0;
        for (guint i = 0; i < network->n_classes; i++)
            node->visits[i].happens = FALSE;
        EACH_WAY (way, node)
            way->is_used = FALSE;
        if (node->kind == JMT_SOURCE || node->kind == JMT_START)
            g_array_append_vals(states, &(JmtState){node, node->origin}, 1);
    }
    takt_jmt_spread(network, states);
    for (guint i = 0; i < states->len; i++)
        mark(network, g_array_index(states, JmtState, i).node,
             g_array_index(states, JmtState, i).job_class);
}

JmtRule takt_jmt_rule(const JmtNetwork *network, const JmtNode *node)
{
    for (guint i = 0; i < network->n_classes; i++)
        if (node->visits[i].happens)
            return node->visits[i].rule;
    return JMT_BY_CHANCE;
}

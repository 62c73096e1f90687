/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Closed classes. Their loop is cut before the reference station: a customer that comes there
 * ends, and a credit lets the next one start. Classes that switch into each other share one cut. */
#include "model/import/jsimg-network.h"

static JmtNode *reference_of(const JmtNetwork *network, guint job_class)
{
    return takt_jmt_node_called(
        network, takt_xml_attribute(network->classes[job_class].xml, "referenceSource"));
}

/* Wherever the customers of a class can be, from where the file puts them at first. */
static GArray *states_of(const JmtNetwork *network, guint job_class)
{
    GArray *states = g_array_new(FALSE, FALSE, sizeof(JmtState));
    EACH_CHILD (station, takt_xml_child(network->model, "preload"), "stationPopulations") {
        JmtNode *node = takt_jmt_node_called(network, takt_xml_attribute(station, "stationName"));
        EACH_CHILD (jobs, node ? station : NULL, "classPopulation")
            if (!g_strcmp0(takt_xml_attribute(jobs, "refClass"),
                           network->classes[job_class].name) &&
                g_strcmp0(takt_xml_attribute(jobs, "population"), "0") != 0)
                g_array_append_vals(states, &(JmtState){node, job_class}, 1);
    }
    if (states->len == 0)
        g_array_append_vals(states, &(JmtState){reference_of(network, job_class), job_class}, 1);
    takt_jmt_spread(network, states);
    return states;
}

/* Whether a customer in any of the states will come to the reference station of a class. */
static gboolean all_return(const JmtNetwork *network, const GArray *states, guint job_class)
{
    guint n = network->n_classes, left = states->len;
    const JmtNode *reference = reference_of(network, job_class);
    g_autofree guint8 *returns = g_new0(guint8, (gsize)network->nodes->len * n);
    for (guint before = G_MAXUINT; left > 0 && left < before;) {
        before = left;
        left = 0;
        for (guint i = states->len; i-- > 0;) {
            JmtState state = g_array_index(states, JmtState, i);
            guint next = state.node->visits[state.job_class].becomes;
            guint8 *own = &returns[state.node->index * n + state.job_class];
            EACH_WAY (way, state.node)
                *own |= way->chances[state.job_class] > 0 &&
                        ((way->to == reference && next == job_class) ||
                         returns[way->to->index * n + next]);
            left += !*own;
        }
    }
    return left == 0;
}

/* Adds the customers of a class to those of the first class that they all come back as. */
static gboolean join_chain(JmtNetwork *network, guint job_class, double *customers, GError **error)
{
    const JmtClass *class = &network->classes[job_class];
    takt_xml_enter(network->builder, class->xml);
    if (!reference_of(network, job_class))
        return takt_builder_find(network->builder,
                                 takt_xml_attribute(class->xml, "referenceSource"), error) != NULL;
    g_autoptr(GArray) states = states_of(network, job_class);
    guint chosen = G_MAXUINT, n_cuts = 0;
    for (guint i = 0; i < states->len; i++) {
        JmtState state = g_array_index(states, JmtState, i);
        if (state.node != reference_of(network, state.job_class))
            continue;
        n_cuts += i == 0 || state.job_class != g_array_index(states, JmtState, 0).job_class ||
                  state.node != g_array_index(states, JmtState, 0).node;
        if (state.job_class < chosen && all_return(network, states, state.job_class))
            chosen = state.job_class;
    }
    if (chosen == G_MAXUINT)
        return REFUSE(_("not all customers of the closed class “%s” come back to its reference "
                        "station; check its routing"),
                      class->name);
    customers[chosen] += class->customers;
    network->counts_rounds_apart |= n_cuts > 1;
    if (n_cuts > 1)
        takt_builder_note(network->builder,
                          _("Classes that switch into each other share their customers. A round "
                            "ends when one comes to “%s” as “%s”, whereas JMT ends one for each of "
                            "these classes; so throughput and latency of the whole are not JMT’s."),
                          reference_of(network, chosen)->name, network->classes[chosen].name);
    return TRUE;
}

/* The way to the end stands beside the one that it replaces, so that turns keep their order. */
static void divert(JmtNetwork *network, JmtNode *node, const JmtNode *start,
                   const JmtNode *reference)
{
    for (guint k = 0; k < node->ways->len; k++) {
        JmtWay *way = node->ways->pdata[k];
        if (way->to != reference)
            continue;
        JmtWay *last = takt_jmt_add_way(network, node, start->end, 0);
        g_ptr_array_insert(node->ways, (int)k,
                           g_ptr_array_steal_index(node->ways, node->ways->len - 1));
        for (guint i = 0; i < network->n_classes; i++) {
            if (node->visits[i].becomes == start->origin) {
                last->chances[i] = way->chances[i];
                way->chances[i] = 0;
            }
        }
        return;
    }
}

static void cut(JmtNetwork *network, guint job_class, double customers)
{
    JmtNode *reference = reference_of(network, job_class);
    const char *name = network->classes[job_class].name;
    g_autofree char *first = g_strdup_printf("start of %s", name);
    g_autofree char *last = g_strdup_printf("end of %s", name);
    JmtNode *start = takt_jmt_add_helper(network, reference, first);
    start->kind = JMT_START;
    start->origin = job_class;
    start->customers = customers;
    start->end = takt_jmt_add_helper(network, reference, last);
    start->end->kind = JMT_SINK;
    EACH_NODE (node, network)
        if (node->kind != JMT_START)
            divert(network, node, start, reference);
    takt_jmt_add_way(network, start, reference, 1);
    takt_builder_note(network->builder,
                      _("A closed class became a source before its reference station, and a credit "
                        "with a token for each customer. An item is one round of a customer."));
}

gboolean takt_jmt_cut_loops(JmtNetwork *network, GError **error)
{
    g_autofree double *customers = g_new0(double, network->n_classes);
    for (guint i = 0; i < network->n_classes; i++)
        if (network->classes[i].customers > 0 && !join_chain(network, i, customers, error))
            return FALSE;
    for (guint i = 0; i < network->n_classes; i++) {
        if (customers[i] > 0)
            cut(network, i, customers[i]);
        if (!takt_jmt_check_size(network, error))
            return FALSE;
    }
    return TRUE;
}

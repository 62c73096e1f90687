/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where JMT's jobs come from, and which way each class goes on from each node. */
#include "model/import/jsimg-network.h"

#include <math.h>

/* Files round their probabilities. */
#define SUM_TOLERANCE 1e-3

/* Rules that Takt lacks, but that do nothing where there is one way. */
static const char *const choosing_rules[] = {
    "ShortestResponseTimeRoutingStrategy", "LeastUtilizationRoutingStrategy",
    "FastestServiceRoutingStrategy",       "PowerOfKRoutingStrategy",
    "WeightedRoundRobinStrategy",          NULL};

static JmtWay *way_to(const JmtNode *node, const char *name)
{
    EACH_WAY (way, node)
        if (g_strcmp0(way->to->name, name) == 0)
            return way;
    return NULL;
}

/* JMT never picks a sink for a closed class. */
static void share_evenly(const JmtNetwork *network, JmtNode *node, guint job_class)
{
    double count = 0;
    EACH_WAY (way, node) {
        way->chances[job_class] = way->to->kind != JMT_SINK || node->kind == JMT_FORK ||
                                  !network->classes[job_class].is_closed;
        count += way->chances[job_class];
    }
    EACH_WAY (way, node)
        way->chances[job_class] /= MAX(count, 1);
}

/* Probabilities that do not add up leave no way, which matters only if the class comes here. */
static gboolean read_chances(JmtNode *node, guint job_class, const xmlNode *strategy,
                             GError **error)
{
    double sum = 0;
    EACH_CHILD (entry, takt_xml_child(strategy, "subParameter"), "subParameter") {
        const xmlNode *name = takt_xml_child(entry, "subParameter");
        JmtWay *way = way_to(node, takt_jsimg_value(name));
        double chance;
        if (!takt_jsimg_number(takt_jsimg_next(name), 0, &chance, error))
            return FALSE;
        if (way && chance > 0) {
            way->chances[job_class] += chance;
            sum += chance;
        }
    }
    EACH_WAY (way, node)
        way->chances[job_class] = fabs(sum - 1) < SUM_TOLERANCE ? way->chances[job_class] / sum : 0;
    return TRUE;
}

static gboolean read_rule(const JmtNetwork *network, JmtNode *node, guint job_class, GError **error)
{
    const xmlNode *strategy = takt_jmt_setting(network, node->output, "RoutingStrategy", job_class);
    const char *class = takt_jsimg_class(strategy), *name = takt_xml_attribute(strategy, "name");
    JmtVisit *visit = &node->visits[job_class];
    if (g_str_equal(class, "EmpiricalStrategy"))
        return read_chances(node, job_class, strategy, error);
    if (g_str_equal(class, "DisabledRoutingStrategy"))
        return TRUE;
    share_evenly(network, node, job_class);
    visit->rule_name = name ? name : class;
    if (node->kind == JMT_FORK)
        visit->rule = JMT_TO_ALL;
    else if (g_str_equal(class, "RoundRobinStrategy"))
        visit->rule = node->ways->len > 1 ? JMT_IN_TURN : JMT_BY_CHANCE;
    else if (g_str_equal(class, "ShortestQueueLengthRoutingStrategy"))
        visit->rule = node->ways->len > 1 ? JMT_TO_SHORTEST : JMT_BY_CHANCE;
    else if (strategy && !g_str_equal(class, "RandomStrategy") &&
             (node->ways->len > 1 || !g_strv_contains(choosing_rules, class)))
        visit->rule = JMT_UNKNOWN;
    return TRUE;
}

/* A new node that routes every job as `node` does those of one class. */
static JmtNode *add_router(JmtNetwork *network, const JmtNode *node, guint job_class)
{
    JmtNode *router = takt_jmt_add_helper(network, node, network->classes[job_class].name);
    router->never_waits = node->never_waits;
    for (guint i = 0; i < network->n_classes; i++)
        router->visits[i] = node->visits[job_class];
    EACH_WAY (way, node)
        if (way->chances[job_class] > 0)
            takt_jmt_add_way(network, router, way->to, way->chances[job_class]);
    return router;
}

/* Sends the jobs of class i to a router for class k with the chance matrix[i][k]. */
static gboolean route_by_class(JmtNetwork *network, JmtNode *node, const double *matrix,
                               GError **error)
{
    guint n = network->n_classes, first = network->nodes->len;
    for (guint k = 0; k < n; k++) {
        add_router(network, node, k);
        if (!takt_jmt_check_size(network, error))
            return FALSE;
    }
    g_ptr_array_set_size(node->ways, 0);
    for (guint k = 0; k < n; k++) {
        JmtWay *way = takt_jmt_add_way(network, node, takt_jmt_node_at(network, first + k), 0);
        for (guint i = 0; i < n; i++)
            way->chances[i] = matrix ? matrix[i * n + k] : i == k;
        node->visits[k] = (JmtVisit){.becomes = k};
    }
    return TRUE;
}

/* Where each class has one successor, the links can make the switch. */
static void switch_in_place(const JmtNetwork *network, JmtNode *node, const guint *successors)
{
    guint n = network->n_classes;
    g_autofree JmtVisit *visits = g_memdup2(node->visits, n * sizeof *visits);
    for (guint i = 0; i < n; i++)
        node->visits[i] = visits[successors[i]];
    EACH_WAY (way, node) {
        g_autofree double *chances = g_memdup2(way->chances, n * sizeof *chances);
        for (guint i = 0; i < n; i++)
            way->chances[i] = chances[successors[i]];
    }
}

/* JMT scales each row to a sum of 1, and takes the first class from a row of zeros. */
static gboolean read_switch(JmtNetwork *network, JmtNode *node, GError **error)
{
    guint n = network->n_classes;
    g_autofree double *matrix = g_new0(double, (gsize)n *n);
    g_autofree guint *successors = g_new0(guint, n);
    gboolean is_random = FALSE;
    for (guint i = 0; i < n; i++) {
        const xmlNode *cells = takt_jmt_setting(network, node->service, "matrix", i);
        double *row = matrix + (gsize)i * n, sum = 0;
        for (guint k = 0; k < n; k++) {
            if (!takt_builder_amount(takt_jsimg_value(takt_jmt_entry(network, cells, k)), "cell",
                                     &row[k], error))
                return FALSE;
            is_random |= sum > 0 && row[k] > 0;
            successors[i] = row[k] > 0 ? k : successors[i];
            sum += row[k];
        }
        for (guint k = 0; k < n; k++)
            row[k] = sum > 0 ? row[k] / sum : k == 0;
    }
    if (is_random)
        return route_by_class(network, node, matrix, error);
    switch_in_place(network, node, successors);
    return TRUE;
}

static gboolean makes(const JmtNetwork *network, const JmtNode *source, guint job_class)
{
    const xmlNode *strategy =
        takt_jmt_setting(network, source->service, "ServiceStrategy", job_class);
    return !network->classes[job_class].is_closed && takt_xml_child(strategy, "subParameter");
}

/* Each class has a clock of its own, so a source of several becomes the merge of as many. */
static void read_source(JmtNetwork *network, JmtNode *node)
{
    guint count = 0;
    for (guint i = 0; i < network->n_classes; i++)
        count += makes(network, node, i);
    node->kind = JMT_PASS;
    for (guint i = 0; i < network->n_classes; i++) {
        if (!makes(network, node, i))
            continue;
        JmtNode *source =
            count == 1 ? node : takt_jmt_add_helper(network, node, network->classes[i].name);
        source->kind = JMT_SOURCE;
        source->service = node->service;
        source->origin = i;
        if (count > 1)
            takt_jmt_add_way(network, source, node, 1);
    }
}

gboolean takt_jmt_read_routes(JmtNetwork *network, GError **error)
{
    EACH_NODE (node, network) {
        if (node->is_added)
            break;
        takt_xml_enter(network->builder, node->xml);
        for (guint i = 0; i < network->n_classes; i++)
            if (!read_rule(network, node, i, error))
                return FALSE;
        if (node->kind == JMT_SOURCE)
            read_source(network, node);
        else if (node->kind == JMT_PASS && node->service && !read_switch(network, node, error))
            return FALSE;
        if (!takt_jmt_check_size(network, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean check_visit(const JmtNetwork *network, const JmtNode *node, guint job_class,
                            GError **error)
{
    const JmtVisit *visit = &node->visits[job_class];
    const JmtClass *class = &network->classes[job_class];
    gboolean has_way = node->kind == JMT_SINK;
    EACH_WAY (way, node)
        has_way |= way->chances[job_class] > 0;
    if (!has_way)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("jobs of the class “%s” have no way on from “%s”; connect it, and let "
                           "its probabilities add up to 1"),
                         class->name, node->name);
    if (visit->rule == JMT_UNKNOWN)
        return REFUSE(_("“%s” routes by the rule “%s”; Takt routes at random, by probability, in "
                        "turn or to the shortest queue"),
                      node->name, visit->rule_name);
    return class->is_closed == network->classes[visit->becomes].is_closed ||
           REFUSE(_("“%s” switches jobs between an open and a closed class, which Takt cannot "
                    "represent"),
                  node->name);
}

/* A station has one rule, and JMT takes turns for each class apart. */
static gboolean needs_routers(const JmtNetwork *network, const JmtNode *node)
{
    JmtRule rule = takt_jmt_rule(network, node);
    guint becomes = G_MAXUINT;
    for (guint i = 0; i < network->n_classes; i++) {
        const JmtVisit *visit = &node->visits[i];
        if (!visit->happens)
            continue;
        becomes = becomes == G_MAXUINT ? visit->becomes : becomes;
        if (visit->rule != rule || (rule == JMT_IN_TURN && visit->becomes != becomes))
            return TRUE;
        EACH_WAY (way, node)
            if (rule != JMT_BY_CHANCE && rule != JMT_TO_ALL && way->is_used && way->chances[i] == 0)
                return TRUE;
    }
    return FALSE;
}

gboolean takt_jmt_settle_routes(JmtNetwork *network, GError **error)
{
    guint count = network->nodes->len;
    takt_jmt_follow(network);
    for (guint k = 0; k < count; k++) {
        JmtNode *node = takt_jmt_node_at(network, k);
        takt_xml_enter(network->builder, node->xml);
        for (guint i = 0; i < network->n_classes; i++)
            if (node->visits[i].happens && !check_visit(network, node, i, error))
                return FALSE;
        if (needs_routers(network, node) && !route_by_class(network, node, NULL, error))
            return FALSE;
    }
    takt_jmt_follow(network);
    return TRUE;
}

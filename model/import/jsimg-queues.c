/* SPDX-License-Identifier: GPL-3.0-or-later */
/* JMT's queue belongs to a node, and Takt's places to a link. So where several ways lead into a
 * finite queue, they are merged first. */
#include "model/import/jsimg-network.h"

#include <math.h>

/* The most jobs that can be at a node. */
static double most_jobs(const JmtNetwork *network, const JmtNode *node)
{
    double customers = 0;
    for (guint i = 0; i < network->n_classes; i++) {
        if (node->branch || (node->visits[i].happens && !network->classes[i].is_closed))
            return INFINITY;
        customers += network->classes[i].customers;
    }
    return customers;
}

static gboolean has_ranks(const JmtNetwork *network, const JmtNode *node)
{
    double lowest = INFINITY, highest = -INFINITY;
    for (guint i = 0; i < network->n_classes; i++) {
        if (node->visits[i].happens) {
            lowest = fmin(lowest, network->classes[i].priority);
            highest = fmax(highest, network->classes[i].priority);
        }
    }
    return node->kind == JMT_SERVER && lowest < highest;
}

static const char *order_of(const JmtNetwork *network, const JmtNode *node, guint job_class)
{
    const xmlNode *strategy = takt_jmt_setting(network, node->queue, "QueuePutStrategy", job_class);
    return strategy ? takt_jsimg_class(strategy) : "TailStrategy";
}

static const char *full_rule_of(const JmtNetwork *network, const JmtNode *node, guint job_class)
{
    const char *rule =
        takt_jsimg_value(takt_jmt_setting(network, node->queue, "dropStrategies", job_class));
    return rule ? rule : "drop";
}

static const char *sharing_of(const JmtNetwork *network, const JmtNode *node, guint job_class)
{
    const xmlNode *strategy = takt_jmt_setting(network, node->service, "PSStrategy", job_class);
    return strategy ? takt_jsimg_class(strategy) : "EPSStrategy";
}

typedef const char *Choice(const JmtNetwork *network, const JmtNode *node, guint job_class);

/* What all classes that come to the node have chosen; NULL unless it is one and the same of
 * `known`. */
static const char *common(const JmtNetwork *network, const JmtNode *node, Choice *choice,
                          const char *const *known, GError **error)
{
    const char *first = NULL;
    for (guint i = 0; i < network->n_classes; i++) {
        const char *own = node->visits[i].happens ? choice(network, node, i) : NULL;
        if (own && !g_strv_contains(known, own)) {
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                        _("“%s” uses %s, which Takt cannot represent"), node->name, own);
            return NULL;
        }
        if (own && first && !g_str_equal(own, first)) {
            g_set_error(
                error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                _("“%s” uses “%s” for one class and “%s” for another; Takt has one rule for all"),
                node->name, first, own);
            return NULL;
        }
        first = first ? first : own;
    }
    return first;
}

static gboolean read_order(const JmtNetwork *network, JmtNode *node, GError **error)
{
    static const char *const orders[] = {"TailStrategy", "TailStrategyPriority", NULL};
    const char *order = common(network, node, order_of, orders, error);
    node->has_priorities = g_strcmp0(order, orders[1]) == 0 && has_ranks(network, node);
    return order && common(network, node, sharing_of, (const char *[]){"EPSStrategy", NULL}, error);
}

static gboolean refuse_full(const JmtNode *node, const char *reason, GError **error)
{
    return REFUSE(_("Takt cannot represent the finite queue of “%s”, since %s; make it infinite"),
                  node->name, reason);
}

static gboolean read_capacity(const JmtNetwork *network, JmtNode *node, GError **error)
{
    static const char *const rules[] = {"drop", "BAS blocking", "waiting queue", NULL};
    double size;
    if (!takt_jsimg_number(takt_jsimg_parameter(node->queue, "size"), -1, &size, error))
        return FALSE;
    if (size < 0 || size >= most_jobs(network, node))
        return TRUE;
    const char *rule = common(network, node, full_rule_of, rules, error);
    if (!rule)
        return FALSE;
    node->drops = g_str_equal(rule, "drop");
    gboolean holds_all = node->kind == JMT_SHARED || node->kind == JMT_DELAY;
    if (!holds_all && size < node->servers)
        return refuse_full(node, _("it has fewer places than servers"), error);
    if (!node->drops && (holds_all || node->has_priorities))
        return refuse_full(node, _("jobs that wait outside it are served by another rule"), error);
    for (guint i = 0; i < network->n_classes; i++)
        if (node->drops && node->visits[i].happens &&
            (network->classes[i].is_closed || node->branch))
            return refuse_full(node, _("it drops tasks of a fork or customers of a closed class"),
                               error);
    /* Under the rule “waiting queue” the jobs that find no room wait all the same. */
    node->room = g_str_equal(rule, "waiting queue") ? INFINITY : size;
    return TRUE;
}

static gboolean blocks(const JmtNode *node)
{
    return isfinite(node->room) && !node->drops;
}

/* JMT's source stops while a job of its own waits, which an ordinary station does too. */
static gboolean check_blocking(JmtNetwork *network, JmtNode *from, const JmtNode *to,
                               GError **error)
{
    if (from == to || from->kind == JMT_START)
        return refuse_full(to, _("it is a reference station or feeds itself"), error);
    if (from->never_waits)
        return TRUE;
    gboolean is_source = !from->queue && from->kind != JMT_SERVER;
    if (is_source && (from->kind != JMT_SOURCE || from->n_out > 1 || to->n_in > 1))
        return refuse_full(to, _("it blocks several classes or ways of one node"), error);
    network->blocks = TRUE;
    network->pauses |= from->pauses = is_source;
    if (is_source)
        takt_builder_note(network->builder,
                          _("JMT’s source stops while “%s” is full, so it became an ordinary "
                            "station. Latency and work in progress include the time spent in it."),
                          to->name);
    else if (isfinite(from->room))
        takt_builder_note(network->builder,
                          _("A blocked job keeps its place at “%s”, whereas JMT may give that to a "
                            "newcomer, so Takt can be slower or lose more."),
                          from->name);
    return TRUE;
}

/* Takt counts the items of one link, and passes over links that are full. */
static gboolean check_shortest(const JmtNode *from, const JmtNode *to, GError **error)
{
    gboolean fits = to != from && !blocks(to) && !(to->kind == JMT_SINK && to->is_added) &&
                    (to->n_in == 1 || (to->kind != JMT_SERVER && isinf(to->room)));
    EACH_WAY (way, from)
        fits &= !way->is_used || way->to->room == to->room;
    return fits ||
           REFUSE(_("“%s” routes to the shortest queue, which Takt can represent only if "
                    "“%s” is fed from there alone, is no reference station, does not block, "
                    "and has the capacity of the others"),
                  from->name, to->name);
}

static gboolean check_ways(JmtNetwork *network, JmtNode *node, GError **error)
{
    EACH_WAY (way, node) {
        if (!way->is_used)
            continue;
        if (takt_jmt_rule(network, node) == JMT_TO_SHORTEST &&
            !check_shortest(node, way->to, error))
            return FALSE;
        if (blocks(way->to) && !check_blocking(network, node, way->to, error))
            return FALSE;
    }
    return TRUE;
}

/* A class's priority holds at every station. */
static gboolean check_priorities(const JmtNetwork *network, GError **error)
{
    const JmtNode *with = NULL, *without = NULL;
    EACH_NODE (node, network) {
        if (node->has_priorities)
            with = node;
        else if (has_ranks(network, node))
            without = node;
    }
    if (!with || !without)
        return TRUE;
    takt_xml_enter(network->builder, without->xml);
    return REFUSE(_("“%s” serves by priority and “%s” does not; in Takt priorities hold at every "
                    "station"),
                  with->name, without->name);
}

/* The merge holds a blocked job, and so is one of the places. */
static void add_merge(JmtNetwork *network, JmtNode *node)
{
    JmtNode *merge = takt_jmt_add_helper(network, node, "entry");
    EACH_NODE (other, network)
        EACH_WAY (way, other)
            if (way->to == node)
                way->to = merge;
    takt_jmt_add_way(network, merge, node, 1);
    if (blocks(node)) {
        merge->room = 1;
        node->room--;
    }
}

/* A job that comes round again gives up its place first. */
static void add_return(JmtNetwork *network, JmtNode *node)
{
    EACH_WAY (way, node) {
        if (way->is_used && way->to == node && isfinite(node->room)) {
            way->to = takt_jmt_add_helper(network, node, "again");
            takt_jmt_add_way(network, way->to, node, 1);
        }
    }
}

gboolean takt_jmt_read_queues(JmtNetwork *network, GError **error)
{
    EACH_NODE (node, network) {
        takt_xml_enter(network->builder, node->xml);
        if (node->n_classes > 0 &&
            (!read_order(network, node, error) || !read_capacity(network, node, error)))
            return FALSE;
    }
    EACH_NODE (node, network) {
        takt_xml_enter(network->builder, node->xml);
        if (!check_ways(network, node, error))
            return FALSE;
    }
    EACH_NODE (node, network) {
        add_return(network, node);
        if (node->n_in > 1 && isfinite(node->room) && node->room > node->servers)
            add_merge(network, node);
    }
    takt_jmt_follow(network);
    return check_priorities(network, error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the reshaped network to stations, links and credits. */
#include "model/import/jsimg-network.h"

#include "model/base/number.h"
#include "model/document/rows.h"

#include <math.h>

/* Chances that are rounded so still add up to 1 as nearly as a pipeline needs. */
#define CHANCE_DIGITS 14

static void put_number(TaktElement *element, const char *attribute, double number)
{
    takt_element_put(element, attribute,
                     isinf(number) ? "unbounded" : takt_number_rounded(number, CHANCE_DIGITS).text);
}

static void put_class(const JmtNetwork *network, TaktElement *element, const char *attribute,
                      guint job_class)
{
    if (network->n_used_classes > 1)
        takt_builder_put(element, attribute, network->classes[job_class].name);
}

static GPtrArray *new_rows(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
}

static TaktElement *add_row(const JmtNetwork *network, GPtrArray *rows, TaktElementType type,
                            guint job_class)
{
    TaktElement *row = takt_element_new(type, NULL);
    put_class(network, row, "class", job_class);
    g_ptr_array_add(rows, row);
    return row;
}

static void put_rows(TaktElement *element, const GPtrArray *rows)
{
    g_autofree char *text = takt_rows_to_text(rows);
    takt_element_put(element, "for", text);
}

/* The first class gives the station its time, and those that differ get rows. */
static gboolean write_times(const JmtNetwork *network, JmtNode *node, GError **error)
{
    g_autoptr(GPtrArray) rows = new_rows();
    g_autofree char *first = NULL;
    for (guint i = 0; i < network->n_classes; i++) {
        if (!node->visits[i].happens)
            continue;
        g_autofree char *time = takt_jsimg_read_time(
            network->builder, takt_jmt_setting(network, node->service, "ServiceStrategy", i),
            node->name, &node->visits[i].mean_time, error);
        if (!time)
            return FALSE;
        if (!first)
            first = g_steal_pointer(&time);
        else if (!g_str_equal(time, first))
            takt_builder_put(add_row(network, rows, TAKT_ELEMENT_STATION_ROW, i), "time", time);
    }
    takt_builder_put(node->station, "time", first);
    put_rows(node->station, rows);
    return TRUE;
}

static double workers_of(const JmtNode *node)
{
    return node->kind == JMT_SHARED || node->kind == JMT_DELAY ? node->room : node->servers;
}

static void write_service(const JmtNetwork *network, const JmtNode *node)
{
    TaktElement *station = node->station;
    gboolean varies = strchr(takt_element_get(station, "time"), '(') ||
                      takt_element_peek(station, "for") || node->kind == JMT_SHARED;
    if (node->kind == JMT_SOURCE && !node->pauses)
        takt_element_put(station, "kind", "arrivals");
    if (workers_of(node) != 1)
        put_number(station, "workers", workers_of(node));
    if (workers_of(node) > 1 && isfinite(workers_of(node)) && (varies || node->n_out > 1))
        takt_element_put(station, "order", "any");
    if (node->kind != JMT_SHARED)
        return;
    TaktElement *resource = takt_builder_add(network->builder, TAKT_ELEMENT_RESOURCE);
    takt_element_put(resource, "id", takt_element_id(station));
    put_number(resource, "servers", node->servers);
    takt_element_put(resource, "discipline", "ps");
    takt_element_put(station, "resource", takt_element_id(station));
    takt_builder_note(network->builder,
                      _("Under processor sharing the servers became a shared resource."));
}

/* Jobs leave by the chance that the links leave over, so few sinks need a station. The end of a
 * closed class needs one to return the tokens, unless only one node leads there. */
static gboolean needs_station(const JmtNetwork *network, const JmtNode *sink)
{
    if (sink->is_added && sink->n_in > 1)
        return TRUE;
    EACH_NODE (node, network)
        EACH_WAY (way, node)
            if (way->is_used && way->to == sink && takt_jmt_rule(network, node) != JMT_BY_CHANCE)
                return TRUE;
    return FALSE;
}

static gboolean write_station(const JmtNetwork *network, JmtNode *node, GError **error)
{
    TaktBuilder *builder = network->builder;
    takt_xml_enter(builder, node->xml);
    if (node->n_classes == 0 && !node->is_added && node->kind != JMT_SINK)
        takt_builder_note(builder, _("No job can reach “%s”, so it was left out."), node->name);
    if (node->n_classes == 0 || (node->kind == JMT_SINK && !needs_station(network, node)))
        return TRUE;
    node->station = takt_builder_add_station(builder, node->name, "0", error);
    if (!node->station)
        return FALSE;
    if (node->kind == JMT_SOURCE || node->kind == JMT_START)
        put_class(network, node->station, "class", node->origin);
    if (node->n_in > 1 && node->kind != JMT_JOIN)
        takt_element_put(node->station, "inputs", "any");
    if (node->kind != JMT_SOURCE && node->kind != JMT_SERVER && node->kind != JMT_SHARED &&
        node->kind != JMT_DELAY) {
        if (node->kind != JMT_START)
            takt_builder_note(builder, _("Forks, joins, routers and class switches are stations "
                                         "that take no time."));
        return TRUE;
    }
    if (!write_times(network, node, error))
        return FALSE;
    write_service(network, node);
    return TRUE;
}

static double places_on(const JmtNode *from, const JmtNode *to)
{
    if (isinf(to->room) || (from->never_waits && !to->drops))
        return INFINITY;
    /* The job that a full queue turns away is out of JMT's source already. */
    return to->room - workers_of(to) + (from->pauses ? 1 : 0);
}

static void write_classes_of(const JmtNetwork *network, const JmtNode *node, const JmtWay *way,
                             TaktElement *link)
{
    g_autoptr(GPtrArray) rows = new_rows();
    gboolean by_chance = takt_element_is(node->station, "outputs", "chance");
    double usual = NAN;
    for (guint i = 0; i < network->n_classes; i++) {
        const JmtVisit *visit = &node->visits[i];
        if (!visit->happens)
            continue;
        usual = isnan(usual) ? way->chances[i] : usual;
        gboolean differs = by_chance && way->chances[i] != usual;
        gboolean switches = visit->becomes != i && way->chances[i] > 0;
        TaktElement *row =
            differs || switches ? add_row(network, rows, TAKT_ELEMENT_LINK_ROW, i) : NULL;
        if (differs)
            put_number(row, "chance", way->chances[i]);
        if (switches)
            put_class(network, row, "becomes", visit->becomes);
    }
    if (by_chance)
        put_number(link, "chance", usual);
    put_rows(link, rows);
}

static gboolean write_link(const JmtNetwork *network, const JmtNode *node, const JmtWay *way,
                           GError **error)
{
    TaktElement *link = takt_builder_connect(network->builder, TAKT_ELEMENT_LINK, node->station,
                                             way->to->station, error);
    if (!link)
        return FALSE;
    put_number(link, "buffer", places_on(node, way->to));
    if (way->to->drops)
        takt_element_put(link, "when-full", "drop");
    if (isfinite(places_on(node, way->to)))
        takt_builder_note(network->builder,
                          _("A queue’s capacity, less its servers, became the buffer before it."));
    else if (isfinite(way->to->room))
        takt_builder_note(network->builder,
                          _("JMT never blocks “%s”, so the buffer after it is unbounded."),
                          node->name);
    if (way->produce != 1)
        put_number(link, "produce", way->produce);
    if (way->consume != 1)
        put_number(link, "consume", way->consume);
    write_classes_of(network, node, way, link);
    return TRUE;
}

static gboolean write_ways(const JmtNetwork *network, const JmtNode *node, GError **error)
{
    static const char *const outputs[] = {
        [JMT_BY_CHANCE] = "chance", [JMT_IN_TURN] = "turns", [JMT_TO_SHORTEST] = "shortest",
        [JMT_TO_ALL] = NULL,        [JMT_UNKNOWN] = NULL,
    };
    takt_xml_enter(network->builder, node->xml);
    EACH_WAY (way, node) {
        if (!way->is_used || !way->to->station)
            continue;
        if (node->n_out > 1)
            takt_element_put(node->station, "outputs", outputs[takt_jmt_rule(network, node)]);
        if (!write_link(network, node, way, error))
            return FALSE;
    }
    if (node->kind != JMT_START)
        return TRUE;
    const JmtNode *last = node->end->station ? node->end : node->end->before;
    return takt_builder_credit(network->builder, last->station, node->station, node->customers,
                               error);
}

/* Where tasks keep their order, the next from each link belong together. */
static gboolean may_overtake(const JmtNetwork *network)
{
    EACH_NODE (node, network)
        if (node->station && node->branch &&
            (node->n_in > 1 || node->has_priorities || workers_of(node) > 1))
            return TRUE;
    return FALSE;
}

static void write_classes(const JmtNetwork *network)
{
    gboolean ranked = FALSE;
    EACH_NODE (node, network)
        ranked |= node->has_priorities;
    for (guint i = 0; network->n_used_classes > 1 && i < network->n_classes; i++) {
        if (!network->classes[i].is_used)
            continue;
        takt_xml_enter(network->builder, network->classes[i].xml);
        TaktElement *class = takt_builder_add(network->builder, TAKT_ELEMENT_CLASS);
        put_class(network, class, "id", i);
        if (ranked)
            put_number(class, "priority", network->classes[i].priority);
    }
}

gboolean takt_jmt_write(JmtNetwork *network, GError **error)
{
    write_classes(network);
    EACH_NODE (node, network)
        if (!write_station(network, node, error))
            return FALSE;
    gboolean overtakes = may_overtake(network);
    EACH_NODE (node, network) {
        if (node->station && node->kind == JMT_JOIN && overtakes)
            takt_element_put(node->station, "inputs", "copies");
        if (node->station && !write_ways(network, node, error))
            return FALSE;
    }
    if (takt_xml_child(network->model, "preload"))
        takt_builder_note(network->builder, _("Where JMT puts the jobs at first was left out."));
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Queueing networks of JMT (Bertoli, Casale and Serazzi, "JMT: performance engineering tools for
 * system modeling"). Each node has up to three sections: what comes in, the service, and what goes
 * out. This file reads the classes and nodes, and refuses every parameter that it does not know. */
#include "model/import/jsimg-network.h"

#include "model/base/limits.h"

#include <math.h>

typedef enum {
    SLOT_QUEUE,
    SLOT_SERVICE,
    SLOT_OUTPUT,
    SLOT_NONE
} Slot;

typedef struct {
    const char *class;
    Slot slot;
    JmtKind kind;
    const char *parameters[10]; /* that are read, or that do not bear on the results */
} Section;

static const Section sections[] = {
    {"Queue",
     SLOT_QUEUE,
     JMT_PASS,
     {"size", "dropStrategies", "FCFSstrategy", "QueuePutStrategy", "retrialDistributions"}},
    {"RandomSource", SLOT_SERVICE, JMT_SOURCE, {"ServiceStrategy"}},
    {"JobSink", SLOT_NONE, JMT_SINK, {NULL}},
    {"Join", SLOT_SERVICE, JMT_JOIN, {"JoinStrategy"}},
    {"Server",
     SLOT_SERVICE,
     JMT_SERVER,
     {"maxJobs", "ServiceStrategy", "serverNames", "serversPerServerType", "schedulingPolicy"}},
    {"PSServer",
     SLOT_SERVICE,
     JMT_SHARED,
     {"maxJobs", "ServiceStrategy", "PSStrategy", "serviceWeights", "serverNames",
      "serversPerServerType", "schedulingPolicy"}},
    {"Delay", SLOT_SERVICE, JMT_DELAY, {"ServiceStrategy"}},
    {"ClassSwitch", SLOT_SERVICE, JMT_PASS, {"matrix"}},
    {"ServiceTunnel", SLOT_NONE, JMT_PASS, {NULL}},
    {"LogTunnel", SLOT_NONE, JMT_PASS, {"numClasses"}},
    {"Router", SLOT_OUTPUT, JMT_PASS, {"RoutingStrategy"}},
    {"Fork", SLOT_OUTPUT, JMT_FORK, {"jobsPerLink", "block", "isSimplifiedFork", "ForkStrategy"}},
};

/* Features that JMT writes out even when they are off, with the value that says so. */
static const char *const unused_features[][2] = {
    {"Impatience", "null"},   {"SwitchoverStrategy", "null"},    {"setUpTime", "null"},
    {"delayOffTime", "null"}, {"numberOfVisits", "1"},           {"classParallelism", "1"},
    {"maxRunning", "-1"},     {"serverCompatibilities", "true"},
};

/* Whether no value under `parameter` is other than `value`. libxml2 bounds the depth. */
static gboolean holds_only(const xmlNode *parameter, const char *value)
{
    const char *text = takt_jsimg_value(parameter);
    EACH_CHILD (child, parameter, "subParameter")
        if (!holds_only(child, value))
            return FALSE;
    return !text || g_str_equal(text, value);
}

static gboolean is_known(const Section *section, const xmlNode *parameter)
{
    const char *name = takt_xml_attribute(parameter, "name");
    for (guint i = 0; section->parameters[i]; i++)
        if (takt_jsimg_is(parameter, section->parameters[i]))
            return TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(unused_features); i++)
        if (takt_jsimg_is(parameter, unused_features[i][0]))
            return holds_only(parameter, unused_features[i][1]);
    return g_str_equal(section->class, "LogTunnel") && name && g_str_has_prefix(name, "log");
}

static gboolean read_servers(JmtNode *node, GError **error)
{
    const xmlNode *type =
        takt_xml_child(takt_jsimg_parameter(node->service, "serversPerServerType"), "subParameter");
    double of_type;
    if (!takt_jsimg_number(takt_jsimg_parameter(node->service, "maxJobs"), 1, &node->servers,
                           error) ||
        !takt_jsimg_number(type, node->servers, &of_type, error))
        return FALSE;
    if (node->servers < 1 || node->servers != floor(node->servers))
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("“%s” needs a whole number of servers, 1 or more"), node->name);
    return !type || (of_type == node->servers && !takt_xml_seek(type->next, "subParameter")) ||
           REFUSE(_("“%s” has servers of several types; Takt’s workers are all alike"), node->name);
}

static gboolean read_section(JmtNetwork *network, JmtNode *node, const xmlNode *xml, GError **error)
{
    const char *class = takt_xml_attribute(xml, "className");
    const Section *section = NULL;
    takt_xml_enter(network->builder, xml);
    for (guint i = 0; i < G_N_ELEMENTS(sections); i++)
        section = g_strcmp0(sections[i].class, class) == 0 ? &sections[i] : section;
    if (g_strv_contains((const char *[]){"Storage", "Enabling", NULL}, class ? class : ""))
        return REFUSE(
            _("“%s” is a place or transition of a Petri net, which Takt cannot represent"),
            node->name);
    if (!section || (section->kind != JMT_PASS && node->kind != JMT_PASS))
        return REFUSE(_("“%s” has a section of the kind %s, which Takt cannot represent"),
                      node->name, class ? class : "?");
    EACH_CHILD (parameter, xml, "parameter") {
        const char *name = takt_xml_attribute(parameter, "name");
        takt_xml_enter(network->builder, parameter);
        /* This one is called FCFSstrategy, whichever end of the queue it takes from. */
        gboolean takes_last = g_str_equal(takt_jsimg_class(parameter), "LCFSstrategy");
        if (takes_last || !is_known(section, parameter))
            return REFUSE(_("“%s” uses %s, which Takt cannot represent"), node->name,
                          name && !takes_last ? name : takt_jsimg_class(parameter));
    }
    const xmlNode **slots[] = {&node->queue, &node->service, &node->output};
    if (section->slot != SLOT_NONE)
        *slots[section->slot] = xml;
    if (section->kind != JMT_PASS)
        node->kind = section->kind;
    node->never_waits |= g_strv_contains(
        (const char *[]){"Fork", "Join", "ClassSwitch", "PSServer", "Delay", NULL}, class);
    return (section->kind != JMT_SERVER && section->kind != JMT_SHARED) ||
           read_servers(node, error);
}

static gboolean read_node(JmtNetwork *network, const xmlNode *xml, GError **error)
{
    const char *name = takt_xml_attribute(xml, "name");
    takt_xml_enter(network->builder, xml);
    if (!name || takt_jmt_node_called(network, name))
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("each <node> needs a name of its own"));
    JmtNode *node = takt_jmt_add_node(network, name, xml);
    EACH_CHILD (section, xml, "section")
        if (!read_section(network, node, section, error))
            return FALSE;
    return takt_jmt_check_size(network, error);
}

static gboolean read_connection(JmtNetwork *network, const xmlNode *xml, GError **error)
{
    const char *source = takt_xml_attribute(xml, "source"),
               *target = takt_xml_attribute(xml, "target");
    JmtNode *from = takt_jmt_node_called(network, source);
    JmtNode *to = takt_jmt_node_called(network, target);
    takt_xml_enter(network->builder, xml);
    if (!from || !to)
        return takt_builder_find(network->builder, from ? target : source, error) != NULL;
    if (from->kind == JMT_SINK || to->kind == JMT_SOURCE)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("a connection cannot start at a sink or end at a source"));
    EACH_WAY (way, from)
        if (way->to == to)
            return TRUE;
    takt_jmt_add_way(network, from, to, 0);
    return takt_jmt_check_size(network, error);
}

static gboolean read_class(JmtClass *class, const xmlNode *xml, GError **error)
{
    const char *name = takt_xml_attribute(xml, "name");
    const char *priority = takt_xml_attribute(xml, "priority");
    class->xml = xml;
    class->name = name ? name : "";
    class->is_closed = g_strcmp0(takt_xml_attribute(xml, "type"), "closed") == 0;
    return (!priority || takt_builder_amount(priority, "priority", &class->priority, error)) &&
           (!class->is_closed || takt_builder_amount(takt_xml_attribute(xml, "customers"),
                                                     "customers", &class->customers, error));
}

static gboolean read_classes(JmtNetwork *network, GError **error)
{
    EACH_CHILD (xml, network->model, "userClass")
        network->n_classes++;
    takt_xml_enter(network->builder, network->model);
    if (network->n_classes == 0)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the file has no <sim> with a <userClass> in it"));
    if (network->n_classes > TAKT_MAX_CLASSES)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a pipeline may have at most %d classes"),
                         TAKT_MAX_CLASSES);
    JmtClass *class = network->classes = g_new0(JmtClass, network->n_classes);
    EACH_CHILD (xml, network->model, "userClass") {
        takt_xml_enter(network->builder, xml);
        if (!read_class(class ++, xml, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_network(JmtNetwork *network, GError **error)
{
    static const char *const tags[] = {"userClass",  "node",    "measure",
                                       "connection", "preload", NULL};
    if (!read_classes(network, error))
        return FALSE;
    for (const xmlNode *child = network->model->children; child; child = child->next) {
        takt_xml_enter(network->builder, child);
        if (takt_xml_is(child, "blockingRegion"))
            return REFUSE(
                _("the model has a finite capacity region; remove it, and add a credit in Takt"));
        if (child->type == XML_ELEMENT_NODE && !g_strv_contains(tags, (const char *)child->name))
            return REFUSE(_("“%s” uses %s, which Takt cannot represent"), "sim",
                          (const char *)child->name);
        if (takt_xml_is(child, "node") && !read_node(network, child, error))
            return FALSE;
    }
    EACH_CHILD (connection, network->model, "connection")
        if (!read_connection(network, connection, error))
            return FALSE;
    return TRUE;
}

gboolean takt_import_jsimg(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(xmlDoc) tree = takt_xml_tree(builder, text, error);
    if (!tree)
        return FALSE;
    const xmlNode *root = xmlDocGetRootElement(tree);
    g_autoptr(JmtNetwork) network = takt_jmt_network_new(
        builder, takt_xml_is(root, "sim") ? root : takt_xml_child(root, "sim"));
    takt_element_put(builder->root, "time-unit", "s");
    takt_builder_note(builder, _("Times are taken to be in seconds."));
    if (!read_network(network, error) || !takt_jmt_read_routes(network, error) ||
        !takt_jmt_cut_loops(network, error) || !takt_jmt_settle_routes(network, error) ||
        !takt_jmt_match_forks(network, error) || !takt_jmt_read_queues(network, error) ||
        !takt_jmt_write(network, error) || !takt_jmt_choose_duration(network, error))
        return FALSE;
    takt_jmt_read_results(network, takt_xml_child(root, "results"));
    return TRUE;
}

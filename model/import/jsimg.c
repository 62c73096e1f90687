/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Queueing networks of JMT (Bertoli, Casale and Serazzi, "JMT: performance engineering tools for
 * system modeling") that have one class and no choice of route. Each node has up to three
 * sections: what comes in, the service, and what goes out. */
#include "model/import/jsimg-time.h"

#include "model/base/number.h"

#include <math.h>

/* Stands for the endless servers of a delay in an open network. */
#define DELAY_WORKERS 10000

typedef struct {
    const xmlNode *xml;
    const char *name;
    TaktElement *station; /* NULL for a sink */
    double room;          /* for jobs, those in service too; or INFINITY */
    double servers;
    guint n_in, n_out;
    gboolean source, fork, join;
} Node;

typedef struct {
    TaktBuilder *builder;
    GHashTable *nodes;
    double population; /* 0 for an open class */
    const char *reference;
    guint n_sources;
} Reader;

#define REFUSE(...) takt_fail(error, TAKT_ERROR_UNSUPPORTED, __VA_ARGS__)

/* By its name or by its class, since files differ in which of them they keep to. */
static const xmlNode *parameter_of(const xmlNode *section, const char *name)
{
    EACH_CHILD (parameter, section, "parameter")
        if (g_strcmp0(takt_xml_attribute(parameter, "name"), name) == 0 ||
            g_str_equal(takt_jsimg_class(parameter), name))
            return parameter;
    return NULL;
}

/* Of an array over the classes, the entry for the only one. */
static const xmlNode *entry_of(const xmlNode *section, const char *name)
{
    return takt_xml_child(parameter_of(section, name), "subParameter");
}

static gboolean read_number(const xmlNode *parameter, double absent, double *number, GError **error)
{
    const char *text = takt_jsimg_value(parameter);
    *number = absent;
    return !text || takt_number_parse(text, number) ||
           takt_fail(error, TAKT_ERROR_SYNTAX, _("“%s” is not a number"), text);
}

static gboolean read_queue(Node *node, const xmlNode *section, GError **error)
{
    const char *put = takt_jsimg_class(entry_of(section, "QueuePutStrategy"));
    const char *rule = takt_jsimg_value(entry_of(section, "dropStrategies"));
    double size;
    if (*put && !g_str_has_prefix(put, "TailStrategy"))
        return REFUSE(_("“%s” queues by %s; Takt serves items in the order they come"), node->name,
                      put);
    if (!read_number(parameter_of(section, "size"), -1, &size, error))
        return FALSE;
    /* Under the rule “waiting queue” the jobs that find no room wait all the same. */
    if (size < 0 || g_strcmp0(rule, "waiting queue") == 0)
        return TRUE;
    if (g_strcmp0(rule, "BAS blocking") != 0)
        return REFUSE(_("“%s” drops jobs when its queue is full, and Takt can only block; choose "
                        "the rule “BAS blocking” or an infinite queue"),
                      node->name);
    node->room = size;
    return TRUE;
}

static gboolean read_server(const Reader *reader, Node *node, const xmlNode *section,
                            gboolean delay, GError **error)
{
    if (!takt_jsimg_read_time(reader->builder, entry_of(section, "ServiceStrategy"), node->station,
                              error) ||
        !read_number(parameter_of(section, "maxJobs"), 1, &node->servers, error))
        return FALSE;
    gboolean random = strchr(takt_element_get(node->station, "time"), '(') != NULL;
    if (delay && random && reader->population != 1)
        return REFUSE(_("“%s” is a delay station, where jobs with random times overtake each "
                        "other; Takt’s items keep their order"),
                      node->name);
    if (delay) {
        node->servers = reader->population ? reader->population : DELAY_WORKERS;
        takt_builder_note(reader->builder, _("Each delay became a station with %s workers."),
                          takt_number_text(node->servers).text);
    } else if (random && node->servers > 1) {
        takt_builder_note(reader->builder,
                          _("Items leave the workers of “%s” in order, whereas JMT’s jobs overtake "
                            "each other, so it is slower here."),
                          node->name);
    }
    if (node->servers != 1)
        takt_element_put(node->station, "workers", takt_number_text(node->servers).text);
    return TRUE;
}

/* Whether every chance and count of tasks under `parameter` is 1. libxml2 bounds the depth. */
static gboolean is_certain(const xmlNode *parameter)
{
    double number = 0;
    const char *text = takt_jsimg_value(parameter);
    if (text && g_strcmp0(takt_xml_attribute(parameter, "name"), "stationName") != 0)
        return takt_number_parse(text, &number) && number == 1;
    EACH_CHILD (child, parameter, "subParameter")
        if (!is_certain(child))
            return FALSE;
    return TRUE;
}

static gboolean read_fork(Node *node, const xmlNode *section, GError **error)
{
    const xmlNode *strategy = entry_of(section, "ForkStrategy");
    gboolean simple =
        g_strcmp0(takt_jsimg_value(parameter_of(section, "isSimplifiedFork")), "false") != 0;
    double capacity;
    node->fork = TRUE;
    if (simple ? !is_certain(parameter_of(section, "jobsPerLink"))
               : !g_str_equal(takt_jsimg_class(strategy), "ProbabilitiesFork") ||
                     !is_certain(strategy))
        return REFUSE(_("the fork “%s” picks branches by probability or sends several tasks down "
                        "one; Takt sends one down each"),
                      node->name);
    return read_number(parameter_of(section, "block"), -1, &capacity, error) &&
           (capacity < 0 || REFUSE(_("the fork “%s” has a finite capacity; make it infinite, and "
                                     "add a credit from the join in Takt"),
                                   node->name));
}

/* Impatience, set-up times and the like: parameters that hold a strategy or distribution. */
static gboolean check_extras(const Node *node, const xmlNode *section, GError **error)
{
    static const char *const extras[] = {"Impatience", "Balking",      "Reneging",
                                         "setUpTime",  "delayOffTime", "SwitchoverStrategy"};
    for (guint i = 0; i < G_N_ELEMENTS(extras); i++)
        if (takt_xml_child(entry_of(section, extras[i]), "subParameter"))
            return REFUSE(_("“%s” uses %s, which Takt cannot represent"), node->name, extras[i]);
    return TRUE;
}

static gboolean read_section(Reader *reader, Node *node, const xmlNode *section, GError **error)
{
    const char *class = takt_xml_attribute(section, "className");
    class = class ? class : "";
    takt_xml_enter(reader->builder, section);
    if (!check_extras(node, section, error))
        return FALSE;
    if (g_str_equal(class, "Queue"))
        return read_queue(node, section, error);
    if (g_str_equal(class, "Server") || g_str_equal(class, "Delay"))
        return read_server(reader, node, section, *class == 'D', error);
    if (g_str_equal(class, "Fork"))
        return read_fork(node, section, error);
    if (g_str_equal(class, "RandomSource")) {
        node->source = TRUE;
        takt_element_put(node->station, "kind", "arrivals");
        if (reader->n_sources++ > 0 || reader->population > 0)
            return REFUSE(_("“%s” is a second source of jobs; Takt cannot merge streams"),
                          node->name);
        return takt_jsimg_read_time(reader->builder, entry_of(section, "ServiceStrategy"),
                                    node->station, error);
    }
    if (g_str_equal(class, "Join")) {
        const char *strategy = takt_jsimg_class(entry_of(section, "JoinStrategy"));
        node->join = TRUE;
        return !*strategy || g_str_equal(strategy, "NormalJoin") ||
               REFUSE(_("the join “%s” does not wait for all its tasks, and Takt’s stations do"),
                      node->name);
    }
    if (g_str_equal(class, "PSServer"))
        return REFUSE(_("“%s” uses processor sharing among its jobs; Takt serves items in the "
                        "order they come"),
                      node->name);
    return g_strv_contains((const char *[]){"Router", "ServiceTunnel", "LogTunnel", NULL}, class) ||
           REFUSE(_("“%s” has a section of the kind %s, which Takt cannot represent"), node->name,
                  class);
}

static gboolean add_node(Reader *reader, const xmlNode *xml, GError **error)
{
    const char *name = takt_xml_attribute(xml, "name");
    takt_xml_enter(reader->builder, xml);
    if (!name || g_hash_table_contains(reader->nodes, name))
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("each <node> needs a name of its own"));
    Node *node =
        g_memdup2(&(Node){.xml = xml, .name = name, .room = INFINITY, .servers = 1}, sizeof(Node));
    g_hash_table_insert(reader->nodes, (char *)name, node);
    if (g_strcmp0(takt_xml_attribute(takt_xml_child(xml, "section"), "className"), "JobSink") == 0)
        return TRUE;
    node->station = takt_builder_add_station(reader->builder, name, "0", error);
    if (!node->station)
        return FALSE;
    EACH_CHILD (section, xml, "section")
        if (!read_section(reader, node, section, error))
            return FALSE;
    if (node->fork || node->join)
        takt_builder_note(reader->builder, _("Forks and joins became stations that take no time."));
    return TRUE;
}

static gboolean refuse_routing(const Node *node, GError **error)
{
    const char *strategy = NULL;
    EACH_CHILD (section, node->xml, "section")
        strategy = takt_xml_attribute(entry_of(section, "RoutingStrategy"), "name");
    return REFUSE(_("“%s” routes each job to one of several stations, by probability or by a rule "
                    "(%s); Takt sends every item down every link"),
                  node->name, strategy ? strategy : "?");
}

static gboolean add_connection(const Reader *reader, const xmlNode *xml, GError **error)
{
    const char *source = takt_xml_attribute(xml, "source"),
               *target = takt_xml_attribute(xml, "target");
    Node *from = source ? g_hash_table_lookup(reader->nodes, source) : NULL;
    Node *to = target ? g_hash_table_lookup(reader->nodes, target) : NULL;
    takt_xml_enter(reader->builder, xml);
    if (!from || !from->station || !to)
        return takt_builder_find(reader->builder, from && from->station ? target : source, error) !=
               NULL;
    if (from->n_out++ > 0 && !from->fork)
        return refuse_routing(from, error);
    if (!to->station)
        return TRUE;
    if (to->n_in++ > 0 && !to->join)
        return REFUSE(_("several streams of jobs merge at “%s”; Takt can join the branches of a "
                        "fork, but not merge streams"),
                      to->name);
    if (reader->population > 0 && g_strcmp0(target, reader->reference) == 0) {
        if (to->room < reader->population || to->join || from->fork || from == to)
            return REFUSE(_("the loop closes at the reference station “%s”, which Takt can "
                            "represent only for an infinite queue after another station"),
                          to->name);
        takt_builder_note(
            reader->builder,
            _("The closed class became a credit to “%s”, with a token for each customer."),
            to->name);
        return takt_builder_credit(reader->builder, from->station, to->station, reader->population,
                                   error);
    }
    TaktElement *link =
        takt_builder_connect(reader->builder, TAKT_ELEMENT_LINK, from->station, to->station, error);
    if (link)
        takt_element_put(link, "buffer",
                         isinf(to->room) ? "unbounded"
                                         : takt_number_text(fmax(to->room - to->servers, 0)).text);
    return link != NULL;
}

static gboolean read_class(Reader *reader, const xmlNode *model, GError **error)
{
    const xmlNode *class = takt_xml_child(model, "userClass");
    guint count = 0;
    EACH_CHILD (other, model, "userClass")
        count++;
    takt_xml_enter(reader->builder, class ? class : model);
    if (count == 0)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the file has no <sim> with a <userClass> in it"));
    if (count > 1)
        return REFUSE(ngettext("the model has %u class of jobs, and Takt’s items are all alike",
                               "the model has %u classes of jobs, and Takt’s items are all alike",
                               count),
                      count);
    if (takt_xml_child(model, "blockingRegion")) {
        takt_xml_enter(reader->builder, takt_xml_child(model, "blockingRegion"));
        return REFUSE(
            _("the model has a finite capacity region; remove it, and add a credit in Takt"));
    }
    reader->reference = takt_xml_attribute(class, "referenceSource");
    return g_strcmp0(takt_xml_attribute(class, "type"), "closed") != 0 ||
           (takt_builder_amount(takt_xml_attribute(class, "customers"), "customers",
                                &reader->population, error) &&
            (reader->population >= 1 ||
             takt_fail(error, TAKT_ERROR_INVALID, _("the closed class has no customers"))));
}

/* In Takt a station that nothing leads to would work without pause; in JMT it never works. */
static gboolean check_reached(const Reader *reader, const xmlNode *model, GError **error)
{
    EACH_CHILD (xml, model, "node") {
        const Node *node = g_hash_table_lookup(reader->nodes, takt_xml_attribute(xml, "name"));
        takt_xml_enter(reader->builder, xml);
        if (node->station && !node->source && node->n_in == 0)
            return takt_fail(error, TAKT_ERROR_INVALID,
                             _("no job can reach “%s”; connect it or remove it"), node->name);
    }
    return TRUE;
}

gboolean takt_import_jsimg(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(xmlDoc) tree = takt_xml_tree(builder, text, error);
    if (!tree)
        return FALSE;
    const xmlNode *root = xmlDocGetRootElement(tree);
    const xmlNode *model = takt_xml_is(root, "sim") ? root : takt_xml_child(root, "sim");
    g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    Reader reader = {builder, nodes};
    takt_element_put(builder->root, "time-unit", "s");
    takt_builder_note(builder, _("Times are taken to be in seconds."));
    takt_builder_note(builder, _("A queue’s capacity, less its servers, became the buffer before "
                                 "it. Sinks and preloaded jobs were left out."));
    if (!read_class(&reader, model, error))
        return FALSE;
    EACH_CHILD (node, model, "node")
        if (!add_node(&reader, node, error))
            return FALSE;
    EACH_CHILD (connection, model, "connection")
        if (!add_connection(&reader, connection, error))
            return FALSE;
    return check_reached(&reader, model, error);
}

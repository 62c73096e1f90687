/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Synchronous dataflow graphs of SDF3 (Stuijk, Geilen and Basten, "SDF3: SDF For Free").
 *
 * With equal rates, firing k of a channel's reader waits for firing k − t of its writer, t being
 * the initial tokens over the rate. That is a link for t = 0, a credit for t > 0, and t workers on
 * a channel from an actor to itself. */
#include "model/import/xml-tree.h"

#include "model/base/number.h"

#include <math.h>

typedef struct {
    TaktBuilder *builder;
    GHashTable *nodes; /* ports and properties, by what they belong to */
} Reader;

static char *key_of(const char *kind, const char *owner, const char *name)
{
    return g_strconcat(kind, "\n", owner ? owner : "", "\n", name ? name : "", NULL);
}

static const xmlNode *look_up(const Reader *reader, const char *kind, const char *owner,
                              const char *name)
{
    g_autofree char *key = key_of(kind, owner, name);
    return g_hash_table_lookup(reader->nodes, key);
}

static void index_nodes(const Reader *reader, const xmlNode *graph, const xmlNode *properties)
{
    EACH_CHILD (actor, graph, "actor")
        EACH_CHILD (port, actor, "port")
            g_hash_table_insert(
                reader->nodes,
                key_of("port", takt_xml_attribute(actor, "name"), takt_xml_attribute(port, "name")),
                (gpointer)port);
    EACH_CHILD (node, properties, "actorProperties")
        g_hash_table_insert(reader->nodes, key_of("actor", takt_xml_attribute(node, "actor"), NULL),
                            (gpointer)node);
    EACH_CHILD (node, properties, "channelProperties")
        g_hash_table_insert(reader->nodes,
                            key_of("channel", takt_xml_attribute(node, "channel"), NULL),
                            (gpointer)node);
}

/* As in SDF3 itself, the last one marked as default; else the first. */
static const xmlNode *choose_processor(const Reader *reader, const char *actor)
{
    const xmlNode *properties = look_up(reader, "actor", actor, NULL), *chosen = NULL;
    guint count = 0;
    EACH_CHILD (processor, properties, "processor") {
        const char *mark = takt_xml_attribute(processor, "default");
        if (count++ == 0 || (mark && !g_str_equal(mark, "false")))
            chosen = processor;
    }
    const char *type = takt_xml_attribute(chosen, "type");
    if (count > 1)
        takt_builder_note(reader->builder,
                          _("“%s” has times for several processors, and got that for “%s”."), actor,
                          type ? type : "");
    return chosen;
}

static gboolean add_actor(const Reader *reader, const xmlNode *actor, GError **error)
{
    const char *name = takt_xml_attribute(actor, "name");
    takt_xml_enter(reader->builder, actor);
    if (!name)
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("“%s” is missing"), "name");
    const char *text =
        takt_xml_attribute(takt_xml_child(choose_processor(reader, name), "executionTime"), "time");
    double time;
    if (!text)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the actor “%s” has no <executionTime> in <sdfProperties>"), name);
    return takt_builder_amount(text, "executionTime", &time, error) &&
           takt_builder_add_station(reader->builder, name, takt_number_text(time).text, error);
}

static gboolean read_rate(const Reader *reader, const char *actor, const char *port, double *rate,
                          GError **error)
{
    const xmlNode *node = look_up(reader, "port", actor, port);
    if (!node)
        return takt_fail(error, TAKT_ERROR_INVALID, _("the actor “%s” has no port “%s”"), actor,
                         port ? port : "");
    return takt_builder_amount(takt_xml_attribute(node, "rate"), "rate", rate, error) &&
           (*rate >= 1 || takt_fail(error, TAKT_ERROR_INVALID,
                                    _("the port “%s” of “%s” has a rate below 1"), port, actor));
}

/* The writer claims room when it starts, and the reader frees it when it ends. */
static gboolean limit_room(const Reader *reader, const xmlNode *channel, const TaktElement *from,
                           const TaktElement *to, double tokens, double rate, GError **error)
{
    const xmlNode *properties =
        look_up(reader, "channel", takt_xml_attribute(channel, "name"), NULL);
    const char *text = takt_xml_attribute(takt_xml_child(properties, "bufferSize"), "sz");
    double size;
    if (takt_xml_child(properties, "latency") || takt_xml_child(properties, "bandwidth"))
        takt_builder_note(reader->builder, _("The channels’ latencies and bandwidths, which matter "
                                             "only on a platform, were left out."));
    if (!text || from == to || !takt_number_parse(text, &size) || size <= 0)
        return TRUE;
    if (size - tokens < rate)
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("the channel from “%s” to “%s” starts out full, which Takt cannot represent"),
            takt_element_id(from), takt_element_id(to));
    takt_builder_note(
        reader->builder,
        _("Each stated buffer size became a credit from the channel’s reader to its writer."));
    return takt_builder_credit(reader->builder, to, from, floor((size - tokens) / rate), error);
}

static gboolean add_channel(const Reader *reader, const xmlNode *channel, GError **error)
{
    TaktBuilder *builder = reader->builder;
    const char *writer = takt_xml_attribute(channel, "srcActor"),
               *taker = takt_xml_attribute(channel, "dstActor");
    const char *initial = takt_xml_attribute(channel, "initialTokens");
    takt_xml_enter(builder, channel);
    TaktElement *from = takt_builder_find(builder, writer, error);
    TaktElement *to = from ? takt_builder_find(builder, taker, error) : NULL;
    double written = 1, taken = 1, tokens = 0;
    if (!to ||
        !read_rate(reader, writer, takt_xml_attribute(channel, "srcPort"), &written, error) ||
        !read_rate(reader, taker, takt_xml_attribute(channel, "dstPort"), &taken, error) ||
        (initial && !takt_builder_amount(initial, "initialTokens", &tokens, error)))
        return FALSE;
    if (written != taken)
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("the graph is multi-rate: “%s” writes tokens at a rate of %s and “%s” reads them at "
              "%s. Takt’s stations pass one item at a time; convert the graph to HSDF first"),
            writer, takt_number_text(written).text, taker, takt_number_text(taken).text);
    if (!limit_room(reader, channel, from, to, tokens, taken, error))
        return FALSE;

    double lag = floor(tokens / taken);
    if (lag == 0)
        return takt_builder_link_unbounded(builder, from, to, error);
    if (from != to) {
        takt_builder_note(builder, _("Each channel with initial tokens became a credit."));
        return takt_builder_credit(builder, from, to, lag, error);
    }
    const char *workers = takt_element_peek(from, "workers");
    takt_element_put(
        from, "workers",
        takt_number_text(workers ? fmin(lag, g_ascii_strtod(workers, NULL)) : lag).text);
    return TRUE;
}

gboolean takt_import_sdf3(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(xmlDoc) tree = takt_xml_tree(builder, text, error);
    if (!tree)
        return FALSE;
    const xmlNode *root = xmlDocGetRootElement(tree),
                  *application = takt_xml_child(root, "applicationGraph");
    const xmlNode *graph = takt_xml_child(application, "sdf");
    const char *type = takt_xml_attribute(root, "type");
    takt_xml_enter(builder, root);
    if (!takt_xml_is(root, "sdf3"))
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("this XML starts with <%s>; Takt reads <takt>, SDF3’s <sdf3> and JMT’s <archive>"),
            root->name);
    if (!graph && type && !g_str_equal(type, "sdf"))
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("the graph is of type “%s”; Takt represents only single-rate graphs of type “sdf”"),
            type);
    if (!graph)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the file has no <applicationGraph> with an <sdf> in it"));

    g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const Reader reader = {builder, nodes};
    index_nodes(&reader, graph, takt_xml_child(application, "sdfProperties"));
    takt_builder_note(builder, _("An actor’s time is its execution time on its default processor, "
                                 "in the file’s own unit."));
    takt_builder_note(builder, _("Each actor has a processor of its own and fires once at a time, "
                                 "unless a channel to itself allows more."));
    takt_builder_note(
        builder, _("Channels became links with unbounded buffers, one for each pair of actors."));
    EACH_CHILD (actor, graph, "actor")
        if (!add_actor(&reader, actor, error))
            return FALSE;
    EACH_CHILD (channel, graph, "channel")
        if (!add_channel(&reader, channel, error))
            return FALSE;
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Synchronous and cyclo-static dataflow graphs of SDF3 (Stuijk, Geilen and Basten, "SDF3: SDF For
 * Free"), and those that Kiter writes. */
#include "model/import/dataflow.h"
#include "model/import/xml-tree.h"

#include "model/base/limits.h"
#include "model/base/number.h"

#include <math.h>

/* Whole numbers up to this are exact in a double. */
#define MAX_COUNT 1e15

typedef struct {
    TaktBuilder *builder;
    GHashTable *nodes;   /* ports and properties, by what they belong to */
    GHashTable *numbers; /* of the stations */
    GPtrArray *stations;
    GArray *channels;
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

static gboolean read_count(const char *text, const char *what, double *count, GError **error)
{
    return takt_builder_amount(text, what, count, error) &&
           ((*count == floor(*count) && *count <= MAX_COUNT) ||
            takt_fail(error, TAKT_ERROR_INVALID,
                      _("“%s” must be a whole number of up to 15 digits, not “%s”"), what, text));
}

typedef gboolean NumberReader(const char *text, const char *what, double *value, GError **error);

/* A double for each phase, from "1,0,3*2", which is 1, 0, 2, 2, 2. */
static GArray *read_phases(const char *text, const char *what, NumberReader *read, GError **error)
{
    if (text && strchr(text, ';')) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("“%s” has phases that run only once, before a “;”; Takt’s phases all repeat"),
                    what);
        return NULL;
    }
    g_auto(GStrv) entries = g_strsplit(text ? text : "", ",", -1);
    g_autoptr(GArray) phases = g_array_new(FALSE, FALSE, sizeof(double));
    for (char **entry = entries; *entry; entry++) {
        char *star = strchr(*entry, '*');
        double repeats = 1, value;
        if (star)
            *star = '\0';
        if ((star && !read_count(*entry, what, &repeats, error)) ||
            !read(star ? star + 1 : *entry, what, &value, error))
            return NULL;
        if (phases->len + repeats > TAKT_MAX_PHASES) {
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                        _("a cycle may have at most %d phases"), TAKT_MAX_PHASES);
            return NULL;
        }
        for (guint i = 0; i < (guint)repeats; i++)
            g_array_append_val(phases, value);
    }
    if (phases->len == 0)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX, _("“%s” is missing"), what);
    return phases->len > 0 ? g_steal_pointer(&phases) : NULL;
}

static char *time_text(const GArray *phases)
{
    const double *times = (const double *)phases->data;
    g_autoptr(GString) list = g_string_new(NULL);
    gboolean varies = FALSE;
    for (guint i = 0; i < phases->len; i++) {
        g_string_append_printf(list, "%s%s", i ? ", " : "", takt_number_text(times[i]).text);
        varies |= times[i] != times[0];
    }
    return varies ? g_strdup_printf("cycle(%s)", list->str)
                  : g_strdup(takt_number_text(times[0]).text);
}

static gboolean add_actor(const Reader *reader, const xmlNode *actor, GError **error)
{
    const char *name = takt_xml_attribute(actor, "name");
    takt_xml_enter(reader->builder, actor);
    if (!name)
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("“%s” is missing"), "name");
    const char *text =
        takt_xml_attribute(takt_xml_child(choose_processor(reader, name), "executionTime"), "time");
    if (!text)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the actor “%s” has no <executionTime> in <sdfProperties>"), name);
    g_autoptr(GArray) phases = read_phases(text, "executionTime", takt_builder_amount, error);
    g_autofree char *time = phases ? time_text(phases) : NULL;
    TaktElement *station =
        time ? takt_builder_add_station(reader->builder, name, time, error) : NULL;
    if (!station)
        return FALSE;
    g_hash_table_insert(reader->numbers, station, GUINT_TO_POINTER(reader->stations->len));
    g_ptr_array_add(reader->stations, station);
    return TRUE;
}

/* Sets one of the channel's ends, and returns the rate there. */
static GArray *read_end(const Reader *reader, const char *actor, const char *port, guint *number,
                        GError **error)
{
    const TaktElement *station = takt_builder_find(reader->builder, actor, error);
    const xmlNode *node = look_up(reader, "port", actor, port);
    if (station && !node)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("the actor “%s” has no port “%s”"),
                    actor, port ? port : "");
    g_autoptr(GArray) phases =
        station && node ? read_phases(takt_xml_attribute(node, "rate"), "rate", read_count, error)
                        : NULL;
    if (!phases)
        return NULL;
    *number = GPOINTER_TO_UINT(g_hash_table_lookup(reader->numbers, station));
    g_autoptr(GArray) rate = g_array_new(FALSE, FALSE, sizeof(guint64));
    gboolean moves = FALSE;
    for (guint i = 0; i < phases->len; i++) {
        guint64 count = (guint64)g_array_index(phases, double, i);
        g_array_append_val(rate, count);
        moves |= count > 0;
    }
    if (!moves)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("the port “%s” of “%s” has a rate below 1"), port, actor);
    return moves ? g_steal_pointer(&rate) : NULL;
}

/* The writer claims room when it starts, and the reader frees it when it ends. So the free places
 * are the tokens of a channel that runs the other way. */
static gboolean limit_room(const Reader *reader, const xmlNode *node, const TaktChannel *channel,
                           GError **error)
{
    const xmlNode *properties = look_up(reader, "channel", takt_xml_attribute(node, "name"), NULL);
    const char *text = takt_xml_attribute(takt_xml_child(properties, "bufferSize"), "sz");
    double size;
    if (takt_xml_child(properties, "latency") || takt_xml_child(properties, "bandwidth"))
        takt_builder_note(reader->builder, _("The channels’ latencies and bandwidths, which matter "
                                             "only on a platform, were left out."));
    if (!text || !takt_number_parse(text, &size) || size <= 0)
        return TRUE;
    if (!read_count(text, "sz", &size, error))
        return FALSE;
    if (size < (double)channel->tokens)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the channel has more initial tokens than its buffer size of %s"), text);
    takt_builder_note(reader->builder, _("Each stated buffer size counts as a channel of free "
                                         "places, from the reader back to the writer."));
    TaktChannel room = {
        .ends = {channel->ends[1], channel->ends[0]},
        .rates = {g_array_copy(channel->rates[1]), g_array_copy(channel->rates[0])},
        .tokens = (guint64)size - channel->tokens,
        .line = channel->line,
    };
    g_array_append_val(reader->channels, room);
    return TRUE;
}

static gboolean add_channel(const Reader *reader, const xmlNode *node, GError **error)
{
    const char *initial = takt_xml_attribute(node, "initialTokens");
    takt_xml_enter(reader->builder, node);
    TaktChannel channel = {.line = reader->builder->line};
    double tokens = 0;
    g_autoptr(GArray) written =
        read_end(reader, takt_xml_attribute(node, "srcActor"), takt_xml_attribute(node, "srcPort"),
                 &channel.ends[0], error);
    g_autoptr(GArray) taken =
        written ? read_end(reader, takt_xml_attribute(node, "dstActor"),
                           takt_xml_attribute(node, "dstPort"), &channel.ends[1], error)
                : NULL;
    if (!taken || (initial && !read_count(initial, "initialTokens", &tokens, error)))
        return FALSE;
    channel.rates[0] = g_steal_pointer(&written);
    channel.rates[1] = g_steal_pointer(&taken);
    channel.tokens = (guint64)tokens;
    g_array_append_val(reader->channels, channel);
    return limit_room(reader, node, &channel, error);
}

/* Files use either tag, whatever type they state. */
static const xmlNode *either_child(const xmlNode *parent, const char *tag, const char *other)
{
    const xmlNode *child = takt_xml_child(parent, tag);
    return child ? child : takt_xml_child(parent, other);
}

gboolean takt_import_sdf3(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(xmlDoc) tree = takt_xml_tree(builder, text, error);
    if (!tree)
        return FALSE;
    const xmlNode *root = xmlDocGetRootElement(tree),
                  *application = takt_xml_child(root, "applicationGraph");
    const xmlNode *graph = either_child(application, "sdf", "csdf");
    const char *type = takt_xml_attribute(root, "type");
    takt_xml_enter(builder, root);
    if (!takt_xml_is(root, "sdf3"))
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("this XML starts with <%s>; Takt reads <takt>, SDF3’s <sdf3> and JMT’s <archive>"),
            root->name);
    if (!graph && type && !g_str_equal(type, "sdf") && !g_str_equal(type, "csdf"))
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("the graph is of type “%s”; Takt reads the types “sdf” and “csdf”"),
                         type);
    if (!graph)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the file has no <applicationGraph> with an <sdf> in it"));

    g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) stations = g_ptr_array_new();
    g_autoptr(GArray) channels = takt_channels_new();
    const Reader reader = {builder, nodes, numbers, stations, channels};
    index_nodes(&reader, graph, either_child(application, "sdfProperties", "csdfProperties"));
    takt_builder_note(builder, _("An actor’s time is its execution time on its default processor, "
                                 "in the file’s own unit."));
    takt_builder_note(builder, _("Each actor has processors of its own, and empty channels became "
                                 "links with unbounded buffers."));
    EACH_CHILD (actor, graph, "actor")
        if (!add_actor(&reader, actor, error))
            return FALSE;
    EACH_CHILD (channel, graph, "channel")
        if (!add_channel(&reader, channel, error))
            return FALSE;
    return takt_dataflow_connect(builder, stations, channels, error);
}

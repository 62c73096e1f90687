/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a DOT graph to a pipeline. Attributes that have Takt's names mean what they do in Takt. */
#include "model/import/builder.h"

#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/document/attribute-check.h"
#include "model/expr/parser.h"
#include "model/import/dot-graph.h"
#include "model/import/dot-lexer.h"
#include "model/table/reading.h"

#include <math.h>

/* The first that any node has is the time. Edges share only the first few: their “weight” is a hint
 * for the layout, and their “size” an amount of data. */
static const char *const time_names[] = {"time", "duration", "delay", "latency", "runtime",
                                         "cost", "weight",   "size",  NULL};
#define EDGE_TIME_NAMES 4

/* Graphviz has a “class” of its own, for style sheets. Declarations come before all stations. */
static gboolean is_foreign_class(const TaktBuilder *builder, const TaktAttribute *attribute,
                                 const char *value)
{
    if (!g_str_equal(attribute->name, "class"))
        return FALSE;
    for (guint i = 0; i < builder->elements->len; i++) {
        const TaktElement *element = builder->elements->pdata[i];
        if (element->type == TAKT_ELEMENT_STATION)
            break;
        if (element->type == TAKT_ELEMENT_CLASS && takt_element_is(element, "id", value))
            return FALSE;
    }
    return TRUE;
}

static gboolean copy_attributes(TaktBuilder *builder, TaktElement *element,
                                const TaktDotAttribute *attributes, const char *prefix,
                                GError **error)
{
    const TaktElementInfo *info = takt_schema_element(element->type);
    for (const TaktAttribute *attribute = info->attributes;
         attribute < info->attributes + info->n_attributes; attribute++) {
        g_autofree char *name = g_strconcat(prefix, attribute->name, NULL);
        const char *value = takt_dot_get(attributes, name);
        gboolean taken = g_strv_contains(
            (const char *[]){"id", "name", "from", "to", "time", "label", NULL}, attribute->name);
        if (!value || taken)
            continue;
        /* Other tools have their own uses for a word such as “kind”. */
        if ((attribute->choices && !g_strv_contains(attribute->choices, value)) ||
            is_foreign_class(builder, attribute, value)) {
            takt_builder_note(builder,
                              _("The attribute %s=“%s” means nothing to Takt, and was left out."),
                              name, value);
            continue;
        }
        if (!takt_value_check_form(element->type, attribute, value, error)) {
            g_prefix_error(error, "%s: ", name);
            return FALSE;
        }
        takt_element_put(element, attribute->name, value);
    }
    return TRUE;
}

/* Parameters, resources, classes and calendars are graph attributes called TAG.ID.ATTRIBUTE, as
 * dot-write.c has them. */
static gboolean add_declarations(TaktBuilder *builder, const TaktDotGraph *graph,
                                 TaktElementType type, const char *ending, GError **error)
{
    g_autofree char *start = g_strconcat(takt_schema_element(type)->tag, ".", NULL);
    g_autoptr(GSList) in_order = NULL;
    for (const TaktDotAttribute *each = graph->attributes; each; each = each->next)
        if (g_str_has_prefix(each->name, start) &&
            g_str_has_suffix(each->name + strlen(start), ending) && *each->value)
            in_order = g_slist_prepend(in_order, (char *)each->name);
    for (const GSList *each = in_order; each; each = each->next) {
        const char *name = each->data;
        g_autofree char *prefix = g_strndup(name, strlen(name) - strlen(ending) + 1);
        g_autofree char *id = g_strndup(name + strlen(start), strlen(prefix) - strlen(start) - 1);
        TaktElement *element = takt_builder_add(builder, type);
        takt_element_put(element, takt_schema_id(type)->name, id);
        if (!takt_value_check_form(type, takt_schema_id(type), id, error) ||
            !copy_attributes(builder, element, graph->attributes, prefix, error))
            return FALSE;
    }
    return TRUE;
}

/* A duration such as “12 ms” gives the document its unit, if it has none. */
static char *read_time(TaktBuilder *builder, const char *text, const char *owner, GError **error)
{
    TaktReading reading = takt_reading_of(text);
    if (reading.kind == TAKT_READING_NUMBER && reading.unit && !reading.vague_clock &&
        reading.value[0] >= 0) {
        if (!takt_element_peek(builder->root, "time-unit"))
            takt_element_put(builder->root, "time-unit", reading.unit->symbol);
        const TaktTimeUnit *unit =
            takt_time_unit_find(takt_element_peek(builder->root, "time-unit"));
        if (unit)
            return g_strdup(
                takt_number_text(takt_time_unit_convert(reading.value[0], reading.unit, unit))
                    .text);
    }
    g_autoptr(TaktExpr) expr = takt_expr_parse(text, NULL);
    if (expr && expr->kind != TAKT_EXPR_NEGATE)
        return g_strdup(text);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("the time of “%s” is “%s”; write a number of 0 or more with a decimal point, or "
                  "a distribution"),
                owner, text);
    return NULL;
}

static void put_label(TaktElement *station, const TaktDotNode *node)
{
    static const char *const entities[][2] = {
        {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&amp;", "&"}};
    g_autoptr(GString) label = g_string_new(takt_dot_get(node->attributes, "label"));
    for (guint i = 0; i < G_N_ELEMENTS(entities); i++)
        g_string_replace(label, entities[i][0], entities[i][1], 0);
    g_string_replace(label, TAKT_DOT_NODE_NAME, node->name, 1);
    g_string_replace(label, TAKT_DOT_NODE_NAME, "…", 0);
    g_autofree char *time_line = g_strconcat("\n", takt_element_get(station, "time"), NULL);
    if (g_str_has_suffix(label->str, time_line))
        g_string_truncate(label, label->len - strlen(time_line));
    g_strstrip(g_strdelimit(label->str, "\n", ' '));
    if (*label->str && !g_str_equal(label->str, takt_element_id(station)))
        takt_builder_put(station, "label", label->str);
}

static guint count_nodes_with(const TaktDotGraph *graph, const char *name)
{
    guint count = 0;
    for (guint i = 0; i < graph->nodes->len; i++)
        count += takt_dot_get(((TaktDotNode *)graph->nodes->pdata[i])->attributes, name) != NULL;
    return count;
}

static gboolean has_times(const TaktBuilder *builder, const TaktDotGraph *graph)
{
    for (guint i = 0; time_names[i]; i++)
        if (count_nodes_with(graph, time_names[i]))
            return TRUE;
    return builder->options->time_attribute != NULL;
}

static gboolean choose_time_name(TaktBuilder *builder, const TaktDotGraph *graph, const char **name,
                                 GError **error)
{
    *name = builder->options->time_attribute;
    for (guint i = 0; !*name && time_names[i]; i++)
        *name = count_nodes_with(graph, time_names[i]) ? time_names[i] : NULL;
    if (!*name) {
        takt_builder_note(
            builder,
            _("No node has an attribute such as “time”, so each station got a time of 1."));
        return TRUE;
    }
    guint lacking = graph->nodes->len - count_nodes_with(graph, *name);
    if (lacking == graph->nodes->len)
        return takt_fail(error, TAKT_ERROR_INVALID, _("no node has the attribute “%s”"), *name);
    takt_builder_note(builder, _("A station’s time is its node’s attribute “%s”."), *name);
    if (lacking)
        takt_builder_note(builder,
                          ngettext("%u node lacks it, and takes no time.",
                                   "%u nodes lack it, and take no time.", lacking),
                          lacking);
    return TRUE;
}

/* Generators draw forks, joins and plumbing as points, or as shapes with an empty label. */
static gboolean is_junction(const TaktDotNode *node)
{
    for (const TaktDotAttribute *each = node->attributes; each; each = each->next)
        if (g_str_equal(each->name, "label"))
            return !*each->value;
    return g_strcmp0(takt_dot_get(node->attributes, "shape"), "point") == 0;
}

static gboolean add_node(TaktBuilder *builder, const TaktDotNode *node, const char *time_name,
                         GError **error)
{
    const char *text = time_name ? takt_dot_get(node->attributes, time_name) : "1";
    builder->line = node->line;
    if (!time_name && is_junction(node)) {
        text = "0";
        takt_builder_note(builder, _("Points and nodes with an empty label take no time."));
    }
    g_autofree char *time = read_time(builder, text ? text : "0", node->name, error);
    TaktElement *station = time ? takt_builder_add_station(builder, node->name, time, error) : NULL;
    if (station)
        put_label(station, node);
    return station && copy_attributes(builder, station, node->attributes, "", error);
}

/* Each of several credits between two stations holds. */
static gboolean add_credit(TaktBuilder *builder, const TaktElement *from, const TaktElement *to,
                           const TaktDotEdge *edge, GError **error)
{
    if (builder->elements->len >= TAKT_MAX_ELEMENTS)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a document may have at most %d elements"),
                         TAKT_MAX_ELEMENTS);
    TaktElement *credit = takt_builder_add(builder, TAKT_ELEMENT_CREDIT);
    takt_element_put(credit, "from", takt_element_id(from));
    takt_element_put(credit, "to", takt_element_id(to));
    return copy_attributes(builder, credit, edge->attributes, "", error);
}

/* The tokens travel through a station that has a worker for each. */
static gboolean add_slow_credit(TaktBuilder *builder, const TaktElement *from,
                                const TaktElement *to, const TaktDotEdge *edge, const char *time,
                                GError **error)
{
    if (!takt_element_is(from, "outputs", "all"))
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("a credit with a time cannot start at “%s”, which routes its items"),
                         takt_element_id(from));
    TaktElement *transfer = takt_builder_add_transfer(builder, from, to, time, error);
    if (!transfer || !takt_builder_link_unbounded(builder, from, transfer, error) ||
        !add_credit(builder, transfer, to, edge, error))
        return FALSE;
    takt_element_put(transfer, "workers", takt_dot_get(edge->attributes, "tokens"));
    takt_builder_note(builder, _("The time that a credit takes to return counts in the latency."));
    return TRUE;
}

static gboolean connect_ends(TaktBuilder *builder, const TaktElement *from, const TaktElement *to,
                             const TaktDotEdge *edge, GError **error)
{
    if (takt_dot_get(edge->attributes, "tokens"))
        return add_credit(builder, from, to, edge, error);
    guint before = builder->elements->len;
    TaktElement *element = takt_builder_connect(builder, TAKT_ELEMENT_LINK, from, to, error);
    if (element && builder->elements->len == before)
        takt_builder_note(builder, _("Repeated edges between two nodes became one."));
    if (!takt_dot_get(edge->attributes, "buffer") && !takt_element_is(from, "kind", "arrivals"))
        takt_builder_note(builder, _("Edges without an attribute “buffer” are direct hand-overs, "
                                     "with no waiting places."));
    return element && copy_attributes(builder, element, edge->attributes, "", error);
}

static gboolean add_edge(TaktBuilder *builder, const TaktDotEdge *edge, GError **error)
{
    const char *style = takt_dot_get(edge->attributes, "style"), *text = NULL;
    gboolean back = g_strcmp0(takt_dot_get(edge->attributes, "dir"), "back") == 0;
    const TaktElement *from =
        takt_builder_find(builder, (back ? edge->to : edge->from)->name, NULL);
    const TaktElement *to = takt_builder_find(builder, (back ? edge->from : edge->to)->name, NULL);
    builder->line = edge->line;
    if (style && strstr(style, "invis")) {
        takt_builder_note(builder, _("Invisible edges were left out."));
        return TRUE;
    }
    if (back)
        takt_builder_note(builder, _("Edges with dir=back run the way their arrows point."));
    for (guint i = 0; time_names[i] && !text; i++) {
        const char *value = takt_dot_get(edge->attributes, time_names[i]);
        if (i < EDGE_TIME_NAMES)
            text = value;
        else if (value && g_str_equal(time_names[i], "cost"))
            takt_builder_note(builder, _("An edge’s “cost” is what a place of its buffer costs the "
                                         "optimiser, and not a time."));
        else if (value)
            takt_builder_note(
                builder,
                _("The edges’ attribute “%s” was left out, so handing over takes no time."),
                time_names[i]);
    }
    if (!text)
        return connect_ends(builder, from, to, edge, error);
    g_autofree char *time = read_time(builder, text, edge->from->name, error);
    if (time && takt_dot_get(edge->attributes, "tokens"))
        return add_slow_credit(builder, from, to, edge, time, error);
    const TaktElement *transfer =
        time ? takt_builder_add_transfer(builder, from, to, time, error) : NULL;
    return transfer && connect_ends(builder, from, transfer, edge, error) &&
           takt_builder_connect(builder, TAKT_ELEMENT_LINK, transfer, to, error);
}

gboolean takt_import_dot(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(TaktDotGraph) graph = takt_dot_parse(text, &builder->line, error);
    const char *time_name;
    if (!graph)
        return FALSE;
    builder->line = 0;
    if (!has_times(builder, graph) && takt_dot_merge_pads(graph))
        takt_builder_note(builder, _("This is a graph of GStreamer: each element became a station, "
                                     "and its pads and bins were left out."));
    if (!choose_time_name(builder, graph, &time_name, error) ||
        !copy_attributes(builder, builder->root, graph->attributes, "", error) ||
        !copy_attributes(builder, builder->pipeline, graph->attributes, "", error) ||
        !add_declarations(builder, graph, TAKT_ELEMENT_PARAMETER, ".value", error) ||
        !add_declarations(builder, graph, TAKT_ELEMENT_RESOURCE, ".servers", error) ||
        !add_declarations(builder, graph, TAKT_ELEMENT_CLASS, ".share", error) ||
        !add_declarations(builder, graph, TAKT_ELEMENT_CALENDAR, ".step", error))
        return FALSE;
    for (guint i = 0; i < graph->nodes->len; i++)
        if (!add_node(builder, graph->nodes->pdata[i], time_name, error))
            return FALSE;
    for (guint i = 0; i < graph->edges->len; i++)
        if (!add_edge(builder, &g_array_index(graph->edges, TaktDotEdge, i), error))
            return FALSE;
    const char *unit = takt_element_peek(builder->root, "time-unit");
    if (unit)
        takt_builder_note(builder, _("Times without a unit are in %s."), unit);
    else
        takt_builder_note(builder, _("Times are the file’s, which have no unit."));
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/relevance.h"

#include "model/document/attribute-check.h"
#include "model/edit/references.h"
#include "model/expr/evaluate.h"

typedef gboolean Test(TaktRelevance *relevance, const TaktElement *element);

/* An attribute without a rule always has a meaning. */
typedef struct {
    TaktElementType type;
    const char *attribute;
    Test *applies;     /* NULL for always */
    const char *cause; /* the attribute that decides: its own, or for a link that of its start */
    gboolean is_rare;  /* see takt_relevance_lists() */
} Rule;

static const char links[] = "(links)"; /* as a cause */

void takt_relevance_clear(TaktRelevance *relevance)
{
    g_clear_pointer(&relevance->graph, takt_graph_unref);
}

TaktElement *takt_edge_end(TaktDocument *document, const TaktElement *edge, const char *end)
{
    g_return_val_if_fail(edge != NULL, NULL);

    return takt_document_find(document, TAKT_ELEMENT_STATION, takt_element_get(edge, end));
}

gboolean takt_station_may_have_several_workers(const TaktElement *station)
{
    g_return_val_if_fail(station != NULL, FALSE);

    const char *text = takt_element_peek(station, "workers");
    double workers;
    return text && (!takt_evaluate_text(text, NULL, &workers, NULL) || workers > 1);
}

const char *takt_element_fallback(TaktDocument *document, const TaktElement *element,
                                  const char *attribute)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(element != NULL, NULL);

    if (element->type == TAKT_ELEMENT_STATION && g_str_equal(attribute, "order"))
        return takt_value_is_unbounded(takt_element_get(element, "workers")) ? "any" : "kept";
    if (element->type == TAKT_ELEMENT_PIPELINE && g_str_equal(attribute, "items") &&
        takt_element_peek(element, "duration"))
        return NULL;
    if (element->type != TAKT_ELEMENT_LINK || !g_str_equal(attribute, "buffer"))
        return takt_schema_attribute(element->type, attribute)->fallback;
    const TaktElement *from = takt_edge_end(document, element, "from");
    return from && takt_element_is(from, "kind", "arrivals") ? "unbounded" : "0";
}

static guint index_of(TaktRelevance *relevance, const TaktElement *station)
{
    if (!relevance->graph)
        relevance->graph = takt_graph_new(relevance->document);
    return takt_graph_index(relevance->graph, station);
}

static TaktElement *link_out(const TaktRelevance *relevance, guint station, guint position)
{
    return takt_document_list(relevance->document, TAKT_ELEMENT_LINK)
        ->pdata[takt_graph_link(relevance->graph, station, TAKT_DOWNSTREAM, position)];
}

static gboolean has_several_workers(TaktRelevance *relevance, const TaktElement *station)
{
    return takt_station_may_have_several_workers(station);
}

/* A loop that is cut off from its source keeps its merge, for the next source. */
static gboolean gathers(TaktRelevance *relevance, const TaktElement *station)
{
    guint index = index_of(relevance, station);
    const TaktGraph *graph = relevance->graph;
    guint n_inputs = takt_graph_degree(graph, index, TAKT_UPSTREAM);
    if (n_inputs != 1 || graph->n_back_links == 0 || !takt_element_is(station, "inputs", "any"))
        return n_inputs > 1;
    g_autofree guint *before = takt_graph_reach(graph, index, TAKT_UPSTREAM);
    for (guint i = 0; i < graph->n_stations; i++)
        if (before[i] != TAKT_UNREACHED && takt_graph_degree(graph, i, TAKT_UPSTREAM) == 0)
            return FALSE;
    return TRUE;
}

/* One link is enough if it has a chance, for all classes or for some: the other items leave. */
static gboolean branches(TaktRelevance *relevance, const TaktElement *station)
{
    guint index = index_of(relevance, station);
    guint n_outputs = takt_graph_degree(relevance->graph, index, TAKT_DOWNSTREAM);
    if (n_outputs != 1)
        return n_outputs > 1;
    const TaktElement *link = link_out(relevance, index, 0);
    return takt_element_peek(link, "chance") || takt_element_peek(link, "for");
}

static gboolean is_taken_by_chance(TaktRelevance *relevance, const TaktElement *link)
{
    const TaktElement *from = takt_edge_end(relevance->document, link, "from");
    return from && takt_element_is(from, "outputs", "chance");
}

static gboolean can_fill(TaktRelevance *relevance, const TaktElement *link)
{
    const char *buffer = takt_element_peek(link, "buffer");
    return !takt_value_is_unbounded(
        buffer ? buffer : takt_element_fallback(relevance->document, link, "buffer"));
}

static gboolean has_duration(TaktRelevance *relevance, const TaktElement *pipeline)
{
    return takt_element_peek(pipeline, "duration") != NULL;
}

static gboolean lacks_duration(TaktRelevance *relevance, const TaktElement *pipeline)
{
    return !has_duration(relevance, pipeline);
}

static gboolean takes_batches(TaktRelevance *relevance, const TaktElement *station)
{
    return !takt_element_is(station, "batch", "1");
}

static gboolean breaks_down(TaktRelevance *relevance, const TaktElement *station)
{
    return takt_element_peek(station, "mtbf") || takt_element_peek(station, "uptime");
}

static gboolean has_classes(TaktRelevance *relevance, const TaktElement *element)
{
    return takt_document_list(relevance->document, TAKT_ELEMENT_CLASS)->len > 0;
}

static gboolean draws_classes(TaktRelevance *relevance, const TaktElement *station)
{
    if (!has_classes(relevance, station))
        return FALSE;
    guint index = index_of(relevance, station);
    return takt_graph_degree(relevance->graph, index, TAKT_UPSTREAM) == 0;
}

static const Rule rules[] = {
    {TAKT_ELEMENT_STATION, "order", has_several_workers, "workers"},
    {TAKT_ELEMENT_STATION, "inputs", gathers, links},
    {TAKT_ELEMENT_STATION, "outputs", branches, links},
    {TAKT_ELEMENT_STATION, "scrap", .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "batch", .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "timeout", takes_batches, "batch"},
    {TAKT_ELEMENT_STATION, "uptime", .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "downtime", .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "fails", breaks_down, .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "repairer", breaks_down, .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "setup", has_classes, .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "calendar", .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "class", draws_classes, links, .is_rare = TRUE},
    {TAKT_ELEMENT_STATION, "for", has_classes, .is_rare = TRUE},
    {TAKT_ELEMENT_LINK, "produce", .is_rare = TRUE},
    {TAKT_ELEMENT_LINK, "consume", .is_rare = TRUE},
    {TAKT_ELEMENT_LINK, "becomes", has_classes, .is_rare = TRUE},
    {TAKT_ELEMENT_LINK, "for", has_classes, .is_rare = TRUE},
    {TAKT_ELEMENT_CREDIT, "produce", .is_rare = TRUE},
    {TAKT_ELEMENT_CREDIT, "consume", .is_rare = TRUE},
    {TAKT_ELEMENT_CREDIT, "class", has_classes, .is_rare = TRUE},
    {TAKT_ELEMENT_LINK, "chance", is_taken_by_chance, "outputs"},
    {TAKT_ELEMENT_LINK, "when-full", can_fill, "buffer", .is_rare = TRUE},
    {TAKT_ELEMENT_PIPELINE, "items", lacks_duration, "duration"},
    {TAKT_ELEMENT_PIPELINE, "duration", .is_rare = TRUE},
    {TAKT_ELEMENT_PIPELINE, "warm-up", has_duration, "duration"},
    {TAKT_ELEMENT_PIPELINE, "deadline", .is_rare = TRUE},
};

static const Rule *find_rule(TaktElementType type, const char *attribute)
{
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        if (rules[i].type == type && g_str_equal(rules[i].attribute, attribute))
            return &rules[i];
    return NULL;
}

gboolean takt_relevance_offers(TaktRelevance *relevance, const TaktElement *element,
                               const char *attribute)
{
    g_return_val_if_fail(relevance != NULL && element != NULL && attribute != NULL, FALSE);

    const Rule *rule = find_rule(element->type, attribute);
    return !rule || !rule->applies || takt_element_peek(element, attribute) ||
           rule->applies(relevance, element);
}

gboolean takt_relevance_lists(TaktRelevance *relevance, const TaktElement *element,
                              const char *attribute)
{
    g_return_val_if_fail(relevance != NULL && element != NULL && attribute != NULL, FALSE);

    const Rule *rule = find_rule(element->type, attribute);
    return rule && rule->is_rare ? takt_element_peek(element, attribute) != NULL
                                 : takt_relevance_offers(relevance, element, attribute);
}

gboolean takt_relevance_has_column(TaktRelevance *relevance, TaktElementType type,
                                   const char *attribute)
{
    g_return_val_if_fail(relevance != NULL && attribute != NULL, FALSE);

    if (!find_rule(type, attribute))
        return TRUE;
    const GPtrArray *elements = takt_document_list(relevance->document, type);
    for (guint i = 0; i < elements->len; i++)
        if (takt_relevance_lists(relevance, elements->pdata[i], attribute))
            return TRUE;
    return FALSE;
}

static gboolean is_called(const TaktAttribute *attribute, const char *value, gconstpointer name)
{
    return g_str_equal(attribute->name, name);
}

/* A value for one class has a meaning where the element's own has. */
static void apply_rule(TaktRelevance *relevance, const Rule *rule, TaktElement *element)
{
    const TaktAttribute *rows = takt_schema_rows(element->type);
    gboolean in_rows =
        rows && takt_element_peek(element, rows->name) && rule->type == TAKT_ELEMENT_LINK;
    if ((!in_rows && !takt_element_peek(element, rule->attribute)) ||
        rule->applies(relevance, element))
        return;
    takt_document_set(relevance->document, element, rule->attribute, NULL);
    if (in_rows)
        takt_remove_from_rows(relevance->document, element, is_called, rule->attribute);
}

void takt_relevance_prune(TaktRelevance *relevance, TaktElement *element, const char *attribute)
{
    g_return_if_fail(relevance != NULL && element != NULL && attribute != NULL);

    for (const Rule *rule = rules; rule < rules + G_N_ELEMENTS(rules); rule++) {
        if (g_strcmp0(rule->cause, attribute) != 0)
            continue;
        if (rule->type == element->type) {
            apply_rule(relevance, rule, element);
        } else if (rule->type == TAKT_ELEMENT_LINK && element->type == TAKT_ELEMENT_STATION) {
            guint index = index_of(relevance, element);
            for (guint k = 0; k < takt_graph_degree(relevance->graph, index, TAKT_DOWNSTREAM); k++)
                apply_rule(relevance, rule, link_out(relevance, index, k));
        }
    }
}

void takt_relevance_prune_links(TaktRelevance *relevance, TaktElement *station)
{
    takt_relevance_prune(relevance, station, links);
}

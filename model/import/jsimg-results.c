/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The results that JMT stored in the file, and which of Takt's metrics mean the same. */
#include "model/import/jsimg-network.h"

#include "model/base/number.h"
#include "model/import/record.h"

#include <math.h>

#define MAX_RESULTS 200

/* Of a measure that ran out of samples before its interval was tight. */
#define STATE_FAILED "2"

static const char *look_up(const char *const table[][2], const char *type)
{
    for (guint i = 0; table[i][0]; i++)
        if (g_strcmp0(table[i][0], type) == 0)
            return table[i][1];
    return NULL;
}

static char *path_in_system(const JmtNetwork *network, const char *type, const char *class)
{
    static const char *const metrics[][2] = {{"System Throughput", "throughput"},
                                             {"System Response Time", "latency"},
                                             {"System Number of Customers", "wip"},
                                             {NULL}};
    const char *metric = look_up(metrics, type);
    if (!metric || (network->counts_rounds_apart && !g_str_equal(metric, "wip")) ||
        (network->pauses && !g_str_equal(metric, "throughput")))
        return NULL;
    if (!*class || network->n_classes == 1)
        return g_strdup(metric);
    return network->switches || g_str_equal(metric, "wip")
               ? NULL
               : g_strjoin(".", "classes", class, metric, NULL);
}

static gboolean is_only_class(const JmtNetwork *network, const JmtNode *node, const char *class)
{
    for (guint i = 0; *class && i < network->n_classes; i++)
        if (node->visits[i].happens && !g_str_equal(network->classes[i].name, class))
            return FALSE;
    return TRUE;
}

/* JMT counts a blocked job at the node that it waits for, and Takt at the one that holds it. */
static char *path_at(const JmtNetwork *network, const JmtNode *node, const char *type,
                     const char *class)
{
    static const char *const metrics[][2] = {{"Throughput", "throughput"},
                                             {"Number of Customers", "queue_length"},
                                             {"Queue Length", "queue_length"},
                                             {"Response Time", "response_time"},
                                             {"Queue Time", "wait"},
                                             {"Utilization", "busy"},
                                             {NULL}};
    const char *metric = look_up(metrics, type);
    if (!metric || !node->station || !is_only_class(network, node, class))
        return NULL;
    const char *id = takt_element_id(node->station);
    gboolean serves =
        node->kind == JMT_SERVER || node->kind == JMT_SHARED || node->kind == JMT_DELAY;
    if (g_str_equal(metric, "throughput") ? node->kind == JMT_FORK : !serves || network->blocks)
        return NULL;
    if (node->kind == JMT_SHARED && g_str_equal(metric, "wait"))
        return NULL;
    if (node->kind == JMT_SHARED && g_str_equal(metric, "busy"))
        return g_strjoin(".", "resources", id, "utilization", NULL);
    if (node->kind == JMT_DELAY && g_str_equal(metric, "busy"))
        metric = "queue_length";
    return g_strjoin(".", "stations", id, metric, NULL);
}

static const char *text_of(const xmlNode *node, const char *attribute)
{
    const char *text = takt_xml_attribute(node, attribute);
    return text ? text : "";
}

/* A result gives its type as a number, which differs between versions; the model gives a name. */
static const char *type_of(const JmtNetwork *network, const xmlNode *result)
{
    EACH_CHILD (measure, network->model, "measure")
        if (g_str_equal(text_of(measure, "name"), text_of(result, "name")))
            return text_of(measure, "type");
    return "";
}

typedef struct {
    const char *name, *type, *class;
    const JmtNode *node; /* NULL for the whole system */
    double value;
    gboolean is_rough;
} Result;

static void store(const JmtNetwork *network, const Result *result)
{
    g_autofree char *name =
        result->is_rough ? g_strdup_printf(_("%s (short of JMT’s precision)"), result->name) : NULL;
    g_autofree char *path = result->node
                                ? path_at(network, result->node, result->type, result->class)
                                : path_in_system(network, result->type, result->class);
    g_ptr_array_add(network->builder->import->stored,
                    takt_stored_result_new(name ? name : result->name, path, result->value));
    EACH_NODE (node, network)
        if (node->drops && g_strcmp0(path, "throughput") == 0)
            takt_builder_note(network->builder, _("Takt’s throughput leaves out the dropped jobs, "
                                                  "which a stored one may count."));
}

static const Result *find_like(const GArray *results, const Result *like, const char *class)
{
    for (guint i = 0; i < results->len; i++) {
        const Result *result = &g_array_index(results, Result, i);
        if (result->node == like->node && g_str_equal(result->type, like->type) &&
            g_str_equal(result->class, class))
            return result;
    }
    return NULL;
}

/* Takt does not tell a station's classes apart, but some of their results add up. The sum is made
 * at the result of the first class. */
static void store_sum(const JmtNetwork *network, const GArray *results, const Result *first)
{
    static const char *const types[] = {"Throughput", "Number of Customers", "Utilization", NULL};
    if (!first->node || first->node->n_classes < 2 || !g_strv_contains(types, first->type) ||
        find_like(results, first, ""))
        return;
    g_autofree char *name =
        g_strdup_printf(_("%s, sum of all classes: %s"), first->node->name, first->type);
    Result sum = {.name = name, .type = first->type, .class = "", .node = first->node};
    for (guint i = 0, count = 0; i < network->n_classes; i++) {
        if (!first->node->visits[i].happens)
            continue;
        const Result *part = find_like(results, first, network->classes[i].name);
        if (!part || (count++ == 0 && part != first))
            return;
        sum.value += part->value;
        sum.is_rough |= part->is_rough;
    }
    store(network, &sum);
}

void takt_jmt_read_results(const JmtNetwork *network, const xmlNode *xml)
{
    g_autoptr(GArray) results = g_array_new(FALSE, FALSE, sizeof(Result));
    EACH_CHILD (measure, xml, "measure") {
        const char *node = text_of(measure, "referenceStation");
        Result result = {
            .name = text_of(measure, "name"),
            .class = text_of(measure, "referenceClass"),
            .node = takt_jmt_node_called(network, node),
            .is_rough = g_str_equal(text_of(measure, "state"), STATE_FAILED),
        };
        if (results->len == MAX_RESULTS || g_str_equal(text_of(measure, "analyzedSamples"), "0") ||
            !takt_number_parse(text_of(measure, "finalValue"), &result.value))
            continue;
        result.type = *node && !result.node ? "" : type_of(network, measure);
        g_array_append_val(results, result);
    }
    for (guint i = 0; i < results->len; i++)
        store_sum(network, results, &g_array_index(results, Result, i));
    for (guint i = 0; i < results->len; i++)
        store(network, &g_array_index(results, Result, i));
}

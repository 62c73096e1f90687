/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes a document of a flow: its stations, and what it keeps of the log. */
#include "solvers/discover/writer.h"

#include "model/base/number.h"

/* Arrivals that need this share of some station's workers have no long run to speak of. */
#define OVERLOAD 0.98

void takt_flow_put_number(TaktElement *element, const char *attribute, double value)
{
    takt_element_put(element, attribute,
                     isfinite(value) ? takt_number_rounded(value, 10).text : "unbounded");
}

TaktElement *takt_flow_add_helper(TaktFlowWriter *writer, const char *first, const char *second,
                                  const char *time)
{
    g_autofree char *stem = g_strjoin(" ", first, second, NULL);
    g_autofree char *name = g_strdup(stem);
    for (guint i = 2; g_hash_table_contains(writer->builder->stations, name); i++) {
        g_free(name);
        name = g_strdup_printf("%s %u", stem, i);
    }
    return takt_builder_add_station(writer->builder, name, time,
                                    writer->error ? NULL : &writer->error);
}

void takt_flow_label_process(TaktElement *station, const char *name)
{
    const char *colon = strrchr(name, ':');
    takt_builder_put(station, "label", colon && colon[1] ? colon + 1 : NULL);
}

static void add_station(TaktFlowWriter *writer, guint index, const char *time)
{
    const TaktFlow *flow = writer->flow;
    const TaktFlowStation *station = &flow->stations[index];
    /* A line may have it twice. */
    g_hash_table_remove(writer->builder->stations, station->name);
    TaktElement *element = writer->stations[index] = takt_builder_add_station(
        writer->builder, station->name, time, writer->error ? NULL : &writer->error);
    if (!element)
        return;
    g_ptr_array_add(writer->sequence, element);
    if (flow->log->is_batch)
        takt_flow_label_process(element, station->name);
    if (station->changeover > 0)
        takt_element_put(element, "receive", takt_number_rounded(station->changeover, 5).text);
    guint workers = station->capacity / station->batch;
    if (station->unbounded)
        takt_flow_put_number(element, "workers", INFINITY);
    else if (workers > 1)
        takt_flow_put_number(element, "workers", workers);
    if (!station->unbounded && workers > 1)
        takt_element_put(element, "order", station->overtakes ? "any" : "kept");
    if (station->batch > 1)
        takt_flow_put_number(element, "batch", station->batch);
    if (station->batch_varies)
        takt_flow_put_number(element, "timeout", 0);
    if (station->pool != TAKT_LOG_NONE)
        takt_builder_put(element, "resource",
                         g_array_index(flow->pools, TaktFlowPool, station->pool).name);
}

static const char *find_overloaded(const TaktFlow *flow)
{
    g_autofree double *loads = g_new0(double, flow->pools->len + 1);
    for (guint i = 0; flow->feed == TAKT_FEED_ARRIVALS && i < flow->n_stations; i++) {
        const TaktFlowStation *station = &flow->stations[i];
        double load = (station->mean_work + station->changeover) * station->visits->len /
                      flow->items->len / flow->mean_gap;
        if (!station->unbounded && load > OVERLOAD * station->capacity)
            return station->name;
        if (station->pool == TAKT_LOG_NONE)
            continue;
        const TaktFlowPool *pool = &g_array_index(flow->pools, TaktFlowPool, station->pool);
        loads[station->pool] += load;
        if (loads[station->pool] > OVERLOAD * pool->servers)
            return pool->name;
    }
    return NULL;
}

static void write_flow(TaktFlowWriter *writer, char *const *times)
{
    const TaktFlow *flow = writer->flow;
    for (guint i = 0; i < flow->pools->len; i++) {
        TaktElement *resource = takt_builder_add(writer->builder, TAKT_ELEMENT_RESOURCE);
        takt_builder_put(resource, "id", g_array_index(flow->pools, TaktFlowPool, i).name);
        takt_flow_put_number(resource, "servers",
                             g_array_index(flow->pools, TaktFlowPool, i).servers);
    }
    for (guint i = 0; i < flow->sequence->len; i++) {
        guint index = g_array_index(flow->sequence, guint, i);
        add_station(writer, index, times ? times[index] : flow->stations[index].time);
    }
    gboolean arrives = flow->feed == TAKT_FEED_ARRIVALS;
    TaktElement *source = arrives
                              ? takt_flow_add_helper(writer, TAKT_ARRIVALS_NAME, NULL, flow->gap)
                          : flow->is_line || takt_flow_feeds_itself(flow)
                              ? NULL
                              : takt_flow_add_helper(writer, "supply", NULL, "0");
    if (writer->error)
        return;
    if (source) {
        /* It comes first in the document, after the root and the pipeline. */
        GPtrArray *elements = writer->builder->elements;
        g_ptr_array_insert(elements, 2, g_ptr_array_steal_index(elements, elements->len - 1));
        takt_element_put(source, "kind", arrives ? "arrivals" : NULL);
    }
    if (flow->is_line) {
        takt_flow_write_line(writer, source);
        return;
    }
    takt_flow_write_routes(writer, source);
    takt_flow_write_passes(writer, times == NULL);
}

/* In the document's order; those that open were added last to first. */
static void add_measured_singles(TaktImport *import, const GArray *singles, gboolean closing)
{
    for (guint i = 0; i < singles->len; i++) {
        const TaktSingleTask *task =
            &g_array_index(singles, TaktSingleTask, closing ? i : singles->len - 1 - i);
        if (task->closes == closing && !task->is_rest)
            takt_import_add_measured(import, task->id, 1, task->time);
    }
}

TaktImport *takt_flow_write(const TaktFlow *flow, const char *time_unit, char *const *times,
                            GError **error)
{
    g_return_val_if_fail(flow != NULL, NULL);

    g_autoptr(TaktBuilder) builder = takt_builder_new(flow->log->format, flow->log->path);
    g_autofree TaktElement **stations = g_new0(TaktElement *, flow->n_stations);
    g_autoptr(GHashTable) joins = g_hash_table_new(NULL, NULL),
                          links = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) sequence = g_ptr_array_new();
    TaktFlowWriter writer = {flow, builder, stations, sequence, joins, links};
    write_flow(&writer, times);
    const char *overloaded = find_overloaded(flow);
    if (overloaded || flow->log->is_batch)
        takt_flow_put_number(builder->pipeline, "items", flow->items->len);
    g_autoptr(GArray) singles = takt_flow_write_single_tasks(&writer);
    if (writer.error) {
        g_propagate_error(error, writer.error);
        return NULL;
    }
    takt_builder_put(builder->root, "time-unit", time_unit);
    if (overloaded)
        takt_builder_note(builder,
                          _("Items arrived about as fast as “%s” could take them, or faster. The "
                            "model runs for as many items as the log, since its queue would grow."),
                          overloaded);
    g_autofree const char **ids = g_new(const char *, flow->n_stations);
    add_measured_singles(builder->import, singles, FALSE);
    for (guint i = 0; i < sequence->len; i++) {
        guint index = g_array_index(flow->sequence, guint, i);
        ids[index] = takt_element_id(sequence->pdata[i]);
        takt_import_add_measured(builder->import, ids[index], flow->stations[index].n_read,
                                 flow->stations[index].mean_read);
    }
    add_measured_singles(builder->import, singles, TRUE);
    takt_flow_observe(flow, ids, singles, builder->import);
    return takt_builder_finish(builder, error);
}

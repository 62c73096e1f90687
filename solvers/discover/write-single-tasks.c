/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A task that ran once, before or after all of a workflow's samples, is a station with one batch of
 * them all. A parameter keeps that batch in step with the number of items. */
#include "solvers/discover/writer.h"

#include "model/base/limits.h"
#include "model/base/number.h"

#define SAMPLES "samples"

/* The processes that were left out become one such task, if they alone ran for more than this share
 * of the samples' time. */
#define REST "other processes"
#define REST_SHARE 0.02

/* The stations that no link has as its `end`: "to" gives the sources, and "from" the sinks. */
static GPtrArray *find_ends(const TaktBuilder *builder, const char *end)
{
    g_autoptr(GHashTable) linked = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *ends = g_ptr_array_new();
    for (guint i = 0; i < builder->elements->len; i++) {
        const TaktElement *link = builder->elements->pdata[i];
        if (link->type == TAKT_ELEMENT_LINK)
            g_hash_table_add(linked, (char *)takt_element_get(link, end));
    }
    for (guint i = 0; i < builder->elements->len; i++) {
        TaktElement *station = builder->elements->pdata[i];
        if (station->type == TAKT_ELEMENT_STATION &&
            !g_hash_table_contains(linked, takt_element_id(station)))
            g_ptr_array_add(ends, station);
    }
    return ends;
}

/* `copies` of each item reach it at most. If fewer do, it starts when nothing else is left to do.
 */
static TaktElement *add_task(TaktFlowWriter *writer, const TaktLogSpan *span, guint copies,
                             gboolean closes, GArray *singles)
{
    gboolean is_rest = span->station == TAKT_LOG_NONE;
    const char *name = is_rest ? REST : writer->flow->log->names->pdata[span->station];
    double time = (span->end - span->start) * writer->flow->scale;
    TaktElement *station =
        takt_flow_add_helper(writer, name, NULL, takt_number_rounded(time, 6).text);
    if (!station)
        return NULL;
    g_autofree char *batch =
        copies > 1 ? g_strdup_printf("%u * " SAMPLES, copies) : g_strdup(SAMPLES);
    takt_element_put(station, "batch", batch);
    takt_flow_label_process(station, name);
    TaktSingleTask task = {takt_element_id(station), time, closes, is_rest};
    g_array_append_val(singles, task);
    return station;
}

/* Adds the tasks in a row, from the model's ends outwards. Returns whether it could. */
static gboolean add_row(TaktFlowWriter *writer, const GArray *spans, gboolean closes,
                        GArray *singles)
{
    g_autoptr(GPtrArray) ends = find_ends(writer->builder, closes ? "from" : "to");
    guint copies = closes ? ends->len : 1;
    if (ends->len == 0 || (double)copies * writer->flow->items->len > TAKT_MAX_BATCH)
        return FALSE;
    for (guint i = 0; i < spans->len && !writer->error; i++) {
        const TaktLogSpan *span =
            &g_array_index(spans, TaktLogSpan, closes ? i : spans->len - 1 - i);
        TaktElement *station = add_task(writer, span, copies, closes, singles);
        for (guint k = 0; k < ends->len && !writer->error; k++)
            takt_builder_link_unbounded(writer->builder, closes ? ends->pdata[k] : station,
                                        closes ? station : ends->pdata[k], &writer->error);
        if (closes && ends->len > 1 && station)
            takt_element_put(station, "inputs", "any");
        g_ptr_array_set_size(ends, 0);
        g_ptr_array_add(ends, station);
        /* It goes first in the document, after the root and the pipeline. */
        guint index;
        if (!closes && g_ptr_array_find(writer->builder->elements, station, &index))
            g_ptr_array_insert(writer->builder->elements, 2,
                               g_ptr_array_steal_index(writer->builder->elements, index));
    }
    return TRUE;
}

static void note_row(TaktFlowWriter *writer, const GArray *spans, const char *heading)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < spans->len; i++)
        g_ptr_array_add(
            names, writer->flow->log->names->pdata[g_array_index(spans, TaktLogSpan, i).station]);
    g_autofree char *list = takt_log_list(names);
    if (names->len > 0)
        takt_builder_note(writer->builder, "%s %s.", heading, list);
}

/* It stands for the number of items, also where that is a first station's workers. */
static void add_parameter(TaktFlowWriter *writer)
{
    TaktElement *parameter = takt_builder_add(writer->builder, TAKT_ELEMENT_PARAMETER);
    takt_element_put(parameter, "name", SAMPLES);
    takt_flow_put_number(parameter, "value", writer->flow->items->len);
    takt_element_put(writer->builder->pipeline, "items", SAMPLES);
    for (guint i = 0; i < writer->sequence->len; i++)
        if (g_strcmp0(takt_element_peek(writer->sequence->pdata[i], "workers"),
                      takt_element_get(parameter, "value")) == 0 &&
            writer->flow->stations[g_array_index(writer->flow->sequence, guint, i)].unbounded)
            takt_element_put(writer->sequence->pdata[i], "workers", SAMPLES);
    takt_builder_note(writer->builder, _("For a run of another size, change the parameter “%s”."),
                      SAMPLES);
}

GArray *takt_flow_write_single_tasks(TaktFlowWriter *writer)
{
    const TaktFlow *flow = writer->flow;
    GArray *singles = g_array_new(FALSE, FALSE, sizeof(TaktSingleTask));
    if (!flow->has_single_tasks || writer->error)
        return singles;
    const char *lacking = _("Left out, since they ran only once:");
    g_autoptr(GArray) closing = g_array_copy(flow->log->closing);
    const TaktLogSpan rest = {.end = flow->log->time_left_out, .station = TAKT_LOG_NONE};
    gboolean has_rest = rest.end * flow->scale > REST_SHARE * flow->duration;
    if (has_rest)
        g_array_append_val(closing, rest);
    gboolean opens = add_row(writer, flow->log->opening, FALSE, singles);
    gboolean closes = add_row(writer, closing, TRUE, singles);
    note_row(writer, flow->log->opening, opens ? _("Run once, before all samples:") : lacking);
    note_row(writer, flow->log->closing, closes ? _("Run once, after all samples:") : lacking);
    if (has_rest && closes)
        takt_builder_note(writer->builder,
                          _("The station “%s” is the time in which only left-out processes ran. It "
                            "stays the same with more samples or servers, though theirs may not."),
                          REST);
    if (singles->len > 0)
        add_parameter(writer);
    return singles;
}

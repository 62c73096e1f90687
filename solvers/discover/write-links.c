/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Links a flow's stations. Where a station's own rule cannot express what items did, as with a fork
 * that only some take, a station without time stands beside it. */
#include "solvers/discover/writer.h"

#include "model/base/number.h"

#define CHANCE_STEPS 1e4

/* A `chance` of 1 is not written, nor are the `places` that a link has anyway. */
static TaktElement *add_link(TaktFlowWriter *writer, TaktElement *from, TaktElement *to,
                             double places, double chance)
{
    TaktElement *link =
        from && to && !writer->error
            ? takt_builder_connect(writer->builder, TAKT_ELEMENT_LINK, from, to, &writer->error)
            : NULL;
    if (!link)
        return NULL;
    if (places != (takt_element_is(from, "kind", "arrivals") ? INFINITY : 0))
        takt_flow_put_number(link, "buffer", places);
    if (chance < 1)
        takt_flow_put_number(link, "chance", chance);
    return link;
}

/* The items on their way are in the buffer's places. Either may be NULL. */
static void put_transit(TaktElement *element, const TaktFlowLink *link)
{
    if (!element || !link || link->transit == 0)
        return;
    takt_element_put(element, "overhead", takt_number_rounded(link->transit, 5).text);
    takt_element_put(element, "overhead-in", "buffer");
}

/* The station itself, or the join before it. */
static TaktElement *entry_of(TaktFlowWriter *writer, guint from, guint to)
{
    const TaktFlowStation *station = &writer->flow->stations[to];
    const char *rule = writer->has_one_source ? "copies" : "all";
    for (guint i = 0; i < station->ways_in->len; i++) {
        TaktWay *way = station->ways_in->pdata[i];
        if (!takt_way_has(way, from))
            continue;
        if (way->n_stations == 1)
            break;
        if (station->ways_in->len == 1) {
            takt_element_put(writer->stations[to], "inputs", rule);
            break;
        }
        TaktElement *join = g_hash_table_lookup(writer->joins, way);
        if (!join && (join = takt_flow_add_helper(writer, "join for", station->name, "0"))) {
            takt_element_put(join, "inputs", rule);
            g_hash_table_insert(writer->joins, way, join);
            add_link(writer, join, writer->stations[to], 0, 1);
        }
        return join;
    }
    return writer->stations[to];
}

/* `sender` stands for the station `from`; that is TAKT_LOG_NONE at the entrance. */
static void send_to(TaktFlowWriter *writer, TaktElement *sender, guint from, guint to,
                    double chance)
{
    const TaktFlow *flow = writer->flow;
    const TaktFlowLink *link = from == TAKT_LOG_NONE ? NULL : takt_flow_link(flow, from, to);
    TaktElement *entry = entry_of(writer, from, to);
    double places = link ? link->places : flow->feed == TAKT_FEED_ARRIVALS ? INFINITY : 0;
    if (link && flow->stations[from].split == TAKT_SPLIT_FIRST_FREE)
        places = 0;
    TaktElement *element = add_link(writer, sender, entry, places, chance);
    put_transit(element, link);
    g_hash_table_insert(writer->links, (gpointer)link, element);
}

static void send_along(TaktFlowWriter *writer, TaktElement *sender, guint from,
                       const GPtrArray *ways, TaktSplit split)
{
    static const char *const rules[] = {"chance", "turns", "first-free"};
    double total = 0, so_far = 0, written = 0;
    for (guint i = 0; i < ways->len; i++)
        total += ((const TaktWay *)ways->pdata[i])->count;
    if (ways->len > 1)
        takt_element_put(sender, "outputs", rules[split]);
    for (guint i = 0; i < ways->len; i++) {
        const TaktWay *way = ways->pdata[i];
        so_far += way->count;
        double upto = round(so_far / total * CHANCE_STEPS) / CHANCE_STEPS;
        double chance = split == TAKT_SPLIT_CHANCE ? upto - written : 1;
        written = upto;
        TaktElement *fork = sender;
        if (way->n_stations > 1 && ways->len > 1) {
            fork = takt_flow_add_helper(writer, "fork after", takt_element_id(sender), "0");
            add_link(writer, sender, fork,
                     takt_element_is(sender, "kind", "arrivals") ? INFINITY : 0, chance);
        }
        for (guint k = 0; k < way->n_stations; k++)
            send_to(writer, fork, from, way->stations[k], fork == sender ? chance : 1);
    }
}

static double shared_places(const TaktFlowStation *station)
{
    return station->split == TAKT_SPLIT_FIRST_FREE
               ? ((const TaktFlowLink *)station->links->pdata[0])->places
               : 0;
}

/* Stations that take from one queue get a station that holds its head. */
static void add_links(TaktFlowWriter *writer, guint index)
{
    const TaktFlowStation *station = &writer->flow->stations[index];
    TaktElement *sender = writer->stations[index];
    double places = shared_places(station);
    if (places > 0) {
        sender = takt_flow_add_helper(writer, "queue after", station->name, "0");
        add_link(writer, writer->stations[index], sender, places - 1, 1);
    }
    if (sender)
        send_along(writer, sender, index, station->ways_out, station->split);
}

static gboolean has_links_in(const TaktFlow *flow, guint to)
{
    for (guint from = 0; from < flow->n_stations; from++)
        if (takt_flow_link(flow, from, to))
            return TRUE;
    return FALSE;
}

gboolean takt_flow_feeds_itself(const TaktFlow *flow)
{
    if (flow->feed == TAKT_FEED_ARRIVALS || flow->entrances->len > 1)
        return FALSE;
    const TaktWay *way = flow->entrances->len ? flow->entrances->pdata[0] : NULL;
    for (guint i = 0; way && i < way->n_stations; i++)
        if (has_links_in(flow, way->stations[i]) ||
            (way->n_stations > 1 && (flow->feed == TAKT_FEED_CLOSED || flow->log->is_batch)))
            return FALSE;
    return TRUE;
}

static gboolean has_fork_or_join(const GPtrArray *ways)
{
    for (guint i = 0; ways->len > 1 && i < ways->len; i++)
        if (((const TaktWay *)ways->pdata[i])->n_stations > 1)
            return TRUE;
    return FALSE;
}

gboolean takt_flow_needs_helpers(const TaktFlow *flow)
{
    gboolean needs = flow->feed == TAKT_FEED_ARRIVALS ? has_fork_or_join(flow->entrances)
                                                      : !takt_flow_feeds_itself(flow);
    for (const TaktFlowStation *each = flow->stations; each < flow->stations + flow->n_stations;
         each++)
        needs |= has_fork_or_join(each->ways_in) || has_fork_or_join(each->ways_out) ||
                 shared_places(each) > 0;
    return needs;
}

/* Stations that are fed in parallel take what they can; a choice would make one wait for another.
 */
static TaktSplit split_at_entrance(const TaktFlow *flow)
{
    for (guint i = 0; i < flow->entrances->len; i++)
        if (((const TaktWay *)flow->entrances->pdata[i])->n_stations > 1)
            return TAKT_SPLIT_CHANCE;
    return flow->feed == TAKT_FEED_SATURATED && !flow->log->is_batch ? TAKT_SPLIT_FIRST_FREE
                                                                     : TAKT_SPLIT_CHANCE;
}

/* A source with unbounded workers would start every item at once. A workflow's does so, and
 * waits for the executor. */
static void limit_source(const TaktFlow *flow, TaktElement *element, const TaktFlowStation *station)
{
    if (!station->unbounded)
        return;
    takt_flow_put_number(element, "workers",
                         flow->log->is_batch ? flow->items->len : station->capacity);
    takt_element_put(element, "order", "any");
}

static void add_entrance(TaktFlowWriter *writer, TaktElement *source)
{
    const TaktFlow *flow = writer->flow;
    if (source)
        send_along(writer, source, TAKT_LOG_NONE, flow->entrances, split_at_entrance(flow));
    if (flow->feed == TAKT_FEED_CLOSED && !writer->error)
        takt_builder_credit(
            writer->builder, writer->stations[flow->order[flow->n_stations - 1]],
            source ? source : writer->stations[((TaktWay *)flow->entrances->pdata[0])->stations[0]],
            flow->population, &writer->error);
    for (guint i = 0; flow->feed != TAKT_FEED_CLOSED && i < flow->n_stations; i++) {
        gboolean is_fed = has_links_in(flow, i);
        for (guint k = 0; flow->feed == TAKT_FEED_ARRIVALS && k < flow->entrances->len; k++)
            is_fed |= takt_way_has(flow->entrances->pdata[k], i);
        if (!is_fed)
            limit_source(flow, writer->stations[i], &flow->stations[i]);
    }
}

/* Neighbours that the log does not link hand over directly; a workflow's files need no room. */
void takt_flow_write_line(TaktFlowWriter *writer, TaktElement *source)
{
    const TaktFlow *flow = writer->flow;
    const guint *indices = (const guint *)flow->sequence->data;
    TaktElement **elements = (TaktElement **)writer->sequence->pdata;
    guint n = flow->sequence->len;
    if (source)
        add_link(writer, source, elements[0], INFINITY, 1);
    else
        limit_source(flow, elements[0], &flow->stations[indices[0]]);
    for (guint i = 1; i < n; i++) {
        const TaktFlowLink *link = takt_flow_link(flow, indices[i - 1], indices[i]);
        double places = flow->log->is_batch ? INFINITY : link ? link->places : 0;
        put_transit(add_link(writer, elements[i - 1], elements[i], places, 1), link);
    }
    if (flow->feed == TAKT_FEED_CLOSED && !writer->error)
        takt_builder_credit(writer->builder, elements[n - 1], elements[0], flow->population,
                            &writer->error);
}

/* Whatever has several links and joins none merges them. */
static void mark_merges(const TaktFlowWriter *writer)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) several = g_hash_table_new(g_str_hash, g_str_equal);
    const GPtrArray *elements = writer->builder->elements;
    for (guint i = 0; i < elements->len; i++) {
        const TaktElement *link = elements->pdata[i];
        if (link->type == TAKT_ELEMENT_LINK &&
            !g_hash_table_add(seen, (char *)takt_element_get(link, "to")))
            g_hash_table_add(several, (char *)takt_element_get(link, "to"));
    }
    for (guint i = 0; i < writer->flow->n_stations; i++)
        if (g_hash_table_contains(several, takt_element_id(writer->stations[i])) &&
            !takt_element_peek(writer->stations[i], "inputs"))
            takt_element_put(writer->stations[i], "inputs", "any");
}

void takt_flow_write_routes(TaktFlowWriter *writer, TaktElement *source)
{
    const TaktFlow *flow = writer->flow;
    writer->has_one_source = source || flow->entrances->len == 0 ||
                             ((TaktWay *)flow->entrances->pdata[0])->n_stations == 1;
    add_entrance(writer, source);
    for (guint i = 0; i < flow->n_stations; i++)
        add_links(writer, flow->order[i]);
    mark_merges(writer);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counts where items enter, where they go from each station and where they come from. A log begins
 * and ends with items under way, which seem to enter and leave in the middle; those are set aside.
 */
#include "solvers/discover/flow.h"

#define MAX_WAYS 256
#define MANY_ITEMS 20
#define EDGE_SHARE 0.1 /* of the log's time */

/* A way is rare if at most this share takes it, or one item of at least RARE_AMONG. */
#define RARE_SHARE 0.005
#define RARE_AMONG 6
#define LOST_SHARE 0.08 /* in its place, in a log that missed visits */

gboolean takt_way_has(const TaktWay *way, guint station)
{
    for (guint i = 0; i < way->n_stations; i++)
        if (way->stations[i] == station)
            return TRUE;
    return FALSE;
}

static void insert(GArray *set, guint station)
{
    guint at = 0;
    while (at < set->len && g_array_index(set, guint, at) < station)
        at++;
    if (at == set->len || g_array_index(set, guint, at) != station)
        g_array_insert_val(set, at, station);
}

/* Empties `set`. */
static void count_way(GPtrArray *ways, GArray *set)
{
    gsize size = set->len * sizeof(guint);
    TaktWay *way = NULL;
    for (guint i = 0; i < ways->len && !way; i++) {
        TaktWay *each = ways->pdata[i];
        if (each->n_stations == set->len && memcmp(each->stations, set->data, size) == 0)
            way = each;
    }
    if (!way && (ways->len < MAX_WAYS || set->len <= 1)) {
        way = g_malloc0(sizeof(TaktWay) + size);
        way->n_stations = set->len;
        memcpy(way->stations, set->data, size);
        g_ptr_array_add(ways, way);
    }
    if (way)
        way->count++;
    g_array_set_size(set, 0);
}

/* What happens at one station at one end of the log. */
typedef struct {
    double reach; /* the longest that a hop took */
    guint count;  /* of the items that begin or end here */
    guint inner;  /* those that do so farther than that from the log's end */
    gboolean has_hops;
} Edge;

static gboolean is_edge(const TaktLogVisit *visit, gboolean at_end)
{
    return at_end ? visit->first_out == TAKT_LOG_NONE : visit->n_in == 0;
}

/* By station: whether items really begin there, or end. */
static gboolean *find_true_edges(const TaktFlow *flow, gboolean at_end)
{
    g_autofree Edge *edges = g_new0(Edge, flow->n_stations);
    for (guint i = 0; i < flow->hops->len; i++) {
        const TaktHop *hop = takt_flow_hop(flow, i);
        Edge *edge = &edges[(at_end ? hop->from : hop->to)->station];
        edge->has_hops = TRUE;
        edge->reach = fmax(edge->reach, at_end ? hop->to->end - hop->from->end
                                               : hop->to->start - hop->from->start);
    }
    guint commonest = 0;
    for (guint i = 0; i < flow->visits->len; i++) {
        const TaktLogVisit *visit = &g_array_index(flow->visits, TaktLogVisit, i);
        Edge *edge = &edges[visit->station];
        if (!is_edge(visit, at_end) || takt_flow_item(flow, visit->item)->is_torn)
            continue;
        edge->count++;
        edge->inner += (at_end ? flow->duration - visit->end : visit->start) > 1.5 * edge->reach;
    }
    /* A queue that grows throughout leaves many behind, but only after the last that went on. */
    for (guint i = 0; at_end && i < flow->n_stations; i++) {
        const TaktFlowStation *station = &flow->stations[i];
        guint trailing = 0;
        for (guint k = station->visits->len; k-- > 0 && is_edge(takt_flow_visit(station, k), TRUE);)
            trailing++;
        edges[i].inner = MIN(edges[i].inner, edges[i].count - MIN(trailing, edges[i].count));
        edges[i].count -= edges[i].has_hops && flow->items->len >= TAKT_FEW_ITEMS
                              ? MIN(trailing, edges[i].count)
                              : 0;
    }
    for (guint i = 0; i < flow->n_stations; i++)
        commonest = edges[i].count > edges[commonest].count ? i : commonest;
    gboolean *is_true = g_new(gboolean, flow->n_stations);
    for (guint i = 0; i < flow->n_stations; i++)
        is_true[i] =
            flow->log->is_batch || !edges[i].has_hops || edges[i].inner > 0 || i == commonest;
    return is_true;
}

static void count_item(TaktFlow *flow, TaktFlowItem *item, const gboolean *begins,
                       const gboolean *ends, GArray *set)
{
    const TaktLogVisit *last = item->visits + item->n_visits;
    for (const TaktLogVisit *visit = item->visits; visit < last; visit++) {
        item->is_late |= is_edge(visit, FALSE) && !begins[visit->station];
        item->is_early |= is_edge(visit, TRUE) && !ends[visit->station];
    }
    if (item->is_torn) {
        /* Away from the log's ends it is a whole item, of which some row was lost. */
        item->is_late &= item->visits->start < EDGE_SHARE * flow->duration;
        item->is_early &= last[-1].end > (1 - EDGE_SHARE) * flow->duration;
        return;
    }
    for (const TaktLogVisit *visit = item->visits; visit < last && !item->is_late; visit++)
        if (visit->n_in == 0)
            insert(set, visit->station);
    if (set->len > 0)
        count_way(flow->entrances, set);
    /* An item that was cut short may lack one branch of a fork. */
    gboolean are_many = flow->items->len >= MANY_ITEMS;
    for (const TaktLogVisit *visit = item->visits; visit < last; visit++) {
        TaktFlowStation *station = &flow->stations[visit->station];
        station->rank += (double)(visit - item->visits) / station->visits->len;
        for (const TaktHop *hop = takt_flow_hop(flow, visit->first_out); hop;
             hop = takt_flow_hop(flow, hop->next_out))
            insert(set, hop->to->station);
        if ((set->len > 0 || ends[visit->station]) &&
            !(are_many && item->is_early && station->ways_out->len > 0))
            count_way(station->ways_out, set);
        g_array_set_size(set, 0);
        for (guint i = 0; i < visit->n_in; i++)
            insert(set, takt_flow_hop(flow, visit->first_in + i)->from->station);
        if ((set->len > 0 || begins[visit->station]) &&
            !(are_many && item->is_late && set->len > 0))
            count_way(station->ways_in, set);
        g_array_set_size(set, 0);
    }
}

static int most_frequent_first(gconstpointer a, gconstpointer b)
{
    const TaktWay *first = *(TaktWay *const *)a, *second = *(TaktWay *const *)b;
    return (first->count < second->count) - (first->count > second->count);
}

static gboolean is_rare(const TaktFlow *flow, const GPtrArray *ways, guint index)
{
    guint total = 0, count = ((const TaktWay *)ways->pdata[index])->count;
    for (guint i = 0; i < ways->len; i++)
        total += ((const TaktWay *)ways->pdata[i])->count;
    double share = flow->assumed == TAKT_LOG_LOSSY ? LOST_SHARE : RARE_SHARE;
    return index > 0 && (count <= share * total || (count == 1 && total >= RARE_AMONG));
}

/* The ways out of a station; past the last, the entrances. */
static GPtrArray *ways_from(const TaktFlow *flow, guint from)
{
    return from < flow->n_stations ? flow->stations[from].ways_out : flow->entrances;
}

static void reach(const TaktFlow *flow, guint from, gboolean *reached)
{
    const GPtrArray *ways = ways_from(flow, from);
    reached[from] = TRUE;
    for (guint i = 0; i < ways->len; i++) {
        const TaktWay *way = ways->pdata[i];
        for (guint k = 0; k < way->n_stations; k++)
            if (!reached[way->stations[k]])
                reach(flow, way->stations[k], reached);
    }
}

static guint count_reached(const TaktFlow *flow)
{
    g_autofree gboolean *reached = g_new0(gboolean, flow->n_stations + 1);
    guint count = 0;
    reach(flow, flow->n_stations, reached);
    for (guint i = 0; i < flow->n_stations; i++)
        count += reached[i];
    return count;
}

/* A way stays if it is the only one to some station. */
static void drop_rare_ways(TaktFlow *flow)
{
    guint reached = count_reached(flow), dropped = 0, trials = 0;
    for (guint from = 0; from <= flow->n_stations; from++) {
        GPtrArray *ways = ways_from(flow, from);
        for (guint i = ways->len; i-- > 0 && trials < 8 * MAX_WAYS;) {
            if (!is_rare(flow, ways, i))
                continue;
            TaktWay *way = g_ptr_array_steal_index(ways, i);
            trials++;
            if (count_reached(flow) < reached) {
                g_ptr_array_insert(ways, (int)i, way);
            } else {
                dropped += way->count;
                g_free(way);
            }
        }
    }
    if (dropped)
        takt_flow_note(flow,
                       ngettext("%u step that hardly any other item took is not in the model.",
                                "%u steps that hardly any other item took are not in the model.",
                                dropped),
                       dropped);
}

static void add_links(TaktFlow *flow, guint from)
{
    const GPtrArray *ways = flow->stations[from].ways_out;
    for (guint i = 0; i < ways->len; i++) {
        const TaktWay *way = ways->pdata[i];
        for (guint k = 0; k < way->n_stations; k++) {
            if (takt_flow_link(flow, from, way->stations[k]))
                continue;
            TaktFlowLink *link = g_new(TaktFlowLink, 1);
            *link = (TaktFlowLink){from, way->stations[k], g_ptr_array_new(), INFINITY};
            g_ptr_array_add(flow->stations[from].links, link);
        }
    }
}

/* A join needs all of its links. */
static void drop_broken_joins(const TaktFlow *flow, guint to)
{
    GPtrArray *ways = flow->stations[to].ways_in;
    for (guint i = ways->len; i-- > 0;) {
        const TaktWay *way = ways->pdata[i];
        gboolean is_whole = flow->plain || !is_rare(flow, ways, i);
        for (guint k = 0; k < way->n_stations; k++)
            is_whole &= takt_flow_link(flow, way->stations[k], to) != NULL;
        if (!is_whole)
            g_ptr_array_remove_index(ways, i);
    }
}

enum {
    UNSEEN,
    OPEN,
    CLOSED
};

/* Depth first, so that a link to an open station closes a loop. Fills `order` from its end. */
static void put_in_order(TaktFlow *flow, guint from, guint *states, guint *left)
{
    const GPtrArray *links = flow->stations[from].links;
    states[from] = OPEN;
    for (guint i = 0; i < links->len; i++) {
        TaktFlowLink *link = links->pdata[i];
        link->is_back = states[link->to] == OPEN;
        if (states[link->to] == UNSEEN)
            put_in_order(flow, link->to, states, left);
    }
    states[from] = CLOSED;
    flow->order[--*left] = from;
}

static void find_order(TaktFlow *flow)
{
    g_autofree guint *states = g_new0(guint, flow->n_stations);
    flow->order = g_new(guint, flow->n_stations);
    for (guint left = flow->n_stations; left > 0;) {
        guint first = TAKT_LOG_NONE;
        for (guint i = 0; i < flow->n_stations; i++)
            if (states[i] == UNSEEN &&
                (first == TAKT_LOG_NONE || flow->stations[i].rank <= flow->stations[first].rank))
                first = i;
        for (guint i = flow->entrances->len; i-- > 0;) {
            guint entrance = ((TaktWay *)flow->entrances->pdata[i])->stations[0];
            first = states[entrance] == UNSEEN ? entrance : first;
        }
        put_in_order(flow, first, states, &left);
    }
}

static void note_cut_items(TaktFlow *flow)
{
    guint cut = 0;
    for (guint i = 0; i < flow->items->len; i++)
        cut += takt_flow_item(flow, i)->is_late || takt_flow_item(flow, i)->is_early;
    if (cut)
        takt_flow_note(flow,
                       ngettext("%u item was under way when the log began or ended.",
                                "%u items were under way when the log began or ended.", cut),
                       cut);
}

void takt_flow_find_ways(TaktFlow *flow)
{
    g_autofree gboolean *begins = find_true_edges(flow, FALSE), *ends = find_true_edges(flow, TRUE);
    g_autoptr(GArray) set = g_array_sized_new(FALSE, FALSE, sizeof(guint), 8);
    for (guint i = 0; i < flow->items->len; i++)
        count_item(flow, takt_flow_item(flow, i), begins, ends, set);
    note_cut_items(flow);
    for (guint i = 0; i <= flow->n_stations; i++)
        g_ptr_array_sort(ways_from(flow, i), most_frequent_first);
    if (!flow->plain)
        drop_rare_ways(flow);
    for (guint i = 0; i < flow->n_stations; i++)
        add_links(flow, i);
    for (guint i = 0; i < flow->n_stations; i++) {
        g_ptr_array_sort(flow->stations[i].ways_in, most_frequent_first);
        drop_broken_joins(flow, i);
    }
    for (guint i = 0; i < flow->hops->len; i++) {
        TaktHop *hop = takt_flow_hop(flow, i);
        const TaktFlowLink *link = takt_flow_link(flow, hop->from->station, hop->to->station);
        if (link)
            g_ptr_array_add(link->hops, hop);
    }
    find_order(flow);
    g_array_append_vals(flow->sequence, flow->order, flow->n_stations);
}

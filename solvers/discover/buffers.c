/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A buffer shows its size only when it is full. Then an item that is taken from it makes room, and
 * at that very moment something happens upstream:
 *
 * - in a log of exits, whose spans include blocking, the blocked item leaves;
 * - in a log of work, whose spans do not, its worker starts the next item.
 *
 * The size is the level at which that happens more often than chance explains. */
#include "solvers/discover/series.h"

/* Clocks jitter, so so many events may be above the level, for each that coincides at it. */
#define STRAYS 0.2

/* Standard deviations above the coincidences that chance would bring. */
#define SIGNIFICANCE 4

/* Of a changeover: the most by which its quartiles differ. */
#define STEADY_SPREAD 0.2

typedef struct {
    const TaktFlow *flow;
    TaktFlowStation *station;
    const GPtrArray *hops;
    GArray *entries, *takings; /* of the hops, sorted */
    GArray *rooms;             /* the takings that an item upstream may have been waiting for */
    gboolean feeds_batch;
    double chance; /* that any moment coincides with one of those */
} Queue;

/* By level: how many events there were, how many could have been held up, and how many of those
 * coincided. */
typedef struct {
    guint events, trials, hits;
} Level;

/* A worker that collects a join or a batch takes each item as soon as it is there. */
static double taking(const TaktFlow *flow, const TaktHop *hop)
{
    const TaktLogVisit *to = hop->to;
    gboolean collects = to->n_in > 1 || flow->stations[to->station].batch > 1;
    return collects ? fmin(to->taken, fmax(hop->from->cleared, to->free)) : to->taken;
}

static gboolean stays_vary(const Queue *queue)
{
    for (guint i = 0; i < queue->hops->len; i++) {
        const TaktLogVisit *visit = ((const TaktHop *)queue->hops->pdata[i])->from;
        if (!takt_flow_coincide(queue->flow, visit->end - visit->start, queue->station->mean_stay))
            return TRUE;
    }
    return FALSE;
}

/* A taking makes room if its worker had only just become free, or if the item had a place while it
 * was on its way, as on a belt. With constant times, the latter would coincide by mere rhythm. */
static void fill_queue(Queue *queue)
{
    const TaktFlow *flow = queue->flow;
    gboolean may_be_belt = stays_vary(queue);
    double rate = 0;
    for (guint i = 0; i < queue->hops->len; i++) {
        const TaktHop *hop = queue->hops->pdata[i];
        const TaktFlowStation *next = &flow->stations[hop->to->station];
        double taken = taking(flow, hop);
        takt_series_add(queue->entries, hop->from->end);
        takt_series_add(queue->takings, taken);
        if (takt_flow_coincide(flow, taken, hop->to->free) ||
            (may_be_belt && taken > hop->from->cleared + 2 * flow->tolerance &&
             hop->to->n_in == 1 && next->batch == 1))
            takt_series_add(queue->rooms, taken);
        queue->feeds_batch = next->batch > 1;
        rate = fmax(rate, next->capacity / next->mean_stay);
    }
    takt_series_sort(queue->entries);
    takt_series_sort(queue->takings);
    takt_series_sort(queue->rooms);
    rate = fmin(rate, 2 * queue->hops->len / flow->duration);
    queue->chance = fmin(1, (2 * flow->tolerance + flow->resolution) * rate);
}

/* The items that have ended upstream and are not yet taken, just after `time`. */
static int waiting_at(const Queue *queue, double time)
{
    return (int)takt_series_count(queue->entries, time) -
           (int)takt_series_count(queue->takings, time + queue->flow->tolerance);
}

static gboolean makes_room(const Queue *queue, double time)
{
    return takt_series_distance(queue->rooms, time) <= queue->flow->tolerance;
}

/* The level at an exit. A batch takes several items at once, so there it is that just before. */
static int level_at(const Queue *queue, double time)
{
    return queue->feeds_batch && makes_room(queue, time)
               ? waiting_at(queue, time - 2.5 * queue->flow->tolerance)
               : waiting_at(queue, time);
}

static void count(GArray *levels, int level, gboolean is_trial, gboolean coincides)
{
    if (level < 0)
        return;
    if ((guint)level >= levels->len)
        g_array_set_size(levels, level + 1);
    g_array_index(levels, Level, level).events++;
    g_array_index(levels, Level, level).trials += is_trial;
    g_array_index(levels, Level, level).hits += is_trial && coincides;
}

/* Returns -1 if no level stands out. */
static int find_level(const Queue *queue, const GArray *levels)
{
    guint above = 0, most = 0;
    int found = -1;
    for (guint i = levels->len; i-- > 0;) {
        const Level *level = &g_array_index(levels, Level, i);
        double expected = queue->chance * level->trials;
        if (level->hits > most && above <= STRAYS * (level->hits - expected) &&
            level->hits > expected + SIGNIFICANCE * sqrt(expected * (1 - queue->chance)) + 1) {
            found = (int)i;
            most = level->hits;
        }
        above += level->events;
    }
    return found;
}

/* At a start, the workers that are not at work can hold a blocked item each. The rest of what
 * waits is in the buffer. A worker turns to its item `lag` before it starts. */
static int size_by_starts(const Queue *queue, double lag)
{
    const TaktFlowStation *station = queue->station;
    double tolerance = queue->flow->tolerance;
    g_autoptr(GArray) levels = g_array_new(FALSE, TRUE, sizeof(Level));
    g_autoptr(GArray) ends = TAKT_SERIES_OF(station->visits, end);
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        /* Where no item seemed to need a worker, only one that is known to have waited counts. */
        if (station->unbounded && (visit->n_in == 0 || station->pool != TAKT_LOG_NONE))
            continue;
        double time = visit->start - lag;
        int working =
            (int)i + 1 - (int)MIN(i, takt_series_count(ends, time + (lag > 0 ? tolerance : 0)));
        int level = level_at(queue, time) + working - (int)station->capacity -
                    (queue->feeds_batch && makes_room(queue, time));
        gboolean is_late = time > fmax(visit->ready, visit->free) + tolerance;
        count(levels, level, is_late, is_late && makes_room(queue, time));
    }
    return find_level(queue, levels);
}

/* Blocking hides a changeover, and the changeover hides the blocking. Then a steady time passes
 * before each start, since the worker was free or since room last appeared. */
static int size_after_changeover(const Queue *queue)
{
    const TaktFlowStation *station = queue->station;
    TaktFlow lenient = *queue->flow;
    g_autoptr(GArray) lags = takt_series_new(station->visits->len);
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        guint rooms = takt_series_count(queue->rooms, visit->start);
        if (rooms > 0 && isfinite(visit->free) && visit->ready <= visit->free + lenient.tolerance)
            takt_series_add(lags, visit->start -
                                      fmax(visit->free, takt_series_at(queue->rooms, rooms - 1)));
    }
    double lag = takt_series_quantile(takt_series_sort(lags), 0.5),
           spread = takt_series_quantile(lags, 0.75) - takt_series_quantile(lags, 0.25);
    if (lag <= lenient.tolerance || spread > STEADY_SPREAD * lag || !stays_vary(queue))
        return -1;
    lenient.tolerance = fmax(lenient.tolerance, 2 * spread);
    Queue shifted = *queue;
    shifted.flow = &lenient;
    shifted.chance = fmin(1, queue->chance * lenient.tolerance / queue->flow->tolerance);
    return size_by_starts(&shifted, lag);
}

static int size_by_exits(const Queue *queue, guint *most)
{
    g_autoptr(GArray) levels = g_array_new(FALSE, TRUE, sizeof(Level));
    for (guint i = 0; i < queue->entries->len; i++) {
        double time = takt_series_at(queue->entries, i);
        count(levels, MAX(level_at(queue, time), 0), TRUE, makes_room(queue, time));
    }
    *most = MAX(levels->len, 1) - 1;
    return find_level(queue, levels);
}

static int by_clearance(gconstpointer a, gconstpointer b)
{
    const TaktHop *first = *(TaktHop *const *)a, *second = *(TaktHop *const *)b;
    if (first->from->cleared != second->from->cleared)
        return first->from->cleared > second->from->cleared ? 1 : -1;
    return (first->to->taken > second->to->taken) - (first->to->taken < second->to->taken);
}

/* An item got its place when the one that was `places` before it was taken. */
static void find_leaves(const Queue *queue, guint places)
{
    g_autoptr(GPtrArray) hops = g_ptr_array_copy((GPtrArray *)queue->hops, NULL, NULL);
    g_ptr_array_sort(hops, by_clearance);
    for (guint i = places; i < hops->len; i++) {
        const TaktHop *hop = hops->pdata[i];
        double room = fmin(takt_series_at(queue->takings, i - places), hop->to->taken);
        if (room > hop->from->leave + queue->flow->tolerance)
            hop->from->leave = room;
    }
}

/* The moments up to which there was room: an item entered without being held, or a station that
 * has no buffer started one after standing idle. */
static void add_open_moments(const Queue *queue, int places, GArray *moments)
{
    const TaktFlow *flow = queue->flow;
    g_autofree gboolean *is_next = g_new0(gboolean, flow->n_stations);
    for (guint i = 0; i < queue->hops->len; i++) {
        const TaktHop *hop = queue->hops->pdata[i];
        is_next[hop->to->station] = TRUE;
        if (!hop->from->is_held)
            takt_series_add(moments, hop->from->end);
    }
    for (guint i = 0; places == 0 && i < flow->n_stations; i++) {
        for (guint k = 0; is_next[i] && k < flow->stations[i].visits->len; k++) {
            const TaktLogVisit *visit = takt_flow_visit(&flow->stations[i], k);
            if (visit->n_in == 1 && visit->taken > visit->free + flow->tolerance)
                takt_series_add(moments, visit->taken);
        }
    }
    takt_series_sort(moments);
}

/* Of the items that are blocked, the one that finished first gets the room. So an item was still at
 * work when any that left before it was. */
static void follow_exits(const Queue *queue)
{
    g_autoptr(GPtrArray) hops = g_ptr_array_copy((GPtrArray *)queue->hops, NULL, NULL);
    g_ptr_array_sort(hops, by_clearance);
    queue->station->leaves_by_finish = TRUE;
    double working = -INFINITY;
    for (guint i = 0; i < hops->len; i++) {
        TaktLogVisit *visit = ((const TaktHop *)hops->pdata[i])->from;
        if (visit->is_held && working < visit->end - queue->flow->tolerance)
            visit->working = fmax(visit->working, working);
        working = fmax(working, visit->working);
    }
}

static void find_held(const Queue *queue, int places)
{
    const TaktFlowStation *station = queue->station;
    for (guint i = 0; i < queue->hops->len; i++) {
        TaktLogVisit *visit = ((const TaktHop *)queue->hops->pdata[i])->from;
        /* Several workers may take at once, so the buffer may be full only until then. */
        int level = MAX(waiting_at(queue, visit->end - 2.5 * queue->flow->tolerance),
                        waiting_at(queue, visit->end));
        visit->is_held |= level >= places && makes_room(queue, visit->end);
    }
    /* An item that waits for its batch or another link lets room pass unused. */
    if (station->batch > 1 || queue->feeds_batch)
        return;
    g_autoptr(GArray) moments = takt_series_new(queue->hops->len);
    add_open_moments(queue, places, moments);
    for (guint i = 0; i < queue->hops->len; i++) {
        TaktLogVisit *visit = ((const TaktHop *)queue->hops->pdata[i])->from;
        guint before = takt_series_count(moments, visit->end - queue->flow->tolerance);
        if (before > 0 && takt_flow_hop(queue->flow, visit->first_out)->next_out == TAKT_LOG_NONE)
            visit->working = fmax(visit->start, takt_series_at(moments, before - 1));
    }
    if (station->overtakes && station->links->len == 1)
        follow_exits(queue);
}

/* `hops` are those of the link, or of all that share its queue. */
static void size_link(const TaktFlow *flow, TaktFlowStation *station, const GPtrArray *hops,
                      TaktFlowLink *link)
{
    g_autoptr(GArray) entries = takt_series_new(hops->len), takings = takt_series_new(hops->len),
                      rooms = takt_series_new(0);
    Queue queue = {flow, station, hops, entries, takings, rooms};
    fill_queue(&queue);
    int by_exits = size_by_exits(&queue, &link->most), by_starts = size_by_starts(&queue, 0);
    if (by_starts < 0 && by_exits < 0)
        by_starts = size_after_changeover(&queue);
    if (flow->stations[link->to].pool != TAKT_LOG_NONE || (flow->plain && link->is_back))
        return;
    link->filled = by_starts >= 0 || by_exits >= 0;
    /* Workers that are mostly blocked are seldom all at work. */
    station->unbounded &= by_starts < 0;
    if (by_starts >= 0)
        find_leaves(&queue, by_starts);
    else if (by_exits >= 0)
        find_held(&queue, by_exits);
    if (link->filled)
        link->places = by_starts >= 0 ? by_starts : by_exits;
    else if (flow->items->len < TAKT_FEW_ITEMS && !link->is_back)
        link->places = link->most;
}

/* An item cannot use room before the one before it has left. */
static void keep_order(const TaktFlow *flow, const TaktFlowStation *station)
{
    double last = -INFINITY;
    for (guint i = 0; i < station->visits->len; i++) {
        TaktLogVisit *visit = takt_flow_visit(station, i);
        if (visit->working <= last + flow->tolerance)
            visit->working = visit->start;
        last = visit->leave = fmax(last, visit->leave);
    }
}

void takt_flow_find_buffers(const TaktFlow *flow, TaktFlowStation *station)
{
    TaktFlowLink **links = (TaktFlowLink **)station->links->pdata;
    if (station->split == TAKT_SPLIT_FIRST_FREE) {
        g_autoptr(GPtrArray) hops = g_ptr_array_new();
        for (guint i = 0; i < station->links->len; i++)
            g_ptr_array_extend(hops, links[i]->hops, NULL, NULL);
        size_link(flow, station, hops, links[0]);
        for (guint i = 1; i < station->links->len; i++) {
            links[i]->places = links[0]->places;
            links[i]->most = links[0]->most;
            links[i]->filled = links[0]->filled;
        }
    } else {
        for (guint i = 0; i < station->links->len; i++)
            size_link(flow, station, links[i]->hops, links[i]);
    }
    if (!station->overtakes && station->capacity > 1)
        keep_order(flow, station);
    takt_flow_find_free(flow, station);
}

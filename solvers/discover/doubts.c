/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the model lacks: the causes to name if it misses its log. */
#include "solvers/discover/series.h"

/* The shares from which a thing is worth a doubt. */
#define IDLE_SHARE 0.03
#define SKIP_SHARE 0.1 /* at most: more is a route */
#define FULL_SHARE 0.9
#define SAMPLE_LOAD 0.5 /* at most */
#define SAMPLE_VISITS 30
#define CORRELATION 0.2
#define UNEXPLAINED_SHARE 0.05
#define UNDER_WAY_SHARE 0.02

static gboolean came_by_transit(const TaktFlow *flow, const TaktLogVisit *visit)
{
    for (guint i = 0; i < visit->n_in; i++) {
        const TaktFlowLink *link = takt_flow_link(
            flow, takt_flow_hop(flow, visit->first_in + i)->from->station, visit->station);
        if (link && link->transit > 0)
            return TRUE;
    }
    return FALSE;
}

/* The time that items waited although a worker was free, each moment counted for one item. */
static double idle_time(const TaktFlow *flow, const TaktFlowStation *station)
{
    double idle = 0;
    for (guint i = 0; station->batch == 1 && i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        double since =
            visit->n_in == 0 && flow->feed != TAKT_FEED_SATURATED ? INFINITY : visit->free;
        for (guint k = 0; k < visit->n_in; k++)
            since = fmax(since, takt_flow_hop(flow, visit->first_in + k)->from->leave);
        if (isfinite(since) && !came_by_transit(flow, visit))
            idle += fmax(0, visit->taken - since - flow->tolerance);
    }
    return idle;
}

/* The same of a pool, whose servers are free when fewer than all are at work. */
static double pool_idle_time(const TaktFlow *flow, guint pool, guint station)
{
    g_autoptr(GPtrArray) visits = takt_flow_pool_visits(flow, pool);
    g_autoptr(GArray) ends = TAKT_SERIES_OF(visits, end);
    guint servers = g_array_index(flow->pools, TaktFlowPool, pool).servers;
    double idle = 0;
    for (guint i = servers; i < visits->len; i++) {
        const TaktLogVisit *visit = visits->pdata[i];
        double since = fmax(fmax(visit->ready, visit->free), takt_series_at(ends, i - servers));
        if (visit->station == station && visit->n_in > 0 && !came_by_transit(flow, visit))
            idle += fmax(0, visit->start - since - flow->tolerance);
    }
    return idle;
}

static void doubt_idleness(TaktFlow *flow)
{
    const TaktFlowStation *worst = NULL;
    double most = 0, work = 0;
    for (guint i = 0; i < flow->n_stations; i++) {
        const TaktFlowStation *station = &flow->stations[i];
        double idle = station->pool == TAKT_LOG_NONE ? idle_time(flow, station)
                                                     : pool_idle_time(flow, station->pool, i);
        work += station->mean_stay * station->visits->len / flow->n_stations;
        if (station->mean_stay == 0)
            continue;
        worst = idle > most ? station : worst;
        most = fmax(most, idle);
    }
    if (!worst || most <= IDLE_SHARE * work)
        return;
    double load = worst->mean_stay * worst->visits->len / worst->capacity / flow->duration;
    if (worst->visits->len >= SAMPLE_VISITS && load < SAMPLE_LOAD &&
        most > load * worst->mean_stay * worst->visits->len)
        takt_flow_doubt(flow,
                        _("Items waited for “%s”, though the log has it at work for only %.0f%% of "
                          "the time. The log may have only some of the items, and the model then "
                          "has too little load."),
                        worst->name, 100 * load);
    else if (most > worst->mean_stay * worst->visits->len)
        takt_flow_doubt(flow,
                        _("Items waited for “%s” while it had a free worker, for longer than their "
                          "work there took. Breaks, breakdowns, transport or other duties are not "
                          "in the model."),
                        worst->name);
    else
        takt_flow_doubt(flow,
                        _("Items waited for “%s” while it had a free worker, on average for %.0f%% "
                          "of its time for one. Breaks, breakdowns, transport or other duties are "
                          "not in the model."),
                        worst->name, 100 * most / worst->visits->len / worst->mean_stay);
    /* A few lost rows cannot explain waits that are longer than the work. */
    if (most > work)
        g_ptr_array_insert(flow->doubts, 0,
                           g_ptr_array_steal_index(flow->doubts, flow->doubts->len - 1));
}

/* Of the times that were seen whole, in order. */
static double correlation_at(const TaktFlowStation *station)
{
    g_autoptr(GArray) times = takt_series_new(station->visits->len);
    for (guint i = 0; i < station->visits->len; i++)
        if (!takt_flow_visit(station, i)->is_held)
            takt_series_add(times,
                            takt_flow_visit(station, i)->end - takt_flow_visit(station, i)->start);
    double correlation = takt_series_correlation(times);
    return correlation > 3 / sqrt(times->len + 1) ? correlation : 0;
}

/* An item's time at one station with its time at the next. */
static double correlation_along(const TaktFlowLink *link)
{
    double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    for (guint i = 0; i < link->hops->len; i++) {
        const TaktHop *hop = link->hops->pdata[i];
        double a = hop->from->end - hop->from->start, b = hop->to->end - hop->to->start;
        if (hop->from->is_held || hop->to->is_held)
            continue;
        n++, x += a, y += b, xx += a * a, yy += b * b, xy += a * b;
    }
    double spread = sqrt((n * xx - x * x) * (n * yy - y * y));
    double correlation = spread > 1e-6 * x * y ? (n * xy - x * y) / spread : 0;
    return correlation > 3 / sqrt(n + 1) ? correlation : 0;
}

static void doubt_independence(TaktFlow *flow)
{
    const TaktFlowStation *in_runs = NULL;
    const TaktFlowLink *along = NULL;
    double highest[] = {CORRELATION, CORRELATION};
    for (const TaktFlowStation *each = flow->stations; each < flow->stations + flow->n_stations;
         each++) {
        double own = each->batch == 1 ? correlation_at(each) : 0;
        in_runs = own > highest[0] ? each : in_runs;
        highest[0] = fmax(highest[0], own);
        for (guint k = 0; k < each->links->len; k++) {
            double shared = correlation_along(each->links->pdata[k]);
            along = shared > highest[1] ? each->links->pdata[k] : along;
            highest[1] = fmax(highest[1], shared);
        }
    }
    if (in_runs)
        takt_flow_doubt(flow,
                        _("At “%s”, long times come in runs, or the pace changes during the run; "
                          "the model draws each time afresh."),
                        in_runs->name);
    if (along)
        takt_flow_doubt(flow,
                        _("Items that are slow at “%s” are slow at “%s” too, as with products of "
                          "several kinds; the model draws each time afresh."),
                        flow->stations[along->from].name, flow->stations[along->to].name);
}

static void doubt_structure(TaktFlow *flow)
{
    const char *looped = NULL, *hidden = NULL;
    double shortest = INFINITY;
    for (guint i = 0; i < flow->n_stations; i++) {
        const TaktFlowStation *station = &flow->stations[i];
        hidden = takt_flow_hides_work(station) ? station->name : hidden;
        shortest = station->mean_stay > 0 ? fmin(shortest, station->mean_stay) : shortest;
        for (guint k = 0; k < station->links->len; k++)
            if (((const TaktFlowLink *)station->links->pdata[k])->is_back)
                looped = station->name;
    }
    if (flow->resolution > 2 * UNEXPLAINED_SHARE * shortest && flow->items->len >= 100)
        takt_flow_doubt(flow, _("The timestamps are too coarse to tell work from blocking well."));
    if (hidden)
        takt_flow_doubt(flow, _("Blocking hides most of the work at “%s”."), hidden);
    if (looped && flow->n_passes == 0)
        takt_flow_doubt(flow,
                        _("The model sends items back from “%s” by chance; their real routes may "
                          "be fixed, or have priority."),
                        looped);
}

/* The station that most items visit between the two ends of `link`, or NULL. */
static const TaktFlowStation *skipped_by(const TaktFlow *flow, const TaktFlowLink *link)
{
    const GPtrArray *links = flow->stations[link->from].links;
    for (guint i = 0; !link->is_back && i < links->len; i++) {
        const TaktFlowLink *usual = links->pdata[i];
        if (link->hops->len < SKIP_SHARE * usual->hops->len &&
            takt_flow_link(flow, usual->to, link->to))
            return &flow->stations[usual->to];
    }
    return NULL;
}

static void doubt_completeness(TaktFlow *flow)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *links = flow->stations[flow->order[i]].links;
        for (guint k = 0; k < links->len; k++) {
            const TaktFlowStation *skipped = skipped_by(flow, links->pdata[k]);
            if (skipped && !g_ptr_array_find(names, skipped->name, NULL))
                g_ptr_array_add(names, (char *)skipped->name);
        }
    }
    g_autofree char *list = takt_log_list(names);
    flow->suspected[TAKT_LOG_LOSSY] = names->len > 0;
    if (names->len > 0)
        takt_flow_doubt(flow,
                        _("A few items skip %s. If the log only missed them there, remove the "
                          "links that go round."),
                        list);
}

static void doubt_torn_items(TaktFlow *flow)
{
    guint torn = 0;
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        torn += item->is_torn && !item->is_late && !item->is_early;
    }
    if (torn > UNEXPLAINED_SHARE * flow->items->len)
        takt_flow_doubt(flow,
                        _("The log lacks an entry or an exit of %.0f%% of the items, so its "
                          "stations seem less busy than they were."),
                        100.0 * torn / flow->items->len);
}

static void doubt_start(TaktFlow *flow)
{
    guint late = 0;
    for (guint i = 0; i < flow->items->len; i++)
        late += takt_flow_item(flow, i)->is_late;
    if (late > UNDER_WAY_SHARE * flow->items->len)
        takt_flow_doubt(flow, _("The log began with many items under way, but the model’s runs "
                                "start empty. A longer log would tell."));
}

/* Before a station that is hardly ever idle, a queue without a limit would have wandered high. */
static void doubt_buffers(TaktFlow *flow)
{
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *links = flow->stations[flow->order[i]].links;
        for (guint k = 0; k < links->len; k++) {
            const TaktFlowLink *link = links->pdata[k];
            const TaktFlowStation *next = &flow->stations[link->to];
            if (link->filled || link->most >= sqrt(link->hops->len) / 10 ||
                next->pool != TAKT_LOG_NONE ||
                next->mean_stay * next->visits->len < FULL_SHARE * next->capacity * flow->duration)
                continue;
            takt_flow_doubt(flow,
                            _("“%s” was hardly ever idle, yet its queue stayed short. It may have "
                              "a small buffer, whose blocking the timestamps do not show."),
                            next->name);
            return;
        }
    }
}

void takt_flow_find_doubts(TaktFlow *flow)
{
    /* Lost rows, hidden buffers and idle workers explain more than whatever was doubted before. */
    g_autoptr(GPtrArray) earlier = g_steal_pointer(&flow->doubts);
    flow->doubts = g_ptr_array_new_with_free_func(g_free);
    if (flow->items->len < TAKT_FEW_ITEMS && !flow->log->is_batch)
        takt_flow_doubt(flow, _("The log has too few items to show arrivals."));
    doubt_torn_items(flow);
    doubt_completeness(flow);
    doubt_buffers(flow);
    doubt_idleness(flow);
    g_ptr_array_extend_and_steal(flow->doubts, g_steal_pointer(&earlier));
    doubt_independence(flow);
    doubt_structure(flow);
    doubt_start(flow);
}

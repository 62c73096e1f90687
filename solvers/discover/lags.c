/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Time that is in no span. If it passes while an item is waiting and a worker is free, the worker
 * is changing over. If the worker has long been free, the item is on its way. */
#include "solvers/discover/series.h"

#define ENOUGH_LAGS 10
#define MAX_BRANCHES 8 /* that are looked at */
#define MAX_PLACES 6   /* likewise, of a belt */

/* A way that takes less than this share of an item's time in stations is left out. */
#define TRANSIT_SHARE 0.02

/* A time on the way that varies this much may be a wait in a queue; so may one that varies less, if
 * it is longer than the next station's work. */
#define VARYING_CV 0.5
#define QUEUE_CV 0.1

/* The item was there before its worker was free. */
static gboolean was_waiting(const TaktFlow *flow, const TaktLogVisit *visit)
{
    return isfinite(visit->free) && visit->ready <= visit->free + flow->tolerance;
}

/* Breaks, blocking that went unnoticed and random arrivals all make lags that vary more. */
static gboolean is_steady(const TaktFlow *flow, const GArray *sorted)
{
    double median = takt_series_quantile(sorted, 0.5);
    return sorted->len >= ENOUGH_LAGS && median > flow->tolerance &&
           takt_series_quantile(sorted, 0.1) > 0.25 * median &&
           takt_series_quantile(sorted, 0.75) < 2 * median;
}

/* At a first station the lags may as well be the wait for regular arrivals. With several workers,
 * any arrivals make fairly steady lags. */
static gboolean may_be_arrivals(const TaktFlowStation *station, const GArray *lags)
{
    g_autoptr(GArray) gaps = takt_series_new(station->visits->len);
    const TaktLogVisit *last = NULL;
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        if (visit->n_in == 0 && last)
            takt_series_add(gaps, visit->start - last->start);
        last = visit->n_in == 0 ? visit : last;
    }
    takt_series_sort(gaps);
    double spread = takt_series_quantile(lags, 0.9) - takt_series_quantile(lags, 0.1);
    return (station->capacity > 1 && spread > 0.5 * takt_series_quantile(lags, 0.5)) ||
           spread >= 0.7 * (takt_series_quantile(gaps, 0.9) - takt_series_quantile(gaps, 0.1));
}

static double spread_of(const GArray *sorted)
{
    return takt_series_quantile(sorted, 0.75) - takt_series_quantile(sorted, 0.25);
}

/* An item that is still on its way seems to be waiting too. But it starts a steady time after it
 * set out, or on a full belt after the item whose place it got. */
static gboolean may_be_transport(const TaktFlow *flow, const TaktFlowStation *station,
                                 const GArray *lags)
{
    for (guint places = 0; spread_of(lags) > flow->tolerance && places <= MAX_PLACES; places++) {
        g_autoptr(GArray) times = takt_series_new(lags->len);
        for (guint i = places; i < station->visits->len; i++) {
            const TaktLogVisit *visit = takt_flow_visit(station, i);
            double since = places ? takt_flow_visit(station, i - places)->start : visit->ready;
            if (visit->n_in > 0 && was_waiting(flow, visit))
                takt_series_add(times, visit->start - since);
        }
        if (times->len >= ENOUGH_LAGS && 2 * spread_of(takt_series_sort(times)) < spread_of(lags))
            return TRUE;
    }
    return FALSE;
}

/* A fork hands an item to all of its branches at once, so one branch waits until the others have
 * room. These are the moments at which they made some. */
static GArray *starts_beside(const TaktFlow *flow, guint index)
{
    g_autofree gboolean *is_beside = g_new0(gboolean, flow->n_stations);
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *ways = flow->stations[i].ways_out;
        for (guint k = 0; k < ways->len; k++) {
            const TaktWay *way = ways->pdata[k];
            guint n = takt_way_has(way, index) ? way->n_stations : 0;
            for (guint other = 0; other < n; other++)
                is_beside[way->stations[other]] = way->stations[other] != index;
        }
    }
    g_autoptr(GPtrArray) visits = g_ptr_array_new();
    for (guint i = 0, n = 0; i < flow->n_stations && n < MAX_BRANCHES; n += is_beside[i++])
        if (is_beside[i])
            g_ptr_array_extend(visits, flow->stations[i].visits, NULL, NULL);
    return TAKT_SERIES_OF(visits, start);
}

/* Whether most of the station's late starts are at such moments. */
static gboolean waits_for_branches(const TaktFlow *flow, const TaktFlowStation *station,
                                   guint n_lags)
{
    g_autoptr(GArray) starts = starts_beside(flow, (guint)(station - flow->stations));
    guint count = 0;
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        count += was_waiting(flow, visit) &&
                 takt_series_distance(starts, visit->start) <= flow->tolerance;
    }
    return 2 * count > n_lags;
}

void takt_flow_find_changeover(const TaktFlow *flow, TaktFlowStation *station)
{
    g_autoptr(GArray) lags = takt_series_new(station->visits->len);
    guint firsts = 0;
    for (guint i = 0; station->pool == TAKT_LOG_NONE && i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        if (was_waiting(flow, visit)) {
            takt_series_add(lags, visit->start - visit->free);
            firsts += visit->n_in == 0;
        }
    }
    if (!is_steady(flow, takt_series_sort(lags)) ||
        (2 * firsts > lags->len && may_be_arrivals(station, lags)) ||
        may_be_transport(flow, station, lags) || waits_for_branches(flow, station, lags->len))
        return;
    double longest = 3 * takt_series_quantile(lags, 0.5);
    g_array_set_size(lags, takt_series_count(lags, longest));
    station->changeover = takt_series_mean(lags);
    for (guint i = 0; i < station->visits->len; i++) {
        TaktLogVisit *visit = takt_flow_visit(station, i);
        double lag = fmax(0, visit->start - fmax(visit->ready, visit->free));
        gboolean is_whole = lag <= longest && visit->ready <= visit->free + flow->tolerance;
        visit->taken = visit->start - (is_whole ? lag : fmin(lag, station->changeover));
    }
}

static gsize number_of(const TaktFlow *flow, const TaktLogVisit *visit)
{
    return visit - (const TaktLogVisit *)flow->visits->data;
}

/* By visit: whether its pool had no server for it when its item was ready. */
static gboolean *find_pool_waits(const TaktFlow *flow)
{
    gboolean *waited = g_new0(gboolean, flow->visits->len);
    for (guint pool = 0; pool < flow->pools->len; pool++) {
        g_autoptr(GPtrArray) visits = takt_flow_pool_visits(flow, pool);
        g_autoptr(GArray) ends = TAKT_SERIES_OF(visits, end);
        guint servers = g_array_index(flow->pools, TaktFlowPool, pool).servers;
        for (guint i = servers; i < visits->len; i++) {
            const TaktLogVisit *visit = visits->pdata[i];
            waited[number_of(flow, visit)] =
                takt_series_at(ends, i - servers) > visit->ready + flow->tolerance;
        }
    }
    return waited;
}

static gboolean is_cut(const TaktFlow *flow)
{
    for (guint i = 0; i < flow->items->len; i++)
        if (takt_flow_item(flow, i)->is_late || takt_flow_item(flow, i)->is_early)
            return TRUE;
    return FALSE;
}

/* For so long at either end of a log that is cut, workers may have had items that it lacks. */
static double unseen_time(const TaktFlow *flow, const TaktFlowStation *station)
{
    double longest = 0;
    for (guint i = 0; !station->unbounded && i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        longest = fmax(longest, visit->leave - visit->start);
    }
    return fmin(longest, flow->duration / 8);
}

/* Of items that found the next station idle, leaving out the `margin` at the log's ends. */
static GArray *transit_times(const TaktFlow *flow, const TaktFlowLink *link, const gboolean *waited,
                             double margin)
{
    GArray *times = takt_series_new(link->hops->len);
    for (guint i = 0; i < link->hops->len; i++) {
        const TaktHop *hop = link->hops->pdata[i];
        if (hop->to->start < margin || hop->to->start > flow->duration - margin)
            continue;
        if (hop->to->taken > hop->to->free + flow->tolerance && hop->from->end >= hop->to->ready &&
            !waited[number_of(flow, hop->to)])
            takt_series_add(times, fmax(0, hop->to->taken - hop->from->leave));
    }
    return takt_series_sort(times);
}

void takt_flow_find_transits(TaktFlow *flow)
{
    g_autofree gboolean *waited = find_pool_waits(flow);
    g_autofree double *margins = g_new0(double, flow->n_stations);
    for (guint i = is_cut(flow) ? flow->n_stations : 0; i-- > 0;)
        margins[i] = unseen_time(flow, &flow->stations[i]);
    double work = 0;
    for (guint i = 0; i < flow->n_stations; i++)
        work += flow->stations[i].mean_stay * flow->stations[i].visits->len / flow->items->len;
    for (guint i = 0; i < flow->n_stations; i++) {
        const TaktFlowStation *station = &flow->stations[i];
        for (guint k = 0; station->split != TAKT_SPLIT_FIRST_FREE && k < station->links->len; k++) {
            TaktFlowLink *link = station->links->pdata[k];
            g_autoptr(GArray) times = transit_times(flow, link, waited, margins[link->to]);
            double median = takt_series_quantile(times, 0.5);
            /* An item that waits for a batch, or for staff with other duties, seems to be on its
             * way too. */
            if (times->len >= ENOUGH_LAGS && link->places > 0 &&
                flow->stations[link->to].batch == 1 &&
                median > fmax(flow->tolerance, TRANSIT_SHARE * work) &&
                takt_series_quantile(times, 0.1) > flow->tolerance &&
                (flow->stations[link->to].pool == TAKT_LOG_NONE || is_steady(flow, times))) {
                link->transit = takt_series_mean(times);
                gboolean is_long = link->transit > flow->stations[link->to].mean_stay;
                link->transit_varies =
                    takt_series_sd(times) > (is_long ? QUEUE_CV : VARYING_CV) * link->transit;
            }
        }
    }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An item that goes round a loop may do so a fixed number of times, as for two coats of paint, or
 * at most once, as for rework. A chance that is the same each time has the mean of that, but not
 * its spread, and it makes long queues. So where the way taken depends on the pass, each pass has
 * chances of its own, and times too if they differ. */
#include "solvers/discover/series.h"
#include "solvers/discover/time-text.h"

/* A pass differs from the rest by this many standard deviations, and by this share. */
#define SIGNIFICANCE 4
#define LEAST_DIFFERENCE 0.1
#define ENOUGH_VISITS 10

static const TaktFlowLink *link_of(const TaktFlow *flow, const TaktHop *hop)
{
    return takt_flow_link(flow, hop->from->station, hop->to->station);
}

static gboolean has_plain_loop(const TaktFlow *flow)
{
    gboolean has_loop = FALSE;
    for (const TaktFlowStation *each = flow->stations; each < flow->stations + flow->n_stations;
         each++) {
        for (guint i = 0; i < each->ways_out->len; i++)
            if (((const TaktWay *)each->ways_out->pdata[i])->n_stations > 1)
                return FALSE;
        for (guint i = 0; i < each->links->len; i++)
            has_loop |= ((const TaktFlowLink *)each->links->pdata[i])->is_back;
    }
    return has_loop && !flow->log->is_batch;
}

/* Returns how many there are. That of an item whose start is not in the log is unknown. */
static guint number_passes(TaktFlow *flow)
{
    guint count = 1;
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        guint pass = 0;
        for (TaktLogVisit *visit = item->visits; visit < item->visits + item->n_visits; visit++) {
            const TaktFlowLink *link =
                visit->n_in ? link_of(flow, takt_flow_hop(flow, visit->first_in)) : NULL;
            pass = MIN(pass + (link && link->is_back), TAKT_MAX_PASSES - 1);
            visit->pass = item->is_late ? TAKT_LOG_NONE : pass;
            count = item->is_late ? count : MAX(count, pass + 1);
        }
    }
    return count;
}

static void count_ways(const TaktFlow *flow, const TaktFlowStation *station)
{
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        const TaktHop *hop = takt_flow_hop(flow, visit->first_out);
        if (visit->pass == TAKT_LOG_NONE || (!hop && takt_flow_item(flow, visit->item)->is_early))
            continue;
        for (guint k = 0; k < station->ways_out->len; k++) {
            TaktWay *way = station->ways_out->pdata[k];
            way->by_pass[visit->pass] +=
                hop ? takt_way_has(way, hop->to->station) : way->n_stations == 0;
        }
    }
}

guint takt_flow_count_pass(const TaktFlowStation *station, guint pass)
{
    guint count = 0;
    for (guint i = 0; i < station->ways_out->len; i++)
        count += ((const TaktWay *)station->ways_out->pdata[i])->by_pass[pass];
    return count;
}

static gboolean routes_by_pass(const TaktFlowStation *station)
{
    double all = 0;
    for (guint pass = 0; pass < TAKT_MAX_PASSES; pass++)
        all += takt_flow_count_pass(station, pass);
    for (guint i = 0; i < station->ways_out->len; i++) {
        const TaktWay *way = station->ways_out->pdata[i];
        double share = 0;
        for (guint pass = 0; pass < TAKT_MAX_PASSES; pass++)
            share += way->by_pass[pass] / all;
        for (guint pass = 0; pass < TAKT_MAX_PASSES; pass++) {
            double n = takt_flow_count_pass(station, pass);
            double excess = fabs(way->by_pass[pass] - share * n);
            if (n >= ENOUGH_VISITS && excess > LEAST_DIFFERENCE * n &&
                excess > SIGNIFICANCE * sqrt(n * share * (1 - share) * (1 - n / all)))
                return TRUE;
        }
    }
    return FALSE;
}

static void find_times(TaktFlowStation *station, guint n_passes)
{
    g_autoptr(GPtrArray) times = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint pass = 0; pass < n_passes; pass++)
        g_ptr_array_add(times, takt_series_new(0));
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        if (visit->pass != TAKT_LOG_NONE)
            takt_series_add(times->pdata[visit->pass], visit->finish - visit->start);
    }
    gboolean differ = FALSE;
    for (guint pass = 0; pass < n_passes; pass++) {
        const GArray *own = times->pdata[pass];
        differ |= own->len >= ENOUGH_VISITS &&
                  fabs(takt_series_mean(own) - station->mean_work) >
                      fmax(LEAST_DIFFERENCE * station->mean_work,
                           SIGNIFICANCE * takt_series_sd(own) / sqrt(own->len));
    }
    for (guint pass = 0; differ && pass < n_passes; pass++)
        if (((const GArray *)times->pdata[pass])->len >= ENOUGH_VISITS)
            station->pass_times[pass] = takt_time_text_of(takt_series_sort(times->pdata[pass]));
}

void takt_flow_find_passes(TaktFlow *flow)
{
    if (!has_plain_loop(flow))
        return;
    guint n_passes = number_passes(flow);
    for (TaktFlowStation *each = flow->stations; each < flow->stations + flow->n_stations; each++) {
        count_ways(flow, each);
        if (each->split == TAKT_SPLIT_FIRST_FREE || !routes_by_pass(each))
            continue;
        each->split = TAKT_SPLIT_CHANCE;
        each->routes_by_pass = TRUE;
        flow->n_passes = n_passes;
    }
    for (guint i = 0; flow->n_passes > 0 && i < flow->n_stations; i++)
        if (flow->stations[i].batch == 1)
            find_times(&flow->stations[i], n_passes);
}

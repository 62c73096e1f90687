/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What sets the pace at the entrance: the first station itself, a limit on the items inside, or
 * arrivals. */
#include "solvers/discover/series.h"
#include "solvers/discover/time-text.h"

#include "model/base/number.h"

/* A first station that has to wait for no more than this share of its items, or of its time, never
 * starves. */
#define STARVED_ITEMS 0.03
#define STARVED_TIME 0.02

#define CLOSED_SHARE 0.9
#define BURST_CORRELATION 0.15

/* Of the first station's time: fetching an item from a store may take so long. */
#define STORE_LAG 0.5

/* Where more items than this share queued before the log saw them, their gaps are hidden. */
#define QUEUED_SHARE 0.05

/* Of arrivals that are known only roughly, one in so many is used. */
#define ROUGH_STRIDE 8

static gboolean had_to_queue(const TaktFlow *flow, const TaktLogVisit *visit)
{
    return visit->taken <= visit->free + flow->tolerance;
}

/* When the first stations ended an item, or those after them took one. A start at such a moment was
 * held up, even if the cause showed too faintly to be modelled. */
static GArray *releases(const TaktFlow *flow)
{
    GArray *takings = takt_series_new(flow->items->len);
    for (guint i = 0; i < flow->hops->len; i++) {
        const TaktHop *hop = takt_flow_hop(flow, i);
        /* An end that is its own start would excuse that start. */
        if (hop->from->n_in == 0 && !takt_flow_coincide(flow, hop->from->taken, hop->from->end))
            takt_series_add(takings, hop->from->end);
        if (hop->from->n_in == 0 && had_to_queue(flow, hop->to))
            takt_series_add(takings, hop->to->free);
    }
    return takt_series_sort(takings);
}

/* Whether the log missed the item's visit to a first station. */
static gboolean came_unseen(const TaktFlow *flow, const TaktFlowItem *item)
{
    for (guint i = 0; item->is_torn && i < flow->entrances->len; i++)
        if (takt_way_has(flow->entrances->pdata[i], item->visits->station))
            return FALSE;
    return item->is_torn;
}

static gboolean never_starves(const TaktFlow *flow)
{
    g_autoptr(GArray) takings = releases(flow);
    guint late = 0, counted = 0, unseen = 0;
    double idle = 0, all = 0;
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        const TaktLogVisit *visit = item->visits;
        unseen += !item->is_late && came_unseen(flow, item);
        if (item->is_late || came_unseen(flow, item))
            continue;
        if (flow->stations[visit->station].unbounded)
            return FALSE;
        if (!isfinite(visit->free))
            continue;
        counted++;
        late += !had_to_queue(flow, visit) &&
                takt_series_distance(takings, visit->taken) > flow->tolerance;
        idle += visit->taken - visit->free;
        all += visit->leave - visit->free;
    }
    /* The station seems idle during each visit that was missed. */
    return late <= STARVED_ITEMS * counted + unseen || idle <= STARVED_TIME * all;
}

static double end_of(const TaktFlowItem *item)
{
    double end = 0;
    for (guint i = 0; i < item->n_visits; i++)
        end = fmax(end, item->visits[i].leave);
    return item->is_early ? INFINITY : end;
}

static gboolean has_one_exit(const TaktFlow *flow)
{
    guint exits = 0;
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *ways = flow->stations[i].ways_out;
        for (guint k = 0; k < ways->len; k++)
            exits += ((const TaktWay *)ways->pdata[k])->n_stations == 0;
    }
    return exits == 1 && flow->stations[flow->order[flow->n_stations - 1]].links->len == 0;
}

/* Each item starts as soon as it can, and many the moment that another is finished. Returns how
 * many were inside until then, or 0. */
static guint find_population(const TaktFlow *flow)
{
    guint n = flow->items->len;
    g_autoptr(GArray) ends = takt_series_new(n);
    g_autofree guint *released = g_new0(guint, n + 1), *found = g_new0(guint, n + 1);
    for (guint i = 0; i < n; i++)
        takt_series_add(ends, end_of(takt_flow_item(flow, i)));
    takt_series_sort(ends);
    guint prompt = 0, population = 0;
    for (guint i = 0; i < n; i++) {
        const TaktLogVisit *visit = takt_flow_item(flow, i)->visits;
        double before = visit->taken - 2 * flow->tolerance;
        guint inside = i - MIN(i, takt_series_count(ends, before));
        /* Items that start together count as the first of them. */
        gboolean follows = had_to_queue(flow, visit) ||
                           (i > 0 && takt_flow_item(flow, i - 1)->visits->taken > before);
        prompt += follows;
        found[inside]++;
        released[inside] += !follows && takt_series_distance(ends, visit->taken) <= flow->tolerance;
        population = released[inside] > released[population] ? inside : population;
    }
    /* A line that is emptied between lots starts the next at such a moment too, but holds more. */
    guint within = 0;
    for (guint i = 0; i <= population; i++)
        within += found[i];
    return released[population] >= TAKT_FEW_ITEMS && within >= CLOSED_SHARE * n &&
                   flow->n_stations > 1 && flow->entrances->len == 1 && has_one_exit(flow) &&
                   released[population] + population >= CLOSED_SHARE * (n - prompt)
               ? population
               : 0;
}

/* A pool serves in the order of asking. So an item asked after every later step that was served
 * before it, and before every one that was served after it. */
static void bracket_arrivals(const TaktFlow *flow, guint pool, double *arrivals)
{
    g_autoptr(GPtrArray) visits = takt_flow_pool_visits(flow, pool);
    g_autofree double *before = g_new(double, visits->len);
    guint steps = 0, waited = 0, passed = 0;
    double asked = 0;
    for (guint i = 0; i < visits->len; i++) {
        const TaktLogVisit *visit = visits->pdata[i];
        steps += visit->n_in > 0;
        waited += visit->n_in > 0 && visit->start > visit->ready + flow->tolerance;
        passed += visit->n_in > 0 && visit->ready < asked - flow->tolerance;
        before[i] = asked = fmax(asked, visit->ready);
    }
    if (waited <= QUEUED_SHARE * steps || passed > QUEUED_SHARE * waited)
        return;
    g_autoptr(GArray) ends = TAKT_SERIES_OF(visits, end);
    double after = INFINITY;
    for (guint i = visits->len; i-- > 0;) {
        const TaktLogVisit *visit = visits->pdata[i];
        if (visit->n_in > 0)
            after = visit->ready;
        else if (takt_series_distance(ends, visit->start) <= flow->tolerance)
            arrivals[visit->item] =
                visit->item % ROUGH_STRIDE ? NAN : (before[i] + fmin(after, visit->start)) / 2;
    }
}

/* A store before the first station shows the arrivals, unless items lay there while the station
 * could have taken them. */
static gboolean store_shows_arrivals(const TaktFlow *flow)
{
    guint prompt = 0;
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        const TaktLogVisit *visit = item->visits;
        prompt += !isnan(item->arrival) && visit->taken - fmax(item->arrival, visit->free) <=
                                               STORE_LAG * flow->stations[visit->station].mean_stay;
    }
    return prompt >= CLOSED_SHARE * flow->items->len;
}

/* By item; NAN where the log does not tell. */
static double *find_arrivals(const TaktFlow *flow)
{
    guint n = flow->items->len;
    gboolean is_stored = store_shows_arrivals(flow);
    double *arrivals = g_new(double, n);
    for (guint i = 0; i < n; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        arrivals[i] = is_stored ? fmin(item->arrival, item->visits->taken)
                      : had_to_queue(flow, item->visits) || came_unseen(flow, item)
                          ? NAN
                          : item->visits->taken;
    }
    if (is_stored) {
        qsort(arrivals, n, sizeof *arrivals, takt_compare_doubles);
        return arrivals;
    }
    guint pool = flow->stations[takt_flow_item(flow, n / 2)->visits->station].pool;
    if (pool != TAKT_LOG_NONE)
        bracket_arrivals(flow, pool, arrivals);
    return arrivals;
}

/* Between two known arrivals lie m gaps of the sum S. Whether an arrival is known depends only on
 * those before it, so by Wald's identity the mean of (S − m × mean)² is m times their variance. */
static void describe_arrivals(TaktFlow *flow)
{
    g_autofree double *arrivals = find_arrivals(flow);
    g_autoptr(GArray) sums = takt_series_new(0), counts = takt_series_new(0);
    double last = NAN, count = 0;
    for (guint i = 0; i < flow->items->len; i++) {
        count += !takt_flow_item(flow, i)->is_late;
        if (takt_flow_item(flow, i)->is_late || isnan(arrivals[i]))
            continue;
        if (!isnan(last)) {
            takt_series_add(sums, fmax(0, arrivals[i] - last));
            takt_series_add(counts, count);
        }
        last = fmax(last, arrivals[i]);
        count = 0;
    }
    double per_sum = takt_series_mean(counts), squares = 0;
    flow->mean_gap = sums->len > 0 ? takt_series_mean(sums) / per_sum : 0;
    if (!(flow->mean_gap > 0))
        return;
    flow->feed = TAKT_FEED_ARRIVALS;
    g_autoptr(GArray) excesses = takt_series_new(sums->len);
    for (guint i = 0; i < sums->len; i++) {
        takt_series_add(excesses,
                        takt_series_at(sums, i) - takt_series_at(counts, i) * flow->mean_gap);
        squares += pow(takt_series_at(excesses, i), 2);
    }
    if (takt_series_correlation(excesses) > fmax(BURST_CORRELATION, 3 / sqrt(sums->len)))
        takt_flow_doubt(flow, _("Arrivals come in bursts, or their rate changes during the run; "
                                "the model’s are independent."));
    if (per_sum > 1 + QUEUED_SHARE) {
        flow->gap = takt_time_text_by_moments(flow->mean_gap, sqrt(squares / sums->len / per_sum));
        takt_flow_note(flow, _("The log does not show how long items waited before the first "
                               "station. The spread of the gaps is an estimate, and the latency "
                               "below leaves that wait out."));
        return;
    }
    for (guint i = 0; i < sums->len; i++)
        g_array_index(sums, double, i) /= per_sum;
    flow->gap = takt_time_text_of(takt_series_sort(sums));
}

void takt_flow_find_feed(TaktFlow *flow)
{
    flow->feed = TAKT_FEED_SATURATED;
    if (flow->log->is_batch || flow->items->len < TAKT_FEW_ITEMS)
        return;
    flow->population = find_population(flow);
    if (flow->population > 0)
        flow->feed = TAKT_FEED_CLOSED;
    else if (!never_starves(flow))
        describe_arrivals(flow);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each service has a stage for its start, and one for each moment of its hand-over that something
 * waits for: the round that completes another service's items, an item that brings back the last
 * token needed, and the end, which frees the worker. Rounds come in order, so those in between need
 * no stages, and the size does not depend on the rates.
 *
 *   start   waits for a worker, its last item on each link, and its last token of each credit
 *   moment  waits for start + time, the moment before, and room for the last item put in each link
 *
 * A link has room for its places and for what the next `workers` services behind it take. */
#include "solvers/pipeline/bound/unfold.h"

#include "model/base/number.h"
#include "model/evaluated/liveness.h"

/* About 400 MB, with the search for the greatest cycle ratio. */
#define MAX_WAITS 6e6

/* A moment is an item's number at its station, and in the low bits the rounds that it has had. */
#define ROUND_BITS 20
#define ALL_ROUNDS (((guint64)1 << ROUND_BITS) - 1)

typedef struct {
    gint64 services;
    gboolean is_held; /* something can hold a hand-over up, so that its moments differ */
    GArray *moments;
    GArray *credits; /* the numbers of those that it takes tokens from */
    guint first;     /* stage: its starts, and then its moments */
} Station;

typedef struct {
    const TaktPipeline *pipeline;
    TaktServiceTimeFunc *time_of;
    gconstpointer data;
    Station *stations;
    GArray *stages;
    GArray *waits;
    TaktWait *latest; /* for each link's items, each link's room, and each credit */
} Unfolding;

/* A moment at a station, `lag` stretches ago. */
typedef struct {
    guint station;
    guint64 moment;
    guint lag;
} Event;

static guint takes_at_once(const TaktStation *station)
{
    return station->kind == TAKT_STATION_ARRIVALS ? 1 : station->batch;
}

guint takt_unfold_count_iterations(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, 0);

    guint64 count = 1;
    double waits = 0;
    for (guint i = 0; i < pipeline->n_stations && (double)count <= MAX_WAITS; i++) {
        const TaktStation *station = &pipeline->stations[i];
        guint64 phases = MAX(station->table.n_phases, 1);
        guint64 own = phases / takt_gcd(phases, station->repetitions);
        count *= own / takt_gcd(own, count);
        waits += 3 * (double)station->repetitions;
    }
    for (guint i = 0; i < pipeline->n_links; i++)
        waits += (double)pipeline->stations[pipeline->links[i].to].repetitions *
                 (takt_link_can_fill(pipeline, &pipeline->links[i]) ? 3 : 1);
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktStation *to = &pipeline->stations[pipeline->credits[i].to];
        waits += (double)to->repetitions * to->batch / takes_at_once(to);
    }
    return waits * (double)count <= MAX_WAITS ? (guint)count : 0;
}

/* Brings a count of 0 or less into 1…`total`, and returns how many stretches back that lies. */
static guint wrap(gint64 *count, gint64 total)
{
    g_assert(total > 0);
    gint64 lag = *count > 0 ? 0 : -*count / total + 1;
    *count += lag * total;
    return (guint)lag;
}

/* The fewest services, of `batch` items each, that come to `count`, which is above 0. */
static gint64 services_for(const TaktRate *rate, guint batch, gint64 count)
{
    guint64 each = (guint64)(count + batch - 1) / batch;
    if (rate->n_phases == 0)
        return (gint64)each;
    guint64 cycles = (each - 1) / rate->sums[rate->n_phases];
    guint64 rest = each - cycles * rate->sums[rate->n_phases];
    guint low = 1, high = rate->n_phases;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (rate->sums[middle] >= rest)
            high = middle;
        else
            low = middle + 1;
    }
    return (gint64)(cycles * rate->n_phases + low);
}

/* When the station has freed a worker `count` times. */
static Event freed(const Unfolding *self, guint station, gint64 count)
{
    guint lag = wrap(&count, self->stations[station].services);
    guint64 item = (guint64)count * self->pipeline->stations[station].batch - 1;
    return (Event){station, item << ROUND_BITS | ALL_ROUNDS, lag};
}

static Event handed(const Unfolding *self, guint station, guint64 item, guint64 rounds, guint lag)
{
    if (self->stations[station].is_held)
        return (Event){station, item << ROUND_BITS | rounds, lag};
    Event end = freed(self, station, (gint64)(item / self->pipeline->stations[station].batch) + 1);
    end.lag = lag;
    return end;
}

static gint64 link_total(const Unfolding *self, const TaktLink *link)
{
    return (gint64)(self->pipeline->stations[link->to].batch *
                    takt_rate_before(&link->consume, self->stations[link->to].services));
}

/* When the link has all the items for a service behind it. */
static Event supplied(const Unfolding *self, const TaktLink *link, gint64 service)
{
    const TaktStation *stations = self->pipeline->stations;
    guint batch = stations[link->from].batch;
    gint64 count =
        (gint64)(stations[link->to].batch * takt_rate_before(&link->consume, service + 1));
    guint lag = wrap(&count, link_total(self, link));
    guint64 giver = services_for(&link->produce, batch, count) - 1;
    guint64 earlier = count - 1 - batch * takt_rate_before(&link->produce, giver);
    guint64 each = takt_rate_at(&link->produce, giver);
    return handed(self, link->from, giver * batch + earlier / each, earlier % each + 1, lag);
}

/* When the credit has had the tokens for so many items. */
static Event credited(const Unfolding *self, const TaktCredit *credit, guint64 items)
{
    guint64 all =
        self->stations[credit->from].services * self->pipeline->stations[credit->from].batch;
    gint64 count = (gint64)takt_rate_before(&credit->consume, items) - credit->tokens;
    guint lag = wrap(&count, (gint64)takt_rate_before(&credit->produce, all));
    return handed(self, credit->from, services_for(&credit->produce, 1, count) - 1, ALL_ROUNDS,
                  lag);
}

/* When the link has room for all that it gets up to a moment. */
static Event cleared(const Unfolding *self, const TaktLink *link, guint64 moment)
{
    const TaktStation *stations = self->pipeline->stations, *to = &stations[link->to];
    gint64 count = (gint64)takt_link_count_put(link, stations[link->from].batch,
                                               moment >> ROUND_BITS, moment & ALL_ROUNDS) -
                   link->buffer;
    guint lag = wrap(&count, link_total(self, link));
    Event event =
        freed(self, link->to, services_for(&link->consume, to->batch, count) - to->workers);
    event.lag += lag;
    return event;
}

static void note_moment(Unfolding *self, Event event)
{
    GArray *moments = self->stations[event.station].moments;
    g_array_append_val(moments, event.moment);
}

static int compare_moments(gconstpointer a, gconstpointer b)
{
    return (*(const guint64 *)a > *(const guint64 *)b) -
           (*(const guint64 *)a < *(const guint64 *)b);
}

static void sort_moments(GArray *moments)
{
    g_array_sort(moments, compare_moments);
    guint64 *sorted = (guint64 *)moments->data;
    guint kept = 1;
    for (guint i = 1; i < moments->len; i++)
        if (sorted[i] != sorted[kept - 1])
            sorted[kept++] = sorted[i];
    g_array_set_size(moments, kept);
}

static void find_moments(Unfolding *self)
{
    const TaktPipeline *pipeline = self->pipeline;
    Station *stations = self->stations;
    for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links; link++)
        for (gint64 n = 0; stations[link->from].is_held && n < stations[link->to].services; n++)
            note_moment(self, supplied(self, link, n));
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        const TaktStation *to = &pipeline->stations[credit->to];
        guint64 all = stations[credit->to].services * to->batch, step = takes_at_once(to);
        for (guint64 items = step; stations[credit->from].is_held && items <= all; items += step)
            note_moment(self, credited(self, credit, items));
    }
    for (guint i = 0, first = 0; i < pipeline->n_stations; i++) {
        guint index = pipeline->order[i];
        for (gint64 n = 1; n <= stations[index].services; n++)
            note_moment(self, freed(self, index, n));
        sort_moments(stations[index].moments);
        stations[index].first = first;
        first += stations[index].services + stations[index].moments->len;
    }
}

static void add_wait(Unfolding *self, guint stage, guint lag)
{
    g_array_append_vals(self->waits, &(TaktWait){stage, lag}, 1);
}

/* A station's stages come in order, so none needs to repeat the `latest` wait, if that is given. */
static void wait_for(Unfolding *self, Event event, TaktWait *latest)
{
    const Station *station = &self->stations[event.station];
    const guint64 *moments = (const guint64 *)station->moments->data;
    const guint64 *found =
        bsearch(&event.moment, moments, station->moments->len, sizeof *moments, compare_moments);
    TaktWait wait = {station->first + station->services + (guint)(found - moments), event.lag};
    if (!latest || latest->stage != wait.stage || latest->lag != wait.lag)
        add_wait(self, wait.stage, wait.lag);
    if (latest)
        *latest = wait;
}

static void wait_for_tokens(Unfolding *self, guint index, guint64 items)
{
    const GArray *credits = self->stations[index].credits;
    for (guint k = 0; k < credits->len; k++) {
        guint number = g_array_index(credits, guint, k);
        wait_for(self, credited(self, &self->pipeline->credits[number], items),
                 &self->latest[2 * self->pipeline->n_links + number]);
    }
}

/* Begins a stage that comes no sooner than the finish of the station's `count`th service. */
static TaktStage after_finish(Unfolding *self, guint index, gint64 count)
{
    TaktStage stage = {TAKT_NO_STATION, .first_wait = self->waits->len, .n_start_waits = 1};
    guint lag = wrap(&count, self->stations[index].services);
    stage.time = self->time_of(self->pipeline, index, count - 1, self->data);
    add_wait(self, self->stations[index].first + count - 1, lag);
    return stage;
}

static void add_stage(Unfolding *self, TaktStage stage)
{
    stage.n_leave_waits = self->waits->len - stage.first_wait - stage.n_start_waits;
    g_array_append_val(self->stages, stage);
}

/* Arrivals begin their next gap when one ends, and take their tokens as they leave. */
static void add_start(Unfolding *self, guint index, gint64 service)
{
    const TaktPipeline *pipeline = self->pipeline;
    const TaktStation *station = &pipeline->stations[index];
    const Station *own = &self->stations[index];
    gboolean arrives = station->kind == TAKT_STATION_ARRIVALS;
    TaktStage stage = {TAKT_NO_STATION, .first_wait = self->waits->len};
    if (station->workers != TAKT_UNBOUNDED && arrives)
        stage = after_finish(self, index, service + 1 - station->workers);
    else if (station->workers != TAKT_UNBOUNDED)
        wait_for(self, freed(self, index, service + 1 - station->workers), NULL);
    if (station->workers > 1)
        add_wait(self, own->first + (service + own->services - 1) % own->services, service == 0);
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, index, TAKT_UPSTREAM); k++) {
        guint link = takt_graph_link(pipeline->graph, index, TAKT_UPSTREAM, k);
        wait_for(self, supplied(self, &pipeline->links[link], service), &self->latest[link]);
    }
    if (!arrives)
        wait_for_tokens(self, index, (service + 1) * station->batch);
    add_stage(self, stage);
}

static void add_moment(Unfolding *self, guint index, guint position)
{
    const TaktPipeline *pipeline = self->pipeline;
    const Station *own = &self->stations[index];
    guint64 moment = g_array_index(own->moments, guint64, position), item = moment >> ROUND_BITS;
    guint count = own->moments->len;
    TaktStage stage =
        after_finish(self, index, (gint64)(item / pipeline->stations[index].batch) + 1);
    add_wait(self, own->first + own->services + (position + count - 1) % count, position == 0);
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, index, TAKT_DOWNSTREAM); k++) {
        guint link = takt_graph_link(pipeline->graph, index, TAKT_DOWNSTREAM, k);
        if (takt_link_can_fill(pipeline, &pipeline->links[link]))
            wait_for(self, cleared(self, &pipeline->links[link], moment),
                     &self->latest[pipeline->n_links + link]);
    }
    if (pipeline->stations[index].kind == TAKT_STATION_ARRIVALS)
        wait_for_tokens(self, index, item + 1);
    add_stage(self, stage);
}

static void prepare_stations(Unfolding *self, guint iterations)
{
    const TaktPipeline *pipeline = self->pipeline;
    for (guint i = 0; i < pipeline->n_stations; i++)
        self->stations[i] = (Station){
            .services = (gint64)pipeline->stations[i].repetitions * iterations,
            .moments = g_array_new(FALSE, FALSE, sizeof(guint64)),
            .credits = g_array_new(FALSE, FALSE, sizeof(guint)),
        };
    for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links; link++)
        self->stations[link->from].is_held |= takt_link_can_fill(pipeline, link);
    for (guint i = 0; i < pipeline->n_credits; i++) {
        guint to = pipeline->credits[i].to;
        g_array_append_val(self->stations[to].credits, i);
        self->stations[to].is_held |= pipeline->stations[to].kind == TAKT_STATION_ARRIVALS;
    }
}

TaktStages *takt_unfold(const TaktPipeline *pipeline, guint iterations,
                        TaktServiceTimeFunc *time_of, gconstpointer data)
{
    g_return_val_if_fail(pipeline != NULL && iterations > 0 && time_of != NULL, NULL);

    gsize n_edges = 2 * (gsize)pipeline->n_links + pipeline->n_credits + 1;
    g_autofree Station *stations = g_new(Station, pipeline->n_stations);
    g_autofree TaktWait *latest = g_new(TaktWait, n_edges);
    memset(latest, 0xff, n_edges * sizeof *latest);
    Unfolding self = {.pipeline = pipeline,
                      .time_of = time_of,
                      .data = data,
                      .stations = stations,
                      .stages = g_array_new(FALSE, FALSE, sizeof(TaktStage)),
                      .waits = g_array_new(FALSE, FALSE, sizeof(TaktWait)),
                      .latest = latest};
    prepare_stations(&self, iterations);
    find_moments(&self);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        guint index = pipeline->order[i];
        for (gint64 service = 0; service < stations[index].services; service++)
            add_start(&self, index, service);
        for (guint position = 0; position < stations[index].moments->len; position++)
            add_moment(&self, index, position);
    }
    for (guint i = 0; i < pipeline->n_stations; i++) {
        g_array_unref(stations[i].moments);
        g_array_unref(stations[i].credits);
    }
    TaktStages *stages = g_new0(TaktStages, 1);
    stages->n_stages = self.stages->len;
    stages->n_waits = self.waits->len;
    stages->stages = (TaktStage *)g_array_free(self.stages, FALSE);
    stages->waits = (TaktWait *)g_array_free(self.waits, FALSE);
    return stages;
}

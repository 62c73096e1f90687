/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stay of an item that was held tells only that its work took no longer: it is censored from
 * the left. Kaplan and Meier's estimate ("Nonparametric Estimation from Incomplete Observations"),
 * with time reversed, is
 *
 *   F(t) = product over the stays s > t of items that were not held of (1 − 1 / #{stays ≤ s}).
 *
 * That is the same as going from the longest stay down, and sharing the weight of each held one
 * equally among all shorter ones.
 *
 * Where others used the same room meanwhile, the work also lasted until the room was last free. The
 * estimate is then refined by Turnbull's rule ("The Empirical Distribution Function with
 * Arbitrarily Grouped, Censored and Truncated Data"): each item's weight is shared among the times
 * in its interval, in proportion to theirs, until that settles.
 *
 * Where several workers are blocked at once, their items finished in the order in which they left.
 * That ties the intervals to each other, so further rounds draw each item's finish in turn, between
 * those of its neighbours. Without them, such work comes out several percent too quick. */
#include "solvers/discover/series.h"
#include "solvers/discover/time-text.h"

#include "model/base/number.h"

#define TURNBULL_ROUNDS 40

/* Rounds of drawing: as many as that many draws allow, within these limits. */
#define DRAWS 1e6
#define FEWEST_ROUNDS 6
#define MOST_ROUNDS 60

typedef struct {
    double time;
    gboolean is_held;
    guint shortest; /* the index of the shortest stay that its work can have been */
    TaktLogVisit *visit;
} Stay;

/* A held item may have worked for all of its stay, so it comes after its equals. */
static int shortest_first(gconstpointer a, gconstpointer b, gpointer unused)
{
    const Stay *first = a, *second = b;
    if (fabs(first->time - second->time) > 1e-9 * first->time)
        return first->time > second->time ? 1 : -1;
    return first->is_held - second->is_held;
}

/* Of a batch, the item that left first speaks for all. */
static guint list_stays(const TaktFlow *flow, TaktFlowStation *station, Stay *stays)
{
    guint count = 0;
    for (guint first = 0, end; first < station->visits->len; first = end) {
        TaktLogVisit *visit = takt_flow_visit(station, first);
        end = station->batch > 1 ? takt_flow_batch_end(flow, station, first) : first + 1;
        for (guint i = first; i < end; i++)
            visit =
                takt_flow_visit(station, i)->end < visit->end ? takt_flow_visit(station, i) : visit;
        stays[count++] = (Stay){visit->end - visit->start, visit->is_held, 0, visit};
        station->n_held += visit->is_held ? end - first : 0;
    }
    return count;
}

static void finish_batches(const TaktFlow *flow, const TaktFlowStation *station)
{
    for (guint first = 0, end; first < station->visits->len; first = end) {
        double finish = INFINITY;
        end = takt_flow_batch_end(flow, station, first);
        for (guint i = first; i < end; i++)
            finish = fmin(finish, takt_flow_visit(station, i)->finish);
        for (guint i = first; i < end; i++)
            takt_flow_visit(station, i)->finish = finish;
    }
}

/* An interval with no exact time in it counts as one. Returns whether any has a lower end. */
static gboolean find_intervals(Stay *stays, guint n)
{
    g_autoptr(GArray) times = takt_series_new(n);
    gboolean any = FALSE;
    for (guint i = 0, exact = 0; i < n; i++) {
        const TaktLogVisit *visit = stays[i].visit;
        double least = visit->working - visit->start;
        stays[i].shortest = !stays[i].is_held ? i : least > 0 ? takt_series_count(times, least) : 0;
        takt_series_add(times, stays[i].time);
        if (i == 0 || stays[i].shortest > exact) {
            stays[i].is_held = FALSE;
            stays[i].shortest = i;
        }
        exact = stays[i].is_held ? exact : i;
        any |= stays[i].is_held && stays[i].shortest > 0;
    }
    return any;
}

static void weigh(const Stay *stays, guint n, TaktWeightedTime *times)
{
    double weight = 1.0 / n;
    for (guint i = n; i-- > 0;) {
        times[i] = (TaktWeightedTime){stays[i].time, stays[i].is_held ? 0 : weight};
        weight += stays[i].is_held ? weight / i : 0;
    }
}

/* `sums[i]` becomes the weight of the times before the i-th, or with `timed` their weighted sum. */
static void accumulate(const TaktWeightedTime *times, guint n, gboolean timed, double *sums)
{
    sums[0] = 0;
    for (guint i = 0; i < n; i++)
        sums[i + 1] = sums[i] + times[i].weight * (timed ? times[i].time : 1);
}

/* Spreads a held item over the times from `from` to before `to`, as a step up and a step down. */
static void share(const double *below, guint from, guint to, double *steps)
{
    double step = 1 / (below[to] - below[from]);
    steps[from] += step;
    steps[to] -= step;
}

/* Uses up `steps`. */
static void reweigh(const Stay *stays, guint n, double *steps, TaktWeightedTime *times)
{
    double factor = 0;
    for (guint i = 0; i < n; i++) {
        factor += steps[i];
        times[i].weight = stays[i].is_held ? 0 : (1 + times[i].weight * fmax(factor, 0)) / n;
    }
    memset(steps, 0, (n + 1) * sizeof *steps);
}

static void refine(const Stay *stays, guint n, guint rounds, TaktWeightedTime *times)
{
    g_autofree double *below = g_new(double, n + 1), *steps = g_new0(double, n + 1);
    for (guint round = 0; round < rounds; round++) {
        accumulate(times, n, FALSE, below);
        for (guint i = 0; i < n; i++)
            if (stays[i].is_held)
                share(below, stays[i].shortest, i + 1, steps);
        reweigh(stays, n, steps, times);
    }
}

/* A held item, in the order of the exits. */
typedef struct {
    double end, start;
    double finish;  /* as last drawn */
    double sum;     /* of the draws that count */
    guint from, to; /* its interval among the stays, which ends with its own */
} Exit;

static GArray *list_exits(const Stay *stays, guint n)
{
    GArray *exits = g_array_new(FALSE, FALSE, sizeof(Exit));
    for (guint i = 0; i < n; i++) {
        const TaktLogVisit *visit = stays[i].visit;
        Exit each = {visit->end, visit->start, visit->end, 0, stays[i].shortest, i + 1};
        if (stays[i].is_held)
            g_array_append_val(exits, each);
    }
    g_array_sort(exits, takt_compare_doubles);
    return exits;
}

/* Exits that coincide have no order. An item with no time between its neighbours stays as it is. */
static void draw_finishes(const TaktFlow *flow, GArray *exits, const GArray *lengths,
                          const GArray *sums, GRand *rand, double *steps)
{
    const double *below = (const double *)sums->data;
    for (guint i = 0; i < exits->len; i++) {
        Exit *own = &g_array_index(exits, Exit, i);
        guint from = own->from, to = own->to;
        if (i > 0 && own[-1].finish > own->start &&
            !takt_flow_coincide(flow, own[-1].end, own->end))
            from = MAX(from, takt_series_count(lengths, own[-1].finish - own->start));
        if (i + 1 < exits->len && own[1].finish < own->end &&
            !takt_flow_coincide(flow, own[1].end, own->end))
            to = MIN(to, takt_series_count(lengths, own[1].finish - own->start));
        if (below[to] <= below[from]) {
            share(below, own->from, own->to, steps);
            continue;
        }
        share(below, from, to, steps);
        guint drawn = takt_series_count(sums, g_rand_double_range(rand, below[from], below[to]));
        own->finish = own->start + takt_series_at(lengths, CLAMP(drawn, from + 1, to) - 1);
    }
}

/* The weights and the held items' finishes become their means over the later half of the rounds. */
static void refine_by_order(const TaktFlow *flow, const Stay *stays, guint n,
                            TaktWeightedTime *times)
{
    g_autoptr(GArray) exits = list_exits(stays, n), lengths = takt_series_new(n),
                      below = g_array_set_size(takt_series_new(n + 1), n + 1);
    g_autofree double *steps = g_new0(double, n + 1), *weights = g_new0(double, n);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint half = (guint)CLAMP(DRAWS / n, FEWEST_ROUNDS, MOST_ROUNDS) / 2;
    Exit *all = (Exit *)exits->data;
    for (guint i = 0; i < n; i++)
        takt_series_add(lengths, stays[i].time);
    for (guint round = 0; round < 2 * half; round++) {
        accumulate(times, n, FALSE, (double *)below->data);
        draw_finishes(flow, exits, lengths, below, rand, steps);
        reweigh(stays, n, steps, times);
        for (guint i = 0; round >= half && i < n; i++)
            weights[i] += times[i].weight;
        for (guint i = 0; round >= half && i < exits->len; i++)
            all[i].sum += all[i].finish - all[i].start;
    }
    for (guint i = 0; i < n; i++)
        times[i].weight = weights[i] / half;
    for (guint i = 0; i < exits->len; i++)
        stays[all[i].to - 1].visit->finish = all[i].start + all[i].sum / half;
}

static double mean_of(const TaktWeightedTime *times, guint n)
{
    double weight = 0, sum = 0;
    for (guint i = 0; i < n; i++) {
        weight += times[i].weight;
        sum += times[i].weight * times[i].time;
    }
    return sum / weight;
}

/* A held item's work is taken as the mean of the times in its interval. */
static void estimate_finishes(const Stay *stays, guint n, const TaktWeightedTime *times)
{
    g_autofree double *weights = g_new(double, n + 1), *sums = g_new(double, n + 1);
    accumulate(times, n, FALSE, weights);
    accumulate(times, n, TRUE, sums);
    for (guint i = 0; i < n; i++) {
        guint from = stays[i].shortest;
        if (stays[i].is_held)
            stays[i].visit->finish = stays[i].visit->start +
                                     (sums[i + 1] - sums[from]) / (weights[i + 1] - weights[from]);
    }
}

void takt_flow_find_work(const TaktFlow *flow, TaktFlowStation *station)
{
    g_autofree Stay *stays = g_new(Stay, station->visits->len);
    g_autofree TaktWeightedTime *times = g_new(TaktWeightedTime, station->visits->len);
    guint n = list_stays(flow, station, stays), count = 0;
    g_qsort_with_data(stays, (int)n, sizeof *stays, shortest_first, NULL);
    gboolean has_intervals = find_intervals(stays, n);
    weigh(stays, n, times);
    gboolean has_order = station->leaves_by_finish && station->capacity > 1;
    if (has_intervals)
        refine(stays, n, has_order ? FEWEST_ROUNDS : TURNBULL_ROUNDS, times);
    if (has_order)
        refine_by_order(flow, stays, n, times);
    else
        estimate_finishes(stays, n, times);
    station->mean_work = mean_of(times, n);
    if (station->batch > 1)
        finish_batches(flow, station);
    for (guint i = 0; i < n; i++)
        if (!stays[i].is_held)
            times[count++] = times[i];
    station->time = takt_time_text(times, count);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each round measures what some more places gain on each link and what some fewer lose, and then
 * tries the moves that those suggest: several additions at once, and exchanges. The step is halved
 * when no move helps. */
#include "solvers/advice/search.h"

#include "model/base/limits.h"
#include "solvers/advice/trial.h"
#include "solvers/numerics/vector/lanes.h"

#include <math.h>

/* Sums of costs are rounded. */
#define LEEWAY (1 + 1e-9)

/* Among placements that are equally fast, this prefers the cheaper. */
#define COST_PENALTY 1e-6

#define BATCH 128
#define MAX_REMEMBERED_PLACES 4000000

typedef struct {
    double effort;      /* for all levels, in services */
    double most_draws;  /* for one station in one placement */
    guint usual_rounds; /* for one level */
    guint most_rounds;
    guint breadth; /* the best additions and removals that are paired */
} Strategy;

static const Strategy quick = {.effort = 2.5e9,
                               .most_draws = 8e4,
                               .usual_rounds = 4,
                               .most_rounds = 24,
                               .breadth = 3},
                      careful = {2.5e9, 6.4e5, 8, 60, 6};

typedef struct {
    guint count;
    double cost;
    double score; /* AC⁺, with the cost penalty */
    guint places[];
} Placement;

struct TaktSearch {
    const TaktModel *model;
    const TaktChoices *choices;
    const Strategy *strategy;
    TaktRun run;
    guint64 items;
    guint most_places; /* on one link; more than there are items cannot help */
    GHashTable *tried; /* owns the Placements */
    GPtrArray *pending;
    Placement *draft;
    double budget;
    const Placement *best;
};

/* What a step on one link does to the score, for each unit of its cost. */
typedef struct {
    guint link;
    guint step;
    const Placement *placement;
    double slope;
} Probe;

static gsize placement_size(guint count)
{
    return sizeof(Placement) + count * sizeof(guint);
}

static guint hash_placement(gconstpointer key)
{
    const Placement *placement = key;
    guint hash = 0;
    for (guint i = 0; i < placement->count; i++)
        hash = hash * 16777619 + placement->places[i];
    return hash;
}

static gboolean same_placement(gconstpointer a, gconstpointer b)
{
    const Placement *first = a, *second = b;
    return memcmp(first->places, second->places, first->count * sizeof(guint)) == 0;
}

TaktSearch *takt_search_new(const TaktModel *model, const TaktChoices *choices, const TaktRun *run,
                            gboolean thorough, guint levels)
{
    const Strategy *strategy = thorough ? &careful : &quick;
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    double weight = takt_trial_weight(model);
    double runs = (double)levels * strategy->usual_rounds *
                  (3 * choices->count + strategy->breadth * strategy->breadth);
    double draws =
        fmin(strategy->most_draws, strategy->effort / (weight * runs * pipeline->n_stations));
    /* The recurrence runs a whole set of lanes for the price of one. */
    guint batch = weight > 1 ? 2 : TAKT_LANES;
    guint64 items = takt_trial_items(model, draws * weight * pipeline->n_stations, batch);

    TaktSearch *self = g_new(TaktSearch, 1);
    *self = (TaktSearch){
        .model = model,
        .choices = choices,
        .strategy = strategy,
        .run = {.seed = run->seed,
                .replications = batch * (guint)fmax(1, draws / (double)items / batch),
                .threads = run->threads,
                .cancellable = run->cancellable},
        .items = items,
        .most_places = (guint)fmin((double)items, TAKT_MAX_PLACES),
        .tried = g_hash_table_new_full(hash_placement, same_placement, g_free, NULL),
        .pending = g_ptr_array_new(),
        .draft = g_malloc0(placement_size(choices->count)),
    };
    self->draft->count = choices->count;
    return self;
}

void takt_search_free(TaktSearch *search)
{
    g_hash_table_unref(search->tried);
    g_ptr_array_unref(search->pending);
    g_free(search->draft);
    g_free(search);
}

static guint *start_draft(TaktSearch *self, const guint *places)
{
    return memcpy(self->draft->places, places, self->choices->count * sizeof(guint));
}

static void consider(TaktSearch *self, const Placement *placement)
{
    if (placement->cost <= self->budget * LEEWAY && placement->score < self->best->score)
        self->best = placement;
}

/* The draft, which has its score after the next run_pending(). */
static const Placement *remember(TaktSearch *self)
{
    for (guint i = 0; i < self->choices->count; i++)
        self->draft->places[i] = MIN(self->draft->places[i], self->most_places);
    Placement *placement = g_hash_table_lookup(self->tried, self->draft);
    if (!placement) {
        placement = g_memdup2(self->draft, placement_size(self->choices->count));
        placement->cost = takt_choices_cost(self->choices, placement->places);
        placement->score = INFINITY;
        g_hash_table_add(self->tried, placement);
        g_ptr_array_add(self->pending, placement);
    }
    return placement;
}

static const Placement *propose(TaktSearch *self)
{
    const Placement *placement = remember(self);
    consider(self, placement);
    return placement;
}

static gboolean run_pending(TaktSearch *self, GError **error)
{
    for (guint first = 0; first < self->pending->len; first += BATCH) {
        Placement **batch = (Placement **)self->pending->pdata + first;
        g_autoptr(GPtrArray) variants = takt_trial_list_new();
        for (guint i = 0; i < MIN(BATCH, self->pending->len - first); i++)
            takt_choices_place(self->choices, batch[i]->places,
                               takt_trial_add(variants, self->model, self->items));
        g_autofree TaktValue *values =
            takt_trial_measure(variants, "ac_plus", &self->run, 0, 1, error);
        if (!values)
            return FALSE;
        for (guint i = 0; i < variants->len; i++) {
            batch[i]->score =
                values[i].value * (1 + COST_PENALTY * log1p(batch[i]->cost / self->choices->unit));
            consider(self, batch[i]);
        }
    }
    g_ptr_array_set_size(self->pending, 0);
    return TRUE;
}

/* How many places on `link` an amount buys. */
static guint places_for(const TaktSearch *self, guint link, double amount)
{
    double places = floor(amount / self->choices->costs[link]);
    return (guint)CLAMP(places, 0, self->most_places);
}

/* What is left of the budget after the draft. */
static double spare(const TaktSearch *self)
{
    return self->budget * LEEWAY - takt_choices_cost(self->choices, self->draft->places);
}

/* Adds as many places to every link, and then one to each while the budget lasts. */
static void propose_even_split(TaktSearch *self)
{
    const TaktChoices *choices = self->choices;
    double row = 0;
    for (guint i = 0; i < choices->count; i++)
        row += choices->costs[i];
    guint each = (guint)CLAMP(floor(spare(self) / row), 0, self->most_places);
    for (guint i = 0; i < choices->count; i++)
        self->draft->places[i] += each;
    for (guint i = 0; i < choices->count; i++)
        self->draft->places[i] += places_for(self, i, spare(self)) > 0;
    propose(self);
}

static void propose_starts(TaktSearch *self, const guint *places)
{
    const TaktLink *links = takt_model_pipeline(self->model)->links;
    guint *draft = start_draft(self, places);
    self->best = remember(self);
    propose_even_split(self);
    memset(draft, 0, self->choices->count * sizeof(guint));
    propose_even_split(self);
    for (guint i = 0; i < self->choices->count; i++)
        draft[i] = links[self->choices->links[i]].buffer;
    if (spare(self) >= 0)
        propose(self);
}

static gint by_slope(gconstpointer a, gconstpointer b, gpointer data)
{
    double first = ((const Probe *)a)->slope, second = ((const Probe *)b)->slope;
    return (first > second) - (first < second);
}

/* Fills in a Probe for each link, in both directions, and sorts the most promising first. */
static gboolean probe(TaktSearch *self, const Placement *from, double stride, Probe *more,
                      Probe *fewer, GError **error)
{
    guint count = self->choices->count;
    for (guint i = 0; i < count; i++) {
        guint step = MAX(places_for(self, i, stride * LEEWAY), 1),
              back = MIN(step, from->places[i]);
        start_draft(self, from->places)[i] += step;
        more[i] = (Probe){.link = i, .step = step, .placement = propose(self)};
        start_draft(self, from->places)[i] -= back;
        fewer[i] = (Probe){.link = i, .step = back, .placement = propose(self)};
    }
    if (!run_pending(self, error))
        return FALSE;
    for (guint i = 0; i < 2 * count; i++) {
        Probe *own = i < count ? &more[i] : &fewer[i - count];
        own->slope = own->step ? (own->placement->score - from->score) /
                                     (own->step * self->choices->costs[own->link])
                               : INFINITY;
    }
    g_qsort_with_data(more, (gint)count, sizeof(Probe), by_slope, NULL);
    g_qsort_with_data(fewer, (gint)count, sizeof(Probe), by_slope, NULL);
    return TRUE;
}

/* Makes the best 2, 4, 8, ... additions together, paid for by the cheapest removals. */
static void propose_together(TaktSearch *self, const Placement *from, const Probe *more,
                             const Probe *fewer)
{
    guint count = self->choices->count, *draft = start_draft(self, from->places), removed = 0;
    for (guint i = 0; i < count && more[i].slope < 0; i++) {
        gboolean uses_up = FALSE;
        draft[more[i].link] += more[i].step;
        for (; spare(self) < 0 && removed < count && fewer[removed].step; removed++)
            draft[fewer[removed].link] -= fewer[removed].step;
        if (spare(self) < 0)
            return;
        if (removed == 0 && i + 1 < count)
            uses_up = places_for(self, more[i + 1].link, spare(self)) < more[i + 1].step;
        if ((i & (i + 1)) == 0 || uses_up || i + 1 == count)
            propose(self);
    }
}

/* Takes at least `step` places from one link, and spends all that is then spare on another. */
static void propose_exchange(TaktSearch *self, const Placement *from, guint giver, guint step,
                             guint taker)
{
    if (giver == taker || step == 0)
        return;
    guint *draft = start_draft(self, from->places);
    double lacking = self->choices->costs[taker] - spare(self);
    double taken = fmax(step, ceil(lacking / self->choices->costs[giver]));
    if (taken > draft[giver])
        return;
    draft[giver] -= (guint)taken;
    draft[taker] += places_for(self, taker, spare(self));
    propose(self);
}

static gboolean are_neighbours(const TaktSearch *self, guint a, guint b)
{
    const TaktLink *links = takt_model_pipeline(self->model)->links;
    const TaktLink *first = &links[self->choices->links[a]];
    const TaktLink *second = &links[self->choices->links[b]];
    return first->to == second->from || first->from == second->to;
}

/* Neighbouring buffers stand in for each other, so their probes underrate an exchange. A buffer
 * with an overhead pays it from its first place, so only giving up all of them can gain. */
static void propose_exchanges(TaktSearch *self, const Placement *from, const Probe *more,
                              const Probe *fewer)
{
    const TaktLink *links = takt_model_pipeline(self->model)->links;
    guint count = self->choices->count, breadth = self->strategy->breadth;
    for (guint i = 0; i < count; i++) {
        guint giver = fewer[i].link;
        for (guint j = 0; j < count; j++)
            if ((i < breadth && j < breadth) ||
                (self->strategy == &careful && are_neighbours(self, giver, more[j].link)))
                propose_exchange(self, from, giver, fewer[i].step, more[j].link);
        if (links[self->choices->links[giver]].overhead > 0) {
            start_draft(self, from->places)[giver] = 0;
            propose(self);
        }
    }
}

gboolean takt_search_improve(TaktSearch *search, guint *places, double budget, GError **error)
{
    const TaktChoices *choices = search->choices;
    g_autofree Probe *more = g_new0(Probe, choices->count);
    g_autofree Probe *fewer = g_new0(Probe, choices->count);
    if ((gsize)g_hash_table_size(search->tried) * choices->count > MAX_REMEMBERED_PLACES)
        g_hash_table_remove_all(search->tried);
    search->budget = budget;
    propose_starts(search, places);
    if (!run_pending(search, error))
        return FALSE;

    /* A quick search stops at steps that are small beside the buffers. */
    double mean = fmin(budget / choices->count, search->most_places * choices->unit);
    double finest = fmax(choices->unit, mean / (search->strategy == &careful ? 64 : 8));
    double stride = fmax(finest, mean / (search->strategy == &careful ? 8 : 2));
    for (guint round = 0; round < search->strategy->most_rounds; round++) {
        const Placement *from = search->best;
        if (!probe(search, from, stride, more, fewer, error))
            return FALSE;
        propose_together(search, from, more, fewer);
        propose_exchanges(search, from, more, fewer);
        if (!run_pending(search, error))
            return FALSE;
        if (search->best == from && stride <= finest)
            break;
        if (search->best == from)
            stride = fmax(finest, stride / 2);
    }
    memcpy(places, search->best->places, choices->count * sizeof(guint));
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/buffers.h"

#include "solvers/advice/trial.h"
#include "solvers/methods.h"
#include "solvers/numerics/sampling/seed.h"

#include <glib/gi18n.h>
#include <math.h>

#define FRESH_REPLICATIONS 32

/* In services: one set of replications of one plan, and all the runs for the curve. */
#define MEASURE_EFFORT 1e8
#define CURVE_EFFORT 1.5e9

/* The search for a target gives up at this many places a link. */
#define MAX_MEAN_PLACES 2000
#define GROWTH 1.4

typedef struct {
    TaktBuffers *buffers;
    TaktRun run;
    guint64 items; /* in a run that measures */
    guint levels;
    TaktSearch *quick;
    guint *places; /* where the search stands */
    TaktBufferPlan *chosen;
} Job;

static TaktBufferPlan *make_plan(const TaktChoices *choices, const guint *places)
{
    TaktBufferPlan *plan = g_malloc0(sizeof *plan + choices->count * sizeof(guint));
    plan->cost = takt_choices_cost(choices, places);
    plan->cycle_time = (TaktValue){NAN, NAN};
    for (guint i = 0; i < choices->count; i++)
        plan->total += plan->places[i] = places[i];
    return plan;
}

static TaktBufferPlan *make_present(const TaktChoices *choices, const TaktPipeline *pipeline)
{
    g_autofree guint *places = g_new0(guint, choices->count + 1);
    for (guint i = 0; i < choices->count; i++)
        places[i] = pipeline->links[choices->links[i]].buffer;
    return make_plan(choices, places);
}

/* Searches on from where the job stands, and puts the outcome on the curve, in place of any plan of
 * the same cost but the chosen one. */
static TaktBufferPlan *find_plan(Job *job, TaktSearch *search, double budget, GError **error)
{
    const TaktChoices *choices = &job->buffers->choices;
    GPtrArray *curve = job->buffers->curve;
    if (!takt_search_improve(search, job->places, budget, error))
        return NULL;
    TaktBufferPlan *plan = make_plan(choices, job->places);
    guint index = 0;
    while (index < curve->len &&
           ((TaktBufferPlan *)curve->pdata[index])->cost < plan->cost * (1 - 1e-9))
        index++;
    TaktBufferPlan *rival = index < curve->len ? curve->pdata[index] : NULL;
    if (rival && rival->cost <= plan->cost * (1 + 1e-9)) {
        if (rival == job->chosen ||
            memcmp(rival->places, plan->places, choices->count * sizeof(guint)) == 0) {
            g_free(plan);
            return rival;
        }
        g_ptr_array_remove_index(curve, index);
    }
    g_ptr_array_insert(curve, (gint)index, plan);
    return plan;
}

static TaktRun fresh_run(const TaktBuffers *buffers, const TaktRun *control)
{
    TaktRun run = *control;
    run.seed = buffers->fresh.seed;
    run.replications = buffers->fresh.replications;
    run.precision = buffers->fresh.precision;
    return run;
}

static gboolean measure(const Job *job, TaktBufferPlan *const *plans, guint count,
                        const TaktRun *run, double from, double to, GError **error)
{
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    for (guint i = 0; i < count; i++)
        takt_choices_place(&job->buffers->choices, plans[i]->places,
                           takt_trial_add(variants, job->buffers->model, job->items));
    g_autofree TaktValue *values = takt_trial_measure(variants, "cycle_time", run, from, to, error);
    for (guint i = 0; i < count && values; i++)
        plans[i]->cycle_time = values[i];
    return values != NULL;
}

/* How many times wider than asked for its interval is; infinite if it has not been measured. */
static double excess(const Job *job, const TaktBufferPlan *plan)
{
    if (plan->cycle_time.ci95 == 0)
        return 0;
    double ratio = plan->cycle_time.ci95 / plan->cycle_time.value / job->buffers->fresh.precision;
    return isnan(ratio) ? INFINITY : ratio;
}

static gboolean tighten(const Job *job, TaktBufferPlan *plan, double from, double to,
                        GError **error)
{
    TaktRun run = fresh_run(job->buffers, &job->run);
    run.on_progress = from < to ? run.on_progress : NULL;
    return excess(job, plan) <= 1 || measure(job, &plan, 1, &run, from, to, error);
}

/* All the plans together, so that the curve is smooth; and as precisely as the effort allows. A
 * plan that was judged against a target keeps the figure that it was judged by. */
static gboolean measure_curve(const Job *job, GError **error)
{
    TaktBuffers *buffers = job->buffers;
    g_autoptr(GPtrArray) plans = g_ptr_array_new();
    g_ptr_array_add(plans, buffers->present);
    for (guint i = 0; i < buffers->curve->len; i++)
        if (excess(job, buffers->curve->pdata[i]) > 1)
            g_ptr_array_add(plans, buffers->curve->pdata[i]);
    TaktBufferPlan **all = (TaktBufferPlan **)plans->pdata;
    double most = CURVE_EFFORT / takt_trial_weight(buffers->model) / (double)job->items /
                  takt_model_pipeline(buffers->model)->n_stations / plans->len;
    TaktRun run = fresh_run(buffers, &job->run);
    run.precision = 0;
    run.replications = (guint)CLAMP(most, 4, FRESH_REPLICATIONS);
    if (!measure(job, all, plans->len, &run, 0.7, 0.73, error))
        return FALSE;
    double worst = 0;
    for (guint i = 0; i < plans->len; i++)
        worst = fmax(worst, excess(job, all[i]));
    double wanted = fmin(fmin(most, 1e5), 1.25 * worst * worst * run.replications);
    if (worst > 1 && wanted > run.replications) {
        run.replications = (guint)ceil(wanted / 16) * 16;
        if (!measure(job, all, plans->len, &run, 0.73, 0.9, error))
            return FALSE;
    }
    return tighten(job, job->chosen, 0.9, 0.95, error) &&
           tighten(job, buffers->present, 0.95, 1, error);
}

static gboolean find_thoroughly(Job *job, double budget, GError **error)
{
    const TaktBuffers *buffers = job->buffers;
    g_autoptr(TaktSearch) search =
        takt_search_new(buffers->model, &buffers->choices, &job->run, TRUE, 1);
    job->chosen = find_plan(job, search, budget, error);
    return job->chosen != NULL;
}

/* The levels lie closer at small budgets, where the curve bends most. */
static gboolean spend_budget(Job *job, const TaktBufferGoal *goal, GError **error)
{
    const TaktChoices *choices = &job->buffers->choices;
    double useful = 0, last = -1;
    for (guint i = 0; i < choices->count; i++)
        useful += choices->costs[i] * (double)job->items;
    double budget = fmin(goal->budget, useful), reach = CLAMP(goal->reach, budget, useful);
    for (guint level = 0; level <= job->levels; level++) {
        double units = floor(reach / choices->unit * pow((double)level / job->levels, 1.5) + 1e-9);
        double next = fmin(fmax(units, level) * choices->unit, reach);
        takt_run_report(&job->run, 0.5 * level / job->levels + (job->chosen ? 0.2 : 0));
        if (!job->chosen && (next >= budget || level == job->levels)) {
            if (!find_plan(job, job->quick, budget, error) || !find_thoroughly(job, budget, error))
                return FALSE;
            last = budget;
        }
        if (next > last && !find_plan(job, job->quick, next, error))
            return FALSE;
        last = fmax(last, next);
    }
    return TRUE;
}

/* Measures only as precisely as it takes to tell. */
static gboolean judge(const Job *job, TaktBufferPlan *plan, double target, gboolean *reaches,
                      GError **error)
{
    TaktRun run = fresh_run(job->buffers, &job->run);
    run.precision = 0;
    run.on_progress = NULL;
    if (isnan(plan->cycle_time.value) && !measure(job, &plan, 1, &run, 0, 0, error))
        return FALSE;
    if (fabs(plan->cycle_time.value - target) < 2 * plan->cycle_time.ci95 &&
        !tighten(job, plan, 0, 0, error))
        return FALSE;
    *reaches = plan->cycle_time.value <= target * (1 + 1e-9);
    return TRUE;
}

static gboolean refuse_target(const Job *job, double target, TaktValue best, GError **error)
{
    const char *unit = job->buffers->model->time_unit;
    g_autofree char *wanted = takt_value_text((TaktValue){target}, TAKT_UNIT_TIME, unit);
    g_autofree char *least = takt_value_text(best, TAKT_UNIT_TIME, unit);
    return takt_fail(error, TAKT_ERROR_INVALID,
                     _("no buffers bring the cycle time down to %s, since it stays at %s or more; "
                       "choose a higher target, or make the bottleneck faster"),
                     wanted, least);
}

/* Vast buffers without overheads are as good as any can be. */
static gboolean check_target(const Job *job, double target, GError **error)
{
    const TaktChoices *choices = &job->buffers->choices;
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    TaktPipeline *ideal = takt_trial_add(variants, job->buffers->model, job->items);
    for (guint i = 0; i < choices->count; i++) {
        ideal->links[choices->links[i]].buffer = MAX_MEAN_PLACES;
        ideal->links[choices->links[i]].overhead = 0;
    }
    g_autoptr(TaktResult) bound = takt_solve(takt_method_find(TAKT_KIND_PIPELINE, "bound", NULL),
                                             variants->pdata[0], &job->run, error);
    if (!bound)
        return FALSE;
    TaktValue least = {takt_result_value(bound, "cycle_time_bound")};
    if (target < least.value * (1 - 1e-9))
        return refuse_target(job, target, least, error);
    /* Where stations compete for a resource, more room can do harm. */
    if (takt_pipeline_find_sharer(ideal))
        return TRUE;
    TaktRun run = fresh_run(job->buffers, &job->run);
    run.precision = 0;
    g_autofree TaktValue *best = takt_trial_measure(variants, "cycle_time", &run, 0, 0, error);
    return best && (target >= 0.995 * best->value - 2 * best->ci95 ||
                    refuse_target(job, target, *best, error));
}

/* Raises the budget until the target is reached. */
static gboolean climb(Job *job, double target, GError **error)
{
    const TaktChoices *choices = &job->buffers->choices;
    double most = 0, budget = 0;
    for (guint i = 0; i < choices->count; i++)
        most += choices->costs[i] * fmin(MAX_MEAN_PLACES, (double)job->items);
    for (guint level = 0;; level++) {
        gboolean reaches;
        takt_run_report(&job->run, 0.5 * level / (level + 8));
        TaktBufferPlan *plan = find_plan(job, job->quick, budget, error);
        if (!plan || !judge(job, plan, target, &reaches, error))
            return FALSE;
        if (reaches) {
            job->chosen = plan;
            return TRUE;
        }
        if (budget > most)
            return refuse_target(job, target, plan->cycle_time, error);
        budget = fmax(floor(budget / choices->unit * GROWTH), level + 1) * choices->unit;
    }
}

/* Steps down from the chosen plan, in growing strides and then by halves, until a place less fails.
 */
static gboolean descend(Job *job, double target, GError **error)
{
    const TaktBuffers *buffers = job->buffers;
    const TaktChoices *choices = &buffers->choices;
    g_autoptr(TaktSearch) search = takt_search_new(buffers->model, choices, &job->run, TRUE, 3);
    double failed = -choices->unit, stride = fmax(1, job->chosen->cost / choices->unit / 8);
    for (guint round = 0;; round++) {
        double gap = (job->chosen->cost - failed) / choices->unit;
        if (gap < fmax(1.5, 0.005 * job->chosen->cost / choices->unit))
            return TRUE;
        double budget = job->chosen->cost - fmax(1, floor(fmin(stride, gap / 2))) * choices->unit;
        for (guint i = 0; i < choices->count; i++)
            job->places[i] = (guint)(job->chosen->places[i] * budget / job->chosen->cost);
        gboolean reaches;
        takt_run_report(&job->run, 0.5 + 0.2 * round / (round + 3));
        if (!takt_search_improve(job->quick, job->places, budget, error))
            return FALSE;
        TaktBufferPlan *plan = find_plan(job, search, budget, error);
        if (!plan || !judge(job, plan, target, &reaches, error))
            return FALSE;
        if (reaches)
            job->chosen = plan;
        else
            failed = budget;
        stride *= 2;
    }
}

static gboolean reach_target(Job *job, double target, GError **error)
{
    return check_target(job, target, error) && climb(job, target, error) &&
           descend(job, target, error) && tighten(job, job->chosen, 0, 0, error);
}

static gboolean check_choices(const TaktChoices *choices, guint64 items, GError **error)
{
    if (choices->count == 0)
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("there is no buffer to place: the optimiser needs a link that is neither "
              "locked nor unbounded"));
    if (choices->count > TAKT_BUFFERS_MAX_LINKS)
        return takt_fail(error, TAKT_ERROR_LIMIT,
                         _("the optimiser takes at most %u links, and here are %u; lock those that "
                           "need no change"),
                         TAKT_BUFFERS_MAX_LINKS, choices->count);
    return items > 1 || takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                                  _("one item has no cycle time to improve; give it more items"));
}

TaktBuffers *takt_buffers_optimise(TaktModel *model, const TaktBufferGoal *goal, const TaktRun *run,
                                   GError **error)
{
    g_return_val_if_fail(model != NULL, NULL);
    g_return_val_if_fail(goal != NULL, NULL);
    g_return_val_if_fail(run != NULL, NULL);

    if (!takt_trial_method(model, error))
        return NULL;
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_autoptr(TaktBuffers) self = g_new(TaktBuffers, 1);
    *self = (TaktBuffers){
        .model = takt_model_ref(model),
        .choices = takt_choices_of(pipeline),
        .curve = g_ptr_array_new_with_free_func(g_free),
        .fresh = {.seed = takt_seed_key(run->seed, "fresh"),
                  .replications = FRESH_REPLICATIONS,
                  .precision = run->precision > 0 ? run->precision : TAKT_BUFFERS_PRECISION},
    };
    if (!check_choices(&self->choices, pipeline->items, error))
        return NULL;
    self->present = make_present(&self->choices, pipeline);

    guint levels = self->choices.count * takt_trial_weight(model) > 40 ? 10 : 20;
    g_autoptr(TaktSearch) quick = takt_search_new(model, &self->choices, run, FALSE, levels);
    g_autofree guint *places = g_new0(guint, self->choices.count);
    /* Not the simulation's weight: a shorter run would only need more replications. */
    double effort = MEASURE_EFFORT * takt_trial_weight(model);
    Job job = {
        .buffers = self,
        .run = *run,
        .items = takt_trial_items(model, effort, FRESH_REPLICATIONS),
        .levels = levels,
        .quick = quick,
        .places = places,
    };
    gboolean found = goal->target > 0 ? reach_target(&job, goal->target, error)
                                      : spend_budget(&job, goal, error);
    if (!found || !measure_curve(&job, error))
        return NULL;
    g_ptr_array_find(self->curve, job.chosen, &self->chosen);
    return g_steal_pointer(&self);
}

void takt_buffers_free(TaktBuffers *buffers)
{
    g_return_if_fail(buffers != NULL);

    takt_model_unref(buffers->model);
    takt_choices_clear(&buffers->choices);
    g_ptr_array_unref(buffers->curve);
    g_free(buffers->present);
    g_free(buffers);
}

TaktResult *takt_buffers_solve_chosen(TaktBuffers *buffers, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(buffers != NULL, NULL);
    g_return_val_if_fail(run != NULL, NULL);

    TaktBufferPlan *plan = buffers->curve->pdata[buffers->chosen];
    const TaktMethod *method = takt_trial_method(buffers->model, NULL);
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    guint64 items = takt_model_pipeline(buffers->model)->items;
    takt_choices_place(&buffers->choices, plan->places,
                       takt_trial_add(variants, buffers->model, items));

    /* The precision is about the first metric named. */
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    g_ptr_array_add(names, (gpointer) "cycle_time");
    for (const TaktMetric *metric = method->metrics; metric->name; metric++)
        g_ptr_array_add(names, (gpointer)metric->name);
    TaktRun own = fresh_run(buffers, run);
    own.metrics = (const char *const *)names->pdata;
    TaktResult *result = takt_solve(method, variants->pdata[0], &own, error);
    const TaktEntry *entry = result ? takt_result_find(result, "cycle_time") : NULL;
    if (entry)
        plan->cycle_time = entry->value;
    return result;
}

double takt_buffers_usual_budget(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NAN);

    TaktChoices choices = takt_choices_of(pipeline);
    g_autofree TaktBufferPlan *present = make_present(&choices, pipeline);
    double budget = present->cost;
    for (guint i = 0; i < choices.count && present->total == 0; i++)
        budget += 2 * choices.costs[i];
    takt_choices_clear(&choices);
    return budget;
}

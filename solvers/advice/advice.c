/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/advice.h"

#include "model/base/limits.h"
#include "solvers/advice/trial.h"
#include "solvers/pipeline/lockstep/lockstep.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of one run with all its replications, in services. */
#define EFFORT 2e7
#define MAX_REPLICATIONS 64

/* Stations to try a change on: the most critical, or else the busiest. */
#define MAX_TRIED 24

/* Arrivals that are held up for less of the time than this set the pace. */
#define MIN_HOLD_UP 0.01

typedef struct {
    TaktAdvice *advice;
    TaktRun run;
    TaktResult *baseline;
    GArray *candidates; /* of TaktGain */
} Analysis;

typedef void (*Change)(TaktPipeline *pipeline, guint index);

static void speed_up(TaktPipeline *pipeline, guint index)
{
    const double factor = 1 / (1 + TAKT_ADVICE_FASTER);
    TaktStation *station = &pipeline->stations[index];
    station->time.scale *= factor;
    station->time.shift *= factor;
    station->receive *= factor;
    station->send *= factor;
    for (TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links; link++)
        if (link->to == index && !link->overhead_in_buffer)
            link->overhead *= factor;
}

static void add_worker(TaktPipeline *pipeline, guint station)
{
    guint *workers = &pipeline->stations[station].workers;
    *workers += *workers < TAKT_MAX_WORKERS;
}

static void add_token(TaktPipeline *pipeline, guint credit)
{
    pipeline->credits[credit].tokens++;
}

static gint by_gain(gconstpointer a, gconstpointer b)
{
    double first = ((const TaktGain *)a)->gain, second = ((const TaktGain *)b)->gain;
    return (first < second) - (first > second);
}

static double share_of(const Analysis *analysis, guint station, const char *name)
{
    const char *id = takt_model_pipeline(analysis->advice->model)->stations[station].id;
    const TaktEntry *entry = takt_result_find_part(analysis->baseline, "stations", id, name);
    return entry ? entry->value.value : NAN;
}

static gboolean solve_baseline(Analysis *analysis, GError **error)
{
    TaktAdvice *advice = analysis->advice;
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    gboolean open = FALSE;
    for (guint i = 0; i < pipeline->n_stations; i++)
        open |= pipeline->stations[i].kind == TAKT_STATION_ARRIVALS;

    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    takt_trial_add(variants, advice->model, advice->items);
    TaktRunPart part = {.whole = &analysis->run, .from = 0, .to = 0.3};
    TaktRun run = takt_run_for_part(&part);
    run.metrics =
        (const char *const[]){"ac_plus", "critical", "busy", open ? "latency" : NULL, NULL};
    analysis->baseline = takt_solve(advice->method, variants->pdata[0], &run, error);
    if (!analysis->baseline)
        return FALSE;
    const TaktEntry *own = takt_result_find(analysis->baseline, "ac_plus");
    advice->own = own ? own->value : advice->own;
    advice->warnings = g_ptr_array_ref(analysis->baseline->warnings);
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].kind == TAKT_STATION_ARRIVALS && !advice->arrivals &&
            takt_result_value(analysis->baseline, "latency") > 0 &&
            share_of(analysis, i, "blocked") + share_of(analysis, i, "starved") < MIN_HOLD_UP)
            advice->arrivals = &pipeline->stations[i];
    return TRUE;
}

static gboolean list_candidates(Analysis *analysis, GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(analysis->advice->model);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        double critical = analysis->advice->arrivals ? NAN : share_of(analysis, i, "critical");
        TaktGain candidate = {i, isnan(critical) ? share_of(analysis, i, "busy") : critical};
        if (pipeline->stations[i].kind != TAKT_STATION_ARRIVALS &&
            share_of(analysis, i, "busy") > 0)
            g_array_append_val(analysis->candidates, candidate);
    }
    g_array_sort(analysis->candidates, by_gain);
    g_array_set_size(analysis->candidates, MIN(analysis->candidates->len, MAX_TRIED));
    return analysis->candidates->len > 0 ||
           takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("there is nothing to advise on until a station spends time on the items"));
}

/* Makes the change to each of the first `count` of `places`. Both those and what it returns are
 * TaktGains, the best first. */
static GArray *try_change(const Analysis *analysis, Change change, GArray *places, guint count,
                          double from, double to, GError **error)
{
    const TaktAdvice *advice = analysis->advice;
    g_autoptr(GArray) gains = g_array_copy(places);
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    g_array_set_size(gains, count);
    for (guint i = 0; i < count; i++)
        change(takt_trial_add(variants, advice->model, advice->items),
               g_array_index(gains, TaktGain, i).index);
    const char *metric = advice->arrivals ? "latency" : "throughput";
    g_autofree TaktValue *values =
        takt_trial_measure(variants, metric, &analysis->run, from, to, error);
    if (!values)
        return NULL;
    for (guint i = 0; i < count; i++) {
        double ratio = values[i].value / takt_result_value(analysis->baseline, metric);
        double gain = advice->arrivals ? 1 - ratio : ratio - 1;
        g_array_index(gains, TaktGain, i).gain = isfinite(gain) ? gain : 0;
    }
    g_array_sort(gains, by_gain);
    return g_steal_pointer(&gains);
}

/* Without a critical path to go by, the bottleneck is where a speed-up gains most. */
static gboolean find_bottleneck(const Analysis *analysis, double progress, GError **error)
{
    TaktAdvice *advice = analysis->advice;
    guint first = g_array_index(analysis->candidates, TaktGain, 0).index;
    advice->critical = advice->arrivals ? NAN : share_of(analysis, first, "critical");
    guint count = isnan(advice->critical) ? analysis->candidates->len : 1;
    g_autoptr(GArray) gains =
        try_change(analysis, speed_up, analysis->candidates, count, 0.3, progress, error);
    if (!gains)
        return FALSE;
    advice->bottleneck = g_array_index(gains, TaktGain, 0);
    advice->busy = share_of(analysis, advice->bottleneck.index, "busy");
    return TRUE;
}

static gboolean try_tokens(const Analysis *analysis, double progress, GError **error)
{
    guint count = MIN(takt_model_pipeline(analysis->advice->model)->n_credits, MAX_TRIED);
    if (count == 0)
        return TRUE;
    g_autoptr(GArray) credits = g_array_new(FALSE, FALSE, sizeof(TaktGain));
    for (guint i = 0; i < count; i++)
        g_array_append_vals(credits, &(TaktGain){i}, 1);
    g_autoptr(GArray) gains =
        try_change(analysis, add_token, credits, count, progress, progress, error);
    if (gains)
        analysis->advice->token = g_array_index(gains, TaktGain, 0);
    return gains != NULL;
}

static gboolean run_in_lockstep(const Analysis *analysis, GError **error)
{
    TaktAdvice *advice = analysis->advice;
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    g_autoptr(GError) refusal = NULL;
    takt_trial_add(variants, advice->model, advice->items);
    TaktRunPart part = {.whole = &analysis->run, .from = 0.9, .to = 1};
    TaktRun run = takt_run_for_part(&part);
    g_autoptr(TaktResult) result =
        takt_solve(&takt_lockstep_method, variants->pdata[0], &run, &refusal);
    const TaktEntry *entry = result ? takt_result_find(result, "ac_plus") : NULL;
    if (entry)
        advice->lockstep = entry->value;
    else
        advice->no_lockstep = g_strdup(refusal ? refusal->message : _("there is only one item"));
    return takt_run_continues(&analysis->run, error);
}

static gboolean analyse(Analysis *analysis, gboolean in_full, GError **error)
{
    double progress = in_full ? 0.5 : 1;
    if (!solve_baseline(analysis, error) || !list_candidates(analysis, error) ||
        !find_bottleneck(analysis, progress, error) || !try_tokens(analysis, progress, error))
        return FALSE;
    if (!in_full)
        return TRUE;
    analysis->advice->workers = try_change(analysis, add_worker, analysis->candidates,
                                           analysis->candidates->len, 0.5, 0.9, error);
    return analysis->advice->workers && run_in_lockstep(analysis, error);
}

TaktAdvice *takt_advise(TaktModel *model, gboolean in_full, const TaktRun *run, GError **error)
{
    g_return_val_if_fail(model != NULL, NULL);
    g_return_val_if_fail(run != NULL, NULL);

    const TaktMethod *method = takt_trial_method(model, error);
    if (!method)
        return NULL;
    g_autoptr(TaktAdvice) advice = g_new(TaktAdvice, 1);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(TaktGain));
    /* A gain needs the same replications before and after, which a precision would not give. */
    Analysis analysis = {.advice = advice, .run = *run, .baseline = NULL, .candidates = candidates};
    analysis.run.precision = 0;
    analysis.run.replications = CLAMP(run->replications, 1, MAX_REPLICATIONS);
    *advice = (TaktAdvice){
        .model = takt_model_ref(model),
        .method = method,
        .items = takt_trial_items(model, EFFORT, analysis.run.replications),
        .own = {NAN, NAN},
        .lockstep = {NAN, NAN},
    };
    gboolean found = analyse(&analysis, in_full, error);
    g_clear_pointer(&analysis.baseline, takt_result_unref);
    return found ? g_steal_pointer(&advice) : NULL;
}

void takt_advice_free(TaktAdvice *advice)
{
    g_return_if_fail(advice != NULL);

    takt_model_unref(advice->model);
    g_clear_pointer(&advice->workers, g_array_unref);
    g_clear_pointer(&advice->warnings, g_ptr_array_unref);
    g_free(advice->no_lockstep);
    g_free(advice);
}

const TaktStation *takt_advice_station(const TaktAdvice *advice, const TaktGain *gain)
{
    g_return_val_if_fail(advice != NULL, NULL);
    g_return_val_if_fail(gain != NULL, NULL);

    return &takt_model_pipeline(advice->model)->stations[gain->index];
}

void takt_advice_add_worker(const TaktAdvice *advice, const TaktGain *gain, TaktDocument *document)
{
    g_return_if_fail(advice != NULL);
    g_return_if_fail(gain != NULL);
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    g_autofree char *count = g_strdup_printf("%u", takt_advice_station(advice, gain)->workers + 1);
    TaktElement *station = stations->pdata[gain->index];
    takt_document_begin(document, _("Add a Worker"));
    takt_document_set(document, station, "workers", count);
    takt_document_commit(document);
}

gboolean takt_advice_favours_token(const TaktAdvice *advice)
{
    g_return_val_if_fail(advice != NULL, FALSE);

    return advice->token.gain >= fmax(advice->bottleneck.gain, TAKT_ADVICE_MIN_GAIN);
}

void takt_advice_add_token(const TaktAdvice *advice, TaktDocument *document)
{
    g_return_if_fail(advice != NULL);
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    guint index = advice->token.index;
    g_autofree char *count =
        g_strdup_printf("%u", takt_model_pipeline(advice->model)->credits[index].tokens + 1);
    takt_document_begin(document, _("Add a Token"));
    takt_document_set(document, takt_document_list(document, TAKT_ELEMENT_CREDIT)->pdata[index],
                      "tokens", count);
    takt_document_commit(document);
}

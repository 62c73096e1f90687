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
    TaktResult *survey;
    GArray *suspects; /* of TaktGain */
} Inquiry;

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

static double share_of(const Inquiry *inquiry, guint station, const char *name)
{
    const char *id = takt_model_pipeline(inquiry->advice->model)->stations[station].id;
    const TaktEntry *entry = takt_result_find_part(inquiry->survey, "stations", id, name);
    return entry ? entry->value.value : NAN;
}

static gboolean survey(Inquiry *inquiry, GError **error)
{
    TaktAdvice *advice = inquiry->advice;
    const TaktPipeline *pipeline = takt_model_pipeline(advice->model);
    gboolean open = FALSE;
    for (guint i = 0; i < pipeline->n_stations; i++)
        open |= pipeline->stations[i].kind == TAKT_STATION_ARRIVALS;

    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    takt_trial_add(variants, advice->model, advice->items);
    TaktRunPart part = {&inquiry->run, 0, 0.3};
    TaktRun run = takt_run_for_part(&part);
    run.metrics =
        (const char *const[]){"ac_plus", "critical", "busy", open ? "latency" : NULL, NULL};
    inquiry->survey = takt_solve(advice->method, variants->pdata[0], &run, error);
    if (!inquiry->survey)
        return FALSE;
    const TaktEntry *own = takt_result_find(inquiry->survey, "ac_plus");
    advice->own = own ? own->value : advice->own;
    advice->warnings = g_ptr_array_ref(inquiry->survey->warnings);
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].kind == TAKT_STATION_ARRIVALS && !advice->pacer &&
            takt_result_value(inquiry->survey, "latency") > 0 &&
            share_of(inquiry, i, "blocked") + share_of(inquiry, i, "starved") < MIN_HOLD_UP)
            advice->pacer = &pipeline->stations[i];
    return TRUE;
}

static gboolean list_suspects(Inquiry *inquiry, GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(inquiry->advice->model);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        double critical = inquiry->advice->pacer ? NAN : share_of(inquiry, i, "critical");
        TaktGain suspect = {i, isnan(critical) ? share_of(inquiry, i, "busy") : critical};
        if (pipeline->stations[i].kind != TAKT_STATION_ARRIVALS && share_of(inquiry, i, "busy") > 0)
            g_array_append_val(inquiry->suspects, suspect);
    }
    g_array_sort(inquiry->suspects, by_gain);
    g_array_set_size(inquiry->suspects, MIN(inquiry->suspects->len, MAX_TRIED));
    return inquiry->suspects->len > 0 ||
           takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("there is nothing to advise on until a station spends time on the items"));
}

/* Makes the change to each of the first `count` of `places`. Both those and what it returns are
 * TaktGains, the best first. */
static GArray *try_change(const Inquiry *inquiry, Change change, GArray *places, guint count,
                          double from, double to, GError **error)
{
    const TaktAdvice *advice = inquiry->advice;
    g_autoptr(GArray) gains = g_array_copy(places);
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    g_array_set_size(gains, count);
    for (guint i = 0; i < count; i++)
        change(takt_trial_add(variants, advice->model, advice->items),
               g_array_index(gains, TaktGain, i).index);
    const char *metric = advice->pacer ? "latency" : "throughput";
    g_autofree TaktValue *values =
        takt_trial_measure(variants, metric, &inquiry->run, from, to, error);
    if (!values)
        return NULL;
    for (guint i = 0; i < count; i++) {
        double ratio = values[i].value / takt_result_value(inquiry->survey, metric);
        double gain = advice->pacer ? 1 - ratio : ratio - 1;
        g_array_index(gains, TaktGain, i).gain = isfinite(gain) ? gain : 0;
    }
    g_array_sort(gains, by_gain);
    return g_steal_pointer(&gains);
}

/* Without a critical path to go by, the bottleneck is where a speed-up gains most. */
static gboolean find_bottleneck(const Inquiry *inquiry, double progress, GError **error)
{
    TaktAdvice *advice = inquiry->advice;
    guint first = g_array_index(inquiry->suspects, TaktGain, 0).index;
    advice->critical = advice->pacer ? NAN : share_of(inquiry, first, "critical");
    guint count = isnan(advice->critical) ? inquiry->suspects->len : 1;
    g_autoptr(GArray) gains =
        try_change(inquiry, speed_up, inquiry->suspects, count, 0.3, progress, error);
    if (!gains)
        return FALSE;
    advice->bottleneck = g_array_index(gains, TaktGain, 0);
    advice->busy = share_of(inquiry, advice->bottleneck.index, "busy");
    return TRUE;
}

static gboolean try_tokens(const Inquiry *inquiry, double progress, GError **error)
{
    guint count = MIN(takt_model_pipeline(inquiry->advice->model)->n_credits, MAX_TRIED);
    if (count == 0)
        return TRUE;
    g_autoptr(GArray) credits = g_array_new(FALSE, FALSE, sizeof(TaktGain));
    for (guint i = 0; i < count; i++)
        g_array_append_vals(credits, &(TaktGain){i}, 1);
    g_autoptr(GArray) gains =
        try_change(inquiry, add_token, credits, count, progress, progress, error);
    if (gains)
        inquiry->advice->token = g_array_index(gains, TaktGain, 0);
    return gains != NULL;
}

static gboolean run_in_lockstep(const Inquiry *inquiry, GError **error)
{
    TaktAdvice *advice = inquiry->advice;
    g_autoptr(GPtrArray) variants = takt_trial_list_new();
    g_autoptr(GError) refusal = NULL;
    takt_trial_add(variants, advice->model, advice->items);
    TaktRunPart part = {&inquiry->run, 0.9, 1};
    TaktRun run = takt_run_for_part(&part);
    g_autoptr(TaktResult) result =
        takt_solve(&takt_lockstep_method, variants->pdata[0], &run, &refusal);
    const TaktEntry *entry = result ? takt_result_find(result, "ac_plus") : NULL;
    if (entry)
        advice->lockstep = entry->value;
    else
        advice->no_lockstep = g_strdup(refusal ? refusal->message : _("there is only one item"));
    return takt_run_continues(&inquiry->run, error);
}

static gboolean inquire(Inquiry *inquiry, gboolean in_full, GError **error)
{
    double progress = in_full ? 0.5 : 1;
    if (!survey(inquiry, error) || !list_suspects(inquiry, error) ||
        !find_bottleneck(inquiry, progress, error) || !try_tokens(inquiry, progress, error))
        return FALSE;
    if (!in_full)
        return TRUE;
    inquiry->advice->workers =
        try_change(inquiry, add_worker, inquiry->suspects, inquiry->suspects->len, 0.5, 0.9, error);
    return inquiry->advice->workers && run_in_lockstep(inquiry, error);
}

TaktAdvice *takt_advise(TaktModel *model, gboolean in_full, const TaktRun *run, GError **error)
{
    const TaktMethod *method = takt_trial_method(model, error);
    if (!method)
        return NULL;
    g_autoptr(TaktAdvice) advice = g_new(TaktAdvice, 1);
    g_autoptr(GArray) suspects = g_array_new(FALSE, FALSE, sizeof(TaktGain));
    /* A gain needs the same replications before and after, which a precision would not give. */
    Inquiry inquiry = {advice, *run, NULL, suspects};
    inquiry.run.precision = 0;
    inquiry.run.replications = CLAMP(run->replications, 1, MAX_REPLICATIONS);
    *advice = (TaktAdvice){
        .model = takt_model_ref(model),
        .method = method,
        .items = takt_trial_items(model, EFFORT, inquiry.run.replications),
        .own = {NAN, NAN},
        .lockstep = {NAN, NAN},
    };
    gboolean found = inquire(&inquiry, in_full, error);
    g_clear_pointer(&inquiry.survey, takt_result_unref);
    return found ? g_steal_pointer(&advice) : NULL;
}

void takt_advice_free(TaktAdvice *advice)
{
    takt_model_unref(advice->model);
    g_clear_pointer(&advice->workers, g_array_unref);
    g_clear_pointer(&advice->warnings, g_ptr_array_unref);
    g_free(advice->no_lockstep);
    g_free(advice);
}

const TaktStation *takt_advice_station(const TaktAdvice *advice, const TaktGain *gain)
{
    return &takt_model_pipeline(advice->model)->stations[gain->index];
}

void takt_advice_add_worker(const TaktAdvice *advice, const TaktGain *gain, TaktDocument *document)
{
    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    g_autofree char *count = g_strdup_printf("%u", takt_advice_station(advice, gain)->workers + 1);
    TaktElement *station = stations->pdata[gain->index];
    takt_document_begin(document, _("Add a Worker"));
    takt_document_set(document, station, "workers", count);
    takt_document_commit(document);
}

gboolean takt_advice_favours_token(const TaktAdvice *advice)
{
    return advice->token.gain >= fmax(advice->bottleneck.gain, TAKT_ADVICE_MIN_GAIN);
}

void takt_advice_add_token(const TaktAdvice *advice, TaktDocument *document)
{
    guint index = advice->token.index;
    g_autofree char *count =
        g_strdup_printf("%u", takt_model_pipeline(advice->model)->credits[index].tokens + 1);
    takt_document_begin(document, _("Add a Token"));
    takt_document_set(document, takt_document_list(document, TAKT_ELEMENT_CREDIT)->pdata[index],
                      "tokens", count);
    takt_document_commit(document);
}

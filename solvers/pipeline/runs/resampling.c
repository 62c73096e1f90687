/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The variants share their draws, and their times are sorted, so that one draw picks nearly the
 * same time in each. They then differ by their data alone, and short runs are enough. */
#include "solvers/pipeline/runs/resampling.h"

#include "model/base/number.h"
#include "model/distribution/compound.h"
#include "solvers/core/parallel.h"
#include "solvers/numerics/sampling/seed.h"

#include <glib/gi18n.h>
#include <math.h>

#define N_VARIANTS 32
#define EFFORT 0.25

/* Of a variant: its items where the run has that many, and those of all its replications. */
#define MIN_ITEMS 500
#define MIN_ALL_ITEMS 4000

/* More times than this are taken for the whole truth. */
#define MAX_TIMES 200000

enum {
    CYCLE_TIME,
    LATENCY,
    N_FIGURES
};

static const char *const plain_names[] = {"cycle_time", "latency"};
static const char *const resampled_names[] = {"cycle_time_resampled", "latency_resampled"};

typedef struct {
    const TaktPassSolver *solver;
    const TaktModel *model;
    GPtrArray *traces; /* borrowed */
    GPtrArray *sorted; /* the values of each */
    double items;
    double figures[N_VARIANTS][N_FIGURES];
} Resampling;

/* The times of a pipeline. Its copies share most of those, so these are its own, to be changed. */
typedef struct {
    GPtrArray *all;    /* of TaktDistribution */
    GPtrArray *copied; /* GArrays of them */
    GPtrArray *rules;  /* the stations' by class */
} Times;

static void clear_times(Times *times)
{
    g_ptr_array_unref(times->all);
    g_ptr_array_unref(times->copied);
    g_ptr_array_unref(times->rules);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Times, clear_times)

static void unshare(Times *times, const TaktDistribution **shared, guint count)
{
    if (!*shared || count == 0)
        return;
    GArray *own = g_array_sized_new(FALSE, FALSE, sizeof(TaktDistribution), count);
    g_array_set_clear_func(own, (GDestroyNotify)takt_distribution_clear);
    g_array_set_size(own, count);
    for (guint i = 0; i < count; i++) {
        g_array_index(own, TaktDistribution, i) = takt_distribution_copy(*shared + i);
        g_ptr_array_add(times->all, &g_array_index(own, TaktDistribution, i));
    }
    g_ptr_array_add(times->copied, own);
    *shared = &g_array_index(own, TaktDistribution, 0);
}

static void unshare_table(Times *times, TaktTimeTable *table)
{
    unshare(times, &table->times, table->n_phases * table->n_sizes);
}

/* The pipeline can be used only as long as the times last. */
static Times times_of(TaktPipeline *pipeline)
{
    Times times = {g_ptr_array_new(), g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                   g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < pipeline->n_stations; i++) {
        TaktStation *station = &pipeline->stations[i];
        g_ptr_array_add(times.all, &station->time);
        unshare(&times, &station->uptime, 1);
        unshare(&times, &station->downtime, 1);
        unshare(&times, &station->setup, 1);
        unshare_table(&times, &station->table);
        if (!station->for_class)
            continue;
        TaktStationRule *rules = g_memdup2(station->for_class, pipeline->n_classes * sizeof *rules);
        g_ptr_array_add(times.rules, rules);
        station->for_class = rules;
        for (guint k = 0; k < pipeline->n_classes; k++)
            unshare_table(&times, &rules[k].table);
    }
    return times;
}

static void find_samples(Resampling *self, const TaktDistribution *time)
{
    for (guint i = 0; time->compound && i < time->compound->n_parts; i++)
        find_samples(self, &time->compound->parts[i].time);
    if (time->family == TAKT_FAMILY_SAMPLE && time->trace->length <= MAX_TIMES &&
        time->trace->sd > 0 && !g_ptr_array_find(self->traces, time->trace, NULL))
        g_ptr_array_add(self->traces, time->trace);
}

static void sort_samples(Resampling *self)
{
    for (guint i = 0; i < self->traces->len; i++) {
        const TaktTrace *trace = self->traces->pdata[i];
        double *values = g_memdup2(trace->values, trace->length * sizeof *values);
        qsort(values, trace->length, sizeof *values, takt_compare_doubles);
        g_ptr_array_add(self->sorted, values);
    }
}

/* As many times again, drawn with replacement, in rising order. */
static TaktTrace *resample(const TaktTrace *trace, const double *sorted, guint64 stream)
{
    g_autofree guint *picks = g_new0(guint, trace->length);
    for (gsize i = 0; i < trace->length; i++)
        picks[takt_stream_bits(&stream) % trace->length]++;
    double *values = g_new(double, trace->length);
    for (gsize i = 0, filled = 0; i < trace->length; i++)
        for (guint k = 0; k < picks[i]; k++)
            values[filled++] = sorted[i];
    return takt_trace_new(trace->file, values, trace->length);
}

/* `drawn` has what stands in for each of the traces. */
static void replace_samples(const Resampling *self, const GPtrArray *drawn, TaktDistribution *time)
{
    guint index;
    if (time->family == TAKT_FAMILY_SAMPLE && g_ptr_array_find(self->traces, time->trace, &index)) {
        takt_trace_unref(time->trace);
        time->trace = takt_trace_ref(drawn->pdata[index]);
    }
    if (!time->compound)
        return;
    guint n_parts = time->compound->n_parts;
    g_autofree TaktTimePart *parts = g_memdup2(time->compound->parts, n_parts * sizeof *parts);
    for (guint i = 0; i < n_parts; i++) {
        parts[i].time = takt_distribution_copy(&parts[i].time);
        replace_samples(self, drawn, &parts[i].time);
    }
    takt_compound_unref(time->compound);
    time->compound = takt_distribution_compound(time->family, parts, n_parts).compound;
    for (guint i = 0; i < n_parts; i++)
        takt_distribution_clear(&parts[i].time);
}

/* A variant that fails, as an overloaded one may, has no figures. */
static gboolean solve_variant(guint index, const TaktRun *run, gpointer data, GError **error)
{
    Resampling *self = data;
    guint64 key = takt_seed_mix(takt_seed_key(run->seed, "resampling"), index);
    g_autoptr(GPtrArray) drawn = g_ptr_array_new_with_free_func((GDestroyNotify)takt_trace_unref);
    for (guint i = 0; i < self->traces->len; i++)
        g_ptr_array_add(
            drawn, resample(self->traces->pdata[i], self->sorted->pdata[i], takt_seed_mix(key, i)));
    TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(self->model));
    g_auto(Times) times = times_of(pipeline);
    for (guint i = 0; i < times.all->len; i++)
        replace_samples(self, drawn, times.all->pdata[i]);
    g_autoptr(TaktResult) result =
        takt_pass_solve(self->solver, self->model, pipeline, self->items, run, NULL);
    for (guint i = 0; i < N_FIGURES; i++)
        self->figures[index][i] = result ? takt_result_value(result, plain_names[i]) : NAN;
    return takt_run_continues(run, error);
}

static gboolean solve_variants(Resampling *self, const TaktRun *run, const TaktResult *result,
                               GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(self->model);
    double items = (double)MAX(pipeline->items, result->long_items);
    double affordable =
        takt_pass_affordable(self->solver, pipeline, EFFORT * takt_run_effort(run)) /
        (N_VARIANTS * self->solver->abreast);
    double useful = pipeline->duration > 0 ? items : items / 2;
    self->items = floor(fmin(items, fmax(fmin(useful, affordable), MIN_ITEMS)));
    TaktRun own = takt_pass_run(run, (const char *const[]){"cycle_time", "latency", NULL});
    own.replications = MAX(self->solver->abreast, (guint)(MIN_ALL_ITEMS / self->items));
    sort_samples(self);
    return takt_parallel_for(N_VARIANTS, &own, solve_variant, self, error);
}

static void add_figure(const Resampling *self, guint figure, TaktResult *result)
{
    TaktMean variants = {0};
    for (guint i = 0; i < N_VARIANTS; i++)
        takt_mean_add(&variants, self->figures[i][figure]);
    TaktValue value = takt_result_find(result, plain_names[figure])->value;
    if (variants.mean > 0) {
        double from_data =
            value.value * takt_mean_value(&variants, TRUE).ci95 * sqrt(N_VARIANTS) / variants.mean;
        value.ci95 = sqrt(value.ci95 * value.ci95 + from_data * from_data);
        takt_result_add(result, NULL, NULL, resampled_names[figure], value);
    } else if (figure == LATENCY && isnan(variants.mean)) {
        takt_result_warn(result, _("The measured times are too few to rule out an overload, so the "
                                   "true latency may be far longer. Measure more of them."));
    }
}

gboolean takt_resampling_add(const TaktPassSolver *solver, const TaktModel *model,
                             const TaktRun *run, TaktResult *result, GError **error)
{
    g_return_val_if_fail(solver != NULL && model != NULL && run != NULL && result != NULL, FALSE);

    gboolean wanted[N_FIGURES];
    for (guint i = 0; i < N_FIGURES; i++)
        wanted[i] =
            takt_run_wants(run, resampled_names[i]) && takt_result_find(result, plain_names[i]);
    if (!wanted[CYCLE_TIME] && !wanted[LATENCY])
        return TRUE;
    g_autoptr(TaktPipeline) pipeline = takt_pipeline_copy(takt_model_pipeline(model));
    g_auto(Times) times = times_of(pipeline);
    g_autoptr(GPtrArray) traces = g_ptr_array_new();
    g_autoptr(GPtrArray) sorted = g_ptr_array_new_with_free_func(g_free);
    Resampling self = {.solver = solver, .model = model, .traces = traces, .sorted = sorted};
    for (guint i = 0; i < times.all->len; i++)
        find_samples(&self, times.all->pdata[i]);
    result->is_rough |= traces->len > 0 && run->hurries;
    if (traces->len == 0 || run->hurries)
        return TRUE;
    if (!solve_variants(&self, run, result, error))
        return FALSE;
    for (guint i = 0; i < N_FIGURES; i++)
        if (wanted[i])
            add_figure(&self, i, result);
    return TRUE;
}

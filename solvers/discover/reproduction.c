/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/discover/reproduction.h"

#include "solvers/discover/figures.h"
#include "solvers/methods.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_RUNS 32
#define FEWEST_RUNS 2
#define SPANS_IN_ALL 1.5e6

/* A document that was changed may make far more spans than its log had. */
#define MAX_SPANS 20e6

typedef struct {
    TaktRunShape shape;
    GHashTable *stations; /* an id to its number, from 1 */
    GArray *capacities;
    double n_visits;
    GArray *spans;
} Trial;

static gboolean on_span(const char *row, const TaktSpan *span, gpointer data)
{
    Trial *trial = data;
    guint station = GPOINTER_TO_UINT(g_hash_table_lookup(trial->stations, row));
    if (station && span->item >= 1 && span->item <= trial->shape.n_items) {
        TaktRunSpan own = {span->item - 1, station - 1, span->start, span->finish, span->leave};
        g_array_append_val(trial->spans, own);
    }
    return trial->spans->len < MAX_SPANS;
}

static double capacity_of(const TaktPipeline *pipeline, const char *id)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (!g_str_equal(station->id, id))
            continue;
        return fmin(station->workers != TAKT_UNBOUNDED ? (double)station->workers * station->batch
                                                       : NAN,
                    station->resource != TAKT_NO_RESOURCE
                        ? (double)pipeline->resources[station->resource].servers * station->batch
                        : NAN);
    }
    return NAN;
}

static double observed_value(const TaktImport *import, const char *path)
{
    for (guint i = 0; i < import->observed->len; i++)
        if (g_str_equal(((const TaktStoredResult *)import->observed->pdata[i])->path, path))
            return ((const TaktStoredResult *)import->observed->pdata[i])->value;
    return NAN;
}

/* Of "stations.ID.NAME", the id; else NULL. */
static char *station_in(const char *path)
{
    const char *dot = strrchr(path, '.'), *id = path + strlen("stations.");
    return g_str_has_prefix(path, "stations.") && dot > id ? g_strndup(id, dot - id) : NULL;
}

static void add_figures(TaktReproduction *reproduction, const TaktImport *import,
                        const TaktPipeline *pipeline, Trial *trial)
{
    const char *const times[] = {"cycle_time", trial->shape.is_whole ? "makespan" : "latency"};
    for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
        TaktReproducedFigure figure = {NULL, times[i], observed_value(import, times[i])};
        g_array_append_val(reproduction->figures, figure);
    }
    for (guint i = 0; i < import->observed->len; i++) {
        const TaktStoredResult *stored = import->observed->pdata[i];
        g_autofree char *id = station_in(stored->path);
        const char *name = id ? strrchr(stored->path, '.') + 1 : "";
        if (id && !g_hash_table_contains(trial->stations, id)) {
            double capacity = capacity_of(pipeline, id);
            g_array_append_val(trial->capacities, capacity);
            g_hash_table_insert(trial->stations, g_strdup(id),
                                GUINT_TO_POINTER(trial->capacities->len));
        }
        trial->n_visits += g_str_equal(name, "visits") ? stored->value : 0;
        for (guint k = 0; k < TAKT_N_SHARES; k++) {
            if (!g_str_equal(name, takt_share_names[k]))
                continue;
            TaktReproducedFigure figure = {g_strdup(id), takt_share_names[k], stored->value};
            g_array_append_val(reproduction->figures, figure);
        }
    }
    trial->shape.n_stations = trial->capacities->len;
    trial->shape.capacities = (const double *)trial->capacities->data;
}

static double predicted_value(const Trial *trial, const TaktRunFigures *run,
                              const TaktReproducedFigure *figure)
{
    if (!figure->station)
        return g_str_equal(figure->name, "latency")    ? run->latency
               : g_str_equal(figure->name, "makespan") ? run->length
                                                       : run->cycle_time;
    guint station = GPOINTER_TO_UINT(g_hash_table_lookup(trial->stations, figure->station)) - 1;
    guint share = 0;
    while (takt_share_names[share] != figure->name)
        share++;
    return isnan(trial->shape.capacities[station]) ? NAN : run->shares[station][share];
}

static gboolean run_once(const TaktModel *model, const TaktRun *control, guint number, Trial *trial,
                         GError **error)
{
    const TaktRun run = {
        .seed = model->seed + number,
        .replications = 1,
        .threads = 1,
        .warm_up_share = 0.1,
        .metrics = (const char *[]){"cycle_time", NULL},
        .on_span = on_span,
        .span_data = trial,
        .ignores_overload = TRUE,
        .cancellable = control->cancellable,
    };
    g_array_set_size(trial->spans, 0);
    g_autoptr(TaktResult) result = takt_solve(takt_method_default(model), model, &run, error);
    return result != NULL;
}

static gboolean predict(GArray *figures, const TaktModel *model, const TaktRun *control,
                        Trial *trial, GError **error)
{
    guint n_runs = (guint)CLAMP(SPANS_IN_ALL / fmax(trial->n_visits, 1), FEWEST_RUNS, MOST_RUNS);
    g_autofree TaktMean *means = g_new0(TaktMean, figures->len);
    TaktReproducedFigure *all = (TaktReproducedFigure *)figures->data;
    for (guint number = 0; number < n_runs; number++) {
        if (!run_once(model, control, number, trial, error))
            return FALSE;
        g_autofree TaktRunFigures *run = takt_run_measure(trial->spans, &trial->shape);
        for (guint i = 0; i < figures->len; i++)
            takt_mean_add(&means[i], predicted_value(trial, run, &all[i]));
    }
    for (guint i = 0; i < figures->len; i++) {
        all[i].predicted = takt_mean_value(&means[i], TRUE);
        all[i].scatter = sqrt(means[i].squares / (n_runs - 1));
        all[i].parts = fabs(all[i].predicted.value - all[i].observed) >
                       TAKT_REPRODUCTION_LIMIT * (all[i].station ? 1 : all[i].observed);
    }
    return TRUE;
}

static void clear_figure(gpointer data)
{
    g_free(((TaktReproducedFigure *)data)->station);
}

/* The document's model, for the log's number of items. */
static TaktModel *evaluate(const TaktImport *import, double items, GError **error)
{
    if (!(items >= 2 && items <= MAX_SPANS) ||
        takt_document_get_kind(import->document) != TAKT_KIND_PIPELINE) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("the document’s record of its log is incomplete; import the log again"));
        return NULL;
    }
    g_autoptr(TaktOverrides) overrides = takt_overrides_new();
    g_autofree char *count = g_strdup_printf("%u", (guint)items);
    takt_overrides_set(overrides, "pipeline.items", count);
    return takt_model_new(import->document, overrides, error);
}

TaktReproduction *takt_reproduce(const TaktImport *import, const TaktRun *control, GError **error)
{
    g_return_val_if_fail(import != NULL && control != NULL, NULL);

    double items = observed_value(import, "items");
    g_autoptr(TaktModel) model = evaluate(import, items, error);
    if (!model)
        return NULL;
    g_autoptr(TaktReproduction) reproduction = g_new(TaktReproduction, 1);
    *reproduction =
        (TaktReproduction){g_array_new(FALSE, FALSE, sizeof(TaktReproducedFigure)),
                           g_ptr_array_new_with_free_func(g_free), g_strdup(model->time_unit)};
    g_array_set_clear_func(reproduction->figures, clear_figure);
    g_autoptr(GHashTable) stations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) capacities = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(TaktRunSpan));
    guint finished = (guint)fmax(2, fmin(observed_value(import, "finished"), items));
    Trial trial = {
        {.n_items = (guint)items, .n_finished = finished}, stations, capacities, 0, spans};
    trial.shape.is_whole = !isnan(observed_value(import, "makespan"));
    add_figures(reproduction, import, takt_model_pipeline(model), &trial);
    if (!predict(reproduction->figures, model, control, &trial, error))
        return NULL;
    takt_reproduction_warn(reproduction, import, finished);
    return g_steal_pointer(&reproduction);
}

void takt_reproduction_free(TaktReproduction *reproduction)
{
    g_return_if_fail(reproduction != NULL);

    g_array_unref(reproduction->figures);
    g_ptr_array_unref(reproduction->warnings);
    g_free(reproduction->time_unit);
    g_free(reproduction);
}

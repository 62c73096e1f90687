/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The period is the greatest cycle ratio of the unfolded iteration, or the greatest demand.
 *
 * Pauses and general breakdowns may fall where a station would have waited anyway. So the cycles
 * take each service at its quickest, and only a station's own demand counts the time that is lost.
 */
#include "solvers/pipeline/bound/period.h"

#include "model/base/error.h"
#include "model/evaluated/liveness.h"
#include "solvers/pipeline/bound/unfold.h"
#include "solvers/pipeline/common/cycle-ratio.h"

#include <glib/gi18n.h>
#include <math.h>

/* Whether each item of the source is one that the pipeline finishes. */
static gboolean counts_items(const TaktPipeline *pipeline, TaktFeatures features)
{
    guint n_sources = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        n_sources += takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0;
    return !(features & TAKT_FEATURE_RATES) && (n_sources == 1 || !(features & TAKT_FEATURE_BATCH));
}

/* A time that depends only on the size of a full batch lets nothing overtake. */
static const TaktStation *find_overtaker(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        TaktStation station = pipeline->stations[i];
        if (station.table.n_phases == 1)
            station.table.n_phases = 0;
        if (station.overtakes && station.workers > 1 && takt_station_varies(&station))
            return &pipeline->stations[i];
    }
    return NULL;
}

/* The first thing that stands in the way, as a clause; NULL if nothing does. */
static char *find_obstacle(const TaktPipeline *pipeline)
{
    TaktFeatures features = takt_pipeline_features(pipeline);
    if (features & TAKT_FEATURES_ROUTING)
        return takt_pipeline_find_unsupported(pipeline, ~TAKT_FEATURES_ROUTING);
    if (features & TAKT_FEATURE_TIMEOUT)
        return counts_items(pipeline, features)
                   ? NULL
                   : takt_pipeline_find_unsupported(pipeline, ~TAKT_FEATURE_TIMEOUT);
    const TaktStation *overtaker = find_overtaker(pipeline);
    if (overtaker)
        return g_strdup_printf(_("station “%s” lets items overtake"), overtaker->id);
    for (guint i = 0; i < pipeline->n_links; i++) {
        g_autofree char *id =
            takt_link_transit(&pipeline->links[i]) > 0 ? takt_pipeline_link_id(pipeline, i) : NULL;
        if (id)
            return g_strdup_printf(_("link “%s” has its overhead in the buffer"), id);
    }
    return NULL;
}

gboolean takt_period_bounds_apply(const TaktPipeline *pipeline, GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    g_autofree char *obstacle = find_obstacle(pipeline);
    if (obstacle) {
        g_autofree char *pattern =
            takt_pipeline_find_unsupported(pipeline, ~TAKT_FEATURES_PATTERNED);
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("the bounds cannot allow both that %s and that %s; use the method "
                           "“simulation”"),
                         pattern, obstacle);
    }
    return takt_pipeline_features(pipeline) & TAKT_FEATURE_TIMEOUT ||
           (pipeline->has_period && takt_unfold_count_iterations(pipeline) > 0) ||
           takt_fail(error, TAKT_ERROR_LIMIT,
                     _("the rates, batches and cycles repeat only after more services than the "
                       "bounds can follow, which is about a million; choose numbers with common "
                       "factors"));
}

/* The mean of one service at a speed of 1. Of the repairs it has only those that go with the work
 * whenever that is done. */
static double work_of(const TaktStation *station, double overhead, guint64 service, guint size)
{
    const TaktTimeTable *table = &station->table;
    double work = overhead;
    if (table->n_phases == 0)
        work += takt_distribution_mean(&station->time);
    else
        work += station->table_scale *
                takt_distribution_mean(&table->times[service % table->n_phases * table->n_sizes +
                                                     MIN(size, table->n_sizes) - 1]);
    gboolean adds_repairs = station->mtbf > 0 && station->calendar == TAKT_NO_CALENDAR;
    return adds_repairs ? work * (1 + station->mttr / station->mtbf) : work;
}

static double top_speed(const TaktPipeline *pipeline, const TaktStation *station)
{
    if (station->calendar == TAKT_NO_CALENDAR)
        return 1;
    const TaktCalendar *calendar = &pipeline->calendars[station->calendar];
    double speed = 0;
    for (guint i = 0; i < calendar->n_steps; i++)
        speed = fmax(speed, calendar->steps[i].speed);
    return speed;
}

static double quickest_time(const TaktPipeline *pipeline, guint index, guint64 service,
                            gconstpointer overheads)
{
    const TaktStation *station = &pipeline->stations[index];
    return work_of(station, ((const double *)overheads)[index], service, station->batch) /
           top_speed(pipeline, station);
}

/* With a timeout, that of the size and phase which suit the station best. */
static double work_per_item(const TaktStation *station, double overhead)
{
    guint n_phases = MAX(station->table.n_phases, 1);
    gboolean times_out = isfinite(station->timeout);
    double sum = 0, least = INFINITY;
    for (guint phase = 0; phase < n_phases; phase++) {
        sum += work_of(station, overhead, phase, station->batch);
        least = fmin(least, work_of(station, overhead, phase, station->batch) / station->batch);
        for (guint size = 1; times_out && size < station->table.n_sizes; size++)
            least = fmin(least, work_of(station, overhead, phase, size) / size);
    }
    return times_out ? least : sum / n_phases / station->batch;
}

/* The most work that a worker does in a time unit, in the long run. Repairs can fall in pauses. */
static double pace_of(const TaktPipeline *pipeline, const TaktStation *station)
{
    double pace = top_speed(pipeline, station);
    if (station->uptime)
        pace /=
            1 + takt_distribution_mean(station->downtime) / takt_distribution_mean(station->uptime);
    return station->calendar == TAKT_NO_CALENDAR
               ? pace
               : fmin(pace, pipeline->calendars[station->calendar].mean_speed);
}

static double items_in_iteration(const TaktPipeline *pipeline, const TaktStation *station)
{
    return pipeline->has_period ? (double)station->repetitions * station->batch : 1;
}

/* The greatest work that one iteration brings to one server. */
static double greatest_demand(const TaktPipeline *pipeline, const double *overheads)
{
    g_autofree double *holds = g_new(double, pipeline->n_stations);
    double greatest = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        double work = items_in_iteration(pipeline, station) * work_per_item(station, overheads[i]);
        holds[i] = work / top_speed(pipeline, station);
        if (station->workers != TAKT_UNBOUNDED)
            greatest = fmax(greatest, work / pace_of(pipeline, station) / station->workers);
    }
    g_autofree double *shared = takt_pipeline_resource_demands(pipeline, holds);
    for (guint i = 0; i < pipeline->n_resources; i++)
        greatest = fmax(greatest, shared[i]);
    return greatest;
}

static gboolean raise_to_cycles(const TaktPipeline *pipeline, const double *overheads,
                                const TaktRun *run, double *period, GError **error)
{
    if (!takt_liveness_check(pipeline, G_MAXINT64, NULL, error))
        return FALSE;
    guint iterations = takt_unfold_count_iterations(pipeline), n_components;
    g_autoptr(TaktStages) stages = takt_unfold(pipeline, iterations, quickest_time, overheads);
    if (!takt_run_continues(run, error))
        return FALSE;
    g_autofree guint *components = takt_stages_components(stages, &n_components);
    g_autofree double *ratios = takt_cycle_ratios(stages, NULL, components);
    for (guint i = 0; i < stages->n_stages; i++)
        *period = fmax(*period, ratios[i] / iterations);
    return TRUE;
}

gboolean takt_period_bounds_add(const TaktPipeline *pipeline, const TaktRun *run,
                                TaktResult *result, GError **error)
{
    g_return_val_if_fail(pipeline != NULL && run != NULL && result != NULL, FALSE);

    g_autofree double *overheads = takt_pipeline_overheads(pipeline);
    double period = greatest_demand(pipeline, overheads);
    if (pipeline->has_period && !raise_to_cycles(pipeline, overheads, run, &period, error))
        return FALSE;
    gboolean counts = counts_items(pipeline, takt_pipeline_features(pipeline));
    if (counts)
        takt_result_add_exact(
            result, "cycle_time_bound",
            period / items_in_iteration(pipeline, &pipeline->stations[pipeline->order[0]]));
    if (pipeline->has_period)
        takt_result_add_entry(result, NULL, NULL, "period", (TaktValue){period}, counts);
    return TRUE;
}

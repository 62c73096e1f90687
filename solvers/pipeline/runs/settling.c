/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/settling.h"

#include "model/distribution/compound.h"
#include "solvers/pipeline/runs/pass.h"

#include <glib/gi18n.h>
#include <math.h>

/* A rare event matters if it makes up this share of a station's time. With fewer of them in all
 * runs together, Student's interval is too short. */
#define RARE_SHARE 0.005
#define MIN_RARE_EVENTS 50

/* Of a figure's sd from run to run to its mean. In the M/M/1 queue that is a run of twenty
 * relaxation times; a queue that never settles stays above 0.5. */
#define MAX_SCATTER 0.3

/* There are many stations, so one has to stand out further than the whole. */
#define MIN_QUEUE 2
#define MIN_QUEUE_SHARE 0.01
#define QUEUE_INTERVALS 2.25
#define QUEUE_SHARE 0.05

TaktFigures takt_figures_of(const TaktMetric *metric)
{
    static const char *const latency[] = {"on_time", "wip", "loss", NULL};
    static const char *const queues[] = {"wait",      "response_time", "queue_length",
                                         "occupancy", "loss",          NULL};
    static const char *const of_the_items[] = {"critical", "max_occupancy", NULL};
    if (!metric)
        return 0;
    if (metric->group)
        return g_strv_contains(of_the_items, metric->name) ? 0
               : g_strv_contains(queues, metric->name)     ? TAKT_FIGURES_QUEUES
                                                           : TAKT_FIGURES_SHARES;
    if (g_str_has_prefix(metric->name, "latency") || g_strv_contains(latency, metric->name))
        return TAKT_FIGURES_LATENCY;
    return g_str_has_prefix(metric->name, "cycle_time") || g_str_equal(metric->name, "warm_up")
               ? TAKT_FIGURES_CYCLE_TIME
               : 0;
}

/* A part's metric may be named without its part. */
static const TaktMetric *find_metric(const TaktMethod *method, const char *path)
{
    const TaktMetric *found = takt_method_metric(method, path);
    for (const TaktMetric *metric = method->metrics; metric->name && !found; metric++)
        if (g_str_equal(metric->name, path))
            found = metric;
    return found;
}

TaktFigures takt_figures_wanted(const TaktMethod *method, const TaktRun *run)
{
    g_return_val_if_fail(method != NULL && run != NULL, 0);

    TaktFigures figures = run->metrics ? 0 : TAKT_FIGURES_ALL;
    for (const char *const *path = run->metrics; path && *path; path++)
        figures |= takt_figures_of(find_metric(method, *path));
    return figures;
}

static TaktValue value_of(const TaktResult *result, const TaktStation *station, const char *name)
{
    const TaktEntry *entry = takt_result_find_part(result, station ? "stations" : NULL,
                                                   station ? station->id : NULL, name);
    return entry ? entry->value : (TaktValue){NAN, NAN};
}

/* Whether it passes all that arrives, so that its pace does not wait for its queues. */
static gboolean follows_arrivals(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0 &&
            pipeline->stations[i].kind != TAKT_STATION_ARRIVALS)
            return FALSE;
    return !(takt_pipeline_features(pipeline) & (TAKT_FEATURE_DROP | TAKT_FEATURE_DROP_OLDEST));
}

/* The chance of the rarest part of a mix that adds at least `least` to the mean of `time`. */
static double rarest_part(const TaktDistribution *time, double least)
{
    double rarest = 1;
    for (guint i = 0; time->compound && i < time->compound->n_parts; i++) {
        const TaktPart *part = &time->compound->parts[i];
        double chance = time->family == TAKT_FAMILY_MIX ? part->chance : 1;
        double weight = chance * time->scale;
        if (weight * takt_distribution_mean(&part->time) > least)
            rarest = fmin(rarest, chance * rarest_part(&part->time, least / weight));
    }
    return rarest;
}

/* How often a service meets the rarest event that matters; 1 if there is none. `latency` is NAN
 * unless arrivals pile up during a repair, which delays the average one by mttr² / mtbf or more. */
static double rarest_event(const TaktStation *station, double service, double latency)
{
    double chance = rarest_part(&station->time, RARE_SHARE * service);
    double down = station->mtbf > 0 ? station->mttr / station->mtbf : 0;
    if (service > 0 && (down > RARE_SHARE || down * station->mttr > RARE_SHARE * latency))
        chance = fmin(chance, service / (station->mtbf + station->mttr));
    return chance;
}

const TaktStation *takt_settling_find_rare(const TaktPipeline *pipeline, const TaktResult *result,
                                           double items)
{
    g_return_val_if_fail(pipeline != NULL && result != NULL, NULL);

    g_autofree double *services = takt_pipeline_mean_services(pipeline);
    double latency = follows_arrivals(pipeline) ? takt_result_value(result, "latency") : NAN;
    guint runs = result->long_items ? result->long_replications : result->replications;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        double chance = rarest_event(station, services[i], latency);
        if (chance == 1)
            continue;
        double visits = value_of(result, station, "throughput").value *
                        takt_result_value(result, "cycle_time");
        if (chance * (visits > 0 ? visits : 1) * items * runs < MIN_RARE_EVENTS)
            return station;
    }
    return NULL;
}

gboolean takt_settling_is_filling(const TaktResult *result, double items)
{
    g_return_val_if_fail(result != NULL, FALSE);

    return takt_result_value(result, "wip") > TAKT_WARM_UP_SHARE * items;
}

/* What else is in doubt with these. */
static TaktFigures with_dependents(const TaktPipeline *pipeline, TaktFigures figures)
{
    if (figures & TAKT_FIGURES_CYCLE_TIME ||
        (figures & TAKT_FIGURES_LATENCY && !follows_arrivals(pipeline)))
        return TAKT_FIGURES_ALL;
    return figures & TAKT_FIGURES_LATENCY ? figures | TAKT_FIGURES_QUEUES : figures;
}

static gboolean queue_counts(const TaktResult *result, double length)
{
    return length > fmax(MIN_QUEUE, MIN_QUEUE_SHARE * takt_result_value(result, "wip"));
}

TaktFigures takt_settling_erratic(const TaktPipeline *pipeline, const TaktResult *result)
{
    g_return_val_if_fail(pipeline != NULL && result != NULL, 0);

    if (result->replications < 2)
        return 0;
    double widest =
        MAX_SCATTER * takt_student_975(result->replications - 1) / sqrt(result->replications);
    TaktValue pace = value_of(result, NULL, "cycle_time"),
              latency = value_of(result, NULL, "latency");
    TaktFigures figures = (pace.ci95 > widest * pace.value ? TAKT_FIGURES_CYCLE_TIME : 0) |
                          (latency.ci95 > widest * latency.value ? TAKT_FIGURES_LATENCY : 0);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        TaktValue queue = value_of(result, &pipeline->stations[i], "queue_length");
        if (queue_counts(result, queue.value) && queue.ci95 > widest * queue.value)
            figures |= TAKT_FIGURES_QUEUES;
    }
    return with_dependents(pipeline, figures);
}

static gboolean differ(TaktValue own, TaktValue other, TaktTolerance tolerance)
{
    double difference = fabs(own.value - other.value);
    if (isnan(difference))
        return !isnan(own.value);
    return difference > tolerance.intervals * sqrt(own.ci95 * own.ci95 + other.ci95 * other.ci95) &&
           difference > tolerance.share * own.value;
}

TaktFigures takt_settling_drifting(const TaktPipeline *pipeline, const TaktResult *result,
                                   const TaktResult *other, TaktTolerance tolerance)
{
    g_return_val_if_fail(pipeline != NULL && result != NULL && other != NULL, 0);

    TaktFigures figures = 0;
    if (differ(value_of(result, NULL, "cycle_time"), value_of(other, NULL, "cycle_time"), tolerance))
        figures |= TAKT_FIGURES_CYCLE_TIME;
    if (differ(value_of(result, NULL, "latency"), value_of(other, NULL, "latency"), tolerance))
        figures |= TAKT_FIGURES_LATENCY;
    const TaktTolerance for_queues = {QUEUE_INTERVALS, fmax(tolerance.share, QUEUE_SHARE)};
    for (guint i = 0; i < pipeline->n_stations; i++) {
        TaktValue own = value_of(result, &pipeline->stations[i], "queue_length"),
                  theirs = value_of(other, &pipeline->stations[i], "queue_length");
        if (!isnan(theirs.value) && queue_counts(result, fmax(own.value, theirs.value)) &&
            differ(own, theirs, for_queues))
            figures |= TAKT_FIGURES_QUEUES;
    }
    return with_dependents(pipeline, figures);
}

static char *describe_cause(const TaktPipeline *pipeline, const TaktResult *result, double items)
{
    const TaktStation *rare = takt_settling_find_rare(pipeline, result, items);
    if (rare)
        return g_strdup_printf(_("Breakdowns or long times at “%s” came too seldom."), rare->id);
    if (takt_settling_is_filling(result, items))
        return g_strdup(_("A large part of a run’s items is in the pipeline at once."));
    return g_strdup(follows_arrivals(pipeline)
                        ? _("The queues change slowly, as they do at a load near or just above 100%.")
                        : _("The buffers fill and empty slowly."));
}

void takt_settling_report(const TaktPipeline *pipeline, TaktFigures figures, double items,
                          const char *cause, TaktResult *result)
{
    g_return_if_fail(pipeline != NULL && result != NULL);

    gboolean any = FALSE;
    for (guint i = 0; i < result->entries->len; i++) {
        TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        if (takt_figures_of(entry->metric) & figures && !entry->metric->is_total &&
            !entry->is_trivial)
            any = entry->value.unsettled = TRUE;
    }
    if (!any)
        return;
    g_autofree char *likely = cause ? NULL : describe_cause(pipeline, result, items);
    double enough = 10;
    while (enough < 4 * items)
        enough *= 10;
    takt_result_warn(result,
                     _("Figures marked * have not settled in runs of %.0f items, and may be further "
                       "off than their intervals say. %s Set the number of items to %.0f or more, "
                       "or give a duration if only a limited time matters."),
                     items, cause ? cause : likely, enough);
}

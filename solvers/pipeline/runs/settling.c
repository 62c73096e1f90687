/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/settling.h"

#include "solvers/pipeline/runs/pass.h"
#include "solvers/pipeline/runs/rare-events.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of a figure's sd from run to run to its mean. In the M/M/1 queue that is a run of a dozen
 * relaxation times; a queue that never settles stays above 0.5. */
#define MAX_SCATTER 0.27

/* There are many stations, so one has to stand out further than the whole. */
#define MIN_QUEUE 2
#define MIN_QUEUE_SHARE 0.01
#define QUEUE_INTERVALS 2.25
#define QUEUE_SHARE 0.05

TaktFigures takt_figures_of(const TaktMetric *metric)
{
    static const char *const pace[] = {"cycle_time", "cycle_time_resampled", "period", "warm_up",
                                       NULL};
    static const char *const queues[] = {
        "wait", "response_time", "queue_length", "occupancy", "max_occupancy", "loss", NULL};
    if (!metric)
        return 0;
    if (g_str_has_prefix(metric->name, "latency") || g_str_equal(metric->name, "on_time"))
        return TAKT_FIGURES_LATENCY;
    if (metric->group)
        return g_str_equal(metric->name, "critical")   ? 0
               : g_strv_contains(queues, metric->name) ? TAKT_FIGURES_QUEUES
                                                       : TAKT_FIGURES_SHARES;
    if (g_str_equal(metric->name, "wip") || g_str_equal(metric->name, "loss"))
        return TAKT_FIGURES_LATENCY;
    return g_strv_contains(pace, metric->name) ? TAKT_FIGURES_CYCLE_TIME : 0;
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

/* Of the whole for a `number` of 0, and then of each class. */
static TaktValue latency_of(const TaktPipeline *pipeline, const TaktResult *result, guint number)
{
    const TaktEntry *entry =
        takt_result_find_part(result, number ? "classes" : NULL,
                              number ? pipeline->classes[number - 1].id : NULL, "latency");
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

gboolean takt_settling_is_filling(const TaktResult *result, double items)
{
    g_return_val_if_fail(result != NULL, FALSE);

    /* With rates or several sources, more leave than `items`. */
    return takt_result_value(result, "wip") >
           TAKT_WARM_UP_SHARE * fmax(items, takt_result_value(result, "produced"));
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
    TaktValue pace = value_of(result, NULL, "cycle_time");
    TaktFigures figures = pace.ci95 > widest * pace.value ? TAKT_FIGURES_CYCLE_TIME : 0;
    for (guint i = 0; i <= pipeline->n_classes; i++) {
        TaktValue latency = latency_of(pipeline, result, i);
        if (latency.ci95 > widest * latency.value)
            figures |= TAKT_FIGURES_LATENCY;
    }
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
    if (differ(value_of(result, NULL, "cycle_time"), value_of(other, NULL, "cycle_time"),
               tolerance))
        figures |= TAKT_FIGURES_CYCLE_TIME;
    for (guint i = 0; i <= pipeline->n_classes; i++) {
        TaktValue theirs = latency_of(pipeline, other, i);
        /* A rare class may be missing from a short run. */
        if ((i == 0 || !isnan(theirs.value)) &&
            differ(latency_of(pipeline, result, i), theirs, tolerance))
            figures |= TAKT_FIGURES_LATENCY;
    }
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
    const TaktStation *rare = takt_rare_events_find(pipeline, result, items);
    if (rare)
        return g_strdup_printf(_("Breakdowns, shifts or long times at “%s” came too seldom."),
                               rare->id);
    if (takt_settling_is_filling(result, items))
        return g_strdup(_("A large part of a run’s items is in the pipeline at once."));
    return g_strdup(
        follows_arrivals(pipeline)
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
    g_autofree char *cure = g_strdup_printf(
        pipeline->states_items
            ? _("Leave the number of items to Takt, or set it to %.0f or more. If only a limited "
                "time matters, give a duration.")
            : _("Set the number of items to %.0f or more. If only a limited time matters, give a "
                "duration."),
        enough);
    takt_result_warn(
        result,
        _("Figures marked * have not settled in runs of %.0f items, and may be further "
          "off than their intervals say. %s %s"),
        items, cause ? cause : likely, cure);
}

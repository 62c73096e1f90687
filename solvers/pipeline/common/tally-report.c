/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the means of a pipeline's numbers to its result. */
#include "solvers/pipeline/common/tally-names.h"

#include "model/evaluated/features.h"

#include <math.h>

typedef struct {
    const TaktPipeline *pipeline;
    TaktFeatures features;
    const TaktValue *values;
    const TaktShareSums *shares;
    gboolean random;
    TaktResult *result;
} Report;

static void add_whole(const Report *report, guint number, gboolean is_trivial)
{
    takt_result_add_entry(report->result, NULL, NULL, takt_tally_whole_names[number],
                          report->values[number], is_trivial);
}

/* `value`, as uncertain as `like` in relative terms. */
static TaktValue as_precise_as(double value, TaktValue like)
{
    return (TaktValue){.value = value, .ci95 = like.ci95 == 0 ? 0 : value * like.ci95 / like.value};
}

static void report_pace_of_duration(const Report *report)
{
    TaktValue throughput = report->values[TAKT_TALLY_THROUGHPUT];
    TaktValue cycle_time = as_precise_as(1 / throughput.value, throughput);
    takt_result_add(report->result, NULL, NULL, "ac_plus", cycle_time);
    takt_result_add(report->result, NULL, NULL, "cycle_time", cycle_time);
    add_whole(report, TAKT_TALLY_THROUGHPUT, FALSE);
}

static void report_pace_of_items(const Report *report, gboolean has_warm_up)
{
    TaktValue makespan = report->values[TAKT_TALLY_MAKESPAN],
              produced = report->values[TAKT_TALLY_PRODUCED];
    TaktValue spread = produced.ci95 > 0 ? report->values[TAKT_TALLY_THROUGHPUT] : makespan;
    add_whole(report, TAKT_TALLY_AC_PLUS, FALSE);
    takt_result_add(report->result, NULL, NULL, "ac",
                    as_precise_as(makespan.value / produced.value, spread));
    if (has_warm_up)
        add_whole(report, TAKT_TALLY_CYCLE_TIME, FALSE);
    takt_result_add(report->result, NULL, NULL, "throughput",
                    as_precise_as(produced.value / makespan.value, spread));
    add_whole(report, TAKT_TALLY_SPEEDUP, FALSE);
    add_whole(report, TAKT_TALLY_MAKESPAN, FALSE);
}

static void report_latencies(const Report *report)
{
    add_whole(report, TAKT_TALLY_LATENCY, FALSE);
    /* Pooling the replications removes the bias of a short run's own percentile. */
    for (guint i = 0; i < TAKT_N_PERCENTILES; i++)
        takt_result_add(report->result, NULL, NULL, takt_tally_whole_names[TAKT_TALLY_P50 + i],
                        takt_quantile_value(report->result->latency, report->shares,
                                            takt_tally_percentiles[i], report->random));
    add_whole(report, TAKT_TALLY_ON_TIME, FALSE);
    add_whole(report, TAKT_TALLY_WIP, FALSE);
}

/* Where every station has one service for each item, an iteration is one item. */
static void report_period(const Report *report)
{
    const TaktEntry *cycle_time = takt_result_find(report->result, "cycle_time");
    if (report->features & TAKT_FEATURES_UNEVEN)
        add_whole(report, TAKT_TALLY_PERIOD, !(report->features & TAKT_FEATURE_RATES));
    else if (cycle_time)
        takt_result_add_entry(report->result, NULL, NULL, "period", cycle_time->value, TRUE);
}

static void report_class(const Report *report, guint index)
{
    const TaktValue *own = report->values + takt_tally_class(report->pipeline, index);
    const char *id = report->pipeline->classes[index].id;
    takt_result_add(report->result, "classes", id, "throughput", own[TAKT_TALLY_CLASS_THROUGHPUT]);
    for (guint i = TAKT_TALLY_CLASS_LATENCY; i < TAKT_TALLY_CLASS && report->result->latency; i++)
        takt_result_add(report->result, "classes", id,
                        takt_tally_whole_names[TAKT_TALLY_LATENCY + i - TAKT_TALLY_CLASS_LATENCY],
                        own[i]);
}

static void report_counts(const Report *report)
{
    gboolean loses = (report->features & TAKT_FEATURES_LOSS) != 0;
    add_whole(report, TAKT_TALLY_LOSS, !loses);
    add_whole(report, TAKT_TALLY_PRODUCED,
              !(report->features & (TAKT_FEATURES_UNEVEN | TAKT_FEATURE_DURATION)));
    add_whole(report, TAKT_TALLY_LOST, !loses);
}

static gboolean is_trivial_at(const Report *report, const TaktStation *station, guint number)
{
    switch (number) {
    case TAKT_TALLY_WORKING:
        return station->mtbf == 0 && !station->uptime && !station->setup;
    case TAKT_TALLY_DOWN:
        return station->mtbf == 0 && !station->uptime;
    case TAKT_TALLY_SETUP:
        return !station->setup;
    case TAKT_TALLY_OFF_SHIFT:
        return station->calendar == TAKT_NO_CALENDAR;
    case TAKT_TALLY_STATION_THROUGHPUT:
        return !(report->features & TAKT_FEATURES_UNEVEN);
    case TAKT_TALLY_SCRAPPED:
        return !takt_station_scraps(report->pipeline, station);
    default:
        return FALSE;
    }
}

static void report_station(const Report *report, guint index)
{
    const TaktStation *station = &report->pipeline->stations[index];
    for (guint i = 0; i < TAKT_TALLY_STATION && takt_tally_station_names[i]; i++)
        takt_result_add_entry(report->result, "stations", station->id, takt_tally_station_names[i],
                              report->values[takt_tally_station(index) + i],
                              is_trivial_at(report, station, i));
}

static void report_link(const Report *report, guint index)
{
    const gboolean is_trivial[TAKT_TALLY_LINK] = {
        [TAKT_TALLY_LINK_THROUGHPUT] = !(report->features & TAKT_FEATURES_UNEVEN),
        [TAKT_TALLY_LINK_LOSS] = !takt_link_drops(&report->pipeline->links[index]),
    };
    g_autofree char *id = takt_pipeline_link_id(report->pipeline, index);
    for (guint i = 0; i < TAKT_TALLY_LINK; i++)
        takt_result_add_entry(report->result, "links", id, takt_tally_link_names[i],
                              report->values[takt_tally_link(report->pipeline, index) + i],
                              is_trivial[i]);
}

void takt_tally_report(const TaktPipeline *pipeline, const TaktMean *means, guint n_means,
                       const TaktShareSums *shares, gboolean random, double warm_up,
                       TaktResult *result)
{
    g_return_if_fail(pipeline != NULL && means != NULL && result != NULL);
    g_return_if_fail(n_means == TAKT_TALLY_WHOLE || n_means == takt_tally_size(pipeline));

    g_autofree TaktValue *values = g_new0(TaktValue, n_means);
    for (guint i = 0; i < n_means; i++)
        values[i] = takt_mean_value(&means[i], random);
    const Report report = {
        .pipeline = pipeline,
        .features = takt_pipeline_features(pipeline),
        .values = values,
        .shares = shares,
        .random = random,
        .result = result,
    };
    if (pipeline->duration > 0)
        report_pace_of_duration(&report);
    else
        report_pace_of_items(&report, !isnan(warm_up));
    report_period(&report);
    if (result->latency)
        report_latencies(&report);
    report_counts(&report);
    if (pipeline->items > 1 && pipeline->duration == 0)
        takt_result_add_exact(result, "warm_up", warm_up);
    if (n_means == TAKT_TALLY_WHOLE)
        return;

    for (guint i = 0; i < pipeline->n_stations; i++)
        report_station(&report, i);
    for (guint i = 0; i < pipeline->n_links; i++)
        report_link(&report, i);
    for (guint i = 0; i < pipeline->n_classes; i++)
        report_class(&report, i);
    for (guint i = 0; i < pipeline->n_resources; i++)
        takt_result_add(result, "resources", pipeline->resources[i].id, "utilization",
                        values[takt_tally_resource(pipeline, i)]);
}

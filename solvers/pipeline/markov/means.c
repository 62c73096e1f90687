/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every mean time comes from Little's law. */
#include "solvers/pipeline/markov/means.h"

#include "model/evaluated/features.h"

#include <math.h>

/* A share below this is what rounding leaves of 0. */
#define MIN_SHARE 1e-11

typedef struct {
    const char *name;
    double value;
    gboolean is_trivial;
} Row;

TaktMeans *takt_means_new(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NULL);

    TaktMeans *means = g_new0(TaktMeans, 1);
    means->stations = g_new0(TaktStationMeans, pipeline->n_stations);
    means->links = g_new0(TaktLinkMeans, pipeline->n_links);
    return means;
}

void takt_means_free(TaktMeans *means)
{
    g_free(means->stations);
    g_free(means->links);
    g_free(means);
}

static void add_rows(TaktResult *result, const char *group, const char *part, const Row *rows)
{
    for (const Row *row = rows; row->name; row++)
        takt_result_add_entry(result, group, part, row->name, (TaktValue){row->value},
                              row->is_trivial);
}

static double share_of(const TaktStation *station, double workers)
{
    if (station->workers == TAKT_UNBOUNDED)
        return NAN;
    double share = workers / station->workers;
    return share < MIN_SHARE ? 0 : fmin(share, 1);
}

static void report_station(const TaktStationMeans *own, const TaktStation *station, gboolean routes,
                           TaktResult *result)
{
    const Row rows[] = {
        {"busy", share_of(station, own->busy)},
        {"blocked", share_of(station, own->blocked)},
        {"starved", share_of(station, station->workers - own->busy - own->blocked)},
        {"working", share_of(station, own->busy - own->down), station->mtbf == 0},
        {"down", share_of(station, own->down), station->mtbf == 0},
        {"throughput", own->departures, !routes},
        {"lost", own->scrapped, station->scrap == 0},
        {"wait", own->waiting_to_start / own->departures},
        {"response_time", (own->waiting_to_start + own->held) / own->departures},
        {"queue_length", own->waiting + own->held},
        {NULL},
    };
    add_rows(result, "stations", station->id, rows);
}

static void report_link(const TaktLinkMeans *own, const TaktPipeline *pipeline, guint index,
                        gboolean routes, TaktResult *result)
{
    g_autofree char *id = takt_pipeline_link_id(pipeline, index);
    const Row rows[] = {
        {"occupancy", own->occupancy},
        {"throughput", own->offered - own->dropped, !routes},
        {"loss", own->offered > 0 ? own->dropped / own->offered : 0,
         !takt_link_drops(&pipeline->links[index])},
        {NULL},
    };
    add_rows(result, "links", id, rows);
}

void takt_means_report(const TaktMeans *means, const TaktPipeline *pipeline, TaktResult *result)
{
    g_return_if_fail(means != NULL && pipeline != NULL && result != NULL);

    TaktFeatures features = takt_pipeline_features(pipeline);
    gboolean routes = (features & TAKT_FEATURES_ROUTING) != 0;
    const Row rows[] = {
        {"cycle_time", 1 / means->finished},
        {"throughput", means->finished},
        {"latency", means->finishing / means->finished},
        {"wip", means->inside},
        {"loss", means->lost / (means->lost + means->finished), !(features & TAKT_FEATURES_LOSS)},
        {"states", means->n_states},
        {NULL},
    };
    add_rows(result, NULL, NULL, rows);
    for (guint i = 0; i < pipeline->n_stations; i++)
        report_station(&means->stations[i], &pipeline->stations[i], routes, result);
    for (guint i = 0; i < pipeline->n_links; i++)
        report_link(&means->links[i], pipeline, i, routes, result);
}

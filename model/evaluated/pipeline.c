/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/pipeline.h"

TaktPipeline *takt_pipeline_copy(const TaktPipeline *pipeline)
{
    TaktPipeline *copy = g_memdup2(pipeline, sizeof *pipeline);
    copy->stations = g_memdup2(pipeline->stations, pipeline->n_stations * sizeof(TaktStation));
    copy->links = g_memdup2(pipeline->links, pipeline->n_links * sizeof(TaktLink));
    copy->credits = g_memdup2(pipeline->credits, pipeline->n_credits * sizeof(TaktCredit));
    copy->resources = g_memdup2(pipeline->resources, pipeline->n_resources * sizeof(TaktResource));
    takt_graph_ref(copy->graph);
    g_ptr_array_ref(copy->shared);
    g_ptr_array_ref(copy->shared_times);
    for (guint i = 0; i < copy->n_stations; i++) {
        TaktStation *station = &copy->stations[i];
        g_ref_string_acquire(station->id);
        g_ref_string_acquire(station->label);
        station->time = takt_distribution_copy(&station->time);
    }
    for (guint i = 0; i < copy->n_resources; i++)
        g_ref_string_acquire(copy->resources[i].id);
    return copy;
}

void takt_pipeline_free(TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        g_ref_string_release(pipeline->stations[i].id);
        g_ref_string_release(pipeline->stations[i].label);
        takt_distribution_clear(&pipeline->stations[i].time);
    }
    for (guint i = 0; i < pipeline->n_resources; i++)
        g_ref_string_release(pipeline->resources[i].id);
    g_free(pipeline->stations);
    g_free(pipeline->links);
    g_free(pipeline->credits);
    g_free(pipeline->resources);
    takt_graph_unref(pipeline->graph);
    g_ptr_array_unref(pipeline->shared);
    g_ptr_array_unref(pipeline->shared_times);
    g_free(pipeline);
}

void takt_pipeline_set_length(TaktPipeline *pipeline, guint64 items)
{
    g_return_if_fail(pipeline != NULL && items > 0);

    double factor = (double)items / (double)pipeline->items;
    pipeline->duration *= factor;
    pipeline->warm_up *= factor;
    pipeline->items = items;
}

gboolean takt_station_varies(const TaktStation *station)
{
    g_return_val_if_fail(station != NULL, FALSE);

    return station->mtbf > 0 || station->uptime || station->setup || station->table.n_phases > 0 ||
           station->for_class || takt_distribution_sd(&station->time) > 0;
}

void takt_station_scale_times(TaktStation *station, double factor)
{
    g_return_if_fail(station != NULL && factor >= 0);

    station->time.scale *= factor;
    station->time.shift *= factor;
    station->table_scale *= factor;
}

gboolean takt_station_scraps(const TaktPipeline *pipeline, const TaktStation *station)
{
    g_return_val_if_fail(pipeline != NULL && station != NULL, FALSE);

    for (guint i = 0; station->for_class && i < pipeline->n_classes; i++)
        if (station->for_class[i].scrap > 0)
            return TRUE;
    return !station->for_class && station->scrap > 0;
}

gboolean takt_link_drops(const TaktLink *link)
{
    g_return_val_if_fail(link != NULL, FALSE);

    return link->when_full != TAKT_FULL_BLOCK && link->buffer != TAKT_UNBOUNDED;
}

static gboolean is_uncertain(double chance)
{
    return chance > 0 && chance < 1;
}

static gboolean is_uncertain_for(const TaktPipeline *pipeline, guint item_class)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        gboolean draws = takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0 &&
                         station->item_class == TAKT_NO_CLASS;
        if ((draws && is_uncertain(pipeline->classes[item_class].share)) ||
            (station->for_class && is_uncertain(station->for_class[item_class].scrap)))
            return TRUE;
    }
    for (guint i = 0; i < pipeline->n_links; i++)
        if (pipeline->links[i].for_class &&
            is_uncertain(pipeline->links[i].for_class[item_class].chance))
            return TRUE;
    return FALSE;
}

gboolean takt_pipeline_is_random(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (station->mtbf > 0 || takt_distribution_is_random(&station->time) ||
            is_uncertain(station->scrap) || station->outputs == TAKT_OUTPUTS_SHORTEST)
            return TRUE;
    }
    for (guint i = 0; i < pipeline->n_links; i++)
        if (is_uncertain(pipeline->links[i].chance))
            return TRUE;
    for (guint i = 0; i < pipeline->shared_times->len; i++) {
        const GArray *times = pipeline->shared_times->pdata[i];
        for (guint k = 0; k < times->len; k++)
            if (takt_distribution_is_random(&g_array_index(times, TaktDistribution, k)))
                return TRUE;
    }
    for (guint i = 0; i < pipeline->n_classes; i++)
        if (is_uncertain_for(pipeline, i))
            return TRUE;
    return FALSE;
}

gboolean takt_pipeline_has_arrivals(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].kind == TAKT_STATION_ARRIVALS)
            return TRUE;
    return FALSE;
}

const TaktStation *takt_pipeline_find_sharer(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].resource != TAKT_NO_RESOURCE)
            return &pipeline->stations[i];
    return NULL;
}

char *takt_pipeline_link_id(const TaktPipeline *pipeline, guint link)
{
    return g_strconcat(pipeline->stations[pipeline->links[link].from].id, "->",
                       pipeline->stations[pipeline->links[link].to].id, NULL);
}

double *takt_pipeline_overheads(const TaktPipeline *pipeline)
{
    double *overheads = g_new(double, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_stations; i++)
        overheads[i] = pipeline->stations[i].receive + pipeline->stations[i].send;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (link->buffer > 0 && !link->overhead_in_buffer)
            overheads[link->to] += link->overhead;
    }
    return overheads;
}

static double mean_time(const TaktDistribution *time, guint64 items)
{
    if (time->family != TAKT_FAMILY_TRACE)
        return takt_distribution_mean(time);
    const TaktTrace *trace = time->trace;
    guint64 rest = items % trace->length;
    double sum = trace->mean * (double)(items - rest);
    for (guint64 i = 0; i < rest; i++)
        sum += trace->values[i];
    return time->shift + time->scale * sum / (double)items;
}

static double mean_of_table(const TaktStation *station, const TaktTimeTable *table)
{
    double sum = 0;
    for (guint phase = 1; phase <= table->n_phases; phase++)
        sum += takt_distribution_mean(&table->times[phase * table->n_sizes - 1]);
    return station->table_scale * sum / table->n_phases;
}

static double mean_over_classes(const TaktPipeline *pipeline, const TaktStation *station)
{
    double own = station->table.n_phases ? mean_of_table(station, &station->table)
                                         : mean_time(&station->time, pipeline->items);
    double mean = own;
    for (guint i = 0; station->for_class && i < pipeline->n_classes; i++) {
        double share = takt_source_share(pipeline, station, i);
        if (station->for_class[i].table.n_phases)
            mean += share * (mean_of_table(station, &station->for_class[i].table) - own);
    }
    return mean;
}

double *takt_pipeline_mean_services(const TaktPipeline *pipeline)
{
    double *means = takt_pipeline_overheads(pipeline);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        means[i] += mean_over_classes(pipeline, station);
        if (station->mtbf > 0)
            means[i] *= 1 + station->mttr / station->mtbf;
        if (station->uptime)
            means[i] *= 1 + takt_distribution_mean(station->downtime) /
                                takt_distribution_mean(station->uptime);
        if (station->calendar != TAKT_NO_CALENDAR)
            means[i] /= pipeline->calendars[station->calendar].mean_speed;
    }
    return means;
}

double takt_link_transit(const TaktLink *link)
{
    return link->buffer > 0 && link->overhead_in_buffer ? link->overhead : 0;
}

double *takt_pipeline_resource_demands(const TaktPipeline *pipeline, const double *means)
{
    double *demands = g_new0(double, pipeline->n_resources);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        guint resource = pipeline->stations[i].resource;
        if (resource != TAKT_NO_RESOURCE)
            demands[resource] += means[i] / pipeline->resources[resource].servers;
    }
    return demands;
}

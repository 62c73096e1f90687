/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/plant.h"

/* An unbounded buffer with overhead is one machine with a worker for every item. */
static guint count_places(const TaktLink *link)
{
    if (takt_link_transit(link) == 0)
        return 0;
    return link->buffer == TAKT_UNBOUNDED ? 1 : link->buffer;
}

guint64 takt_plant_size(const TaktPipeline *pipeline)
{
    guint64 size = pipeline->n_stations;
    for (guint i = 0; i < pipeline->n_links; i++)
        size += count_places(&pipeline->links[i]);
    return size;
}

static guint add_machine(TaktPlant *plant, guint64 workers, double time)
{
    plant->machines[plant->n_machines] = (TaktPlantStage){
        .workers = workers,
        .time = time,
        .start_limits = g_array_new(FALSE, FALSE, sizeof(TaktLimit)),
        .release_limits = g_array_new(FALSE, FALSE, sizeof(TaktLimit)),
        .followers = g_array_new(FALSE, FALSE, sizeof(guint)),
        .links = g_array_new(FALSE, FALSE, sizeof(guint)),
        .is_source = TRUE,
        .is_sink = TRUE,
    };
    return plant->n_machines++;
}

static void add_limit(TaktPlant *plant, guint machine, GArray *limits, guint other, guint64 lead)
{
    g_array_append_vals(limits, &(TaktLimit){other, lead}, 1);
    g_array_append_val(plant->machines[other].followers, machine);
}

static void join(TaktPlant *plant, guint from, guint to, guint places)
{
    TaktPlantStage *giver = &plant->machines[from], *taker = &plant->machines[to];
    giver->is_sink = taker->is_source = FALSE;
    add_limit(plant, to, taker->start_limits, from, 0);
    if (places != TAKT_UNBOUNDED)
        add_limit(plant, from, giver->release_limits, to, taker->workers + places);
}

static void lay_link(TaktPlant *plant, guint index)
{
    const TaktLink *link = &plant->pipeline->links[index];
    gboolean unbounded = link->buffer == TAKT_UNBOUNDED;
    guint last = link->from, count = count_places(link), between = unbounded ? TAKT_UNBOUNDED : 0;
    for (guint i = 0; i < count; i++) {
        guint place =
            add_machine(plant, unbounded ? plant->pipeline->items : 1, link->overhead / count);
        join(plant, last, place, between);
        last = place;
    }
    join(plant, last, link->to, count ? between : link->buffer);
    plant->last_machine[index] = last;
    if (link->buffer == 0)
        return;
    g_array_append_val(plant->machines[link->from].links, index);
    g_array_append_val(plant->machines[link->to].links, index);
    if (count)
        g_array_append_val(plant->machines[last].links, index);
}

TaktPlant *takt_plant_new(const TaktPipeline *pipeline)
{
    TaktPlant *plant = g_new(TaktPlant, 1);
    *plant = (TaktPlant){
        .pipeline = pipeline,
        .machines = g_new0(TaktPlantStage, takt_plant_size(pipeline)),
        .last_machine = g_new(guint, pipeline->n_links),
        .overheads = takt_pipeline_overheads(pipeline),
    };
    for (guint i = 0; i < pipeline->n_stations; i++)
        add_machine(plant, pipeline->stations[i].workers, 0);
    for (guint i = 0; i < pipeline->n_links; i++)
        lay_link(plant, i);
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        add_limit(plant, credit->to, plant->machines[credit->to].start_limits, credit->from,
                  credit->tokens);
    }
    for (guint i = 0; i < pipeline->n_stations; i++)
        plant->n_sinks += plant->machines[i].is_sink;
    return plant;
}

void takt_plant_free(TaktPlant *plant)
{
    for (guint i = 0; i < plant->n_machines; i++) {
        g_array_unref(plant->machines[i].start_limits);
        g_array_unref(plant->machines[i].release_limits);
        g_array_unref(plant->machines[i].followers);
        g_array_unref(plant->machines[i].links);
    }
    g_free(plant->machines);
    g_free(plant->last_machine);
    g_free(plant->overheads);
    g_free(plant);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/service-blocks.h"

#include "solvers/numerics/sampling/sampler.h"

#define CACHED_SLOTS 256
#define SHORTEST_BLOCK 8

struct TaktServiceBlocks {
    const TaktPipeline *const *pipelines;
    guint n_stations;
    guint n_samplers;
    guint block;
    TaktSampler *samplers; /* those with the same variates stand together */
    gboolean *leads;       /* for each sampler: it draws, for itself and those that follow */
    guint *sampler_of;     /* by pipeline, then station */
    const TaktLanes **services;
    TaktLanes *blocks;
};

static guint block_for(guint n_stations)
{
    return CLAMP(CACHED_SLOTS / n_stations, SHORTEST_BLOCK, TAKT_MAX_BLOCK);
}

gsize takt_service_blocks_bytes(const TaktPipeline *pipeline)
{
    return pipeline->n_stations *
           (sizeof(TaktSampler) + block_for(pipeline->n_stations) * sizeof(TaktLanes));
}

static guint keep_sampler(TaktServiceBlocks *blocks, guint leader, const TaktSampler *sampler)
{
    for (guint i = leader; i < blocks->n_samplers; i++)
        if (takt_sampler_same_services(&blocks->samplers[i], sampler))
            return i;
    blocks->samplers[blocks->n_samplers] = *sampler;
    blocks->leads[blocks->n_samplers] = blocks->n_samplers == leader;
    return blocks->n_samplers++;
}

/* Keeps the distinct ones of a station's `variants`, one for each pipeline. */
static void keep_samplers(TaktServiceBlocks *blocks, guint station, const TaktSampler *variants,
                          guint count)
{
    g_autofree gboolean *kept = g_new0(gboolean, count);
    for (guint first = 0; first < count; first++) {
        guint leader = blocks->n_samplers;
        for (guint i = first; i < count; i++) {
            if (!kept[i] && takt_sampler_same_variates(&variants[first], &variants[i])) {
                blocks->sampler_of[i * blocks->n_stations + station] =
                    keep_sampler(blocks, leader, &variants[i]);
                kept[i] = TRUE;
            }
        }
    }
}

TaktServiceBlocks *takt_service_blocks_new(const TaktPipeline *const *pipelines, guint n_pipelines,
                                           guint64 seed, guint first_replication)
{
    guint n_stations = pipelines[0]->n_stations, total = n_pipelines * n_stations;
    TaktServiceBlocks *blocks = g_new(TaktServiceBlocks, 1);
    *blocks = (TaktServiceBlocks){
        .pipelines = pipelines,
        .n_stations = n_stations,
        .block = block_for(n_stations),
        .samplers = takt_lanes_new(TaktSampler, total),
        .leads = g_new0(gboolean, total),
        .sampler_of = g_new0(guint, total),
        .services = g_new(const TaktLanes *, total),
    };
    g_autoptr(GPtrArray) overheads = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < n_pipelines; i++)
        g_ptr_array_add(overheads, takt_pipeline_overheads(pipelines[i]));
    TaktSampler *variants = takt_lanes_new(TaktSampler, n_pipelines);
    for (guint station = 0; station < n_stations; station++) {
        for (guint i = 0; i < n_pipelines; i++)
            takt_sampler_init(&variants[i], &pipelines[i]->stations[station],
                              ((double *)overheads->pdata[i])[station], seed, first_replication);
        keep_samplers(blocks, station, variants, n_pipelines);
    }
    takt_lanes_free(variants);

    blocks->blocks = takt_lanes_new(TaktLanes, (gsize)blocks->n_samplers * blocks->block);
    for (guint i = 0; i < total; i++)
        blocks->services[i] = &blocks->blocks[(gsize)blocks->sampler_of[i] * blocks->block];
    return blocks;
}

void takt_service_blocks_free(TaktServiceBlocks *blocks)
{
    takt_lanes_free(blocks->samplers);
    takt_lanes_free(blocks->blocks);
    g_free(blocks->leads);
    g_free(blocks->sampler_of);
    g_free(blocks->services);
    g_free(blocks);
}

guint takt_service_blocks_block(const TaktServiceBlocks *blocks)
{
    return blocks->block;
}

const TaktLanes *const *takt_service_blocks_services(const TaktServiceBlocks *blocks,
                                                     guint pipeline)
{
    return &blocks->services[pipeline * blocks->n_stations];
}

void takt_service_blocks_next(TaktServiceBlocks *blocks, guint count)
{
    TaktVariates variates[TAKT_MAX_BLOCK];
    for (guint i = 0; i < blocks->n_samplers; i++) {
        TaktSampler *sampler = &blocks->samplers[i];
        if (blocks->leads[i])
            sampler->draw(sampler, count, variates);
        sampler->shape(sampler, count, variates, &blocks->blocks[(gsize)i * blocks->block]);
    }
}

double takt_service_blocks_total(const TaktServiceBlocks *blocks, guint pipeline, guint station,
                                 guint lane)
{
    return blocks->samplers[blocks->sampler_of[pipeline * blocks->n_stations + station]]
        .total.lane[lane];
}

double takt_service_blocks_work(const TaktServiceBlocks *blocks, guint pipeline, guint lane)
{
    double work = 0;
    for (guint i = 0; i < blocks->n_stations; i++)
        if (blocks->pipelines[pipeline]->stations[i].kind == TAKT_STATION_COMPUTATION)
            work += takt_service_blocks_total(blocks, pipeline, i, lane);
    return work;
}

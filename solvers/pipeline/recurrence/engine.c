/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/engine.h"

/* Finding the greatest occupancy of an unbounded link means looking back that many items. */
#define WATCH_SLOTS (1 << 19)
#define MAX_WATCH_LENGTH 16000
#define SHORTEST_WATCH 30

static guint watch_limit(const TaktPipeline *pipeline, const TaktLink *link)
{
    if (pipeline->stations[link->to].workers == TAKT_UNBOUNDED && takt_link_transit(link) == 0)
        return 0;
    if (link->buffer != TAKT_UNBOUNDED)
        return link->buffer;
    return CLAMP(WATCH_SLOTS / pipeline->n_links, SHORTEST_WATCH, MAX_WATCH_LENGTH);
}

/* Rings are a power of two long, and longer than the lag. */
static void make_room(gsize *length, guint64 lag)
{
    while (*length <= lag)
        *length *= 2;
}

/* A wait that looks back past the first item needs no room. */
static gsize *ring_lengths(const TaktPipeline *pipeline, const TaktStages *stages,
                           gboolean watches_links)
{
    gsize *lengths = g_new(gsize, stages->n_stages);
    for (guint i = 0; i < stages->n_stages; i++)
        lengths[i] = 1;
    for (guint i = 0; i < stages->n_waits; i++)
        if (stages->waits[i].lag < pipeline->items)
            make_room(&lengths[stages->waits[i].stage], stages->waits[i].lag);
    for (guint i = 0; i < pipeline->n_links && watches_links; i++) {
        guint64 lag = (guint64)stages->exits[i].lag + watch_limit(pipeline, &pipeline->links[i]);
        if (stages->exits[i].lag != TAKT_UNBOUNDED)
            make_room(&lengths[stages->exits[i].stage], MIN(lag, pipeline->items - 1));
    }
    return lengths;
}

/* One slot of zeros, the rings, and a block of services for each part of a buffer. */
static gsize count_slots(const TaktPipeline *pipeline, const TaktStages *stages,
                         const gsize *lengths)
{
    gsize slots = 1 + (gsize)(stages->n_stages - pipeline->n_stations) * TAKT_MAX_BLOCK;
    for (guint i = 0; i < stages->n_stages; i++)
        slots += lengths[i];
    return slots;
}

gsize takt_engine_bytes(const TaktPipeline *pipeline, const TaktStages *stages,
                        gboolean watches_links)
{
    g_autofree gsize *lengths = ring_lengths(pipeline, stages, watches_links);
    return count_slots(pipeline, stages, lengths) * sizeof(TaktLanes) +
           stages->n_stages * sizeof(TaktStageSums) + pipeline->n_links * sizeof(TaktQueue);
}

static TaktRingCursor cursor_for(const TaktEngine *engine, TaktWait wait)
{
    TaktRingCursor cursor = engine->stages[wait.stage].own;
    cursor.lag = wait.lag * sizeof(TaktLanes);
    return cursor;
}

static void place_stages(TaktEngine *engine, const TaktStages *stages, const gsize *lengths,
                         const TaktLanes *const *services)
{
    TaktLanes *free_slot = engine->memory + 1;
    for (guint i = 0; i < stages->n_stages; i++) {
        const TaktStage *stage = &stages->stages[i];
        TaktEngineStage *placed = &engine->stages[i];
        placed->own = (TaktRingCursor){(char *)free_slot, (lengths[i] - 1) * sizeof(TaktLanes), 0};
        placed->n_start_cursors = stage->n_start_waits;
        placed->n_leave_cursors = stage->n_leave_waits;
        free_slot += lengths[i];
        if (stage->station != TAKT_NO_STATION) {
            placed->services = services[stage->station];
            continue;
        }
        placed->services = free_slot;
        for (guint k = 0; k < TAKT_MAX_BLOCK; k++, free_slot++)
            for (guint lane = 0; lane < TAKT_LANES; lane++)
                free_slot->lane[lane] = stage->time;
    }
}

static void assign_roles(TaktEngine *engine, const TaktPipeline *pipeline, const TaktStages *stages)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        if (takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0)
            engine->stages[stages->of_station[i]].role =
                pipeline->stations[i].kind == TAKT_STATION_ARRIVALS ? TAKT_ROLE_ARRIVALS
                                                                    : TAKT_ROLE_SOURCE;
        if (takt_graph_degree(pipeline->graph, i, TAKT_DOWNSTREAM) == 0)
            engine->stages[stages->last_of_station[i]].role |= TAKT_ROLE_SINK;
    }
}

/* An arrival waits from the end of its gap, so its gate has that for an entry. */
static void find_entries(TaktEngine *engine, const TaktPipeline *pipeline, const TaktStages *stages)
{
    TaktRingCursor *entry = engine->entries =
        g_new(TaktRingCursor, pipeline->n_links + pipeline->n_stations);
    for (guint position = 0; position < pipeline->n_stations; position++) {
        guint i = pipeline->order[position], stage = stages->of_station[i];
        engine->stages[stage].n_entry_cursors =
            takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM);
        for (guint k = 0; k < engine->stages[stage].n_entry_cursors; k++) {
            guint from =
                pipeline->links[takt_graph_link(pipeline->graph, i, TAKT_UPSTREAM, k)].from;
            *entry++ = engine->stages[stages->last_of_station[from]].own;
        }
        if (stages->last_of_station[i] != stage) {
            engine->stages[stage + 1].n_entry_cursors = 1;
            *entry++ = engine->stages[stage].own;
        }
    }
}

static void watch_links(TaktEngine *engine, const TaktPipeline *pipeline, const TaktStages *stages)
{
    engine->n_queues = pipeline->n_links;
    engine->queues = takt_lanes_new(TaktQueue, pipeline->n_links);
    for (guint i = 0; i < pipeline->n_links; i++) {
        TaktQueue *queue = &engine->queues[i];
        queue->limit = watch_limit(pipeline, &pipeline->links[i]);
        queue->entry = engine->stages[stages->last_of_station[pipeline->links[i].from]].own;
        queue->exit = cursor_for(engine, stages->exits[i]);
    }
}

TaktEngine *takt_engine_new(const TaktPipeline *pipeline, const TaktStages *stages,
                            const TaktLanes *const *services, gboolean watches_links)
{
    g_autofree gsize *lengths = ring_lengths(pipeline, stages, watches_links);
    gsize slots = count_slots(pipeline, stages, lengths);
    TaktPath path = takt_path_choose();
    TaktEngine *engine = g_new(TaktEngine, 1);
    *engine = (TaktEngine){
        .advance = TAKT_KERNEL_FOR(takt_engine_advance, path),
        .observe = TAKT_KERNEL_FOR(takt_engine_observe, path),
        .n_stages = stages->n_stages,
        .n_cursors = stages->n_waits,
        .stages = g_new0(TaktEngineStage, stages->n_stages),
        .cursors = g_new(TaktRingCursor, stages->n_waits),
        .sums = takt_lanes_new(TaktStageSums, stages->n_stages),
        .memory = takt_lanes_new(TaktLanes, slots),
    };
    place_stages(engine, stages, lengths, services);
    assign_roles(engine, pipeline, stages);
    find_entries(engine, pipeline, stages);
    for (guint i = 0; i < stages->n_waits; i++) {
        engine->cursors[i] = cursor_for(engine, stages->waits[i]);
        if (stages->waits[i].lag >= pipeline->items)
            takt_engine_cut(engine, i);
    }
    if (watches_links)
        watch_links(engine, pipeline, stages);
    return engine;
}

void takt_engine_free(TaktEngine *engine)
{
    takt_lanes_free(engine->memory);
    takt_lanes_free(engine->queues);
    takt_lanes_free(engine->sums);
    g_free(engine->stages);
    g_free(engine->cursors);
    g_free(engine->entries);
    g_free(engine);
}

void takt_engine_cut(TaktEngine *engine, guint wait)
{
    engine->cursors[wait] = (TaktRingCursor){.ring = (char *)engine->memory};
}

TaktLanes takt_engine_release(const TaktEngine *engine)
{
    TaktLanes release = {0};
    for (guint i = 0; i < engine->n_stages; i++) {
        const TaktLanes *leave = takt_cursor_at(&engine->stages[i].own, engine->done - 1);
        for (guint lane = 0; lane < TAKT_LANES && engine->stages[i].role & TAKT_ROLE_SINK; lane++)
            release.lane[lane] = MAX(release.lane[lane], leave->lane[lane]);
    }
    return release;
}

TaktLanes takt_engine_mean_leave(const TaktEngine *engine, guint stage, guint count)
{
    TaktLanes mean = {0};
    for (guint64 back = 1; back <= MIN(count, engine->done); back++) {
        const TaktLanes *leave = takt_cursor_at(&engine->stages[stage].own, engine->done - back);
        for (guint lane = 0; lane < TAKT_LANES; lane++)
            mean.lane[lane] += leave->lane[lane] / count;
    }
    return mean;
}

void takt_engine_clear_sums(TaktEngine *engine)
{
    memset(engine->sums, 0, engine->n_stages * sizeof(TaktStageSums));
    for (guint i = 0; i < engine->n_queues; i++)
        engine->queues[i].waited = (TaktLanes){0};
}

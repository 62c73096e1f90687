/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/critical.h"

#include "solvers/pipeline/recurrence/service-blocks.h"

#define WINDOW_BYTES (96 << 20)
#define MAX_WINDOW_LENGTH 32768
#define SHORTEST_WINDOW 64

struct TaktCritical {
    const TaktPipeline *pipeline;
    const TaktStages *stages;
    TaktMarkedKernel *add_marked;
    TaktServiceBlocks *replay;
    guint64 window;
    guint64 counted;  /* items; the window begins after them */
    guint16 *choices; /* by item in the window, then wait */
    guint16 *marks;   /* by item in the window, then stage */
    TaktLanes *sums;  /* by stage */
    TaktLanes total;
};

static gsize bytes_per_item(const TaktStages *stages)
{
    return (stages->n_stages + stages->n_waits) * sizeof(guint16);
}

guint64 takt_critical_window(const TaktPipeline *pipeline, const TaktStages *stages)
{
    return MIN(CLAMP(WINDOW_BYTES / bytes_per_item(stages), SHORTEST_WINDOW, MAX_WINDOW_LENGTH),
               pipeline->items);
}

gsize takt_critical_bytes(const TaktPipeline *pipeline, const TaktStages *stages)
{
    return takt_critical_window(pipeline, stages) * bytes_per_item(stages) +
           takt_service_blocks_bytes(pipeline);
}

TaktCritical *takt_critical_new(const TaktPipeline *pipeline, const TaktStages *stages,
                                guint64 seed, guint first_replication)
{
    guint64 window = takt_critical_window(pipeline, stages);
    TaktPath path = takt_path_choose();
    TaktCritical *self = takt_lanes_new(TaktCritical, 1);
    *self = (TaktCritical){
        .pipeline = pipeline,
        .stages = stages,
        .add_marked = TAKT_KERNEL_FOR(takt_add_marked, path),
        .window = window,
        .choices = g_new(guint16, window * stages->n_waits),
        .marks = g_new(guint16, window * stages->n_stages),
        .sums = takt_lanes_new(TaktLanes, stages->n_stages),
    };
    self->replay = takt_service_blocks_new(&self->pipeline, 1, seed, first_replication);
    return self;
}

void takt_critical_free(TaktCritical *critical)
{
    takt_service_blocks_free(critical->replay);
    g_free(critical->choices);
    g_free(critical->marks);
    takt_lanes_free(critical->sums);
    takt_lanes_free(critical);
}

guint64 takt_critical_next_stop(const TaktCritical *critical)
{
    return critical->counted + critical->window;
}

guint16 *takt_critical_choices(TaktCritical *critical, const TaktEngine *engine)
{
    return critical->choices + (engine->done - critical->counted) * critical->stages->n_waits;
}

/* In each lane, the path ends at the first sink that released the newest item last. */
static void mark_ends(const TaktEngine *engine, guint16 *marks)
{
    TaktLanes release = takt_engine_release(engine);
    guint open = (1 << TAKT_LANES) - 1;
    for (guint i = 0; i < engine->n_stages; i++) {
        const TaktLanes *leave = takt_cursor_at(&engine->stages[i].own, engine->done - 1);
        for (guint lane = 0; lane < TAKT_LANES && engine->stages[i].role & TAKT_ROLE_SINK; lane++)
            if (leave->lane[lane] == release.lane[lane])
                marks[i] |= open & 1 << lane;
        open &= ~marks[i];
    }
}

/* Passes each of `lanes` on to the last of `count` waits that raised its maximum. Returns the lanes
 * that none did. `marks` and `choices` are those of the item at `position` in the window. */
static inline guint follow(guint lanes, const TaktWait *waits, const guint16 *choices, guint count,
                           guint16 *marks, gsize position, gsize n_stages)
{
    for (guint i = count; i-- > 0;) {
        if (waits[i].lag <= position)
            (marks - waits[i].lag * n_stages)[waits[i].stage] |= lanes & choices[i];
        lanes &= ~choices[i];
    }
    return lanes;
}

/* A mark first means that the path passes through the leave, and after this, through the service.
 */
static void walk_back(TaktCritical *self, const TaktEngine *engine, gsize length)
{
    const TaktStages *stages = self->stages;
    gsize n_stages = stages->n_stages;
    memset(self->marks, 0, length * n_stages * sizeof *self->marks);
    mark_ends(engine, self->marks + (length - 1) * n_stages);
    for (gsize position = length; position-- > 0;) {
        guint16 *marks = self->marks + position * n_stages;
        for (gsize i = n_stages; i-- > 0;) {
            if (!marks[i])
                continue;
            const TaktStage *stage = &stages->stages[i];
            const TaktWait *waits = stages->waits + stage->first_wait;
            const guint16 *choices = self->choices + position * stages->n_waits + stage->first_wait;
            guint starts = stage->n_start_waits;
            guint working = follow(marks[i], waits + starts, choices + starts, stage->n_leave_waits,
                                   marks, position, n_stages);
            marks[i] = working;
            follow(working, waits, choices, starts, marks, position, n_stages);
        }
    }
}

static void add_up(TaktCritical *self, const TaktEngine *engine, gsize length)
{
    const TaktLanes *const *drawn = takt_service_blocks_services(self->replay, 0);
    guint block = takt_service_blocks_block(self->replay), n_stages = self->stages->n_stages;
    for (gsize done = 0; done < length; done += block) {
        guint count = MIN(block, length - done);
        takt_service_blocks_next(self->replay, count);
        for (guint i = 0; i < n_stages; i++) {
            guint station = self->stages->stages[i].station;
            self->add_marked(&self->sums[i],
                             station == TAKT_NO_STATION ? engine->stages[i].services
                                                        : drawn[station],
                             self->marks + done * n_stages + i, n_stages, count);
        }
    }
    self->total = (TaktLanes){0};
    for (guint i = 0; i < n_stages; i++)
        for (guint lane = 0; lane < TAKT_LANES; lane++)
            self->total.lane[lane] += self->sums[i].lane[lane];
}

void takt_critical_update(TaktCritical *critical, const TaktEngine *engine)
{
    gsize length = engine->done - critical->counted, n_waits = critical->stages->n_waits;
    gboolean last = engine->done == critical->pipeline->items;
    if (!last && length < critical->window)
        return;
    gsize left = last ? 0 : length / 4;
    walk_back(critical, engine, length);
    add_up(critical, engine, length - left);
    memmove(critical->choices, critical->choices + (length - left) * n_waits,
            left * n_waits * sizeof *critical->choices);
    critical->counted += length - left;
}

double takt_critical_share(const TaktCritical *critical, guint station, guint lane)
{
    return critical->sums[critical->stages->of_station[station]].lane[lane] /
           critical->total.lane[lane];
}

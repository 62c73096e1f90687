/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/stages.h"

/* A wait before it is filed under its stage. */
typedef struct {
    guint slot; /* 2 × the waiting stage, + 1 for a leave wait */
    TaktWait wait;
} LooseWait;

static void wait_to_start(GArray *loose, guint waiter, guint stage, guint lag)
{
    g_array_append_vals(loose, &(LooseWait){2 * waiter, {stage, lag}}, 1);
}

static void wait_to_leave(GArray *loose, guint waiter, guint stage, guint lag)
{
    g_array_append_vals(loose, &(LooseWait){2 * waiter + 1, {stage, lag}}, 1);
}

static guint count_buffer_stages(const TaktLink *link)
{
    if (takt_link_transit(link) == 0)
        return 0;
    return link->buffer == TAKT_UNBOUNDED ? 1 : MIN(link->buffer, 3);
}

static gboolean *find_gates(const TaktPipeline *pipeline)
{
    gboolean *has_gate = g_new0(gboolean, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_links; i++)
        has_gate[pipeline->links[i].from] |= pipeline->links[i].buffer != TAKT_UNBOUNDED;
    for (guint i = 0; i < pipeline->n_credits; i++)
        has_gate[pipeline->credits[i].to] = TRUE;
    for (guint i = 0; i < pipeline->n_stations; i++)
        has_gate[i] &= pipeline->stations[i].kind == TAKT_STATION_ARRIVALS;
    return has_gate;
}

/* A buffer's stages come just before the station that it feeds. Sets each one's first. */
static void number_stages(TaktStages *self, const TaktPipeline *pipeline, guint *first_of_link)
{
    g_autofree gboolean *has_gate = find_gates(pipeline);
    g_autofree guint *before = g_new0(guint, pipeline->n_stations);
    for (guint i = 0; i < pipeline->n_links; i++)
        before[pipeline->links[i].to] += count_buffer_stages(&pipeline->links[i]);
    for (guint position = 0; position < pipeline->n_stations; position++) {
        guint station = pipeline->order[position];
        self->of_station[station] = self->n_stages + before[station];
        self->last_of_station[station] = self->of_station[station] + has_gate[station];
        self->n_stages = self->last_of_station[station] + 1;
    }
    for (guint i = 0; i < pipeline->n_links; i++) {
        guint to = pipeline->links[i].to;
        first_of_link[i] = self->of_station[to] - before[to];
        before[to] -= count_buffer_stages(&pipeline->links[i]);
    }
}

/* Joins the stages of a finite buffer, from `first` to `last`, to each other and to `from`. */
static void connect_places(TaktStages *self, GArray *loose, const TaktLink *link, guint from,
                           guint first, guint last)
{
    double each = link->overhead / link->buffer;
    for (guint stage = first; stage <= last; stage++) {
        gboolean is_place = stage == first || stage == last;
        self->stages[stage].time = is_place ? each : each * (link->buffer - 2);
        wait_to_start(loose, stage, stage == first ? from : stage - 1, 0);
        if (is_place)
            wait_to_start(loose, stage, stage, 1);
    }
    wait_to_leave(loose, from, first, 1);
    if (last > first)
        wait_to_leave(loose, first, last, link->buffer - 1);
}

static TaktWait connect_link(TaktStages *self, GArray *loose, const TaktPipeline *pipeline,
                             const TaktLink *link, guint first)
{
    guint from = self->last_of_station[link->from], to = self->of_station[link->to];
    guint workers = pipeline->stations[link->to].workers, count = count_buffer_stages(link);
    if (count == 0) {
        wait_to_start(loose, to, from, 0);
        if (link->buffer != TAKT_UNBOUNDED && workers != TAKT_UNBOUNDED)
            wait_to_leave(loose, from, to, workers + link->buffer);
        return (TaktWait){to, workers};
    }
    guint last = first + count - 1;
    wait_to_start(loose, to, last, 0);
    if (link->buffer == TAKT_UNBOUNDED) {
        self->stages[first].time = link->overhead;
        wait_to_start(loose, first, from, 0);
    } else {
        connect_places(self, loose, link, from, first, last);
    }
    if (workers != TAKT_UNBOUNDED)
        wait_to_leave(loose, last, to, workers);
    return (TaktWait){last, 0};
}

static void file_waits(TaktStages *self, const GArray *loose)
{
    const LooseWait *waits = (const LooseWait *)(gpointer)loose->data;
    g_autofree guint *next = g_new0(guint, 2 * self->n_stages + 1);
    for (guint i = 0; i < loose->len; i++)
        next[waits[i].slot + 1]++;
    for (guint i = 0; i < self->n_stages; i++) {
        TaktStage *stage = &self->stages[i];
        stage->first_wait = next[2 * i];
        stage->n_start_waits = next[2 * i + 1];
        stage->n_leave_waits = next[2 * i + 2];
        next[2 * i + 1] += next[2 * i];
        next[2 * i + 2] += next[2 * i + 1];
    }
    self->n_waits = loose->len;
    self->waits = g_new(TaktWait, loose->len);
    for (guint i = 0; i < loose->len; i++)
        self->waits[next[waits[i].slot]++] = waits[i].wait;
}

TaktStages *takt_stages_new(const TaktPipeline *pipeline)
{
    TaktStages *self = g_new0(TaktStages, 1);
    g_autofree guint *first_of_link = g_new(guint, pipeline->n_links);
    g_autoptr(GArray) loose = g_array_new(FALSE, FALSE, sizeof(LooseWait));
    self->of_station = g_new0(guint, pipeline->n_stations);
    self->last_of_station = g_new0(guint, pipeline->n_stations);
    self->exits = g_new(TaktWait, pipeline->n_links);
    number_stages(self, pipeline, first_of_link);
    self->stages = g_new0(TaktStage, self->n_stages);
    for (guint i = 0; i < self->n_stages; i++)
        self->stages[i].station = TAKT_NO_STATION;

    for (guint i = 0; i < pipeline->n_stations; i++) {
        guint stage = self->of_station[i], workers = pipeline->stations[i].workers;
        self->stages[stage].station = i;
        if (workers != TAKT_UNBOUNDED)
            wait_to_start(loose, stage, stage, workers);
        if (self->last_of_station[i] != stage) {
            wait_to_start(loose, stage + 1, stage, 0);
            wait_to_start(loose, stage + 1, stage + 1, 1);
        }
        /* One worker cannot overtake itself. */
        if (workers > 1)
            wait_to_leave(loose, stage, stage, 1);
    }
    for (guint i = 0; i < pipeline->n_links; i++)
        self->exits[i] = connect_link(self, loose, pipeline, &pipeline->links[i], first_of_link[i]);
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        wait_to_start(loose, self->last_of_station[credit->to], self->last_of_station[credit->from],
                      credit->tokens);
    }
    file_waits(self, loose);
    return self;
}

void takt_stages_free(TaktStages *stages)
{
    g_free(stages->stages);
    g_free(stages->waits);
    g_free(stages->of_station);
    g_free(stages->last_of_station);
    g_free(stages->exits);
    g_free(stages);
}

double takt_stage_mean(const TaktStage *stage, const double *means)
{
    return stage->station == TAKT_NO_STATION ? stage->time : means[stage->station];
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/layout.h"

#include "model/evaluated/features.h"
#include "solvers/pipeline/markov/net.h"

#include <math.h>

static TaktChainNode make_node(const TaktLayout *self, guint index)
{
    const TaktGraph *graph = self->pipeline->graph;
    const TaktStation *station = &self->pipeline->stations[index];
    TaktChainNode node = {
        .station = station,
        .rates = takt_markov_rates(station),
        .workers = station->workers == TAKT_UNBOUNDED ? TAKT_ENDLESS : station->workers,
        .inputs = graph->links[TAKT_UPSTREAM] + graph->first[TAKT_UPSTREAM][index],
        .outputs = graph->links[TAKT_DOWNSTREAM] + graph->first[TAKT_DOWNSTREAM][index],
        .n_inputs = takt_graph_degree(graph, index, TAKT_UPSTREAM),
        .n_outputs = takt_graph_degree(graph, index, TAKT_DOWNSTREAM),
        .is_arrivals = station->kind == TAKT_STATION_ARRIVALS,
        .overtakes = station->overtakes && station->workers > 1,
    };
    gboolean by_chance = station->outputs == TAKT_OUTPUTS_CHANCE;
    node.keeps_order = !node.overtakes && node.workers > 1 && node.rates.service > 0;
    node.n_lines = by_chance ? node.n_outputs : 1;
    node.lines = g_new(guint, node.n_lines);
    for (guint k = 0; k < node.n_lines; k++)
        node.lines[k] = by_chance ? takt_bound_queue(self, node.outputs[k])
                                  : takt_own_queue(index, TAKT_AT_EXIT);
    for (guint i = 0; i < self->pipeline->n_credits; i++)
        node.takes_tokens |= self->pipeline->credits[i].to == index;
    return node;
}

static void describe_queues(TaktLayout *self)
{
    const TaktPipeline *pipeline = self->pipeline;
    for (guint i = 0; i < takt_own_queue(pipeline->n_stations, 0); i++)
        self->queues[i] = (TaktChainQueue){.station = i / TAKT_N_OWN_QUEUES, .is_own = TRUE};
    for (guint i = 0; i < pipeline->n_links; i++) {
        self->queues[takt_bound_queue(self, i)] =
            (TaktChainQueue){.station = pipeline->links[i].from, .is_own = TRUE};
        self->queue_of[i] = takt_link_queue(self, i);
        self->queues[self->queue_of[i]] = (TaktChainQueue){.station = pipeline->links[i].to};
    }
}

/* Nobody can tell by which unbounded link an item came, unless that says whether it has a token,
 * or its sender looks at the link's length. */
static void pool_inputs(TaktLayout *self, TaktChainNode *merge)
{
    guint pool = TAKT_NONE;
    for (guint k = 0; k < merge->n_inputs; k++) {
        const TaktLink *link = &self->pipeline->links[merge->inputs[k]];
        guint *queue = &self->queue_of[merge->inputs[k]];
        if (link->buffer == TAKT_UNBOUNDED && !merge->takes_tokens &&
            self->pipeline->stations[link->from].outputs != TAKT_OUTPUTS_SHORTEST)
            *queue = pool = MIN(pool, *queue);
        merge->orders_input |= *queue != self->queue_of[merge->inputs[0]];
    }
}

static gboolean blocks(const TaktLink *link)
{
    return link->buffer != TAKT_UNBOUNDED && link->when_full == TAKT_FULL_BLOCK;
}

/* Blocked items compete for a merge's free workers, but not for their own links' places. One worker
 * that takes some time is never free while an item is in a place, unless it lacks a token. */
static void find_competitors(TaktLayout *self, const TaktChainNode *merge)
{
    gboolean is_simple = merge->workers == 1 && merge->rates.service > 0 && !merge->takes_tokens;
    g_autoptr(GPtrArray) competitors = g_ptr_array_new();
    for (guint k = 0; k < merge->n_inputs && merge->workers < TAKT_ENDLESS; k++) {
        const TaktLink *link = &self->pipeline->links[merge->inputs[k]];
        if (blocks(link) && (link->buffer == 0 || !is_simple))
            g_ptr_array_add(competitors, &self->nodes[link->from]);
    }
    for (guint k = 0; k < competitors->len && competitors->len > 1; k++)
        ((TaktChainNode *)competitors->pdata[k])->competes = TRUE;
}

static void mark_endless_at(TaktLayout *self, guint station, gboolean has_limit)
{
    const TaktChainNode *node = &self->nodes[station];
    gboolean is_delay = node->workers == TAKT_ENDLESS && !has_limit;
    self->queues[takt_own_queue(station, TAKT_AT_WORK)].is_endless = is_delay;
    self->queues[takt_own_queue(station, TAKT_AT_REPAIR)].is_endless = is_delay;
    self->queues[takt_own_queue(station, TAKT_AT_READY)].is_endless = is_delay || node->is_arrivals;
    for (guint k = 0; k < node->n_lines; k++)
        self->queues[node->lines[k]].is_endless =
            (is_delay || node->is_arrivals) && node->overtakes;
}

/* Where every station serves every item, the net's leads say what is limited. Elsewhere, it is
 * what a credit covers. */
static void mark_endless(TaktLayout *self)
{
    const TaktPipeline *pipeline = self->pipeline;
    g_autoptr(TaktNet) net = self->routes ? NULL : takt_net_new(pipeline);
    for (guint i = 0; i < pipeline->n_stations; i++)
        mark_endless_at(self, i, net && net->nodes[i].capacity < TAKT_UNBOUNDED);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        self->queues[self->queue_of[i]].is_endless =
            (link->buffer == TAKT_UNBOUNDED || self->nodes[link->to].workers == TAKT_ENDLESS) &&
            !(net && takt_net_lead(net, link->from, link->to) < TAKT_UNBOUNDED);
    }
    for (guint i = 0; i < pipeline->n_credits && self->routes; i++)
        for (guint queue = 0; queue < self->n_queues; queue++)
            self->queues[queue].is_endless &= !takt_factors(self, self->tokens_out, i)[queue];
}

static void find_extreme_times(TaktLayout *self)
{
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        const TaktRates *rates = &self->nodes[i].rates;
        if (rates->service > 0) {
            self->shortest = fmin(self->shortest, 1 / rates->service);
            self->longest = fmax(self->longest, 1 / rates->service);
        }
        if (rates->repair > 0)
            self->longest = fmax(self->longest, 1 / rates->repair);
    }
}

TaktLayout *takt_layout_new(const TaktPipeline *pipeline, GError **error)
{
    guint n_queues = takt_own_queue(pipeline->n_stations, 0) + 2 * pipeline->n_links;
    g_autoptr(TaktLayout) self = g_new(TaktLayout, 1);
    *self = (TaktLayout){
        .pipeline = pipeline,
        .routes = (takt_pipeline_features(pipeline) & TAKT_FEATURES_ROUTING) != 0,
        .has_copies = takt_markov_has_copies(pipeline),
        .shortest = INFINITY,
        .nodes = g_new0(TaktChainNode, pipeline->n_stations),
        .n_queues = n_queues,
        .queues = g_new0(TaktChainQueue, n_queues + TAKT_N_ENDS),
        .queue_of = g_new0(guint, pipeline->n_links + 1),
    };
    describe_queues(self);
    for (guint i = 0; i < pipeline->n_stations; i++)
        self->nodes[i] = make_node(self, i);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        if (pipeline->stations[i].inputs == TAKT_INPUTS_ANY) {
            pool_inputs(self, &self->nodes[i]);
            find_competitors(self, &self->nodes[i]);
        }
    }
    if (!takt_layout_count_tokens(self, error))
        return NULL;
    mark_endless(self);
    find_extreme_times(self);
    return g_steal_pointer(&self);
}

void takt_layout_free(TaktLayout *layout)
{
    for (guint i = 0; i < layout->pipeline->n_stations; i++)
        g_free(layout->nodes[i].lines);
    g_free(layout->nodes);
    g_free(layout->queues);
    g_free(layout->queue_of);
    g_free(layout->tokens_out);
    g_free(layout->passed);
    g_free(layout);
}

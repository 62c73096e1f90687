/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lays a pipeline out as nodes and arcs. */
#include "solvers/pipeline/simulation/moves.h"

#include <math.h>

static gint64 or_plenty(guint count)
{
    return count == TAKT_UNBOUNDED ? TAKT_PLENTY : count;
}

static void add_to(GPtrArray **array, gpointer member)
{
    if (!*array)
        *array = g_ptr_array_new();
    g_ptr_array_add(*array, member);
}

static void add_neighbour(const TaktSimulator *self, TaktSimNode *node, TaktSimNode *neighbour)
{
    if (self->setup->features & TAKT_FEATURE_RESOURCE)
        add_to(&node->neighbours, neighbour);
}

static void build_station(TaktSimulator *self, guint index, TaktSimArc **ends)
{
    const TaktStation *station = &self->pipeline->stations[index];
    guint64 key = takt_seed_key(self->measuring.run->seed, station->id);
    guint replication = self->measuring.replication;
    guint n_inputs = takt_graph_degree(self->pipeline->graph, index, TAKT_UPSTREAM);
    TaktSimNode *node = &self->nodes[index];
    *node = (TaktSimNode){
        .index = index,
        .station = station,
        .free = or_plenty(station->workers),
        .batch = station->batch,
        .limit = takt_simulation_limit(self->pipeline, self->setup->features, index),
        .timer = INFINITY,
        .class_stream = takt_seed_mix(takt_seed_key(key, "class"), replication),
        .inputs = ends,
        .outputs = ends + n_inputs,
        .input_rule = station->inputs,
        .output_rule = station->outputs,
        .overtakes = station->overtakes && station->workers > 1,
        .keeps_order = !station->overtakes && station->workers > 1,
        .computes = station->kind == TAKT_STATION_COMPUTATION,
        .joins = n_inputs > 1 && station->inputs != TAKT_INPUTS_ANY,
        .is_arrivals = station->kind == TAKT_STATION_ARRIVALS,
        .times = &self->times[index],
        .resource =
            station->resource == TAKT_NO_RESOURCE ? NULL : &self->resources[station->resource],
        .routing_stream = takt_seed_mix(takt_seed_key(key, "routing"), replication),
        .scrap_stream = takt_seed_mix(takt_seed_key(key, "scrap"), replication),
    };
    if (station->outputs == TAKT_OUTPUTS_CHANCE)
        node->next_chance = takt_stream_uniform(&node->routing_stream);
    takt_service_times_init(node->times, station, self->setup->overheads[index], key, replication);
    if (station->uptime || station->setup || station->calendar != TAKT_NO_CALENDAR)
        takt_interruptions_init(self, node, key);
    node->gauging = !self->measuring.parts                                    ? TAKT_GAUGING_NONE
                    : node->is_arrivals || node->joins || node->interruptions ? TAKT_GAUGING_SPECIAL
                                                                              : TAKT_GAUGING_PLAIN;
    if (n_inputs == 0) {
        node->group = &self->groups[self->setup->group_of[index]];
        node->group->n_sources++;
        node->group->items.record = sizeof(TaktSharedItem);
    }
}

static void connect_arc(TaktSimulator *self, TaktSimArc *arc)
{
    arc->from->outputs[arc->from->n_outputs++] = arc;
    arc->to->inputs[arc->to->n_inputs++] = arc;
    arc->link->last = arc;
    arc->link->to = arc->to;
    arc->queues = self->queues + (arc - self->arcs) * self->setup->n_levels;
    if (arc->produce.n_phases > 0 && !arc->from->owed)
        arc->from->owed = g_new(TaktSimArc *, takt_graph_degree(self->pipeline->graph,
                                                                arc->from->index, TAKT_DOWNSTREAM));
    add_neighbour(self, arc->from, arc->to);
    if (arc->places < TAKT_PLENTY)
        add_neighbour(self, arc->to, arc->from);
}

/* `arc` and `ends` are the first that are unused, and are moved on. */
static void build_link(TaktSimulator *self, guint index, TaktSimArc **arc, TaktSimArc ***ends)
{
    const TaktLink *link = &self->pipeline->links[index];
    guint n_places = takt_simulation_count_places(link);
    gboolean unbounded = link->buffer == TAKT_UNBOUNDED;
    TaktSimArc next = {
        .from = &self->nodes[link->from],
        .link = &self->links[index],
        .places = n_places && !unbounded ? 0 : or_plenty(link->buffer),
        .when_full = link->when_full,
        .model = link,
        .produce = link->produce,
    };
    for (guint i = 0; i <= n_places; i++) {
        next.to = &self->nodes[i < n_places ? self->n_nodes++ : link->to];
        if (i < n_places) {
            *next.to = (TaktSimNode){
                .index = self->n_nodes - 1,
                .rank = self->nodes[link->from].rank,
                .batch = 1,
                .limit = G_MAXUINT64,
                .timer = INFINITY,
                .free = unbounded ? TAKT_PLENTY : 1,
                .keeps_order = unbounded,
                .gauging = TAKT_GAUGING_NONE,
                .inputs = *ends,
                .outputs = *ends + 1,
                .place_time = link->overhead / n_places,
            };
            *ends += 2;
        }
        if (i == n_places)
            next.consume = link->consume;
        **arc = next;
        connect_arc(self, (*arc)++);
        next.from = next.to;
        next.when_full = TAKT_FULL_BLOCK;
        next.produce = (TaktRate){0};
    }
}

/* A token that an item holds comes back where the item turns away from the credit's far end. */
static void build_credit(TaktSimulator *self, guint index)
{
    const TaktCredit *model = &self->pipeline->credits[index];
    TaktSimCredit *credit = &self->credits[index];
    *credit = (TaktSimCredit){
        .tokens = model->tokens,
        .from = &self->nodes[model->from],
        .to = &self->nodes[model->to],
        .model = model,
        .rule = self->setup->credits[index],
    };
    add_to(&credit->to->takes, credit);
    add_to(&credit->from->returns, credit);
    add_neighbour(self, credit->from, credit->to);
    for (guint i = 0; credit->rule.leads_back && i < self->pipeline->n_stations; i++)
        if (i != model->from && credit->rule.leads_back[i] != TAKT_UNREACHED &&
            self->nodes[i].output_rule != TAKT_OUTPUTS_ALL)
            add_to(&self->nodes[i].returns, credit);
}

void takt_network_build(TaktSimulator *self)
{
    const TaktPipeline *pipeline = self->pipeline;
    gsize n_nodes = takt_simulation_count_nodes(pipeline);
    gsize n_arcs = pipeline->n_links + n_nodes - pipeline->n_stations;
    self->nodes = g_new(TaktSimNode, n_nodes);
    self->arcs = g_new(TaktSimArc, n_arcs);
    self->ends = g_new(TaktSimArc *, 2 * n_arcs + 1);
    self->queues = g_new0(TaktPartList, n_arcs * self->setup->n_levels);
    self->links = g_new0(TaktSimLink, pipeline->n_links);
    self->credits = g_new(TaktSimCredit, pipeline->n_credits);
    self->resources = g_new(TaktSimResource, pipeline->n_resources);
    self->groups = g_new0(TaktSourceGroup, pipeline->n_stations);
    self->times = g_new(TaktServiceTimes, pipeline->n_stations);

    TaktSimArc *arc = self->arcs, **ends = self->ends;
    for (; self->n_nodes < pipeline->n_stations; self->n_nodes++) {
        build_station(self, self->n_nodes, ends);
        ends += takt_graph_degree(pipeline->graph, self->n_nodes, TAKT_UPSTREAM) +
                takt_graph_degree(pipeline->graph, self->n_nodes, TAKT_DOWNSTREAM);
    }
    for (guint i = 0; i < pipeline->n_stations; i++)
        self->nodes[pipeline->order[i]].rank = i;
    for (guint i = 0; i < pipeline->n_links; i++)
        build_link(self, i, &arc, &ends);
    for (guint i = 0; i < pipeline->n_credits; i++)
        build_credit(self, i);
    for (guint i = 0; i < pipeline->n_resources; i++)
        self->resources[i] = (TaktSimResource){
            .servers = pipeline->resources[i].servers,
            .requests.record = sizeof(TaktRequest),
            .shares = pipeline->resources[i].processor_sharing,
            .sharing.servers = pipeline->resources[i].servers,
        };
}

void takt_network_clear(TaktSimulator *self)
{
    for (guint i = 0; i < self->n_nodes; i++) {
        takt_interruptions_clear(&self->nodes[i]);
        g_free(self->nodes[i].owed);
        g_clear_pointer(&self->nodes[i].takes, g_ptr_array_unref);
        g_clear_pointer(&self->nodes[i].returns, g_ptr_array_unref);
        g_clear_pointer(&self->nodes[i].neighbours, g_ptr_array_unref);
    }
    for (guint i = 0; i < self->pipeline->n_stations; i++) {
        takt_ring_clear(&self->groups[i].items);
        takt_service_times_clear(&self->times[i]);
    }
    for (guint i = 0; i < self->pipeline->n_resources; i++) {
        takt_ring_clear(&self->resources[i].requests);
        takt_sharing_clear(&self->resources[i].sharing);
    }
    g_free(self->nodes);
    g_free(self->arcs);
    g_free(self->ends);
    g_free(self->queues);
    g_free(self->links);
    g_free(self->credits);
    g_free(self->resources);
    g_free(self->groups);
    g_free(self->times);
}

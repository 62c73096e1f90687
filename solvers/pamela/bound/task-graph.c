/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pamela/bound/task-graph.h"

#include "solvers/numerics/events/queue.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_EDGES 4000000

typedef struct {
    guint needs; /* this many of the edges into it */
    guint edges; /* the latest edge from it, plus 1 */
} Node;

typedef struct {
    double lengths[3];
    guint to;
    guint next; /* from the same node, plus 1 */
} Edge;

typedef struct {
    guint node;      /* 0 until it has one */
    guint waited_at; /* the offset of its first wait, plus 1 */
} Condition;

struct TaktTaskGraph {
    TaktEvaluator *evaluator;
    TaktInstances names;
    GArray *conditions;
    GArray *nodes;
    GArray *edges;
};

TaktTaskGraph *takt_task_graph_new(TaktEvaluator *evaluator)
{
    TaktTaskGraph *self = g_new(TaktTaskGraph, 1);
    *self = (TaktTaskGraph){
        .evaluator = evaluator,
        .conditions = g_array_new(FALSE, TRUE, sizeof(Condition)),
        .nodes = g_array_new(FALSE, TRUE, sizeof(Node)),
        .edges = g_array_new(FALSE, FALSE, sizeof(Edge)),
    };
    takt_instances_init(&self->names, evaluator->program->conditions);
    g_array_append_vals(self->nodes, &(Node){1}, 1);
    return self;
}

void takt_task_graph_free(TaktTaskGraph *self)
{
    takt_instances_clear(&self->names);
    g_array_unref(self->conditions);
    g_array_unref(self->nodes);
    g_array_unref(self->edges);
    g_free(self);
}

guint takt_task_graph_add_join(TaktTaskGraph *self)
{
    return g_array_set_size(self->nodes, self->nodes->len + 1)->len - 1;
}

void takt_task_graph_link(TaktTaskGraph *self, TaktPlace from, guint node, guint offset)
{
    if (self->edges->len == MAX_EDGES)
        takt_evaluator_fail(self->evaluator, offset, TAKT_ERROR_LIMIT,
                            _("the task graph has more than %d edges, which is the limit"),
                            MAX_EDGES);
    Node *source = &g_array_index(self->nodes, Node, from.node);
    Edge edge = {
        .lengths = {from.after.phi, from.after.bound, from.after.barred},
        .to = node,
        .next = source->edges,
    };
    source->edges = g_array_append_val(self->edges, edge)->len;
    g_array_index(self->nodes, Node, node).needs++;
}

static Condition *find_condition(TaktTaskGraph *self, const TaktReference *reference, double *frame)
{
    guint number = takt_instances_find(&self->names, self->evaluator, reference, frame);
    g_array_set_size(self->conditions, self->names.list->len);
    Condition *condition = &g_array_index(self->conditions, Condition, number);
    if (!condition->node)
        condition->node = takt_task_graph_add_join(self);
    return condition;
}

void takt_task_graph_signal(TaktTaskGraph *self, TaktPlace at, const TaktReference *condition,
                            double *frame)
{
    guint node = find_condition(self, condition, frame)->node;
    takt_task_graph_link(self, at, node, condition->offset);
    g_array_index(self->nodes, Node, node).needs = 1;
}

void takt_task_graph_wait(TaktTaskGraph *self, TaktPlace *at, const TaktReference *condition,
                          double *frame)
{
    Condition *found = find_condition(self, condition, frame);
    guint node = takt_task_graph_add_join(self);
    if (!found->waited_at)
        found->waited_at = condition->offset + 1;
    takt_task_graph_link(self, *at, node, condition->offset);
    takt_task_graph_link(self, (TaktPlace){found->node}, node, condition->offset);
    *at = (TaktPlace){node};
}

/* Follows the edges in order of time. NAN where a node is never reached; free with g_free. */
static double *reach_nodes(const TaktTaskGraph *self, guint measure)
{
    double *times = g_new(double, self->nodes->len);
    g_autofree guint *arrivals = g_new0(guint, self->nodes->len);
    g_auto(TaktEventQueue) queue = {0};
    for (guint i = 0; i < self->nodes->len; i++)
        times[i] = NAN;
    takt_event_queue_push(&queue, (TaktEvent){0});
    while (queue.length > 0 && !g_cancellable_is_cancelled(self->evaluator->cancellable)) {
        TaktEvent event = takt_event_queue_pop(&queue);
        const Node *node = &g_array_index(self->nodes, Node, event.subject);
        if (++arrivals[event.subject] != node->needs)
            continue;
        times[event.subject] = event.time;
        for (guint next = node->edges; next;) {
            const Edge *edge = &g_array_index(self->edges, Edge, next - 1);
            takt_event_queue_push(&queue, (TaktEvent){.time = event.time + edge->lengths[measure],
                                                      .rank = 0,
                                                      .subject = edge->to});
            next = edge->next;
        }
    }
    return times;
}

static void report_deadlock(TaktTaskGraph *self, const double *times)
{
    for (guint i = 0; i < self->conditions->len && !self->evaluator->error; i++) {
        const Condition *condition = &g_array_index(self->conditions, Condition, i);
        if (!condition->waited_at || !isnan(times[condition->node]))
            continue;
        g_autofree char *name = takt_instances_name(&self->names, i);
        takt_evaluator_fail(self->evaluator, condition->waited_at - 1, TAKT_ERROR_INVALID,
                            _("deadlock: this waits for the signal “%s”, which never comes"), name);
    }
}

TaktLengths takt_task_graph_solve(TaktTaskGraph *self, TaktPlace end)
{
    double reached[3] = {0};
    for (guint measure = 0; measure < G_N_ELEMENTS(reached) && !self->evaluator->error; measure++) {
        g_autofree double *times = reach_nodes(self, measure);
        reached[measure] = times[end.node];
        if (isnan(reached[measure]) && !g_cancellable_set_error_if_cancelled(
                                           self->evaluator->cancellable, &self->evaluator->error))
            report_deadlock(self, times);
    }
    return takt_lengths_add(
        (TaktLengths){.phi = reached[0], .bound = reached[1], .barred = reached[2]}, end.after, 1);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Howard's policy iteration (Cochet-Terrasson, Cohen, Gaubert, McGettrick and Quadrat, "Numerical
 * Computation of Spectral Elements in Max-Plus Algebra").
 *
 * Each stage follows one of its waits. The choices form cycles with trees leading into them; a
 * stage takes its cycle's ratio, and a potential that says how much its way there gains over that
 * ratio. Stages switch to waits of greater ratio or potential until none can. */
#include "solvers/pipeline/common/cycle-ratio.h"

#include <math.h>

#define TOLERANCE 1e-13

typedef struct {
    guint to;
    double time;
    double lag;
} Arc;

typedef struct {
    guint first_arc;
    guint choice; /* an arc */
    guint mark;   /* 0, or the walk that reached it in this round, from 1 */
    double ratio;
    double potential;
} Node;

typedef struct {
    guint n_nodes;
    Node *nodes; /* one more, to end the last one's arcs */
    Arc *arcs;
    guint *path;
} Graph;

/* Arcs stay within components. Each node also gets an idle loop, so that it always has a choice. */
static void build(Graph *graph, const TaktStages *stages, const double *means,
                  const guint *components)
{
    guint n_arcs = 0;
    for (guint i = 0; i < stages->n_stages; i++) {
        const TaktStage *stage = &stages->stages[i];
        double time = takt_stage_mean(stage, means);
        Node *node = &graph->nodes[i];
        node->first_arc = node->choice = n_arcs;
        graph->arcs[n_arcs++] = (Arc){.to = i, .time = 0, .lag = 1};
        for (guint w = 0; w < stage->n_start_waits + stage->n_leave_waits; w++) {
            const TaktWait *wait = &stages->waits[stage->first_wait + w];
            if (components[wait->stage] == components[i])
                graph->arcs[n_arcs++] = (Arc){
                    .to = wait->stage,
                    .time = w < stage->n_start_waits ? time : 0,
                    .lag = wait->lag,
                };
        }
    }
    graph->nodes[stages->n_stages].first_arc = n_arcs;
}

static double potential_by(const Graph *graph, const Arc *arc)
{
    const Node *next = &graph->nodes[arc->to];
    return arc->time - next->ratio * arc->lag + next->potential;
}

/* Gives `start`, which lies on a cycle, the cycle's ratio. Its potential stays as it was. */
static void measure_cycle(Graph *graph, guint start)
{
    double time = 0, lag = 0;
    guint at = start;
    do {
        const Arc *arc = &graph->arcs[graph->nodes[at].choice];
        time += arc->time;
        lag += arc->lag;
        at = arc->to;
    } while (at != start);
    graph->nodes[start].ratio = time / lag;
}

static void evaluate(Graph *graph)
{
    Node *nodes = graph->nodes;
    for (guint i = 0; i < graph->n_nodes; i++)
        nodes[i].mark = 0;
    for (guint i = 0; i < graph->n_nodes; i++) {
        guint length = 0, at = i;
        for (; nodes[at].mark == 0; at = graph->arcs[nodes[at].choice].to) {
            nodes[at].mark = i + 1;
            graph->path[length++] = at;
        }
        if (nodes[at].mark == i + 1)
            measure_cycle(graph, at);
        while (length-- > 0) {
            Node *node = &nodes[graph->path[length]];
            if (graph->path[length] != at) {
                node->ratio = nodes[graph->arcs[node->choice].to].ratio;
                node->potential = potential_by(graph, &graph->arcs[node->choice]);
            }
        }
    }
}

/* A better choice takes effect at once, so that one sweep carries it along a whole chain. */
static gboolean improve(Graph *graph, guint index)
{
    Node *node = &graph->nodes[index];
    gboolean improved = FALSE;
    for (guint a = node->first_arc; a < node[1].first_arc; a++) {
        const Arc *arc = &graph->arcs[a];
        double ratio = graph->nodes[arc->to].ratio, potential = potential_by(graph, arc);
        double slack =
            TOLERANCE * (fabs(potential) + fabs(node->potential) + ratio * graph->n_nodes);
        gboolean greater_ratio = ratio > node->ratio * (1 + TOLERANCE);
        if (greater_ratio ||
            (ratio >= node->ratio * (1 - TOLERANCE) && potential > node->potential + slack)) {
            *node = (Node){
                .first_arc = node->first_arc,
                .choice = a,
                .mark = 0,
                .ratio = MAX(ratio, node->ratio),
                .potential = potential,
            };
            improved = TRUE;
        }
    }
    return improved;
}

double *takt_cycle_ratios(const TaktStages *stages, const double *means, const guint *components)
{
    g_return_val_if_fail(stages != NULL, NULL);

    guint count = stages->n_stages;
    g_autofree Node *nodes = g_new0(Node, count + 1);
    g_autofree Arc *arcs = g_new0(Arc, count + stages->n_waits);
    g_autofree guint *path = g_new0(guint, count);
    Graph graph = {.n_nodes = count, .nodes = nodes, .arcs = arcs, .path = path};
    build(&graph, stages, means, components);

    /* Start from each station's own loop, which is the answer for most pipelines. */
    for (guint i = 0; i < count; i++)
        for (guint a = nodes[i].first_arc; a < nodes[i + 1].first_arc; a++)
            if (arcs[a].to == i && arcs[a].time > 0)
                nodes[i].choice = a;

    /* It takes a handful of rounds. Every round's ratios are those of true cycles, so stopping on
     * the count, which only rounding could bring about, would still give a bound. */
    gboolean improved = TRUE;
    for (guint round = 0; improved && round < 100 + count; round++) {
        evaluate(&graph);
        improved = FALSE;
        for (guint i = 0; i < 2 * count; i++)
            improved |= improve(&graph, i < count ? i : 2 * count - 1 - i);
    }
    double *ratios = g_new(double, count);
    for (guint i = 0; i < count; i++)
        ratios[i] = nodes[i].ratio;
    return ratios;
}

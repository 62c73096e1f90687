/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/loops.h"

#include <glib/gi18n.h>

/* Which stations can never start, or NULL if all can. */
static gboolean *find_unfed(const TaktPipeline *pipeline)
{
    const TaktGraph *graph = pipeline->graph;
    g_autofree guint *needs = g_new(guint, graph->n_stations); /* links, before it can start */
    g_autofree guint *fed = g_new(guint, graph->n_stations);
    guint n_fed = 0;
    for (guint i = 0; i < graph->n_stations; i++) {
        needs[i] = pipeline->stations[i].inputs == TAKT_INPUTS_ANY
                       ? 1
                       : takt_graph_degree(graph, i, TAKT_UPSTREAM);
        if (needs[i] == 0)
            fed[n_fed++] = i;
    }
    for (guint done = 0; done < n_fed; done++) {
        for (guint k = 0; k < takt_graph_degree(graph, fed[done], TAKT_DOWNSTREAM); k++) {
            guint next = graph->to[takt_graph_link(graph, fed[done], TAKT_DOWNSTREAM, k)];
            if (needs[next] > 0 && --needs[next] == 0)
                fed[n_fed++] = next;
        }
    }
    if (n_fed == graph->n_stations)
        return NULL;
    gboolean *unfed = g_new(gboolean, graph->n_stations);
    for (guint i = 0; i < graph->n_stations; i++)
        unfed[i] = needs[i] > 0;
    return unfed;
}

/* What is known of an item of one class at one station. */
typedef struct {
    gboolean occurs;
    gboolean can_leave;
} State;

static State *state_at(const TaktPipeline *pipeline, State *states, guint station, guint item_class)
{
    return &states[(gsize)station * MAX(pipeline->n_classes, 1) + item_class];
}

/* Passes on that the state occurs, and finds whether it can leave. Returns whether that is news. */
static gboolean update_state(const TaktPipeline *pipeline, State *states, guint index,
                             guint item_class)
{
    const TaktStation *station = &pipeline->stations[index];
    TaktStationRule own = takt_station_rule(station, item_class);
    State *state = state_at(pipeline, states, index, item_class);
    gboolean changed = FALSE, any = FALSE, all = TRUE;
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, index, TAKT_DOWNSTREAM); k++) {
        const TaktLink *link =
            &pipeline->links[takt_graph_link(pipeline->graph, index, TAKT_DOWNSTREAM, k)];
        TaktLinkRule rule = takt_link_rule(link, item_class);
        State *next = state_at(pipeline, states, link->to,
                               rule.becomes == TAKT_NO_CLASS ? item_class : rule.becomes);
        if (rule.chance == 0)
            continue;
        changed |= state->occurs && !next->occurs;
        next->occurs |= state->occurs;
        any |= next->can_leave;
        all &= next->can_leave;
    }
    gboolean can_leave =
        own.scrap > 0 || own.exit_chance > 0 || (station->outputs == TAKT_OUTPUTS_ALL ? all : any);
    changed |= can_leave && !state->can_leave;
    state->can_leave = can_leave;
    return changed;
}

/* At which stations some item can never get out, or NULL. Sweeps go both ways until nothing
 * changes. */
static gboolean *find_trapped(const TaktPipeline *pipeline)
{
    guint n_stations = pipeline->n_stations, n_classes = MAX(pipeline->n_classes, 1);
    g_autofree State *states = g_new0(State, (gsize)n_stations * n_classes);
    for (guint i = 0; i < n_stations; i++)
        for (guint c = 0;
             c < n_classes && takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) == 0; c++)
            state_at(pipeline, states, i, c)->occurs =
                takt_source_share(pipeline, &pipeline->stations[i], c) > 0;
    for (gboolean changed = TRUE; changed;) {
        changed = FALSE;
        for (guint step = 0; step < 2 * n_stations; step++)
            for (guint c = 0; c < n_classes; c++)
                changed |= update_state(
                    pipeline, states,
                    pipeline->order[step < n_stations ? step : 2 * n_stations - 1 - step], c);
    }
    g_autofree gboolean *trapped = g_new0(gboolean, n_stations);
    gboolean any = FALSE;
    for (guint i = 0; i < n_stations; i++)
        for (guint c = 0; c < n_classes; c++)
            any |= trapped[i] |= state_at(pipeline, states, i, c)->occurs &&
                                 !state_at(pipeline, states, i, c)->can_leave;
    return any ? g_steal_pointer(&trapped) : NULL;
}

static char *describe(TaktModelReader *reader, const TaktGraph *graph, guint link)
{
    return takt_graph_describe_cycle(graph, reader->document, graph->from[link], graph->to[link]);
}

static gboolean check_way_in(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    const TaktGraph *graph = pipeline->graph;
    g_autofree gboolean *stuck = find_unfed(pipeline);
    if (!stuck)
        return TRUE;

    guint link = takt_graph_link_on_cycle(graph, stuck, TAKT_UPSTREAM);
    g_autofree char *cycle = describe(reader, graph, link);
    g_autofree guint *after = takt_graph_reach(graph, graph->to[link], TAKT_DOWNSTREAM);
    takt_model_reader_enter(reader, TAKT_ELEMENT_LINK, link);
    for (guint i = 0; i < graph->n_links; i++) {
        if (stuck[graph->from[i]] || !stuck[graph->to[i]] || after[graph->to[i]] == TAKT_UNREACHED)
            continue;
        takt_model_reader_complain(
            reader, NULL,
            _("this link makes a cycle (%s), in which “%s” waits for all its links and so never "
              "starts; for rework set its inputs to “any”, and for feedback use a credit"),
            cycle, pipeline->stations[graph->to[i]].id);
        return FALSE;
    }
    takt_model_reader_complain(
        reader, NULL,
        _("this link makes a cycle (%s) that no item can enter; for rework put a source before it, "
          "and for feedback or a closed network use a credit"),
        cycle);
    return FALSE;
}

static void check_way_out(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    const TaktGraph *graph = pipeline->graph;
    g_autofree gboolean *stuck = find_trapped(pipeline);
    if (!stuck)
        return;

    guint link = takt_graph_link_on_cycle(graph, stuck, TAKT_DOWNSTREAM);
    g_autofree char *cycle = describe(reader, graph, link);
    takt_model_reader_enter(reader, TAKT_ELEMENT_LINK, link);
    takt_model_reader_complain(reader, NULL,
                               _("no item can leave the loop (%s); set the outputs of “%s” to "
                                 "“chance”, and give this link "
                                 "a chance below 1"),
                               cycle, pipeline->stations[graph->from[link]].id);
}

void takt_loops_check(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    g_return_if_fail(reader != NULL && pipeline != NULL);

    if (check_way_in(reader, pipeline))
        check_way_out(reader, pipeline);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/loops.h"

#include <glib/gi18n.h>

/* `needs` has, for each station, how many of its links against `direction` must lead to free
 * stations before it is free itself. Returns which stay stuck, or NULL if none does. */
static gboolean *find_stuck(const TaktPipeline *pipeline, guint *needs, TaktDirection direction)
{
    const TaktGraph *graph = pipeline->graph;
    const guint *far_end = direction == TAKT_DOWNSTREAM ? graph->to : graph->from;
    g_autofree guint *freed = g_new(guint, graph->n_stations);
    guint n_freed = 0;
    for (guint i = 0; i < graph->n_stations; i++)
        if (needs[i] == 0)
            freed[n_freed++] = i;
    for (guint done = 0; done < n_freed; done++) {
        for (guint k = 0; k < takt_graph_degree(graph, freed[done], direction); k++) {
            guint link = takt_graph_link(graph, freed[done], direction, k);
            gboolean is_taken = direction == TAKT_DOWNSTREAM || pipeline->links[link].chance > 0;
            if (is_taken && needs[far_end[link]] > 0 && --needs[far_end[link]] == 0)
                freed[n_freed++] = far_end[link];
        }
    }
    if (n_freed == graph->n_stations)
        return NULL;
    gboolean *stuck = g_new(gboolean, graph->n_stations);
    for (guint i = 0; i < graph->n_stations; i++)
        stuck[i] = needs[i] > 0;
    return stuck;
}

static char *describe(TaktModelReader *reader, const TaktGraph *graph, guint link)
{
    return takt_graph_describe_cycle(graph, reader->document, graph->from[link], graph->to[link]);
}

static gboolean check_way_in(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    const TaktGraph *graph = pipeline->graph;
    g_autofree guint *needs = g_new(guint, graph->n_stations);
    for (guint i = 0; i < graph->n_stations; i++)
        needs[i] = pipeline->stations[i].inputs == TAKT_INPUTS_ANY
                       ? 1
                       : takt_graph_degree(graph, i, TAKT_UPSTREAM);
    g_autofree gboolean *stuck = find_stuck(pipeline, needs, TAKT_DOWNSTREAM);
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
    g_autofree guint *needs = g_new0(guint, graph->n_stations);
    for (guint i = 0; i < graph->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (station->scrap == 0 && station->exit_chance == 0)
            needs[i] = station->outputs == TAKT_OUTPUTS_ALL
                           ? takt_graph_degree(graph, i, TAKT_DOWNSTREAM)
                           : 1;
    }
    g_autofree gboolean *stuck = find_stuck(pipeline, needs, TAKT_UPSTREAM);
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

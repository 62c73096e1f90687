/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/routing-read.h"

#include "model/base/number.h"
#include "model/evaluated/loops.h"

#include <glib/gi18n.h>
#include <math.h>

/* Chances that come this near to 1 in sum are meant to be 1. */
#define CHANCE_ROUNDING 1e-9

static void read_station(TaktModelReader *reader, TaktPipeline *pipeline, guint index)
{
    TaktStation *station = &pipeline->stations[index];
    takt_model_reader_enter(reader, TAKT_ELEMENT_STATION, index);
    station->states_order = takt_model_reader_is_stated(reader, "order");
    station->overtakes =
        takt_model_reader_choice(reader, "order", station->workers == TAKT_UNBOUNDED);
    station->inputs = takt_model_reader_choice(reader, "inputs", TAKT_INPUTS_ALL);
    station->outputs = takt_model_reader_choice(reader, "outputs", TAKT_OUTPUTS_ALL);
    station->scrap = takt_model_reader_number(reader, "scrap", 0);

    guint n_outputs = takt_graph_degree(pipeline->graph, index, TAKT_DOWNSTREAM);
    station->exit_chance = n_outputs == 0;
    guint n_inputs = takt_graph_degree(pipeline->graph, index, TAKT_UPSTREAM);
    gboolean gathers_pieces =
        n_inputs == 1 && station->inputs == TAKT_INPUTS_COPIES &&
        pipeline->links[takt_graph_link(pipeline->graph, index, TAKT_UPSTREAM, 0)]
                .consume.n_phases > 0;
    if (n_inputs < 2 && !gathers_pieces)
        station->inputs = TAKT_INPUTS_ALL;
    if (n_outputs < (station->outputs == TAKT_OUTPUTS_CHANCE ? 1 : 2))
        station->outputs = TAKT_OUTPUTS_ALL;
}

/* The rules are shared, and so const, only once the pipeline has been read. */
static double *chance_of(TaktLink *link, guint item_class)
{
    return item_class == TAKT_NO_CLASS ? &link->chance
                                       : &((TaktLinkRule *)link->for_class)[item_class].chance;
}

/* Leaves the chance NAN where the link is to share what the others leave. */
static void read_link(TaktModelReader *reader, TaktPipeline *pipeline, guint index)
{
    TaktLink *link = &pipeline->links[index];
    const TaktStation *from = &pipeline->stations[link->from];
    takt_model_reader_enter(reader, TAKT_ELEMENT_LINK, index);
    link->chance = takt_model_reader_number(reader, "chance", NAN);
    link->when_full = takt_model_reader_choice(reader, "when-full", TAKT_FULL_BLOCK);
    if (link->when_full == TAKT_FULL_DROP_OLDEST && takt_link_drops(link) &&
        takt_link_transit(link) > 0)
        takt_model_reader_complain(
            reader, "when-full",
            _("the oldest item cannot be dropped from places that are stages of their own; put the "
              "overhead in the station, or drop the newcomer"));
    if (link->when_full != TAKT_FULL_BLOCK && link->buffer == TAKT_UNBOUNDED)
        takt_model_reader_warn(reader,
                               _("The link from “%s” to “%s” is unbounded, so it is never full and "
                                 "drops nothing. Give "
                                 "it a number of places."),
                               from->id, pipeline->stations[link->to].id);
    gboolean has_chance = !isnan(link->chance);
    for (guint i = 0; link->for_class && i < pipeline->n_classes; i++) {
        double *chance = chance_of(link, i);
        has_chance |= !isnan(*chance);
        if (from->outputs != TAKT_OUTPUTS_CHANCE)
            *chance = 1;
        else if (isnan(*chance))
            *chance = link->chance;
    }
    if (from->outputs == TAKT_OUTPUTS_CHANCE)
        return;

    takt_model_reader_enter(reader, TAKT_ELEMENT_STATION, link->from);
    if (has_chance && !takt_model_reader_is_stated(reader, "outputs"))
        takt_model_reader_warn(
            reader,
            _("The chances on the links from “%s” have no effect, since it sends every item to all "
              "of them. Set its outputs to “chance”."),
            from->id);
    link->chance = 1;
}

/* Returns the chance of leaving the pipeline. */
static double settle_chances(TaktModelReader *reader, TaktPipeline *pipeline, guint index,
                             guint item_class)
{
    const TaktGraph *graph = pipeline->graph;
    guint n_outputs = takt_graph_degree(graph, index, TAKT_DOWNSTREAM), n_sharing = 0;
    double sum = 0;
    for (guint k = 0; k < n_outputs; k++) {
        double chance = *chance_of(
            &pipeline->links[takt_graph_link(graph, index, TAKT_DOWNSTREAM, k)], item_class);
        n_sharing += isnan(chance) != 0;
        sum += isnan(chance) ? 0 : chance;
    }
    takt_model_reader_enter(reader, TAKT_ELEMENT_STATION, index);
    if (sum > 1 + CHANCE_ROUNDING && item_class == TAKT_NO_CLASS)
        takt_model_reader_complain(
            reader, "outputs",
            _("the chances of its links add up to %s; lower them so that they come to 1 at most"),
            takt_number_rounded(sum, 10).text);
    else if (sum > 1 + CHANCE_ROUNDING)
        takt_model_reader_complain(reader, "outputs",
                                   _("for class “%s” the chances of its links add up to %s; lower "
                                     "them so that they come to 1 at most"),
                                   pipeline->classes[item_class].id,
                                   takt_number_rounded(sum, 10).text);

    double rest = sum < 1 - CHANCE_ROUNDING ? 1 - sum : 0;
    for (guint k = 0; k < n_outputs; k++) {
        double *chance = chance_of(
            &pipeline->links[takt_graph_link(graph, index, TAKT_DOWNSTREAM, k)], item_class);
        if (isnan(*chance))
            *chance = rest / n_sharing;
    }
    return n_sharing ? 0 : rest;
}

static void settle_station(TaktModelReader *reader, TaktPipeline *pipeline, guint index)
{
    TaktStation *station = &pipeline->stations[index];
    TaktStationRule *rules = (TaktStationRule *)station->for_class;
    gboolean by_chance = station->outputs == TAKT_OUTPUTS_CHANCE;
    gboolean by_class =
        by_chance &&
        pipeline->links[takt_graph_link(pipeline->graph, index, TAKT_DOWNSTREAM, 0)].for_class;
    if (by_chance)
        station->exit_chance = settle_chances(reader, pipeline, index, TAKT_NO_CLASS);
    for (guint i = 0; rules && i < pipeline->n_classes; i++) {
        rules[i].exit_chance =
            by_class ? settle_chances(reader, pipeline, index, i) : station->exit_chance;
        if (isnan(rules[i].scrap))
            rules[i].scrap = station->scrap;
    }
}

/* Whether a credit counts each class that the source makes. */
static gboolean is_limited(const TaktPipeline *pipeline, guint source)
{
    for (guint item_class = 0; item_class < MAX(pipeline->n_classes, 1); item_class++) {
        gboolean counted =
            takt_source_share(pipeline, &pipeline->stations[source], item_class) == 0;
        for (guint i = 0; i < pipeline->n_credits && !counted; i++) {
            const TaktCredit *credit = &pipeline->credits[i];
            counted = credit->to == source &&
                      (credit->item_class == TAKT_NO_CLASS || credit->item_class == item_class);
        }
        if (!counted)
            return FALSE;
    }
    return TRUE;
}

static void check_unbounded_sources(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if (station->workers != TAKT_UNBOUNDED ||
            takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) > 0)
            continue;
        takt_model_reader_enter(reader, TAKT_ELEMENT_STATION, i);
        if (station->kind == TAKT_STATION_ARRIVALS)
            takt_model_reader_complain(
                reader, "workers",
                _("unbounded arrivals would bring all items at once; give it one worker"));
        else if (!is_limited(pipeline, i))
            takt_model_reader_complain(
                reader, "workers",
                _("a source with unbounded workers would start all items at once; feed it from "
                  "arrivals, give it a number of workers, or limit it with a credit"));
    }
}

/* The station at which the plain chain that ends in `link` begins. */
static guint chain_start(const TaktGraph *graph, guint link)
{
    guint station = graph->from[link];
    while (takt_graph_degree(graph, station, TAKT_DOWNSTREAM) == 1 &&
           takt_graph_degree(graph, station, TAKT_UPSTREAM) == 1 && !graph->is_back[link]) {
        link = takt_graph_link(graph, station, TAKT_UPSTREAM, 0);
        station = graph->from[link];
    }
    return station;
}

/* The ways of a split nearly always meet in a merge, but a station joins unless it is told to. */
static void warn_of_joined_splits(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    const TaktGraph *graph = pipeline->graph;
    g_autofree guint *last_join = g_new0(guint, pipeline->n_stations); /* by split; from 1 */
    for (guint i = 0; i < pipeline->n_stations; i++) {
        takt_model_reader_enter(reader, TAKT_ELEMENT_STATION, i);
        if (takt_graph_degree(graph, i, TAKT_UPSTREAM) < 2 ||
            takt_model_reader_is_stated(reader, "inputs"))
            continue;
        for (guint k = 0; k < takt_graph_degree(graph, i, TAKT_UPSTREAM); k++) {
            guint split = chain_start(graph, takt_graph_link(graph, i, TAKT_UPSTREAM, k));
            if (last_join[split] == i + 1 && pipeline->stations[split].outputs != TAKT_OUTPUTS_ALL)
                takt_model_reader_warn(
                    reader,
                    _("“%s” waits for an item from each link and makes one of them, although “%s” "
                      "sends "
                      "each item only one way. To pass every item on, set its inputs to “any”."),
                    pipeline->stations[i].id, pipeline->stations[split].id);
            last_join[split] = i + 1;
        }
    }
}

void takt_routing_read(TaktModelReader *reader, TaktPipeline *pipeline)
{
    g_return_if_fail(reader != NULL && pipeline != NULL);

    for (guint i = 0; i < pipeline->n_stations; i++)
        read_station(reader, pipeline, i);
    for (guint i = 0; i < pipeline->n_links; i++)
        read_link(reader, pipeline, i);
    for (guint i = 0; i < pipeline->n_stations; i++)
        settle_station(reader, pipeline, i);
    check_unbounded_sources(reader, pipeline);
    warn_of_joined_splits(reader, pipeline);
    if (pipeline->graph->n_back_links > 0 && reader->problems->len == 0)
        takt_loops_check(reader, pipeline);
}

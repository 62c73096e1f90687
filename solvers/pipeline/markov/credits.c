/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A state does not count tokens, since it follows from the queues how many are taken. */
#include "solvers/pipeline/markov/layout.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

/* An arrival takes its tokens only as it leaves. */
static void add_held(const TaktLayout *self, gint8 *factors, guint station, int by)
{
    for (guint i = 0; i < self->n_queues && !self->nodes[station].is_arrivals; i++)
        if (self->queues[i].is_own && self->queues[i].station == station)
            factors[i] = (gint8)(factors[i] + by);
}

/* What has left a link's first station and not its second is in the link, or held by the second. */
static void count_passed(TaktLayout *self)
{
    const TaktPipeline *pipeline = self->pipeline;
    gboolean known[TAKT_MARKOV_MAX_STATIONS] = {TRUE};
    self->passed = g_new0(gint8, (gsize)pipeline->n_stations * self->n_queues);
    for (guint step = 0; step < pipeline->n_stations * pipeline->n_links; step++) {
        guint index = step % pipeline->n_links;
        const TaktLink *link = &pipeline->links[index];
        if (known[link->from] == known[link->to])
            continue;
        int by = known[link->to] ? 1 : -1;
        gint8 *factors = takt_factors(self, self->passed, by > 0 ? link->from : link->to);
        memcpy(factors, takt_factors(self, self->passed, by > 0 ? link->to : link->from),
               self->n_queues);
        factors[self->queue_of[index]] = (gint8)by;
        add_held(self, factors, link->to, by);
        known[link->from] = known[link->to] = TRUE;
    }
}

/* The starts at one end, less the departures from the other. */
static void count_by_departures(const TaktLayout *self, const TaktCredit *credit, gint8 *factors)
{
    for (guint i = 0; i < self->n_queues; i++)
        factors[i] = (gint8)(takt_factors(self, self->passed, credit->to)[i] -
                             takt_factors(self, self->passed, credit->from)[i]);
    add_held(self, factors, credit->to, 1);
}

/* Every item that has started at one end and can still reach the other has a token. */
static gboolean count_by_holders(const TaktLayout *self, const TaktCredit *credit, gint8 *factors,
                                 GError **error)
{
    const TaktPipeline *pipeline = self->pipeline;
    const char *from = pipeline->stations[credit->from].id, *to = pipeline->stations[credit->to].id;
    g_autofree guint *after = takt_graph_reach(pipeline->graph, credit->to, TAKT_DOWNSTREAM);
    g_autofree guint *before = takt_graph_reach(pipeline->graph, credit->from, TAKT_UPSTREAM);
    if (after[credit->from] == TAKT_UNREACHED)
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("a Markov chain cannot count the tokens of the credit from “%s” to “%s”, "
              "since no item goes from the second to the first; use the method "
              "“simulation”"),
            from, to);
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (after[i] != TAKT_UNREACHED && before[i] != TAKT_UNREACHED)
            add_held(self, factors, i, 1);
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (after[link->to] == TAKT_UNREACHED || before[link->to] == TAKT_UNREACHED)
            continue;
        if (after[link->from] != TAKT_UNREACHED)
            factors[self->queue_of[i]] = 1;
        else if (link->to != credit->to)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("a Markov chain cannot tell which items at “%s” have a token of the "
                               "credit from “%s” to “%s”; use the method “simulation”"),
                             pipeline->stations[link->to].id, from, to);
    }
    return TRUE;
}

/* Tokens would go to such arrivals by where they are bound, and not by how long they have waited.
 */
static gboolean check_arrivals(const TaktChainNode *node, GError **error)
{
    const TaktStation *station = node->station;
    return !node->is_arrivals || !node->overtakes ||
           (station->scrap == 0 && station->outputs != TAKT_OUTPUTS_CHANCE) ||
           takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("a Markov chain cannot tell which arrival at “%s” gets the next token; give "
                       "it one worker"),
                     station->id);
}

gboolean takt_layout_count_tokens(TaktLayout *layout, GError **error)
{
    const TaktPipeline *pipeline = layout->pipeline;
    if (!layout->routes) {
        if (!takt_markov_check_connected(pipeline, error))
            return FALSE;
        count_passed(layout);
    }
    layout->tokens_out = g_new0(gint8, (gsize)pipeline->n_credits * layout->n_queues + 1);
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        gint8 *factors = takt_factors(layout, layout->tokens_out, i);
        if (!layout->routes)
            count_by_departures(layout, credit, factors);
        else if (!check_arrivals(&layout->nodes[credit->to], error) ||
                 !count_by_holders(layout, credit, factors, error))
            return FALSE;
    }
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/choices.h"

#include "solvers/advice/horizon.h"

#include <math.h>

/* A link may have this many places, or this many times the stations' swing if the memory allows. */
#define USUAL_MAX_PLACES 10000
#define SWINGS 200
#define MAX_TOTAL 1e6

TaktChoices takt_choices_of(const TaktPipeline *pipeline)
{
    TaktChoices choices = {
        .count = 0,
        .links = g_new0(guint, pipeline->n_links),
        .costs = g_new0(double, pipeline->n_links),
        .unit = INFINITY,
    };
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (link->locked || link->buffer == TAKT_UNBOUNDED)
            continue;
        choices.links[choices.count] = i;
        choices.costs[choices.count++] = link->cost;
        choices.unit = fmin(choices.unit, link->cost);
        choices.most = MAX(choices.most, link->buffer);
    }
    double swings = fmin(SWINGS * takt_horizon_swing(pipeline), MAX_TOTAL / MAX(choices.count, 1));
    choices.most = MAX(choices.most, (guint)fmax(swings, USUAL_MAX_PLACES));
    return choices;
}

void takt_choices_clear(TaktChoices *choices)
{
    g_clear_pointer(&choices->links, g_free);
    g_clear_pointer(&choices->costs, g_free);
}

double takt_choices_cost(const TaktChoices *choices, const guint *places)
{
    double cost = 0;
    for (guint i = 0; i < choices->count; i++)
        cost += places[i] * choices->costs[i];
    return cost;
}

void takt_choices_place(const TaktChoices *choices, const guint *places, TaktPipeline *pipeline)
{
    for (guint i = 0; i < choices->count; i++)
        pipeline->links[choices->links[i]].buffer = places[i];
}

void takt_choices_read(const TaktChoices *choices, const TaktPipeline *pipeline, guint *places)
{
    for (guint i = 0; i < choices->count; i++)
        places[i] = pipeline->links[choices->links[i]].buffer;
}

void takt_choices_spread(const TaktChoices *choices, guint *places, double budget)
{
    double row = 0, spare = budget * TAKT_COST_LEEWAY - takt_choices_cost(choices, places);
    for (guint i = 0; i < choices->count; i++)
        row += choices->costs[i];
    guint each = (guint)CLAMP(floor(spare / row), 0, choices->most);
    spare -= each * row;
    for (guint i = 0; i < choices->count; i++) {
        gboolean affords = spare >= choices->costs[i];
        spare -= affords ? choices->costs[i] : 0;
        places[i] = MIN(places[i] + each + affords, choices->most);
    }
}

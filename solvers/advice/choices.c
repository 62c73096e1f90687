/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/choices.h"

#include "model/base/limits.h"

#include <math.h>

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
    }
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A station is live if it is at work, or waits for nothing, or for a live station. The others never
 * move again, whatever goes on elsewhere. */
#include "solvers/pipeline/markov/state.h"

#include <glib/gi18n.h>

typedef struct {
    guint station; /* TAKT_NONE if it need not wait for good */
    guint link;    /* in which it needs room; TAKT_NONE for a token */
} Wait;

static const Wait no_wait = {TAKT_NONE, TAKT_NONE};

/* A station with an item that has one of the credit's tokens: a live one, if there is one. */
static guint find_holder(const TaktChainState *state, const gboolean *live, guint credit)
{
    const TaktLayout *layout = state->layout;
    guint holder = TAKT_NONE;
    for (guint i = 0; i < layout->n_queues && (holder == TAKT_NONE || !live[holder]); i++)
        if (state->counts[i] > 0 && takt_factors(layout, layout->tokens_out, credit)[i])
            holder = layout->queues[i].station;
    return holder;
}

/* Sets `wait` to something that the station waits for, and returns whether any of it may come. */
static gboolean may_get_token(const TaktChainState *state, const gboolean *live, guint station,
                              Wait *wait)
{
    const TaktChainNode *node = &state->layout->nodes[station];
    for (guint k = 0; k < node->n_inputs && takt_state_count_free_workers(state, station) > 0;
         k++) {
        guint queue = state->layout->queue_of[node->inputs[k]];
        guint credit = takt_state_find_lacking_credit(state, station, queue);
        if (state->counts[queue] == 0 || credit == TAKT_NONE)
            continue;
        *wait = (Wait){find_holder(state, live, credit), TAKT_NONE};
        if (live[wait->station])
            return TRUE;
    }
    return FALSE;
}

static gboolean may_get_room(const TaktChainState *state, const gboolean *live, guint station,
                             Wait *wait)
{
    const TaktChainNode *node = &state->layout->nodes[station];
    for (guint k = 0; k < node->n_lines; k++) {
        guint n_links;
        const guint *links = takt_state_ways_out(state, node->lines[k], &n_links);
        for (guint i = 0; i < n_links && state->counts[node->lines[k]] > 0; i++) {
            *wait = (Wait){state->layout->pipeline->links[links[i]].to, links[i]};
            if (live[wait->station])
                return TRUE;
        }
    }
    return FALSE;
}

static Wait find_wait(const TaktChainState *state, const gboolean *live, guint station)
{
    Wait wait = no_wait;
    if (takt_state_count(state, station, TAKT_AT_WORK) > 0 ||
        takt_state_count(state, station, TAKT_AT_REPAIR) > 0 ||
        may_get_token(state, live, station, &wait) || may_get_room(state, live, station, &wait))
        return no_wait;
    return wait;
}

static char *suggest_cure(const TaktPipeline *pipeline, guint full)
{
    if (full == TAKT_NONE)
        return g_strdup(_("Give the credit more tokens."));
    return g_strdup_printf(_("Make the link from “%s” to “%s” unbounded, or keep the loop from "
                             "filling up with a credit."),
                           pipeline->stations[pipeline->links[full].from].id,
                           pipeline->stations[pipeline->links[full].to].id);
}

static gboolean explain(const TaktChainState *state, const gboolean *live, guint station,
                        GError **error)
{
    const TaktPipeline *pipeline = state->layout->pipeline;
    for (guint step = 0; step < pipeline->n_stations; step++)
        station = find_wait(state, live, station).station;

    g_autoptr(GString) waits = g_string_new(NULL);
    g_autoptr(GPtrArray) ids = g_ptr_array_new();
    guint first = station, full = TAKT_NONE;
    do {
        Wait wait = find_wait(state, live, station);
        char *id = pipeline->stations[station].id, *other = pipeline->stations[wait.station].id;
        g_string_append(waits, ids->len ? ", " : "");
        if (wait.link == TAKT_NONE)
            g_string_append_printf(waits, _("“%s” waits for a token from “%s”"), id, other);
        else
            g_string_append_printf(waits, _("“%s” waits for room at “%s”"), id, other);
        if (wait.link != TAKT_NONE && (full == TAKT_NONE || pipeline->graph->is_back[wait.link]))
            full = wait.link;
        g_ptr_array_add(ids, id);
        station = wait.station;
    } while (station != first);

    g_autofree char *cure = suggest_cure(pipeline, full);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_DEADLOCK,
                _("Sooner or later the pipeline runs into a deadlock: %s. %s"), waits->str, cure);
    for (guint i = 0; i < ids->len; i++)
        takt_error_add_part(error, ids->pdata[i]);
    return FALSE;
}

gboolean takt_state_check_deadlock(const TaktChainState *state, GError **error)
{
    const TaktPipeline *pipeline = state->layout->pipeline;
    /* Without routing, the oldest item can always move on. */
    if (state->is_vanishing || !state->layout->routes ||
        pipeline->graph->n_back_links + pipeline->n_credits == 0)
        return TRUE;
    gboolean live[TAKT_MARKOV_MAX_STATIONS] = {FALSE};
    for (gboolean changed = TRUE; changed;) {
        changed = FALSE;
        for (guint i = pipeline->n_stations; i-- > 0;)
            if (!live[i] && find_wait(state, live, i).station == TAKT_NONE)
                changed = live[i] = TRUE;
    }
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (!live[i])
            return explain(state, live, i, error);
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A node is live if it is at work, or if all that it waits for may yet come from live nodes. The
 * others never move again, whatever goes on elsewhere. A source that has made all its items counts
 * as live, since the end of a run is no deadlock. */
#include "solvers/pipeline/simulation/moves.h"

#include <glib/gi18n.h>
#include <math.h>

/* A longer cycle is told only this far. */
#define MAX_WAITS_SHOWN 8

typedef enum {
    WAIT_NOTHING,
    WAIT_ROOM,
    WAIT_ITEM,
    WAIT_TOKEN,
} WaitKind;

typedef struct {
    WaitKind kind;
    const TaktSimNode *other;
    const TaktSimArc *arc; /* NULL for a token */
} Wait;

typedef struct {
    const TaktSimulator *simulator;
    gboolean *live;
} Search;

static Wait wait_for_room(const Search *search, const TaktSimArc *arc)
{
    const TaktInterruptions *interruptions = arc->to->interruptions;
    if (arc->when_full != TAKT_FULL_BLOCK || takt_arc_has_room(arc) ||
        search->live[arc->to->index] || (takt_node_is_off_shift(arc->to) && arc->to->free > 0) ||
        (interruptions && interruptions->n_down[TAKT_WORKER_IDLE] > 0))
        return (Wait){0};
    return (Wait){.kind = WAIT_ROOM, .other = arc->to, .arc = arc};
}

static Wait wait_for_item(const Search *search, const TaktSimArc *arc)
{
    const TaktSimNode *to = arc->to;
    gint64 ready = arc->ready,
           batch = to->station && isfinite(to->station->timeout) ? 1 : to->batch;
    for (guint i = 0; to->input_rule == TAKT_INPUTS_ANY && batch > 1 && i < to->n_inputs; i++)
        ready += to->inputs[i] == arc ? 0 : to->inputs[i]->ready;
    if (ready >= batch * takt_arc_need(arc) || search->live[arc->from->index])
        return (Wait){0};
    return (Wait){.kind = WAIT_ITEM, .other = arc->from, .arc = arc};
}

typedef Wait (*WaitFunc)(const Search *search, const TaktSimArc *arc);

/* For a node that needs all of the arcs, or any one. */
static Wait wait_for_arcs(const Search *search, WaitFunc wait_for, TaktSimArc *const *arcs,
                          guint n_arcs, gboolean all)
{
    Wait wait = {0};
    for (guint i = 0; i < n_arcs; i++) {
        wait = wait_for(search, arcs[i]);
        if (all == (wait.kind != WAIT_NOTHING))
            break;
    }
    return wait;
}

/* An item that holds a token can give it back anywhere on its way. */
static gboolean may_return(const Search *search, const TaktSimCredit *credit)
{
    const TaktSimulator *self = search->simulator;
    for (guint i = 0; credit->rule.leads_back && i < self->n_nodes; i++) {
        const TaktSimNode *node = &self->nodes[i];
        if (search->live[i] && node->n_inputs > 0 && node->n_held + takt_node_queued(node) > 0 &&
            (!node->station || credit->rule.leads_back[i] != TAKT_UNREACHED))
            return TRUE;
    }
    return search->live[credit->from->index];
}

static Wait wait_for_tokens(const Search *search, const TaktSimNode *node)
{
    for (guint i = 0; node->takes && i < node->takes->len; i++) {
        const TaktSimCredit *credit = node->takes->pdata[i];
        gint64 items = node->is_arrivals || isfinite(node->station->timeout) ? 1 : node->batch;
        const TaktRate *rate = &credit->model->consume;
        gint64 need = (gint64)(takt_rate_before(rate, credit->n_takes + items) -
                               takt_rate_before(rate, credit->n_takes));
        /* Where it counts one class, items of another may still come. */
        gboolean holds_all = credit->model->item_class == TAKT_NO_CLASS ||
                             credit->model->item_class == node->station->item_class;
        if (credit->tokens < need && holds_all && !may_return(search, credit))
            return (Wait){.kind = WAIT_TOKEN, .other = credit->from};
    }
    return (Wait){0};
}

/* Only the arcs that are still owed an item count. */
static Wait wait_for_round(const Search *search, const TaktWorker *worker, TaktSimArc *const *arcs,
                           guint n_arcs)
{
    Wait wait = {0};
    for (guint i = 0; i < n_arcs && wait.kind == WAIT_NOTHING; i++)
        if (takt_rate_at(&arcs[i]->produce, worker->service) > worker->round)
            wait = wait_for_room(search, arcs[i]);
    return wait;
}

/* The node has a finished item. */
static Wait wait_to_leave(const Search *search, const TaktSimNode *node)
{
    const TaktWorker *first = node->leaving.head;
    gboolean needs_tokens = node->is_arrivals && !(first && first->round > 0);
    Wait wait = needs_tokens ? wait_for_tokens(search, node) : (Wait){0};
    if (wait.kind != WAIT_NOTHING || (first && first->fate != TAKT_FATE_PASS))
        return wait;
    if (first && node->output_rule == TAKT_OUTPUTS_ALL)
        return wait_for_round(search, first, node->outputs, node->n_outputs);
    if (first && (first->round > 0 || node->output_rule == TAKT_OUTPUTS_CHANCE ||
                  node->output_rule == TAKT_OUTPUTS_TURNS))
        return first->target ? wait_for_round(search, first, &first->target, 1) : wait;
    if (first)
        return wait_for_arcs(search, wait_for_room, node->outputs, node->n_outputs, FALSE);
    for (guint i = 0; i < node->n_outputs; i++) {
        if (!node->outputs[i]->blocked.head)
            continue;
        wait = wait_for_room(search, node->outputs[i]);
        if (wait.kind == WAIT_NOTHING)
            break;
    }
    return wait;
}

typedef struct {
    const Search *search;
    const TaktSimNode *join;
    Wait wait;
} Gathering;

static gboolean is_gathered(const TaktItem *item, const TaktSimArc *arc)
{
    for (const TaktPart *part = item->gathered; part; part = part->next)
        if (part->arc == arc)
            return TRUE;
    return FALSE;
}

/* An item whose first copies are at the join waits only for the others. */
static void wait_for_copies(gpointer record, gpointer data)
{
    const TaktItem *item = record;
    Gathering *gathering = data;
    gboolean is_here = FALSE;
    Wait wait = {0};
    for (guint i = 0; i < gathering->join->n_inputs && item->n_parts > 0; i++) {
        const TaktSimArc *arc = gathering->join->inputs[i];
        if (is_gathered(item, arc))
            is_here = TRUE;
        else if (wait.kind == WAIT_NOTHING)
            wait = wait_for_item(gathering->search, arc);
    }
    if (is_here && gathering->wait.kind != WAIT_NOTHING)
        gathering->wait = wait;
}

static Wait wait_to_start(const Search *search, const TaktSimNode *node)
{
    Wait wait = wait_for_arcs(search, wait_for_item, node->inputs, node->n_inputs,
                              node->input_rule != TAKT_INPUTS_ANY);
    if (wait.kind != WAIT_NOTHING && node->input_rule == TAKT_INPUTS_COPIES) {
        Gathering gathering = {.search = search, .join = node, .wait = wait};
        takt_pool_foreach(&search->simulator->items, wait_for_copies, &gathering);
        wait = gathering.wait;
    }
    return wait.kind == WAIT_NOTHING ? wait_for_tokens(search, node) : wait;
}

/* What keeps the node from ever passing an item on, as far as the live nodes are known. */
static Wait find_wait(const Search *search, const TaktSimNode *node)
{
    if (node->is_arrivals)
        return node->n_finished > 0 ? wait_to_leave(search, node) : (Wait){0};
    if (node->n_busy > 0)
        return (Wait){0};
    if (node->n_finished == 0)
        return (node->group ? node->n_made : node->n_started) == node->limit
                   ? (Wait){0}
                   : wait_to_start(search, node);
    Wait wait = wait_to_leave(search, node);
    if (wait.kind != WAIT_NOTHING && node->free > 0 && node->overtakes &&
        node->output_rule == TAKT_OUTPUTS_CHANCE &&
        wait_to_start(search, node).kind == WAIT_NOTHING)
        return (Wait){0};
    return wait;
}

/* A node that is not live, or NULL. Sweeps go both ways, as waits do. */
static const TaktSimNode *find_stuck(const Search *search)
{
    const TaktSimulator *self = search->simulator;
    for (gboolean changed = TRUE; changed;) {
        changed = FALSE;
        for (guint step = 0; step < 2 * self->n_nodes; step++) {
            guint position = step < self->n_nodes ? step : 2 * self->n_nodes - 1 - step;
            guint i =
                position < self->pipeline->n_stations ? self->pipeline->order[position] : position;
            if (!search->live[i] && find_wait(search, &self->nodes[i]).kind == WAIT_NOTHING)
                changed = search->live[i] = TRUE;
        }
    }
    for (guint i = 0; i < self->n_nodes; i++)
        if (!search->live[i])
            return &self->nodes[i];
    return NULL;
}

/* The node is not live. Follows its wait through any places to the station behind them. */
static Wait find_station_wait(const Search *search, const TaktSimNode *node)
{
    Wait wait = find_wait(search, node);
    if (!wait.other)
        wait.other = node;
    else if (wait.kind == WAIT_ROOM)
        wait.other = wait.arc->link->last->to;
    else if (wait.kind == WAIT_ITEM)
        wait.other =
            &search->simulator->nodes[search->simulator->pipeline
                                          ->links[wait.arc->link - search->simulator->links]
                                          .from];
    return wait;
}

static void append_wait(GString *text, const TaktSimNode *node, Wait wait)
{
    const char *id = node->station->id, *other = wait.other->station->id;
    if (wait.kind == WAIT_ROOM)
        g_string_append_printf(text, _("“%s” waits for room at “%s”"), id, other);
    else if (wait.kind == WAIT_ITEM)
        g_string_append_printf(text, _("“%s” waits for an item from “%s”"), id, other);
    else
        g_string_append_printf(text, _("“%s” waits for a token from “%s”"), id, other);
}

static char *suggest_cure(const TaktSimulator *self, const TaktSimArc *full, gboolean is_loop)
{
    if (!full)
        return g_strdup(_("Give the credit more tokens, or take fewer items at a time."));
    const TaktLink *link = &self->pipeline->links[full->link - self->links];
    const char *from = self->pipeline->stations[link->from].id,
               *to = self->pipeline->stations[link->to].id;
    if (is_loop)
        return g_strdup_printf(_("Make the link from “%s” to “%s” unbounded, or keep the loop from "
                                 "filling up with a credit."),
                               from, to);
    return g_strdup_printf(_("Give the link from “%s” to “%s” more places, and check that the same "
                             "number of items comes by each way."),
                           from, to);
}

/* A split that waits for room on one way and starves another, and a join that waits for both: more
 * places would only put the deadlock off. NULL if the cycle of waits has no such pair. */
static char *suggest_merge(const Search *search, const TaktSimNode *first)
{
    const TaktSimNode *split = NULL, *join = NULL, *node = first;
    do {
        Wait wait = find_station_wait(search, node);
        node = wait.other;
        WaitKind next = find_station_wait(search, node).kind;
        if (wait.kind == WAIT_ITEM && next == WAIT_ROOM && node->output_rule != TAKT_OUTPUTS_ALL)
            split = node;
        if (wait.kind == WAIT_ROOM && next == WAIT_ITEM && node->input_rule != TAKT_INPUTS_ANY)
            join = node;
    } while (node != first);
    if (!split || !join)
        return NULL;
    return g_strdup_printf(_("“%s” sends each item only one way, but “%s” waits for all its "
                             "incoming links. To pass every item on, set its inputs to “any”."),
                           split->station->id, join->station->id);
}

static gboolean explain(const Search *search, const TaktSimNode *node, GError **error)
{
    const TaktSimulator *self = search->simulator;
    for (guint step = 0; step < self->pipeline->n_stations; step++)
        node = find_station_wait(search, node).other;

    g_autoptr(GString) waits = g_string_new(NULL);
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    const TaktSimArc *full = NULL;
    const TaktSimNode *first = node;
    gboolean is_loop = TRUE;
    for (guint count = 0; count == 0 || node != first; count++) {
        Wait wait = find_station_wait(search, node);
        if (count <= MAX_WAITS_SHOWN && count > 0)
            g_string_append(waits, count < MAX_WAITS_SHOWN ? ", " : ", …");
        if (count < MAX_WAITS_SHOWN)
            append_wait(waits, node, wait);
        g_ptr_array_add(parts, g_strdup(node->station->id));
        if (wait.arc)
            g_ptr_array_add(parts,
                            takt_pipeline_link_id(self->pipeline, wait.arc->link - self->links));
        if (wait.kind == WAIT_ROOM &&
            (!full || self->pipeline->graph->is_back[wait.arc->link - self->links]))
            full = wait.arc;
        is_loop &= wait.kind == WAIT_ROOM;
        node = wait.other;
    }
    g_autofree char *cure = suggest_merge(search, first);
    if (!cure)
        cure = suggest_cure(self, full, is_loop);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_DEADLOCK,
                _("The pipeline runs into a deadlock: %s. %s"), waits->str, cure);
    for (guint i = 0; i < parts->len; i++)
        takt_error_add_part(error, parts->pdata[i]);
    return FALSE;
}

gboolean takt_deadlock_check(const TaktSimulator *self, GError **error)
{
    if (self->orphaned) {
        const char *id = self->orphaned->station->id;
        g_set_error(
            error, TAKT_ERROR, TAKT_ERROR_DEADLOCK,
            _("The pipeline runs into a deadlock: “%s” waits for a copy of an item that will "
              "never come. Copies are made by a station that sends to all its links; for "
              "other items, set its inputs to “all” or “any”."),
            id);
        takt_error_add_part(error, id);
        return FALSE;
    }
    g_autofree gboolean *live = g_new0(gboolean, self->n_nodes);
    const Search search = {.simulator = self, .live = live};
    const TaktSimNode *stuck = find_stuck(&search);
    return !stuck || explain(&search, stuck, error);
}

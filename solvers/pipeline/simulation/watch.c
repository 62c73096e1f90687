/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/watch.h"

#include <glib/gi18n.h>
#include <math.h>

/* More events than this at one moment mean that time stands still. */
#define MAX_EVENTS_AT_ONCE (8 * TAKT_MAX_ITEMS_INSIDE)

static gboolean is_awaited(const TaktSimNode *node)
{
    for (guint i = 0; i < node->n_inputs; i++)
        if (node->inputs[i]->from->n_finished > 0)
            return TRUE;
    return FALSE;
}

/* Whether the end of a repair, or the start of a shift, could set an item going. */
static gboolean may_resume(const TaktSimulator *self, const TaktSimNode *node)
{
    const TaktInterruptions *own = node->interruptions;
    gboolean has_items = node->n_held + takt_node_queued(node) > 0 ||
                         (node->group && node->n_made < node->limit) || is_awaited(node);
    gboolean lacks_worker = own->n_down[TAKT_WORKER_IDLE] > 0 && node->free == 0;
    if (own->n_down[TAKT_WORKER_FINISHED] > 0 || (lacks_worker && is_awaited(node)))
        return TRUE;
    return (lacks_worker || own->speed == 0) && has_items && own->looked_at <= self->n_moves;
}

gboolean takt_run_watch_has_come_to_rest(const TaktSimulator *self)
{
    for (const TaktSimNode *node = self->nodes; node < self->nodes + self->n_nodes; node++)
        if (node->n_busy > 0 || isfinite(node->timer) || node->is_deferred ||
            (node->interruptions && may_resume(self, node)))
            return FALSE;
    return TRUE;
}

gboolean takt_run_watch_fail_crowded(const TaktSimulator *self, GError **error)
{
    const TaktSimNode *fullest = self->nodes;
    for (const TaktSimNode *node = self->nodes; node < self->nodes + self->pipeline->n_stations;
         node++)
        if (node->n_held + takt_node_queued(node) > fullest->n_held + takt_node_queued(fullest))
            fullest = node;
    g_set_error(
        error, TAKT_ERROR, TAKT_ERROR_UNSTABLE,
        _("The pipeline is overloaded: items pile up at “%s”, and the simulation can follow "
          "at most %d at once. Let fewer come, or shorten the run."),
        fullest->station->id, TAKT_MAX_ITEMS_INSIDE);
    takt_error_add_part(error, fullest->station->id);
    return FALSE;
}

static gboolean fail_standstill(const TaktSimulator *self, GError **error)
{
    const TaktSimNode *source = &self->nodes[self->pipeline->order[0]];
    for (const TaktSimNode *node = self->nodes; node < self->nodes + self->pipeline->n_stations;
         node++)
        if (node->group && node->n_made > source->n_made)
            source = node;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                _("Time stands still: “%s” makes items in no time, and nothing holds it back. Give "
                  "it a time above 0."),
                source->station->id);
    takt_error_add_part(error, source->station->id);
    return FALSE;
}

static gboolean fail_circling(const TaktSimulator *self, GError **error)
{
    const TaktSimNode *busiest = self->nodes;
    for (const TaktSimNode *node = self->nodes; node < self->nodes + self->pipeline->n_stations;
         node++)
        if (node->n_started > busiest->n_started)
            busiest = node;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                _("Time stands still: items go round the loop through “%s” in no time. Give a "
                  "station of that loop a time above 0."),
                busiest->station->id);
    takt_error_add_part(error, busiest->station->id);
    return FALSE;
}

static gboolean is_circling(const TaktSimulator *self, TaktRunWatch *watch)
{
    guint64 n_ends = self->n_numbered + self->totals.n_out;
    if (self->now > watch->time || n_ends > watch->n_ends)
        watch->circling_since = watch->n_events;
    watch->n_ends = n_ends;
    return self->setup->features & TAKT_FEATURE_LOOP &&
           watch->n_events - watch->circling_since > MAX_EVENTS_AT_ONCE / 2;
}

static gboolean fail_stalled(const TaktSimulator *self, GError **error)
{
    const TaktSimNode *held = self->nodes;
    for (const TaktSimNode *node = self->nodes; node < self->nodes + self->n_nodes; node++)
        if (node->interruptions && (node->n_busy > 0 || may_resume(self, node)))
            held = node;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                _("Millions of breakdowns or calendar steps go by, and no item gets past “%s”. "
                  "Check that it is ever up and on shift, and that all times are in one unit."),
                held->station->id);
    takt_error_add_part(error, held->station->id);
    return FALSE;
}

static gboolean is_stalled(const TaktSimulator *self, TaktRunWatch *watch)
{
    if (self->n_moves > watch->n_moves)
        watch->stalled_since = watch->n_events;
    watch->n_moves = self->n_moves;
    return self->pipeline->duration == 0 &&
           watch->n_events - watch->stalled_since > MAX_EVENTS_AT_ONCE;
}

gboolean takt_run_watch_check(const TaktSimulator *self, TaktRunWatch *watch, GError **error)
{
    const TaktPipeline *pipeline = self->pipeline;
    if (is_circling(self, watch))
        return fail_circling(self, error);
    if (is_stalled(self, watch))
        return fail_stalled(self, error);
    if (self->now > watch->time) {
        watch->time = self->now;
        watch->since = watch->n_events;
    }
    if (pipeline->duration > 0 && watch->n_events - watch->since > MAX_EVENTS_AT_ONCE)
        return fail_standstill(self, error);
    takt_run_report(self->measuring.run,
                    pipeline->duration > 0 ? self->now / pipeline->duration
                                           : (double)self->totals.n_out / (double)pipeline->items);
    gboolean is_power_of_two = (watch->n_events & (watch->n_events - 1)) == 0;
    return takt_run_continues(self->measuring.run, error) &&
           (!is_power_of_two || self->deferred->len > 0 || takt_deadlock_check(self, error));
}

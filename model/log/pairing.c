/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Spans from entries and exits. */
#include "model/log/log.h"

#include <glib/gi18n.h>

gboolean takt_log_add_event(TaktLog *log, const TaktLogEvent *event, GError **error)
{
    g_array_append_vals(log->events, event, 1);
    return takt_log_continues(log, error);
}

static int by_place_and_time(gconstpointer a, gconstpointer b)
{
    const TaktLogEvent *first = a, *second = b;
    if (first->item != second->item)
        return first->item > second->item ? 1 : -1;
    if (first->station != second->station)
        return first->station > second->station ? 1 : -1;
    return (first->time > second->time) - (first->time < second->time);
}

static gboolean same_place(const TaktLogEvent *a, const TaktLogEvent *b)
{
    return a->item == b->item && a->station == b->station;
}

/* Events of one instant may be logged in either order: an item that is inside leaves first, and
 * one that is not enters first. */
static void untie(TaktLogEvent *event, const TaktLogEvent *end, gboolean inside)
{
    TaktLogEvent *next = event + 1;
    if (next < end && event->leaves != inside && next->leaves == inside &&
        by_place_and_time(event, next) == 0) {
        TaktLogEvent first = *next;
        *next = *event;
        *event = first;
    }
}

/* `events` are those of one item at one station. The entries that are open move to their front. */
static void pair(TaktLog *log, TaktLogEvent *events, const TaktLogEvent *end, gboolean may_overlap)
{
    guint oldest = 0, n_entries = 0;
    for (TaktLogEvent *event = events; event < end; event++) {
        untie(event, end, oldest < n_entries);
        if (!event->leaves) {
            if (!may_overlap && oldest < n_entries)
                g_array_append_vals(log->unpaired, &events[oldest++], 1);
            events[n_entries++] = *event;
        } else if (oldest < n_entries) {
            const TaktLogEvent *entry = &events[oldest++];
            guint worker = entry->worker != TAKT_LOG_NONE ? entry->worker : event->worker;
            TaktLogSpan span = {entry->time,    event->time, entry->item,
                                entry->station, worker,      TAKT_LOG_NONE};
            g_array_append_val(log->spans, span);
        } else {
            g_array_append_vals(log->unpaired, event, 1);
        }
    }
    g_array_append_vals(log->unpaired, events + oldest, n_entries - oldest);
}

/* Where an exit and an entry share an instant, the item is on its way from one to the other. */
static void find_origins(TaktLog *log)
{
    g_autofree const TaktLogEvent **firsts = g_new0(const TaktLogEvent *, log->n_items);
    for (guint i = 0; i < log->events->len; i++) {
        const TaktLogEvent *event = &g_array_index(log->events, TaktLogEvent, i);
        if (event->item >= log->n_items)
            continue;
        const TaktLogEvent *first = firsts[event->item];
        if (!first || event->time < first->time ||
            (event->time == first->time && event->leaves != (event->station == first->station)))
            firsts[event->item] = event;
    }
    g_array_set_size(log->origins, log->n_items);
    for (guint i = 0; i < log->n_items; i++)
        g_array_index(log->origins, guint, i) =
            firsts[i] && firsts[i]->leaves ? firsts[i]->station : TAKT_LOG_NONE;
}

void takt_log_pair_events(TaktLog *log, gboolean may_overlap)
{
    g_return_if_fail(log != NULL);

    g_array_sort(log->events, by_place_and_time);
    find_origins(log);
    TaktLogEvent *events = (TaktLogEvent *)log->events->data;
    for (guint first = 0, end = 0; first < log->events->len; first = end) {
        while (end < log->events->len && same_place(&events[first], &events[end]))
            end++;
        pair(log, events + first, events + end, may_overlap);
    }
    g_free(g_array_steal(log->events, NULL));
    guint unpaired[2] = {0};
    for (guint i = 0; i < log->unpaired->len; i++)
        unpaired[g_array_index(log->unpaired, TaktLogEvent, i).leaves != FALSE]++;
    takt_log_skip(log, unpaired[0],
                  ngettext("%u entry without an exit was skipped.",
                           "%u entries without an exit were skipped.", unpaired[0]));
    takt_log_skip(log, unpaired[1],
                  ngettext("%u exit without an entry was skipped.",
                           "%u exits without an entry were skipped.", unpaired[1]));
}

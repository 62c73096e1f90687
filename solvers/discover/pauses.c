/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A night or a weekend is no part of a cycle time. Such a pause is a long time without any event,
 * in which either nothing was in work, or which lasted for hours. A shorter standstill with items
 * in work is a breakdown, and stays in the time of the station that had it. A
 * lunch break, or the night of a slow process, shows by coming at the same time every day. */
#include "solvers/discover/series.h"

/* A pause is this many times as long as all but a tenth of the gaps between items' starts. */
#define PAUSE_FACTOR 15
#define LONG_PAUSE_NS (3 * 3600e9)
#define ENOUGH_ITEMS 20

/* A break is a time of day without events on any day, this many times as long as all but a tenth
 * of the gaps between events. More of them than MAX_BREAKS are the beat of a schedule. */
#define BREAK_FACTOR 5
#define SHORTEST_BREAK_NS (10 * 60e9)
#define MAX_BREAKS 6
#define ENOUGH_DAYS 3
#define ITEMS_A_DAY 4
#define DAY_NS (24 * 3600e9)

typedef struct {
    double day;
    guint count;
    double starts[MAX_BREAKS], lengths[MAX_BREAKS];
} Breaks;

/* NAN if the log has no unit. */
static double from_nanoseconds(const TaktFlow *flow, double time)
{
    return flow->log->unit ? time / flow->log->unit->nanoseconds * flow->scale : NAN;
}

/* `events` are sorted. */
static Breaks find_breaks(const TaktFlow *flow, const GArray *events)
{
    Breaks none = {from_nanoseconds(flow, DAY_NS)}, breaks = none;
    if (!(takt_series_at(events, events->len - 1) - takt_series_at(events, 0) > 2 * none.day))
        return none;
    g_autoptr(GArray) clock = takt_series_new(events->len + 1), gaps = takt_series_new(events->len);
    guint days = 0;
    double morning = -INFINITY;
    for (guint i = 0; i < events->len; i++) {
        double time = takt_series_at(events, i);
        takt_series_add(clock, fmod(time, none.day));
        if (i > 0 && time > takt_series_at(events, i - 1))
            takt_series_add(gaps, time - takt_series_at(events, i - 1));
        if (time >= morning + 0.9 * none.day) {
            morning = time;
            days++;
        }
    }
    if (days < ENOUGH_DAYS || flow->items->len < MAX(ENOUGH_ITEMS, ITEMS_A_DAY * days))
        return none;
    double least = fmax(BREAK_FACTOR * takt_series_quantile(takt_series_sort(gaps), 0.9),
                        from_nanoseconds(flow, SHORTEST_BREAK_NS));
    takt_series_add(clock, takt_series_at(takt_series_sort(clock), 0) + none.day);
    for (guint i = 1; i < clock->len; i++) {
        double length = takt_series_at(clock, i) - takt_series_at(clock, i - 1);
        if (length <= least)
            continue;
        if (breaks.count == MAX_BREAKS)
            return none;
        breaks.starts[breaks.count] = takt_series_at(clock, i - 1);
        breaks.lengths[breaks.count++] = length;
    }
    return breaks;
}

/* Of the time between two events: the whole days off, and the breaks in the rest. */
static double time_off(const Breaks *breaks, double from, double to)
{
    double off = breaks->count ? floor((to - from) / breaks->day) * breaks->day : 0;
    double rest = to - from - off;
    for (guint i = 0; i < breaks->count; i++) {
        double middle = breaks->starts[i] + breaks->lengths[i] / 2;
        if (fmod(middle + breaks->day - fmod(from, breaks->day), breaks->day) < rest)
            off += breaks->lengths[i];
    }
    return off;
}

static double least_pause(const TaktFlow *flow)
{
    g_autoptr(GArray) gaps = takt_series_new(flow->items->len);
    for (guint i = 1; i < flow->items->len; i++) {
        double gap =
            takt_flow_item(flow, i)->visits->start - takt_flow_item(flow, i - 1)->visits->start;
        if (gap > 0)
            takt_series_add(gaps, gap);
    }
    double longest_work = 0;
    for (guint i = 0; i < flow->n_stations; i++)
        longest_work = fmax(longest_work, flow->stations[i].mean_read);
    return gaps->len < ENOUGH_ITEMS
               ? INFINITY
               : fmax(PAUSE_FACTOR * takt_series_quantile(takt_series_sort(gaps), 0.9),
                      3 * longest_work);
}

/* Fills in the end of each pause, and the length of all up to then. */
static void find_pauses(const TaktFlow *flow, double least, GArray *ends, GArray *totals)
{
    guint n = flow->visits->len;
    g_autoptr(GArray) entries = takt_series_new(n), exits = takt_series_new(n);
    for (guint i = 0; i < n; i++) {
        takt_series_add(entries, g_array_index(flow->visits, TaktLogVisit, i).start);
        takt_series_add(exits, g_array_index(flow->visits, TaktLogVisit, i).end);
    }
    takt_series_sort(entries);
    takt_series_sort(exits);
    g_autoptr(GArray) events = g_array_append_vals(g_array_copy(entries), exits->data, n);
    Breaks breaks = find_breaks(flow, takt_series_sort(events));
    double hours = from_nanoseconds(flow, LONG_PAUSE_NS);
    double now = takt_series_at(entries, 0), total = 0;
    for (guint begun = 0, ended = 0; ended < n;) {
        gboolean begins =
            begun < n && takt_series_at(entries, begun) <= takt_series_at(exits, ended);
        double next = begins ? takt_series_at(entries, begun) : takt_series_at(exits, ended);
        gboolean is_long = next - now > least && (begun == ended || next - now > hours);
        double off = is_long ? next - now : time_off(&breaks, now, next);
        /* Between a workflow's tasks, its executor is busy with what the model lacks. */
        if (flow->log->is_batch)
            off = begun == ended ? next - now : 0;
        if (off > 0) {
            takt_series_add(ends, next);
            takt_series_add(totals, total += off);
        }
        now = next;
        begun += begins;
        ended += !begins;
    }
}

/* A time within a pause becomes that of its start. */
static double shifted(double time, const GArray *ends, const GArray *totals)
{
    guint before = takt_series_count(ends, time);
    double moved = time - (before ? takt_series_at(totals, before - 1) : 0);
    if (before == ends->len || isnan(time))
        return moved;
    return fmin(moved, takt_series_at(ends, before) - takt_series_at(totals, before));
}

/* `paused` is the time without a visit between the first and the last. The tasks that ran once
 * lengthen the run, and may add to that. */
static void note_launching(TaktFlow *flow, double paused)
{
    const TaktLog *log = flow->log;
    double origin = INFINITY, first = INFINITY, last = -INFINITY;
    for (guint i = 0; i < log->spans->len; i++)
        origin = fmin(origin, takt_log_span(log, i)->start);
    for (guint i = 0; i < flow->visits->len; i++) {
        first = fmin(first, g_array_index(flow->visits, TaktLogVisit, i).start);
        last = fmax(last, g_array_index(flow->visits, TaktLogVisit, i).end);
    }
    double covered = last - first - paused;
    const GArray *rows[] = {log->opening, log->closing};
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++)
        for (guint k = 0; k < rows[i]->len; k++) {
            const TaktLogSpan *span = &g_array_index(rows[i], TaktLogSpan, k);
            first = fmin(first, (span->start - origin) * flow->scale);
            last = fmax(last, (span->end - origin) * flow->scale);
            covered += (span->end - span->start) * flow->scale;
        }
    double idle = fmax(paused, last - first - covered) - log->time_left_out * flow->scale;
    double percent = round(100 * idle / (last - first));
    if (percent > 0)
        takt_flow_note(
            flow,
            _("For %.0f%% of the time, tasks were only being launched, or other processes "
              "ran. That time was taken out of all figures."),
            percent);
}

void takt_flow_skip_pauses(TaktFlow *flow)
{
    g_autoptr(GArray) ends = takt_series_new(0), totals = takt_series_new(0);
    find_pauses(flow, least_pause(flow), ends, totals);
    double last = 0, total = ends->len > 0 ? takt_series_at(totals, totals->len - 1) : 0;
    if (flow->log->is_batch)
        note_launching(flow, total);
    if (ends->len == 0)
        return;
    for (guint i = 0; i < flow->visits->len; i++) {
        TaktLogVisit *visit = &g_array_index(flow->visits, TaktLogVisit, i);
        last = fmax(last, visit->end);
        visit->start = shifted(visit->start, ends, totals);
        visit->end = fmax(visit->start, shifted(visit->end, ends, totals));
    }
    for (guint i = 0; i < flow->items->len; i++)
        takt_flow_item(flow, i)->arrival = shifted(takt_flow_item(flow, i)->arrival, ends, totals);
    if (!flow->log->is_batch)
        takt_flow_note(
            flow,
            ngettext("%u long pause, such as a night, was taken out: %.0f%% of the log’s "
                     "time. All figures are of the running time.",
                     "%u long pauses, such as nights, were taken out: %.0f%% of the log’s "
                     "time. All figures are of the running time.",
                     ends->len),
            ends->len, 100 * total / last);
}

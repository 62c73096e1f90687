/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sorts a log's spans into the visits of items and of stations. */
#include "solvers/discover/series.h"

static void add_sentence(GPtrArray *list, const char *format, va_list arguments)
    G_GNUC_PRINTF(2, 0);

static void add_sentence(GPtrArray *list, const char *format, va_list arguments)
{
    g_ptr_array_add(list, g_strdup_vprintf(format, arguments));
}

void takt_flow_note(TaktFlow *flow, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_sentence(flow->notes, format, arguments);
    va_end(arguments);
}

void takt_flow_doubt(TaktFlow *flow, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_sentence(flow->doubts, format, arguments);
    va_end(arguments);
}

void takt_flow_note_names(TaktFlow *flow, const char *format, const GPtrArray *names)
{
    if (names->len == 0)
        return;
    g_autofree char *list = takt_log_list(names);
    GString *note = g_string_new(format);
    g_string_replace(note, "%s", list, 1);
    g_ptr_array_add(flow->notes, g_string_free(note, FALSE));
}

TaktFlowLink *takt_flow_link(const TaktFlow *flow, guint from, guint to)
{
    const GPtrArray *links = flow->stations[from].links;
    for (guint i = 0; i < links->len; i++)
        if (((TaktFlowLink *)links->pdata[i])->to == to)
            return links->pdata[i];
    return NULL;
}

static void free_link(gpointer data)
{
    TaktFlowLink *link = data;
    g_ptr_array_unref(link->hops);
    g_free(link);
}

static void clear_pool(gpointer data)
{
    g_free(((TaktFlowPool *)data)->name);
}

/* Gives each of the log's stations its number in the flow, or TAKT_LOG_NONE. */
static guint *add_stations(TaktFlow *flow, const gboolean *kept)
{
    const TaktLog *log = flow->log;
    guint *numbers = g_new0(guint, log->names->len);
    for (guint i = 0; i < log->spans->len; i++)
        numbers[takt_log_span(log, i)->station]++;
    flow->stations = g_new0(TaktFlowStation, log->names->len);
    for (guint i = 0; i < log->names->len; i++) {
        guint count = numbers[i];
        numbers[i] = kept[i] && count ? flow->n_stations++ : TAKT_LOG_NONE;
        if (numbers[i] == TAKT_LOG_NONE)
            continue;
        flow->stations[numbers[i]] = (TaktFlowStation){
            .name = log->names->pdata[i],
            .n_read = count,
            .visits = g_ptr_array_sized_new(count),
            .ways_in = g_ptr_array_new_with_free_func(g_free),
            .ways_out = g_ptr_array_new_with_free_func(g_free),
            .links = g_ptr_array_new_with_free_func(free_link),
            .batch = 1,
            .pool = TAKT_LOG_NONE,
        };
    }
    return numbers;
}

static int by_time(const TaktLogVisit *a, const TaktLogVisit *b)
{
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
                                : (a->end > b->end) - (a->end < b->end);
}

static int by_item_and_time(gconstpointer a, gconstpointer b)
{
    const TaktLogVisit *first = a, *second = b;
    return first->item != second->item ? (first->item > second->item ? 1 : -1) : by_time(a, b);
}

static int pointers_by_time(gconstpointer a, gconstpointer b)
{
    return by_time(*(TaktLogVisit *const *)a, *(TaktLogVisit *const *)b);
}

/* Items that start together stay in the log's order. */
static int items_by_time(gconstpointer a, gconstpointer b)
{
    double first = ((const TaktFlowItem *)a)->visits->start,
           second = ((const TaktFlowItem *)b)->visits->start;
    return (first > second) - (first < second);
}

/* `stored` becomes each item's first entry into what is no station. */
static void add_visits(TaktFlow *flow, const guint *numbers, double *stored)
{
    const TaktLog *log = flow->log;
    double origin = INFINITY;
    for (guint i = 0; i < log->spans->len; i++)
        origin = fmin(origin, takt_log_span(log, i)->start);
    for (guint i = 0; i < log->n_items; i++)
        stored[i] = NAN;
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        TaktLogVisit visit = {
            .start = (span->start - origin) * flow->scale,
            .end = (span->end - origin) * flow->scale,
            .item = span->item,
            .station = numbers[span->station],
            .worker = span->worker,
        };
        if (visit.station == TAKT_LOG_NONE) {
            stored[visit.item] = fmin(stored[visit.item], visit.start);
            continue;
        }
        TaktFlowStation *station = &flow->stations[visit.station];
        station->mean_read += (span->end - span->start) * flow->scale / station->n_read;
        g_array_append_val(flow->visits, visit);
    }
    g_array_sort(flow->visits, by_item_and_time);
}

/* Whether the item's next span at a station only continues its last: they overlap, or the item was
 * gone for a moment in which no other came, as when a reader loses its tag. */
static gboolean continues(const TaktFlow *flow, const TaktLogVisit *last, const TaktLogVisit *next,
                          gboolean is_adjacent, const GArray *starts)
{
    if (next->start < last->end)
        return TRUE;
    return is_adjacent && next->start - last->end < flow->stations[next->station].mean_read &&
           takt_series_count(starts, next->start) - takt_series_count(starts, last->start) <= 1;
}

static void join_pieces(TaktFlow *flow)
{
    TaktLogVisit *visits = (TaktLogVisit *)flow->visits->data;
    g_autoptr(GPtrArray) starts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree TaktLogVisit **latest = g_new0(TaktLogVisit *, flow->n_stations);
    for (guint i = 0; i < flow->n_stations; i++)
        g_ptr_array_add(starts, takt_series_new(flow->stations[i].n_read));
    for (guint i = 0; i < flow->visits->len; i++)
        takt_series_add(starts->pdata[visits[i].station], visits[i].start);
    for (guint i = 0; i < flow->n_stations; i++)
        takt_series_sort(starts->pdata[i]);
    guint count = 0;
    for (guint i = 0; i < flow->visits->len; i++) {
        TaktLogVisit *last = latest[visits[i].station];
        if (last && last->item == visits[i].item &&
            continues(flow, last, &visits[i], last + 1 == visits + count,
                      starts->pdata[last->station])) {
            last->end = fmax(last->end, visits[i].end);
        } else {
            visits[count] = visits[i];
            latest[visits[count].station] = &visits[count];
            count++;
        }
    }
    guint joined = flow->visits->len - count;
    g_array_set_size(flow->visits, count);
    if (joined)
        takt_flow_note(flow,
                       ngettext("%u span overlaps or resumes its item’s last at that station, and "
                                "was joined to it.",
                                "%u spans overlap or resume their item’s last at that station, and "
                                "were joined to it.",
                                joined),
                       joined);
}

static void add_items(TaktFlow *flow, const double *stored)
{
    TaktLogVisit *visits = (TaktLogVisit *)flow->visits->data;
    for (guint first = 0, end = 0; first < flow->visits->len; first = end) {
        while (end < flow->visits->len && visits[end].item == visits[first].item)
            end++;
        double arrival = stored[visits[first].item];
        TaktFlowItem item = {visits + first, end - first,
                             arrival <= visits[first].start ? arrival : NAN};
        g_array_append_val(flow->items, item);
    }
    g_array_sort(flow->items, items_by_time);
}

static gboolean has_visit(const TaktFlowItem *item, guint station)
{
    for (guint i = 0; i < MIN(item->n_visits, TAKT_LOG_MAX_STATIONS); i++)
        if (item->visits[i].station == station)
            return TRUE;
    return FALSE;
}

/* Torn routes have to do if they are most, or the only ones through some station. */
static void find_torn_items(TaktFlow *flow, const guint *numbers)
{
    g_autofree TaktFlowItem **items = g_new0(TaktFlowItem *, flow->log->n_items);
    g_autofree gboolean *is_known = g_new0(gboolean, flow->n_stations);
    for (guint i = 0; i < flow->items->len; i++)
        items[takt_flow_item(flow, i)->visits->item] = takt_flow_item(flow, i);
    for (guint i = 0; i < flow->log->unpaired->len; i++) {
        const TaktLogEvent *event = &g_array_index(flow->log->unpaired, TaktLogEvent, i);
        TaktFlowItem *item = event->item < flow->log->n_items ? items[event->item] : NULL;
        if (item && numbers[event->station] != TAKT_LOG_NONE)
            item->is_torn |= !has_visit(item, numbers[event->station]);
    }
    guint torn = 0;
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        torn += item->is_torn;
        for (guint k = 0; !item->is_torn && k < item->n_visits; k++)
            is_known[item->visits[k].station] = TRUE;
    }
    gboolean can_spare = 2 * torn <= flow->items->len;
    for (guint i = 0; i < flow->n_stations; i++)
        can_spare &= is_known[i];
    for (guint i = 0; !can_spare && i < flow->items->len; i++)
        takt_flow_item(flow, i)->is_torn = FALSE;
}

static void index_visits(TaktFlow *flow)
{
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        for (TaktLogVisit *visit = item->visits; visit < item->visits + item->n_visits; visit++) {
            visit->item = i;
            visit->taken = visit->working = visit->start;
            visit->finish = visit->cleared = visit->leave = visit->end;
            visit->ready = visit->free = -INFINITY;
            visit->first_out = TAKT_LOG_NONE;
            flow->duration = fmax(flow->duration, visit->end);
            flow->stations[visit->station].mean_stay += visit->end - visit->start;
            g_ptr_array_add(flow->stations[visit->station].visits, visit);
        }
    }
    for (guint i = 0; i < flow->n_stations; i++) {
        g_ptr_array_sort(flow->stations[i].visits, pointers_by_time);
        flow->stations[i].mean_stay /= flow->stations[i].visits->len;
    }
}

TaktFlow *takt_flow_new(const TaktLog *log, const gboolean *kept, double scale, gboolean plain)
{
    g_return_val_if_fail(log != NULL && kept != NULL, NULL);

    TaktFlow *flow = g_new(TaktFlow, 1);
    *flow = (TaktFlow){
        .log = log,
        .scale = scale,
        .plain = plain,
        .visits = g_array_sized_new(FALSE, FALSE, sizeof(TaktLogVisit), log->spans->len),
        .items = g_array_new(FALSE, FALSE, sizeof(TaktFlowItem)),
        .hops = g_array_new(FALSE, FALSE, sizeof(TaktHop)),
        .sequence = g_array_new(FALSE, FALSE, sizeof(guint)),
        .entrances = g_ptr_array_new_with_free_func(g_free),
        .pools = g_array_new(FALSE, FALSE, sizeof(TaktFlowPool)),
        .notes = g_ptr_array_new_with_free_func(g_free),
        .doubts = g_ptr_array_new_with_free_func(g_free),
    };
    g_array_set_clear_func(flow->pools, clear_pool);
    g_autofree guint *numbers = add_stations(flow, kept);
    g_autofree double *stored = g_new(double, log->n_items);
    add_visits(flow, numbers, stored);
    takt_flow_drop_strays(flow, numbers);
    join_pieces(flow);
    takt_flow_drop_passers(flow);
    add_items(flow, stored);
    find_torn_items(flow, numbers);
    takt_flow_skip_pauses(flow);
    index_visits(flow);
    return flow;
}

void takt_flow_free(TaktFlow *flow)
{
    g_return_if_fail(flow != NULL);

    for (guint i = 0; i < flow->n_stations; i++) {
        TaktFlowStation *station = &flow->stations[i];
        g_ptr_array_unref(station->visits);
        g_ptr_array_unref(station->ways_in);
        g_ptr_array_unref(station->ways_out);
        g_ptr_array_unref(station->links);
        g_free(station->time);
        for (guint k = 0; k < TAKT_MAX_PASSES; k++)
            g_free(station->pass_times[k]);
    }
    g_free(flow->stations);
    g_free(flow->order);
    g_array_unref(flow->sequence);
    g_array_unref(flow->visits);
    g_array_unref(flow->items);
    g_array_unref(flow->hops);
    g_array_unref(flow->pools);
    g_ptr_array_unref(flow->entrances);
    g_ptr_array_unref(flow->notes);
    g_ptr_array_unref(flow->doubts);
    g_free(flow->gap);
    g_free(flow);
}

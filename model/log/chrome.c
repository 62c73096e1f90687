/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chrome's Trace Event Format: complete events (X), pairs on a thread (B, E) and asynchronous pairs
 * (b, e). A span's name is its station, and one of its arguments its item. */
#include "model/log/chrome-events.h"
#include "model/log/formats.h"

#include "model/base/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* Names whose counts differ by more than this share cannot be numbered alike. */
#define COUNT_TOLERANCE 0.05

/* What disagreeing clocks explain: of a span's time, and of the spans that start too early. */
#define EARLY_SHARE 0.1

typedef struct {
    TaktLog *log;
    const char *item_key; /* or NULL */
    GHashTable *open;     /* a thread or an asynchronous id, to the last span begun there, from 1 */
    GString *text;
    guint skipped;
} Reader;

static guint item_of(const Reader *reader, const TaktChromeEvent *event, gboolean is_async)
{
    for (guint i = 0; reader->item_key && i < event->n_arguments; i++)
        if (g_str_equal(event->keys[i]->str, reader->item_key))
            return takt_log_item(reader->log, event->values[i]->str);
    return is_async && !reader->item_key && event->id->len
               ? takt_log_item(reader->log, event->id->str)
               : TAKT_LOG_NONE;
}

static const char *place_of(const Reader *reader, const TaktChromeEvent *event, gboolean is_async)
{
    GString *text =
        g_string_assign(reader->text, (is_async ? event->category : event->process)->str);
    g_string_append(g_string_append_c(text, '/'), (is_async ? event->id : event->thread)->str);
    if (is_async)
        g_string_append(g_string_append_c(text, '\n'), event->name->str);
    return text->str;
}

/* While a span is open, its parent is the one that was open before it. */
static void end_span(Reader *reader, const char *place, double time, guint item)
{
    guint open = GPOINTER_TO_UINT(g_hash_table_lookup(reader->open, place));
    if (!open) {
        reader->skipped++;
        return;
    }
    TaktLogSpan *span = takt_log_span(reader->log, open - 1);
    span->end = time;
    span->item = item != TAKT_LOG_NONE ? item : span->item;
    if (span->parent == TAKT_LOG_NONE)
        g_hash_table_remove(reader->open, place);
    else
        g_hash_table_insert(reader->open, g_strdup(place), GUINT_TO_POINTER(span->parent + 1));
}

static gboolean on_event(const TaktChromeEvent *event, gpointer data, GError **error)
{
    Reader *reader = data;
    TaktLog *log = reader->log;
    char phase = *event->phase->str;
    if (event->phase->len != 1 || !strchr("XBEbeSF", phase))
        return TRUE;
    TaktTimestamp start, length = {0, NAN};
    if (!takt_json_timestamp(event->timestamp->str, &start))
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("an event needs a number of microseconds as its “ts”"));
    gboolean is_async = strchr("beSF", phase) != NULL;
    const char *place = place_of(reader, event, is_async);
    guint item = item_of(reader, event, is_async);
    if (strchr("EeF", phase)) {
        end_span(reader, place, takt_log_time(log, start), item);
        return TRUE;
    }
    if (phase == 'X' && !takt_json_timestamp(event->duration->str, &length))
        length.rest = NAN;
    TaktLogSpan span = {
        .start = takt_log_time(log, start),
        .item = item,
        .station = takt_log_station(log, event->name->len ? event->name->str : "_"),
        .worker = is_async ? TAKT_LOG_NONE : takt_log_worker(log, place),
        .parent = GPOINTER_TO_UINT(g_hash_table_lookup(reader->open, place)) - 1,
    };
    span.end = span.start + ((double)length.whole + length.rest);
    if (phase != 'X')
        g_hash_table_insert(reader->open, g_strdup(place), GUINT_TO_POINTER(log->spans->len + 1));
    return takt_log_add(log, &span, error);
}

static void drop_unfinished(TaktLog *log, guint skipped)
{
    g_autofree gboolean *kept = g_new(gboolean, log->spans->len);
    for (guint i = 0; i < log->spans->len; i++) {
        kept[i] = takt_log_span(log, i)->end >= takt_log_span(log, i)->start;
        skipped += !kept[i];
    }
    takt_log_keep(log, kept);
    takt_log_skip(log, skipped,
                  ngettext("%u span without a start or an end was skipped.",
                           "%u spans without a start or an end were skipped.", skipped));
}

static int outermost_first(gconstpointer a, gconstpointer b)
{
    const TaktLogSpan *first = a, *second = b;
    if (first->start != second->start)
        return first->start > second->start ? 1 : -1;
    return (first->end < second->end) - (first->end > second->end);
}

/* On a thread a span lies within any that is still open. An asynchronous span holds the spans of
 * its item. */
static void find_parents(TaktLog *log)
{
    guint n_workers = g_hash_table_size(log->workers);
    g_autofree guint *latest = g_new(guint, n_workers + log->n_items + 1);
    memset(latest, 0xff, (n_workers + log->n_items + 1) * sizeof *latest);
    g_array_sort(log->spans, outermost_first);
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        guint *of_item = span->item != TAKT_LOG_NONE ? &latest[n_workers + span->item] : NULL;
        guint *own = span->worker != TAKT_LOG_NONE ? &latest[span->worker] : of_item;
        if (!own)
            continue;
        guint parent = *own;
        double middle = (span->start + span->end) / 2;
        while (parent != TAKT_LOG_NONE && (takt_log_span(log, parent)->end <= middle ||
                                           takt_log_span(log, parent)->worker != span->worker))
            parent = takt_log_span(log, parent)->parent;
        if (parent == TAKT_LOG_NONE && of_item && *of_item != TAKT_LOG_NONE &&
            takt_log_span(log, *of_item)->end >= span->end)
            parent = *of_item;
        span->parent = parent;
        *own = i;
    }
}

/* The count that the outermost names with the most time between them have in common. */
static guint usual_count(const TaktLog *log, guint *counts)
{
    g_autofree double *times = g_new0(double, log->names->len);
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        counts[span->station] += span->parent == TAKT_LOG_NONE;
        times[span->station] += span->parent == TAKT_LOG_NONE ? span->end - span->start : 0;
    }
    guint heaviest = TAKT_LOG_NONE;
    for (guint i = 0; i < log->names->len; i++)
        if (counts[i] > 1 && (heaviest == TAKT_LOG_NONE || times[i] > times[heaviest]))
            heaviest = i;
    return heaviest == TAKT_LOG_NONE ? 0 : counts[heaviest];
}

/* A span that is alone of its name, such as “main”, stands for the run and not for an item. */
static void open_up_singles(TaktLog *log)
{
    g_autofree guint *counts = g_new0(guint, log->names->len);
    for (guint i = 0; i < log->spans->len; i++)
        counts[takt_log_span(log, i)->station]++;
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        if (span->parent != TAKT_LOG_NONE && counts[takt_log_span(log, span->parent)->station] == 1)
            span->parent = takt_log_span(log, span->parent)->parent;
    }
}

static int by_end(gconstpointer a, gconstpointer b)
{
    return takt_compare_doubles(&(*(TaktLogSpan *const *)a)->end, &(*(TaktLogSpan *const *)b)->end);
}

/* How many of `spans` start before most of the span of `before` at the same place is over. */
static guint count_early(const GPtrArray *before, const GPtrArray *spans)
{
    guint early = 0;
    for (guint i = 0; i < MIN(before->len, spans->len); i++) {
        const TaktLogSpan *cause = before->pdata[i];
        early += ((TaktLogSpan *)spans->pdata[i])->start <
                 cause->end - EARLY_SHARE * (cause->end - cause->start);
    }
    return early;
}

/* The threads of a pool finish out of turn. A step that takes items as they come has them in the
 * order of those ends; in the order of the starts it would seem to work beside the pool. Both lists
 * are by start. */
static void follow(GPtrArray *before, const GPtrArray *spans)
{
    g_autoptr(GPtrArray) ended = g_ptr_array_copy(before, NULL, NULL);
    g_ptr_array_sort(ended, by_end);
    const GPtrArray *order =
        count_early(ended, spans) < EARLY_SHARE * count_early(before, spans) ? ended : before;
    for (guint i = 0; i < MIN(order->len, spans->len); i++)
        ((TaktLogSpan *)spans->pdata[i])->item = ((TaktLogSpan *)order->pdata[i])->item;
}

static void follow_pools(TaktLog *log)
{
    g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autofree GPtrArray **of_name = g_new0(GPtrArray *, log->names->len);
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        if (span->item == TAKT_LOG_NONE)
            continue;
        if (!of_name[span->station])
            g_ptr_array_add(steps, of_name[span->station] = g_ptr_array_new());
        g_ptr_array_add(of_name[span->station], span);
    }
    for (guint i = 1; i < steps->len; i++)
        follow(steps->pdata[i - 1], steps->pdata[i]);
}

static void number_items(TaktLog *log)
{
    open_up_singles(log);
    g_autofree guint *counts = g_new0(guint, log->names->len);
    g_autofree guint *seen = g_new0(guint, log->names->len);
    double usual = usual_count(log, counts);
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        if (span->parent == TAKT_LOG_NONE && counts[span->station] > 1 &&
            fabs(counts[span->station] - usual) <= COUNT_TOLERANCE * usual) {
            span->item = seen[span->station]++;
            log->n_items = MAX(log->n_items, span->item + 1);
        }
    }
    follow_pools(log);
    takt_log_note(log, _("No argument names the items, so the first span of each name was taken "
                         "for the first item, and so on."));
}

/* A span without an item has its parent's. One that holds another item's span is no parent. */
static void inherit_items(TaktLog *log)
{
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        if (span->parent == TAKT_LOG_NONE)
            continue;
        guint item = takt_log_span(log, span->parent)->item;
        span->item = span->item == TAKT_LOG_NONE ? item : span->item;
        span->parent = span->item == item ? span->parent : TAKT_LOG_NONE;
    }
}

static void drop_itemless(TaktLog *log)
{
    g_autofree guint *moved = g_new(guint, log->spans->len);
    guint count = 0;
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan span = *takt_log_span(log, i);
        moved[i] = count;
        if (span.item == TAKT_LOG_NONE)
            continue;
        span.parent = span.parent == TAKT_LOG_NONE ? span.parent : moved[span.parent];
        *takt_log_span(log, count++) = span;
    }
    guint dropped = log->spans->len - count;
    g_array_set_size(log->spans, count);
    takt_log_skip(log, dropped,
                  ngettext("%u span that belongs to no item was skipped.",
                           "%u spans that belong to no item were skipped.", dropped));
}

static gboolean ask_for_key(const GPtrArray *keys, GError **error)
{
    g_autofree char *list = takt_log_list(keys);
    return keys->len ? takt_fail(error, TAKT_ERROR_INVALID,
                                 _("choose the argument that names the item, from: %s"), list)
                     : takt_fail(error, TAKT_ERROR_INVALID,
                                 _("nothing tells which item a span belongs to; give the spans an "
                                   "argument such as “frame” or “id”"));
}

gboolean takt_log_read_chrome(TaktLog *log, const char *text, const TaktLogOptions *options,
                              guint *line, GError **error)
{
    g_return_val_if_fail(log != NULL && text != NULL && options != NULL, FALSE);

    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *guessed = takt_chrome_find_item_key(text, keys);
    for (guint i = 0; options->keys && i < keys->len; i++)
        g_ptr_array_add(options->keys, g_strdup(keys->pdata[i]));
    g_autoptr(GHashTable) open = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) scratch = g_string_new(NULL);
    g_auto(TaktJsonCursor) cursor = takt_json_cursor(text);
    Reader reader = {log, options->item ? options->item : guessed, open, scratch};
    log->unit = takt_time_unit_find("us");
    if (!takt_chrome_walk(&cursor, on_event, &reader, error) || !takt_json_check(&cursor, error)) {
        *line = takt_json_line(&cursor);
        return FALSE;
    }
    drop_unfinished(log, reader.skipped);
    if (log->spans->len == 0)
        return TRUE;
    find_parents(log);
    if (reader.item_key)
        takt_log_note(log, _("A span’s name is its station, and its “%s” is its item."),
                      reader.item_key);
    else if (log->n_items > 0)
        takt_log_note(log, _("A span’s name is its station, and its “%s” is its item."), "id");
    else
        number_items(log);
    if (log->n_items == 0)
        return ask_for_key(keys, error);
    inherit_items(log);
    drop_itemless(log);
    takt_log_flatten(log, options->chosen);
    return TRUE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/log/log.h"

#include "model/base/text-encoding.h"
#include "model/table/match.h"

#include <glib/gi18n.h>

#define LISTED_NAMES 6

TaktLog *takt_log_new(const char *format, const char *path)
{
    TaktLog *log = g_new(TaktLog, 1);
    *log = (TaktLog){
        .path = g_strdup(path),
        .format = format,
        .spans = g_array_new(FALSE, FALSE, sizeof(TaktLogSpan)),
        .names = g_ptr_array_new_with_free_func(g_free),
        .origins = g_array_new(FALSE, FALSE, sizeof(guint)),
        .unpaired = g_array_new(FALSE, FALSE, sizeof(TaktLogEvent)),
        .opening = g_array_new(FALSE, FALSE, sizeof(TaktLogSpan)),
        .closing = g_array_new(FALSE, FALSE, sizeof(TaktLogSpan)),
        .notes = g_ptr_array_new_with_free_func(g_free),
        .items = takt_match_numbering_new(),
        .stations = takt_match_numbering_new(),
        .workers = takt_match_numbering_new(),
        .events = g_array_new(FALSE, FALSE, sizeof(TaktLogEvent)),
    };
    return log;
}

void takt_log_free(TaktLog *log)
{
    g_return_if_fail(log != NULL);

    g_free(log->path);
    g_array_unref(log->spans);
    g_ptr_array_unref(log->names);
    g_array_unref(log->origins);
    g_array_unref(log->unpaired);
    g_array_unref(log->opening);
    g_array_unref(log->closing);
    g_ptr_array_unref(log->notes);
    g_hash_table_unref(log->items);
    g_hash_table_unref(log->stations);
    g_hash_table_unref(log->workers);
    g_array_unref(log->events);
    g_free(log);
}

guint takt_log_item(TaktLog *log, const char *name)
{
    guint item = takt_match_number(log->items, name);
    log->n_items = MAX(log->n_items, item + 1);
    return item;
}

guint takt_log_station(TaktLog *log, const char *name)
{
    guint station = takt_match_number(log->stations, name);
    if (station == log->names->len)
        g_ptr_array_add(log->names, takt_decode_word(name));
    return station;
}

guint takt_log_worker(TaktLog *log, const char *name)
{
    return *name ? takt_match_number(log->workers, name) : TAKT_LOG_NONE;
}

guint takt_log_find_station(const TaktLog *log, const char *name)
{
    g_return_val_if_fail(log != NULL && name != NULL, TAKT_LOG_NONE);

    g_autofree char *key = takt_match_key(name);
    for (guint i = 0; i < log->names->len; i++)
        if (takt_match_cell(log->names->pdata[i], key))
            return i;
    return TAKT_LOG_NONE;
}

double takt_log_time(TaktLog *log, TaktTimestamp timestamp)
{
    if (!log->has_origin)
        log->origin = timestamp;
    log->has_origin = TRUE;
    return (double)(timestamp.whole - log->origin.whole) + (timestamp.rest - log->origin.rest);
}

gboolean takt_log_continues(const TaktLog *log, GError **error)
{
    if (log->names->len > TAKT_LOG_MAX_NAMES)
        return takt_fail(
            error, TAKT_ERROR_LIMIT,
            _("the log has more than %d stations; is the right column chosen for them?"),
            TAKT_LOG_MAX_STATIONS);
    if (log->spans->len + log->events->len / 2 >= TAKT_LOG_MAX_SPANS)
        return takt_fail(error, TAKT_ERROR_LIMIT,
                         _("a log may have at most %d spans; import a part of the run"),
                         TAKT_LOG_MAX_SPANS);
    return !g_cancellable_set_error_if_cancelled(log->cancellable, error);
}

gboolean takt_log_add(TaktLog *log, const TaktLogSpan *span, GError **error)
{
    g_array_append_vals(log->spans, span, 1);
    return takt_log_continues(log, error);
}

void takt_log_note(TaktLog *log, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(log->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void takt_log_skip(TaktLog *log, guint count, const char *format)
{
    g_return_if_fail(log != NULL && format != NULL);

    if (count == 0)
        return;
    g_autofree char *number = g_strdup_printf("%u", count);
    g_autoptr(GString) sentence = g_string_new(format);
    g_string_replace(sentence, "%u", number, 1);
    if (!log->skip_note) {
        takt_log_note(log, "%s", sentence->str);
        log->skip_note = log->notes->len;
        return;
    }
    g_autofree char *before = log->notes->pdata[log->skip_note - 1];
    log->notes->pdata[log->skip_note - 1] = g_strjoin(" ", before, sentence->str, NULL);
}

void takt_log_keep(TaktLog *log, const gboolean *kept)
{
    g_return_if_fail(log != NULL);

    guint count = 0;
    for (guint i = 0; i < log->spans->len; i++) {
        takt_log_span(log, i)->parent = TAKT_LOG_NONE;
        if (kept[i])
            *takt_log_span(log, count++) = *takt_log_span(log, i);
    }
    g_array_set_size(log->spans, count);
}

char *takt_log_list(const GPtrArray *names)
{
    g_return_val_if_fail(names != NULL, NULL);

    GString *list = g_string_new(NULL);
    guint listed = names->len > LISTED_NAMES + 1 ? LISTED_NAMES : names->len;
    for (guint i = 0; i < listed; i++) {
        g_string_append(list, i ? ", " : "");
        g_string_append_printf(list, _("“%s”"), (const char *)names->pdata[i]);
    }
    if (listed < names->len)
        g_string_append_printf(list, _(" and %u others"), names->len - listed);
    return g_string_free(list, FALSE);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recognises the columns of an event log, by their content and their headings. */
#include "model/import/measured.h"

#include "model/base/text-encoding.h"
#include "model/table/match.h"

static const char *const entry_words[] = {"entry",   "enter",    "in",     "start",
                                          "started", "begin",    "arrive", "arrival",
                                          "eingang", "eintritt", "b",      NULL};
static const char *const exit_words[] = {
    "exit", "leave",  "out",       "end",     "complete", "completed", "finish", "finished", "stop",
    "done", "depart", "departure", "ausgang", "austritt", "ende",      "e",      NULL};

/* Parts of headings, the most telling first. */
static const char *const item_words[] = {"item",    "case", "tag",   "serial", "job", "frame",
                                         "request", "part", "order", "id",     NULL};
static const char *const station_words[] = {"station",  "activity",  "stage", "machine", "step",
                                            "resource", "operation", "task",  "name",    NULL};
static const char *const time_words[] = {"stamp", "stempel", "time", "zeit", "date", "ts", NULL};

GStrv takt_table_head_values(const TaktTable *table, guint column)
{
    g_return_val_if_fail(table != NULL, NULL);

    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    for (guint i = 0; i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], column);
        g_autofree char *value = takt_decode_word(cell);
        if (*cell && g_hash_table_add(seen, takt_match_key(cell)))
            g_strv_builder_add(values, value);
    }
    return g_strv_builder_end(values);
}

static const char *find_word(GStrv values, const char *const *words, GStringChunk *strings)
{
    for (; *words; words++)
        for (GStrv value = values; *value; value++)
            if (takt_match_cell(*value, *words))
                return g_string_chunk_insert(strings, *value);
    return NULL;
}

static const char *refer(const TaktTable *table, guint column, gboolean *used,
                         GStringChunk *strings)
{
    g_autofree char *reference = takt_table_reference(table, column);
    used[column] = TRUE;
    return g_string_chunk_insert(strings, reference);
}

static void guess_event(const TaktTable *table, gboolean *used, TaktLogGuess *guess)
{
    TaktLogColumns *log = &guess->columns;
    guint given = 0;
    gboolean known = log->event && takt_table_find(table, log->event, &given, NULL);
    for (guint i = 0; i < table->n_columns; i++) {
        if (log->event ? !known || i != given : used[i] || table->headings[i].numbers)
            continue;
        g_auto(GStrv) values = takt_table_head_values(table, i);
        const char *entry = find_word(
            values, log->entry ? (const char *[]){log->entry, NULL} : entry_words, guess->strings);
        const char *exit = find_word(
            values, log->exit ? (const char *[]){log->exit, NULL} : exit_words, guess->strings);
        /* Single letters are as likely to be names, unless there are no others. */
        if (!known && (!entry || !exit || (strlen(entry) == 1 && g_strv_length(values) > 2)))
            continue;
        log->event = refer(table, i, used, guess->strings);
        log->entry = log->entry ? log->entry : entry;
        log->exit = log->exit ? log->exit : exit;
        return;
    }
}

static const char *by_heading(const TaktTable *table, const char *const *words, gboolean *used,
                              GStringChunk *strings)
{
    for (; *words; words++) {
        for (guint i = 0; i < table->n_columns; i++) {
            g_autofree char *key = takt_match_key(table->headings[i].name);
            if (!used[i] && strstr(key, *words))
                return refer(table, i, used, strings);
        }
    }
    return NULL;
}

gboolean takt_log_guess(const TaktTable *table, const TaktLogColumns *given, TaktLogGuess *guess)
{
    g_return_val_if_fail(table != NULL, FALSE);
    g_return_val_if_fail(guess != NULL, FALSE);

    *guess = (TaktLogGuess){given ? *given : (TaktLogColumns){NULL}, g_string_chunk_new(256)};
    TaktLogColumns *log = &guess->columns;
    g_autofree gboolean *used = g_new0(gboolean, table->n_columns);
    const char *names[] = {log->item, log->station, log->event, log->timestamp};
    for (guint i = 0, column; i < G_N_ELEMENTS(names); i++)
        if (names[i] && takt_table_find(table, names[i], &column, NULL))
            used[column] = TRUE;

    guess_event(table, used, guess);
    for (guint i = 0; !log->timestamp && i < table->n_columns; i++)
        if (table->headings[i].timestamps && !used[i])
            log->timestamp = refer(table, i, used, guess->strings);
    log->timestamp =
        log->timestamp ? log->timestamp : by_heading(table, time_words, used, guess->strings);
    log->station =
        log->station ? log->station : by_heading(table, station_words, used, guess->strings);
    log->item = log->item ? log->item : by_heading(table, item_words, used, guess->strings);
    return log->item && log->station && log->event && log->timestamp && log->entry && log->exit;
}

void takt_log_guess_clear(TaktLogGuess *guess)
{
    g_clear_pointer(&guess->strings, g_string_chunk_free);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recognises the columns of a log, by their content and their headings. */
#include "model/log/columns.h"

#include "model/base/text-encoding.h"
#include "model/table/dialect.h"
#include "model/table/match.h"
#include "model/table/words.h"

static const char *const entry_words[] = {"entry",   "enter",    "in",     "start",
                                          "started", "begin",    "arrive", "arrival",
                                          "eingang", "eintritt", "b",      NULL};
static const char *const exit_words[] = {
    "exit", "leave",  "out",       "end",     "complete", "completed", "finish", "finished", "stop",
    "done", "depart", "departure", "ausgang", "austritt", "ende",      "e",      NULL};

/* Parts of headings, the most telling first. */
static const char *const item_words[] = {"case:concept:name",
                                         "item",
                                         "case",
                                         "tag",
                                         "serial",
                                         "job",
                                         "frame",
                                         "request",
                                         "part",
                                         "order",
                                         "id",
                                         "trace",
                                         "ticket",
                                         "sample",
                                         "teil",
                                         "auftrag",
                                         NULL};
static const char *const station_words[] = {
    "station",  "activity", "concept:name", "stage", "machine",  "step",    "operation", "task",
    "resource", "name",     "process",      "phase", "maschine", "vorgang", NULL};
static const char *const time_words[] = {"stamp", "stempel", "time", "zeit", "date", "ts", NULL};

TaktLogColumns takt_log_columns_from(char *const *names)
{
    return (TaktLogColumns){names[0], names[1], names[2], names[3], names[4],
                            names[5], names[6], names[7], names[8], names[9]};
}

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
    gboolean words_are_of_events = words != item_words;
    for (; *words; words++) {
        for (guint i = 0; i < table->n_columns; i++) {
            g_autofree char *key = takt_match_key(table->headings[i].name);
            /* XES has attributes of the case under the names of the event's. */
            gboolean of_case = words_are_of_events && g_str_has_prefix(key, "case:");
            if (!used[i] && !of_case && strstr(key, *words))
                return refer(table, i, used, strings);
        }
    }
    return NULL;
}

/* These count only as whole headings, since “slot” and “batch size” name no item. */
static const char *guess_lot(const TaktTable *table, gboolean *used, GStringChunk *strings)
{
    for (guint i = 0; i < table->n_columns; i++)
        if (!used[i] &&
            takt_words_start_with(table->headings[i].words, " lot batch wafer patient ") &&
            takt_words_are_all(table->headings[i].words, " lot batch wafer patient no number # "))
            return refer(table, i, used, strings);
    return NULL;
}

/* A due date is the same at an item's entry and exit, and seldom has a time of day. */
static guint rate_timestamps(const TaktTable *table, guint column)
{
    const TaktHeading *heading = &table->headings[column];
    guint changes = 0;
    gboolean clock = FALSE;
    for (guint i = 0; i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], column);
        clock |= strchr(cell, ':') && !g_str_has_suffix(cell, "00:00:00");
        changes += i > 0 && !g_str_equal(cell, takt_row_cell(table->head->pdata[i - 1], column));
    }
    return 1 + 2 * clock + (4 * changes >= 3 * (table->head->len - 1)) +
           takt_words_have(heading->words, " timestamp stamp *stempel event when time zeit ");
}

static guint count_values(const TaktTable *table, guint column)
{
    g_auto(GStrv) values = takt_table_head_values(table, column);
    return g_strv_length(values);
}

/* Whatever its heading, a date that belongs to the item has far fewer values than the events'. */
static gboolean is_better(const TaktTable *table, guint column, guint best)
{
    guint own = count_values(table, column), other = count_values(table, best);
    if (2 * MAX(own, other) >= 3 * MIN(own, other))
        return own > other;
    return rate_timestamps(table, column) > rate_timestamps(table, best);
}

/* Dates without a time of day give way to numbers under a heading such as “time”. */
static const char *guess_timestamp(const TaktTable *table, gboolean *used, GStringChunk *strings)
{
    guint best = 0, most = 0;
    g_autofree gboolean *barred = g_memdup2(used, table->n_columns * sizeof(gboolean));
    for (guint i = 0; i < table->n_columns; i++) {
        const TaktHeading *heading = &table->headings[i];
        barred[i] |= takt_words_have(heading->words, TAKT_WORDS_PLANNED) ||
                     g_str_has_prefix(heading->name, "case:");
        if (heading->timestamps && !barred[i] && (!most || is_better(table, i, best))) {
            best = i;
            most = rate_timestamps(table, i);
        }
        barred[i] |= !heading->numbers;
    }
    const char *numbers = most < 3 ? by_heading(table, time_words, barred, strings) : NULL;
    if (numbers)
        takt_table_find(table, numbers, &best, NULL);
    return numbers || most ? refer(table, best, used, strings) : NULL;
}

guint takt_log_column_named(const TaktTable *table, const char *name)
{
    g_return_val_if_fail(table != NULL && name != NULL, G_MAXUINT);

    for (guint i = 0; i < table->n_columns; i++)
        if (g_ascii_strcasecmp(table->headings[i].name, name) == 0)
            return i;
    return G_MAXUINT;
}

static gboolean has_any(const TaktTable *table, const char *const *names)
{
    for (; *names; names++)
        if (takt_log_column_named(table, *names) != G_MAXUINT)
            return TRUE;
    return FALSE;
}

static gboolean is_nextflow(const TaktTable *table)
{
    return has_any(table, (const char *[]){"hash", "native_id", "realtime", NULL}) &&
           has_any(table, (const char *[]){"task_id", "hash", NULL}) &&
           has_any(table, (const char *[]){"name", "process", NULL}) &&
           has_any(table, (const char *[]){"submit", "start", "complete", NULL}) &&
           has_any(table, (const char *[]){"realtime", "duration", NULL});
}

/* The first column with a word of the first list that any has. With `times`, it must hold some. */
static const char *by_words(const TaktTable *table, const char *const *lists, gboolean times,
                            gboolean *used, GStringChunk *strings)
{
    for (; *lists; lists++) {
        for (guint i = 0; i < table->n_columns; i++) {
            const TaktHeading *heading = &table->headings[i];
            if (!used[i] && takt_words_have(heading->words, *lists) &&
                (times ? heading->numbers || heading->timestamps : !heading->timestamps) &&
                !takt_words_have(heading->words, TAKT_WORDS_PLANNED " code status count ") &&
                !g_str_has_prefix(heading->name, "case:"))
                return refer(table, i, used, strings);
        }
    }
    return NULL;
}

static void guess_interval(const TaktTable *table, gboolean *used, TaktLogGuess *guess)
{
    static const char *const starts[] = {" start started begin *beginn startzeit starttime ",
                                         TAKT_WORDS_START, NULL};
    static const char *const ends[] = {" end ended finish finished complete completed endtime ",
                                       TAKT_WORDS_END, NULL};
    static const char *const durations[] = {" duration dur elapsed *dauer ", NULL};
    TaktLogColumns *log = &guess->columns;
    if (!log->start)
        log->start = by_words(table, starts, TRUE, used, guess->strings);
    if (log->start && !log->end && !log->duration)
        log->end = by_words(table, ends, TRUE, used, guess->strings);
    /* PM4Py's logs have a “start_timestamp”, and the end under XES's name. */
    guint stamp = takt_log_column_named(table, "time:timestamp");
    if (log->start && !log->end && !log->duration && stamp != G_MAXUINT && !used[stamp])
        log->end = refer(table, stamp, used, guess->strings);
    if (log->start && !log->end && !log->duration)
        log->duration = by_words(table, durations, TRUE, used, guess->strings);
}

/* Jobs with a start and an end, each of one step, are a list of durations and no log. */
static gboolean follows_items(const TaktTable *table, const TaktLogColumns *log)
{
    guint item, station;
    if (takt_dialect_has_job_steps(table) || !takt_table_find(table, log->item, &item, NULL) ||
        !takt_table_find(table, log->station, &station, NULL))
        return FALSE;
    g_autoptr(GHashTable) stations = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < table->head->len; i++) {
        const char *id = takt_row_cell(table->head->pdata[i], item),
                   *here = takt_row_cell(table->head->pdata[i], station),
                   *before = g_hash_table_lookup(stations, id);
        if (before && !g_str_equal(before, here))
            return TRUE;
        g_hash_table_insert(stations, (char *)id, (char *)here);
    }
    g_auto(GStrv) names = takt_table_head_values(table, station);
    gboolean has_durations = FALSE;
    for (guint i = 0; i < table->n_columns; i++)
        has_durations |= takt_words_have(table->headings[i].words, TAKT_WORDS_DURATION);
    return !has_durations ||
           (table->head->len >= TAKT_TABLE_HEAD_ROWS && g_strv_length(names) == 1);
}

static gboolean is_set(const char *column)
{
    return column && *column;
}

static void guess_times(const TaktTable *table, gboolean *used, TaktLogGuess *guess)
{
    TaktLogColumns *log = &guess->columns;
    gboolean of_events = log->event || log->timestamp || log->entry || log->exit;
    if (!is_set(log->start) && !is_set(log->end) && !is_set(log->duration))
        guess_event(table, used, guess);
    if (!of_events && !log->event)
        guess_interval(table, used, guess);
    guess->layout = is_set(log->start) ? TAKT_LOG_ACTIVITIES : TAKT_LOG_EVENTS;
    if (guess->layout == TAKT_LOG_EVENTS && !log->timestamp)
        log->timestamp = guess_timestamp(table, used, guess->strings);
}

gboolean takt_log_guess(const TaktTable *table, const TaktLogColumns *given, TaktLogGuess *guess)
{
    g_return_val_if_fail(table != NULL, FALSE);
    g_return_val_if_fail(guess != NULL, FALSE);

    static const char *const workers[] = {" resource worker operator thread tid employee werker "
                                          "mitarbeiter bediener ",
                                          " machine maschine server agent ", NULL};
    *guess = (TaktLogGuess){given ? *given : (TaktLogColumns){NULL}, g_string_chunk_new(256)};
    TaktLogColumns *log = &guess->columns;
    if (!log->item && !log->station && is_nextflow(table)) {
        guess->layout = TAKT_LOG_NEXTFLOW;
        return TRUE;
    }
    g_autofree gboolean *used = g_new0(gboolean, table->n_columns);
    const char *names[] = {log->item,  log->station, log->event,    log->timestamp,
                           log->start, log->end,     log->duration, log->worker};
    for (guint i = 0, column; i < G_N_ELEMENTS(names); i++)
        if (is_set(names[i]) && takt_table_find(table, names[i], &column, NULL))
            used[column] = TRUE;

    guess_times(table, used, guess);
    log->station =
        log->station ? log->station : by_heading(table, station_words, used, guess->strings);
    log->item = log->item ? log->item : by_heading(table, item_words, used, guess->strings);
    log->item = log->item ? log->item : guess_lot(table, used, guess->strings);
    log->worker = log->worker ? log->worker : by_words(table, workers, FALSE, used, guess->strings);
    if (!is_set(log->item) || !is_set(log->station))
        return FALSE;
    if (guess->layout == TAKT_LOG_ACTIVITIES)
        return (is_set(log->end) || is_set(log->duration)) &&
               ((given && given->item) || follows_items(table, log));
    return is_set(log->event) && is_set(log->timestamp) && is_set(log->entry) && is_set(log->exit);
}

void takt_log_guess_clear(TaktLogGuess *guess)
{
    g_clear_pointer(&guess->strings, g_string_chunk_free);
}

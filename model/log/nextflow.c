/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nextflow's trace has a row for each task, named “PROCESS (tag)”. It does not record which task
 * waited for which, so only processes that share their tags can be put in order. */
#include "model/log/rows.h"

#include "model/base/text-encoding.h"

#include <glib/gi18n.h>
#include <math.h>

/* The processes that become the model must have done more than this share of the run's work. */
#define MAIN_SHARE 0.5
#define LISTED_GROUPS 3
#define MAX_TAG 200 /* bytes in which a shorter tag is looked for */

enum {
    NAME,
    PROCESS,
    TAG,
    STATUS,
    SUBMIT,
    START,
    COMPLETE,
    DURATION,
    REALTIME,
    N_COLUMNS
};

typedef struct {
    TaktLogClock *clock;
    TaktRowFilter *where;
    guint columns[N_COLUMNS]; /* or TAKT_LOG_NONE, whose cells are empty */
    guint unfinished;
    GPtrArray *skipped; /* the processes of those, up to TAKT_LOG_MAX_STATIONS */
} Reader;

static gboolean read_times(const Reader *reader, const TaktRow *row, double *times, GError **error)
{
    for (guint i = SUBMIT; i < N_COLUMNS; i++) {
        guint column = reader->columns[i];
        times[i] = NAN;
        if (column != TAKT_LOG_NONE &&
            !(i < DURATION ? takt_log_clock_time
                           : takt_log_clock_duration)(reader->clock, row, column, &times[i], error))
            return FALSE;
    }
    return TRUE;
}

static double either(double first, double second)
{
    return isnan(first) ? second : first;
}

/* Without a `span`, the task is skipped. */
static void name_task(const Reader *reader, const TaktRow *row, TaktLogSpan *span)
{
    g_autofree char *name = g_strdup(takt_row_cell(row, reader->columns[NAME]));
    const char *process = takt_row_cell(row, reader->columns[PROCESS]),
               *tag = takt_row_cell(row, reader->columns[TAG]);
    char *bracket = g_str_has_suffix(name, ")") ? strstr(name, " (") : NULL;
    if (bracket) {
        *strrchr(name, ')') = '\0';
        *bracket = '\0';
        tag = bracket + 2;
    }
    process = *process ? process : *name ? name : "_";
    if (!span) {
        if (reader->skipped->len < TAKT_LOG_MAX_STATIONS &&
            !g_ptr_array_find_with_equal_func(reader->skipped, process, g_str_equal, NULL))
            g_ptr_array_add(reader->skipped, g_strdup(process));
        return;
    }
    gboolean has_tag = *tag && !g_str_equal(tag, "-") && !g_str_equal(tag, "null");
    span->station = takt_log_station(reader->clock->log, process);
    span->item = takt_log_item(reader->clock->log, has_tag ? tag : process);
}

static gboolean on_task(const TaktRow *row, gpointer data, GError **error)
{
    Reader *reader = data;
    const char *status = takt_row_cell(row, reader->columns[STATUS]);
    if (!takt_row_filter_passes(reader->where, row))
        return TRUE;
    gboolean ran = !*status || g_ascii_strcasecmp(status, "COMPLETED") == 0;
    double times[N_COLUMNS] = {0};
    if (ran && !read_times(reader, row, times, error))
        return FALSE;
    /* “duration” runs from the submission, and “realtime” is the work at its end. */
    double end = either(times[COMPLETE], times[SUBMIT] + times[DURATION]);
    double work = either(times[REALTIME], either(end - times[START], times[DURATION]));
    TaktLogSpan span = {
        .start = either(times[START], either(end - work, times[SUBMIT])),
        .worker = TAKT_LOG_NONE,
        .parent = TAKT_LOG_NONE,
    };
    span.end = span.start + work;
    if (!ran || !(span.end >= span.start)) {
        reader->unfinished++;
        name_task(reader, row, NULL);
        return TRUE;
    }
    name_task(reader, row, &span);
    return takt_log_add(reader->clock->log, &span, error);
}

/* Processes that have tags in common. */
typedef struct {
    double work;
    guint root; /* its first process */
    guint n_tags;
    guint item; /* its first tag */
} Group;

static guint root_of(guint *parents, guint station)
{
    while (parents[station] != station)
        station = parents[station] = parents[parents[station]];
    return station;
}

/* By process; only those of roots are filled in. */
static Group *find_groups(const TaktLog *log, guint *parents)
{
    g_autofree guint *first = g_new0(guint, log->n_items); /* its process, from 1 */
    Group *groups = g_new0(Group, log->names->len);
    for (guint i = 0; i < log->names->len; i++)
        parents[i] = groups[i].root = i;
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        first[span->item] = first[span->item] ? first[span->item] : span->station + 1;
        guint root = root_of(parents, span->station);
        parents[root] = root_of(parents, first[span->item] - 1);
    }
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        groups[root_of(parents, span->station)].work += span->end - span->start;
    }
    for (guint i = 0; i < log->n_items; i++) {
        Group *group = first[i] ? &groups[root_of(parents, first[i] - 1)] : NULL;
        if (group && group->n_tags++ == 0)
            group->item = i;
    }
    return groups;
}

/* By item: the one whose tag is the longest part of its own before a “_” or “-”, or TAKT_LOG_NONE.
 */
static guint *find_stems(const TaktLog *log)
{
    guint *stems = g_new0(guint, log->n_items);
    GHashTableIter iter;
    gpointer tag, number;
    g_hash_table_iter_init(&iter, log->items);
    while (g_hash_table_iter_next(&iter, &tag, &number)) {
        g_autofree char *stem = g_strndup(tag, MAX_TAG);
        gpointer found = NULL;
        for (gsize end = strlen(stem); !found && end-- > 1;) {
            gboolean parts = stem[end] == '_' || stem[end] == '-';
            stem[end] = '\0';
            found = parts ? g_hash_table_lookup(log->items, stem) : NULL;
        }
        stems[GPOINTER_TO_UINT(number) - 1] = GPOINTER_TO_UINT(found) - 1;
    }
    return stems;
}

/* A sample's tag may lose its ending on the way, as “s1_T1” becomes “s1” when its runs are merged.
 * If it had only one run, the two tags are one item. */
static void join_tags(TaktLog *log)
{
    g_autofree guint *parents = g_new0(guint, log->names->len), *stems = find_stems(log);
    g_autofree guint *roots = g_new0(guint, log->n_items), *counts = g_new0(guint, log->n_items);
    g_autofree gboolean *stays_apart = g_new0(gboolean, log->names->len);
    g_free(find_groups(log, parents));
    for (guint i = 0; i < log->spans->len; i++)
        roots[takt_log_span(log, i)->item] = root_of(parents, takt_log_span(log, i)->station);
    for (guint i = 0; i < log->n_items; i++)
        if (stems[i] != TAKT_LOG_NONE)
            counts[stems[i]]++;
    for (guint i = 0; i < log->n_items; i++)
        stays_apart[roots[i]] |=
            stems[i] == TAKT_LOG_NONE || counts[stems[i]] > 1 || roots[stems[i]] == roots[i];
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        span->item = stays_apart[roots[span->item]] ? span->item : stems[span->item];
    }
}

/* Tasks without tags are numbered, so a process's only one is “1” without being the first sample's.
 */
static void unnumber_single_tasks(TaktLog *log)
{
    if (!g_hash_table_contains(log->items, "1") || !g_hash_table_contains(log->items, "2"))
        return;
    g_autofree guint *counts = takt_log_count_spans(log);
    guint first = takt_log_item(log, "1");
    for (guint i = 0; i < log->spans->len; i++) {
        TaktLogSpan *span = takt_log_span(log, i);
        if (span->item == first && counts[span->station] == 1)
            span->item = takt_log_item(log, log->names->pdata[span->station]);
    }
}

/* What runs only once comes last. */
static int heaviest_first(const void *a, const void *b)
{
    const Group *first = a, *second = b;
    if ((first->n_tags > 1) != (second->n_tags > 1))
        return first->n_tags > 1 ? -1 : 1;
    return (first->work < second->work) - (first->work > second->work);
}

static const char *tag_of(const TaktLog *log, guint item)
{
    GHashTableIter iter;
    gpointer tag, number;
    g_hash_table_iter_init(&iter, log->items);
    while (g_hash_table_iter_next(&iter, &tag, &number))
        if (GPOINTER_TO_UINT(number) == item + 1)
            return tag;
    return "";
}

static void add_processes(const TaktLog *log, guint *parents, const Group *group, GPtrArray *names)
{
    for (guint i = 0; i < log->names->len; i++)
        if (root_of(parents, i) == group->root)
            g_ptr_array_add(names, log->names->pdata[i]);
}

static gboolean ask_for_processes(const TaktLog *log, const Group *groups, guint *parents,
                                  double total, GError **error)
{
    g_autoptr(GString) text = g_string_new(
        _("no tag passes the whole workflow, and the trace does not record which task waited for "
          "which; choose the processes that one sample passes as the stations, or import the file "
          "as a table of durations"));
    for (guint i = 0; i < MIN(log->names->len, LISTED_GROUPS) && groups[i].n_tags > 1; i++) {
        g_autoptr(GPtrArray) names = g_ptr_array_new();
        add_processes(log, parents, &groups[i], names);
        g_autofree char *list = takt_log_list(names);
        g_string_append_printf(g_string_append(text, "\n  "),
                               _("%u tags such as “%s”, %.0f%% of the work: %s"), groups[i].n_tags,
                               tag_of(log, groups[i].item), 100 * groups[i].work / total, list);
    }
    g_set_error_literal(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED, text->str);
    takt_error_add_place(error, log->path, 0);
    return FALSE;
}

/* Sets the flags of their stations. */
static double claim_tasks(const GArray *tasks, gboolean *is_used)
{
    double work = 0;
    for (guint i = 0; i < tasks->len; i++) {
        const TaktLogSpan *span = &g_array_index(tasks, TaktLogSpan, i);
        is_used[span->station] = TRUE;
        work += span->end - span->start;
    }
    return work;
}

static void keep_stations(TaktLog *log, const gboolean *is_kept)
{
    g_autofree gboolean *kept = g_new(gboolean, log->spans->len);
    for (guint i = 0; i < log->spans->len; i++)
        kept[i] = is_kept[takt_log_span(log, i)->station];
    takt_log_keep(log, kept);
}

static void note_left_out(TaktLog *log, const gboolean *is_used, double share)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < log->names->len; i++)
        if (!is_used[i])
            g_ptr_array_add(names, log->names->pdata[i]);
    g_autofree char *list = takt_log_list(names);
    if (names->len > 0)
        takt_log_note(log,
                      _("Processes with other tags than the samples’ were left out: %s. They did "
                        "%.0f%% of the work."),
                      list, 100 * share);
}

/* All spans stay. */
static void find_chosen_single_tasks(TaktLog *log, const char *const *chosen)
{
    g_autofree guint *counts = takt_log_count_spans(log);
    g_autofree gboolean *is_main = g_new(gboolean, log->names->len),
                        *is_single = g_new(gboolean, log->names->len);
    for (guint i = 0; i < log->names->len; i++) {
        gboolean is_chosen = g_strv_contains(chosen, log->names->pdata[i]);
        is_main[i] = is_chosen && counts[i] > 1;
        is_single[i] = is_chosen && counts[i] == 1;
    }
    takt_log_find_single_tasks(log, is_main, is_single);
}

static gboolean keep_main_group(TaktLog *log, GError **error)
{
    guint count = log->names->len;
    g_autofree guint *parents = g_new0(guint, count);
    g_autofree Group *groups = find_groups(log, parents);
    g_autofree guint *counts = takt_log_count_spans(log);
    g_autofree gboolean *is_main = g_new(gboolean, count), *is_single = g_new(gboolean, count);
    double total = 0;
    for (guint i = 0; i < count; i++)
        total += groups[i].work;
    qsort(groups, count, sizeof *groups, heaviest_first);
    for (guint i = 0; i < count; i++) {
        is_main[i] = root_of(parents, i) == groups[0].root;
        is_single[i] = !is_main[i] && counts[i] == 1;
    }
    if (groups[0].n_tags > 1)
        takt_log_find_single_tasks(log, is_main, is_single);
    g_autofree gboolean *is_used = g_memdup2(is_main, count * sizeof *is_main);
    double work =
        groups[0].work + claim_tasks(log->opening, is_used) + claim_tasks(log->closing, is_used);
    if (groups[0].n_tags < 2 || work <= MAIN_SHARE * total)
        return ask_for_processes(log, groups, parents, total, error);
    log->time_left_out =
        fmax(takt_log_time_covered(log, NULL) - takt_log_time_covered(log, is_used), 0);
    keep_stations(log, is_main);
    note_left_out(log, is_used, fmax(1 - work / total, 0));
    return TRUE;
}

/* A run that was resumed lacks whole processes, and so does its model. */
static void note_missing(TaktLog *log, const GPtrArray *skipped)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < skipped->len; i++)
        if (takt_log_find_station(log, skipped->pdata[i]) == TAKT_LOG_NONE)
            g_ptr_array_add(names, takt_decode_word(skipped->pdata[i]));
    g_autofree char *list = takt_log_list(names);
    if (names->len > 0)
        takt_log_note(log,
                      _("No task of %s ran to its end, so the model lacks that work. A run "
                        "without failures and without -resume would show it."),
                      list);
}

gboolean takt_log_read_nextflow(TaktLogClock *clock, TaktTable *table, TaktRowFilter *where,
                                const char *const *chosen, GError **error)
{
    g_return_val_if_fail(clock != NULL && table != NULL && where != NULL, FALSE);

    static const char *const names[N_COLUMNS] = {
        "name", "process", "tag", "status", "submit", "start", "complete", "duration", "realtime"};
    TaktLog *log = clock->log;
    g_autoptr(GPtrArray) skipped = g_ptr_array_new_with_free_func(g_free);
    Reader reader = {clock, where, .skipped = skipped};
    for (guint i = 0; i < N_COLUMNS; i++)
        reader.columns[i] = takt_log_column_named(table, names[i]);
    /* With trace.raw, all times are milliseconds. */
    clock->bare = clock->bare ? clock->bare : takt_time_unit_find("ms");
    log->is_batch = TRUE;
    if (!takt_table_scan(table, on_task, &reader, error))
        return FALSE;
    takt_log_note(log, _("Each process is a station, and each tag an item. The trace does not "
                         "record which task waited for which, so the links follow the order in "
                         "which they ran."));
    takt_log_skip(log, reader.unfinished,
                  ngettext("%u task that failed, was cached or has no times was skipped.",
                           "%u tasks that failed, were cached or have no times were skipped.",
                           reader.unfinished));
    note_missing(log, skipped);
    unnumber_single_tasks(log);
    join_tags(log);
    if (chosen)
        find_chosen_single_tasks(log, chosen);
    return chosen || log->spans->len == 0 || keep_main_group(log, error);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a run's log says, whatever its format: which item was at which station, from when to when.
 */
#pragma once

#include "model/base/error.h"
#include "model/table/reading.h"

#include <gio/gio.h>

#define TAKT_LOG_MAX_BYTES (1 << 30)
#define TAKT_LOG_MAX_SPANS 8000000
#define TAKT_LOG_MAX_NAMES 20000 /* of spans, before those that are no stations are set aside */
#define TAKT_LOG_MAX_STATIONS 200

#define TAKT_LOG_NONE G_MAXUINT

typedef struct {
    double start, end; /* since the log's first timestamp */
    guint item, station;
    guint worker; /* a person, machine or thread; or TAKT_LOG_NONE */
    guint parent; /* the span that this one is a part of, or TAKT_LOG_NONE */
} TaktLogSpan;

typedef struct {
    char *path;               /* for messages; may be NULL */
    const char *format;       /* its short name */
    const TaktTimeUnit *unit; /* or NULL */
    GArray *spans;            /* of TaktLogSpan, in any order */
    GPtrArray *names;         /* of the stations, as UTF-8 */
    guint n_items;
    GArray *origins;  /* by item: the station that it left before it entered any, or TAKT_LOG_NONE;
                       * empty unless the log has entries and exits */
    GArray *unpaired; /* of TaktLogEvent: the entries and exits that have no partner */
    gboolean names_places; /* its stations may be stores, as in a factory and not in a program */
    gboolean is_batch;     /* all items were there at the start, and one pool ran every station */
    GArray *opening, *closing; /* of TaktLogSpan, in order: what ran once, before all or after */
    double time_left_out;      /* in which only such processes ran as the model lacks */
    GPtrArray *notes;          /* sentences: how it was read, and what was left out */
    /* For readers. */
    GHashTable *items, *stations, *workers;
    gboolean has_origin;
    TaktTimestamp origin;
    GArray *events;
    guint skip_note;           /* its index in `notes`, from 1; or 0 */
    GCancellable *cancellable; /* not owned; or NULL */
} TaktLog;

TaktLog *takt_log_new(const char *format, const char *path);
void takt_log_free(TaktLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktLog, takt_log_free)

static inline TaktLogSpan *takt_log_span(const TaktLog *log, guint index)
{
    return &g_array_index(log->spans, TaktLogSpan, index);
}

/* These number the different names from 0. Letter case and blanks do not count. */
guint takt_log_item(TaktLog *log, const char *name);
guint takt_log_station(TaktLog *log, const char *name);

/* TAKT_LOG_NONE for an empty name. */
guint takt_log_worker(TaktLog *log, const char *name);

/* TAKT_LOG_NONE if the log has no such station. */
guint takt_log_find_station(const TaktLog *log, const char *name);

/* The time since the first timestamp that was asked about. */
double takt_log_time(TaktLog *log, TaktTimestamp timestamp);

/* Whether a reader may go on: FALSE past a limit, and after a cancel. */
gboolean takt_log_continues(const TaktLog *log, GError **error);

gboolean takt_log_add(TaktLog *log, const TaktLogSpan *span, GError **error);
void takt_log_note(TaktLog *log, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Unless `count` is 0, adds a sentence with that one %u to the one note on what was left out. */
void takt_log_skip(TaktLog *log, guint count, const char *format);

/* Keeps the spans whose flag is set, and forgets all parents. */
void takt_log_keep(TaktLog *log, const gboolean *kept);

/* “a”, “b” and how many more there are, for a note. */
char *takt_log_list(const GPtrArray *names);

/* pairing.c: an entry or an exit. */
typedef struct {
    double time;
    guint item, station, worker;
    gboolean leaves;
} TaktLogEvent;

gboolean takt_log_add_event(TaktLog *log, const TaktLogEvent *event, GError **error);

/* Makes a span of each entry and the item's next exit there, and notes what has no partner. Where
 * `may_overlap`, an item can be at a station several times at once, and the first in is the first
 * out. */
void takt_log_pair_events(TaktLog *log, gboolean may_overlap);

/* nesting.c: of spans within spans, keeps the outermost that are steps rather than whole requests.
 * `chosen`, unless NULL, names the stations to keep instead. */
void takt_log_flatten(TaktLog *log, const char *const *chosen);

/* single-tasks.c: by station. Free it with g_free(). */
guint *takt_log_count_spans(const TaktLog *log);

/* Fills `opening` and `closing`; of tasks side by side, it takes those that last longest in turn.
 * The flags say of each station whether the items pass it, and whether it has one span to offer. */
void takt_log_find_single_tasks(TaktLog *log, const gboolean *is_main, const gboolean *is_single);

/* The time in which some span of the flagged stations ran, or of any for NULL. */
double takt_log_time_covered(const TaktLog *log, const gboolean *counts);

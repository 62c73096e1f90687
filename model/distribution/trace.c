/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/distribution/trace.h"

#include "model/base/error.h"
#include "model/table/times.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdint.h>
#include <sys/stat.h>

/* Past this many values the cache starts afresh; traces in use live on in their models. */
#define CACHED_VALUES 50000000

/* Past this many open tables, or bytes in their files, all are closed. */
#define MAX_OPEN_TABLES 64
#define MAX_OPEN_BYTES (256 << 20)

struct TaktTraceCache {
    GMutex lock;
    GHashTable *entries; /* what was asked for, to Entry */
    gsize n_values;
    GHashTable *tables; /* a file's version and layout clauses, to its open TaktTable */
    gsize table_bytes;
};

typedef struct {
    TaktTrace *trace;
    GError *error; /* in its place: a fault in the last row takes as long to find again */
    struct stat status;
} Entry;

TaktTrace *takt_trace_new(const char *file, double *values, gsize length)
{
    g_return_val_if_fail(values != NULL && length > 0, NULL);

    TaktTrace *trace = g_atomic_rc_box_new0(TaktTrace);
    trace->file = g_strdup(file);
    trace->values = values;
    trace->length = length;
    trace->inferred_factor = 1;

    double sum = 0, squares = 0;
    for (gsize i = 0; i < trace->length; i++)
        sum += trace->values[i];
    trace->mean = sum / (double)trace->length;
    for (gsize i = 0; i < trace->length; i++)
        squares += (trace->values[i] - trace->mean) * (trace->values[i] - trace->mean);
    trace->sd = sqrt(squares / (double)trace->length);
    return trace;
}

TaktTrace *takt_trace_unconverted(const TaktTrace *trace, double scale)
{
    g_return_val_if_fail(trace != NULL, NULL);

    /* 0.01667 stands for 1/60. */
    if (trace->inferred_factor == 1 || !(fabs(scale / trace->inferred_factor - 1) < 0.005))
        return NULL;
    double *values = g_new(double, trace->length);
    for (gsize i = 0; i < trace->length; i++)
        values[i] = trace->values[i] / trace->inferred_factor;
    TaktTrace *own = takt_trace_new(trace->file, values, trace->length);
    g_autofree char *name = g_path_get_basename(trace->file);
    g_autoptr(GString) counts = g_string_new(NULL);
    takt_tally_describe(&trace->tally, counts);
    own->undone_factor = trace->inferred_factor;
    own->tally = trace->tally;
    own->remarks = g_strdup(_("The factor in the time was taken to convert the table’s unit. If it "
                              "is meant on top of that, state the unit, as in 'unit ms'."));
    own->warning = g_strconcat(name, ": ", counts->str, counts->len ? " " : "", own->remarks, NULL);
    return own;
}

TaktTrace *takt_trace_ref(TaktTrace *trace)
{
    return g_atomic_rc_box_acquire(trace);
}

static void clear_trace(gpointer data)
{
    TaktTrace *trace = data;
    g_free(trace->file);
    g_free(trace->values);
    g_free(trace->warning);
    g_free(trace->remarks);
}

void takt_trace_unref(TaktTrace *trace)
{
    g_atomic_rc_box_release_full(trace, clear_trace);
}

static void free_entry(gpointer data)
{
    Entry *entry = data;
    g_clear_pointer(&entry->trace, takt_trace_unref);
    g_clear_error(&entry->error);
    g_free(entry);
}

TaktTraceCache *takt_trace_cache_new(void)
{
    TaktTraceCache *cache = g_atomic_rc_box_new0(TaktTraceCache);
    g_mutex_init(&cache->lock);
    cache->entries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entry);
    cache->tables =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)takt_table_free);
    return cache;
}

TaktTraceCache *takt_trace_cache_ref(TaktTraceCache *cache)
{
    return g_atomic_rc_box_acquire(cache);
}

static void clear_cache(gpointer data)
{
    TaktTraceCache *cache = data;
    g_hash_table_unref(cache->entries);
    g_hash_table_unref(cache->tables);
    g_mutex_clear(&cache->lock);
}

void takt_trace_cache_unref(TaktTraceCache *cache)
{
    g_atomic_rc_box_release_full(cache, clear_cache);
}

static void close_tables(TaktTraceCache *cache)
{
    g_hash_table_remove_all(cache->tables);
    cache->table_bytes = 0;
}

void takt_trace_cache_close_tables(TaktTraceCache *cache)
{
    g_return_if_fail(cache != NULL);

    /* Whoever holds the lock is reading for a model, and closes the tables after it. */
    if (g_mutex_trylock(&cache->lock)) {
        close_tables(cache);
        g_mutex_unlock(&cache->lock);
    }
}

typedef struct {
    const char *path;
    const char *file;
    const char *column;
    const char *const *clauses;
    const char *time_unit;
    TaktTraceCache *cache; /* locked; or NULL */
    struct stat status;    /* of the file, if there is a cache */
} Request;

/* Names the file and column, and the filters, which tell an event log's stations apart. */
static char *word_warning(const Request *request, const TaktQuery *query, const char *sentences)
{
    g_autofree char *name = g_path_get_basename(request->file);
    GString *text = g_string_new(name);
    if (request->column && *request->column)
        g_string_append_printf(text, _(", column “%s”"), request->column);
    for (guint i = 0; i < query->filters->len; i++) {
        const TaktFilter *filter = query->filters->pdata[i];
        g_autofree char *clause =
            takt_pattern_clause(",", filter->column, filter->test, filter->value);
        g_string_append(text, clause);
    }
    g_string_append_printf(text, ": %s", sentences);
    return g_string_free(text, FALSE);
}

/* The table belongs to the cache, or else is put in `own`. */
static TaktTable *open_table(const Request *request, const TaktQuery *query, TaktTable **own,
                             GError **error)
{
    TaktTraceCache *cache = request->cache;
    if (!cache)
        return *own = takt_table_open(request->path, query, error);
    const struct stat *status = &request->status;
    g_autofree char *key = g_strdup_printf(
        "%s\n%ju %jd %jd.%ld %d %u %s", request->path, (uintmax_t)status->st_ino,
        (intmax_t)status->st_size, (intmax_t)status->st_mtim.tv_sec, status->st_mtim.tv_nsec,
        query->decimal, query->header, query->sheet ? query->sheet : "");
    TaktTable *table = g_hash_table_lookup(cache->tables, key);
    if (table)
        return table;
    table = takt_table_open(request->path, query, error);
    if (!table || table->header_by_column)
        return *own = table;
    if (g_hash_table_size(cache->tables) >= MAX_OPEN_TABLES ||
        cache->table_bytes + status->st_size > MAX_OPEN_BYTES)
        close_tables(cache);
    cache->table_bytes += status->st_size;
    g_hash_table_insert(cache->tables, g_steal_pointer(&key), table);
    return table;
}

static TaktTrace *read_trace(const Request *request, GError **error)
{
    const TaktTimeUnit *unit = takt_time_unit_find(request->time_unit);
    g_autoptr(TaktQuery) query = takt_query_new(request->column, request->clauses, error);
    g_autoptr(TaktTable) own = NULL;
    TaktTable *table = query ? open_table(request, query, &own, error) : NULL;
    g_autoptr(TaktTimes) times = table ? takt_times_read(table, query, unit, error) : NULL;
    if (!times)
        return NULL;
    if (times->needs_unit && !unit) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("these times have units; set the document’s time unit to one that they can "
                      "be converted to, such as %s"),
                    times->unit->symbol);
        takt_error_add_place(error, request->path, 0);
        return NULL;
    }
    gsize length;
    double *values = g_array_steal(times->values, &length);
    TaktTrace *trace = takt_trace_new(request->file, g_renew(double, values, length), length);
    if (times->warning->len > 0)
        trace->warning = word_warning(request, query, times->warning->str);
    trace->tally = times->tally;
    trace->inferred_factor = times->inferred_factor;
    if (times->warning->len > times->remarks)
        trace->remarks = g_strdup(times->warning->str + times->remarks);
    return trace;
}

static gboolean same_version(const struct stat *a, const struct stat *b)
{
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec &&
           a->st_mode == b->st_mode;
}

static const Entry *look_up(const Request *request)
{
    TaktTraceCache *cache = request->cache;
    const struct stat *status = &request->status;
    g_autofree char *clauses =
        request->clauses ? g_strjoinv("\n", (char **)request->clauses) : g_strdup("");
    g_autofree char *key =
        g_strjoin("\n", request->path, request->time_unit ? request->time_unit : "",
                  request->column ? request->column : "", clauses, NULL);
    Entry *entry = g_hash_table_lookup(cache->entries, key);
    if (entry && same_version(&entry->status, status))
        return entry;
    if (entry && entry->trace)
        cache->n_values -= entry->trace->length;
    if (cache->n_values > CACHED_VALUES) {
        g_hash_table_remove_all(cache->entries);
        cache->n_values = 0;
    }
    entry = g_new0(Entry, 1);
    entry->status = *status;
    entry->trace = read_trace(request, &entry->error);
    cache->n_values += entry->trace ? entry->trace->length : 0;
    g_hash_table_replace(cache->entries, g_steal_pointer(&key), entry);
    return entry;
}

char *takt_trace_path(const TaktTraceContext *context, const char *file)
{
    gboolean relative = context && context->folder && !g_path_is_absolute(file);
    return relative ? g_build_filename(context->folder, file, NULL) : g_strdup(file);
}

TaktTrace *takt_trace_select(const TaktTraceContext *context, const char *file, const char *column,
                             const char *const *clauses, GError **error)
{
    g_autofree char *path = takt_trace_path(context, file);
    Request request = {path, file, column, clauses, context ? context->time_unit : NULL};
    if (!context || !context->cache || stat(path, &request.status) != 0)
        return read_trace(&request, error);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&context->cache->lock);
    request.cache = context->cache;
    const Entry *entry = look_up(&request);
    if (entry->error)
        g_propagate_error(error, g_error_copy(entry->error));
    return entry->trace ? takt_trace_ref(entry->trace) : NULL;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* XES (IEEE 1849), the event logs of process mining. A trace is an item, and an event's
 * concept:name its station. The file is read as a stream, without a tree. */
#include "model/log/formats.h"

#include "model/base/xml-error.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>
#include <math.h>

#define CHUNK_BYTES (1 << 16)

/* The depths of the elements. An attribute that lies deeper describes another attribute. */
enum {
    LOG = 1,
    TRACE,
    EVENT,
    ATTRIBUTE
};

enum {
    NAME,
    TRANSITION,
    TIMESTAMP,
    RESOURCE,
    START,
    N_KEYS
};

typedef struct {
    TaktLog *log;
    xmlParserCtxt *context;
    guint depth;
    gboolean in_trace, in_event;
    GString *key, *values[N_KEYS];
    guint skipped, others;
    guint line;
    GError *error;
} Reader;

static void stop(Reader *reader)
{
    reader->line = (guint)xmlSAX2GetLineNumber(reader->context);
    xmlStopParser(reader->context);
}

/* libxml2 gives five pointers for each attribute, and leaves “&” escaped. */
static void copy_attribute(const xmlChar **attributes, int count, const char *name, GString *text)
{
    g_string_truncate(text, 0);
    for (const xmlChar **each = attributes; count-- > 0; each += 5)
        if (g_str_equal(each[0], name))
            g_string_append_len(text, (const char *)each[3], each[4] - each[3]);
    if (strchr(text->str, '&'))
        g_string_replace(text, "&#38;", "&", 0);
}

static void on_start(void *data, const xmlChar *tag, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes)
{
    /* The last is PM4Py's, for a log with one event for each activity. */
    static const char *const keys[N_KEYS] = {"concept:name", "lifecycle:transition",
                                             "time:timestamp", "org:resource", "start_timestamp"};
    Reader *reader = data;
    reader->depth++;
    if (reader->depth == TRACE) {
        reader->in_trace = g_str_equal(tag, "trace");
        reader->log->n_items += reader->in_trace;
    } else if (reader->depth == EVENT) {
        reader->in_event = reader->in_trace && g_str_equal(tag, "event");
        for (guint i = 0; i < N_KEYS; i++)
            g_string_truncate(reader->values[i], 0);
    } else if (reader->depth == ATTRIBUTE && reader->in_event) {
        copy_attribute(attributes, n_attributes, "key", reader->key);
        for (guint i = 0; i < N_KEYS; i++)
            if (g_str_equal(reader->key->str, keys[i]))
                copy_attribute(attributes, n_attributes, "value", reader->values[i]);
    }
}

static gboolean read_time(Reader *reader, guint key, double *time)
{
    TaktTimestamp ways[2];
    if (!takt_timestamp_parse(reader->values[key]->str, ways) || isnan(ways[0].rest))
        return takt_fail(&reader->error, TAKT_ERROR_INVALID,
                         _("“%s” is no timestamp of XES, such as 2025-01-31T08:05:46.500+01:00"),
                         reader->values[key]->str);
    *time = takt_log_time(reader->log, ways[0]);
    return TRUE;
}

static gboolean is_any(const char *word, const char *const *words)
{
    for (; *words; words++)
        if (g_ascii_strcasecmp(word, *words) == 0)
            return TRUE;
    return FALSE;
}

static gboolean add_event(Reader *reader)
{
    TaktLog *log = reader->log;
    GString **values = reader->values;
    const char *transition = values[TRANSITION]->str;
    gboolean leaves = is_any(
        transition, (const char *[]){"", "complete", "suspend", "ate_abort", "pi_abort", NULL});
    if (!leaves && !is_any(transition, (const char *[]){"start", "resume", NULL})) {
        reader->others++;
        return TRUE;
    }
    if (!values[NAME]->len || !values[TIMESTAMP]->len) {
        reader->skipped++;
        return TRUE;
    }
    TaktLogEvent event = {
        .item = log->n_items - 1,
        .station = takt_log_station(log, values[NAME]->str),
        .worker = takt_log_worker(log, values[RESOURCE]->str),
    };
    if (leaves && values[START]->len &&
        !(read_time(reader, START, &event.time) && takt_log_add_event(log, &event, &reader->error)))
        return FALSE;
    event.leaves = leaves;
    return read_time(reader, TIMESTAMP, &event.time) &&
           takt_log_add_event(log, &event, &reader->error);
}

static void on_end(void *data, const xmlChar *tag, const xmlChar *prefix, const xmlChar *uri)
{
    Reader *reader = data;
    if (reader->depth-- == EVENT && reader->in_event && !add_event(reader))
        stop(reader);
}

static void on_doctype(void *data, const xmlChar *name, const xmlChar *public,
                       const xmlChar *system)
{
    Reader *reader = data;
    if (!reader->error)
        g_set_error(&reader->error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("Takt reads no XML with a DOCTYPE; remove it"));
    stop(reader);
}

static void on_fault(void *data, xmlError *fault)
{
    Reader *reader = data;
    if (reader->error || fault->level != XML_ERR_FATAL)
        return;
    takt_xml_set_malformed(&reader->error, fault->message);
    reader->line = (guint)MAX(fault->line, 0);
}

static void parse(Reader *reader, const char *text)
{
    xmlSAXHandler handler = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .internalSubset = on_doctype,
        .serror = on_fault,
    };
    xmlInitParser();
    reader->context = xmlCreatePushParserCtxt(&handler, reader, NULL, 0, NULL);
    xmlCtxtUseOptions(reader->context, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    for (gsize length = CHUNK_BYTES; length == CHUNK_BYTES && !reader->error; text += length) {
        length = strnlen(text, CHUNK_BYTES);
        xmlParseChunk(reader->context, text, (int)length, length < CHUNK_BYTES);
    }
    xmlFreeParserCtxt(reader->context);
}

gboolean takt_log_read_xes(TaktLog *log, const char *text, const TaktLogOptions *options,
                           guint *line, GError **error)
{
    g_return_val_if_fail(log != NULL && text != NULL, FALSE);

    g_autoptr(GString) key = g_string_new(NULL);
    Reader reader = {.log = log, .key = key};
    for (guint i = 0; i < N_KEYS; i++)
        reader.values[i] = g_string_new(NULL);
    log->unit = takt_time_unit_find("s");
    log->names_places = TRUE;
    parse(&reader, text);
    for (guint i = 0; i < N_KEYS; i++)
        g_string_free(reader.values[i], TRUE);
    if (reader.error) {
        *line = reader.line;
        g_propagate_error(error, reader.error);
        return FALSE;
    }
    takt_log_note(log, _("A time runs from an activity’s “start” or “resume” to its “complete”, "
                         "“suspend” or abortion."));
    takt_log_skip(log, reader.others,
                  ngettext("%u event of another kind was skipped.",
                           "%u events of other kinds were skipped.", reader.others));
    takt_log_skip(log, reader.skipped,
                  ngettext("%u event without a name or a timestamp was skipped.",
                           "%u events without a name or a timestamp were skipped.",
                           reader.skipped));
    guint n_events = log->events->len;
    takt_log_pair_events(log, TRUE);
    return log->spans->len > 0 || n_events == 0 ||
           takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("the log tells when activities were completed but not when they started, "
                       "so work cannot be told from waiting; export it with “start” events"));
}

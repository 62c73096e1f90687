/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Streams through libxml2's SAX interface, so that memory stays in step with the elements kept. */
#include "model/storage/xml-read.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/base/text-encoding.h"
#include "model/base/xml-error.h"
#include "model/document/attribute-check.h"
#include "model/document/rows.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

#define CHUNK (1 << 16)
#define MAX_DEPTH 4

typedef struct {
    xmlParserCtxt *context;
    GPtrArray *elements;
    TaktElement *open[MAX_DEPTH];
    GPtrArray *rows; /* of the innermost open element that can have any */
    guint depth;
    guint n_nodes;
    GPtrArray *comments; /* waiting for an element */
    GString *content;
    GError *error;
    guint error_line;
} Reader;

static guint current_line(const Reader *reader)
{
    return (guint)xmlSAX2GetLineNumber(reader->context);
}

static void stop_if_failed(Reader *reader)
{
    if (reader->error) {
        reader->error_line = current_line(reader);
        xmlStopParser(reader->context);
    }
}

/* Comments count too, since they are kept. */
static gboolean count_node(Reader *reader)
{
    return ++reader->n_nodes <= TAKT_MAX_ELEMENTS ||
           takt_fail(&reader->error, TAKT_ERROR_LIMIT, _("a document may have at most %d elements"),
                     TAKT_MAX_ELEMENTS);
}

static void attach_comments(Reader *reader, TaktElement *element)
{
    guint old = element->comments ? g_strv_length(element->comments) : 0;
    gsize added;
    g_autofree char **comments = (char **)g_ptr_array_steal(reader->comments, &added);
    if (added == 0)
        return;
    element->comments = g_renew(char *, element->comments, old + added + 1);
    memcpy(element->comments + old, comments, added * sizeof(char *));
    element->comments[old + added] = NULL;
}

static gboolean find_type(const Reader *reader, const char *tag, TaktElementType *type,
                          GError **error)
{
    TaktElementType parent =
        reader->depth ? reader->open[reader->depth - 1]->type : TAKT_N_ELEMENT_TYPES;
    const char *tags[TAKT_N_ELEMENT_TYPES + 1] = {NULL};
    guint n_tags = 0;
    for (*type = 0; *type < TAKT_N_ELEMENT_TYPES; (*type)++) {
        const TaktElementInfo *info = takt_schema_element(*type);
        if (info->parent == parent && g_str_equal(info->tag, tag))
            return TRUE;
        if (info->parent == parent)
            tags[n_tags++] = info->tag;
    }
    if (reader->depth == 0)
        return takt_fail(error, TAKT_ERROR_SYNTAX,
                         _("this is not a Takt document: it starts with <%s>, not <takt>"), tag);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX, _("<%s> cannot hold an element <%s>"),
                takt_schema_element(parent)->tag, tag);
    takt_error_suggest(error, tag, tags);
    return FALSE;
}

/* Of libxml2's five pointers for an attribute, the last two bound its value. With entities off it
 * hands an ampersand over as a character reference. */
static char *attribute_value(const xmlChar **attribute)
{
    GString *value = g_string_new_len((const char *)attribute[3], attribute[4] - attribute[3]);
    gsize kept = 0;
    for (const char *at = value->str; *at; at += strncmp(at, "&#38;", 5) == 0 ? 5 : 1)
        value->str[kept++] = *at;
    return g_string_free(g_string_truncate(value, kept), FALSE);
}

static gboolean check_version(const xmlChar **attributes, int count, GError **error)
{
    for (int i = 0; i < count; i++) {
        if (!g_str_equal(attributes[5 * i], "version"))
            continue;
        g_autofree char *text = g_strstrip(attribute_value(&attributes[5 * i]));
        guint64 version;
        if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT64, &version, NULL))
            return takt_fail(error, TAKT_ERROR_SYNTAX,
                             _("“%s” is not a format version; write version=\"%d\""), text,
                             TAKT_FORMAT_VERSION);
        return version <= TAKT_FORMAT_VERSION ||
               takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("the file has format version %s, which is newer than this Takt reads "
                           "(%d); update Takt"),
                         text, TAKT_FORMAT_VERSION);
    }
    return takt_fail(error, TAKT_ERROR_SYNTAX, _("<takt> needs the attribute version=\"%d\""),
                     TAKT_FORMAT_VERSION);
}

static gboolean read_attribute(TaktElement *element, const xmlChar **attribute, GError **error)
{
    const char *name = (const char *)attribute[0];
    const TaktAttribute *info = takt_schema_attribute(element->type, name);
    if (element->type == TAKT_ELEMENT_ROOT && g_str_equal(name, "version"))
        return TRUE;
    if (!info || info->type == TAKT_VALUE_CONTENT || info->type == TAKT_VALUE_ROWS ||
        attribute[1]) {
        g_autofree const char **names = takt_schema_attribute_names(element->type);
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX, _("there is no attribute “%s”"), name);
        takt_error_suggest(error, name, info ? NULL : names);
        return FALSE;
    }
    g_autofree char *value = attribute_value(attribute);
    if (info->type == TAKT_VALUE_CHOICE)
        g_strstrip(value);
    takt_element_put(element, name, value);
    if (takt_value_check_form(element->type, info, value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", name);
    return FALSE;
}

/* Reads on after a fault, so that the message can name the element. */
static void read_attributes(TaktElement *element, const xmlChar **attributes, int count,
                            GError **error)
{
    const TaktElementInfo *info = takt_schema_element(element->type);
    for (int i = 0; i < count; i++)
        read_attribute(element, &attributes[5 * i], *error ? NULL : error);
    for (guint i = 0; i < info->n_attributes && !*error; i++)
        if (info->attributes[i].required && !element->values[i])
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX, _("the attribute “%s” is missing"),
                        info->attributes[i].name);
    if (*error) {
        g_autofree char *subject = takt_element_describe(element);
        g_prefix_error(error, "%s: ", subject);
    }
}

/* Their comments go to their parent. */
static gboolean is_row(TaktElementType type)
{
    return type >= TAKT_ELEMENT_STATION_ROW;
}

static void on_start(void *data, const xmlChar *tag, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes)
{
    Reader *reader = data;
    TaktElementType type;
    if (reader->error)
        return;
    if (count_node(reader) && find_type(reader, (const char *)tag, &type, &reader->error) &&
        (type != TAKT_ELEMENT_ROOT || check_version(attributes, n_attributes, &reader->error))) {
        TaktElement *element = takt_element_new(type, NULL);
        element->line = current_line(reader);
        g_ptr_array_add(is_row(type) ? reader->rows : reader->elements, element);
        reader->open[reader->depth++] = element;
        if (!is_row(type))
            attach_comments(reader, element);
        read_attributes(element, attributes, n_attributes, &reader->error);
    }
    stop_if_failed(reader);
}

static void on_end(void *data, const xmlChar *tag, const xmlChar *prefix, const xmlChar *uri)
{
    Reader *reader = data;
    if (reader->error)
        return;
    TaktElement *element = reader->open[--reader->depth];
    if (is_row(element->type))
        return;
    attach_comments(reader, element);
    if (reader->rows->len > 0) {
        g_autofree char *rows = takt_rows_to_text(reader->rows);
        takt_element_put(element, takt_schema_rows(element->type)->name, rows);
        g_ptr_array_set_size(reader->rows, 0);
    }
    if (element->type == TAKT_ELEMENT_PROGRAM) {
        /* libxml2 lets overlong UTF-8 through in a CDATA section. */
        takt_value_check_form(element->type, takt_schema_attribute(element->type, "text"),
                              reader->content->str, &reader->error);
        stop_if_failed(reader);
        /* From here on the element's line is that of the program's first. */
        guint skipped = reader->content->str[0] == '\n';
        element->line += skipped;
        takt_element_put(element, "text",
                         reader->content->len > skipped ? reader->content->str + skipped : NULL);
    }
}

static void on_text(void *data, const xmlChar *text, int length)
{
    Reader *reader = data;
    if (reader->error || reader->depth == 0)
        return;
    TaktElementType type = reader->open[reader->depth - 1]->type;
    if (type == TAKT_ELEMENT_PROGRAM) {
        g_string_append_len(reader->content, (const char *)text, length);
        return;
    }
    for (int i = 0; i < length && !reader->error; i++)
        if (!g_ascii_isspace(text[i]))
            g_set_error(&reader->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                        _("<%s> cannot hold text; is a “<” missing?"),
                        takt_schema_element(type)->tag);
    stop_if_failed(reader);
}

static void on_comment(void *data, const xmlChar *text)
{
    Reader *reader = data;
    if (!reader->error && count_node(reader))
        g_ptr_array_add(reader->comments, g_strdup((const char *)text));
    stop_if_failed(reader);
}

static void on_doctype(void *data, const xmlChar *name, const xmlChar *public,
                       const xmlChar *system)
{
    Reader *reader = data;
    if (!reader->error)
        g_set_error(&reader->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("a Takt document has no DOCTYPE; remove it"));
    stop_if_failed(reader);
}

static void on_error(void *data, xmlError *fault)
{
    Reader *reader = data;
    if (reader->error || fault->level < XML_ERR_ERROR)
        return;
    if (fault->code == XML_ERR_DOCUMENT_END && reader->depth > 0)
        g_set_error(&reader->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("the file ends inside <%s>; it may have been cut short"),
                    takt_schema_element(reader->open[reader->depth - 1]->type)->tag);
    else
        takt_xml_set_malformed(&reader->error, fault->message);
    reader->error_line = (guint)MAX(fault->line, 0);
}

static void parse(Reader *reader, const char *data, gsize length)
{
    xmlSAXHandler handler = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .comment = on_comment,
        .internalSubset = on_doctype,
        .serror = (xmlStructuredErrorFunc)(void (*)(void))on_error,
    };
    gsize done = MIN(length, 4);
    xmlInitParser();
    /* Faults of encoding come without a parser, and would go to standard error. */
    xmlSetStructuredErrorFunc(reader, handler.serror);
    reader->context = xmlCreatePushParserCtxt(&handler, reader, data, (int)done, NULL);
    xmlCtxtUseOptions(reader->context, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    do {
        gsize size = MIN(length - done, CHUNK);
        xmlParseChunk(reader->context, data + done, (int)size, done + size == length);
        done += size;
    } while (done < length && !reader->error);
    xmlSetStructuredErrorFunc(NULL, NULL);

    if (!reader->error && (reader->elements->len == 0 || reader->depth > 0))
        g_set_error(&reader->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("the file is empty or cut short"));
    g_clear_pointer(&reader->context->myDoc, xmlFreeDoc);
    xmlFreeParserCtxt(reader->context);
}

GPtrArray *takt_xml_read(const char *data, gsize length, const char *path, GError **error)
{
    g_autoptr(GPtrArray) elements =
        g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
    g_autoptr(GPtrArray) comments = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) content = g_string_new(NULL);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
    Reader reader = {.elements = elements, .rows = rows, .comments = comments, .content = content};
    g_autofree char *text = takt_decode_xml(data, length, &reader.error);
    if (text && !*text)
        g_set_error(&reader.error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("the file is empty or cut short"));
    else if (text)
        parse(&reader, text, strlen(text));
    if (reader.error) {
        takt_error_add_place(&reader.error, path, reader.error_line);
        g_propagate_error(error, reader.error);
        return NULL;
    }
    attach_comments(&reader, elements->pdata[0]);
    return g_steal_pointer(&elements);
}

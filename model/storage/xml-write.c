/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A document as XML, one element a line. */
#include "model/storage/storage.h"

#include "model/document/attribute-check.h"
#include "model/document/rows.h"
#include "model/storage/version.h"

static void append_escaped(GString *xml, const char *text, gboolean in_attribute)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '&')
            g_string_append(xml, "&amp;");
        else if (character == '<')
            g_string_append(xml, "&lt;");
        else if (character == '>' && at > valid && at[-1] == ']')
            g_string_append(xml, "&gt;");
        else if (character == '"' && in_attribute)
            g_string_append(xml, "&quot;");
        else if (character == '\r' || (in_attribute && (character == '\n' || character == '\t')))
            g_string_append_printf(xml, "&#%u;", character);
        else
            g_string_append_unichar(xml, takt_value_can_store(character) ? character : 0xfffd);
    }
}

/* Writes up to the closing bracket of the start tag, and returns the element's text, if any. */
static const char *append_start(GString *xml, TaktDocument *document, const TaktElement *element,
                                int depth)
{
    const TaktElementInfo *info = takt_schema_element(element->type);
    const char *content = NULL;
    for (guint i = 0; element->comments && element->comments[i]; i++)
        g_string_append_printf(xml, "%*s<!--%s-->\n", 2 * depth, "", element->comments[i]);
    g_string_append_printf(xml, "%*s<%s", 2 * depth, "", info->tag);
    if (element->type == TAKT_ELEMENT_ROOT)
        g_string_append_printf(xml, " version=\"%u\"", takt_document_format_version(document));

    for (guint i = 0; i < info->n_attributes; i++) {
        if (info->attributes[i].type == TAKT_VALUE_CONTENT) {
            content = element->values[i];
        } else if (element->values[i] && info->attributes[i].type != TAKT_VALUE_ROWS) {
            g_string_append_printf(xml, " %s=\"", info->attributes[i].name);
            append_escaped(xml, element->values[i], TRUE);
            g_string_append_c(xml, '"');
        }
    }
    return content;
}

static void append_rows(GString *xml, TaktDocument *document, const TaktElement *element, int depth)
{
    g_autoptr(GPtrArray) rows = takt_element_rows(element);
    for (guint i = 0; i < rows->len; i++) {
        append_start(xml, document, rows->pdata[i], depth);
        g_string_append(xml, "/>\n");
    }
}

static void append_elements(GString *xml, TaktDocument *document, TaktElementType type, int depth)
{
    const GPtrArray *elements = takt_document_list(document, type);
    const char *tag = takt_schema_element(type)->tag;
    const TaktAttribute *rows = takt_schema_rows(type);
    for (guint i = 0; i < elements->len; i++) {
        const char *content = append_start(xml, document, elements->pdata[i], depth);
        if (content) {
            /* The reader drops this one line end. */
            g_string_append(xml, ">\n");
            append_escaped(xml, content, FALSE);
            g_string_append_printf(xml, "</%s>\n", tag);
        } else if (type == TAKT_ELEMENT_ROOT || type == TAKT_ELEMENT_PIPELINE) {
            g_string_append(xml, ">\n");
            for (guint child = 0; child < TAKT_N_ELEMENT_TYPES; child++)
                if (takt_schema_element(child)->parent == type)
                    append_elements(xml, document, child, depth + 1);
            g_string_append_printf(xml, "%*s</%s>\n", 2 * depth, "", tag);
        } else if (rows && takt_element_peek(elements->pdata[i], rows->name)) {
            g_string_append(xml, ">\n");
            append_rows(xml, document, elements->pdata[i], depth + 1);
            g_string_append_printf(xml, "%*s</%s>\n", 2 * depth, "", tag);
        } else {
            g_string_append(xml, "/>\n");
        }
    }
}

char *takt_document_to_xml(TaktDocument *document)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    append_elements(xml, document, TAKT_ELEMENT_ROOT, 0);
    return g_string_free(xml, FALSE);
}

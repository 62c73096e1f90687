/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/xml-tree.h"

#include "model/base/xml-error.h"

#include <libxml/parser.h>

/* A tree takes some 200 bytes for each tag and attribute. */
#define MAX_NODES 2000000

static void on_doctype(void *data, const xmlChar *name, const xmlChar *public,
                       const xmlChar *system)
{
    xmlParserCtxt *context = data;
    context->_private = context;
    xmlStopParser(context);
}

static gsize count_nodes(const char *text)
{
    gsize count = 0;
    for (; *text; text++)
        count += *text == '<' || *text == '=';
    return count;
}

xmlDoc *takt_xml_tree(TaktBuilder *builder, const char *text, GError **error)
{
    if (!*text || count_nodes(text) > MAX_NODES) {
        g_set_error_literal(error, TAKT_ERROR, *text ? TAKT_ERROR_LIMIT : TAKT_ERROR_SYNTAX,
                            *text ? _("the file has too many elements to be imported")
                                  : _("the file is empty or cut short"));
        return NULL;
    }
    xmlInitParser();
    xmlParserCtxt *context = xmlNewParserCtxt();
    context->sax->internalSubset = on_doctype;
    g_autoptr(xmlDoc) tree = xmlCtxtReadMemory(
        context, text, (int)strlen(text), NULL, NULL,
        XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
            XML_PARSE_NOBLANKS | XML_PARSE_NOCDATA | XML_PARSE_BIG_LINES);
    gboolean read = tree && !context->_private;
    if (context->_private) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
                    _("Takt reads no XML with a DOCTYPE; remove it"));
    } else if (!tree) {
        builder->line = (guint)MAX(context->lastError.line, 0);
        takt_xml_set_malformed(error, context->lastError.message);
    }
    xmlFreeParserCtxt(context);
    return read ? g_steal_pointer(&tree) : NULL;
}

gboolean takt_xml_is(const xmlNode *node, const char *tag)
{
    return node && node->type == XML_ELEMENT_NODE && g_str_equal(node->name, tag);
}

const xmlNode *takt_xml_seek(const xmlNode *node, const char *tag)
{
    while (node && !takt_xml_is(node, tag))
        node = node->next;
    return node;
}

const xmlNode *takt_xml_child(const xmlNode *parent, const char *tag)
{
    return parent ? takt_xml_seek(parent->children, tag) : NULL;
}

static const char *first_text(const xmlNode *node)
{
    while (node && node->type != XML_TEXT_NODE)
        node = node->next;
    return node ? (const char *)node->content : "";
}

const char *takt_xml_attribute(const xmlNode *node, const char *name)
{
    for (const xmlAttr *attribute = node ? node->properties : NULL; attribute;
         attribute = attribute->next)
        if (g_str_equal(attribute->name, name))
            return first_text(attribute->children);
    return NULL;
}

const char *takt_xml_text(const xmlNode *node)
{
    return node ? first_text(node->children) : NULL;
}

void takt_xml_enter(TaktBuilder *builder, const xmlNode *node)
{
    builder->line = node ? (guint)MAX(xmlGetLineNo(node), 0) : 0;
}

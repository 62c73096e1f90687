/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Other tools' XML as a tree. Nothing is fetched, and no entity is expanded. */
#pragma once

#include "model/import/builder.h"

#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* `text` is UTF-8, whatever it declares. */
xmlDoc *takt_xml_tree(TaktBuilder *builder, const char *text, GError **error);

/* The functions below take NULL for a node, and give NULL for what is absent. */
gboolean takt_xml_is(const xmlNode *node, const char *tag);

/* The first element called `tag` among `node` and its later siblings. */
const xmlNode *takt_xml_seek(const xmlNode *node, const char *tag);
const xmlNode *takt_xml_child(const xmlNode *parent, const char *tag);

#define EACH_CHILD(child, parent, tag)                                                             \
    for (const xmlNode *child = takt_xml_child(parent, tag); child;                                \
         child = takt_xml_seek(child->next, tag))

/* The strings belong to the tree. */
const char *takt_xml_attribute(const xmlNode *node, const char *name);
const char *takt_xml_text(const xmlNode *node);

/* Makes the node's line the builder's. */
void takt_xml_enter(TaktBuilder *builder, const xmlNode *node);

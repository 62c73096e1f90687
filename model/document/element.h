/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One element of a document: its attributes as the user wrote them. An element keeps its identity
 * through undo and redo, so views may hold references to it. */
#pragma once

#include "model/document/schema.h"

typedef struct {
    TaktElementType type;
    guint line;        /* in the file it was read from, or 0 */
    gboolean attached; /* whether it is part of a document now */
    GStrv comments;    /* the XML comments before it, or NULL */
    char *values[];    /* GRefStrings or NULL, in the schema's order */
} TaktElement;

/* Pairs of attribute name and value follow, ended by NULL. A NULL value is skipped. */
TaktElement *takt_element_new(TaktElementType type, ...) G_GNUC_NULL_TERMINATED;
TaktElement *takt_element_copy(const TaktElement *element);
TaktElement *takt_element_ref(TaktElement *element);
void takt_element_unref(TaktElement *element);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktElement, takt_element_unref)

/* The value as written, or NULL. */
const char *takt_element_peek(const TaktElement *element, const char *attribute);

/* The value as written, else the schema's fallback, else NULL. */
const char *takt_element_get(const TaktElement *element, const char *attribute);
gboolean takt_element_is(const TaktElement *element, const char *attribute, const char *value);

/* For an element outside any document; inside one, use takt_document_set(). NULL unsets. */
void takt_element_put(TaktElement *element, const char *attribute, const char *value);

/* The id of a station or resource, or the name of a parameter; else NULL. */
const char *takt_element_id(const TaktElement *element);

/* How messages name it: station “decode”, link “a” → “b”. */
char *takt_element_describe(const TaktElement *element);

gboolean takt_element_equal(const TaktElement *a, const TaktElement *b);

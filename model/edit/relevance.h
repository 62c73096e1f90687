/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which attributes have a meaning for an element. Dialogs, tables, menus and plots offer only
 * those, and an edit that takes an attribute's meaning away removes the attribute. */
#pragma once

#include "model/document/graph.h"

/* It follows changes of values, but not of stations and links. It costs nothing to make. */
typedef struct {
    TaktDocument *document;
    TaktGraph *graph; /* made when first needed */
} TaktRelevance;

void takt_relevance_clear(TaktRelevance *relevance);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktRelevance, takt_relevance_clear)

/* Whether the attribute has a meaning, or is stated all the same and so must be within reach. */
gboolean takt_relevance_offers(TaktRelevance *relevance, const TaktElement *element,
                               const char *attribute);

/* The same for lists, which leave out what any element could have but few do, unless it is stated.
 */
gboolean takt_relevance_lists(TaktRelevance *relevance, const TaktElement *element,
                              const char *attribute);

/* Whether any element of `type` lists it. */
gboolean takt_relevance_has_column(TaktRelevance *relevance, TaktElementType type,
                                   const char *attribute);

/* Removes what has lost its meaning by a change to `attribute` of `element`. */
void takt_relevance_prune(TaktRelevance *relevance, TaktElement *element, const char *attribute);

/* Removes what has lost its meaning by a change to the links of `station`. */
void takt_relevance_prune_links(TaktRelevance *relevance, TaktElement *station);

/* What the attribute's absence means for this element, or NULL. */
const char *takt_element_fallback(TaktDocument *document, const TaktElement *element,
                                  const char *attribute);

/* Whether it has more than one worker, or could have with other values of the parameters. */
gboolean takt_station_may_have_several_workers(const TaktElement *station);

/* The station at the "from" or "to" `end` of a link or credit, or NULL. */
TaktElement *takt_edge_end(TaktDocument *document, const TaktElement *edge, const char *end);

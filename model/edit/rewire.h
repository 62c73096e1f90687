/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits that rewire a pipeline. Each is one undo step, or part of the caller's. */
#pragma once

#include "model/document/graph.h"

/* For each station, whether takt_edit_can_connect() allows a link or credit (`type`) from `station`
 * to it, or with `incoming` from it to `station`; in the time of one such check. Free with g_free.
 */
gboolean *takt_rewire_candidates(TaktDocument *document, TaktElementType type, TaktElement *station,
                                 gboolean incoming);

/* Gives a link or credit other ends, of which one is the same as before. It keeps its values,
 * but for the chance of a link with a new start. One that now leads backwards is a rework loop. */
gboolean takt_rewire_reconnect(TaktDocument *document, TaktElement *edge, TaktElement *from,
                               TaktElement *to, GError **error);

/* Makes `link` end at `station`, and links that to the old end. If the station crowds those two,
 * the drawing opens up to make room. After an error nothing has changed. */
gboolean takt_rewire_insert(TaktDocument *document, TaktElement *link, TaktElement *station,
                            GError **error);

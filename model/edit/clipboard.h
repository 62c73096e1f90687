/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pieces of a pipeline as text, for copy and paste. A piece is a whole .takt file. */
#pragma once

#include "model/document/document.h"
#include "model/edit/layout.h"

/* The stations among the TaktElements, the links and credits between them, and the parameters and
 * resources that those use. NULL if there is no station. */
char *takt_clipboard_copy(TaktDocument *document, const GPtrArray *elements);

/* Adds a piece as one undo step, and returns its stations, links and credits. Its top left corner
 * goes to `corner`, or with NULL where it was; from there it moves down until it covers no station.
 * Stations whose id is taken get another. Parameters and resources that the document has already
 * keep their values. */
GPtrArray *takt_clipboard_paste(TaktDocument *document, const char *text, const TaktPoint *corner,
                                GError **error);

/* `corner`, or the first place below it, that has room for a group of stations whose own corners
 * span `across` and `down`. Both are 0 for one station. */
TaktPoint takt_clipboard_find_room(TaktDocument *document, TaktPoint corner, double across,
                                   double down);

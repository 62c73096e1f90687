/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The selected stations, links and credits, shared by every view of one document. Elements that
 * leave the document leave the selection.
 *
 * Signals: changed () */
#pragma once

#include "model/document/document.h"

#define TAKT_TYPE_SELECTION (takt_selection_get_type())
G_DECLARE_FINAL_TYPE(TaktSelection, takt_selection, TAKT, SELECTION, GObject)

TaktSelection *takt_selection_new(TaktDocument *document);

/* The TaktElements, in the order they were selected. */
const GPtrArray *takt_selection_list(TaktSelection *self);
gboolean takt_selection_contains(TaktSelection *self, const TaktElement *element);

void takt_selection_set(TaktSelection *self, const GPtrArray *elements);

/* NULL selects nothing. */
void takt_selection_set_one(TaktSelection *self, TaktElement *element);
void takt_selection_toggle(TaktSelection *self, TaktElement *element);

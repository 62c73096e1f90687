/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits the rows of stations, links or a calendar: a line of fields for each. It never changes the
 * document.
 *
 * Signals: changed ()   the user has changed a row */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_ROWS_EDITOR (takt_rows_editor_get_type())
G_DECLARE_FINAL_TYPE(TaktRowsEditor, takt_rows_editor, TAKT, ROWS_EDITOR, GtkBox)

/* `elements` are TaktElements of one type that has rows. */
TaktRowsEditor *takt_rows_editor_new(TaktDocument *document, GPtrArray *elements);

/* Follows a change to the document, and keeps what the user has entered. */
void takt_rows_editor_refresh(TaktRowsEditor *self);

/* Flags the fields that are wrong. Returns the value to store, or NULL if there is one such. */
char *takt_rows_editor_check(TaktRowsEditor *self);
gboolean takt_rows_editor_is_edited(TaktRowsEditor *self);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits the time of one or more stations: a family, a field for each argument, and a preview. An
 * argument in which the stations differ stays as each has it, until it is typed in.
 *
 * Signals: changed () */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_TIME_EDITOR (takt_time_editor_get_type())
G_DECLARE_FINAL_TYPE(TaktTimeEditor, takt_time_editor, TAKT, TIME_EDITOR, GtkBox)

/* Starts from the times of the stations, which are TaktElements. It never changes the document. */
TaktTimeEditor *takt_time_editor_new(TaktDocument *document, const GPtrArray *stations);

/* Gives every station this expression, as if the user had entered it. */
void takt_time_editor_set(TaktTimeEditor *self, const char *text);

/* The expression for the station at `index`, or NULL if it is wrong; the editor shows why. */
const char *takt_time_editor_get(TaktTimeEditor *self, guint index);
gboolean takt_time_editor_is_edited(TaktTimeEditor *self);

/* While it reads a table, its expressions are out of date. It emits "changed" afterwards. */
gboolean takt_time_editor_is_reading(TaktTimeEditor *self);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry for one attribute, outside any dialog. It flags a wrong value as it is typed, stores a
 * right one on Enter or when the keyboard leaves, and goes back to the stored one on Escape.
 *
 * Signals:
 *   flagged (const char *reason)   NULL once the text is right again
 *   finished ()                    the edit was stored or given up */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_VALUE_ENTRY (takt_value_entry_get_type())
G_DECLARE_FINAL_TYPE(TaktValueEntry, takt_value_entry, TAKT, VALUE_ENTRY, GtkEntry)

/* `attribute` is a static string. */
GtkWidget *takt_value_entry_new(TaktDocument *document, TaktElement *element,
                                const char *attribute);

/* Shows the stored value, unless the user is in the middle of changing it. */
void takt_value_entry_refresh(TaktValueEntry *self);

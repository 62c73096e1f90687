/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The edits of a document that are typed but not yet stored. Whatever saves, exports or closes the
 * document stores them first, and its draft includes them.
 *
 * Signals: changed ()   an edit has begun, gone on or ended */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

/* What the widget that holds an edit can do with it. The first two end the edit. */
typedef struct {
    gboolean (*store)(GtkWidget *holder, GError **error);
    void (*give_up)(GtkWidget *holder);
    /* Puts as much of the edit as it can into a copy of the document. */
    void (*try_on)(GtkWidget *holder, TaktDocument *copy);
} TaktPendingFuncs;

#define TAKT_TYPE_PENDING (takt_pending_get_type())
G_DECLARE_FINAL_TYPE(TaktPending, takt_pending, TAKT, PENDING, GObject)

/* The document owns it. */
TaktPending *takt_pending_of(TaktDocument *document);

/* A holder calls the first at each keystroke, and the second when its edit ends or it goes. */
void takt_pending_note(TaktPending *self, GtkWidget *holder, const TaktPendingFuncs *funcs);
void takt_pending_forget(TaktPending *self, GtkWidget *holder);

/* Whether the document has changes that no file has, stored or not. */
gboolean takt_pending_is_unsaved(TaktPending *self);

/* Stores every edit that is right. Returns the holder of one that is wrong, or NULL. */
GtkWidget *takt_pending_store(TaktPending *self, GError **error);
void takt_pending_give_up(TaktPending *self, GtkWidget *holder);

/* A copy of the document with the edits in it. */
TaktDocument *takt_pending_preview(TaktPending *self);

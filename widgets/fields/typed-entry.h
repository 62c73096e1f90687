/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry for something in a document, outside any dialog. It flags a wrong text as it is typed,
 * stores a right one on Enter or when the keyboard leaves, and goes back to the stored one on
 * Escape. Until then the text is a pending edit; see pending.h. Ctrl+Z takes back the typing, or
 * else the document's last step.
 *
 * Signals:
 *   flagged (const char *reason)   NULL once the text is right again
 *   finished ()                    the edit was stored or given up */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_TYPED_ENTRY (takt_typed_entry_get_type())
G_DECLARE_DERIVABLE_TYPE(TaktTypedEntry, takt_typed_entry, TAKT, TYPED_ENTRY, GtkEntry)

struct _TaktTypedEntryClass {
    GtkEntryClass parent_class;
};

typedef struct {
    gboolean (*check)(gpointer owner, const char *text, GError **error);
    /* `target` is the document or a copy. A copy may be given a text that was not checked. */
    void (*store)(gpointer owner, TaktDocument *target, const char *text);
} TaktTypedFuncs;

/* `owner` must last as long as the entry is in a window. */
void takt_typed_entry_setup(TaktTypedEntry *self, TaktDocument *document,
                            const TaktTypedFuncs *funcs, gpointer owner);

/* For an entry that goes when the keyboard leaves it: a wrong text is then given up, and the
 * workspace says so. Other entries keep it, flagged. */
void takt_typed_entry_make_transient(TaktTypedEntry *self, TaktWorkspace *workspace);

/* Tells the entry what is stored. It replaces what is typed only if it is new, and the keyboard is
 * elsewhere. */
void takt_typed_entry_show(TaktTypedEntry *self, const char *stored);

/* As Enter and Escape do. The first returns FALSE for a wrong text. */
gboolean takt_typed_entry_confirm(TaktTypedEntry *self);
void takt_typed_entry_give_up(TaktTypedEntry *self);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What document.c, which keeps the elements, shares with document-undo.c. */
#pragma once

#include "model/document/document.h"
#include "model/document/history.h"

struct _TaktDocument {
    GObject parent_instance;
    TaktKind kind;
    GPtrArray *lists[TAKT_N_ELEMENT_TYPES];
    GHashTable *by_id[TAKT_N_ELEMENT_TYPES]; /* NULL for types without ids */
    char *path;
    char *folder;
    TaktTraceCache *traces;
    TaktHistory history;
    guint depth;        /* of begin and commit pairs */
    TaktChange pending; /* not yet signalled */
    const char *rate_unit;
};

/* The three changes. They bypass the history, and takt_document_flush() signals them.
 * Inserting takes over the reference to `element`. */
void takt_document_insert(TaktDocument *self, TaktElement *element, guint position);
void takt_document_take_out(TaktDocument *self, TaktElement *element, guint position);
void takt_document_assign(TaktDocument *self, TaktElement *element, const TaktAttribute *attribute,
                          const char *value);

/* Emits "state-changed". */
void takt_document_emit_state(TaktDocument *self);

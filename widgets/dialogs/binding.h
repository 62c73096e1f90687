/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ties one field of a form to an attribute of the form's elements. */
#pragma once

#include "model/edit/relevance.h"
#include "widgets/dialogs/draft.h"

#include <gtk/gtk.h>

typedef struct {
    TaktElementType type;
    const TaktAttribute *attribute;
    GtkWidget *widget; /* a TaktField, the TaktTimeEditor or a TaktRowsEditor */
    gboolean wrong;
    gboolean keeps_place; /* where it has no meaning it is dimmed, and not hidden */
} TaktBinding;

/* Shows what the elements have in common. */
void takt_binding_load(const TaktBinding *binding, TaktDocument *document,
                       const GPtrArray *elements);

/* Follows a change to the document, and keeps what the user has entered. */
void takt_binding_refresh(const TaktBinding *binding, TaktDocument *document,
                          const GPtrArray *elements);

gboolean takt_binding_is_stated(const TaktBinding *binding, const GPtrArray *elements);

/* Adds what the user changed to the draft. Returns FALSE if an editor has refused it. */
gboolean takt_binding_collect(const TaktBinding *binding, const GPtrArray *elements,
                              TaktDraft *draft);

/* `elements` are as the draft would leave them. The field is offered if it has a meaning for one of
 * them, and unless the user has changed it, it shows what follows from the other fields. */
void takt_binding_follow(const TaktBinding *binding, TaktRelevance *relevance,
                         const GPtrArray *elements);

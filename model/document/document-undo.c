/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Changing a document in steps, which can be undone and redone. */

#include "model/document/document-private.h"

#include <glib/gi18n.h>

static void apply_step(TaktDocument *self, const TaktStep *step, gboolean forwards)
{
    guint length = step->operations->len;
    for (guint i = 0; i < length; i++) {
        const TaktOperation *operation = step->operations->pdata[forwards ? i : length - 1 - i];
        if (operation->kind == TAKT_OPERATION_SET)
            takt_document_assign(self, operation->element, operation->attribute,
                                 forwards ? operation->after : operation->before);
        else if ((operation->kind == TAKT_OPERATION_INSERT) == forwards)
            takt_document_insert(self, takt_element_ref(operation->element), operation->position);
        else
            takt_document_take_out(self, operation->element, operation->position);
    }
}

static void emit_changes(TaktDocument *self)
{
    takt_document_flush(self);
    takt_document_emit_state(self);
}

void takt_document_begin(TaktDocument *self, const char *label)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    if (self->depth++ == 0)
        takt_history_open(&self->history, label);
}

void takt_document_commit_merged(TaktDocument *self, const char *key)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(self->depth > 0);
    if (--self->depth == 0) {
        takt_history_close(&self->history, key);
        emit_changes(self);
    }
}

void takt_document_commit(TaktDocument *self)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    takt_document_commit_merged(self, NULL);
}

void takt_document_seal(TaktDocument *self)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    takt_history_seal(&self->history);
}

void takt_document_rollback(TaktDocument *self)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(self->depth > 0);
    self->depth = 0;
    apply_step(self, self->history.open, FALSE);
    takt_history_discard(&self->history);
    emit_changes(self);
}

void takt_document_set(TaktDocument *self, TaktElement *element, const char *attribute,
                       const char *value)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(element != NULL);
    g_return_if_fail(attribute != NULL);

    if (g_strcmp0(takt_element_peek(element, attribute), value) == 0)
        return;
    const TaktAttribute *info = takt_schema_attribute(element->type, attribute);
    takt_document_begin(self, _("Edit"));
    takt_history_record_set(&self->history, element, info, value);
    takt_document_assign(self, element, info, value);
    takt_document_commit(self);
}

void takt_document_append(TaktDocument *self, TaktElement *element)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(element != NULL);

    guint position = self->lists[element->type]->len;
    takt_document_begin(self, _("Add"));
    takt_history_record_move(&self->history, TAKT_OPERATION_INSERT, element, position);
    takt_document_insert(self, element, position);
    takt_document_commit(self);
}

void takt_document_remove(TaktDocument *self, TaktElement *element)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(element != NULL);

    guint position;
    if (!g_ptr_array_find(self->lists[element->type], element, &position))
        return;
    takt_document_begin(self, _("Delete"));
    takt_history_record_move(&self->history, TAKT_OPERATION_REMOVE, element, position);
    takt_document_take_out(self, element, position);
    takt_document_commit(self);
}

/* The step that undo (or redo) would apply, or NULL. */
static const TaktStep *next_step(TaktDocument *self, gboolean forwards)
{
    const TaktHistory *history = &self->history;
    if (self->depth > 0 || history->n_done == (forwards ? history->steps->len : 0))
        return NULL;
    return history->steps->pdata[history->n_done - !forwards];
}

static gboolean undo_or_redo(TaktDocument *self, gboolean forwards)
{
    const TaktStep *step = next_step(self, forwards);
    if (!step)
        return FALSE;
    takt_history_seal(&self->history);
    apply_step(self, step, forwards);
    self->history.n_done += forwards ? 1 : -1;
    emit_changes(self);
    return TRUE;
}

const char *takt_document_get_undo_label(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    const TaktStep *step = next_step(self, FALSE);
    return step ? step->label : NULL;
}

const char *takt_document_get_redo_label(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), NULL);

    const TaktStep *step = next_step(self, TRUE);
    return step ? step->label : NULL;
}

gboolean takt_document_undo(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), FALSE);

    return undo_or_redo(self, FALSE);
}

gboolean takt_document_redo(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), FALSE);

    return undo_or_redo(self, TRUE);
}

void takt_document_clear_history(TaktDocument *self)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(self->depth == 0);
    takt_history_clear(&self->history);
    takt_history_init(&self->history);
    emit_changes(self);
}

gboolean takt_document_is_modified(TaktDocument *self)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(self), FALSE);

    const TaktHistory *history = &self->history;
    return history->n_done != history->n_saved || (history->open && history->open->operations->len);
}

void takt_document_set_modified(TaktDocument *self, gboolean modified)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));

    /* A file saved while an undo step is open matches no state in the history. */
    gboolean midway = self->history.open && self->history.open->operations->len;
    takt_history_seal(&self->history);
    self->history.n_saved = modified || midway ? TAKT_NEVER_SAVED : self->history.n_done;
    takt_document_emit_state(self);
}

static void rewrite_element(TaktDocument *self, TaktElement *element, TaktRewriteFunc rewrite,
                            gpointer data)
{
    const TaktElementInfo *info = takt_schema_element(element->type);
    for (guint i = 0; i < info->n_attributes; i++) {
        g_autofree char *value =
            element->values[i] ? rewrite(&info->attributes[i], element->values[i], data) : NULL;
        if (value)
            takt_document_assign(self, element, &info->attributes[i], value);
    }
}

void takt_document_rewrite(TaktDocument *self, TaktRewriteFunc rewrite, gpointer data)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(self));
    g_return_if_fail(rewrite != NULL);

    g_autoptr(GHashTable) elements = takt_history_rewrite(&self->history, rewrite, data);
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++)
        for (guint i = 0; i < self->lists[type]->len; i++)
            g_hash_table_add(elements, self->lists[type]->pdata[i]);

    GHashTableIter iter;
    gpointer element;
    g_hash_table_iter_init(&iter, elements);
    while (g_hash_table_iter_next(&iter, &element, NULL))
        rewrite_element(self, element, rewrite, data);
    takt_document_flush(self);
}

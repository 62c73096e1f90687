/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/pending.h"

#define DOCUMENT_KEY "takt-pending"

struct _TaktPending {
    GObject parent_instance;
    TaktDocument *document;
    GPtrArray *holders; /* oldest first */
    GHashTable *funcs;  /* of each holder */
};

G_DEFINE_FINAL_TYPE(TaktPending, takt_pending, G_TYPE_OBJECT)

static guint changed_signal;

static void takt_pending_finalize(GObject *object)
{
    g_ptr_array_unref(TAKT_PENDING(object)->holders);
    g_hash_table_unref(TAKT_PENDING(object)->funcs);
    G_OBJECT_CLASS(takt_pending_parent_class)->finalize(object);
}

static void takt_pending_class_init(TaktPendingClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_pending_finalize;
    changed_signal = g_signal_new("changed", TAKT_TYPE_PENDING, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void takt_pending_init(TaktPending *self)
{
    self->holders = g_ptr_array_new();
    self->funcs = g_hash_table_new(NULL, NULL);
}

TaktPending *takt_pending_of(TaktDocument *document)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    TaktPending *self = g_object_get_data(G_OBJECT(document), DOCUMENT_KEY);
    if (!self) {
        self = g_object_new(TAKT_TYPE_PENDING, NULL);
        self->document = document;
        g_object_set_data_full(G_OBJECT(document), DOCUMENT_KEY, self, g_object_unref);
    }
    return self;
}

void takt_pending_note(TaktPending *self, GtkWidget *holder, const TaktPendingFuncs *funcs)
{
    g_return_if_fail(TAKT_IS_PENDING(self));
    g_return_if_fail(GTK_IS_WIDGET(holder));
    g_return_if_fail(funcs != NULL);

    if (g_hash_table_insert(self->funcs, holder, (gpointer)funcs))
        g_ptr_array_add(self->holders, holder);
    g_signal_emit(self, changed_signal, 0);
}

void takt_pending_forget(TaktPending *self, GtkWidget *holder)
{
    g_return_if_fail(TAKT_IS_PENDING(self));

    g_hash_table_remove(self->funcs, holder);
    if (g_ptr_array_remove(self->holders, holder))
        g_signal_emit(self, changed_signal, 0);
}

gboolean takt_pending_is_unsaved(TaktPending *self)
{
    g_return_val_if_fail(TAKT_IS_PENDING(self), FALSE);

    return self->holders->len > 0 || takt_document_is_modified(self->document);
}

/* The newest goes first, since a dialog may have been opened from another. Storing one edit can end
 * others. */
GtkWidget *takt_pending_store(TaktPending *self, GError **error)
{
    g_return_val_if_fail(TAKT_IS_PENDING(self), NULL);

    g_autoptr(GPtrArray) holders = g_ptr_array_copy(self->holders, NULL, NULL);
    GtkWidget *wrong = NULL;
    for (guint i = holders->len; i-- > 0;) {
        const TaktPendingFuncs *funcs = g_hash_table_lookup(self->funcs, holders->pdata[i]);
        if (funcs && !funcs->store(holders->pdata[i], wrong ? NULL : error) && !wrong)
            wrong = holders->pdata[i];
    }
    return wrong;
}

void takt_pending_give_up(TaktPending *self, GtkWidget *holder)
{
    g_return_if_fail(TAKT_IS_PENDING(self));

    const TaktPendingFuncs *funcs = g_hash_table_lookup(self->funcs, holder);
    if (funcs)
        funcs->give_up(holder);
}

TaktDocument *takt_pending_preview(TaktPending *self)
{
    g_return_val_if_fail(TAKT_IS_PENDING(self), NULL);

    TaktDocument *copy = takt_document_copy(self->document);
    for (guint i = 0; i < self->holders->len; i++) {
        const TaktPendingFuncs *funcs = g_hash_table_lookup(self->funcs, self->holders->pdata[i]);
        funcs->try_on(self->holders->pdata[i], copy);
    }
    return copy;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/fields/typed-entry.h"

#include "widgets/common/input.h"
#include "widgets/common/pending.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

typedef struct {
    TaktDocument *document;
    TaktWorkspace *workspace; /* of a transient entry */
    const TaktTypedFuncs *funcs;
    gpointer owner;
    char *stored;
    gboolean edited;
    gboolean loading;
} TaktTypedEntryPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(TaktTypedEntry, takt_typed_entry, GTK_TYPE_ENTRY)

static guint flagged_signal;
static guint finished_signal;

static TaktTypedEntryPrivate *state_of(gpointer self)
{
    return takt_typed_entry_get_instance_private(self);
}

static const char *text_of(gpointer self)
{
    return gtk_editable_get_text(self);
}

static void flag(GtkWidget *self, const char *reason)
{
    if (!reason && !gtk_widget_has_css_class(self, "error"))
        return;
    takt_widget_set_invalid(self, reason);
    g_signal_emit(self, flagged_signal, 0, reason);
}

static void end_edit(GtkWidget *self)
{
    TaktTypedEntryPrivate *state = state_of(self);
    state->edited = FALSE;
    if (state->document)
        takt_pending_forget(takt_pending_of(state->document), self);
}

static void show_stored(GtkWidget *self)
{
    TaktTypedEntryPrivate *state = state_of(self);
    end_edit(self);
    state->loading = TRUE;
    if (!g_str_equal(text_of(self), state->stored))
        gtk_editable_set_text(GTK_EDITABLE(self), state->stored);
    state->loading = FALSE;
    flag(self, NULL);
}

static void finish(GtkWidget *self)
{
    show_stored(self);
    g_signal_emit(self, finished_signal, 0);
}

/* The error quotes the text, for a message away from the entry. */
static gboolean store(GtkWidget *self, GError **error)
{
    g_autoptr(GtkWidget) alive = g_object_ref(self);
    TaktTypedEntryPrivate *state = state_of(self);
    g_autofree char *text = g_strdup(text_of(self));
    g_autoptr(GError) refusal = NULL;
    if (state->edited && !state->funcs->check(state->owner, text, &refusal)) {
        flag(self, refusal->message);
        g_propagate_prefixed_error(error, g_steal_pointer(&refusal), _("“%s” was not stored: "),
                                   text);
        return FALSE;
    }
    gboolean edited = state->edited;
    state->edited = FALSE;
    if (edited)
        state->funcs->store(state->owner, state->document, text);
    finish(alive);
    return TRUE;
}

static void try_on(GtkWidget *self, TaktDocument *copy)
{
    state_of(self)->funcs->store(state_of(self)->owner, copy, text_of(self));
}

static void on_changed(GtkWidget *self)
{
    static const TaktPendingFuncs funcs = {.store = store, .give_up = finish, .try_on = try_on};
    TaktTypedEntryPrivate *state = state_of(self);
    if (state->loading || !state->document)
        return;
    g_autoptr(GError) error = NULL;
    state->edited = !g_str_equal(text_of(self), state->stored);
    if (state->edited)
        takt_pending_note(takt_pending_of(state->document), self, &funcs);
    else
        end_edit(self);
    /* No table is read for a half-typed name. */
    if (state->edited && !takt_input_names_table(text_of(self)))
        state->funcs->check(state->owner, text_of(self), &error);
    flag(self, error ? error->message : NULL);
}

void takt_typed_entry_show(TaktTypedEntry *self, const char *stored)
{
    g_return_if_fail(TAKT_IS_TYPED_ENTRY(self));
    g_return_if_fail(stored != NULL);

    TaktTypedEntryPrivate *state = state_of(self);
    gboolean is_new = !g_str_equal(stored, state->stored);
    g_free(state->stored);
    state->stored = g_strdup(stored);
    if (!state->edited || (is_new && !takt_widget_holds_focus(GTK_WIDGET(self))))
        show_stored(GTK_WIDGET(self));
}

gboolean takt_typed_entry_confirm(TaktTypedEntry *self)
{
    g_return_val_if_fail(TAKT_IS_TYPED_ENTRY(self), FALSE);

    if (store(GTK_WIDGET(self), NULL))
        return TRUE;
    gtk_widget_error_bell(GTK_WIDGET(self));
    return FALSE;
}

void takt_typed_entry_give_up(TaktTypedEntry *self)
{
    g_return_if_fail(TAKT_IS_TYPED_ENTRY(self));

    finish(GTK_WIDGET(self));
}

static gboolean end_if_left(gpointer self)
{
    TaktTypedEntryPrivate *state = state_of(self);
    g_autoptr(GError) error = NULL;
    /* The owner of a lasting entry may have gone with the window. */
    if (!state->workspace && !gtk_widget_get_root(self))
        return G_SOURCE_REMOVE;
    if (!takt_widget_holds_focus(self) && !store(self, &error) && state->workspace) {
        takt_workspace_say(state->workspace, error->message);
        finish(self);
    }
    return G_SOURCE_REMOVE;
}

/* Not at once: the change may remove widgets, and GTK is in the middle of moving the focus. */
static void on_leave(GtkWidget *self)
{
    if (gtk_widget_get_root(self))
        g_idle_add_full(G_PRIORITY_HIGH, end_if_left, g_object_ref(self), g_object_unref);
}

static gboolean on_escape(GtkWidget *self, GVariant *args, gpointer data)
{
    finish(self);
    return TRUE;
}

static gboolean on_undo(GtkWidget *self, GVariant *args, gpointer data)
{
    if (state_of(self)->edited)
        finish(self);
    else
        takt_document_undo(state_of(self)->document);
    return TRUE;
}

static gboolean on_redo(GtkWidget *self, GVariant *args, gpointer data)
{
    if (!state_of(self)->edited)
        takt_document_redo(state_of(self)->document);
    return TRUE;
}

/* A transient entry that is taken away in the midst of an edit ends it as if it had been left. */
static void takt_typed_entry_unroot(GtkWidget *self)
{
    if (state_of(self)->workspace && state_of(self)->edited)
        on_leave(self);
    else
        end_edit(self);
    GTK_WIDGET_CLASS(takt_typed_entry_parent_class)->unroot(self);
}

static void takt_typed_entry_dispose(GObject *object)
{
    end_edit(GTK_WIDGET(object));
    g_clear_object(&state_of(object)->document);
    g_clear_object(&state_of(object)->workspace);
    G_OBJECT_CLASS(takt_typed_entry_parent_class)->dispose(object);
}

static void takt_typed_entry_finalize(GObject *object)
{
    g_free(state_of(object)->stored);
    G_OBJECT_CLASS(takt_typed_entry_parent_class)->finalize(object);
}

static void takt_typed_entry_class_init(TaktTypedEntryClass *class)
{
    G_OBJECT_CLASS(class)->dispose = takt_typed_entry_dispose;
    G_OBJECT_CLASS(class)->finalize = takt_typed_entry_finalize;
    GTK_WIDGET_CLASS(class)->unroot = takt_typed_entry_unroot;
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, on_escape, NULL);
    flagged_signal = g_signal_new("flagged", TAKT_TYPE_TYPED_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    finished_signal = g_signal_new("finished", TAKT_TYPE_TYPED_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void takt_typed_entry_init(TaktTypedEntry *self)
{
    state_of(self)->stored = g_strdup("");
    g_object_set(self, "truncate-multiline", TRUE, "enable-undo", FALSE, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
    takt_widget_capture_keys(GTK_WIDGET(self), TAKT_UNDO_KEYS, on_undo);
    takt_widget_capture_keys(GTK_WIDGET(self), TAKT_REDO_KEYS, on_redo);
    g_signal_connect(self, "activate", G_CALLBACK(takt_typed_entry_confirm), NULL);
    g_signal_connect(self, "changed", G_CALLBACK(on_changed), NULL);
}

void takt_typed_entry_setup(TaktTypedEntry *self, TaktDocument *document,
                            const TaktTypedFuncs *funcs, gpointer owner)
{
    g_return_if_fail(TAKT_IS_TYPED_ENTRY(self));
    g_return_if_fail(TAKT_IS_DOCUMENT(document));
    g_return_if_fail(funcs != NULL);

    TaktTypedEntryPrivate *state = state_of(self);
    g_set_object(&state->document, document);
    state->funcs = funcs;
    state->owner = owner;
}

void takt_typed_entry_make_transient(TaktTypedEntry *self, TaktWorkspace *workspace)
{
    g_return_if_fail(TAKT_IS_TYPED_ENTRY(self));
    g_return_if_fail(TAKT_IS_WORKSPACE(workspace));

    g_set_object(&state_of(self)->workspace, workspace);
}

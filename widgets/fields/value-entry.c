/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/fields/value-entry.h"

#include "model/edit/relevance.h"
#include "widgets/common/input.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

struct _TaktValueEntry {
    GtkEntry parent_instance;
    TaktDocument *document;
    TaktElement *element;
    const char *attribute;
    gboolean edited;
    gboolean loading;
};

G_DEFINE_FINAL_TYPE(TaktValueEntry, takt_value_entry, GTK_TYPE_ENTRY)

static guint flagged_signal;
static guint finished_signal;

static void flag(TaktValueEntry *self, const char *reason)
{
    if (!reason && !gtk_widget_has_css_class(GTK_WIDGET(self), "error"))
        return;
    takt_widget_set_invalid(GTK_WIDGET(self), reason);
    g_signal_emit(self, flagged_signal, 0, reason);
}

void takt_value_entry_refresh(TaktValueEntry *self)
{
    g_return_if_fail(TAKT_IS_VALUE_ENTRY(self));

    if (self->edited)
        return;
    const char *value = takt_element_peek(self->element, self->attribute);
    if (!value)
        value = takt_element_fallback(self->document, self->element, self->attribute);
    self->loading = TRUE;
    if (g_strcmp0(gtk_editable_get_text(GTK_EDITABLE(self)), value) != 0)
        gtk_editable_set_text(GTK_EDITABLE(self), value ? value : "");
    self->loading = FALSE;
    flag(self, NULL);
}

static void on_changed(TaktValueEntry *self)
{
    if (self->loading || !self->element->attached)
        return;
    self->edited = TRUE;
    g_autoptr(GError) error = NULL;
    g_free(takt_input_check(self->document, self->element, self->attribute,
                            gtk_editable_get_text(GTK_EDITABLE(self)), &error));
    flag(self, error ? error->message : NULL);
}

static gboolean store(TaktValueEntry *self)
{
    if (!self->edited || !self->element->attached)
        return TRUE;
    g_autoptr(GError) error = NULL;
    g_autofree char *label = g_strdup_printf(
        _("Change “%s”"), _(takt_schema_attribute(self->element->type, self->attribute)->label));
    takt_document_begin(self->document, label);
    gboolean stored = takt_input_store(self->document, self->element, self->attribute,
                                       gtk_editable_get_text(GTK_EDITABLE(self)), &error);
    self->edited = !stored;
    takt_document_commit(self->document);
    if (!stored)
        flag(self, error->message);
    return stored;
}

static void finish(TaktValueEntry *self)
{
    self->edited = FALSE;
    takt_value_entry_refresh(self);
    g_signal_emit(self, finished_signal, 0);
}

static void on_activate(TaktValueEntry *self)
{
    g_autoptr(TaktValueEntry) alive = g_object_ref(self);
    if (store(alive))
        finish(alive);
    else
        gtk_widget_error_bell(GTK_WIDGET(alive));
}

static gboolean end_if_left(gpointer data)
{
    TaktValueEntry *self = data;
    if (!gtk_widget_get_focus_child(GTK_WIDGET(self))) {
        store(self);
        finish(self);
    }
    return G_SOURCE_REMOVE;
}

/* Not at once: the change may remove widgets, and GTK is in the middle of moving the focus. */
static void on_leave(TaktValueEntry *self)
{
    if (gtk_widget_get_root(GTK_WIDGET(self)))
        g_idle_add_full(G_PRIORITY_HIGH, end_if_left, g_object_ref(self), g_object_unref);
}

static gboolean on_escape(GtkWidget *widget, GVariant *args, gpointer data)
{
    finish(TAKT_VALUE_ENTRY(widget));
    return TRUE;
}

static void takt_value_entry_finalize(GObject *object)
{
    TaktValueEntry *self = TAKT_VALUE_ENTRY(object);
    g_object_unref(self->document);
    takt_element_unref(self->element);
    G_OBJECT_CLASS(takt_value_entry_parent_class)->finalize(object);
}

static void takt_value_entry_class_init(TaktValueEntryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_value_entry_finalize;
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, on_escape, NULL);
    flagged_signal = g_signal_new("flagged", TAKT_TYPE_VALUE_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    finished_signal = g_signal_new("finished", TAKT_TYPE_VALUE_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void takt_value_entry_init(TaktValueEntry *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
    g_signal_connect(self, "activate", G_CALLBACK(on_activate), NULL);
}

GtkWidget *takt_value_entry_new(TaktDocument *document, TaktElement *element, const char *attribute)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(element != NULL, NULL);
    g_return_val_if_fail(attribute != NULL, NULL);

    TaktValueEntry *self = g_object_new(TAKT_TYPE_VALUE_ENTRY, "width-chars", 2, "max-width-chars",
                                        2, "truncate-multiline", TRUE, NULL);
    self->document = g_object_ref(document);
    self->element = takt_element_ref(element);
    self->attribute = attribute;
    takt_value_entry_refresh(self);
    g_signal_connect(self, "changed", G_CALLBACK(on_changed), NULL);
    return GTK_WIDGET(self);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/canvas/rename-popover.h"

#include "widgets/common/widget-utils.h"
#include "widgets/fields/value-entry.h"

#include <glib/gi18n.h>

struct _TaktRenamePopover {
    GtkPopover parent_instance;
    GtkBox *box;
    GtkWidget *entry;
    GtkLabel *reason;
};

G_DEFINE_FINAL_TYPE(TaktRenamePopover, takt_rename_popover, GTK_TYPE_POPOVER)

/* What is written on the station is what is renamed. */
static const char *shown_attribute(const TaktElement *station)
{
    const char *label = takt_element_peek(station, "label");
    return label && *label ? "label" : "id";
}

static gboolean takt_rename_popover_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TAKT_RENAME_POPOVER(widget)->entry);
}

static void takt_rename_popover_class_init(TaktRenamePopoverClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->grab_focus = takt_rename_popover_grab_focus;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "rename-popover.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktRenamePopover, box);
    gtk_widget_class_bind_template_child(widget_class, TaktRenamePopover, reason);
}

/* A popover keeps all keys to itself, but Ctrl+S and its like are meant for the window. They
 * close it first, since no dialog could take the keyboard from it. */
static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state,
                       TaktRenamePopover *self)
{
    if (!(state & GDK_CONTROL_MASK) || !gdk_keyval_to_unicode(key))
        return GDK_EVENT_PROPAGATE;
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self)));
    if (takt_typed_entry_confirm(TAKT_TYPED_ENTRY(self->entry)))
        gtk_event_controller_key_forward(keys, window);
    return GDK_EVENT_STOP;
}

static void takt_rename_popover_init(TaktRenamePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

GtkWidget *takt_rename_popover_new(TaktWorkspace *workspace, TaktElement *station)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);
    g_return_val_if_fail(station != NULL, NULL);

    TaktRenamePopover *self = g_object_new(TAKT_TYPE_RENAME_POPOVER, NULL);
    self->entry = takt_value_entry_new(takt_workspace_get_document(workspace), station,
                                       shown_attribute(station));
    g_object_set(self->entry, "name", "rename", "width-chars", 24, "max-width-chars", 24, NULL);
    takt_widget_set_accessible_label(self->entry, _("Name"));
    takt_typed_entry_make_transient(TAKT_TYPED_ENTRY(self->entry), workspace);
    g_signal_connect_object(self->entry, "flagged", G_CALLBACK(takt_label_set_or_hide),
                            self->reason, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->entry, "finished", G_CALLBACK(gtk_popover_popdown), self,
                            G_CONNECT_SWAPPED);
    gtk_box_prepend(self->box, self->entry);
    return GTK_WIDGET(self);
}

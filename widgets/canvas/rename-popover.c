/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/canvas/rename-popover.h"

#include "model/edit/edit.h"
#include "widgets/common/widget-utils.h"

struct _TaktRenamePopover {
    GtkPopover parent_instance;
    TaktDocument *document;
    TaktElement *station;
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

static void on_activate(TaktRenamePopover *self)
{
    const char *name = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    g_autoptr(GError) error = NULL;
    if (!self->station->attached || takt_edit_set(self->document, self->station,
                                                  shown_attribute(self->station), name, &error)) {
        gtk_popover_popdown(GTK_POPOVER(self));
        return;
    }
    takt_label_set_or_hide(self->reason, error->message);
    gtk_widget_add_css_class(self->entry, "error");
}

static gboolean takt_rename_popover_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TAKT_RENAME_POPOVER(widget)->entry);
}

static void takt_rename_popover_dispose(GObject *object)
{
    TaktRenamePopover *self = TAKT_RENAME_POPOVER(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->station, takt_element_unref);
    G_OBJECT_CLASS(takt_rename_popover_parent_class)->dispose(object);
}

static void takt_rename_popover_class_init(TaktRenamePopoverClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_rename_popover_dispose;
    widget_class->grab_focus = takt_rename_popover_grab_focus;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "rename-popover.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktRenamePopover, entry);
    gtk_widget_class_bind_template_child(widget_class, TaktRenamePopover, reason);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
}

static void takt_rename_popover_init(TaktRenamePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *takt_rename_popover_new(TaktDocument *document, TaktElement *station)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(station != NULL, NULL);

    TaktRenamePopover *self = g_object_new(TAKT_TYPE_RENAME_POPOVER, NULL);
    self->document = g_object_ref(document);
    self->station = takt_element_ref(station);
    const char *name = takt_element_get(station, shown_attribute(station));
    gtk_editable_set_text(GTK_EDITABLE(self->entry), name ? name : "");
    return GTK_WIDGET(self);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/canvas/editor.h"

#include "widgets/canvas/palette.h"
#include "widgets/common/sentence.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _TaktEditor {
    GtkWidget parent_instance;
    TaktDocument *document;
    TaktCanvas *canvas;
    GtkWidget *zoom; /* the button that shows it */
    GtkWidget *hint;
    GtkWidget *empty;
};

G_DEFINE_FINAL_TYPE(TaktEditor, takt_editor, GTK_TYPE_WIDGET)

static void update_status(TaktEditor *self)
{
    if (!self->canvas)
        return;
    double percent = 100 * takt_canvas_get_zoom(self->canvas);
    g_autofree char *zoom = g_strdup_printf(_("%.*f%%"), percent < 1, percent);
    gtk_button_set_label(GTK_BUTTON(self->zoom), zoom);

    const char *hint = takt_canvas_get_hint(self->canvas);
    g_autofree char *sentence = hint ? takt_sentence_from(hint) : g_strdup("");
    gtk_label_set_text(GTK_LABEL(self->hint), sentence);
    gtk_widget_set_visible(gtk_widget_get_parent(self->hint), hint != NULL);
    gtk_widget_set_visible(
        self->empty, !hint && takt_document_list(self->document, TAKT_ELEMENT_STATION)->len == 0);
}

static GtkWidget *add_button(GtkWidget *bar, const char *action, const char *icon,
                             const char *label, const char *tooltip)
{
    GtkWidget *button =
        icon ? gtk_button_new_from_icon_name(icon) : gtk_button_new_with_label(label);
    g_autofree char *action_name = g_strconcat("canvas.", action, NULL);
    g_object_set(button, "name", action, "action-name", action_name, "tooltip-text", tooltip,
                 "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
    gtk_box_append(GTK_BOX(bar), button);
    return button;
}

static GtkWidget *new_bar(TaktEditor *self)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              *palette = takt_palette_new(self->canvas);
    gtk_widget_add_css_class(bar, "toolbar");
    gtk_widget_set_hexpand(palette, TRUE);
    gtk_box_append(GTK_BOX(bar), palette);
    add_button(bar, "tidy", NULL, _("Tidy"), _("Lay the stations out from left to right"));
    add_button(bar, "fit", NULL, _("Fit"), _("Show the whole drawing"));
    gtk_box_append(GTK_BOX(bar), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    add_button(bar, "zoom-out", "zoom-out-symbolic", _("Zoom Out"), _("Zoom Out"));
    self->zoom = add_button(bar, "zoom-reset", NULL, _("Reset Zoom"), _("Reset Zoom"));
    gtk_widget_add_css_class(self->zoom, "numeric");
    gtk_widget_set_size_request(self->zoom, 64, -1);
    add_button(bar, "zoom-in", "zoom-in-symbolic", _("Zoom In"), _("Zoom In"));
    return bar;
}

static GtkWidget *new_hint(TaktEditor *self)
{
    self->hint = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                              "justify", GTK_JUSTIFY_CENTER, "lines", 3, "ellipsize",
                              PANGO_ELLIPSIZE_END, "margin-start", 6, "margin-end", 6, NULL);
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_END,
                                  "margin-bottom", 48, "margin-start", 24, "margin-end", 24,
                                  "can-target", FALSE, NULL);
    gtk_widget_add_css_class(box, "osd");
    gtk_widget_add_css_class(box, "toolbar");
    gtk_box_append(GTK_BOX(box), self->hint);
    return box;
}

static GtkWidget *new_sheet(TaktEditor *self)
{
    /* Kinetic scrolling would take touch drags away from the canvas. */
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->canvas,
                                       "kinetic-scrolling", FALSE, NULL);
    GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", scroller, "vexpand", TRUE, NULL);
    self->empty = g_object_new(ADW_TYPE_STATUS_PAGE, "title", _("Draw a Pipeline"), "description",
                               _("Drag a station here from the bar above, then drag from the dot "
                                 "on its right side to add the next one."),
                               "can-target", FALSE, "can-focus", FALSE, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->empty);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), new_hint(self));
    return overlay;
}

static gboolean takt_editor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(takt_editor_get_canvas(TAKT_EDITOR(widget)));
}

static void takt_editor_dispose(GObject *object)
{
    TaktEditor *self = TAKT_EDITOR(object);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "canvas", NULL);
    self->canvas = NULL;
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(takt_editor_parent_class)->dispose(object);
}

static void takt_editor_class_init(TaktEditorClass *class)
{
    G_OBJECT_CLASS(class)->dispose = takt_editor_dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = takt_editor_grab_focus;
    gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BOX_LAYOUT);
}

static void takt_editor_init(TaktEditor *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(GTK_WIDGET(self))),
                                   GTK_ORIENTATION_VERTICAL);
}

GtkWidget *takt_editor_new(TaktWorkspace *workspace)
{
    TaktEditor *self = g_object_new(TAKT_TYPE_EDITOR, NULL);
    GtkWidget *widget = GTK_WIDGET(self);
    self->document = takt_workspace_get_document(workspace);
    self->canvas = TAKT_CANVAS(takt_canvas_new(workspace));
    gtk_widget_insert_action_group(widget, "canvas", takt_canvas_get_actions(self->canvas));
    gtk_widget_set_parent(new_bar(self), widget);
    gtk_widget_set_parent(gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), widget);
    gtk_widget_set_parent(new_sheet(self), widget);

    g_signal_connect_object(self->canvas, "status-changed", G_CALLBACK(update_status), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "changed", G_CALLBACK(update_status), self,
                            G_CONNECT_SWAPPED);
    update_status(self);
    return widget;
}

GtkWidget *takt_editor_get_canvas(TaktEditor *self)
{
    return GTK_WIDGET(self->canvas);
}

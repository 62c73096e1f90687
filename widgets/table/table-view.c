/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/table/table-view.h"

#include "model/edit/edit.h"
#include "model/edit/layout.h"
#include "widgets/common/clipboard-text.h"
#include "widgets/common/widget-utils.h"
#include "widgets/dialogs/dialogs.h"
#include "widgets/sheet/paste.h"
#include "widgets/table/cursor.h"
#include "widgets/table/element-table.h"
#include "widgets/table/range.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(TaktTableView, takt_table_view, TAKT, TABLE_VIEW, GtkBox)

struct _TaktTableView {
    GtkBox parent_instance;
    TaktWorkspace *workspace;
    GtkWidget *stations;
    GtkWidget *credits;
    GtkBox *buttons;
    GtkPaned *outer_split;
    GtkPaned *inner_split;
};

G_DEFINE_FINAL_TYPE(TaktTableView, takt_table_view, GTK_TYPE_BOX)

static TaktDocument *document_of(TaktTableView *self)
{
    return takt_workspace_get_document(self->workspace);
}

static TaktSelection *selection_of(TaktTableView *self)
{
    return takt_workspace_get_selection(self->workspace);
}

/* To the right of all others, where it covers none on the canvas. */
static TaktPoint free_place(TaktDocument *document)
{
    g_autofree TaktPoint *places = takt_layout_positions(document);
    TaktPoint place = {40, 40};
    for (guint i = 0; i < takt_document_list(document, TAKT_ELEMENT_STATION)->len; i++)
        if (i == 0 || places[i].x + TAKT_COLUMN_STEP > place.x)
            place = (TaktPoint){places[i].x + TAKT_COLUMN_STEP, places[i].y};
    return place;
}

static void add_station(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TaktTableView *self = TAKT_TABLE_VIEW(widget);
    TaktPoint place = free_place(document_of(self));
    TaktElement *station =
        takt_edit_add_station(document_of(self), "computation", place.x, place.y);
    takt_selection_set_one(selection_of(self), station);
    takt_element_table_focus(TAKT_ELEMENT_TABLE(self->stations), station);
}

static void add_edge(GtkWidget *widget, const char *action, GVariant *parameter)
{
    takt_dialog_add(widget, TAKT_TABLE_VIEW(widget)->workspace,
                    g_str_equal(action, "table.connect") ? TAKT_ELEMENT_LINK : TAKT_ELEMENT_CREDIT);
}

static void edit_selection(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TaktTableView *self = TAKT_TABLE_VIEW(widget);
    takt_workspace_request_edit(self->workspace, takt_selection_list(selection_of(self))->pdata[0]);
}

static void delete_selection(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TaktTableView *self = TAKT_TABLE_VIEW(widget);
    g_autoptr(GPtrArray) deleted = g_ptr_array_new();
    g_ptr_array_extend(deleted, (GPtrArray *)takt_selection_list(selection_of(self)), NULL, NULL);
    g_autofree char *first = takt_element_describe(deleted->pdata[0]);
    g_autofree char *message =
        deleted->len == 1
            ? g_strdup_printf(_("Deleted %s. Ctrl+Z brings it back."), first)
            : g_strdup_printf(ngettext("Deleted %u row. Ctrl+Z brings it back.",
                                       "Deleted %u rows. Ctrl+Z brings them back.", deleted->len),
                              deleted->len);
    takt_edit_delete(document_of(self), deleted);
    takt_workspace_say(self->workspace, message);
    if (!gtk_root_get_focus(gtk_widget_get_root(widget)))
        gtk_widget_grab_focus(widget);
}

/* The table that has the keyboard in a cell, or NULL. */
static GtkColumnView *focused_table(GtkWidget *widget)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
    GtkColumnView *view =
        focus ? (GtkColumnView *)gtk_widget_get_ancestor(focus, GTK_TYPE_COLUMN_VIEW) : NULL;
    return view && gtk_widget_is_ancestor(focus, widget) && takt_cursor_get_cell(view) ? view
                                                                                       : NULL;
}

static gboolean on_copy(GtkWidget *widget, GVariant *args, gpointer data)
{
    if (focused_table(widget))
        takt_range_copy(focused_table(widget));
    return TRUE;
}

static gboolean on_cut(GtkWidget *widget, GVariant *args, gpointer data)
{
    on_copy(widget, args, data);
    if (focused_table(widget))
        takt_range_delete(focused_table(widget));
    return TRUE;
}

static void paste_text(GtkWidget *widget, const char *text)
{
    TaktTableView *self = TAKT_TABLE_VIEW(widget);
    if (!*text)
        takt_workspace_say(self->workspace, _("Copy some cells first, here or in a spreadsheet"));
    else if (focused_table(widget))
        takt_range_paste(focused_table(widget), text);
    else if (takt_sheet_paste_stations(self->workspace, text))
        gtk_widget_grab_focus(widget);
}

static gboolean on_paste(GtkWidget *widget, GVariant *args, gpointer data)
{
    takt_clipboard_read_text(widget, paste_text);
    return TRUE;
}

static void refresh(TaktTableView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    TaktDocument *document = document_of(self);
    gboolean selected = takt_selection_list(selection_of(self))->len > 0;
    gboolean pair = takt_document_list(document, TAKT_ELEMENT_STATION)->len > 1;
    gtk_widget_action_set_enabled(widget, "table.add-station",
                                  takt_document_get_kind(document) == TAKT_KIND_PIPELINE);
    gtk_widget_action_set_enabled(widget, "table.connect", pair);
    gtk_widget_action_set_enabled(widget, "table.add-credit", pair);
    gtk_widget_action_set_enabled(widget, "table.edit", selected);
    gtk_widget_action_set_enabled(widget, "table.delete", selected);
    gboolean credits = takt_document_list(document, TAKT_ELEMENT_CREDIT)->len > 0;
    if (!credits)
        takt_widget_drop_focus(self->credits);
    gtk_widget_set_visible(self->credits, credits);
}

static void takt_table_view_map(GtkWidget *widget)
{
    TaktTableView *self = TAKT_TABLE_VIEW(widget);
    g_signal_connect_swapped(document_of(self), "changed", G_CALLBACK(refresh), self);
    g_signal_connect_swapped(selection_of(self), "changed", G_CALLBACK(refresh), self);
    refresh(self);
    GTK_WIDGET_CLASS(takt_table_view_parent_class)->map(widget);
}

static void takt_table_view_unmap(GtkWidget *widget)
{
    TaktTableView *self = TAKT_TABLE_VIEW(widget);
    g_signal_handlers_disconnect_by_data(document_of(self), self);
    g_signal_handlers_disconnect_by_data(selection_of(self), self);
    GTK_WIDGET_CLASS(takt_table_view_parent_class)->unmap(widget);
}

static gboolean takt_table_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TAKT_TABLE_VIEW(widget)->stations) ||
           gtk_widget_child_focus(widget, GTK_DIR_TAB_FORWARD);
}

static void takt_table_view_dispose(GObject *object)
{
    g_clear_object(&TAKT_TABLE_VIEW(object)->workspace);
    G_OBJECT_CLASS(takt_table_view_parent_class)->dispose(object);
}

static const struct {
    const char *action;
    const char *label;
    GtkWidgetActionActivateFunc run;
    guint key;
    GdkModifierType modifiers;
} commands[] = {
    {"table.add-station", N_("Add Station"), add_station, GDK_KEY_Insert},
    {"table.connect", N_("Connect…"), add_edge, GDK_KEY_l, GDK_CONTROL_MASK},
    {"table.add-credit", N_("Add Credit…"), add_edge, GDK_KEY_l, GDK_CONTROL_MASK | GDK_SHIFT_MASK},
    {"table.edit", N_("Edit…"), edit_selection, GDK_KEY_Return, GDK_ALT_MASK},
    {"table.delete", N_("Delete"), delete_selection, GDK_KEY_Delete, GDK_CONTROL_MASK},
};

static void takt_table_view_class_init(TaktTableViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_table_view_dispose;
    widget_class->map = takt_table_view_map;
    widget_class->unmap = takt_table_view_unmap;
    widget_class->grab_focus = takt_table_view_grab_focus;
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        gtk_widget_class_install_action(widget_class, commands[i].action, NULL, commands[i].run);
        gtk_widget_class_add_binding_action(widget_class, commands[i].key, commands[i].modifiers,
                                            commands[i].action, NULL);
    }
    gtk_widget_class_add_binding(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, on_copy, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_x, GDK_CONTROL_MASK, on_cut, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, on_paste, NULL);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "table-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktTableView, buttons);
    gtk_widget_class_bind_template_child(widget_class, TaktTableView, outer_split);
    gtk_widget_class_bind_template_child(widget_class, TaktTableView, inner_split);
}

static void takt_table_view_init(TaktTableView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *key = gtk_accelerator_get_label(commands[i].key, commands[i].modifiers);
        gtk_box_append(self->buttons,
                       g_object_new(GTK_TYPE_BUTTON, "label", _(commands[i].label), "action-name",
                                    commands[i].action, "tooltip-text", key, NULL));
    }
}

GtkWidget *takt_table_view_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktTableView *self = g_object_new(takt_table_view_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    self->stations = takt_element_table_new(workspace, TAKT_ELEMENT_STATION, _("Stations"));
    self->credits = takt_element_table_new(workspace, TAKT_ELEMENT_CREDIT, _("Credits"));
    GtkWidget *links = takt_element_table_new(workspace, TAKT_ELEMENT_LINK, _("Links"));
    gtk_paned_set_start_child(self->inner_split, self->stations);
    gtk_paned_set_end_child(self->inner_split, links);
    gtk_paned_set_end_child(self->outer_split, self->credits);
    refresh(self);
    return GTK_WIDGET(self);
}

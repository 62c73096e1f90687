/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/element-list.h"

#include "model/document/rows-summary.h"
#include "model/edit/edit.h"
#include "widgets/common/input.h"
#include "widgets/common/widget-utils.h"
#include "widgets/dialogs/dialogs.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(TaktElementList, takt_element_list, TAKT, ELEMENT_LIST, GtkBox)

struct _TaktElementList {
    GtkBox parent_instance;
    TaktForm *form;
    TaktWorkspace *workspace;
    TaktElementType type;
    GtkWidget *list;
    GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(TaktElementList, takt_element_list, GTK_TYPE_BOX)

static TaktElement *element_of(TaktElementList *self, GtkWidget *inside)
{
    GtkWidget *row = gtk_widget_get_ancestor(inside, GTK_TYPE_LIST_BOX_ROW);
    return takt_document_list(takt_form_get_document(self->form), self->type)
        ->pdata[gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))];
}

static void add(TaktElementList *self)
{
    takt_form_begin_step(self->form);
    takt_dialog_add(GTK_WIDGET(self), self->workspace, self->type);
}

static void edit(TaktElementList *self, GtkWidget *inside)
{
    takt_form_begin_step(self->form);
    takt_dialog_edit(GTK_WIDGET(self), self->workspace, element_of(self, inside));
}

static void delete_row(TaktElementList *self, GtkWidget *inside)
{
    TaktDocument *document = takt_form_get_document(self->form);
    g_autoptr(GPtrArray) deleted = g_ptr_array_new();
    g_ptr_array_add(deleted, element_of(self, inside));
    gtk_widget_grab_focus(self->add);
    takt_form_begin_step(self->form);
    takt_edit_delete(document, deleted);
    takt_document_flush(document);
}

static char *describe(const TaktElement *element)
{
    if (element->type == TAKT_ELEMENT_PARAMETER)
        return g_strdup_printf("%s = %s", takt_element_id(element),
                               takt_element_get(element, "value"));
    if (element->type == TAKT_ELEMENT_CLASS)
        return g_strdup_printf(_("%s · share %s · priority %s"), takt_element_id(element),
                               takt_element_get(element, "share"),
                               takt_element_get(element, "priority"));
    if (element->type == TAKT_ELEMENT_CALENDAR) {
        g_autofree char *steps = takt_rows_summary(element);
        return g_strdup_printf("%s · %s", takt_element_id(element), steps);
    }
    const char *discipline =
        takt_input_choice_label(takt_schema_attribute(element->type, "discipline"),
                                takt_element_get(element, "discipline"));
    return g_strdup_printf("%s × %s · %s", takt_element_get(element, "servers"),
                           takt_element_id(element), discipline);
}

static GtkWidget *row_new(TaktElementList *self, const TaktElement *element)
{
    g_autofree char *text = describe(element);
    g_autofree char *edit_name = g_strdup_printf(_("Edit “%s”"), takt_element_id(element));
    g_autofree char *remove_name = g_strdup_printf(_("Remove “%s”"), takt_element_id(element));
    GtkWidget *edit_button = takt_icon_button_new("document-edit-symbolic", edit_name);
    GtkWidget *remove_button = takt_icon_button_new("user-trash-symbolic", remove_name);
    g_signal_connect_swapped(edit_button, "clicked", G_CALLBACK(edit), self);
    g_signal_connect_swapped(remove_button, "clicked", G_CALLBACK(delete_row), self);
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "margin-start", 9, NULL);
    gtk_box_append(GTK_BOX(row),
                   g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL));
    gtk_box_append(GTK_BOX(row), edit_button);
    gtk_box_append(GTK_BOX(row), remove_button);
    return row;
}

static void refill(TaktElementList *self)
{
    GtkListBox *list = GTK_LIST_BOX(self->list);
    if (takt_widget_drop_focus(self->list))
        gtk_widget_grab_focus(self->add);
    takt_list_box_remove_all(list);
    const GPtrArray *elements =
        takt_document_list(takt_workspace_get_document(self->workspace), self->type);
    for (guint i = 0; i < elements->len; i++)
        gtk_list_box_append(list, row_new(self, elements->pdata[i]));
    gtk_widget_set_visible(self->list, elements->len > 0);
}

static void takt_element_list_dispose(GObject *object)
{
    TaktElementList *self = TAKT_ELEMENT_LIST(object);
    if (self->workspace)
        g_signal_handlers_disconnect_by_data(takt_workspace_get_document(self->workspace), self);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_element_list_parent_class)->dispose(object);
}

static void takt_element_list_class_init(TaktElementListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_element_list_dispose;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "element-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktElementList, list);
    gtk_widget_class_bind_template_child(widget_class, TaktElementList, add);
    gtk_widget_class_bind_template_callback(widget_class, edit);
    gtk_widget_class_bind_template_callback(widget_class, add);
}

static void takt_element_list_init(TaktElementList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *takt_element_list_new(TaktForm *form, TaktWorkspace *workspace, TaktElementType type)
{
    g_return_val_if_fail(TAKT_IS_FORM(form), NULL);
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktElementList *self = g_object_new(takt_element_list_get_type(), NULL);
    self->form = form;
    self->workspace = g_object_ref(workspace);
    self->type = type;
    static const char *const labels[TAKT_N_ELEMENT_TYPES] = {
        [TAKT_ELEMENT_PARAMETER] = N_("Add _Parameter…"),
        [TAKT_ELEMENT_RESOURCE] = N_("Add _Resource…"),
        [TAKT_ELEMENT_CLASS] = N_("Add C_lass…"),
        [TAKT_ELEMENT_CALENDAR] = N_("Add Cale_ndar…")};
    gtk_button_set_label(GTK_BUTTON(self->add), _(labels[type]));
    g_signal_connect_swapped(takt_workspace_get_document(workspace), "changed", G_CALLBACK(refill),
                             self);
    refill(self);
    return GTK_WIDGET(self);
}

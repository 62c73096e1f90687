/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/reference-field.h"

#include "widgets/common/widget-utils.h"
#include "widgets/dialogs/dialogs.h"

/* A form's last wish for a new element. */
typedef struct {
    TaktField *field;
    TaktElementType type;
    guint count; /* of such elements before */
} Request;

static void choose_newest(TaktDocument *document, TaktChange change, GObject *form)
{
    g_signal_handlers_disconnect_by_func(document, choose_newest, form);
    g_autofree Request *request = g_object_steal_data(form, "request");
    if (!request || !gtk_widget_get_mapped(GTK_WIDGET(form)))
        return;
    const GPtrArray *elements = takt_document_list(document, request->type);
    if (elements->len > request->count)
        takt_field_set(request->field, takt_element_id(elements->pdata[elements->len - 1]));
}

static void add_element(GtkWidget *button, TaktWorkspace *workspace)
{
    TaktDocument *document = takt_workspace_get_document(workspace);
    TaktForm *form = TAKT_FORM(gtk_widget_get_root(button));
    const TaktAttribute *attribute = g_object_get_data(G_OBJECT(button), "attribute");
    Request request = {.field = TAKT_FIELD(gtk_widget_get_ancestor(button, TAKT_TYPE_FIELD)),
                       .type = attribute->target,
                       .count = takt_document_list(document, attribute->target)->len};
    g_object_set_data_full(G_OBJECT(form), "request", g_memdup2(&request, sizeof request), g_free);
    takt_form_begin_step(form);
    g_signal_connect_object(document, "changed", G_CALLBACK(choose_newest), form, 0);
    takt_dialog_add(button, workspace, attribute->target);
}

void takt_form_add_reference(TaktForm *form, TaktWorkspace *workspace, const char *attribute,
                             const char *label)
{
    g_return_if_fail(TAKT_IS_FORM(form) && TAKT_IS_WORKSPACE(workspace));

    GtkWidget *button = takt_icon_button_new("list-add-symbolic", label);
    g_object_set_data(G_OBJECT(button), "attribute",
                      (gpointer)takt_schema_attribute(TAKT_ELEMENT_STATION, attribute));
    g_signal_connect_object(button, "clicked", G_CALLBACK(add_element), workspace, 0);
    takt_field_add_button(takt_form_add_field(form, TAKT_ELEMENT_STATION, attribute), button);
}

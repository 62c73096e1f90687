/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/schematic/attribute-bar.h"

#include "widgets/common/input.h"
#include "widgets/dialogs/value-entry.h"

#include <glib/gi18n.h>

#define ENTRY_WIDTH 100

GtkWidget *takt_attribute_field_new(TaktDocument *document, const TaktAttribute *attribute,
                                    GtkWidget *reason)
{
    g_autofree char *caption = takt_input_caption(document, attribute);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", caption, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "caption");
    GtkWidget *entry =
        takt_value_entry_new(document, takt_document_get_body(document), attribute->name);
    g_object_set(entry, "name", attribute->name, "width-request", ENTRY_WIDTH, "tooltip-text",
                 attribute->help ? _(attribute->help) : NULL, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, caption,
                                   -1);
    g_signal_connect_object(entry, "flagged", G_CALLBACK(takt_input_reason_show), reason,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(takt_value_entry_refresh), entry,
                            G_CONNECT_SWAPPED);

    GtkWidget *field = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_box_append(GTK_BOX(field), label);
    gtk_box_append(GTK_BOX(field), entry);
    return field;
}

GtkWidget *takt_attribute_bar_new(TaktDocument *document)
{
    const TaktElementInfo *body = takt_schema_element(takt_document_get_body(document)->type);
    GtkWidget *reason = takt_input_reason_new();
    GtkWidget *fields =
        g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                     "max-children-per-line", body->n_attributes, "column-spacing", 3, NULL);
    for (guint i = 0; i < body->n_attributes; i++)
        gtk_flow_box_append(
            GTK_FLOW_BOX(fields),
            g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "focusable", FALSE, "child",
                         takt_attribute_field_new(document, &body->attributes[i], reason), NULL));
    GtkWidget *bar =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "margin-start", 9,
                     "margin-end", 9, "margin-top", 3, "margin-bottom", 6, NULL);
    gtk_box_append(GTK_BOX(bar), fields);
    gtk_box_append(GTK_BOX(bar), reason);
    return bar;
}

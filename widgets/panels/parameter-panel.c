/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/panels/parameter-panel.h"

#include "widgets/common/error-label.h"
#include "widgets/common/widget-utils.h"
#include "widgets/dialogs/dialogs.h"
#include "widgets/fields/parameter-slider.h"
#include "widgets/fields/value-entry.h"
#include "widgets/panels/program-parameters.h"

#include <glib/gi18n.h>

#define ENTRY_WIDTH 84

typedef struct {
    TaktElement *element; /* the entry holds the reference */
    GtkWidget *name;      /* this and the slider are NULL in the row of the run's length */
    GtkWidget *slider;
    GtkWidget *entry;
} Row;

G_DECLARE_FINAL_TYPE(TaktParameterPanel, takt_parameter_panel, TAKT, PARAMETER_PANEL, GtkBox)

struct _TaktParameterPanel {
    GtkBox parent_instance;
    TaktWorkspace *workspace;
    GtkWidget *add;
    GtkWidget *grid;
    GArray *rows; /* the parameters in order, then the run's length */
    const TaktAttribute *length;
    guint n_parameters;
};

G_DEFINE_FINAL_TYPE(TaktParameterPanel, takt_parameter_panel, GTK_TYPE_BOX)

static void edit_parameter(TaktParameterPanel *self, GtkWidget *button)
{
    for (guint i = 0; i < self->n_parameters; i++)
        if (g_array_index(self->rows, Row, i).name == button)
            takt_dialog_edit(button, self->workspace, g_array_index(self->rows, Row, i).element);
}

static void add_parameter(TaktParameterPanel *self)
{
    takt_dialog_add(GTK_WIDGET(self), self->workspace, TAKT_ELEMENT_PARAMETER);
}

static void add_row(TaktParameterPanel *self, Row row, const char *attribute)
{
    GtkGrid *grid = GTK_GRID(self->grid);
    int top = 2 * (int)self->rows->len;
    TaktErrorLabel *reason = takt_error_label_new();
    row.entry =
        takt_value_entry_new(takt_workspace_get_document(self->workspace), row.element, attribute);
    g_object_set(row.entry, "name", attribute, "width-request", ENTRY_WIDTH, "xalign", 1.0, NULL);
    g_signal_connect_object(row.entry, "flagged", G_CALLBACK(takt_error_label_set_message), reason,
                            G_CONNECT_SWAPPED);
    gtk_grid_attach(grid, row.entry, 2, top, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(reason), 0, top + 1, 3, 1);
    g_array_append_val(self->rows, row);
}

static void add_parameter_row(TaktParameterPanel *self, TaktElement *parameter)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 11, NULL);
    gtk_widget_add_css_class(label, "body");
    Row row = {
        .element = parameter,
        .name = g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL),
        .slider =
            takt_parameter_slider_new(takt_workspace_get_document(self->workspace), parameter),
    };
    g_signal_connect_swapped(row.name, "clicked", G_CALLBACK(edit_parameter), self);
    gtk_grid_attach(GTK_GRID(self->grid), row.name, 0, 2 * (int)self->rows->len, 1, 1);
    gtk_grid_attach(GTK_GRID(self->grid), row.slider, 1, 2 * (int)self->rows->len, 1, 1);
    add_row(self, row, "value");
}

/* The items or the duration; NULL for a document that is no pipeline. */
static const TaktAttribute *find_length(TaktDocument *document)
{
    const TaktElement *body = takt_document_get_body(document);
    if (body->type != TAKT_ELEMENT_PIPELINE)
        return NULL;
    return takt_schema_attribute(body->type,
                                 takt_element_peek(body, "duration") ? "duration" : "items");
}

static void add_length_row(TaktParameterPanel *self, TaktElement *pipeline)
{
    const TaktAttribute *length = self->length;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", _(length->label), "tooltip-text", _(length->help),
                     "xalign", 0.0, "margin-start", 10, "hexpand", TRUE, NULL);
    gtk_grid_attach(GTK_GRID(self->grid), label, 0, 2 * (int)self->rows->len, 2, 1);
    add_row(self, (Row){.element = pipeline}, length->name);
    GtkWidget *entry = g_array_index(self->rows, Row, self->rows->len - 1).entry;
    takt_widget_set_accessible_label(entry, _(length->label));
    if (g_str_equal(length->name, "items")) {
        takt_value_entry_set_unset_text(TAKT_VALUE_ENTRY(entry), _("Auto"));
        gtk_widget_set_tooltip_text(entry, _("If left empty: 10,000 items, and as many more as the "
                                             "long-run figures need to settle"));
    }
}

static gboolean rows_match(TaktParameterPanel *self, const GPtrArray *parameters)
{
    gboolean same = self->grid && self->n_parameters == parameters->len;
    for (guint i = 0; same && i < parameters->len; i++)
        same = g_array_index(self->rows, Row, i).element == parameters->pdata[i];
    return same;
}

static void rebuild(TaktParameterPanel *self, TaktDocument *document, const GPtrArray *parameters)
{
    if (self->grid) {
        takt_widget_drop_focus(self->grid);
        gtk_box_remove(GTK_BOX(self), self->grid);
    }
    self->grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, NULL);
    gtk_box_append(GTK_BOX(self), self->grid);
    g_array_set_size(self->rows, 0);
    self->n_parameters = parameters->len;
    for (guint i = 0; i < parameters->len; i++)
        add_parameter_row(self, parameters->pdata[i]);
    self->length = find_length(document);
    if (self->length)
        add_length_row(self, takt_document_get_body(document));
}

static void name_row(const Row *row)
{
    const char *name = takt_element_id(row->element);
    GtkLabel *label = GTK_LABEL(gtk_button_get_child(GTK_BUTTON(row->name)));
    if (g_str_equal(gtk_label_get_text(label), name))
        return;
    g_autofree char *edit = g_strdup_printf(_("Edit “%s”"), name);
    gtk_label_set_text(label, name);
    gtk_widget_set_tooltip_text(row->name, edit);
    takt_widget_set_accessible_label(row->name, edit);
    takt_widget_set_accessible_label(row->slider, name);
    takt_widget_set_accessible_label(row->entry, name);
}

static void refresh(TaktParameterPanel *self, TaktChange change)
{
    if (!(change & TAKT_CHANGE_VALUES))
        return;
    TaktDocument *document = takt_workspace_get_document(self->workspace);
    const GPtrArray *parameters = takt_document_list(document, TAKT_ELEMENT_PARAMETER);
    if (!rows_match(self, parameters) || self->length != find_length(document))
        rebuild(self, document, parameters);
    g_autoptr(TaktScope) values = takt_document_parameters(document);
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        if (row->slider) {
            name_row(row);
            takt_parameter_slider_refresh(TAKT_PARAMETER_SLIDER(row->slider), values);
        }
    }
}

static void takt_parameter_panel_dispose(GObject *object)
{
    TaktParameterPanel *self = TAKT_PARAMETER_PANEL(object);
    if (self->workspace)
        g_signal_handlers_disconnect_by_data(takt_workspace_get_document(self->workspace), self);
    g_clear_object(&self->workspace);
    g_clear_pointer(&self->rows, g_array_unref);
    G_OBJECT_CLASS(takt_parameter_panel_parent_class)->dispose(object);
}

static void takt_parameter_panel_class_init(TaktParameterPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_parameter_panel_dispose;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "parameter-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktParameterPanel, add);
    gtk_widget_class_bind_template_callback(widget_class, add_parameter);
}

static void takt_parameter_panel_init(TaktParameterPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
}

GtkWidget *takt_parameter_panel_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktParameterPanel *self = g_object_new(takt_parameter_panel_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_swapped(takt_workspace_get_document(workspace), "changed", G_CALLBACK(refresh),
                             self);
    TaktDocument *document = takt_workspace_get_document(workspace);
    if (takt_document_get_kind(document) == TAKT_KIND_PROGRAM) {
        /* A program declares its parameters in its text. */
        gtk_widget_set_visible(self->add, FALSE);
        gtk_box_append(GTK_BOX(self), takt_program_parameters_new(document));
    }
    refresh(self, TAKT_CHANGE_VALUES);
    return GTK_WIDGET(self);
}

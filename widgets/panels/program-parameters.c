/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/panels/program-parameters.h"

#include "model/base/number.h"
#include "model/expr/parser.h"
#include "model/pamela/defaults.h"
#include "widgets/common/input.h"
#include "widgets/common/widget-utils.h"
#include "widgets/fields/parameter-slider.h"
#include "widgets/fields/typed-entry.h"

#include <glib/gi18n.h>
#include <math.h>

#define ENTRY_WIDTH 84
#define MAX_ROWS 100

typedef struct {
    TaktElement *element; /* stands for the `param`, in no document; the slider holds it */
    GtkWidget *slider;
    GtkWidget *entry;
} Row;

G_DECLARE_FINAL_TYPE(TaktProgramParameters, takt_program_parameters, TAKT, PROGRAM_PARAMETERS,
                     AdwBin)

struct _TaktProgramParameters {
    AdwBin parent_instance;
    TaktDocument *document;
    GArray *rows;
};

G_DEFINE_FINAL_TYPE(TaktProgramParameters, takt_program_parameters, ADW_TYPE_BIN)

/* The expression that was typed, or NULL. */
static char *read_default(const char *typed, GError **error)
{
    g_autofree char *text = takt_input_number(typed, error);
    g_autoptr(TaktExpr) expr = text ? takt_expr_parse(text, error) : NULL;
    return expr ? g_steal_pointer(&text) : NULL;
}

static gboolean check_default(gpointer element, const char *typed, GError **error)
{
    g_autofree char *text = read_default(typed, error);
    return text != NULL;
}

static void store_default(gpointer element, TaktDocument *target, const char *typed)
{
    g_autofree char *text = read_default(typed, NULL);
    if (!text)
        return;
    g_autofree char *name = g_strdup(takt_element_id(element));
    g_autofree char *label = g_strdup_printf(_("Change “%s”"), name);
    takt_document_begin(target, label);
    takt_program_set_default(target, name, text);
    takt_document_commit(target);
}

static void add_row(TaktProgramParameters *self, GtkGrid *grid, const char *name)
{
    g_autoptr(TaktElement) element = takt_element_new(TAKT_ELEMENT_PARAMETER, "name", name, NULL);
    Row row = {.element = element,
               .slider = takt_parameter_slider_new(self->document, element),
               .entry = g_object_new(TAKT_TYPE_TYPED_ENTRY, "width-request", ENTRY_WIDTH,
                                     "width-chars", 1, "max-width-chars", 1, "xalign", 1.0, NULL)};
    g_autofree char *slider_name = g_strconcat(name, "-slider", NULL);
    gtk_widget_set_name(row.slider, slider_name);
    takt_widget_set_accessible_label(row.slider, name);
    gtk_widget_set_name(row.entry, name);
    takt_widget_set_accessible_label(row.entry, name);
    static const TaktTypedFuncs funcs = {.check = check_default, .store = store_default};
    takt_typed_entry_setup(TAKT_TYPED_ENTRY(row.entry), self->document, &funcs, element);
    g_signal_connect(row.entry, "flagged", G_CALLBACK(gtk_widget_set_tooltip_text), NULL);

    int top = (int)self->rows->len;
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "label", name, "tooltip-text", name, "xalign", 0.0,
                                 "margin-start", 10, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                 "max-width-chars", 11, NULL),
                    0, top, 1, 1);
    gtk_grid_attach(grid, row.slider, 1, top, 1, 1);
    gtk_grid_attach(grid, row.entry, 2, top, 1, 1);
    g_array_append_val(self->rows, row);
}

static void match_rows(TaktProgramParameters *self, const GArray *defaults)
{
    guint count = MIN(defaults->len, MAX_ROWS);
    gboolean same = self->rows->len == count && adw_bin_get_child(ADW_BIN(self));
    for (guint i = 0; same && i < count; i++)
        same = g_str_equal(takt_element_id(g_array_index(self->rows, Row, i).element),
                           g_array_index(defaults, TaktDefault, i).name);
    if (same)
        return;
    g_array_set_size(self->rows, 0);
    takt_widget_drop_focus(GTK_WIDGET(self));
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(grid));
    for (guint i = 0; i < count; i++)
        add_row(self, grid, g_array_index(defaults, TaktDefault, i).name);
    if (count == 0) {
        GtkWidget *hint =
            g_object_new(GTK_TYPE_LABEL, "label", _("Write “param N = 10” to get a slider."),
                         "xalign", 0.0, "wrap", TRUE, NULL);
        gtk_widget_add_css_class(hint, "dim-label");
        gtk_grid_attach(grid, hint, 0, 0, 1, 1);
    }
}

static void show_default(const Row *row, const TaktDefault *found, TaktScope *values)
{
    double value;
    if (takt_evaluate_text(found->value, values, &value, NULL))
        takt_scope_set(values, found->name, value);
    gboolean whole = found->low == floor(found->low) && found->high == floor(found->high) &&
                     takt_number_parse(found->value, &value) && value == floor(value);
    takt_typed_entry_show(TAKT_TYPED_ENTRY(row->entry), found->value);
    takt_element_put(row->element, "value", found->value);
    takt_element_put(row->element, "min",
                     isnan(found->low) ? NULL : takt_number_text(found->low).text);
    takt_element_put(row->element, "max",
                     isnan(found->high) ? NULL : takt_number_text(found->high).text);
    takt_element_put(row->element, "step",
                     whole && found->high - found->low <= 100 && !strchr(found->value, '.') ? "1"
                                                                                            : NULL);
    takt_parameter_slider_refresh(TAKT_PARAMETER_SLIDER(row->slider), values);
}

static void refresh(TaktProgramParameters *self, TaktChange change)
{
    if (!(change & TAKT_CHANGE_VALUES) || !self->document)
        return;
    g_autoptr(GArray) defaults =
        takt_program_defaults(takt_element_get(takt_document_get_body(self->document), "text"));
    g_autoptr(TaktScope) values = takt_document_parameters(self->document);
    match_rows(self, defaults);
    for (guint i = 0; i < self->rows->len; i++)
        show_default(&g_array_index(self->rows, Row, i), &g_array_index(defaults, TaktDefault, i),
                     values);
}

static void takt_program_parameters_dispose(GObject *object)
{
    TaktProgramParameters *self = TAKT_PROGRAM_PARAMETERS(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->rows, g_array_unref);
    G_OBJECT_CLASS(takt_program_parameters_parent_class)->dispose(object);
}

static void takt_program_parameters_class_init(TaktProgramParametersClass *class)
{
    G_OBJECT_CLASS(class)->dispose = takt_program_parameters_dispose;
}

static void takt_program_parameters_init(TaktProgramParameters *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
}

GtkWidget *takt_program_parameters_new(TaktDocument *document)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    TaktProgramParameters *self = g_object_new(takt_program_parameters_get_type(), NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    refresh(self, TAKT_CHANGE_VALUES);
    return GTK_WIDGET(self);
}

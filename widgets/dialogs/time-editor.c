/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/time-editor.h"

#include "model/expr/varying.h"
#include "widgets/common/error-label.h"
#include "widgets/common/input.h"
#include "widgets/common/widget-utils.h"
#include "widgets/dialogs/column-list.h"
#include "widgets/dialogs/density-preview.h"
#include "widgets/dialogs/measured-file.h"
#include "widgets/dialogs/time-parts.h"
#include "widgets/dialogs/trace-loader.h"
#include "widgets/fields/field.h"
#include "widgets/import/fit-dialog.h"

#include <glib/gi18n.h>

#define ALL_ARGS G_MAXUINT

struct _TaktTimeEditor {
    GtkBox parent_instance;
    TaktDocument *document;
    GPtrArray *stations;
    GPtrArray *parts;                     /* a TaktTimeParts for each station */
    GPtrArray *texts;                     /* for each station its checked expression, or NULL */
    GPtrArray *mixed[TAKT_MAX_TIME_ARGS]; /* each station's text when the field was loaded */
    gboolean edited;
    GtkWidget *grid;
    TaktField *family;
    TaktField *args[TAKT_MAX_TIME_ARGS]; /* the second is one of the next two */
    TaktField *second;
    TaktField *column;
    TaktColumnList *columns;
    TaktTraceLoader *loader;
    GtkWidget *browse;
    GtkWidget *fit;
    TaktErrorLabel *error_label;
    GtkWidget *preview;
};

G_DEFINE_FINAL_TYPE(TaktTimeEditor, takt_time_editor, GTK_TYPE_BOX)

static guint changed_signal;

static TaktTimeParts *parts_at(TaktTimeEditor *self, guint index)
{
    return self->parts->pdata[index];
}

static const char *family_name(TaktFamily family)
{
    if (family == TAKT_FAMILY_FORMULA || family == TAKT_FAMILY_CONSTANT)
        return family == TAKT_FAMILY_FORMULA ? "formula" : "constant";
    return takt_family_info(family)->name;
}

static gboolean families_agree(TaktTimeEditor *self)
{
    for (guint i = 1; i < self->parts->len; i++)
        if (parts_at(self, i)->family != parts_at(self, 0)->family)
            return FALSE;
    return TRUE;
}

static void flag(TaktTimeEditor *self, guint arg, const char *reason)
{
    for (guint i = 0; i < TAKT_MAX_TIME_ARGS; i++) {
        takt_field_set_error(self->args[i], arg == i ? reason : NULL);
        if (arg == ALL_ARGS)
            takt_widget_set_invalid(takt_field_get_control(self->args[i]), reason);
    }
    takt_error_label_set_message(self->error_label, arg == ALL_ARGS ? reason : NULL);
}

static void preview(TaktTimeEditor *self, const TaktScope *parameters)
{
    const char *text = self->texts->pdata[0];
    g_auto(TaktDistribution) time = {0};
    gboolean known =
        text && takt_document_evaluate_time(self->document, parameters, text, &time, NULL);
    gboolean measured = time.trace || takt_time_parts_is_measured(parts_at(self, 0)->family);
    gtk_button_set_label(GTK_BUTTON(self->fit),
                         measured ? _("Fit a Distribution…") : _("Use Measured Times…"));
    g_object_set(self->fit, "sensitive", !measured || time.trace, "visible",
                 self->stations->len == 1, NULL);
    takt_density_preview_show(
        TAKT_DENSITY_PREVIEW(self->preview), known && !takt_time_varies(text) ? &time : NULL,
        takt_element_get(takt_document_get_root(self->document), "time-unit"),
        self->stations->len > 1 ? takt_element_id(self->stations->pdata[0]) : NULL);
}

static char *check_one(TaktTimeEditor *self, guint index, const TaktScope *parameters,
                       guint *bad_arg, GError **error)
{
    g_autofree char *text = takt_time_parts_join(parts_at(self, index), parameters, bad_arg, error);
    if (!text)
        return NULL;
    *bad_arg = takt_time_parts_n_args(parts_at(self, index)->family) == 1 ? 0 : ALL_ARGS;
    return takt_input_check(self->document, self->stations->pdata[index], "time", text, error);
}

static void check(TaktTimeEditor *self)
{
    g_autoptr(TaktScope) parameters = takt_document_parameters(self->document);
    g_ptr_array_set_size(self->texts, 0);
    flag(self, ALL_ARGS, NULL);
    gboolean flagged = FALSE;
    for (guint i = 0; i < self->parts->len; i++) {
        g_autoptr(GError) error = NULL;
        guint bad_arg = 0;
        g_ptr_array_add(self->texts, check_one(self, i, parameters, &bad_arg, &error));
        if (!error || flagged)
            continue;
        flagged = TRUE;
        if (self->parts->len > 1)
            g_prefix_error(&error, _("“%s”: "), takt_element_id(self->stations->pdata[i]));
        flag(self, families_agree(self) ? bad_arg : ALL_ARGS, error->message);
    }
    preview(self, parameters);
}

/* Whether the times can be checked without reading a table; otherwise that is under way. */
static gboolean request_tables(TaktTimeEditor *self)
{
    g_autoptr(TaktScope) parameters = takt_document_parameters(self->document);
    g_autoptr(GPtrArray) times = g_ptr_array_new_with_free_func(g_free);
    guint bad_arg = 0;
    for (guint i = 0; i < self->parts->len; i++)
        g_ptr_array_add(times, takt_time_parts_join(parts_at(self, i), parameters, &bad_arg, NULL));
    return takt_trace_loader_request(self->loader, times,
                                     takt_document_get_traces(self->document).time_unit);
}

static void check_when_read(gpointer data)
{
    TaktTimeEditor *self = data;
    if (request_tables(self)) {
        check(self);
    } else {
        takt_density_preview_wait(TAKT_DENSITY_PREVIEW(self->preview));
        gtk_widget_set_sensitive(self->fit, FALSE);
    }
    g_signal_emit(self, changed_signal, 0);
}

static void note_edit(TaktTimeEditor *self)
{
    self->edited = TRUE;
    check_when_read(self);
}

static char *arg_caption(TaktTimeEditor *self, TaktFamily family, guint arg)
{
    if (takt_time_parts_is_measured(family))
        return g_strdup(arg == 0 ? _("File") : arg == 1 ? _("Column") : _("Rows and format"));
    if (family == TAKT_FAMILY_FORMULA)
        return g_strdup(_("Expression"));
    return takt_input_time_caption(
        self->document,
        family == TAKT_FAMILY_CONSTANT ? _("Time") : _(takt_family_info(family)->arg_labels[arg]));
}

static void load_arg(TaktTimeEditor *self, TaktFamily family, guint arg)
{
    const char *common = parts_at(self, 0)->args[arg];
    g_ptr_array_set_size(self->mixed[arg], 0);
    for (guint i = 0; i < self->parts->len; i++) {
        g_ptr_array_add(self->mixed[arg], g_strdup(parts_at(self, i)->args[arg]));
        if (g_strcmp0(parts_at(self, i)->args[arg], common) != 0)
            common = NULL;
    }
    const char *hint = NULL;
    if (family == TAKT_FAMILY_FORMULA)
        hint = "2 + exponential(5)";

    else if (takt_time_parts_is_measured(family) && arg == 2)
        hint = "where app=game; unit ms; decimal comma";
    g_autofree char *caption = arg_caption(self, family, arg);
    takt_field_set_caption(self->args[arg], caption);
    takt_field_set_hint(self->args[arg], hint);
    if (self->args[arg] == self->column)
        takt_column_list_load(self->columns, self->document, parts_at(self, 0), common);
    else
        takt_field_load(self->args[arg], common);
}

/* The arguments share six columns; a file name gets four of them, and its clauses a row. */
static void load_args(TaktTimeEditor *self)
{
    TaktFamily family = parts_at(self, 0)->family;
    guint n_args = families_agree(self) ? takt_time_parts_n_args(family) : 0;
    gboolean measured = takt_time_parts_is_measured(family);
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(self->grid);
    self->args[1] = measured ? self->column : self->second;
    gtk_widget_set_visible(GTK_WIDGET(measured ? self->second : self->column), FALSE);
    int column = 3;
    for (guint i = 0; i < TAKT_MAX_TIME_ARGS; i++) {
        gtk_widget_set_visible(GTK_WIDGET(self->args[i]), i < n_args);
        if (i >= n_args)
            continue;
        gboolean below = measured && i == 2;
        int span = below ? 9 : measured ? 4 - 2 * (int)i : 6 / (int)n_args;
        g_object_set(gtk_layout_manager_get_layout_child(layout, GTK_WIDGET(self->args[i])), "row",
                     below, "column", below ? 0 : column, "column-span", span, NULL);
        column += span;
        load_arg(self, family, i);
    }
    gtk_widget_set_visible(self->browse, measured);
}

static void load(TaktTimeEditor *self)
{
    takt_field_load(self->family,
                    families_agree(self) ? family_name(parts_at(self, 0)->family) : NULL);
    load_args(self);
}

static void take_times(TaktTimeEditor *self, const char *text)
{
    g_ptr_array_set_size(self->parts, 0);
    for (guint i = 0; i < self->stations->len; i++)
        g_ptr_array_add(
            self->parts,
            takt_time_parts_new(text ? text : takt_element_get(self->stations->pdata[i], "time")));
}

static void on_family_changed(TaktTimeEditor *self)
{
    const char *name = takt_field_get(self->family);
    if (!name)
        take_times(self, NULL);
    for (TaktFamily family = 0; name && family <= TAKT_FAMILY_FORMULA; family++)
        for (guint i = 0; g_str_equal(family_name(family), name) && i < self->parts->len; i++)
            takt_time_parts_convert(parts_at(self, i), family, self->document);
    load_args(self);
    note_edit(self);
}

static void on_arg_changed(TaktTimeEditor *self, TaktField *field)
{
    const char *text = takt_field_get(field);
    for (guint arg = 0; arg < TAKT_MAX_TIME_ARGS; arg++)
        for (guint i = 0; self->args[arg] == field && i < self->parts->len; i++)
            takt_time_parts_set(parts_at(self, i), arg, text ? text : self->mixed[arg]->pdata[i]);
    if (self->args[1] == self->column && field != self->column)
        load_arg(self, parts_at(self, 0)->family, 1);
    note_edit(self);
}

static void on_file_chosen(const char *path, gpointer data)
{
    TaktTimeEditor *self = data;
    if (!path)
        return;
    g_autofree char *stored = takt_measured_file_name(self->document, path);
    if (!g_utf8_validate(stored, -1, NULL)) {
        flag(self, 0, _("The file’s name is not UTF-8 text; rename the file"));
        return;
    }
    if (!takt_time_parts_is_measured(parts_at(self, 0)->family))
        takt_field_set(self->family, family_name(TAKT_FAMILY_TRACE));
    takt_field_set(self->args[0], stored);
}

static void browse(TaktTimeEditor *self)
{
    takt_measured_file_choose(GTK_WIDGET(self), self->document, on_file_chosen, self);
}

static void on_fit_chosen(GtkWidget *self, const char *expression)
{
    takt_time_editor_set(TAKT_TIME_EDITOR(self), expression);
}

static void fit(TaktTimeEditor *self)
{
    g_autoptr(TaktScope) parameters = takt_document_parameters(self->document);
    const char *text = self->texts->pdata[0];
    g_auto(TaktDistribution) time = {0};
    if (text && takt_document_evaluate_time(self->document, parameters, text, &time, NULL) &&
        time.trace)
        takt_fit_dialog_open(GTK_WIDGET(self), &time,
                             takt_document_get_traces(self->document).time_unit, on_fit_chosen);
    else
        browse(self);
}

static gboolean takt_time_editor_grab_focus(GtkWidget *widget)
{
    TaktTimeEditor *self = TAKT_TIME_EDITOR(widget);
    if (!families_agree(self))
        return gtk_widget_grab_focus(GTK_WIDGET(self->family));
    for (guint i = 0; i < takt_time_parts_n_args(parts_at(self, 0)->family); i++)
        if (gtk_widget_has_css_class(takt_field_get_control(self->args[i]), "error"))
            return gtk_widget_grab_focus(GTK_WIDGET(self->args[i]));
    return gtk_widget_grab_focus(GTK_WIDGET(self->args[0]));
}

static void takt_time_editor_dispose(GObject *object)
{
    TaktTimeEditor *self = TAKT_TIME_EDITOR(object);
    g_clear_pointer(&self->columns, takt_column_list_free);
    g_clear_pointer(&self->loader, takt_trace_loader_free);
    G_OBJECT_CLASS(takt_time_editor_parent_class)->dispose(object);
}

static void takt_time_editor_finalize(GObject *object)
{
    TaktTimeEditor *self = TAKT_TIME_EDITOR(object);
    g_object_unref(self->document);
    g_ptr_array_unref(self->stations);
    g_ptr_array_unref(self->parts);
    g_ptr_array_unref(self->texts);
    for (guint i = 0; i < TAKT_MAX_TIME_ARGS; i++)
        g_ptr_array_unref(self->mixed[i]);
    G_OBJECT_CLASS(takt_time_editor_parent_class)->finalize(object);
}

static void takt_time_editor_class_init(TaktTimeEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_time_editor_dispose;
    G_OBJECT_CLASS(class)->finalize = takt_time_editor_finalize;
    widget_class->grab_focus = takt_time_editor_grab_focus;
    changed_signal = g_signal_new("changed", TAKT_TYPE_TIME_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);

    g_type_ensure(TAKT_TYPE_ERROR_LABEL);
    g_type_ensure(TAKT_TYPE_DENSITY_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "time-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktTimeEditor, grid);
    gtk_widget_class_bind_template_child(widget_class, TaktTimeEditor, error_label);
    gtk_widget_class_bind_template_child(widget_class, TaktTimeEditor, preview);
    gtk_widget_class_bind_template_child(widget_class, TaktTimeEditor, fit);
    gtk_widget_class_bind_template_callback(widget_class, fit);
}

static TaktField *family_field_new(void)
{
    const char *names[TAKT_FAMILY_FORMULA + 2] = {NULL}, *labels[TAKT_FAMILY_FORMULA + 2] = {NULL};
    for (TaktFamily family = 0; family <= TAKT_FAMILY_FORMULA; family++) {
        names[family] = family_name(family);
        labels[family] =
            family == TAKT_FAMILY_FORMULA ? _("Expression") : _(takt_family_info(family)->label);
    }
    TaktField *field = takt_field_new_choice("family", NULL);
    takt_field_set_caption(field, _("Distribution"));
    takt_field_set_choices(field, names, labels);
    return field;
}

static void takt_time_editor_init(TaktTimeEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->stations = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
    self->parts = g_ptr_array_new_with_free_func((GDestroyNotify)takt_time_parts_free);
    self->texts = g_ptr_array_new_with_free_func(g_free);
    self->family = family_field_new();
    gtk_grid_attach(GTK_GRID(self->grid), GTK_WIDGET(self->family), 0, 0, 3, 1);
    g_signal_connect_swapped(self->family, "changed", G_CALLBACK(on_family_changed), self);
    for (guint i = 0; i < TAKT_MAX_TIME_ARGS; i++) {
        g_autofree char *name = g_strdup_printf("argument-%u", i + 1);
        self->mixed[i] = g_ptr_array_new_with_free_func(g_free);
        self->args[i] = takt_field_new_text(name, NULL);
        gtk_grid_attach(GTK_GRID(self->grid), GTK_WIDGET(self->args[i]), 3 + 2 * (int)i, 0, 2, 1);
        g_signal_connect_swapped(self->args[i], "changed", G_CALLBACK(on_arg_changed), self);
    }
    self->second = self->args[1];
    self->column = takt_field_new_choice("column", NULL);
    self->columns = takt_column_list_new(self->column);
    gtk_grid_attach(GTK_GRID(self->grid), GTK_WIDGET(self->column), 7, 0, 2, 1);
    g_signal_connect_swapped(self->column, "changed", G_CALLBACK(on_arg_changed), self);
    self->browse = takt_icon_button_new("document-open-symbolic", _("Choose a File"));
    g_signal_connect_swapped(self->browse, "clicked", G_CALLBACK(browse), self);
    takt_field_add_button(self->args[0], self->browse);
}

TaktTimeEditor *takt_time_editor_new(TaktDocument *document, const GPtrArray *stations)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(stations != NULL, NULL);

    TaktTimeEditor *self = g_object_new(TAKT_TYPE_TIME_EDITOR, NULL);
    self->document = g_object_ref(document);
    self->loader = takt_trace_loader_new(document, check_when_read, self);
    for (guint i = 0; i < stations->len; i++)
        g_ptr_array_add(self->stations, takt_element_ref(stations->pdata[i]));
    take_times(self, NULL);
    load(self);
    check(self);
    return self;
}

void takt_time_editor_set(TaktTimeEditor *self, const char *text)
{
    g_return_if_fail(TAKT_IS_TIME_EDITOR(self));

    take_times(self, text);
    load(self);
    note_edit(self);
}

const char *takt_time_editor_get(TaktTimeEditor *self, guint index)
{
    g_return_val_if_fail(TAKT_IS_TIME_EDITOR(self), NULL);

    return self->texts->pdata[index];
}

gboolean takt_time_editor_is_edited(TaktTimeEditor *self)
{
    g_return_val_if_fail(TAKT_IS_TIME_EDITOR(self), FALSE);

    return self->edited;
}

gboolean takt_time_editor_is_reading(TaktTimeEditor *self)
{
    g_return_val_if_fail(TAKT_IS_TIME_EDITOR(self), FALSE);

    return takt_trace_loader_is_busy(self->loader);
}

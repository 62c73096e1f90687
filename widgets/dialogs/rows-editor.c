/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/rows-editor.h"

#include "model/document/rows.h"
#include "model/edit/relevance.h"
#include "widgets/common/input.h"
#include "widgets/common/widget-utils.h"
#include "widgets/dialogs/choices.h"

#include <glib/gi18n.h>

struct _TaktRowsEditor {
    GtkBox parent_instance;
    TaktDocument *document;
    GPtrArray *elements;
    const TaktAttribute *attribute;
    const TaktElementInfo *columns;
    gboolean edited;
    GtkWidget *mixed;
    GtkWidget *lines; /* boxes, each of a field for every column and then a button */
    GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(TaktRowsEditor, takt_rows_editor, GTK_TYPE_BOX)

static guint changed_signal;

#define FOR_EACH_LINE(self, line)                                                                  \
    for (GtkWidget *line = gtk_widget_get_first_child((self)->lines); line;                        \
         line = gtk_widget_get_next_sibling(line))

static TaktField *field_at(GtkWidget *line, guint column)
{
    GtkWidget *field = gtk_widget_get_first_child(line);
    while (column-- > 0)
        field = gtk_widget_get_next_sibling(field);
    return TAKT_FIELD(field);
}

static gboolean has_steps(TaktRowsEditor *self)
{
    return self->attribute->target == TAKT_ELEMENT_STEP;
}

/* The first class that has no line, or NULL. */
static const char *free_class(TaktRowsEditor *self)
{
    const GPtrArray *classes = takt_document_list(self->document, TAKT_ELEMENT_CLASS);
    for (guint i = 0; i < classes->len; i++) {
        const char *id = takt_element_id(classes->pdata[i]);
        gboolean taken = FALSE;
        FOR_EACH_LINE(self, line)
        {
            taken |= g_strcmp0(takt_field_get(field_at(line, 0)), id) == 0;
        }
        if (!taken)
            return id;
    }
    return NULL;
}

static void follow_lines(TaktRowsEditor *self)
{
    gtk_widget_set_sensitive(self->add, has_steps(self) || free_class(self));
    gtk_widget_set_visible(self->lines, gtk_widget_get_first_child(self->lines) != NULL);
}

static void note_edit(TaktRowsEditor *self)
{
    self->edited = TRUE;
    follow_lines(self);
    g_signal_emit(self, changed_signal, 0);
}

static void remove_line(TaktRowsEditor *self, GtkWidget *button)
{
    GtkWidget *line = gtk_widget_get_parent(button);
    gtk_widget_set_sensitive(self->add, TRUE);
    gtk_widget_grab_focus(self->add);
    gtk_box_remove(GTK_BOX(self->lines), line);
    note_edit(self);
}

/* A chance for one class has a meaning where the link's own has. */
static gboolean has_meaning(TaktRowsEditor *self, const TaktAttribute *column)
{
    g_auto(TaktRelevance) relevance = {self->document};
    return !g_str_equal(column->name, "chance") ||
           takt_relevance_offers(&relevance, self->elements->pdata[0], column->name);
}

static TaktField *field_new(TaktRowsEditor *self, const TaktAttribute *column, const char *value)
{
    TaktField *field = takt_field_new_for(column);
    g_autofree char *caption = takt_input_caption(self->document, column);
    g_autofree char *name = g_strconcat("row-", column->name, NULL);
    gtk_widget_set_name(takt_field_get_control(field), name);
    takt_field_set_caption(field, caption);
    takt_field_set_hint(field, has_steps(self) ? column->fallback : _("As for the others"));
    takt_choices_offer(field, self->document, column);
    takt_field_load(field, value ? value : "");
    g_object_set(field, "hexpand", TRUE, "visible", value || has_meaning(self, column), NULL);
    g_signal_connect_swapped(field, "changed", G_CALLBACK(note_edit), self);
    return field;
}

static GtkWidget *append_line(TaktRowsEditor *self, const TaktElement *row)
{
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    g_autoptr(GtkSizeGroup) widths = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    for (guint i = 0; i < self->columns->n_attributes; i++) {
        TaktField *field = field_new(self, &self->columns->attributes[i], row->values[i]);
        gtk_size_group_add_widget(widths, GTK_WIDGET(field));
        gtk_box_append(GTK_BOX(line), GTK_WIDGET(field));
    }
    GtkWidget *remove = takt_icon_button_new("user-trash-symbolic", _("Remove This Row"));
    gtk_widget_set_valign(remove, GTK_ALIGN_END);
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(remove_line), self);
    gtk_box_append(GTK_BOX(line), remove);
    gtk_box_append(GTK_BOX(self->lines), line);
    return line;
}

static void add_line(TaktRowsEditor *self)
{
    g_autoptr(TaktElement) row =
        has_steps(self)
            ? takt_element_new(TAKT_ELEMENT_STEP, "length", "1", "speed", "1", NULL)
            : takt_element_new(self->attribute->target, "class", free_class(self), NULL);
    GtkWidget *line = append_line(self, row);
    gtk_widget_set_visible(self->lines, TRUE);
    guint first = has_steps(self) ? 0 : 1;
    first += !gtk_widget_get_visible(GTK_WIDGET(field_at(line, first)));
    gtk_widget_grab_focus(GTK_WIDGET(field_at(line, first)));
    note_edit(self);
}

static void load(TaktRowsEditor *self)
{
    const char *common = takt_element_peek(self->elements->pdata[0], self->attribute->name);
    gboolean differ = FALSE;
    for (guint i = 1; i < self->elements->len; i++)
        differ |= g_strcmp0(takt_element_peek(self->elements->pdata[i], self->attribute->name),
                            common) != 0;
    gtk_widget_set_visible(self->mixed, differ);
    takt_widget_drop_focus(self->lines);
    takt_box_remove_all(GTK_BOX(self->lines));
    g_autoptr(GPtrArray) rows = takt_rows_parse(self->attribute, differ ? NULL : common, NULL);
    for (guint i = 0; rows && i < rows->len; i++)
        append_line(self, rows->pdata[i]);
}

/* Returns FALSE if the line's own class is gone. */
static gboolean follow_classes(TaktRowsEditor *self, GtkWidget *line)
{
    for (guint i = 0; i < self->columns->n_attributes; i++) {
        const TaktAttribute *column = &self->columns->attributes[i];
        if (column->type != TAKT_VALUE_REFERENCE)
            continue;
        g_autofree char *chosen = takt_choices_follow(field_at(line, i), self->document, column);
        if (!chosen && column->required)
            return FALSE;
        takt_choices_offer(field_at(line, i), self->document, column);
        takt_field_load(field_at(line, i), chosen ? chosen : "");
    }
    return TRUE;
}

void takt_rows_editor_refresh(TaktRowsEditor *self)
{
    g_return_if_fail(TAKT_IS_ROWS_EDITOR(self));

    if (!self->edited)
        load(self);
    for (GtkWidget *line = gtk_widget_get_first_child(self->lines), *next; line; line = next) {
        next = gtk_widget_get_next_sibling(line);
        if (self->edited && !follow_classes(self, line))
            gtk_box_remove(GTK_BOX(self->lines), line);
    }
    follow_lines(self);
}

static gboolean read_line(TaktRowsEditor *self, GtkWidget *line, TaktElement *row)
{
    gboolean right = TRUE;
    for (guint i = 0; i < self->columns->n_attributes; i++) {
        TaktField *field = field_at(line, i);
        const char *name = self->columns->attributes[i].name, *typed = takt_field_get(field);
        g_autoptr(GError) error = NULL;
        /* What was loaded has its decimal points, whatever the language. */
        takt_element_put(row, name, takt_field_is_edited(field) || !*typed ? NULL : typed);
        g_autofree char *text = takt_input_check(self->document, row, name, typed, &error);
        takt_field_set_error(field, error ? error->message : NULL);
        takt_element_put(row, name, text && *text ? text : NULL);
        right &= text != NULL;
    }
    return right;
}

char *takt_rows_editor_check(TaktRowsEditor *self)
{
    g_return_val_if_fail(TAKT_IS_ROWS_EDITOR(self), NULL);

    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
    gboolean right = TRUE;
    FOR_EACH_LINE(self, line)
    {
        TaktElement *row = takt_element_new(self->attribute->target, NULL);
        g_ptr_array_add(rows, row);
        right &= read_line(self, line, row);
    }
    if (!right)
        return NULL;
    return rows->len > 0 ? takt_rows_to_text(rows) : g_strdup("");
}

gboolean takt_rows_editor_is_edited(TaktRowsEditor *self)
{
    g_return_val_if_fail(TAKT_IS_ROWS_EDITOR(self), FALSE);

    return self->edited;
}

static gboolean takt_rows_editor_grab_focus(GtkWidget *widget)
{
    TaktRowsEditor *self = TAKT_ROWS_EDITOR(widget);
    FOR_EACH_LINE(self, line)
    {
        for (guint i = 0; i < self->columns->n_attributes; i++)
            if (gtk_widget_has_css_class(takt_field_get_control(field_at(line, i)), "error"))
                return gtk_widget_grab_focus(GTK_WIDGET(field_at(line, i)));
    }
    return gtk_widget_child_focus(widget, GTK_DIR_TAB_FORWARD);
}

static void takt_rows_editor_finalize(GObject *object)
{
    TaktRowsEditor *self = TAKT_ROWS_EDITOR(object);
    g_object_unref(self->document);
    g_ptr_array_unref(self->elements);
    G_OBJECT_CLASS(takt_rows_editor_parent_class)->finalize(object);
}

static void takt_rows_editor_class_init(TaktRowsEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = takt_rows_editor_finalize;
    widget_class->grab_focus = takt_rows_editor_grab_focus;
    changed_signal = g_signal_new("changed", TAKT_TYPE_ROWS_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "rows-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktRowsEditor, mixed);
    gtk_widget_class_bind_template_child(widget_class, TaktRowsEditor, lines);
    gtk_widget_class_bind_template_child(widget_class, TaktRowsEditor, add);
    gtk_widget_class_bind_template_callback(widget_class, add_line);
}

static void takt_rows_editor_init(TaktRowsEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

TaktRowsEditor *takt_rows_editor_new(TaktDocument *document, GPtrArray *elements)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(elements != NULL && elements->len > 0, NULL);

    TaktRowsEditor *self = g_object_new(TAKT_TYPE_ROWS_EDITOR, NULL);
    self->document = g_object_ref(document);
    self->elements = g_ptr_array_ref(elements);
    self->attribute = takt_schema_rows(((TaktElement *)elements->pdata[0])->type);
    self->columns = takt_schema_element(self->attribute->target);
    gtk_button_set_label(GTK_BUTTON(self->add),
                         has_steps(self) ? _("Add _Step") : _("Add _Values for One Class"));
    takt_rows_editor_refresh(self);
    return self;
}

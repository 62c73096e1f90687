/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/fields/field.h"

#include "widgets/common/error-label.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

#define SEARCH_FROM 12 /* choices */

struct _TaktField {
    GtkBox parent_instance;
    GtkWidget *caption;
    GtkWidget *line;
    GtkWidget *control; /* a GtkEntry or a GtkDropDown */
    TaktErrorLabel *error_label;
    GStrv values;
    GStrv labels;
    char *hint;
    char *loaded;
    gboolean has_extra; /* the list starts with `loaded`, which is none of the choices */
    gboolean loading;
};

G_DEFINE_FINAL_TYPE(TaktField, takt_field, GTK_TYPE_BOX)

static guint changed_signal;

static void on_control_changed(TaktField *self)
{
    if (!self->loading)
        g_signal_emit(self, changed_signal, 0);
}

static gboolean takt_field_grab_focus(GtkWidget *widget)
{
    GtkWidget *control = TAKT_FIELD(widget)->control;
    return gtk_widget_grab_focus(control);
}

static void takt_field_dispose(GObject *object)
{
    TaktField *self = TAKT_FIELD(object);
    self->loading = TRUE;
    g_clear_pointer(&self->values, g_strfreev);
    g_clear_pointer(&self->labels, g_strfreev);
    g_clear_pointer(&self->hint, g_free);
    g_clear_pointer(&self->loaded, g_free);
    G_OBJECT_CLASS(takt_field_parent_class)->dispose(object);
}

static void takt_field_class_init(TaktFieldClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_field_dispose;
    widget_class->grab_focus = takt_field_grab_focus;
    changed_signal = g_signal_new("changed", TAKT_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);

    g_type_ensure(TAKT_TYPE_ERROR_LABEL);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "field.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktField, caption);
    gtk_widget_class_bind_template_child(widget_class, TaktField, line);
    gtk_widget_class_bind_template_child(widget_class, TaktField, error_label);
}

static void takt_field_init(TaktField *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static TaktField *field_new(GtkWidget *control, const char *signal, const char *name,
                            const char *help)
{
    TaktField *self = g_object_new(TAKT_TYPE_FIELD, "tooltip-text", help, NULL);
    self->control = control;
    g_object_set(control, "name", name, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(self->line), control);
    g_signal_connect_object(control, signal, G_CALLBACK(on_control_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}

TaktField *takt_field_new_text(const char *name, const char *help)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "width-chars", 6,
                                    "max-width-chars", 6, "truncate-multiline", TRUE, NULL);
    return field_new(entry, "changed", name, help);
}

static void set_up_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_END, "max-width-chars", 24, NULL));
}

/* GTK opens the list with the keyboard on its first row, where Enter would change the value. */
static void focus_chosen_row(GtkWidget *popover, GtkDropDown *list)
{
    GtkWidget *rows = takt_widget_find_descendant(popover, GTK_TYPE_LIST_VIEW);
    if (!rows || gtk_drop_down_get_enable_search(list))
        return;
    GtkWidget *row = gtk_widget_get_first_child(rows);
    for (guint i = 0; row && i < gtk_drop_down_get_selected(list); i++)
        row = gtk_widget_get_next_sibling(row);
    if (row)
        gtk_widget_grab_focus(row);
}

TaktField *takt_field_new_choice(const char *name, const char *help)
{
    GtkWidget *list = gtk_drop_down_new(
        NULL, gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string"));
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(takt_list_item_bind_string), NULL);
    gtk_drop_down_set_factory(GTK_DROP_DOWN(list), factory);
    GtkWidget *popover = takt_widget_find_descendant(list, GTK_TYPE_POPOVER);
    if (popover)
        g_signal_connect_after(popover, "show", G_CALLBACK(focus_chosen_row), list);
    return field_new(list, "notify::selected", name, help);
}

void takt_field_set_caption(TaktField *self, const char *caption)
{
    g_return_if_fail(TAKT_IS_FIELD(self));
    g_return_if_fail(caption != NULL);

    gtk_label_set_text(GTK_LABEL(self->caption), caption);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->control), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   caption, -1);
}

void takt_field_set_hint(TaktField *self, const char *hint)
{
    g_return_if_fail(TAKT_IS_FIELD(self));

    g_free(self->hint);
    self->hint = g_strdup(hint);
}

void takt_field_set_choices(TaktField *self, const char *const *values, const char *const *labels)
{
    g_return_if_fail(TAKT_IS_FIELD(self));

    g_strfreev(self->values);
    g_strfreev(self->labels);
    self->values = g_strdupv((GStrv)values);
    self->labels = g_strdupv((GStrv)labels);
}

void takt_field_add_button(TaktField *self, GtkWidget *button)
{
    g_return_if_fail(TAKT_IS_FIELD(self));
    g_return_if_fail(GTK_IS_WIDGET(button));

    gtk_box_append(GTK_BOX(self->line), button);
}

static void load_choices(TaktField *self)
{
    self->has_extra =
        !self->loaded || !g_strv_contains((const char *const *)self->values, self->loaded);
    g_autoptr(GtkStringList) list = gtk_string_list_new((const char *const *)self->labels);
    if (self->has_extra)
        gtk_string_list_splice(list, 0, 0,
                               (const char *[]){self->loaded ? self->loaded : _("Mixed"), NULL});
    g_object_set(self->control, "model", list, "enable-search",
                 g_strv_length(self->values) >= SEARCH_FROM, NULL);
}

void takt_field_load(TaktField *self, const char *value)
{
    g_return_if_fail(TAKT_IS_FIELD(self));

    char *copy = g_strdup(value);
    g_free(self->loaded);
    self->loaded = copy;
    self->loading = TRUE;
    if (GTK_IS_ENTRY(self->control))
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->control), copy ? self->hint : _("Mixed"));
    else
        load_choices(self);
    takt_field_set(self, copy);
    self->loading = FALSE;
}

void takt_field_set(TaktField *self, const char *value)
{
    g_return_if_fail(TAKT_IS_FIELD(self));

    if (GTK_IS_ENTRY(self->control)) {
        gtk_editable_set_text(GTK_EDITABLE(self->control), value ? value : "");
        return;
    }
    guint position = 0;
    for (guint i = 0; self->values[i]; i++)
        if (g_strcmp0(self->values[i], value) == 0)
            position = i + self->has_extra;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->control), position);
}

const char *takt_field_get(TaktField *self)
{
    g_return_val_if_fail(TAKT_IS_FIELD(self), NULL);

    if (GTK_IS_ENTRY(self->control)) {
        const char *text = gtk_editable_get_text(GTK_EDITABLE(self->control));
        return *text || self->loaded ? text : NULL;
    }
    guint position = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    if (position == GTK_INVALID_LIST_POSITION || (self->has_extra && position == 0))
        return self->loaded;
    return self->values[position - self->has_extra];
}

gboolean takt_field_is_edited(TaktField *self)
{
    g_return_val_if_fail(TAKT_IS_FIELD(self), FALSE);

    return g_strcmp0(takt_field_get(self), self->loaded) != 0;
}

void takt_field_set_error(TaktField *self, const char *reason)
{
    g_return_if_fail(TAKT_IS_FIELD(self));

    takt_widget_set_invalid(self->control, reason);
    takt_error_label_set_message(self->error_label, reason);
}

GtkWidget *takt_field_get_control(TaktField *self)
{
    g_return_val_if_fail(TAKT_IS_FIELD(self), NULL);

    return self->control;
}

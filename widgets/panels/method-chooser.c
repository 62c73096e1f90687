/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/panels/method-chooser.h"

#include "solvers/methods.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _TaktMethodChooser {
    AdwBin parent_instance;
    TaktWorkspace *workspace;
    GtkMenuButton *button;
    GtkLabel *label;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(TaktMethodChooser, takt_method_chooser, ADW_TYPE_BIN)

/* A NULL method stands for the document's default. */
static void add_row(GtkListBox *list, const TaktMethod *method, const char *help, gboolean chosen,
                    gboolean applies)
{
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                  "sensitive", applies, NULL);
    g_autofree char *sentence = takt_sentence_from(help);
    g_autofree char *escaped = g_markup_escape_text(sentence, -1); /* a subtitle is always markup */
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row),
                                  method ? _(method->label) : _("Automatic"));
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), escaped);
    GtkWidget *check = gtk_image_new_from_icon_name("object-select-symbolic");
    gtk_widget_set_opacity(check, chosen);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), check);
    g_object_set_data(G_OBJECT(row), "method", (gpointer)method);
    gtk_list_box_append(list, row);
}

static void on_row_activated(TaktMethodChooser *self, GtkListBoxRow *row)
{
    gtk_menu_button_popdown(self->button);
    takt_workspace_set_method(self->workspace, g_object_get_data(G_OBJECT(row), "method"));
}

/* The list is made each time it is shown, since what applies changes with every edit. */
static void list_methods(GtkMenuButton *button, gpointer data)
{
    TaktMethodChooser *self = data;
    TaktWorkspace *workspace = self->workspace;
    GtkListBox *list = self->list;
    takt_widget_drop_focus(GTK_WIDGET(list));
    takt_list_box_remove_all(list);
    const TaktMethod *chosen = takt_workspace_get_method(workspace);
    const TaktModel *model = takt_workspace_get_model(workspace);
    add_row(list, NULL, _("The first of these that applies"), !chosen, TRUE);

    g_autofree const TaktMethod **methods =
        takt_methods_for(takt_document_get_kind(takt_workspace_get_document(workspace)));
    for (guint i = 0; methods[i]; i++) {
        g_autoptr(GError) why_not = NULL;
        gboolean applies = !model || takt_method_applies(methods[i], model, &why_not);
        add_row(list, methods[i], why_not ? why_not->message : _(methods[i]->help),
                methods[i] == chosen, applies);
    }
}

static void update_label(TaktMethodChooser *self)
{
    TaktWorkspace *workspace = self->workspace;
    const TaktResult *result = takt_workspace_get_result(workspace);
    const TaktMethod *method = takt_workspace_get_method(workspace);
    if (!method && result)
        method = result->method;
    gtk_label_set_text(self->label, method ? _(method->label) : _("Results"));
}

static void takt_method_chooser_dispose(GObject *object)
{
    TaktMethodChooser *self = TAKT_METHOD_CHOOSER(object);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_method_chooser_parent_class)->dispose(object);
}

static void takt_method_chooser_class_init(TaktMethodChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_method_chooser_dispose;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "method-chooser.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktMethodChooser, button);
    gtk_widget_class_bind_template_child(widget_class, TaktMethodChooser, label);
    gtk_widget_class_bind_template_child(widget_class, TaktMethodChooser, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void takt_method_chooser_init(TaktMethodChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->button, list_methods, self, NULL);
}

GtkWidget *takt_method_chooser_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktMethodChooser *self = g_object_new(TAKT_TYPE_METHOD_CHOOSER, NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(update_label), self,
                            G_CONNECT_SWAPPED);
    update_label(self);
    return GTK_WIDGET(self);
}

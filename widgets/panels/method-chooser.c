/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/panels/method-chooser.h"

#include "solvers/methods.h"
#include "widgets/common/sentence.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define WIDTH 380

static TaktWorkspace *workspace_of(GtkMenuButton *button)
{
    return g_object_get_data(G_OBJECT(button), "workspace");
}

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

static void on_row_activated(GtkMenuButton *button, GtkListBoxRow *row)
{
    gtk_menu_button_popdown(button);
    takt_workspace_set_method(workspace_of(button), g_object_get_data(G_OBJECT(row), "method"));
}

static GtkWidget *list_methods(TaktWorkspace *workspace)
{
    GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                    "width-request", WIDTH, NULL);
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
    return GTK_WIDGET(list);
}

/* The list is made each time it is shown, since what applies changes with every edit. */
static void fill_popover(GtkMenuButton *button, gpointer data)
{
    GtkWidget *list = list_methods(workspace_of(button));
    g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row_activated), button);
    gtk_widget_add_css_class(list, "navigation-sidebar");
    /* Without the clamp, the text is measured at a width that it will not have. */
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "child", list, "maximum-size", WIDTH,
                                    "tightening-threshold", WIDTH, NULL);
    GtkWidget *scroller = g_object_new(
        GTK_TYPE_SCROLLED_WINDOW, "child", clamp, "hscrollbar-policy", GTK_POLICY_NEVER,
        "propagate-natural-height", TRUE, "max-content-height", 560, NULL);
    gtk_popover_set_child(gtk_menu_button_get_popover(button), scroller);
}

static void update_label(GtkMenuButton *button)
{
    TaktWorkspace *workspace = workspace_of(button);
    const TaktResult *result = takt_workspace_get_result(workspace);
    const TaktMethod *method = takt_workspace_get_method(workspace);
    if (!method && result)
        method = result->method;
    gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(button)),
                       method ? _(method->label) : _("Results"));
}

GtkWidget *takt_method_chooser_new(TaktWorkspace *workspace)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *popover = gtk_popover_new();
    gtk_widget_add_css_class(popover, "menu");
    GtkMenuButton *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, "popover", popover, "always-show-arrow",
                     TRUE, "has-frame", FALSE, "tooltip-text", _("Choose the Method"), NULL);
    gtk_widget_add_css_class(GTK_WIDGET(button), "takt-method");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Choose the Method"), -1);
    g_object_set_data_full(G_OBJECT(button), "workspace", g_object_ref(workspace), g_object_unref);
    gtk_menu_button_set_create_popup_func(button, fill_popover, NULL, NULL);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(update_label), button,
                            G_CONNECT_SWAPPED);
    update_label(button);
    return GTK_WIDGET(button);
}

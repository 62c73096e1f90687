/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/table/problem-list.h"

#include "model/edit/edit.h"
#include "model/pamela/program.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"
#include "widgets/import/locate.h"

#include <glib/gi18n.h>

#define MAX_ROWS 20

G_DECLARE_FINAL_TYPE(TaktProblemList, takt_problem_list, TAKT, PROBLEM_LIST, GtkBox)

struct _TaktProblemList {
    GtkBox parent_instance;
    TaktWorkspace *workspace;
    GtkWidget *title;
    GtkWidget *list;
    GtkWidget *more;
    GPtrArray *elements; /* of each row */
    char *shown;         /* the rows' elements and texts, to tell when they change */
};

G_DEFINE_FINAL_TYPE(TaktProblemList, takt_problem_list, GTK_TYPE_BOX)

static gboolean is_drawn(const TaktElement *element)
{
    return element->type == TAKT_ELEMENT_STATION || element->type == TAKT_ELEMENT_LINK ||
           element->type == TAKT_ELEMENT_CREDIT;
}

static void go_to(TaktProblemList *self, GtkWidget *inside, gboolean edit)
{
    GtkWidget *row = gtk_widget_get_ancestor(inside, GTK_TYPE_LIST_BOX_ROW);
    g_autoptr(TaktElement) element =
        takt_element_ref(self->elements->pdata[gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))]);
    if (!element->attached)
        return;
    if (is_drawn(element))
        takt_selection_set_one(takt_workspace_get_selection(self->workspace), element);
    if (is_drawn(element) || element->type == TAKT_ELEMENT_PROGRAM)
        takt_workspace_request_reveal(self->workspace, element);
    else
        edit = TRUE; /* a dialog is the only place where it shows */
    if (edit)
        takt_workspace_request_edit(self->workspace, element);
}

static void on_row_activated(TaktProblemList *self, GtkWidget *row)
{
    go_to(self, row, FALSE);
}

static void on_edit_clicked(TaktProblemList *self, GtkWidget *button)
{
    go_to(self, button, TRUE);
}

/* No field mends a fault of the whole, such as having no stations, or one in a program's text. */
static gboolean has_dialog(const TaktProblem *problem)
{
    TaktElementType type = problem->element->type;
    return type != TAKT_ELEMENT_PROGRAM && (problem->attribute || type != TAKT_ELEMENT_PIPELINE);
}

static GtkWidget *row_new(TaktProblemList *self, const TaktProblem *problem)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 9, "margin-start", 9, "margin-top", 3,
                                  "margin-bottom", 3, NULL);
    GtkWidget *icon = gtk_image_new_from_icon_name("dialog-warning-symbolic");
    gtk_widget_add_css_class(icon, "error");
    g_autofree char *summary = takt_program_error_summary(problem->message);
    g_autofree char *sentence = takt_capitalize(summary);
    GtkWidget *message =
        g_object_new(GTK_TYPE_LABEL, "label", sentence, "xalign", 0.0, "hexpand", TRUE, "wrap",
                     TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(message, "caption");
    gtk_box_append(GTK_BOX(row), icon);
    GtkWidget *words = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkWidget *locate = takt_locate_button_new(self->workspace, problem);
    gtk_box_append(GTK_BOX(words), message);
    if (locate)
        gtk_box_append(GTK_BOX(words), locate);
    gtk_box_append(GTK_BOX(row), words);
    if (has_dialog(problem)) {
        g_autofree char *name = takt_element_describe(problem->element);
        g_autofree char *action = g_strdup_printf(_("Edit %s"), name);
        GtkWidget *edit = takt_icon_button_new("document-edit-symbolic", action);
        g_signal_connect_swapped(edit, "clicked", G_CALLBACK(on_edit_clicked), self);
        gtk_box_append(GTK_BOX(row), edit);
    }
    gboolean leads_somewhere =
        has_dialog(problem) || problem->element->type == TAKT_ELEMENT_PROGRAM;
    GtkWidget *item =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", row, "activatable", leads_somewhere, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(item), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   problem->message, -1);
    return item;
}

static char *fingerprint(const GPtrArray *problems, guint n_rows)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < n_rows; i++) {
        const TaktProblem *problem = problems->pdata[i];
        g_string_append_printf(text, "%p %s\n", (void *)problem->element, problem->message);
    }
    return g_string_free(text, FALSE);
}

static void refresh(TaktProblemList *self)
{
    const GPtrArray *problems = takt_workspace_get_problems(self->workspace);
    /* An empty drawing is a beginning, not a fault. */
    guint n = problems && !takt_document_is_blank(takt_workspace_get_document(self->workspace))
                  ? problems->len
                  : 0,
          n_rows = MIN(n, MAX_ROWS);
    g_autofree char *title = g_strdup_printf(ngettext("%u Problem", "%u Problems", n), n);
    g_autofree char *more =
        g_strdup_printf(ngettext("and %u more", "and %u more", n - n_rows), n - n_rows);

    gtk_label_set_text(GTK_LABEL(self->title), title);
    g_object_set(self->more, "label", more, "visible", n > n_rows, NULL);

    g_autofree char *state = fingerprint(problems, n_rows);
    if (g_strcmp0(state, self->shown) == 0)
        return;
    g_free(self->shown);
    self->shown = g_steal_pointer(&state);
    GtkListBox *list = GTK_LIST_BOX(self->list);
    takt_widget_drop_focus(self->list);
    gtk_widget_set_visible(GTK_WIDGET(self), n > 0);
    takt_list_box_remove_all(list);
    g_ptr_array_set_size(self->elements, 0);
    for (guint i = 0; i < n_rows; i++) {
        const TaktProblem *problem = problems->pdata[i];
        g_ptr_array_add(self->elements, takt_element_ref(problem->element));
        gtk_list_box_append(list, row_new(self, problem));
    }
}

static void takt_problem_list_dispose(GObject *object)
{
    TaktProblemList *self = TAKT_PROBLEM_LIST(object);
    if (self->workspace)
        g_signal_handlers_disconnect_by_data(self->workspace, self);
    g_clear_object(&self->workspace);
    g_clear_pointer(&self->elements, g_ptr_array_unref);
    g_clear_pointer(&self->shown, g_free);
    G_OBJECT_CLASS(takt_problem_list_parent_class)->dispose(object);
}

static void takt_problem_list_class_init(TaktProblemListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_problem_list_dispose;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "problem-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktProblemList, title);
    gtk_widget_class_bind_template_child(widget_class, TaktProblemList, list);
    gtk_widget_class_bind_template_child(widget_class, TaktProblemList, more);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void takt_problem_list_init(TaktProblemList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->elements = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
}

GtkWidget *takt_problem_list_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktProblemList *self = g_object_new(takt_problem_list_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_swapped(workspace, "results-changed", G_CALLBACK(refresh), self);
    refresh(self);
    return GTK_WIDGET(self);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/plots/study-tabs.h"

#include "widgets/common/widget-utils.h"
#include "widgets/plots/choice.h"

struct _TaktStudyTabs {
    AdwBin parent_instance;
    GtkDropDown *list;
    gboolean showing; /* the list is being set, not picked from */
    GtkBox *row;
    GPtrArray *buttons;
    GPtrArray *studies;
    TaktElement *saved;   /* the chosen study, while the document has it */
    const char *built_in; /* the label of the one to fall back on */
};

G_DEFINE_FINAL_TYPE(TaktStudyTabs, takt_study_tabs, ADW_TYPE_BIN)

void takt_study_tabs_choose(TaktStudyTabs *self, TaktElement *element)
{
    g_return_if_fail(TAKT_IS_STUDY_TABS(self));

    g_autoptr(TaktElement) old = self->saved;
    self->saved = element ? takt_element_ref(element) : NULL;
}

static void pick(TaktStudyTabs *self, guint index)
{
    const TaktStudy *study = self->studies->pdata[index];
    takt_study_tabs_choose(self, study->element);
    if (study->label)
        self->built_in = study->label;
    g_signal_emit_by_name(self, "chosen");
}

static void on_clicked(TaktStudyTabs *self, GtkButton *button)
{
    guint index = 0;
    g_ptr_array_find(self->buttons, button, &index);
    pick(self, index);
}

static void on_picked(TaktStudyTabs *self)
{
    if (!self->showing && self->studies &&
        gtk_drop_down_get_selected(self->list) < self->studies->len)
        pick(self, gtk_drop_down_get_selected(self->list));
}

static guint find_chosen(const TaktStudyTabs *self)
{
    guint chosen = 0;
    for (guint i = 0; i < self->studies->len; i++) {
        const TaktStudy *study = self->studies->pdata[i];
        if (study->element && study->element == self->saved)
            return i;
        if (study->label && study->label == self->built_in)
            chosen = i;
    }
    return chosen;
}

static void add_button(TaktStudyTabs *self)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 28, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, "has-frame", FALSE,
                                     "valign", GTK_ALIGN_CENTER, "group",
                                     self->buttons->len ? self->buttons->pdata[0] : NULL, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), self);
    gtk_box_append(self->row, button);
    g_ptr_array_add(self->buttons, button);
}

static void show_list(TaktStudyTabs *self, guint chosen)
{
    GtkStringList *titles = GTK_STRING_LIST(gtk_drop_down_get_model(self->list));
    guint count = g_list_model_get_n_items(G_LIST_MODEL(titles));
    g_autofree const char **wanted = g_new0(const char *, self->studies->len + 1);
    gboolean same = count == self->studies->len;
    for (guint i = 0; i < self->studies->len; i++) {
        wanted[i] = takt_study_title(self->studies->pdata[i]);
        same = same && g_str_equal(wanted[i], gtk_string_list_get_string(titles, i));
    }
    self->showing = TRUE;
    if (!same)
        gtk_string_list_splice(titles, 0, count, wanted);
    gtk_drop_down_set_selected(self->list, chosen);
    self->showing = FALSE;
}

const TaktStudy *takt_study_tabs_show(TaktStudyTabs *self, GPtrArray *studies)
{
    g_return_val_if_fail(TAKT_IS_STUDY_TABS(self), NULL);
    g_return_val_if_fail(studies != NULL, NULL);

    g_autoptr(GPtrArray) old = self->studies;
    self->studies = g_ptr_array_ref(studies);
    while (self->buttons->len > studies->len)
        gtk_box_remove(self->row, g_ptr_array_steal_index(self->buttons, self->buttons->len - 1));
    while (self->buttons->len < studies->len)
        add_button(self);
    for (guint i = 0; i < studies->len; i++) {
        const char *title = takt_study_title(studies->pdata[i]);
        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(self->buttons->pdata[i])), title);
        takt_widget_update_tooltip(self->buttons->pdata[i], title);
        gtk_accessible_update_property(self->buttons->pdata[i], GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       title, -1);
    }
    if (studies->len == 0)
        return NULL;
    guint chosen = find_chosen(self);
    gtk_toggle_button_set_active(self->buttons->pdata[chosen], TRUE);
    show_list(self, chosen);
    return studies->pdata[chosen];
}

static void takt_study_tabs_finalize(GObject *object)
{
    TaktStudyTabs *self = TAKT_STUDY_TABS(object);
    g_ptr_array_unref(self->buttons);
    g_clear_pointer(&self->studies, g_ptr_array_unref);
    g_clear_pointer(&self->saved, takt_element_unref);
    G_OBJECT_CLASS(takt_study_tabs_parent_class)->finalize(object);
}

static void takt_study_tabs_class_init(TaktStudyTabsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = takt_study_tabs_finalize;
    g_signal_new("chosen", TAKT_TYPE_STUDY_TABS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "study-tabs.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktStudyTabs, list);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_child(widget_class, TaktStudyTabs, row);
}

static void takt_study_tabs_init(TaktStudyTabs *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->buttons = g_ptr_array_new();
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    takt_choice_setup(self->list);
    gtk_drop_down_set_model(self->list, G_LIST_MODEL(titles));
}

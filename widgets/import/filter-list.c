/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/table-parts.h"

#include "widgets/common/input.h"
#include "widgets/common/parts.h"
#include "widgets/common/sheet.h"

#include <glib/gi18n.h>

#define MAX_SUGGESTIONS 50
#define MAX_FILTERS 6

typedef struct {
    const TaktTable *table;
    TaktPartChanged changed;
    gpointer data;
    GtkWidget *box;
    GtkWidget *add;
    GPtrArray *rows;
} List;

typedef struct {
    List *list;
    GtkWidget *box;
    TaktField *column, *test, *value;
    GtkWidget *menu, *suggestions;
} Row;

void takt_column_field_load(TaktField *field, const TaktTable *table, const char *selected)
{
    g_auto(GStrv) keys = g_new0(char *, table->n_columns + 2),
                  titles = g_new0(char *, table->n_columns + 2);
    for (guint i = 0; i < table->n_columns; i++) {
        keys[i] = takt_table_reference(table, i);
        titles[i] = takt_table_title(table, i);
    }
    if (!*selected) {
        keys[table->n_columns] = g_strdup("");
        titles[table->n_columns] = g_strdup(_("Choose…"));
    }
    takt_field_set_choices(field, (const char *const *)keys, (const char *const *)titles);
    takt_field_load(field, selected);
}

static void notify(Row *row)
{
    row->list->changed(row->list->data);
}

static void take_suggestion(GtkButton *button, Row *row)
{
    gtk_menu_button_popdown(GTK_MENU_BUTTON(row->menu));
    takt_field_set(row->value, gtk_label_get_text(GTK_LABEL(gtk_button_get_child(button))));
}

/* Offers the column's values, and starts with the first. */
static void suggest(Row *row)
{
    guint column = 0;
    takt_table_find(row->list->table, takt_field_get(row->column), &column, NULL);
    g_auto(GStrv) values = takt_table_head_values(row->list->table, column);
    takt_sheet_empty(GTK_BOX(row->suggestions));
    for (guint i = 0; values[i] && i < MAX_SUGGESTIONS; i++) {
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", values[i], "xalign", 0.0, "ellipsize",
                         PANGO_ELLIPSIZE_END, "max-width-chars", 40, NULL);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);
        gtk_widget_add_css_class(label, "body");
        g_signal_connect(button, "clicked", G_CALLBACK(take_suggestion), row);
        gtk_box_append(GTK_BOX(row->suggestions), button);
    }
    gtk_widget_set_sensitive(row->menu, values[0] != NULL);
    takt_field_load(row->value, values[0] ? values[0] : "");
    notify(row);
}

static void remove_row(Row *row)
{
    List *list = row->list;
    gtk_widget_set_sensitive(list->add, TRUE);
    gtk_widget_grab_focus(list->add);
    gtk_box_remove(GTK_BOX(list->box), row->box);
    g_ptr_array_remove(list->rows, row);
    list->changed(list->data);
}

static TaktField *add_field(Row *row, TaktField *field, const char *caption, GCallback changed)
{
    takt_field_set_caption(field, caption);
    gtk_widget_set_hexpand(GTK_WIDGET(field), TRUE);
    g_signal_connect_swapped(field, "changed", changed, row);
    gtk_box_append(GTK_BOX(row->box), GTK_WIDGET(field));
    return field;
}

static void add_buttons(Row *row)
{
    row->suggestions = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", row->suggestions, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "propagate-natural-width",
                     TRUE, "max-content-height", 300, NULL);
    row->menu = takt_view_icon_button(GTK_TYPE_MENU_BUTTON, "filter-values", "pan-down-symbolic",
                                      _("Values in the First Rows"));
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(row->menu),
                                g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL));
    takt_field_add_button(row->value, row->menu);
    GtkWidget *remove = takt_input_icon_button_new("user-trash-symbolic", _("Remove Filter"));
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(remove_row), row);
    takt_field_add_button(row->value, remove);
}

static void add_row(List *list)
{
    static const char *const tests[] = {"0", "1", "2", "3", NULL}; /* TaktFilterTests */
    Row *row = g_memdup2(
        &(Row){list, g_object_new(GTK_TYPE_BOX, "spacing", 12, "homogeneous", TRUE, NULL)},
        sizeof(Row));
    g_ptr_array_add(list->rows, row);
    row->column = add_field(row, takt_field_new_choice("filter-column", NULL),
                            list->rows->len == 1 ? _("Keep rows where") : _("And where"),
                            G_CALLBACK(suggest));
    row->test =
        add_field(row, takt_field_new_choice("filter-test", NULL), _("Test"), G_CALLBACK(notify));
    row->value =
        add_field(row, takt_field_new_text("filter-value", NULL), _("Value"), G_CALLBACK(notify));
    add_buttons(row);

    guint column = 0;
    while (column + 1 < list->table->n_columns && list->table->headings[column].numbers)
        column++;
    g_autofree char *reference = takt_table_reference(list->table, column);
    takt_column_field_load(row->column, list->table, reference);
    takt_field_set_choices(
        row->test, tests,
        (const char *[]){_("is"), _("is not"), _("is below"), _("is above"), NULL});
    takt_field_load(row->test, tests[TAKT_FILTER_IS]);
    gtk_box_insert_child_after(GTK_BOX(list->box), row->box,
                               gtk_widget_get_prev_sibling(list->add));
    gtk_widget_grab_focus(GTK_WIDGET(row->column));
    gtk_widget_set_sensitive(list->add, list->rows->len < MAX_FILTERS);
    suggest(row);
}

static void free_list(gpointer data)
{
    List *list = data;
    g_ptr_array_unref(list->rows);
    g_free(list);
}

GtkWidget *takt_filter_list_new(const TaktTable *table, TaktPartChanged changed, gpointer data)
{
    List *list = g_memdup2(&(List){table, changed, data}, sizeof(List));
    list->rows = g_ptr_array_new_with_free_func(g_free);
    list->box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    list->add = g_object_new(GTK_TYPE_BUTTON, "label", _("_Filter Rows"), "use-underline", TRUE,
                             "halign", GTK_ALIGN_START, NULL);
    g_signal_connect_swapped(list->add, "clicked", G_CALLBACK(add_row), list);
    gtk_box_append(GTK_BOX(list->box), list->add);
    g_object_set_data_full(G_OBJECT(list->box), "list", list, free_list);
    return list->box;
}

void takt_filter_list_add_clauses(GtkWidget *list, GStrvBuilder *clauses)
{
    const GPtrArray *rows = ((List *)g_object_get_data(G_OBJECT(list), "list"))->rows;
    for (guint i = 0; i < rows->len; i++) {
        const Row *row = rows->pdata[i];
        TaktFilterTest test = g_ascii_digit_value(*takt_field_get(row->test));
        const char *typed = takt_field_get(row->value);
        g_autofree char *number = test >= TAKT_FILTER_BELOW ? takt_input_number(typed, NULL) : NULL;
        g_autofree char *clause =
            takt_filter_clause("where", takt_field_get(row->column), test, number ? number : typed);
        if (*typed)
            g_strv_builder_add(clauses, clause);
    }
}

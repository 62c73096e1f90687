/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/folds.h"

#define FOLD_CLASS "takt-fold"

static gboolean is_fold(GtkWidget *widget)
{
    return gtk_widget_has_css_class(widget, FOLD_CLASS);
}

void takt_flow_append(GtkWidget *grid, GtkWidget *widget, int span)
{
    g_return_if_fail(GTK_IS_GRID(grid) && GTK_IS_WIDGET(widget));

    gtk_grid_attach_next_to(GTK_GRID(grid), widget, NULL, GTK_POS_BOTTOM, span, 1);
}

void takt_flow_arrange(GtkWidget *grid, int columns)
{
    g_return_if_fail(GTK_IS_GRID(grid) && columns > 0);

    GtkLayoutManager *layout = gtk_widget_get_layout_manager(grid);
    int next = 0; /* row × columns + column */
    for (GtkWidget *child = gtk_widget_get_first_child(grid); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (is_fold(child))
            takt_flow_arrange(child, columns);
        else if (!gtk_widget_get_visible(child))
            continue;
        GtkLayoutChild *place = gtk_layout_manager_get_layout_child(layout, child);
        int span = gtk_grid_layout_child_get_column_span(GTK_GRID_LAYOUT_CHILD(place));
        int free_columns = columns - next % columns;
        next += span > free_columns ? free_columns : 0;
        g_object_set(place, "column", next % columns, "row", next / columns, NULL);
        next += span;
    }
}

static void follow_entries(GtkMenuButton *menu)
{
    GtkPopover *popover = gtk_menu_button_get_popover(menu);
    GtkWidget *entry = gtk_widget_get_first_child(gtk_popover_get_child(popover));
    while (entry && !gtk_widget_get_visible(entry))
        entry = gtk_widget_get_next_sibling(entry);
    gtk_widget_set_visible(GTK_WIDGET(menu), entry != NULL);
}

/* A viewport scrolls to the focus only if that has its place already. */
static gboolean focus_once_placed(GtkWidget *fold, GdkFrameClock *clock, gpointer data)
{
    if (gtk_widget_get_height(fold) == 0)
        return G_SOURCE_CONTINUE;
    gtk_root_set_focus(gtk_widget_get_root(fold), NULL);
    gtk_widget_child_focus(fold, GTK_DIR_TAB_FORWARD);
    return G_SOURCE_REMOVE;
}

static void unfold(GtkWidget *entry, GtkWidget *fold)
{
    gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(entry, GTK_TYPE_POPOVER)));
    gtk_widget_set_visible(fold, TRUE);
    gtk_widget_add_tick_callback(fold, focus_once_placed, NULL, NULL);
}

GtkWidget *takt_fold_new(GtkMenuButton *menu, const char *title)
{
    g_return_val_if_fail(GTK_IS_MENU_BUTTON(menu) && title != NULL, NULL);

    GtkWidget *fold = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 12,
                                   "row-spacing", 9, "visible", FALSE, NULL);
    gtk_widget_add_css_class(fold, FOLD_CLASS);
    GtkWidget *entry = g_object_new(GTK_TYPE_BUTTON, "label", title, "has-frame", FALSE, NULL);
    gtk_label_set_xalign(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(entry))), 0);
    gtk_box_append(GTK_BOX(gtk_popover_get_child(gtk_menu_button_get_popover(menu))), entry);
    g_object_bind_property(fold, "visible", entry, "visible", G_BINDING_INVERT_BOOLEAN);
    g_signal_connect_object(entry, "clicked", G_CALLBACK(unfold), fold, 0);
    g_signal_connect_object(entry, "notify::visible", G_CALLBACK(follow_entries), menu,
                            G_CONNECT_SWAPPED);
    follow_entries(menu);
    return fold;
}

void takt_fold_reveal(GtkWidget *widget)
{
    g_return_if_fail(GTK_IS_WIDGET(widget));

    GtkWidget *parent = gtk_widget_get_parent(widget);
    if (parent && is_fold(parent))
        gtk_widget_set_visible(parent, TRUE);
}

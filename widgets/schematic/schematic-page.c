/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/schematic/schematic-page.h"

#include "widgets/schematic/attribute-bar.h"
#include "widgets/schematic/schematic-view.h"

GtkWidget *takt_schematic_page_new(TaktWorkspace *workspace)
{
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", takt_schematic_view_new(workspace),
                     "hexpand", TRUE, "vexpand", TRUE, NULL);
    /* The diagram is the first child, so that it gets the keyboard when the page opens. */
    GtkGrid *page = GTK_GRID(gtk_grid_new());
    gtk_grid_attach(page, scroller, 0, 2, 1, 1);
    gtk_grid_attach(page, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, 1, 1, 1);
    gtk_grid_attach(page, takt_attribute_bar_new(takt_workspace_get_document(workspace)), 0, 0, 1,
                    1);
    return GTK_WIDGET(page);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/label-grid.h"

GtkGrid *takt_label_grid_new(AdwBin *bin)
{
    g_return_val_if_fail(ADW_IS_BIN(bin), NULL);

    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 6, NULL);
    adw_bin_set_child(bin, GTK_WIDGET(grid));
    return grid;
}

GtkWidget *takt_label_grid_add(GtkGrid *grid, guint column, guint row, const char *text,
                               double xalign, const char *style)
{
    g_return_val_if_fail(GTK_IS_GRID(grid), NULL);

    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "ellipsize",
                                    xalign == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
    gtk_widget_add_css_class(label, "numeric");
    if (style)
        gtk_widget_add_css_class(label, style);
    gtk_grid_attach(grid, label, (int)column, (int)row, 1, 1);
    return label;
}

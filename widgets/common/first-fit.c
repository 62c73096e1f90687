/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/first-fit.h"

static GtkWidget *find_fitting(GtkWidget *box, int width)
{
    GtkWidget *child = gtk_widget_get_first_child(box);
    for (; child && gtk_widget_get_next_sibling(child);
         child = gtk_widget_get_next_sibling(child)) {
        int natural = 0;
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
        if (width < 0 || natural <= width)
            break;
    }
    return child;
}

static GtkSizeRequestMode request_mode(GtkWidget *box)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *box, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    if (!gtk_widget_get_first_child(box))
        return;
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        gtk_widget_measure(find_fitting(box, for_size), orientation, for_size, minimum, natural,
                           NULL, NULL);
        return;
    }
    gtk_widget_measure(gtk_widget_get_last_child(box), orientation, -1, minimum, NULL, NULL, NULL);
    gtk_widget_measure(gtk_widget_get_first_child(box), orientation, -1, NULL, natural, NULL, NULL);
    *natural = MAX(*natural, *minimum);
}

static void allocate(GtkWidget *box, int width, int height, int baseline)
{
    GtkWidget *shown = find_fitting(box, width);
    for (GtkWidget *child = gtk_widget_get_first_child(box); child;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_set_child_visible(child, child == shown);
    if (shown)
        gtk_widget_allocate(shown, width, height, -1, NULL);
}

GtkBox *takt_first_fit_new(void)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_set_layout_manager(box, gtk_custom_layout_new(request_mode, measure, allocate));
    return GTK_BOX(box);
}

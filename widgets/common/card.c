/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/card.h"

#define PAGE_WIDTH 1100
#define MARGIN 12

static GtkBox *new_column(int spacing, int margin)
{
    return g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", spacing,
                        "margin-start", margin, "margin-end", margin, "margin-top", margin,
                        "margin-bottom", margin, NULL);
}

GtkWidget *takt_card_page_new(GtkBox **column)
{
    *column = new_column(MARGIN, MARGIN + 4);
    gtk_widget_set_margin_top(GTK_WIDGET(*column), 6);
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "child", *column, "maximum-size", PAGE_WIDTH,
                                    "tightening-threshold", PAGE_WIDTH, NULL);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", clamp, "hscrollbar-policy",
                        GTK_POLICY_NEVER, "hexpand", TRUE, NULL);
}

GtkBox *takt_card_add(GtkBox *column, const char *heading, GtkBox **tools)
{
    GtkBox *section = new_column(4, 0), *inside = new_column(8, MARGIN);
    GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, "height-request", 34, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", heading, "xalign", 0.0, "hexpand",
                                    TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *card = g_object_new(ADW_TYPE_BIN, "child", inside, NULL);
    gtk_widget_add_css_class(label, "heading");
    gtk_widget_add_css_class(card, "card");
    gtk_box_append(row, label);
    gtk_box_append(section, GTK_WIDGET(row));
    gtk_box_append(section, card);
    gtk_box_append(column, GTK_WIDGET(section));
    if (tools)
        *tools = row;
    return inside;
}

GtkLabel *takt_card_add_text(GtkBox *box, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "selectable", TRUE, NULL);
    /* The keyboard would select the whole text in passing. */
    gtk_widget_set_focusable(label, FALSE);
    if (style)
        gtk_widget_add_css_class(label, style);
    gtk_box_append(box, label);
    return GTK_LABEL(label);
}

void takt_card_set_text(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

GtkWidget *takt_card_set_cell(GtkGrid *grid, guint column, guint row, const char *text,
                              double xalign, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "ellipsize",
                                    xalign == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
    gtk_widget_add_css_class(label, "numeric");
    if (style)
        gtk_widget_add_css_class(label, style);
    gtk_grid_attach(grid, label, (int)column, (int)row, 1, 1);
    return label;
}

void takt_card_release_focus(GtkWidget *button)
{
    gtk_root_set_focus(gtk_widget_get_root(button),
                       gtk_widget_get_ancestor(button, GTK_TYPE_SCROLLED_WINDOW));
}

GBytes *takt_card_render_chart(TaktChart *chart, TaktPictureFormat format, GError **error)
{
    if (!takt_chart_get_plot(chart))
        return NULL;
    TaktFigure figure = takt_chart_get_figure(chart);
    TaktPicture picture = takt_figure_picture(&figure);
    return takt_picture_render(&picture, format, error);
}

GtkGrid *takt_card_new_grid(AdwBin *bin)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 6, NULL);
    adw_bin_set_child(bin, GTK_WIDGET(grid));
    return grid;
}

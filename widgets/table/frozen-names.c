/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/table/frozen-names.h"

#include "widgets/common/drawing.h"
#include "widgets/sheet/place.h"
#include "widgets/table/cursor.h"

#define SELECTED_TINT 0.12 /* as a selected row has it */

static guint count_names(GtkColumnView *view)
{
    guint count = 0;
    while (takt_sheet_is_name(takt_cursor_get_column(view, count)->attribute))
        count++;
    return count;
}

static double scrolled(GtkColumnView *view)
{
    return gtk_adjustment_get_value(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(view)));
}

int takt_frozen_names_width(GtkColumnView *view)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), 0);

    int width = 0;
    GtkWidget *title = gtk_widget_get_first_child(gtk_widget_get_first_child(GTK_WIDGET(view)));
    for (guint i = 0; title && i < count_names(view);
         i++, title = gtk_widget_get_next_sibling(title))
        width += gtk_widget_get_allocated_width(title);
    gboolean suits = gtk_widget_get_direction(GTK_WIDGET(view)) == GTK_TEXT_DIR_LTR &&
                     width < gtk_widget_get_width(GTK_WIDGET(view)) / 2;
    return suits ? width : 0;
}

int takt_frozen_names_cover(GtkColumnView *view)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), 0);

    return scrolled(view) >= 1 ? takt_frozen_names_width(view) : 0;
}

static void fill(GtkSnapshot *snapshot, TaktColor color, float x, float y, float width,
                 float height)
{
    gtk_snapshot_append_color(
        snapshot, &(GdkRGBA){(float)color.red, (float)color.green, (float)color.blue, 1},
        &GRAPHENE_RECT_INIT(x, y, width, height));
}

/* `row` may be the row of titles. */
static void snapshot_row(GtkColumnView *view, GtkWidget *row, float width, GtkSnapshot *snapshot)
{
    const TaktTheme *theme = takt_drawing_theme();
    graphene_rect_t box;
    if (!gtk_widget_get_mapped(row) || !gtk_widget_compute_bounds(row, GTK_WIDGET(view), &box) ||
        box.origin.y + box.size.height < 0 ||
        box.origin.y > (float)gtk_widget_get_height(GTK_WIDGET(view)))
        return;
    gboolean selected = (gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED) != 0;
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(0, box.origin.y));
    fill(snapshot, takt_color_mix(theme->background, theme->accent, selected ? SELECTED_TINT : 0),
         0, 0, width, box.size.height);
    fill(snapshot, theme->grid, 0, box.size.height - 1, width, 1);
    GtkWidget *child = gtk_widget_get_first_child(row);
    for (guint i = 0; child && i < count_names(view);
         i++, child = gtk_widget_get_next_sibling(child))
        gtk_widget_snapshot_child(row, child, snapshot);
    fill(snapshot, theme->line, width - 1, 0, 1, box.size.height);
    gtk_snapshot_restore(snapshot);
}

void takt_frozen_names_snapshot(GtkColumnView *view, GtkWidget *around, GtkSnapshot *snapshot)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));
    g_return_if_fail(GTK_IS_WIDGET(around));

    float width = (float)takt_frozen_names_cover(view);
    graphene_rect_t box;
    if (width == 0 || !gtk_widget_compute_bounds(GTK_WIDGET(view), around, &box))
        return;
    gtk_snapshot_push_clip(snapshot, &box);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &box.origin);
    GtkWidget *list = gtk_widget_get_last_child(GTK_WIDGET(view));
    for (GtkWidget *row = gtk_widget_get_first_child(list); row;
         row = gtk_widget_get_next_sibling(row))
        snapshot_row(view, row, width, snapshot);
    snapshot_row(view, gtk_widget_get_first_child(GTK_WIDGET(view)), width, snapshot);
    gtk_snapshot_restore(snapshot);
    gtk_snapshot_pop(snapshot);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/table/cursor.h"

#include "widgets/common/widget-utils.h"
#include "widgets/table/frozen-names.h"

#define COLUMN_KEY "takt-column"

static guint count_columns(GtkColumnView *view)
{
    return g_list_model_get_n_items(gtk_column_view_get_columns(view));
}

static GtkColumnViewColumn *shown_at(GtkColumnView *view, guint position)
{
    g_autoptr(GtkColumnViewColumn) shown =
        g_list_model_get_item(gtk_column_view_get_columns(view), position);
    return shown;
}

void takt_cursor_set_column(GtkColumnViewColumn *shown, TaktColumn *column)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW_COLUMN(shown));
    g_return_if_fail(column != NULL);

    g_object_set_data_full(G_OBJECT(shown), COLUMN_KEY, column, takt_column_unref);
}

TaktColumn *takt_cursor_get_column(GtkColumnView *view, guint position)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), NULL);

    GtkColumnViewColumn *shown = shown_at(view, position);
    return shown ? g_object_get_data(G_OBJECT(shown), COLUMN_KEY) : NULL;
}

/* The count of columns, if none has the cursor. */
static guint find_cursor(GtkColumnView *view)
{
    guint position = 0;
    while (position < count_columns(view) && !takt_cursor_get_column(view, position)->has_cursor)
        position++;
    return position;
}

/* A row's children each hold a cell. NULL for any other widget, or none. */
static TaktCell *cell_in(GtkWidget *holder)
{
    GtkWidget *child = holder ? gtk_widget_get_first_child(holder) : NULL;
    return TAKT_IS_CELL(child) ? TAKT_CELL(child) : NULL;
}

static void mark_range(GtkColumnView *view, guint first, guint last)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < count_columns(view); i++) {
        TaktColumn *column = takt_cursor_get_column(view, i);
        changed |= column->in_range != (first <= i && i <= last);
        column->in_range = first <= i && i <= last;
    }
    GtkWidget *list = gtk_widget_get_last_child(GTK_WIDGET(view));
    for (GtkWidget *row = changed ? gtk_widget_get_first_child(list) : NULL; row;
         row = gtk_widget_get_next_sibling(row))
        for (GtkWidget *holder = gtk_widget_get_first_child(row); cell_in(holder);
             holder = gtk_widget_get_next_sibling(holder))
            takt_widget_set_css_class(cell_in(holder), "in-range",
                                      takt_cell_get_column(cell_in(holder))->in_range);
}

static void put_in_column(GtkColumnView *view, const TaktColumn *wanted, gboolean extend)
{
    guint first = G_MAXUINT, last = 0;
    for (guint i = 0; i < count_columns(view); i++) {
        TaktColumn *column = takt_cursor_get_column(view, i);
        column->has_cursor = column == wanted;
        if (!extend)
            column->is_anchor = column->has_cursor;
        if (column->has_cursor || column->is_anchor) {
            first = MIN(first, i);
            last = i;
        }
    }
    mark_range(view, first, last);
}

void takt_cursor_ensure(GtkColumnView *view)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));

    if (find_cursor(view) == count_columns(view))
        put_in_column(view, takt_cursor_get_column(view, 0), FALSE);
}

void takt_cursor_span_row(GtkColumnView *view)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));

    mark_range(view, 0, G_MAXUINT);
}

static TaktCell *cell_around(GtkWidget *widget)
{
    return widget ? (TaktCell *)gtk_widget_get_ancestor(widget, TAKT_TYPE_CELL) : NULL;
}

TaktCell *takt_cursor_get_cell(GtkColumnView *view)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), NULL);

    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(view));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(view)) ? cell_around(focus) : NULL;
}

/* Focuses the cursor's cell in `row`, whose children each hold a cell. Focusing the row itself
 * would not do: from GTK 4.12 on it keeps the focus, where before it offered it to its cells. */
static void focus_cursor_cell(GtkWidget *row)
{
    for (GtkWidget *holder = gtk_widget_get_first_child(row); holder;
         holder = gtk_widget_get_next_sibling(holder)) {
        GtkWidget *cell = gtk_widget_get_first_child(holder);
        if (TAKT_IS_CELL(cell) && gtk_widget_grab_focus(cell))
            return;
    }
}

/* From GTK 4.12 on, a click or an arrow key can leave the focus on a row. */
static void on_focus_moved(GtkColumnView *view, GParamSpec *spec, GtkRoot *root)
{
    GtkWidget *focus = gtk_root_get_focus(root);
    if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(view)) && !cell_around(focus))
        focus_cursor_cell(focus);
}

static void on_map(GtkWidget *view)
{
    g_signal_connect_object(gtk_widget_get_root(view), "notify::focus-widget",
                            G_CALLBACK(on_focus_moved), view, G_CONNECT_SWAPPED);
}

static void on_unmap(GtkWidget *view)
{
    g_signal_handlers_disconnect_by_func(gtk_widget_get_root(view), on_focus_moved, view);
}

TaktCell *takt_cursor_pick(GtkColumnView *view, double x, double y)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), NULL);

    TaktCell *cell = cell_around(gtk_widget_pick(GTK_WIDGET(view), x, y, GTK_PICK_DEFAULT));
    if (!cell || x >= takt_frozen_names_cover(view))
        return cell;
    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(GTK_WIDGET(cell)));
    GtkWidget *holder = gtk_widget_get_first_child(row);
    gboolean second = x >= gtk_widget_get_allocated_width(holder);
    return cell_in(second ? gtk_widget_get_next_sibling(holder) : holder);
}

/* Scrolls sideways until the cell is clear of the edge and of the names. */
static void reveal(GtkColumnView *view, TaktCell *cell)
{
    graphene_rect_t box;
    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(GTK_WIDGET(cell)));
    if (!gtk_widget_compute_bounds(GTK_WIDGET(cell), row, &box))
        return;
    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(view)),
                              MAX(0, box.origin.x - takt_frozen_names_width(view)),
                              box.origin.x + box.size.width);
}

void takt_cursor_put(GtkColumnView *view, TaktCell *cell, gboolean extend)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));
    g_return_if_fail(TAKT_IS_CELL(cell));

    put_in_column(view, takt_cell_get_column(cell), extend);
    gtk_widget_grab_focus(GTK_WIDGET(cell));
    reveal(view, cell);
}

/* A row's children are in the order in which their columns came, not in that of the view. */
static TaktCell *find_cell(GtkWidget *row, const TaktColumn *column)
{
    for (GtkWidget *holder = row ? gtk_widget_get_first_child(row) : NULL; cell_in(holder);
         holder = gtk_widget_get_next_sibling(holder))
        if (takt_cell_get_column(cell_in(holder)) == column &&
            takt_cell_get_element(cell_in(holder)))
            return cell_in(holder);
    return NULL;
}

TaktCell *takt_cursor_neighbour(GtkColumnView *view, TaktCell *cell, int step, gboolean wrap)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), NULL);
    g_return_val_if_fail(TAKT_IS_CELL(cell), NULL);

    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(GTK_WIDGET(cell)));
    const TaktColumn *next = takt_cursor_get_column(view, find_cursor(view) + step);
    if (next || !wrap)
        return find_cell(row, next);
    return find_cell(step > 0 ? gtk_widget_get_next_sibling(row) : gtk_widget_get_prev_sibling(row),
                     takt_cursor_get_column(view, step > 0 ? 0 : count_columns(view) - 1));
}

TaktCell *takt_cursor_below(GtkColumnView *view, TaktCell *cell)
{
    g_return_val_if_fail(GTK_IS_COLUMN_VIEW(view), NULL);
    g_return_val_if_fail(TAKT_IS_CELL(cell), NULL);

    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(GTK_WIDGET(cell)));
    return find_cell(gtk_widget_get_next_sibling(row),
                     takt_cursor_get_column(view, find_cursor(view)));
}

void takt_cursor_sort(GtkColumnView *view, GtkSortType order)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));

    gtk_column_view_sort_by_column(view, NULL, GTK_SORT_ASCENDING);
    gtk_column_view_sort_by_column(view, shown_at(view, find_cursor(view)), order);
}

void takt_cursor_attach(GtkColumnView *view)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));

    g_signal_connect(view, "map", G_CALLBACK(on_map), NULL);
    g_signal_connect(view, "unmap", G_CALLBACK(on_unmap), NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/table/cursor.h"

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

static void put_cursor(GtkColumnView *view, const TaktColumn *wanted)
{
    for (guint i = 0; i < count_columns(view); i++)
        takt_cursor_get_column(view, i)->has_cursor = takt_cursor_get_column(view, i) == wanted;
}

void takt_cursor_ensure(GtkColumnView *view)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));

    if (find_cursor(view) == count_columns(view))
        put_cursor(view, takt_cursor_get_column(view, 0));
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

static void step_sideways(GtkColumnView *view, TaktCell *cell, int step)
{
    if (gtk_widget_get_direction(GTK_WIDGET(view)) == GTK_TEXT_DIR_RTL)
        step = -step;
    TaktColumn *next = takt_cursor_get_column(view, find_cursor(view) + step);
    if (!next)
        return;
    put_cursor(view, next);
    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(GTK_WIDGET(cell)));
    focus_cursor_cell(row);

    graphene_rect_t box;
    cell = takt_cursor_get_cell(view);
    if (cell && gtk_widget_compute_bounds(GTK_WIDGET(cell), GTK_WIDGET(view), &box)) {
        GtkAdjustment *across = gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(view));
        double left = gtk_adjustment_get_value(across) + box.origin.x;
        gtk_adjustment_clamp_page(across, left, left + box.size.width);
    }
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code,
                       GdkModifierType state, GtkColumnView *view)
{
    TaktCell *cell = takt_cursor_get_cell(view);
    if (!cell || takt_cell_is_editing(cell))
        return GDK_EVENT_PROPAGATE;
    state &= GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK;
    gunichar character = gdk_keyval_to_unicode(key);
    if (state == GDK_ALT_MASK && (key == GDK_KEY_Up || key == GDK_KEY_Down)) {
        gtk_column_view_sort_by_column(view, NULL, GTK_SORT_ASCENDING);
        gtk_column_view_sort_by_column(view, shown_at(view, find_cursor(view)),
                                       key == GDK_KEY_Up ? GTK_SORT_ASCENDING
                                                         : GTK_SORT_DESCENDING);
    } else if (!state && (key == GDK_KEY_Left || key == GDK_KEY_Right)) {
        step_sideways(view, cell, key == GDK_KEY_Left ? -1 : 1);
    } else if (!state && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2)) {
        takt_cell_edit(cell, NULL);
    } else if (!state && g_unichar_isgraph(character)) {
        char typed[8] = {0};
        g_unichar_to_utf8(character, typed);
        takt_cell_edit(cell, typed);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void on_press(GtkGesture *gesture, int n_press, double x, double y, GtkColumnView *view)
{
    TaktCell *cell = cell_around(gtk_widget_pick(GTK_WIDGET(view), x, y, GTK_PICK_DEFAULT));
    if (!cell || takt_cell_is_editing(cell))
        return;
    TaktColumn *column = takt_cell_get_column(cell);
    put_cursor(view, column);
    gtk_widget_grab_focus(GTK_WIDGET(cell));
    if (n_press != 2)
        return;
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    if (takt_column_is_editable(column, takt_cell_get_element(cell)))
        takt_cell_edit(cell, NULL);
    else
        takt_workspace_request_edit(column->workspace, takt_cell_get_element(cell));
}

void takt_cursor_attach(GtkColumnView *view)
{
    g_return_if_fail(GTK_IS_COLUMN_VIEW(view));

    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *clicks = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_phase(clicks, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), view);
    g_signal_connect(clicks, "pressed", G_CALLBACK(on_press), view);
    gtk_widget_add_controller(GTK_WIDGET(view), keys);
    gtk_widget_add_controller(GTK_WIDGET(view), clicks);
    g_signal_connect(view, "map", G_CALLBACK(on_map), NULL);
    g_signal_connect(view, "unmap", G_CALLBACK(on_unmap), NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The driver's events arrive as the other tests assume. */
#include "tests/support/gui/driver.h"

static void log_press(GtkGesture *gesture, int n_press, double x, double y, GString *log)
{
    GdkModifierType state =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    g_string_append_printf(log, "%u×%d@%.0f,%.0f%s ",
                           gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)),
                           n_press, x, y, state & GDK_CONTROL_MASK ? "^" : "");
}

static void test_clicks(void)
{
    g_autoptr(GString) log = g_string_new(NULL);
    GtkWidget *area = gtk_drawing_area_new();
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect(click, "pressed", G_CALLBACK(log_press), log);
    gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(click));
    GtkWindow *window = takt_driver_show(area, 300, 200);

    takt_driver_click_at(area, 20, 30, GDK_BUTTON_PRIMARY, 0);
    takt_driver_click_at(area, 20, 30, GDK_BUTTON_PRIMARY, GDK_CONTROL_MASK);
    takt_driver_double_click(area, 20, 30);
    takt_driver_click_at(area, 50, 60, GDK_BUTTON_SECONDARY, 0);
    g_assert_cmpstr(log->str, ==, "1×1@20,30 1×1@20,30^ 1×1@20,30 1×2@20,30 3×1@50,60 ");
    takt_driver_close(window);
}

static void test_typing(void)
{
    GtkWidget *entry = gtk_entry_new();
    GtkWindow *window = takt_driver_show(entry, 300, 40);
    takt_driver_type("old");
    takt_driver_fill(entry, "Normal(8, 'a_b') * 2 < 3 > 1");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(entry)), ==, "Normal(8, 'a_b') * 2 < 3 > 1");
    takt_driver_close(window);
}

static gboolean take_drop(GtkDropTarget *target, const GValue *value, double x, double y, int *got)
{
    *got = g_value_get_int(value);
    return TRUE;
}

static void test_drag_and_drop(void)
{
    int got = 0;
    GtkWidget *from = gtk_label_new("From"), *to = gtk_label_new("To");
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
    gtk_box_append(GTK_BOX(box), from);
    gtk_box_append(GTK_BOX(box), to);
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_typed(G_TYPE_INT, 7);
    gtk_widget_add_controller(from, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INT, GDK_ACTION_COPY);
    g_signal_connect(target, "drop", G_CALLBACK(take_drop), &got);
    gtk_widget_add_controller(to, GTK_EVENT_CONTROLLER(target));
    GtkWindow *window = takt_driver_show(box, 400, 200);

    takt_driver_drag(takt_driver_find_label(window, "From"), 50, 50, to, 100, 100, 0);
    takt_wait_until(got == 7);
    takt_driver_close(window);
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    g_test_add_func("/driver/clicks", test_clicks);
    g_test_add_func("/driver/drag-and-drop", test_drag_and_drop);
    g_test_add_func("/driver/typing", test_typing);
    return g_test_run();
}

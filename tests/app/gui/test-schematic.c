/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/gui/window-support.h"
#include "widgets/schematic/schematic-view.h"

static TaktWindow *open_new(const char *kind)
{
    TaktWindow *window = takt_test_start();
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window), "win.new", "s", kind));
    takt_wait_until(takt_driver_find_type(window, TAKT_TYPE_SCHEMATIC_VIEW));
    return window;
}

static void double_click_on(TaktWindow *window, const char *attribute)
{
    GtkWidget *view = takt_driver_find_type(window, TAKT_TYPE_SCHEMATIC_VIEW);
    takt_driver_settle();
    for (int y = 0; y < gtk_widget_get_height(view); y += 4)
        for (int x = 0; x < gtk_widget_get_width(view); x += 4)
            if (g_strcmp0(takt_schematic_view_attribute_at(TAKT_SCHEMATIC_VIEW(view), x, y),
                          attribute) == 0) {
                takt_driver_double_click(view, x + 3, y + 3);
                return;
            }
    g_assert_not_reached();
}

static void enter(TaktWindow *window, const char *attribute, const char *text)
{
    takt_driver_fill(takt_driver_find(window, attribute), text);
    takt_driver_key("Return");
}

static void test_network(void)
{
    TaktWindow *window = open_new("network");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "delay"), 8.86008, 1e-5);
    takt_wait_until(takt_driver_find_text(window, "% above the simulated"));

    enter(window, "size", "48");
    takt_wait_until(takt_driver_find_text(window, "32 or 64 ports would work"));
    g_assert_null(takt_driver_find_label(window, "Simulated"));

    /* One stage, for which the formula is exact. */
    enter(window, "size", "2");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "delay"), 1.48127, 1e-5);
    takt_wait_until(takt_workspace_get_check(takt_window_get_workspace(window)));
    g_assert_nonnull(takt_driver_find_label(window, "Simulated"));
    g_assert_null(takt_driver_find_text(window, "the approximation is"));
    takt_test_app_reset();
}

static void test_double_click(void)
{
    TaktWindow *window = open_new("shared-logic");
    double before = takt_test_solved(window, "latency");
    double_click_on(window, "clock");
    takt_wait_until(takt_driver_find_type(window, GTK_TYPE_POPOVER));
    takt_driver_type("10");
    takt_driver_picture("schematic-popover");
    takt_driver_key("Return");
    takt_wait_until(!takt_driver_find_type(window, GTK_TYPE_POPOVER));
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "latency"), 10 * before, 1e-9);
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(takt_driver_find(window, "clock"))), ==,
                    "10");

    takt_driver_key("<Control>z");
    g_assert_cmpfloat(takt_test_solved(window, "latency"), ==, before);
    double_click_on(window, NULL);
    takt_test_answer("Document Settings", "Cancel");
    takt_test_app_reset();
}

static void test_formula_does_not_wait(void)
{
    g_autofree char *path =
        takt_test_path("slow.takt", "<takt version='1' replications='1000000'><network/></takt>");
    TaktWindow *window = takt_test_open(path);
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    g_assert_cmpfloat(takt_test_solved(window, "delay"), >, 6);
    g_assert_true(takt_workspace_is_checking(workspace));
    takt_driver_settle();
    takt_test_click(window, "Stop Simulating");
    g_assert_false(takt_workspace_is_checking(workspace));
    g_assert_cmpint(takt_workspace_get_state(workspace), ==, TAKT_STATE_SOLVED);
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    g_test_add_func("/schematic/formula-does-not-wait", test_formula_does_not_wait);
    g_test_add_func("/schematic/network", test_network);
    g_test_add_func("/schematic/double-click", test_double_click);
    return g_test_run();
}

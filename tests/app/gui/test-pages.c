/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every page can be walked with Tab, and fits a small window. */
#include "tests/support/gui/window-support.h"

#define N_PAGES 6
#define MAX_STOPS 80

/* Eight exponential stations, which most methods can solve, and three studies. */
static TaktWindow *open_small(void)
{
    g_autoptr(GString) xml =
        g_string_new("<takt version='1' time-unit='ms' replications='4'><pipeline items='200'>");
    for (int i = 0; i < 8; i++)
        g_string_append_printf(xml, "<station id='s%d' time='exponential(%d)'/>", i, 10 + i);
    for (int i = 1; i < 8; i++)
        g_string_append_printf(xml, "<link from='s%d' to='s%d'/>", i - 1, i);
    g_string_append(xml, "</pipeline><study name='A study of my own' x='all.buffer=0,1'/></takt>");
    g_autofree char *path = takt_test_path("line.takt", xml->str);
    TaktWindow *window = takt_test_open(path);
    gtk_window_set_default_size(GTK_WINDOW(window), 1024, 600);
    takt_wait_until(gtk_widget_get_width(GTK_WIDGET(window)) <= 1024);
    return window;
}

static void assert_sidebar_stays(TaktWindow *window)
{
    takt_driver_settle();
    g_assert_false(adw_flap_get_folded(ADW_FLAP(takt_driver_find_type(window, ADW_TYPE_FLAP))));
}

static void show_page(TaktWindow *window, int number)
{
    g_autofree char *key = g_strdup_printf("<Alt>%d", number);
    takt_driver_key(key);
    assert_sidebar_stays(window);
    if (number == 6)
        takt_driver_click(takt_driver_find_label(window, "Methods"));
    static const char *const last_to_come[N_PAGES + 1] = {[5] = "s6 → s7", [6] = "Side by Side"};
    takt_wait_until(!last_to_come[number] || takt_driver_find_label(window, last_to_come[number]));
    assert_sidebar_stays(window);
}

/* Walks once around the window. Returns whether the keyboard came by `wanted`. */
static gboolean walk(TaktWindow *window, GtkWidget *wanted)
{
    GtkWidget *items = takt_driver_find(window, "items");
    gboolean found = FALSE;
    for (int rounds = 0, stops = 0; rounds < 2; stops++) {
        g_assert_cmpint(stops, <, 2 * MAX_STOPS);
        GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
        gboolean in_table = focus && gtk_widget_get_ancestor(focus, GTK_TYPE_COLUMN_VIEW);
        takt_driver_key(in_table ? "<Control>Tab" : "Tab");
        focus = gtk_window_get_focus(GTK_WINDOW(window));
        found |= focus == wanted;
        rounds += focus && gtk_widget_is_ancestor(focus, items);
    }
    return found;
}

static void test_tab(void)
{
    TaktWindow *window = open_small();
    for (int page = 1; page <= N_PAGES; page++) {
        show_page(window, page);
        GtkWidget *shown = adw_view_stack_get_visible_child(
            ADW_VIEW_STACK(takt_driver_find_type(window, ADW_TYPE_VIEW_STACK)));
        if (page == 5) {
            takt_driver_key("Tab");
            g_assert_true(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(window)), shown));
        }
        GtkWidget *chart = takt_driver_find(window, "buffer-chart");
        gboolean reached = walk(window, chart);
        g_assert_true(page != 5 || (chart && reached));
    }
    takt_test_app_reset();
}

static void assert_all_shown(GtkWidget *inside)
{
    GtkWidget *scroller = gtk_widget_get_ancestor(inside, GTK_TYPE_SCROLLED_WINDOW);
    graphene_rect_t box;
    g_assert_true(gtk_widget_compute_bounds(inside, scroller, &box));
    g_assert_cmpfloat(box.origin.x + box.size.width, <=, gtk_widget_get_width(scroller));
}

static void test_nothing_is_clipped(void)
{
    TaktWindow *window = open_small();
    show_page(window, 3);
    GtkDropDown *studies = GTK_DROP_DOWN(takt_driver_find(window, "studies"));
    g_assert_cmpuint(g_list_model_get_n_items(gtk_drop_down_get_model(studies)), ==, 3);
    gtk_drop_down_set_selected(studies, 2);
    GtkEditable *name = GTK_EDITABLE(takt_driver_find(window, "study-name"));
    takt_wait_until(g_str_equal(gtk_editable_get_text(name), "What buffers buy"));
    takt_driver_picture("small-plots");

    show_page(window, 5);
    takt_driver_picture("small-advice");
    GtkWidget *plan = gtk_widget_get_ancestor(takt_driver_find_label(window, "s6 → s7"),
                                              GTK_TYPE_SCROLLED_WINDOW);
    GtkAdjustment *down = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(plan));
    g_assert_cmpfloat(gtk_adjustment_get_upper(down), <=, gtk_adjustment_get_page_size(down));

    show_page(window, 6);
    takt_driver_picture("small-compare");
    assert_all_shown(takt_driver_find_label(window, "Run time"));
    GtkWidget *card = gtk_widget_get_parent(
        gtk_widget_get_parent(takt_driver_find_label(window, "Side by Side")));
    assert_all_shown(takt_driver_find_label(card, "Markov chain"));
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    g_test_add_func("/pages/nothing-is-clipped", test_nothing_is_clipped);
    g_test_add_func("/pages/tab", test_tab);
    return g_test_run();
}

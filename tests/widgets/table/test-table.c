/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table view, used with pointer and keyboard. */
#include "tests/support/gui/editing-fixture.h"
#include "widgets/table/cursor.h"
#include "widgets/table/table-view.h"

#define STATION TAKT_ELEMENT_STATION
#define LINK TAKT_ELEMENT_LINK

static Editing *table_new(const char *xml)
{
    return editing_new(xml, takt_table_view_new, 950, 650);
}

static TaktCell *focused_cell(Editing *editing)
{
    GtkWidget *focus = gtk_window_get_focus(editing->window);
    g_assert_nonnull(focus);
    GtkWidget *cell = gtk_widget_get_ancestor(focus, TAKT_TYPE_CELL);
    g_assert_nonnull(cell);
    return TAKT_CELL(cell);
}

static const char *focused_id(Editing *editing)
{
    return takt_element_id(takt_cell_get_element(focused_cell(editing)));
}

static const GPtrArray *selected(Editing *editing)
{
    return takt_selection_list(takt_workspace_get_selection(editing->workspace));
}

static void test_editing_by_keyboard(void)
{
    g_autoptr(Editing) editing = table_new(editing_sample);
    gtk_widget_grab_focus(editing->view);
    takt_driver_keys("Right Right Right Down");
    g_assert_true(selected(editing)->pdata[0] == editing_element(editing, STATION, 1));
    takt_driver_type("0\n");
    takt_driver_picture("table-wrong");
    g_assert_nonnull(takt_driver_find(editing->view, "reason"));
    g_assert_null(editing_value(editing, STATION, 1, "workers"));
    takt_driver_keys("Escape");
    g_assert_null(takt_driver_find(editing->view, "reason"));

    takt_driver_type("12\n");
    g_assert_cmpstr(editing_value(editing, STATION, 1, "workers"), ==, "12");
    takt_driver_keys("Left Up Up F2");
    takt_driver_type("exponential(2,5)\n");
    g_assert_cmpstr(editing_value(editing, STATION, 0, "time"), ==, "exponential(2.5)");
    takt_driver_keys("Left Up Return");
    takt_wait_until(takt_driver_find_label(editing->view, "Arrivals"));
    takt_driver_click(takt_driver_find_label(editing->view, "Arrivals"));
    g_assert_cmpstr(editing_value(editing, STATION, 0, "kind"), ==, "arrivals");
    g_assert_cmpstr(focused_id(editing), ==, "decode");

    takt_driver_keys("<Control>Tab Right Right");
    takt_driver_type("5\n");
    g_assert_cmpstr(editing_value(editing, LINK, 0, "buffer"), ==, "5");
    editing_assert_steps(editing, 4);
}

static void test_building_by_keyboard(void)
{
    g_autoptr(Editing) editing = table_new("<takt version='1'><pipeline/></takt>");
    gtk_widget_grab_focus(editing->view);
    takt_driver_keys("Insert");
    takt_driver_type("read\n");
    takt_driver_keys("Insert");
    takt_driver_type("write\n");
    takt_driver_keys("<Control>l");
    GtkWindow *dialog = takt_driver_wait_window("New Link");
    takt_driver_picture("new-link");
    editing_close_with(dialog, "<Alt>a");
    g_assert_cmpstr(editing_value(editing, LINK, 0, "from"), ==, "read");
    g_assert_cmpstr(editing_value(editing, LINK, 0, "to"), ==, "write");

    takt_driver_keys("<Control>l");
    dialog = takt_driver_wait_window("New Link");
    editing_choose(takt_driver_find(dialog, "from"), 1);
    editing_choose(takt_driver_find(dialog, "to"), -1);
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(takt_driver_find(dialog, "chance"))), ==,
                    "0.1");
    editing_close_with(dialog, "Escape");

    takt_driver_keys("<Control><Shift>l");
    editing_close_with(takt_driver_wait_window("New Credit"), "<Alt>a");
    g_assert_cmpstr(editing_value(editing, TAKT_ELEMENT_CREDIT, 0, "from"), ==, "write");
    takt_driver_keys("<Alt>Return");
    editing_close_with(takt_driver_wait_window("Station “write”"), "Escape");

    takt_driver_keys("Delete");
    g_assert_cmpuint(editing_count(editing, STATION), ==, 1);
    g_assert_cmpuint(editing_count(editing, LINK), ==, 0);
    g_assert_cmpstr(focused_id(editing), ==, "read");
    editing_assert_steps(editing, 7);
}

static void test_pointer(void)
{
    g_autoptr(Editing) editing = table_new(editing_sample);
    GtkWidget *cell = takt_driver_find_type(editing->view, TAKT_TYPE_CELL);
    takt_driver_double_click(cell, 20, 10);
    takt_driver_type("read");
    takt_driver_click_at(cell, 20, 70, GDK_BUTTON_PRIMARY, GDK_CONTROL_MASK);
    g_assert_cmpstr(editing_value(editing, STATION, 0, "id"), ==, "read");
    g_assert_cmpuint(selected(editing)->len, ==, 2);

    /* By mean, which is not the order of the texts. */
    takt_driver_click(takt_driver_find_label(editing->view, "Time (ms)"));
    gtk_widget_grab_focus(editing->view);
    takt_driver_keys("Home Down");
    g_assert_cmpstr(focused_id(editing), ==, "encode");
    takt_driver_keys("<Alt>Down Home");
    g_assert_cmpstr(focused_id(editing), ==, "read");
}

static gboolean is_dimmed(GtkWidget *cell)
{
    return gtk_widget_has_css_class(gtk_widget_get_first_child(cell), "dim-label");
}

static const char *shown_text(Editing *editing)
{
    GtkWidget *cell = GTK_WIDGET(focused_cell(editing));
    return gtk_inscription_get_text(GTK_INSCRIPTION(gtk_widget_get_first_child(cell)));
}

static gboolean echo(const TaktModel *model, const TaktRun *run, TaktResult *result, GError **error)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    takt_result_add(result, "stations", "net", "mean",
                    (TaktValue){pipeline->stations[1].time.args[0]});
    takt_result_add(result, "links", "decode->net", "places",
                    (TaktValue){pipeline->links[0].buffer});
    return TRUE;
}

/* The table knows no metric by name, so a method that it has never met gets its columns. */
static void test_results(void)
{
    static const TaktMetric metrics[] = {{"mean", "stations", "Mean", .unit = TAKT_UNIT_TIME},
                                         {"places", "links", "Places"},
                                         {NULL}};
    static const TaktMethod method = {"echo", TAKT_KIND_PIPELINE, "Echo", .metrics = metrics,
                                      .solve = echo};
    g_autoptr(Editing) editing = table_new(editing_sample);
    takt_wait_until(takt_workspace_get_state(editing->workspace) != TAKT_STATE_SOLVING);
    takt_driver_picture("table");
    takt_workspace_set_method(editing->workspace, &method);
    takt_wait_until(takt_driver_find_label(editing->view, "Places"));
    gtk_widget_grab_focus(editing->view);
    takt_driver_keys("Down Right Right Right Right Right");
    GtkWidget *cell = GTK_WIDGET(focused_cell(editing));
    g_assert_cmpstr(shown_text(editing), ==, "100 ms");
    g_assert_false(is_dimmed(cell));

    takt_document_set(editing->document, editing_element(editing, STATION, 1), "time", "3");
    g_assert_true(is_dimmed(cell));
    takt_wait_until(!is_dimmed(cell));
    g_assert_cmpstr(shown_text(editing), ==, "3 ms");
    takt_driver_keys("<Control>Tab Right Right Right");
    g_assert_cmpstr(shown_text(editing), ==, "2");
}

static void test_many_stations(void)
{
    g_autoptr(GString) xml = g_string_new("<takt version='1'><pipeline items='2'>");
    for (int i = 0; i < 2000; i++)
        g_string_append_printf(xml, "<station id='s%d' time='%d'/>", i, i + 1);
    g_string_append(xml, "</pipeline></takt>");
    g_autoptr(Editing) editing = table_new(xml->str);
    TaktSelection *selection = takt_workspace_get_selection(editing->workspace);

    /* What happens while it is hidden shows when it comes back. */
    gtk_widget_set_visible(editing->view, FALSE);
    takt_document_remove(editing->document, editing_element(editing, STATION, 1501));
    takt_selection_set_one(selection, editing_element(editing, STATION, 1500));
    gtk_widget_set_visible(editing->view, TRUE);
    takt_driver_settle();
    gtk_widget_grab_focus(editing->view);
    takt_driver_keys("Down");
    g_assert_cmpstr(focused_id(editing), ==, "s1502");
    takt_driver_keys("<Alt>Down Home");
    g_assert_cmpstr(focused_id(editing), ==, "s1999");
    takt_driver_keys("<Control>a");
    g_assert_cmpuint(selected(editing)->len, ==, 1999);
}

static GtkWidget *table_with_last_selected(TaktWorkspace *workspace)
{
    const GPtrArray *stations = takt_document_list(takt_workspace_get_document(workspace), STATION);
    takt_selection_set_one(takt_workspace_get_selection(workspace),
                           stations->pdata[stations->len - 1]);
    return takt_table_view_new(workspace);
}

static void test_opens_at_selection(void)
{
    g_autoptr(GString) xml = g_string_new("<takt version='1'><pipeline>");
    for (int i = 0; i < 40; i++)
        g_string_append_printf(xml, "<station id='s%d' time='1'/>", i);
    g_string_append(xml, "</pipeline></takt>");
    g_autoptr(Editing) editing = editing_new(xml->str, table_with_last_selected, 950, 650);
    GtkAdjustment *down = gtk_scrollable_get_vadjustment(
        GTK_SCROLLABLE(takt_driver_find_type(editing->view, GTK_TYPE_COLUMN_VIEW)));
    takt_wait_until(gtk_adjustment_get_value(down) > 0 &&
                    gtk_adjustment_get_value(down) + gtk_adjustment_get_page_size(down) >
                        gtk_adjustment_get_upper(down) - 5);
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    g_test_add_func("/table/editing-by-keyboard", test_editing_by_keyboard);
    g_test_add_func("/table/building-by-keyboard", test_building_by_keyboard);
    g_test_add_func("/table/pointer", test_pointer);
    g_test_add_func("/table/many-stations", test_many_stations);
    g_test_add_func("/table/results", test_results);
    g_test_add_func("/table/opens-at-selection", test_opens_at_selection);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The start page, the pages, the results panel and the menu. */
#include "app/gui/examples.h"
#include "solvers/core/figures.h"
#include "solvers/methods.h"
#include "tests/support/gui/window-support.h"
#include "widgets/common/metric-relevance.h"
#include "widgets/panels/results-panel.h"

static TaktWindow *open_line(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    return takt_test_open(path);
}

static GtkWidget *results_of(TaktWindow *window)
{
    return takt_driver_find_type(window, TAKT_TYPE_RESULTS_PANEL);
}

static gboolean is_dimmed(GtkWidget *widget)
{
    return widget &&
           (gtk_widget_has_css_class(widget, "stale") || is_dimmed(gtk_widget_get_parent(widget)));
}

static void test_examples(void)
{
    g_autoptr(GPtrArray) examples = takt_examples_list();
    g_assert_cmpuint(examples->len, >=, 2);
    for (guint i = 0; i < examples->len; i++) {
        const TaktExample *example = examples->pdata[i];
        g_autoptr(GError) error = NULL;
        g_autoptr(TaktDocument) document = takt_example_load(example->name, &error);
        g_autoptr(TaktModel) model = takt_model_new(document, NULL, &error);
        g_assert_no_error(error);
        g_assert_null(takt_document_get_path(document));
        g_assert_cmpstr(example->description, !=, "");
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(takt_example_load("nonesuch", &error));
    g_assert_nonnull(strstr(error->message, "linear"));
}

static void test_start_page(void)
{
    g_autoptr(GPtrArray) examples = takt_examples_list();
    const TaktExample *first = examples->pdata[0];
    TaktWindow *window = takt_test_start();
    takt_driver_picture("window-start");
    takt_test_click(window, first->title);
    takt_wait_until(takt_window_get_document(window));
    g_assert_true(takt_document_equal(takt_window_get_document(window), first->document));
    g_assert_false(takt_window_is_modified(window));
    g_assert_cmpfloat(takt_test_solved(window, "ac_plus"), >, 0);
    takt_test_app_reset();
}

/* Every metric of the whole system is there with its value and tooltip. */
static void assert_shows(GtkWidget *panel, const TaktResult *result, const TaktModel *model)
{
    for (guint i = 0; i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        if (entry->part || !takt_entry_is_listed(entry, 0))
            continue;
        g_autofree char *value =
            takt_figure_text(entry->value, entry->metric->unit, takt_units_of(model));
        GtkWidget *line = takt_driver_find_label(panel, entry->metric->label);
        if (!line)
            g_error("“%s” is not shown", entry->metric->label);
        while (!gtk_widget_get_has_tooltip(line))
            line = gtk_widget_get_parent(line);
        g_assert_nonnull(takt_driver_find_label(line, value));
        g_autofree char *tooltip = g_strdup(gtk_widget_get_tooltip_text(line));
        g_assert_nonnull(strstr(g_strdelimit(tooltip, "\n", ' '), entry->metric->help));
    }
}

static void unfold(TaktWindow *window, const char *folded)
{
    takt_driver_settle();
    takt_driver_click(takt_driver_find_label(results_of(window), "More Figures"));
    takt_wait_until(takt_driver_find_label(results_of(window), folded));
}

static void test_results(void)
{
    TaktWindow *window = open_line();
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    g_assert_cmpfloat(takt_test_solved(window, "ac_plus"), ==, 5);
    g_assert_null(takt_driver_find_label(results_of(window), "Speedup"));
    unfold(window, "Speedup");
    assert_shows(results_of(window), takt_workspace_get_result(workspace),
                 takt_workspace_get_model(workspace));
    assert_shows(results_of(window), takt_workspace_get_bound(workspace),
                 takt_workspace_get_model(workspace));
    GtkWidget *headline = takt_driver_find_label(results_of(window), "200 per second");
    g_assert_false(is_dimmed(headline));

    takt_test_edit(window, "7");
    g_assert_true(is_dimmed(headline));
    takt_test_solved(window, "ac_plus");
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(headline)), ==, "142.857 per second");
    g_assert_nonnull(takt_driver_find_label(results_of(window), "−28.6% from 200 per second"));
    g_assert_false(is_dimmed(headline));

    takt_test_edit(window, "-1");
    takt_wait_until(takt_workspace_get_state(workspace) == TAKT_STATE_PROBLEMS);
    takt_driver_settle();
    takt_driver_picture("window-problems");
    g_assert_false(gtk_widget_get_mapped(headline));
    takt_test_app_reset();
}

static void test_renaming_changes_nothing(void)
{
    g_autofree char *path = takt_test_path(
        "random.takt", "<takt version='1'><pipeline><station id='a' time='exponential(5)'/>"
                       "</pipeline></takt>");
    TaktWindow *window = takt_test_open(path);
    TaktDocument *document = takt_window_get_document(window);
    TaktElement *station = takt_document_find(document, TAKT_ELEMENT_STATION, "a");
    double before = takt_test_solved(window, "rate");
    takt_document_set(document, station, "id", "lathe");
    g_assert_cmpfloat(takt_test_solved(window, "rate"), !=, before);
    g_assert_null(takt_driver_find_text(results_of(window), "% from"));

    /* As small a change, but on the same draws. */
    takt_driver_pause(700);
    takt_document_set(document, station, "time", "exponential(5.005)");
    takt_test_solved(window, "rate");
    g_assert_nonnull(takt_driver_find_text(results_of(window), "% from"));
    takt_test_app_reset();
}

static double top_of(GtkWidget *widget)
{
    double x = 0, y = 0;
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(gtk_widget_get_root(widget)), 0, 0, &x, &y);
    return y;
}

/* In the default 1366×768, and through the dimmed and the rough results that a drag brings. */
static void test_slider_moves_nothing(void)
{
    TaktWindow *window = takt_test_start();
    takt_window_open_example(window, "linear");
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    TaktDocument *document = takt_window_get_document(window);
    takt_document_set(document, takt_document_get_body(document), "items", "300000");
    double before = takt_test_solved(window, "ac_plus");
    GtkWidget *sidebar = gtk_widget_get_parent(results_of(window));
    GtkWidget *slider = takt_driver_find_type(sidebar, GTK_TYPE_SCALE);
    GtkWidget *last_line = takt_driver_find_label(sidebar, "More Figures");
    double slider_top = top_of(slider), line_top = top_of(last_line);
    g_assert_cmpfloat(line_top + gtk_widget_get_height(last_line), <,
                      top_of(takt_driver_find_label(sidebar, "Parameters")));

    takt_driver_begin_drag(slider, gtk_widget_get_width(slider) / 2.0,
                           gtk_widget_get_height(slider) / 2.0);
    for (int x = 40; x >= 20; x -= 10) {
        takt_driver_glide(slider, x, gtk_widget_get_height(slider) / 2.0);
        takt_wait_until(takt_workspace_is_current(workspace));
        takt_driver_settle();
        g_assert_cmpfloat(top_of(slider), ==, slider_top);
        g_assert_cmpfloat(top_of(last_line), ==, line_top);
        g_assert_cmpint(gtk_widget_get_width(sidebar), ==, 340);
    }
    takt_driver_release(GDK_BUTTON_PRIMARY);
    g_assert_cmpfloat(takt_test_solved(window, "ac_plus"), <, before);
    takt_test_app_reset();
}

static void test_choose_method(void)
{
    TaktWindow *window = open_line();
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    const TaktMethod *bound = takt_method_find(TAKT_KIND_PIPELINE, "bound", NULL);
    takt_test_solved(window, "ac_plus");
    takt_test_click(window, "Choose the Method");
    takt_wait_until(takt_driver_find_type(results_of(window), GTK_TYPE_POPOVER));
    takt_driver_picture("window-methods");
    takt_test_click(takt_driver_find_type(results_of(window), GTK_TYPE_POPOVER), bound->label);
    g_assert_true(takt_workspace_get_method(workspace) == bound);
    g_assert_cmpfloat(takt_test_solved(window, "omega"), ==, 500);
    unfold(window, "Longest path");
    assert_shows(results_of(window), takt_workspace_get_result(workspace),
                 takt_workspace_get_model(workspace));
    takt_test_app_reset();
}

static void test_method_says_why_not(void)
{
    g_autofree char *path = takt_test_path(
        "shared.takt",
        "<takt version='1'><pipeline items='10'><resource id='cpu'/>"
        "<station id='a' time='1' resource='cpu'/><station id='b' time='1' resource='cpu'/>"
        "<link from='a' to='b'/></pipeline></takt>");
    TaktWindow *window = takt_test_open(path);
    const TaktMethod *recurrence = takt_method_find(TAKT_KIND_PIPELINE, "recurrence", NULL);
    g_autoptr(GError) why_not = NULL;
    takt_test_solved(window, "ac_plus");
    g_assert_false(takt_method_applies(
        recurrence, takt_workspace_get_model(takt_window_get_workspace(window)), &why_not));

    takt_test_click(window, "Choose the Method");
    takt_wait_until(takt_driver_find_text(results_of(window), why_not->message + 1));
    takt_driver_picture("window-why-not");
    g_assert_false(
        gtk_widget_is_sensitive(takt_driver_find_label(results_of(window), recurrence->label)));
    takt_driver_key("Escape");
    takt_test_app_reset();
}

static void test_stop_long_work(void)
{
    TaktWindow *window = open_line();
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    TaktDocument *document = takt_window_get_document(window);
    takt_document_set(document, takt_document_find(document, TAKT_ELEMENT_STATION, "a"), "time",
                      "exponential(2)");
    takt_document_set(document, takt_document_get_body(document), "items", "1e11");
    takt_wait_until(takt_driver_find_label(results_of(window), "Stop Solving"));
    takt_driver_picture("window-solving");
    takt_test_click(results_of(window), "Stop Solving");
    g_assert_cmpint(takt_workspace_get_state(workspace), ==, TAKT_STATE_CANCELLED);
    g_assert_null(takt_driver_find_text(results_of(window), " ms"));
    takt_test_click(results_of(window), "Solve Again");
    g_assert_cmpint(takt_workspace_get_state(workspace), !=, TAKT_STATE_CANCELLED);
    takt_test_app_reset(); /* closes it in mid-solve */
}

static void test_pages_and_sidebar(void)
{
    TaktWindow *window = open_line();
    AdwViewStack *stack = ADW_VIEW_STACK(takt_driver_find_type(window, ADW_TYPE_VIEW_STACK));
    takt_driver_key("<Alt>2");
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(stack), ==, "table");
    takt_test_click(window, "Plots");
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(stack), ==, "plots");
    takt_workspace_request_reveal(
        takt_window_get_workspace(window),
        takt_document_find(takt_window_get_document(window), TAKT_ELEMENT_STATION, "b"));
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(stack), ==, "diagram");

    takt_driver_key("F9");
    takt_wait_until(!results_of(window));
    takt_driver_key("F9");
    takt_wait_until(results_of(window));
    takt_test_app_reset();
}

static void test_export(void)
{
    takt_driver_end_leak_check();
    TaktWindow *window = open_line();
    g_autofree char *typed = takt_test_path("figure", NULL);
    g_autofree char *path = takt_test_path("figure.pdf", NULL);
    takt_test_solved(window, "ac_plus");
    takt_driver_key("<Control><Shift>c");
    GdkContentFormats *formats =
        gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(window)));
    g_assert_true(gdk_content_formats_contain_mime_type(formats, "image/png"));
    g_assert_true(gdk_content_formats_contain_mime_type(formats, "image/svg+xml"));

    takt_driver_key("<Control>e");
    takt_test_choose("Export Diagram", typed);
    g_autofree char *pdf = NULL;
    g_assert_true(g_file_get_contents(path, &pdf, NULL, NULL));
    g_assert_true(g_str_has_prefix(pdf, "%PDF"));
    takt_test_app_reset();
}

static void test_menu(void)
{
    TaktWindow *window = open_line();
    takt_test_click(window, "Main Menu");
    takt_driver_picture("window-menu");
    takt_test_click(window, "Style");
    takt_test_click(window, "Dark");
    takt_wait_until(adw_style_manager_get_dark(adw_style_manager_get_default()));
    g_action_group_activate_action(G_ACTION_GROUP(takt_test_app()), "style",
                                   g_variant_new_string("system"));
    g_assert_false(adw_style_manager_get_dark(adw_style_manager_get_default()));

    takt_driver_key("<Control>question"); /* keys still work after a submenu */
    GtkWindow *shortcuts = takt_driver_wait_window("Keyboard Shortcuts");
    takt_driver_picture("window-shortcuts");
    g_assert_nonnull(takt_driver_find_label(shortcuts, "Redo"));
    takt_driver_close(shortcuts);
    takt_test_app_reset();
}

/* A view that kept its workspace alive would go on solving for a closed document. */
static void test_closing_frees_the_document(void)
{
    TaktWindow *window = open_line();
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    g_object_add_weak_pointer(G_OBJECT(workspace), (gpointer *)&workspace);
    for (char key[] = "<Alt>1"; key[5] <= '9'; key[5]++)
        takt_driver_key(key);
    takt_driver_key("<Control>w");
    takt_wait_until(!workspace);
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    g_test_add_func("/window/examples", test_examples);
    g_test_add_func("/window/start-page", test_start_page);
    g_test_add_func("/window/results", test_results);
    g_test_add_func("/window/renaming", test_renaming_changes_nothing);
    g_test_add_func("/window/slider-moves-nothing", test_slider_moves_nothing);
    g_test_add_func("/window/choose-method", test_choose_method);
    g_test_add_func("/window/method-says-why-not", test_method_says_why_not);
    g_test_add_func("/window/stop-long-work", test_stop_long_work);
    g_test_add_func("/window/pages-and-sidebar", test_pages_and_sidebar);
    g_test_add_func("/window/menu", test_menu);
    g_test_add_func("/window/closing-frees-the-document", test_closing_frees_the_document);
    /* These open the file chooser. */
    g_test_add_func("/window/export", test_export);
    return g_test_run();
}

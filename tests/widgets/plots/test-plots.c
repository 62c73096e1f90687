/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/study/study.h"
#include "tests/support/gui/driver.h"
#include "tests/widgets/paint/samples.h"
#include "widgets/chart/chart.h"
#include "widgets/common/auto-solver.h"
#include "widgets/paint/plot/spot.h"
#include "widgets/plots/plots-view.h"

typedef struct {
    TaktDocument *document;
    TaktWorkspace *workspace;
    GtkWindow *window;
    GtkWidget *view;
    TaktChart *chart;
    TaktAutoSolver *auto_solver;
} Fixture;

static void wait_for_plot(Fixture *f)
{
    takt_driver_settle();
    takt_wait_until(takt_auto_solver_is_done(f->auto_solver));
    takt_driver_settle();
}

static void set_up(Fixture *f, gconstpointer data)
{
    f->document = sample_document(SAMPLE_LINE);
    f->workspace = takt_workspace_new(f->document);
    f->view = takt_plots_view_new(f->workspace);
    f->window = takt_driver_show(f->view, 950, 716);
    f->auto_solver = TAKT_AUTO_SOLVER(takt_driver_find_type(f->view, TAKT_TYPE_AUTO_SOLVER));
    f->chart = TAKT_CHART(takt_driver_find_type(f->view, TAKT_TYPE_CHART));
    wait_for_plot(f);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    takt_driver_close(f->window);
    g_object_unref(f->workspace);
    g_object_unref(f->document);
}

static TaktPlot *plot_of(Fixture *f)
{
    return takt_chart_get_plot(f->chart);
}

static TaktSeries *series_of(Fixture *f, guint index)
{
    return plot_of(f)->series->pdata[index];
}

static double first_value(Fixture *f)
{
    return takt_series_point(series_of(f, 0), 0)->y;
}

static void click(Fixture *f, const char *name)
{
    takt_driver_click(takt_driver_find(f->view, name));
    wait_for_plot(f);
}

static void click_label(Fixture *f, const char *text)
{
    takt_wait_until(takt_driver_find_label(f->view, text));
    takt_driver_click(takt_driver_find_label(f->view, text));
    wait_for_plot(f);
}

/* Opens a drop-down and clicks an item, searching for it if the list is long. */
static void choose(Fixture *f, const char *name, const char *item, const char *search)
{
    GtkWidget *choice = takt_driver_find(f->view, name);
    takt_driver_click(choice);
    takt_wait_until(takt_driver_find_type(choice, GTK_TYPE_POPOVER));
    GtkWidget *list = takt_driver_find_type(choice, GTK_TYPE_LIST_VIEW);
    if (search) {
        GListModel *model = G_LIST_MODEL(gtk_list_view_get_model(GTK_LIST_VIEW(list)));
        takt_driver_type(search);
        takt_wait_until(g_list_model_get_n_items(model) < 4);
        takt_driver_settle();
    }
    takt_driver_click(takt_driver_find_label(list, item));
    /* After a popover, GTK needs some motion to find the pointer again. */
    takt_driver_glide(f->view, 5, 5);
    wait_for_plot(f);
}

static void enter(Fixture *f, const char *name, const char *text)
{
    takt_driver_fill(takt_driver_find(f->view, name), text);
    takt_driver_key("Return");
    wait_for_plot(f);
}

static TaktSpot spot_of(Fixture *f, guint series, guint point)
{
    TaktPlacer placer = takt_placer_for(takt_chart_get_frame(f->chart), series);
    TaktSpot spot;
    g_assert_true(takt_placer_locate(&placer, point, &spot));
    return spot;
}

static const GPtrArray *saved_studies(Fixture *f)
{
    return takt_document_list(f->document, TAKT_ELEMENT_STUDY);
}

static void test_both_figures(Fixture *f, gconstpointer data)
{
    g_assert_cmpstr(plot_of(f)->x.title, ==, "Standard deviation");
    g_assert_cmpuint(plot_of(f)->series->len, ==, 5);
    g_assert_cmpfloat(first_value(f), ==, 50);
    takt_driver_picture("plots-spread");
    click_label(f, "What buffers buy");
    g_assert_cmpstr(plot_of(f)->x.title, ==, "Buffer size");
    g_assert_cmpstr(plot_of(f)->legend_title, ==, "Standard deviation (ms)");
    g_assert_false(takt_document_is_modified(f->document));

    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       ADW_COLOR_SCHEME_FORCE_DARK);
    TaktSpot spot = spot_of(f, 4, 2);
    takt_driver_move(GTK_WIDGET(f->chart), spot.x + 3, spot.y);
    g_autofree char *readout = takt_chart_get_readout(f->chart);
    g_assert_true(g_str_has_suffix(readout, "Buffer size: 2 places\nStandard deviation (ms): 40"));
    takt_driver_picture("plots-buffers-dark");
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), ADW_COLOR_SCHEME_DEFAULT);
}

static void note_point(TaktChart *chart, guint series, guint point, gpointer hit)
{
    *(TaktPlotHit *)hit = (TaktPlotHit){series, point};
}

static void test_pointer(Fixture *f, gconstpointer data)
{
    GtkWidget *chart = GTK_WIDGET(f->chart);
    TaktPlotHit hit = {0};
    g_signal_connect(chart, "point-activated", G_CALLBACK(note_point), &hit);
    TaktSpot spot = spot_of(f, 1, 4);
    takt_driver_click_at(chart, spot.x, spot.y, GDK_BUTTON_PRIMARY, 0);
    g_assert_true(hit.series == 1 && hit.point == 4);

    TaktSpot corner = spot_of(f, 1, 2);
    takt_driver_drag(chart, corner.x, corner.y, chart, spot.x, spot.y, 0);
    g_assert_cmpfloat_with_epsilon(takt_chart_get_frame(f->chart)->x.low, 20, 0.3);
    g_assert_cmpfloat_with_epsilon(takt_chart_get_frame(f->chart)->x.high, 40, 0.3);
    takt_driver_drag(chart, 300, 200, chart, 200, 200, GDK_SHIFT_MASK);
    g_assert_cmpfloat(takt_chart_get_frame(f->chart)->x.low, >, 22);
    click(f, "reset-zoom");
    g_assert_null(takt_chart_get_figure(f->chart).zoom);
    takt_driver_scroll(chart, 300, 200, 0, -2, GDK_CONTROL_MASK);
    g_assert_nonnull(takt_chart_get_figure(f->chart).zoom);
    takt_driver_double_click(chart, 150, 60);
    g_assert_null(takt_chart_get_figure(f->chart).zoom);

    const TaktLegend *legend = takt_chart_get_frame(f->chart)->legend;
    takt_driver_click_at(chart, legend->box.x + 10,
                         legend->box.y + g_array_index(legend->entries, TaktLegendEntry, 0).top + 8,
                         GDK_BUTTON_PRIMARY, 0);
    g_assert_true(series_of(f, 0)->hidden);
    sample_set_parameter(f->document, "mean", "52");
    wait_for_plot(f);
    g_assert_true(series_of(f, 0)->hidden && !series_of(f, 1)->hidden);
}

static void test_keyboard(Fixture *f, gconstpointer data)
{
    takt_driver_move(f->view, 2, 2);
    gtk_widget_grab_focus(GTK_WIDGET(f->chart));
    takt_driver_key("1");
    takt_driver_key("Right");
    takt_driver_key("Right");
    takt_driver_key("Down");
    g_autofree char *readout = takt_chart_get_readout(f->chart);
    g_assert_true(g_str_has_suffix(readout, "Standard deviation: 10 ms\nBuffer size (places): 10"));
    takt_driver_key("equal");
    g_assert_nonnull(takt_chart_get_figure(f->chart).zoom);
    takt_driver_key("0");
    g_assert_null(takt_chart_get_figure(f->chart).zoom);
}

static void test_edit_study(Fixture *f, gconstpointer data)
{
    choose(f, "across", "Parameter “mean”", "aram");
    g_assert_cmpuint(saved_studies(f)->len, ==, 1);
    g_assert_cmpstr(plot_of(f)->x.title, ==, "mean");

    enter(f, "across-values", "40:oops");
    g_assert_true(gtk_widget_has_css_class(takt_driver_find(f->view, "across-values"), "error"));
    g_assert_null(strstr(takt_element_get(saved_studies(f)->pdata[0], "x"), "oops"));
    takt_driver_picture("plots-bad-values");
    enter(f, "across-values", "40,80,160");
    g_assert_cmpuint(series_of(f, 0)->points->len, ==, 3);

    choose(f, "metric", "cp2: Blocked", "cp2: B");
    g_assert_cmpstr(plot_of(f)->y.unit, ==, "%");
    click(f, "log-x");
    g_assert_true(plot_of(f)->x.log);
    choose(f, "style", "Bars", NULL);
    g_assert_cmpint(series_of(f, 0)->style, ==, TAKT_SERIES_BARS);
    takt_driver_picture("plots-bars");
    choose(f, "style", "Heat map", NULL);
    g_assert_true(plot_of(f)->heat_map);
    takt_driver_picture("plots-heat-map");
    enter(f, "study-name", "Blocking");
    g_assert_cmpstr(takt_element_get(saved_studies(f)->pdata[0], "name"), ==, "Blocking");

    while (takt_document_undo(f->document))
        wait_for_plot(f);
    g_assert_cmpstr(plot_of(f)->x.title, ==, "Standard deviation");
    g_assert_false(takt_document_is_modified(f->document));
}

static void test_add_overlay_and_delete(Fixture *f, gconstpointer data)
{
    click(f, "add-study");
    choose(f, "curves", "Nothing", "Noth");
    click(f, "bound");
    g_assert_cmpstr(takt_element_get(saved_studies(f)->pdata[0], "methods"), ==,
                    "recurrence bound");
    g_assert_cmpuint(plot_of(f)->series->len, ==, 2);
    takt_driver_picture("plots-overlay");
    click(f, "speedup");
    g_assert_cmpfloat(first_value(f), ==, 1);
    click(f, "delete-study");
    g_assert_cmpuint(saved_studies(f)->len, ==, 0);
    g_assert_cmpfloat(first_value(f), ==, 50);
}

static void test_overridden_setting(Fixture *f, gconstpointer data)
{
    g_assert_null(takt_driver_find_text(f->view, "has no effect"));
    choose(f, "across", "Buffer size (all)", NULL);
    g_assert_cmpstr(plot_of(f)->legend_title, ==, "Standard deviation (ms)");
    choose(f, "across", "Parameter “sd”", NULL);
    g_assert_nonnull(takt_driver_find_text(f->view, "has no effect"));
}

static void test_pin_and_table(Fixture *f, gconstpointer data)
{
    click(f, "pin");
    sample_set_parameter(f->document, "mean", "58");
    wait_for_plot(f);
    g_assert_cmpfloat(first_value(f), ==, 58);
    g_assert_true(series_of(f, 4)->faded);
    g_assert_cmpfloat(takt_series_point(series_of(f, 4), 0)->y, ==, 50);
    takt_driver_picture("plots-pinned");
    click(f, "pin");
    click(f, "table");
    g_assert_nonnull(takt_driver_find_label(takt_driver_find(f->view, "numbers"), "58"));
    takt_driver_picture("plots-table");
}

static void test_copy(Fixture *f, gconstpointer data)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(f->view);
    click(f, "export");
    click_label(f, "Copy as CSV");
    g_autofree char *text = takt_driver_read_clipboard(clipboard);
    g_assert_true(
        g_str_has_prefix(text, "all.sd,all.buffer,ac_plus,ac_plus_ci95\n0,0,50,0\n10,0,"));
    click(f, "export");
    click_label(f, "Copy as PNG");
    g_assert_true(
        gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), "image/png"));
}

static void test_save(Fixture *f, gconstpointer data)
{
    takt_driver_end_leak_check();
    g_autofree char *path = g_build_filename(g_get_home_dir(), "figure.pdf", NULL);
    click(f, "export");
    click_label(f, "Save as PDF…");
    takt_driver_wait_window("Export");
    takt_driver_key("<Control>a");
    takt_driver_type(path);
    takt_driver_key("Return");
    g_autofree char *content = NULL;
    takt_wait_until(g_file_get_contents(path, &content, NULL, NULL));
    g_assert_true(g_str_has_prefix(content, "%PDF"));
}

static gboolean is_fresh(Fixture *f)
{
    gboolean fresh;
    g_object_get(f->auto_solver, "fresh", &fresh, NULL);
    return fresh;
}

static gboolean drag_slider(gpointer data)
{
    Fixture *f = data;
    g_autofree char *value = g_strdup_printf("%d", g_test_rand_int_range(60, 90));
    sample_set_parameter(f->document, "mean", value);
    takt_document_flush(f->document);
    return G_SOURCE_CONTINUE;
}

static void test_follows_a_drag(Fixture *f, gconstpointer data)
{
    takt_document_begin(f->document, "Drag");
    guint source = g_timeout_add(10, drag_slider, f);
    takt_wait_until(first_value(f) >= 60);
    g_source_remove(source);
    sample_set_parameter(f->document, "mean", "55");
    takt_document_commit(f->document);
    wait_for_plot(f);
    g_assert_cmpfloat(first_value(f), ==, 55);
    g_assert_true(is_fresh(f));
}

static void test_stop_and_problems(Fixture *f, gconstpointer data)
{
    takt_document_set(f->document, takt_document_get_body(f->document), "items", "1e10");
    takt_workspace_cancel(f->workspace);
    takt_wait_until(takt_driver_find(f->view, "stop"));
    g_assert_false(is_fresh(f));
    takt_driver_picture("plots-solving");
    takt_driver_click(takt_driver_find(f->view, "stop"));
    g_assert_nonnull(takt_driver_find(f->view, "resume"));
    g_assert_false(is_fresh(f));

    sample_set_parameter(f->document, "sd", "1 +");
    wait_for_plot(f);
    g_assert_nonnull(takt_driver_find_label(f->view, "Nothing to Plot"));
    takt_driver_picture("plots-problem");
}

static void test_idle_while_hidden(Fixture *f, gconstpointer data)
{
    gtk_widget_set_visible(f->view, FALSE);
    sample_set_parameter(f->document, "mean", "55");
    takt_wait_until(takt_workspace_get_state(f->workspace) == TAKT_STATE_SOLVED);
    takt_driver_pause(200);
    g_assert_cmpfloat(first_value(f), ==, 50);
    g_assert_false(is_fresh(f));
    gtk_widget_set_visible(f->view, TRUE);
    wait_for_plot(f);
    g_assert_cmpfloat(first_value(f), ==, 55);
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
#define ADD(path, test) g_test_add("/plots/" path, Fixture, NULL, set_up, test, tear_down)
    ADD("both-figures", test_both_figures);
    ADD("pointer", test_pointer);
    ADD("keyboard", test_keyboard);
    ADD("edit-study", test_edit_study);
    ADD("add-overlay-and-delete", test_add_overlay_and_delete);
    ADD("overridden-setting", test_overridden_setting);
    ADD("pin-and-table", test_pin_and_table);
    ADD("copy", test_copy);
    ADD("follows-a-drag", test_follows_a_drag);
    ADD("stop-and-problems", test_stop_and_problems);
    ADD("idle-while-hidden", test_idle_while_hidden);
    ADD("save", test_save);
    return g_test_run();
}

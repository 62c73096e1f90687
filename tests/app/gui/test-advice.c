/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/gui/window-support.h"

#include "widgets/chart/chart.h"
#include "widgets/paint/plot/spot.h"

static gboolean can_click(gpointer root, const char *name)
{
    GtkWidget *widget = takt_driver_find(root, name);
    return widget && gtk_widget_is_sensitive(widget);
}

static guint total_places(TaktWindow *window)
{
    const GPtrArray *links =
        takt_document_list(takt_window_get_document(window), TAKT_ELEMENT_LINK);
    guint total = 0;
    for (guint i = 0; i < links->len; i++)
        total += g_ascii_strtoull(takt_element_get(links->pdata[i], "buffer"), NULL, 10);
    return total;
}

static TaktWindow *open_transcoder(void)
{
    TaktWindow *window = takt_test_start();
    gtk_window_set_default_size(GTK_WINDOW(window), 1366, 768);
    takt_wait_until(gtk_widget_get_width(GTK_WIDGET(window)) > 1300);
    takt_driver_settle();
    takt_test_click(window, "Video transcoder");
    takt_wait_until(takt_driver_find_text(window, "“Encode” is on the critical path"));
    return window;
}

static void test_three_clicks(void)
{
    TaktWindow *window = open_transcoder();
    double before = takt_test_solved(window, "cycle_time");
    /* All six pages fit the header bar. */
    g_assert_null(takt_driver_find_type(window, ADW_TYPE_VIEW_SWITCHER_BAR));
    takt_driver_picture("advice-diagram");
    takt_test_click(window, "Improve…");
    takt_wait_until(can_click(window, "apply-plan"));
    takt_driver_settle();
    takt_driver_picture("advice-plan");
    takt_test_click(window, "Apply This Plan");
    g_assert_cmpfloat(takt_test_solved(window, "cycle_time"), <, 0.85 * before);
    g_assert_cmpuint(total_places(window), ==, 16);
    takt_wait_until(takt_driver_find_text(window, "That is how the buffers are now."));
    g_assert_false(can_click(window, "apply-plan"));

    takt_driver_key("<Control>z");
    g_assert_cmpfloat(takt_test_solved(window, "cycle_time"), ==, before);
    g_assert_null(takt_document_get_undo_label(takt_window_get_document(window)));
    takt_test_app_reset();
}

static gboolean is_in_sight(TaktWindow *window, const char *label)
{
    GtkWidget *widget = takt_driver_find_label(window, label);
    graphene_rect_t bounds;
    return widget && gtk_widget_compute_bounds(widget, GTK_WIDGET(window), &bounds) &&
           bounds.origin.y + bounds.size.height < (float)gtk_widget_get_height(GTK_WIDGET(window));
}

static void test_way_to_best_design(void)
{
    TaktWindow *window = open_transcoder();
    takt_test_click(window, "Advice");
    takt_wait_until(can_click(window, "apply-plan"));
    takt_driver_settle();
    g_assert_false(is_in_sight(window, "Your Own Question…"));
    takt_test_click(window, "Find the Best Design");
    takt_wait_until(is_in_sight(window, "Your Own Question…"));
    takt_test_app_reset();
}

static void click_point(TaktChart *chart, guint index)
{
    TaktPlacer placer = takt_placer_for(takt_chart_get_frame(chart), 0);
    TaktSpot spot;
    g_assert_true(takt_placer_locate(&placer, index, &spot));
    takt_driver_click_at(GTK_WIDGET(chart), spot.x, spot.y, GDK_BUTTON_PRIMARY, 0);
}

static void test_goals(void)
{
    TaktWindow *window = open_transcoder();
    takt_test_click(window, "Advice");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(takt_driver_find(window, "amount"))), ==,
                    "16");
    takt_wait_until(can_click(window, "apply-plan"));
    takt_driver_fill(takt_driver_find(window, "amount"), "3");
    takt_driver_key("Return");
    takt_wait_until(takt_driver_find_text(window, "3 places give"));
    takt_driver_settle();
    click_point(TAKT_CHART(takt_driver_find(window, "buffer-chart")), 5);
    takt_wait_until(takt_driver_find_text(window, "5 places give"));
    takt_test_click(window, "Apply This Plan");
    g_assert_cmpuint(total_places(window), ==, 5);
    takt_wait_until(takt_driver_find_text(window, "That is how the buffers are now."));

    takt_driver_click(takt_driver_find(window, "goal"));
    takt_wait_until(takt_driver_find_label(window, "Target cycle time"));
    takt_driver_settle();
    takt_test_click(window, "Target cycle time");
    takt_driver_fill(takt_driver_find(window, "amount"), "2.5");
    takt_driver_key("Return");
    takt_wait_until(
        takt_driver_find_text(window, "No buffers bring the cycle time down to 2.5 ms"));
    g_assert_false(can_click(window, "apply-plan"));
    takt_driver_fill(takt_driver_find(window, "amount"), "11.5");
    takt_driver_key("Return");
    takt_wait_until(can_click(window, "apply-plan"));
    takt_test_click(window, "Apply This Plan");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "cycle_time"), 11.4, 0.15);
    takt_test_app_reset();
}

/* A plan is for the document that it was found for, whose links may since have gone. */
static void test_stale_plan(void)
{
    TaktWindow *window = open_transcoder();
    TaktDocument *document = takt_window_get_document(window);
    takt_test_click(window, "Advice");
    takt_wait_until(can_click(window, "apply-plan"));
    GtkWidget *apply = takt_driver_find(window, "apply-plan");
    takt_document_remove(document, takt_document_list(document, TAKT_ELEMENT_LINK)->pdata[0]);
    g_signal_emit_by_name(apply, "clicked");
    g_assert_cmpuint(total_places(window), ==, 4);
    takt_test_app_reset();
}

static void test_worker_and_latency(void)
{
    TaktWindow *window = open_transcoder();
    TaktElement *encode =
        takt_document_find(takt_window_get_document(window), TAKT_ELEMENT_STATION, "encode");
    takt_test_click(window, "Advice");
    takt_wait_until(can_click(window, "apply-plan") &&
                    takt_driver_find_text(window, "asynchrony buys"));
    takt_test_solved(window, "latency");
    const TaktPlot *plot =
        takt_chart_get_plot(TAKT_CHART(takt_driver_find(window, "latency-chart")));
    g_assert_cmpfloat(takt_series_point(plot->series->pdata[3], 0)->x, ==,
                      takt_test_solved(window, "latency_p99"));

    takt_driver_settle();
    takt_driver_click(takt_driver_find_label(window, "Apply: Add a worker to “Encode” (2 → 3)"));
    g_assert_cmpstr(takt_element_get(encode, "workers"), ==, "3");
    /* The button that was clicked has gone by now, and the keyboard must not have gone with it. */
    takt_wait_until(takt_driver_find_text(window, "“Encode” (3 → 4)"));
    takt_driver_key("<Control>z");
    g_assert_cmpstr(takt_element_get(encode, "workers"), ==, "2");
    takt_test_app_reset();
}

static void apply_change(TaktWindow *window, const char *purpose)
{
    takt_wait_until(takt_driver_find_label(window, purpose) &&
                    gtk_widget_is_sensitive(takt_driver_find_label(window, purpose)));
    takt_driver_settle();
    takt_driver_click(takt_driver_find_label(window, purpose));
}

static void test_token(void)
{
    g_autofree char *path = takt_test_path(
        "window.takt",
        "<takt version='1'><pipeline><station id='a' time='1'/><station id='b' time='1'/>"
        "<link from='a' to='b'/><credit from='b' to='a' tokens='1'/></pipeline></takt>");
    TaktWindow *window = takt_test_open(path);
    takt_test_click(window, "Advice");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "cycle_time"), 2, 1e-9);
    apply_change(window, "Apply: Add a token to the credit from “b” to “a” (1 → 2)");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "cycle_time"), 1, 1e-9);
    takt_wait_until(!takt_driver_find_text(window, "Add a token"));
    takt_driver_key("<Control>z");
    g_assert_false(takt_document_is_modified(takt_window_get_document(window)));
    takt_test_app_reset();
}

static void test_server(void)
{
    g_autofree char *path = takt_test_path(
        "pool.takt",
        "<takt version='1'><pipeline><resource id='operator'/>"
        "<station id='a' time='1' resource='operator'/>"
        "<station id='b' time='2' resource='operator'/><link from='a' to='b'/></pipeline></takt>");
    TaktWindow *window = takt_test_open(path);
    takt_wait_until(takt_driver_find_text(window, "“operator” is the bottleneck, in use 100%"));
    takt_test_click(window, "Advice");
    apply_change(window, "Apply: Add a server to “operator” (1 → 2)");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "cycle_time"), 2, 1e-3);
    takt_wait_until(!takt_driver_find_text(window, "Add a server"));
    takt_driver_key("<Control>z");
    g_assert_false(takt_document_is_modified(takt_window_get_document(window)));
    takt_test_app_reset();
}

static void test_only_cards_with_an_answer(void)
{
    g_autofree char *path = takt_test_path(
        "desk.takt", "<takt version='1'><pipeline><station id='in' kind='arrivals' time='3'/>"
                     "<station id='a' time='2'/><link from='in' to='a'/></pipeline></takt>");
    TaktWindow *window = takt_test_open(path);
    takt_test_solved(window, "latency");
    takt_test_click(window, "Advice");
    takt_wait_until(takt_driver_find_text(window, "10% faster"));
    takt_driver_settle();
    g_assert_null(takt_driver_find_label(window, "Against Lock-Step"));
    g_assert_null(takt_driver_find(window, "apply-plan"));
    g_assert_null(takt_driver_find_text(window, "no buffer to place"));

    TaktDocument *document = takt_window_get_document(window);
    takt_document_set(document, takt_document_list(document, TAKT_ELEMENT_LINK)->pdata[0], "buffer",
                      "2");
    takt_document_set(document, takt_document_find(document, TAKT_ELEMENT_STATION, "in"), "kind",
                      NULL);
    takt_wait_until(takt_driver_find(window, "apply-plan"));
    takt_wait_until(takt_driver_find_label(window, "Against Lock-Step"));
    takt_test_app_reset();
}

static void test_compare(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    TaktWindow *window = takt_test_open(path);
    takt_test_click(window, "Alternatives");
    takt_wait_until(takt_driver_find_label(window, "Methods"));
    takt_driver_settle();
    g_assert_null(takt_driver_find_label(window, "Lock-step"));
    takt_driver_click(takt_driver_find_label(window, "Methods"));
    takt_wait_until(takt_driver_find_text(window, "A Markov chain needs exponential times"));
    g_assert_nonnull(takt_driver_find_label(window, "Lock-step"));
    g_assert_nonnull(takt_driver_find_label(window, "0%"));
    takt_test_edit(window, "nonsense");
    takt_wait_until(!takt_driver_find_label(window, "Lock-step"));
    takt_test_edit(window, "7");
    takt_wait_until(takt_driver_find_label(window, "Lock-step"));
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    g_test_add_func("/advice/three-clicks", test_three_clicks);
    g_test_add_func("/advice/goals", test_goals);
    g_test_add_func("/advice/way-to-best-design", test_way_to_best_design);
    g_test_add_func("/advice/only-cards-with-an-answer", test_only_cards_with_an_answer);
    g_test_add_func("/advice/stale-plan", test_stale_plan);
    g_test_add_func("/advice/worker-and-latency", test_worker_and_latency);
    g_test_add_func("/advice/token", test_token);
    g_test_add_func("/advice/server", test_server);
    g_test_add_func("/advice/compare", test_compare);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Opening and dropping graphs and tables, fitting, and locating a trace, in the real window. */
#include "tests/support/gui/window-support.h"

#include "model/import/import.h"
#include "model/storage/storage.h"
#include "tests/support/workbook.h"

static const char frames[] = "App;CPU;GPU\ngame;1,5;4\nshell;-1;NA\ngame;2,5;6\n";

static TaktWindow *start_with(const char *name, const char *contents)
{
    g_autofree char *path = takt_test_path(name, contents);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    TaktWindow *window = takt_test_start();
    takt_window_open(window, file);
    return window;
}

static void drop(TaktWindow *window, const char *name, const char *contents)
{
    g_autofree char *path = takt_test_path(name, contents);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_auto(GValue) value = G_VALUE_INIT;
    g_value_set_boxed(g_value_init(&value, GDK_TYPE_FILE_LIST), &(GSList){file});
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    gboolean taken = FALSE;
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_DROP_TARGET(controller))
            g_signal_emit_by_name(controller, "drop", &value, 0.0, 0.0, &taken);
    }
    g_assert_true(taken);
}

static void accept(GtkWindow *dialog)
{
    g_autofree char *title = g_strdup(gtk_window_get_title(dialog));
    takt_wait_until(gtk_widget_is_sensitive(takt_driver_find(dialog, "accept")));
    takt_driver_click(takt_driver_find(dialog, "accept"));
    takt_wait_until(!takt_driver_find_window(title));
}

static const char *time_of(TaktWindow *window, const char *id)
{
    return takt_element_get(
        takt_document_find(takt_window_get_document(window), TAKT_ELEMENT_STATION, id), "time");
}

static void test_graph(void)
{
    TaktWindow *window = start_with("g.stg", "2\n0 0 0\n1 3 1 0\n2 4 1 1\n3 0 1 2\n");
    g_assert_nonnull(
        takt_driver_find_text(takt_driver_wait_window("Imported “g.stg”"), "runs once"));
    takt_test_answer("Imported “g.stg”", "Close");
    g_assert_cmpfloat(takt_test_solved(window, "makespan"), ==, 7);
    g_assert_null(takt_document_get_path(takt_window_get_document(window)));

    drop(window, "u.dot", "graph { a -- b }");
    g_assert_nonnull(
        takt_driver_find_text(takt_driver_wait_window("Could Not Open “u.dot”"), "undirected"));
    takt_test_app_reset();
}

static void test_table(void)
{
    TaktWindow *window = start_with("f.csv", frames);
    GtkWindow *dialog = takt_driver_wait_window("Import “f.csv”");
    takt_wait_until(takt_driver_find_text(dialog, "Line 3: column 2 (CPU), “-1”"));
    g_assert_false(gtk_widget_is_sensitive(takt_driver_find(dialog, "accept")));
    takt_test_click(dialog, "Filter Rows");
    g_assert_null(takt_driver_find_text(takt_driver_find(dialog, "preview"), "shell"));
    /* Ticking a column again puts it last. */
    takt_test_click(takt_driver_find(dialog, "stations"), "CPU");
    takt_test_click(takt_driver_find(dialog, "stations"), "CPU");
    accept(dialog);
    g_assert_cmpfloat(takt_test_solved(window, "makespan"), ==, 4 + 6 + 2.5);

    g_autofree char *path = takt_test_path("f.takt", NULL);
    g_assert_true(takt_document_save(takt_window_get_document(window), path, NULL));
    g_assert_cmpstr(time_of(window, "CPU"), ==, "trace('f.csv', 'CPU', 'where App=game')");
    takt_test_app_reset();
}

static void test_names_in_a_workbook(void)
{
#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define ROW(name, time) "<row>" TEXT(name) TEXT(time) "</row>"
    g_autoptr(GBytes) book = workbook_of(
        (TestWorkbook){ROW("Step", "Time") ROW("saw", "2") ROW("glue", "9") ROW("saw", "4"),
                       .first_rows = ROW("id", "cut") ROW("1", "5") ROW("2", "6") ROW("3", "10")});
    g_autofree char *path = takt_test_path("w.xlsx", NULL);
    g_assert_true(g_file_set_contents(path, g_bytes_get_data(book, NULL),
                                      (gssize)g_bytes_get_size(book), NULL));
    TaktWindow *window = start_with("w.xlsx", NULL);
    GtkWindow *dialog = takt_driver_wait_window("Import “w.xlsx”");
    takt_wait_until(takt_driver_find_text(dialog, "3 times, mean 7"));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(takt_driver_find(dialog, "sheet")), 1);
    takt_wait_until(takt_driver_find_text(dialog, "2 times, mean 3"));
    takt_driver_settle();
    takt_test_click(takt_driver_find(dialog, "stations"), "glue");
    accept(dialog);
    g_assert_cmpuint(
        takt_document_list(takt_window_get_document(window), TAKT_ELEMENT_STATION)->len, ==, 1);
    g_assert_true(
        g_str_has_suffix(time_of(window, "saw"), "'Time', 'where Step=saw', 'sheet Times')"));
    takt_test_app_reset();
}

/* “b” takes a frame every 3 ms, and “a” has to wait for it. */
static void test_trace_and_its_notes(void)
{
    g_autoptr(GString) trace = g_string_new("[");
    for (guint i = 0; i < 80; i++)
        g_string_append_printf(trace,
                               "{\"name\":\"%c\",\"ph\":\"X\",\"ts\":%u,\"dur\":%u,\"tid\":%u,"
                               "\"args\":{\"frame\":%u}},",
                               "ab"[i % 2], 3000 * (i / 2 + i % 2), i % 2 ? 3000 : 1000 + 10 * i,
                               i % 2, i / 2);
    g_autofree char *line = takt_test_path("line.takt", takt_test_line);
    TaktWindow *window = takt_test_open(line);
    drop(window, "run.json", trace->str);
    GtkWindow *dialog = takt_driver_wait_window("Import “run.json”");
    takt_wait_until(takt_driver_find_label(dialog, "The model reproduces the log to within 5%."));
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
    accept(dialog);
    g_autoptr(GPtrArray) windows = takt_window_list(application);
    g_assert_cmpuint(windows->len, ==, 2);
    TaktWindow *made = windows->pdata[windows->pdata[0] == window];
    g_autofree char *xml = takt_document_to_xml(takt_window_get_document(made));
    g_clear_pointer(&windows, g_ptr_array_unref);
    takt_test_app_reset();

    g_autofree char *path = takt_test_path("run.takt", xml);
    window = takt_test_open(path);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.import-notes", NULL);
    GtkWindow *notes = takt_driver_wait_window("Import Notes");
    takt_wait_until(takt_driver_find_label(notes, "3.000 ms"));
    gtk_window_destroy(notes);
    takt_test_app_reset();
}

/* By “frame” there is a line; “id” numbers the spans, so by that no item visits two stations. */
static void test_choice_of_the_item(void)
{
    g_autoptr(GString) trace = g_string_new("[");
    for (guint i = 0; i < 80; i++)
        g_string_append_printf(trace,
                               "{\"name\":\"%c\",\"ph\":\"X\",\"ts\":%u,\"dur\":3000,\"tid\":%u,"
                               "\"args\":{\"frame\":%u,\"id\":%u}},",
                               "ab"[i % 2], 3000 * (i / 2 + i % 2), i % 2, i / 2, i);
    g_autofree char *line = takt_test_path("line.takt", takt_test_line);
    drop(takt_test_open(line), "run.json", trace->str);
    GtkWindow *dialog = takt_driver_wait_window("Import “run.json”");
    takt_wait_until(takt_driver_find_text(dialog, "its “frame” is its item"));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(takt_driver_find(dialog, "item")), 2);
    takt_wait_until(takt_driver_find_text(dialog, "No item visits two stations"));
    gtk_window_destroy(dialog);
    takt_test_app_reset();
}

static void test_log_dropped_on_a_pipeline(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    TaktWindow *window = takt_test_open(path);
    TaktDocument *document = takt_window_get_document(window);
    drop(window, "log.csv",
         "item,station,event,time\n1,saw,in,0:00:00\n1,saw,out,0:00:02\n1,shelf,in,0:00:02\n1,"
         "shelf,out,0:00:09\n");
    GtkWindow *dialog = takt_driver_wait_window("Import “log.csv”");
    takt_wait_until(takt_driver_find_label(dialog, "shelf"));
    takt_test_click(dialog, "shelf");
    accept(dialog);
    g_assert_cmpuint(takt_document_list(document, TAKT_ELEMENT_STATION)->len, ==, 4);
    g_assert_cmpstr(time_of(window, "saw"), ==, "2000");
    g_assert_cmpfloat_with_epsilon(takt_test_solved(window, "cycle_time"), 2000, 1e-6);
    g_assert_true(takt_document_undo(document));
    g_assert_false(takt_document_is_modified(document));
    takt_test_app_reset();
}

#define MEASURED(time)                                                                             \
    "<takt version='1'><pipeline items='1'><station id='s' time=\"" time "\"/></pipeline></takt>"

static void test_fit(void)
{
    g_autofree char *table = takt_test_path("t.csv", "a,t\nx,4\nx,1\ny,99\nx,2\nx,5\nx,3\n");
    g_autofree char *path =
        takt_test_path("d.takt", MEASURED("trace('t.csv', 't', 'where a=x', 'unit s')"));
    TaktWindow *window = takt_test_open(path);
    TaktDocument *document = takt_window_get_document(window);
    takt_workspace_request_edit(takt_window_get_workspace(window),
                                takt_document_find(document, TAKT_ELEMENT_STATION, "s"));
    GtkWindow *station = takt_driver_wait_window("Station “s”");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(takt_driver_find(station, "argument-3"))),
                    ==, "where a=x; unit s");
    takt_test_click(station, "Fit a Distribution…");
    GtkWindow *dialog = takt_driver_wait_window("Fit a Distribution");
    takt_wait_until(takt_driver_find_text(dialog, "5 times: mean 3,"));
    takt_driver_settle();
    takt_test_click(takt_driver_find(dialog, "ranking"), "exponential(3)");
    accept(dialog);
    takt_test_answer("Station “s”", "Apply");
    g_assert_cmpstr(time_of(window, "s"), ==, "exponential(3)");
    takt_test_app_reset();
}

static void test_locate(void)
{
    takt_driver_end_leak_check();
    g_autofree char *table = takt_test_path("found.csv", "8\n");
    g_autofree char *path = takt_test_path("d.takt", MEASURED("trace('gone/t.csv')"));
    TaktWindow *window = takt_test_open(path);
    takt_wait_until(takt_driver_find_label(window, "Locate…"));
    takt_driver_settle();
    takt_driver_picture("locate");
    takt_test_click(window, "Locate…");
    takt_test_choose("Locate “t.csv”", table);
    takt_wait_until(g_str_equal(time_of(window, "s"), "trace('found.csv')"));
    g_assert_cmpfloat(takt_test_solved(window, "makespan"), ==, 8);
    takt_test_app_reset();
}

static void test_export(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line),
                    *out = takt_test_path("line.dot", NULL);
    TaktWindow *window = takt_test_open(path);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.export-diagram", "s", "dot");
    takt_test_choose("Export Diagram", out);
    takt_wait_until(g_file_test(out, G_FILE_TEST_EXISTS));
    g_autoptr(TaktImport) import = takt_import_load(out, NULL, NULL);
    g_assert_cmpuint(takt_document_list(import->document, TAKT_ELEMENT_LINK)->len, ==, 2);
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    g_test_add_func("/import/graph", test_graph);
    g_test_add_func("/import/table", test_table);
    g_test_add_func("/import/names-in-a-workbook", test_names_in_a_workbook);
    g_test_add_func("/import/trace-and-its-notes", test_trace_and_its_notes);
    g_test_add_func("/import/choice-of-the-item", test_choice_of_the_item);
    g_test_add_func("/import/log-dropped-on-a-pipeline", test_log_dropped_on_a_pipeline);
    g_test_add_func("/import/fit", test_fit);
    g_test_add_func("/import/locate", test_locate);
    g_test_add_func("/import/export", test_export);
    return g_test_run();
}

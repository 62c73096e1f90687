/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The same work in a German and in an English window gives the same document. */
#include "tests/support/gui/window-support.h"

#include "app/language.h"
#include "model/storage/storage.h"

#include <glib/gi18n.h>
#include <locale.h>

#define GERMAN "de_DE.UTF-8"

/* Does something in a new window. `fraction` is one and a half, as its user would type it. */
typedef TaktWindow *(*Work)(const char *fraction);

static TaktWindow *start_new(const char *kind)
{
    TaktWindow *window = takt_test_start();
    gtk_widget_activate_action(GTK_WIDGET(window), "win.new", "s", kind);
    takt_wait_until(takt_window_get_document(window));
    takt_driver_settle();
    return window;
}

static void click_when_ready(gpointer root, const char *name)
{
    takt_wait_until(takt_driver_find(root, name) &&
                    gtk_widget_is_sensitive(takt_driver_find(root, name)));
    takt_driver_click(takt_driver_find(root, name));
}

static guint count(TaktWindow *window, TaktElementType type)
{
    return takt_document_list(takt_window_get_document(window), type)->len;
}

static TaktWindow *draw_stations(const char *fraction)
{
    TaktWindow *window = start_new("pipeline");
    takt_test_click(window, _("Computation"));
    TaktElement *station =
        takt_document_list(takt_window_get_document(window), TAKT_ELEMENT_STATION)->pdata[0];
    g_autofree char *title = g_strdup_printf(_("%s “%s”"), _("Station"), takt_element_id(station));
    takt_driver_key("Return");
    takt_driver_fill(takt_driver_find(takt_driver_wait_window(title), "argument-2"), fraction);
    takt_driver_key("Return");
    takt_wait_until(!takt_driver_find_window(title));
    g_assert_cmpstr(takt_element_get(station, "time"), ==, "normal(10, 1.5)");

    takt_wait_until(gtk_window_is_active(GTK_WINDOW(window)));
    takt_test_click(window, _("Arrivals"));
    takt_test_click(window, _("Communication"));
    g_assert_cmpuint(count(window, TAKT_ELEMENT_STATION), ==, 3);
    return window;
}

static TaktWindow *add_study(const char *fraction)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    TaktWindow *window = takt_test_open(path);
    takt_test_edit(window, "0.75");
    takt_test_solved(window, "makespan");
    takt_test_click(window, _("Plots"));
    click_when_ready(window, "add-study");
    takt_wait_until(count(window, TAKT_ELEMENT_STUDY) == 1);
    return window;
}

static TaktWindow *begin_program(const char *fraction)
{
    return start_new("program");
}

static TaktWindow *begin_network(const char *fraction)
{
    return start_new("network");
}

static TaktWindow *import_table(const char *fraction)
{
    g_autofree char *path = takt_test_path("bare.csv", "1,5;4\n2,5;6,25\n");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *title = g_strdup_printf(_("Import “%s”"), "bare.csv");
    TaktWindow *window = takt_test_start();
    takt_window_open(window, file);
    click_when_ready(takt_driver_wait_window(title), "accept");
    takt_wait_until(takt_window_get_document(window) && !takt_driver_find_window(title));
    g_assert_cmpuint(count(window, TAKT_ELEMENT_STATION), ==, 2);
    return window;
}

static char *saved_after(Work work, const char *locale, const char *fraction,
                         const char *throughput)
{
    g_assert_nonnull(setlocale(LC_ALL, locale));
    g_assert_cmpstr(_("Throughput"), ==, throughput);
    TaktWindow *window = work(fraction);
    g_autofree char *path = takt_test_path("saved.takt", NULL);
    g_assert_true(takt_document_save(takt_window_get_document(window), path, NULL));
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    takt_test_app_reset();
    /* An import's assumptions are sentences for the user, in the user's language. */
    g_autoptr(GRegex) assumption = g_regex_new("<!-- assumption: .* -->", 0, 0, NULL);
    return g_regex_replace_literal(assumption, text, -1, 0, "assumption", 0, NULL);
}

static void test_same_document(gconstpointer data)
{
    const Work *work = data;
    g_autofree char *german = saved_after(*work, GERMAN, "1,5", "Durchsatz");
    g_autofree char *english = saved_after(*work, "C.UTF-8", "1.5", "Throughput");
    g_assert_cmpstr(german, ==, english);
}

/* The home folder is build-aux/with-display's, and goes with it. */
static void provide_german(void)
{
    g_assert_nonnull(g_getenv("TAKT_PRIVATE_DISPLAY"));
    int status;
    g_assert_true(g_spawn_command_line_sync(
        "sh -c 'localedef -i de_DE -f UTF-8 \"$HOME\"/" GERMAN "'", NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_setenv("LOCPATH", g_get_home_dir(), TRUE);
    g_setenv("LC_ALL", GERMAN, TRUE);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        Work work;
    } tests[] = {
        {"/german/stations", draw_stations}, {"/german/study", add_study},
        {"/german/program", begin_program},  {"/german/network", begin_network},
        {"/german/import", import_table},
    };
    provide_german();
    takt_language_init();
    takt_test_app_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add_data_func(tests[i].path, &tests[i].work, test_same_document);
    return g_test_run();
}

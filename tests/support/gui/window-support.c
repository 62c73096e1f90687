/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/gui/window-support.h"

#include <glib/gstdio.h>

const char takt_test_line[] = "<takt version='1' time-unit='ms'>\n"
                              "<parameter name='slow' value='5'/>\n"
                              "<pipeline items='100'>\n"
                              "<station id='a' time='2'/>\n"
                              "<station id='b' time='slow'/>\n"
                              "<station id='c' time='3'/>\n"
                              "<link from='a' to='b'/><link from='b' to='c'/>\n"
                              "</pipeline></takt>\n";

static TaktApplication *application;

/* GTK 4.8 leaks a date each time it looks for old ones. */
static void keep_old_recent_files(void)
{
    g_object_set(gtk_settings_get_default(), "gtk-recent-files-max-age", -1, NULL);
}

TaktApplication *takt_test_app_new(void)
{
    TaktApplication *made = takt_application_new();
    g_signal_connect_after(made, "startup", G_CALLBACK(keep_old_recent_files), NULL);
    return made;
}

void takt_test_app_init(int *argc, char ***argv)
{
    takt_driver_init(argc, argv);
    application = takt_test_app_new();
    GApplicationFlags flags = g_application_get_flags(G_APPLICATION(application));
    g_application_set_flags(G_APPLICATION(application), flags | G_APPLICATION_NON_UNIQUE);
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

GtkApplication *takt_test_app(void)
{
    return GTK_APPLICATION(application);
}

guint takt_test_count_windows(void)
{
    g_autoptr(GPtrArray) windows = takt_window_list(takt_test_app());
    return windows->len;
}

void takt_test_app_reset(void)
{
    g_autoptr(GPtrArray) windows = takt_window_list(takt_test_app());
    while (windows->len > 0) {
        g_autoptr(GtkWindow) window = g_ptr_array_steal_index(windows, 0);
        if (takt_window_get_document(TAKT_WINDOW(window)))
            takt_document_set_modified(takt_window_get_document(TAKT_WINDOW(window)), FALSE);
        gtk_window_close(window);
    }
    takt_driver_settle();
    g_assert_cmpuint(takt_test_count_windows(), ==, 0);

    g_autofree char *folder = takt_test_path("", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(dir));) {
        g_autofree char *path = takt_test_path(name, NULL);
        g_assert_cmpint(g_remove(path), ==, 0);
    }
}

char *takt_test_path(const char *name, const char *contents)
{
    g_autofree char *folder = g_build_filename(g_get_home_dir(), "models", NULL);
    g_mkdir_with_parents(folder, 0700);
    char *path = g_build_filename(folder, name, NULL);
    if (contents)
        g_assert_true(g_file_set_contents(path, contents, -1, NULL));
    return path;
}

TaktWindow *takt_test_start(void)
{
    TaktWindow *window = takt_window_new(takt_test_app());
    takt_window_set_document(window, NULL);
    takt_driver_present(GTK_WINDOW(window));
    return window;
}

TaktWindow *takt_test_open(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    TaktWindow *window = takt_window_new(takt_test_app());
    takt_window_open(window, file);
    takt_wait_until(takt_window_get_document(window));
    takt_driver_present(GTK_WINDOW(window));
    return window;
}

double takt_test_solved(TaktWindow *window, const char *path)
{
    TaktWorkspace *workspace = takt_window_get_workspace(window);
    takt_wait_until(takt_workspace_get_state(workspace) == TAKT_STATE_SOLVED);
    takt_driver_settle();
    return takt_result_value(takt_workspace_get_result(workspace), path);
}

void takt_test_edit(TaktWindow *window, const char *value)
{
    TaktDocument *document = takt_window_get_document(window);
    takt_document_begin(document, "Change");
    takt_document_set(document, takt_document_find(document, TAKT_ELEMENT_PARAMETER, "slow"),
                      "value", value);
    takt_document_commit(document);
}

const char *takt_test_slow(TaktDocument *document)
{
    return takt_element_get(takt_document_find(document, TAKT_ELEMENT_PARAMETER, "slow"), "value");
}

void takt_test_click(gpointer root, const char *label)
{
    takt_wait_until(takt_driver_find_label(root, label));
    takt_driver_settle();
    takt_driver_click(takt_driver_find_label(root, label));
}

void takt_test_answer(const char *title, const char *button)
{
    takt_test_click(takt_driver_wait_window(title), button);
    takt_wait_until(!takt_driver_find_window(title));
}

void takt_test_choose(const char *title, const char *path)
{
    takt_driver_wait_window(title);
    takt_driver_key("<Control>l");
    takt_driver_key("<Control>a");
    takt_driver_type(path);
    /* The chooser ignores Enter until it has looked at the folder. */
    for (int tries = 0; takt_driver_find_window(title); tries++) {
        g_assert_cmpint(tries, <, 60);
        if (gtk_window_is_active(takt_driver_find_window(title)))
            takt_driver_key("Return");
        for (int i = 0; i < 100 && takt_driver_find_window(title); i++)
            takt_driver_pause(10);
    }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drafts: a second process is killed while it is being edited in, and this one recovers. */
#include "app/gui/recovery.h"
#include "model/storage/storage.h"
#include "tests/support/gui/window-support.h"

#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <gdk/x11/gdkx.h>

#define QUESTION "Recover Unsaved Work?"

static const char *program;

/* The path of the one draft, or NULL. */
static char *find_draft(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "takt", "drafts", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));)
        if (g_str_has_suffix(name, ".takt"))
            return g_build_filename(folder, name, NULL);
    return NULL;
}

static gboolean has_draft(void)
{
    g_autofree char *path = find_draft();
    return path != NULL;
}

static guint count_orphans(void)
{
    g_autoptr(GPtrArray) orphans = takt_autosave_claim_orphans();
    return orphans->len;
}

/* The driver would wait for a window of this process to have the keyboard. */
static void type_elsewhere(KeySym key)
{
    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    XTestFakeKeyEvent(display, XKeysymToKeycode(display, key), True, 0);
    XTestFakeKeyEvent(display, XKeysymToKeycode(display, key), False, 0);
    XSync(display, False);
}

/* Adds stations by keyboard in another Takt, and signals it in the midst of that. */
static void edit_and_end(const char *path, int signal_number)
{
    g_autoptr(GSubprocess) takt = g_subprocess_new(0, NULL, program, "--be-takt", path, NULL);
    for (int i = 0; !has_draft(); i++) {
        g_assert_nonnull(g_subprocess_get_identifier(takt)); /* it has not crashed */
        g_assert_cmpint(i, <, 600);
        type_elsewhere(XK_1);
        takt_driver_pause(100);
    }
    g_assert_cmpuint(count_orphans(), ==, 0); /* its owner is alive */
    type_elsewhere(XK_1);
    g_subprocess_send_signal(takt, signal_number);
    g_assert_true(g_subprocess_wait(takt, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_successful(takt), ==, signal_number != SIGKILL);
}

static void test_signal(gconstpointer signal_number)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    edit_and_end(path, GPOINTER_TO_INT(signal_number));
    g_autofree char *draft = find_draft();
    g_autoptr(TaktDocument) drafted = takt_document_load(draft, NULL);
    g_autofree char *on_disk = NULL;
    g_assert_true(g_file_get_contents(path, &on_disk, NULL, NULL));
    g_assert_cmpstr(on_disk, ==, takt_test_line);

    TaktWindow *window = takt_test_open(path);
    takt_recovery_offer(window);
    g_assert_nonnull(takt_driver_find_text(takt_driver_wait_window(QUESTION), "line.takt"));
    takt_driver_picture("window-recover");
    takt_test_answer(QUESTION, "Recover");
    TaktDocument *document = takt_window_get_document(window);
    g_assert_cmpuint(takt_test_count_windows(), ==, 1);
    g_assert_cmpuint(takt_document_list(document, TAKT_ELEMENT_STATION)->len, >, 3);
    g_assert_true(takt_document_equal(document, drafted));
    g_assert_true(takt_document_is_modified(document));
    g_assert_true(has_draft()); /* a second crash would lose nothing either */

    takt_wait_until(gtk_window_is_active(GTK_WINDOW(window)));
    takt_driver_key("<Control>s");
    g_autoptr(TaktDocument) saved = takt_document_load(path, NULL);
    g_assert_true(takt_document_equal(saved, drafted));
    g_assert_false(has_draft());
    takt_test_app_reset();
}

static void leave_draft(const char *path)
{
    TaktWindow *window = takt_test_open(path);
    takt_test_edit(window, "7");
    takt_window_abandon(window);
    g_assert_cmpuint(count_orphans(), ==, 1);
}

static void test_later_and_discard(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    leave_draft(path);
    TaktWindow *window = takt_test_start();
    takt_recovery_offer(window);
    takt_test_answer(QUESTION, "Later");
    g_assert_cmpuint(count_orphans(), ==, 1);
    takt_recovery_offer(window);
    takt_test_answer(QUESTION, "Discard");
    g_assert_false(has_draft());
    takt_test_app_reset();
}

static void test_file_newer_than_draft(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    leave_draft(path);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_file_set_attribute_uint64(file, G_FILE_ATTRIBUTE_TIME_MODIFIED,
                                g_get_real_time() / G_USEC_PER_SEC + 10, 0, NULL, NULL);
    TaktWindow *window = takt_test_start();
    takt_recovery_offer(window);
    takt_test_answer(QUESTION, "Recover");
    g_assert_cmpstr(takt_test_slow(takt_window_get_document(window)), ==, "7");
    takt_wait_until(takt_driver_find_text(window, "changed by another program"));
    takt_test_app_reset();
}

static void test_undo_removes_draft(void)
{
    g_autofree char *path = takt_test_path("line.takt", takt_test_line);
    TaktWindow *window = takt_test_open(path);
    takt_test_edit(window, "7");
    takt_wait_until(has_draft());
    takt_driver_key("<Control>z");
    g_assert_false(has_draft());
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    if (argc > 1 && g_str_equal(argv[1], "--be-takt")) {
        g_autoptr(TaktApplication) application = takt_test_app_new();
        return g_application_run(G_APPLICATION(application), argc - 1, argv + 1);
    }
    program = argv[0];
    takt_test_app_init(&argc, &argv);
    g_test_add_data_func("/recovery/kill", GINT_TO_POINTER(SIGKILL), test_signal);
    g_test_add_data_func("/recovery/terminate", GINT_TO_POINTER(SIGTERM), test_signal);
    g_test_add_func("/recovery/later-and-discard", test_later_and_discard);
    g_test_add_func("/recovery/file-newer-than-draft", test_file_newer_than_draft);
    g_test_add_func("/recovery/undo-removes-draft", test_undo_removes_draft);
    return g_test_run();
}

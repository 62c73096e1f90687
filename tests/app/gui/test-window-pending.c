/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is typed but not yet entered is saved, drafted and undone, in every kind of field. */
#include "model/storage/storage.h"
#include "tests/support/gui/window-support.h"

#define WRONG "Discard What Was Typed?"

typedef struct {
    const char *name;
    const char *document;
    const char *keys;  /* that lead to the field */
    const char *entry; /* its name, if the keys do not put the keyboard there */
    const char *right;
    const char *stored; /* how the file then has it */
    const char *wrong;  /* or NULL */
} Field;

static const char network[] = "<takt version='1'><network size='64'/></takt>";
static const char program[] =
    "<takt version='1'><program>param N = 4\nprocess main = delay(N)</program></takt>";

static const Field fields[] = {
    {"cell", takt_test_line, "<Alt>2 Tab Tab", NULL, "7.7", "time=\"7.7\"", "7..7"},
    {"slider", takt_test_line, "", "value", "7.7", "value=\"7.7\"", "7..7"},
    {"items", takt_test_line, "", "items", "77", "items=\"77\"", "-1"},
    {"rename", takt_test_line, "Page_Down F2", NULL, "saw", "id=\"saw\"", NULL},
    {"study-name", takt_test_line, "<Alt>3", "study-name", "Mine", "name=\"Mine\"", NULL},
    {"study-values", takt_test_line, "<Alt>3", "across-values", "1,7", "=1,7\"", "1::"},
    {"ports", network, "", "size", "16", "size=\"16\"", "0"},
    {"param", program, "", "N", "7.7", "N = 7.7", "7 +"},
};

static gboolean shows_value(GtkWidget *entry)
{
    if (!entry || gtk_widget_has_css_class(entry, "error"))
        return FALSE;
    return *gtk_editable_get_text(GTK_EDITABLE(entry)) ||
           (GTK_IS_ENTRY(entry) &&
            g_strcmp0(gtk_entry_get_placeholder_text(GTK_ENTRY(entry)), "Auto") == 0);
}

static TaktWindow *open_and_type(const Field *field, const char *text)
{
    g_autofree char *path = takt_test_path("model.takt", field->document);
    TaktWindow *window = takt_test_open(path);
    takt_driver_keys(field->keys);
    if (field->entry) {
        takt_wait_until(shows_value(takt_driver_find(window, field->entry)));
        takt_driver_fill(takt_driver_find(window, field->entry), text);
    } else {
        takt_driver_settle();
        takt_driver_type(text);
    }
    return window;
}

static gboolean file_has(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part);
}

static gboolean is_saved(const char *part)
{
    g_autofree char *path = takt_test_path("model.takt", NULL);
    return file_has(path, part);
}

static gboolean is_drafted(const char *part)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "takt", "drafts", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".takt") && file_has(path, part))
            return TRUE;
    }
    return FALSE;
}

static void test_draft_and_save(gconstpointer data)
{
    const Field *field = data;
    TaktWindow *window = open_and_type(field, field->right);
    takt_wait_until(is_drafted(field->stored));
    g_assert_null(takt_document_get_undo_label(takt_window_get_document(window)));
    takt_driver_keys("<Control>s");
    g_assert_true(is_saved(field->stored));
    g_assert_false(takt_window_is_modified(window) || is_drafted(field->stored));
    takt_test_app_reset();
}

static void test_quit(gconstpointer data)
{
    const Field *field = data;
    open_and_type(field, field->right);
    takt_driver_keys("<Control>q");
    takt_test_answer("Save Changes?", "Save");
    g_assert_true(is_saved(field->stored));
    g_assert_cmpuint(takt_test_count_windows(), ==, 0);
    takt_test_app_reset();
}

static void test_undo(gconstpointer data)
{
    const Field *field = data;
    TaktWindow *window = open_and_type(field, field->right);
    takt_driver_keys("Return");
    g_assert_nonnull(takt_document_get_undo_label(takt_window_get_document(window)));
    takt_driver_keys("<Control>z");
    g_assert_false(takt_window_is_modified(window));
    if (field->entry) {
        GtkEditable *entry = GTK_EDITABLE(takt_driver_find(window, field->entry));
        takt_wait_until(!g_str_equal(gtk_editable_get_text(entry), field->right));
        g_assert_true(shows_value(GTK_WIDGET(entry)));
    }
    takt_driver_keys("<Control><Shift>z <Control>s");
    g_assert_true(is_saved(field->stored));
    takt_test_app_reset();
}

static void test_wrong(gconstpointer data)
{
    const Field *field = data;
    TaktWindow *window = open_and_type(field, field->wrong);
    takt_driver_keys("<Control>s");
    g_assert_nonnull(takt_driver_find_text(takt_driver_wait_window(WRONG), field->wrong));
    takt_driver_picture("pending-wrong");
    takt_test_answer(WRONG, "Correct It");
    takt_wait_until(gtk_window_is_active(GTK_WINDOW(window)));
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(window)))),
                    ==, field->wrong);
    takt_driver_keys("<Control>q");
    takt_test_answer(WRONG, "Discard");
    g_assert_cmpuint(takt_test_count_windows(), ==, 0);
    g_assert_true(is_saved(field->document));
    takt_test_app_reset();
}

/* Stated items end the long run early, so the field must tell them from none. */
static void test_items_are_automatic(void)
{
    TaktWindow *window = open_and_type(&fields[2], "10000");
    const TaktElement *pipeline = takt_document_get_body(takt_window_get_document(window));
    takt_driver_keys("Return");
    g_assert_cmpstr(takt_element_peek(pipeline, "items"), ==, "10000");
    takt_driver_keys("<Control>a BackSpace Return");
    g_assert_null(takt_element_peek(pipeline, "items"));
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(takt_driver_find(window, "items"))), ==, "");
    takt_test_app_reset();
}

static void test_wrong_cell_is_left(void)
{
    TaktWindow *window = open_and_type(&fields[0], "7..7");
    takt_wait_until(is_drafted("7..7"));
    takt_driver_click(takt_driver_find(window, "items"));
    takt_wait_until(takt_driver_find_text(window, "“7..7” was not stored"));
    g_assert_false(takt_window_is_modified(window));
    takt_test_app_reset();
}

static void test_dialog(void)
{
    static const Field dialog = {.document = takt_test_line, .keys = "Page_Down Return"};
    TaktWindow *window = open_and_type(&dialog, "");
    takt_driver_wait_window("Station “a”");
    takt_driver_type("7.7");
    takt_wait_until(is_drafted("time=\"7.7\""));
    gtk_window_close(GTK_WINDOW(window));
    takt_test_answer("Save Changes?", "Save");
    g_assert_true(is_saved("time=\"7.7\""));
    takt_test_app_reset();
}

static void test_export(void)
{
    takt_driver_end_leak_check();
    open_and_type(&fields[0], "7.7");
    g_autofree char *path = takt_test_path("model.dot", NULL);
    takt_driver_keys("<Control>e");
    takt_test_choose("Export Diagram", path);
    takt_wait_until(file_has(path, "7.7"));
    takt_test_app_reset();
}

static void add(const char *what, const Field *field, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/pending/%s/%s", field->name, what);
    g_test_add_data_func(path, field, test);
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
        add("draft-and-save", field, test_draft_and_save);
        add("quit", field, test_quit);
        add("undo", field, test_undo);
        if (field->wrong)
            add("wrong", field, test_wrong);
    }
    g_test_add_func("/pending/other/wrong-cell-is-left", test_wrong_cell_is_left);
    g_test_add_func("/pending/automatic-items", test_items_are_automatic);
    g_test_add_func("/pending/other/dialog", test_dialog);
    g_test_add_func("/pending/other/export", test_export);
    return g_test_run();
}

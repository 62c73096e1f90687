/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/folder.h"

#include <glib/gstdio.h>

TaktTestFolder *takt_test_folder_new(void)
{
    TaktTestFolder *folder = g_new(TaktTestFolder, 1);
    *folder = (TaktTestFolder){g_dir_make_tmp("takt-test-XXXXXX", NULL), g_string_chunk_new(256)};
    g_assert_nonnull(folder->path);
    return folder;
}

static void remove_tree(const char *path)
{
    g_autoptr(GDir) entries =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_remove(path);
}

void takt_test_folder_free(TaktTestFolder *folder)
{
    remove_tree(folder->path);
    g_free(folder->path);
    g_string_chunk_free(folder->strings);
    g_free(folder);
}

const char *takt_test_folder_path(TaktTestFolder *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder->path, name, NULL);
    return g_string_chunk_insert(folder->strings, path);
}

const char *takt_test_write(TaktTestFolder *folder, const char *name, const char *text)
{
    const char *path = takt_test_folder_path(folder, name);
    g_autofree char *parent = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(parent, 0700));
    g_assert_true(
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL));
    return path;
}

const char *takt_test_read(TaktTestFolder *folder, const char *name)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(takt_test_folder_path(folder, name), &text, NULL, NULL));
    return g_string_chunk_insert(folder->strings, text);
}

void takt_test_provide_german(TaktTestFolder *folder)
{
    const char *argv[] = {"localedef", "-i",    "de_DE",
                          "-f",        "UTF-8", takt_test_folder_path(folder, "de_DE.UTF-8"),
                          NULL};
    int status;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_setenv("LOCPATH", folder->path, TRUE);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Feeds each file in inputs/TARGET to its reader. Those named good-* must be accepted; the rest
 * once broke it, and only have to be survived. */
#include "tests/fuzz/targets.h"

static void replay(gconstpointer data)
{
    const TaktFuzzTarget *target = data;
    g_autofree char *folder =
        g_build_filename(TAKT_SOURCE_ROOT, "tests", "fuzz", "inputs", target->name, NULL);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(entries);
    for (const char *name; (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *text = NULL;
        gsize length;
        g_test_message("%s", name);
        g_assert_true(g_file_get_contents(path, &text, &length, NULL));
        g_assert_true(target->read(text, length) || !g_str_has_prefix(name, "good-"));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const TaktFuzzTarget *target = takt_fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/replay/", target->name, NULL);
        g_test_add_data_func(path, target, replay);
    }
    return g_test_run();
}

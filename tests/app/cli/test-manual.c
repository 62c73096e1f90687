/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs the commands in docs/, a page's in order and in a copy of the examples. A ```sh block must
 * succeed. In a ```console block, each takt-cli command must print what stands below it. A block
 * marked ```LANGUAGE NAME is saved under that name. */
#include "tests/support/command.h"
#include "tests/support/documents.h"

#define DOCS TAKT_SOURCE_ROOT "/docs"

static char *read_page(const char *name)
{
    g_autofree char *path = g_build_filename(DOCS, name, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void run_transcript(TaktTestFolder *folder, const char *transcript)
{
    g_autofree char *joined = g_strconcat("\n", transcript, NULL);
    g_auto(GStrv) turns = g_strsplit(joined, "\n$ ", -1);
    for (GStrv turn = turns; *turn; turn++) {
        g_auto(GStrv) parts = g_strsplit(*turn, "\n", 2);
        if (!g_str_has_prefix(*turn, "takt-cli "))
            continue;
        g_autofree char *line = g_strconcat("exec 2>&1; ", parts[0], NULL);
        const char *output = takt_test_output(folder, line);
        g_auto(GStrv) shown = g_strsplit(parts[1] ? parts[1] : "", "\n", -1);
        for (GStrv wanted = shown; *wanted; wanted++)
            takt_assert_contains(output, *wanted);
    }
}

static void run_block(TaktTestFolder *folder, const char *block)
{
    g_auto(GStrv) parts = g_strsplit(block, "\n", 2);
    const char *mark = parts[0], *text = parts[1];
    g_autofree char *script = g_strconcat("set -e\n", text, NULL);
    if (g_str_equal(mark, "sh"))
        takt_test_output(folder, script);
    else if (g_str_equal(mark, "console"))
        run_transcript(folder, text);
    else if (strchr(mark, ' '))
        takt_test_write(folder, strchr(mark, ' ') + 1, text);
    else /* A command cannot escape the test by leaving its block unmarked. */
        g_assert_false(g_str_has_prefix(text, "takt-cli "));
}

static void test_page(gconstpointer name)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autofree char *text = read_page(name);
    takt_test_output(folder, "cp \"$EXAMPLES\"/* .");
    g_auto(GStrv) pieces = g_strsplit(text, "```", -1);
    for (guint i = 1; pieces[i - 1] && pieces[i]; i += 2) {
        run_block(folder, pieces[i]);
    }

    g_autofree char *list = read_page("meson.build");
    g_autofree char *readme = read_page("../README.md");
    g_autofree char *contributing = read_page("../CONTRIBUTING.md");
    /* A page is in the manual, and so in Help and the README, or else it is for contributors. */
    gboolean in_manual = strstr(list, name) != NULL;
    g_assert_cmpint(strstr(readme, name) != NULL, ==, in_manual);
    if (!in_manual)
        takt_assert_contains(contributing, (const char *)name);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GDir) entries = g_dir_open(DOCS, 0, NULL);
    for (const char *name; (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_strconcat("/manual/", name, NULL);
        if (g_str_has_suffix(name, ".md"))
            g_test_add_data_func_full(path, g_strdup(name), test_page, g_free);
    }
    return g_test_run();
}

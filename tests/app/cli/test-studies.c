/* SPDX-License-Identifier: GPL-3.0-or-later */
/* takt-cli's studies, plot options and timeline pictures. */
#include "tests/support/command.h"
#include "tests/support/documents.h"

static TaktTestFolder *folder_with_pair(void)
{
    TaktTestFolder *folder = takt_test_folder_new();
    takt_test_write(
        folder, "pair.takt",
        "<takt version='1'><parameter name='t' value='10'/><pipeline items='50'><station id='a' "
        "time='4'/>"
        "<station id='b' time='t'/><link from='a' to='b'/></pipeline>"
        "<study name='My study' x='t=20,10' metric='ac_plus' style='bars' speedup='true'/></takt>");
    return folder;
}

static void test_study(void)
{
    g_autoptr(TaktTestFolder) folder = folder_with_pair();
    g_assert_cmpstr(
        takt_test_output(folder, "takt-cli sweep pair.takt --study 'My study' --csv -"), ==,
        "t,ac_plus,ac_plus_ci95,ac_plus_speedup,ac_plus_speedup_ci95\n20,20,0,1,0\n10,10,0,2,0\n");
    g_assert_cmpstr(
        takt_test_output(folder, "takt-cli sweep pair.takt --study spread --vary t=6 --csv -"), ==,
        "t,ac_plus,ac_plus_ci95\n6,6,0\n");
    takt_assert_contains(
        takt_test_output(folder, "takt-cli sweep pair.takt --study buffers --csv -"),
        "all.buffer,all.sd,ac_plus,ac_plus_ci95\n0,0,10,0\n");
    takt_test_refusal(folder, "takt-cli sweep pair.takt --study other", 1, "“My study”, “spread”");
}

static void test_several_methods(void)
{
    g_autoptr(TaktTestFolder) folder = folder_with_pair();
#define BOTH "takt-cli sweep pair.takt --vary t=6 --method recurrence --method bound "
    g_assert_cmpstr(takt_test_output(folder, BOTH "--metric makespan --csv -"), ==,
                    "t,recurrence.makespan,recurrence.makespan_ci95,bound.lower_bound,bound.lower_"
                    "bound_ci95\n6,304,0,300,0\n");
    takt_assert_contains(takt_test_output(folder, BOTH), "cycle_time_bound");
    takt_test_refusal(folder, BOTH "--metric throughput", 2, "“bound” has no metric");
    takt_test_refusal(folder, BOTH "--metric ac --metric ac_plus", 2, "only one --metric");
    takt_test_refusal(folder, BOTH "--json", 2, "one method");
}

static void test_each_option_changes_the_picture(void)
{
    static const char *const lines[] = {
        "sweep pair.takt --vary t=1,9,80 --plot out.svg",
        "sweep pair.takt --vary t=1,9,80 --plot out.svg --style points",
        "sweep pair.takt --vary t=1,9,80 --plot out.svg --style bars",
        "sweep pair.takt --vary t=1,9,80 --plot out.svg --style heat-map",
        "sweep pair.takt --vary t=1,9,80 --plot out.svg --log-x",
        "sweep pair.takt --vary t=1,9,80 --plot out.svg --log-y",
        "sweep pair.takt --vary t=1,9,80 --plot out.svg --speedup",
        "export pair.takt -o out.svg --view diagram",
        "export pair.takt -o out.svg --view timeline",
        "export pair.takt -o out.svg --view timeline --from 30",
        "export pair.takt -o out.svg --view timeline --to 30",
    };
    g_autoptr(TaktTestFolder) folder = folder_with_pair();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *line = g_strconcat("takt-cli ", lines[i], NULL);
        takt_test_output(folder, line);
        g_assert_true(g_hash_table_add(seen, (gpointer)takt_test_read(folder, "out.svg")));
    }
}

static void test_bad_options(void)
{
    static const char *const cases[][2] = {
        {"sweep pair.takt --vary t=1 --style pie", "lines, points, bars, heat-map"},
        {"export pair.takt -o out.svg --view plan", "diagram or timeline"},
        {"export pair.takt -o out.svg --to 3", "need --view timeline"},
        {"export pair.takt -o out.svg --view timeline --from soon", "“soon”"},
        {"export pair.takt -o out.svg --view timeline --from 5 --to 5", "later than"},
        {"export pair.takt -o out.svg --view timeline --from 1e6", "ends at 504"},
    };
    g_autoptr(TaktTestFolder) folder = folder_with_pair();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *line = g_strconcat("takt-cli ", cases[i][0], NULL);
        takt_test_refusal(folder, line, 2, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/studies/study", test_study);
    g_test_add_func("/studies/several-methods", test_several_methods);
    g_test_add_func("/studies/each-option-changes-the-picture",
                    test_each_option_changes_the_picture);
    g_test_add_func("/studies/bad-options", test_bad_options);
    return g_test_run();
}

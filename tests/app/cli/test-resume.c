/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/command.h"
#include "tests/support/documents.h"

#define SWEEP "takt-cli sweep m.takt --threads 1 --vary s.sd=0:9 --csv out.csv "

static void write_model(TaktTestFolder *folder)
{
    takt_test_write(
        folder, "m.takt",
        "<takt version='1'><pipeline items='100'><station id='s' time='5'/></pipeline></takt>");
}

/* Kills a sweep whose last points would never end, once its first rows are out. */
static const char *interrupt(TaktTestFolder *folder, const char *command)
{
    g_autofree char *line = g_strconcat(
        command, " & until [ -s out.csv ]; do sleep 0.05; done; kill -9 $!; wait; cat out.csv",
        NULL);
    return takt_test_output(folder, line);
}

static void test_rows_survive(void)
{
    static const char endless[] =
        "takt-cli sweep m.takt --threads 1 --vary items=10,1e12 --metric makespan --csv out.csv";
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    write_model(folder);
    g_assert_cmpstr(interrupt(folder, endless), ==, "items,makespan,makespan_ci95\n10,50,0\n");
    takt_test_refusal(folder, SWEEP "--resume", 1, "have changed");
    takt_test_output(folder, SWEEP "&& test ! -e out.csv.resume");
    takt_test_refusal(folder, "takt-cli sweep m.takt --vary items=1 --resume", 2, "--csv");
}

/* A plot that cannot be written stops the command with its points solved, and the journal kept. */
static void test_points_are_reused(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    write_model(folder);
    const char *whole = takt_test_output(folder, SWEEP "&& cat out.csv && rm out.csv");
    takt_test_refusal(folder, "ln -s /dev/full p.svg && " SWEEP "--plot p.svg", 1,
                      "p.svg: cannot be written");

    /* The journal loses the end of its last line, as in a crash. */
    takt_test_output(folder, "rm out.csv && truncate -s -9 out.csv.resume");
    TaktTestOutcome resumed =
        takt_test_shell(folder, SWEEP "--resume && cat out.csv && test ! -e out.csv.resume");
    g_assert_cmpint(resumed.status, ==, 0);
    g_assert_cmpstr(resumed.out, ==, whole);
    g_assert_true(g_regex_match_simple("with [1-9] of 10 points", resumed.err, 0, 0));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/resume/rows-survive", test_rows_survive);
    g_test_add_func("/resume/points-are-reused", test_points_are_reused);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* No command loses a file, or the time of a run, to a slip. */
#include "tests/support/command.h"
#include "tests/support/documents.h"

/* Whatever got as far as solving this would not end. */
#define ENDLESS " --items 1e12"
#define SWEEP "takt-cli sweep m.takt --vary b.sd=1,2 "

static TaktTestFolder *new_folder(void)
{
    TaktTestFolder *folder = takt_test_folder_new();
    takt_test_write(
        folder, "m.takt",
        "<takt version='1'><pipeline items='3'><station id='a' time=\"trace('t.csv')\"/>"
        "<station id='b' time='2'/><link from='a' to='b'/></pipeline></takt>");
    takt_test_write(folder, "t.csv", "ms\n1\n2\n4\n3\n5\n7\n2\n9\n1\n6\n");
    takt_test_write(folder, "other.csv", "1\n2\n3\n");
    takt_test_write(folder, "p.pam", "process main = delay(1)\n");
    takt_test_write(folder, "g.dot", "digraph { a [time=\"trace('t.csv')\"] }");
    return folder;
}

static void test_inputs_stay(void)
{
    static const char *const cases[][2] = {
        {SWEEP "--csv m.takt", "to be read"},
        {SWEEP "--csv ./sub/../m.takt", "to be read"},
        {SWEEP "--plot m.svg", "to be read"},
        {SWEEP "--csv hard.csv", "measured times"},
        {SWEEP "--csv t.csv", "measured times"},
        {SWEEP "--csv j.csv", "journal"},
        {SWEEP "--csv other.csv --set \"b.time=sample('other.csv')\"", "measured times"},
        {SWEEP "--csv new.svg --plot ./new.svg", "the same file"},
        {SWEEP "--csv dangling.csv --plot new.svg", "the same file"},
        {SWEEP "--csv other.csv >>other.csv", "the shell"},
        {SWEEP "--csv - >>m.takt", "to be read"},
        {"takt-cli solve m.takt --timeline t.csv", "measured times"},
        {"takt-cli solve sub/link.takt --timeline t.csv", "measured times"},
        {"takt-cli solve - --timeline m.takt <m.takt", "to be read"},
        {"takt-cli optimize m.takt --budget 1 --csv m.takt", "to be read"},
        {"takt-cli optimize m.takt --budget 1 -o t.takt", "measured times"},
        {"takt-cli optimize m.takt --budget 1 -o n.takt --csv n.takt", "the same file"},
        {"takt-cli export m.takt -o m.svg", "to be read"},
        {"takt-cli export m.takt -o t.svg --view timeline", "measured times"},
        {"takt-cli export p.pam -o p.pam", "to be read"},
        {"takt-cli fit t.csv --plot t.svg", "to be read"},
        {"takt-cli import t.csv -o hard.csv", "to be read"},
        {"takt-cli import g.dot -o t.takt", "measured times"},
    };
    static const char state[] = "ls -A; cat m.takt t.csv other.csv p.pam";
    g_autoptr(TaktTestFolder) folder = new_folder();
    takt_test_output(
        folder,
        "mkdir sub; ln t.csv hard.csv; ln -s m.takt m.svg; ln -s ../m.takt sub/link.takt;"
        "ln -s new.svg dangling.csv; for n in t.svg t.takt j.csv.resume; do ln -s t.csv $n; done");
    const char *before = takt_test_output(folder, state);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        takt_test_refusal(folder, cases[i][0], 2, cases[i][1]);
        g_assert_cmpstr(takt_test_output(folder, state), ==, before);
    }
    takt_test_output(folder,
                     "takt-cli optimize m.takt --budget 1 -o m.takt && takt-cli check m.takt");
}

static void test_checked_before_work(void)
{
    static const char *const cases[][2] = {
        {SWEEP "--metric stations.c.busy --csv other.csv" ENDLESS, "names “c”"},
        {SWEEP "--metric stations.bb.busy --speedup" ENDLESS, "did you mean “b”"},
        {SWEEP "--minimize 'links.b->a.occupancy'" ENDLESS, "names “b->a”"},
        {"takt-cli solve m.takt --metric stations.c.busy" ENDLESS, "names “c”"},
        {"takt-cli solve p.pam --metric 'resources.cpu[1].demand'", "names “cpu”"},
        {SWEEP "--plot no/p.svg" ENDLESS, "no/p.svg: cannot be written"},
        {SWEEP "--csv ." ENDLESS, ".: cannot be written"},
        {"takt-cli optimize m.takt --budget 9 -o no/m.takt" ENDLESS,
         "no/m.takt: cannot be written"},
        {"takt-cli export m.takt --results -o no/m.png" ENDLESS, "no/m.png: cannot be written"},
    };
    g_autoptr(TaktTestFolder) folder = new_folder();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        takt_test_refusal(folder, cases[i][0], 1, cases[i][1]);
    g_assert_cmpstr(takt_test_read(folder, "other.csv"), ==, "1\n2\n3\n");
    takt_test_output(folder, SWEEP "--metric stations.b.busy --metric 'links.a->b.occupancy'");
}

static void test_stages_are_checked(void)
{
    g_autoptr(TaktTestFolder) folder = new_folder();
    takt_test_write(folder, "n.takt",
                    "<takt version='1'><network size='8' switch='2' buffer='2' service='1' "
                    "rate='0.5'/></takt>");
    takt_test_refusal(folder, "takt-cli solve n.takt --metric stages.4.time", 1, "from 1 to 3");
    takt_test_refusal(folder, "takt-cli sweep n.takt --vary rate=0.1,0.2 --metric stages.4.time", 1,
                      "from 1 to 3");
    takt_test_output(folder, "takt-cli solve n.takt --no-check --metric stages.3.time");
    takt_test_output(folder, "takt-cli sweep n.takt --vary size=16,32 --metric stages.4.time");
}

static void test_older_results_outlive_a_sweep_that_stops(void)
{
    g_autoptr(TaktTestFolder) folder = new_folder();
    takt_test_output(
        folder, "takt-cli sweep m.takt --threads 1 --vary items=10,1e12 --csv other.csv & "
                "until [ -s other.csv.resume ]; do sleep 0.05; done; sleep 0.2; kill -9 $!; wait");
    g_assert_cmpstr(takt_test_read(folder, "other.csv"), ==, "1\n2\n3\n");
}

/* The command starts only once the reader of its output has gone. */
static void test_files_outlive_head(void)
{
    static const char *const commands[] = {
        SWEEP "--plot out.svg",
        SWEEP "--csv - --plot out.svg",
        SWEEP "--json --csv out.csv",
        "takt-cli optimize m.takt --budget 1 -o out.takt",
        "takt-cli fit t.csv --plot out.svg",
    };
    g_autoptr(TaktTestFolder) folder = new_folder();
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *line = g_strdup_printf("{ while (echo) 2>/dev/null; do sleep 0.01; done; "
                                                "%s 2>&1; } | true; test -s out.* && rm out.*",
                                                commands[i]);
        takt_test_output(folder, line);
    }
}

static void test_open_streams_go_on(void)
{
    g_autoptr(TaktTestFolder) folder = new_folder();
    takt_test_output(folder, "echo first >log && " SWEEP "--csv /dev/stdout >>log && " SWEEP
                             "--metric ac --csv /dev/fd/3 3>>log && takt-cli solve m.takt "
                             "--timeline /dev/stderr 2>>log");
    const char *log = takt_test_read(folder, "log");
    g_assert_true(g_str_has_prefix(log, "first\nb.sd,ac_plus,"));
    takt_assert_contains(log, "b.sd,ac,");
    takt_assert_contains(log, "item,station,");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/outputs/inputs-stay", test_inputs_stay);
    g_test_add_func("/outputs/checked-before-work", test_checked_before_work);
    g_test_add_func("/outputs/older-results-outlive-a-sweep-that-stops",
                    test_older_results_outlive_a_sweep_that_stops);
    g_test_add_func("/outputs/files-outlive-head", test_files_outlive_head);
    g_test_add_func("/outputs/open-streams-go-on", test_open_streams_go_on);
    g_test_add_func("/outputs/stages-are-checked", test_stages_are_checked);
    return g_test_run();
}

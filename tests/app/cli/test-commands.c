/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/command.h"
#include "tests/support/documents.h"

#define LINEAR " \"$EXAMPLES/linear.takt\" "

static void test_solve(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *json =
        takt_test_output(folder, "takt-cli solve" LINEAR "--set sd=0 --items 100 --json");
    takt_assert_contains(json, "\"method\" : \"recurrence\"");
    g_assert_cmpfloat(takt_test_json_number(json, "$.metrics.makespan.value"), ==, 5200);
    g_assert_cmpfloat(takt_test_json_number(json, "$.metrics.makespan.ci95"), ==, 0);
    takt_assert_near(takt_test_json_number(json, "$.stations.cp1.busy.value"), 5000 / 5200.0,
                     1e-15);
    takt_assert_contains(
        takt_test_output(folder, "LC_ALL=C takt-cli solve" LINEAR "--method bound --set sd=0"),
        "250 ms");

    json = takt_test_output(folder, "takt-cli solve" LINEAR "--items 500 --precision 0.1% --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.metrics.ac_plus.ci95"), <=,
                      0.001 * takt_test_json_number(json, "$.metrics.ac_plus.value"));
}

static void test_timeline(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "model/times.csv", "a,b\n1,4\n1.5,1\n1,2\n");
    takt_test_write(folder, "model/m.takt",
                    "<takt version='1'><pipeline items='3'><station id='a' "
                    "time=\"trace('times.csv', 'a')\"/><station id='=b,c' "
                    "time=\"trace('times.csv', 2)\"/><link from='a' to='=b,c'/></pipeline></takt>");
    static const char wanted[] = "item,station,start,finish,leave\n"
                                 "1,a,0,1,1\n1,\"'=b,c\",1,5,5\n"
                                 "2,a,1,2.5,5\n2,\"'=b,c\",5,6,6\n"
                                 "3,a,5,6,6\n3,\"'=b,c\",6,8,8\n";
    takt_test_output(folder, "takt-cli solve model/m.takt --timeline out.csv");
    g_assert_cmpstr(takt_test_read(folder, "out.csv"), ==, wanted);
    g_assert_cmpstr(
        takt_test_output(folder, "takt-cli solve model/m.takt --method simulation --timeline -"),
        ==, wanted);
}

static void test_sweep_in_any_locale(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_provide_german(folder);
    g_assert_cmpstr(takt_test_output(folder,
                                     "LC_ALL=de_DE.UTF-8 takt-cli sweep" LINEAR
                                     "--set sd=0 --vary cp1.send=0:0.3:0.1 --vary "
                                     "all.buffer=unbounded --items 2 --metric makespan --csv -"),
                    ==,
                    "cp1.send,all.buffer,makespan,makespan_ci95\n0,unbounded,300,0\n0.1,unbounded,"
                    "300.2,0\n0.2,unbounded,300.4,0\n0.3,unbounded,300.6,0\n");
    g_assert_cmpstr(
        takt_test_output(folder, "LC_ALL=de_DE.UTF-8 takt-cli solve" LINEAR "--items 99 --json"),
        ==, takt_test_output(folder, "takt-cli solve" LINEAR "--items 99 --json"));
    takt_assert_contains(takt_test_output(folder, "LC_ALL=de_DE.UTF-8 takt-cli solve" LINEAR
                                                  "--set sd=0 --set cp1.send=0.5"),
                         "50,5 ms");
    g_unsetenv("LOCPATH");
}

static void test_pictures(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_output(folder, "for end in png svg pdf; do takt-cli export" LINEAR
                             "-o diagram.$end && takt-cli sweep" LINEAR
                             "--items 100 --vary sd=0,9 --plot plot.$end || exit; done");
    static const char *const files[][2] = {{"diagram.png", "PNG"},  {"diagram.svg", "<svg"},
                                           {"diagram.pdf", "%PDF"}, {"plot.png", "PNG"},
                                           {"plot.svg", "<svg"},    {"plot.pdf", "%PDF"}};
    for (guint i = 0; i < G_N_ELEMENTS(files); i++)
        takt_assert_contains(takt_test_read(folder, files[i][0]), files[i][1]);
}

static void test_check(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_assert_contains(takt_test_output(folder, "takt-cli check" LINEAR), "no problems");
    takt_test_write(folder, "bad.takt",
                    "<takt version='1'><pipeline>\n<station id='a' time='-1'/>\n<station id='b' "
                    "time='x'/></pipeline></takt>");
    takt_test_refusal(folder, "takt-cli check bad.takt", 1, "bad.takt:2: station “a”");
    takt_test_refusal(folder, "takt-cli check bad.takt", 1, "bad.takt:3: station “b”");
}

static void test_refusals(void)
{
    static const struct {
        const char *line;
        int status;
        const char *words;
    } cases[] = {
        {"takt-cli", 2, "name a command"},
        {"takt-cli slove", 2, "“solve”"},
        {"takt-cli solve", 2, "name the file"},
        {"takt-cli solve a b", 2, "second"},
        {"takt-cli solve" LINEAR "--bogus", 2, "--bogus"},
        {"takt-cli solve" LINEAR "--items 0", 2, "--items"},
        {"takt-cli solve" LINEAR "--precision 1", 2, "percentage"},
        {"takt-cli solve" LINEAR "--method guess", 2, "recurrence"},
        {"takt-cli solve" LINEAR "--method bound --timeline t.csv", 2, "no timeline"},
        {"takt-cli sweep" LINEAR "--vary sd=5:1:1", 2, "never lead"},
        {"takt-cli sweep" LINEAR "--vary sd=0:1:1e-9", 2, "at most"},
        {"takt-cli sweep" LINEAR "--vary sd=1 --metric speed", 2, "speedup"},
        {"takt-cli export" LINEAR "-o out.gif", 2, "out.gif"},
        {"takt-cli solve missing.takt", 1, "missing.takt: cannot be read"},
        {"mkdir folder && takt-cli solve folder", 1, "not a file"},
        {"takt-cli solve" LINEAR "--set sigma=3", 1, "“sigma”"},
        {"takt-cli solve" LINEAR "--set cp1.wokers=3", 1, "“cp1.workers”"},
        {"takt-cli sweep" LINEAR "--vary sd=1,-1", 1, "sd=-1"},
        {"takt-cli solve" LINEAR "--timeline /dev/full", 1, "No space"},
        {"takt-cli solve" LINEAR ">/dev/full", 1, "cannot be written"},
    };
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        takt_test_refusal(folder, cases[i].line, cases[i].status, cases[i].words);
}

static void test_interrupt_leaves_nothing(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_assert_cmpstr(takt_test_output(folder,
                                     "takt-cli solve" LINEAR
                                     "--items 1e12 --timeline t.csv & until [ -s .takt-* ]; do "
                                     "sleep 0.02; done; kill $!; wait $!; echo $?; ls -A"),
                    ==, "143\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/commands/solve", test_solve);
    g_test_add_func("/commands/timeline", test_timeline);
    g_test_add_func("/commands/sweep-in-any-locale", test_sweep_in_any_locale);
    g_test_add_func("/commands/pictures", test_pictures);
    g_test_add_func("/commands/check", test_check);
    g_test_add_func("/commands/refusals", test_refusals);
    g_test_add_func("/commands/interrupt-leaves-nothing", test_interrupt_leaves_nothing);
    return g_test_run();
}

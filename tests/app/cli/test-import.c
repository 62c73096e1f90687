/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `import`, `fit` and DOT export, as a user runs them. */
#include "tests/support/command.h"
#include "tests/support/documents.h"

static const char frames[] = "App;CPU;GPU\ngame;1,5;4\nshell;-1;NA\ngame;2,5;6\n";

static void test_table(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "data/frames.csv", frames);
    const char *said =
        takt_test_output(folder, "mkdir out && takt-cli import data/frames.csv -o out/f.takt "
                                 "--column cpu --column 3 --where App=game --unit ms --seed 7");
    takt_assert_contains(said, "direct hand-overs");
    takt_assert_contains(takt_test_read(folder, "out/f.takt"),
                         "trace('../data/frames.csv', 'CPU', 'where App=game', 'unit ms')");
    takt_assert_contains(takt_test_read(folder, "out/f.takt"), "time-unit=\"ms\" seed=\"7\"");
    const char *json = takt_test_output(
        folder, "mkdir moved && mv data out moved && takt-cli solve moved/out/f.takt --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.metrics.makespan.value"), ==, 1.5 + 4 + 6);
}

static void test_event_log(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "log.csv",
                    "a,b,c,d\n1,cut,go,0\n1,cut,halt,2\n1,fold,go,3\n1,fold,halt,8\n");
    takt_test_refusal(folder, "takt-cli import log.csv -o l.takt --format event-log", 1,
                      "column that names the item");
    const char *json = takt_test_output(
        folder, "takt-cli import log.csv -o l.takt --item-column a --station-column b "
                "--event-column c --timestamp-column d --entry go --exit halt --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.stations"), ==, 2);
    json = takt_test_output(folder, "takt-cli solve l.takt --method bound --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.metrics.phi.value"), ==, 7);
}

/* As a log, these would give a station for the job and another for its script. */
static void test_job_steps(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "jobs.txt",
                    "User|JobID|JobName|Start|End\n"
                    "al|71|align|2026-01-05T10:00:00|2026-01-05T10:05:00\n"
                    "|71.batch|batch|2026-01-05T10:00:00|2026-01-05T10:05:00\n");
    takt_test_refusal(folder, "takt-cli import jobs.txt -o j.takt", 1, "JobName,State,Elapsed");

    takt_test_write(folder, "bare.txt",
                    "JobName|Elapsed\nalign|00:01:00\nbatch|00:01:00\nbwa|00:00:50\n");
    takt_assert_contains(
        takt_test_output(folder, "takt-cli import bare.txt -o j.takt --station-column JobName"),
        "may be steps");
    const char *json =
        takt_test_output(folder, "takt-cli import bare.txt -o j.takt --station align --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.measured.align.mean"), ==, 60);
    g_assert_null(strstr(json, "may be steps"));
}

static void test_names(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "r.jtl",
                    "timeStamp,elapsed,label,responseCode\n1700000000000,10,get,200\n"
                    "1700000000001,400,put,200\n1700000000002,20,get,200\n");
    const char *json = takt_test_output(
        folder, "gzip r.jtl && takt-cli import r.jtl.gz -o r.takt --time-unit s --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.measured.get.count"), ==, 2);
    takt_assert_near(takt_test_json_number(json, "$.measured.get.mean"), 0.015, 1e-12);
    json = takt_test_output(folder, "takt-cli solve r.takt --method bound --json");
    takt_assert_near(takt_test_json_number(json, "$.metrics.phi.value"), 0.415, 1e-12);
    takt_test_refusal(folder, "takt-cli import r.jtl.gz -o o.takt --station post", 1,
                      "choose from: get, put");

    takt_test_write(folder, "lots.csv", "lot,step,start,end\nA,saw,0,4\nA,glue,4,9\n");
    takt_assert_contains(takt_test_output(folder, "takt-cli import lots.csv -o l.takt --json"),
                         "event-log");

    takt_test_write(folder, "l.csv",
                    "tag,machine,event,time\nA,saw,In,46083.33333\nA,saw,Out,46083.3338\n");
    takt_assert_contains(takt_test_output(folder, "takt-cli import l.csv -o l.takt"), "--unit d");
}

static void test_log_and_model(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *json = takt_test_output(
        folder, "gzip < $EXAMPLES/workshop-log.csv | takt-cli import - -o w.takt --json");
    double observed = takt_test_json_number(json, "$.observed.cycle_time");
    takt_assert_near(takt_test_json_number(json, "$.predicted.cycle_time"), observed, 0.02);
    g_assert_cmpfloat(takt_test_json_number(json, "$.measured.weld.count"), ==, 300);
    g_assert_cmpstr(takt_test_output(folder, "ls"), ==, "w.takt\n");
    json = takt_test_output(folder, "takt-cli check w.takt --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.observed.cycle_time"), ==, observed);
    takt_assert_contains(
        takt_test_output(folder,
                         "takt-cli import $EXAMPLES/workshop-log.csv -o r.takt --times trace"),
        "Likely cause: The logged times of “cut”, “weld” include blocking");
    takt_test_refusal(folder, "takt-cli import $EXAMPLES/workshop-log.csv -o s.takt --station saw",
                      1, "choose from: cut, weld, paint");
    takt_test_refusal(folder,
                      "takt-cli import $EXAMPLES/workshop-log.csv -o s.takt --station cut "
                      "--column time",
                      2, "--column is for columns of times");
    takt_test_write(folder, "odd.csv",
                    "id,handling,time\n1,scan,2026-03-02 06:00:00\n1,pack,2026-03-02 06:01:00\n");
    takt_test_refusal(folder, "takt-cli import odd.csv -o s.takt", 1, "--station-column");
    json = takt_test_output(folder, "takt-cli import $EXAMPLES/workshop-log.csv -o n.takt --json "
                                    "--format table --station paint --station cut");
    g_assert_cmpfloat(takt_test_json_number(json, "$.stations"), ==, 2);
    takt_assert_contains(json, "could not be checked against the log");
    takt_assert_contains(takt_test_read(folder, "n.takt"), "<link from=\"paint\" to=\"cut\"/>");
}

/* A job comes every 4 seconds, and is served in 1. */
static void test_stored_results(void)
{
    static const char node[] =
        "<node name='%s'><section className='%s'><parameter name='ServiceStrategy'>"
        "<subParameter classPath='ServiceTimeStrategy'><subParameter "
        "classPath='DeterministicDistr'/>"
        "<subParameter><subParameter><value>%d</value></subParameter></subParameter>"
        "</subParameter></parameter></section></node>";
    g_autoptr(GString) model = g_string_new("<archive><sim><userClass name='c' type='open'/>");
    g_string_append_printf(model, node, "in", "RandomSource", 4);
    g_string_append_printf(model, node, "q", "Server", 1);
    g_string_append(model,
                    "<node name='out'><section className='JobSink'/></node>"
                    "<connection source='in' target='q'/><connection source='q' target='out'/>"
                    "<measure name='R' type='System Response Time'/></sim>"
                    "<results><measure name='R' finalValue='1.25'/></results></archive>");
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "m.jsimg", model->str);
    takt_assert_contains(takt_test_output(folder, "takt-cli import m.jsimg -o m.takt"),
                         "R: 1.25; Takt: 1");
    const char *json = takt_test_output(folder, "takt-cli import m.jsimg -o n.takt --json");
    g_assert_cmpfloat(takt_test_json_number(json, "$.stored_results[0].stored"), ==, 1.25);
    g_assert_cmpfloat(takt_test_json_number(json, "$.stored_results[0].takt.value"), ==, 1);
    takt_assert_contains(takt_test_output(folder, "takt-cli check m.takt"), "in seconds");
}

static void test_dot_out_and_in(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *before =
        takt_test_output(folder, "takt-cli solve $EXAMPLES/parallel.takt --items 50 --json");
    const char *after = takt_test_output(
        folder, "takt-cli export $EXAMPLES/parallel.takt -o p.dot && dot -Tcanon p.dot > q.gv && "
                "takt-cli import q.gv -o q.takt >&2 && takt-cli solve q.takt --items 50 --json");
    g_assert_cmpfloat(takt_test_json_number(after, "$.metrics.makespan.value"), ==,
                      takt_test_json_number(before, "$.metrics.makespan.value"));
}

static void test_names_in_exports(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "n.csv", "=a<b&\"c\"読\n1\n");
    takt_test_output(folder,
                     "takt-cli import n.csv -o n.takt && takt-cli solve n.takt --timeline t.csv && "
                     "takt-cli export n.takt -o n.svg && takt-cli export n.takt -o n.dot");
    takt_assert_contains(takt_test_read(folder, "t.csv"), "\"'=a<b&\"\"c\"\"読\"");
    takt_assert_contains(takt_test_output(folder, "takt-cli solve n.takt --json"),
                         "\"=a<b&\\\"c\\\"読\"");
    takt_assert_contains(takt_test_output(folder, "dot -Tsvg n.dot"),
                         ">=a&lt;b&amp;&quot;c&quot;読<");
}

static void test_fit(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "t.csv", "t\n4 ms\n1 ms\nNA\n2 ms\n5 ms\n3 ms\n");
    const char *json = takt_test_output(
        folder, "takt-cli fit t.csv --time-unit us --json --plot f.svg --family gamma");
    g_assert_cmpfloat(takt_test_json_number(json, "$.mean"), ==, 3000);
    takt_assert_near(takt_test_json_number(json, "$.fits[0].log_likelihood"), -5 * log(4000), 1e-9);
    takt_assert_contains(json, "1 empty or NA cell");
    takt_assert_contains(takt_test_read(folder, "f.svg"), "<svg");
    takt_assert_contains(takt_test_output(folder, "takt-cli fit t.csv"), "uniform(1, 5)");
}

static void test_program_hears_of_gaps(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "t.csv", "a,t\nx,4\nx,NA\ny,9\n");
    takt_test_write(folder, "p.pam", "process main = delay(trace('t.csv', 't', 'where a=x'))\n");
    takt_assert_contains(takt_test_output(folder, "takt-cli solve p.pam --json"),
                         "1 empty or NA cell");
}

static void test_refusals(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "f.csv", frames);
    takt_test_write(folder, "g.dot", "digraph { a }");
    takt_test_write(folder, "d.csv", "a;t\nx;1,250\n");
    takt_test_refusal(folder, "takt-cli import f.csv -o o.takt", 1,
                      "f.csv:3: column 2 (CPU), “-1”");
    takt_test_refusal(folder, "takt-cli fit d.csv --column t", 1, "--decimal comma");
    takt_test_write(folder, "n.csv", "a,b\n1,2\n3,4\n");
    takt_test_refusal(folder, "takt-cli import n.csv -o o.takt --column a --station x", 2,
                      "--station-column");
    takt_test_refusal(folder, "takt-cli import f.csv", 2, "-o");
    takt_test_refusal(folder, "takt-cli import f.csv -o ./f.csv", 2, "file to be read");
    takt_test_refusal(folder, "takt-cli import f.csv -o o.takt --where App", 2, "not a filter");
    takt_test_refusal(folder, "takt-cli import g.dot -o o.takt --column a", 2, "for tables");
    takt_test_refusal(folder, "takt-cli import g.dot -o o.takt --format png", 2, "no format");
    g_assert_false(g_file_test(takt_test_folder_path(folder, "o.takt"), G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/import/table", test_table);
    g_test_add_func("/import/names", test_names);
    g_test_add_func("/import/job-steps", test_job_steps);
    g_test_add_func("/import/log-and-model", test_log_and_model);
    g_test_add_func("/import/event-log", test_event_log);
    g_test_add_func("/import/dot-out-and-in", test_dot_out_and_in);
    g_test_add_func("/import/names-in-exports", test_names_in_exports);
    g_test_add_func("/import/fit", test_fit);
    g_test_add_func("/import/refusals", test_refusals);
    g_test_add_func("/import/program-hears-of-gaps", test_program_hears_of_gaps);
    g_test_add_func("/import/stored-results", test_stored_results);
    return g_test_run();
}

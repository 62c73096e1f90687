/* SPDX-License-Identifier: GPL-3.0-or-later */
/* takt-cli alternatives and report, and the options that reach alternatives. */
#include "tests/support/command.h"
#include "tests/support/documents.h"

static TaktTestFolder *folder_new(void)
{
    TaktTestFolder *folder = takt_test_folder_new();
    takt_test_write(folder, "line.takt",
                    "<takt version='2' title='Office' time-unit='min'><pipeline>"
                    "<station id='a' time='2'/><station id='b' time='3'/><link from='a' to='b'/>"
                    "</pipeline><alternative name='Quick'><set name='b.time' value='2.5'/>"
                    "</alternative><study name='Workers' x='a.workers=1:2' metric='rate'/></takt>");
    takt_test_write(folder, "other.takt",
                    "<takt version='1' time-unit='s'><pipeline><station id='a' time='90'/>"
                    "</pipeline></takt>");
    return folder;
}

static void assert_number(const char *json, const char *path, double wanted)
{
    takt_assert_near(takt_test_json_number(json, path), wanted, 1e-6);
}

static void test_table(void)
{
    g_autoptr(TaktTestFolder) folder = folder_new();
    const char *json =
        takt_test_output(folder, "takt-cli alternatives line.takt other.takt --json");
    assert_number(json, "$.baseline.metrics.rate.value", 20);
    assert_number(json, "$.alternatives.Quick.metrics.rate.value", 24);
    assert_number(json, "$.alternatives.Quick.differences.rate.relative.value", 0.2);
    assert_number(json, "$.alternatives.other.metrics.rate.value", 40);
    assert_number(json, "$.alternatives.other.differences.cycle_time.value", -1.5);
    takt_assert_contains(takt_test_output(folder, "takt-cli alternatives line.takt"),
                         "+4 per hour (+20.0%)");

    json = takt_test_output(folder, "takt-cli alternatives line.takt --set b.time=6 --json");
    assert_number(json, "$.baseline.metrics.rate.value", 10);
    assert_number(json, "$.alternatives.Quick.metrics.rate.value", 24);
    assert_number(takt_test_output(folder, "takt-cli solve line.takt --alternative Quick --json"),
                  "$.metrics.rate.value", 24);
    takt_test_output(
        folder, "sed -i \"s|<study|<alternative name='S' document='other.takt'/>&|\" line.takt");
    assert_number(takt_test_output(folder, "takt-cli solve line.takt --alternative S --json"),
                  "$.metrics.cycle_time.value", 1.5);
}

static void test_refusals(void)
{
    g_autoptr(TaktTestFolder) folder = folder_new();
    takt_test_output(folder, "sed s/b.time/b.tiem/ line.takt > slip.takt; "
                             "sed \"s/ time-unit='s'//\" other.takt > bare.takt");
    takt_test_refusal(folder, "takt-cli alternatives other.takt", 1, "no alternatives");
    takt_test_refusal(folder, "takt-cli check slip.takt", 1, "slip.takt:1: alternative “Quick”");
    takt_test_refusal(folder, "takt-cli alternatives line.takt bare.takt", 1, "no time unit");
    takt_test_refusal(folder, "takt-cli alternatives line.takt gone.takt", 1, "gone.takt");
    takt_test_refusal(folder, "takt-cli alternatives line.takt $EXAMPLES/omega.takt", 1,
                      "another kind");
    takt_test_refusal(folder, "takt-cli solve line.takt --alternative Quik", 1, "Quick");
    takt_test_refusal(folder, "takt-cli fit t.csv --alternative Quick", 2, "--alternative");
    takt_test_refusal(folder, "takt-cli import t.csv -o t.takt --alternative Quick", 2,
                      "--alternative");
    takt_test_refusal(folder, "takt-cli report line.takt -o r.png", 2, ".pdf");
}

/* By itself, the quick document would count per second. */
static void test_rate_unit_is_named(void)
{
    g_autoptr(TaktTestFolder) folder = folder_new();
    takt_test_output(
        folder, "sed -i \"s|<study|<alternative name='S' document='other.takt'/>&|\" line.takt; "
                "sed -i s/90/0.5/ other.takt");
    static const char *const cases[][2] = {
        {"sweep line.takt --vary a.workers=1 --metric rate --csv -",
         "a.workers,rate,rate_ci95,rate_unit\n1,20,0,h\n"},
        {"sweep line.takt --vary a.workers=1 --metric rate --json", "\"rate_unit\" : \"h\""},
        {"sweep line.takt --vary a.workers=1 --metric rate --overlay --csv -",
         "S.rate_ci95,rate_unit\n1,20,0,24,0,7200,0,h\n"},
        {"optimize line.takt --vary a.workers=1 --set rate-unit=d --maximize rate --csv -",
         "rate_ci95,rate_unit\n1,1,480,0,d\n"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command = g_strconcat("takt-cli ", cases[i][0], NULL);
        takt_assert_contains(takt_test_output(folder, command), cases[i][1]);
    }
    assert_number(takt_test_output(folder, "takt-cli solve line.takt --alternative S --json"),
                  "$.metrics.rate.value", 7200);
    const char *json = takt_test_output(folder, "takt-cli alternatives line.takt --json");
    assert_number(json, "$.alternatives.S.metrics.rate.value", 7200);
    g_assert_null(strstr(json, "\"rate_unit\" : \"s\""));
}

static void test_own_time_prevails(void)
{
    g_autoptr(TaktTestFolder) folder = folder_new();
    const char *text = takt_test_output(folder, "takt-cli alternatives line.takt --set b.mean=4");
    takt_assert_contains(text, "24 per hour");
    takt_assert_contains(text, "4 → 2.5 min");
}

static void test_overlay(void)
{
    g_autoptr(TaktTestFolder) folder = folder_new();
    takt_test_output(
        folder, "sed -i \"s|<study|<alternative name='S' document='other.takt'/>&|\" line.takt");
    g_assert_cmpstr(takt_test_output(folder, "takt-cli sweep line.takt --vary a.workers=1 "
                                             "--metric cycle_time --overlay --csv -"),
                    ==,
                    "a.workers,recurrence.cycle_time,recurrence.cycle_time_ci95,Quick.cycle_time,"
                    "Quick.cycle_time_ci95,S.cycle_time,S.cycle_time_ci95\n1,3,0,2.5,0,1.5,0\n");
    takt_assert_contains(
        takt_test_shell(folder, "takt-cli sweep line.takt --vary a.time=1,2 --overlay").err,
        "“S” is left out");
}

/* NULL, and the test is skipped, without pdftotext. */
static const char *text_of(TaktTestFolder *folder, const char *command)
{
    g_autofree char *reader = g_find_program_in_path("pdftotext");
    g_autofree char *line = g_strconcat(command, " -o out.pdf && pdftotext -raw out.pdf -", NULL);
    if (!reader)
        g_test_skip("pdftotext is not installed");
    return reader ? takt_test_output(folder, line) : NULL;
}

static void test_report(void)
{
    static const char *const parts[] = {"Office",       "the output is 20.0 per hour",
                                        "With “Quick”", "Stations",
                                        "Advice",       "Alternatives",
                                        "Workers",      "with seed 7",
                                        "Page 1 of"};
    g_autoptr(TaktTestFolder) folder = folder_new();
    const char *text = text_of(folder, "takt-cli report line.takt --seed 7");
    if (!text)
        return;
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        takt_assert_contains(text, parts[i]);
    takt_assert_contains(text_of(folder, "takt-cli report $EXAMPLES/bus.takt"), "process main");
    takt_assert_contains(text_of(folder, "takt-cli report $EXAMPLES/shared-logic.takt"), "Streams");
    text = text_of(folder, "takt-cli report line.takt --set a.kind=arrivals --set a.time=0.1");
    takt_assert_contains(text, "It does not keep up");
    g_assert_null(strstr(text, "Wait"));
    text = text_of(folder, "takt-cli report line.takt --set all.cv=1 --items 3");
    const char *caveat = strstr(text, "This advice is for the long run");
    g_assert_true(caveat && caveat < strstr(text, "With “Quick”"));
    text = text_of(folder, "takt-cli export line.takt --results");
    takt_assert_contains(text, "Office");
    takt_assert_contains(text, "20 per hour");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/alternatives/table", test_table);
    g_test_add_func("/alternatives/refusals", test_refusals);
    g_test_add_func("/alternatives/own-time-prevails", test_own_time_prevails);
    g_test_add_func("/alternatives/overlay", test_overlay);
    g_test_add_func("/alternatives/rate-unit", test_rate_unit_is_named);
    g_test_add_func("/alternatives/report", test_report);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/command.h"
#include "tests/support/documents.h"

static void test_check(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *json = takt_test_output(
        folder, "takt-cli solve $EXAMPLES/omega.takt --set places=2 --set offered=0.8 --json");
    double formula = takt_test_json_number(json, "$.metrics.delay.value"),
           simulated = takt_test_json_number(json, "$.check.metrics.delay.value");
    takt_assert_near(formula, 9.14175848235, 1e-9);
    takt_assert_near(simulated, 11.143, 0.01);
    takt_assert_near(takt_test_json_number(json, "$.check.errors.delay"), formula / simulated - 1,
                     1e-9);
    takt_assert_contains(json, "% below the simulated");

    TaktTestOutcome near =
        takt_test_shell(folder, "takt-cli solve $EXAMPLES/omega.takt --set offered=0.05");
    takt_assert_contains(near.out, "Beside a simulation");
    g_assert_cmpstr(near.err, ==, "");
    g_assert_null(
        strstr(takt_test_output(folder, "takt-cli solve $EXAMPLES/omega.takt --no-check --json"),
               "simulat"));
}

static void test_every_approximation_warns(void)
{
    const char *const lines[] = {
        "takt-cli solve $EXAMPLES/omega.takt",
        "takt-cli solve $EXAMPLES/shared-logic.takt",
        "takt-cli solve $EXAMPLES/fork-join.takt --method decomposition --set quick.mean=1 --set "
        "all.cv=3 --set jobs=5",
        "takt-cli solve $EXAMPLES/interpreter.takt --method reduction --set all.cv=0 --set "
        "transfer=8",
    };
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        TaktTestOutcome outcome = takt_test_shell(folder, lines[i]);
        g_assert_cmpint(outcome.status, ==, 0);
        takt_assert_contains(outcome.out, "Beside a simulation");
        takt_assert_contains(outcome.err, "the approximation is");
    }
    TaktTestOutcome huge =
        takt_test_shell(folder, "takt-cli solve $EXAMPLES/omega.takt --set size=2^20");
    g_assert_cmpint(huge.status, ==, 0);
    takt_assert_contains(huge.err, "No simulation checks this approximation");
}

static void test_round_exponents(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_assert_contains(
        takt_test_output(
            folder,
            "takt-cli solve $EXAMPLES/shared-logic.takt --set clock=2.5e19 --no-check --json"),
        ": 1e+20,");
}

static void test_unstable(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_refusal(folder, "takt-cli solve $EXAMPLES/shared-logic.takt --set offered=0.9", 1,
                      "a period of at least 10");
    const char *csv = takt_test_output(
        folder,
        "takt-cli sweep $EXAMPLES/shared-logic.takt --set offered=0.6 --vary rounds=1,4 --csv -");
    takt_assert_contains(csv, "\n1,,\n4,262,0\n");
}

static void test_studies_and_pictures(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *csv = takt_test_output(
        folder, "for study in delay throughput buffers power best-rate sufficient-buffer; do "
                "takt-cli sweep $EXAMPLES/omega.takt --set service=0.01 --study $study --csv - | "
                "head -n 2; done");
    takt_assert_contains(csv, "rate,buffer,power,power_ci95\n5,1,");
    takt_assert_contains(csv, "rate,tolerance,sufficient_buffer,");
    takt_assert_contains(
        takt_test_output(
            folder,
            "takt-cli sweep $EXAMPLES/shared-logic.takt --study period --replications 2 --csv -"),
        "\n2,0.16,112.28");
    takt_test_output(
        folder,
        "for f in omega shared-logic; do takt-cli export $EXAMPLES/$f.takt -o a.png && takt-cli "
        "export $EXAMPLES/$f.takt --results -o b.png && ! cmp a.png b.png || exit 1; done");
    takt_test_output(folder, "takt-cli export $EXAMPLES/omega.takt -o a.png && takt-cli export "
                             "$EXAMPLES/omega.takt --set size=8 -o b.png && ! cmp a.png b.png");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/queueing/check", test_check);
    g_test_add_func("/queueing/every-approximation-warns", test_every_approximation_warns);
    g_test_add_func("/queueing/round-exponents", test_round_exponents);
    g_test_add_func("/queueing/unstable", test_unstable);
    g_test_add_func("/queueing/studies-and-pictures", test_studies_and_pictures);
    return g_test_run();
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Blocking that is hard to see: behind a belt, behind a changeover, and among many workers. */
#include "tests/support/logs.h"

#include "tests/support/importing.h"

/* “a” alone lets an item through every 40 s. */
static void assert_pace_of_a(const char *body, double relative)
{
    g_autoptr(TaktDocument) truth = takt_test_pipeline(3000, "%s", body);
    g_autoptr(GString) log = takt_test_log(truth, NULL, TAKT_TEST_GATES);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
    takt_assert_near(takt_test_value(discovery->import->document, "simulation",
                                     "all.buffer=12 b.time=20", "cycle_time"),
                     40, relative);
}

/* The belt's two places let an item through every 65 s, and “b” is mostly idle when one comes. */
static void test_belt(void)
{
    assert_pace_of_a("<station id='a' time='gamma(40, 12)'/><station id='b' time='gamma(45, 13)'/>"
                     "<station id='_belt' time='130' workers='2'/><link from='a' to='_belt'/>"
                     "<link from='_belt' to='b'/>",
                     0.04);
}

static void test_many_workers(void)
{
    assert_pace_of_a("<station id='a' time='gamma(160, 80)' workers='4' order='any'/>"
                     "<station id='b' time='gamma(60, 30)'/><link from='a' to='b' buffer='1'/>",
                     0.03);
}

/* On a full belt of one place, each item is on its way already when “b” becomes free. */
static void test_belt_is_no_changeover(void)
{
    g_autoptr(TaktDocument) truth = takt_test_pipeline(
        1000, "<station id='a' time='gamma(40, 12)'/><station id='b' time='gamma(45, 13)'/>"
              "<link from='a' to='b' buffer='1' overhead='90' overhead-in='buffer'/>");
    g_autoptr(GString) log = takt_test_log(truth, NULL, TAKT_TEST_ACTIVITIES);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    takt_assert_near(
        takt_test_value(discovery->import->document, "simulation", "all.buffer=12", "cycle_time"),
        45, 0.04);
}

/* The six workers of “b” are seldom all at work, and never free. The log is cut at both ends. */
static void test_blocked_pool(void)
{
    g_autoptr(TaktDocument) truth = takt_test_pipeline(
        1500, "<station id='a' time='gamma(30, 12)'/><station id='c' time='gamma(60, 24)'/>"
              "<station id='b' time='gamma(150, 75)' workers='6' order='any'/>"
              "<link from='a' to='b' buffer='2'/><link from='b' to='c' buffer='2'/>");
    g_autoptr(GString) log = takt_test_log(truth, NULL, TAKT_TEST_ACTIVITIES);
    g_autoptr(GRegex) ends =
        g_regex_new("^.*-05T(08|09).*\\n|^.*-06T0[89].*\\n", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *cut = g_regex_replace_literal(ends, log->str, -1, 0, "", 0, NULL);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(cut);
    assert_noted(discovery->import, "under way");
    g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
    takt_assert_near(
        takt_test_value(discovery->import->document, "simulation", "c.time=10", "cycle_time"),
        takt_test_value(truth, "simulation", "c.time=10", "cycle_time"), 0.1);
}

/* A log of work. The `workers` of “a” need about 6 s before each item, and “b” has one place. */
static TaktDiscovery *discover_with_changeover(guint workers)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("case,activity,start (ms),end (ms)\n");
    double finishes[2] = {0}, starts[2] = {0}, taken = 0, done = 0;
    for (guint i = 0; i < 1000 + workers; i++) {
        guint worker = i < workers ? i : workers > 1 && finishes[1] < finishes[0];
        double leave = fmax(finishes[worker], taken);
        if (i >= workers) {
            taken = fmax(leave, done);
            done = taken + g_rand_int_range(rand, 20000, 80000);
            g_string_append_printf(log, "%u,a,%.0f,%.0f\n%u,b,%.0f,%.0f\n", i, starts[worker],
                                   finishes[worker], i, taken, done);
        }
        starts[worker] = leave + g_rand_int_range(rand, 5900, 6100);
        finishes[worker] = starts[worker] + workers * g_rand_int_range(rand, 10000, 60000);
    }
    return takt_test_discover(log->str);
}

static void test_changeover(void)
{
    for (guint workers = 1; workers <= 2; workers++) {
        g_autoptr(TaktDiscovery) discovery = discover_with_changeover(workers);
        g_autoptr(TaktModel) model = takt_test_model(discovery->import->document, NULL);
        g_assert_cmpuint(takt_model_pipeline(model)->n_stations, ==, 2);
        takt_assert_near(takt_model_pipeline(model)->stations[0].receive, 6, 0.01);
        assert_has_xml(discovery->import, "to=\"b\" buffer=\"1\"");
        g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
    }
}

/* Every tenth item of a full line waits about equally long, behind items that the log lacks. */
static void test_sample_of_a_full_line(void)
{
    g_autoptr(TaktDocument) truth = takt_test_pipeline(
        3000, "<station id='a' time='gamma(40, 20)'/><station id='b' time='gamma(60, 30)'/>"
              "<link from='a' to='b' buffer='6'/>");
    g_autoptr(GString) log = takt_test_log(truth, NULL, TAKT_TEST_ACTIVITIES);
    g_autoptr(GRegex) others = g_regex_new("^\\d*[1-9],.*\\n", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *sample = g_regex_replace_literal(others, log->str, -1, 0, "", 0, NULL);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(sample);
    assert_noted(discovery->import, "If the log is a sample");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/blocking/belt", test_belt);
    g_test_add_func("/blocking/belt-is-no-changeover", test_belt_is_no_changeover);
    g_test_add_func("/blocking/blocked-pool", test_blocked_pool);
    g_test_add_func("/blocking/many-workers", test_many_workers);
    g_test_add_func("/blocking/changeover", test_changeover);
    g_test_add_func("/blocking/sample-of-a-full-line", test_sample_of_a_full_line);
    return g_test_run();
}

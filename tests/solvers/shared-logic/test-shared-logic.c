/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/shared-logic.h"
#include "tests/support/documents.h"

static TaktResult *solve(const char *method, const char *overrides)
{
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_SHARED_LOGIC);
    return takt_test_solve(document, method, overrides);
}

static double value(const char *method, const char *overrides, const char *path)
{
    g_autoptr(TaktResult) result = solve(method, overrides);
    return takt_result_value(result, path);
}

static void test_formula(void)
{
    /* A round is 24 cycles, 16 of them swapped out; a slot comes every 12, and 24% are used. */
    g_autoptr(TaktResult) result = solve("formula", "clock=10 load=0.16 period=2");
    double queue = 120 * 0.24 / (2 * 0.76), swap = 10 * 16.0 * 16 / 48;
    takt_assert_near(takt_result_value(result, "queue_wait"), queue, 1e-12);
    takt_assert_near(takt_result_value(result, "swap_wait"), swap, 1e-12);
    takt_assert_near(takt_result_value(result, "latency"), queue + swap + 40, 1e-12);
    takt_assert_near(takt_result_value(result, "occupancy"), 0.002 * (queue + swap), 1e-12);
    takt_assert_near(takt_result_value(result, "throughput"), 16.0 / 240, 1e-12);
}

/* Equations 1 to 3. The one thing that they leave out is half a slot's wait. */
static void test_nothing_to_swap(void)
{
    const char *overrides = "streams=4 load=0.6 switch-cycles=50";
    takt_assert_near(value("formula", overrides, "latency"), 4 * 0.6 / 0.8 + 4, 1e-12);
    takt_assert_near(value("formula", overrides, "throughput"), 1, 1e-12);
    takt_assert_near(value("simulation", overrides, "latency"), 4 * 0.6 / 0.8 + 4 + 2, 0.01);
}

static void test_best_period(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 20; trial++) {
        g_autofree char *common = g_strdup_printf(
            "streams=%d switch-cycles=%d load=%d/100", 4 * g_rand_int_range(rand, 2, 9),
            g_rand_int_range(rand, 0, 12), g_rand_int_range(rand, 1, 80));
        g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_SHARED_LOGIC);
        double least = INFINITY, best = 0, claimed = 0;
        for (int period = 60; period >= 1; period--) {
            g_autofree char *text = g_strdup_printf("%s period=%d", common, period);
            g_autoptr(TaktOverrides) overrides = takt_test_overrides(text);
            g_autoptr(TaktModel) stable = takt_model_new(document, overrides, NULL);
            if (stable && value("formula", text, "latency") <= least) {
                least = value("formula", text, "latency");
                claimed = value("formula", text, "best_period");
                best = period;
            }
        }
        g_assert_cmpfloat(best, >, 0);
        g_assert_cmpfloat(claimed, ==, best);
    }
}

/* All streams, clock cycle by clock cycle. Returns the mean latency in cycles. */
static double run_the_hardware(const TaktSharedLogic *logic, guint rounds)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree double *oldest = g_new0(double, logic->streams); /* the next element's arrival */
    double cycle = 0, sum = 0, count = 0;
    for (guint turn = 0; turn < rounds * logic->streams / logic->depth; turn++) {
        for (guint slot = 0; slot < logic->period * logic->depth; slot++) {
            double now = cycle++;
            guint stream = (turn * logic->depth + slot % logic->depth) % logic->streams;
            if (oldest[stream] > now)
                continue;
            sum += now + logic->depth - oldest[stream];
            count++;
            oldest[stream] -= logic->streams / logic->load * log1p(-g_rand_double(rand));
        }
        cycle += logic->switch_cycles;
    }
    return sum / count;
}

static void test_simulation(void)
{
    const char *const cases[] = {"load=0.48 period=5",
                                 "streams=9 depth=3 switch-cycles=7 period=2 load=0.2",
                                 "streams=3 depth=1 switch-cycles=0 period=20 load=0.7"};
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_SHARED_LOGIC);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktModel) model = takt_test_model(document, cases[i]);
        g_autoptr(TaktResult) result = solve("simulation", cases[i]);
        double latency = takt_result_value(result, "latency");
        takt_assert_near(latency, run_the_hardware(takt_model_shared_logic(model), 40000), 0.015);
        takt_assert_near(takt_result_value(result, "swap_wait"),
                         value("formula", cases[i], "swap_wait"), 0.01);
        takt_assert_near(
            takt_result_value(result, "queue_wait") + takt_result_value(result, "swap_wait") +
                takt_result_value(result, "slot_wait") + takt_result_value(result, "logic_time"),
            latency, 1e-12);
    }
}

static void test_refusals(void)
{
    takt_test_overrides_refused(TAKT_KIND_SHARED_LOGIC, "streams=10", TAKT_ERROR_INVALID,
                                "8 or 12 streams");
    takt_test_overrides_refused(TAKT_KIND_SHARED_LOGIC, "streams=3", TAKT_ERROR_INVALID,
                                "; 4 streams");
    takt_test_overrides_refused(TAKT_KIND_SHARED_LOGIC, "load=0.8", TAKT_ERROR_UNSTABLE,
                                "below 0.8, or a period of at least 5,");
    takt_test_overrides_refused(TAKT_KIND_SHARED_LOGIC, "load=0.9 period=1", TAKT_ERROR_UNSTABLE,
                                "below 0.5, or a period of at least 10,");
    takt_test_overrides_refused(TAKT_KIND_SHARED_LOGIC, "load=1.5", TAKT_ERROR_UNSTABLE,
                                "below 0.8 would work");
    g_assert_cmpfloat(value("formula", "load=0.9 period=10", "utilization"), <, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shared-logic/formula", test_formula);
    g_test_add_func("/shared-logic/nothing-to-swap", test_nothing_to_swap);
    g_test_add_func("/shared-logic/best-period", test_best_period);
    g_test_add_func("/shared-logic/simulation", test_simulation);
    g_test_add_func("/shared-logic/refusals", test_refusals);
    return g_test_run();
}

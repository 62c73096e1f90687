/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "solvers/pipeline/decomposition/coxian.h"
#include "tests/support/documents.h"

#define STATION(id, time) "<station id='" id "' time='" time "'/>"
#define LINK(from, to) "<link from='" from "' to='" to "' buffer='unbounded'/>"
#define CREDIT(from, to, tokens) "<credit from='" from "' to='" to "' tokens='" #tokens "'/>"

#define PAIR(first, second, tokens)                                                                \
    STATION("a", first) STATION("b", second) LINK("a", "b") CREDIT("b", "a", tokens)
#define FORK                                                                                       \
    STATION("a", "exponential(1/3)")                                                               \
    STATION("b", "exponential(1)") STATION("c", "exponential(0.2)") LINK("a", "b") LINK("a", "c")
#define TABLE_ONE FORK CREDIT("b", "a", 2) CREDIT("c", "a", 2)

static TaktResult *solve(const char *method, const char *body, const char *overrides)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(20000, "%s", body);
    return takt_test_solve(document, method, overrides);
}

static double cycle_time(const char *method, const char *body, const char *overrides)
{
    g_autoptr(TaktResult) result = solve(method, body, overrides);
    return takt_result_value(result, "cycle_time");
}

static void test_fit(void)
{
    const double wanted[] = {1.0 / 32, 0.04, 0.1, 0.3, 0.49, 0.5, 1, 7, 50};
    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
        TaktCoxian fit = takt_coxian_fit(3, wanted[i]);
        double later = (fit.n_stages - 1) / fit.later_rate;
        double variance =
            pow(fit.first_rate, -2) +
            fit.goes_on * (later / fit.later_rate + (1 - fit.goes_on) * later * later);
        takt_assert_near(1 / fit.first_rate + fit.goes_on * later, 3, 1e-12);
        takt_assert_near(variance / 9, wanted[i], 1e-9);
        g_assert_true(wanted[i] < 0.5 || fit.n_stages == 2);
    }
}

static void test_table_one(void)
{
    g_autoptr(TaktResult) result = solve("decomposition", TABLE_ONE, NULL);
    takt_assert_near(takt_result_value(result, "throughput"), 0.919, 5e-4);
    takt_assert_near(takt_result_value(result, "stations.b.queue_length"), 1.57, 0.02);
    takt_assert_near(takt_result_value(result, "stations.b.response_time"), 1.71, 0.02);
    g_assert_cmpuint(result->warnings->len, ==, 0);

    g_autoptr(TaktResult) crowded =
        solve("decomposition", TABLE_ONE, "b->a.tokens=50 c->a.tokens=50");
    takt_assert_near(takt_result_value(crowded, "stations.b.queue_length"), 49.54, 0.002);
}

static void test_exact_cases(void)
{
    takt_assert_near(
        cycle_time("decomposition", PAIR("exponential(2)", "exponential(2)", 500), NULL),
        2 * 501.0 / 500, 1e-9);
    takt_assert_near(cycle_time("decomposition", PAIR("gamma(2, 5)", "3", 1), NULL), 5, 1e-9);
    takt_assert_near(cycle_time("decomposition", PAIR("0", "uniform(1, 5)", 9), NULL), 3, 1e-9);
    /* One job waits for the longest of three branches. */
    takt_assert_near(cycle_time("decomposition",
                                STATION("a", "1") STATION("b", "exponential(1)")
                                    STATION("c", "exponential(1)") STATION("d", "exponential(1)")
                                        STATION("e", "2") LINK("a", "b") LINK("a", "c")
                                            LINK("a", "d") LINK("b", "e") LINK("c", "e")
                                                LINK("d", "e") CREDIT("e", "a", 1),
                                NULL),
                     3 + 11.0 / 6, 1e-4);
    /* Three machines and one repairer: idle for 1 / (1 + 3/4 + 6/16 + 6/64) of the time. */
    takt_assert_near(
        cycle_time("decomposition", PAIR("exponential(4)", "exponential(1)", 3), "a.workers=3"),
        1 / (1 - 64.0 / 142), 1e-9);
}

/* A queue fed by one exponential server is λ(n)/Cox/1, so Marie's method is exact for it. */
static void test_general_times(void)
{
    const char *erlang = PAIR("exponential(1)", "gamma(1, 0.5)", 3);
    takt_assert_near(cycle_time("decomposition", erlang, NULL),
                     cycle_time("recurrence", erlang, NULL), 0.003);
    const char *breaking = PAIR("exponential(1.5)", "1", 4), *overrides = "b.mtbf=10 b.mttr=3";
    takt_assert_near(cycle_time("decomposition", breaking, overrides),
                     cycle_time("recurrence", breaking, overrides), 0.03);
    takt_assert_near(cycle_time("decomposition", TABLE_ONE, "all.cv=0.5"),
                     cycle_time("recurrence", TABLE_ONE, "all.cv=0.5"), 0.02);
}

/* Two saturated branches of one mean: any split of the jobs between queue and join nearly fits. */
static void test_no_convergence(void)
{
    g_autoptr(TaktResult) result =
        solve("decomposition", TABLE_ONE, "a.time=0.2 c.time=1 b->a.tokens=20 c->a.tokens=20");
    g_assert_cmpuint(result->warnings->len, ==, 1);
    takt_assert_contains(result->warnings->pdata[0], "did not converge");
    takt_assert_near(takt_result_value(result, "cycle_time"), 1, 0.01);
}

static void assert_refused(const char *body, const char *advice)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(100, "%s", body);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(
        takt_method_applies(takt_method_find(model->kind, "decomposition", NULL), model, &error));
    takt_assert_contains(error->message, advice);
}

static void test_refusals(void)
{
    assert_refused(FORK, "add a credit");
    assert_refused("<station id='a' kind='arrivals' time='2'/>" STATION("b", "1") LINK("a", "b")
                       CREDIT("b", "a", 2),
                   "the arrivals at “a”");
    assert_refused(FORK CREDIT("b", "a", 2), "“c” → “a”");
    assert_refused(FORK CREDIT("b", "a", 2) CREDIT("c", "a", 3), "one population");
    assert_refused(PAIR("1", "1", 501), "at most 500");
    assert_refused(PAIR("1", "1", 2) STATION("c", "1") LINK("b", "c"), "remove “b” → “a”");
    assert_refused(STATION("a", "1")
                       STATION("b", "1") "<link from='a' to='b'/>" CREDIT("b", "a", 2),
                   "“a” → “b” unbounded");
    assert_refused(FORK STATION("d", "1") STATION("e", "1") LINK("c", "d") LINK("c", "e")
                       CREDIT("b", "a", 2) CREDIT("d", "a", 2) CREDIT("e", "a", 2),
                   "meet at “c”");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decomposition/fit", test_fit);
    g_test_add_func("/decomposition/table-one", test_table_one);
    g_test_add_func("/decomposition/exact-cases", test_exact_cases);
    g_test_add_func("/decomposition/general-times", test_general_times);
    g_test_add_func("/decomposition/no-convergence", test_no_convergence);
    g_test_add_func("/decomposition/refusals", test_refusals);
    return g_test_run();
}

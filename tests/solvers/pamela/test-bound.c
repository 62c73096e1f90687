/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Method `bound` for programs, against values worked out by hand. */
#include "solvers/methods.h"
#include "tests/support/programs.h"

#define REPAIR                                                                                     \
    "resource s = 1 process main = par (p = 1, 20) seq (i = 1, 100) { delay(10); use(s, 1) }"
#define SHARING "resource r = 1 ps process main = use(r, 1); delay(2) || use(r, 2); delay(1)"
#define CROSSED                                                                                    \
    "resource r = 1 process main = use(r[1], 1); use(r[2], 99) || use(r[1], 99); use(r[2], 1)"

static void test_values(void)
{
    static const struct {
        const char *text;
        const char *metric;
        double value; /* NAN if it must be absent */
    } cases[] = {
        {REPAIR, "phi", 1100},
        {REPAIR, "omega", 2000},
        {REPAIR, "skewed_bound", 2010},
        {REPAIR, "resources.s.demand", 2000},
        {REPAIR, "upper_bound", NAN},
        {REPAIR, "barrier_bound", NAN},
        {"resource s = 1 process main = par (p = 1, 3) use(s, p)", "skewed_bound", NAN},
        {"resource s = 2 process main = par (p = 1, 3) use(s, 1)", "skewed_bound", NAN},
        {"resource s = 1 process main = par (p = 1, 3) use(s, exponential(1))", "skewed_bound",
         NAN},
        {"resource s = 1 process main = par (p = 1, 3) { use(s, 1); use(s, 1) }", "skewed_bound",
         NAN},
        {"resource r = 1 process main = seq (i = 1, 5) par (p = 1, 4) use(r[i], 1)", "lower_bound",
         20},
        {"resource r = 1 process main = seq (i = 1, 5) par (p = 1, 4) use(r[i], 1)", "omega", 4},
        {"resource r = 2 service 1 process main = par (i = 1, 3) use(r, 1)", "omega", 2},
        {"resource r = 2 service 1 process main = par (i = 1, 4) use(r, 0.25)", "omega", 0.5},
        {"resource r = 2 process main = par (i = 1, 3) use({r, r}, 1)", "omega", 3},
        {"resource a = 1 resource b = 1 process main = using (a) par (i = 1, 4) use(b, 1)",
         "resources.a.demand", 4},
        {"process main = if (random() < 0.25) delay(8) else delay(4)", "phi", 5},
        {"let hit = random() > 0.1 process main = if (not hit or 0.5 > random()) delay(100)", "phi",
         55},
        {"resource r = 1 process main = while (random() < 0.75) use(r, 2)", "omega", 6},
        {"process w(t) = delay(2 * t) process main = w(uniform(1, 2) + random())", "phi", 4},
        {"process main = delay(1); wait(c); delay(5) || delay(5); signal(c); delay(1)", "phi", 10},
        {"process main = wait(c); delay(9) || delay(5); signal(c) || delay(2); signal(c)", "phi",
         11},
        {"process main = par (i = 1, 50) { if (i < 50) wait(c[i + 1]); delay(1); signal(c[i]) }",
         "phi", 50},
        {"resource r = 1 process main = wait(c); delay(1) || par (i = 1, 4) use(r, 1); signal(c)",
         "lower_bound", 5},
        {SHARING, "lower_bound", 3},
        {SHARING, "barrier_bound", 4},
        {CROSSED, "upper_bound", 200},
        {CROSSED, "upper_estimate", 199},
        {"resource r = 1 process main = par (i = 0, 3) seq (n = 1, 10) seq (j = 0, 3) use(r[(i + "
         "j) mod 4], 1)",
         "upper_estimate", 9 + 9 * 6},
        {"resource r = 1 process main = seq (k = 1, 8e8) par (i = 1, k) use(r[i mod 8], 1)",
         "omega", 4.00000004e16},
        {"process main = seq (i = 1, 1e9) delay(i)", "phi", 500000000500000000.0},
        {"resource r = 1 process main = par (i = 1, 1e12) use(r[i mod 8], 2)", "omega", 2.5e11},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s: %s", cases[i].metric, cases[i].text);
        double value = takt_test_run_value(cases[i].text, "bound", cases[i].metric);
        if (isnan(cases[i].value))
            g_assert_true(isnan(value));
        else
            takt_assert_near(value, cases[i].value, 1e-12);
    }
}

static void test_limiting_resource(void)
{
    g_autoptr(TaktResult) result =
        takt_test_run("resource bus = 4 resource r = 1\n"
                      "process main = par (i = 1, 3) { use(bus, 2); use(r[i, 7], i) }",
                      "bound", NULL);
    g_assert_cmpstr(g_array_index(result->notes, TaktNote, 0).text, ==, "r[3,7]");
    g_assert_cmpfloat(takt_result_value(result, "resources.r[2,7].demand"), ==, 2);
    g_assert_cmpfloat(takt_result_value(result, "resources.r.demand"), ==, 3);
}

static void test_refusals(void)
{
    static const char *const only_simulated[] = {
        "resource r = 1 process main = P(r)",
        "process main = x := 1",
        "resource r = 1 process main = use(r[2 * random()], 1)",
        "process main = delay(max(exponential(1), 1))",
        "process w(t) = delay(t * t) process main = w(random())",
        "process main = if (exponential(1) > 2) delay(1)",
        "process main = seq (i = 1, 9 * random()) delay(1)",
        "process main = if (random() < 0.5) signal(c)",
    };
    for (guint i = 0; i < G_N_ELEMENTS(only_simulated); i++) {
        g_autoptr(TaktModel) model = takt_test_program(only_simulated[i], NULL);
        g_assert_cmpstr(takt_method_default(model)->name, ==, "simulation");
        takt_test_program_refused(only_simulated[i], "bound", "simulation");
    }
    takt_test_program_refused("process main = wait(a[2]); signal(b) || wait(b); signal(a[2])",
                              "bound", "which never comes");
    takt_test_program_refused("resource r = 0 process main = use(r, 1)", "bound", "no servers");
    takt_test_program_refused("process main = while (1) delay(1)", "bound", "never ends");
    takt_test_program_refused("process main = delay(1); main", "bound", "recursion ever end");
    takt_test_program_refused("process main = seq (i = 1, 1e12) delay(sqrt(i))", "bound",
                              "steps, which is the limit");
    takt_test_program_refused("process main = seq (i = 1, 1e12) delay(1e11 - i)", "bound", "limit");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bound/values", test_values);
    g_test_add_func("/bound/limiting-resource", test_limiting_resource);
    g_test_add_func("/bound/refusals", test_refusals);
    return g_test_run();
}

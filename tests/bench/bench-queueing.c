/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The processor time of the four formulas at the papers' sizes, and of a large simulated network.
 */
#include "tests/support/documents.h"
#include "tests/support/measure.h"

#define FORMULA_TARGET 0.010
#define SIMULATION_TARGET 5.0

typedef struct {
    const char *example;
    const char *method;
    const char *overrides;
} Case;

static const Case cases[] = {
    {"omega-1024.takt", "formula", "places=32 offered=0.9"},
    {"omega-1024.takt", "formula", "places=1000 offered=1.2"},
    {"shared-logic.takt", "formula", "rounds=16"},
    {"fork-join.takt", "decomposition", "jobs=50"},
    {"fork-join.takt", "decomposition", "jobs=50 quick.mean=1 all.cv=2"},
    {"instruction-sets.takt", "decomposition", "rich=1 in_flight=50"},
    {"interpreter.takt", "reduction", "buses=1"},
    {"omega-1024.takt", "simulation", "places=4 offered=0.5 precision=1"},
    {"omega-1024.takt", "simulation", "places=4 offered=0.8 precision=1"},
    {"omega-1024.takt", "simulation", "places=8 offered=1 precision=1"},
};

static gboolean meets_target(const Case *row)
{
    g_autoptr(TaktDocument) document = takt_test_example(row->example);
    gboolean simulates = g_str_equal(row->method, "simulation");
    double best = INFINITY, interval = 0, target = simulates ? SIMULATION_TARGET : FORMULA_TARGET;
    for (int i = 0; i < (simulates ? 1 : 7); i++) {
        double start = takt_test_cpu_seconds();
        g_autoptr(TaktResult) result = takt_test_solve(document, row->method, row->overrides);
        best = fmin(best, takt_test_cpu_seconds() - start);
        TaktValue headline = takt_result_find(result, result->method->headline)->value;
        interval = headline.ci95 / headline.value;
    }
    return takt_test_verdict(best < target && interval <= 0.01,
                             "%-22s %-14s %-34s %8.2f ms (target %.0f), interval %.2f%%",
                             row->example, row->method, row->overrides, 1000 * best, 1000 * target,
                             100 * interval);
}

int main(void)
{
    gboolean all = TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        all &= meets_target(&cases[i]);
    return !all;
}

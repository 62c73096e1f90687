/* SPDX-License-Identifier: GPL-3.0-or-later */
/* PAMELA's targets: a million processes in under 1 GB, loops whose length costs nothing, and a
 * simulator no slower than SystemC. Usage: bench-pamela [SYSTEMC-PROGRAM]. */
#include "tests/support/measure.h"
#include "tests/support/programs.h"

#define TRIES 5
#define ROUNDS 1000000

static const char repair[] =
    "param P = 10 param N = 1 resource server = 1 process main = par (p = 1, P) seq (i = 1, N)\n"
    "{ delay(exponential(10)); use(server, exponential(1)) }";

/* The least processor seconds of a few solves. */
static double time_solve(const char *text, const char *method, const char *overrides,
                         double *headline)
{
    double best = INFINITY;
    for (guint attempt = 0; attempt < TRIES; attempt++) {
        double start = takt_test_cpu_seconds();
        g_autoptr(TaktResult) result = takt_test_run(text, method, overrides);
        best = fmin(best, takt_test_cpu_seconds() - start);
        *headline = takt_result_value(result, result->method->headline);
    }
    return best;
}

static void measure_memory(void)
{
    double start = takt_test_cpu_seconds();
    takt_result_unref(takt_test_run(repair, "simulation", "P=1000000 N=2 takt.replications=1"));
    double megabytes = takt_test_peak_megabytes();
    takt_test_verdict(megabytes < 1024,
                      "A million processes: %.0f MB, %.1f s; target under 1024 MB", megabytes,
                      takt_test_cpu_seconds() - start);
}

static void measure_formulas(void)
{
    static const char triangle[] =
        "param N = 1 resource r = 1\n"
        "process main = seq (k = 1, N) par (i = 1, k) use(r[i mod 8], k)";
    for (const char *const *size = (const char *[]){"N=10", "N=1e3", "N=1e6", "N=1e9", NULL}; *size;
         size++) {
        double bound;
        double alike = time_solve(repair, "bound", *size, &bound);
        g_print("Bounds at %-6s %6.2f ms for machine repair, %6.2f ms for a cyclic triangle\n",
                *size, 1e3 * alike, 1e3 * time_solve(triangle, "bound", *size, &bound));
    }
}

static void compare_with_systemc(const char *rival, guint clients)
{
    g_autofree char *count = g_strdup_printf("%u", clients),
                    *rounds = g_strdup_printf("%u", ROUNDS / clients);
    g_autofree char *overrides = g_strdup_printf("P=%s N=%s takt.replications=1", count, rounds);
    double makespan, theirs = INFINITY,
                     ours = time_solve(repair, "simulation", overrides, &makespan);
    for (guint attempt = 0; attempt < TRIES; attempt++) {
        g_autofree char *output = NULL;
        char *rest;
        g_assert_true(g_spawn_sync(NULL, (char **)(const char *[]){rival, count, rounds, NULL},
                                   NULL, G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, &output, NULL,
                                   NULL, NULL));
        takt_assert_near(g_ascii_strtod(output, &rest), makespan, 0.05);
        theirs = fmin(theirs, g_ascii_strtod(rest, NULL));
    }
    takt_test_verdict(
        theirs >= ours,
        "%2u clients: %.0f ns a round, SystemC %.0f ns; SystemC / Takt %.2f, target >= 1", clients,
        ours * 1e9 / ROUNDS, theirs * 1e9 / ROUNDS, theirs / ours);
}

int main(int argc, char **argv)
{
    measure_memory();
    measure_formulas();
    for (const guint *clients = (const guint[]){2, 10, 20, 0}; argc > 1 && *clients; clients++)
        compare_with_systemc(argv[1], *clients);
    return 0;
}

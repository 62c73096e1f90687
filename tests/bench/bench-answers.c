/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The buffer optimiser against its two targets, and the Markov chain at its promised size. */
#include "solvers/advice/buffers.h"
#include "solvers/methods.h"
#include "solvers/pipeline/markov/markov.h"
#include "tests/support/documents.h"
#include "tests/support/measure.h"

#define LINES 40
#define MAX_LOSS 0.005
#define MAX_SECONDS 10

/* Exponential stations with means from 0.5 to 1.5, or of 1 without `rand`. */
static TaktModel *make_line(GRand *rand, guint count, guint places)
{
    g_autoptr(GString) xml = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(xml, "<station id='s%u' time='exponential(%d / 100)'/>", i,
                               rand ? g_rand_int_range(rand, 50, 151) : 100);
    for (guint i = 1; i < count; i++)
        g_string_append_printf(xml, "<link from='s%u' to='s%u' buffer='%u'/>", i - 1, i, places);
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, "%s", xml->str);
    return takt_test_model(document, NULL);
}

static double cycle_time(const TaktMethod *method, const TaktModel *model, const guint *places)
{
    TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(model));
    for (guint i = 0; i < pipeline->n_links && places; i++)
        pipeline->links[i].buffer = places[i];
    g_autoptr(TaktModel) variant = takt_model_with_pipeline(model, pipeline);
    TaktRun run = {.seed = 99, .replications = 256};
    run.metrics = (const char *const[]){"cycle_time", NULL};
    g_autoptr(TaktResult) result = takt_solve(method, variant, &run, NULL);
    return takt_result_value(result, "cycle_time");
}

/* Goes through every way to split the budget, like an odometer whose last wheel takes the rest. */
static double exhaustive_optimum(const TaktModel *model, guint budget)
{
    guint places[8] = {0}, last = takt_model_pipeline(model)->n_links - 1;
    double best = INFINITY;
    places[last] = budget;
    for (guint wheel = 0; wheel < last;) {
        best = fmin(best, cycle_time(&takt_markov_method, model, places));
        for (wheel = 0; wheel < last && places[last] == 0; wheel++) {
            places[last] = places[wheel];
            places[wheel] = 0;
        }
        if (wheel < last) {
            places[wheel]++;
            places[last]--;
        }
    }
    return best;
}

static TaktBuffers *optimise(TaktModel *model, guint budget)
{
    TaktRun run = takt_run_for(model);
    run.threads = 2;
    g_autoptr(GError) error = NULL;
    TaktBuffers *buffers =
        takt_buffers_optimise(model, &(TaktBufferGoal){.budget = budget}, &run, &error);
    g_assert_no_error(error);
    return buffers;
}

static const guint *chosen(const TaktBuffers *buffers)
{
    return ((const TaktBufferPlan *)buffers->curve->pdata[buffers->chosen])->places;
}

static gboolean bench_short_lines(GRand *rand)
{
    double worst = 0;
    guint hits = 0;
    for (guint i = 0; i < LINES; i++) {
        guint count = 3 + i % 4, budget = g_rand_int_range(rand, 2, count < 6 ? 15 : 9);
        g_autoptr(TaktModel) model = make_line(rand, count, 0);
        g_autoptr(TaktBuffers) buffers = optimise(model, budget);
        double loss = cycle_time(&takt_markov_method, model, chosen(buffers)) /
                          exhaustive_optimum(model, budget) -
                      1;
        worst = fmax(worst, loss);
        hits += loss < 1e-9;
    }
    g_print("%d lines of 3 to 6 stations: %u optimal, the worst %.3f%% above the optimum\n", LINES,
            hits, 100 * worst);
    return worst <= MAX_LOSS;
}

/* The even split has a sixth place on the five middle links, where it helps most. */
static gboolean bench_long_line(const char *name, GRand *rand)
{
    g_autoptr(TaktModel) model = make_line(rand, 20, 0);
    guint even[19];
    for (guint i = 0; i < G_N_ELEMENTS(even); i++)
        even[i] = 5 + (i >= 7 && i < 12);
    double start = takt_test_wall_seconds();
    double cpu = takt_test_cpu_seconds();
    g_autoptr(TaktBuffers) buffers = optimise(model, 100);
    double seconds = takt_test_wall_seconds() - start;
    cpu = takt_test_cpu_seconds() - cpu;
    const TaktMethod *method = takt_method_default(model);
    double gain = cycle_time(method, model, even) / cycle_time(method, model, chosen(buffers)) - 1;
    g_print("20 %s stations, 100 places: %.1f s (%.1f s of CPU), %.2f%% more throughput than the "
            "even split\n",
            name, seconds, cpu, 100 * gain);
    /* On a busy machine the clock says little, and two free cores need at most the CPU time. */
    return fmin(seconds, cpu) < MAX_SECONDS && gain > 0;
}

static gboolean bench_chain(guint count, guint places)
{
    g_autoptr(TaktModel) model = make_line(NULL, count, places);
    double cpu = takt_test_cpu_seconds();
    g_autoptr(TaktResult) result = takt_solve(&takt_markov_method, model, &(TaktRun){0}, NULL);
    if (result)
        g_print("markov, %u stations, %u places a link: %.0f states in %.1f s of CPU\n", count,
                places, takt_result_value(result, "states"), takt_test_cpu_seconds() - cpu);
    return result && takt_result_value(result, "states") >= 200000;
}

int main(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    gboolean met = bench_long_line("uneven", rand);
    met &= bench_long_line("equal", NULL);
    met &= bench_short_lines(rand);
    met &= bench_chain(3, 450);
    met &= bench_chain(7, 5);
    met &= bench_chain(14, 0);
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}

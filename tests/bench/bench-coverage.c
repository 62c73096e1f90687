/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How often the 95% intervals of the latency hold the true value at the default settings, in queues
 * that theory can solve. The argument is the number of seeds. */
#include "solvers/methods.h"
#include "tests/support/documents.h"
#include "tests/support/measure.h"

#define DEFAULT_SEEDS 200
#define TARGET 0.9
#define LINE_STATIONS 20

typedef struct {
    const char *name;
    const char *station; /* its attributes; items arrive at random, one in a time unit */
    guint n_stations;
    double latency;
    gboolean is_exponential; /* so is the latency, which gives its percentiles */
    gboolean may_warn;       /* in place of covering */
    const char *overrides;
} Case;

/* By Pollaczek and Khinchine, from the first two moments of a service. */
#define SINGLE_QUEUE(mean, variance) ((mean) + ((mean) * (mean) + (variance)) / (2 * (1 - (mean))))
#define MM1(load) "M/M/1 at " #load, "time='exponential(" #load ")'", 1, (load) / (1 - (load)), TRUE

static const Case cases[] = {
    {MM1(0.5)},
    {MM1(0.8)},
    {MM1(0.9)},
    {MM1(0.95)},
    {MM1(0.99), TRUE},
    {MM1(0.9), TRUE, "items=10000"},
    {MM1(0.95), TRUE, "items=10000"},
    {MM1(0.99), TRUE, "items=10000"},
    {"Lognormal, cv 3", "time='lognormal(0.8, 2.4)'", 1, SINGLE_QUEUE(0.8, 2.4 * 2.4)},
    /* A service meets 0.8 / 8000 repairs, whose mean square is 2 × 400². */
    {"Rare breakdowns", "time='0.8' mtbf='8000' mttr='400'", 1, SINGLE_QUEUE(0.84, 32)},
    /* By Burke's theorem, each station is an M/M/1 queue. */
    {"A line at 0.9", "time='exponential(0.9)'", LINE_STATIONS, LINE_STATIONS * 9},
};

typedef struct {
    guint covered;
    guint warned;
    guint either;
} Count;

static TaktDocument *document_for(const Case *row)
{
    g_autoptr(GString) body =
        g_string_new("<pipeline><station id='s0' kind='arrivals' time='exponential(1)'/>");
    for (guint i = 1; i <= row->n_stations; i++)
        g_string_append_printf(
            body, "<station id='s%u' %s/><link from='s%u' to='s%u' buffer='unbounded'/>", i,
            row->station, i - 1, i);
    return takt_test_document(g_string_append(body, "</pipeline>")->str);
}

static void count(Count *counted, const TaktResult *result, const char *path, double truth)
{
    TaktValue value = takt_result_find(result, path)->value;
    gboolean covers = fabs(value.value - truth) <= value.ci95;
    counted->covered += covers;
    counted->warned += value.unsettled;
    counted->either += covers || value.unsettled;
}

static gboolean judge(const Case *row, const char *figure, const Count *counted, guint seeds)
{
    return takt_test_verdict((row->may_warn ? counted->either : counted->covered) >= TARGET * seeds,
                             "%-16s %-12s %-5s covers %5.1f%%, warns %5.1f%%, either %5.1f%%",
                             row->name, row->overrides ? row->overrides : "", figure,
                             100.0 * counted->covered / seeds, 100.0 * counted->warned / seeds,
                             100.0 * counted->either / seeds);
}

static gboolean meets_target(const Case *row, guint seeds)
{
    g_autoptr(TaktDocument) document = document_for(row);
    g_autoptr(TaktModel) model = takt_test_model(document, row->overrides);
    TaktRun run = takt_run_for(model);
    run.metrics = (const char *const[]){"latency", NULL};
    Count mean = {0}, tail = {0};
    double start = takt_test_cpu_seconds();
    for (run.seed = 1; run.seed <= seeds; run.seed++) {
        g_autoptr(TaktResult) result = takt_solve(takt_method_default(model), model, &run, NULL);
        g_assert_nonnull(result);
        count(&mean, result, "latency", row->latency);
        count(&tail, result, "latency_p99", row->latency * log(100));
    }
    g_print("%.3f s for each seed\n", (takt_test_cpu_seconds() - start) / seeds);
    gboolean met = judge(row, "mean", &mean, seeds);
    return (!row->is_exponential || judge(row, "p99", &tail, seeds)) && met;
}

int main(int argc, char **argv)
{
    guint64 seeds = DEFAULT_SEEDS;
    if (argc > 1 && !g_ascii_string_to_unsigned(argv[1], 10, 1, G_MAXINT, &seeds, NULL)) {
        g_printerr("usage: bench-coverage [SEEDS]\n");
        return 2;
    }
    gboolean met = TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        met &= meets_target(&cases[i], (guint)seeds);
    return !met;
}

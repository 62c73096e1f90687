/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulation's shortcuts change no bit of any figure or span, on seeded random networks that
 * are mostly plain. Whole-number times make many events simultaneous. */

#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/simulation/simulator.h"
#include "tests/support/documents.h"
#include "tests/support/pick.h"

#define N_NETWORKS 5000

static void add_station(GString *xml, GRand *rand, int index, const char *rules)
{
    g_string_append_printf(xml, "<station id='s%d' %s ", index, rules);
    g_string_append_printf(xml, "time='%s' ",
                           PICK("1", "2", "exponential(1)", "exponential(2)", "uniform(0, 3)"));
    g_string_append_printf(
        xml, "%s ",
        PICK("", "", "", "", "workers='2'", "workers='3' order='any'", "workers='unbounded'"));
    g_string_append_printf(xml, "%s/>",
                           PICK("", "", "", "", "", "", "", "scrap='0.1'", "mtbf='5' mttr='1'",
                                "uptime='7' downtime='1'", "calendar='day'"));
}

static void add_link(GString *xml, GRand *rand, int from, int to, const char *more)
{
    g_string_append_printf(xml, "<link from='s%d' to='s%d' %s %s/>", from, to, more,
                           PICK("", "", "", "buffer='1'", "buffer='1'", "buffer='3'", "buffer='3'",
                                "buffer='unbounded'", "buffer='unbounded'",
                                "buffer='1' when-full='drop'",
                                "buffer='2' overhead='0.5' overhead-in='buffer'"));
}

/* NULL if the choices make no valid pipeline. */
static TaktModel *random_network(GRand *rand)
{
    int count = g_rand_int_range(rand, 2, 8), n_sources = g_rand_int_range(rand, 0, 4) ? 1 : 2;
    const char *inputs = PICK("inputs='any'", "inputs='any'", "", "inputs='copies'");
    g_autoptr(GString) xml = g_string_new(
        "<calendar id='day'><step length='7'/><step length='2' speed='0'/></calendar>");
    for (int i = 0; i < count; i++) {
        gboolean merges = g_str_equal(inputs, "inputs='any'");
        gboolean loops = merges && i >= n_sources && g_rand_int_range(rand, 0, 4) == 0;
        g_autofree char *rules = g_strdup_printf(
            "%s outputs='%s'", i < n_sources ? PICK("", "kind='arrivals'") : inputs,
            loops    ? "chance"
            : merges ? PICK("chance", "chance", "chance", "all", "turns", "first-free", "shortest")
                     : "all");
        add_station(xml, rand, i, rules);
        int next = MAX(i + 1, n_sources);
        if (next < count)
            add_link(xml, rand, i, next, "");
        if (next + 1 < count && g_rand_int_range(rand, 0, 3) == 0)
            add_link(xml, rand, i, g_rand_int_range(rand, next + 1, count), "");
        if (loops)
            add_link(xml, rand, i, g_rand_int_range(rand, n_sources, i + 1), "chance='0.2'");
    }
    if (g_rand_int_range(rand, 0, 5) == 0)
        g_string_append_printf(xml, "<credit from='s%d' to='s0' tokens='4'/>", count - 1);
    g_autofree char *body = g_strdup_printf(
        "<pipeline %s>%s</pipeline>", PICK("items='150'", "duration='200' warm-up='20'"), xml->str);
    g_autoptr(TaktDocument) document = takt_test_document(body);
    return takt_model_new(document, NULL, NULL);
}

static gboolean record_span(const char *row, const TaktSpan *span, gpointer data)
{
    const double own[] = {g_str_hash(row), (double)span->item, span->start, span->finish,
                          span->leave,     span->entered,      span->link,  span->lost};
    g_array_append_vals(data, own, G_N_ELEMENTS(own));
    return TRUE;
}

/* The figures and then the spans; NULL after a failure, such as a deadlock. */
static GArray *simulate(const TaktPipeline *pipeline, guint round, gboolean takes_shortcuts)
{
    g_autoptr(TaktSimulationSetup) setup = takt_simulation_setup_new(pipeline);
    g_autofree TaktHistogram *latencies = takt_tally_new_histogram(pipeline);
    g_autofree double *numbers = g_new0(double, takt_tally_size(pipeline));
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(double));
    const TaktRun run = {
        .seed = round, .on_span = round % 5 ? NULL : record_span, .span_data = all};
    const TaktMeasuring measuring = {
        .run = &run,
        .warm_up = 20,
        .long_run = round % 2 == 1,
        .parts = round % 7 > 0,
        .critical = takt_simulator_has_critical_path(setup),
        .latencies = latencies,
    };
    setup->takes_shortcuts = takes_shortcuts;
    if (!takt_simulate(setup, &measuring, numbers, NULL))
        return NULL;
    return g_array_prepend_vals(g_steal_pointer(&all), numbers, takt_tally_size(pipeline));
}

static void test_same_bits(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(14);
    guint n_compared = 0;
    for (guint round = 0; round < N_NETWORKS; round++) {
        g_autoptr(TaktModel) model = random_network(rand);
        if (!model)
            continue;
        g_autoptr(GArray) quick = simulate(takt_model_pipeline(model), round, TRUE);
        g_autoptr(GArray) slow = simulate(takt_model_pipeline(model), round, FALSE);
        g_assert_cmpint(quick == NULL, ==, slow == NULL);
        if (!quick || !slow)
            continue;
        g_assert_cmpmem(quick->data, quick->len * sizeof(double), slow->data,
                        slow->len * sizeof(double));
        n_compared++;
    }
    g_assert_cmpuint(n_compared, >, N_NETWORKS / 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shortcuts/same-bits", test_same_bits);
    return g_test_run();
}

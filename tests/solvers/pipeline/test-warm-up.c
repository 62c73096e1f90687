/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which stretch of a run the simulation measures, and the runs that it spares itself. */
#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/common/warm-up.h"
#include "solvers/pipeline/recurrence/recurrence.h"
#include "solvers/pipeline/runs/methods.h"
#include "solvers/pipeline/simulation/simulation.h"
#include "tests/support/documents.h"

static TaktValue value_at(const TaktResult *result, const char *path)
{
    const TaktEntry *entry = takt_result_find(result, path);
    g_assert_nonnull(entry);
    return entry->value;
}

/* The source never waits, so any time that it is starved comes from the drain. */
static void assert_without_drain(const char *content, double cycle_time)
{
    const char *const lengths[] = {"", "items='4000'", "duration='4000' warm-up='800'"};
    for (guint i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_autofree char *body = g_strdup_printf("<pipeline %s>%s</pipeline>", lengths[i], content);
        g_autoptr(TaktDocument) document = takt_test_document(body);
        g_autoptr(TaktResult) result = takt_test_solve(document, "simulation", NULL);
        takt_assert_near(takt_result_value(result, "stations.s.busy"), 1, 1e-9);
        takt_assert_near(takt_result_value(result, "cycle_time"), cycle_time, 0.01);
        g_assert_false(value_at(result, "cycle_time").unsettled);
        /* Little's law. Scrap is in the pipeline for its one time unit at the source. */
        double wip = takt_result_value(result, "latency") / cycle_time +
                     takt_result_value(result, "stations.s.lost");
        g_assert_cmpfloat_with_epsilon(takt_result_value(result, "wip"), wip, 0.01 * wip);
    }
}

static void test_fewer_out_than_in(void)
{
    for (guint ways = 2; ways <= 8; ways *= 2) {
        g_autoptr(GString) turns = g_string_new("<station id='s' time='1' outputs='turns'/>"
                                                "<station id='j' time='1'/>");
        for (guint i = 0; i < ways; i++)
            g_string_append_printf(turns,
                                   "<station id='w%u' time='100' workers='unbounded'/>"
                                   "<link from='s' to='w%u'/><link from='w%u' to='j' buffer='2'/>",
                                   i, i, i);
        assert_without_drain(turns->str, ways);
    }
    assert_without_drain("<station id='s' time='1' scrap='0.2'/><station id='box' time='3'/>"
                         "<station id='belt' time='100' workers='unbounded'/>"
                         "<link from='s' to='belt'/>"
                         "<link from='belt' to='box' consume='20' buffer='unbounded'/>",
                         25);
}

static void test_whole_batches(void)
{
    g_autoptr(TaktDocument) document = takt_test_document(
        "<pipeline items='3000'><station id='in' kind='arrivals' time='1'/>"
        "<station id='oven' time='200' batch='250'/><station id='pack' time='0.5'/>"
        "<link from='in' to='oven'/><link from='oven' to='pack' buffer='unbounded'/></pipeline>");
    g_autoptr(TaktResult) result = takt_test_solve(document, "simulation", NULL);
    takt_assert_near(takt_result_value(result, "cycle_time"), 1, 1e-9);
    takt_assert_near(takt_result_value(result, "stations.oven.busy"), 0.8, 1e-9);
}

#define SHARED_LINE                                                                                \
    "<pipeline deadline='30'>"                                                                     \
    "<resource id='cpu' servers='2'/><station id='a' time='exponential(1)' resource='cpu'/>"       \
    "<station id='b' time='exponential(1.2)' resource='cpu'/><link from='a' to='b' buffer='30'/>"  \
    "</pipeline>"

static void keep_first(const TaktPipeline *pipeline, guint replication, const double *numbers,
                       gpointer data)
{
    if (replication == 0)
        memcpy(data, numbers, TAKT_TALLY_WHOLE * sizeof *numbers);
}

/* The pilot's runs are kept only if it has no more of them than are wanted. */
static void test_pilot_is_kept(void)
{
    g_autoptr(TaktDocument) document = takt_test_document(SHARED_LINE);
    g_autoptr(TaktModel) model = takt_test_model(document, "items=1000");
    double numbers[2][TAKT_TALLY_WHOLE];
    for (guint i = 0; i < 2; i++) {
        const TaktRun run = {.seed = 1,
                             .replications = TAKT_PILOT_REPLICATIONS - i,
                             .on_tally = keep_first,
                             .tally_data = numbers[i]};
        g_autoptr(TaktResult) result = takt_result_new(&takt_simulation_method);
        g_assert_true(takt_simulation_solve(model, &run, result, NULL));
        g_assert_cmpfloat(takt_result_value(result, "warm_up"), >, 0);
    }
    g_assert_cmpmem(numbers[0], sizeof *numbers, numbers[1], sizeof *numbers);
}

static void test_opening_is_a_shorter_run(void)
{
    g_autoptr(TaktDocument) document = takt_test_document(SHARED_LINE);
    g_autoptr(TaktModel) model = takt_test_model(document, "items=4000");
    g_autoptr(TaktModel) quarter = takt_test_model(document, "items=1000");
    g_autoptr(TaktResult) result = takt_result_new(&takt_simulation_method);
    g_autoptr(TaktResult) opening = takt_result_new(&takt_simulation_method);
    g_autoptr(TaktResult) shorter = takt_result_new(&takt_simulation_method);
    TaktRun run = takt_run_for(model);
    g_assert_true(takt_simulation_solve_with_opening(model, &run, result, 1000, opening, NULL));
    run.warm_up_share = TAKT_WARM_UP_SHARE;
    g_assert_true(takt_simulation_solve(quarter, &run, shorter, NULL));
    for (guint i = 0; i < 2; i++) {
        const char *name = i ? "latency" : "cycle_time";
        TaktValue own = value_at(opening, name), other = value_at(shorter, name);
        g_assert_cmpfloat_with_epsilon(own.value, other.value, 0.4 * other.ci95);
        g_assert_cmpfloat_with_epsilon(own.ci95, other.ci95, 0.15 * other.ci95);
    }
}

/* In the recurrence no item feels those behind it, so the two agree but for rounding. */
static void test_opening_of_the_recurrence(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    g_autoptr(TaktModel) model = takt_test_model(document, "items=4000 sd=30 places=5");
    g_autoptr(TaktModel) quarter = takt_test_model(document, "items=1000 sd=30 places=5");
    g_autoptr(TaktResult) result = takt_result_new(&takt_recurrence_method);
    g_autoptr(TaktResult) opening = takt_result_new(&takt_recurrence_method);
    g_autoptr(TaktResult) shorter = takt_result_new(&takt_recurrence_method);
    TaktRun run = takt_run_for(model);
    g_assert_true(takt_recurrence_solve_with_opening(model, &run, result, 1000, opening, NULL));
    run.warm_up_share = TAKT_WARM_UP_SHARE;
    g_assert_true(takt_recurrence_solve((const TaktModel *[]){quarter}, 1, &run, &shorter, NULL));
    for (guint i = 0; i < 2; i++) {
        const char *name = i ? "latency" : "cycle_time";
        takt_assert_near(value_at(opening, name).value, value_at(shorter, name).value, 1e-9);
        takt_assert_near(value_at(opening, name).ci95, value_at(shorter, name).ci95, 1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/warm-up/fewer-out-than-in", test_fewer_out_than_in);
    g_test_add_func("/warm-up/whole-batches", test_whole_batches);
    g_test_add_func("/warm-up/pilot-is-kept", test_pilot_is_kept);
    g_test_add_func("/warm-up/opening-is-a-shorter-run", test_opening_is_a_shorter_run);
    g_test_add_func("/warm-up/opening-of-the-recurrence", test_opening_of_the_recurrence);
    return g_test_run();
}

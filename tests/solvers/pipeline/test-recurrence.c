/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/documents.h"
#include "tests/support/folder.h"

#include "solvers/methods.h"
#include "solvers/numerics/sampling/sampler.h"

#define ITEMS 60

/* The paper's own form: one worker a stage, no buffers, and each place a stage of its own. */
typedef struct {
    double times[ITEMS];
    GArray *before; /* stages */
    GArray *after;
    TaktSpan spans[ITEMS];
} Stage;

static void clear_stage(gpointer data)
{
    g_array_unref(((Stage *)data)->before);
    g_array_unref(((Stage *)data)->after);
}

static guint add_stage(GArray *stages, double time)
{
    Stage stage = {.before = g_array_new(FALSE, FALSE, sizeof(guint)),
                   .after = g_array_new(FALSE, FALSE, sizeof(guint))};
    for (guint k = 0; k < ITEMS; k++)
        stage.times[k] = time;
    g_array_append_val(stages, stage);
    return stages->len - 1;
}

static void connect(GArray *stages, guint from, guint to)
{
    g_array_append_val(g_array_index(stages, Stage, from).after, to);
    g_array_append_val(g_array_index(stages, Stage, to).before, from);
}

static void draw_times(const TaktPipeline *pipeline, guint station, Stage *stage)
{
    g_autofree double *overheads = takt_pipeline_overheads(pipeline);
    TaktSampler sampler;
    TaktLanes times[ITEMS];
    takt_sampler_init(&sampler, &pipeline->stations[station], overheads[station], 1, 0);
    takt_sampler_fill(&sampler, ITEMS, times);
    for (guint k = 0; k < ITEMS; k++)
        stage->times[k] = times[k].lane[0];
}

/* Stages come in an order in which each follows its predecessors. */
static GArray *expand(const TaktPipeline *pipeline, guint *stage_of)
{
    GArray *stages = g_array_new(FALSE, FALSE, sizeof(Stage));
    g_array_set_clear_func(stages, clear_stage);
    for (guint position = 0; position < pipeline->n_stations; position++) {
        guint station = pipeline->order[position], ends[8], n_ends = 0;
        for (const TaktLink *link = pipeline->links;
             link && link < pipeline->links + pipeline->n_links; link++) {
            if (link->to != station)
                continue;
            guint last = stage_of[link->from];
            for (guint i = 0; i < link->buffer; i++) {
                guint place =
                    add_stage(stages, link->overhead_in_buffer ? link->overhead / link->buffer : 0);
                connect(stages, last, place);
                last = place;
            }
            ends[n_ends++] = last;
        }
        stage_of[station] = add_stage(stages, 0);
        draw_times(pipeline, station, &g_array_index(stages, Stage, stage_of[station]));
        for (guint i = 0; i < n_ends; i++)
            connect(stages, ends[i], stage_of[station]);
    }
    return stages;
}

static double latest_leave(const GArray *stages, const GArray *among, guint item)
{
    double latest = 0;
    for (guint i = 0; i < among->len; i++)
        latest = fmax(
            latest, g_array_index(stages, Stage, g_array_index(among, guint, i)).spans[item].leave);
    return latest;
}

/* Section 4.2, with the source's finish restored to its maximum. */
static void evaluate(GArray *stages)
{
    for (guint k = 0; k < ITEMS; k++) {
        for (guint i = 0; i < stages->len; i++) {
            Stage *stage = &g_array_index(stages, Stage, i);
            TaktSpan *span = &stage->spans[k];
            span->start = stage->before->len ? latest_leave(stages, stage->before, k)
                          : k                ? stage->spans[k - 1].leave
                                             : 0;
            span->finish = span->start + stage->times[k];
            span->leave = fmax(span->finish, k ? latest_leave(stages, stage->after, k - 1) : 0);
        }
    }
}

static void test_expanded_form(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint round = 0; round < 500; round++) {
        g_autoptr(TaktDocument) document =
            takt_test_random_pipeline(rand, ITEMS, TAKT_TEST_RANDOM | TAKT_TEST_OVERHEADS);
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        const TaktPipeline *pipeline = takt_model_pipeline(model);
        g_autoptr(TaktTimeline) timeline = takt_test_timeline(model, "recurrence");
        guint stage_of[8] = {0};
        g_autoptr(GArray) stages = expand(pipeline, stage_of);
        evaluate(stages);
        for (guint i = 0; i < pipeline->n_stations; i++) {
            const GArray *spans = takt_timeline_find(timeline, pipeline->stations[i].id)->spans;
            g_assert_cmpuint(spans->len, ==, ITEMS);
            for (guint k = 0; k < ITEMS; k++) {
                const TaktSpan *got = &g_array_index(spans, TaktSpan, k),
                               *wanted = &g_array_index(stages, Stage, stage_of[i]).spans[k];
                takt_assert_near(got->start, wanted->start, 1e-12);
                takt_assert_near(got->finish, wanted->finish, 1e-12);
                takt_assert_near(got->leave, wanted->leave, 1e-12);
            }
        }
    }
}

static void test_constant_line(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    g_autoptr(TaktResult) result = takt_test_solve(document, "recurrence", "sd=0 items=100");
    g_assert_cmpuint(result->replications, ==, 1);
    g_assert_cmpfloat(takt_result_value(result, "makespan"), ==, 5200);
    g_assert_cmpfloat(takt_result_value(result, "ac"), ==, 52);
    g_assert_cmpfloat(takt_result_value(result, "ac_plus"), ==, 50);
    g_assert_cmpfloat(takt_result_value(result, "cycle_time"), ==, 50);
    g_assert_cmpfloat(takt_result_value(result, "latency_p99"), ==, 250);
    g_assert_cmpfloat(takt_result_find(result, "ac")->value.ci95, ==, 0);
    takt_assert_near(takt_result_value(result, "speedup"), 15000 / 5200.0, 1e-15);
    takt_assert_near(
        takt_test_value(document, "recurrence", "sd=0 items=100 reference-time=26000", "speedup"),
        5, 1e-15);
}

static void test_figure_11(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    takt_assert_near(takt_test_value(document, "recurrence", "sd=30 places=0", "ac_plus"), 79.424,
                     0.003);
    takt_assert_near(takt_test_value(document, "recurrence", "sd=50 places=20", "ac_plus"), 57.177,
                     0.004);
}

static void test_overhead_placement(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(100, "<station id='a' time='10'/><station id='b' time='7' receive='2' "
                                "send='1'/><link from='a' to='b' buffer='2' overhead='4'/>");
    g_assert_cmpfloat(takt_test_value(document, "recurrence", NULL, "makespan"), ==, 1410);
    g_assert_cmpfloat(
        takt_test_value(document, "recurrence", "a->b.overhead-in=buffer", "makespan"), ==, 1014);
    g_assert_cmpfloat(takt_test_value(document, "recurrence", "all.buffer=0", "makespan"), ==,
                      1010);
    takt_assert_near(takt_test_value(document, "recurrence",
                                     "a->b.overhead-in=buffer all.buffer=1e9", "makespan"),
                     1014, 1e-12);
}

static void test_workers_and_credits(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1201, "<station id='a' time='1'/><station id='b' time='10' workers='16'/><station id='c' "
              "time='1'/><link from='a' to='b'/><link from='b' to='c'/><credit from='c' to='a' "
              "tokens='4'/>");
    g_assert_cmpfloat(takt_test_value(document, "recurrence", NULL, "ac_plus"), ==, 3);
    g_assert_cmpfloat(takt_test_value(document, "recurrence", "c->a.tokens=12", "ac_plus"), ==, 1);
    g_assert_cmpfloat(
        takt_test_value(document, "recurrence", "c->a.tokens=12 b.workers=2", "ac_plus"), ==, 5);
}

static void test_degenerate(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "<station id='a' time='3'/>");
    g_autoptr(TaktResult) one = takt_test_solve(document, "recurrence", NULL);
    g_assert_cmpfloat(takt_result_value(one, "makespan"), ==, 3);
    g_assert_cmpfloat(takt_result_value(one, "latency"), ==, 3);
    g_assert_null(takt_result_find(one, "ac_plus"));

    g_autoptr(TaktResult) zero = takt_test_solve(document, "recurrence", "a.time=0 items=10");
    g_assert_cmpfloat(takt_result_value(zero, "makespan"), ==, 0);
    g_assert_null(takt_result_find(zero, "throughput"));

    g_autoptr(TaktResult) huge =
        takt_test_solve(document, "recurrence", "a.time=exponential(1e99) items=10000");
    takt_assert_near(takt_result_value(huge, "ac"), 1e99, 0.01);
    takt_assert_near(takt_result_value(huge, "latency_p50"), G_LN2 * 1e99, 0.02);
}

static void test_traces(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_write(folder, "times.csv", "a,b\n1,10\n2,20\n6,30\n");
    g_autoptr(TaktDocument) replayed =
        takt_test_pipeline(7, "<station id='s' time=\"trace('%s', 'a')\"/>", path);
    g_autoptr(TaktResult) result = takt_test_solve(replayed, "recurrence", NULL);
    g_assert_cmpfloat(takt_result_value(result, "makespan"), ==, 19);
    takt_assert_contains(result->warnings->pdata[0], "replays its trace");
    takt_assert_near(takt_test_value(replayed, "bound", NULL, "omega"), 19, 1e-15);

    g_autoptr(TaktDocument) sampled =
        takt_test_pipeline(10000, "<station id='s' time=\"1 + 2 * sample('%s', 2)\"/>", path);
    takt_assert_near(takt_test_value(sampled, "recurrence", NULL, "ac"), 41, 0.003);
}

/* The share is the derivative of the makespan's logarithm by that of the station's times. */
static void test_critical_is_a_derivative(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (guint round = 0; round < 40; round++) {
        g_autoptr(TaktDocument) document = takt_test_random_pipeline(
            rand, 200, TAKT_TEST_WORKERS | TAKT_TEST_CREDITS | TAKT_TEST_UNBOUNDED);
        g_autoptr(TaktModel) model = takt_test_model(document, "all.cv=0.25 replications=1");
        g_autoptr(TaktResult) result =
            takt_test_solve(document, "recurrence", "all.cv=0.25 replications=1");
        TaktPipeline *faster = takt_pipeline_copy(takt_model_pipeline(model));
        faster->stations[0].time.scale *= 1 - 1e-7;
        g_autoptr(TaktModel) variant = takt_model_with_pipeline(model, faster);
        TaktRun run = takt_run_for(variant);
        g_autoptr(TaktResult) after = takt_solve(result->method, variant, &run, NULL);
        double gain =
            (1 - takt_result_value(after, "makespan") / takt_result_value(result, "makespan")) /
            1e-7;
        g_assert_cmpfloat_with_epsilon(
            takt_result_find_part(result, "stations", faster->stations[0].id, "critical")
                ->value.value,
            gain, 1e-4);
    }
}

static void test_critical_in_windows(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    const char *overrides = "places=5 cp2.mean=52 items=90000 replications=2";
    g_assert_cmpfloat_with_epsilon(
        takt_test_value(document, "recurrence", overrides, "stations.cp2.critical"),
        takt_test_value(document, "simulation", overrides, "stations.cp2.critical"), 0.002);
}

static void test_memory_limit(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    g_autoptr(TaktModel) model = takt_test_model(document, "places=1e8 items=1e9");
    g_autoptr(GError) error = NULL;
    TaktRun run = takt_run_for(model);
    g_assert_null(takt_solve(takt_method_default(model), model, &run, &error));
    g_assert_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/recurrence/expanded-form", test_expanded_form);
    g_test_add_func("/recurrence/constant-line", test_constant_line);
    g_test_add_func("/recurrence/figure-11", test_figure_11);
    g_test_add_func("/recurrence/overhead-placement", test_overhead_placement);
    g_test_add_func("/recurrence/workers-and-credits", test_workers_and_credits);
    g_test_add_func("/recurrence/degenerate", test_degenerate);
    g_test_add_func("/recurrence/traces", test_traces);
    g_test_add_func("/recurrence/critical-is-a-derivative", test_critical_is_a_derivative);
    g_test_add_func("/recurrence/critical-in-windows", test_critical_in_windows);
    g_test_add_func("/recurrence/memory-limit", test_memory_limit);
    return g_test_run();
}

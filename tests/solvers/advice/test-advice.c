/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/apply-settings.h"
#include "solvers/advice/advice.h"
#include "solvers/advice/compare.h"
#include "solvers/advice/lever-edits.h"
#include "tests/support/documents.h"

#include <math.h>

#define LINE                                                                                       \
    "<resource id='cpu'/><station id='a' time='4'/><station id='b' label='Encode' time='10'/>"     \
    "<station id='c' time='6'/><link from='a' to='b'/><link from='b' to='c'/>"

static TaktAdvice *advise(TaktDocument *document, const char *overrides, GError **error)
{
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    TaktRun run = takt_run_for(model);
    return takt_advise(model, TRUE, &run, error);
}

static void assert_says(char *(*say)(const TaktAdvice *), const TaktAdvice *advice,
                        const char *part)
{
    g_autofree char *text = say(advice);
    takt_assert_contains(text, part);
}

static double gain_of(const TaktAdvice *advice)
{
    return advice->bottleneck->faster.gain.value;
}

static TaktAdvice *advise_on(const char *body, const char *overrides)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, "%s", body);
    g_autoptr(GError) error = NULL;
    TaktAdvice *advice = advise(document, overrides, &error);
    g_assert_no_error(error);
    return advice;
}

static void assert_covers(TaktValue value, double truth)
{
    g_assert_cmpfloat_with_epsilon(value.value, truth, 1.5 * value.ci95);
}

static void apply(const TaktAdvice *advice, const TaktGain *gain, TaktDocument *document)
{
    g_autoptr(TaktOverrides) settings =
        takt_lever_settings(advice->model, document, gain->lever, gain->index);
    g_assert_true(takt_document_apply_settings(document, settings, "Change", NULL, NULL));
}

static void test_constant_line(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, LINE);
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    assert_says(takt_advice_say_bottleneck, advice,
                "“Encode” is on the critical path 100% of the time; making it 10% faster gives 10% "
                "more throughput.");
    assert_says(takt_advice_say_worker, advice, "at “Encode”, where it gives 67% more throughput");
    assert_says(takt_advice_say_lockstep, advice, "buys nothing");
    takt_assert_near(g_array_index(advice->workers, TaktGain, 1).gain.value, 0, 0);

    apply(advice, &g_array_index(advice->workers, TaktGain, 0), document);
    takt_assert_near(takt_test_value(document, "recurrence", NULL, "ac_plus"), 6, 1e-3);
    g_assert_true(takt_document_undo(document));
    takt_assert_near(takt_test_value(document, "recurrence", NULL, "ac_plus"), 10, 1e-12);
}

/* A faster station is faster in every part of its service: 5 + 2 + 1.5 + 1.5. */
static void test_overheads_speed_up(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        10000, "<station id='a' time='1'/><station id='b' time='5' receive='2' send='1.5'/>"
               "<link from='a' to='b' buffer='1' overhead='1.5'/>");
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    takt_assert_near(gain_of(advice), 0.1, 1e-3);
}

/* The critical share would promise 10%, but the next station soon takes over. */
static void test_gain_is_measured(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, LINE);
    g_autoptr(TaktAdvice) advice = advise(document, "c.time=9.8", NULL);
    takt_assert_near(takt_bottleneck_critical(advice->bottleneck, 1), 1, 1e-3);
    takt_assert_near(gain_of(advice), 10 / 9.8 - 1, 1e-2);
}

/* One item at a time takes 20; with two, the station of 10 sets the pace. */
static void test_credit(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(10000, LINE "<credit from='c' to='a' tokens='1'/>");
    g_autoptr(TaktAdvice) tight = advise(document, NULL, NULL);
    assert_says(takt_advice_say_bottleneck, tight, "from “c” to “a” gives 100% more throughput");
    g_autoptr(TaktAdvice) loose = advise(document, "c->a.tokens=3", NULL);
    g_autofree char *sentence = takt_advice_say_bottleneck(loose);
    g_assert_null(strstr(sentence, "token"));
}

/* M/M/1 at half load: the latency 1 / (μ − λ) falls from 2 to 1 / 0.6. */
static void test_arrivals(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        10000, "<station id='door' kind='arrivals' time='exponential(2)'/>"
               "<station id='desk' time='exponential(1)'/><link from='door' to='desk'/>");
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    takt_assert_near(gain_of(advice), 1.0 / 6, 0.03);
    assert_says(takt_advice_say_bottleneck, advice, "keeps up with “door”. “desk”");
    assert_says(takt_advice_say_worker, advice, "less latency");
    assert_says(takt_advice_say_lockstep, advice, "no lock-step");

    g_autoptr(TaktAdvice) overloaded = advise(document, "desk.mean=3", NULL);
    g_assert_null(overloaded->bottleneck->arrivals);
    takt_assert_near(gain_of(overloaded), 0.1, 0.01);
    takt_assert_contains(overloaded->warnings->pdata[0], "overloaded");
}

static void test_shared_resource(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1000, LINE);
    g_autoptr(TaktAdvice) advice = advise(document, "b.resource=cpu c.resource=cpu", NULL);
    assert_says(
        takt_advice_say_bottleneck, advice,
        "“cpu” is the bottleneck, in use 100% of the time. One more server of “cpu” gives 60%");
    g_assert_cmpstr(takt_advice_station(advice, &advice->bottleneck->faster)->id, ==, "b");
    takt_assert_near(gain_of(advice), 16 / (6 + 10 / 1.1) - 1, 0.01);
    assert_says(takt_advice_say_worker, advice, "only wait for the shared resource");

    apply(advice, &advice->server, document);
    g_autoptr(TaktAdvice) after = advise(document, "b.resource=cpu c.resource=cpu", NULL);
    g_assert_cmpstr(after->method->name, ==, "recurrence");
    assert_says(takt_advice_say_bottleneck, after, "“Encode” is on the critical path 100%");
    takt_assert_near(takt_bottleneck_utilization(after->bottleneck, 0), 0.8, 1e-3);
}

#define PAIR                                                                                       \
    "<station id='a' time='exponential(1)'/><station id='b' time='exponential(1)'/>"               \
    "<link from='a' to='b' buffer='3'/>"

/* Two exponential stations are an M/M/1/K queue with K = places + 2. */
static double pair_throughput(double first_rate)
{
    double idle = first_rate == 1 ? 1.0 / 6 : (1 - first_rate) / (1 - pow(first_rate, 6));
    return 1 - idle;
}

static void test_intervals_cover(void)
{
    guint covered = 0, count = 40;
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, PAIR);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    for (guint seed = 1; seed <= count; seed++) {
        g_autoptr(TaktAdvice) advice = takt_advise(model, FALSE, &(TaktRun){.seed = seed}, NULL);
        TaktValue gain = advice->bottleneck->faster.gain;
        g_assert_cmpfloat(gain.ci95, <, 0.002);
        covered += fabs(gain.value - (pair_throughput(1.1) / pair_throughput(1) - 1)) <= gain.ci95;
    }
    g_assert_cmpuint(covered, >=, 34);
}

static void test_ties(void)
{
    g_autoptr(TaktAdvice) random = advise_on(PAIR, NULL);
    g_assert_cmpuint(random->bottleneck->leaders->len, ==, 2);
    assert_says(takt_advice_say_bottleneck, random, "(critical 50%) tie as the bottleneck");
    takt_assert_near(random->bottleneck->together.value, 0.1, 1e-9);

    g_autoptr(TaktAdvice) constant = advise_on(LINE, "a.time=10");
    g_assert_true(takt_bottleneck_has(constant->bottleneck, 0) &&
                  takt_bottleneck_has(constant->bottleneck, 1));
    assert_says(takt_advice_say_bottleneck, constant,
                "no gain to speak of; doing so for each gives 10%");
}

/* In the long run “a” takes 1.15 for an item; a short one hardly sees it fail. */
static void test_rare_failures(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1000, "<station id='a' time='1' mtbf='2000' mttr='300'/><station id='b' time='1.1'/>"
              "<link from='a' to='b' buffer='1000'/>");
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(TaktAdvice) advice = takt_advise(model, FALSE, &(TaktRun){.seed = 1}, NULL);
    g_assert_cmpuint(advice->bottleneck->faster.index, ==, 0);
    g_assert_false(advice->horizon.is_short);
    takt_assert_contains(advice->warnings->pdata[0], "own run is too short");
}

static void test_unsettled(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(1000, "<station id='a' time='1' scrap='0.1' mtbf='1e8' mttr='1e7'/>");
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(TaktAdvice) advice = takt_advise(model, FALSE, &(TaktRun){.seed = 1}, NULL);
    assert_says(takt_advice_say_bottleneck, advice, "have not settled");
}

/* The drain of a short run would flatter the lock-step. */
static void test_lockstep_ignores_drain(void)
{
    g_autoptr(TaktAdvice) advice = advise_on(LINE, "items=20 a.time=30 all.buffer=unbounded");
    takt_assert_near(takt_advice_lockstep_gain(advice).value, 0, 0);
    g_autoptr(TaktAdvice) bursts =
        advise_on(LINE "<credit from='c' to='a' tokens='4'/>", "a.time=1 b.workers=10 c.time=1");
    takt_assert_near(bursts->asynchrony.clocked.value, 3, 1e-9);
}

/* M/M/1 at a load of 0.8 has a latency of 4, and M/M/2 one of 0.8 / (1 − 0.4²). */
static void test_second_worker_overtakes(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        10000, "<station id='door' kind='arrivals' time='exponential(1)'/>"
               "<station id='desk' time='exponential(0.8)'/><link from='door' to='desk'/>");
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    const TaktGain *gain = &g_array_index(advice->workers, TaktGain, 0);
    assert_covers(gain->gain, 1 - 0.8 / 0.84 / 4);
    assert_says(takt_advice_say_worker, advice, "lets items overtake");
    g_autoptr(TaktAdvice) kept = advise(document, "desk.order=kept", NULL);
    g_assert_cmpfloat(g_array_index(kept->workers, TaktGain, 0).gain.value, <,
                      gain->gain.value - 0.03);

    apply(advice, gain, document);
    TaktElement *desk = takt_document_find(document, TAKT_ELEMENT_STATION, "desk");
    g_assert_cmpstr(takt_element_peek(desk, "order"), ==, "any");
    g_assert_true(takt_document_undo(document));
    g_assert_null(takt_element_peek(desk, "order"));
}

static void test_unbounded_workers(void)
{
    g_autoptr(TaktAdvice) advice =
        advise_on(LINE "<credit from='c' to='a' tokens='1'/>", "b.workers=unbounded");
    g_assert_cmpuint(advice->bottleneck->faster.index, ==, 1);
    takt_assert_near(gain_of(advice), 20 / (10 + 10 / 1.1) - 1, 1e-6);
    g_assert_cmpuint(advice->workers->len, ==, 2);
}

/* M/M/1/1 loses ρ / (1 + ρ) of what comes, however short its latency is. */
static void test_loss(void)
{
    g_autoptr(TaktAdvice) advice =
        advise_on("<station id='door' kind='arrivals' time='exponential(1)'/>"
                  "<station id='desk' time='exponential(1)'/>"
                  "<link from='door' to='desk' buffer='0' when-full='drop'/>",
                  NULL);
    g_assert_cmpint(advice->measure, ==, TAKT_MEASURE_LOSS);
    takt_assert_near(advice->dropped, 0.5, 0.02);
    assert_covers(advice->bottleneck->faster.gain, 1 - 2 / 2.1);
}

/* Half of what “make” does comes back, so it works 2 for each item, and “pack” 1.2. */
static void test_loop_for_a_duration(void)
{
    g_autoptr(TaktDocument) document = takt_test_document(
        "<pipeline duration='500'><station id='feed' time='0.1'/>"
        "<station id='make' time='1' inputs='any' outputs='chance'/><station id='pack' time='1.2'/>"
        "<link from='feed' to='make'/><link from='make' to='make' chance='0.5' buffer='unbounded'/>"
        "<link from='make' to='pack' chance='0.5' buffer='10'/></pipeline>");
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktAdvice) advice = advise(document, NULL, &error);
    g_assert_no_error(error);
    assert_says(takt_advice_say_bottleneck, advice, "“make” holds the pipeline back most");
    takt_assert_near(gain_of(advice), 0.1, 0.05);
}

/* An index takes 110 s, and then all 8 samples 55 s at once, so a ninth server has nothing to do.
 */
static void test_one_batch(void)
{
    g_autoptr(TaktAdvice) advice =
        advise_on("<resource id='pool' servers='8'/><station id='index' time='110' batch='8'/>"
                  "<station id='map' time='55' workers='unbounded' resource='pool'/>"
                  "<link from='index' to='map' buffer='unbounded'/>",
                  "items=8");
    g_assert_cmpfloat(advice->server.gain.value, ==, 0);
    g_assert_cmpuint(advice->warnings->len, ==, 0);
    g_autofree char *saved =
        takt_change_say_gain(advice, &g_array_index(advice->changes, TaktGain, 0));
    takt_assert_contains(saved, "6.1% less total time");
}

static void test_edges(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, LINE);
    g_autoptr(TaktAdvice) single = advise(document, NULL, NULL);
    takt_assert_near(takt_bottleneck_critical(single->bottleneck, 1), 0.5, 1e-9);
    assert_says(takt_advice_say_lockstep, single, "only one item");
    g_autofree char *saved =
        takt_change_say_gain(single, &g_array_index(single->changes, TaktGain, 0));
    g_assert_cmpstr(saved, ==, "4.5% less total time");

    g_autoptr(TaktAdvice) endless = advise(document, "items=1e12", NULL);
    g_assert_cmpuint(endless->horizon.items, <, 1e7);

    g_autoptr(GError) error = NULL;
    g_assert_null(advise(document, "a.time=0 b.time=0 c.time=0", &error));
    g_assert_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED);
}

static const TaktMethodOutcome *find(const GArray *outcomes, const char *name)
{
    for (guint i = 0; i < outcomes->len; i++)
        if (g_str_equal(g_array_index(outcomes, TaktMethodOutcome, i).method->name, name))
            return &g_array_index(outcomes, TaktMethodOutcome, i);
    g_error("no method %s", name);
}

static void test_compare(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1000, LINE);
    g_autoptr(TaktModel) model = takt_test_model(document, "b.resource=cpu c.resource=cpu");
    TaktRun run = takt_run_for(model);
    g_autoptr(TaktComparison) comparison = takt_compare(model, &run, NULL);
    g_assert_cmpstr(g_array_index(comparison->solved, TaktMethodOutcome, 0).method->name, ==,
                    "simulation");
    takt_assert_contains(find(comparison->refused, "recurrence")->refusal, "“cpu”");
    const TaktResult *bound = find(comparison->solved, "bound")->result;
    g_assert_cmpfloat_with_epsilon(
        takt_comparison_difference(comparison, bound, takt_comparison_answer(bound)), 0, 2e-3);
}

static void test_formula_is_measured_against_simulation(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_document("<network size='8' buffer='2' rate='0.8'/>");
    g_autoptr(TaktModel) model = takt_test_model(document, "replications=2");
    TaktRun run = takt_run_for(model);
    g_autoptr(TaktComparison) comparison = takt_compare(model, &run, NULL);
    const TaktResult *formula = g_array_index(comparison->solved, TaktMethodOutcome, 1).result;
    g_assert_cmpstr(formula->method->name, ==, "formula");
    g_assert_cmpfloat(
        takt_comparison_difference(comparison, formula, takt_result_find(formula, "throughput")), <,
        0);
}

/* Only the work gets quicker, in every phase and class; set-ups and pauses stay. */
static void test_wider_model(void)
{
    g_autoptr(TaktAdvice) phases =
        advise_on("<station id='a' time='cycle(1, 5)'/><station id='b' time='5.8' batch='2'/><link "
                  "from='a' to='b' buffer='9'/>",
                  NULL);
    takt_assert_near(gain_of(phases), 3 / 2.9 - 1, 1e-3);
    g_autoptr(TaktAdvice) classes = advise_on("<station id='a' time='1' setup='2'><for class='y' "
                                              "time='3'/></station><class id='x'/><class id='y'/>",
                                              NULL);
    assert_covers(classes->bottleneck->faster.gain, 3 / (2 / 1.1 + 1) - 1);

    /* `day` is busy less of the time than `always`, and is the bottleneck all the same. */
    g_autoptr(TaktAdvice) shifts =
        advise_on("<station id='always' time='2.5'/><station id='day' time='1' calendar='c'/><link "
                  "from='always' to='day' buffer='99'/>"
                  "<calendar id='c'><step length='8'/><step length='16' speed='0'/></calendar>",
                  NULL);
    assert_says(takt_advice_say_bottleneck, shifts, "“day”");
    takt_assert_near(gain_of(shifts), 0.1, 0.01);

    g_autoptr(TaktAdvice) repairs =
        advise_on("<station id='m' time='1' workers='9' order='any' mtbf='20' mttr='10' "
                  "repairer='crew'/><resource id='crew'/>",
                  NULL);
    g_assert_cmpint(repairs->bottleneck->basis, ==, TAKT_BASIS_RESOURCE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/advice/constant-line", test_constant_line);
    g_test_add_func("/advice/overheads-speed-up", test_overheads_speed_up);
    g_test_add_func("/advice/gain-is-measured", test_gain_is_measured);
    g_test_add_func("/advice/credit", test_credit);
    g_test_add_func("/advice/arrivals", test_arrivals);
    g_test_add_func("/advice/shared-resource", test_shared_resource);
    g_test_add_func("/advice/intervals-cover", test_intervals_cover);
    g_test_add_func("/advice/ties", test_ties);
    g_test_add_func("/advice/rare-failures", test_rare_failures);
    g_test_add_func("/advice/unsettled", test_unsettled);
    g_test_add_func("/advice/lockstep-ignores-drain", test_lockstep_ignores_drain);
    g_test_add_func("/advice/second-worker-overtakes", test_second_worker_overtakes);
    g_test_add_func("/advice/unbounded-workers", test_unbounded_workers);
    g_test_add_func("/advice/loss", test_loss);
    g_test_add_func("/advice/loop-for-a-duration", test_loop_for_a_duration);
    g_test_add_func("/advice/one-batch", test_one_batch);
    g_test_add_func("/advice/edges", test_edges);
    g_test_add_func("/advice/compare", test_compare);
    g_test_add_func("/advice/formula-against-simulation",
                    test_formula_is_measured_against_simulation);
    g_test_add_func("/advice/wider-model", test_wider_model);
    return g_test_run();
}
